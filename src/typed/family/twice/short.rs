//! One level for k = 0, on a node so short that a call to a vector kernel would cost more than the
//! work. With a typed shape these loops have constant bounds, and the linear complexity at period
//! 50 gets more than four times faster.

use super::{ES, SE};
use crate::common::field::{Alphabet, Dims};

/// The longest such node.
pub const COLUMNS: usize = 32;

/// Returns the fold that costs nothing, and writes the sum. `columns` is the child's.
#[inline(always)]
pub fn exact_fold(dims: impl Dims, symbols: &[u8], columns: usize, out: &mut [u8]) -> usize {
    debug_assert!(dims.p() * columns <= COLUMNS, "the sums must fit 16 bits");
    let (field, half, len) = (dims.field(), dims.p() * columns, 2 * columns);
    let symbols = &symbols[..2 * half];
    for (at, sum) in out[..len].iter_mut().enumerate() {
        let terms = (0..dims.p()).map(|j| symbols[at + j * len]);
        *sum = if field.is_prime() {
            (terms.map(u16::from).sum::<u16>() % dims.q() as u16) as u8
        } else {
            terms.fold(0, |sum, term| field.add(sum, term.into())) as u8
        };
    }
    let pair = |at: usize| (usize::from(symbols[at]), usize::from(symbols[at + half]));
    let (mut u_varies, mut v_varies) = (false, false);
    for at in columns..half {
        // The parity of the position differs, which swaps `e` and `o`.
        let ((a, b), (c, d)) = (pair(at), pair(at - columns));
        u_varies |= field.add(a, b) != field.add(c, d);
        v_varies |= if field.is_even() { a != d } else { field.sub(a, b) != field.sub(d, c) };
        if u_varies && v_varies {
            break;
        }
    }
    // In characteristic 2 the third fold is SS.
    usize::from(u_varies) * SE + usize::from(v_varies && !(u_varies && field.is_even())) * ES
}
