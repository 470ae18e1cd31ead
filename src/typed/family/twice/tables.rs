//! Kernels for the nodes of period 2p^n that have tables: their floors, their folds and the walk
//! back.

use super::{EE, ES, SE, SS, lines};
use crate::common::field::{Alphabet, Dims, DynamicP};
use crate::common::simd::{Cpu, Lanes, least, vectorised};
use crate::typed::table::sum::{self, Lines};
use crate::typed::table::{
    Costs, FloorPass, Grid, Output, Table, Unfolding, back, by_column, equal,
};

/// Finds the floors of EE, ES and SE, in one pass over the tables.
#[inline(never)]
pub fn floors<F: Alphabet>(cpu: Cpu, dims: DynamicP<F>, table: Table<'_>, share: FloorPass<'_, 3>) {
    vectorised!(cpu, F::COPIES, share.grid.width, |zero| {
        with_sums(
            dims.field(),
            zero,
            #[inline(always)]
            |sums| add_up(zero, dims, table, share, sums),
        );
    });
}

#[inline(always)]
fn add_up<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    table: Table<'_>,
    share: FloorPass<'_, 3>,
    sums: &mut [V],
) {
    let (field, p, q) = (dims.field(), dims.p(), dims.q());
    let table = table.sized(q * q);
    let (mut by_u, mut by_v, mut row) = (field.row(zero), field.row(zero), field.row(zero));
    let (mut watch, (tiles, mut tally)) = (share.watch, share.start(zero));
    for tile in tiles {
        if tally.is_over() || field.must_stop(&mut watch, p * q * q) {
            break;
        }
        by_u.fill(zero);
        by_v.fill(zero);
        let mut unforced = zero;
        for j in 0..p {
            row.fill(zero.full());
            for u in 0..q {
                let mut over_v = zero.full();
                for v in 0..q {
                    let cost = table.cost(zero, tile, j, u * q + v);
                    (over_v, row[v]) = (over_v.min(cost), row[v].min(cost));
                }
                by_u[u] = by_u[u].add(over_v);
            }
            for v in 0..q {
                by_v[v] = by_v[v].add(row[v]);
            }
            unforced = unforced.add(least(&row));
        }
        tally.add(ES, tile, least(&by_u).sub(unforced));
        // Where there is no SE, its floor must not keep the pass going.
        tally.add(SE, tile, least(if field.is_even() { &by_u } else { &by_v }).sub(unforced));
        if tally.is_open(EE) {
            let equal = equal::least(p, q * q, &table, tile, sums);
            tally.add(EE, tile, equal.sub(unforced));
        }
    }
    tally.settle();
}

/// Gives `run` room to add up a whole table at once or, for a large field, a row.
#[inline(always)]
fn with_sums<F: Alphabet, V: Lanes, T>(field: F, zero: V, run: impl FnOnce(&mut [V]) -> T) -> T {
    if const { F::MAY_BE_LARGE } { run(&mut field.row(zero)) } else { run(&mut field.square(zero)) }
}

#[inline(never)]
pub fn fold<F: Alphabet>(
    cpu: Cpu,
    dims: DynamicP<F>,
    table: Table<'_>,
    fold: usize,
    output: Output<'_>,
    scratch: &mut [u8],
) {
    let (field, width) = (dims.field(), output.grid.width);
    let entries = || dims.q() * dims.q();
    let few_columns = output.grid.columns() * width < 16;
    if fold == EE {
        vectorised!(cpu, F::COPIES, width, |zero| {
            with_sums(
                field,
                zero,
                #[inline(always)]
                |sums| equal::fold(dims, entries(), table.sized(entries()), output, sums),
            );
        });
    } else if !field.is_small() && (fold == SS || few_columns) {
        if const { F::MAY_BE_LARGE } {
            let part: Option<Lines> = (fold != SS).then(|| lines(dims, fold));
            by_column::fold(cpu, dims, part, table, output, scratch);
        }
    } else if fold != SS {
        vectorised!(cpu, F::COPIES, width, |zero| {
            sum::fold_lines(zero, dims, lines(dims, fold), table.sized(entries()), output);
        });
    } else if const { F::MAY_BE_SMALL } {
        vectorised!(cpu, F::COPIES, width, |zero| {
            sum::fold_plane(zero, dims, table.sized(entries()), output);
        });
    }
}

/// Walks back through a fold. The targets of a node are the `u` of all its columns, then the `v`.
/// `grid` is the child's.
pub fn unfold<F: Alphabet>(
    cpu: Cpu,
    dims: DynamicP<F>,
    table: Table<'_>,
    fold: usize,
    grid: Grid,
    mut job: Unfolding<'_>,
) {
    back::start(dims.p(), &[fold == SE || fold == SS, fold == ES || fold == SS], grid, &mut job);
    if fold == ES || fold == SE {
        back::lines(cpu, dims, lines(dims, fold), usize::from(fold == ES), table, grid, job);
    } else if fold == SS && dims.field().is_small() {
        if const { F::MAY_BE_SMALL } {
            back::plane(cpu, dims, table, grid, job);
        }
    } else if const { F::MAY_BE_LARGE } && fold == SS {
        by_column::unfold(cpu, dims, table, grid, job);
    }
}

/// Returns the `[u, v]` of a leaf's least cost, among the first `us` and `vs` values.
pub fn cheapest(table: Table<'_>, q: usize, [us, vs]: [usize; 2]) -> [u8; 2] {
    let allowed = (0..us).flat_map(|u| (0..vs).map(move |v| [u, v]));
    let [u, v] = allowed.min_by_key(|&[u, v]| table.leaf(u * q + v)).unwrap_or_default();
    [u as u8, v as u8]
}

#[inline(always)]
pub fn leaf_floors(
    cpu: Cpu,
    dims: impl Dims,
    table: Table<'_>,
    secret: bool,
    floors: &mut [u32; 3],
) {
    let q = dims.q();
    if !secret {
        *floors = [table.leaf(0); 3];
        for x in 1..q {
            (floors[ES], floors[SE]) =
                (floors[ES].min(table.leaf(x)), floors[SE].min(table.leaf(x * q)));
        }
        return;
    }
    secret_leaf_floors(cpu, dims.field(), table, floors);
}

/// Finds a leaf's floors on whole vectors, since a scalar minimum may compile to a branch.
#[inline(never)]
fn secret_leaf_floors(cpu: Cpu, field: impl Alphabet, table: Table<'_>, floors: &mut [u32; 3]) {
    let q = field.order();
    vectorised!(cpu, |zero| {
        let cost = |entry: usize| zero.widen_sum().splat(table.leaf(entry) as usize);
        let (mut u_zero, mut v_zero) = (cost(0), cost(0));
        for x in 1..q {
            (u_zero, v_zero) = (u_zero.min(cost(x)), v_zero.min(cost(x * q)));
        }
        *floors = [table.leaf(0), u_zero.lane(0) as u32, v_zero.lane(0) as u32];
    });
}
