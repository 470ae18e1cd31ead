//! The input of a search, be it a decoding or a search over registers.

use super::polynomial::{Reading, Recurrences};
use crate::common::field::Arithmetic;
use crate::runtime::work::first_with;
use core::ops::Range;

/// A word, a period or several periods, with the means to search them.
#[derive(Clone, Copy, Debug)]
pub struct Capture<'a> {
    pub threads: usize,
    pub gf: &'a Arithmetic,
    pub symbols: &'a [u32],
    pub is_period: bool,
    /// How many periods are interleaved in the symbols. The search over registers takes only one.
    pub count: usize,
    /// The positions, rising, whose symbols mean nothing. Only a recovery has any.
    pub unknown: &'a [usize],
}

impl<'a> Capture<'a> {
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Returns the length of each of the interleaved periods.
    pub fn period(&self) -> usize {
        self.len() / self.count
    }

    /// Returns the number of symbols that are known.
    pub fn known(&self) -> usize {
        self.len() - self.unknown.len()
    }

    pub fn is_known(&self, position: usize) -> bool {
        self.unknown.binary_search(&position).is_err()
    }

    /// Returns the position that has so many known symbols before it, and is known itself.
    pub fn nth_known(&self, earlier: usize) -> usize {
        first_with(earlier..self.len(), |at| at + 1 - self.unknown_in(0..at + 1) > earlier)
    }

    /// Counts the unknown symbols among some positions.
    pub fn unknown_in(&self, positions: Range<usize>) -> usize {
        let before = |end: usize| self.unknown.partition_point(|&position| position < end);
        before(positions.end) - before(positions.start)
    }

    /// Returns the longest run of known positions.
    pub fn longest_known(&self) -> Range<usize> {
        let starts = [0].into_iter().chain(self.unknown.iter().map(|position| position + 1));
        let runs = starts.zip(self.unknown.iter().copied().chain([self.len()]));
        runs.map(|(start, end)| start..end).max_by_key(Range::len).unwrap_or_default()
    }

    pub fn q(&self) -> u32 {
        self.gf.field.order()
    }

    /// Lists the symbols from a position on. A word's come to an end, and a period's go round.
    pub fn from(&self, position: usize) -> impl Iterator<Item = u32> + use<'a> {
        let (start, again): (usize, &[u32]) =
            if self.is_period { (position % self.len(), self.symbols) } else { (position, &[]) };
        self.symbols[start..].iter().chain(again.iter().cycle()).copied()
    }

    /// Returns the symbols that a wrong register is expected to get right by chance only once in
    /// 2^`bits` times, with a few more in which it may miss.
    pub fn symbols_for(&self, bits: u32) -> usize {
        (bits / self.q().ilog2()) as usize + 4
    }

    /// Returns the engine, for a window of this input.
    pub fn engine(&self) -> Recurrences {
        Recurrences::over(self.gf, Reading::Word)
    }
}
