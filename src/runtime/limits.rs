//! How much a job may take.

use crate::Error;

/// The most memory and work that one job may take.
///
/// A job whose memory would pass the limit on one thread is refused before that is allocated. Work is
/// counted as it is done, and a job runs on while it expects to end within the limit. One that does not still gets up to
/// about five seconds, since an estimate cannot know that an input is easy. With a work limit below 1.3e9 steps, the
/// estimate alone decides. Without the `std` feature there is no clock, and steps stand in for the time.
///
/// ```
/// use lincomplex::runtime::{Analyzer, Limits, Sequence};
/// use lincomplex::Error;
///
/// let sequence = Sequence::new(3, &[1; 250])?;
/// let mut analyzer = Analyzer::with_limits(Limits::default().with_work(100));
/// assert!(matches!(sequence.k_error_complexity(9, &mut analyzer), Err(Error::Work { .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    memory: u64,
    work: u64,
}

impl Default for Limits {
    /// Returns the limits of 4 GiB and 10^11 steps.
    fn default() -> Self {
        Self { memory: 4 << 30, work: 100_000_000_000 }
    }
}

impl Limits {
    /// Returns the bytes of heap that an analyzer holds at once during a job. That counts the
    /// answer and what is kept from earlier jobs, and not the input.
    pub fn memory(self) -> u64 {
        self.memory
    }

    /// Returns the steps that a job may take, counted over all threads. A step is an instruction or
    /// two on a vector. It takes about a nanosecond or less, and with AVX2 at most three.
    pub fn work(self) -> u64 {
        self.work
    }

    /// Returns the same limits with this many bytes.
    #[must_use]
    pub fn with_memory(self, memory: u64) -> Self {
        Self { memory, ..self }
    }

    /// Returns the same limits with this many steps.
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        Self { work, ..self }
    }

    /// Checks an estimate against the limits.
    ///
    /// # Errors
    ///
    /// [`Error::Work`] or [`Error::Memory`].
    pub fn admit(self, memory: u64, work: u64) -> Result<(), Error> {
        if work > self.work {
            Err(Error::Work { needed: work, at_least: false, limit: self.work, known: None })
        } else if memory > self.memory {
            Err(Error::Memory { needed: memory, limit: self.memory })
        } else {
            Ok(())
        }
    }
}
