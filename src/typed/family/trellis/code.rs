//! The size of a fold's code, and what follows from that for its trellis.

use crate::common::field::Extension;
use crate::typed::search::Work;
use crate::typed::table::Grid;

/// A code with more checks than dimensions is hardly slower with fewer states than its trellis has. So
/// it asks for no more than this many, which stay in the cache.
const CACHED_STATES: u64 = 4096;
/// Steps that a section takes beside its edges.
const SECTION_STEPS: u64 = 8;

/// A cyclic code whose words are `columns` columns of `planes` symbols. Symbol t of a word lies in column
/// t modulo `columns`.
#[derive(Clone, Copy, Debug)]
pub struct Code {
    /// The number of elements of the field.
    pub q: usize,
    /// The values of a column, whose base-q digits are its symbols. They are only ever added.
    pub values: Extension,
    pub planes: usize,
    pub columns: usize,
    pub dimension: usize,
}

impl Code {
    pub fn length(self) -> usize {
        self.planes * self.columns
    }

    fn q_to(self, exponent: usize) -> u64 {
        (self.q as u64).saturating_pow(exponent as u32)
    }

    /// Returns the number of checks that a word must pass to give one value of the child.
    fn checks(self) -> usize {
        self.length() - self.dimension + self.planes
    }

    /// Returns Wolf's bound on the states of a layer.
    pub fn most_states(self) -> u64 {
        self.q_to(self.dimension.min(self.checks()))
    }

    /// Returns the bytes for two layers in which the fold is quick.
    pub fn layer_bytes(self, state_bytes: usize) -> u64 {
        let limit = if self.checks() < self.dimension { u64::MAX } else { CACHED_STATES };
        self.most_states().min(limit).saturating_mul(2 * state_bytes as u64)
    }

    /// Returns a bound on the steps for one vector of columns. An edge takes one.
    fn steps(self, by_symbol: bool, with_child: bool) -> u64 {
        let symbols = if by_symbol { 1 } else { self.planes };
        let left_out = if with_child { 0 } else { self.planes };
        let lacks_room = self.checks() >= self.dimension && self.most_states() > CACHED_STATES;
        let edges = |start: usize| {
            // The edges of a section are no more than the words, than the beginnings that pass it, than
            // the ends from it on, or than the states before it times its values.
            let ends = self.length() + self.planes - left_out - start;
            let least = ends.min(start + symbols).min(self.checks() - left_out + symbols);
            self.q_to(if lacks_room { self.dimension } else { least.min(self.dimension) })
        };
        let sections = (0..self.length()).step_by(symbols);
        // Each section also reads its whole table, and the last writes the child's.
        let tables = (sections.len() as u64 + 2) * (self.q_to(symbols) + SECTION_STEPS);
        sections.map(edges).fold(tables + 2 * self.q_to(self.planes), u64::saturating_add)
    }

    /// Returns the steps of the passes for this code, at a node whose child has this grid. The pass for
    /// k = 0 has no trellis, and is left to the family.
    pub fn work(self, grid: Grid, hamming: bool) -> Work {
        let vectors = crate::typed::family::vectors(grid);
        let fold = self.steps(hamming, true).saturating_mul(vectors);
        Work {
            exact: 0,
            floors: self.steps(hamming, false).saturating_mul(vectors),
            fold,
            // With room for only two layers, half of them are built anew for each section.
            back: fold.saturating_mul(self.length() as u64 / 2 + 2),
        }
    }
}
