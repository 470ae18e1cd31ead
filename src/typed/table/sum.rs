//! The fold that keeps only the sum of p columns: their costs combine by min-plus convolution.
//! Each lane holds another column.

use super::{Costs, Output};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::Lanes;
use crate::common::watch::Watch;
use core::ops::Range;

/// The group that indexes a table.
pub trait Group<V: Lanes> {
    /// An element in each lane.
    type Point: Copy;

    /// Counts the steps of one merge, and tells whether the kernel must stop.
    fn must_stop(&self, watch: &mut Watch<'_>) -> bool;
    /// Writes to each `out[z]` the least `a[x] + b[y]` with `x + y = z`.
    fn merge(&self, a: &[V], b: &[V], out: &mut [V]);
    /// Returns the `x` and `y` that reach that least value for `z = target`.
    fn split(&self, a: &[V], b: &[V], target: Self::Point, spare: &mut [V]) -> [Self::Point; 2];
}

/// The additive group of GF(q).
#[derive(Clone, Copy, Debug)]
pub struct Line<F>(pub F);

impl<F: Alphabet> Line<F> {
    /// Lowers `out` to the convolution of `a` and `b`.
    #[inline(always)]
    fn lower<V: Lanes>(&self, a: &[V], b: &[V], out: &mut [V]) {
        let q = self.0.order();
        let (a, b, out) = (&a[..q], &b[..q], &mut out[..q]);
        if const { F::MAY_BE_LARGE } && self.0.is_prime() {
            // These loops will not unroll, so they keep the minimum in a register and compute
            // no index: `z - x` runs down from z to 0, and then from q - 1.
            for (z, out) in out.iter_mut().enumerate() {
                let mut least = *out;
                for part in [0..z + 1, z + 1..q] {
                    for (&a, &b) in a[part.clone()].iter().zip(b[part].iter().rev()) {
                        least = least.min(a.saturating_add(b));
                    }
                }
                *out = least;
            }
            return;
        }
        for x in 0..q {
            for z in 0..q {
                out[z] = out[z].min(a[x].saturating_add(b[self.0.sub(z, x)]));
            }
        }
    }

    /// Returns `b[(target - x) * stride]`, where each lane has its own target.
    #[inline(always)]
    fn rest<V: Lanes>(&self, b: &[V], stride: usize, target: V, x: usize) -> V {
        let mut cost = b[self.0.sub(0, x) * stride];
        for z in 1..self.0.order() {
            cost = target.is(z).select(b[self.0.sub(z, x) * stride], cost);
        }
        cost
    }

    /// Returns the least `a[x] + b[target - x]`, and its `x`.
    #[inline(always)]
    fn cheapest<V: Lanes>(&self, a: &[V], b: &[V], target: V) -> (V, V) {
        let (mut least, mut at) = (target.full(), target.splat(0));
        for x in 0..self.0.order() {
            let cost = a[x].add(self.rest(b, 1, target, x));
            (least, at) = (least.min(cost), cost.lt(least).select(at.splat(x), at));
        }
        (least, at)
    }
}

impl<V: Lanes, F: Alphabet> Group<V> for Line<F> {
    type Point = [V; 1];

    #[inline(always)]
    fn must_stop(&self, watch: &mut Watch<'_>) -> bool {
        self.0.must_stop(watch, self.0.order().pow(2))
    }

    #[inline(always)]
    fn merge(&self, a: &[V], b: &[V], out: &mut [V]) {
        out.fill(a[0].full());
        self.lower(a, b, out);
    }

    #[inline(always)]
    fn split(&self, a: &[V], b: &[V], [target]: [V; 1], _: &mut [V]) -> [[V; 1]; 2] {
        let (_, x) = self.cheapest(a, b, target);
        [[x], [self.0.sub_lanes(target, x)]]
    }
}

/// The group of pairs over GF(q), with `(u, v)` at entry `u * q + v`.
#[derive(Clone, Copy, Debug)]
pub struct Plane<F>(pub F);

impl<V: Lanes, F: Alphabet> Group<V> for Plane<F> {
    type Point = [V; 2];

    #[inline(always)]
    fn must_stop(&self, watch: &mut Watch<'_>) -> bool {
        self.0.must_stop(watch, self.0.order().pow(4))
    }

    #[inline(always)]
    fn merge(&self, a: &[V], b: &[V], out: &mut [V]) {
        let q = self.0.order();
        for z in 0..q {
            let out = &mut out[z * q..][..q];
            out.fill(a[0].full());
            for x in 0..q {
                Line(self.0).lower(&a[x * q..], &b[self.0.sub(z, x) * q..], out);
            }
        }
    }

    #[inline(always)]
    fn split(&self, a: &[V], b: &[V], [u, v]: [V; 2], row: &mut [V]) -> [[V; 2]; 2] {
        let (line, q) = (Line(self.0), self.0.order());
        let (mut least, mut at) = (u.full(), [u.splat(0); 2]);
        for x in 0..q {
            for y in 0..q {
                row[y] = line.rest(&b[y..], q, u, x);
            }
            let (cost, y) = line.cheapest(&a[x * q..], row, v);
            let better = cost.lt(least);
            (least, at) =
                (least.min(cost), [better.select(u.splat(x), at[0]), better.select(y, at[1])]);
        }
        [at, [self.0.sub_lanes(u, at[0]), self.0.sub_lanes(v, at[1])]]
    }
}

/// Convolves the tables that `load` gives for `columns`, into `total`.
#[inline(always)]
pub fn convolve<V: Lanes>(
    group: &impl Group<V>,
    columns: Range<usize>,
    load: impl Fn(usize, &mut [V]) + Copy,
    [total, next, merged]: [&mut [V]; 3],
    watch: &mut Watch<'_>,
) {
    load(columns.start, total);
    for j in columns.start + 1..columns.end {
        if group.must_stop(watch) {
            return;
        }
        load(j, next);
        group.merge(total, next, merged);
        total.copy_from_slice(merged);
    }
}

/// Gives `put` the convolution of p lines, for a small field.
#[inline(always)]
pub fn merge_line<V: Lanes>(
    dims: impl Dims,
    cost: impl Fn(usize, usize) -> V + Copy,
    put: impl FnMut(usize, V),
) {
    let (field, zero) = (dims.field(), cost(0, 0));
    let (mut total, mut next, mut merged) = (field.row(zero), field.row(zero), field.row(zero));
    merge_all(&Line(field), dims.p(), cost, [&mut total, &mut next, &mut merged], put);
}

/// Gives `put` the convolution of p tables of q x q entries, for a small field.
#[inline(always)]
pub fn merge_plane<V: Lanes>(
    dims: impl Dims,
    cost: impl Fn(usize, usize) -> V + Copy,
    put: impl FnMut(usize, V),
) {
    let (field, zero) = (dims.field(), cost(0, 0));
    let (mut total, mut next, mut merged) =
        (field.square(zero), field.square(zero), field.square(zero));
    merge_all(&Plane(field), dims.p(), cost, [&mut total, &mut next, &mut merged], put);
}

#[inline(always)]
fn merge_all<V: Lanes>(
    group: &impl Group<V>,
    p: usize,
    cost: impl Fn(usize, usize) -> V + Copy,
    [total, next, merged]: [&mut [V]; 3],
    mut put: impl FnMut(usize, V),
) {
    convolve(
        group,
        0..p,
        #[inline(always)]
        |j: usize, table: &mut [V]| {
            for entry in 0..table.len() {
                table[entry] = cost(j, entry);
            }
        },
        [total, next, merged],
        &mut Watch::default(),
    );
    for entry in 0..total.len() {
        put(entry, total[entry]);
    }
}

/// The rows of a table that are summed each on its own: `count` of them, `apart` entries from
/// one to the next, with `along` entries from one cost of a row to the next.
#[derive(Clone, Copy, Debug)]
pub struct Lines {
    pub count: usize,
    pub apart: usize,
    pub along: usize,
}

impl Lines {
    /// A table that is one line.
    pub const WHOLE: Self = Self { count: 1, apart: 0, along: 1 };

    /// Returns where the `x`-th cost of a line stands in the table.
    #[inline(always)]
    pub fn entry(self, line: usize, x: usize) -> usize {
        line * self.apart + x * self.along
    }
}

/// Sums p tables along each of their lines.
#[inline(always)]
pub fn fold_lines<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    lines: Lines,
    costs: impl Costs,
    mut output: Output<'_>,
) {
    let (field, q) = (dims.field(), dims.q());
    let (mut total, mut next, mut merged) = (field.row(zero), field.row(zero), field.row(zero));
    for tile in output.tiles(zero) {
        for line in 0..lines.count {
            convolve(
                &Line(field),
                0..dims.p(),
                #[inline(always)]
                |j: usize, row: &mut [V]| {
                    for x in 0..q {
                        row[x] = costs.cost(zero, tile, j, lines.entry(line, x));
                    }
                },
                [&mut total, &mut next, &mut merged],
                &mut output.watch,
            );
            if field.must_stop(&mut output.watch, q) {
                return;
            }
            for x in 0..q {
                output.put(tile, lines.entry(line, x), lines.count * q, total[x]);
            }
        }
    }
}

/// Sums both coordinates of p tables. The field must be small, since the tables lie on the stack.
#[inline(always)]
pub fn fold_plane<V: Lanes, D: Dims>(zero: V, dims: D, costs: impl Costs, mut output: Output<'_>) {
    debug_assert!(dims.field().is_small(), "q x q vectors must fit the stack");
    let (field, entries) = (dims.field(), dims.q() * dims.q());
    let (mut total, mut next, mut merged) =
        (field.square(zero), field.square(zero), field.square(zero));
    for tile in output.tiles(zero) {
        convolve(
            &Plane(field),
            0..dims.p(),
            #[inline(always)]
            |j: usize, table: &mut [V]| {
                for entry in 0..entries {
                    table[entry] = costs.cost(zero, tile, j, entry);
                }
            },
            [&mut total, &mut next, &mut merged],
            &mut output.watch,
        );
        if field.must_stop(&mut output.watch, entries) {
            return;
        }
        for entry in 0..entries {
            output.put(tile, entry, entries, total[entry]);
        }
    }
}
