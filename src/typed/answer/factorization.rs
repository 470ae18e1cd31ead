//! The minimal polynomial as a product of irreducible polynomials, after Wei, Xiao and Chen.

use crate::common::field::Extension;
use crate::{Error, Factor};
use core::fmt;

/// The most factors, which are four for each level of period 4 x 2^29 over GF(9).
pub(crate) const MOST: usize = 120;

/// The monic `c` of least degree with `sum(c_i * s_(t+i)) = 0` for all `t`, in factors.
///
/// ```
/// use lincomplex::{Sequence, TwicePrimePower, Workspace, typenum::{U1, U3, U5}};
///
/// let sequence: Sequence<TwicePrimePower<U3, U5, U1>> = "111000".parse()?;
/// let polynomial = sequence.minimal_polynomial(&mut Workspace::new());
/// assert_eq!(polynomial.to_string(), "(x - 1) (x + 1) Phi_6(x)");
/// assert_eq!(polynomial.coefficients(&mut [0; 7])?, [4, 1, 0, 4, 1]);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Factorization {
    factors: [Factor; MOST],
    len: usize,
    pub(crate) characteristic: u32,
}

impl Factorization {
    pub(crate) fn one(characteristic: usize) -> Self {
        Self { factors: [Factor::default(); MOST], len: 0, characteristic: characteristic as u32 }
    }

    /// Multiplies by a power of an irreducible polynomial.
    pub(crate) fn include(&mut self, factor: Factor) {
        self.merge(factor, |own, other| own + other);
    }

    /// Returns the least common multiple.
    pub(crate) fn common_multiple(mut self, other: Self) -> Self {
        other.factors().iter().for_each(|&factor| self.merge(factor, u32::max));
        self
    }

    /// Takes in a factor. If it is there already, `exponent` makes one of the two.
    fn merge(&mut self, factor: Factor, exponent: fn(u32, u32) -> u32) {
        if factor.multiplicity == 0 {
            return;
        }
        let key = |factor: &Factor| (factor.order, factor.short);
        match self.factors().binary_search_by_key(&key(&factor), key) {
            Ok(at) => {
                self.factors[at].multiplicity =
                    exponent(self.factors[at].multiplicity, factor.multiplicity);
            }
            Err(at) => {
                self.factors.copy_within(at..self.len, at + 1);
                self.factors[at] = factor;
                self.len += 1;
            }
        }
    }

    /// Returns what [`coefficients`](Self::coefficients) takes at this degree, with a box for the factors. The
    /// factors' degrees fall like powers of p, so their passes add up to a few over the whole.
    #[cfg(feature = "runtime")]
    pub(crate) fn price(degree: usize) -> crate::common::price::Price {
        let len = degree as u64 + 1;
        // A power of x - 1 also builds a row of Pascal's triangle for each digit.
        crate::common::price::Price {
            memory: 4 * len + size_of::<Self>() as u64,
            work: 12 * len + 4 * len.min(256).pow(2),
        }
    }

    /// Returns the factors, order rising. The zero sequence has none.
    pub fn factors(&self) -> &[Factor] {
        &self.factors[..self.len]
    }

    /// Returns the degree, which is the linear complexity.
    pub fn degree(&self) -> usize {
        self.factors().iter().map(|factor| factor.degree() * factor.multiplicity()).sum()
    }

    /// Multiplies the factors out in linear time, and returns the part of `storage` that holds
    /// the coefficients, constant first.
    ///
    /// # Errors
    ///
    /// [`Error::Storage`] unless `storage` is longer than the degree.
    pub fn coefficients<'a>(&self, storage: &'a mut [u32]) -> Result<&'a [u32], Error> {
        let enough = self.degree() + 1;
        let product =
            storage.get_mut(..enough).ok_or(Error::Storage { enough, unit: "coefficients" })?;
        product.fill(0);
        product[0] = 1;
        if let [only] = self.factors()
            && only.order == 1
        {
            self.power_of_x_minus_one(product, only.multiplicity());
            return Ok(product);
        }
        // In characteristic r, the r-th power of a polynomial has as few terms as it has itself. So each
        // base-r digit of an exponent takes that many passes. The short ones go first.
        let r = self.characteristic as usize;
        let extension = self.factors().iter().find_map(|factor| Some(factor.short?.field()));
        let mut len = 1;
        let mut place = 1;
        while len < enough {
            for factor in self.factors() {
                for _ in 0..factor.multiplicity() / place % r {
                    len += factor.degree() * place;
                    self.multiply(&mut product[..len], *factor, place, extension);
                }
            }
            place = place.saturating_mul(r);
        }
        Ok(product)
    }

    /// Returns `a + b` or `a - b`, in the prime field.
    fn combine(&self, a: u32, b: u32, plus: bool) -> u32 {
        let (a, b, r) = (u64::from(a), u64::from(b), u64::from(self.characteristic));
        let sum = if plus { a + b } else { a + r - b };
        sum.min(sum.wrapping_sub(r)) as u32
    }

    /// Multiplies by a factor to the power `place`, which is a power of the characteristic. The coefficients
    /// lie in the prime field unless an `extension` is given.
    fn multiply(
        &self,
        product: &mut [u32],
        factor: Factor,
        place: usize,
        extension: Option<Extension>,
    ) {
        if let Some(packed) = factor.short {
            let field = packed.field();
            let short = packed.polynomial().conjugate(place.ilog(field.characteristic as usize));
            return multiply_stretched(
                field,
                product,
                short.terms(),
                factor.degree() / short.degree() * place,
            );
        }
        let combine = |a: u32, b: u32, plus: bool| match extension {
            Some(field) => {
                field.add_multiple(a, if plus { 1 } else { field.characteristic - 1 }, b)
            }
            None => self.combine(a, b, plus),
        };
        // A cyclotomic polynomial is (1 - x^m) / (1 - x^(m/p)) for an odd order m, and the same with plus
        // signs for order 2m.
        let is_even = factor.order.is_multiple_of(2);
        let odd = (factor.order() >> factor.order.trailing_zeros()) * place;
        for at in (odd..product.len()).rev() {
            product[at] = combine(product[at], product[at - odd], is_even);
        }
        let step = odd - factor.degree() * place;
        if step > 0 {
            for at in step..product.len() {
                product[at] = combine(product[at], product[at - step], !is_even);
            }
        } else if !is_even {
            // That was 1 - x, and not x - 1.
            product.iter_mut().for_each(|term| *term = combine(0, *term, false));
        }
    }

    /// Writes a power of x - 1 to `product`, which starts as 1. By Lucas's theorem, each base-r
    /// digit of the exponent gives scaled copies of the product so far.
    fn power_of_x_minus_one(&self, product: &mut [u32], mut exponent: usize) {
        let (r, mut len, mut place) = (self.characteristic as usize, 1, 1);
        while exponent > 0 {
            let digit = exponent % r;
            // Beyond a byte field, the exponent is at most 1.
            let mut row = [0; 256];
            row[0] = 1;
            for _ in 0..digit {
                for j in (0..=digit).rev() {
                    row[j] = self.combine(if j > 0 { row[j - 1] } else { 0 }, row[j], false);
                }
            }
            for j in (0..=digit).rev() {
                for at in 0..len {
                    product[j * place + at] = product[at] * row[j] % self.characteristic;
                }
            }
            (exponent, len, place) = (exponent / r, len + digit * place, place.saturating_mul(r));
        }
    }
}

/// Multiplies by F(x^l), where F has these terms.
fn multiply_stretched(field: Extension, product: &mut [u32], terms: &[u8], l: usize) {
    for at in (0..product.len()).rev() {
        let earlier = product[..=at].iter().rev().step_by(l);
        let summands = terms.iter().zip(earlier).filter(|&(&term, _)| term != 0);
        product[at] = summands.fold(0, |sum, (&term, &other)| {
            field.add_multiple(sum, 1, field.product(other, term.into()))
        });
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.len == 0 {
            return f.write_str("1");
        }
        for (index, factor) in self.factors().iter().enumerate() {
            f.write_str(if index == 0 { "" } else { " " })?;
            factor.write(f, self.characteristic)?;
        }
        Ok(())
    }
}

/// This leaves out the room for further factors.
impl fmt::Debug for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factorization")
            .field("characteristic", &self.characteristic)
            .field("factors", &self.factors())
            .finish()
    }
}
