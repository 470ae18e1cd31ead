//! Kernels for the binary family's Hamming nodes, whose symbols are packed bits, the least
//! significant first.

use crate::common::simd::{Cpu, Lanes, vectorised};
use crate::typed::table::Budget;
use core::hint::select_unpredictable;

/// Returns the bits from position `at` on.
#[inline(always)]
fn word(bits: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(*bits[at / 8..].first_chunk().expect("slack follows")) >> (at % 8)
}

/// Loads one bit into each lane.
#[inline(always)]
pub fn load<V: Lanes>(zero: V, bits: &[u8], at: usize) -> V {
    zero.spread_bits(word(bits, at)).and(zero.splat(1))
}

/// Writes the lowest bit of `count` lanes, and changes no other bits.
#[inline(always)]
pub fn store<V: Lanes>(lanes: V, bits: &mut [u8], at: usize, count: usize) {
    debug_assert!(count >= 1 && at % 8 + count <= 64, "a tile never straddles a word");
    let mask = u64::MAX >> (64 - count) << (at % 8);
    let new = lanes.and(lanes.splat(1)).nonzero_bits() << (at % 8);
    let merged = word(bits, at / 8 * 8) & !mask | new & mask;
    bits[at / 8..at / 8 + 8].copy_from_slice(&merged.to_le_bytes());
}

/// Counts the places where two halves of `len` bits differ.
pub fn distance(cpu: Cpu, bits: &[u8], len: usize, budget: Budget) -> u32 {
    debug_assert!(len.is_power_of_two());
    if len < 64 {
        return ((word(bits, 0) ^ word(bits, len)) << (64 - len)).count_ones();
    }
    let (left, right) = bits[..len / 4].as_chunks::<8>().0.split_at(len / 64);
    vectorised!(cpu, |_| {
        let mut distance = 0u64;
        for (left, right) in left.chunks(256).zip(right.chunks(256)) {
            for (&a, &b) in left.iter().zip(right) {
                let differ = u64::from_ne_bytes(a) ^ u64::from_ne_bytes(b);
                distance = distance.wrapping_add(differ.count_ones().into());
            }
            if matches!(budget, Budget::UpTo(budget) if distance > budget.into()) {
                break;
            }
        }
        distance as u32
    })
}

/// Writes `first half ^ (second half & mask)` to `out`, for halves of `len` bits.
pub fn mix_halves(cpu: Cpu, bits: &[u8], len: usize, mask: u8, out: &mut [u8]) {
    #[inline(always)]
    fn kernel<V: Lanes>(zero: V, bits: &[u8], len: usize, mask: u8, out: &mut [u8]) {
        let mask = zero.splat(mask.into());
        for at in (0..len).step_by(V::COUNT) {
            zero.load(bits, at, 1).xor(zero.load(bits, len + at, 1).and(mask)).store(out, at);
        }
    }
    if len < 8 {
        out[0] = bits[0] ^ (bits[0] >> len & mask);
    } else {
        vectorised!(cpu, |zero| kernel(zero, bits, len / 8, mask, out));
    }
}

/// Returns the linear complexity of a period that fits one word.
#[inline(always)]
pub fn complexity(bits: &[u8], period: usize) -> usize {
    let (mut rest, mut complexity) = (word(bits, 0), 0);
    for level in (0..period.ilog2()).rev() {
        let half = 1 << level;
        let sum = (rest ^ rest >> half) & u64::MAX >> (64 - half);
        rest = select_unpredictable(sum == 0, rest, sum);
        complexity += select_unpredictable(sum == 0, 0, half);
    }
    complexity + (rest & 1) as usize
}
