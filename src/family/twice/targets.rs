//! Walking back through a node with tables.
//!
//! The targets of a node are the `u` of all its columns, then the `v`.

use super::{EE, SS, lines};
use crate::field::{Alphabet, Dims, Open};
use crate::simd::{Cpu, Lanes, vectorised};
use crate::table::sum::{Line, Lines, Plane, Unfolder};
use crate::table::{Costs, Grid, Table, Unfolding, by_column};

/// `grid` is the child's.
#[inline(never)]
pub fn unfold<F: Alphabet>(
    cpu: Cpu,
    dims: Open<F>,
    table: Table<'_>,
    fold: usize,
    grid: Grid,
    job: Unfolding<'_>,
) {
    if fold == EE {
        unfold_equal(dims, grid, job.targets, job.out);
    } else if fold != SS {
        vectorised!(cpu, F::BACK, grid.width, |zero| {
            unfold_lines(zero, dims, lines(dims, fold), table, grid, job);
        });
    } else if dims.field().is_small() {
        if const { F::MAY_BE_SMALL } {
            vectorised!(cpu, F::BACK, grid.width, |zero| {
                unfold_plane(zero, dims, table, grid, job);
            });
        }
    } else if const { F::MAY_BE_LARGE } {
        vectorised!(cpu, F::BACK, grid.width, |zero| {
            by_column::unfold(zero, dims, table, grid, job);
        });
    }
}

fn unfold_equal(dims: impl Dims, grid: Grid, targets: &[u8], out: &mut [u8]) {
    let columns = grid.columns();
    for (index, run) in out.chunks_exact_mut(columns).take(2 * dims.p()).enumerate() {
        run.copy_from_slice(&targets[index / dims.p() * columns..][..columns]);
    }
}

#[inline(always)]
fn unfold_lines<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    lines: Lines,
    table: Table<'_>,
    grid: Grid,
    Unfolding { targets, out, mut watch, .. }: Unfolding<'_>,
) {
    let (field, p, q, columns) = (dims.field(), dims.p(), dims.q(), grid.columns());
    let (equal, summed) = if lines.along == 1 { (0, columns) } else { (columns, 0) };
    let table = table.sized(dims.q() * dims.q());
    let mut unfolder = Unfolder::new(Line(field), zero, || field.row(zero));
    for tile in grid.tiles(zero) {
        if field.gives_up(&mut watch, 0) {
            return;
        }
        let line = zero.load(targets, equal + tile.column, 1);
        unfolder.run(
            p,
            zero.load(targets, summed + tile.column, 1),
            &mut watch,
            #[inline(always)]
            |j, row| {
                for x in 0..q {
                    row[x] = table.cost(zero, tile, j, x * lines.along);
                    for h in 1..q {
                        row[x] = line.is(h).select(
                            table.cost(zero, tile, j, h * lines.apart + x * lines.along),
                            row[x],
                        );
                    }
                }
            },
            #[inline(always)]
            |j, value| {
                line.store_bytes(out, p * equal + j * columns + tile.column, tile.count);
                value.store_bytes(out, p * summed + j * columns + tile.column, tile.count);
            },
        );
    }
}

/// For a small field only.
#[inline(always)]
fn unfold_plane<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    table: Table<'_>,
    grid: Grid,
    Unfolding { targets, out, mut watch, .. }: Unfolding<'_>,
) {
    let (field, p, columns) = (dims.field(), dims.p(), grid.columns());
    let table = table.sized(dims.q() * dims.q());
    let mut unfolder = Unfolder::new(Plane(field), [zero; 2], || field.square(zero));
    for tile in grid.tiles(zero) {
        if field.gives_up(&mut watch, 0) {
            return;
        }
        unfolder.run(
            p,
            [zero.load(targets, tile.column, 1), zero.load(targets, columns + tile.column, 1)],
            &mut watch,
            #[inline(always)]
            |j, costs| {
                for entry in 0..dims.q() * dims.q() {
                    costs[entry] = table.cost(zero, tile, j, entry);
                }
            },
            #[inline(always)]
            |j, [u, v]| {
                u.store_bytes(out, j * columns + tile.column, tile.count);
                v.store_bytes(out, (p + j) * columns + tile.column, tile.count);
            },
        );
    }
}
