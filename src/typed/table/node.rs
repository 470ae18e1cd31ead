//! A node of the tree of folds, and where its data lies in the workspace.

use super::{Geometry, Grid, Layout};
use crate::common::simd::SLACK;

/// Where a node's tables start in the workspace, and how they lie.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub start: usize,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// Folds since the root.
    pub depth: usize,
    pub columns: usize,
    /// The sum of the columns' least costs.
    pub floor: u32,
    /// The part of the floor that the stored costs leave out.
    pub shed: u32,
    /// No stored cost exceeds this.
    pub bound: usize,
    /// A Hamming node has none.
    pub table: Option<Placement>,
    /// The only fold on the way here that forced something, if there was just one and the tables
    /// still hold their full costs.
    pub only_fold: Option<u8>,
    /// Where the symbols start, below the root. A node with tables uses this room only while
    /// walking back, for the value that each column is to take.
    pub symbols: usize,
}

impl Node {
    #[inline(always)]
    pub fn root(geometry: Geometry, columns: usize) -> Self {
        Self {
            depth: 0,
            columns,
            floor: 0,
            shed: 0,
            bound: geometry.bound,
            table: None,
            only_fold: None,
            symbols: 0,
        }
    }

    #[inline(always)]
    pub fn is_leaf(&self) -> bool {
        self.columns == 1
    }

    #[inline(always)]
    pub fn is_hamming(&self) -> bool {
        self.table.is_none()
    }

    /// Returns the grid of the tables that a fold of this node gives.
    #[inline(always)]
    pub fn folded(&self, geometry: Geometry) -> Grid {
        debug_assert!(self.columns.is_multiple_of(geometry.p), "a leaf has no fold");
        Grid::new(geometry, self.columns / geometry.p, self.bound * geometry.p)
    }

    /// Returns the Hamming node one level down.
    #[inline(always)]
    pub fn hamming_child(&self, geometry: Geometry) -> Self {
        let symbols =
            if self.depth == 0 { 0 } else { self.symbols + geometry.symbol_bytes(self.columns) };
        Self { depth: self.depth + 1, symbols, ..Self::root(geometry, self.columns / geometry.p) }
    }

    /// Returns the node one level down, with tables. They lie after this node's, so a search that
    /// goes depth first needs one table a level.
    #[inline(always)]
    pub fn table_child(&self, geometry: Geometry, floor: u32) -> Self {
        let (child, bound) = (self.hamming_child(geometry), self.bound * geometry.p);
        let start = self
            .table
            .map_or(SLACK, |above| above.start + above.layout.bytes(geometry.entries) as usize);
        Self {
            floor,
            shed: self.shed,
            bound,
            table: Some(Placement { start, layout: Layout::new(geometry, child.columns, bound) }),
            ..child
        }
    }
}
