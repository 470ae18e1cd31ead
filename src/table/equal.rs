//! The fold that forces p columns to be equal: their costs add.

use super::{Costs, Sink, Tile};
use crate::simd::Lanes;

#[inline(always)]
pub fn entry<V: Lanes>(zero: V, p: usize, costs: &impl Costs, tile: Tile, entry: usize) -> V {
    let mut sum = costs.cost(zero, tile, 0, entry);
    for j in 1..p {
        sum = sum.add(costs.cost(zero, tile, j, entry));
    }
    sum
}

/// The least entry of each folded column.
#[inline(always)]
pub fn least<V: Lanes>(zero: V, p: usize, entries: usize, costs: &impl Costs, tile: Tile) -> V {
    let mut least = zero.full();
    for e in 0..entries {
        least = least.min(entry(zero, p, costs, tile, e));
    }
    least
}

#[inline(always)]
pub fn fold<V: Lanes>(zero: V, p: usize, entries: usize, costs: impl Costs, mut sink: Sink<'_>) {
    for tile in sink.tiles(zero) {
        for e in 0..entries {
            sink.put(tile, e, entries, entry(zero, p, &costs, tile, e));
        }
    }
}
