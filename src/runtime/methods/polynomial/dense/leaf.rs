//! Berlekamp and Massey's steps over any field, for the short pieces at the bottom of the engine's
//! recursion.
//!
//! A step scales the connection polynomial by the earlier discrepancy, and so needs no inverse. The
//! result is a multiple of the right one.

use super::residues::{Multiplier, combine};
use crate::common::field::Arithmetic;
use crate::runtime::methods::polynomial::Tracker;
use alloc::vec::Vec;

/// The most steps in a leaf.
pub const STEPS: usize = 120;
/// Lengths are rounded up to this, so that no loop has a scalar tail.
const ROUND: usize = 16;

/// What belongs to one connection polynomial: its residual, and its row of the matrix.
#[derive(Clone)]
struct Side {
    residual: [u32; STEPS + ROUND],
    /// Both entries, side by side. It starts at `ROW`, after zeros that let it be read shifted.
    row: [u32; 2 * ROW + 2 * ROUND],
}

const ROW: usize = 2 * (STEPS + 1);

pub fn run(
    gf: &Arithmetic,
    residuals: &[[u32; 2]],
    steps: usize,
    tracker: &mut Tracker<'_>,
    wanted: bool,
) -> Vec<[u32; 4]> {
    debug_assert!(steps <= STEPS && residuals.len() <= steps);
    let mut current = Side { residual: [0; STEPS + ROUND], row: [0; 2 * ROW + 2 * ROUND] };
    let [mut earlier, mut before] = [&mut current.clone(), &mut current.clone()];
    for (at, &pair) in residuals.iter().enumerate() {
        [current.residual[at], earlier.residual[at]] = pair;
    }
    (current.row[ROW], earlier.row[ROW + 1]) = (1, 1);
    // The step at which `earlier` was current, and the terms of both rows.
    let (mut since, mut terms, mut earlier_terms) = (0, 1, 1);
    let q = gf.field.order();
    for step in 0..steps {
        let (miss, gap) = (current.residual[step], step - since);
        if miss != 0 {
            let grows = tracker.would_grow();
            if grows {
                before.clone_from(&current);
            }
            let factors = [earlier.residual[since], gf.neg(miss)];
            let multipliers = factors.map(|factor| Multiplier::new(factor, q));
            let cancel = |a: &mut [u32], b: &[u32], len: usize| {
                if gf.field.is_prime() {
                    combine(gf.cpu, &mut a[..len.next_multiple_of(ROUND)], multipliers, b, q);
                } else {
                    gf.scale(&mut a[..len], factors[0]);
                    gf.add_multiple(&mut a[..len], factors[1], b);
                }
            };
            cancel(&mut current.residual[step..], &earlier.residual[since..], steps - step);
            let old_terms = terms;
            terms = old_terms.max(earlier_terms + gap);
            if wanted {
                cancel(&mut current.row[ROW..], &earlier.row[ROW - 2 * gap..], 2 * terms);
            }
            if grows {
                core::mem::swap(&mut earlier, &mut before);
                (since, earlier_terms) = (step, old_terms);
                tracker.grow(tracker.position);
            }
        }
        tracker.position += 1;
    }
    let gap = steps - since;
    let (first, second) =
        (current.row[ROW..].as_chunks().0, earlier.row[ROW - 2 * gap..].as_chunks().0);
    let len = if wanted { terms.max(earlier_terms + gap) } else { 0 };
    first.iter().zip(second).take(len).map(|(&[a, b], &[c, d])| [a, b, c, d]).collect()
}
