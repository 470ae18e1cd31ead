//! A record of the printed algorithm's steps.

use crate::Fold;
use alloc::vec::Vec;

/// One step of [`ZhouXu::trace`](super::ZhouXu::trace).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    pub(super) columns: usize,
    pub(super) fold: Fold,
    pub(super) adds: usize,
    pub(super) floors: Vec<(Fold, usize)>,
    pub(super) matrices: Vec<(&'static str, Vec<Vec<u32>>)>,
}

impl Level {
    /// Returns the paper's `l` in this step.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Returns the branch taken.
    pub fn fold(&self) -> Fold {
        self.fold
    }

    /// Returns what the step adds to the complexity.
    pub fn adds(&self) -> usize {
        self.adds
    }

    /// Returns the tests made, in order, each with the fold that it guards: `T_B`, then `T_C` or
    /// `T_D`.
    pub fn floors(&self) -> &[(Fold, usize)] {
        &self.floors
    }

    /// Returns the matrices of the step, by rows, under the name of the test that sums their column
    /// minima (`"T_B"`, `"T_C"`, `"T_D"`). Last comes `"cost"`, which the step leaves behind.
    pub fn matrices(&self) -> &[(&'static str, Vec<Vec<u32>>)] {
        &self.matrices
    }
}
