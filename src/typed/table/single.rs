//! Nodes with one symbol a column and q costs a table: what the families of period p^n share.

use super::sum::{self, Lines};
use super::{
    Budget, Context, Costs, FloorPass, Geometry, Grid, Node, Output, Secret, Table, Tile, back,
    equal, hamming,
};
use crate::common::field::{Alphabet, Dims, DynamicP};
use crate::common::simd::{Copies, Cpu, Lanes, least, vectorised};

/// Runs `body` as `vectorised!` does, with `costs` bound to a node's tables or, if it has none, to
/// its symbols.
macro_rules! with_costs {
    ($single:expr, $cpu:expr, $grid:expr, $source:expr, |$zero:ident, $costs:ident| $body:expr) => {
        match $source {
            (_, Some(table)) => vectorised!($cpu, Copies::LEAN, $grid.width, |$zero| {
                let $costs = table.sized($single.dims.q());
                $body
            }),
            (symbols, None) => {
                let $costs = hamming::Distances { symbols, columns: $grid.columns() };
                vectorised!($cpu, Self::FIRST, $grid.width, |$zero| $body)
            }
        }
    };
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Single<D> {
    pub dims: D,
}

impl<D: Dims> Single<D> {
    /// The copies of the kernels that read symbols.
    const FIRST: Copies = Copies::PUBLIC.up_to(D::MOST_P);

    /// Returns for each value the changes that make all p symbols equal to it. The node is a
    /// Hamming node that folds into one column.
    fn misses(self, symbols: &[u8]) -> <D::Field as Alphabet>::Row<u32> {
        let mut misses = self.dims.field().row(self.dims.p() as u32);
        symbols[..self.dims.p()].iter().for_each(|&symbol| misses[usize::from(symbol)] -= 1);
        misses
    }

    #[inline(always)]
    pub fn geometry(self) -> Geometry {
        Geometry { p: self.dims.p(), planes: 1, entries: self.dims.q(), bound: 1, packed: false }
    }

    /// Returns the floor of the first fold, which forces equal columns or, at a leaf, a zero.
    #[inline(never)]
    pub fn first_floor(self, cx: &mut Context<'_>, node: &Node, budget: Budget) -> u32 {
        match cx.read(self.geometry(), node) {
            (symbols, None) if node.is_leaf() => return u32::from(symbols[0] != 0),
            (_, Some(table)) if node.is_leaf() => return node.shed + table.leaf(0),
            (symbols, None) if node.columns == self.dims.p() => {
                return self.misses(symbols).iter().fold(u32::MAX, |least, &miss| least.min(miss));
            }
            _ => {}
        }
        let (cpu, mut floor) = (cx.cpu, [0]);
        cx.add_up(self.geometry(), node, budget, &mut floor, |source, share, _| {
            with_costs!(self, cpu, share.grid, source, |zero, costs| {
                self.equal_floor(zero, costs, share);
            });
        });
        floor[0]
    }

    /// Adds up the least costs of the p columns, which any fold of them costs at least. It also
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
    fn equal_floor<V: Lanes>(self, zero: V, costs: impl Costs, share: FloorPass<'_, 1>) {
        let mut sums = self.dims.field().row(zero);
        let (mut watch, (tiles, mut tally)) = (share.watch, share.start(zero));
        for tile in tiles {
            let steps = self.dims.p() * self.dims.q();
            if tally.is_over() || self.dims.field().must_stop(&mut watch, steps) {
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

    #[inline(never)]
    pub fn fold_equal(self, cx: &mut Context<'_>, node: &Node, child: &Node, secret: Secret) {
        let (cpu, dims) = (cx.cpu, self.dims);
        cx.fill(self.geometry(), [node, child], secret, |(symbols, table), mut output, _| {
            if table.is_none() && child.is_leaf() {
                for (value, &misses) in self.misses(symbols).iter().enumerate() {
                    output.put_one(Tile::FIRST, value, dims.q(), output.grid.width, misses);
                }
                return;
            }
            with_costs!(self, cpu, output.grid, (symbols, table), |zero, costs| {
                equal::fold(dims, dims.q(), costs, output, &mut dims.field().row(zero));
            });
        });
    }

    pub fn fold_sum(self, cx: &mut Context<'_>, node: &Node, child: &Node, secret: Secret) {
        let (cpu, dims) = (cx.cpu, self.dims);
        if child.is_hamming() {
            let (symbols, out) = cx.descend(node, child);
            return hamming::sum_runs(cpu, dims, symbols, child.columns, out);
        }
        cx.fill(self.geometry(), [node, child], secret, |(_, table), output, _| {
            // The sum of a Hamming node is one too, as these families have no constant-time walk.
            let Some(table) = table else { return };
            sum_tables(cpu, dims.with_dynamic_p(), table, output);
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

    #[inline(never)]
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

    /// Walks back through the sum of a node with tables.
    pub fn unfold_sum(self, cx: &mut Context<'_>, node: &Node, errors: &mut [u8]) {
        let (cpu, grid) = (cx.cpu, node.folded(self.geometry()));
        let mut job = cx.unfolding(self.geometry(), node, errors);
        let Some(table) = job.table else { return };
        back::start(self.dims.p(), &[true], grid, &mut job);
        back::lines(cpu, self.dims.with_dynamic_p(), Lines::WHOLE, 0, table, grid, job);
    }
}

#[inline(never)]
fn sum_tables<F: Alphabet>(cpu: Cpu, dims: DynamicP<F>, table: Table<'_>, output: Output<'_>) {
    vectorised!(cpu, Copies::LEAN, output.grid.width, |zero| {
        sum::fold_lines(zero, dims, Lines::WHOLE, table.sized(dims.q()), output);
    });
}
