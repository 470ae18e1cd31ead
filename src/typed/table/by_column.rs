//! Sum folds of q x q tables, one column at a time, with the entries of a row in the lanes.
//!
//! This serves fields of more than 16 elements. Their tables are too large to keep a vector for
//! each entry, and their nodes often have fewer columns than a vector has lanes. Together with
//! `scatter` in `family/twice/signs.rs`, it makes period 2 x 3^3 over GF(101) six times faster.

use super::back::halvings;
use super::sum::Lines;
use super::{Context, Grid, Output, Table, Tile, Unfolding};
use crate::common::field::{Alphabet, Dims, DynamicP};
use crate::common::simd::{Cpu, Lanes, SLACK, one_lane, read, vectorised, write};
use crate::common::watch::Watch;
use core::ops::Range;

/// Returns the bytes of scratch for one thread, at the widest costs, with room to align it.
pub const fn scratch_bytes(q: usize) -> usize {
    5 * q * (4 * q).next_multiple_of(SLACK) + SLACK
}

/// What is summed: each line on its own, or else the whole plane.
pub type Part = Option<Lines>;

/// The parameters that stay the same during one pass.
#[derive(Clone, Copy)]
struct Pass<'a, F> {
    cpu: Cpu,
    field: F,
    table: Table<'a>,
    part: Part,
    secret: bool,
    /// Bytes from one row of a total to the next: whole vectors.
    pitch: usize,
}

impl<'a, F: Alphabet> Pass<'a, F> {
    #[inline(never)]
    fn new(cpu: Cpu, field: F, table: Table<'a>, part: Part, secret: bool) -> Self {
        let lanes = vectorised!(cpu, F::COPIES, table.width(), |zero| zero.count());
        let pitch = field.order().next_multiple_of(lanes) * table.width();
        Self { cpu, field, table, part, secret, pitch }
    }

    /// Reads one cost from the table of a partial sum.
    #[inline(always)]
    fn cost(&self, total: &[u8], [row, x]: [usize; 2]) -> u32 {
        read(total, row * self.pitch + x * self.table.width(), self.table.width())
    }

    #[inline(always)]
    fn rows(&self) -> Lines {
        let q = self.field.order();
        self.part.unwrap_or(Lines { count: q, apart: q, along: 1 })
    }

    /// Copies the table of the `j`-th merged column into rows that lie `pitch` bytes apart. Tells by
    /// how much its entries differ, unless they are secret.
    #[inline(never)]
    fn load(&self, tile: Tile, j: usize, rows: &mut [u8], pitch: usize) -> u32 {
        let (q, lines, (mut least, mut most)) = (self.field.order(), self.rows(), (u32::MAX, 0));
        let secret = self.secret;
        one_lane!(self.table.width(), |zero| {
            let width = zero.width();
            let entries = self.table.rows(tile, j, width).as_chunks::<SLACK>().0;
            for (row, to) in rows.chunks_mut(pitch).take(q).enumerate() {
                let to = &mut to[..q * width];
                for (x, to) in to.chunks_exact_mut(width).enumerate() {
                    to.copy_from_slice(&entries[lines.entry(row, x)][..width]);
                }
                for cost in to.chunks_exact(width).filter(|_| !secret) {
                    let cost = read(cost, 0, width);
                    (least, most) = (least.min(cost), most.max(cost));
                }
            }
        });
        most.wrapping_sub(least)
    }

    /// Fills the second half of each doubled row with the first, adding `x` to each index.
    #[inline(never)]
    fn shift(&self, doubled: &mut [u8], x: usize) {
        let (q, width, pitch) = (self.field.order(), self.table.width(), self.pitch);
        for y in 0..q {
            let to = pitch + self.field.add(x, y) * width;
            for row in doubled.chunks_exact_mut(2 * pitch).take(q) {
                write(row, to, width, read(row, y * width, width));
            }
        }
    }
}

/// Convolves the tables of several columns, one after another.
struct Merger<'a, F> {
    pass: Pass<'a, F>,
    watch: Watch<'a>,
    /// The next column's table. Over a prime field each row stands twice, so that a rotation is one
    /// load. Over any other, the second half of a row is the first after [`shift`](Pass::shift).
    doubled: &'a mut [u8],
    merged: &'a mut [u8],
}

impl<'a, F: Alphabet> Merger<'a, F> {
    /// Divides the scratch up, and also returns room for the tables of two partial sums.
    fn new(
        pass: Pass<'a, F>,
        watch: Watch<'a>,
        scratch: &'a mut [u8],
    ) -> (Self, [&'a mut [u8]; 2]) {
        let size = pass.field.order() * pass.pitch;
        let (totals, rest) = Context::aligned(scratch).split_at_mut(2 * size);
        let (merged, doubled) = rest.split_at_mut(size);
        (Self { pass, watch, doubled, merged }, totals.split_at_mut(size).into())
    }

    #[inline(never)]
    fn convolve(&mut self, tile: Tile, columns: Range<usize>, total: &mut [u8]) {
        debug_assert!(tile.count == 1 && !columns.is_empty());
        let (pass, q) = (self.pass, self.pass.field.order());
        let (width, pitch) = (pass.table.width(), pass.pitch);
        pass.load(tile, columns.start, total, pitch);
        for j in columns.start + 1..columns.end {
            if self.watch.is_over(q * q) {
                return;
            }
            let spread = pass.load(tile, j, self.doubled, 2 * pitch);
            for row in self.doubled.chunks_exact_mut(2 * pitch).take(q) {
                row.copy_within(..q * width, q * width);
            }
            self.merged.fill(u8::MAX);
            vectorised!(pass.cpu, F::COPIES, width, |zero| self.merge(zero, total, spread));
            total.copy_from_slice(self.merged);
        }
    }

    /// Convolves `total` with the next table, whose entries differ by at most `spread`.
    #[inline(always)]
    fn merge<V: Lanes>(&mut self, zero: V, total: &[u8], spread: u32) {
        let Pass { field, part, secret, .. } = self.pass;
        let (doubled, merged, mut watch) = (&mut *self.doubled, &mut *self.merged, self.watch);
        let (q, vector) = (field.order(), V::COUNT * V::WIDTH);
        let pitch = q.next_multiple_of(V::COUNT) * V::WIDTH;
        // An entry that exceeds an earlier one of its part by the spread improves on it nowhere.
        let mut useless = field.row(u32::MAX);
        for x in 0..q {
            let start = if field.is_prime() { (q - x) * V::WIDTH } else { pitch };
            let mut shifted = field.is_prime();
            for row in 0..q {
                let (reached, rival) = if part.is_some() { (row..row + 1, row) } else { (0..q, 0) };
                let cost = read(total, row * pitch + x * V::WIDTH, V::WIDTH);
                if !secret {
                    if cost >= useless[rival] {
                        continue;
                    }
                    useless[rival] = useless[rival].min(cost + spread);
                }
                if watch.is_over(reached.len() * pitch / SLACK) {
                    return;
                } else if !core::mem::replace(&mut shifted, true) {
                    self.pass.shift(doubled, x);
                }
                let cost = zero.splat(cost as usize);
                let mut z = reached.start;
                while z < reached.end {
                    let other = if part.is_some() { z } else { field.sub(z, row) };
                    // Over a prime field, the next rows of both meet until one wraps.
                    let run = if field.is_prime() { (reached.end - z).min(q - other) } else { 1 };
                    let mut from = &doubled[2 * other * pitch..][..2 * run * pitch];
                    let mut to = &mut merged[z * pitch..][..run * pitch];
                    while let Some(to) = to.split_off_mut(..pitch)
                        && let Some(from) = from.split_off(..2 * pitch)
                    {
                        let from = from[start..][..pitch].chunks_exact(vector);
                        for (from, to) in from.zip(to.chunks_exact_mut(vector)) {
                            let through = zero.load(from, 0, V::WIDTH).add(cost);
                            through.min(zero.load(to, 0, V::WIDTH)).store(to, 0);
                        }
                    }
                    z += run;
                }
            }
        }
        self.watch = watch;
    }
}

pub fn fold<F: Alphabet>(
    cpu: Cpu,
    dims: DynamicP<F>,
    part: Part,
    table: Table<'_>,
    mut output: Output<'_>,
    scratch: &mut [u8],
) {
    let pass = Pass::new(cpu, dims.field(), table, part, output.is_secret());
    let (mut merger, [total, _]) = Merger::new(pass, output.watch, scratch);
    let (q, lines, pitch) = (dims.q(), pass.rows(), pass.pitch);
    for block in output.blocks.clone() {
        for lane in 0..output.grid.block {
            let tile = output.grid.column(block, lane);
            merger.convolve(tile, 0..dims.p(), total);
            if merger.watch.is_over(0) {
                return;
            }
            one_lane!(table.width(), |zero| for row in 0..q {
                for x in 0..q {
                    let cost = zero.load(total, row * pitch + x * zero.width(), zero.width());
                    output.put(tile, lines.entry(row, x), q * q, cost);
                }
            });
        }
    }
}

/// Walks back as [`back::plane`](super::back::plane) does, one column at a time.
pub fn unfold<F: Alphabet>(
    cpu: Cpu,
    dims: DynamicP<F>,
    table: Table<'_>,
    grid: Grid,
    Unfolding { out, scratch, watch, .. }: Unfolding<'_>,
) {
    let (field, p, q, columns) = (dims.field(), dims.p(), dims.q(), grid.columns());
    let pass = Pass::new(cpu, field, table, None, false);
    let (mut merger, [a, b]) = Merger::new(pass, watch, scratch);
    for column in 0..columns {
        let tile = grid.column(column / grid.block, column % grid.block);
        let places = |j: usize| [j * columns + column, (p + j) * columns + column];
        for [start, middle, end] in halvings(p) {
            merger.convolve(tile, start..middle, a);
            merger.convolve(tile, middle..end, b);
            if merger.watch.is_over(q * q) {
                return;
            }
            let [u, v] = places(start).map(|at| usize::from(out[at]));
            let parts = |entry: usize| {
                [[entry / q, entry % q], [field.sub(u, entry / q), field.sub(v, entry % q)]]
            };
            let cheapest =
                (0..q * q).map(parts).min_by_key(|&[x, y]| pass.cost(a, x) + pass.cost(b, y));
            for (j, part) in [start, middle].into_iter().zip(cheapest.unwrap_or_default()) {
                let ([u_at, v_at], [u, v]) = (places(j), part);
                (out[u_at], out[v_at]) = (u as u8, v as u8);
            }
        }
    }
}
