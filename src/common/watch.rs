//! Ending a job early, when its caller cancels it or when it has run out of time.
//!
//! A job has one [`Alarm`], which all its threads share. Each long loop holds a [`Watch`], counts
//! its steps on that, and so looks at the alarm now and then.

use core::fmt;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// The steps from one look at the alarm to the next. They take far less than a millisecond, and far
/// more than reading a clock.
pub const INTERVAL: u64 = 1 << 17;

/// The job must end, and what it has computed is void.
#[derive(Clone, Copy, Debug)]
pub struct Stopped;

/// The signal to stop, which all threads of one job look at.
pub struct Alarm<'a> {
    /// Decides whether to stop. It is told roughly how many steps the job has taken, and how many
    /// times as many it expects to take in all.
    is_due: &'a (dyn Fn(u64, u64) -> bool + Sync),
    intervals: AtomicUsize,
    times: AtomicUsize,
    rung: AtomicBool,
}

impl<'a> Alarm<'a> {
    #[cfg(feature = "runtime")]
    pub fn new(is_due: &'a (dyn Fn(u64, u64) -> bool + Sync)) -> Self {
        Self {
            is_due,
            intervals: AtomicUsize::new(0),
            times: AtomicUsize::new(1),
            rung: AtomicBool::new(false),
        }
    }

    #[cfg(feature = "runtime")]
    pub fn has_rung(&self) -> bool {
        self.rung.load(Relaxed)
    }

    /// Returns what the job last gave to [`Watch::expect`].
    pub fn times(&self) -> u64 {
        self.times.load(Relaxed) as u64
    }

    #[cold]
    fn look(&self, steps: u64) -> bool {
        // Threads may lose each other's counts. Not every target can add atomically.
        let intervals = self.intervals.load(Relaxed).saturating_add((steps / INTERVAL) as usize);
        self.intervals.store(intervals, Relaxed);
        if (self.is_due)((intervals as u64).saturating_mul(INTERVAL), self.times()) {
            self.rung.store(true, Relaxed);
        }
        self.rung.load(Relaxed)
    }
}

impl fmt::Debug for Alarm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Alarm").field("rung", &self.rung).finish_non_exhaustive()
    }
}

/// One loop's view of the alarm. The default has none, and never stops.
#[derive(Clone, Copy, Debug, Default)]
pub struct Watch<'a> {
    alarm: Option<&'a Alarm<'a>>,
    unseen: u64,
}

impl<'a> Watch<'a> {
    #[cfg(feature = "runtime")]
    pub fn new(alarm: &'a Alarm<'a>) -> Self {
        Self { alarm: Some(alarm), unseen: 0 }
    }

    /// States that the whole job is expected to take so many times its steps so far. A job that keeps to the work
    /// limit by itself states 0.
    #[inline]
    pub fn expect(&self, times: impl FnOnce() -> usize) {
        if let Some(alarm) = self.alarm {
            alarm.times.store(times(), Relaxed);
        }
    }

    /// Counts steps, and tells whether to give up. A kernel that does so leaves junk behind, which
    /// is harmless as long as [`check`](Self::check) follows before anything reads it.
    #[inline]
    pub fn is_over(&mut self, steps: usize) -> bool {
        let Some(alarm) = self.alarm else { return false };
        self.unseen = self.unseen.saturating_add(steps as u64);
        if self.unseen < INTERVAL {
            alarm.rung.load(Relaxed)
        } else {
            alarm.look(core::mem::take(&mut self.unseen))
        }
    }

    /// Counts steps as [`is_over`](Self::is_over) does, and fails if the job must end.
    #[inline]
    pub fn check(&mut self, steps: usize) -> Result<(), Stopped> {
        if self.is_over(steps) { Err(Stopped) } else { Ok(()) }
    }
}
