//! Making the attempts for one question, within the limits.

use super::Planner;
use super::arena::Demand;
use super::choose::{Attempt, Input, Question, WorkBudget, choose};
use super::deadline::{Clock, Deadline, TRIAL, supervise};
use crate::Error;
use crate::common::watch::Watch;
use crate::runtime::work::Bounds;
use crate::runtime::work::meter::Meter;
use crate::runtime::work::price::Price;
use crate::runtime::{Algorithm, Limits, SpectrumBounds};

/// [`WorkBudget::PartOfPrice`] is the price over this, which is about as far as a tree falls short of its
/// worst case.
const PRICE_DIVISOR: u64 = 500;
/// The same budget is at most so many steps, about 50 ms.
const LONGEST_PART: u64 = 50_000_000;

/// A decoding takes about this many times the square of the period to try its first few divisors.
const DECODING_START: u64 = 16;

/// The steps of a small and of a large share, a tenth of a second and a second. A low work limit makes
/// them less, and one far above the default makes the large one more.
const SMALL_SHARE: u64 = 100_000_000;
const LARGE_SHARE: u64 = 1_000_000_000;

/// The work on one question.
pub struct Run<'a> {
    pub(super) planner: &'a mut Planner,
    clock: Clock,
    /// The steps that searches have counted so far. All attempts together keep to the work limit.
    spent: u64,
    /// What the attempts have proved so far.
    pub(super) bounds: Bounds,
    /// The memory that a tree has asked for so far, and its price in steps with that memory.
    pub(super) tree: Option<(Demand, u64)>,
}

impl<'a> Run<'a> {
    #[inline]
    pub(super) fn new(planner: &'a mut Planner) -> Self {
        Self { planner, clock: Clock::default(), spent: 0, bounds: Bounds::default(), tree: None }
    }

    #[inline]
    pub fn limits(&self) -> Limits {
        self.planner.settings.limits
    }

    /// Makes the chosen attempts until one answers. If all are past a limit, the refusal is that of
    /// the one which came nearest with the full budget, and tells all that any of them proved.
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
                Ok(answer) => return Ok(answer),
                Err(error) if !error.is_limit() => return Err(self.give_up(input, error)),
                Err(error) if attempt.budget == WorkBudget::Full => {
                    refusal = Some(refusal.map_or(error, |earlier| nearer(earlier, error)));
                }
                Err(_) => {}
            }
        }
        Err(self.give_up(input, refusal.expect("some attempt has the full budget")))
    }

    /// Keeps what has been proved. A refusal gets that too, and why a period had no faster method.
    #[cold]
    fn give_up(&mut self, input: Input<'_>, mut error: Error) -> Error {
        if error.is_limit() || error == Error::Cancelled {
            // A tree's tables may have left no room for the bounds.
            self.planner.arena.shrink_to(0);
            self.planner.proved = SpectrumBounds::of_input(input.store(), &self.bounds).ok();
        }
        if let Error::Work { known, .. } | Error::NoFastMethod { known, needed: Some(_), .. } =
            &mut error
        {
            *known = self.bounds.known();
        }
        match input {
            Input::Period(sequence) if self.planner.used != Some(Algorithm::Exhaustive) => {
                sequence.with_cause(error)
            }
            _ => error,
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
        Error::Work { needed, at_least: false, limit: self.limits().work(), known: None }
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
        let ended =
            supervise(deadline, cancel.as_deref(), |watch| job(watch, &mut progress.on_steps))?;
        ended.unwrap_or(Err(self.too_long(price.work)))
    }

    /// Returns the steps that a search with this budget may take, on input of `len` symbols.
    fn steps_within(&self, budget: WorkBudget, len: usize) -> u64 {
        let limit: u64 = self.limits().work();
        let steps: u64 = match budget {
            WorkBudget::Full => limit,
            WorkBudget::PricedBelow(steps) => steps,
            WorkBudget::PartOfPrice => {
                self.tree.map_or(0, |(_, price)| price / PRICE_DIVISOR).min(LONGEST_PART)
            }
            WorkBudget::BelowDecoding => (len as u64).pow(2).saturating_mul(DECODING_START),
            WorkBudget::SmallShare => SMALL_SHARE.min(limit / 16),
            WorkBudget::LargeShare => LARGE_SHARE.min(limit / 4).max(limit / 64),
        };
        steps.min(limit.saturating_sub(self.spent))
    }

    /// Checks that a search with this budget can afford what it takes for certain, and returns the
    /// steps that are then left to it.
    pub(super) fn afford(
        &self,
        budget: WorkBudget,
        len: usize,
        fixed: Price,
    ) -> Result<u64, Error> {
        let left: Option<u64> = self.steps_within(budget, len).checked_sub(fixed.work);
        let left: u64 = left.ok_or_else(|| self.past_the_limit(fixed.work))?;
        self.limits().admit(fixed.memory, 0).map(|()| left)
    }

    /// Returns the refusal of a job that needs so many steps more for certain, and has no estimate.
    fn past_the_limit(&self, steps: u64) -> Error {
        let limit: u64 = self.limits().work();
        let needed: u64 = self.spent.saturating_add(steps).max(limit.saturating_add(1));
        Error::Work { needed, at_least: true, limit, known: None }
    }

    /// Runs a search of `len` symbols that counts its own steps, and takes `fixed` beside them. While
    /// it expects to pass its budget, it gets no more than a trial.
    pub fn metered<T>(
        &mut self,
        budget: WorkBudget,
        len: usize,
        fixed: Price,
        job: impl FnOnce(&mut Meter<'_>, &mut Bounds) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (work, memory) = (self.afford(budget, len, fixed)?, self.limits().memory());
        // A share is there to be used up, so no clock ends it.
        let deadline: Option<Deadline> = (!budget.is_share()).then(|| self.clock.trial());
        let Planner { cancel, progress, arena, .. } = &mut *self.planner;
        arena.shrink_to(0);
        let (mut spent, mut estimate): (u64, Option<u64>) = (0, None);
        let ended = supervise(deadline, cancel.as_deref(), |watch| {
            let mut meter = Meter::new(memory - fixed.memory, work, watch, Some(progress));
            meter.gives_way = budget == WorkBudget::BelowDecoding;
            let outcome: Result<T, Error> = job(&mut meter, &mut self.bounds);
            (spent, estimate) = (meter.spent(), meter.estimate_past_limit());
            outcome
        })?;
        let before: u64 = self.spent.saturating_add(fixed.work);
        self.spent = before.saturating_add(spent);
        match ended {
            // The caller's own cancellation has been returned above, so the meter made this one.
            None | Some(Err(Error::Cancelled)) => Err(match estimate {
                Some(steps) => self.too_long(before.saturating_add(steps)),
                None => self.past_the_limit(0),
            }),
            Some(Err(Error::Memory { needed, .. })) => {
                Err(Error::Memory { needed: needed.saturating_add(fixed.memory), limit: memory })
            }
            Some(outcome) => outcome,
        }
    }
}

/// Returns the refusal that is the smaller multiple of its limit, since that limit is the one that
/// binds. A later attempt that has no estimate does not count, as it got only what the earlier left.
/// Nor does one that ran out of memory, as its work may be past the limit too.
fn nearer(earlier: Error, later: Error) -> Error {
    let excess = |error: Error| match error {
        Error::Work { needed, limit, .. } | Error::Memory { needed, limit } => {
            needed as f64 / limit as f64
        }
        _ => f64::INFINITY,
    };
    let has_estimate: bool = matches!(later, Error::Work { at_least: false, .. });
    if has_estimate && excess(later) < excess(earlier) { later } else { earlier }
}
