//! How much a job may take.

use crate::Error;
use alloc::vec::Vec;

/// The most memory and work that one job may take. A job whose estimate is past either is refused
/// before its tables are built or its search begins.
///
/// ```
/// use lincomplex::runtime::{Analyzer, Limits, Sequence};
/// use lincomplex::Error;
///
/// let sequence = Sequence::new(3, &[1; 250])?;
/// let mut analyzer = Analyzer::with_limits(Limits::default().with_work(100));
/// assert!(matches!(analyzer.k_error_complexity(&sequence, 9), Err(Error::Work { .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    memory: u64,
    work: u64,
}

impl Default for Limits {
    /// 4 GiB and 10^11 steps.
    fn default() -> Self {
        Self { memory: 4 << 30, work: 100_000_000_000 }
    }
}

impl Limits {
    /// Bytes, not counting the input.
    pub fn memory(self) -> u64 {
        self.memory
    }

    /// Steps. A step is about one instruction on a vector, and takes a nanosecond or less.
    pub fn work(self) -> u64 {
        self.work
    }

    /// The same limits with this many bytes.
    #[must_use]
    pub fn with_memory(self, memory: u64) -> Self {
        Self { memory, ..self }
    }

    /// The same limits with this many steps.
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
            Err(Error::Work { needed: work, limit: self.work })
        } else if memory > self.memory {
            Err(Error::Memory { needed: memory, limit: self.memory })
        } else {
            Ok(())
        }
    }
}

/// Zeros that the system provides page by page, as they are touched.
pub(super) fn zeros<T: bytemuck::Zeroable>(len: u64) -> Result<Vec<T>, Error> {
    let zeros = usize::try_from(len).ok().and_then(|len| bytemuck::try_zeroed_vec(len).ok());
    zeros.ok_or(Error::OutOfMemory { needed: len.saturating_mul(size_of::<T>() as u64) })
}
