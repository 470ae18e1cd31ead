//! The additive Fourier transform over GF(2^64), of two polynomials at once. After Cantor, and Lin,
//! Chung and Han.
//!
//! The points are the sums of the first elements of Cantor's basis: `b_0 = 1`, and
//! `b_i^2 + b_i = b_(i-1)`. The polynomial `s_k` that vanishes on the first 2^k of them then has its
//! coefficients in GF(2). So rewriting a polynomial in products of the `s_k` takes only additions,
//! and from there each level of butterflies takes one multiplication a pair.

use super::Carryless;
use super::portable::{product, reduce};
use crate::common::memory::zeros;
use crate::common::stop::Stop;
use crate::common::watch::{Stopped, Watch};
use alloc::vec::Vec;

type Pair = [u64; 2];

/// Values that the first-level cache holds. Their levels are done together.
const CACHED: usize = 1 << 10;

/// Cantor's basis. x^61 has trace 1, so 63 steps lead from it to 1.
const BASIS: [u64; 64] = {
    let (mut basis, mut i) = ([1 << 61; 64], 63);
    while i > 0 {
        (basis[i - 1], i) = (reduce(product(basis[i], basis[i])) ^ basis[i], i - 1);
    }
    assert!(basis[0] == 1);
    basis
};

#[derive(Debug)]
pub struct Transformer {
    carryless: Carryless,
    /// Point `2j`, which is the twiddle of block `j` at every level.
    twiddles: Vec<u64>,
}

impl Transformer {
    pub fn new(carryless: Carryless) -> Self {
        Self { carryless, twiddles: Vec::new() }
    }

    /// Turns the first `len` coefficients into values at all the points, whose number is a power of
    /// two and at least 16. What follows those coefficients is ignored.
    pub fn forward(
        &mut self,
        values: &mut [Pair],
        len: usize,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        debug_assert!(values.len().is_power_of_two() && values.len() >= len.max(16));
        if self.twiddles.len() < values.len() / 2 {
            self.twiddles = zeros(values.len() as u64 / 2)?;
            for j in 1..self.twiddles.len() {
                self.twiddles[j] =
                    self.twiddles[j & (j - 1)] ^ BASIS[1 + j.trailing_zeros() as usize];
            }
        }
        // While the upper half is zero, a level only copies the lower.
        let size = len.next_power_of_two().max(16);
        values[len..size].fill([0; 2]);
        convert::<true>(&mut values[..size], size.ilog2(), 1);
        for at in (size..values.len()).step_by(size) {
            values.copy_within(..size, at);
        }
        for (block, part) in values.chunks_exact_mut(size).enumerate() {
            self.levels(part, block, true, watch)?;
        }
        Ok(())
    }

    /// Undoes a [`forward`](Self::forward) transform of this size.
    pub fn backward(&self, values: &mut [Pair], watch: &mut Watch<'_>) -> Result<(), Stop> {
        self.levels(values, 0, false, watch)?;
        convert::<false>(values, values.len().ilog2(), 1);
        Ok(())
    }

    /// Runs all the levels of butterflies within one block.
    fn levels(
        &self,
        values: &mut [Pair],
        block: usize,
        forward: bool,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stopped> {
        let len = values.len();
        let level = |values: &mut [Pair], depth: u32| {
            self.carryless.butterflies(
                values,
                len >> (depth + 1),
                &self.twiddles[block << depth..],
                forward,
            );
        };
        if len <= CACHED {
            (0..len.ilog2()).for_each(|turn| {
                level(values, if forward { turn } else { len.ilog2() - 1 - turn });
            });
            return watch.check(16 * len);
        } else if forward {
            level(values, 0);
        }
        for (half, part) in values.chunks_exact_mut(len / 2).enumerate() {
            self.levels(part, 2 * block + half, forward, watch)?;
        }
        if !forward {
            level(values, 0);
        }
        Ok(())
    }
}

/// Rewrites each polynomial of 2^`bits` coefficients, which are `width` pairs each, in products of
/// the `s_k`, or back.
///
/// For k a power of two, `s_k` is `y = x^(2^k) + x`, and `s_(k+j)(x) = s_j(y)`. So expand in powers
/// of y, convert in y, and convert each coefficient of that.
fn convert<const FORWARD: bool>(values: &mut [Pair], bits: u32, width: usize) {
    if bits < 2 {
        return;
    } else if (bits, width) == (4, 1) {
        return values.as_chunks_mut().0.iter_mut().for_each(convert_sixteen::<FORWARD>);
    }
    let k = 1 << (bits - 1).ilog2();
    for polynomial in values.chunks_exact_mut(width << bits) {
        if FORWARD {
            (k..bits).rev().for_each(|j| divide::<true>(polynomial, width << j, width << (j - k)));
        }
        convert::<FORWARD>(polynomial, bits - k, width << k);
        convert::<FORWARD>(polynomial, k, width);
        if !FORWARD {
            (k..bits).for_each(|j| divide::<false>(polynomial, width << j, width << (j - k)));
        }
    }
}

/// Does what [`convert`] does for 16 coefficients, where its loops would be shortest, so that they
/// unroll.
#[inline(always)]
fn convert_sixteen<const FORWARD: bool>(values: &mut [Pair; 16]) {
    if FORWARD {
        divide::<true>(values, 8, 2);
        divide::<true>(values, 4, 1);
    }
    divide::<FORWARD>(values, 8, 4);
    divide::<FORWARD>(values, 2, 1);
    if !FORWARD {
        divide::<false>(values, 4, 1);
        divide::<false>(values, 8, 2);
    }
}

/// Divides each block of `2 * high` terms by `x^high + x^low`, which leaves the remainder and then
/// the quotient. Or undoes that.
#[inline(always)]
fn divide<const FORWARD: bool>(values: &mut [Pair], high: usize, low: usize) {
    #[inline(always)]
    fn add(to: &mut [Pair], from: &[Pair]) {
        to.iter_mut().zip(from).for_each(|(to, from)| *to = [to[0] ^ from[0], to[1] ^ from[1]]);
    }
    for block in values.chunks_exact_mut(2 * high) {
        let (remainder, quotient) = block.split_at_mut(high);
        let (most, top) = quotient.split_at_mut(high - low);
        if FORWARD {
            add(most, top);
        }
        add(&mut remainder[low..], most);
        if !FORWARD {
            add(most, top);
        }
    }
}
