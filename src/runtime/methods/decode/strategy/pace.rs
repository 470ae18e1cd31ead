//! The pace of a whole decoding: what the rest will take, and when to try from the other end.
//!
//! For one large k it can be far cheaper to start from the codes of least dimension, and to allow
//! larger ones until one is within k. So that end gets a share of the work too.

use crate::runtime::methods::decode::divisors::Divisors;
use crate::runtime::methods::decode::one_error;
use crate::runtime::methods::decode::period::Period;
use crate::runtime::work::{Bounds, Meter, Stop, Until, first_with, log_ball, log_choose};
use alloc::vec::Vec;

/// A search for the least complexity that `k` changes reach, if that is at most `bound`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Round {
    pub k: usize,
    pub bound: usize,
}

/// The other end may take this part of what raising k takes.
const OTHER_END: f64 = 0.25;
/// With a share of fewer steps than this, the other end is not tried.
const WORTH_TRYING: f64 = 1e5;
/// Below so many steps, a job that fits its turn is not worth an estimate.
const SHORT: f64 = 5e7;
/// Each further k is taken to cost at least this many times the last, however cheap the latest were.
const LEAST_GROWTH: f64 = 1.01;
/// A round may take this many times what was hoped for it.
const OVERRUN: f64 = 4.0;

#[derive(Default)]
pub struct Pace {
    /// Each k so far, with the steps up to its end.
    finished: Vec<(usize, f64)>,
    spent_at_other_end: f64,
}

impl Pace {
    /// Notes that the round for `k` has ended.
    pub fn finish_round(&mut self, k: usize, meter: &Meter<'_>) {
        self.finished.push((k, meter.spent() as f64));
    }

    /// Tells the meter what all remaining rounds are expected to take. The next is priced at so many `steps`.
    pub fn announce(
        &self,
        divisors: &mut Divisors<'_>,
        next: Round,
        steps: f64,
        until: Until,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        // That price leaves out some arithmetic, which is quadratic in the period.
        let len = divisors.period.symbols.len() as f64;
        if meter.spent() as f64 + steps + len * len <= SHORT.min(meter.limit() as f64) {
            return Ok(());
        }
        let cautious: f64 = forecast(divisors, next, until, meter)?;
        // Codes that have shown some structure are easier than random ones, so then the pace so far tells more.
        let by_pace: Option<f64> = self.extrapolate(last_k(divisors.period, next, until));
        let hoped: f64 = by_pace.filter(|_| divisors.saw_structure()).unwrap_or(cautious);
        let hoped: f64 = hoped.min(cautious);
        meter.expect(hoped);

        // If this round breaks that pace, use the cautious estimate. The last round is allowed more, since it
        // brings the answer.
        let spent = meter.spent() as f64;
        let allowed: f64 = match self.extrapolate(next.k) {
            Some(steps) if next.k < until.most_k() => (spent + hoped).min(OVERRUN * steps),
            _ => spent + OVERRUN * hoped,
        };
        meter.fall_back_after(allowed, cautious);
        Ok(())
    }

    /// Searches the codes of least dimension, as far as a share of the `next` round's steps allows. Tells whether
    /// that has made the round needless.
    pub fn try_other_end(
        &mut self,
        divisors: &mut Divisors<'_>,
        next: Round,
        steps: f64,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<bool, Stop> {
        let latest: usize = self.finished.last().map_or(0, |round| round.0);
        let k: usize = match bounds.until {
            Until::Changes(k) if k > next.k => k,
            // A spectrum that has leapt over many k may well have fallen far.
            Until::Spectrum(_) | Until::Complexity(_) if next.k > 2 * latest + 2 => next.k,
            _ => return Ok(false),
        };
        // Where codes have structure, a forecast can be far too high.
        let spent = meter.spent() as f64;
        let most: f64 =
            if divisors.saw_structure() { OVERRUN * spent } else { meter.limit() as f64 };
        let share: f64 = OTHER_END * (spent - self.spent_at_other_end + steps.min(most));
        while self.spent_at_other_end + WORTH_TRYING < share {
            let before: u64 = meter.spent();
            let least: usize = bounds.least(k);
            let forecast = divisors.forecast(k, (least + least / 8).min(next.bound), meter)?;
            let is_affordable = self.spent_at_other_end + forecast.total(divisors.period) <= share;
            let has_found: bool = is_affordable && divisors.settle(forecast, meter, bounds)?;
            self.spent_at_other_end += (meter.spent() - before) as f64;
            if has_found || bounds.least(k) > next.bound || !is_affordable {
                return Ok(is_affordable);
            }
        }
        Ok(false)
    }

    /// Estimates the steps up to `last` by how they grew over the last quarter of the rounds.
    fn extrapolate(&self, last: usize) -> Option<f64> {
        let &(latest, spent) = self.finished.last()?;
        let &(earlier, before) =
            self.finished.iter().rfind(|round| round.0 + latest / 4 < latest)?;
        let growth: f64 = libm::pow(spent / before, 1.0 / (latest - earlier) as f64);
        Some(spent * libm::pow(growth.max(LEAST_GROWTH), last.saturating_sub(latest) as f64))
    }
}

/// Returns the steps of all rounds from the `next` on, if the codes are like random ones. It counts no further than
/// a thousand times the work limit.
pub fn forecast(
    divisors: &mut Divisors<'_>,
    next: Round,
    until: Until,
    meter: &mut Meter<'_>,
) -> Result<f64, Stop> {
    let period: &Period<'_> = divisors.period;
    let last: usize = last_k(period, next, until);
    // Each round costs far more than the one before, so only a spectrum counts those before the last.
    let mut k: usize = if let Until::Spectrum(_) = until { next.k } else { last };
    let mut steps: f64 = 0.0;
    while k <= last && steps <= 1000.0 * meter.limit() as f64 {
        let bound: usize = match until {
            Until::Complexity(target) => target,
            Until::Changes(_) | Until::Spectrum(_) => next.bound.min(likely_complexity(period, k)),
        };
        let stride: usize = (1 + k / 4).min((last - k).max(1));
        // Since distances are remembered, a search repeats about half of the one before. Several periods
        // have no more distances than one, over as many times the k.
        let searches = stride.div_ceil(2 * period.count) as f64;
        steps += searches * divisors.forecast(k, bound, meter)?.total(period);
        k += stride;
    }
    Ok(steps.min(one_error::price(period).filter(|_| until.most_k() == 1).unwrap_or(steps)))
}

/// Returns the k at which the rounds are expected to end.
fn last_k(period: &Period<'_>, next: Round, until: Until) -> usize {
    let reaching = |target: usize| {
        first_with(next.k..period.symbols.len(), |k| likely_complexity(period, k) <= target)
    };
    match until {
        Until::Changes(k) => k,
        Until::Complexity(target) => reaching(target),
        Until::Spectrum(most) => most.min(reaching(1)),
    }
}

/// Returns the least dimension at which some code is expected within `k` changes of a random period.
fn likely_complexity(period: &Period<'_>, k: usize) -> usize {
    let q: u32 = period.gf.field.order();
    let own: usize = period.complexity(0);
    let within: f64 = log_ball(q, period.symbols.len(), k);
    // The divisors are counted as if they were the subsets of so many factors of equal degree.
    let factors = period.factors.all.len() * (period.factors.multiplicity + 1).ilog2() as usize;
    let dimension: usize = first_with(0..own, |dimension| {
        let codes: f64 = log_choose(factors, factors * dimension / own);
        codes + within >= period.degree_for(dimension) as f64 * libm::log(q.into())
    });
    // Few degrees may have a divisor, so take the largest factors that fit.
    let degree: usize = period.degree_for(dimension);
    let take = |sum: usize, added: usize| if sum + added <= degree { sum + added } else { sum };
    period.complexity((0..period.items()).map(|item| period.degree(item)).fold(0, take))
}
