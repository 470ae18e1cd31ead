//! The cells of a register in Galois's form, as one integer.

use crate::errors::plain;
use crate::memory;
use crate::object::Object;
use lincomplex::runtime::{Field, Register};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyInt;

/// The way in which such a register shifts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Galois {
    Left,
    Right,
}

impl Galois {
    /// Reads the keyword `galois`.
    pub fn new(name: Option<&str>, field: Field) -> PyResult<Option<Self>> {
        match (name, field.order()) {
            (None, _) => Ok(None),
            (Some("left"), 2) => Ok(Some(Self::Left)),
            (Some("right"), 2) => Ok(Some(Self::Right)),
            _ => Err(PyValueError::new_err(
                "galois must be 'left' or 'right', and is only for GF(2)",
            )),
        }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Left { "left" } else { "right" }
    }

    /// Returns the cells of a register of this length from an integer. The one that leaves first comes first.
    pub fn cells(self, number: &Object<'_>, length: usize) -> PyResult<Vec<u32>> {
        let text = match number.py().import("operator")?.call_method1("index", (number,)) {
            Ok(number) => Some(number.call_method1("__format__", (format!("0{length}b"),))?),
            Err(_) => None,
        };
        let bits: &str = text.as_ref().map_or(Ok("-"), |text| text.extract())?;
        if bits.len() != length || bits.starts_with('-') {
            return Err(PyValueError::new_err(format!(
                "with galois, the state is an integer from 0 with at most {length} bits, such as 0xace1"
            )));
        }
        let mut cells = memory::collect(bits.bytes().map(|digit| u32::from(digit == b'1')))?;
        if self == Self::Right {
            cells.reverse();
        }
        Ok(cells)
    }

    /// Returns the integer for a register's cells.
    pub fn number<'py>(self, py: Python<'py>, register: &Register) -> PyResult<Object<'py>> {
        let mut cells = register.cells().map_err(plain)?;
        if self == Self::Right {
            cells.reverse();
        }
        if cells.is_empty() {
            cells.push(0);
        }
        let digits =
            memory::bytes(py, &memory::collect(cells.iter().map(|&cell| b'0' + cell as u8))?)?;
        py.get_type::<PyInt>().call1((digits, 2))
    }
}
