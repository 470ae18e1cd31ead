//! A field that is chosen at run time, with its modulus.

use super::extension::Extension;
use super::logarithms::Logarithms;
use super::number::{is_prime, pow_mod};
use crate::Error;
use crate::common::notation::write_terms;
use alloc::boxed::Box;
use core::fmt;

/// The most elements of a field that is not prime, and of one whose symbols are bytes.
pub const BYTE_FIELD: u32 = 256;

/// GF(p) for a prime below 2^32, or GF(p^m) of at most 256 elements.
///
/// An element of GF(p^m) is a polynomial of degree below m, written as its value at p: its base-p
/// digits are its coefficients. The modulus is written the same way.
///
/// ```
/// use lincomplex::runtime::Field;
///
/// assert_eq!(Field::new(256)?.modulus(), Some(0x11d));
/// assert_eq!(Field::with_modulus(256, 0x11b)?.to_string(), "GF(256) modulo x^8 + x^4 + x^3 + x + 1");
/// assert!(Field::with_modulus(256, 0x101).is_err());
/// assert_eq!(Field::new(998_244_353)?.modulus(), None);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    order: u32,
    characteristic: u32,
    modulus: Option<u16>,
}

impl Field {
    /// Returns the field of this order. That of GF(p^m) has the Conway polynomial for its modulus,
    /// as in galois, Sage and Magma.
    ///
    /// # Errors
    ///
    /// [`Error::Field`].
    pub fn new(order: u32) -> Result<Self, Error> {
        if is_prime(order.into()) {
            return Ok(Self { order, characteristic: order, modulus: None });
        }
        let Extension { characteristic, modulus, .. } =
            Extension::conway(order.into()).ok_or(Error::Field { field: order })?;
        Ok(Self { order, characteristic, modulus: Some(modulus as u16) })
    }

    /// Returns GF(p^m), m >= 2, with this modulus.
    ///
    /// # Errors
    ///
    /// [`Error::Field`], or [`Error::Modulus`] unless it is monic, of degree m and irreducible.
    pub fn with_modulus(order: u32, modulus: u32) -> Result<Self, Error> {
        let conway = Self::new(order)?;
        let fits = !conway.is_prime() && modulus / order == 1;
        let field = Self { modulus: Some(modulus as u16), ..conway };
        if fits && field.logarithms().is_some() {
            return Ok(field);
        }
        Err(Error::Modulus { field: order, modulus, reducible: fits })
    }

    /// Returns the number of elements, q.
    pub fn order(self) -> u32 {
        self.order
    }

    /// Returns the prime p.
    pub fn characteristic(self) -> u32 {
        self.characteristic
    }

    /// Returns the exponent m.
    pub fn degree(self) -> u32 {
        self.order.ilog(self.characteristic)
    }

    /// Returns the modulus, unless the field is prime.
    pub fn modulus(self) -> Option<u32> {
        self.modulus.map(u32::from)
    }

    /// Builds the tables of GF(p^m). There are none for a prime field, or a reducible modulus.
    pub(crate) fn logarithms(self) -> Option<Box<Logarithms>> {
        Logarithms::new(self.extension()?)
    }

    fn extension(self) -> Option<Extension> {
        self.modulus().map(|modulus| Extension::new(self.order, modulus))
    }

    /// Returns the arithmetic of a field that is not wide.
    pub(crate) fn of_bytes(self) -> Extension {
        Extension::new(self.order, self.modulus().unwrap_or(self.order))
    }

    pub(crate) fn is_prime(self) -> bool {
        self.modulus.is_none()
    }

    /// Tells whether a symbol needs more than a byte.
    pub(crate) fn is_wide(self) -> bool {
        self.order > BYTE_FIELD
    }
}

/// Arithmetic on single elements. Each function gives [`Error::Symbol`] for a number that is not below
/// q, and dividing by zero gives [`Error::DivisionByZero`].
///
/// ```
/// let aes = lincomplex::runtime::Field::with_modulus(256, 0x11b)?;
/// assert_eq!((aes.mul(0x57, 0x83)?, aes.inverse(0x53)?), (0xc1, 0xca));
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[allow(clippy::missing_errors_doc, reason = "they are listed above")]
#[allow(clippy::should_implement_trait, reason = "the operands are elements, and not fields")]
impl Field {
    /// Returns `a + b`.
    pub fn add(self, a: u32, b: u32) -> Result<u32, Error> {
        let (a, b) = (self.element(a)?, self.element(b)?);
        Ok(self.extension().map_or(self.remainder(u64::from(a) + u64::from(b)), |field| {
            field.add_multiple(a, 1, b)
        }))
    }

    /// Returns `a - b`.
    pub fn sub(self, a: u32, b: u32) -> Result<u32, Error> {
        self.add(a, self.neg(b)?)
    }

    /// Returns `-a`.
    pub fn neg(self, a: u32) -> Result<u32, Error> {
        self.mul(a, self.characteristic - 1)
    }

    /// Returns `a * b`.
    pub fn mul(self, a: u32, b: u32) -> Result<u32, Error> {
        let (a, b) = (self.element(a)?, self.element(b)?);
        Ok(self
            .extension()
            .map_or(self.remainder(u64::from(a) * u64::from(b)), |field| field.product(a, b)))
    }

    /// Returns `a / b`.
    pub fn div(self, a: u32, b: u32) -> Result<u32, Error> {
        self.mul(a, self.inverse(b)?)
    }

    /// Returns `1 / a`.
    pub fn inverse(self, a: u32) -> Result<u32, Error> {
        if a == 0 { Err(Error::DivisionByZero) } else { self.pow(a, u64::from(self.order) - 2) }
    }

    /// Returns `a` to a power. For the exponent 0 that is 1, even of zero.
    pub fn pow(self, a: u32, exponent: u64) -> Result<u32, Error> {
        let a: u32 = self.element(a)?;
        Ok(match self.extension() {
            Some(field) => field.power(a, exponent),
            None => pow_mod(a.into(), exponent, self.order.into()) as u32,
        })
    }

    fn element(self, value: u32) -> Result<u32, Error> {
        if value < self.order { Ok(value) } else { Err(Error::element(value, self.order)) }
    }

    fn remainder(self, value: u64) -> u32 {
        (value % u64::from(self.order)) as u32
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order)?;
        let (Some(modulus), p, m) = (self.modulus(), self.characteristic, self.degree()) else {
            return Ok(());
        };
        f.write_str(" modulo ")?;
        write_terms(f, (0..=m).rev().map(|power| (power as usize, modulus / p.pow(power) % p)))
    }
}
