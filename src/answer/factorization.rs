//! The minimal polynomial as a product of cyclotomic polynomials, after Wei, Xiao and Chen.

use crate::Error;
use core::fmt;

/// A power of a cyclotomic polynomial that is irreducible over the sequence's field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Factor {
    order: u32,
    multiplicity: u32,
    degree: u32,
}

impl Factor {
    /// Returns the order of its roots: 1 for `x - 1`, 2 for `x + 1`.
    pub fn order(self) -> usize {
        self.order as usize
    }

    /// Returns the exponent.
    pub fn multiplicity(self) -> usize {
        self.multiplicity as usize
    }

    /// Returns the degree of the polynomial, without the exponent.
    pub fn degree(self) -> usize {
        self.degree as usize
    }
}

/// The most factors, which are two for each level of period 2 x 3^18.
pub(crate) const MOST: usize = 38;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Factorization {
    factors: [Factor; MOST],
    len: usize,
    pub(crate) characteristic: u32,
}

impl Factorization {
    pub(crate) fn one(characteristic: usize) -> Self {
        Self { factors: [Factor::default(); MOST], len: 0, characteristic: characteristic as u32 }
    }

    /// Multiplies by a power of a cyclotomic polynomial, whose `order` is a power of the prime `p`
    /// or twice one.
    pub(crate) fn include(&mut self, p: usize, order: usize, multiplicity: usize) {
        if multiplicity == 0 {
            return;
        }
        let at = self.factors().partition_point(|factor| factor.order() < order);
        if self.factors[at].order() != order {
            let odd = order >> order.trailing_zeros();
            self.factors.copy_within(at..self.len, at + 1);
            self.factors[at] =
                Factor { order: order as u32, multiplicity: 0, degree: (odd - odd / p) as u32 };
            self.len += 1;
        }
        self.factors[at].multiplicity += multiplicity as u32;
    }

    /// Returns what [`coefficients`](Self::coefficients) takes at this degree. The factors' degrees
    /// fall like powers of p, so their passes add up to a few over the whole.
    #[cfg(feature = "runtime")]
    pub(crate) fn price(degree: usize) -> crate::price::Price {
        let len = degree as u64 + 1;
        // A power of x - 1 also builds a row of Pascal's triangle for each digit.
        crate::price::Price { memory: 4 * len, work: 12 * len + 4 * len.min(256).pow(2) }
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
        let product = storage.get_mut(..enough).ok_or(Error::Storage { enough })?;
        product.fill(0);
        product[0] = 1;
        let mut len = 1;
        for factor in self.factors() {
            len += factor.degree() * factor.multiplicity();
            match factor.order {
                1 => self.power_of_x_minus_one(product, factor.multiplicity()),
                _ => (0..factor.multiplicity)
                    .for_each(|_| self.multiply(&mut product[..len], *factor)),
            }
        }
        Ok(product)
    }

    /// Returns `a + b` or `a - b`.
    fn combine(&self, a: u32, b: u32, plus: bool) -> u32 {
        let (a, b, r) = (u64::from(a), u64::from(b), u64::from(self.characteristic));
        let sum = if plus { a + b } else { a + r - b };
        sum.min(sum.wrapping_sub(r)) as u32
    }

    /// Multiplies by a cyclotomic polynomial, which is `(1 - x^m) / (1 - x^(m/p))` for an odd
    /// order `m`, and the same with plus signs for order `2m`.
    fn multiply(&self, product: &mut [u32], factor: Factor) {
        let order = factor.order();
        let (even, odd) = (order.is_multiple_of(2), order >> order.trailing_zeros());
        for at in (odd..product.len()).rev() {
            product[at] = self.combine(product[at], product[at - odd], even);
        }
        let step = odd - factor.degree();
        if step > 0 {
            for at in step..product.len() {
                product[at] = self.combine(product[at], product[at - step], !even);
            }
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

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.len == 0 {
            return f.write_str("1");
        }
        for (index, factor) in self.factors().iter().enumerate() {
            f.write_str(if index == 0 { "" } else { " " })?;
            match factor.order {
                1 if self.characteristic > 2 => f.write_str("(x - 1)"),
                1 | 2 => f.write_str("(x + 1)"),
                order => write!(f, "Phi_{order}(x)"),
            }?;
            if factor.multiplicity > 1 {
                write!(f, "^{}", factor.multiplicity)?;
            }
        }
        Ok(())
    }
}
