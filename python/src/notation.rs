//! Polynomials as Python's users give them: as a list, as text, or from galois.

use crate::errors::plain;
use crate::meaning::{Carried, is_poly1d};
use crate::numbers::{Numbers, parse};
use crate::object::{Object, whole};
use lincomplex::Error;
use lincomplex::runtime::{Field, Polynomial};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PySlice, PyString};

/// Returns the coefficients of a `galois.Poly` or a `numpy.poly1d`, constant first, as an array with any field.
fn coefficients_of<'py>(given: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    if !given.hasattr("nonzero_degrees")? && !is_poly1d(given)? {
        return Ok(None);
    }
    given.getattr("coeffs")?.get_item(PySlice::new(given.py(), -1, isize::MIN, -1)).map(Some)
}

/// The symbols of a state, or a polynomial. A text can be read only once the field is known.
pub enum Written {
    Numbers(Numbers),
    Text(String),
}

impl Written {
    pub fn new(given: &Object<'_>, carried: &mut Carried) -> PyResult<Self> {
        if let Ok(text) = given.cast::<PyString>() {
            return Ok(Self::Text(text.to_str()?.into()));
        }
        Numbers::of(coefficients_of(given)?.as_ref().unwrap_or(given), carried).map(Self::Numbers)
    }

    pub fn symbols(self, field: Field) -> PyResult<Vec<u32>> {
        match self {
            Self::Numbers(numbers) => Ok(numbers.over(field)),
            Self::Text(text) => parse(field, &text).map_err(plain),
        }
    }

    /// Returns the polynomial of a register, from its own terms or from its taps in delays. A short text can stand for
    /// millions of terms, so one of a high degree is multiplied out only if there are as many `symbols`.
    pub fn taps(mut self, field: Field, in_delays: bool, symbols: usize) -> PyResult<Vec<u32>> {
        const QUICK_DEGREE: usize = 1 << 16;
        // Over GF(2), a list that starts above 1 is one of exponents.
        if let Self::Numbers(Numbers(list)) = &self
            && field.order() == 2
            && list.len() > 1
            && list[0] > 1
        {
            self = Self::Text(format!("{list:?}"));
        }
        if let Self::Text(text) = &self
            && let Ok(degree) = Polynomial::degree_of(field, text)
            && parse(field, text).is_err()
            && degree > QUICK_DEGREE.max(symbols) as u64
        {
            return Err(PyValueError::new_err(format!(
                "the degree is {degree}, and there are only {symbols} symbols"
            )));
        }
        if in_delays { self.connection(field) } else { self.polynomial(field) }
    }

    /// Returns a register's polynomial. Bare digits are its coefficients, constant first.
    fn polynomial(self, field: Field) -> PyResult<Vec<u32>> {
        match &self {
            Self::Text(text) if parse(field, text).is_err() => Polynomial::parse(field, text)
                .map(Polynomial::into_coefficients)
                .map_err(|error| match error {
                    Error::OutOfMemory { .. } => plain(error),
                    _ if Polynomial::parse_connection(field, text).is_ok() => {
                        PyValueError::new_err(format!(
                            "{error}; if these are taps in delays, give them as connection"
                        ))
                    }
                    _ => plain(error),
                }),
            _ => self.symbols(field),
        }
    }

    /// Returns the polynomial of the register that has these taps in delays.
    fn connection(self, field: Field) -> PyResult<Vec<u32>> {
        if let Self::Text(text) = &self
            && parse(field, text).is_err()
        {
            return Polynomial::parse_connection(field, text)
                .map(Polynomial::into_coefficients)
                .map_err(plain);
        }
        let mut coefficients: Vec<u32> = self.symbols(field)?;
        if coefficients.first() != Some(&1) {
            return Err(PyValueError::new_err(
                "a connection polynomial has the constant 1, which comes first",
            ));
        }
        coefficients.reverse();
        Ok(coefficients)
    }
}

/// The modulus of GF(p^m), and the field of its coefficients if it carries one.
pub struct Modulus {
    text: String,
    over: Option<Field>,
}

impl Modulus {
    pub fn new(given: &Object<'_>) -> PyResult<Self> {
        let mut carried = Carried::default();
        coefficients_of(given)?.map(|coefficients| carried.note(&coefficients)).transpose()?;
        let text: String = given
            .extract()
            .or_else(|_| whole::<u32>("modulus", given).map(|value| value.to_string()))?;
        Ok(Self { text, over: carried.field })
    }

    /// Returns the field of the same size as `named` that has this modulus.
    pub fn field(&self, named: Field) -> PyResult<Field> {
        match self.over.filter(|over| over.order() != named.characteristic()) {
            Some(over) => Err(PyValueError::new_err(format!(
                "the modulus is over {over}, and must be over GF({})",
                named.characteristic()
            ))),
            None => Field::parse(&named.order().to_string(), Some(&self.text)).map_err(plain),
        }
    }
}
