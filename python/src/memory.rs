//! Copies whose size the caller chooses. Each raises `MemoryError` where a plain one would abort or panic.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyMemoryView};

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
    reserve(&mut all, items.size_hint().0)?;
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

/// Numbers that become a list. Python builds it from their bytes, and so reports its own lack of memory.
pub struct List<I>(pub I);

impl<'py, I: IntoIterator<Item = u32, IntoIter: ExactSizeIterator>> IntoPyObject<'py> for List<I> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let numbers = self.0.into_iter();
        let packed = PyBytes::new_with(py, size_of::<u32>() * numbers.len(), |copy| {
            copy.as_chunks_mut()
                .0
                .iter_mut()
                .zip(numbers)
                .for_each(|(to, number)| *to = number.to_ne_bytes());
            Ok(())
        })?;
        PyMemoryView::from(&packed)?.call_method1("cast", ("I",))?.call_method0("tolist")
    }
}

/// Something that gives pairs of numbers, and becomes a list of tuples in the same way.
pub struct Pairs<T>(pub T, pub fn(&T) -> EachPair<'_>);

pub type EachPair<'a> = Box<dyn ExactSizeIterator<Item = (usize, usize)> + 'a>;

impl<'py, T> IntoPyObject<'py> for Pairs<T> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let Self(source, pairs) = self;
        let builtins = py.import("builtins")?;
        let firsts = List(pairs(&source).map(|pair| pair.0 as u32));
        let seconds = List(pairs(&source).map(|pair| pair.1 as u32));
        builtins.call_method1("list", (builtins.call_method1("zip", (firsts, seconds))?,))
    }
}
