//! Vector arithmetic modulo a prime below 2^32, with Shoup's precomputed quotients.

use crate::common::simd::{Copies, Cpu, vectorised};

/// A constant to multiply by, modulo some prime.
#[derive(Clone, Copy, Debug)]
pub struct Multiplier {
    pub value: u32,
    /// `value * 2^32 / prime`, which foretells the quotient of any product to within one.
    pub quotient: u32,
}

impl Multiplier {
    /// Prepares a constant that is below the prime.
    #[inline]
    pub fn new(value: u32, prime: u32) -> Self {
        debug_assert!(value < prime);
        Self { value, quotient: ((u64::from(value) << 32) / u64::from(prime)) as u32 }
    }
}

/// Replaces `a` by `a * f + b * g`, fully reduced. `a` and `b` need not be reduced.
#[inline(never)]
pub fn combine(cpu: Cpu, a: &mut [u32], [f, g]: [Multiplier; 2], b: &[u32], prime: u32) {
    #[inline(always)]
    fn kernel(a: &mut [u32], [f, g]: [Multiplier; 2], b: &[u32], prime: u32) {
        let prime = u64::from(prime);
        let times = |x: u32, by: Multiplier| {
            let quotient = u64::from(x).wrapping_mul(by.quotient.into()) >> 32;
            u64::from(x).wrapping_mul(by.value.into()).wrapping_sub(quotient.wrapping_mul(prime))
        };
        // Signed, since AVX2 compares 64 bits only so.
        let lower = |x: i64, by: i64| if x < by { x } else { x.wrapping_sub(by) };
        for (a, &b) in a.iter_mut().zip(b) {
            let sum = times(*a, f).wrapping_add(times(b, g)) as i64;
            *a = lower(lower(sum, (prime << 1) as i64), prime as i64) as u32;
        }
    }
    vectorised!(cpu, Copies::AUTOMATIC, 1, |_| kernel(a, [f, g], b, prime));
}
