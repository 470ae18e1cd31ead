//! The second copy of a table, for the few levels whose first cannot be read as it is.
//!
//! Widening and realigning here, once, leaves every kernel with plain loads.

use super::grid::address;
use super::{Geometry, Layout};
use crate::common::simd::{Copies, Cpu, Lanes, SLACK, vectorised};

/// The runs of `len` columns that stay together, and the bytes from one to the next in each copy.
struct Pieces {
    pieces: usize,
    len: usize,
    from_step: usize,
    to_step: usize,
}

/// Makes the second copy of a table that starts after [`SLACK`] bytes of `data`.
pub fn realign(cpu: Cpu, geometry: Geometry, layout: &Layout, data: &mut [u8]) {
    let (first, second) = data.split_at_mut(layout.grid.row() * geometry.entries + 2 * SLACK);
    vectorised!(cpu, Copies::DEEP, layout.width, |zero| copy(
        zero, geometry, *layout, first, second
    ));
}

#[inline(always)]
fn copy<V: Lanes>(zero: V, geometry: Geometry, layout: Layout, first: &[u8], second: &mut [u8]) {
    debug_assert!(layout.width == V::WIDTH && layout.grid.width <= V::WIDTH);
    let (grid, entries, segment) = (layout.grid, geometry.entries, layout.grid.block / geometry.p);
    if entries == 1 && grid.block.is_power_of_two() {
        // One plain array, with neither gaps nor boundaries to mind.
        for at in (0..grid.columns()).step_by(V::COUNT) {
            zero.load(first, SLACK + at * grid.width, grid.width).store(second, at * V::WIDTH);
        }
        return;
    }
    let Pieces { pieces, len, from_step, to_step } = match grid.blocks {
        1 if layout.step == segment * V::WIDTH => {
            Pieces { pieces: 1, len: grid.block, from_step: 0, to_step: 0 }
        }
        1 => {
            let from_step = segment * grid.width;
            Pieces { pieces: geometry.p, len: segment, from_step, to_step: layout.step }
        }
        pieces => {
            Pieces { pieces, len: grid.block, from_step: grid.pitch(), to_step: layout.pitch }
        }
    };
    for piece in 0..pieces {
        let mut lane = 0;
        while lane < len {
            let (from, to) =
                (piece * from_step + lane * grid.width, piece * to_step + lane * V::WIDTH);
            // Stores are whole aligned vectors, so the load starts `kept` lanes early.
            let kept = to / V::WIDTH % V::COUNT;
            let count =
                ((SLACK - from % SLACK) >> grid.width.ilog2()).min(V::COUNT - kept).min(len - lane);
            let from = &first[SLACK + address(from, entries) - kept * grid.width..];
            let to = &mut second[address(to - kept * V::WIDTH, entries)..];
            let (from, to) = (from.as_chunks::<SLACK>().0, to.as_chunks_mut::<SLACK>().0);
            for (from, to) in from[..entries].iter().zip(to) {
                let costs = zero.load(from, 0, grid.width);
                (if kept == 0 {
                    costs
                } else {
                    zero.first(kept).select(zero.load(to, 0, V::WIDTH), costs)
                })
                .store(to, 0);
            }
            lane += count;
        }
    }
}
