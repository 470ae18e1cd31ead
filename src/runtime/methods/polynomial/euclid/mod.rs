//! The linear complexity of any period N over a prime up to 251, by Euclid's algorithm.
//!
//! With the period reversed as a polynomial `s`, the minimal polynomial is
//! `(x^N - 1) / gcd(x^N - 1, s)`. This takes quadratic time, and beats the engine on short periods.

mod terms;

use super::recurrence::{BINARY_START, Shortest};
use crate::common::field::number::pow_mod;
use crate::common::memory::zeros;
use crate::common::simd::{Cpu, SLACK};
use crate::common::symbols::Symbols;
use crate::common::watch::{Stopped, Watch};
use crate::runtime::work::{Price, Stop};
use alloc::vec::Vec;
use terms::Terms;

pub fn price(field: u32, period: usize) -> Price {
    let field = u64::from(field);
    let period = period as u64;
    // Each of about 2N subtractions has N/2 terms on average, and doubles them once a bit.
    // Over GF(2) a vector holds eight times the terms, and the engine's start is no dearer.
    let (vectors, start): (u64, u64) = match field {
        2 => (period / 256, BINARY_START),
        _ => (period / 32 * u64::from(field.ilog2()), 40 * field),
    };
    Price {
        memory: 2 * Terms::bytes(field, period) + field,
        work: period.saturating_mul(vectors + 40) + start,
    }
}

/// Returns the linear complexity of a period over GF(q), and its polynomial if that is `wanted`.
pub fn run(
    cpu: Cpu,
    q: u32,
    symbols: Symbols<'_>,
    wanted: bool,
    watch: &mut Watch<'_>,
) -> Result<Shortest, Stop> {
    let period: usize = symbols.len();
    let terms: Terms = if q == 2 { Terms::Bits } else { Terms::Bytes { cpu, q: q as usize } };
    let inverses: Vec<u8> =
        (0..q).map(|value| pow_mod(value.into(), u64::from(q) - 2, q.into()) as u8).collect();
    let set_to_cycle = |polynomial: &mut [u8]| {
        polynomial.fill(0);
        terms.set(polynomial, 0, q as u8 - 1);
        terms.set(polynomial, period, 1);
    };
    let bytes: u64 = Terms::bytes(q.into(), period as u64);
    let [mut a, mut b]: [&mut [u8]; 2] = [&mut zeros(bytes)?, &mut zeros(bytes)?];
    set_to_cycle(a);
    symbols.rev().enumerate().for_each(|(power, symbol)| terms.set(b, power, symbol as u8));
    let mut a_len: usize = period + 1;
    let mut b_len: usize = terms.trim(b, period);
    while b_len > 0 {
        let rest = divide(terms, &inverses, (a, a_len), (b, b_len), &mut [], watch)?;
        (a, a_len, b, b_len) = (b, b_len, a, rest);
    }

    let length: usize = period + 1 - a_len;
    let mut polynomial: Vec<u32> = zeros(if wanted { length as u64 + 1 } else { 0 })?;
    if wanted {
        set_to_cycle(b);
        divide(terms, &inverses, (b, period + 1), (a, a_len), &mut polynomial, watch)?;
        let leading: u32 = terms.leading(a, a_len).into();
        polynomial.iter_mut().for_each(|term| *term = *term * leading % q);
    }
    Ok(Shortest { length, polynomial, is_unique: true })
}

/// Replaces `a` by its remainder and returns that one's length. Fills `quotient` if it is not empty.
#[inline(always)]
fn divide(
    terms: Terms,
    inverses: &[u8],
    (a, mut a_len): (&mut [u8], usize),
    (b, b_len): (&[u8], usize),
    quotient: &mut [u32],
    watch: &mut Watch<'_>,
) -> Result<usize, Stopped> {
    let q = inverses.len() as u16;
    let inverse = u16::from(inverses[usize::from(terms.leading(b, b_len))]);
    while a_len >= b_len {
        watch.check(Terms::bytes(q.into(), b_len as u64) as usize / SLACK + 20)?;
        let leading = u16::from(terms.leading(a, a_len));
        let factor = if inverse == 1 { leading } else { leading * inverse % q };
        if let Some(term) = quotient.get_mut(a_len - b_len) {
            *term = factor.into();
        }
        terms.subtract(a, b, b_len, a_len - b_len, factor.into());
        a_len = terms.trim(a, a_len - 1);
    }
    Ok(a_len)
}
