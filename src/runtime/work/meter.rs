//! Counting the steps of a search whose cost depends on the data, and so has no price beforehand.
//!
//! A *step* is the unit of work in prices and limits, and takes about a nanosecond.

use super::Progress;
use crate::common::memory::zeros;
use crate::common::stop::Stop;
use crate::common::watch::{INTERVAL, Stopped, Watch};
use alloc::vec::Vec;
use bytemuck::Zeroable;

/// The clock never ends a search before it has taken so many steps, about a fifth of a second. So a
/// short one is answered however slow or busy the machine is.
const SHORT: u64 = 200_000_000;

/// The steps that one turn of a search may take.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// The search plans with so many, and stops after them.
    pub steps: u64,
    /// The search stops as soon as it expects to take more than these, to let another have its turn.
    pub ceiling: u64,
    /// The search stops here too, but does not plan with this number. So a lower cut-off only shortens
    /// its course, and never changes it.
    pub cutoff: u64,
}

/// Counts a search's steps, and stops it at its [`Allowance`]. A search that expects to pass that is stopped
/// earlier, if its watch has a deadline.
pub struct Meter<'a> {
    spent: u64,
    allowance: Allowance,
    /// The steps that the whole search is expected to take, once it has stated them.
    estimate: Option<u64>,
    /// A count that would prove the estimate far too hopeful, and the estimate that holds from there on.
    fallback: Option<(u64, u64)>,
    /// The count at which to look at the limit and the watch again.
    next_look: u64,
    /// The count at the last look.
    looked: u64,
    /// Bytes that the search may hold.
    pub memory: u64,
    pub watch: Watch<'a>,
    progress: Option<&'a mut Progress>,
}

impl<'a> Meter<'a> {
    pub fn new(
        memory: u64,
        allowance: Allowance,
        watch: Watch<'a>,
        progress: Option<&'a mut Progress>,
    ) -> Self {
        watch.expect(|| 0);
        Self {
            spent: 0,
            allowance,
            estimate: None,
            fallback: None,
            next_look: 0,
            looked: 0,
            memory,
            watch,
            progress,
        }
    }

    #[cfg(test)]
    pub fn unlimited() -> Self {
        let allowance = Allowance { steps: u64::MAX, ceiling: u64::MAX, cutoff: u64::MAX };
        Self::new(u64::MAX, allowance, Watch::default(), None)
    }

    /// Returns the steps that the search may plan with.
    pub fn limit(&self) -> u64 {
        self.allowance.steps
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Returns a meter for one of several threads. [`join`](Self::join) takes its count back.
    #[cfg(feature = "rayon")]
    pub fn fork(&self) -> Meter<'a> {
        Meter { progress: None, ..*self }
    }

    /// Adds what a fork has spent since `start`.
    #[cfg(feature = "rayon")]
    pub fn join(&mut self, fork: &Self, start: u64) -> Result<(), Stopped> {
        self.estimate = self.estimate.max(fork.estimate);
        self.spend(fork.spent - start)
    }

    /// Counts steps, and fails if the search must end.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Stopped> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent < self.next_look { Ok(()) } else { self.look() }
    }

    /// Reports the progress, and checks the limit and the watch.
    #[cold]
    fn look(&mut self) -> Result<(), Stopped> {
        let steps: u64 = self.spent - core::mem::replace(&mut self.looked, self.spent);
        let last: u64 = self.allowance.steps.min(self.allowance.cutoff);
        self.next_look = self.spent.saturating_add(INTERVAL).min(last.saturating_add(1));
        if let Some((_, estimate)) = self.fallback.take_if(|&mut (count, _)| self.spent > count) {
            self.estimate = self.estimate.max(Some(estimate));
        }
        if let Some(progress) = &mut self.progress {
            // A search that has no estimate, or has passed it, may go on to the limit.
            let end: u64 = self.estimate.filter(|&estimate| estimate > self.spent).unwrap_or(last);
            progress.advance(steps, end.saturating_sub(self.spent));
        }
        let is_within_limit: bool = self.estimate.is_some_and(|estimate| estimate <= last);
        self.watch.expect(|| usize::from(!is_within_limit && self.spent >= SHORT));
        if self.spent > last || self.has_passed_its_ceiling() {
            Err(Stopped)
        } else {
            self.watch.check(steps.min(u32::MAX.into()) as usize)
        }
    }

    /// Tells the caller which k the search is working on.
    pub fn work_on(&mut self, k: usize) {
        if let Some(progress) = &mut self.progress {
            (progress.on_k)(k);
        }
    }

    /// Runs a part of the search that may be given up, for at most so many steps. Returns `None` if it
    /// needed more than those, or more memory than there is.
    pub fn within<T>(
        &mut self,
        steps: u64,
        part: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let whole: Allowance = self.allowance;
        self.allowance.steps = whole.steps.min(self.spent.saturating_add(steps));
        self.next_look = 0;
        let outcome: Result<T, Stop> = part(self);
        self.allowance = whole;
        self.estimate = None;
        self.fallback = None;
        self.look()?;
        match outcome {
            Err(Stop::Unfinished | Stop::Memory { .. }) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Returns the steps that the limit still allows.
    pub fn left(&self) -> u64 {
        self.limit().saturating_sub(self.spent)
    }

    /// States the steps that are thought to be still to come.
    pub fn expect(&mut self, steps: f64) {
        (self.estimate, self.next_look) = (Some(self.spent.saturating_add(steps as u64)), 0);
    }

    /// Lets a `forecast` that is far past the limit replace the estimate, once the search has taken so
    /// many `steps` in all, and a fair part of the limit.
    pub fn fall_back_after(&mut self, steps: f64, forecast: f64) {
        const PART_OF_LIMIT: u64 = 64;
        const FAR: f64 = 100.0;
        let count: u64 = (steps as u64).max(self.limit() / PART_OF_LIMIT);
        self.fallback = (forecast > FAR * self.limit() as f64).then_some((count, forecast as u64));
    }

    /// States the steps of what is about to begin, which the estimate may have missed.
    pub fn expect_at_least(&mut self, steps: f64) {
        if Some(self.spent.saturating_add(steps as u64)) > self.estimate {
            self.expect(steps);
        }
    }

    /// Returns so many zeros, for a table that is written at random places. The system provides each page when it is
    /// first touched, which can take seconds for the first few writes. So they are touched here, under the watch.
    pub fn zeros<T: Zeroable + Clone>(&mut self, len: u64) -> Result<Vec<T>, Stop> {
        let mut all: Vec<T> = zeros(len)?;
        for piece in all.chunks_mut(INTERVAL as usize / size_of::<T>()) {
            self.watch.check(size_of_val(piece))?;
            core::hint::black_box(piece).fill(T::zeroed());
        }
        Ok(all)
    }

    /// Fails unless so many bytes may be held.
    pub fn check_memory(&self, bytes: u64) -> Result<(), Stop> {
        if bytes <= self.memory {
            Ok(())
        } else {
            Err(Stop::Memory { needed: bytes, limit: self.memory })
        }
    }

    /// Returns the steps that the whole search is expected to take, if it has stated them.
    pub fn estimate(&self) -> Option<u64> {
        self.estimate
    }

    pub fn has_passed_its_ceiling(&self) -> bool {
        self.spent.max(self.estimate.unwrap_or(0)) > self.allowance.ceiling
    }
}
