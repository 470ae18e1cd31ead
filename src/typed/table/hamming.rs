//! Kernels for Hamming nodes whose symbols take a byte each.

use super::{Costs, Tile};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::{Cpu, Lanes, vectorised, window, window_mut};

/// Adds up the p consecutive runs of `len` symbols, which is the fold that forces nothing.
#[inline(never)]
pub fn sum_runs<D: Dims>(cpu: Cpu, dims: D, symbols: &[u8], len: usize, out: &mut [u8]) {
    #[inline(always)]
    fn kernel<V: Lanes, D: Dims>(zero: V, dims: D, symbols: &[u8], len: usize, out: &mut [u8]) {
        let out = window_mut(out, 0, len.next_multiple_of(V::COUNT));
        for (vector, out) in out.chunks_exact_mut(V::COUNT).enumerate() {
            sums(zero, dims, symbols, len, vector * V::COUNT).store(out, 0);
        }
    }
    vectorised!(cpu, |zero| kernel(zero, dims, symbols, len, out));
}

/// Returns one vector of the sums that [`sum_runs`] writes.
#[inline(always)]
pub fn sums<V: Lanes, D: Dims>(zero: V, dims: D, symbols: &[u8], len: usize, at: usize) -> V {
    // One window for all p loads, so that they share a bounds check. The cast shows that it can.
    let len = len as u32 as usize;
    let runs = window(symbols, at, (dims.p() - 1) * len + V::COUNT * V::WIDTH);
    let mut sum = zero.load(runs, 0, 1);
    for j in 1..dims.p() {
        sum = dims.field().add_lanes(sum, zero.load(runs, j * len, 1));
    }
    sum
}

/// Turns the first `len` values into the changes that make them out of the symbols.
#[inline(never)]
pub fn subtract(cpu: Cpu, field: impl Alphabet, symbols: &[u8], len: usize, values: &mut [u8]) {
    vectorised!(cpu, |zero| for at in (0..len).step_by(zero.count()) {
        let changes = field.sub_lanes(zero.load(values, at, 1), zero.load(symbols, at, 1));
        changes.store_bytes(values, at, zero.count().min(len - at));
    });
}

/// A node with one symbol a column, read as if it had tables.
#[derive(Clone, Copy, Debug)]
pub struct Distances<'a> {
    pub symbols: &'a [u8],
    /// Columns after the fold.
    pub columns: usize,
}

impl Costs for Distances<'_> {
    #[inline(always)]
    fn cost<V: Lanes>(&self, zero: V, tile: Tile, j: usize, entry: usize) -> V {
        // The cast shows that the address cannot overflow, which saves a check.
        let at = (tile.column + j * self.columns) as u32 as usize;
        zero.load(self.symbols, at, 1).is(entry).add(zero.splat(1))
    }
}
