//! How the work on a question ends, and the one place that words it as an error.

use super::{Planner, Subject};
use crate::Error;
use crate::runtime::work::{Bounds, Stop, Until};
use crate::runtime::{Algorithm, SpectrumBounds};

/// How a turn ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It may have another turn. It expects to take so many steps in all, if it can tell.
    GaveWay { estimate: Option<u64> },
    /// It needs so many steps, or without an estimate `at_least` so many, and those are past the limit.
    Work { needed: u64, at_least: bool },
    /// It needs so many bytes, which are past the limit. With them it would take so much `work`, if that is
    /// known.
    Memory { needed: u64, work: Option<u64> },
    /// It has done all that it can, which was not to answer.
    Spent,
    /// The question is over for all ways, as after a cancellation.
    Failed(Error),
}

impl Ending {
    /// Returns the default for work that is optional, unless the whole question is over.
    pub fn unless_failed<T: Default>(self) -> Result<T, Self> {
        if let Self::Failed(_) = self { Err(self) } else { Ok(T::default()) }
    }
}

impl From<Error> for Ending {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Unfinished => Self::GaveWay { estimate: None },
            Stop::Memory { needed, .. } => Self::Memory { needed, work: None },
            Stop::OutOfMemory { needed } => Self::Failed(Error::OutOfMemory { needed }),
        }
    }
}

/// All that the work on one question leaves.
#[derive(Debug)]
pub struct Outcome<T> {
    pub answer: Result<T, Ending>,
    /// What all turns together have proved.
    pub bounds: Bounds,
    /// The algorithm of the last turn.
    pub algorithm: Option<Algorithm>,
}

impl Planner {
    /// Returns the answer or the error, and keeps the rest for the caller to ask about.
    #[inline]
    pub(super) fn conclude<T>(
        &mut self,
        subject: Option<Subject<'_>>,
        outcome: Outcome<T>,
    ) -> Result<T, Error> {
        self.used = outcome.algorithm;
        outcome.answer.map_err(|ending| self.refuse(subject, ending, outcome.bounds))
    }

    #[cold]
    fn refuse(
        &mut self,
        subject: Option<Subject<'_>>,
        ending: Ending,
        mut bounds: Bounds,
    ) -> Error {
        let limits = self.settings.limits;
        let work = |needed: u64, at_least: bool| Error::Work {
            needed,
            at_least,
            limit: limits.work(),
            known: bounds.known(),
        };
        let error: Error = match ending {
            Ending::GaveWay { .. } | Ending::Spent => work(limits.work().saturating_add(1), true),
            Ending::Work { needed, at_least } => work(needed, at_least),
            Ending::Memory { needed, .. } => Error::Memory { needed, limit: limits.memory() },
            Ending::Failed(error) => error,
        };
        let Some(subject) = subject else { return error };
        if error.is_limit() || error == Error::Cancelled {
            if let Until::Complexity(_) = bounds.until {
                self.witness = bounds.best().zip(bounds.witness.take());
            }
            // A tree's tables may have left no room for the bounds.
            self.arena.shrink_to(0);
            self.proved = SpectrumBounds::of_input(subject, bounds).ok();
        }
        match subject {
            Subject::Periods(all) if self.used != Some(Algorithm::Exhaustive) => {
                all[0].with_cause(error)
            }
            Subject::Periods(_) | Subject::Words(_) => error,
        }
    }
}
