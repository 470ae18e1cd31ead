//! What a single object of Python's stands for: an integer, or a field.

use crate::errors::plain;
use lincomplex::runtime::Field;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub type Object<'py> = Bound<'py, PyAny>;

/// Returns the integer that an object stands for exactly, if it fits the type.
pub fn integer<T: for<'a, 'py> FromPyObject<'a, 'py>>(value: &Object<'_>) -> Option<T> {
    value.extract().ok().or_else(|| {
        let integer: Object<'_> = value.call_method0("__int__").ok()?;
        // `__int__` rounds, so whatever can have a fraction must equal its result.
        let is_exact: bool = value.eq(&integer).ok()? || !value.hasattr("__float__").ok()?;
        integer.extract().ok().filter(|_| is_exact)
    })
}

pub fn natural(value: &Object<'_>) -> Option<u64> {
    integer(value)
}

/// Returns an argument that must be a whole number from 0.
pub fn whole<T: TryFrom<u64>>(name: &str, value: &Object<'_>) -> PyResult<T> {
    let number: Option<T> = natural(value).and_then(|number| number.try_into().ok());
    number.ok_or_else(|| {
        PyValueError::new_err(format!(
            "{name} must be a whole number from 0 and not too large, and is {value:?}"
        ))
    })
}

/// Returns the field of a galois class.
pub fn galois_field(class: &Object<'_>) -> PyResult<Option<Field>> {
    let Some(modulus) = class.getattr_opt("irreducible_poly")? else { return Ok(None) };
    let field: Field = sized(&class.getattr("order")?)?;
    match field.degree() {
        1 => Ok(Some(field)),
        _ => {
            Field::with_modulus(field.order(), whole("modulus", &modulus)?).map(Some).map_err(plain)
        }
    }
}

/// Returns the field of a size that is a number or a text.
pub fn sized(order: &Object<'_>) -> PyResult<Field> {
    let field: Option<Field> = match order.extract::<&str>() {
        Ok(text) => Field::parse(text, None).ok(),
        Err(_) => integer(order).and_then(|order| Field::new(order).ok()),
    };
    field.ok_or_else(|| {
        PyValueError::new_err(format!("the field size must be a prime below 2^32 or a prime power up to 256, and {order:?} is not"))
    })
}
