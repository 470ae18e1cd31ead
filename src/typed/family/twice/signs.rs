//! ES and SE of a Hamming node, in closed form.
//!
//! To force `u = h`, a column that is off by `d` adds `d` to either `e` or `o`. The sum of `v`
//! follows from the total of the new `e`, so the cheapest entries are those whose total is the
//! old one plus a subset of the `d`. Any other costs one change more, or two if no column had
//! to change. SE is the same with `o` negated, which swaps `u` and `v`.

use super::{coordinates, hamming::Pairs};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::Lanes;
use crate::typed::table::{Output, Tile, Unfolding, sum::Lines};

/// Up to this p, listing the subsets is quicker than rotating a row of a large field.
const FEW: usize = 3;

/// Returns the steps to find the totals that one tile reaches: q entries rotate a bit at a time, p
/// times.
#[inline]
pub fn steps(dims: impl Dims) -> usize {
    dims.p() * dims.q() * (dims.q().ilog2() as usize + 2)
}

/// Returns the cost of a total that no subset reaches.
#[inline(always)]
pub fn missed<V: Lanes>(changed: V) -> V {
    changed.add(changed.splat(1)).max(changed.splat(2))
}

struct Subsets<'a, V: Lanes, D: Dims> {
    pairs: Pairs<'a, V, D>,
    mirrored: bool,
    /// For each total of `e`, how many leading columns it takes to reach it, or else all ones.
    reached: <D::Field as Alphabet>::Row<V>,
    moved: [<D::Field as Alphabet>::Row<V>; 2],
}

impl<'a, V: Lanes, D: Dims> Subsets<'a, V, D> {
    #[inline(always)]
    fn new(pairs: Pairs<'a, V, D>, mirrored: bool) -> Self {
        let (field, zero) = (pairs.dims.field(), pairs.zero);
        Self {
            pairs,
            mirrored,
            reached: field.row(zero),
            moved: [field.row(zero), field.row(zero)],
        }
    }

    /// Returns the `d` of the `j`-th column.
    #[inline(always)]
    fn offset(&self, tile: Tile, j: usize, h: V) -> V {
        let (field, [e, o]) = (self.pairs.dims.field(), self.pairs.get(tile, j));
        field
            .sub_lanes(h, if self.mirrored { field.sub_lanes(e, o) } else { field.add_lanes(e, o) })
    }

    #[inline(always)]
    fn total(&self, tile: Tile) -> V {
        let mut total = self.pairs.get(tile, 0)[0];
        for j in 1..self.pairs.dims.p() {
            total = self.pairs.dims.field().add_lanes(total, self.pairs.get(tile, j)[0]);
        }
        total
    }

    /// Fills `reached`, and returns the number of columns that must change.
    #[inline(always)]
    fn explore(&mut self, tile: Tile, h: V, total: V) -> V {
        let dims = self.pairs.dims;
        let (field, q) = (dims.field(), dims.q());
        for x in 0..q {
            self.reached[x] = total.is(x).xor(h.full());
        }
        let mut changed = h.splat(dims.p());
        for j in 0..dims.p() {
            let mut offset = self.offset(tile, j, h);
            changed = changed.add(offset.is(0));
            // Each lane rotates by its own offset, one bit of one digit at a time, the highest first.
            let [moved, next] = &mut self.moved;
            moved.copy_from_slice(&self.reached);
            let mut place = q / field.characteristic();
            while place > 0 {
                for bit in (0..=(field.characteristic() - 1).ilog2()).rev() {
                    let rest = offset.min(offset.sub(h.splat(place << bit)));
                    let stays = rest.eq(offset);
                    for x in 0..q {
                        next[x] = stays.select(moved[x], moved[field.sub(x, place << bit)]);
                    }
                    moved.copy_from_slice(next);
                    offset = rest;
                }
                place /= field.characteristic();
            }
            for x in 0..q {
                self.reached[x] = self.reached[x].min(moved[x].max(h.splat(j + 1)));
            }
        }
        changed
    }

    /// Writes one line for a large field, where the 2^p subsets reach few of the totals.
    #[inline(always)]
    fn scatter(
        &self,
        tile: Tile,
        h: V,
        total: V,
        entry: impl Fn(usize) -> usize,
        output: &mut Output<'_>,
    ) {
        debug_assert!(self.pairs.dims.p() <= FEW && !output.is_secret());
        let dims = self.pairs.dims;
        let (mut totals, mut changed, entries) =
            ([total; 1 << FEW], h.splat(dims.p()), dims.q() * dims.q());
        for j in 0..dims.p() {
            let offset = self.offset(tile, j, h);
            changed = changed.add(offset.is(0));
            for subset in 0..1 << j {
                totals[subset | 1 << j] = dims.field().add_lanes(totals[subset], offset);
            }
        }
        for x in 0..dims.q() {
            output.put(tile, entry(x), entries, missed(changed));
        }
        for lane in 0..tile.count {
            let (column, cost) =
                (output.grid.column(tile.block, tile.lane + lane), changed.lane(lane) as u32);
            for total in &totals[..1 << dims.p()] {
                output.put_one(column, entry(total.lane(lane)), entries, V::WIDTH, cost);
            }
        }
    }

    #[inline(always)]
    fn columns_to_reach(&self, total: V) -> V {
        let mut columns = self.reached[0];
        for x in 1..self.pairs.dims.q() {
            columns = total.is(x).select(self.reached[x], columns);
        }
        columns
    }
}

#[inline(always)]
pub fn fold<V: Lanes, D: Dims>(
    pairs: Pairs<'_, V, D>,
    mirrored: bool,
    lines: Lines,
    mut output: Output<'_>,
) {
    let (zero, field, q) = (pairs.zero, pairs.dims.field(), pairs.dims.q());
    let mut subsets = Subsets::new(pairs, mirrored);
    for tile in output.tiles(zero) {
        let total = subsets.total(tile);
        for h in 0..q {
            if field.must_stop(&mut output.watch, steps(pairs.dims)) {
                return;
            }
            let summed = coordinates::summed(pairs.dims, h);
            let entry = |x: usize| lines.entry(h, summed(x));
            if const { D::Field::MAY_BE_LARGE }
                && !field.is_small()
                && pairs.dims.p() <= FEW
                && !output.is_secret()
            {
                subsets.scatter(tile, zero.splat(h), total, entry, &mut output);
                continue;
            }
            let changed = subsets.explore(tile, zero.splat(h), total);
            for x in 0..q {
                let cost = subsets.reached[x].eq(zero.full()).select(missed(changed), changed);
                output.put(tile, entry(x), q * q, cost);
            }
        }
    }
}

#[inline(always)]
pub fn unfold<V: Lanes, D: Dims>(
    pairs: Pairs<'_, V, D>,
    mirrored: bool,
    Unfolding { targets, out: errors, mut watch, .. }: Unfolding<'_>,
) {
    let (zero, field, p) = (pairs.zero, pairs.dims.field(), pairs.dims.p());
    let mut subsets = Subsets::new(pairs, mirrored);
    for tile in pairs.grid.tiles(zero) {
        if field.must_stop(&mut watch, steps(pairs.dims)) {
            return;
        }
        let [u, v] = pairs.targets(tile, targets);
        let (h, summed) = if mirrored { (v, u) } else { (u, v) };
        let (mut wanted, total) = (coordinates::total(pairs.dims, h, summed), subsets.total(tile));
        subsets.explore(tile, h, total);
        // Where no subset will do, one column takes the whole gap: one that changes anyway if any.
        let mut gap =
            subsets.columns_to_reach(wanted).eq(zero.full()).and(field.sub_lanes(wanted, total));
        for j in (0..p).rev() {
            let offset = subsets.offset(tile, j, h);
            let chosen = subsets.columns_to_reach(wanted).is(j + 1).and(offset);
            wanted = field.sub_lanes(wanted, chosen);
            let kept = if j == 0 { zero } else { offset.is(0).and(gap) };
            let e = chosen.or(gap.xor(kept));
            gap = kept;
            let o = if mirrored { field.sub_lanes(e, offset) } else { field.sub_lanes(offset, e) };
            pairs.put(tile, j, [e, o], errors);
        }
    }
}
