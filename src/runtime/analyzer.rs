//! The questions, and the choice of a way to answer each.

use super::engine::Engine;
use super::enumerate::{Enumeration, Found, Until};
use super::euclid::Euclid;
use super::limits::zeros;
use super::method::{Kind, refusal};
use super::solver::Question;
use super::{Limits, Method, Polynomial, Sequence};
use crate::{Backend, CriticalPoint, Error, Spectrum, Step};
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

/// Answers questions about sequences of any field and period, and keeps its memory between them.
///
/// Every question may fail with [`Error::Memory`] or [`Error::Work`] if the job is past the
/// [`Limits`], with [`Error::OutOfMemory`], or with [`Error::NoFastMethod`] if the period has no
/// fast method and the slow one does not apply or would take too long.
///
/// ```
/// use lincomplex::runtime::{Analyzer, Sequence};
///
/// let (mut analyzer, sequence) = (Analyzer::new(), Sequence::new(5, &[1, 1, 1, 0, 0, 0])?);
/// assert_eq!(analyzer.linear_complexity(&sequence)?, 4);
/// assert_eq!(analyzer.spectrum(&sequence)?.at(1), 3);
/// assert_eq!(analyzer.min_errors(&sequence, 0)?.k(), 3);
///
/// let (point, errors) = analyzer.error_sequence(&sequence, 1)?;
/// assert_eq!((point.complexity(), errors.nonzero().count()), (3, 1));
/// # Ok::<(), lincomplex::Error>(())
/// ```
pub struct Analyzer {
    engine: Engine,
    progress: Box<dyn FnMut(u64, u64) + Send>,
}

#[allow(clippy::missing_errors_doc, reason = "the type lists the errors that all questions share")]
impl Analyzer {
    /// An analyzer with the default limits, on one thread.
    pub fn new() -> Self {
        Self::with_limits(Limits::default())
    }

    /// An analyzer with these limits, on one thread.
    pub fn with_limits(limits: Limits) -> Self {
        Self { engine: Engine::new(limits), progress: Box::new(|_, _| {}) }
    }

    /// Runs later jobs on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.engine.backend = backend;
    }

    /// Lets one long sequence use up to this many threads of the current `rayon` pool. For many
    /// short ones, give each thread an analyzer of its own.
    #[cfg(feature = "rayon")]
    pub fn set_threads(&mut self, threads: usize) {
        self.engine.set_threads(threads.clamp(1, 256));
    }

    /// Calls `progress` during an exhaustive search, with the candidates tried and those in view.
    pub fn on_progress(&mut self, progress: impl FnMut(u64, u64) + Send + 'static) {
        self.progress = Box::new(progress);
    }

    /// The length of the shortest linear recurrence that the periodic sequence satisfies.
    pub fn linear_complexity(&mut self, sequence: &Sequence) -> Result<usize, Error> {
        match sequence.method {
            Ok(method) => self.engine.ask(sequence, method, Question::Complexity { k: 0 }),
            Err(_) => Ok(self.euclid(sequence, 0)?.run(&sequence.bytes, &mut [])),
        }
    }

    /// The least linear complexity that changing at most `k` symbols of each period can give.
    pub fn k_error_complexity(&mut self, sequence: &Sequence, k: usize) -> Result<usize, Error> {
        match self.ask(sequence, Question::Complexity { k }, Until::Changes(k))? {
            Answer::Tree(complexity) => Ok(complexity),
            Answer::Search(found) => Ok(last(&found).complexity()),
        }
    }

    /// The fewest changes that reach the k-error complexity: their number with that complexity,
    /// and the sequence to add.
    pub fn error_sequence(
        &mut self,
        sequence: &Sequence,
        k: usize,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        self.engine.limits.admit(sequence.bytes.len() as u64, 0)?;
        let (mut errors, mut changes) = (sequence.zeroed()?, 0);
        let question = Question::Errors { k, errors: &mut errors.bytes, changes: &mut changes };
        match self.ask(sequence, question, Until::Changes(k))? {
            Answer::Tree(complexity) => Ok((CriticalPoint::new(changes, complexity), errors)),
            Answer::Search(found) => Ok(apply(&found, errors)),
        }
    }

    /// The least k that brings the complexity to `target` or below, and the k-error complexity.
    pub fn min_errors(
        &mut self,
        sequence: &Sequence,
        target: usize,
    ) -> Result<CriticalPoint, Error> {
        match self.ask(sequence, Question::LeastK { target }, Until::Complexity(target))? {
            Answer::Tree(k) => Ok(CriticalPoint::new(k, self.k_error_complexity(sequence, k)?)),
            Answer::Search(found) => Ok(last(&found)),
        }
    }

    /// Like [`min_errors`](Self::min_errors), with the sequence to add.
    pub fn min_error_sequence(
        &mut self,
        sequence: &Sequence,
        target: usize,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        match self.ask(sequence, Question::LeastK { target }, Until::Complexity(target))? {
            Answer::Tree(k) => self.error_sequence(sequence, k),
            Answer::Search(found) => Ok(apply(&found, sequence.zeroed()?)),
        }
    }

    /// The k-error complexity for every k.
    pub fn spectrum(&mut self, sequence: &Sequence) -> Result<Spectrum<Vec<CriticalPoint>>, Error> {
        let mut points = Vec::new();
        match self.ask(sequence, Question::Spectrum(&mut points), Until::End)? {
            Answer::Tree(0) => {
                Err(Error::OutOfMemory { needed: 2 * size_of_val(points.as_slice()) as u64 })
            }
            Answer::Tree(len) => {
                points.truncate(len);
                Ok(Spectrum(points))
            }
            Answer::Search(found) => Ok(Spectrum(found.points)),
        }
    }

    /// The minimal polynomial.
    pub fn minimal_polynomial(&mut self, sequence: &Sequence) -> Result<Polynomial, Error> {
        let (mut factorization, most) = (None, sequence.period() as u64 + 1);
        let Ok(method) = sequence.method else {
            let mut euclid = self.euclid(sequence, 4 * most)?;
            let mut coefficients = zeros(most)?;
            let degree = euclid.run(&sequence.bytes, &mut coefficients);
            coefficients.truncate(degree + 1);
            return Ok(Polynomial { coefficients, factorization });
        };
        let len =
            self.engine.ask(sequence, method, Question::Polynomial(&mut factorization))? as u64 + 1;
        self.engine.limits.admit(4 * len, 0)?;
        let mut coefficients = zeros(len)?;
        factorization
            .map(|product| product.coefficients(&mut coefficients).map(drop))
            .transpose()?;
        Ok(Polynomial { coefficients, factorization })
    }

    /// The k-error complexity, and every fold at every level of the path to it. This needs a fast
    /// method.
    pub fn explain(&mut self, sequence: &Sequence, k: usize) -> Result<(usize, Vec<Step>), Error> {
        let (method, mut steps) = (Method::of(sequence.field(), sequence.period())?, Vec::new());
        Ok((self.engine.ask(sequence, method, Question::Explain { k, steps: &mut steps })?, steps))
    }

    /// For a period with no fast method.
    fn euclid(&self, sequence: &Sequence, output: u64) -> Result<Euclid, Error> {
        if !sequence.has_prime_field() {
            // The answer would depend on the modulus, which the symbols do not tell.
            Method::of(sequence.field(), sequence.period())?;
        }
        let (memory, work) = Euclid::estimate(sequence.field(), sequence.period());
        self.engine
            .limits
            .admit(memory + output, work)
            .map_err(|error| with_cause(sequence, error))?;
        Euclid::new(self.engine.backend.0, sequence.alphabet(), sequence.period())
    }

    fn ask(
        &mut self,
        sequence: &Sequence,
        question: Question<'_>,
        until: Until,
    ) -> Result<Answer, Error> {
        let Ok(method) = sequence.method else {
            return self.search_any(sequence, until).map(Answer::Search);
        };
        match self.engine.ask(sequence, method, question) {
            // Where the tables grow like q^(p/2), a small k is quicker by trial.
            Err(refused @ (Error::Work { .. } | Error::Memory { .. }))
                if method.kind == Kind::Modular =>
            {
                self.search_modular(sequence, method, until)
                    .map(Answer::Search)
                    .map_err(|_| refused)
            }
            answer => answer.map(Answer::Tree),
        }
    }

    fn search_any(&mut self, sequence: &Sequence, until: Until) -> Result<Found, Error> {
        let mut euclid = self.euclid(sequence, 0)?;
        let measure = &mut |symbols: &[u8]| Ok(euclid.run(symbols, &mut []));
        let (limits, steps) =
            (self.engine.limits, Euclid::estimate(sequence.field(), sequence.period()).1);
        let found = Enumeration { sequence, limits, measure, steps, progress: &mut self.progress }
            .run(until);
        found.map_err(|error| with_cause(sequence, error))
    }

    fn search_modular(
        &mut self,
        sequence: &Sequence,
        method: Method,
        until: Until,
    ) -> Result<Found, Error> {
        let (limits, steps) = (self.engine.limits, 1000 + sequence.period() as u64);
        let measure = &mut |symbols: &[u8]| {
            self.engine.ask_bytes(sequence, method, symbols, Question::Complexity { k: 0 })
        };
        Enumeration { sequence, limits, measure, steps, progress: &mut self.progress }.run(until)
    }
}

enum Answer {
    /// The number that the [`Question`] asks for.
    Tree(usize),
    Search(Found),
}

fn last(found: &Found) -> CriticalPoint {
    *found.points.last().expect("a search finds a point")
}

fn apply(found: &Found, mut errors: Sequence) -> (CriticalPoint, Sequence) {
    found.changes.iter().for_each(|&(position, amount)| errors.bytes[position] = amount);
    (last(found), errors)
}

/// Adds to a refusal why the slow method was needed.
fn with_cause(sequence: &Sequence, error: Error) -> Error {
    match (error, sequence.method) {
        (Error::Work { needed, .. }, Err(obstacle)) => {
            refusal(sequence.field(), sequence.period(), obstacle, Some(needed))
        }
        _ => error,
    }
}

impl Default for Analyzer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Analyzer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analyzer")
            .field("limits", &self.engine.limits)
            .field("backend", &self.engine.backend)
            .finish_non_exhaustive()
    }
}
