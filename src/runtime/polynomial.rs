//! The polynomial of a recurrence.

use crate::Factorization;
use crate::common::notation::write_polynomial;
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

/// The monic `c` of a recurrence `sum(c_i * s_(t+i)) = 0`. A minimal polynomial is the one of least degree.
///
/// ```
/// use lincomplex::runtime::{Analyzer, Sequence};
///
/// let polynomial = Sequence::new(2, &[0, 0, 1, 0, 1, 1, 1])?.minimal_polynomial(&mut Analyzer::new())?;
/// assert_eq!(polynomial.coefficients(), [1, 1, 0, 1]);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    pub(crate) coefficients: Vec<u32>,
    pub(crate) factorization: Option<Box<Factorization>>,
}

impl Polynomial {
    /// Returns the coefficients, constant first. The zero sequence gives `[1]`.
    pub fn coefficients(&self) -> &[u32] {
        &self.coefficients
    }

    /// Returns the coefficients without copying them.
    pub fn into_coefficients(self) -> Vec<u32> {
        self.coefficients
    }

    /// Returns the degree, which is the linear complexity.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Returns the irreducible factors, if the period has a fast method.
    pub fn factorization(&self) -> Option<&Factorization> {
        self.factorization.as_deref()
    }
}

/// The polynomial, such as `x^3 + x + 1`. `{:#}` gives the connection polynomial, `1 + x^2 + x^3`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, &self.coefficients)
    }
}
