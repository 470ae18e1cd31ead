//! Berlekamp and Massey's algorithm on many blocks at once, a block to a bit lane, with masks in
//! place of branches. It keeps only the two residuals, as the engine does.

use crate::common::simd::{Copies, Cpu, Lanes, vectorised};
use bytemuck::{bytes_of, bytes_of_mut};

/// A bit of each block.
pub type Slice = [u64; LANES / 64];
pub const LANES: usize = 256;

/// Bits in a lane's counter, which holds any number from minus to plus the length of a block.
const COUNTER: usize = 14;
/// Beyond this the engine is quicker for a block. The counter would hold twice as much.
pub const MOST_BITS: usize = 1 << (COUNTER - 2);

/// Turns 64 rows of 64 bits into their columns, by swapping ever smaller quarters. Four such
/// squares lie side by side.
#[inline(always)]
fn transpose(rows: &mut [Slice; 64]) {
    let mut mask = u64::MAX;
    for half in [32, 16, 8, 4, 2, 1] {
        mask ^= mask << half;
        for rows in rows.chunks_exact_mut(2 * half) {
            let (upper, lower) = rows.split_at_mut(half);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let swapped = each(|i| (upper[i] >> half ^ lower[i]) & mask);
                (*upper, *lower) =
                    (each(|i| upper[i] ^ swapped[i] << half), each(|i| lower[i] ^ swapped[i]));
            }
        }
    }
}

#[inline(always)]
fn each(value: impl Fn(usize) -> u64) -> Slice {
    [value(0), value(1), value(2), value(3)]
}

/// Gives `length - 2 * complexity` for each block. Limb `j` of block `i` is at
/// `blocks[64 * j + i % 64][i / 64]`, and `earlier` is at least as long as `blocks`. Both are overwritten.
#[inline(never)]
pub fn surpluses(
    cpu: Cpu,
    blocks: &mut [Slice],
    earlier: &mut [Slice],
    length: usize,
) -> impl Fn(usize) -> i32 + use<> {
    debug_assert!(length <= MOST_BITS && blocks.len() >= length && earlier.len() >= length);
    let counter =
        vectorised!(cpu, Copies::AUTOMATIC, 1, |zero| kernel(zero, blocks, earlier, length));
    move |lane| {
        let bits = counter
            .iter()
            .rev()
            .fold(0, |bits, slice| bits << 1 | (slice[lane / 64] >> (lane % 64)) as i32 & 1);
        bits << (32 - COUNTER) >> (32 - COUNTER)
    }
}

#[inline(always)]
fn kernel<V: Lanes>(
    zero: V,
    current: &mut [Slice],
    earlier: &mut [Slice],
    length: usize,
) -> [Slice; COUNTER] {
    for rows in current.as_chunks_mut().0 {
        transpose(rows);
    }
    earlier[0] = [u64::MAX; LANES / 64];
    earlier[1..length].copy_from_slice(&current[..length - 1]);
    // Position less twice the length. The register may grow where that is not negative.
    let mut counter = [[0; LANES / 64]; COUNTER];
    // Two steps share a pass, which halves the loads and stores.
    for position in (0..length).step_by(2) {
        let first = LaneStep::new(current[position], &mut counter);
        if position + 1 == length {
            break;
        }
        let (missed, behind) = first.apply(current[position + 1], earlier[1]);
        let second = LaneStep::new(missed, &mut counter);
        let (current, earlier) =
            (&mut current[position + 2..length], &mut earlier[1..length - position]);
        // Left to itself, the compiler vectorises across the terms, and has to transpose them.
        for part in (0..size_of::<Slice>()).step_by(V::COUNT) {
            let load = |slice: &Slice| zero.load(bytes_of(slice), part, 1);
            let [missed, grows, next_missed, next_grows] = [
                load(&first.missed),
                load(&first.grows),
                load(&second.missed),
                load(&second.grows),
            ];
            let mut behind = load(&behind);
            for at in 0..current.len().min(earlier.len() - 1) {
                let (between, next) =
                    apply(missed, grows, load(&current[at]), load(&earlier[at + 1]));
                let (new, kept) = apply(next_missed, next_grows, between, behind);
                new.store(bytes_of_mut(&mut current[at]), part);
                kept.store(bytes_of_mut(&mut earlier[at]), part);
                behind = next;
            }
        }
    }
    counter
}

/// The lanes with a discrepancy, and those of them whose register grows.
#[derive(Clone, Copy)]
struct LaneStep {
    missed: Slice,
    grows: Slice,
}

impl LaneStep {
    #[inline(always)]
    fn new(missed: Slice, counter: &mut [Slice; COUNTER]) -> Self {
        let grows = each(|i| missed[i] & !counter[COUNTER - 1][i]);
        // The counter is complemented where the register grows, and else goes up by one.
        let mut carry = each(|i| !grows[i]);
        for bit in counter {
            (*bit, carry) = (each(|i| bit[i] ^ (grows[i] | carry[i])), each(|i| carry[i] & bit[i]));
        }
        Self { missed, grows }
    }

    /// Applies the step to one term of each residual.
    #[inline(always)]
    fn apply(self, current: Slice, earlier: Slice) -> (Slice, Slice) {
        let new = each(|i| current[i] ^ earlier[i] & self.missed[i]);
        (new, each(|i| earlier[i] ^ new[i] & self.grows[i]))
    }
}

/// Does what [`LaneStep::apply`] does, on vectors.
#[inline(always)]
fn apply<V: Lanes>(missed: V, grows: V, current: V, earlier: V) -> (V, V) {
    let new = current.xor(earlier.and(missed));
    (new, earlier.xor(new.and(grows)))
}
