//! The questions about a periodic sequence, each put to a tree of folds or read off a search.

use super::method::refusal;
use super::methods::tree::{self, Points, RecentFolds, Tree, TreeInput};
use super::planner::{Input, Question, TreeJob, WorkBudget};
use super::{Analyzer, Irreducible, PartialSpectrum, Polynomial, Sequence, SpectrumBounds};
use crate::common::field::Arithmetic;
use crate::runtime::methods::polynomial::{CycleFactors, Poly};
use crate::runtime::methods::tree::price::Task;
use crate::runtime::work::price::Price;
use crate::runtime::work::{Found, Until};
use crate::typed::search::Halt;
use crate::{CriticalPoint, Error, Spectrum, Step};
use alloc::vec::Vec;

/// Returns the passes of a tree for one k, with the way `back` to the errors if those are wanted.
#[inline]
fn task_for(k: usize, back: bool) -> Task {
    if k == 0 { Task::Exact } else { Task::Search { walks: 1, back } }
}

/// Returns the passes for a target: one search finds the least k, and another what that reaches.
fn task_for_target(back: bool) -> Task {
    Task::Search { walks: 2, back }
}

#[allow(clippy::missing_errors_doc, reason = "the type lists the errors that all questions share")]
impl Analyzer {
    /// Returns the length of the shortest linear recurrence that the periodic sequence satisfies.
    pub fn linear_complexity(&mut self, sequence: &Sequence) -> Result<usize, Error> {
        self.k_error_complexity(sequence, 0)
    }

    /// Returns the least linear complexity that changing at most `k` symbols of each period can
    /// give.
    pub fn k_error_complexity(&mut self, sequence: &Sequence, k: usize) -> Result<usize, Error> {
        self.planner.start().period_errors(
            sequence,
            Question::Errors(Until::Changes(k)),
            TreeJob::new(task_for(k, false)),
            |tree, of, _| tree.k_error_complexity(of, k),
            |found| found.last().complexity(),
        )
    }

    /// Returns the fewest changes that reach the k-error complexity: their number with that
    /// complexity, and the sequence to add.
    pub fn error_sequence(
        &mut self,
        sequence: &Sequence,
        k: usize,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        self.with_errors(sequence, Until::Changes(k), task_for(k, true), &|_, _| Ok(k))
    }

    /// Returns the least k that brings the complexity to `target` or below, and the k-error
    /// complexity.
    pub fn min_errors(
        &mut self,
        sequence: &Sequence,
        target: usize,
    ) -> Result<CriticalPoint, Error> {
        if self.is_met_unchanged(sequence, target) {
            return Ok(CriticalPoint::new(0, self.linear_complexity(sequence)?));
        }
        self.planner.start().period_errors(
            sequence,
            Question::Errors(Until::Complexity(target)),
            TreeJob::new(task_for_target(false)),
            |tree, mut of, _| {
                let k: usize = tree.least_k(of.again(), target)?;
                Ok(CriticalPoint::new(k, tree.k_error_complexity(of, k)?))
            },
            |found| found.last(),
        )
    }

    /// Works like [`min_errors`](Self::min_errors), with the sequence to add.
    pub fn min_error_sequence(
        &mut self,
        sequence: &Sequence,
        target: usize,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        if self.is_met_unchanged(sequence, target) {
            return self.error_sequence(sequence, 0);
        }
        self.with_errors(sequence, Until::Complexity(target), task_for_target(true), &|tree, of| {
            tree.least_k(of, target)
        })
    }

    /// Tells whether a target needs no search, as no complexity exceeds the period. An algorithm that
    /// the caller has chosen is run all the same.
    fn is_met_unchanged(&self, sequence: &Sequence, target: usize) -> bool {
        target >= sequence.period() && self.planner.settings().forced.is_none()
    }

    /// Finds a point and its errors. `choose_k` gives the k that a tree is to search for.
    fn with_errors(
        &mut self,
        sequence: &Sequence,
        until: Until,
        task: Task,
        choose_k: &dyn Fn(&dyn Tree, TreeInput<'_>) -> Result<usize, Halt>,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        let job = TreeJob { output: sequence.store.price(), ..TreeJob::new(task) };
        let ask = |tree: &dyn Tree, mut of: TreeInput<'_>, _| {
            let k: usize = choose_k(tree, of.again())?;
            Ok(match sequence.sparse(&[]) {
                Ok(mut errors) => {
                    Ok((tree.error_sequence(of, k, &mut errors.store.bytes)?, errors))
                }
                Err(error) => Err(error),
            })
        };
        let convert = |found: Found| Ok((found.last(), sequence.sparse(&found.changes)?));
        self.planner.start().period_errors(sequence, Question::Errors(until), job, ask, convert)?
    }

    /// Returns the k-error complexity for every k.
    pub fn spectrum(&mut self, sequence: &Sequence) -> Result<Spectrum<Vec<CriticalPoint>>, Error> {
        Ok(Spectrum(self.spectrum_up_to(sequence, usize::MAX)?.points))
    }

    /// Returns the k-error complexity for every k up to `max_k`.
    pub fn spectrum_up_to(
        &mut self,
        sequence: &Sequence,
        max_k: usize,
    ) -> Result<PartialSpectrum, Error> {
        let points: Vec<CriticalPoint> = match max_k {
            0 => [CriticalPoint::new(0, self.linear_complexity(sequence)?)].into(),
            _ => self.critical_points(sequence, max_k, Question::Errors(Until::Spectrum(max_k)))?,
        };
        Ok(PartialSpectrum { max_k, points })
    }

    /// Returns a proved lower and upper bound on the k-error complexity for every k.
    ///
    /// Each method that can prove a part gets a share of the work limit, which by default is a second
    /// or two. A search that expects to finish the spectrum within the limit then does. A limit or a
    /// cancellation ends the work, and is no error.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Limits, Register, Sequence};
    ///
    /// // An m-sequence of period 511 with ten wrong bits.
    /// let register = Register::new(2, &[1, 0, 0, 0, 0, 1, 0, 0, 0, 1], &[1; 9])?;
    /// let bits = register.output()?.zip(0..511).map(|(bit, at)| bit ^ u32::from(at * at % 101 == 5));
    /// let mut analyzer = Analyzer::with_limits(Limits::default().with_work(100_000_000));
    /// let bounds = analyzer.spectrum_bounds(&Sequence::try_from_iter(2, bits)?)?;
    /// assert_eq!((bounds.at(10), bounds.is_exact()), (9..=9, false));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    pub fn spectrum_bounds(&mut self, sequence: &Sequence) -> Result<SpectrumBounds, Error> {
        self.spectrum_bounds_up_to(sequence, usize::MAX)
    }

    /// Works like [`spectrum_bounds`](Self::spectrum_bounds), and spends nothing on a k past `max_k`.
    pub fn spectrum_bounds_up_to(
        &mut self,
        sequence: &Sequence,
        max_k: usize,
    ) -> Result<SpectrumBounds, Error> {
        let points = self.critical_points(sequence, max_k, Question::Bounds(max_k));
        SpectrumBounds::of_outcome(points, self.planner.proved.take(), max_k)
    }

    fn critical_points(
        &mut self,
        sequence: &Sequence,
        max_k: usize,
        question: Question,
    ) -> Result<Vec<CriticalPoint>, Error> {
        let (limit, growth) =
            (self.limits().memory(), Points::room_for(sequence.period() as u64 + 1));
        let job = TreeJob { growth, ..TreeJob::new(Task::Spectrum) };
        let ask = |tree: &dyn Tree, of: TreeInput<'_>, spare: u64| {
            let mut points = Points::new(spare);
            Ok(match (tree.spectrum(of, max_k, &mut points)?, points.refused) {
                (Some(len), _) => {
                    points.all.truncate(len);
                    Ok(points.all)
                }
                (None, Some(needed)) => Err(Error::OutOfMemory { needed }),
                (None, None) => Err(Error::Memory { needed: limit - spare + growth, limit }),
            })
        };
        self.planner.start().period_errors(
            sequence,
            question,
            job,
            ask,
            |found| Ok(found.points),
        )?
    }

    /// Returns the minimal polynomial.
    pub fn minimal_polynomial(&mut self, sequence: &Sequence) -> Result<Polynomial, Error> {
        self.planner.start().minimal_polynomial(sequence)
    }

    /// Returns the minimal polynomial's irreducible factors, by rising degree. Unlike
    /// [`Polynomial::factorization`], this serves every period. It factors `x^N - 1`, which can
    /// take quadratic time.
    pub fn irreducible_factors(&mut self, sequence: &Sequence) -> Result<Vec<Irreducible>, Error> {
        let mut rest = Poly::new(self.minimal_polynomial(sequence)?.coefficients);
        let (cpu, period) = (self.planner.settings().backend.0, sequence.store.least_period());
        let held = Price::of_memory(
            2 * CycleFactors::BYTES_A_SYMBOL * period as u64
                + 4 * sequence.period() as u64
                + Arithmetic::BYTES,
        );
        self.planner.start().metered(WorkBudget::Full, period, held, |meter, _| {
            let (gf, mut found) = (Arithmetic::new(sequence.store.field), Vec::new());
            for factor in CycleFactors::new(cpu, &gf, period, meter)?.all.into_iter().rev() {
                let multiplicity: usize = rest.remove_factor(&gf, &factor.polynomial, meter)?;
                if multiplicity > 0 {
                    found.push(Irreducible {
                        coefficients: factor.polynomial.into_terms(),
                        order: factor.order,
                        multiplicity,
                    });
                }
            }
            Ok(found)
        })
    }

    /// Returns the k-error complexity, and every fold at every level of the path to it. This needs
    /// a fast method.
    pub fn explain(&mut self, sequence: &Sequence, k: usize) -> Result<(usize, Vec<Step>), Error> {
        // After the search, the path is priced and folded once more.
        let field = sequence.store.field;
        let method = sequence.tree().map_err(|why| refusal(field, sequence.period(), why))?;
        let each = tree::with(field, method, &mut RecentFolds::default(), |tree| tree.most_folds());
        let folds = each * (method.n() as usize + 1);
        let output = Price::of_memory((folds * size_of::<Step>()) as u64);
        let job = TreeJob { output, ..TreeJob::new(Task::Search { walks: 2, back: false }) };
        let input = Input::Period(sequence);
        self.planner.start().first_answer(input, Question::Explanation, |run, attempt| {
            run.folds(sequence, job, attempt.budget, |tree, of, _| {
                let mut steps: Vec<Step> = Vec::with_capacity(folds);
                Ok((tree.explain(of, k, &mut steps)?, steps))
            })
        })
    }
}
