//! A near word among the outputs of one polynomial, which form a linear code, by information sets. After Prange, and
//! Lee and Brickell.
//!
//! A code of dimension L has a word for any values at L independent positions, its *information set*. A *draw*
//! takes such positions at random, and brings the code's basis to unit form on them. The word of the code that
//! agrees with a given one there is right if none of them is wrong. If one or two are, it lacks a multiple of
//! one or two rows, so the draw *tries* adding those. Each try is first weighed on a few positions, the
//! *screen*.
//!
//! Every find is a true word of the code. That none is nearer is only ever likely, and [`SetSearch::chance`] tells
//! how likely.

mod rows;

use super::dice::Dice;
use super::polynomial::Poly;
use super::register::Lfsr;
use crate::common::field::Arithmetic;
use crate::common::memory::{collect, zeros};
use crate::common::simd::{Copies, vectorised};
use crate::runtime::work::{Meter, Price, Stop, log_choose};
use alloc::vec::Vec;
use rows::Rows;

/// Up to this field, a draw tries every multiple of two rows. Beyond it, that would take far longer than the
/// elimination, and it tries only single rows.
const MOST_Q_FOR_PAIRS: u32 = 4;
/// Up to this field, a try takes every multiple of a row. Beyond it, it takes those that mend one of the first
/// so many positions, since any position that is right suggests the right one.
const MOST_MULTIPLES: u32 = 8;
/// A word passes the screen if it is within so many standard deviations of what is wanted there, and as many
/// below what a random word has.
const DEVIATIONS: f64 = 3.0;

/// The size of a search.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub dimension: usize,
    /// The positions that are weighed. They should come in random order, unless the screen has them all.
    pub length: usize,
    pub screen: usize,
    /// So many first symbols are only worked out, so that the caller can read a word's state there.
    pub carried: usize,
    /// How many words are to be decoded. They share each elimination.
    pub words: usize,
}

impl Size {
    /// Returns the limbs of the screen, of all weighed positions, and of a whole row.
    fn limbs(self, rows: Rows<'_>) -> [usize; 3] {
        let weighed: usize = self.length.div_ceil(rows.per_limb());
        let screen: usize = self.screen.div_ceil(rows.per_limb()).min(weighed);
        // A row has a limb even where there is no position, so that the basis can be cut into rows.
        let whole: usize = (weighed + self.carried.div_ceil(rows.per_limb())).max(1);
        [screen, weighed, whole]
    }

    /// Returns the memory of a search, and the steps of one draw.
    pub fn price(self, gf: &Arithmetic) -> Price {
        let rows = Rows::new(gf);
        let [screen, _, pitch] = self.limbs(rows);
        let dimension = self.dimension as u64;
        let words = self.words as u64;
        let multiples = u64::from((gf.field.order() - 1).min(MOST_MULTIPLES));
        let singles: u64 = dimension * multiples;
        let pairs: u64 =
            if gf.field.order() <= MOST_Q_FOR_PAIRS { singles * singles / 2 } else { 0 };
        // Over GF(2), half of the rows need nothing added.
        let additions: u64 = dimension * (dimension + words) / if rows.is_binary { 2 } else { 1 };
        let elimination: u64 = additions.saturating_mul(4 + rows.steps(pitch));
        let each_try: u64 =
            if rows.is_binary { 1 + screen as u64 / 2 } else { 100 + 4 * screen as u64 };
        let tries: u64 = (words * (2 * singles + pairs)).saturating_mul(each_try);
        Price {
            memory: 8 * pitch as u64 * (dimension + 2 * words + 1) + 4 * self.length as u64,
            work: elimination.saturating_add(tries).saturating_add(100 * (dimension + words)),
        }
    }
}

/// What is known of one of the words.
#[derive(Clone, Debug)]
struct Target {
    /// The latest word of the code, less this one.
    difference: Vec<u64>,
    /// The lightest such difference so far, once there is one below the bar.
    lightest: Option<Vec<u64>>,
    /// Only a difference of less than this weight is wanted.
    bar: usize,
}

#[derive(Debug)]
pub struct SetSearch<'a> {
    rows: Rows<'a>,
    pub size: Size,
    basis: Vec<u64>,
    targets: Vec<Target>,
    /// The weighed positions, as the latest draw left them.
    positions: Vec<u32>,
    /// Room for a difference plus one row.
    partial: Vec<u64>,
    dice: Dice,
}

impl<'a> SetSearch<'a> {
    /// Returns a search that weighs the outputs at these positions, and whose words are still to be
    /// [added](Self::add_word).
    pub fn new(
        gf: &'a Arithmetic,
        size: Size,
        polynomial: &Poly,
        positions: impl Iterator<Item = usize> + Clone,
        dice: &mut Dice,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let rows = Rows::new(gf);
        let [_, weighed, pitch] = size.limbs(rows);
        let len: usize = positions.clone().fold(size.carried, usize::max) + size.dimension;
        let impulse: Vec<u32> = Lfsr::impulse(polynomial)?.first(gf, len, meter)?;
        let mut basis: Vec<u64> = zeros(size.dimension as u64 * pitch as u64)?;
        for (shift, row) in basis.chunks_exact_mut(pitch).enumerate() {
            let (front, back) = row.split_at_mut(weighed);
            rows.fill(front, positions.clone().map(|position| impulse[shift + position]));
            rows.fill(back, impulse[shift..][..size.carried].iter().copied());
        }
        Ok(Self {
            rows,
            size,
            basis,
            targets: Vec::new(),
            positions: collect(0..size.length as u32)?,
            partial: zeros(pitch as u64)?,
            dice: Dice(dice.below(u32::MAX).into()),
        })
    }

    /// Adds a word to decode, by its symbols at the weighed positions. Only a word of the code that differs in
    /// fewer than `bar` of them is of interest.
    pub fn add_word(&mut self, symbols: impl Iterator<Item = u32>, bar: usize) -> Result<(), Stop> {
        let mut difference: Vec<u64> = zeros(self.partial.len() as u64)?;
        self.rows.fill(&mut difference, symbols.map(|symbol| self.rows.gf.neg(symbol)));
        self.targets.push(Target { difference, lightest: None, bar });
        Ok(())
    }

    /// Returns in how many weighed positions the nearest word so far differs from one of the words.
    pub fn distance(&self, word: usize) -> Option<usize> {
        self.targets[word].lightest.as_ref().map(|_| self.targets[word].bar)
    }

    /// Returns what to add to one of the words, at each weighed position, to get the nearest so far.
    pub fn changes(&self, word: usize) -> impl Iterator<Item = u32> {
        let lightest = self.targets[word].lightest.iter();
        lightest.flat_map(|row| (0..self.size.length).map(|at| self.rows.get(row, at)))
    }

    /// Returns the symbols of that nearest word at the carried positions.
    pub fn carried(&self, word: usize) -> impl Iterator<Item = u32> {
        let start: usize = self.size.length.next_multiple_of(self.rows.per_limb());
        let lightest = self.targets[word].lightest.iter();
        lightest.flat_map(move |row| {
            (start..start + self.size.carried).map(|at| self.rows.get(row, at))
        })
    }

    /// Returns the chance that a draw from all positions finds a given word with so many errors.
    pub fn chance(&self, errors: usize) -> f64 {
        let Size { length, dimension, .. } = self.size;
        let mended: usize = if self.rows.gf.field.order() <= MOST_Q_FOR_PAIRS { 2 } else { 1 };
        let right: usize = length.saturating_sub(errors);
        let wrong_ones =
            (0..=mended.min(errors).min(dimension)).filter(|wrong| dimension - wrong <= right);
        let ways = |wrong: usize| log_choose(errors, wrong) + log_choose(right, dimension - wrong);
        wrong_ones.map(|wrong| libm::exp(ways(wrong) - log_choose(length, dimension))).sum()
    }

    /// Makes one draw, which takes its positions among the `preferred` as far as they go. Returns the rank of
    /// the basis on the weighed positions. If that is less than the dimension, it tries nothing.
    #[inline(never)]
    pub fn draw(&mut self, preferred: &mut [u32], meter: &mut Meter<'_>) -> Result<usize, Stop> {
        let steps_a_row: u64 =
            self.size.price(self.rows.gf).work / (2 * self.size.dimension as u64).max(1);
        // The compiler needs AVX2 to add rows in vectors, and to count bits in one instruction.
        vectorised!(self.rows.gf.cpu, Copies::AUTOMATIC, 1, |_| {
            let rank: usize = self.eliminate(preferred, steps_a_row, meter)?;
            if rank == self.size.dimension {
                for word in 0..self.targets.len() {
                    self.try_rows(word, steps_a_row / self.size.words as u64, meter)?;
                }
            }
            Ok(rank)
        })
    }

    /// Brings the basis to unit form on new positions, and makes each difference zero there.
    #[inline(always)]
    fn eliminate(
        &mut self,
        preferred: &mut [u32],
        steps_a_row: u64,
        meter: &mut Meter<'_>,
    ) -> Result<usize, Stop> {
        let rows = self.rows;
        let pitch: usize = self.partial.len();
        let mut rank: usize = 0;
        for turn in 0..preferred.len() + self.positions.len() {
            if rank == self.size.dimension {
                break;
            }
            let at = match turn.checked_sub(preferred.len()) {
                None => self.dice.draw(preferred, turn),
                Some(turn) => self.dice.draw(&mut self.positions, turn),
            } as usize;
            let (done, rest) = self.basis.split_at_mut(rank * pitch);
            let Some(found) = rest.chunks_exact(pitch).position(|row| rows.get(row, at) != 0)
            else {
                meter.spend((self.size.dimension - rank) as u64)?;
                continue;
            };
            meter.spend(steps_a_row)?;
            let (pivot, later) = rest.split_at_mut(pitch);
            if found > 0 {
                pivot.swap_with_slice(&mut later[(found - 1) * pitch..][..pitch]);
            }
            rows.make_one(pivot, at);
            for part in [done, later] {
                for row in part.chunks_exact_mut(pitch) {
                    clear(rows, row, pivot, at);
                }
            }
            for target in &mut self.targets {
                clear(rows, &mut target.difference, pivot, at);
            }
            rank += 1;
        }
        Ok(rank)
    }

    /// Tries a word's difference with none, one or two rows added.
    #[inline(always)]
    fn try_rows(
        &mut self,
        word: usize,
        steps_a_row: u64,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let rows = self.rows;
        let q: u32 = rows.gf.field.order();
        let [screen, weighed, pitch] = self.size.limbs(rows);
        let target: &mut Target = &mut self.targets[word];
        let passing: usize = passing_weight(q, self.size, screen * rows.per_limb(), target.bar);
        let Target { difference, lightest, bar } = target;
        let mut tries = Tries { rows, screen, weighed, passing, bar, lightest };

        tries.weigh(difference, 0, difference, meter)?;
        tries.add_each(difference, &self.basis, meter)?;
        // A word that is one row from the best so far may hide behind positions that are seldom right.
        if let Some(lightest) = &tries.lightest {
            self.partial.copy_from_slice(lightest);
            tries.add_each(&self.partial, &self.basis, meter)?;
        }
        for (index, row) in self.basis.chunks_exact(pitch).enumerate() {
            meter.spend(steps_a_row)?;
            for factor in (1..q).take_while(|_| q <= MOST_Q_FOR_PAIRS) {
                self.partial.copy_from_slice(difference);
                rows.add_multiple(&mut self.partial, factor, row);
                tries.add_each(&self.partial, &self.basis[..index * pitch], meter)?;
            }
        }
        Ok(())
    }
}

/// Adds to a row the multiple of a pivot that makes it zero at a position, where the pivot is 1.
#[inline(always)]
fn clear(rows: Rows<'_>, row: &mut [u64], pivot: &[u64], at: usize) {
    let symbol: u32 = rows.get(row, at);
    rows.add_multiple(row, if rows.is_binary { symbol } else { rows.gf.neg(symbol) }, pivot);
}

/// Returns the most weight on a screen of so many positions with which a try is weighed in full.
fn passing_weight(q: u32, size: Size, screen: usize, bar: usize) -> usize {
    if screen >= size.length {
        return bar;
    }
    let bound = |share: f64, side: f64| {
        let mean: f64 = share * screen as f64;
        mean + side * DEVIATIONS * libm::sqrt(mean * (1.0 - share) + 1.0)
    };
    let wanted: f64 = bound((bar as f64 / size.length as f64).min(1.0), 1.0);
    wanted.min(bound(1.0 - 1.0 / f64::from(q), -1.0)) as usize
}

/// The tries for one word.
struct Tries<'a> {
    rows: Rows<'a>,
    /// The limbs of the screen, and of all weighed positions.
    screen: usize,
    weighed: usize,
    passing: usize,
    bar: &'a mut usize,
    lightest: &'a mut Option<Vec<u64>>,
}

impl Tries<'_> {
    /// Tries a difference with the multiples of each of some rows.
    #[inline(always)]
    fn add_each(
        &mut self,
        difference: &[u64],
        basis: &[u64],
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let rows = self.rows;
        let gf: &Arithmetic = rows.gf;
        let screened: &[u64] = &difference[..self.screen];
        for row in basis.chunks_exact(difference.len()) {
            if rows.is_binary {
                if rows.weight_with(screened, 1, row) <= self.passing {
                    self.weigh(difference, 1, row, meter)?;
                }
                continue;
            }
            let mut mendable =
                (0..self.screen * rows.per_limb()).filter(|&at| rows.get(row, at) != 0);
            for multiple in 1..gf.field.order().min(MOST_MULTIPLES + 1) {
                let factor: u32 = if gf.field.order() <= MOST_MULTIPLES {
                    multiple
                } else if let Some(at) = mendable.next() {
                    gf.mul(gf.neg(rows.get(difference, at)), gf.inverse(rows.get(row, at)))
                } else {
                    break;
                };
                if factor != 0 && rows.weight_with(screened, factor, row) <= self.passing {
                    self.weigh(difference, factor, row, meter)?;
                }
            }
        }
        Ok(())
    }

    /// Weighs a difference plus a multiple of a row in full, and keeps the sum if it is the lightest so far.
    #[inline(always)]
    fn weigh(
        &mut self,
        difference: &[u64],
        factor: u32,
        row: &[u64],
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        meter.spend(2 * self.rows.steps(self.weighed))?;
        let weight: usize = self.rows.weight_with(&difference[..self.weighed], factor, row);
        if weight < *self.bar {
            let mut sum: Vec<u64> = collect(difference.iter().copied())?;
            self.rows.add_multiple(&mut sum, factor, row);
            *self.bar = weight;
            *self.lightest = Some(sum);
        }
        Ok(())
    }
}
