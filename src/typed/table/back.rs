//! Walking a sum fold back: sharing a column's target out among the p columns that it merged.
//!
//! Their range is halved again and again. The sum that a range is to reach waits in the place of
//! its first column. That takes about `p log p` merges, where keeping every partial result would
//! take p tables.

use super::sum::{Group, Line, Lines, Plane};
use super::{Costs, Grid, Table, Tile, Unfolding};
use crate::common::field::{Alphabet, Dims, DynamicP};
use crate::common::simd::{Cpu, Lanes, vectorised};

/// Hands the child's targets down, one coordinate after another. One that was forced equal goes to
/// all p merged columns, and one that was `summed` waits in the first.
pub fn start(p: usize, summed: &[bool], grid: Grid, job: &mut Unfolding<'_>) {
    debug_assert!(job.out.len() >= summed.len() * p * grid.columns());
    let columns = grid.columns();
    for (coordinate, &summed) in summed.iter().enumerate() {
        let runs = job.out[coordinate * p * columns..].chunks_exact_mut(columns);
        for run in runs.take(if summed { 1 } else { p }) {
            run.copy_from_slice(&job.targets[coordinate * columns..][..columns]);
        }
    }
}

/// Lists the start, middle and end of each range of `0..p` that is halved, the longer ones first.
#[inline(always)]
pub fn halvings(p: usize) -> impl Iterator<Item = [usize; 3]> {
    // The ranges are numbered like the nodes of a heap.
    #[inline]
    fn halving(p: u64, node: usize) -> Option<[usize; 3]> {
        let depth = node.ilog2();
        let first = 2 * (node - (1 << depth)) as u64;
        let [start, middle, end] = [0, 1, 2].map(|half| ((first + half) * p) >> (depth + 1));
        (start < middle && middle < end).then_some([start as usize, middle as usize, end as usize])
    }
    (1..p.next_power_of_two()).filter_map(move |node| halving(p as u64, node))
}

/// Walks back through a fold that sums one coordinate, after [`start`]. The `summed` coordinate is
/// shared out, and the other tells the line of the table if there are several.
#[inline(never)]
pub fn lines<F: Alphabet>(
    cpu: Cpu,
    dims: DynamicP<F>,
    lines: Lines,
    summed: usize,
    table: Table<'_>,
    grid: Grid,
    job: Unfolding<'_>,
) {
    let (targets, other) = (job.targets, (1 - summed) * grid.columns());
    let job = Unfolding { out: &mut job.out[summed * dims.p() * grid.columns()..], ..job };
    vectorised!(cpu, F::BACK, grid.width, |zero| {
        let field = dims.field();
        let (a, b) = (&mut field.row(zero), &mut field.row(zero));
        let (next, merged) = (&mut field.row(zero), &mut field.row(zero));
        share_out(
            Line(field),
            dims.p(),
            grid,
            [zero],
            [a, b, next, merged],
            job,
            #[inline(always)]
            |tile, j, row| {
                let line =
                    if lines.count > 1 { zero.load(targets, other + tile.column, 1) } else { zero };
                for h in 0..lines.count {
                    for x in 0..field.order() {
                        let cost = table.cost(zero, tile, j, lines.entry(h, x));
                        row[x] = line.lt(zero.splat(h)).select(row[x], cost);
                    }
                }
            },
        );
    });
}

/// Walks back through a fold that sums both coordinates, after [`start`], for a small field.
#[inline(never)]
pub fn plane<F: Alphabet>(
    cpu: Cpu,
    dims: DynamicP<F>,
    table: Table<'_>,
    grid: Grid,
    job: Unfolding<'_>,
) {
    vectorised!(cpu, F::BACK, grid.width, |zero| {
        let (field, entries) = (dims.field(), dims.q() * dims.q());
        let (a, b) = (&mut field.square(zero), &mut field.square(zero));
        let (next, merged) = (&mut field.square(zero), &mut field.square(zero));
        share_out(
            Plane(field),
            dims.p(),
            grid,
            [zero; 2],
            [a, b, next, merged],
            job,
            #[inline(always)]
            |tile, j, costs| {
                for entry in 0..entries {
                    costs[entry] = table.sized(entries).cost(zero, tile, j, entry);
                }
            },
        );
    });
}

/// Shares each target out among the p merged columns. `load` gives the table of the `j`-th of them,
/// and `a`, `b`, `next` and `merged` are room to work in.
#[inline(always)]
fn share_out<V: Lanes, const N: usize>(
    group: impl Group<V, Point = [V; N]>,
    p: usize,
    grid: Grid,
    mut sum: [V; N],
    [a, b, next, merged]: [&mut [V]; 4],
    Unfolding { out, mut watch, .. }: Unfolding<'_>,
    load: impl Fn(Tile, usize, &mut [V]),
) {
    let (zero, columns) = (sum[0], grid.columns());
    for tile in grid.tiles(zero) {
        let place = |coordinate: usize, j: usize| (coordinate * p + j) * columns + tile.column;
        for [start, middle, end] in halvings(p) {
            for j in start..end {
                if group.must_stop(&mut watch) {
                    return;
                }
                let total: &mut [V] = if j < middle { a } else { b };
                load(tile, j, next);
                if j == start || j == middle {
                    total.copy_from_slice(next);
                } else {
                    group.merge(total, next, merged);
                    total.copy_from_slice(merged);
                }
            }
            for coordinate in 0..N {
                sum[coordinate] = zero.load(out, place(coordinate, start), 1);
            }
            let [left, right] = group.split(a, b, sum, next);
            for coordinate in 0..N {
                left[coordinate].store_bytes(out, place(coordinate, start), tile.count);
                right[coordinate].store_bytes(out, place(coordinate, middle), tile.count);
            }
        }
    }
}
