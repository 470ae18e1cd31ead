//! Putting one question to each row of the input.

use crate::errors::plain;
use crate::input::{Input, Row};
use crate::job;
use crate::meaning::Carried;
use crate::options::{Object, Options};
use lincomplex::Error;
use lincomplex::runtime::{Analyzer, Field, Sequence, Word};
use pyo3::exceptions::PyValueError;
use pyo3::types::PyDict;
use pyo3::{IntoPyObjectExt, prelude::*};

pub type Given<'a, 'py> = Option<&'a Object<'py>>;
pub type Keywords<'py> = Bound<'py, PyDict>;
pub type Answer<'py> = PyResult<Object<'py>>;

/// A question about one period or word, which any thread may put.
pub trait Ask<S, T>: Fn(&S, &mut Analyzer) -> Result<T, Error> + Sync {}

impl<S, T, F: Fn(&S, &mut Analyzer) -> Result<T, Error> + Sync> Ask<S, T> for F {}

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

    /// Asks about periods or words, as the options say.
    pub fn either<T: IntoPyObject<'py> + Send>(
        self,
        of_period: impl Ask<Sequence, T>,
        of_word: impl Ask<Word, T>,
    ) -> Answer<'py> {
        if self.options.word { self.words(of_word) } else { self.periods(of_period) }
    }

    pub fn words<T: IntoPyObject<'py> + Send>(self, ask: impl Ask<Word, T>) -> Answer<'py> {
        self.answer(Row::word, |words, analyzer| {
            words.iter().map(|word| ask(word, analyzer)).collect()
        })
    }

    /// Asks about words, each with its unknown positions.
    pub fn captures<T: IntoPyObject<'py> + Send>(
        self,
        ask: impl Ask<(Word, Vec<usize>), T>,
    ) -> Answer<'py> {
        self.answer(Row::capture, |all, analyzer| {
            all.iter().map(|capture| ask(capture, analyzer)).collect()
        })
    }

    pub fn periods<T: IntoPyObject<'py> + Send>(self, ask: impl Ask<Sequence, T>) -> Answer<'py> {
        if self.options.word {
            return Err(PyValueError::new_err("this question is only for periods"));
        }
        self.answer(Row::sequence, |all, analyzer| {
            all.iter().map(|sequence| ask(sequence, analyzer)).collect()
        })
    }

    /// Asks for the k-error complexities, of periods by the batch call.
    pub fn complexities(self, k: usize) -> Answer<'py> {
        if self.options.word {
            return self.words(|word, analyzer| word.k_error_complexity(k, analyzer));
        }
        self.answer(Row::sequence, |all, analyzer| {
            let mut found: Vec<usize> = vec![0; all.len()];
            analyzer.k_error_complexities(all, k, &mut found).map(|()| found)
        })
    }

    fn answer<S: Sync, T: IntoPyObject<'py> + Send>(
        self,
        load: fn(Row, Field) -> Result<S, Error>,
        ask: impl FnOnce(&[S], &mut Analyzer) -> Result<Vec<T>, Error> + Send,
    ) -> Answer<'py> {
        let Input { field, rows, is_batch } = self.input;
        let in_row = |at: usize, error: Error| match error {
            Error::Symbol { .. } if is_batch => PyValueError::new_err(format!("row {at}: {error}")),
            _ => plain(error),
        };
        let loaded = rows
            .into_iter()
            .enumerate()
            .map(|(at, row)| load(row, field).map_err(|error| in_row(at, error)));
        let all: Vec<S> = loaded.collect::<PyResult<_>>()?;
        let mut answers: Vec<T> = job::run(self.py, &self.options, |analyzer| ask(&all, analyzer))?;
        if is_batch {
            answers.into_bound_py_any(self.py)
        } else {
            answers.pop().into_bound_py_any(self.py)
        }
    }
}
