//! What a polynomial's own recurrence says about the errors in a word, without any state.
//!
//! Wherever the recurrence is laid on the word it is a *check*, which the true output passes. In characteristic r
//! so is the polynomial's r-th power, which has as few terms. Meier and Staffelbach saw that a symbol which
//! passes many checks is seldom wrong.

use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// A check of more terms fails by some error too often to tell anything.
const MOST_TERMS: usize = 12;
/// A check that is passed counts as much as q - 1 that are failed, since that is how rare it is by chance. In a
/// large field it counts as so many.
const MOST_CREDIT: u32 = 8;
/// Steps for one term of one check.
const TERM_STEPS: u64 = 3;

/// Returns the power and the coefficient of each term that is not zero.
fn terms(polynomial: &Poly) -> Vec<(usize, u32)> {
    polynomial.terms().iter().copied().enumerate().filter(|&(_, term)| term != 0).collect()
}

/// Tells whether the check that starts at a position is passed, unless it has an unknown symbol.
fn passes(capture: &Capture<'_>, check: &[(usize, u32)], start: usize) -> Option<bool> {
    let mut sum: u32 = 0;
    for &(power, coefficient) in check {
        if !capture.is_known(start + power) {
            return None;
        }
        let symbol: u32 = capture.symbols[start + power];
        sum = if capture.q() == 2 {
            sum ^ symbol
        } else {
            capture.gf.add_product(sum, coefficient, symbol)
        };
    }
    Some(sum == 0)
}

/// Returns the places in a list of positions, by falling trust in the symbol there. A polynomial of many terms
/// gives none.
pub fn by_trust(
    capture: &Capture<'_>,
    polynomial: &Poly,
    positions: &[usize],
    meter: &mut Meter<'_>,
) -> Result<Vec<u32>, Stop> {
    let mut check: Vec<(usize, u32)> = terms(polynomial);
    if check.len() > MOST_TERMS {
        return Ok(Vec::new());
    }
    let r: u32 = capture.gf.field.characteristic();
    let credit = (capture.q() - 1).min(MOST_CREDIT) as i32;
    let mut scores: Vec<(i32, u32)> = collect((0..positions.len() as u32).map(|place| (0, place)))?;
    let mut span: usize = polynomial.degree();
    while (1..capture.len()).contains(&span) {
        meter.spend(TERM_STEPS * (positions.len() * check.len().pow(2)) as u64)?;
        for ((score, _), &position) in scores.iter_mut().zip(positions) {
            let starts = check.iter().filter_map(|&(power, _)| position.checked_sub(power));
            let verdicts = starts
                .filter(|start| start + span < capture.len())
                .filter_map(|start| passes(capture, &check, start));
            *score += verdicts.map(|is_passed| if is_passed { credit } else { -1 }).sum::<i32>();
        }
        span = span.saturating_mul(r as usize);
        for (power, coefficient) in &mut check {
            *power = power.saturating_mul(r as usize);
            // In a prime field every element is its own r-th power.
            if !capture.gf.field.is_prime() {
                *coefficient = (0..r).fold(1, |product, _| capture.gf.mul(product, *coefficient));
            }
        }
    }
    scores.sort_unstable_by_key(|&(score, place)| (-score, place));
    collect(scores.into_iter().map(|(_, place)| place))
}

/// Returns a number of changes that every state needs: that of some failed checks which share no symbol.
pub fn least_changes(
    capture: &Capture<'_>,
    polynomial: &Poly,
    meter: &mut Meter<'_>,
) -> Result<usize, Stop> {
    let check: Vec<(usize, u32)> = terms(polynomial);
    let mut failed: usize = 0;
    let mut start: usize = 0;
    while start + polynomial.degree() < capture.len() {
        meter.spend(TERM_STEPS * check.len() as u64)?;
        if passes(capture, &check, start) == Some(false) {
            failed += 1;
            start += polynomial.degree();
        }
        start += 1;
    }
    Ok(failed)
}
