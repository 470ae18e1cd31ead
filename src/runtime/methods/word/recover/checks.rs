//! What a polynomial's own recurrence says about the errors in a word, without any state.
//!
//! Wherever the recurrence is laid on the word it is a *check*, which the true output passes. In characteristic r
//! so is the polynomial's r-th power, which has as few terms. Meier and Staffelbach saw that a symbol which
//! passes many checks is seldom wrong.

use crate::common::memory::{collect, reserve, zeros};
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;
use core::iter::successors;
use core::ops::RangeInclusive;

/// A check of more terms fails by some error too often to tell anything.
const MOST_TERMS: usize = 12;
/// A check that is passed counts as much as q - 1 that are failed, since that is how rare it is by chance. In a
/// large field it counts as so many.
const MOST_CREDIT: u32 = 8;
/// Steps for one term of one check.
const TERM_STEPS: u64 = 3;
/// So many stretches are searched for a shorter recurrence.
const LOOKED_INTO: usize = 8;

/// The power and the coefficient of each term of a check that is not zero, the powers rising.
type Check = Vec<(usize, u32)>;

fn plain_check(polynomial: &Poly) -> Check {
    polynomial.terms().iter().copied().enumerate().filter(|&(_, term)| term != 0).collect()
}

/// Returns the sum of the check that starts at a position, which is zero if it is passed. There is none if it passes
/// the end of the word, or has an unknown symbol.
fn sum(capture: &Capture<'_>, check: &Check, start: usize) -> Option<u32> {
    check.iter().try_fold(0, |sum, &(power, coefficient)| {
        let at: usize = start + power;
        let symbol: u32 = *capture.symbols.get(at).filter(|_| capture.is_known(at))?;
        let gf = capture.gf;
        Some(if capture.q() == 2 { sum ^ symbol } else { gf.add_product(sum, coefficient, symbol) })
    })
}

/// The checks of a polynomial and of those of its powers that fit a word. One of many terms gives none.
pub struct Checks<'a> {
    capture: Capture<'a>,
    all: Vec<Check>,
}

impl<'a> Checks<'a> {
    pub fn new(capture: Capture<'a>, polynomial: &Poly) -> Self {
        let gf = capture.gf;
        let r: u32 = gf.field.characteristic();
        let raise = |&(power, coefficient): &(usize, u32)| {
            // In a prime field every element is its own r-th power.
            let factors: u32 = if gf.field.is_prime() { 1 } else { r };
            let raised: u32 = (0..factors).fold(1, |product, _| gf.mul(product, coefficient));
            (power.saturating_mul(r as usize), raised)
        };
        let is_sparse: bool =
            polynomial.terms().iter().filter(|&&term| term != 0).count() <= MOST_TERMS;
        let first: Option<Check> = is_sparse.then(|| plain_check(polynomial));
        let powers = successors(first, |check| Some(check.iter().map(raise).collect()));
        let fits = |check: &Check| (1..capture.len()).contains(&check[check.len() - 1].0);
        Self { capture, all: powers.take_while(fits).collect() }
    }

    /// Returns the steps that [`through`](Self::through) takes.
    fn steps(&self) -> u64 {
        self.all.iter().map(|check| TERM_STEPS * check.len().pow(2) as u64).sum()
    }

    /// Lists the checks that a position takes part in, each by its sum and by the coefficient at that position.
    fn through(&self, position: usize) -> impl Iterator<Item = (u32, u32)> {
        self.all.iter().flat_map(move |check| {
            check.iter().filter_map(move |&(power, coefficient)| {
                Some((sum(&self.capture, check, position.checked_sub(power)?)?, coefficient))
            })
        })
    }

    /// Returns the places in a list of positions, by falling trust in the symbol there. Without checks it is empty.
    pub fn by_trust(&self, positions: &[usize], meter: &mut Meter<'_>) -> Result<Vec<u32>, Stop> {
        if self.all.is_empty() {
            return Ok(Vec::new());
        }
        let credit = (self.capture.q() - 1).min(MOST_CREDIT) as i32;
        let mut scores: Vec<(i32, u32)> = zeros(positions.len() as u64)?;
        for (place, &position) in positions.iter().enumerate() {
            meter.spend(self.steps())?;
            let each = self.through(position).map(|(sum, _)| if sum == 0 { credit } else { -1 });
            scores[place] = (each.sum(), place as u32);
        }
        scores.sort_unstable_by_key(|&(score, place)| (-score, place));
        collect(scores.into_iter().map(|(_, place)| place))
    }

    /// Returns the symbol at a position, or the one that would pass more than half of its checks instead.
    pub fn mended(&self, position: usize, meter: &mut Meter<'_>) -> Result<u32, Stop> {
        meter.spend(1 + 2 * self.steps())?;
        let gf = self.capture.gf;
        let symbol: u32 = self.capture.symbols[position];
        let checks: Vec<(u32, u32)> = self.through(position).collect();
        let failed = checks.iter().filter(|&&(sum, _)| sum != 0);
        if 2 * failed.clone().count() <= checks.len() {
            return Ok(symbol);
        }
        let passed_with = |amount: u32| {
            checks.iter().filter(|&&(sum, factor)| gf.add_product(sum, factor, amount) == 0).count()
        };
        let mut amounts = failed.map(|&(sum, factor)| gf.mul(gf.neg(sum), gf.inverse(factor)));
        let amount: Option<u32> = amounts.find(|&amount| 2 * passed_with(amount) > checks.len());
        Ok(gf.add(symbol, amount.unwrap_or(0)))
    }
}

/// Returns a number of changes that every state needs: that of some failed checks which share no symbol.
pub fn least_changes(
    capture: &Capture<'_>,
    polynomial: &Poly,
    meter: &mut Meter<'_>,
) -> Result<usize, Stop> {
    let check: Check = plain_check(polynomial);
    let mut failed: usize = 0;
    let mut start: usize = 0;
    while start + polynomial.degree() < capture.len() {
        meter.spend(TERM_STEPS * check.len() as u64)?;
        if sum(capture, &check, start).is_some_and(|sum| sum != 0) {
            failed += 1;
            start += polynomial.degree();
        }
        start += 1;
    }
    Ok(failed)
}

/// The runs of a word in which one recurrence holds, each too long for chance.
#[derive(Debug)]
pub struct Stretches {
    pub polynomial: Poly,
    pub all: Vec<RangeInclusive<usize>>,
    /// What they explain, as a natural logarithm.
    pub explained: f64,
}

impl Stretches {
    pub fn new(
        capture: &Capture<'_>,
        polynomial: Poly,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (check, degree) = (plain_check(&polynomial), polynomial.degree());
        let symbol = libm::log(capture.q().into());
        // Naming the two ends of a stretch takes this much.
        let ends = 2.0 * libm::log(capture.len() as f64);
        let mut found = Self { polynomial, all: Vec::new(), explained: -(degree as f64) * symbol };
        let (mut first, mut passed) = (0, 0);
        for start in 0..=capture.len().saturating_sub(degree) {
            meter.spend(TERM_STEPS * check.len() as u64)?;
            match sum(capture, &check, start) {
                Some(0) => passed += 1,
                None if start + degree < capture.len() => {}
                _ => {
                    if passed as f64 * symbol > ends {
                        reserve(&mut found.all, 1)?;
                        found.all.push(first..=start - 1 + degree);
                        found.explained += passed as f64 * symbol - ends;
                    }
                    (first, passed) = (start + 1, 0);
                }
            }
        }
        Ok(found)
    }

    /// Returns the stretches of a shorter recurrence if they explain half as much, and else these. A long recurrence
    /// may reach across a lost symbol. Half of one of its stretches then shows the true one.
    pub fn shortened(self, capture: &Capture<'_>, meter: &mut Meter<'_>) -> Result<Self, Stop> {
        for stretch in self.all.iter().take(LOOKED_INTO) {
            let half = &capture.symbols[*stretch.start()..stretch.start().midpoint(*stretch.end())];
            let polynomial = capture.engine().shortest(half.iter().copied(), meter)?.without_x();
            if (1..self.polynomial.degree()).contains(&polynomial.degree()) {
                let shorter = Self::new(capture, polynomial, meter)?;
                if 2.0 * shorter.explained > self.explained {
                    return Ok(shorter);
                }
            }
        }
        Ok(self)
    }
}
