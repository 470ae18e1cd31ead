//! What each lane decides for itself. A table here is its rows, column by column.

use super::{LANES, Row};
use crate::simd::{Cpu, Lanes, vectorised};

/// The tables of a Hamming node with one symbol a column.
pub fn distances(cpu: Cpu, symbols: &[u8], entries: usize, tables: &mut [u8]) {
    vectorised!(cpu, |zero| {
        let columns = tables.as_chunks_mut::<LANES>().0.chunks_exact_mut(entries);
        for (symbols, rows) in symbols.as_chunks::<LANES>().0.iter().zip(columns) {
            for (entry, row) in rows.iter_mut().enumerate() {
                for at in starts(zero) {
                    zero.load(symbols, at, 1).is(entry).add(zero.splat(1)).store(row, at);
                }
            }
        }
    });
}

/// A mask of the lanes whose floor is at most `k`.
pub fn affordable(cpu: Cpu, table: &[u8], entries: usize, k: u8) -> Row {
    let mut mask = [0; LANES];
    vectorised!(cpu, |zero| for at in starts(zero) {
        let mut floor = zero;
        for rows in table.as_chunks::<LANES>().0.chunks_exact(entries) {
            let mut least = zero.full();
            for row in rows {
                least = least.min(zero.load(row, at, 1));
            }
            floor = floor.add(least);
        }
        within(floor, k).store(&mut mask, at);
    });
    mask
}

/// Copies the lanes of a mask from `new` to `kept`.
pub fn keep(cpu: Cpu, mask: &Row, new: &[u8], kept: &mut [u8]) {
    vectorised!(cpu, |zero| {
        let rows = new.as_chunks::<LANES>().0.iter().zip(kept.as_chunks_mut::<LANES>().0);
        for (new, kept) in rows {
            for at in starts(zero) {
                let mask = zero.load(mask, at, 1);
                mask.select(zero.load(new, at, 1), zero.load(kept, at, 1)).store(kept, at);
            }
        }
    });
}

/// The least that an affordable entry of a leaf `adds`.
pub fn leaf(cpu: Cpu, table: &[u8], adds: &[u8], k: u8) -> Row {
    let mut added = [0; LANES];
    vectorised!(cpu, |zero| for at in starts(zero) {
        let mut least = zero.full();
        for (row, &adds) in table.as_chunks::<LANES>().0.iter().zip(adds) {
            least =
                least.min(within(zero.load(row, at, 1), k).select(zero.splat(adds.into()), least));
        }
        least.store(&mut added, at);
    });
    added
}

#[inline(always)]
fn within<V: Lanes>(cost: V, k: u8) -> V {
    cost.min(cost.splat(k.into())).eq(cost)
}

/// Where the vectors of a row start.
#[inline(always)]
fn starts(zero: impl Lanes) -> impl Iterator<Item = usize> {
    (0..LANES / zero.count()).map(move |vector| vector * zero.count())
}
