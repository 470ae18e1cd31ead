//! Lists of integers, as they stand before their field is known.

use crate::meaning::Carried;
use crate::memory::try_collect;
use crate::object::{Object, integer};
use lincomplex::Error;
use lincomplex::runtime::{Field, Word};
use pyo3::prelude::*;

/// Integers, among which two values past every field stand for all that are no symbols as they are.
pub struct Numbers(pub Vec<u32>);

impl Numbers {
    /// Any value that is fractional, huge or below -1.
    const NO_SYMBOL: u32 = u32::MAX;
    const MINUS_ONE: u32 = u32::MAX - 1;

    /// Returns what is kept for an integer, or for something that is none.
    pub fn held(value: Option<i64>) -> u32 {
        match value {
            Some(-1) => Self::MINUS_ONE,
            _ => value
                .and_then(|value| value.try_into().ok())
                .filter(|&value| value < Self::MINUS_ONE)
                .unwrap_or(Self::NO_SYMBOL),
        }
    }

    /// Returns the numbers of a container, such as a state.
    pub fn of(container: &Object<'_>, carried: &mut Carried) -> PyResult<Self> {
        Self::of_items(carried.items(container)?, carried)
    }

    /// Ctrl-C ends an endless iterator.
    pub fn of_items<'py>(
        items: impl Iterator<Item = PyResult<Object<'py>>>,
        carried: &mut Carried,
    ) -> PyResult<Self> {
        let number = |(at, item): (usize, PyResult<Object<'py>>)| {
            let item: Object<'py> = item?;
            if at % 4096 == 4095 {
                item.py().check_signals()?;
            }
            carried.note(&item)?;
            Ok(Self::held(integer(&item)))
        };
        try_collect(items.enumerate().map(number)).map(Self)
    }

    /// Returns them for a field to check. -1 is a symbol, except in characteristic 2, where a sequence of +1 and -1
    /// would become all ones.
    pub fn over(mut self, field: Field) -> Vec<u32> {
        if field.characteristic() > 2 {
            self.0
                .iter_mut()
                .filter(|value| **value == Self::MINUS_ONE)
                .for_each(|value| *value = field.characteristic() - 1);
        }
        self.0
    }
}

/// Returns the symbols that a text gives.
pub fn parse(field: Field, text: &str) -> Result<Vec<u32>, Error> {
    Ok(Word::parse(field.order(), text)?.iter().collect())
}
