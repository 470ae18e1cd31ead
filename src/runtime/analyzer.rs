//! The analyzer and its settings. The questions are in `input`, `questions` and `printed`.

use super::planner::Planner;
use super::{Algorithm, Limits, Polynomial, SpectrumBounds};
use crate::{Backend, CriticalPoint, Error};
use alloc::boxed::Box;
use core::{fmt, ops::RangeInclusive};

/// The limits and settings of questions about any [`Input`](super::Input), and the memory that lasts between them.
///
/// Every question may fail with [`Error::Memory`] or [`Error::Work`] if the job is past the
/// [`Limits`], with [`Error::OutOfMemory`] or [`Error::Cancelled`], or with
/// [`Error::NoFastMethod`] if the period has no linear-time method and the job is past the work
/// limit or needs one. [`Error::known`] tells how far a refused search came.
///
/// ```
/// use lincomplex::runtime::{Analyzer, Sequence};
///
/// let (mut analyzer, sequence) = (Analyzer::new(), Sequence::new(5, &[1, 1, 1, 0, 0, 0])?);
/// assert_eq!(sequence.linear_complexity(&mut analyzer)?, 4);
/// assert_eq!(sequence.spectrum(&mut analyzer)?.at(1), 3);
/// assert_eq!(sequence.min_errors(0, &mut analyzer)?.k(), 3);
///
/// let (point, errors) = sequence.error_sequence(1, &mut analyzer)?;
/// assert_eq!((point.complexity(), errors.nonzero().count()), (3, 1));
/// # Ok::<(), lincomplex::Error>(())
/// ```
pub struct Analyzer {
    pub(super) planner: Planner,
}

impl Analyzer {
    /// Returns an analyzer with the default limits, on one thread.
    pub fn new() -> Self {
        Self::with_limits(Limits::default())
    }

    /// Returns an analyzer with these limits, on one thread.
    pub fn with_limits(limits: Limits) -> Self {
        Self { planner: Planner::new(limits) }
    }

    /// Returns the limits in force.
    pub fn limits(&self) -> Limits {
        self.planner.settings().limits
    }

    /// Sets the limits of later jobs, and frees memory that they no longer allow.
    pub fn set_limits(&mut self, limits: Limits) {
        self.planner.set(|settings| settings.limits = limits);
    }

    /// Runs later jobs on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.planner.set(|settings| settings.backend = backend);
    }

    /// Lets one long sequence use up to this many threads of the current `rayon` pool, and fewer
    /// where the memory limit demands it. For many short ones, give each thread an analyzer of
    /// its own.
    #[cfg(feature = "rayon")]
    pub fn set_threads(&mut self, threads: usize) {
        self.planner.set(|settings| settings.threads = threads.clamp(1, 256));
    }

    /// Answers later questions by this algorithm, where it is one that can. With `None`, as at
    /// first, the cheapest is chosen.
    pub fn set_algorithm(&mut self, algorithm: Option<Algorithm>) {
        self.planner.set(|settings| settings.forced = algorithm);
    }

    /// Returns the bytes that are kept for later jobs. A lower memory limit frees them.
    pub fn held_memory(&self) -> u64 {
        self.planner.held_memory()
    }

    /// Returns the algorithm that the last question went to.
    pub fn last_algorithm(&self) -> Option<Algorithm> {
        self.planner.used
    }

    /// Calls `progress` during any search but a linear-time one, with how much is done and how
    /// much is in view. An exhaustive search counts error sequences, and the others count steps.
    /// Within one question, the share that is done never falls.
    pub fn on_progress(&mut self, progress: impl FnMut(u64, u64) + Send + 'static) {
        self.planner.progress.on_steps = Box::new(progress);
    }

    /// Calls `listener` with each k that a search for errors comes to, as it raises k from 0.
    pub fn on_k(&mut self, listener: impl FnMut(usize) + Send + 'static) {
        self.planner.progress.on_k = Box::new(listener);
    }

    /// Returns what the last question had proved about every k, if a limit or a cancellation ended it.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Limits, Word};
    ///
    /// let bits: Vec<u32> = (1..200u32).map(|i| (i * i * i % 211) % 2).collect();
    /// let mut analyzer = Analyzer::with_limits(Limits::default().with_work(10_000_000));
    /// assert!(Word::new(2, &bits)?.spectrum(&mut analyzer).is_err_and(|error| error.is_limit()));
    /// assert_eq!(analyzer.last_bounds().and_then(|bounds| bounds.exact_up_to()), Some(1));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    pub fn last_bounds(&self) -> Option<&SpectrumBounds> {
        self.planner.proved.as_ref()
    }

    /// Returns the fewest changes that were found to reach a period's target, if the last question asked for the
    /// least k and was refused. They are positions with the amounts to add there, and come with their number and
    /// the complexity that they give. Fewer may exist.
    pub fn last_witness(&self) -> Option<(CriticalPoint, &[(usize, u32)])> {
        self.planner.witness.as_ref().map(|(point, changes)| (*point, &changes[..]))
    }

    /// Returns a polynomial and the stretches of the last capture in which its recurrence holds, if that capture was
    /// refused with [`Likeness::Stretches`](crate::Likeness::Stretches).
    pub fn last_stretches(&self) -> Option<(&Polynomial, &[RangeInclusive<usize>])> {
        self.planner.stretches.as_ref().map(|(polynomial, all)| (polynomial, &all[..]))
    }

    /// Ends a job with [`Error::Cancelled`] once `cancelled` returns true. It is called before each
    /// job, and from any of the job's threads many times a second.
    /// [`last_bounds`](Self::last_bounds) then tells what the job had proved.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Sequence};
    /// use std::sync::{Arc, atomic::AtomicBool, atomic::Ordering::Relaxed};
    ///
    /// let (mut analyzer, stop) = (Analyzer::new(), Arc::new(AtomicBool::new(false)));
    /// let seen = Arc::clone(&stop);
    /// analyzer.cancel_when(move || seen.load(Relaxed));
    ///
    /// let sequence = Sequence::new(5, &[1, 1, 1, 0, 0, 0])?;
    /// assert_eq!(sequence.k_error_complexity(1, &mut analyzer), Ok(3));
    /// stop.store(true, Relaxed);
    /// assert_eq!(sequence.k_error_complexity(1, &mut analyzer), Err(lincomplex::Error::Cancelled));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    pub fn cancel_when(&mut self, cancelled: impl Fn() -> bool + Send + Sync + 'static) {
        self.planner.cancel = Some(Box::new(cancelled));
    }

    /// Asks the same condition, for a caller's own work between two questions.
    ///
    /// # Errors
    ///
    /// [`Error::Cancelled`] if it holds.
    pub fn check_cancelled(&self) -> Result<(), Error> {
        if self.planner.cancel.as_ref().is_some_and(|cancelled| cancelled()) {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }
}

impl Default for Analyzer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Analyzer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analyzer")
            .field("limits", &self.limits())
            .field("backend", &self.planner.settings().backend)
            .finish_non_exhaustive()
    }
}
