//! Keeping costs in bytes for longer than their worst case allows.
//!
//! Folds and floors depend only on how the entries of a column differ. So where the next fold could
//! pass a byte, each column *sheds* its least cost, which is subtracted from all its entries. The
//! largest difference that is really there then becomes the bound, and on most input that stays
//! small down to the leaves.

use super::grid::address;
use super::{Geometry, Grid, Layout, Node, Placement};
use crate::common::simd::{Cpu, Lanes, SLACK, vectorised, window_mut};

/// Takes each column's least cost out of the tables of a node whose costs are bytes.
#[inline(never)]
pub fn shed(cpu: Cpu, geometry: Geometry, node: &mut Node, tables: &mut [u8]) {
    let Some(Placement { start, layout }) = &mut node.table else { return };
    let (grid, data) = (layout.grid, &mut tables[*start..]);
    node.bound = vectorised!(cpu, |zero| lower(zero, grid, geometry.entries, data));
    *layout = Layout::new(geometry, node.columns, node.bound);
    (node.shed, node.only_fold) = (node.floor, None);
}

/// Returns the largest cost that remains.
#[inline(always)]
fn lower<V: Lanes>(zero: V, grid: Grid, entries: usize, data: &mut [u8]) -> usize {
    debug_assert!(grid.width == 1 && V::WIDTH == 1);
    let mut spread = zero;
    for tile in grid.tiles(zero) {
        let at = address(tile.position(grid.pitch(), 1), entries);
        // The rows of the last tile end in the slack.
        let rows = window_mut(data, at, entries * SLACK).as_chunks_mut::<SLACK>().0;
        let (mut least, mut most) = (zero.full(), zero);
        for row in &*rows {
            let cost = zero.load(row, 0, 1);
            (least, most) = (least.min(cost), most.max(cost));
        }
        for row in rows {
            zero.load(row, 0, 1).sub(least).store(row, 0);
        }
        spread = spread.max(most.sub(least).and(zero.first(tile.count)));
    }
    spread.largest() as usize
}
