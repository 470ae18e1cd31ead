//! Ending a job early, when its caller cancels it or its trial is over.
//!
//! A price is a worst case, and most data is far from that. So a job that is not expected to end
//! within the work limit still gets a short *trial*, and is refused only if it does not end in it.

use crate::Error;
use crate::common::watch::{Alarm, Watch};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The steps of a trial, which are nanoseconds where there is a clock: enough for any job of a
/// second, and few enough to refuse within two.
pub const TRIAL: u64 = 1_300_000_000;
/// The ways of one question share the trial, but each gets at least this much.
pub const LEAST_TRIAL: u64 = TRIAL / 8;

/// The time that one question has taken, counted from its first trial.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clock(#[cfg(feature = "std")] Option<std::time::Instant>);

impl Clock {
    /// Returns the end of a trial that begins now, and lasts for at `least` so many steps.
    pub fn trial(&mut self, least: u64) -> Deadline {
        #[cfg(feature = "std")]
        self.0.get_or_insert_with(std::time::Instant::now);
        Deadline { clock: *self, end: TRIAL.max(self.elapsed(0) + least) }
    }

    /// Returns the steps so far. Where there is no clock, the job's own rough count stands in.
    fn elapsed(self, counted: u64) -> u64 {
        #[cfg(feature = "std")]
        if let Some(start) = self.0 {
            return start.elapsed().as_nanos() as u64;
        }
        counted
    }
}

/// The moment at which a job must stop, unless it expects by then to end within the work limit.
#[derive(Clone, Copy, Debug)]
pub struct Deadline {
    clock: Clock,
    end: u64,
}

/// The caller's test of whether to give up.
pub type Cancel<'a> = &'a (dyn Fn() -> bool + Send + Sync);

/// Runs a job under a watch. Returns `None` if the deadline stopped it, whatever it returned then.
#[inline]
pub fn supervise<T>(
    deadline: Option<Deadline>,
    cancel: Option<Cancel<'_>>,
    job: impl FnOnce(Watch<'_>) -> T,
) -> Result<Option<T>, Error> {
    if deadline.is_none() && cancel.is_none() {
        return Ok(Some(job(Watch::default())));
    }
    let cancelled = AtomicBool::new(false);
    let is_cancelled = || {
        if cancel.is_some_and(|cancel| cancel()) {
            cancelled.store(true, Relaxed);
        }
        cancelled.load(Relaxed)
    };
    let is_due = |counted: u64, within_limit: bool| {
        let is_late = |Deadline { clock, end }: Deadline| clock.elapsed(counted) >= end;
        is_cancelled() || !within_limit && deadline.is_some_and(is_late)
    };
    let alarm = Alarm::new(&is_due);
    let answer: Option<T> = (!is_cancelled()).then(|| job(Watch::new(&alarm)));
    if cancelled.load(Relaxed) {
        return Err(Error::Cancelled);
    }
    Ok(answer.filter(|_| !alarm.has_rung()))
}
