//! Stopping a search for Ctrl-C or `--timeout`, so that what it has proved can still be told.

use signal_hook::{consts::SIGINT, flag, low_level};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

/// Whether all work is to end.
static ENDING: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// Whether no work is in hand, so that Ctrl-C may end the program at once.
static IDLE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));

/// Lets a first Ctrl-C during [`deferring`] only ask the work to end. Any other ends the program, as
/// every one does if the system refuses the handlers.
pub fn catch_interrupts() {
    if is_ignored() == Some(true) {
        return;
    }
    let _ = flag::register_conditional_default(SIGINT, Arc::clone(&IDLE))
        .and_then(|_| flag::register_conditional_default(SIGINT, Arc::clone(&ENDING)))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&ENDING)));
}

/// Tells whether the parent has set Ctrl-C to be ignored, as a shell does for a job in the background. Only Linux
/// tells that without `unsafe`.
fn is_ignored() -> Option<bool> {
    let status: String = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask: &str = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok().map(|mask| mask >> (SIGINT - 1) & 1 == 1)
}

/// Runs some work that looks at [`is_ending`].
pub fn deferring<T>(work: impl FnOnce() -> T) -> T {
    IDLE.store(false, Relaxed);
    let result: T = work();
    IDLE.store(true, Relaxed);
    result
}

pub fn is_ending() -> bool {
    ENDING.load(Relaxed)
}

/// Asks all work to end, since nobody reads its answers.
pub fn end_work() {
    ENDING.store(true, Relaxed);
}

/// Ends the program by the signal itself, which is how a shell knows to stop its script too.
pub fn die_of_interrupt() {
    let _ = low_level::emulate_default_handler(SIGINT);
}

/// The time that one sequence may take.
#[derive(Clone, Debug)]
pub struct Timer {
    timeout: Option<Duration>,
    origin: Instant,
    /// When the current sequence began, in microseconds from the origin.
    began: Arc<AtomicU64>,
}

impl Timer {
    pub fn new(timeout: Option<Duration>) -> Self {
        Self { timeout, origin: Instant::now(), began: Arc::default() }
    }

    pub fn restart(&self) {
        if self.timeout.is_some() {
            self.began.store(self.origin.elapsed().as_micros() as u64, Relaxed);
        }
    }

    /// Tells whether the current search must stop, for either reason.
    pub fn must_stop(&self) -> bool {
        let taken = || {
            self.origin.elapsed().saturating_sub(Duration::from_micros(self.began.load(Relaxed)))
        };
        is_ending() || self.timeout.is_some_and(|timeout| taken() > timeout)
    }
}
