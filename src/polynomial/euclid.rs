//! The linear complexity of any period N over a prime up to 251, by Euclid's algorithm.
//!
//! With the period reversed as a polynomial `s`, the minimal polynomial is
//! `(x^N - 1) / gcd(x^N - 1, s)`. This takes quadratic time, and beats the engine on short periods.

use crate::Error;
use crate::field::number::pow_mod;
use crate::memory::zeros;
use crate::price::Price;
use crate::simd::{Cpu, Lanes, SLACK, vectorised};
use crate::symbols::Symbols;
use crate::watch::{Stopped, Watch};
use alloc::vec::Vec;

/// Buffers for one field and period. A polynomial has a byte a term, and zeros past its leading one.
#[derive(Debug)]
pub struct Euclid {
    cpu: Cpu,
    period: usize,
    /// One for each element of the field.
    inverses: Vec<u8>,
    polynomials: [Vec<u8>; 2],
}

impl Euclid {
    pub fn price(field: u32, period: usize) -> Price {
        let (period, field) = (period as u64, u64::from(field));
        // Each of about 2N subtractions has N/2 terms on average, and doubles them once a bit.
        let vectors = period / 32 * u64::from(field.ilog2().max(1));
        Price {
            memory: 2 * Self::bytes(period) + field,
            work: period.saturating_mul(vectors + 40) + 40 * field,
        }
    }

    fn bytes(period: u64) -> u64 {
        period + 2 * SLACK as u64
    }

    pub fn new(cpu: Cpu, field: u32, period: usize) -> Result<Self, Error> {
        let (q, bytes) = (u64::from(field), Self::bytes(period as u64));
        let inverses = (0..q).map(|value| pow_mod(value, q - 2, q) as u8).collect();
        Ok(Self { cpu, period, inverses, polynomials: [zeros(bytes)?, zeros(bytes)?] })
    }

    /// Returns the linear complexity. Fills `minimal`, which starts as zeros, if it is not empty.
    pub fn run(
        &mut self,
        symbols: Symbols<'_>,
        minimal: &mut [u32],
        watch: &mut Watch<'_>,
    ) -> Result<usize, Stopped> {
        let Self { cpu, period, ref inverses, ref mut polynomials } = *self;
        let q = inverses.len();
        let modulus = |terms: &mut [u8]| {
            terms.fill(0);
            (terms[0], terms[period]) = (q as u8 - 1, 1);
        };
        let [mut a, mut b] = polynomials.each_mut().map(Vec::as_mut_slice);
        modulus(a);
        b.iter_mut().zip(symbols.rev()).for_each(|(term, symbol)| *term = symbol as u8);
        let (mut a_len, mut b_len) = (period + 1, trim(&b[..period]));
        while b_len > 0 {
            let rest = divide(cpu, inverses, (a, a_len), (b, b_len), &mut [], watch)?;
            (a, a_len, b, b_len) = (b, b_len, a, rest);
        }
        if !minimal.is_empty() {
            modulus(b);
            divide(cpu, inverses, (b, period + 1), (a, a_len), minimal, watch)?;
            minimal.iter_mut().for_each(|term| *term = *term * u32::from(a[a_len - 1]) % q as u32);
        }
        Ok(period + 1 - a_len)
    }
}

/// The number of terms up to the leading one.
#[inline(always)]
fn trim(terms: &[u8]) -> usize {
    terms.iter().rposition(|&term| term != 0).map_or(0, |top| top + 1)
}

/// Replaces `a` by its remainder and returns that one's length. Fills `quotient` if it is not empty.
#[inline(always)]
fn divide(
    cpu: Cpu,
    inverses: &[u8],
    (a, mut a_len): (&mut [u8], usize),
    (b, b_len): (&[u8], usize),
    quotient: &mut [u32],
    watch: &mut Watch<'_>,
) -> Result<usize, Stopped> {
    let (q, inverse) = (inverses.len() as u16, u16::from(inverses[usize::from(b[b_len - 1])]));
    while a_len >= b_len {
        watch.check(b_len / SLACK + 20)?;
        let leading = u16::from(a[a_len - 1]);
        let factor = if inverse == 1 { leading } else { leading * inverse % q };
        if let Some(term) = quotient.get_mut(a_len - b_len) {
            *term = factor.into();
        }
        subtract(cpu, q.into(), &mut a[a_len - b_len..], b, b_len, factor.into());
        a_len = trim(&a[..a_len - 1]);
    }
    Ok(a_len)
}

/// `a -= factor * b`, for the first `len` terms.
#[inline(never)]
fn subtract(cpu: Cpu, q: usize, a: &mut [u8], b: &[u8], len: usize, factor: usize) {
    #[inline(always)]
    fn sub<V: Lanes>(q: V, a: V, b: V) -> V {
        a.sub(b).add(a.lt(b).and(q))
    }
    // Bytes have no multiplication, so double and add, from the smaller of factor and -factor.
    let (negated, size) = (2 * factor > q, factor.min(q - factor));
    vectorised!(cpu, |zero| {
        let (q, len) = (zero.splat(q), len.next_multiple_of(SLACK));
        for (a, b) in
            a[..len].chunks_exact_mut(zero.count()).zip(b[..len].chunks_exact(zero.count()))
        {
            let term = zero.load(b, 0, 1);
            let mut multiple = term;
            for bit in (0..size.ilog2()).rev() {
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
