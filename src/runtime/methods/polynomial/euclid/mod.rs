//! The linear complexity of any period N over a prime up to 251, by Euclid's algorithm.
//!
//! With the period reversed as a polynomial `s`, the minimal polynomial is
//! `(x^N - 1) / gcd(x^N - 1, s)`. This takes quadratic time, and beats the engine on short periods.

mod terms;

use super::recurrence::BINARY_START;
use crate::common::field::number::pow_mod;
use crate::common::memory::zeros;
use crate::common::simd::{Cpu, SLACK};
use crate::common::symbols::Symbols;
use crate::common::watch::{Stopped, Watch};
use crate::runtime::work::{Price, Stop};
use alloc::vec::Vec;
use terms::Terms;

/// Buffers for one field and period.
#[derive(Debug)]
pub struct Euclid {
    terms: Terms,
    period: usize,
    /// One for each element of the field.
    inverses: Vec<u8>,
    polynomials: [Vec<u8>; 2],
}

impl Euclid {
    pub fn price(field: u32, period: usize) -> Price {
        let (period, field) = (period as u64, u64::from(field));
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

    pub fn new(cpu: Cpu, field: u32, period: usize) -> Result<Self, Stop> {
        let (q, bytes) = (u64::from(field), Terms::bytes(field.into(), period as u64));
        let terms: Terms = if q == 2 { Terms::Bits } else { Terms::Bytes { cpu, q: q as usize } };
        let inverses = (0..q).map(|value| pow_mod(value, q - 2, q) as u8).collect();
        Ok(Self { terms, period, inverses, polynomials: [zeros(bytes)?, zeros(bytes)?] })
    }

    /// Returns the linear complexity. Fills `minimal`, which starts as zeros, if it is not empty.
    pub fn run(
        &mut self,
        symbols: Symbols<'_>,
        minimal: &mut [u32],
        watch: &mut Watch<'_>,
    ) -> Result<usize, Stopped> {
        let Self { terms, period, ref inverses, ref mut polynomials } = *self;
        let q = inverses.len();
        let modulus = |polynomial: &mut [u8]| {
            polynomial.fill(0);
            terms.set(polynomial, 0, q as u8 - 1);
            terms.set(polynomial, period, 1);
        };
        let [mut a, mut b] = polynomials.each_mut().map(Vec::as_mut_slice);
        modulus(a);
        symbols.rev().enumerate().for_each(|(power, symbol)| terms.set(b, power, symbol as u8));
        let (mut a_len, mut b_len) = (period + 1, terms.trim(b, period));
        while b_len > 0 {
            let rest = divide(terms, inverses, (a, a_len), (b, b_len), &mut [], watch)?;
            (a, a_len, b, b_len) = (b, b_len, a, rest);
        }
        if !minimal.is_empty() {
            modulus(b);
            divide(terms, inverses, (b, period + 1), (a, a_len), minimal, watch)?;
            let leading: u32 = terms.leading(a, a_len).into();
            minimal.iter_mut().for_each(|term| *term = *term * leading % q as u32);
        }
        Ok(period + 1 - a_len)
    }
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
