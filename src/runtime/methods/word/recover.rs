//! Recovering the register behind a noisy word, when the number of errors is not known.
//!
//! The whole word goes to the engine first, which finds a clean register of any length. Then the
//! finder tries windows. The result is a witness that anyone can check, and it is given only if chance
//! does not explain it. Within a small budget, the exact search then proves that none is shorter.

use super::capture::{Capture, Judge, Survivor};
use super::compare::Comparer;
use super::finder::Finder;
use super::nearest::Nearest;
use super::search::by_engine;
use super::taps::Taps;
use super::{chance, estimate};
use crate::common::memory::collect;
use crate::common::stop::Stop;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::work::meter::Meter;
use crate::runtime::work::price::furthest;
use crate::runtime::work::{Bounds, Until};
use alloc::vec::Vec;

/// After a first register the search goes on, in case another explains more. It takes as long again,
/// and at least so many steps for each symbol, up to [`PROOF_STEPS`].
const SECOND_LOOK: f64 = 1e4;
/// The most steps for a proof: that no register is shorter, or else of what can be ruled out.
const PROOF_STEPS: f64 = 4e8;
/// What is ruled out is proved once the finder has used this part of its steps without success, or
/// twice the proof's if those are fewer.
const BEFORE_PROOF: f64 = 0.2;
/// That proof is for registers of up to this length, which most are.
const RULED_OUT_LENGTH: usize = 32;

/// A register, and how a word differs from its output.
#[derive(Clone, Debug)]
pub struct Recovered {
    pub register: Lfsr,
    pub changes: Vec<(usize, u32)>,
    /// Whether it is proved that no shorter register is within so many changes.
    pub shortest: bool,
}

/// The search for a register, and the judge of what it turns up.
#[derive(Debug)]
pub struct Recoverer<'a> {
    capture: Capture<'a>,
    comparer: Comparer<'a>,
    /// The polynomial, if it is known.
    taps: Option<&'a Poly>,
    longest: usize,
    /// The best register so far. It stays here even if the search is then stopped.
    pub best: Option<Recovered>,
    /// The fewest changes that any register so far has needed, accepted or not.
    fewest: usize,
}

impl<'a> Recoverer<'a> {
    pub fn new(capture: Capture<'a>, longest: usize, taps: Option<&'a Poly>) -> Self {
        let (comparer, longest) =
            (Comparer::new(capture, capture.len()), longest.min(capture.len()));
        Self { capture, comparer, taps, longest, best: None, fewest: capture.len() }
    }

    /// Looks for about so many `steps`. Returns a length and the changes that every register up to it needs.
    pub fn run(
        &mut self,
        steps: u64,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(usize, usize), Stop> {
        // A fifth of the limit is kept for the last step and the proof.
        let end: f64 = (steps as f64).min(0.8 * meter.limit() as f64);
        meter.expect(end);
        // The comparer holds only what it finds, which is seldom as much as this.
        meter.memory = meter
            .check_memory(Comparer::bytes(&self.capture, self.capture.len() / 8, 0))
            .map(|()| meter.memory / 2)?;
        let ruled_out = match self.taps {
            Some(taps) => self.find_state(taps, end, meter)?,
            None => self.find_register(end, meter, bounds)?,
        };
        self.prove_shortest(meter).map(|()| ruled_out)
    }

    fn find_register(
        &mut self,
        end: f64,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(usize, usize), Stop> {
        let capture: Capture<'a> = self.capture;
        by_engine(&capture, 0, capture.len(), capture.len() / 2, self, meter)?;
        let mut finder = Finder::new(&capture, self.longest, meter.memory);
        let mut step = |end: f64, judge: &mut dyn Judge, meter: &mut Meter<'_>| {
            finder.step(&capture, end, judge, meter)
        };
        self.look((BEFORE_PROOF * end).min(2.0 * PROOF_STEPS), end, &mut step, meter)?;
        let length: usize = self.longest.min(RULED_OUT_LENGTH).min(capture.len() / 4);
        if self.best.is_none() {
            self.rule_out(length, PROOF_STEPS.min(BEFORE_PROOF * end), meter, bounds)?;
            self.look(end, end, &mut step, meter)?;
        }
        let changes: usize = bounds.needed_for(length);
        Ok((length, changes))
    }

    fn find_state(
        &mut self,
        taps: &Poly,
        end: f64,
        meter: &mut Meter<'_>,
    ) -> Result<(usize, usize), Stop> {
        let (length, mut changes) = (taps.degree(), 0);
        if length < self.capture.len() {
            let polynomial: Poly = taps.try_clone()?.without_x();
            let mut search = Taps::new(self.capture, &polynomial, meter)?;
            self.look(end, end, &mut |end, judge, meter| search.step(end, judge, meter), meter)?;
            // A factor x frees one symbol, and so may spare one change.
            changes =
                search.covered().saturating_sub(length - polynomial.degree()).min(self.fewest);
        }
        Ok((length, changes))
    }

    /// Takes steps of a search until the meter is at `pause`. Once there is a register, it goes on
    /// for a second look instead, but not beyond `end`.
    fn look(
        &mut self,
        pause: f64,
        end: f64,
        step: &mut Step<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        while self.best.is_none() && step(pause, self, meter)? {}
        let least: f64 = (SECOND_LOOK * self.capture.len() as f64).min(PROOF_STEPS);
        let end: f64 = end.min(meter.spent() as f64 + least.max(meter.spent() as f64));
        while self.best.as_ref().is_some_and(|best| !best.changes.is_empty())
            && step(end, self, meter)?
        {}
        Ok(())
    }

    /// Proves for as many changes as so many `steps` allow that no register up to `length` is that near.
    fn rule_out(
        &self,
        length: usize,
        steps: f64,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(), Stop> {
        let (capture, end) = (&self.capture, meter.spent() as f64 + steps);
        let mut nearest = Nearest::new(Until::Spectrum(0), Bounds::default());
        let cost = |k: usize| estimate::search(capture, k, length);
        while nearest.bounds.reaching(length).is_none()
            && let k = furthest(bounds.needed_for(length), capture.len(), cost)
            && meter.spent() as f64 + cost(k) <= end
        {
            nearest.search(capture, k, length, meter)?;
            bounds.merge(&nearest.bounds);
        }
        Ok(())
    }

    fn prove_shortest(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let Some(best) = &mut self.best else { return Ok(()) };
        let Some(bound) = best.register.length().checked_sub(1) else {
            best.shortest = true;
            return Ok(());
        };
        let (k, mut nearest) =
            (best.changes.len(), Nearest::new(Until::Spectrum(0), Bounds::default()));
        // A long clean register has taken longer to find than the usual budget, and gets as much again.
        let steps: f64 = estimate::search(&self.capture, k, bound);
        if steps <= PROOF_STEPS.max(if k == 0 { 2.0 * meter.spent() as f64 } else { 0.0 }) {
            nearest.search(&self.capture, k, bound, meter)?;
            best.shortest = nearest.bounds.least(k) > bound;
        }
        Ok(())
    }
}

/// Takes one step of a search, unless that would pass a count of the meter, and tells whether it did.
type Step<'a> = dyn FnMut(f64, &mut dyn Judge, &mut Meter<'_>) -> Result<bool, Stop> + 'a;

impl Judge for Recoverer<'_> {
    fn judge(&mut self, survivor: Survivor, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let (capture, found) = (&self.capture, survivor.register.length());
        if self.taps.is_none() && found > self.longest {
            return Ok(());
        }
        let Some(comparison) = self.comparer.compare(&survivor, meter)? else { return Ok(()) };
        // Only a given polynomial keeps its factors x. Otherwise one wrong first symbol would pass
        // for a longer register.
        let polynomial: &Poly = self.taps.unwrap_or(&comparison.polynomial);
        let spared: usize = comparison
            .changes()
            .take_while(|change| change.0 < polynomial.degree() - found)
            .count();
        let count: usize = comparison.changes().len() - spared;
        self.fewest = self.fewest.min(count);
        let free = |length: usize| if self.taps.is_some() { length } else { 2 * length };
        let explained =
            |length: usize, count: usize| chance::explained(capture, free(length), count);
        let is_better = |best: &Recovered| {
            explained(polynomial.degree(), count)
                > explained(best.register.length(), best.changes.len())
        };
        if chance::surplus(capture, free(polynomial.degree()), count) > 0.0
            && self.best.as_ref().is_none_or(is_better)
        {
            let changes: Vec<(usize, u32)> = collect(comparison.changes().skip(spared))?;
            let mut state: Vec<u32> =
                collect(capture.symbols[..polynomial.degree()].iter().copied())?;
            for &(position, amount) in
                changes.iter().take_while(|change| change.0 < polynomial.degree())
            {
                state[position] = capture.gf.add(state[position], amount);
            }
            let register = Lfsr { polynomial: polynomial.try_clone()?, state };
            self.best = Some(Recovered { register, changes, shortest: false });
        }
        Ok(())
    }
}
