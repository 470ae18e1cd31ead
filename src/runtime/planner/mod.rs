//! The planner, which turns a question into an answer or a refusal. It has two halves:
//!
//! - [`choose`](choose::choose) lists the attempts to make, each an algorithm with a budget. It runs
//!   nothing.
//! - A [`Run`] makes those attempts in order until one answers. It owns the clock, the progress and
//!   the cancellation, and it keeps what the attempts prove, for the wording of a refusal.
//!
//! `folds`, `recurrences` and `searches` tell a run how to start each algorithm.

mod arena;
mod choose;
mod deadline;
mod folds;
mod recurrences;
mod run;
mod searches;
#[cfg(test)]
mod tests;

pub use choose::{Input, Question, WorkBudget};
pub use folds::TreeJob;
pub use run::Run;

use super::methods::tree::RecentFolds;
use super::{Algorithm, Limits, SpectrumBounds};
use crate::Backend;
use crate::runtime::work::progress::Progress;
use alloc::boxed::Box;
use arena::Arena;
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

/// What lasts from one question to the next.
pub struct Planner {
    settings: Settings,
    pub cancel: Option<Box<dyn Fn() -> bool + Send + Sync>>,
    pub progress: Progress,
    /// The algorithm of the latest attempt.
    pub used: Option<Algorithm>,
    /// What the latest question had proved, if it ended without an answer.
    pub proved: Option<SpectrumBounds>,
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

    /// Begins the work on one question.
    #[inline]
    pub fn start(&mut self) -> Run<'_> {
        self.progress.restart();
        self.proved = None;
        Run::new(self)
    }
}
