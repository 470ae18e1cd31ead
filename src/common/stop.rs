//! Why a method stopped short of its result.

use crate::Error;
use crate::common::watch::Stopped;

/// A method knows no more than this. Only the planner can tell what it means for the question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "runtime"), allow(dead_code, reason = "only that front has limits"))]
pub enum Stop {
    /// Its steps or its time ran out, or it was told to end.
    Unfinished,
    /// It needs more bytes than it was allowed.
    Memory { needed: u64, limit: u64 },
    /// The allocator refused so many bytes.
    OutOfMemory { needed: u64 },
}

impl From<Stopped> for Stop {
    fn from(Stopped: Stopped) -> Self {
        Self::Unfinished
    }
}

/// The plain algorithms in `reference` stop in no other way.
impl From<Stopped> for Error {
    fn from(Stopped: Stopped) -> Self {
        Self::Cancelled
    }
}

/// Outside the planner there is no limit on work, so only a caller can leave a method unfinished.
impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Unfinished => Self::Cancelled,
            Stop::Memory { needed, limit } => Self::Memory { needed, limit },
            Stop::OutOfMemory { needed } => Self::OutOfMemory { needed },
        }
    }
}
