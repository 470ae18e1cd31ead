//! The judge of a recovery, which keeps the register that explains most.

use super::super::chance;
use super::super::compare::Comparer;
use super::super::survivor::{Judge, Survivor};
use super::bunches;
use crate::common::memory::{collect, reserve};
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::work::{Changes, Meter, Stop};
use crate::runtime::{Recovery, Register};
use alloc::vec::Vec;

/// So many polynomials that have been polished are remembered.
const REMEMBERED: usize = 64;
/// Steps to take over one change of a comparison.
const CHANGE_STEPS: u64 = 4;

#[derive(Debug)]
pub struct Best<'a> {
    capture: Capture<'a>,
    comparer: Comparer<'a>,
    /// The polynomial, if it is known.
    taps: Option<&'a Poly>,
    longest: usize,
    pub found: Option<Recovery>,
    /// Whether `found` has any cells and gives zero for every unknown symbol, of which there are too many for that
    /// to be chance.
    pub fills_with_zeros: bool,
    /// How often `found` has got better.
    pub improvements: usize,
    /// The polynomial that has come nearest to the best without being polished, with what it explained. Its
    /// state may have been wrong.
    runner_up: Option<(f64, Poly)>,
    polished: Vec<Poly>,
}

impl<'a> Best<'a> {
    pub fn new(capture: Capture<'a>, longest: usize, taps: Option<&'a Poly>) -> Self {
        let comparer = Comparer::new(capture, capture.len());
        Self {
            capture,
            comparer,
            taps,
            longest,
            found: None,
            fills_with_zeros: false,
            improvements: 0,
            runner_up: None,
            polished: Vec::new(),
        }
    }

    /// Returns the symbols that a register of this length is free to choose.
    pub fn free(&self, length: usize) -> usize {
        if self.taps.is_some() { length } else { 2 * length }
    }

    fn explained(&self, length: usize, changes: usize) -> f64 {
        chance::explained(&self.capture, self.free(length), changes)
    }

    /// Tells whether one register is better than another. Each is given by its length and its changes.
    fn beats(&self, one: (usize, &[(usize, u32)]), other: (usize, &[(usize, u32)])) -> bool {
        match (one.1.len(), other.1.len()) {
            (0, 1..) if self.outdoes_bias(one.0, other) => true,
            (1.., 0) if self.outdoes_bias(other.0, one) => false,
            (changes, others) => self.explained(one.0, changes) > self.explained(other.0, others),
        }
    }

    /// Tells whether a register of this length, which gives every symbol, is better than a rival that owes its count
    /// to the many zeros of the word. Changes in bunches show only that a stretch is quiet. And a bias toward zero does
    /// not account for a register that predicts where the other symbols are.
    fn outdoes_bias(&self, length: usize, (rival, changes): (usize, &[(usize, u32)])) -> bool {
        let weight_from = |start: usize| {
            self.capture.symbols.iter().skip(start).filter(|&&symbol| symbol != 0).count()
        };
        let weight: usize = weight_from(0);
        let predicted: usize = weight_from(self.free(length));
        let rarity: f64 = self.capture.known() as f64 / weight as f64;
        self.explained(rival, changes.len()) <= self.explained(0, weight)
            && libm::pow(rarity, predicted as f64) > chance::ODDS
            || rival == 0 && !bunches(changes, self.capture.len(), self.capture.q()).is_empty()
    }

    fn accepts(&self, length: usize, changes: usize) -> bool {
        let capture: &Capture<'_> = &self.capture;
        match self.taps {
            // Whoever marks symbols as unknown may know no more than it takes to fix the state.
            Some(_) if changes == 0 && !capture.unknown.is_empty() => true,
            Some(_) => chance::accepts_state(capture.q(), capture.known(), length, changes),
            None => chance::accepts_register(capture, length, changes),
        }
    }

    /// Returns a polynomial that may do better with another state, and counts it as polished.
    pub fn take_runner_up(&mut self) -> Result<Option<Poly>, Stop> {
        let Some((_, polynomial)) = self.runner_up.take() else { return Ok(None) };
        self.polished.truncate(REMEMBERED - 1);
        self.polished.insert(0, polynomial.try_clone()?);
        Ok(Some(polynomial))
    }

    fn offer_runner_up(&mut self, polynomial: Poly, changes: usize) {
        let explained: f64 = self.explained(polynomial.degree(), changes);
        let is_promising: bool = self.taps.is_none()
            && chance::accepts_state(
                self.capture.q(),
                self.capture.known(),
                polynomial.degree(),
                changes,
            )
            && self.runner_up.as_ref().is_none_or(|(other, _)| explained > *other);
        let is_best: bool =
            self.found.as_ref().is_some_and(|best| best.register.lfsr.polynomial == polynomial);
        if is_promising && !is_best && !self.polished.contains(&polynomial) {
            self.runner_up = Some((explained, polynomial));
        }
    }
}

impl Judge for Best<'_> {
    fn judge(&mut self, survivor: Survivor, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let capture: Capture<'_> = self.capture;
        if self.taps.is_none() && survivor.register.length() > self.longest {
            return Ok(());
        }
        let Some(comparison) = self.comparer.compare(&survivor, meter)? else { return Ok(()) };
        // Only a given polynomial keeps its factors x, each of which frees a symbol at the start. Otherwise one
        // wrong first symbol would pass for a longer register.
        let polynomial: Poly = self.taps.unwrap_or(&comparison.polynomial).try_clone()?;
        let length: usize = polynomial.degree();
        let freed: usize = length - survivor.register.length();

        // Each change is copied, and looked for among the unknown positions by halving.
        let halvings = u64::from((capture.unknown.len() + 1).ilog2());
        let steps: u64 = comparison.changes().len() as u64 * (CHANGE_STEPS + 2 * halvings);
        let mut state: Vec<u32> = collect(capture.symbols[..length].iter().copied())?;
        let mut changes: Changes = Vec::new();
        reserve(&mut changes, comparison.changes().len())?;
        for (position, amount) in comparison.changes().filter(|&(position, _)| position >= freed) {
            if let Some(cell) = state.get_mut(position) {
                *cell = capture.gf.add(*cell, amount);
            }
            changes.extend(capture.is_known(position).then_some((position, amount)));
        }
        let fillings: f64 = libm::pow(capture.q().into(), capture.unknown.len() as f64);
        let fills_with_zeros: bool = length > 0
            && fillings > chance::ODDS
            && comparison.changes().all(|(at, _)| capture.is_known(at));

        let is_better = |best: &Recovery| {
            self.beats((length, &changes), (best.register.length(), &best.errors))
        };
        if self.accepts(length, changes.len()) && self.found.as_ref().is_none_or(is_better) {
            self.fills_with_zeros = fills_with_zeros;
            self.found = Some(Recovery {
                register: Register { field: capture.gf.field, lfsr: Lfsr { polynomial, state } },
                errors: changes,
                length: capture.len(),
                unknown: capture.unknown.len(),
                shortest: false,
                nearest: false,
                cut_short: true,
            });
            self.improvements += 1;
        } else {
            self.offer_runner_up(polynomial, changes.len());
        }
        // The comparer will pass over this register from now on, so a turn must not end before it is judged.
        Ok(meter.spend(steps)?)
    }
}
