//! What some symbols show without any register: a bias, frames, or a change over time.
//!
//! Real captures have text, frames and padding, which a short repeating output matches far better than chance. The
//! yardstick for all of these is the length of a description, as a natural logarithm. The positions are sorted into
//! classes, by their phase modulo a small period and by the eighth of the word that they lie in. Each class is then
//! described as its commonest symbol with errors at a rate of its own, and each rate costs half a log n, after Rissanen.
//! This is applied to a capture, and also to the changes that a register leaves.

use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

const EIGHTHS: usize = 8;
/// Of each eighth, no more symbols are looked at. They stand for the rest.
const MOST_SYMBOLS: usize = 1 << 13;
/// The longest period of frames that is looked for.
pub const LONGEST_FRAME: usize = 64;
/// A period counts only where each of its phases has so many symbols.
const LEAST_REPEATS: usize = 4;
/// Symbols are counted by their remainder modulo this, which is exact up to GF(256).
const COUNTERS: usize = 256;
/// Steps to count a symbol, and to start a class.
const SYMBOL_STEPS: u64 = 2;
const CLASS_STEPS: u64 = 60;

/// The start of one eighth. A symbol that is not known is `None`.
#[derive(Debug)]
struct Piece {
    start: usize,
    symbols: Vec<Option<u32>>,
}

/// The symbols of a word, as far as they are looked at.
#[derive(Debug)]
pub struct Sample {
    pieces: Vec<Piece>,
    q: u32,
    /// The known symbols of the word, and how many of them each one here stands for.
    known: usize,
    weight: f64,
}

/// The lengths of the descriptions of one word.
#[derive(Clone, Copy, Debug)]
pub struct Descriptions {
    /// As one symbol with errors.
    pub even: f64,
    pub commonest: u32,
    /// By the phases of the best period, which may be 1.
    pub by_phase: f64,
    pub period: usize,
    /// Each eighth on its own, by its own best period.
    pub by_time: [f64; EIGHTHS],
}

impl Descriptions {
    /// Tells whether neither phase nor time shortens the description by this margin.
    pub fn is_even(&self, margin: f64) -> bool {
        self.shortest() + margin > self.even
    }

    pub fn shortest(&self) -> f64 {
        self.by_phase.min(self.by_time.iter().sum())
    }
}

impl Sample {
    /// Takes the symbols that `within` gives for a range of positions of a capture.
    fn new<I: Iterator<Item = u32>>(
        capture: &Capture<'_>,
        within: impl Fn(Range<usize>) -> I,
    ) -> Result<Self, Stop> {
        let mut pieces = Vec::new();
        for eighth in 0..EIGHTHS {
            let [start, end] = [eighth, eighth + 1]
                .map(|eighth| (eighth as u64 * capture.len() as u64 / EIGHTHS as u64) as usize);
            let positions = start..end.min(start + MOST_SYMBOLS);
            let mut all = within(positions.clone());
            let symbols = collect(
                positions.map(|position| all.next().filter(|_| capture.is_known(position))),
            )?;
            pieces.push(Piece { start, symbols });
        }
        let seen: usize = pieces.iter().map(|piece| piece.symbols.iter().flatten().count()).sum();
        let known = capture.known();
        Ok(Self { pieces, q: capture.q(), known, weight: known as f64 / seen.max(1) as f64 })
    }

    pub fn of_symbols(capture: &Capture<'_>) -> Result<Self, Stop> {
        Self::new(capture, |positions| capture.symbols[positions].iter().copied())
    }

    /// Takes the amounts of some changes, whose positions rise, and zeros between them.
    pub fn of_changes(capture: &Capture<'_>, changes: &[(usize, u32)]) -> Result<Self, Stop> {
        Self::new(capture, |positions| {
            let mut later = changes[changes.partition_point(|change| change.0 < positions.start)..]
                .iter()
                .peekable();
            positions.map(move |position| {
                later.next_if(|change| change.0 == position).map_or(0, |change| change.1)
            })
        })
    }

    /// Treats the two eighths with most nonzero symbols as unknown.
    pub fn leave_out_worst_quarter(&mut self) {
        let nonzero = |piece: &&mut Piece| {
            piece.symbols.iter().flatten().filter(|&&symbol| symbol != 0).count()
        };
        for _ in 0..2 {
            self.pieces
                .iter_mut()
                .max_by_key(nonzero)
                .into_iter()
                .for_each(|worst| worst.symbols.fill(None));
        }
    }

    /// Returns the descriptions with these periods, and with the period 1.
    pub fn describe(
        &self,
        periods: impl Iterator<Item = usize>,
        meter: &mut Meter<'_>,
    ) -> Result<Descriptions, Stop> {
        let (even, commonest) = (self.length(&self.pieces, 1), self.class(&self.pieces, 1, 0).0);
        let by_time = from_fn(|eighth| self.length(&self.pieces[eighth..=eighth], 1));
        let mut best = Descriptions { even, commonest, by_phase: even, period: 1, by_time };
        for period in periods.filter(|&period| period > 1 && self.repeats(&self.pieces, period)) {
            self.spend(1 + EIGHTHS, period, meter)?;
            let length = self.length(&self.pieces, period);
            if length < best.by_phase {
                (best.by_phase, best.period) = (length, period);
            }
            for (piece, least) in self.pieces.chunks(1).zip(&mut best.by_time) {
                if self.repeats(piece, period) {
                    *least = least.min(self.length(piece, period));
                }
            }
        }
        self.spend(1, 1, meter).map(|()| best)
    }

    /// Returns the repeating pattern that describes the word best, of those up to `longest`. It has the commonest symbol
    /// of each phase, and one rate of errors for all.
    pub fn likeliest_pattern(
        &self,
        longest: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<u32>, Stop> {
        let mut best = (f64::INFINITY, 1);
        for period in (1..=longest).take_while(|&period| self.repeats(&self.pieces, period)) {
            self.spend(1, period, meter)?;
            let classes = (0..period).map(|phase| self.class(&self.pieces, period, phase));
            let (agreeing, all) =
                classes.fold((0, 0), |sums, class| (sums.0 + class.1, sums.1 + class.2));
            let length = self.with_errors(agreeing, all) + period as f64 * libm::log(self.q.into());
            if length < best.0 {
                best = (length, period);
            }
        }
        collect((0..best.1).map(|phase| self.class(&self.pieces, best.1, phase).0))
    }

    fn repeats(&self, pieces: &[Piece], period: usize) -> bool {
        pieces.iter().map(|piece| piece.symbols.len()).sum::<usize>() >= LEAST_REPEATS * period
    }

    /// Counts the steps of two passes, with so many classes for each phase.
    fn spend(&self, classes: usize, period: usize, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let symbols: usize = self.pieces.iter().map(|piece| piece.symbols.len()).sum();
        Ok(meter
            .spend(2 * SYMBOL_STEPS * symbols as u64 + CLASS_STEPS * (classes * period) as u64)?)
    }

    /// Returns the length of the description of some pieces, by the phases of a period.
    fn length(&self, pieces: &[Piece], period: usize) -> f64 {
        let (symbol, rate) = (libm::log(self.q.into()), libm::log(self.known.max(2) as f64) / 2.0);
        let of_phase = |phase: usize| {
            let (commonest, agreeing, all) = self.class(pieces, period, phase);
            // What chance gives a sample would count many times over, so the parameters do too.
            let parameters = self.weight * (rate + if commonest == 0 { 0.0 } else { symbol });
            (self.with_errors(agreeing, all) + parameters)
                .min(self.weight * (all as f64 * symbol + rate))
        };
        (0..period).map(of_phase).sum()
    }

    /// Returns the length that the errors take, where so many of all symbols agree with what is expected.
    fn with_errors(&self, agreeing: usize, all: usize) -> f64 {
        let part = |count: usize, choices: u32| {
            count as f64 * libm::log(f64::from(choices) * all as f64 / count.max(1) as f64)
        };
        if all == 0 {
            0.0
        } else {
            self.weight * (part(agreeing, 1) + part(all - agreeing, self.q - 1))
        }
    }

    /// Returns the commonest symbol of one phase, how often it occurs there, and the known symbols there.
    fn class(&self, pieces: &[Piece], period: usize, phase: usize) -> (u32, usize, usize) {
        let symbols = pieces.iter().flat_map(|piece| {
            let first = (phase + period - piece.start % period) % period;
            piece.symbols.iter().skip(first).step_by(period).flatten().copied()
        });
        let mut counts = [(0u32, 0u32); COUNTERS];
        let counts = &mut counts[..COUNTERS.min(self.q as usize)];
        symbols.clone().for_each(|symbol| {
            let (count, latest) = &mut counts[symbol as usize % COUNTERS];
            (*count, *latest) = (*count + 1, symbol);
        });
        let all = counts.iter().map(|&(count, _)| count as usize).sum();
        let (count, commonest) =
            counts.iter().copied().rev().max_by_key(|&(count, _)| count).unwrap_or_default();
        let is_exact = self.q as usize <= COUNTERS;
        (
            commonest,
            if is_exact {
                count as usize
            } else {
                symbols.filter(|&symbol| symbol == commonest).count()
            },
            all,
        )
    }
}
