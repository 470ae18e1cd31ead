//! The questions about a periodic sequence, each put to a tree of folds or read off a search.

use super::gate::{Clock, TRIAL};
use super::planner::{Outcome, Question};
use super::points::Points;
use super::tree::{Subject, Tree};
use super::{Algorithm, Analyzer, Irreducible, Method, PartialSpectrum, Polynomial, Sequence};
use crate::answer::price::Task;
use crate::answer::{Found, Until};
use crate::field::Arithmetic;
use crate::memory::zeros;
use crate::polynomial::{Factors, plain::exact_quotient};
use crate::price::Price;
use crate::search::Halt;
use crate::{CriticalPoint, Error, Factorization, Spectrum, Step};
use alloc::vec::Vec;

impl Question {
    #[inline]
    pub fn new(task: Task, until: Option<Until>) -> Self {
        Self { task, until, output: Price::default(), growth: 0 }
    }

    /// For one k. Without errors no search is needed.
    #[inline]
    pub fn within(k: usize, back: bool) -> Self {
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
        self.planner.at_once(sequence, k).map_or_else(|| self.planned_complexity(sequence, k), Ok)
    }

    fn planned_complexity(&mut self, sequence: &Sequence, k: usize) -> Result<usize, Error> {
        if self.planner.wanted == Some(Algorithm::Exhaustive) {
            return Ok(self.exhaustive(&sequence.store, false, k)?.last().complexity());
        } else if k == 0 {
            return self.planner.complexity(sequence, &mut Clock::default());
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
            let found = self.exhaustive(&sequence.store, false, k)?;
            return Ok((found.last(), sequence.sparse(&found.changes)?));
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
        let question = question.with_output(sequence.store.price());
        let outcome = self.planner.answer(sequence, question, |tree, mut of, _| {
            let k = budget(tree, of.again())?;
            Ok(match sequence.sparse(&[]) {
                Ok(mut errors) => {
                    Ok((tree.error_sequence(of, k, &mut errors.store.bytes)?, errors))
                }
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
        Ok(Spectrum(self.spectrum_up_to(sequence, usize::MAX)?.points))
    }

    /// The k-error complexity for every k up to `max_k`.
    pub fn spectrum_up_to(
        &mut self,
        sequence: &Sequence,
        max_k: usize,
    ) -> Result<PartialSpectrum, Error> {
        let (limit, growth) =
            (self.limits().memory(), Points::room_for(sequence.period() as u64 + 1));
        let question =
            Question { growth, ..Question::new(Task::Spectrum, Some(Until::Spectrum(max_k))) };
        let outcome = self.planner.answer(sequence, question, |tree, of, spare| {
            let mut points = Points::new(spare);
            Ok(match (tree.spectrum(of, max_k, &mut points)?, points.refused) {
                (Some(len), _) => {
                    points.all.truncate(len);
                    Ok(points.all)
                }
                (None, Some(needed)) => Err(Error::OutOfMemory { needed }),
                (None, None) => Err(Error::Memory { needed: limit - spare + growth, limit }),
            })
        });
        let points = match outcome? {
            Outcome::Folded(points) => points?,
            Outcome::Decoded(Found { points, .. }) => points,
        };
        Ok(PartialSpectrum { max_k, points })
    }

    /// The minimal polynomial.
    pub fn minimal_polynomial(&mut self, sequence: &Sequence) -> Result<Polynomial, Error> {
        if !self.planner.is_linear(sequence) {
            return Ok(Polynomial {
                coefficients: self
                    .planner
                    .of_period(&sequence.store, true, &mut Clock::default())
                    .map_err(|error| sequence.with_cause(error))?
                    .polynomial,
                factorization: None,
            });
        }
        let product = self.factorization(sequence)?;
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

    fn factorization(&mut self, sequence: &Sequence) -> Result<Factorization, Error> {
        if let Some(method) = sequence.method().filter(|_| sequence.store.field.is_wide()) {
            return self.planner.cyclotomic(sequence, method.p());
        }
        let expansion = Price { memory: 0, work: Factorization::price(sequence.period()).work };
        let question = Question::new(Task::Exact, None).with_output(expansion);
        self.planner
            .fold_only(sequence, question, &mut |tree, of, _| Ok(tree.minimal_polynomial(of)))
    }

    /// The minimal polynomial's irreducible factors, by rising degree. Unlike
    /// [`Polynomial::factorization`], this serves every period. It factors `x^N - 1`, which can take
    /// quadratic time.
    pub fn irreducible_factors(&mut self, sequence: &Sequence) -> Result<Vec<Irreducible>, Error> {
        let mut rest = self.minimal_polynomial(sequence)?.coefficients;
        let (cpu, period) = (self.planner.backend.0, sequence.store.least_period());
        let held = Price::of_memory(
            2 * Factors::BYTES_A_SYMBOL * period as u64
                + 4 * sequence.period() as u64
                + Arithmetic::BYTES,
        );
        self.planner.metered(held, None, TRIAL, &mut Clock::default(), |meter| {
            let (gf, mut found) = (Arithmetic::new(sequence.store.field), Vec::new());
            for factor in Factors::new(cpu, &gf, period, meter)?.all.into_iter().rev() {
                let mut multiplicity = 0;
                while rest.len() > factor.degree()
                    && let Some(quotient) = exact_quotient(&gf, rest.clone(), &factor.terms, meter)?
                {
                    (rest, multiplicity) = (quotient, multiplicity + 1);
                }
                if multiplicity > 0 {
                    found.push(Irreducible {
                        coefficients: factor.terms,
                        order: factor.order,
                        multiplicity,
                    });
                }
            }
            Ok(found)
        })
    }

    /// The k-error complexity, and every fold at every level of the path to it. This needs a fast
    /// method.
    pub fn explain(&mut self, sequence: &Sequence, k: usize) -> Result<(usize, Vec<Step>), Error> {
        // After the search, the path is priced and folded once more.
        let folds = Method::of(sequence.field(), sequence.period())?.most_folds();
        let question = Question::new(Task::Search { walks: 2, back: false }, None)
            .with_output(Price::of_memory((folds * size_of::<Step>()) as u64));
        self.planner.fold_only(sequence, question, &mut |tree, of, _| {
            let mut steps = Vec::with_capacity(folds);
            Ok((tree.explain(of, k, &mut steps)?, steps))
        })
    }
}
