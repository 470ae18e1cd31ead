//! The rounds of a decoding, one for each k that could lower the complexity.
//!
//! Raising k from 0 gives each critical point in turn, and each point raises the degree that the next
//! round must beat.

use super::divisors::{Divisors, Outcome, Query};
use super::one_error;
use super::period::Period;
use super::strategy::pace::Pace;
use crate::answer::{Bounds, Found, Until};
use crate::field::Arithmetic;
use crate::meter::Meter;
use crate::polynomial::CycleFactors;
use crate::simd::Cpu;
use crate::{CriticalPoint, Error};

/// A period to decode.
pub struct Decoding<'a> {
    pub cpu: Cpu,
    pub threads: usize,
    pub gf: &'a Arithmetic,
    pub symbols: &'a [u32],
    /// The linear complexity without errors.
    pub complexity: usize,
}

impl Decoding<'_> {
    /// Answers a question, and records in `bounds` all that is proved on the way.
    pub fn run(
        &self,
        until: Until,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<Found, Error> {
        let (len, mut found) = (self.symbols.len(), Found::unchanged(self.complexity));
        let (most, target) = match until {
            Until::Changes(k) | Until::Spectrum(k) => (k.min(len), None),
            Until::Complexity(target) => (len, Some(target)),
        };
        let mut k: usize = next_possible_drop(len, found.last());
        bounds.settle(0..=most.min(k - 1), self.complexity);
        if k > most || self.complexity <= target.unwrap_or(0) {
            return Ok(found);
        }
        let factors = CycleFactors::new(self.cpu, self.gf, len, meter)?;
        let period = &Period::new(self.cpu, self.gf, self.symbols, factors);
        let (divisors, mut pace) =
            (&mut Divisors::new(period, self.threads, meter.memory), Pace::new(period));
        while k <= most && found.last().complexity() > target.unwrap_or(0) {
            let min_degree: usize = len - target.unwrap_or(found.last().complexity() - 1);
            let query = Query { k, min_degree, min_changes: k };
            let forecast = divisors.forecast(k, min_degree, meter)?;
            let one_pass: Option<f64> =
                one_error::price(period).filter(|&steps| k == 1 && steps < forecast.total(period));
            let round: f64 = one_pass.unwrap_or(forecast.total(period));
            if pace.is_long(round, meter) {
                let is_last: bool = one_pass.is_some() && most == 1;
                let steps =
                    if is_last { round } else { pace.estimate(divisors, until, query, meter)? };
                meter.expect(steps);
            }
            let outcome: Outcome = if one_pass.is_some() {
                let best =
                    Some(one_error::best(period, meter)?).filter(|best| best.degree >= min_degree);
                Outcome { best, next_k: 2 }
            } else if matches!(until, Until::Changes(_))
                && let Some(best) =
                    pace.other_end(divisors, Query { k: most, ..query }, round, meter)?
            {
                Outcome { best: Some(best), next_k: most + 1 }
            } else {
                divisors.search(query, forecast, meter)?
            };
            pace.finish_round(k, meter);
            if let Some(best) = outcome.best {
                found.add(len - best.degree, best.changes);
            }
            let last: CriticalPoint = found.last();
            k = outcome.next_k.max(k + 1).max(next_possible_drop(len, last));
            if target.is_none() {
                bounds.settle(last.k()..=most.min(k - 1), last.complexity());
            }
        }
        Ok(found)
    }
}

/// Returns a k below which no changes can lower the complexity L of a critical point.
///
/// The difference from a period of lower complexity has a complexity below 2L. So among any 2L - 1
/// of its symbols, one is not zero.
fn next_possible_drop(len: usize, point: CriticalPoint) -> usize {
    let distance: usize = len.div_ceil((2 * point.complexity()).max(2) - 1);
    distance.saturating_sub(point.k()).max(point.k() + 1)
}
