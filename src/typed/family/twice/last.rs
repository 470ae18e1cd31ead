//! The floors of a leaf, straight from the p tables above it.
//!
//! A leaf is asked only for the least cost with `u = 0`, with `v = 0` and with both, which takes a
//! fraction of its table. So this finds those three numbers in scalar code, and never makes the
//! table. It serves fields of up to 16 elements, where costs are bytes. At period 50 over GF(3), it
//! makes a large k or the spectrum 1.2 to 1.45 times faster.

use super::{EE, ES, SE, lines};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::{Lanes, least};
use crate::common::watch::Watch;
use crate::typed::table::sum::{Line, convolve};
use crate::typed::table::{Costs, Table, Tile};

/// The p tables of a node, over a small field.
pub struct LastLevel<'a, V, D> {
    pub zero: V,
    pub dims: D,
    pub table: Table<'a>,
}

impl<V: Lanes, D: Dims> LastLevel<'_, V, D> {
    /// Writes the floors of the leaf of any fold but SS. `shed` is the cost that the tables leave
    /// out.
    #[inline(never)]
    pub fn floors(&self, fold: usize, shed: u32, floors: &mut [u32; 3]) {
        debug_assert!(fold <= SE && self.dims.field().is_small());
        let [both, u_zero, v_zero] = match fold {
            EE => self.equal(),
            ES => self.lines(ES),
            _ => {
                let [both, v_zero, u_zero] = self.lines(SE);
                [both, u_zero, v_zero]
            }
        };
        (floors[EE], floors[ES], floors[SE]) =
            (shed + both.sum(), shed + u_zero.sum(), shed + v_zero.sum());
    }

    #[inline(always)]
    fn cost(&self, j: usize, entry: usize) -> V {
        let table: Table<'_> = self.table.sized(self.dims.q() * self.dims.q()).side_by_side();
        table.cost(self.zero, Tile::FIRST, j, entry)
    }

    #[inline(always)]
    fn equal(&self) -> [V; 3] {
        let (field, q) = (self.dims.field(), self.dims.q());
        let (mut by_u, mut by_v) = (field.row(self.zero), field.row(self.zero));
        for j in 0..self.dims.p() {
            for x in 0..q {
                (by_u[x], by_v[x]) =
                    (by_u[x].add(self.cost(j, x * q)), by_v[x].add(self.cost(j, x)));
            }
        }
        [by_u[0], least(&by_v), least(&by_u)]
    }

    /// Returns the floors for both zero, for the equal coordinate zero, and for the summed one.
    #[inline(always)]
    fn lines(&self, fold: usize) -> [V; 3] {
        let (lines, mut each, mut equal) =
            (lines(self.dims, fold), self.dims.field().row(self.zero), self.zero);
        for h in 0..self.dims.q() {
            each[h] = self.zero_sum(
                #[inline(always)]
                |j, x| self.cost(j, lines.entry(h, x)),
            );
        }
        for j in 0..self.dims.p() {
            let mut least = self.cost(j, 0);
            for x in 1..self.dims.q() {
                least = least.min(self.cost(j, x * lines.along));
            }
            equal = equal.add(least);
        }
        [each[0], equal, least(&each)]
    }

    /// Returns the least cost of p field elements that add up to zero.
    #[inline(always)]
    fn zero_sum(&self, cost: impl Fn(usize, usize) -> V) -> V {
        let (field, q, zero) = (self.dims.field(), self.dims.q(), self.zero);
        let (mut total, mut next, mut merged) = (field.row(zero), field.row(zero), field.row(zero));
        convolve(
            &Line(field),
            1..self.dims.p(),
            #[inline(always)]
            |j: usize, row: &mut [V]| {
                for x in 0..q {
                    row[x] = cost(j, x);
                }
            },
            [&mut total, &mut next, &mut merged],
            &mut Watch::default(),
        );
        for x in 0..q {
            total[x] = total[x].add(cost(0, field.sub(0, x)));
        }
        least(&total)
    }
}
