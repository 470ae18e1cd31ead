//! Adding up floors, and giving up on those that pass the budget.

use super::{Grid, Tile, Tiles};
use crate::simd::{Lanes, simplified};
use crate::watch::Watch;
use core::ops::Range;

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
pub struct Share<'a, const K: usize> {
    pub grid: Grid,
    pub blocks: Range<usize>,
    pub budget: Budget,
    pub floors: &'a mut [u32; K],
    pub watch: Watch<'a>,
}

impl<'a, const K: usize> Share<'a, K> {
    #[inline(always)]
    pub fn start<V: Lanes>(self, zero: V) -> (Tiles, Tally<'a, V, K>) {
        debug_assert!(self.blocks.end <= self.grid.blocks);
        let Self { grid, blocks, budget, floors, .. } = self;
        let tally =
            Tally { sums: [zero.widen_sum(); K], open: [true; K], floors, budget, tiles: 0 };
        (grid.tiles_of(zero, blocks), tally)
    }
}

#[derive(Debug)]
pub struct Tally<'a, V: Lanes, const K: usize> {
    sums: [V::Wide; K],
    open: [bool; K],
    floors: &'a mut [u32; K],
    budget: Budget,
    tiles: usize,
}

impl<V: Lanes, const K: usize> Tally<'_, V, K> {
    /// Whether this floor may still be within the budget.
    #[inline(always)]
    pub fn is_open(&self, floor: usize) -> bool {
        self.open[floor]
    }

    #[inline(always)]
    pub fn add(&mut self, floor: usize, tile: Tile, excess: V) {
        let (sum, count) = (self.sums[floor], tile.count);
        self.sums[floor] = simplified!(sum, sum.add(excess.and(excess.first(count)).widen_sum()));
    }

    /// Call before each tile. Sums across lanes are slow, so only some calls look.
    #[inline(always)]
    pub fn is_over(&mut self) -> bool {
        self.tiles += 1;
        if self.tiles % 32 != 3 {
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
            self.floors[floor] = self.floors[floor].wrapping_add(sum.sum());
            self.sums[floor] = sum.splat(0);
        }
    }
}

/// Apart from [`Tally`], so that it is not compiled for each vector.
#[inline]
fn within<const K: usize>(floors: &[u32; K], budget: u32) -> [bool; K] {
    floors.map(|floor| floor <= budget)
}
