//! The best single change, where x^N - 1 has many factors and none repeats.
//!
//! A change at position j brings in the factor f exactly if `s / x^j` is a constant modulo f, and
//! that constant names the amount. So at each position the degrees of the factors are added up for each amount.

use super::code::Candidate;
use super::period::Period;
use crate::common::memory::{collect, reserve};
use crate::runtime::methods::polynomial::CycleFactor;
use crate::runtime::work::{Bounds, Meter, Stop};
use alloc::{vec, vec::Vec};

/// Returns the steps of [`settle`], unless a factor repeats.
pub fn price(period: &Period<'_>) -> Option<f64> {
    let steps = || 2.0 * period.symbols.len() as f64 * position_steps(period) as f64;
    (period.factors.multiplicity == 1).then(steps)
}

fn position_steps(period: &Period<'_>) -> u64 {
    let (long, short) = split(period);
    long.iter().map(|factor| 10 + period.gf.steps(factor.degree())).sum::<u64>()
        + short.len() as u64
}

/// Returns the factors that are not [`ShortResidue`], and those that are.
fn split<'a>(period: &'a Period<'_>) -> (&'a [CycleFactor], &'a [CycleFactor]) {
    let all = &period.factors.all;
    all.split_at(all.partition_point(|factor| period.gf.field.order() > 2 || factor.degree() >= 63))
}

/// A residue over GF(2) that fits one limb, with the factor that it is taken modulo.
#[derive(Clone, Copy)]
struct ShortResidue {
    value: u64,
    factor: u64,
}

impl ShortResidue {
    /// Multiplies by x, and adds a bit.
    #[inline(always)]
    fn shift(&mut self, bit: u64) {
        let value = self.value << 1 | bit;
        self.value = value.min(value ^ self.factor);
    }
}

/// Settles k = 1, by the change that brings in the greatest degree.
pub fn settle(period: &Period<'_>, meter: &mut Meter<'_>, bounds: &mut Bounds) -> Result<(), Stop> {
    let (gf, len, each) = (period.gf, period.symbols.len(), position_steps(period));
    let (long, short) = split(period);
    let bits =
        |terms: &[u32]| terms.iter().rev().fold(0, |high, &term| high << 1 | u64::from(term));
    let mut shorts: Vec<ShortResidue> = collect(
        short
            .iter()
            .map(|factor| ShortResidue { value: 0, factor: bits(factor.polynomial.terms()) }),
    )?;
    for &symbol in period.symbols.iter().rev() {
        meter.spend(shorts.len() as u64)?;
        shorts.iter_mut().for_each(|short| short.shift(symbol.into()));
    }
    let mut longs: Vec<Vec<u32>> = Vec::new();
    reserve(&mut longs, long.len())?;
    for factor in long {
        let residue =
            factor.polynomial.residue(gf, collect(period.symbols.iter().copied())?, meter)?;
        // The copy drops the room that the whole period took.
        longs.push(collect(residue.iter().copied())?);
    }
    let (mut best, mut gains) = (Candidate { degree: 0, changes: Vec::new() }, Vec::new());
    reserve(&mut gains, long.len() + 1)?;
    // Since x^N = 1, multiplying by x is dividing by x^(N - 1), and so on down.
    for position in (0..len).rev() {
        meter.spend(each)?;
        let mut ones = 0;
        for short in &mut shorts {
            short.shift(0);
            if short.value == 1 {
                ones += short.factor.ilog2() as usize;
            }
        }
        gains.clear();
        gains.push((1, ones));
        for (remainder, factor) in longs.iter_mut().zip(long) {
            factor.polynomial.shift_residue(gf, remainder);
            if remainder[0] != 0 && remainder[1..].iter().all(|&term| term == 0) {
                gains.push((gf.neg(remainder[0]), factor.degree()));
            }
        }
        gains.sort_unstable();
        for same in gains.chunk_by(|a, b| a.0 == b.0) {
            let degree = same.iter().map(|gain| gain.1).sum();
            if degree > best.degree {
                best = Candidate { degree, changes: vec![(position, same[0].0)] };
            }
        }
    }
    if !best.changes.is_empty() {
        bounds.record(period.complexity(best.degree), best.changes);
    }
    bounds.complete(1, period.complexity(0));
    Ok(())
}
