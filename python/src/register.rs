//! A register that runs, and one that was recovered.

use crate::call::Given;
use crate::errors::plain;
use crate::input::list;
use crate::job;
use crate::meaning::Carried;
use crate::options::{self, Object, Options, whole};
use lincomplex::Error;
use lincomplex::runtime::{self, Field, Output};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

/// The symbols or bytes that are made between two looks at Ctrl-C.
const PIECE: usize = 1 << 16;

/// A linear feedback shift register: a monic polynomial with its constant first, and a state, which is
/// the first symbols of the output.
///
/// >>> register = Register(2, [1, 1, 0, 1], [0, 0, 1])
/// >>> register.output(8)
/// [0, 0, 1, 0, 1, 1, 1, 0]
/// >>> register.jump(-10**30)
/// >>> register.state
/// [1, 0, 0]
#[pyclass(eq, module = "lincomplex")]
#[derive(PartialEq)]
pub struct Register(pub runtime::Register);

/// Returns the numbers of a list, unless it is a string, which can be read only once the field is known.
fn listed(given: &Object<'_>, carried: &mut Carried) -> PyResult<Option<Vec<u32>>> {
    (!given.is_instance_of::<PyString>()).then(|| list(given, carried)).transpose()
}

fn digits(text: &Object<'_>, field: Field) -> PyResult<Vec<u32>> {
    Ok(runtime::Word::parse(field.order(), text.extract()?).map_err(plain)?.iter().collect())
}

/// Returns so many items of an output, which `fill` writes.
fn take<T: Clone + Default + Send>(
    count: &Object<'_>,
    output: Result<Output, Error>,
    fill: impl Fn(&mut Output, &mut [T]) -> Result<(), Error> + Sync,
) -> PyResult<Vec<T>> {
    let (len, mut output, mut items): (usize, Output, Vec<T>) =
        (whole("count", count)?, output.map_err(plain)?, Vec::new());
    items
        .try_reserve_exact(len)
        .map_err(|error| pyo3::exceptions::PyMemoryError::new_err(error.to_string()))?;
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
    #[pyo3(signature = (field, polynomial, state, modulus = None))]
    fn new(
        field: &Object<'_>,
        polynomial: &Object<'_>,
        state: &Object<'_>,
        modulus: Given<'_, '_>,
    ) -> PyResult<Self> {
        let modulus: Option<u32> = modulus.map(|modulus| whole("modulus", modulus)).transpose()?;
        let mut carried = Carried::default();
        let coefficients: Option<Vec<u32>> = listed(polynomial, &mut carried)?;
        let symbols: Option<Vec<u32>> = listed(state, &mut carried)?;
        let field: Field = options::field(Some(field), modulus, carried.field)?;
        let coefficients: Vec<u32> = coefficients.map_or_else(|| digits(polynomial, field), Ok)?;
        let symbols: Vec<u32> = symbols.map_or_else(|| digits(state, field), Ok)?;
        runtime::Register::over(field, &coefficients, &symbols).map(Self).map_err(plain)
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
    fn output(&self, count: &Object<'_>) -> PyResult<Vec<u32>> {
        take(count, self.0.output(), Output::fill)
    }

    /// The `count` symbols before the state, the latest first.
    fn output_backwards(&self, count: &Object<'_>) -> PyResult<Vec<u32>> {
        take(count, self.0.output_backwards(), Output::fill)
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
        Ok(PyBytes::new(count.py(), &bytes))
    }

    /// Moves the state by any number of symbols, backwards if that is negative.
    fn jump(&mut self, offset: &Object<'_>) -> PyResult<()> {
        let offset: Object<'_> =
            offset.py().import("operator")?.call_method1("index", (offset,))?;
        let (distance, backwards): (Object<'_>, bool) = (offset.abs()?, offset.lt(0)?);
        let len: usize = distance.call_method0("bit_length")?.extract::<usize>()?.div_ceil(8);
        let bytes: Vec<u8> = distance.call_method1("to_bytes", (len, "big"))?.extract()?;
        offset.py().detach(|| self.0.jump_far(&bytes, backwards)).map_err(plain)
    }

    /// A register for each irreducible factor with its multiplicity. Their outputs add up to this one's.
    fn parts(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        let parts = job::run(py, &Options::new(None)?, |analyzer| self.0.parts(analyzer))?;
        Ok(parts.into_iter().map(Self).collect())
    }

    fn __getnewargs__(&self) -> (u32, &[u32], &[u32], Option<u32>) {
        (self.field(), self.polynomial(), self.state(), self.modulus())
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
#[pyclass(frozen, module = "lincomplex")]
pub struct Recovery {
    pub found: runtime::Recovery,
}

#[pymethods]
impl Recovery {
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
        Register(self.found.register().clone())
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
