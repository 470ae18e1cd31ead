//! The library's errors as exceptions.

use lincomplex::runtime::{Analyzer, SpectrumBounds};
use lincomplex::{Error, Likeness};
use pyo3::exceptions::{PyException, PyMemoryError, PyValueError};
use pyo3::{create_exception, prelude::*};

create_exception!(
    lincomplex,
    LimitError,
    PyException,
    "A job is past `max_work`, `max_memory` or `timeout`.\n\n`bounds` has what it proved, as `spectrum_bounds` gives it. `known` is the greatest k that it\nfinished with its complexity, or None."
);
create_exception!(
    lincomplex,
    NoRegisterError,
    PyException,
    "No register explains a word better than chance. The message says what was ruled out."
);

/// Returns the exception for an error that has nothing more to tell.
pub fn plain(error: Error) -> PyErr {
    match error {
        Error::OutOfMemory { .. } => PyMemoryError::new_err(error.to_string()),
        Error::NoRegister { .. } => NoRegisterError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// Returns the exception for a job that failed, with what it had proved if a limit ended it.
pub fn of_job(py: Python<'_>, error: Error, analyzer: &Analyzer) -> PyErr {
    if let Error::NoRegister { likeness: Some(Likeness::Stretches), .. } = error
        && let Some((polynomial, stretches)) = analyzer.last_stretches()
    {
        return NoRegisterError::new_err(format!("{error}: {polynomial} in {stretches:?}"));
    }
    let exception: PyErr = match error {
        Error::Cancelled => LimitError::new_err("the job ran past the timeout"),
        _ if error.is_limit() => LimitError::new_err(error.to_string()),
        _ => return plain(error),
    };
    with_bounds(py, exception, analyzer.last_bounds())
}

/// Gives an exception the attributes `bounds` and `known`.
pub fn with_bounds(py: Python<'_>, exception: PyErr, proved: Option<&SpectrumBounds>) -> PyErr {
    let rows: Vec<(usize, usize, usize)> =
        proved.into_iter().flat_map(SpectrumBounds::rows).collect();
    let known: Option<(usize, usize)> =
        proved.and_then(|proved| proved.exact_up_to().map(|k| (k, *proved.at(k).end())));
    let value = exception.value(py);
    value.setattr("bounds", rows).and(value.setattr("known", known)).err().unwrap_or(exception)
}

/// Makes an exception tell the `row` of a batch that it is about, and gives it the answers that were `finished`.
pub fn in_batch<'py>(
    py: Python<'py>,
    exception: PyErr,
    row: usize,
    finished: impl IntoPyObject<'py>,
) -> PyErr {
    let value = exception.value(py);
    let told = || {
        if exception.is_instance_of::<PyException>(py) {
            value.setattr("args", (format!("row {row}: {value}"),))?;
        }
        value.setattr("row", row).and(value.setattr("finished", finished))
    };
    told().err().unwrap_or(exception)
}
