//! Berlekamp and Massey's steps over GF(2), for the short pieces at the bottom of the engine's
//! recursion. They run 64 at a time in registers, without a branch.

use super::carryless::Carryless;
use super::matrix::ShortMatrix;
use crate::runtime::methods::polynomial::Tracker;
use alloc::vec::Vec;

/// The limbs of steps in a leaf.
pub const LIMBS: usize = 31;

/// Takes up to 64 steps on the lowest limb of the residuals, and returns their matrix.
#[inline]
fn one_limb(
    [mut miss, mut earlier]: [u64; 2],
    steps: usize,
    tracker: &mut Tracker<'_>,
) -> ShortMatrix {
    debug_assert!(steps <= 64);
    let ([mut a, mut b], [mut c, mut d], [mut c_low, mut d_low]) =
        ([1u64, 0], [0u64, 1], [0u64; 2]);
    // `2 * length - position - 1`, which is negative where a discrepancy makes the register grow.
    let mut excess = 2 * tracker.length as i64 - tracker.position as i64 - 1;
    let mut grown = 0u64;
    for _ in 0..steps {
        let missed = (miss & 1).wrapping_neg();
        let grows = missed & (excess >> 63) as u64;
        // Where it grows, the second row becomes the old first: the sum of both and the new first.
        (miss, a, b) = (miss ^ earlier & missed, a ^ c & missed, b ^ d & missed);
        (earlier, c_low, d_low) = (earlier ^ miss & grows, c ^ a & grows, d ^ b & grows);
        (miss, c, d) = (miss >> 1, c_low << 1, d_low << 1);
        excess = (excess ^ grows as i64).wrapping_add(!grows as i64);
        grown = grown << 1 | grows & 1;
    }
    tracker.position += steps;
    if tracker.rises.is_none() {
        tracker.length = (excess + tracker.position as i64 + 1) as usize / 2;
    }
    while grown != 0 && tracker.rises.is_some() {
        let ago = grown.ilog2();
        tracker.grow(tracker.position - 1 - ago as usize);
        grown ^= 1 << ago;
    }
    ShortMatrix { limb: [a, b, c, d], overflow: [c_low, d_low].map(|low| low >> 63 == 1) }
}

pub fn run(
    carryless: Carryless,
    residuals: &[[u64; 2]],
    steps: usize,
    tracker: &mut Tracker<'_>,
    wanted: bool,
) -> Vec<[u64; 4]> {
    let limbs = steps.div_ceil(64);
    let mut rest = [[0; 2]; LIMBS];
    rest[..residuals.len()].copy_from_slice(residuals);
    // The columns of the matrix so far, and their length.
    let (mut columns, mut len) = ([[[0; 2]; LIMBS + 2]; 2], 1);
    (columns[0][0], columns[1][0]) = ([1, 0], [0, 1]);
    for done in 0..limbs {
        let matrix = one_limb(rest[done], (steps - 64 * done).min(64), tracker);
        carryless.multiply_in_place(matrix, &mut rest[done..limbs]);
        if wanted {
            for column in &mut columns {
                carryless.multiply_in_place(matrix, &mut column[..=len]);
            }
            len += usize::from(columns[0][len] != [0; 2] || columns[1][len] != [0; 2]);
        }
    }
    let [left, right] = &columns;
    left.iter()
        .zip(right)
        .take(if wanted { len } else { 0 })
        .map(|(&[a, c], &[b, d])| [a, b, c, d])
        .collect()
}
