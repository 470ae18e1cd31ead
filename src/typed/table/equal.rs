//! The fold that forces p columns to be equal: their costs add.

use super::{Costs, Output, Tile};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::{self, Lanes};

/// Adds up `sums.len()` entries, from `first` on. That number divides the size of a table.
#[inline(always)]
fn add<V: Lanes>(p: usize, costs: &impl Costs, tile: Tile, first: usize, sums: &mut [V]) {
    debug_assert!(!sums.is_empty() && first.is_multiple_of(sums.len()));
    let zero = sums[0].splat(0);
    sums.fill(zero);
    for j in 0..p {
        for x in 0..sums.len() {
            sums[x] = sums[x].add(costs.cost(zero, tile, j, first + x));
        }
    }
}

/// Returns the least entry of each folded column.
#[inline(always)]
pub fn least<V: Lanes>(
    p: usize,
    entries: usize,
    costs: &impl Costs,
    tile: Tile,
    sums: &mut [V],
) -> V {
    let mut least = sums[0].full();
    for part in 0..entries / sums.len() {
        add(p, costs, tile, part * sums.len(), sums);
        least = least.min(simd::least(sums));
    }
    least
}

#[inline(always)]
pub fn fold<V: Lanes>(
    dims: impl Dims,
    entries: usize,
    costs: impl Costs,
    mut output: Output<'_>,
    sums: &mut [V],
) {
    debug_assert!(entries.is_multiple_of(sums.len()));
    let p = dims.p();
    for tile in output.tiles(sums[0]) {
        if dims.field().must_stop(&mut output.watch, p * entries) {
            return;
        }
        for part in 0..entries / sums.len() {
            add(p, &costs, tile, part * sums.len(), sums);
            for (x, &sum) in sums.iter().enumerate() {
                output.put(tile, part * sums.len() + x, entries, sum);
            }
        }
    }
}

/// Gives `put` the sum of each entry of p tables.
#[inline(always)]
pub fn merge<V: Lanes>(
    p: usize,
    entries: usize,
    cost: impl Fn(usize, usize) -> V,
    mut put: impl FnMut(usize, V),
) {
    for entry in 0..entries {
        let mut sum = cost(0, entry);
        for j in 1..p {
            sum = sum.saturating_add(cost(j, entry));
        }
        put(entry, sum);
    }
}
