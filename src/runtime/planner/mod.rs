//! The planner, which turns a question into an answer or a refusal. Its parts can be read apart:
//!
//! | module | job |
//! |---|---|
//! | `subject` | is what a question is about: one period or word, or several |
//! | `choose` | lists the ways that can answer a question |
//! | `schedule` | decides which of them has the next turn, and for how many steps |
//! | `run` | is the one loop that gives those turns, within the limits |
//! | `outcome` | turns what the loop ends with into an answer or an error |
//! | `errors`, `folds`, `recurrences`, `recover` | start each way |
//!
//! The first three run nothing.

mod arena;
mod choose;
mod deadline;
mod errors;
mod folds;
mod outcome;
mod recover;
mod recurrences;
mod run;
mod schedule;
mod subject;
#[cfg(test)]
mod tests;

pub use choose::Question;
pub use errors::Reached;
pub use subject::Subject;

use super::methods::tree::RecentFolds;
use super::{Algorithm, Limits, Polynomial, SpectrumBounds};
use crate::common::field::{Arithmetic, Field};
use crate::runtime::work::{Changes, Progress};
use crate::{Backend, CriticalPoint};
use alloc::{boxed::Box, vec::Vec};
use arena::Arena;
use core::ops::RangeInclusive;
use folds::RecentFootprints;

/// What the caller has set, as far as the choice of a method depends on it.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub limits: Limits,
    pub backend: Backend,
    pub threads: usize,
    /// The algorithm to use wherever it can answer.
    pub forced: Option<Algorithm>,
}

impl Settings {
    pub fn arithmetic(&self, field: Field) -> Arithmetic {
        Arithmetic::new(field, self.backend.0)
    }
}

/// What lasts from one question to the next.
pub struct Planner {
    settings: Settings,
    pub cancel: Option<Box<dyn Fn() -> bool + Send + Sync>>,
    pub progress: Progress,
    /// The algorithm of the latest question's last turn.
    pub used: Option<Algorithm>,
    /// What the latest question had proved, if a limit or a cancellation ended it.
    pub proved: Option<SpectrumBounds>,
    /// For a target that the latest question did not settle, the fewest changes that it found to reach it.
    pub witness: Option<(CriticalPoint, Changes)>,
    /// The recurrence that holds in parts of the latest capture, if that had no register, and those parts.
    pub stretches: Option<(Polynomial, Vec<RangeInclusive<usize>>)>,
    arena: Arena,
    recent: RecentFootprints,
    folds: RecentFolds,
}

impl Planner {
    pub fn held_memory(&self) -> u64 {
        self.arena.bytes()
    }

    pub fn new(limits: Limits) -> Self {
        Self {
            settings: Settings { limits, backend: Backend::best(), threads: 1, forced: None },
            cancel: None,
            progress: Progress::new(),
            proved: None,
            witness: None,
            stretches: None,
            used: None,
            arena: Arena::default(),
            recent: RecentFootprints::default(),
            folds: RecentFolds::default(),
        }
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// Changes the settings, and frees the memory that they no longer allow.
    pub fn set(&mut self, change: impl FnOnce(&mut Settings)) {
        change(&mut self.settings);
        self.recent = RecentFootprints::default();
        self.arena.shrink_to(self.settings.limits.memory());
    }
}
