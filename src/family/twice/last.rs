//! The floors of a leaf, straight from the p tables above it.
//!
//! A leaf is asked only for `u = 0`, `v = 0` or both, and most of that follows from convolving
//! single lines. Long searches spend much of their time here, as leaves outnumber all other nodes.

use super::{EE, ES, SE, lines};
use crate::field::{Alphabet, Dims};
use crate::simd::{Lanes, least};
use crate::table::sum::{Line, Plane, convolve};
use crate::table::{Costs, Table, Tile};

/// The p tables of a node, over a small field.
pub struct Last<'a, V, D> {
    pub zero: V,
    pub dims: D,
    pub table: Table<'a>,
}

impl<V: Lanes, D: Dims> Last<'_, V, D> {
    /// The first floor is exact only if the others are within the budget.
    #[inline(never)]
    pub fn floors(&self, fold: usize, budget: u32, floors: &mut [u32; 3]) {
        let [both, u_zero, v_zero] = match fold {
            EE => self.equal(),
            ES => self.lines(ES),
            SE => {
                let [both, v_zero, u_zero] = self.lines(SE);
                [both, u_zero, v_zero]
            }
            _ => self.summed(budget),
        };
        (floors[EE], floors[ES], floors[SE]) = (both.sum(), u_zero.sum(), v_zero.sum());
    }

    #[inline(always)]
    fn cost(&self, j: usize, entry: usize) -> V {
        self.table.sized(self.dims.q() * self.dims.q()).cost(self.zero, Tile::FIRST, j, entry)
    }

    /// The least cost on a line.
    #[inline(always)]
    fn over(&self, j: usize, first: usize, step: usize) -> V {
        let mut least = self.cost(j, first);
        for x in 1..self.dims.q() {
            least = least.min(self.cost(j, first + x * step));
        }
        least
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

    /// The floors for both zero, for the equal coordinate zero, and for the summed one.
    #[inline(always)]
    fn lines(&self, fold: usize) -> [V; 3] {
        let (lines, mut each, mut equal) =
            (lines(self.dims, fold), self.dims.field().row(self.zero), self.zero);
        for h in 0..self.dims.q() {
            each[h] = self.zero_sum(
                #[inline(always)]
                |j, x| self.cost(j, h * lines.apart + x * lines.along),
            );
        }
        for j in 0..self.dims.p() {
            equal = equal.add(self.over(j, 0, lines.along));
        }
        [each[0], equal, least(&each)]
    }

    #[inline(always)]
    fn summed(&self, budget: u32) -> [V; 3] {
        let (field, q, zero) = (self.dims.field(), self.dims.q(), self.zero);
        let u_zero = self.zero_sum(
            #[inline(always)]
            |j, u| self.over(j, u * q, 1),
        );
        let v_zero = self.zero_sum(
            #[inline(always)]
            |j, v| self.over(j, v, q),
        );
        let mut both = u_zero.max(v_zero);
        if both.sum() <= budget {
            let (mut total, mut next, mut merged) =
                (field.square(zero), field.square(zero), field.square(zero));
            convolve(
                &Plane(field),
                1..self.dims.p(),
                #[inline(always)]
                |j: usize, table: &mut [V]| {
                    for entry in 0..q * q {
                        table[entry] = self.cost(j, entry);
                    }
                },
                [&mut total, &mut next, &mut merged],
            );
            both = zero.full();
            for u in 0..q {
                for v in 0..q {
                    both = both.min(
                        total[u * q + v].add(self.cost(0, field.sub(0, u) * q + field.sub(0, v))),
                    );
                }
            }
        }
        [both, u_zero, v_zero]
    }

    /// The least cost of p field elements that add up to zero.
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
        );
        for x in 0..q {
            total[x] = total[x].add(cost(0, field.sub(0, x)));
        }
        least(&total)
    }
}
