//! The `lincomplex` package for Python. It only translates: every answer comes from the public Rust API.

mod call;
mod count;
mod doubts;
mod errors;
mod galois;
mod input;
mod job;
mod meaning;
mod memory;
mod nist;
mod notation;
mod numbers;
mod object;
mod options;
mod questions;
mod register;

/// Exact k-error linear complexity, and the register behind a noisy capture.
///
/// Each question takes the symbols `s` and the size of their `field`. `s` is one period, or with
/// `word=True` a finite word. A 2-D array gives a list with an answer for each row, or with
/// `joint=True` one answer for all rows together. The other options
/// are `modulus`, `bit_order` and `length` for packed bytes, `costs`, `method`, `max_work`, `max_memory`,
/// `timeout` and `threads`.
///
/// >>> import lincomplex
/// >>> lincomplex.k_error_complexity("111000", 1, 5)
/// 3
#[pyo3::pymodule(name = "lincomplex")]
mod module {
    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python has fixed this name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    use crate::count::count;
    #[pymodule_export]
    use crate::errors::{LimitError, NoRegisterError};
    #[pymodule_export]
    use crate::nist::{NistReport, nist_test};
    #[pymodule_export]
    use crate::questions::{
        error_sequence, explain, irreducible_factors, k_error_complexity, linear_complexity,
        min_error_sequence, min_errors, minimal_polynomial, periods, printed_bound, profile,
        recover, shortest_register, spectrum, spectrum_bounds,
    };
    #[pymodule_export]
    use crate::register::{Recovery, Register};
}
