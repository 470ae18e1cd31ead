//! Making the attempts for one question, within the limits.

use super::Planner;
use super::arena::Demand;
use super::choose::{Attempt, Input, Question, WorkBudget, choose};
use super::deadline::{Clock, Deadline, TRIAL, supervise};
use crate::Error;
use crate::answer::Bounds;
use crate::meter::Meter;
use crate::price::Price;
use crate::runtime::{Algorithm, Limits};
use crate::watch::Watch;

/// [`WorkBudget::PartOfPrice`] is the price over this, which is about as far as a tree falls short of its
/// worst case.
const PRICE_DIVISOR: u64 = 500;
/// The same budget is at most so many steps, about 50 ms.
const LONGEST_PART: u64 = 50_000_000;

/// A decoding takes about this many times the square of the period to try its first few divisors.
const DECODING_START: u64 = 16;

/// The work on one question.
pub struct Run<'a> {
    pub(super) planner: &'a mut Planner,
    clock: Clock,
    /// What the attempts have proved so far.
    pub(super) bounds: Bounds,
    /// The memory that a tree has asked for so far, and its price in steps with that memory.
    pub(super) tree: Option<(Demand, u64)>,
}

impl<'a> Run<'a> {
    #[inline]
    pub(super) fn new(planner: &'a mut Planner) -> Self {
        Self { planner, clock: Clock::default(), bounds: Bounds::default(), tree: None }
    }

    #[inline]
    pub fn limits(&self) -> Limits {
        self.planner.settings.limits
    }

    /// Makes the chosen attempts until one answers. If all are past a limit, the refusal is that of
    /// the first which had the full budget, with all that any of them proved.
    #[inline]
    pub fn first_answer<T>(
        &mut self,
        input: Input<'_>,
        question: Question,
        mut make: impl FnMut(&mut Self, Attempt) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut refusal: Option<Error> = None;
        for &attempt in choose(input, question, &self.planner.settings) {
            self.planner.used = Some(attempt.algorithm);
            match make(self, attempt) {
                Err(error @ (Error::Work { .. } | Error::Memory { .. })) => {
                    refusal = refusal.or((attempt.budget == WorkBudget::Full).then_some(error));
                }
                outcome => return outcome,
            }
        }
        Err(self.explain_refusal(input, refusal.expect("some attempt has the full budget")))
    }

    /// Adds to a refusal what is known, and why a period had no faster method.
    #[cold]
    fn explain_refusal(&self, input: Input<'_>, mut refusal: Error) -> Error {
        if let Error::Work { known, .. } = &mut refusal {
            *known = known.or(self.bounds.known());
        }
        match input {
            Input::Period(sequence) if self.planner.used != Some(Algorithm::Exhaustive) => {
                sequence.with_cause(refusal)
            }
            _ => refusal,
        }
    }

    /// Checks a price against the limits, and returns a deadline if the job gets only a trial. A work
    /// limit below the length of a trial leaves it to the price alone.
    #[inline]
    pub(super) fn admit(&mut self, price: Price) -> Result<Option<Deadline>, Error> {
        let limits: Limits = self.limits();
        let on_trial: bool = price.work > limits.work() && limits.work() >= TRIAL;
        limits.admit(price.memory, if on_trial { 0 } else { price.work })?;
        Ok(on_trial.then(|| self.clock.trial()))
    }

    /// Returns the refusal of a job that needs so many steps.
    pub(super) fn too_long(&self, needed: u64) -> Error {
        Error::Work { needed, limit: self.limits().work(), known: None }
    }

    /// Runs a job whose price is known beforehand, and which allocates its own memory.
    pub fn priced<T>(
        &mut self,
        price: Price,
        job: impl FnOnce(Watch<'_>, &mut dyn FnMut(u64, u64)) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let deadline: Option<Deadline> = self.admit(price)?;
        let Planner { settings, cancel, progress, arena, .. } = &mut *self.planner;
        arena.shrink_to(settings.limits.memory() - price.memory);
        let ended = supervise(deadline, cancel.as_deref(), |watch| job(watch, progress))?;
        ended.unwrap_or(Err(self.too_long(price.work)))
    }

    /// Returns the limits that a search with this budget has, on input of `len` symbols.
    pub(super) fn limits_within(&self, budget: WorkBudget, len: usize) -> Limits {
        let steps: u64 = match (budget, self.tree) {
            (WorkBudget::Full, _) => u64::MAX,
            (WorkBudget::PricedBelow(steps), _) => steps,
            (WorkBudget::BelowDecoding, _) => (len as u64).pow(2).saturating_mul(DECODING_START),
            (WorkBudget::PartOfPrice, tree) => {
                tree.map_or(0, |(_, price)| price / PRICE_DIVISOR).min(LONGEST_PART)
            }
        };
        self.limits().with_work(self.limits().work().min(steps))
    }

    /// Runs a search that counts its own steps, and takes `fixed` beside them. While it expects to
    /// pass the work limit, it gets no more than a trial.
    pub fn metered<T>(
        &mut self,
        limits: Limits,
        fixed: Price,
        job: impl FnOnce(&mut Meter<'_>, &mut Bounds) -> Result<T, Error>,
    ) -> Result<T, Error> {
        limits.admit(fixed.memory, fixed.work)?;
        let Planner { cancel, progress, arena, .. } = &mut *self.planner;
        arena.shrink_to(0);
        let (memory, work) = (limits.memory() - fixed.memory, limits.work() - fixed.work);
        let mut needed: u64 = 0;
        let ended = supervise(Some(self.clock.trial()), cancel.as_deref(), |watch| {
            let mut meter = Meter::new(memory, work, watch, Some(progress));
            let outcome: Result<T, Error> = job(&mut meter, &mut self.bounds);
            needed = meter.needed();
            outcome
        })?;
        match ended {
            // The caller's own cancellation has been returned above, so the meter made this one.
            None | Some(Err(Error::Cancelled)) => {
                Err(self.too_long(needed.saturating_add(fixed.work)))
            }
            Some(Err(Error::Memory { needed, .. })) => Err(Error::Memory {
                needed: needed.saturating_add(fixed.memory),
                limit: limits.memory(),
            }),
            Some(outcome) => outcome,
        }
    }
}
