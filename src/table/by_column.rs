//! Sum folds of q x q tables, one column at a time, with the entries of a row in the lanes.
//!
//! This serves large fields, whose tables are too large to keep a vector an entry, and whose
//! nodes often have fewer columns than a vector has lanes.

use super::sum::{Halving, Lines};
use super::{Grid, Output, Table, Tile, Unfolding};
use crate::field::{Alphabet, Dims};
use crate::simd::{Lanes, SLACK, read, write};
use crate::watch::Watch;
use core::ops::Range;

/// Scratch for one thread, at the widest costs.
pub const fn scratch_bytes(q: usize) -> usize {
    5 * q * (4 * q).next_multiple_of(SLACK) + SLACK
}

/// What is summed: each line on its own, or else the whole plane.
pub type Part = Option<Lines>;

struct Merger<'a, V, D> {
    zero: V,
    dims: D,
    table: Table<'a>,
    part: Part,
    secret: bool,
    watch: Watch<'a>,
    /// The next column's table. Over a prime field each row stands twice, so that a rotation is one
    /// load. Over any other, the second half of a row is the first after [`shift`](Self::shift).
    doubled: &'a mut [u8],
    merged: &'a mut [u8],
}

impl<'a, V: Lanes, D: Dims> Merger<'a, V, D> {
    /// Also returns room for two totals.
    #[inline(always)]
    fn new(
        zero: V,
        dims: D,
        table: Table<'a>,
        part: Part,
        secret: bool,
        watch: Watch<'a>,
        scratch: &'a mut [u8],
    ) -> (Self, [&'a mut [u8]; 2]) {
        let size = dims.q() * Self::pitch(dims);
        let (totals, rest) = scratch.split_at_mut(2 * size);
        let (merged, doubled) = rest.split_at_mut(size);
        (
            Self { zero, dims, table, part, secret, watch, doubled, merged },
            totals.split_at_mut(size).into(),
        )
    }

    #[inline(always)]
    fn pitch(dims: D) -> usize {
        dims.q().next_multiple_of(V::COUNT) * V::WIDTH
    }

    #[inline(always)]
    fn at(&self, row: usize, x: usize) -> usize {
        row * Self::pitch(self.dims) + x * V::WIDTH
    }

    #[inline(always)]
    fn entry(&self, row: usize, x: usize) -> usize {
        self.part.map_or(row * self.dims.q() + x, |lines| row * lines.apart + x * lines.along)
    }

    #[inline(always)]
    fn convolve(&mut self, tile: Tile, columns: Range<usize>, total: &mut [u8]) {
        let (q, pitch) = (self.dims.q(), Self::pitch(self.dims));
        for row in 0..q {
            for x in 0..q {
                write(
                    total,
                    self.at(row, x),
                    V::WIDTH,
                    self.table.one(tile, columns.start, self.entry(row, x), V::WIDTH),
                );
            }
        }
        for j in columns.start + 1..columns.end {
            if self.watch.is_over(q * q) {
                return;
            }
            let (mut least, mut most) = (u32::MAX, 0);
            for row in 0..q {
                let start = 2 * row * pitch;
                for x in 0..q {
                    let cost = self.table.one(tile, j, self.entry(row, x), V::WIDTH);
                    write(self.doubled, start + x * V::WIDTH, V::WIDTH, cost);
                    if !self.secret {
                        (least, most) = (least.min(cost), most.max(cost));
                    }
                }
                self.doubled.copy_within(start..start + q * V::WIDTH, start + q * V::WIDTH);
            }
            self.merge(total, most.wrapping_sub(least));
            total.copy_from_slice(self.merged);
        }
    }

    /// Adds `x` to the index of each entry within its row.
    fn shift(&mut self, x: usize) {
        let (field, q, pitch) = (self.dims.field(), self.dims.q(), Self::pitch(self.dims));
        for y in 0..q {
            let to = pitch + field.add(x, y) * V::WIDTH;
            for row in self.doubled.chunks_exact_mut(2 * pitch).take(q) {
                write(row, to, V::WIDTH, read(row, y * V::WIDTH, V::WIDTH));
            }
        }
    }

    /// Convolves `total` with the next table, whose entries differ by at most `spread`.
    #[inline(always)]
    fn merge(&mut self, total: &[u8], spread: u32) {
        let (field, zero) = (self.dims.field(), self.zero);
        let (q, pitch) = (self.dims.q(), Self::pitch(self.dims));
        self.merged.fill(u8::MAX);
        // An entry that exceeds an earlier one of its part by the spread improves on it nowhere.
        let mut useless = field.row(u32::MAX);
        for x in 0..q {
            let start = if field.is_prime() { (q - x) * V::WIDTH } else { pitch };
            let mut shifted = field.is_prime();
            for row in 0..q {
                let (reached, part) =
                    if self.part.is_some() { (row..row + 1, row) } else { (0..q, 0) };
                let cost = read(total, self.at(row, x), V::WIDTH);
                if !self.secret {
                    if cost >= useless[part] {
                        continue;
                    }
                    useless[part] = useless[part].min(cost + spread);
                }
                if self.watch.is_over(reached.len() * pitch / SLACK) {
                    return;
                } else if !core::mem::replace(&mut shifted, true) {
                    self.shift(x);
                }
                let cost = zero.splat(cost as usize);
                for z in reached {
                    let other = if self.part.is_some() { z } else { field.sub(z, row) };
                    let from = &self.doubled[2 * other * pitch + start..][..pitch];
                    let to = &mut self.merged[z * pitch..][..pitch];
                    for at in (0..pitch).step_by(V::COUNT * V::WIDTH) {
                        zero.load(from, at, V::WIDTH)
                            .add(cost)
                            .min(zero.load(to, at, V::WIDTH))
                            .store(to, at);
                    }
                }
            }
        }
    }
}

#[inline(always)]
pub fn fold<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    part: Part,
    table: Table<'_>,
    mut output: Output<'_>,
    scratch: &mut [u8],
) {
    let (mut merger, [total, _]) =
        Merger::new(zero, dims, table, part, output.is_secret(), output.watch, scratch);
    for block in output.blocks.clone() {
        for lane in 0..output.grid.block {
            let tile = output.grid.column(block, lane);
            merger.convolve(tile, 0..dims.p(), total);
            if merger.watch.is_over(0) {
                return;
            }
            for row in 0..dims.q() {
                for x in 0..dims.q() {
                    output.put_one(
                        tile,
                        merger.entry(row, x),
                        dims.q() * dims.q(),
                        V::WIDTH,
                        read(total, merger.at(row, x), V::WIDTH),
                    );
                }
            }
        }
    }
}

/// Walks back the sum of whole planes. Targets are all u, then all v.
#[inline(always)]
pub fn unfold<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    table: Table<'_>,
    grid: Grid,
    Unfolding { targets, out, scratch, watch, .. }: Unfolding<'_>,
) {
    let (field, p, q, columns) = (dims.field(), dims.p(), dims.q(), grid.columns());
    let (mut merger, [a, b]) = Merger::new(zero, dims, table, None, false, watch, scratch);
    let mut halving = Halving::new([0; 2]);
    for column in 0..columns {
        if merger.watch.is_over(0) {
            return;
        }
        let tile = grid.column(column / grid.block, column % grid.block);
        halving.run(
            p,
            [targets[column].into(), targets[columns + column].into()],
            #[inline(always)]
            |[left, right], [u, v]: [usize; 2]| {
                for (columns, total) in [(left, &mut *a), (right, &mut *b)] {
                    merger.convolve(tile, columns, total);
                }
                if merger.watch.is_over(q * q) {
                    return None;
                }
                let parts = |entry: usize| {
                    [[entry / q, entry % q], [field.sub(u, entry / q), field.sub(v, entry % q)]]
                };
                let cost =
                    |table: &[u8], [u, v]: [usize; 2]| read(table, merger.at(u, v), V::WIDTH);
                (0..q * q).map(parts).min_by_key(|&[x, y]| cost(a, x) + cost(b, y))
            },
            |j, [u, v]| {
                (out[j * columns + column], out[(p + j) * columns + column]) = (u as u8, v as u8);
            },
        );
    }
}
