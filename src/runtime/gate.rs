//! Admitting a job, and ending it early.
//!
//! A price is a worst case, and most data is far from that. So a job that is priced past the work
//! limit still gets a short trial, and is refused only if it does not end in it.

use super::Limits;
use crate::Error;
use crate::price::Price;
use crate::watch::{Alarm, Watch};
use alloc::boxed::Box;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The steps of a trial, which are nanoseconds where there is a clock: enough for any job of a
/// second, and few enough to refuse within two.
pub const TRIAL: u64 = 1_300_000_000;

/// How far a job may run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leave {
    ToTheEnd,
    /// Until the question has taken so many steps in all.
    Until(u64),
    /// The same, but for as long as it expects to end within the work limit.
    Hopeful(u64),
}

/// The time that one question has taken, counted from its first trial.
#[derive(Debug, Default)]
pub struct Clock(#[cfg(feature = "std")] Option<std::time::Instant>);

impl Clock {
    fn start(&mut self) {
        #[cfg(feature = "std")]
        self.0.get_or_insert_with(std::time::Instant::now);
    }

    /// Without a clock, the job's own rough count stands in.
    fn steps(&self, counted: u64) -> u64 {
        #[cfg(feature = "std")]
        if let Some(start) = self.0 {
            return start.elapsed().as_nanos() as u64;
        }
        counted
    }
}

pub struct Gate {
    pub limits: Limits,
    pub cancel: Option<Box<dyn Fn() -> bool + Send + Sync>>,
}

impl Gate {
    /// A work limit below the length of a trial leaves it to the price alone.
    pub fn admit(&self, price: Price) -> Result<Leave, Error> {
        if price.work > self.limits.work() && self.limits.work() >= TRIAL {
            return self.limits.admit(price.memory, 0).map(|()| Leave::Until(TRIAL));
        }
        self.limits.admit(price.memory, price.work).map(|()| Leave::ToTheEnd)
    }

    /// What to say of a job whose trial has run out.
    pub fn refusal(&self, price: Price) -> Error {
        Error::Work { needed: price.work, limit: self.limits.work(), known: None }
    }

    /// Gives `None` if the job's leave ran out, whatever it returned then.
    #[inline]
    pub fn run<T>(
        &self,
        leave: Leave,
        clock: &mut Clock,
        job: impl FnOnce(Watch<'_>) -> T,
    ) -> Result<Option<T>, Error> {
        if leave == Leave::ToTheEnd && self.cancel.is_none() {
            return Ok(Some(job(Watch::default())));
        }
        let (mut job, mut answer) = (Some(job), None);
        let ended =
            self.watch(leave, clock, &mut |watch| answer = job.take().map(|job| job(watch)))?;
        Ok(answer.filter(|_| ended))
    }

    /// Tells whether the job came to its own end.
    fn watch(
        &self,
        leave: Leave,
        clock: &mut Clock,
        job: &mut dyn FnMut(Watch<'_>),
    ) -> Result<bool, Error> {
        let cancelled = AtomicBool::new(false);
        let is_cancelled = || {
            if self.cancel.as_ref().is_some_and(|cancel| cancel()) {
                cancelled.store(true, Relaxed);
            }
            cancelled.load(Relaxed)
        };
        if leave != Leave::ToTheEnd {
            clock.start();
        }
        let is_due = |counted: u64, hopeful: bool| {
            is_cancelled()
                || match leave {
                    Leave::ToTheEnd => false,
                    Leave::Until(end) => clock.steps(counted) >= end,
                    Leave::Hopeful(end) => !hopeful && clock.steps(counted) >= end,
                }
        };
        let alarm = Alarm::new(&is_due);
        if !is_cancelled() {
            job(Watch::new(&alarm));
        }
        if cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(!alarm.has_rung()) }
    }
}
