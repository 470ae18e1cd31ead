//! Looking for the nearest state of one polynomial.
//!
//! The outputs of all states form a linear code, so this is a search by information sets. It draws them from the
//! whole word: with a sparse polynomial, a state with one wrong cell agrees with the true output for a long time,
//! and no window could tell the two apart. Every other draw keeps to the symbols that the `checks` trust most.
//!
//! A long word is searched on one random *sample* of its positions after another. And where draws from the whole
//! word have little hope, some are made in short stretches of it, since the signal may fill only a part.

use super::super::chance::{self, ODDS};
use super::super::survivor::{Judge, Survivor};
use super::super::windows::spread;
use super::checks::Checks;
use crate::common::memory::{collect, reserve, zeros};
use crate::runtime::methods::Capture;
use crate::runtime::methods::dice::Dice;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::methods::sets::{SetSearch, Size};
use crate::runtime::work::{Meter, Stop, first_with};
use alloc::vec::Vec;

/// A sample has so many bits, or this many symbols for each cell if those are more.
const SAMPLE_BITS: usize = 1 << 14;
const SYMBOLS_A_CELL: usize = 4;
/// A sample is drawn from a stretch of at most so many symbols, since the basis is run over all of that.
const LONGEST_STRETCH: usize = 1 << 20;
/// A sample gets no more draws than these.
const DRAWS_A_SAMPLE: u64 = 512;
/// A try is screened on about so many bits.
const SCREEN_BITS: u32 = 252;
/// A draw may take so many steps. A register that is too long for that gets only windows, which its checks mend.
const DEAREST_DRAW: u64 = 500_000_000;
/// The draws are not quite uniform, as their positions must be independent, and the screen may err. So they must
/// add up to this many times the chance that the odds call for.
const MARGIN: f64 = 2.0;
/// Stretches are searched while it would take more than so many steps to be sure without them. They get one step for
/// this many of the others, and each has so many draws.
const LITTLE_HOPE: f64 = 2e8;
const STEPS_FOR_A_LOCAL_ONE: u64 = 3;
const DRAWS_A_STRETCH: usize = 4;
/// For so many steps the draws are all from the whole sample, since a clean word needs no checks.
const STEPS_WITHOUT_CHECKS: u64 = 2_000_000;

/// The search on one sample.
#[derive(Debug)]
struct Sample<'a> {
    search: SetSearch<'a>,
    /// The position of the state that it carries.
    start: usize,
    positions: Vec<usize>,
    /// The places in `positions` by falling trust, once they have been asked for.
    trusted: Option<Vec<u32>>,
    /// Its draws from all positions.
    fair_draws: u64,
    /// The distance of the last find that the judge has seen.
    judged: Option<usize>,
}

#[derive(Debug)]
pub struct StateSearch<'a> {
    capture: Capture<'a>,
    /// The polynomial without its factors x, and how many those were. The symbols that they free are left out.
    pub polynomial: Poly,
    freed: usize,
    /// Whether a state that fits a factor of the polynomial is shown to the judge as that factor's.
    may_shorten: bool,
    sample: Option<Sample<'a>>,
    draws: u64,
    /// The steps so far on samples of the whole word, and on short stretches.
    on_samples: u64,
    on_stretches: u64,
    /// The fair draws of each earlier sample.
    earlier: Vec<u64>,
    /// The cells that the known symbols leave free, once a draw has shown that there are any.
    pub unfixed: usize,
    /// The changes that the zero state needs.
    weight: usize,
    dice: Dice,
}

impl<'a> StateSearch<'a> {
    /// Starts the search for a polynomial that is no longer than the word, and was given or else found.
    pub fn new(capture: Capture<'a>, polynomial: &Poly, is_given: bool) -> Result<Self, Stop> {
        let without_x: Poly = polynomial.try_clone()?.without_x();
        let freed: usize = polynomial.degree() - without_x.degree();
        Ok(Self {
            capture,
            polynomial: without_x,
            freed,
            may_shorten: !is_given,
            sample: None,
            draws: 0,
            on_samples: 0,
            on_stretches: 0,
            earlier: Vec::new(),
            unfixed: capture.unknown_in(0..freed),
            weight: capture.symbols.iter().filter(|&&symbol| symbol != 0).count(),
            dice: Dice::default(),
        })
    }

    /// Returns the known symbols that the state bears on.
    fn known(&self) -> usize {
        self.capture.len() - self.freed - self.capture.unknown_in(self.freed..self.capture.len())
    }

    /// Returns the size of a search on a sample.
    fn size(&self) -> Size {
        let dimension: usize = self.polynomial.degree();
        let wanted: usize =
            (SAMPLE_BITS / self.capture.q().ilog2() as usize).max(SYMBOLS_A_CELL * dimension);
        let screen: usize = self.capture.symbols_for(SCREEN_BITS);
        Size { dimension, length: wanted.min(self.known()), screen, carried: dimension, words: 1 }
    }

    fn is_sampled(&self) -> bool {
        self.size().length < self.known() || self.capture.len() > LONGEST_STRETCH
    }

    /// Tells whether it is proved, or missed less often than the odds allow, that no state needs fewer than so
    /// many changes.
    pub fn is_nearest(&self, changes: usize) -> bool {
        // Two outputs that differ do so in any L symbols in a row. So another state needs at least `apart - changes`.
        let apart: usize = self.known().checked_div(self.polynomial.degree()).unwrap_or(usize::MAX);
        let is_proved: bool = self.capture.unknown.is_empty() && 2 * changes <= apart;
        // The judge may have refused a nearer state, such as the zero that padding favours.
        let nearest_seen =
            self.sample.as_ref().and_then(|sample| sample.judged).filter(|_| !self.is_sampled());
        let is_likely =
            self.draws > 0 && self.unfixed == 0 && self.steps_to_nearest(changes) == 0.0;
        is_proved
            || is_likely
                && nearest_seen.is_none_or(|seen| seen >= changes)
                && changes <= self.weight
    }

    /// Tells whether no draw is left that could find a state which is accepted, and nearer than one with so many
    /// changes.
    pub fn is_settled(&self, changes: Option<usize>) -> bool {
        match changes {
            Some(changes) => self.is_nearest(changes),
            None => self.steps_to_nearest(self.unaccepted(self.known())) == 0.0 && self.draws > 0,
        }
    }

    /// Returns about the steps after which [`is_nearest`](Self::is_nearest) will hold, if no nearer state shows.
    pub fn steps_to_nearest(&self, changes: usize) -> f64 {
        let Some(sample) = &self.sample else { return f64::INFINITY };
        let Some(fewer) = changes.checked_sub(1) else { return 0.0 };
        let size: Size = sample.search.size;
        let chance: f64 = self.chance(sample, fewer);
        // A sample may hold more than its share of a state's errors, so each counts for little.
        let most: f64 = if self.is_sampled() { 1.0 } else { f64::INFINITY };
        let samples = self.earlier.iter().chain([&sample.fair_draws]);
        let expected_finds: f64 = samples.map(|&draws| most.min(draws as f64 * chance)).sum();
        let missing: f64 = MARGIN * libm::log(ODDS) - expected_finds;
        if missing > 0.0 {
            2.0 * missing / chance * size.price(self.capture.gf).work as f64
        } else {
            0.0
        }
    }

    /// Returns the chance that a fair draw from a sample finds a state with so many changes in the whole word.
    fn chance(&self, sample: &Sample<'_>, changes: usize) -> f64 {
        let share: u64 = changes as u64 * sample.positions.len() as u64;
        sample.search.chance(share.div_ceil(self.known().max(1) as u64) as usize)
    }

    /// Returns the fewest changes among so many symbols that chance would explain.
    fn unaccepted(&self, symbols: usize) -> usize {
        let length: usize = self.polynomial.degree();
        let accepts = |changes| chance::accepts_state(self.capture.q(), symbols, length, changes);
        first_with(1..symbols, |changes| !accepts(changes))
    }

    /// Makes one draw, and shows the judge a state that is nearer than any before. `changes` are those of the
    /// best state so far. If the nearest state `may_mislead`, as with padding, some draws are in short stretches.
    pub fn step(
        &mut self,
        changes: Option<usize>,
        may_mislead: bool,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let price = self.size().price(self.capture.gf);
        if price.work > DEAREST_DRAW || 2 * price.memory > meter.memory {
            return self.try_window(judge, meter);
        }
        let before: u64 = meter.spent();
        let to_beat = || changes.unwrap_or_else(|| self.unaccepted(self.known()));
        if STEPS_FOR_A_LOCAL_ONE * self.on_stretches < self.on_samples
            && (may_mislead || self.steps_to_nearest(to_beat()) > LITTLE_HOPE)
        {
            self.try_stretch(judge, meter)?;
            self.on_stretches += meter.spent() - before;
            return Ok(());
        }
        if let Some(sample) = self.sample.take() {
            self.sample = self.keep_or_retire(sample, changes)?;
        }
        let mut sample: Sample<'a> = match self.sample.take() {
            Some(sample) => sample,
            None => {
                let len: usize = LONGEST_STRETCH.max(2 * self.size().length);
                self.new_sample(len, changes.filter(|_| !self.is_sampled()), meter)?
            }
        };
        let drawn: Result<(), Stop> = self.draw(&mut sample, judge, meter);
        self.sample = Some(sample);
        self.on_samples += meter.spent() - before;
        drawn
    }

    /// Shows the judge the nearest state of a short stretch, if chance does not explain it there.
    fn try_stretch(&mut self, judge: &mut dyn Judge, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let Size { dimension, screen, .. } = self.size();
        let mut sample: Sample<'a> = self.new_sample(2 * dimension + screen, None, meter)?;
        for _ in 0..DRAWS_A_STRETCH {
            sample.search.draw(&mut [], meter)?;
        }
        match sample.search.distance(0) {
            Some(_) => self.show(sample.search.carried(0).collect(), sample.start, judge, meter),
            None => Ok(()),
        }
    }

    /// Returns a sample unless a new one would tell more.
    fn keep_or_retire(
        &mut self,
        sample: Sample<'a>,
        changes: Option<usize>,
    ) -> Result<Option<Sample<'a>>, Stop> {
        let chance: f64 = changes.map_or(0.0, |changes| self.chance(&sample, changes));
        let is_used_up: bool =
            sample.fair_draws >= DRAWS_A_SAMPLE || sample.fair_draws as f64 * chance >= 1.0;
        if !self.is_sampled() || !is_used_up {
            return Ok(Some(sample));
        }
        reserve(&mut self.earlier, 1)?;
        self.earlier.push(sample.fair_draws);
        Ok(None)
    }

    /// Returns a sample of a stretch of at most `len` symbols, around a known one at random. If it is the whole word,
    /// `changes` are those of the best state so far.
    fn new_sample(
        &mut self,
        len: usize,
        changes: Option<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<Sample<'a>, Stop> {
        let capture: Capture<'a> = self.capture;
        let len: usize = len.min(capture.len() - self.freed);
        let mut size: Size = self.size();
        size.length = size.length.min(len);
        let middle: usize = capture.nth_known(self.dice.below(capture.known() as u32) as usize);
        let start: usize = middle.saturating_sub(len / 2).clamp(self.freed, capture.len() - len);
        meter.check_memory(size.price(capture.gf).memory + 16 * len as u64)?;
        meter.spend(3 * len as u64 + (size.length * (size.dimension + 8)) as u64)?;

        let mut positions: Vec<usize> = collect(start..start + len)?;
        positions.retain(|&position| capture.is_known(position));
        size.length = size.length.min(positions.len());
        (0..size.length).for_each(|turn| _ = self.dice.draw(&mut positions, turn));
        positions.truncate(size.length);
        positions.shrink_to_fit();

        let offsets = positions.iter().map(|position| position - start);
        let mut search =
            SetSearch::new(capture.gf, size, &self.polynomial, offsets, &mut self.dice, meter)?;
        // The best state so far passes this bar too, since its neighbours are worth a try.
        let bar: usize =
            changes.map_or_else(|| self.unaccepted(size.length), |changes| changes + 1);
        search.add_word(positions.iter().map(|&position| capture.symbols[position]), bar)?;
        Ok(Sample { search, start, positions, trusted: None, fair_draws: 0, judged: changes })
    }

    fn draw(
        &mut self,
        sample: &mut Sample<'a>,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let length: usize = self.polynomial.degree();
        let mut preferred: Vec<u32> = Vec::new();
        let fair_steps: u64 = sample.fair_draws * sample.search.size.price(self.capture.gf).work;
        if self.draws % 2 == 1 && fair_steps >= STEPS_WITHOUT_CHECKS {
            let trusted: &[u32] = match &mut sample.trusted {
                Some(trusted) => trusted,
                none => none.insert(self.checks().by_trust(&sample.positions, meter)?),
            };
            // A small pool has the fewest errors, and a larger one gives more different draws.
            let pool: usize = length + self.dice.below(4 * length as u32 + 1) as usize;
            preferred = collect(trusted.iter().take(pool).copied())?;
        }
        let rank: usize = sample.search.draw(&mut preferred, meter)?;
        self.draws += 1;
        sample.fair_draws += u64::from(preferred.is_empty());
        if rank < length {
            self.unfixed = length - rank + self.capture.unknown_in(0..self.freed);
        } else if let Some(distance) = sample.search.distance(0)
            && sample.judged.is_none_or(|judged| distance < judged)
        {
            self.show(sample.search.carried(0).collect(), sample.start, judge, meter)?;
            sample.judged = Some(distance);
        }
        Ok(())
    }

    fn checks(&self) -> Checks<'a> {
        Checks::new(self.capture, &self.polynomial)
    }

    /// Shows the judge the mended symbols of the next window as a state.
    fn try_window(&mut self, judge: &mut dyn Judge, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let length: usize = self.polynomial.degree();
        let start: usize =
            self.freed + spread(self.draws as usize, self.capture.len() - self.freed - length);
        meter.spend(length as u64)?;
        if self.capture.unknown_in(start..start + length) == 0 {
            let checks = self.checks();
            let mut state: Vec<u32> = zeros(length as u64)?;
            for (cell, position) in state.iter_mut().zip(start..) {
                *cell = checks.mended(position, meter)?;
            }
            self.show(state, start, judge, meter)?;
        }
        self.draws += 1;
        Ok(())
    }

    fn show(
        &self,
        state: Vec<u32>,
        position: usize,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let gf = self.capture.gf;
        let mut register = Lfsr { polynomial: self.polynomial.try_clone()?, state };
        if self.may_shorten {
            let output: Vec<u32> = register.first(gf, 2 * register.length(), meter)?;
            register.polynomial = self.capture.engine().shortest(output.into_iter(), meter)?;
            register.state.truncate(register.polynomial.degree());
        }
        judge.judge(Survivor { length: register.length(), register, position, changes: 0 }, meter)
    }
}
