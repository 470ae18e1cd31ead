//! A register that runs, and one that was recovered.

use crate::call::Given;
use crate::errors::plain;
use crate::galois::Galois;
use crate::job;
use crate::meaning::Carried;
use crate::memory::{self, List};
use crate::notation::{Modulus, Written};
use crate::object::{Object, whole};
use crate::options::{self, Options};
use lincomplex::Error;
use lincomplex::runtime::{self, Field, Output};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use std::ops::RangeInclusive;

/// The symbols or bytes that are made between two looks at Ctrl-C.
const PIECE: usize = 1 << 16;

/// A linear feedback shift register: a monic polynomial with its constant first, and a state, which is
/// the first symbols of the output. The polynomial may also be text or a `galois.Poly`, and `connection`
/// gives it in delays. With `galois="left"` or `"right"`, the state is the integer in the cells of that form.
///
/// >>> register = Register(2, [1, 1, 0, 1], [0, 0, 1])
/// >>> register.output(8)
/// [0, 0, 1, 0, 1, 1, 1, 0]
/// >>> register.jump(-10**30)
/// >>> register.state
/// [1, 0, 0]
#[pyclass(eq, module = "lincomplex")]
pub struct Register(pub runtime::Register, pub Option<Galois>);

/// Registers that give the same output are equal, in whichever form they were given.
impl PartialEq for Register {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// Returns so many items of an output, which `fill` writes.
fn take<T: Clone + Default + Send>(
    count: &Object<'_>,
    output: Result<Output, Error>,
    fill: impl Fn(&mut Output, &mut [T]) -> Result<(), Error> + Sync,
) -> PyResult<Vec<T>> {
    let (len, mut output, mut items): (usize, Output, Vec<T>) =
        (whole("count", count)?, output.map_err(plain)?, Vec::new());
    memory::reserve(&mut items, len)?;
    job::run(count.py(), &Options::new(None)?, |analyzer| {
        for start in (0..len).step_by(PIECE) {
            analyzer.check_cancelled()?;
            items.resize(len.min(start + PIECE), T::default());
            fill(&mut output, &mut items[start..])?;
        }
        Ok(items)
    })
}

#[pymethods]
impl Register {
    #[new]
    #[pyo3(signature = (field, polynomial = None, state = None, modulus = None, *, connection = None, galois = None))]
    fn new(
        field: &Object<'_>,
        polynomial: Given<'_, '_>,
        state: Given<'_, '_>,
        modulus: Given<'_, '_>,
        connection: Given<'_, '_>,
        galois: Option<&str>,
    ) -> PyResult<Self> {
        let Some((taps, state)) = polynomial.xor(connection).zip(state) else {
            return Err(PyTypeError::new_err(
                "give a state, and either a polynomial or a connection",
            ));
        };
        let modulus: Option<Modulus> = modulus.map(Modulus::new).transpose()?;
        let mut carried = Carried::default();
        let taps = Written::new(taps, &mut carried)?;
        let symbols = galois.is_none().then(|| Written::new(state, &mut carried)).transpose()?;
        let field: Field = options::field(Some(field), modulus.as_ref(), carried.field)?;
        let galois = Galois::new(galois, field)?;
        let symbols = symbols.map(|symbols| symbols.symbols(field)).transpose()?;
        let taps =
            taps.taps(field, connection.is_some(), symbols.as_ref().map_or(usize::MAX, Vec::len))?;
        let symbols = match galois {
            Some(form) => form.cells(state, taps.len().saturating_sub(1))?,
            None => symbols.unwrap_or_default(),
        };
        let mut register = runtime::Register::over(field, &taps, &symbols).map_err(plain)?;
        if galois.is_some() {
            register.set_cells(&symbols).map_err(plain)?;
        }
        Ok(Self(register, galois))
    }

    /// The integer in the cells of Galois's form, or None if `galois` was not given.
    #[getter]
    fn cells<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.1.map(|form| form.number(py, &self.0)).transpose()
    }

    /// The size of the field.
    #[getter]
    fn field(&self) -> u32 {
        self.0.field()
    }

    /// The modulus of GF(p^m) as its value at p, or None for a prime field.
    #[getter]
    fn modulus(&self) -> Option<u32> {
        self.0.finite_field().modulus()
    }

    /// The number of cells.
    #[getter]
    fn length(&self) -> usize {
        self.0.length()
    }

    /// The coefficients, constant first.
    #[getter]
    fn polynomial(&self) -> &[u32] {
        self.0.polynomial()
    }

    /// The first symbols of the output.
    #[getter]
    fn state(&self) -> &[u32] {
        self.0.state()
    }

    /// The first `count` symbols, from the state on. The register stays as it is.
    fn output(&self, count: &Object<'_>) -> PyResult<List<Vec<u32>>> {
        take(count, self.0.output(), Output::fill).map(List)
    }

    /// The `count` symbols before the state, the latest first.
    fn output_backwards(&self, count: &Object<'_>) -> PyResult<List<Vec<u32>>> {
        take(count, self.0.output_backwards(), Output::fill).map(List)
    }

    /// The first `count` bytes of the output over GF(2), with eight symbols in each.
    fn output_packed<'py>(
        &self,
        count: &Object<'py>,
        bit_order: &str,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let order = options::bit_order(bit_order)?;
        let bytes: Vec<u8> =
            take(count, self.0.output(), |output, bytes| output.fill_packed(bytes, order))?;
        memory::bytes(count.py(), &bytes)
    }

    /// Moves the state by any number of symbols, backwards if that is negative.
    fn jump(&mut self, offset: &Object<'_>) -> PyResult<()> {
        let offset: Object<'_> =
            offset.py().import("operator")?.call_method1("index", (offset,))?;
        let (distance, backwards): (Object<'_>, bool) = (offset.abs()?, offset.lt(0)?);
        let len: usize = distance.call_method0("bit_length")?.extract::<usize>()?.div_ceil(8);
        let bytes: Vec<u8> = distance.call_method1("to_bytes", (len, "big"))?.extract()?;
        job::run(offset.py(), &Options::new(None)?, |analyzer| {
            self.0.jump_far(&bytes, backwards, analyzer)
        })
    }

    /// A register for each irreducible factor with its multiplicity. Their outputs add up to this one's.
    fn parts(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        let parts = job::run(py, &Options::new(None)?, |analyzer| self.0.parts(analyzer))?;
        Ok(parts.into_iter().map(|part| Self(part, self.1)).collect())
    }

    fn __getnewargs__(&self) -> (u32, &[u32], &[u32], Option<u32>) {
        (self.field(), self.polynomial(), self.state(), self.modulus())
    }

    fn __getstate__(&self) -> Option<&str> {
        self.1.map(Galois::name)
    }

    fn __setstate__(&mut self, galois: &str) -> PyResult<()> {
        Galois::new(Some(galois), self.0.finite_field()).map(|form| self.1 = form)
    }

    /// The polynomial, such as `x^3 + x + 1`.
    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        let modulus: String =
            self.modulus().map_or_else(String::new, |modulus| format!(", modulus={modulus}"));
        format!("Register({}, {:?}, {:?}{modulus})", self.field(), self.polynomial(), self.state())
    }
}

/// What `recover` has found, with the command's keys as attributes.
#[pyclass(eq, frozen, hash, module = "lincomplex")]
#[derive(PartialEq, Hash)]
pub struct Recovery {
    pub found: runtime::Recovery,
    pub galois: Option<Galois>,
}

#[pymethods]
impl Recovery {
    /// Takes back what a pickle holds, which is the library's own stored form.
    #[new]
    #[pyo3(signature = (stored, galois = None))]
    fn new(stored: &str, galois: Option<&str>) -> PyResult<Self> {
        let found: runtime::Recovery = serde_json::from_str(stored)
            .map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self { galois: Galois::new(galois, found.register().finite_field())?, found })
    }

    fn __getnewargs__(&self) -> PyResult<(String, Option<&str>)> {
        serde_json::to_string(&self.found)
            .map(|stored| (stored, self.galois.map(Galois::name)))
            .map_err(|error| PyValueError::new_err(error.to_string()))
    }

    /// The integer in the register's cells in Galois's form, or None if `galois` was not given.
    #[getter]
    fn cells<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.register().cells(py)
    }

    /// The size of the field.
    #[getter]
    fn field(&self) -> u32 {
        self.found.register().field()
    }

    /// The number of symbols in the word.
    #[getter]
    fn length(&self) -> usize {
        self.found.length()
    }

    /// How many of them were unknown. `changes` does not count them.
    #[getter]
    fn unknown(&self) -> usize {
        self.found.unknown()
    }

    /// The register, with its state at the start of the word.
    #[getter]
    fn register(&self) -> Register {
        Register(self.found.register().clone(), self.galois)
    }

    /// The length of the register.
    #[getter]
    fn linear_complexity(&self) -> usize {
        self.found.register().length()
    }

    /// Its polynomial, constant first.
    #[getter]
    fn minimal_polynomial(&self) -> &[u32] {
        self.found.register().polynomial()
    }

    /// The first symbols of the corrected word.
    #[getter]
    fn state(&self) -> &[u32] {
        self.found.register().state()
    }

    /// The number of symbols in which the word differs from the register's output.
    #[getter]
    fn changes(&self) -> usize {
        self.found.changes()
    }

    /// Those changes, as `(position, amount to add)`.
    #[getter]
    fn errors(&self) -> &[(usize, u32)] {
        self.found.errors()
    }

    /// Whether it was proved that no shorter register lies within so many changes.
    #[getter]
    fn shortest(&self) -> bool {
        self.found.is_shortest()
    }

    /// Whether no state of this polynomial needs fewer changes: proved, or missed less than once in
    /// 10,000 times.
    #[getter]
    fn nearest(&self) -> bool {
        self.found.is_nearest()
    }

    /// Whether a limit ended the search while a better register was still to be looked for.
    #[getter]
    fn cut_short(&self) -> bool {
        self.found.is_cut_short()
    }

    /// The stretches, as `(first, last)`, in which the changes lie far closer together than independent errors would.
    #[getter]
    fn bunches(&self) -> Vec<(usize, usize)> {
        self.found.bunches().into_iter().map(RangeInclusive::into_inner).collect()
    }

    /// The register's parts, as `(polynomial, state)`.
    #[getter]
    fn parts(&self, py: Python<'_>) -> PyResult<Vec<(Vec<u32>, Vec<u32>)>> {
        let pair = |part: Register| (part.polynomial().into(), part.state().into());
        Ok(self.register().parts(py)?.into_iter().map(pair).collect())
    }

    fn __repr__(&self) -> String {
        let (register, shortest) =
            (self.found.register(), if self.shortest() { "True" } else { "False" });
        format!(
            "<Recovery of {register} with state {:?}, changes={}, shortest={shortest}>",
            register.state(),
            self.changes()
        )
    }
}
