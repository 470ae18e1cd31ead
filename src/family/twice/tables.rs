//! Nodes with tables: their floors, and walking back through them.
//!
//! The targets of a node are the `u` of all its columns, then the `v`.

use super::{EE, ES, SE};
use crate::field::{Alphabet, Dims};
use crate::simd::Lanes;
use crate::table::sum::{Line, Lines, Plane, Unfolder};
use crate::table::{Costs, Grid, Share, Table, equal};

/// The excess of the floors of EE, ES and SE, in one pass over the tables.
#[inline(always)]
pub fn excess<V: Lanes, D: Dims>(zero: V, dims: D, table: Table<'_>, share: Share<3>) -> [u32; 3] {
    let (field, p, q) = (dims.field(), dims.p(), dims.q());
    let table = table.sized(dims.q() * dims.q());
    let (mut by_u, mut by_v, mut least_by_v) = (field.row(zero), field.row(zero), field.row(zero));
    let (tiles, mut tally) = share.start(zero);
    for tile in tiles {
        if tally.is_over() {
            break;
        }
        by_u.fill(zero);
        by_v.fill(zero);
        let mut unforced = zero;
        for j in 0..p {
            least_by_v.fill(zero.full());
            for u in 0..q {
                let mut row = zero.full();
                for v in 0..q {
                    let cost = table.cost(zero, tile, j, u * q + v);
                    (row, least_by_v[v]) = (row.min(cost), least_by_v[v].min(cost));
                }
                by_u[u] = by_u[u].add(row);
            }
            for v in 0..q {
                by_v[v] = by_v[v].add(least_by_v[v]);
            }
            unforced = unforced.add(least(&least_by_v));
        }
        tally.add(ES, tile, least(&by_u).sub(unforced));
        tally.add(SE, tile, least(&by_v).sub(unforced));
        if tally.is_open(EE) {
            tally.add(EE, tile, equal::least(zero, p, q * q, &table, tile).sub(unforced));
        }
    }
    tally.finish()
}

#[inline(always)]
fn least<V: Lanes>(row: &[V]) -> V {
    let mut least = row[0];
    for &cost in &row[1..] {
        least = least.min(cost);
    }
    least
}

/// In vectors, though one lane counts: a scalar minimum may compile to a branch.
#[inline(always)]
pub fn leaf_floors<V: Lanes, D: Dims>(zero: V, dims: D, table: Table<'_>, grid: Grid) -> [u32; 3] {
    let table = table.sized(dims.q() * dims.q());
    let tile = grid.column(0, 0);
    let both = table.cost(zero, tile, 0, 0);
    let (mut u_zero, mut v_zero) = (both, both);
    for x in 1..dims.q() {
        u_zero = u_zero.min(table.cost(zero, tile, 0, x));
        v_zero = v_zero.min(table.cost(zero, tile, 0, x * dims.q()));
    }
    [both.lane(0) as u32, u_zero.lane(0) as u32, v_zero.lane(0) as u32]
}

pub fn unfold_equal(dims: impl Dims, grid: Grid, targets: &[u8], out: &mut [u8]) {
    let columns = grid.columns();
    for (index, run) in out.chunks_exact_mut(columns).take(2 * dims.p()).enumerate() {
        run.copy_from_slice(&targets[index / dims.p() * columns..][..columns]);
    }
}

#[inline(always)]
pub fn unfold_lines<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    lines: Lines,
    table: Table<'_>,
    grid: Grid,
    targets: &[u8],
    out: &mut [u8],
) {
    let (field, p, q, columns) = (dims.field(), dims.p(), dims.q(), grid.columns());
    let (equal, summed) = if lines.along == 1 { (0, columns) } else { (columns, 0) };
    let table = table.sized(dims.q() * dims.q());
    let mut unfolder = Unfolder::new(Line(field), zero, || field.row(zero));
    for tile in grid.tiles(zero) {
        let line = zero.load(targets, equal + tile.column, 1);
        unfolder.run(
            p,
            zero.load(targets, summed + tile.column, 1),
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
pub fn unfold_plane<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    table: Table<'_>,
    grid: Grid,
    targets: &[u8],
    out: &mut [u8],
) {
    let (field, p, columns) = (dims.field(), dims.p(), grid.columns());
    let table = table.sized(dims.q() * dims.q());
    let mut unfolder = Unfolder::new(Plane(field), [zero; 2], || field.square(zero));
    for tile in grid.tiles(zero) {
        unfolder.run(
            p,
            [zero.load(targets, tile.column, 1), zero.load(targets, columns + tile.column, 1)],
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
