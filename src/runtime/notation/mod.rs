//! Reading polynomials and fields as people write them.
//!
//! `syntax` turns a text into a sum of terms, and `expand` turns that into coefficients. In between, the degree is
//! known and bounded, so no slip of the pen can ask for much memory.

mod expand;
mod syntax;

use super::{Field, Polynomial};
use crate::common::field::Arithmetic;
use crate::{Backend, Error};
use alloc::vec::Vec;
use syntax::{Parser, Term};

/// A higher degree is taken for a slip.
const MOST_DEGREE: u64 = 1 << 26;

fn coefficients(field: Field, sum: &[Term]) -> Result<Vec<u32>, Error> {
    if expand::degree(sum) > MOST_DEGREE {
        return Err(Error::Notation { position: None, problem: "the degree is above 2^26" });
    }
    Ok(expand::coefficients(&Arithmetic::new(field, Backend::best().0), sum)?)
}

impl Polynomial {
    /// Reads a monic polynomial of degree at most 2^26, in any of these forms.
    ///
    /// | form | example |
    /// |---|---|
    /// | terms, in any order | `x^9 + 2x^5 - 1`, `X**9 + 2*X**5 - 1` |
    /// | products | `x (x - 1)^2 Phi_5(x)` |
    /// | coefficients, constant first | `1,1,0,1`, `[1 -1 0 1]` |
    /// | over GF(2), a mask whose bit i belongs to x^i | `0x221`, `0b1011` |
    /// | over GF(2), falling exponents, with the constant 1 implied | `16,14,13,11` |
    /// | a recurrence | `s[t+3] = s[t+1] + s[t]`, `s[t] = s[t-2] + s[t-3]` |
    ///
    /// ```
    /// use lincomplex::runtime::{Field, Polynomial};
    ///
    /// let polynomial = Polynomial::parse(Field::new(2)?, "(x + 1)(x^2 + x + 1)")?;
    /// assert_eq!(polynomial.coefficients(), [1, 0, 0, 1]);
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Notation`], [`Error::Coefficient`], [`Error::NotMonic`] or [`Error::OutOfMemory`].
    pub fn parse(field: Field, text: &str) -> Result<Self, Error> {
        let coefficients: Vec<u32> =
            coefficients(field, &Parser::new(text).polynomial(field, &["x"])?)?;
        let is_monic: bool = coefficients.last() == Some(&1);
        is_monic.then_some(Self { coefficients, factorization: None }).ok_or(Error::NotMonic)
    }

    /// Returns the degree of what [`parse`](Self::parse) or [`parse_connection`](Self::parse_connection) would read,
    /// without multiplying it out. A short text can stand for millions of terms, so check this against the input first.
    ///
    /// # Errors
    ///
    /// [`Error::Notation`] or [`Error::Coefficient`].
    pub fn degree_of(field: Field, text: &str) -> Result<u64, Error> {
        Ok(expand::degree(&Parser::new(text).polynomial(field, &["x", "D"])?))
    }

    /// Reads taps in delays, as many standards give them and as `{:#}` prints them, and returns the polynomial of that
    /// register, which is their mirror. The forms are those of [`parse`](Self::parse), with x or D for the delay.
    ///
    /// ```
    /// use lincomplex::runtime::{Field, Polynomial};
    ///
    /// let prbs9 = Polynomial::parse_connection(Field::new(2)?, "D^9 + D^5 + 1")?;
    /// assert_eq!(format!("{prbs9}, {prbs9:#}"), "x^9 + x^4 + 1, 1 + x^5 + x^9");
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Notation`], also unless the constant is 1; [`Error::Coefficient`] or [`Error::OutOfMemory`].
    pub fn parse_connection(field: Field, text: &str) -> Result<Self, Error> {
        // A recurrence means the same in both conventions.
        if Parser::new(text).is_recurrence() {
            return Self::parse(field, text);
        }
        let mut coefficients: Vec<u32> =
            coefficients(field, &Parser::new(text).polynomial(field, &["x", "D"])?)?;
        if coefficients.first() != Some(&1) {
            let problem: &str =
                "a connection polynomial has the constant 1, which stands for the new symbol";
            return Err(Error::Notation { position: None, problem });
        }
        coefficients.reverse();
        Ok(Self { coefficients, factorization: None })
    }
}

impl Field {
    /// Reads a field from its size, such as `9`, `3^2`, `GF(9)`, `1e9+7` or `2^31-1`, and perhaps a modulus. That
    /// is a polynomial over the prime field, or its value such as `283` or `0x11b`.
    ///
    /// ```
    /// use lincomplex::runtime::Field;
    ///
    /// assert_eq!(Field::parse("2^31 - 1", None)?.order(), 2_147_483_647);
    /// assert_eq!(Field::parse("GF(2^8)", Some("x^8 + x^4 + x^3 + x + 1"))?.modulus(), Some(0x11b));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Notation`], [`Error::Coefficient`], or as for [`with_modulus`](Self::with_modulus).
    pub fn parse(size: &str, modulus: Option<&str>) -> Result<Self, Error> {
        let field = Self::new(Parser::new(size).size()?)?;
        let Some(text) = modulus else { return Ok(field) };
        if let Some(value) = syntax::value(text) {
            return Self::with_modulus(field.order(), value);
        }
        let prime = Self::new(field.characteristic())?;
        let sum: Vec<Term> = Parser::new(text).polynomial(prime, &["x"])?;
        if field.degree() == 1 || expand::degree(&sum) != u64::from(field.degree()) {
            let problem: &str = "only GF(p^m) with m >= 2 has a modulus, which is of degree m";
            return Err(Error::Notation { position: None, problem });
        }
        let digits: Vec<u32> = coefficients(prime, &sum)?;
        Self::with_modulus(
            field.order(),
            digits.iter().rfold(0, |high, digit| high * prime.order() + digit),
        )
    }
}
