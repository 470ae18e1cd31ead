//! Adding up the floors of a node's folds, and giving up on those that pass the budget of changes.

use super::{Grid, Tile, Tiles};
use crate::common::simd::{Lanes, simplified};
use crate::common::watch::Watch;
use core::ops::Range;

/// The sums are compared with the budget once in so many tiles. The first look comes early, since a
/// small budget is passed within a few.
const TILES_A_LOOK: usize = 32;
const FIRST_LOOK: usize = 3;

/// How far a floor is of interest. Past that, any value above the budget will do.
#[derive(Clone, Copy, Debug)]
pub enum Budget {
    UpTo(u32),
    /// The symbols are secret: finish every sum, and look at none.
    Secret,
}

/// Some blocks of a pass that finds `K` floors.
///
/// Each floor starts at the node's own and grows by what its fold costs beyond that, so it shows
/// early when a fold is too dear.
#[derive(Debug)]
pub struct FloorPass<'a, const K: usize> {
    pub grid: Grid,
    pub blocks: Range<usize>,
    pub budget: Budget,
    pub floors: &'a mut [u32; K],
    pub watch: Watch<'a>,
}

impl<'a, const K: usize> FloorPass<'a, K> {
    #[inline(always)]
    pub fn start<V: Lanes>(self, zero: V) -> (Tiles, FloorSums<'a, V, K>) {
        debug_assert!(self.blocks.end <= self.grid.blocks);
        let Self { grid, blocks, budget, floors, .. } = self;
        let tally =
            FloorSums { sums: [zero.widen_sum(); K], open: [true; K], floors, budget, tiles: 0 };
        (grid.tiles_of(zero, blocks), tally)
    }
}

/// The running sums of `K` floors, a lane for each column.
#[derive(Debug)]
pub struct FloorSums<'a, V: Lanes, const K: usize> {
    sums: [V::Wide; K],
    open: [bool; K],
    floors: &'a mut [u32; K],
    budget: Budget,
    tiles: usize,
}

impl<V: Lanes, const K: usize> FloorSums<'_, V, K> {
    /// Tells whether this floor may still be within the budget.
    #[inline(always)]
    pub fn is_open(&self, floor: usize) -> bool {
        self.open[floor]
    }

    #[inline(always)]
    pub fn add(&mut self, floor: usize, tile: Tile, excess: V) {
        let (sum, count) = (self.sums[floor], tile.count);
        self.sums[floor] = simplified!(sum, sum.add(excess.and(excess.first(count)).widen_sum()));
    }

    /// Tells whether every floor has passed the budget. A kernel calls this before each tile, but
    /// only one call in [`TILES_A_LOOK`] looks, since sums across lanes are slow.
    #[inline(always)]
    pub fn is_over(&mut self) -> bool {
        self.tiles += 1;
        if self.tiles % TILES_A_LOOK != FIRST_LOOK {
            return false;
        }
        self.settle();
        if let Budget::UpTo(budget) = self.budget {
            self.open = within(self.floors, budget);
        }
        self.open == [false; K]
    }

    /// Moves the sums so far into the floors. Call after the last tile.
    #[inline(always)]
    pub fn settle(&mut self) {
        for floor in 0..K {
            let sum = self.sums[floor];
            self.floors[floor] = match self.budget {
                // The costs of fixed positions may add up to any amount.
                Budget::UpTo(_) => self.floors[floor].saturating_add(sum.sum()),
                Budget::Secret => self.floors[floor].wrapping_add(sum.sum()),
            };
            self.sums[floor] = sum.splat(0);
        }
    }
}

/// Tells which floors are within the budget. It stands outside [`FloorSums`], so that it is not
/// compiled for each type of vector.
#[inline]
fn within<const K: usize>(floors: &[u32; K], budget: u32) -> [bool; K] {
    floors.map(|floor| floor <= budget)
}
