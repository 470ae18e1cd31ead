//! The judge of a recovery, which keeps the real register that describes the capture most briefly.
//!
//! Beating uniform chance is the least that a register must do. Beyond that:
//!
//! - An output that repeats soon is a *pattern*. Text, frames and padding resemble patterns, so one is an answer only if
//!   its changes look like independent errors, by time and by phase, in three quarters of the capture. A constant is an
//!   answer only if it needs none.
//! - Any other register may leave changes with a structure, since that is how scrambled text and a partial signal look.
//! - Either must describe the capture more briefly than its own frequencies of symbols do.

use super::super::chance::{self, ODDS};
use super::super::compare::Comparer;
use super::super::survivor::{Judge, Survivor};
use super::bunches;
use super::structure::{Descriptions, LONGEST_FRAME, Sample};
use crate::common::error::Likeness;
use crate::common::memory::{collect, reserve};
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::work::{Changes, Meter, Stop, log_ball};
use crate::runtime::{Recovery, Register};
use alloc::vec::Vec;

/// A pattern repeats within so many times the length of its register.
const PATTERN_LENGTHS: usize = 4;
/// Steps to take over one change of a comparison.
const CHANGE_STEPS: u64 = 4;
/// No more polynomials wait for a closer look.
const MOST_WAITING: usize = 8;

#[derive(Debug)]
pub struct Best<'a> {
    capture: Capture<'a>,
    comparer: Comparer<'a>,
    /// The polynomial, if it is known.
    taps: Option<&'a Poly>,
    longest: usize,
    pub found: Option<Recovery>,
    /// The length of the description that `found` gives, and whether its changes look like independent errors.
    pub length: f64,
    is_independent: bool,
    /// How often `found` has got better.
    pub improvements: usize,
    /// Polynomials that may do better with another state, the most promising last, and what each explained.
    pub waiting: Vec<(f64, Poly)>,
    /// Whether a register has beaten chance and yet was no answer, and whether that was for its unknown symbols.
    pub has_refused: bool,
    has_padded: bool,
    /// The descriptions of the capture alone, once they are needed.
    plain: Option<Descriptions>,
}

/// Returns the period of a register's output, if that is a pattern. The register has no factor x.
pub fn pattern(
    capture: &Capture<'_>,
    register: &Lfsr,
    meter: &mut Meter<'_>,
) -> Result<Option<usize>, Stop> {
    let longest = (PATTERN_LENGTHS * register.length()).max(1);
    let output = register.first(capture.gf, longest + register.length(), meter)?;
    Ok((1..=longest).find(|&period| output[period..].starts_with(&register.state)))
}

impl<'a> Best<'a> {
    pub fn new(capture: Capture<'a>, longest: usize, taps: Option<&'a Poly>) -> Self {
        Self {
            capture,
            comparer: Comparer::new(capture, capture.len()),
            taps,
            longest,
            found: None,
            length: f64::INFINITY,
            is_independent: false,
            improvements: 0,
            waiting: Vec::new(),
            has_refused: false,
            has_padded: false,
            plain: None,
        }
    }

    /// Returns the symbols that a register of this length is free to choose.
    fn free(&self, length: usize) -> usize {
        if self.taps.is_some() { length } else { 2 * length }
    }

    fn beats_chance(&self, length: usize, changes: usize) -> bool {
        let capture: &Capture<'_> = &self.capture;
        match self.taps {
            // Whoever marks symbols as unknown may know no more than it takes to fix the state.
            Some(_) if changes == 0 && !capture.unknown.is_empty() => true,
            Some(_) => chance::accepts_state(capture.q(), capture.known(), length, changes),
            None => chance::accepts_register(capture, length, changes),
        }
    }

    /// Returns the descriptions of the capture without any register.
    fn plain(&mut self, meter: &mut Meter<'_>) -> Result<Descriptions, Stop> {
        Ok(match self.plain {
            Some(plain) => plain,
            None => *self
                .plain
                .insert(Sample::of_symbols(&self.capture)?.describe(1..=LONGEST_FRAME, meter)?),
        })
    }

    /// Returns the length of the shortest description of the capture that needs no register.
    pub fn plain_length(&mut self, meter: &mut Meter<'_>) -> Result<f64, Stop> {
        Ok(self.plain(meter)?.shortest().min(chance::uniform(&self.capture)))
    }

    /// Returns what the capture shows in place of a register, if that is anything.
    pub fn likeness(&mut self, meter: &mut Meter<'_>) -> Result<Option<Likeness>, Stop> {
        let (plain, odds) = (self.plain(meter)?, libm::log(ODDS));
        Ok(if self.has_padded {
            Some(Likeness::Unfixed)
        } else if plain.shortest() + odds > chance::uniform(&self.capture) {
            None
        } else if plain.shortest() + odds < plain.by_phase {
            Some(Likeness::Padding)
        } else if plain.period > 1 {
            Some(Likeness::Frames { period: plain.period as u32 })
        } else {
            Some(Likeness::Bias { symbol: plain.commonest })
        })
    }

    /// Returns the length that a register's changes take, and whether they look like independent errors. It returns
    /// `None` if the register is no answer.
    fn weigh(
        &mut self,
        register: &Lfsr,
        changes: &Changes,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(f64, bool)>, Stop> {
        let (capture, odds) = (self.capture, libm::log(ODDS));
        let independent = log_ball(capture.q(), capture.known(), changes.len());
        if changes.is_empty() {
            return Ok(Some((independent, true)));
        }
        let period = pattern(&capture, register, meter)?;
        if let Some(period) = period
            && (period == 1 || !self.is_signal(period, changes, meter)?)
        {
            return Ok(None);
        }
        let plain = self.plain(meter)?;
        // A pattern is its own frames, so only a bias competes with it.
        let rival = if period.is_some() { plain.even } else { plain.shortest() };
        let has_rival = rival + odds < chance::uniform(&capture);
        // A register that mimics a bias has few taps and a sparse state, and is cheap to name.
        let named = |symbols: &[u32]| {
            log_ball(
                capture.q(),
                symbols.len(),
                symbols.iter().filter(|&&symbol| symbol != 0).count(),
            )
        };
        let own = named(&register.state)
            + self.taps.map_or_else(|| named(register.polynomial.terms()), |_| 0.0);

        let sample = Sample::of_changes(&capture, changes)?;
        let mut weight = None;
        // Most false registers already fail by the periods in hand, which spares them all the others.
        for longest in [1, LONGEST_FRAME] {
            let left = sample.describe((1..=longest).chain([plain.period]).chain(period), meter)?;
            let is_independent = left.is_even(odds / 2.0);
            // Where the signal pauses, the capture is better described without the register.
            let in_parts: f64 = left
                .by_time
                .iter()
                .zip(plain.by_time)
                .map(|(with, without)| with.min(without))
                .sum();
            let length =
                if is_independent { independent } else { left.by_phase.min(in_parts) + odds / 2.0 };
            if has_rival && length + own + odds > rival {
                return Ok(None);
            }
            weight = Some((length, is_independent));
        }
        Ok(weight)
    }

    /// Tells whether the changes that a pattern leaves look like independent errors, apart from a pause in the signal.
    fn is_signal(
        &mut self,
        period: usize,
        changes: &Changes,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        let (capture, margin) = (self.capture, libm::log(ODDS) / 2.0);
        let bunches = bunches(changes, capture.len(), capture.q());
        if let Some((first, last)) = bunches.first().zip(bunches.last())
            && last.end() - first.start() > capture.len() / 4
        {
            return Ok(false);
        }
        let mut sample = Sample::of_changes(&capture, changes)?;
        if !sample.describe(1..=1, meter)?.is_even(margin) {
            sample.leave_out_worst_quarter();
        }
        // Most false patterns already fail by the periods in hand, which spares them all the others.
        let in_hand = [self.plain(meter)?.period, period];
        Ok(sample.describe(in_hand.into_iter(), meter)?.is_even(margin)
            && sample.describe(1..=LONGEST_FRAME, meter)?.is_even(margin))
    }

    /// Tells whether a register that gives zero for every unknown symbol owes its length to those zeros. At a fixed
    /// distance they turn a short register's output into a longer one's. A sparse output gives them by itself, and a
    /// short register may by chance.
    fn is_padded(&self, length: usize) -> bool {
        let zeros = self.capture.symbols.iter().filter(|&&symbol| symbol == 0).count();
        let chance = zeros as f64 / self.capture.len() as f64;
        self.taps.is_none()
            && ODDS * libm::pow(chance, length.min(self.capture.unknown.len()) as f64) < 1.0
    }

    /// Keeps a polynomial for a closer look, unless more promising ones are waiting.
    pub fn suggest(&mut self, explained: f64, polynomial: Poly) {
        if self.taps.is_none()
            && polynomial.degree() > 1
            && self.waiting.iter().all(|other| other.1 != polynomial)
        {
            self.waiting.insert(
                self.waiting.partition_point(|other| other.0 < explained),
                (explained, polynomial),
            );
            self.waiting.drain(..self.waiting.len().saturating_sub(MOST_WAITING));
        }
    }

    /// Judges a register. One that is `derived` from the best may leave changes that only their structure explains.
    pub fn consider(
        &mut self,
        survivor: Survivor,
        is_derived: bool,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let capture: Capture<'_> = self.capture;
        if self.taps.is_none() && survivor.register.length() > self.longest {
            return Ok(());
        }
        let Some(comparison) = self.comparer.compare(&survivor, meter)? else { return Ok(()) };
        // Only a given polynomial keeps its factors x, each of which frees a symbol at the start. Otherwise one
        // wrong first symbol would pass for a longer register.
        let polynomial: Poly = self.taps.unwrap_or(&comparison.polynomial).try_clone()?;
        let cells: usize = polynomial.degree();
        let freed: usize = cells - survivor.register.length();

        // Each change is copied, and looked for among the unknown positions by halving.
        let halvings = u64::from((capture.unknown.len() + 1).ilog2());
        let steps: u64 = comparison.changes().len() as u64 * (CHANGE_STEPS + 2 * halvings);
        let mut state: Vec<u32> = collect(capture.symbols[..cells].iter().copied())?;
        let mut changes: Changes = Vec::new();
        reserve(&mut changes, comparison.changes().len())?;
        for (position, amount) in comparison.changes().filter(|&(position, _)| position >= freed) {
            if let Some(cell) = state.get_mut(position) {
                *cell = capture.gf.add(*cell, amount);
            }
            changes.extend(capture.is_known(position).then_some((position, amount)));
        }
        let gives_zeros: bool = comparison.changes().all(|(at, _)| capture.is_known(at));
        let own = self.free(cells) as f64 * libm::log(capture.q().into());
        let explained = chance::explained(&capture, self.free(cells), changes.len());
        let may_win = !self.is_independent || chance::uniform(&capture) - explained < self.length;

        let mut weight = None;
        if may_win && (is_derived || self.beats_chance(cells, changes.len())) {
            let is_padded = gives_zeros && self.is_padded(cells);
            let running =
                Lfsr { polynomial: survivor.register.polynomial, state: state[freed..].into() };
            // The comparer passes over this register from now on, unless the turn ends before it is judged.
            let weighed = if is_padded { Ok(None) } else { self.weigh(&running, &changes, meter) };
            weight =
                weighed.inspect_err(|_| self.comparer = Comparer::new(capture, capture.len()))?;
            self.has_padded |= is_padded && changes.is_empty();
            self.has_refused |= weight.is_none();
        }
        match weight.filter(|&(length, _)| own + length < self.length) {
            Some((length, is_independent)) => {
                (self.length, self.is_independent) = (own + length, is_independent);
                self.found = Some(Recovery {
                    register: Register {
                        field: capture.gf.field,
                        lfsr: Lfsr { polynomial, state },
                    },
                    errors: changes,
                    length: capture.len(),
                    unknown: capture.unknown.len(),
                    shortest: false,
                    nearest: false,
                    cut_short: true,
                });
                self.improvements += 1;
            }
            None => self.suggest(explained, polynomial),
        }
        Ok(meter.spend(steps)?)
    }
}

impl Judge for Best<'_> {
    fn judge(&mut self, survivor: Survivor, meter: &mut Meter<'_>) -> Result<(), Stop> {
        self.consider(survivor, false, meter)
    }
}
