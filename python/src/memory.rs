//! Copies whose size the caller chooses. Each raises `MemoryError` where a plain one would abort or panic.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyMemoryView};

pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> PyResult<()> {
    items.try_reserve(more).map_err(|error| PyMemoryError::new_err(error.to_string()))
}

pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> PyResult<Vec<T>> {
    let mut all: Vec<T> = Vec::new();
    reserve(&mut all, items.len())?;
    all.extend(items);
    Ok(all)
}

/// Works like `collect` on items that may fail, however many there are.
pub fn try_collect<T>(items: impl Iterator<Item = PyResult<T>>) -> PyResult<Vec<T>> {
    let mut all: Vec<T> = Vec::new();
    for item in items {
        reserve(&mut all, 1)?;
        all.push(item?);
    }
    Ok(all)
}

pub fn bytes<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, bytes.len(), |copy| {
        copy.copy_from_slice(bytes);
        Ok(())
    })
}

/// Returns a list of numbers. Python builds it from their bytes, and so reports its own lack of memory.
pub fn list<'py>(
    py: Python<'py>,
    numbers: impl ExactSizeIterator<Item = u32>,
) -> PyResult<Bound<'py, PyList>> {
    let packed = PyBytes::new_with(py, size_of::<u32>() * numbers.len(), |copy| {
        copy.as_chunks_mut()
            .0
            .iter_mut()
            .zip(numbers)
            .for_each(|(to, number)| *to = number.to_ne_bytes());
        Ok(())
    })?;
    let view = PyMemoryView::from(&packed)?.call_method1("cast", ("I",))?;
    Ok(view.call_method0("tolist")?.cast_into()?)
}
