//! Kernels for the Hamming nodes of period 2p^n: their floors, and the folds EE and SS, which treat
//! `e` and `o` independently.

use super::{EE, ES, SE, coordinates};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::{Lanes, SLACK, simplified, window};
use crate::typed::table::{FloorPass, Grid, Output, Tile};

/// The symbols of a Hamming node, as a fold reads them.
#[derive(Clone, Copy, Debug)]
pub struct Pairs<'a, V, D> {
    pub zero: V,
    pub dims: D,
    pub grid: Grid,
    symbols: &'a [u8],
}

impl<'a, V: Lanes, D: Dims> Pairs<'a, V, D> {
    /// Returns a view of a node's symbols. `grid` is its child's.
    #[inline(always)]
    pub fn new(zero: V, dims: D, symbols: &'a [u8], grid: Grid) -> Self {
        debug_assert!(symbols.len() >= 2 * dims.p() * grid.columns() + SLACK, "slack follows");
        Self { zero, dims, grid, symbols }
    }

    /// Returns the child's columns. The casts show the optimiser that they are too few to overflow
    /// an address.
    #[inline(always)]
    fn columns(&self) -> usize {
        self.grid.columns() as u32 as usize
    }

    /// Returns where the two symbols of the `j`-th merged column lie. The first is the one whose
    /// position has the parity of the folded column.
    #[inline]
    fn positions(&self, tile: Tile, j: usize) -> [usize; 2] {
        let (at, half) = (tile.column + j * self.columns(), self.dims.p() * self.columns());
        if j.is_multiple_of(2) { [at, at + half] } else { [at + half, at] }
    }

    /// Loads `[e, o]` in even columns and `[o, e]` in odd ones, which is enough for a floor.
    #[inline(always)]
    fn unordered(&self, tile: Tile, j: usize) -> [V; 2] {
        // One window for all 2p loads, so that they share a bounds check.
        let window =
            window(self.symbols, tile.column, (2 * self.dims.p() - 1) * self.columns() + SLACK);
        let [x, y] = self.positions(Tile { column: 0, ..tile }, j);
        [self.zero.load(window, x, 1), self.zero.load(window, y, 1)]
    }

    #[inline(always)]
    fn swap_odd(&self, tile: Tile, [x, y]: [V; 2]) -> [V; 2] {
        simplified!(x, {
            // A block has an odd number of columns, or is one column of many sequences.
            let lanes = x.indices().and(x.splat(self.grid.block % 2));
            let odd = lanes.is(1 - (tile.block + tile.lane) % 2);
            [odd.select(y, x), odd.select(x, y)]
        })
    }

    /// Loads `[e, o]` of the `j`-th merged column.
    #[inline(always)]
    pub fn get(&self, tile: Tile, j: usize) -> [V; 2] {
        self.swap_odd(tile, self.unordered(tile, j))
    }

    /// Writes the changes to `[e, o]` of the `j`-th merged column.
    #[inline(always)]
    pub fn put(&self, tile: Tile, j: usize, changes: [V; 2], errors: &mut [u8]) {
        let ([x, y], at) = (self.swap_odd(tile, changes), self.positions(tile, j));
        x.store_bytes(errors, at[0], tile.count);
        y.store_bytes(errors, at[1], tile.count);
    }

    /// Returns the folded columns' targets, `[u, v]`.
    #[inline(always)]
    pub fn targets(&self, tile: Tile, targets: &[u8]) -> [V; 2] {
        [
            self.zero.load(targets, tile.column, 1),
            self.zero.load(targets, self.grid.columns() + tile.column, 1),
        ]
    }

    /// Counts, for each field element and each half of a pair, how many of `count` pairs differ
    /// from it.
    #[inline(always)]
    fn misses(&self, count: usize, pair: impl Fn(usize) -> [V; 2], misses: &mut [[V; 2]]) {
        let misses = &mut misses[..self.dims.q()];
        misses.fill([self.zero.splat(count); 2]);
        for j in 0..count {
            let [x, y] = pair(j);
            for (value, miss) in misses.iter_mut().enumerate() {
                *miss = [miss[0].add(x.is(value)), miss[1].add(y.is(value))];
            }
        }
    }

    /// Returns the changes that make each half equal across the p pairs.
    #[inline(always)]
    fn fewest_misses(&self, pair: impl Fn(usize) -> [V; 2], misses: &mut [[V; 2]]) -> [V; 2] {
        self.misses(self.dims.p(), pair, misses);
        let mut fewest = misses[0];
        for miss in &misses[1..self.dims.q()] {
            fewest = [fewest[0].min(miss[0]), fewest[1].min(miss[1])];
        }
        fewest
    }

    #[inline(always)]
    pub fn floors(self, share: FloorPass<'_, 3>) {
        let field = self.dims.field();
        let mut misses = field.row([self.zero; 2]);
        let (mut watch, (tiles, mut tally)) = (share.watch, share.start(self.zero));
        for tile in tiles {
            if tally.is_over() || field.must_stop(&mut watch, 4 * self.dims.p() * self.dims.q()) {
                break;
            }
            if tally.is_open(EE) {
                let [x, y] = self.fewest_misses(
                    #[inline(always)]
                    |j| self.unordered(tile, j),
                    &mut misses,
                );
                tally.add(EE, tile, x.add(y));
            }
            let [u, v] = self.fewest_misses(
                #[inline(always)]
                |j| {
                    let [x, y] = self.unordered(tile, j);
                    [field.add_lanes(x, y), field.sub_lanes(x, y)]
                },
                &mut misses,
            );
            tally.add(ES, tile, u);
            tally.add(SE, tile, v);
        }
        tally.settle();
    }

    /// Writes the tables of EE, or of SS if `summed`. Either way a cost is one term for `e` plus
    /// one for `o`.
    #[inline(always)]
    pub fn fold_apart(self, summed: bool, mut output: Output<'_>) {
        let (field, p, q) = (self.dims.field(), self.dims.p(), self.dims.q());
        let mut misses = field.row([self.zero; 2]);
        for tile in output.tiles(self.zero) {
            if field.must_stop(&mut output.watch, (2 * p + q) * q) {
                return;
            }
            if summed {
                let mut sums = [self.zero; 2];
                for j in 0..p {
                    let [e, o] = self.get(tile, j);
                    sums = [field.add_lanes(sums[0], e), field.add_lanes(sums[1], o)];
                }
                self.misses(1, |_| sums, &mut misses);
            } else {
                self.misses(
                    p,
                    #[inline(always)]
                    |j| self.get(tile, j),
                    &mut misses,
                );
            }
            for e in 0..q {
                for o in 0..q {
                    output.put(
                        tile,
                        coordinates::entry(field, e, o),
                        q * q,
                        misses[e][0].add(misses[o][1]),
                    );
                }
            }
        }
    }

    #[inline(always)]
    pub fn unfold_equal(self, targets: &[u8], errors: &mut [u8]) {
        let field = self.dims.field();
        for tile in self.grid.tiles(self.zero) {
            let wanted = coordinates::symbols(field, self.targets(tile, targets));
            for j in 0..self.dims.p() {
                let [e, o] = self.get(tile, j);
                self.put(
                    tile,
                    j,
                    [field.sub_lanes(wanted[0], e), field.sub_lanes(wanted[1], o)],
                    errors,
                );
            }
        }
    }
}

#[inline(always)]
pub fn leaf_floors(dims: impl Dims, symbols: &[u8]) -> [u32; 3] {
    let (e, o) = (usize::from(symbols[0]), usize::from(symbols[1]));
    let field = dims.field();
    // Without a branch, since the symbols may be secret.
    let u_is_zero =
        if field.is_prime() { (e + o == 0) | (e + o == dims.q()) } else { e == field.sub(0, o) };
    [u32::from(e != 0) + u32::from(o != 0), u32::from(!u_is_zero), u32::from(e != o)]
}

pub fn settle(dims: impl Dims, symbols: &[u8], fold: usize, errors: &mut [u8]) {
    let (field, e, o) = (dims.field(), symbols[0].into(), symbols[1].into());
    let [to_e, to_o] = match fold {
        EE => [field.sub(0, e), field.sub(0, o)],
        ES => [field.sub(0, field.add(e, o)), 0],
        SE => [field.sub(o, e), 0],
        _ => [0, 0],
    };
    errors[..2].copy_from_slice(&[to_e as u8, to_o as u8]);
}
