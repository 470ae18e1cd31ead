//! How Euclid's algorithm stores a polynomial, and the subtraction that is all its work.
//!
//! Over GF(2) the terms are packed into bits. CPUs without a carry-less product choose this
//! algorithm, and at periods from 1,000 to 20,000 the packing makes it five to ten times faster
//! than bytes, and four to five times faster than Berlekamp and Massey's algorithm there.

use crate::common::simd::{Cpu, Lanes, SLACK, vectorised};

/// Bytes in a limb of packed terms.
const LIMB: usize = size_of::<u64>();

/// How the terms are stored. Either way, zeros follow the leading term.
#[derive(Clone, Copy, Debug)]
pub enum Terms {
    /// A term of GF(2) takes a bit. The first limb stays zero, so that every other has one below it
    /// to shift from.
    Bits,
    /// A term of an odd prime field takes a byte.
    Bytes { cpu: Cpu, q: usize },
}

impl Terms {
    /// Returns the bytes for a polynomial of this degree, with slack.
    pub fn bytes(field: u64, degree: u64) -> u64 {
        (if field == 2 { degree / 8 } else { degree }) + 2 * SLACK as u64
    }

    /// Sets a term that was zero. `symbols::set` also clears the bit, which slows a run by a sixth.
    #[inline]
    pub fn set(self, terms: &mut [u8], power: usize, coefficient: u8) {
        match self {
            Self::Bits => terms[LIMB + power / 8] |= coefficient << (power % 8),
            Self::Bytes { .. } => terms[power] = coefficient,
        }
    }

    /// Returns the coefficient of the last of `len` terms, which is not zero.
    #[inline]
    pub fn leading(self, terms: &[u8], len: usize) -> u8 {
        if matches!(self, Self::Bits) { 1 } else { terms[len - 1] }
    }

    /// Returns the number of terms up to the leading one, which is known to be at most `len`.
    #[inline]
    pub fn trim(self, terms: &[u8], len: usize) -> usize {
        let top = |bytes: &[u8]| bytes.iter().rposition(|&byte| byte != 0);
        match self {
            Self::Bits => top(&terms[LIMB..][..len.div_ceil(8)])
                .map_or(0, |top| 8 * (top + 1) - terms[LIMB + top].leading_zeros() as usize),
            Self::Bytes { .. } => top(&terms[..len]).map_or(0, |top| top + 1),
        }
    }

    /// Subtracts `factor * x^shift * b` from `a`, where `b` has `len` terms.
    #[inline]
    pub fn subtract(self, a: &mut [u8], b: &[u8], len: usize, shift: usize, factor: usize) {
        match self {
            Self::Bits => subtract_bits(a, b, len, shift),
            Self::Bytes { cpu, q } => subtract_bytes(cpu, q, &mut a[shift..], b, len, factor),
        }
    }
}

/// Subtracts `x^shift * b` from `a`. Only CPUs without a carry-less product choose this, so it has
/// no copy for wider vectors.
#[inline(never)]
fn subtract_bits(a: &mut [u8], b: &[u8], len: usize, shift: usize) {
    let (bits, b): (usize, &[[u8; LIMB]]) = (shift % 64, b.as_chunks().0);
    let a: &mut [[u8; LIMB]] = &mut a.as_chunks_mut().0[1 + shift / 64..];
    for ((a, &high), &low) in a[..(len + bits).div_ceil(64)].iter_mut().zip(&b[1..]).zip(b) {
        // In two shifts, since one by 64 would overflow.
        let carried: u64 = u64::from_le_bytes(low) >> 1 >> (63 - bits);
        *a = (u64::from_le_bytes(*a) ^ u64::from_le_bytes(high) << bits ^ carried).to_le_bytes();
    }
}

/// Subtracts `factor * b` from `a`, for the first `len` terms.
#[inline(never)]
fn subtract_bytes(cpu: Cpu, q: usize, a: &mut [u8], b: &[u8], len: usize, factor: usize) {
    debug_assert!((1..q).contains(&factor));
    #[inline(always)]
    fn sub<V: Lanes>(q: V, a: V, b: V) -> V {
        a.sub(b).add(a.lt(b).and(q))
    }
    // Bytes have no multiplication, so double and add, from the smaller of factor and -factor.
    let (negated, size) = (2 * factor > q, factor.min(q - factor));
    let doublings: u32 = size.ilog2();
    vectorised!(cpu, |zero| {
        let (q, len) = (zero.splat(q), len.next_multiple_of(SLACK));
        for (a, b) in
            a[..len].chunks_exact_mut(zero.count()).zip(b[..len].chunks_exact(zero.count()))
        {
            let term = zero.load(b, 0, 1);
            let mut multiple = term;
            for bit in (0..doublings).rev() {
                multiple = sub(q, multiple, q.sub(multiple));
                if size >> bit & 1 == 1 {
                    multiple = sub(q, multiple, q.sub(term));
                }
            }
            sub(q, zero.load(a, 0, 1), if negated { q.sub(multiple) } else { multiple })
                .store(a, 0);
        }
    });
}
