//! The linear complexity test of NIST SP 800-22.

use crate::call::{Answer, Call, Keywords};
use crate::object::Object;
use lincomplex::nist::{Report, Test};
use pyo3::exceptions::PyValueError;
use pyo3::types::PyString;
use pyo3::{IntoPyObjectExt, prelude::*};

/// The outcome of `nist_test`, with the command's keys as attributes.
#[pyclass(frozen, get_all, module = "lincomplex")]
pub struct NistReport {
    length: usize,
    block: usize,
    blocks: u64,
    counts: [u64; 7],
    chi_square: f64,
    p_value: f64,
    /// What NIST's program gives, in which one chance is mistyped.
    sts_p_value: f64,
    /// Whether the blocks are as long and as many as NIST asks.
    meets_conditions: bool,
}

/// The attributes in their order, as a pickle holds them.
type Stored = (usize, usize, u64, [u64; 7], f64, f64, f64, bool);

impl NistReport {
    fn of(length: usize, report: Report) -> Self {
        Self {
            length,
            block: report.block(),
            blocks: report.blocks(),
            counts: report.counts(),
            chi_square: report.chi_square(),
            p_value: report.p_value(),
            sts_p_value: report.sts_p_value(),
            meets_conditions: report.meets_conditions(),
        }
    }
}

#[pymethods]
impl NistReport {
    /// Takes back what a pickle holds. The statistics follow from the counts, so they are worked out anew.
    #[new]
    fn new(stored: Stored) -> PyResult<Self> {
        let (length, block, _, counts, ..) = stored;
        let unused = length.checked_rem(block);
        serde_json::from_value(
            serde_json::json!({"block": block, "counts": counts, "unused": unused}),
        )
        .map(|report| Self::of(length, report))
        .map_err(|error| PyValueError::new_err(error.to_string()))
    }

    fn __getnewargs__(&self) -> (Stored,) {
        let Self { length, block, blocks, counts, chi_square, p_value, sts_p_value, .. } = *self;
        ((length, block, blocks, counts, chi_square, p_value, sts_p_value, self.meets_conditions),)
    }

    fn __repr__(&self) -> String {
        let Self { block, blocks, chi_square, p_value, .. } = self;
        format!(
            "NistReport(block={block}, blocks={blocks}, chi_square={chi_square:.6}, p_value={p_value:.6})"
        )
    }
}

/// The linear complexity test of NIST SP 800-22, on bits in blocks of `block`.
///
/// >>> nist_test(bytes(12500), bit_order="msb").p_value < 0.01
/// True
#[pyfunction]
#[pyo3(signature = (s, block = 500, **options))]
pub fn nist_test<'py>(
    s: &Object<'py>,
    block: usize,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    /// The bits that are tested between two looks at Ctrl-C and the timeout.
    const PIECE: usize = 1 << 16;
    // Bits for this test are one stream, however they are set in lines.
    let joined = s.cast::<PyString>().ok().map(|text| {
        "".into_bound_py_any(s.py())?.call_method1("join", (text.call_method0("split")?,))
    });
    let joined = joined.transpose()?;
    Call::new(joined.as_ref().unwrap_or(s), Some(&2.into_bound_py_any(s.py())?), options)?.words(
        |word, analyzer| {
            let (mut test, mut bits) = (Test::new(block)?, word.iter().map(|bit| bit as u8));
            while bits.len() > 0 {
                analyzer.check_cancelled()?;
                test.push_bits(&bits.by_ref().take(PIECE).collect::<Vec<u8>>())?;
            }
            Ok(NistReport::of(word.length(), test.finish()?))
        },
    )
}
