//! Stamp and Martin's algorithm on many short sequences, a sequence a lane.

use super::votes::Pair;
use crate::common::simd::{Cpu, Lanes, vectorised};
use crate::typed::search::batch::{LANES, Row, Sequences, transpose};

/// The longest period whose votes fit a byte.
pub const LONGEST: usize = 64;

pub fn run(cpu: Cpu, sequences: &Sequences<'_>, period: usize, k: u8, room: &mut [u8]) -> Row {
    debug_assert!(period.is_power_of_two() && period <= LONGEST);
    let (bytes, _) = transpose(cpu, sequences, period.div_ceil(8), room);
    let mut complexities = [0; LANES];
    vectorised!(cpu, |zero| fold(zero, bytes, period, k, &mut complexities));
    complexities
}

#[inline(always)]
fn fold<V: Lanes>(zero: V, bytes: &[u8], period: usize, k: u8, complexities: &mut Row) {
    let (one, mut votes) = (zero.splat(1), [zero; LONGEST]);
    for lane in (0..LANES).step_by(V::COUNT) {
        for (at, eight) in votes.as_chunks_mut::<8>().0[..period.div_ceil(8)].iter_mut().enumerate()
        {
            let mut bits = zero.load(bytes, at * LANES + lane, 1);
            for vote in eight {
                (*vote, bits) = (bits.and(one).or(zero.splat(2)), bits.halve());
            }
        }
        let (mut left, mut complexity, mut half) = (zero.splat(k.into()), zero, period / 2);
        while half > 0 {
            let (low, high) = votes[..2 * half].split_at_mut(half);
            let mut cost = zero;
            for (&a, &b) in low.iter().zip(&*high) {
                cost = cost.add(Pair::new(a, b).cost());
            }
            let too_dear = left.lt(cost);
            for (a, &b) in low.iter_mut().zip(&*high) {
                let pair = Pair::new(*a, b);
                *a = too_dear.select(pair.sum(), pair.equal());
            }
            left = too_dear.select(left, left.sub(cost));
            (complexity, half) = (complexity.add(too_dear.and(zero.splat(half))), half / 2);
        }
        complexity.add(left.lt(votes[0].halve()).and(votes[0]).and(one)).store(complexities, lane);
    }
}
