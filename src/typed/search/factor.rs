//! The factors of a minimal polynomial, which are what folds stand for.

use crate::common::field::number::{least_factor, totient};
use crate::common::field::{Extension, ShortPoly};
use crate::common::notation::write_terms;
use core::fmt;
use core::num::NonZeroU8;

/// A power of a polynomial that is irreducible over the sequence's field.
///
/// For all shapes but [`TimesPrimePower`](crate::TimesPrimePower) it is the cyclotomic polynomial of its
/// order. There it may be one factor of that, and then has [`terms`](Self::terms) of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Factor {
    pub(crate) order: u32,
    pub(crate) multiplicity: u32,
    pub(crate) degree: u32,
    /// The polynomial F such that the factor is F(x^l). A cyclotomic polynomial whose order is a power of an
    /// odd prime, or twice one, needs none.
    pub(crate) short: Option<Packed>,
}

/// A short polynomial with its field, in so few bytes that an array of factors stays small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Packed {
    /// Its value at q, with the highest byte first.
    value: [u8; 8],
    degree: NonZeroU8,
    /// The largest element of the field, q - 1.
    largest: u8,
    modulus: u16,
}

impl Packed {
    pub fn field(self) -> Extension {
        Extension::new(u32::from(self.largest) + 1, self.modulus.into())
    }

    pub fn polynomial(self) -> ShortPoly {
        ShortPoly::from_value(self.field(), u64::from_be_bytes(self.value))
    }
}

impl Factor {
    /// Returns a power of a cyclotomic polynomial, whose `order` is a power of the odd prime `p` or twice one.
    pub(crate) fn cyclotomic(p: usize, order: usize, multiplicity: usize) -> Self {
        let odd = order >> order.trailing_zeros();
        let degree = (odd - odd / p) as u32;
        Self { order: order as u32, multiplicity: multiplicity as u32, degree, short: None }
    }

    pub(crate) fn x_minus_one(multiplicity: usize) -> Self {
        Self { order: 1, multiplicity: multiplicity as u32, degree: 1, short: None }
    }

    /// Returns a power of F(x^l), where the roots of F have this `order`.
    pub(crate) fn stretched(
        field: Extension,
        short: &ShortPoly,
        order: usize,
        l: usize,
        multiplicity: usize,
    ) -> Self {
        let degree = short.degree() * l;
        let packed = NonZeroU8::new(short.degree() as u8).map(|degree| Packed {
            value: short.value().to_be_bytes(),
            degree,
            largest: (field.order - 1) as u8,
            modulus: field.modulus as u16,
        });
        Self {
            order: (order * l) as u32,
            multiplicity: multiplicity as u32,
            degree: degree as u32,
            short: packed.filter(|_| !Self::needs_no_terms(order * l, degree)),
        }
    }

    /// Tells whether the factor of this order and degree is a [`cyclotomic`](Self::cyclotomic) one.
    pub(crate) fn needs_no_terms(order: usize, degree: usize) -> bool {
        let odd = if order.is_multiple_of(2) { order as u64 / 2 } else { order as u64 };
        let is_prime_power = |p: u64| p != 2 && p.pow(odd.ilog(p)) == odd;
        (odd == 1 || odd > 1 && is_prime_power(least_factor(odd))) && totient(odd) == degree as u64
    }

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

    /// Returns the power and the coefficient of each term that is not zero, lowest first. Where there are none
    /// to return, the factor is the cyclotomic polynomial of its order.
    pub fn terms(self) -> Option<impl DoubleEndedIterator<Item = (usize, u32)> + Clone> {
        let short = self.short?.polynomial();
        let l = self.degree() / short.degree();
        let terms = (0..=short.degree()).map(move |power| (power * l, short.terms()[power].into()));
        Some(terms.filter(|&(_, coefficient)| coefficient != 0))
    }

    /// Writes the power, such as `Phi_9(x)^2` or `(x^21 + x^7 + 1)`.
    pub(crate) fn write(self, f: &mut fmt::Formatter<'_>, characteristic: u32) -> fmt::Result {
        match (self.terms(), self.order) {
            (Some(terms), _) => {
                f.write_str("(")?;
                write_terms(f, terms.rev())?;
                f.write_str(")")
            }
            (None, 1) if characteristic > 2 => f.write_str("(x - 1)"),
            (None, 1 | 2) => f.write_str("(x + 1)"),
            (None, order) => write!(f, "Phi_{order}(x)"),
        }?;
        if self.multiplicity > 1 { write!(f, "^{}", self.multiplicity) } else { Ok(()) }
    }
}
