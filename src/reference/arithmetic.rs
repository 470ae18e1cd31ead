//! GF(q) by remainders, or by tables that are built from the definition.

use crate::Error;
use crate::common::field::number::{is_prime, pow_mod, prime_power};
use alloc::{vec, vec::Vec};

/// Checks a field of at most 256 elements and one period, and returns the characteristic.
pub fn check(field: u32, symbols: &[u32]) -> Result<usize, Error> {
    let power = prime_power(field.into()).filter(|_| field <= 256);
    let (characteristic, _) = power.ok_or(Error::Field { field })?;
    check_symbols(field, symbols).map(|()| characteristic as usize)
}

pub fn check_symbols(field: u32, symbols: &[u32]) -> Result<(), Error> {
    match symbols.iter().position(|&symbol| symbol >= field) {
        Some(position) => Err(Error::symbol(position, field)),
        None if symbols.is_empty() => Err(Error::Period { period: 0 }),
        None => Ok(()),
    }
}

/// A field for the plain algorithms, which are its methods.
///
/// ```
/// use lincomplex::reference::Plain;
///
/// let gf4 = Plain::new(4, Some(0b111))?;
/// assert_eq!(gf4.minimal_polynomial(&[1, 2, 3])?, [2, 1]);
/// assert_eq!(gf4.recurrence(&[0, 0, 1])?.len() - 1, 3);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plain {
    pub(super) q: u32,
    /// Whether products are those of integers, and fit 32 bits.
    is_small_prime: bool,
    /// Both are empty for a large prime.
    sums: Vec<u8>,
    products: Vec<u8>,
}

/// Up to this prime, tables are built sooner than remainders would have been taken.
const TABLED: u32 = 13;

impl Plain {
    /// Returns GF(`field`), for a prime or for a prime power up to 256.
    ///
    /// The modulus of GF(p^m) is written as its value at p. Without one it is `x^m - t`, for the
    /// least symbol `t` that makes it irreducible.
    ///
    /// # Errors
    ///
    /// [`Error::Field`] or [`Error::Modulus`].
    pub fn new(field: u32, modulus: Option<u32>) -> Result<Self, Error> {
        let prime = is_prime(field.into());
        let is_small_prime = prime && field <= u16::MAX.into();
        let mut gf = Self { q: field, is_small_prime, sums: Vec::new(), products: Vec::new() };
        let refused = |modulus: u32, reducible: bool| Error::Modulus { field, modulus, reducible };
        if let Some(modulus) =
            modulus.filter(|&modulus| prime || Some(1) != modulus.checked_div(field))
        {
            return Err(refused(modulus, false));
        } else if prime && field > TABLED {
            return Ok(gf);
        }
        let (q, r) = (field as usize, check(field, &[0])?);
        gf.sums = vec![0; q * q];
        for at in 1..q * q {
            // The lowest digits, and the sum of the rest from an earlier entry.
            let (a, b) = (at / q, at % q);
            gf.sums[at] = ((a + b) % r + r * usize::from(gf.sums[a / r * q + b / r])) as u8;
        }
        let fits = |top: &u32| modulus.is_none_or(|modulus| gf.add(modulus - field, *top) == 0);
        let products = (0..field).filter(fits).find_map(|top| gf.products(r, top));
        gf.products = products.ok_or(refused(modulus.unwrap_or(0), true))?;
        Ok(gf)
    }

    /// Returns the table for `x^m = top`, unless two elements that are not zero have the product
    /// zero.
    fn products(&self, r: usize, top: u32) -> Option<Vec<u8>> {
        let q = self.q as usize;
        let times_x =
            |a: usize| (0..a * r / q).fold((a * r % q) as u32, |sum, _| self.add(sum, top));
        let mut products = vec![0; q * q];
        for (a, row) in products.chunks_mut(q).enumerate().skip(1) {
            for b in 1..q {
                let product = if b % r == 0 {
                    times_x(row[b / r].into())
                } else {
                    self.add(row[b - 1].into(), a as u32)
                };
                row[b] = Some(product).filter(|&product| product != 0)? as u8;
            }
        }
        Some(products)
    }

    #[inline]
    pub(super) fn add(&self, a: u32, b: u32) -> u32 {
        match self.sums.is_empty() {
            true => ((u64::from(a) + u64::from(b)) % u64::from(self.q)) as u32,
            false => self.sums[(a * self.q + b) as usize].into(),
        }
    }

    #[inline]
    pub(super) fn mul(&self, a: u32, b: u32) -> u32 {
        match self.products.is_empty() {
            true => (u64::from(a) * u64::from(b) % u64::from(self.q)) as u32,
            false => self.products[(a * self.q + b) as usize].into(),
        }
    }

    /// Returns the sum of the pairs' products.
    pub(super) fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u32, &'a u32)>) -> u32 {
        if self.is_small_prime {
            let sum: u64 = pairs.map(|(&a, &b)| u64::from(a.wrapping_mul(b))).sum();
            return (sum % u64::from(self.q)) as u32;
        }
        pairs.fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    /// Returns the `x` with `a + x * b = 0`, for `b` other than 0.
    pub(super) fn cancel(&self, a: u32, b: u32) -> u32 {
        if self.products.is_empty() {
            return self
                .mul(self.q - a, pow_mod(b.into(), u64::from(self.q) - 2, self.q.into()) as u32);
        }
        (0..self.q).find(|&x| self.add(a, self.mul(x, b)) == 0).unwrap_or(0)
    }
}
