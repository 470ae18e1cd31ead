//! Symbols in memory: a byte or a bit each.

use super::{Costs, Tile};
use crate::field::{Alphabet, Dims};
use crate::simd::{Cpu, Lanes, vectorised};
use core::marker::PhantomData;

pub trait Packing: Copy + Default + Send + Sync {
    const PACKED: bool;

    /// The symbols from position `at` on, one a lane.
    fn load<V: Lanes>(zero: V, symbols: &[u8], at: usize) -> V;
    /// Writes `count` symbols and changes no others.
    fn store<V: Lanes>(lanes: V, symbols: &mut [u8], at: usize, count: usize);
    /// Adds up the p consecutive runs of `len` symbols.
    fn sum_runs<D: Dims>(cpu: Cpu, dims: D, symbols: &[u8], len: usize, out: &mut [u8]);
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Bytes;

impl Packing for Bytes {
    const PACKED: bool = false;

    #[inline(always)]
    fn load<V: Lanes>(zero: V, symbols: &[u8], at: usize) -> V {
        zero.load(symbols, at, 1)
    }

    #[inline(always)]
    fn store<V: Lanes>(lanes: V, symbols: &mut [u8], at: usize, count: usize) {
        lanes.store_bytes(symbols, at, count);
    }

    #[inline]
    fn sum_runs<D: Dims>(cpu: Cpu, dims: D, symbols: &[u8], len: usize, out: &mut [u8]) {
        #[inline(always)]
        fn kernel<V: Lanes, D: Dims>(zero: V, dims: D, symbols: &[u8], len: usize, out: &mut [u8]) {
            for at in (0..len).step_by(V::COUNT) {
                Bytes::column_sums(zero, dims, symbols, len, at).store(out, at);
            }
        }
        vectorised!(cpu, |zero| kernel(zero, dims, symbols, len, out));
    }
}

impl Bytes {
    /// One vector of [`Packing::sum_runs`].
    #[inline(always)]
    pub fn column_sums<V: Lanes, D: Dims>(
        zero: V,
        dims: D,
        symbols: &[u8],
        len: usize,
        at: usize,
    ) -> V {
        let mut sum = zero.load(symbols, at, 1);
        for j in 1..dims.p() {
            sum = dims.field().add_lanes(sum, zero.load(symbols, at + j * len, 1));
        }
        sum
    }
}

/// Bits, least significant first, for period 2^n. A tile never straddles a word.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bits;

impl Bits {
    /// The bits from position `at` on.
    #[inline(always)]
    pub fn word(symbols: &[u8], at: usize) -> u64 {
        u64::from_le_bytes(*symbols[at / 8..].first_chunk().expect("slack follows")) >> (at % 8)
    }

    /// `out = first half ^ (second half & mask)`, for halves of `len` bits.
    pub fn mix_halves(cpu: Cpu, symbols: &[u8], len: usize, mask: u8, out: &mut [u8]) {
        #[inline(always)]
        fn kernel<V: Lanes>(zero: V, symbols: &[u8], len: usize, mask: u8, out: &mut [u8]) {
            let mask = zero.splat(mask.into());
            for at in (0..len).step_by(V::COUNT) {
                zero.load(symbols, at, 1)
                    .xor(zero.load(symbols, len + at, 1).and(mask))
                    .store(out, at);
            }
        }
        if len < 8 {
            out[0] = symbols[0] ^ (symbols[0] >> len & mask);
        } else {
            vectorised!(cpu, |zero| kernel(zero, symbols, len / 8, mask, out));
        }
    }
}

impl Packing for Bits {
    const PACKED: bool = true;

    #[inline(always)]
    fn load<V: Lanes>(zero: V, symbols: &[u8], at: usize) -> V {
        zero.spread_bits(Self::word(symbols, at)).and(zero.splat(1))
    }

    #[inline(always)]
    fn store<V: Lanes>(lanes: V, symbols: &mut [u8], at: usize, count: usize) {
        let mask = u64::MAX >> (64 - count) << (at % 8);
        let word =
            Self::word(symbols, at / 8 * 8) & !mask | lanes.nonzero_bits() << (at % 8) & mask;
        symbols[at / 8..at / 8 + 8].copy_from_slice(&word.to_le_bytes());
    }

    fn sum_runs<D: Dims>(cpu: Cpu, _: D, symbols: &[u8], len: usize, out: &mut [u8]) {
        Self::mix_halves(cpu, symbols, len, u8::MAX, out);
    }
}

/// A Hamming node with one symbol a column, read as if it had tables.
#[derive(Clone, Copy, Debug)]
pub struct Hamming<'a, K> {
    symbols: &'a [u8],
    /// Columns after the fold.
    columns: usize,
    packing: PhantomData<K>,
}

impl<'a, K> Hamming<'a, K> {
    #[inline(always)]
    pub fn new(_: K, symbols: &'a [u8], columns: usize) -> Self {
        Self { symbols, columns, packing: PhantomData }
    }
}

impl<K: Packing> Costs for Hamming<'_, K> {
    #[inline(always)]
    fn cost<V: Lanes>(&self, zero: V, tile: Tile, j: usize, entry: usize) -> V {
        K::load(zero, self.symbols, tile.column + j * self.columns).is(entry).add(zero.splat(1))
    }
}
