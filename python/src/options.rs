//! The keyword arguments that all questions share, and the field.

use crate::meaning::Carried;
use crate::memory::try_collect;
use crate::notation::Modulus;
use crate::object::{Object, galois_field, integer, sized, whole};
use lincomplex::BitOrder;
use lincomplex::runtime::{Algorithm, Field, Limits};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use std::time::Duration;

#[derive(Default)]
pub struct Options {
    pub word: bool,
    pub joint: bool,
    pub modulus: Option<Modulus>,
    pub method: Option<Algorithm>,
    pub bit_order: Option<BitOrder>,
    pub length: Option<usize>,
    pub max_work: Option<u64>,
    pub max_memory: Option<u64>,
    pub timeout: Option<Duration>,
    pub threads: usize,
    /// The cost of changing each position, or `None` where it may not change.
    pub costs: Option<Vec<Option<u8>>>,
}

impl Options {
    pub fn new(keywords: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let mut options = Self { threads: 1, ..Self::default() };
        for (key, value) in keywords.into_iter().flatten() {
            match key.cast::<PyString>()?.to_str()? {
                "modulus" | "bit_order" | "length" | "max_work" | "max_memory" | "timeout"
                | "costs"
                    if value.is_none() => {}
                "costs" => options.costs = Some(costs(&value)?),
                "joint" => options.joint = value.is_truthy()?,
                "word" => options.word = value.is_truthy()?,
                "modulus" => options.modulus = Some(Modulus::new(&value)?),
                "method" => options.method = method(value.extract()?)?,
                "bit_order" => options.bit_order = Some(bit_order(value.extract()?)?),
                "length" => options.length = Some(whole("length", &value)?),
                "max_work" => options.max_work = Some(whole("max_work", &value)?),
                "max_memory" => options.max_memory = Some(whole("max_memory", &value)?),
                "timeout" => {
                    let time = Duration::try_from_secs_f64(value.extract()?);
                    options.timeout = Some(time.map_err(|_| {
                        PyValueError::new_err("timeout must be a number of seconds")
                    })?);
                }
                "threads" => match whole("threads", &value)? {
                    threads @ 1..=256 => options.threads = threads,
                    _ => return Err(PyValueError::new_err("threads must be from 1 to 256")),
                },
                other => {
                    return Err(PyTypeError::new_err(format!(
                        "unexpected keyword argument '{other}'"
                    )));
                }
            }
        }
        Ok(options)
    }

    pub fn limits(&self) -> Limits {
        let limits = Limits::default();
        limits
            .with_work(self.max_work.unwrap_or(limits.work()))
            .with_memory(self.max_memory.unwrap_or(limits.memory()))
    }
}

fn costs(given: &Object<'_>) -> PyResult<Vec<Option<u8>>> {
    try_collect(Carried::default().items(given)?.enumerate().map(|(at, item)| {
        let item = item?;
        if item.eq(f64::INFINITY)? {
            return Ok(None);
        }
        integer(&item).map(Some).ok_or_else(|| {
            PyValueError::new_err(format!(
                "the cost at position {at} is {item:?}, and must be a whole number from 0 to 255, or math.inf"
            ))
        })
    }))
}

fn method(name: &str) -> PyResult<Option<Algorithm>> {
    match name {
        "exact" => Ok(None),
        "decode" => Ok(Some(Algorithm::Decoding)),
        "exhaustive" => Ok(Some(Algorithm::Exhaustive)),
        _ => Err(PyValueError::new_err(format!(
            "method must be 'exact', 'decode' or 'exhaustive', not {name:?}; only k_error_complexity also takes 'zhou-xu'"
        ))),
    }
}

pub fn bit_order(name: &str) -> PyResult<BitOrder> {
    match name {
        "msb" | "big" => Ok(BitOrder::Msb),
        "lsb" | "little" => Ok(BitOrder::Lsb),
        _ => Err(PyValueError::new_err(format!("bit_order must be 'msb' or 'lsb', not '{name}'"))),
    }
}

/// Returns the field from a size or a galois class, from a modulus, and from what the symbols have
/// `brought`. They must agree.
pub fn field(
    given: Option<&Object<'_>>,
    modulus: Option<&Modulus>,
    brought: Option<Field>,
) -> PyResult<Field> {
    let of_class: Option<Field> =
        given.filter(|given| given.is_callable()).map(galois_field).transpose()?.flatten();
    let named: Field = match (of_class, given, brought) {
        (Some(field), ..) | (None, None, Some(field)) => field,
        (None, Some(order), _) => sized(order).map(|field| {
            brought.filter(|brought| brought.order() == field.order()).unwrap_or(field)
        })?,
        (None, None, None) => {
            return Err(PyTypeError::new_err("give the size of the field, as field=2"));
        }
    };
    let field: Field = modulus.map_or(Ok(named), |modulus| modulus.field(named))?;
    match [brought, of_class].into_iter().flatten().find(|&other| other != field) {
        Some(other) => {
            Err(PyValueError::new_err(format!("the arguments name both {other} and {field}")))
        }
        None => Ok(field),
    }
}
