//! The answers that only run-time sequences and words give.

use crate::common::notation::{write_polynomial, write_table};
use crate::{CriticalPoint, Spectrum};
use alloc::vec::Vec;
use core::fmt;

/// A shortest linear recurrence of a [`Word`](super::Word), or of several.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recurrence {
    pub(crate) coefficients: Vec<u32>,
    pub(crate) unique: bool,
}

impl Recurrence {
    /// Returns the monic `c` with `sum(c_i * s_(t+i)) = 0` wherever the word has those symbols,
    /// constant first. The constant may be 0. In reverse, this is the connection polynomial.
    pub fn coefficients(&self) -> &[u32] {
        &self.coefficients
    }

    /// Returns the degree, which is the linear complexity.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Tells whether no other recurrence is as short. Of one word, that is so exactly if it is at least
    /// twice as long as the recurrence.
    pub fn is_unique(&self) -> bool {
        self.unique
    }
}

/// The polynomial, such as `x^3 + x + 1`. `{:#}` gives the connection polynomial, `1 + x^2 + x^3`.
impl fmt::Display for Recurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, &self.coefficients)
    }
}

/// The linear complexity of every prefix of a [`Word`](super::Word).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Profile {
    pub(crate) length: usize,
    pub(crate) rises: Vec<[u32; 2]>,
}

impl Profile {
    /// Returns the length of the word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Returns each prefix length at which the complexity rises, with what it rises to.
    pub fn rises(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
        self.rises.iter().map(|&[length, complexity]| (length as usize, complexity as usize))
    }

    /// Returns the complexity of the first `length` symbols, or of all if there are fewer.
    pub fn at(&self, length: usize) -> usize {
        let within = &self.rises[..self.rises.partition_point(|rise| rise[0] as usize <= length)];
        within.last().map_or(0, |rise| rise[1] as usize)
    }

    /// Returns the complexity of the whole word.
    pub fn linear_complexity(&self) -> usize {
        self.at(self.length)
    }
}

/// A table with a line for each rise.
impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(
            f,
            "length",
            self.rises().map(|(length, complexity)| (length, complexity, complexity)),
        )
    }
}

/// A power of an irreducible polynomial that divides a minimal polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Irreducible {
    pub(crate) coefficients: Vec<u32>,
    pub(crate) order: usize,
    pub(crate) multiplicity: usize,
}

impl Irreducible {
    /// Returns the monic polynomial, constant first.
    pub fn coefficients(&self) -> &[u32] {
        &self.coefficients
    }

    /// Returns the order of its roots.
    pub fn order(&self) -> usize {
        self.order
    }

    /// Returns the exponent.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

/// The power, such as `(x^2 + x + 1)^3`.
impl fmt::Display for Irreducible {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        write_polynomial(f, &self.coefficients)?;
        if self.multiplicity == 1 { f.write_str(")") } else { write!(f, ")^{}", self.multiplicity) }
    }
}

/// The k-error linear complexity for every k up to some bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PartialSpectrum {
    pub(crate) max_k: usize,
    pub(crate) points: Vec<CriticalPoint>,
}

impl PartialSpectrum {
    /// Returns the bound.
    pub fn max_k(&self) -> usize {
        self.max_k
    }

    /// Returns the point at k = 0, then each k up to the bound at which the complexity falls.
    pub fn points(&self) -> &[CriticalPoint] {
        &self.points
    }

    /// Returns the k-error linear complexity, unless `k` is past the bound.
    pub fn at(&self, k: usize) -> Option<usize> {
        let point = self.points.iter().rfind(|point| point.k() <= k);
        point.filter(|_| k <= self.max_k).map(|point| point.complexity())
    }
}

/// A table with a line for each critical point.
impl fmt::Display for PartialSpectrum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Spectrum(self.points()).fmt(f)
    }
}
