//! The fold SS of the tables that `signs` makes, on sets in place of costs. It serves GF(5) and
//! GF(7), and together with `totals` makes period 2 x 3^12 over GF(5) 1.7 times faster.
//!
//! A line of such a table has a least cost and a set of entries that reach it; all others cost what
//! `signs::missed` says. SS keeps that form, since a column that changes anyway can still mend any
//! total with one change more. So the least costs are convolved on their own, and the sets of the
//! cheapest pairs are added. With a bit an entry, a merge takes about `2 q^3` steps and not `2 q^4`.

use super::signs::missed;
use crate::common::field::{Alphabet, Dims, DynamicP};
use crate::common::simd::{Cpu, Lanes, least, vectorised};
use crate::typed::table::{Costs, Output, Table, Tile};

/// Tells whether this path serves a field. Smaller ones gain nothing, and for larger ones twice a
/// set does not fit a byte.
pub const fn serves<F: Alphabet>() -> bool {
    F::PRIME && matches!(F::MOST_Q, 5 | 7)
}

/// Writes the tables of SS, for costs of one byte. `mirrored` tells that the lines are those of SE.
#[inline(never)]
pub fn fold<F: Alphabet>(
    cpu: Cpu,
    dims: DynamicP<F>,
    table: Table<'_>,
    mirrored: bool,
    output: Output<'_>,
) {
    debug_assert!(serves::<F>() && table.width() == 1 && output.grid.width == 1);
    vectorised!(cpu, |zero| {
        Sets { zero, dims, table: table.sized(dims.q() * dims.q()), mirrored }.fold(output);
    });
}

struct Sets<'a, V, D> {
    zero: V,
    dims: D,
    table: Table<'a>,
    mirrored: bool,
}

impl<V: Lanes, D: Dims> Sets<'_, V, D> {
    /// Returns the least cost of line `h` of the `j`-th column. Fills in a mask for each entry that
    /// has it.
    #[inline(always)]
    fn line(&self, tile: Tile, j: usize, h: usize, masks: &mut [V]) -> V {
        let q = self.dims.q();
        if self.mirrored {
            for x in 0..q {
                masks[x] = self.table.cost(self.zero, tile, j, x * q + h);
            }
        } else {
            for x in 0..q {
                masks[x] = self.table.cost(self.zero, tile, j, h * q + x);
            }
        }
        let cost = least(masks);
        for x in 0..q {
            masks[x] = masks[x].eq(cost);
        }
        cost
    }

    #[inline(always)]
    fn fold(self, mut output: Output<'_>) {
        let (zero, field, q) = (self.zero, self.dims.field(), self.dims.q());
        let (mut masks, mut costs, mut sets) = (field.row(zero), field.row(zero), field.row(zero));
        let mut table = field.square(zero);
        for tile in output.tiles(zero) {
            for h in 0..q {
                (costs[h], sets[h]) = (self.line(tile, 0, h, &mut masks), zero);
                for x in 0..q {
                    sets[h] = sets[h].or(masks[x].and(zero.splat(1 << x)));
                }
            }
            for j in 1..self.dims.p() {
                self.merge(tile, j, &mut costs, &mut sets);
            }
            for h in 0..q {
                let extra = missed(costs[h]).sub(costs[h]);
                for x in 0..q {
                    table[h * q + x] =
                        costs[h].add(sets[h].and(zero.splat(1 << x)).is(0).and(extra));
                }
            }
            output.put_square(tile, q, self.mirrored, &table);
        }
    }

    /// Adds the `j`-th column to the sum so far.
    #[inline(always)]
    fn merge(&self, tile: Tile, j: usize, costs: &mut [V], sets: &mut [V]) {
        let (zero, field, q) = (self.zero, self.dims.field(), self.dims.q());
        let (mut before, mut moved, mut masks) =
            (field.row(zero), field.square(zero), field.row(zero));
        for h in 0..q {
            let mut set = sets[h];
            for x in 0..q {
                moved[h * q + x] = set;
                // Moving each element by one doubles the set modulo 2^q - 1.
                let twice = set.add(set);
                set = twice.min(twice.sub(zero.splat((1 << q) - 1)));
            }
            (before[h], costs[h], sets[h]) = (costs[h], zero.full(), zero);
        }
        // Line `g` of the column meets line `h` of the sum in place `h`, and the places rotate.
        for g in 0..q {
            let cost = self.line(tile, j, g, &mut masks);
            for h in 0..q {
                let (total, mut set) = (cost.add(before[h]), zero);
                for x in 0..q {
                    set = set.or(masks[x].and(moved[h * q + x]));
                }
                let lower = costs[h].min(total);
                sets[h] = sets[h].and(costs[h].eq(lower)).or(set.and(total.eq(lower)));
                costs[h] = lower;
            }
            let first = (costs[0], sets[0]);
            for h in 1..q {
                (costs[h - 1], sets[h - 1]) = (costs[h], sets[h]);
            }
            (costs[q - 1], sets[q - 1]) = first;
        }
    }
}
