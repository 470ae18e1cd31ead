//! What a family's passes cost, so that a job can be priced before it runs.

use super::Family;
use crate::typed::table::Grid;

/// Steps that the search spends on a node, however small it is.
pub const NODE_STEPS: usize = 100;

/// The most steps that the passes over one node take.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    /// The pass for k = 0, which only a Hamming node has.
    pub exact: u64,
    /// The passes that find all its floors.
    pub floors: u64,
    /// The fold that takes longest.
    pub fold: u64,
    /// The walk back through that fold.
    pub back: u64,
}

impl Work {
    /// Returns the work at a node that has the folds of both.
    pub fn or(self, other: Self) -> Self {
        Self {
            exact: self.exact.max(other.exact),
            floors: self.floors.saturating_add(other.floors),
            fold: self.fold.max(other.fold),
            back: self.back.max(other.back),
        }
    }
}

/// The time and the memory that a family needs.
pub trait Prices: Family {
    /// Returns the most steps that the passes over one node take. `grid` is its child's.
    fn work(self, grid: Grid, hamming: bool) -> Work;

    /// Returns how many children of a node to reckon with, for one k or for the whole spectrum.
    fn branching(self, spectrum: bool) -> u64;

    /// Returns how many times the work of so many children to allow for a tree of so many levels. That is 1
    /// where [`branching`](Self::branching) is a proved bound.
    fn margin(self, _spectrum: bool, _levels: u32) -> u64 {
        1
    }

    /// Returns the bytes of scratch that one thread needs for any search below a Hamming node of
    /// `columns`. With no columns, there is no search yet. A family may ask for more as it goes.
    fn scratch(self, _columns: usize) -> u64 {
        0
    }
}
