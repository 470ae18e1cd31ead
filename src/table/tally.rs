//! Adding up floors, and giving up on those that pass the budget.

use super::{Grid, Tile, Tiles};
use crate::simd::Lanes;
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
/// The pass adds up each floor's *excess* over the floor of the node. That starts at zero, so
/// it shows early when a fold is too dear.
#[derive(Clone, Debug)]
pub struct Share<const K: usize> {
    pub grid: Grid,
    pub blocks: Range<usize>,
    /// The excess that the budget allows.
    pub room: Option<u32>,
    /// The excess found in other blocks.
    pub spent: [u32; K],
}

impl<const K: usize> Share<K> {
    #[inline(always)]
    pub fn start<V: Lanes>(self, zero: V) -> (Tiles, Tally<V, K>) {
        let tally =
            Tally { sums: [zero.widen_sum(); K], spent: self.spent, room: self.room, tiles: 0 };
        (self.grid.tiles_of(zero, self.blocks), tally)
    }
}

#[derive(Debug)]
pub struct Tally<V: Lanes, const K: usize> {
    sums: [V::Wide; K],
    spent: [u32; K],
    room: Option<u32>,
    tiles: usize,
}

impl<V: Lanes, const K: usize> Tally<V, K> {
    /// Whether this floor may still be within the budget.
    #[inline(always)]
    pub fn is_open(&self, floor: usize) -> bool {
        self.room.is_none_or(|room| self.spent[floor] <= room)
    }

    #[inline(always)]
    pub fn add(&mut self, floor: usize, tile: Tile, excess: V) {
        self.sums[floor] = self.sums[floor].add(excess.and(excess.first(tile.count)).widen_sum());
    }

    /// Call before each tile. Sums across lanes are slow, so only some calls look.
    #[inline(always)]
    pub fn is_over(&mut self) -> bool {
        self.tiles += 1;
        if self.tiles % 32 != 2 {
            return false;
        }
        self.spent = self.finish();
        self.sums = [self.sums[0].splat(0); K];
        (0..K).all(|floor| !self.is_open(floor))
    }

    #[inline(always)]
    pub fn finish(&self) -> [u32; K] {
        let mut spent = self.spent;
        for floor in 0..K {
            spent[floor] = spent[floor].wrapping_add(self.sums[floor].sum());
        }
        spent
    }
}
