//! Putting one question to each row of the input.

use crate::errors::{in_batch, plain};
use crate::input::{Input, Row};
use crate::job;
use crate::meaning::Carried;
use crate::memory::{reserve, try_collect};
use crate::options::{Object, Options};
use lincomplex::Error;
use lincomplex::runtime::{Analyzer, Field, Joint, Sequence, Word};
use pyo3::exceptions::PyValueError;
use pyo3::types::{PyDict, PyList};
use pyo3::{IntoPyObjectExt, prelude::*};

pub type Given<'a, 'py> = Option<&'a Object<'py>>;
pub type Keywords<'py> = Bound<'py, PyDict>;
pub type Answer<'py> = PyResult<Object<'py>>;

/// A question about one period or word, which any thread may put.
pub trait Ask<S, T>: Fn(&S, &mut Analyzer) -> Result<T, Error> + Send + Sync {}

impl<S, T, F: Fn(&S, &mut Analyzer) -> Result<T, Error> + Send + Sync> Ask<S, T> for F {}

/// The arguments of one call.
pub struct Call<'py> {
    py: Python<'py>,
    input: Input,
    pub options: Options,
}

impl<'py> Call<'py> {
    pub fn new(
        symbols: &Object<'py>,
        field: Given<'_, 'py>,
        keywords: Option<&Keywords<'py>>,
    ) -> PyResult<Self> {
        let call: Self = Self::with_unknown(symbols, field, keywords, Carried::default())?;
        Ok(Self { input: call.input.all_known()?, ..call })
    }

    /// Takes the arguments of a question that allows unknown symbols. `carried` is from its other arguments.
    pub fn with_unknown(
        symbols: &Object<'py>,
        field: Given<'_, 'py>,
        keywords: Option<&Keywords<'py>>,
        carried: Carried,
    ) -> PyResult<Self> {
        let options: Options = Options::new(keywords)?;
        Ok(Self {
            py: symbols.py(),
            input: Input::new(symbols, field, &options, carried)?,
            options,
        })
    }

    /// Asks about each period or each word, as the options say.
    pub fn either<T: IntoPyObject<'py> + Send, U: IntoPyObject<'py> + Send>(
        self,
        of_period: impl Ask<Sequence, T>,
        of_word: impl Ask<Word, U>,
    ) -> Answer<'py> {
        if self.options.word { self.words(of_word) } else { self.periods(of_period) }
    }

    /// Asks once, about all periods or all words together.
    pub fn joint<T: IntoPyObject<'py> + Send, U: IntoPyObject<'py> + Send>(
        self,
        of_periods: impl Ask<Joint<Sequence>, T>,
        of_words: impl Ask<Joint<Word>, U>,
    ) -> Answer<'py> {
        let Self { py, input, options } = self;
        if options.word {
            let words = Joint::of_words(loaded(py, input, Row::word)?).map_err(plain)?;
            job::run(py, &options, |analyzer| of_words(&words, analyzer))?.into_bound_py_any(py)
        } else {
            let periods = Joint::of_periods(loaded(py, input, Row::sequence)?).map_err(plain)?;
            job::run(py, &options, |analyzer| of_periods(&periods, analyzer))?.into_bound_py_any(py)
        }
    }

    pub fn words<T: IntoPyObject<'py> + Send>(self, ask: impl Ask<Word, T>) -> Answer<'py> {
        self.answer(Row::word, one_by_one(ask))
    }

    /// Asks about words, each with its unknown positions.
    pub fn captures<T: IntoPyObject<'py> + Send>(
        self,
        ask: impl Ask<(Word, Vec<usize>), T>,
    ) -> Answer<'py> {
        self.answer(Row::capture, one_by_one(ask))
    }

    pub fn periods<T: IntoPyObject<'py> + Send>(self, ask: impl Ask<Sequence, T>) -> Answer<'py> {
        if self.options.word {
            return Err(PyValueError::new_err("this question is only for periods"));
        }
        self.answer(Row::sequence, one_by_one(ask))
    }

    /// Asks for the k-error complexities, of periods by the batch call.
    pub fn complexities(self, k: usize) -> Answer<'py> {
        /// No complexity is so large, so this marks the rows that a failed batch did not reach.
        const UNANSWERED: usize = usize::MAX;
        if self.options.joint {
            return self.joint(
                |all, analyzer| all.k_error_complexity(k, analyzer),
                |all, analyzer| all.k_error_complexity(k, analyzer),
            );
        } else if self.options.word {
            return self.words(|word, analyzer| word.k_error_complexity(k, analyzer));
        }
        self.answer(Row::sequence, |all, found, analyzer| {
            found.resize(all.len(), UNANSWERED);
            let outcome: Result<(), Error> = analyzer.k_error_complexities(all, k, found);
            found.truncate(found.partition_point(|&complexity| complexity != UNANSWERED));
            outcome
        })
    }

    pub fn field(&self) -> Field {
        self.input.field
    }

    /// Loads the rows, and has `ask` add an answer for each to a list.
    fn answer<S: Sync, T: IntoPyObject<'py> + Send>(
        self,
        load: fn(Row, Field) -> Result<S, Error>,
        ask: impl FnOnce(&[S], &mut Vec<T>, &mut Analyzer) -> Result<(), Error> + Send,
    ) -> Answer<'py> {
        let Self { py, input, options } = self;
        if options.joint {
            return Err(PyValueError::new_err("this question has no joint form; leave out joint"));
        }
        let is_batch: bool = input.is_batch;
        let all: Vec<S> = loaded(py, input, load)?;
        let mut answers: Vec<T> = Vec::new();
        reserve(&mut answers, all.len())?;
        match job::run(py, &options, |analyzer| ask(&all, &mut answers, analyzer)) {
            Err(error) if is_batch => Err(in_batch(py, error, answers.len(), answers)),
            Err(error) => Err(error),
            Ok(()) if is_batch => answers.into_bound_py_any(py),
            Ok(()) => answers.pop().into_bound_py_any(py),
        }
    }
}

fn loaded<S>(
    py: Python<'_>,
    input: Input,
    load: fn(Row, Field) -> Result<S, Error>,
) -> PyResult<Vec<S>> {
    let Input { field, rows, is_batch } = input;
    let placed = |error: PyErr, row: usize| {
        if is_batch { in_batch(py, error, row, PyList::empty(py)) } else { error }
    };
    try_collect(
        rows.into_iter()
            .zip(0..)
            .map(|(row, at)| load(row, field).map_err(|error| placed(plain(error), at))),
    )
}

fn one_by_one<S, T>(
    ask: impl Ask<S, T>,
) -> impl FnOnce(&[S], &mut Vec<T>, &mut Analyzer) -> Result<(), Error> + Send {
    move |all, answers, analyzer| {
        all.iter().try_for_each(|one| ask(one, analyzer).map(|answer| answers.push(answer)))
    }
}
