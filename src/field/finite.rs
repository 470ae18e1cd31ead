//! A field that is chosen at run time, with its modulus.

use super::logarithms::{Extension, Logarithms};
use super::number::{is_prime, least_factor};
use crate::Error;
use alloc::boxed::Box;
use core::fmt;

/// The most elements of a field that is not prime, and of one whose symbols are bytes.
pub const BYTE_FIELD: u32 = 256;

/// The order and the Conway polynomial of each GF(p^m), m >= 2. A test derives them anew.
const CONWAY: [(u32, u32); 16] = [
    (4, 7),
    (8, 11),
    (9, 17),
    (16, 19),
    (25, 47),
    (27, 34),
    (32, 37),
    (49, 94),
    (64, 91),
    (81, 137),
    (121, 200),
    (125, 143),
    (128, 131),
    (169, 327),
    (243, 250),
    (256, 285),
];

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
        let &(_, modulus) =
            CONWAY.iter().find(|entry| entry.0 == order).ok_or(Error::Field { field: order })?;
        Ok(Self {
            order,
            characteristic: least_factor(order.into()) as u32,
            modulus: Some(modulus as u16),
        })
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
        let Self { order, characteristic, .. } = self;
        Logarithms::new(Extension { order, characteristic, modulus: self.modulus()? })
    }

    pub(crate) fn is_prime(self) -> bool {
        self.modulus.is_none()
    }

    /// Tells whether a symbol needs more than a byte.
    pub(crate) fn is_wide(self) -> bool {
        self.order > BYTE_FIELD
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order)?;
        let (Some(modulus), p, m) = (self.modulus(), self.characteristic, self.degree()) else {
            return Ok(());
        };
        write!(f, " modulo x^{m}")?;
        (0..m).rev().try_for_each(|power| match (modulus / p.pow(power) % p, power) {
            (0, _) => Ok(()),
            (constant, 0) => write!(f, " + {constant}"),
            (1, 1) => write!(f, " + x"),
            (1, _) => write!(f, " + x^{power}"),
            (coefficient, 1) => write!(f, " + {coefficient}x"),
            (coefficient, _) => write!(f, " + {coefficient}x^{power}"),
        })
    }
}
