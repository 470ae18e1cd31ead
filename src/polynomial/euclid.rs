//! The linear complexity of any period N over a prime up to 251, by Euclid's algorithm.
//!
//! With the period reversed as a polynomial `s`, the minimal polynomial is
//! `(x^N - 1) / gcd(x^N - 1, s)`. This takes quadratic time, and beats the engine on short periods.

use crate::Error;
use crate::field::number::pow_mod;
use crate::field::{Alphabet, Given};
use crate::memory::zeros;
use crate::price::Price;
use crate::simd::{Cpu, Lanes, SLACK, vectorised};
use crate::symbols::Symbols;
use crate::watch::{Stopped, Watch};
use alloc::vec::Vec;

/// How polynomials over one field are stored. Words past the leading term are zero.
trait Ring: Copy {
    fn set(self, words: &mut [u64], power: usize, coefficient: usize);
    /// The number of terms up to the leading one, which lies below `len`.
    fn trim(self, words: &[u64], len: usize) -> usize;
    fn leading(self, words: &[u64], len: usize) -> usize;
    /// `a -= factor * x^shift * b`.
    fn subtract<V: Lanes>(
        self,
        zero: V,
        a: &mut [u64],
        b: &[u64],
        len: usize,
        shift: usize,
        factor: usize,
    );
}

/// GF(2), a bit a term. Word 0 stays zero, so that every word has one below it to shift from.
#[derive(Clone, Copy)]
struct Packed;

impl Ring for Packed {
    #[inline(always)]
    fn set(self, words: &mut [u64], power: usize, coefficient: usize) {
        words[1 + power / 64] |= (coefficient as u64) << (power % 64);
    }

    #[inline(always)]
    fn trim(self, words: &[u64], len: usize) -> usize {
        let top = words[..=len.div_ceil(64)].iter().rposition(|&word| word != 0);
        top.map_or(0, |top| 64 * top - words[top].leading_zeros() as usize)
    }

    #[inline(always)]
    fn leading(self, _: &[u64], _: usize) -> usize {
        1
    }

    #[inline(always)]
    fn subtract<V: Lanes>(
        self,
        _: V,
        a: &mut [u64],
        b: &[u64],
        len: usize,
        shift: usize,
        _: usize,
    ) {
        let (bits, chunks) = (shift % 64, (len + shift % 64).div_ceil(512));
        let a = &mut a[1 + shift / 64..].as_chunks_mut::<8>().0[..chunks];
        for ((a, high), low) in
            a.iter_mut().zip(b[1..].as_chunks::<8>().0).zip(b.as_chunks::<8>().0)
        {
            let (mut sum, high, low) = (*a, *high, *low);
            for i in 0..8 {
                sum[i] ^= high[i] << bits | low[i] >> 1 >> (63 - bits);
            }
            *a = sum;
        }
    }
}

/// An odd prime field, a byte a term.
impl Ring for Given {
    #[inline(always)]
    fn set(self, words: &mut [u64], power: usize, coefficient: usize) {
        bytemuck::cast_slice_mut(words)[power] = coefficient as u8;
    }

    #[inline(always)]
    fn trim(self, words: &[u64], len: usize) -> usize {
        bytemuck::cast_slice::<_, u8>(words)[..len]
            .iter()
            .rposition(|&term| term != 0)
            .map_or(0, |top| top + 1)
    }

    #[inline(always)]
    fn leading(self, words: &[u64], len: usize) -> usize {
        bytemuck::cast_slice::<_, u8>(words)[len - 1].into()
    }

    #[inline(always)]
    fn subtract<V: Lanes>(
        self,
        zero: V,
        a: &mut [u64],
        b: &[u64],
        len: usize,
        shift: usize,
        factor: usize,
    ) {
        let (a, b) = (&mut bytemuck::cast_slice_mut(a)[shift..], bytemuck::cast_slice(b));
        // Bytes have no multiplication, so double and add, from the smaller of factor and -factor.
        let (negated, size) = (2 * factor > self.order(), factor.min(self.order() - factor));
        for at in (0..len).step_by(V::COUNT) {
            let (term, old) = (zero.load(b, at, 1), zero.load(a, at, 1));
            let mut multiple = term;
            for bit in (0..size.ilog2()).rev() {
                multiple = self.add_lanes(multiple, multiple);
                if size >> bit & 1 == 1 {
                    multiple = self.add_lanes(multiple, term);
                }
            }
            (if negated { self.add_lanes(old, multiple) } else { self.sub_lanes(old, multiple) })
                .store(a, at);
        }
    }
}

/// Buffers for one field and period.
#[derive(Debug)]
pub struct Euclid {
    cpu: Cpu,
    field: Given,
    period: usize,
    inverses: Vec<u8>,
    polynomials: [Vec<u64>; 2],
}

impl Euclid {
    pub fn price(field: u32, period: usize) -> Price {
        let period = period as u64;
        let vectors =
            if field == 2 { period / 256 } else { period / 32 * u64::from(field.ilog2() + 1) };
        let memory = 16 * Self::words(field as usize, period) + u64::from(field);
        Price { memory, work: period.saturating_mul(vectors + 40) + 40 * u64::from(field) }
    }

    fn words(q: usize, period: u64) -> u64 {
        period / if q == 2 { 64 } else { 8 } + 3 * SLACK as u64 / 8
    }

    pub fn new(cpu: Cpu, field: Given, period: usize) -> Result<Self, Error> {
        let (q, words) = (field.order() as u64, Self::words(field.order(), period as u64));
        let inverses = (0..q).map(|value| pow_mod(value, q - 2, q) as u8).collect();
        Ok(Self { cpu, field, period, inverses, polynomials: [zeros(words)?, zeros(words)?] })
    }

    /// Returns the linear complexity. Fills `minimal`, which starts as zeros, if it is not empty.
    pub fn run(
        &mut self,
        symbols: Symbols<'_>,
        minimal: &mut [u32],
        watch: &mut Watch<'_>,
    ) -> Result<usize, Stopped> {
        let field = self.field;
        if field.order() == 2 {
            vectorised!(self.cpu, |zero| self.solve(zero, Packed, symbols, minimal, watch))
        } else {
            vectorised!(self.cpu, |zero| self.solve(zero, field, symbols, minimal, watch))
        }
    }

    #[inline(always)]
    fn solve<V: Lanes, R: Ring>(
        &mut self,
        zero: V,
        ring: R,
        symbols: Symbols<'_>,
        minimal: &mut [u32],
        watch: &mut Watch<'_>,
    ) -> Result<usize, Stopped> {
        let (period, q) = (self.period, self.field.order());
        let modulus = |words: &mut [u64]| {
            words.fill(0);
            ring.set(words, 0, q - 1);
            ring.set(words, period, 1);
        };
        let [mut a, mut b] = self.polynomials.each_mut().map(Vec::as_mut_slice);
        modulus(a);
        b.fill(0);
        for (power, symbol) in symbols.rev().enumerate() {
            ring.set(b, power, symbol as usize);
        }
        let (mut a_len, mut b_len) = (period + 1, ring.trim(b, period));
        while b_len > 0 {
            let rest =
                divide(zero, ring, &self.inverses, (a, a_len), (b, b_len), watch, |_, _| {})?;
            (a, a_len, b, b_len) = (b, b_len, a, rest);
        }
        if !minimal.is_empty() {
            let scale = ring.leading(a, a_len);
            modulus(b);
            divide(
                zero,
                ring,
                &self.inverses,
                (b, period + 1),
                (a, a_len),
                watch,
                |power, term| {
                    minimal[power] = (term * scale % q) as u32;
                },
            )?;
        }
        Ok(period + 1 - a_len)
    }
}

/// Replaces `a` by its remainder and returns that one's length. Reports the quotient's terms.
#[inline(always)]
fn divide<V: Lanes, R: Ring>(
    zero: V,
    ring: R,
    inverses: &[u8],
    (a, mut a_len): (&mut [u64], usize),
    (b, b_len): (&[u64], usize),
    watch: &mut Watch<'_>,
    mut quotient: impl FnMut(usize, usize),
) -> Result<usize, Stopped> {
    let inverse = u16::from(inverses[ring.leading(b, b_len)]);
    while a_len >= b_len {
        watch.check(b_len / V::COUNT + 20)?;
        let leading = ring.leading(a, a_len) as u16;
        let factor = usize::from(if inverse == 1 {
            leading
        } else {
            leading * inverse % inverses.len() as u16
        });
        quotient(a_len - b_len, factor);
        ring.subtract(zero, a, b, b_len, a_len - b_len, factor);
        a_len = ring.trim(a, a_len - 1);
    }
    Ok(a_len)
}
