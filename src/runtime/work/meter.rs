//! Counting the steps of a search whose cost depends on the data, and so has no price beforehand.
//!
//! A *step* is the unit of work in prices and limits, and takes about a nanosecond.

use crate::Error;
use crate::common::watch::{INTERVAL, Stopped, Watch};
use crate::runtime::work::progress::Progress;

/// The clock never ends a search before it has taken so many steps, about a fifth of a second. So a
/// short one is answered however slow or busy the machine is.
const SHORT: u64 = 200_000_000;

/// Counts a search's steps, and stops it at the work limit. A search that expects to pass the limit
/// is stopped earlier, by the deadline of its watch.
pub struct Meter<'a> {
    spent: u64,
    limit: u64,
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
    /// Whether the search ends as soon as it expects to pass the limit, to let another have its turn.
    pub gives_way: bool,
    pub watch: Watch<'a>,
    progress: Option<&'a mut Progress>,
}

impl<'a> Meter<'a> {
    pub fn new(
        memory: u64,
        limit: u64,
        watch: Watch<'a>,
        progress: Option<&'a mut Progress>,
    ) -> Self {
        watch.expect_to_finish(true);
        Self {
            spent: 0,
            limit,
            estimate: None,
            fallback: None,
            next_look: 0,
            looked: 0,
            memory,
            gives_way: false,
            watch,
            progress,
        }
    }

    #[cfg(test)]
    pub fn unlimited() -> Self {
        Self::new(u64::MAX, u64::MAX, Watch::default(), None)
    }

    pub fn limit(&self) -> u64 {
        self.limit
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
        let steps = self.spent - core::mem::replace(&mut self.looked, self.spent);
        self.next_look = self.spent.saturating_add(INTERVAL).min(self.limit.saturating_add(1));
        if let Some((_, estimate)) = self.fallback.take_if(|&mut (count, _)| self.spent > count) {
            self.estimate = self.estimate.max(Some(estimate));
        }
        if let Some(progress) = &mut self.progress {
            // A search that has no estimate, or has passed it, may go on to the limit.
            let end: u64 =
                self.estimate.filter(|&estimate| estimate > self.spent).unwrap_or(self.limit);
            progress.advance(steps, end.saturating_sub(self.spent));
        }
        let is_within_limit: bool = self.estimate.is_some_and(|estimate| estimate <= self.limit);
        self.watch.expect_to_finish(is_within_limit || self.spent < SHORT);
        if self.spent > self.limit || self.gives_way && self.estimate > Some(self.limit) {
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
        part: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let limit: u64 = self.limit;
        (self.limit, self.next_look) = (limit.min(self.spent.saturating_add(steps)), 0);
        let outcome: Result<T, Error> = part(self);
        (self.limit, self.estimate, self.fallback) = (limit, None, None);
        self.look()?;
        match outcome {
            Err(Error::Cancelled | Error::Memory { .. }) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Returns the steps that the limit still allows.
    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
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
        let count: u64 = (steps as u64).max(self.limit / PART_OF_LIMIT);
        self.fallback = (forecast > FAR * self.limit as f64).then_some((count, forecast as u64));
    }

    /// States the steps of what is about to begin, which the estimate may have missed.
    pub fn expect_at_least(&mut self, steps: f64) {
        if Some(self.spent.saturating_add(steps as u64)) > self.estimate {
            self.expect(steps);
        }
    }

    /// Fails unless so many bytes may be held.
    pub fn hold(&self, bytes: u64) -> Result<(), Error> {
        if bytes <= self.memory {
            Ok(())
        } else {
            Err(Error::Memory { needed: bytes, limit: self.memory })
        }
    }

    /// Returns the steps that the whole search is expected to take, if those are past the limit.
    pub fn estimate_past_limit(&self) -> Option<u64> {
        self.estimate.filter(|&estimate| estimate > self.limit)
    }
}
