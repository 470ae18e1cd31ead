//! Keeping costs in bytes for longer than their worst case allows.
//!
//! Folds and floors depend only on how the entries of a column differ. So where the next fold could
//! pass a byte, each column *sheds* its least cost, which is subtracted from all its entries. The
//! largest difference that is really there then becomes the bound, and on most input that stays
//! small down to the leaves.
//!
//! Where positions have costs of their own, a [`Cut`] does so at any width. It also lowers each cost that is past the
//! budget to just past it, which changes no answer and keeps the cost of a fixed position from overflowing.

use super::grid::address;
use super::{Geometry, Grid, Layout, Node, Placement};
use crate::common::simd::{Copies, Cpu, Lanes, SLACK, vectorised, window_mut};

/// Takes each column's least cost out of the tables of a node whose costs are bytes.
#[inline(never)]
pub fn shed(cpu: Cpu, geometry: Geometry, node: &mut Node, tables: &mut [u8]) {
    let Some(Placement { start, layout }) = &mut node.table else { return };
    let (grid, data) = (layout.grid, &mut tables[*start..]);
    node.bound = vectorised!(cpu, |zero| lower(zero, grid, geometry.entries, zero.full(), data));
    *layout = Layout::new(geometry, node.columns, node.bound);
    (node.shed, node.only_fold) = (node.floor, None);
}

/// The least cost that is past the budget of a job, and the pass that cuts off all others there.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub cost: usize,
    /// This is a pointer, so that a program without costs holds no copy of it.
    pub pass: fn(Cpu, Geometry, usize, &mut Node, &mut [u8]),
}

impl Cut {
    pub fn new(cost: usize) -> Self {
        Self { cost, pass: cut }
    }
}

fn cut(cpu: Cpu, geometry: Geometry, cost: usize, node: &mut Node, tables: &mut [u8]) {
    let Some(Placement { start, layout }) = &mut node.table else { return };
    let (grid, data) = (layout.grid, &mut tables[*start..]);
    let [least_bound, most_bound] =
        [grid.width / 2, grid.width].map(|bytes| (1u64 << (8 * bytes)) - 1);
    let highest = (cost as u64 * if geometry.packed { 2 } else { 1 }).min(most_bound) as usize;
    let spread = vectorised!(cpu, Copies::BACK, grid.width, |zero| match geometry.packed {
        true => lower_votes(zero, grid, zero.splat(highest & !1), data),
        false => lower(zero, grid, geometry.entries, zero.splat(highest), data),
    });
    // The costs stay as wide as they are.
    node.bound = spread.max(least_bound as usize + 1);
    *layout = Layout::new(geometry, node.columns, node.bound);
    (node.shed, node.only_fold) = (node.floor, None);
}

/// Returns the largest cost that remains.
#[inline(always)]
fn lower<V: Lanes>(zero: V, grid: Grid, entries: usize, highest: V, data: &mut [u8]) -> usize {
    debug_assert!(grid.width == V::WIDTH);
    let mut spread = zero;
    for tile in grid.tiles(zero) {
        let at = address(tile.position(grid.pitch(), V::WIDTH), entries);
        // The rows of the last tile end in the slack.
        let rows = window_mut(data, at, entries * SLACK).as_chunks_mut::<SLACK>().0;
        let (mut least, mut most) = (zero.full(), zero);
        for row in &*rows {
            let cost = zero.load(row, 0, V::WIDTH);
            (least, most) = (least.min(cost), most.max(cost));
        }
        for row in rows {
            zero.load(row, 0, V::WIDTH).sub(least).min(highest).store(row, 0);
        }
        spread = spread.max(most.sub(least).min(highest).and(zero.first(tile.count)));
    }
    spread.largest() as usize
}

/// Does the same for the binary family, whose one entry is a bit, and above it what the other bit costs more.
#[inline(always)]
fn lower_votes<V: Lanes>(zero: V, grid: Grid, highest: V, data: &mut [u8]) -> usize {
    let mut spread = zero;
    for tile in grid.tiles(zero) {
        let vote = zero.load(data, tile.column * V::WIDTH, V::WIDTH);
        let vote = vote.min(highest.or(vote.and(zero.splat(1))));
        vote.store(data, tile.column * V::WIDTH);
        spread = spread.max(vote.and(zero.first(tile.count)));
    }
    spread.largest() as usize | 1
}
