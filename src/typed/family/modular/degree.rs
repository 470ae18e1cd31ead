//! Kernels for a Hamming node over GF(p^m), which find the degree that its columns have without any
//! change.

use crate::common::field::{Alphabet, Dims};
use crate::common::simd::Lanes;
use crate::typed::table::{FloorPass, hamming};

/// Returns how many folded columns have degree `p - 1`.
#[inline(always)]
pub fn nonzero_sums<V: Lanes, D: Dims>(zero: V, dims: D, symbols: &[u8], share: FloorPass<'_, 1>) {
    let columns = share.grid.columns();
    let (tiles, mut tally) = share.start(zero);
    for tile in tiles {
        if tally.is_over() {
            break;
        }
        tally.add(
            0,
            tile,
            hamming::sums(zero, dims, symbols, columns, tile.column).min(zero.splat(1)),
        );
    }
    tally.settle();
}

/// Returns the highest degree of any folded column, and writes the coefficients of that degree.
///
/// Running sums divide the column, read as a polynomial in y, by `1 - y`, and the last is the
/// remainder. The degree in `j` is `p - 1` less the number of times that the division is exact.
#[inline(always)]
pub fn exact_fold<V: Lanes, D: Dims>(
    zero: V,
    dims: D,
    symbols: &[u8],
    columns: usize,
    out: &mut [u8],
) -> usize {
    let (field, p) = (dims.field(), dims.p());
    let mut values = field.row(zero);
    let mut highest = 0;
    for at in (0..columns).step_by(V::COUNT) {
        for j in 0..p {
            values[j] = zero.load(symbols, at + j * columns, 1);
        }
        for degree in (highest..p).rev() {
            for j in 1..=degree {
                values[j] = field.add_lanes(values[j], values[j - 1]);
            }
            if degree > highest {
                if values[degree].and(zero.first(V::COUNT.min(columns - at))).nonzero_bits() == 0 {
                    continue;
                }
                // The columns so far have a lower degree, so this coefficient is zero in them.
                out[..at].fill(0);
                highest = degree;
            }
            values[degree].store(out, at);
            break;
        }
    }
    highest
}
