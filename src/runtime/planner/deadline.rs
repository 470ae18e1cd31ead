//! Ending a job early, when its caller cancels it or its trial is over.
//!
//! A price is a worst case, and most data is far from that. So a job whose price is past the work limit still gets a
//! short *trial*. After that it goes on only while it expects to end within the limit.

use crate::Error;
use crate::common::watch::{Alarm, Watch};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The steps of a trial, which are nanoseconds where there is a clock: enough for any job of a second.
pub const TRIAL: u64 = 1_300_000_000;

/// A trial, and the steps that the whole job may be expected to take after it.
#[derive(Debug)]
pub struct Deadline {
    #[cfg(feature = "std")]
    start: std::time::Instant,
    limit: u64,
}

impl Deadline {
    /// Returns a trial that begins now.
    pub fn new(limit: u64) -> Self {
        Self {
            #[cfg(feature = "std")]
            start: std::time::Instant::now(),
            limit,
        }
    }

    /// Returns the steps so far. Where there is no clock, the job's own rough count stands in.
    fn elapsed(&self, _counted: u64) -> u64 {
        #[cfg(feature = "std")]
        return self.start.elapsed().as_nanos() as u64;
        #[cfg(not(feature = "std"))]
        _counted
    }
}

/// The caller's test of whether to give up.
pub type Cancel<'a> = &'a (dyn Fn() -> bool + Send + Sync);

/// A job that its deadline has stopped.
#[derive(Clone, Copy, Debug)]
pub struct Late {
    /// The steps that it expected to take in all.
    pub expected: u64,
}

/// Runs a job under a watch. If the deadline stops it, what it returns then is dropped.
#[inline]
pub fn supervise<T>(
    deadline: Option<Deadline>,
    cancel: Option<Cancel<'_>>,
    job: impl FnOnce(Watch<'_>) -> T,
) -> Result<Result<T, Late>, Error> {
    if deadline.is_none() && cancel.is_none() {
        return Ok(Ok(job(Watch::default())));
    }
    let cancelled = AtomicBool::new(false);
    let is_cancelled = || {
        if cancel.is_some_and(|cancel| cancel()) {
            cancelled.store(true, Relaxed);
        }
        cancelled.load(Relaxed)
    };
    let expected = |deadline: &Deadline, counted: u64, times: u64| {
        deadline.elapsed(counted).saturating_mul(times)
    };
    let is_due = |counted: u64, times: u64| {
        let is_late = |deadline: &Deadline| {
            deadline.elapsed(counted) >= TRIAL
                && expected(deadline, counted, times) > deadline.limit
        };
        is_cancelled() || deadline.as_ref().is_some_and(is_late)
    };
    let alarm = Alarm::new(&is_due);
    let answer: Option<T> = (!is_cancelled()).then(|| job(Watch::new(&alarm)));
    if cancelled.load(Relaxed) {
        return Err(Error::Cancelled);
    }
    let late = || Late {
        expected: deadline.as_ref().map_or(0, |deadline| expected(deadline, TRIAL, alarm.times())),
    };
    Ok(answer.filter(|_| !alarm.has_rung()).ok_or_else(late))
}
