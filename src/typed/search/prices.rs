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

/// How fast the part of the tree that a walk visits has been growing from level to level. A price must reckon with the
/// most that is possible, and this tells what a long walk will really take.
#[derive(Clone, Copy, Debug, Default)]
pub struct Growth {
    nodes: usize,
    latest: usize,
    deepest: usize,
    /// The depth of the highest node that has had a second child. So far, all work has been below that node.
    fork: Option<usize>,
}

impl Growth {
    /// Takes note of a node. Returns about how many times its steps so far the whole walk takes, if the levels above
    /// the fork grow as those below have.
    pub fn visit(&mut self, depth: usize) -> usize {
        if self.nodes > 0 && depth <= self.latest {
            self.fork = Some(self.fork.map_or(depth - 1, |fork| fork.min(depth - 1)));
        }
        (self.nodes, self.latest, self.deepest) = (self.nodes + 1, depth, self.deepest.max(depth));
        let Some(fork) = self.fork else { return 1 };
        // A single path has a node on each level.
        let levels = self.deepest - fork;
        let doublings = self.nodes.div_ceil(self.deepest).ilog2() as usize * fork / levels;
        1 << doublings.min(usize::BITS as usize - 1)
    }
}
