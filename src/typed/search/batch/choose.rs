//! The decisions that each lane of a batch makes for its own sequence. A table here is its rows,
//! column by column.

use super::{LANES, Row};
use crate::common::simd::{Cpu, Lanes, vectorised};

/// Writes the tables of a Hamming node with one symbol a column.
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

/// In each lane that can afford the `new` table, sets `added` to what its fold `adds`, and copies it
/// over the `kept` one, if one is given. Tells whether there was such a lane.
pub fn keep(
    cpu: Cpu,
    (new, adds): (&[u8], u8),
    (kept, added): (Option<&mut [u8]>, &mut Row),
    entries: usize,
    k: u8,
) -> bool {
    let new: &[Row] = new.as_chunks().0;
    let kept: &mut [Row] = kept.unwrap_or_default().as_chunks_mut().0;
    let mut any: bool = false;
    vectorised!(cpu, |zero| for at in starts(zero) {
        let mut floor = zero;
        for rows in new.chunks_exact(entries) {
            let mut least = zero.full();
            for row in rows {
                least = least.min(zero.load(row, at, 1));
            }
            floor = floor.add(least);
        }
        let affordable = within(floor, k);
        if affordable.nonzero_bits() == 0 {
            continue;
        }
        any = true;
        affordable.select(zero.splat(adds.into()), zero.load(added, at, 1)).store(added, at);
        for (new, kept) in new.iter().zip(&mut *kept) {
            affordable.select(zero.load(new, at, 1), zero.load(kept, at, 1)).store(kept, at);
        }
    });
    any
}

/// Lowers `best` to what a leaf's affordable entries add: `above`, and each its own `adds`.
pub fn leaf(cpu: Cpu, table: &[u8], above: u8, adds: &[u8], k: u8, best: &mut Row) {
    vectorised!(cpu, |zero| for at in starts(zero) {
        let mut least = zero.load(best, at, 1);
        for (row, &adds) in table.as_chunks::<LANES>().0.iter().zip(adds) {
            let too_dear = within(zero.load(row, at, 1), k).xor(zero.full());
            least = least.min(too_dear.or(zero.splat(adds.into()).add(zero.splat(above.into()))));
        }
        least.store(best, at);
    });
}

#[inline(always)]
fn within<V: Lanes>(cost: V, k: u8) -> V {
    cost.min(cost.splat(k.into())).eq(cost)
}

/// Returns where the vectors of a row start.
#[inline(always)]
fn starts(zero: impl Lanes) -> impl Iterator<Item = usize> {
    (0..LANES / zero.count()).map(move |vector| vector * zero.count())
}
