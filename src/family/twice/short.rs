//! One level for k = 0 on a node so short that a call to a vector kernel would cost more than the
//! work. With a typed shape these loops have constant bounds.

use super::{ES, SE};
use crate::field::{Alphabet, Dims};

/// The longest such node.
pub const COLUMNS: usize = 32;

/// Returns the fold that costs nothing, and writes the sum. `columns` is the child's.
#[inline(always)]
pub fn exact_fold(dims: impl Dims, symbols: &[u8], columns: usize, out: &mut [u8]) -> usize {
    let (field, half, len) = (dims.field(), dims.p() * columns, 2 * columns);
    let symbols = &symbols[..2 * half];
    for (at, sum) in out[..len].iter_mut().enumerate() {
        let total: u16 = (0..dims.p()).map(|j| u16::from(symbols[at + j * len])).sum();
        *sum = (total % dims.q() as u16) as u8;
    }
    let pair = |at: usize| (usize::from(symbols[at]), usize::from(symbols[at + half]));
    let (mut u_varies, mut v_varies) = (false, false);
    for at in columns..half {
        // The parity of the position differs, which negates the difference.
        let ((a, b), (c, d)) = (pair(at), pair(at - columns));
        u_varies |= field.add(a, b) != field.add(c, d);
        v_varies |= field.sub(a, b) != field.sub(d, c);
        if u_varies && v_varies {
            break;
        }
    }
    usize::from(u_varies) * SE + usize::from(v_varies) * ES
}
