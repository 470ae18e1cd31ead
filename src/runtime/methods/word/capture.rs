//! The input of a search, and what a window of it yields.

use crate::common::field::Arithmetic;
use crate::common::memory::collect;
use crate::common::simd::Cpu;
use crate::common::stop::Stop;
use crate::runtime::methods::polynomial::{Poly, Reading, Recurrences};
use crate::runtime::methods::register::Lfsr;
use crate::runtime::work::meter::Meter;
use core::ops::Range;

/// A word or one period, with the means to search it.
#[derive(Clone, Copy, Debug)]
pub struct Capture<'a> {
    pub cpu: Cpu,
    pub threads: usize,
    pub gf: &'a Arithmetic,
    pub symbols: &'a [u32],
    pub is_period: bool,
    /// The positions, rising, whose symbols mean nothing. Only a recovery has any.
    pub unknown: &'a [usize],
}

impl<'a> Capture<'a> {
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Returns the number of symbols that are known.
    pub fn known(&self) -> usize {
        self.len() - self.unknown.len()
    }

    pub fn is_known(&self, position: usize) -> bool {
        self.unknown.binary_search(&position).is_err()
    }

    /// Counts the unknown symbols among some positions.
    pub fn unknown_in(&self, positions: Range<usize>) -> usize {
        let before = |end: usize| self.unknown.partition_point(|&position| position < end);
        before(positions.end) - before(positions.start)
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
        Recurrences { cpu: self.cpu, field: self.gf.field, reading: Reading::Word }
    }
}

/// A register that fits a window, once some of its symbols are changed.
#[derive(Debug)]
pub struct Survivor {
    /// The register without its factors x, which only leave the first symbols of the window free.
    pub register: Lfsr,
    /// The position in the input at which it has its state.
    pub position: usize,
    /// Its length with those factors.
    pub length: usize,
    /// The changes that it took in the window.
    pub changes: usize,
}

impl Survivor {
    /// `connection` gives the terms of the connection polynomial. `before` gives the changed symbols
    /// before the position `end`, and counts back from 1.
    pub fn new(
        length: usize,
        changes: usize,
        end: usize,
        connection: impl Fn(usize) -> u32,
        before: impl Fn(usize) -> u32,
    ) -> Result<Self, Stop> {
        let polynomial: Poly =
            Poly::new(collect((0..length + 1).rev().map(connection))?).without_x();
        let state = collect((1..polynomial.degree() + 1).rev().map(before))?;
        Ok(Self {
            position: end - state.len(),
            register: Lfsr { polynomial, state },
            length,
            changes,
        })
    }
}

/// Takes the survivors of a search.
pub trait Judge {
    fn judge(&mut self, survivor: Survivor, meter: &mut Meter<'_>) -> Result<(), Stop>;
}
