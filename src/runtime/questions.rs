//! The questions about a periodic sequence, each put to a tree of folds or read off a search.

use super::gate::Clock;
use super::planner::{Outcome, Question};
use super::points::Points;
use super::tree::{Subject, Tree};
use super::{Algorithm, Analyzer, Method, Polynomial, Sequence};
use crate::answer::price::Task;
use crate::decode::{Found, Until};
use crate::memory::zeros;
use crate::polynomial::Euclid;
use crate::price::Price;
use crate::search::Halt;
use crate::watch::Watch;
use crate::{CriticalPoint, Error, Factorization, Spectrum, Step};
use alloc::vec::Vec;

impl Question {
    #[inline]
    fn new(task: Task, until: Option<Until>) -> Self {
        Self { task, until, output: Price::default(), growth: 0 }
    }

    /// For one k. Without errors no search is needed.
    #[inline]
    fn within(k: usize, back: bool) -> Self {
        let task = if k == 0 { Task::Exact } else { Task::Search { walks: 1, back } };
        Self::new(task, Some(Until::Changes(k)))
    }

    /// For a target: one search finds the least k, and another what that reaches.
    fn down_to(target: usize, back: bool) -> Self {
        Self::new(Task::Search { walks: 2, back }, Some(Until::Complexity(target)))
    }

    fn with_output(self, output: Price) -> Self {
        Self { output, ..self }
    }
}

#[allow(clippy::missing_errors_doc, reason = "the type lists the errors that all questions share")]
impl Analyzer {
    /// The length of the shortest linear recurrence that the periodic sequence satisfies.
    pub fn linear_complexity(&mut self, sequence: &Sequence) -> Result<usize, Error> {
        self.k_error_complexity(sequence, 0)
    }

    /// The least linear complexity that changing at most `k` symbols of each period can give.
    pub fn k_error_complexity(&mut self, sequence: &Sequence, k: usize) -> Result<usize, Error> {
        if self.planner.wanted == Some(Algorithm::Exhaustive) {
            return Ok(self.exhaustive(sequence, k)?.0.complexity());
        } else if k == 0 && self.takes_euclid(sequence) {
            return self.euclid(sequence, Price::default(), |euclid, watch| {
                Ok(euclid.run(&sequence.unpacked(), &mut [], watch)?)
            });
        }
        let question = Question::within(k, false);
        Ok(
            match self
                .planner
                .answer(sequence, question, |tree, of, _| tree.k_error_complexity(of, k))?
            {
                Outcome::Folded(complexity) => complexity,
                Outcome::Decoded(found) => found.last().complexity(),
            },
        )
    }

    /// The fewest changes that reach the k-error complexity: their number with that complexity,
    /// and the sequence to add.
    pub fn error_sequence(
        &mut self,
        sequence: &Sequence,
        k: usize,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        if self.planner.wanted == Some(Algorithm::Exhaustive) {
            return self.exhaustive(sequence, k);
        }
        self.with_errors(sequence, Question::within(k, true), &|_, _| Ok(k))
    }

    /// The least k that brings the complexity to `target` or below, and the k-error complexity.
    pub fn min_errors(
        &mut self,
        sequence: &Sequence,
        target: usize,
    ) -> Result<CriticalPoint, Error> {
        let outcome =
            self.planner.answer(sequence, Question::down_to(target, false), |tree, mut of, _| {
                let k = tree.least_k(of.again(), target)?;
                Ok(CriticalPoint::new(k, tree.k_error_complexity(of, k)?))
            });
        Ok(match outcome? {
            Outcome::Folded(point) => point,
            Outcome::Decoded(found) => found.last(),
        })
    }

    /// Like [`min_errors`](Self::min_errors), with the sequence to add.
    pub fn min_error_sequence(
        &mut self,
        sequence: &Sequence,
        target: usize,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        self.with_errors(sequence, Question::down_to(target, true), &|tree, of| {
            tree.least_k(of, target)
        })
    }

    /// `budget` gives the k for a tree.
    fn with_errors(
        &mut self,
        sequence: &Sequence,
        question: Question,
        budget: &dyn Fn(&dyn Tree, Subject<'_>) -> Result<usize, Halt>,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        let question = question.with_output(sequence.price());
        let outcome = self.planner.answer(sequence, question, |tree, mut of, _| {
            let k = budget(tree, of.again())?;
            Ok(match sequence.zeroed() {
                Ok(mut errors) => Ok((tree.error_sequence(of, k, &mut errors.bytes)?, errors)),
                Err(error) => Err(error),
            })
        });
        match outcome? {
            Outcome::Folded(answer) => answer,
            Outcome::Decoded(found) => Ok((found.last(), sequence.sparse(&found.changes)?)),
        }
    }

    /// The k-error complexity for every k.
    pub fn spectrum(&mut self, sequence: &Sequence) -> Result<Spectrum<Vec<CriticalPoint>>, Error> {
        let (limit, growth) =
            (self.limits().memory(), Points::room_for(sequence.period() as u64 + 1));
        let question = Question { growth, ..Question::new(Task::Spectrum, Some(Until::End)) };
        let outcome = self.planner.answer(sequence, question, |tree, of, spare| {
            let mut points = Points::new(spare);
            Ok(match (tree.spectrum(of, &mut points)?, points.refused) {
                (Some(len), _) => {
                    points.all.truncate(len);
                    Ok(points.all)
                }
                (None, Some(needed)) => Err(Error::OutOfMemory { needed }),
                (None, None) => Err(Error::Memory { needed: limit - spare + growth, limit }),
            })
        });
        match outcome? {
            Outcome::Folded(points) => points.map(Spectrum),
            Outcome::Decoded(Found { points, .. }) => Ok(Spectrum(points)),
        }
    }

    /// The minimal polynomial.
    pub fn minimal_polynomial(&mut self, sequence: &Sequence) -> Result<Polynomial, Error> {
        if self.takes_euclid(sequence) {
            let most = sequence.period() as u64 + 1;
            return self.euclid(sequence, Price::of_memory(4 * most), |euclid, watch| {
                let mut coefficients = zeros(most)?;
                let degree = euclid.run(&sequence.unpacked(), &mut coefficients, watch)?;
                coefficients.truncate(degree + 1);
                Ok(Polynomial { coefficients, factorization: None })
            });
        }
        let expansion = Price { memory: 0, work: Factorization::price(sequence.period()).work };
        let question = Question::new(Task::Exact, None).with_output(expansion);
        let product = self
            .planner
            .fold_only(sequence, question, |tree, of, _| Ok(tree.minimal_polynomial(of)))?;
        self.planner.priced(
            Factorization::price(product.degree()),
            &mut Clock::default(),
            |_, _| {
                let mut coefficients = zeros(product.degree() as u64 + 1)?;
                product.coefficients(&mut coefficients)?;
                Ok(Polynomial { coefficients, factorization: Some(product) })
            },
        )
    }

    /// The k-error complexity, and every fold at every level of the path to it. This needs a fast
    /// method.
    pub fn explain(&mut self, sequence: &Sequence, k: usize) -> Result<(usize, Vec<Step>), Error> {
        // After the search, the path is priced and folded once more.
        let folds = Method::of(sequence.field(), sequence.period())?.most_folds();
        let question = Question::new(Task::Search { walks: 2, back: false }, None)
            .with_output(Price::of_memory((folds * size_of::<Step>()) as u64));
        self.planner.fold_only(sequence, question, |tree, of, _| {
            let mut steps = Vec::with_capacity(folds);
            Ok((tree.explain(of, k, &mut steps)?, steps))
        })
    }

    /// Whether a question without errors goes to Euclid's algorithm. A tree takes linear time, so
    /// it is the cheaper wherever there is one.
    fn takes_euclid(&self, sequence: &Sequence) -> bool {
        match self.planner.wanted {
            Some(Algorithm::Euclid) => true,
            Some(Algorithm::Folds) => false,
            _ => sequence.method.is_err(),
        }
    }

    fn euclid<T>(
        &mut self,
        sequence: &Sequence,
        output: Price,
        job: impl FnOnce(&mut Euclid, &mut Watch<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        sequence.need_prime_field()?;
        let (cpu, period) = (self.planner.backend.0, sequence.period());
        self.planner.used = Some(Algorithm::Euclid);
        let price = Euclid::price(sequence.field(), period) + output;
        let answer = self.planner.priced(price, &mut Clock::default(), |mut watch, _| {
            job(&mut Euclid::new(cpu, sequence.alphabet(), period)?, &mut watch)
        });
        answer.map_err(|error| sequence.with_cause(error))
    }
}
