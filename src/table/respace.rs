//! The second copy of a table, for the few levels whose first cannot be read as it is.
//!
//! Widening and realigning here, once, leaves every kernel with plain loads.

use super::grid::address;
use super::{Geometry, Layout};
use crate::simd::{Cpu, Lanes, SLACK, vectorised};

pub fn respace(cpu: Cpu, geometry: Geometry, layout: Layout, data: &mut [u8]) {
    let (first, second) = data.split_at_mut(layout.grid.row() * geometry.entries + SLACK);
    vectorised!(cpu, true, layout.width, |zero| copy(zero, geometry, layout, first, second));
}

#[inline(always)]
fn copy<V: Lanes>(zero: V, geometry: Geometry, layout: Layout, first: &[u8], second: &mut [u8]) {
    let (grid, entries, segment) = (layout.grid, geometry.entries, layout.grid.block / geometry.p);
    let (pieces, len, from_step, to_step) = match grid.blocks {
        1 if layout.step == segment * V::WIDTH => (1, grid.block, 0, 0),
        1 => (geometry.p, segment, segment * grid.width, layout.step),
        blocks => (blocks, grid.block, grid.pitch(), layout.pitch),
    };
    for piece in 0..pieces {
        let mut lane = 0;
        while lane < len {
            let (from, to) =
                (piece * from_step + lane * grid.width, piece * to_step + lane * V::WIDTH);
            let room =
                ((SLACK - from % SLACK) >> grid.width.ilog2()).min((SLACK - to % SLACK) / V::WIDTH);
            let count = room.min(V::COUNT).min(len - lane);
            let (from, to, wanted) =
                (address(from, entries), address(to, entries), zero.first(count));
            for row in (0..entries * SLACK).step_by(SLACK) {
                let mut costs = zero.load(first, from + row, grid.width);
                // A store that starts within a row runs into the next, which must stay as it is.
                if to % (V::COUNT * V::WIDTH) != 0 {
                    costs = wanted.select(costs, zero.load(second, to + row, V::WIDTH));
                }
                costs.store(second, to + row);
            }
            lane += count;
        }
    }
}
