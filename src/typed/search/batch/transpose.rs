//! Transposing a batch, from one sequence after another to one sequence in each lane.

use super::{LANES, Sequences};
use crate::common::simd::{Cpu, Lanes, SLACK, vectorised, window_mut};
use crate::typed::table::Context;

/// Three shuffles at once merge so many parts. A pass may write as many vectors past the end.
pub const WAYS: usize = 8;

/// Gives a row for each of the first `len` bytes, followed by slack, and the rest of the room.
///
/// A perfect shuffle of n bytes takes position i to 2i modulo n - 1. Six take `lane * len + at` to
/// 64 times that, which for n = 64 len is `at * 64 + lane`.
pub fn transpose<'a>(
    cpu: Cpu,
    sequences: &Sequences<'_>,
    len: usize,
    room: &'a mut [u8],
) -> (&'a [u8], &'a mut [u8]) {
    debug_assert!(sequences.iter().all(|symbols| symbols.len() >= len + SLACK), "slack follows");
    let (rows, rest) = Context::aligned(room).split_at_mut(len * LANES + WAYS * SLACK);
    vectorised!(cpu, |zero| shuffle(zero, sequences, len, rows, rest));
    (rows, rest)
}

#[inline(always)]
fn shuffle<'a, V: Lanes>(
    zero: V,
    sequences: &Sequences<'_>,
    len: usize,
    mut from: &'a mut [u8],
    mut to: &'a mut [u8],
) {
    for (lane, symbols) in sequences.iter().enumerate() {
        for at in (0..len).step_by(V::COUNT) {
            zero.load(symbols, at, 1).store(from, lane * len + at);
        }
    }
    let part = len * LANES / WAYS;
    // The second pass ends where the first began.
    for _ in 0..2 {
        for at in (0..part).step_by(V::COUNT) {
            let mut parts = [zero; WAYS];
            for way in 0..WAYS {
                parts[way] = zero.load(from, way * part + at, 1);
            }
            for _ in 0..WAYS.ilog2() {
                let before = parts;
                for way in 0..WAYS / 2 {
                    [parts[2 * way], parts[2 * way + 1]] =
                        before[way].interleave(before[way + WAYS / 2]);
                }
            }
            let out = window_mut(to, WAYS * at, WAYS * V::COUNT);
            for way in 0..WAYS {
                parts[way].store(out, way * V::COUNT);
            }
        }
        (from, to) = (to, from);
    }
}
