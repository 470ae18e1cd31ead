//! Putting one question to each row of the input.

use crate::errors::{in_batch, plain};
use crate::input::{Input, Row};
use crate::job;
use crate::meaning::Carried;
use crate::memory::{reserve, try_collect};
use crate::object::Object;
use crate::options::Options;
use lincomplex::Error;
use lincomplex::runtime::{Analyzer, Costs, Field, Joint, Sequence, WithCosts, Word};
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
        let call = Self::with_unknown(symbols, field, keywords, Carried::default())?;
        call.refuse_costs()?;
        Ok(Self { input: call.input.all_known()?, ..call })
    }

    /// Takes the arguments of a question that allows costs and unknown symbols, as long as it is about single periods.
    pub fn allowing_costs(
        symbols: &Object<'py>,
        field: Given<'_, 'py>,
        keywords: Option<&Keywords<'py>>,
    ) -> PyResult<Self> {
        let call = Self::with_unknown(symbols, field, keywords, Carried::default())?;
        if !call.options.word && !call.options.joint {
            return Ok(call);
        }
        call.refuse_costs()?;
        Ok(Self { input: call.input.all_known()?, ..call })
    }

    pub fn refuse_costs(&self) -> PyResult<()> {
        self.options.costs.is_none().then_some(()).ok_or_else(|| {
            PyValueError::new_err("costs are for the complexity, errors and spectrum of a period, without word or joint")
        })
    }

    /// Tells whether the question is one for [`with_costs`](Self::with_costs).
    pub fn has_costs(&self) -> bool {
        let is_single = !self.options.word && !self.options.joint;
        is_single && (self.options.costs.is_some() || self.input.rows.iter().any(Row::has_unknown))
    }

    /// Asks about each period with the costs. An unknown symbol is a zero that costs nothing to change.
    pub fn with_costs<T: IntoPyObject<'py> + Send>(
        mut self,
        ask: impl Fn(WithCosts<'_>, &mut Analyzer) -> Result<T, Error> + Send + Sync,
    ) -> Answer<'py> {
        let given = self.options.costs.take();
        let ask = move |(sequence, unknown): &(Sequence, Vec<usize>), analyzer: &mut Analyzer| {
            let mut costs = Costs::new(sequence.period())?;
            if let Some(given) = &given {
                costs.load(&given.iter().map(|cost| cost.unwrap_or(0)).collect::<Vec<_>>())?;
                (0..given.len())
                    .filter(|&at| given[at].is_none())
                    .try_for_each(|at| costs.fix(at))?;
            }
            unknown.iter().try_for_each(|&at| costs.set(at, 0))?;
            ask(sequence.with_costs(&costs), analyzer)
        };
        self.answer(|row, field| row.with_unknown(field, Row::sequence), one_by_one(ask))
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
        self.answer(|row, field| row.with_unknown(field, Row::word), one_by_one(ask))
    }

    pub fn periods<T: IntoPyObject<'py> + Send>(self, ask: impl Ask<Sequence, T>) -> Answer<'py> {
        if self.options.word {
            return Err(PyValueError::new_err("this question is only for periods"));
        }
        self.answer(Row::sequence, one_by_one(ask))
    }

    /// Asks for the k-error complexities, of periods by the batch call.
    pub fn complexities(self, k: usize) -> Answer<'py> {
        if self.has_costs() {
            return self.with_costs(|period, analyzer| period.k_error_complexity(k, analyzer));
        } else if self.options.joint {
            return self.joint(
                |all, analyzer| all.k_error_complexity(k, analyzer),
                |all, analyzer| all.k_error_complexity(k, analyzer),
            );
        } else if self.options.word {
            return self.words(|word, analyzer| word.k_error_complexity(k, analyzer));
        }
        let Self { py, input: Input { field, rows, is_batch }, options } = self;
        finish(py, &options, is_batch, rows.len(), |found, analyzer| {
            in_groups(rows, field, k, found, analyzer)
        })
    }

    pub fn field(&self) -> Field {
        self.input.field
    }

    /// Returns a number of symbols that no row exceeds.
    pub fn most_symbols(&self) -> usize {
        self.input.rows.iter().map(Row::most_symbols).max().unwrap_or(0)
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
        finish(py, &options, is_batch, all.len(), |answers, analyzer| ask(&all, answers, analyzer))
    }
}

/// Runs a job that adds an answer for each of so many rows to a list, and returns that list or its only answer.
fn finish<'py, T: IntoPyObject<'py> + Send>(
    py: Python<'py>,
    options: &Options,
    is_batch: bool,
    rows: usize,
    ask: impl FnOnce(&mut Vec<T>, &mut Analyzer) -> Result<(), Error> + Send,
) -> Answer<'py> {
    let mut answers = Vec::new();
    reserve(&mut answers, rows)?;
    match job::run(py, options, |analyzer| ask(&mut answers, analyzer)) {
        Err(error) if is_batch => Err(in_batch(py, error, answers.len(), answers)),
        Err(error) => Err(error),
        Ok(()) if is_batch => answers.into_bound_py_any(py),
        Ok(()) => answers.pop().into_bound_py_any(py),
    }
}

/// Adds the k-error complexity of each row to a list, up to the first that fails. The rows pass in groups through the
/// same few sequences, since allocating a short one takes longer than answering it.
fn in_groups(
    rows: Vec<Row>,
    field: Field,
    k: usize,
    found: &mut Vec<usize>,
    analyzer: &mut Analyzer,
) -> Result<(), Error> {
    const GROUP: usize = 256;
    /// No complexity is so large, so this marks the rows that a failed batch did not reach.
    const UNANSWERED: usize = usize::MAX;
    let (mut rows, mut group) = (rows.into_iter(), Vec::new());
    while rows.len() > 0 {
        let mut len = 0;
        let loaded = rows.by_ref().take(GROUP).try_for_each(|row| {
            match group.get_mut(len) {
                Some(sequence) => row.load_into(sequence)?,
                None => group.push(row.sequence(field)?),
            }
            len += 1;
            Ok(())
        });
        let start = found.len();
        found.resize(start + len, UNANSWERED);
        let answered = analyzer.k_error_complexities(&group[..len], k, &mut found[start..]);
        found.truncate(found.partition_point(|&complexity| complexity != UNANSWERED));
        answered.and(loaded)?;
    }
    Ok(())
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
