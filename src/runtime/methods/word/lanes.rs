//! The states of a search of many binary windows at once, a window to each bit of a vector.
//!
//! All windows get the same changes, so they share one walk. Where the algorithm would branch on a
//! window's bits, masks take the place of the branch. With AVX2 that makes the search of a long noisy
//! capture ten to fifty times faster than one window after another.

use super::survivor::{Judge, Survivor};
use super::walk::{States, Tree, walk};
use crate::common::memory::{collect, zeros};
use crate::common::simd::{Copies, Cpu, Lanes, vectorised};
use crate::runtime::methods::Capture;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;
use core::iter::repeat_n;

/// Bytes in the widest vector that this kernel is compiled for.
const WIDEST: usize = 32;

/// Returns how many windows are searched at once, unless the backend has no vectors.
pub fn count(cpu: Cpu) -> Option<usize> {
    cpu.vector_bytes().map(|bytes| 8 * bytes.min(WIDEST))
}

/// Returns the steps that one symbol of all windows takes, with registers up to `bound` long.
pub fn steps(bound: usize) -> u64 {
    12 + bound as u64 / 2
}

/// Returns the bytes that a search of this depth holds, for windows of `len` symbols.
pub fn bytes(bound: usize, depth: usize, len: usize) -> u64 {
    let vectors =
        (depth as u64 + 1) * (2 * bound + 3 + counter_bits(bound)) as u64 + 7 * len as u64;
    vectors * WIDEST as u64
}

/// Returns the bits of a signed counter that holds plus or minus the length of a head.
fn counter_bits(bound: usize) -> usize {
    (2 * bound + 1).ilog2() as usize + 2
}

struct Sliced<'a, V> {
    zero: V,
    tree: Tree<'a>,
    bound: usize,
    starts: &'a [usize],
    /// For each offset: the windows' symbols, and the windows that have not come to the word's end.
    symbols: Vec<[V; 2]>,
    /// The changed symbols of the current branch, from the last offset to the first, and then zeros.
    history: Vec<V>,
    /// For each depth and power: the connection polynomial, and the earlier one shifted to line up.
    polynomials: Vec<[V; 2]>,
    /// For each depth: the discrepancy of the next symbol, and then the bits of the offset less twice
    /// the length, the lowest first. A register may grow where that is not negative.
    counters: Vec<V>,
    counter_len: usize,
    /// During a tail, entry j has the windows that have missed more than j times.
    missed: Vec<V>,
}

/// Searches the windows at these starts, which are at most [`count`].
#[inline(never)]
pub fn search(
    capture: &Capture<'_>,
    starts: &[usize],
    bound: usize,
    tree: Tree<'_>,
    judge: &mut dyn Judge,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    debug_assert!(capture.q() == 2 && tree.head == 2 * bound && starts.len() <= 8 * WIDEST);
    let len: usize = tree.allowed.len();
    meter.spend((starts.len() * len) as u64)?;
    // One more offset follows the last, so that each symbol has a next one.
    let mut rows: Vec<[[u8; WIDEST]; 2]> = zeros(len as u64 + 1)?;
    for (lane, &start) in starts.iter().enumerate() {
        let (byte, bit) = (lane / 8 % WIDEST, lane % 8);
        for ([symbols, inside], symbol) in rows[..len].iter_mut().zip(capture.from(start)) {
            symbols[byte] |= (symbol as u8) << bit;
            inside[byte] |= 1 << bit;
        }
    }
    vectorised!(capture.gf.cpu, Copies::AUTOMATIC, 1, |zero| {
        walk(&mut Sliced::new(zero, &rows, starts, bound, tree)?, tree, judge, meter)
    })
}

impl<'a, V: Lanes> Sliced<'a, V> {
    #[inline(always)]
    fn new(
        zero: V,
        rows: &[[[u8; WIDEST]; 2]],
        starts: &'a [usize],
        bound: usize,
        tree: Tree<'a>,
    ) -> Result<Self, Stop> {
        let (depths, counter_len) = (tree.depth + 1, 1 + counter_bits(bound));
        let mut sliced = Self {
            zero,
            tree,
            bound,
            starts,
            symbols: collect(repeat_n([zero; 2], rows.len()))?,
            history: collect(repeat_n(zero, rows.len() + bound + 1))?,
            polynomials: collect(repeat_n([zero; 2], depths * (bound + 2)))?,
            counters: collect(repeat_n(zero, depths * counter_len))?,
            counter_len,
            missed: collect(repeat_n(zero, rows.len()))?,
        };
        for (vectors, [symbols, inside]) in sliced.symbols.iter_mut().zip(rows) {
            *vectors = [zero.load(symbols, 0, 1), zero.load(inside, 0, 1)];
        }
        (sliced.polynomials[0][0], sliced.polynomials[1][1]) = (zero.full(), zero.full());
        sliced.counters[0] = sliced.symbols[0][0];
        Ok(sliced)
    }

    /// Returns where an offset lies in the history.
    #[inline(always)]
    fn place(&self, offset: usize) -> usize {
        self.symbols.len() - 1 - offset
    }

    /// Shows the judge the register of each window in `alive`.
    fn report(
        &self,
        alive: V,
        depth: usize,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let polynomial: &[[V; 2]] = &self.polynomials[depth * (self.bound + 2)..];
        let counter: &[V] = &self.counters[depth * self.counter_len..][1..self.counter_len];
        let (head, last) = (self.tree.head, self.place(self.tree.head));
        for (lane, &start) in self.starts.iter().enumerate() {
            let bit = |vector: V| (vector.lane(lane / 8) >> (lane % 8) & 1) as u32;
            if bit(alive) == 1 {
                let excess: usize =
                    counter.iter().rev().fold(0, |high, &low| high << 1 | bit(low) as usize);
                let (connection, before) = (
                    |power: usize| bit(polynomial[power][0]),
                    |back: usize| bit(self.history[last + back]),
                );
                judge.judge(
                    Survivor::new((head - excess) / 2, depth, start + head, connection, before)?,
                    meter,
                )?;
            }
        }
        Ok(())
    }
}

impl<V: Lanes> States for Sliced<'_, V> {
    #[inline(always)]
    fn next_amount(&self, _: usize, _: usize, tried: u32) -> Option<u32> {
        (tried == 0).then_some(1)
    }

    #[inline(always)]
    fn copy(&mut self, depth: usize) {
        let (terms, bits) = (self.bound + 2, self.counter_len);
        self.polynomials.copy_within(depth * terms..(depth + 1) * terms, (depth + 1) * terms);
        self.counters.copy_within(depth * bits..(depth + 1) * bits, (depth + 1) * bits);
    }

    /// Keeps only the terms up to the bound. That spoils only registers which are too long already,
    /// and their counters drop them at the end of the head.
    #[inline(always)]
    fn take(&mut self, depth: usize, offset: usize, amount: u32) -> bool {
        let (zero, next) = (self.zero, self.place(offset + 1));
        let flip: V = if amount == 0 { zero } else { zero.full() };
        self.history[next] = self.symbols[offset + 1][0];
        self.history[next + 1] = self.symbols[offset][0].xor(flip);

        let counter: &mut [V] = &mut self.counters[depth * self.counter_len..][..self.counter_len];
        let miss: V = counter[0].xor(flip);
        let grows: V = miss.and(counter[counter.len() - 1].xor(zero.full()));
        // The counter is complemented where the register grows, and else goes up by one.
        let mut carry: V = grows.xor(zero.full());
        for bit in &mut counter[1..] {
            (*bit, carry) = (bit.xor(grows.or(carry)), carry.and(*bit));
        }

        let terms: usize = self.bound.min(offset + 2) + 1;
        let polynomials: &mut [[V; 2]] = &mut self.polynomials[depth * (self.bound + 2)..][..terms];
        let (mut shifted, mut sum) = (zero, zero);
        for ([current, earlier], &symbol) in
            polynomials.iter_mut().zip(&self.history[next..][..terms])
        {
            let new: V = current.xor(earlier.and(miss));
            let kept: V = earlier.xor(new.and(grows));
            (*current, *earlier, shifted, sum) = (new, shifted, kept, sum.xor(new.and(symbol)));
        }
        counter[0] = sum;
        true
    }

    #[inline(always)]
    fn finish(
        &mut self,
        depth: usize,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let (zero, head) = (self.zero, self.tree.head);
        let too_long: V = self.counters[(depth + 1) * self.counter_len - 1];
        let mut alive: V = self.symbols[0][1].and(too_long.xor(zero.full()));
        let taps: &[[V; 2]] = &self.polynomials[depth * (self.bound + 2)..][1..=self.bound];
        let mut levels: usize = 0;
        for offset in head..self.tree.allowed.len() {
            let place: usize = self.place(offset);
            let mut predicted: V = zero;
            for (tap, &symbol) in taps.iter().zip(&self.history[place + 1..][..taps.len()]) {
                predicted = predicted.xor(tap[0].and(symbol));
            }
            self.history[place] = predicted;
            let [symbol, inside] = self.symbols[offset];
            let (miss, spare) =
                (predicted.xor(symbol).and(inside), self.tree.allowed[offset] - depth);
            // No window has missed more often than the tail has symbols so far.
            while levels <= spare.min(offset - head) {
                self.missed[levels] = zero;
                levels += 1;
            }
            let mut rising: V = miss;
            for level in &mut self.missed[..levels] {
                (*level, rising) = (level.or(rising), level.and(miss));
            }
            if spare < levels {
                alive = alive.and(self.missed[spare].xor(zero.full()));
            }
            if alive.nonzero_bits() == 0 {
                return Ok(meter.spend((offset - head + 1) as u64 * self.tree.steps / 2)?);
            }
        }
        meter.spend((self.tree.allowed.len() - head) as u64 * self.tree.steps / 2)?;
        self.report(alive, depth, judge, meter)
    }
}
