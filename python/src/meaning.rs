//! The one rule for Python's objects: an object is read only if its meaning is certain, and a field or ring
//! that it carries is checked, at any depth.

use crate::errors::plain;
use crate::object::{Object, galois_field, natural};
use lincomplex::runtime::Field;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyInt, PyIterator, PyList, PyMapping, PySet, PyTuple, PyType};

/// What the objects of one call have said of their field.
#[derive(Default)]
pub struct Carried {
    pub field: Option<Field>,
    /// The class of the latest object, if that alone settles what its objects carry. Asking each would be slow.
    settled: Option<Py<PyType>>,
}

impl Carried {
    /// Takes note of the field of a container or an element. All must name the same one.
    pub fn note(&mut self, object: &Object<'_>) -> PyResult<()> {
        if object.is_exact_instance_of::<PyInt>() || is_list(object) {
            return Ok(());
        }
        let class: Bound<'_, PyType> = object.get_type();
        if self.settled.as_ref().is_some_and(|settled| settled.is(&class)) {
            return Ok(());
        }
        let field: Option<Field> = match (galois_field(&class)?, own_field(object)?) {
            (None, Some(own)) => Some(own),
            (of_class, _) => {
                self.settled = Some(class.unbind());
                of_class
            }
        };
        match (self.field, field) {
            (Some(one), Some(other)) if one != other => {
                return Err(PyValueError::new_err(format!(
                    "the arguments name both {one} and {other}"
                )));
            }
            _ => self.field = self.field.or(field),
        }
        Ok(())
    }

    /// Returns the items of a container, unless going through it would not give its symbols in order.
    pub fn items<'py>(&mut self, container: &Object<'py>) -> PyResult<Bound<'py, PyIterator>> {
        if is_list(container) {
            return container.try_iter();
        } else if container.is_instance_of::<PySet>()
            || container.is_instance_of::<PyFrozenSet>()
            || container.cast::<PyMapping>().is_ok()
        {
            return Err(PyTypeError::new_err(
                "the symbols must be a sequence, and not a set or a dict",
            ));
        } else if container.hasattr(intern!(container.py(), "columns"))? {
            return Err(PyTypeError::new_err(
                "a table is not one sequence; give df[column], or df.to_numpy() for a sequence a row",
            ));
        } else if is_poly1d(container)? {
            return Err(PyTypeError::new_err(
                "a polynomial is not a sequence; give p.coeffs[::-1] for its coefficients, constant first",
            ));
        }
        self.note(container)?;
        container.try_iter()
    }
}

/// Tells whether an object is a `numpy.poly1d`, which gives its highest coefficient first.
pub fn is_poly1d(object: &Object<'_>) -> PyResult<bool> {
    Ok(object.hasattr(intern!(object.py(), "coeffs"))?
        && object.hasattr(intern!(object.py(), "variable"))?)
}

pub fn is_list(object: &Object<'_>) -> bool {
    object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>()
}

/// Refuses a matrix that gives its entries one by one, as those of sympy and python-flint do. Nothing would tell its
/// rows from one long sequence.
pub fn expect_one_row(object: &Object<'_>) -> PyResult<()> {
    let py: Python<'_> = object.py();
    let count = |name| object.call_method0(name).ok()?.extract::<usize>().ok();
    let shape = || object.getattr(intern!(py, "shape")).ok()?.extract::<(usize, usize)>().ok();
    match shape().or_else(|| count(intern!(py, "nrows")).zip(count(intern!(py, "ncols")))) {
        Some((2.., 2..)) => Err(PyTypeError::new_err(
            "a matrix is not one sequence; give matrix.tolist() for a sequence a row",
        )),
        _ => Ok(()),
    }
}

/// Returns the field that an element names by itself, and not by its class.
fn own_field(object: &Object<'_>) -> PyResult<Option<Field>> {
    if object.get_type().name()? != "fq_default" {
        return residue_modulus(object).map(prime_field).transpose();
    }
    // An element of python-flint's GF(p^m) has m coefficients. Only those of GF(p) are numbers, under any modulus.
    let polynomial: Object<'_> = object.call_method0("polynomial")?;
    let p: u32 = prime_field(residue_modulus(&polynomial).unwrap_or(u64::MAX))?.order();
    let degree = object.call_method0("to_list")?.len()? as u32;
    Field::new(p.saturating_pow(degree)).map(Some).map_err(plain)
}

/// Returns n for an integer modulo n, as python-flint, Sage and sympy make them.
fn residue_modulus(object: &Object<'_>) -> Option<u64> {
    let py: Python<'_> = object.py();
    if object.get_type().name().is_ok_and(|name| name == "fmpz_mod") {
        // This class does not tell its modulus, but -1 is one less.
        let minus_one: Object<'_> = object.mul(0).ok()?.sub(1).ok()?;
        return Some(natural(&minus_one).map_or(u64::MAX, |less| less.saturating_add(1)));
    }
    let modulus =
        object.call_method0(intern!(py, "modulus")).or_else(|_| object.getattr(intern!(py, "mod")));
    natural(&modulus.ok()?)
}

fn prime_field(modulus: u64) -> PyResult<Field> {
    let field: Option<Field> = modulus.try_into().ok().and_then(|order| Field::new(order).ok());
    field.filter(|field| field.degree() == 1).ok_or_else(|| {
        PyValueError::new_err(format!(
            "these are integers modulo {modulus}, and only those modulo a prime below 2^32 make a field here"
        ))
    })
}
