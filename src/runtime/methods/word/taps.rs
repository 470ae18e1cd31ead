//! Looking for the state of a register whose polynomial is known.
//!
//! Any L symbols of the input are a guess at the state, and the symbols after them test it. What the
//! state predicts is linear in it. So the differences after each change are a sum of columns that are
//! worked out once, and trying one more set of changes takes a few instructions.

use super::capture::{Capture, Judge, Survivor};
use super::chance;
use super::windows::stride;
use crate::common::field::Packed;
use crate::common::memory::{collect, zeros};
use crate::common::stop::Stop;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::work::meter::Meter;
use crate::runtime::work::price::log_ball;
use alloc::vec::Vec;

/// A guess is tested on about so many bits.
const TEST_BITS: u32 = 124;
/// About one wrong guess in so many passes the test, and is then compared with the whole input.
const WRONG_GUESSES: f64 = 1e6;

pub struct Taps<'a> {
    capture: Capture<'a>,
    /// It has no factor x.
    polynomial: &'a Poly,
    packed: Packed,
    /// The symbols that test a guess, the limbs that hold them, and how many of them may differ.
    tested: usize,
    limbs: usize,
    most_misses: usize,
    /// For each cell, what a 1 there adds to each of the symbols that are tested.
    effects: Vec<u32>,
    /// The same packed, for each cell and amount. It is made once changes are tried.
    columns: Vec<u64>,
    /// Every guess with fewer changes than this has been tried, in every window.
    changes: usize,
    /// The next window to try with that many.
    window: usize,
}

impl<'a> Taps<'a> {
    /// The capture is a word, and is longer than the polynomial's degree.
    pub fn new(
        capture: Capture<'a>,
        polynomial: &'a Poly,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (gf, q, length) = (capture.gf, capture.q(), polynomial.degree());
        let (packed, tested) =
            (Packed::new(gf.field), capture.symbols_for(TEST_BITS).min(capture.len() - length));
        let passes = |misses: &usize| {
            tested as f64 * libm::log(q.into()) - log_ball(q, tested, *misses)
                > libm::log(WRONG_GUESSES)
        };
        meter.check_memory(8 * (length * tested) as u64)?;
        meter.spend(4 * (length * tested) as u64)?;
        // The residue of x^(L + j) tells how symbol L + j depends on the state.
        let (mut effects, mut residue) =
            (zeros((length * tested) as u64)?, zeros::<u32>(length as u64)?);
        if let Some(top) = residue.last_mut() {
            *top = 1;
            for symbol in 0..tested {
                polynomial.shift_residue(gf, &mut residue);
                effects[symbol..]
                    .iter_mut()
                    .step_by(tested)
                    .zip(&residue)
                    .for_each(|(to, &term)| *to = term);
            }
        }
        Ok(Self {
            capture,
            polynomial,
            packed,
            tested,
            limbs: tested.div_ceil(packed.per_limb()),
            most_misses: (1..tested).take_while(passes).count(),
            effects,
            columns: Vec::new(),
            changes: 0,
            window: 0,
        })
    }

    /// Returns a number of changes such that every state within fewer has been shown to the judge.
    ///
    /// Some windows do not overlap. One of them holds at most its share of the changes.
    pub fn covered(&self) -> usize {
        let (length, stride) = (self.polynomial.degree(), stride(self.polynomial.degree()));
        let apart: usize = (length + self.tested).next_multiple_of(stride);
        ((self.capture.len() - length - self.tested) / apart + 1)
            * self.changes.min(self.most_misses + 1)
    }

    /// Tries the next window. Returns false, and does nothing, if there is none that would end before
    /// the meter has counted `end` steps.
    pub fn step(
        &mut self,
        end: f64,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        let (Capture { gf, symbols, .. }, length) = (self.capture, self.polynomial.degree());
        let guesses: f64 = libm::exp(log_ball(self.capture.q(), length, self.changes));
        if self.changes > length
            || chance::surplus(&self.capture, length, self.changes) <= 0.0
            || meter.spent() as f64 + guesses * self.limbs as f64 > end
            || self.changes > 0 && !self.make_columns(meter)?
        {
            return Ok(false);
        }
        let start: usize = self.window * stride(length);
        let (state, after) = symbols[start..].split_at(length);
        let mut misses: Vec<u32> =
            collect(after[..self.tested].iter().map(|&symbol| gf.neg(symbol)))?;
        meter.spend(300 + length as u64 * gf.steps(self.tested))?;
        for (&symbol, effect) in state.iter().zip(self.effects.chunks(self.tested)) {
            gf.add_multiple(&mut misses, symbol, effect);
        }
        let mut sums: Vec<u64> = zeros(((self.changes + 1) * self.limbs) as u64)?;
        for (limb, part) in sums.iter_mut().zip(misses.chunks(self.packed.per_limb())) {
            *limb = self.packed.pack(part.iter().copied());
        }
        self.try_changes(start, &mut sums, &mut Vec::new(), judge, meter)?;
        self.window += 1;
        if start + stride(length) + length + self.tested > symbols.len() {
            (self.changes, self.window) = (self.changes + 1, 0);
        }
        Ok(true)
    }

    /// Makes the columns, and tells whether they fit the memory.
    fn make_columns(&mut self, meter: &mut Meter<'_>) -> Result<bool, Stop> {
        let (gf, amounts) = (self.capture.gf, self.capture.q() - 1);
        let len: u64 = (self.polynomial.degree() * self.limbs) as u64 * u64::from(amounts);
        if !self.columns.is_empty() || len > meter.memory / 16 {
            return Ok(!self.columns.is_empty());
        }
        meter.spend(5 * self.effects.len() as u64 * u64::from(amounts))?;
        self.columns = zeros(len)?;
        let multiples = self
            .effects
            .chunks(self.tested)
            .flat_map(|effect| (1..=amounts).map(move |amount| (effect, amount)));
        for ((effect, amount), column) in multiples.zip(self.columns.chunks_mut(self.limbs)) {
            for (limb, part) in column.iter_mut().zip(effect.chunks(self.packed.per_limb())) {
                *limb = self.packed.pack(part.iter().map(|&term| gf.mul(term, amount)));
            }
        }
        Ok(true)
    }

    /// Tries every way to add later columns to those `chosen`, until there are as many as `changes`.
    /// `sums` starts with the differences so far, and has room for those after each further change.
    fn try_changes(
        &self,
        start: usize,
        sums: &mut [u64],
        chosen: &mut Vec<usize>,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let (packed, amounts) = (self.packed, self.capture.q() as usize - 1);
        let (sum, deeper) = sums.split_at_mut(self.limbs);
        if chosen.len() == self.changes {
            let misses: usize = sum.iter().map(|&limb| packed.weight(limb)).sum();
            return if misses <= self.most_misses {
                judge.judge(self.survivor(start, chosen)?, meter)
            } else {
                Ok(())
            };
        }
        let first: usize = chosen.last().map_or(0, |column| (column / amounts + 1) * amounts);
        let columns: &[u64] = &self.columns[first * self.limbs..];
        meter.spend(20 + 2 * columns.len() as u64)?;
        let is_last: bool = chosen.len() + 1 == self.changes;
        for (column, limbs) in (first..).zip(columns.chunks_exact(self.limbs)) {
            let added = || sum.iter().zip(limbs).map(|(&a, &b)| packed.add(a, b));
            if !is_last
                || added().map(|limb| packed.weight(limb)).sum::<usize>() <= self.most_misses
            {
                deeper.iter_mut().zip(added()).for_each(|(to, limb)| *to = limb);
                chosen.push(column);
                self.try_changes(start, deeper, chosen, judge, meter)?;
                chosen.pop();
            }
        }
        Ok(())
    }

    fn survivor(&self, position: usize, chosen: &[usize]) -> Result<Survivor, Stop> {
        let (length, amounts) = (self.polynomial.degree(), self.capture.q() as usize - 1);
        let mut state: Vec<u32> =
            collect(self.capture.symbols[position..][..length].iter().copied())?;
        for column in chosen {
            state[column / amounts] =
                self.capture.gf.add(state[column / amounts], (column % amounts) as u32 + 1);
        }
        let register = Lfsr { polynomial: self.polynomial.try_clone()?, state };
        Ok(Survivor { register, position, length, changes: chosen.len() })
    }
}
