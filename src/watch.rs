//! Ending a job early: when its caller cancels it, or when its trial is over.

use core::fmt;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Steps from one look at the alarm to the next: far below a millisecond, far above a clock read.
pub const INTERVAL: u64 = 1 << 17;

/// The job must end, and what it has computed is void.
#[derive(Clone, Copy, Debug)]
pub struct Stopped;

/// What all threads of one job look at.
pub struct Alarm<'a> {
    /// Is told roughly how many steps the job has taken, and whether it expects to end in time.
    is_due: &'a (dyn Fn(u64, bool) -> bool + Sync),
    intervals: AtomicUsize,
    hopeful: AtomicBool,
    rung: AtomicBool,
}

impl<'a> Alarm<'a> {
    #[cfg(feature = "runtime")]
    pub fn new(is_due: &'a (dyn Fn(u64, bool) -> bool + Sync)) -> Self {
        Self {
            is_due,
            intervals: AtomicUsize::new(0),
            hopeful: AtomicBool::new(false),
            rung: AtomicBool::new(false),
        }
    }

    #[cfg(feature = "runtime")]
    pub fn has_rung(&self) -> bool {
        self.rung.load(Relaxed)
    }

    #[cold]
    fn look(&self, steps: u64) -> bool {
        // Threads may lose each other's counts. Not every target can add atomically.
        let intervals = self.intervals.load(Relaxed).saturating_add((steps / INTERVAL) as usize);
        self.intervals.store(intervals, Relaxed);
        if (self.is_due)((intervals as u64).saturating_mul(INTERVAL), self.hopeful.load(Relaxed)) {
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

    /// Tells whether the job now expects to end within its limit.
    #[cfg(feature = "runtime")]
    pub fn set_hopeful(&self, hopeful: bool) {
        self.alarm.iter().for_each(|alarm| alarm.hopeful.store(hopeful, Relaxed));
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

    /// [`is_over`](Self::is_over) as an error.
    #[inline]
    pub fn check(&mut self, steps: usize) -> Result<(), Stopped> {
        if self.is_over(steps) { Err(Stopped) } else { Ok(()) }
    }
}
