//! Polynomials as Python's users give them: as a list, as text, or from galois.

use crate::errors::plain;
use crate::input::{Numbers, parse};
use crate::meaning::Carried;
use crate::options::{Object, whole};
use lincomplex::Error;
use lincomplex::runtime::{Field, Polynomial};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PySlice, PyString};

/// Returns the coefficients of a `galois.Poly`, constant first, as an array that carries its field.
fn galois_coefficients<'py>(given: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    if !given.hasattr("nonzero_degrees")? {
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
        Numbers::of(galois_coefficients(given)?.as_ref().unwrap_or(given), carried)
            .map(Self::Numbers)
    }

    pub fn symbols(self, field: Field) -> PyResult<Vec<u32>> {
        match self {
            Self::Numbers(numbers) => Ok(numbers.over(field)),
            Self::Text(text) => parse(field, &text).map_err(plain),
        }
    }

    /// Returns a register's polynomial. Bare digits are its coefficients, constant first.
    pub fn polynomial(self, field: Field) -> PyResult<Vec<u32>> {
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
    pub fn connection(self, field: Field) -> PyResult<Vec<u32>> {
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
        galois_coefficients(given)?.map(|coefficients| carried.note(&coefficients)).transpose()?;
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
