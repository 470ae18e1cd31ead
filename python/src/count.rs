//! Counting periods by their k-error complexity.

use crate::call::{Answer, Given, Keywords};
use crate::errors::plain;
use crate::object::{Object, whole};
use crate::options::{self, Options};
use crate::{job, memory};
use lincomplex::runtime::AllPeriods;
use pyo3::exceptions::PyTypeError;
use pyo3::types::{PyDict, PyInt};
use pyo3::{IntoPyObjectExt, prelude::*};

/// A dict from each k-error complexity to the number of periods that have it. The period is a power of the field's
/// characteristic. `complexity` counts only the periods of that linear complexity. With `target`, the answer is the
/// logarithm to base 2 of the share whose k-error complexity is at most that.
///
/// >>> count(2, 4, 1)
/// {0: 5, 1: 5, 2: 2, 3: 4}
#[pyfunction]
#[pyo3(signature = (field, period, k, *, complexity = None, target = None, **options))]
pub fn count<'py>(
    field: &Object<'py>,
    period: &Object<'py>,
    k: &Object<'py>,
    complexity: Given<'_, 'py>,
    target: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let py = field.py();
    for key in options.into_iter().flat_map(Keywords::keys) {
        if !["max_work", "max_memory", "timeout"].contains(&key.extract()?) {
            return Err(PyTypeError::new_err(format!("unexpected keyword argument '{key}'")));
        }
    }
    let options = Options::new(options)?;
    let k = whole("k", k)?;
    let field = options::field(Some(field), None, None)?.order();
    let mut all = AllPeriods::new(field, whole("period", period)?).map_err(plain)?;
    if let Some(complexity) = complexity {
        all = all.with_complexity(whole("complexity", complexity)?).map_err(plain)?;
    }
    if let Some(target) = target {
        let target = whole("target", target)?;
        return job::run(py, &options, |analyzer| all.log2_share(k, target, analyzer))?
            .into_bound_py_any(py);
    }
    let table = PyDict::new(py);
    for (complexity, count) in job::run(py, &options, |analyzer| all.count(k, analyzer))?.rows() {
        let bytes = memory::bytes(py, &count.to_bytes_le())?;
        table.set_item(
            complexity,
            py.get_type::<PyInt>().call_method1("from_bytes", (bytes, "little"))?,
        )?;
    }
    Ok(table.into_any())
}
