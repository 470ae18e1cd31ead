//! Nodes with one symbol a column and q costs a table: what the families of period p^n share.

use super::sum::{self, Line, Lines, Unfolder};
use super::{Blend, Budget, Context, Costs, Geometry, Grid, Node, Share, Tile, equal, hamming};
use crate::field::{Alphabet, Dims};
use crate::simd::{Lanes, least, vectorised};

/// Like `vectorised!`, and binds `costs` to a node's tables or, if it has none, its symbols.
macro_rules! with_costs {
    ($single:expr, $wide:expr, $cpu:expr, $grid:expr, $symbols:expr, $table:expr, |$zero:ident, $costs:ident| $body:expr) => {
        match $table {
            Some(table) => $crate::simd::vectorised!($cpu, true, $grid.width, |$zero| {
                let $costs = table.sized($single.dims.q());
                $body
            }),
            None => {
                let $costs = $crate::table::hamming::Distances {
                    symbols: $symbols,
                    columns: $grid.columns(),
                };
                $crate::simd::vectorised!($cpu, $wide, $grid.width, |$zero| $body)
            }
        }
    };
}
pub(crate) use with_costs;

#[derive(Clone, Copy, Debug, Default)]
pub struct Single<D> {
    pub dims: D,
}

impl<D: Dims> Single<D> {
    #[inline(always)]
    pub fn geometry(self) -> Geometry {
        Geometry { p: self.dims.p(), planes: 1, entries: self.dims.q(), bound: 1, packed: false }
    }

    /// The floor of the first fold: equal columns or, at a leaf, a zero.
    #[inline]
    pub fn first_floor(self, cx: &mut Context<'_>, node: &Node, budget: Budget) -> u32 {
        if node.is_leaf() {
            let (symbols, table) = cx.read(self.geometry(), node);
            return table.map_or_else(|| u32::from(symbols[0] != 0), |table| table.leaf(0));
        }
        let (cpu, mut floor) = (cx.cpu, [0]);
        cx.add_up(self.geometry(), node, budget, &mut floor, |(symbols, table), share, _| {
            with_costs!(self, D::WIDE, cpu, share.grid, symbols, table, |zero, costs| {
                self.equal_floor(zero, costs, share);
            });
        });
        floor[0]
    }

    /// The least costs of the p columns, added up: what any fold of them costs at least. Also
    /// shows each cost to `visit`, with its entry.
    #[inline(always)]
    pub fn unforced<V: Lanes>(
        self,
        zero: V,
        costs: &impl Costs,
        tile: Tile,
        mut visit: impl FnMut(usize, V),
    ) -> V {
        let mut sum = zero;
        for j in 0..self.dims.p() {
            let mut least = zero.full();
            for entry in 0..self.dims.q() {
                let cost = costs.cost(zero, tile, j, entry);
                least = least.min(cost);
                visit(entry, cost);
            }
            sum = sum.add(least);
        }
        sum
    }

    #[inline(always)]
    fn equal_floor<V: Lanes>(self, zero: V, costs: impl Costs, share: Share<'_, 1>) {
        let mut sums = self.dims.field().row(zero);
        let (tiles, mut tally) = share.start(zero);
        for tile in tiles {
            if tally.is_over() {
                break;
            }
            sums.fill(zero);
            let unforced = self.unforced(
                zero,
                &costs,
                tile,
                #[inline(always)]
                |entry, cost| sums[entry] = sums[entry].add(cost),
            );
            tally.add(0, tile, least(&sums).sub(unforced));
        }
        tally.settle();
    }

    #[inline]
    pub fn fold_equal(self, cx: &mut Context<'_>, node: &Node, child: &Node, blend: Blend) {
        let (cpu, dims) = (cx.cpu, self.dims);
        cx.fill(self.geometry(), [node, child], blend, |(symbols, table), sink, _| {
            with_costs!(self, D::WIDE, cpu, sink.grid, symbols, table, |zero, costs| {
                equal::fold(dims.p(), dims.q(), costs, sink, &mut dims.field().row(zero));
            });
        });
    }

    #[inline]
    pub fn fold_sum(self, cx: &mut Context<'_>, node: &Node, child: &Node, blend: Blend) {
        let (cpu, dims) = (cx.cpu, self.dims);
        if child.is_hamming() {
            let (symbols, out) = cx.descend(node, child);
            return hamming::sum_runs(cpu, dims, symbols, child.columns, out);
        }
        cx.fill(self.geometry(), [node, child], blend, |(symbols, table), sink, _| {
            with_costs!(self, D::WIDE, cpu, sink.grid, symbols, table, |zero, costs| {
                sum::fold_lines(zero, dims, Lines::WHOLE, costs, sink);
            });
        });
    }

    /// Starts the walk back: a leaf becomes zero, or else takes its cheapest value.
    pub fn settle(self, cx: &mut Context<'_>, node: &Node, zero: bool, errors: &mut [u8]) {
        match cx.read(self.geometry(), node) {
            (_, Some(table)) => {
                let allowed = if zero { 0..1 } else { 0..self.dims.q() };
                let target = allowed.min_by_key(|&entry| table.leaf(entry)).unwrap_or(0);
                cx.targets(node)[0] = target as u8;
            }
            (symbols, None) if zero => {
                errors[0] = self.dims.field().sub(0, symbols[0].into()) as u8;
            }
            _ => {}
        }
    }

    /// Records the value of the `j`-th merged column: as a target or, given the symbols of a
    /// Hamming node, as the change that reaches it.
    #[inline(always)]
    pub fn emit<V: Lanes>(
        self,
        symbols: &[u8],
        out: &mut [u8],
        grid: &Grid,
        tile: Tile,
        j: usize,
        mut value: V,
    ) {
        let at = j * grid.columns() + tile.column;
        if !symbols.is_empty() {
            value = self.dims.field().sub_lanes(value, value.load(symbols, at, 1));
        }
        value.store_bytes(out, at, tile.count);
    }

    pub fn unfold_equal(self, cx: &mut Context<'_>, node: &Node, errors: &mut [u8]) {
        let (cpu, grid) = (cx.cpu, node.folded(self.geometry()));
        let job = cx.unfolding(self.geometry(), node, errors);
        vectorised!(cpu, |zero| for tile in grid.tiles(zero) {
            let target = zero.load(job.targets, tile.column, 1);
            for j in 0..self.dims.p() {
                self.emit(job.symbols, job.out, &grid, tile, j, target);
            }
        });
    }

    /// For a node with tables.
    pub fn unfold_sum(self, cx: &mut Context<'_>, node: &Node, errors: &mut [u8]) {
        let (cpu, grid, field) = (cx.cpu, node.folded(self.geometry()), self.dims.field());
        let job = cx.unfolding(self.geometry(), node, errors);
        let Some(table) = job.table else { return };
        vectorised!(cpu, true, grid.width, |zero| {
            let table = table.sized(field.order());
            let mut unfolder = Unfolder::new(Line(field), zero, || field.row(zero));
            for tile in grid.tiles(zero) {
                unfolder.run(
                    self.dims.p(),
                    zero.load(job.targets, tile.column, 1),
                    #[inline(always)]
                    |j, row| {
                        for x in 0..field.order() {
                            row[x] = table.cost(zero, tile, j, x);
                        }
                    },
                    #[inline(always)]
                    |j, value| self.emit(&[], job.out, &grid, tile, j, value),
                );
            }
        });
    }
}
