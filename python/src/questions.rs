//! The questions about a period or a word.

use crate::call::{Answer, Call, Given, Keywords};
use crate::errors::plain;
use crate::galois::Galois;
use crate::meaning::Carried;
use crate::memory::{List, Pairs};
use crate::notation::Written;
use crate::object::{Object, whole};
use crate::register::{Recovery, Register};
use lincomplex::runtime::{Irreducible, Joint, Method, RecoverOptions, Sequence, Word};
use lincomplex::{CriticalPoint, Step};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

fn pair(point: CriticalPoint) -> (usize, usize) {
    (point.k(), point.complexity())
}

/// The symbols of an input, which become a list, or for a joint input a list of lists.
struct Listed<I>(I);

macro_rules! listed {
    ($($kind:ty: |$py:ident, $input:pat_param| $list:expr;)*) => {$(
        impl<'py> IntoPyObject<'py> for Listed<$kind> {
            type Target = PyAny;
            type Output = Bound<'py, PyAny>;
            type Error = PyErr;

            fn into_pyobject(self, $py: Python<'py>) -> PyResult<Self::Output> {
                let Self($input) = self;
                $list
            }
        }
    )*};
}

listed! {
    Sequence: |py, period| List(period.iter()).into_pyobject(py);
    Word: |py, word| List(word.iter()).into_pyobject(py);
    Joint<Sequence>: |py, all| PyList::new(py, all.into_members().into_iter().map(Listed)).map(Bound::into_any);
    Joint<Word>: |py, all| PyList::new(py, all.into_members().into_iter().map(Listed)).map(Bound::into_any);
}

fn with_errors<I>((point, errors): (CriticalPoint, I)) -> ((usize, usize), Listed<I>) {
    (pair(point), Listed(errors))
}

/// Puts a question to periods or to words, each alone or all together, as the call's options say. This is a macro
/// because a closure cannot be generic.
macro_rules! either {
    (with costs, $call:expr, |$input:ident, $analyzer:ident| $answer:expr) => {
        match $call {
            call if call.has_costs() => call.with_costs(|$input, $analyzer| $answer),
            call => either!(call, |$input, $analyzer| $answer),
        }
    };
    ($call:expr, |$input:ident, $analyzer:ident| $answer:expr) => {
        match $call {
            call if call.options.joint => {
                call.joint(|$input, $analyzer| $answer, |$input, $analyzer| $answer)
            }
            call => call.either(|$input, $analyzer| $answer, |$input, $analyzer| $answer),
        }
    };
}

/// The length of the shortest register that produces `s`.
///
/// >>> linear_complexity([0, 0, 1, 0, 1, 1, 1], 2)
/// 3
#[pyfunction]
#[pyo3(signature = (s, field = None, **options))]
pub fn linear_complexity<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    Call::allowing_costs(s, field, options)?.complexities(0)
}

/// The least linear complexity that changing at most `k` symbols can give.
///
/// >>> k_error_complexity("111000", 1, 5)
/// 3
#[pyfunction]
#[pyo3(signature = (s, k, field = None, **options))]
pub fn k_error_complexity<'py>(
    s: &Object<'py>,
    k: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    // The algorithm as printed is no method of an analyzer's.
    if let Some(options) = options
        && options.get_item("method")?.is_some_and(|method| method.eq("zhou-xu").unwrap_or(false))
    {
        options.del_item("method")?;
        return printed_bound(s, k, field, Some(options));
    }
    Call::allowing_costs(s, field, options)?.complexities(whole("k", k)?)
}

/// The fewest changes that reach the k-error complexity, as `((changes, complexity), errors)`.
/// Adding `errors` to `s` gives a sequence of that complexity.
///
/// >>> error_sequence("01010111", 1, 2)
/// ((1, 2), [0, 0, 0, 0, 0, 0, 1, 0])
#[pyfunction]
#[pyo3(signature = (s, k, field = None, **options))]
pub fn error_sequence<'py>(
    s: &Object<'py>,
    k: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let k: usize = whole("k", k)?;
    either!(with costs, Call::allowing_costs(s, field, options)?, |input, analyzer| input
        .error_sequence(k, analyzer)
        .map(with_errors))
}

/// The least k that brings the complexity to `target` or below, as `(k, complexity)`.
///
/// >>> min_errors("01010111", 4, 2)
/// (1, 2)
#[pyfunction]
#[pyo3(signature = (s, target, field = None, **options))]
pub fn min_errors<'py>(
    s: &Object<'py>,
    target: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let target: usize = whole("target", target)?;
    either!(with costs, Call::allowing_costs(s, field, options)?, |input, analyzer| input
        .min_errors(target, analyzer)
        .map(pair))
}

/// The same as `min_errors`, with the errors as `error_sequence` gives them.
///
/// >>> min_error_sequence("0111", 1, 2)
/// ((1, 1), [1, 0, 0, 0])
#[pyfunction]
#[pyo3(signature = (s, target, field = None, **options))]
pub fn min_error_sequence<'py>(
    s: &Object<'py>,
    target: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let target: usize = whole("target", target)?;
    either!(with costs, Call::allowing_costs(s, field, options)?, |input, analyzer| input
        .min_error_sequence(target, analyzer)
        .map(with_errors))
}

/// A list of `(k, complexity)` for k = 0, and for each k up to `max_k` at which the complexity falls.
///
/// >>> spectrum("01010111", 2)
/// [(0, 8), (1, 2), (3, 1), (5, 0)]
#[pyfunction]
#[pyo3(signature = (s, field = None, *, max_k = None, **options))]
pub fn spectrum<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    max_k: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let max_k: usize = max_k.map_or(Ok(usize::MAX), |max_k| whole("max_k", max_k))?;
    either!(with costs, Call::allowing_costs(s, field, options)?, |input, analyzer| {
        Ok(Pairs(input.spectrum_up_to(max_k, analyzer)?, |spectrum| {
            Box::new(spectrum.points().iter().copied().map(pair))
        }))
    })
}

/// Proved bounds, as a list of `(k, least, most)` for k = 0 and each k at which either changes.
/// A limit or the timeout ends the work, and is no error.
///
/// >>> spectrum_bounds("0111", 2)
/// [(0, 4, 4), (1, 1, 1), (3, 0, 0)]
#[pyfunction]
#[pyo3(signature = (s, field = None, *, max_k = None, **options))]
pub fn spectrum_bounds<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    max_k: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let max_k: usize = max_k.map_or(Ok(usize::MAX), |max_k| whole("max_k", max_k))?;
    either!(Call::new(s, field, options)?, |input, analyzer| {
        Ok(input.spectrum_bounds_up_to(max_k, analyzer)?.rows().collect::<Vec<_>>())
    })
}

/// The monic polynomial of a shortest recurrence, as a list with its constant first.
///
/// >>> minimal_polynomial("0010111", 2)
/// [1, 1, 0, 1]
#[pyfunction]
#[pyo3(signature = (s, field = None, **options))]
pub fn minimal_polynomial<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    either!(Call::new(s, field, options)?, |input, analyzer| {
        Ok(List(input.minimal_polynomial(analyzer)?.into_coefficients()))
    })
}

/// The minimal polynomial's irreducible factors, as a list of `(coefficients, multiplicity)`.
///
/// >>> irreducible_factors("0011", 2)
/// [([1, 1], 3)]
#[pyfunction]
#[pyo3(signature = (s, field = None, **options))]
pub fn irreducible_factors<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let listed =
        |factor: &Irreducible| (List(factor.coefficients().to_vec()), factor.multiplicity());
    Call::new(s, field, options)?.either(
        |sequence, analyzer| {
            Ok(sequence.irreducible_factors(analyzer)?.iter().map(listed).collect::<Vec<_>>())
        },
        |word, analyzer| {
            let factors = word.register(analyzer)?.irreducible_factors(analyzer)?;
            Ok(factors
                .iter()
                .map(|(factor, times)| (factor.coefficients().to_vec(), *times))
                .collect::<Vec<_>>())
        },
    )
}

/// A list of `(length, complexity)` for each prefix of a word at which the complexity rises.
///
/// >>> profile("110101", 2)
/// [(1, 1), (3, 2), (5, 3)]
#[pyfunction]
#[pyo3(signature = (s, field = None, **options))]
pub fn profile<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    Call::new(s, field, options)?.words(|word, analyzer| {
        Ok(Pairs(word.profile(analyzer)?, |profile| Box::new(profile.rises())))
    })
}

/// A shortest `Register` that produces a word as it is. With `joint=True` the answer is
/// `(registers, unique)`: a register for each word, all with one polynomial, and whether no other is as short.
///
/// >>> shortest_register("0010111", 2)
/// Register(2, [1, 1, 0, 1], [0, 0, 1])
#[pyfunction]
#[pyo3(signature = (s, field = None, *, galois = None, **options))]
pub fn shortest_register<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    galois: Option<&str>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let mut call = Call::new(s, field, options)?;
    let galois = Galois::new(galois, call.field())?;
    let in_form = |register| Register(register, galois);
    if !call.options.joint {
        return call.words(|word, analyzer| word.register(analyzer).map(in_form));
    }
    call.options.word = true;
    call.joint(
        |_, _| Ok(()),
        |words, analyzer| {
            let recurrence = words.recurrence(analyzer)?;
            let registers =
                words.registers(recurrence.coefficients()).map(|register| register.map(in_form));
            Ok((registers.collect::<Result<Vec<Register>, _>>()?, recurrence.is_unique()))
        },
    )
}

/// The register behind a word that may have errors, as a `Recovery`.
///
/// `polynomial` gives the taps if they are known, or `connection` gives them in delays: each as text, as a
/// `galois.Poly`, or as a list with the constant first.
/// An unknown symbol is `None`, `?` in a string, or a masked element. It raises
/// `NoRegisterError` after about five seconds, unless `timeout` or `max_work` allows more.
///
/// >>> recover("0010111" * 9 + "0110111" + "0010111" * 9, 2).errors
/// [(64, 1)]
#[pyfunction]
#[pyo3(signature = (s, field = None, *, max_length = None, polynomial = None, connection = None, galois = None, **options))]
pub fn recover<'py>(
    s: &Object<'py>,
    field: Given<'_, 'py>,
    max_length: Given<'_, 'py>,
    polynomial: Given<'_, 'py>,
    connection: Given<'_, 'py>,
    galois: Option<&str>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let mut carried = Carried::default();
    if polynomial.is_some() && connection.is_some() {
        return Err(PyValueError::new_err("give polynomial or connection, and not both"));
    }
    let taps: Option<Written> =
        polynomial.or(connection).map(|taps| Written::new(taps, &mut carried)).transpose()?;
    let max_length: usize =
        max_length.map_or(Ok(usize::MAX), |length| whole("max_length", length))?;
    let mut call = Call::with_unknown(s, field, options, carried)?;
    call.refuse_costs()?;
    let galois = Galois::new(galois, call.field())?;
    let taps = taps
        .map(|taps| taps.taps(call.field(), connection.is_some(), call.most_symbols()))
        .transpose()?;
    let mut wanted = RecoverOptions::default().with_max_length(max_length);
    wanted = taps.as_deref().map_or(wanted, |taps| wanted.with_polynomial(taps));
    if call.options.timeout.is_some() || call.options.max_work.is_some() {
        wanted = wanted.with_work(*call.options.max_work.get_or_insert(u64::MAX));
    }
    call.captures(|(word, unknown), analyzer| {
        word.recover_with(wanted.with_unknown(unknown), analyzer)
            .map(|found| Recovery { found, galois })
    })
}

/// What Zhou and Xu's algorithm gives as printed, which is only an upper bound.
///
/// >>> printed_bound("111000", 1, 5)
/// 4
#[pyfunction]
#[pyo3(signature = (s, k, field = None, **options))]
pub fn printed_bound<'py>(
    s: &Object<'py>,
    k: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let k: usize = whole("k", k)?;
    Call::new(s, field, options)?.periods(|sequence, analyzer| sequence.printed_bound(k, analyzer))
}

/// Every fold on the way to the k-error complexity of a period that has a fast method, as a list of
/// `(level, fold, floor, adds, verdict)`.
///
/// >>> sum(adds for *_, adds, verdict in explain("111000", 1, 5) if verdict == "Taken")
/// 3
#[pyfunction]
#[pyo3(signature = (s, k, field = None, **options))]
pub fn explain<'py>(
    s: &Object<'py>,
    k: &Object<'py>,
    field: Given<'_, 'py>,
    options: Option<&Keywords<'py>>,
) -> Answer<'py> {
    let k: usize = whole("k", k)?;
    let listed = |step: &Step| {
        (
            step.level(),
            step.fold().to_string(),
            step.floor(),
            step.adds(),
            format!("{:?}", step.verdict()),
        )
    };
    Call::new(s, field, options)?.periods(|sequence, analyzer| {
        Ok(sequence.explain(k, analyzer)?.1.iter().map(listed).collect::<Vec<_>>())
    })
}

/// The periods nearest to `near` that have a fast method: three below, `near` if it has one, and three above.
///
/// >>> periods(2, 20)
/// [16, 18, 19, 20, 22, 24, 25]
#[pyfunction]
pub fn periods(field: &Object<'_>, near: &Object<'_>) -> PyResult<Vec<usize>> {
    let (field, near): (u32, usize) =
        (crate::options::field(Some(field), None, None)?.order(), whole("near", near)?);
    let (below, above) =
        (Method::below(field, near).map_err(plain)?, Method::above(field, near).map_err(plain)?);
    let mut all: Vec<usize> = below
        .take(3)
        .chain(Method::of(field, near))
        .chain(above.take(3))
        .map(|method| method.period())
        .collect();
    all.sort_unstable();
    Ok(all)
}
