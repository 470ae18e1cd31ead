//! The pace of a whole decoding: what the rest will take, and when to try from the other end.
//!
//! For one large k it can be far cheaper to start from the codes of least dimension, and to allow
//! larger ones until one is within k. So that end gets a share of the work too.

use super::degrees::DivisorCounts;
use crate::runtime::methods::decode::code::Candidate;
use crate::runtime::methods::decode::divisors::{Divisors, Query};
use crate::runtime::methods::decode::period::Period;
use crate::runtime::work::{Bounds, Meter, Stop, Until};
use alloc::vec::Vec;

/// The other end may take this part of what raising k takes.
const OTHER_END: f64 = 0.25;
/// With a share of fewer steps than this, the other end is not tried.
const WORTH_TRYING: f64 = 1e5;
/// Below so many steps, a job is not worth an estimate.
const SHORT: f64 = 5e7;
/// Each further k is taken to cost at least this many times the last, however cheap the latest were.
const LEAST_GROWTH: f64 = 1.01;

/// The steps of the remaining rounds.
pub struct Estimate {
    /// As the pace so far suggests, if the codes have shown a structure that makes them easy.
    pub hoped: f64,
    /// As for random codes.
    pub forecast: f64,
    /// The steps in all by the end of the next round, if the pace so far holds.
    pub by_next_round: Option<f64>,
}

pub struct Pace<'a> {
    period: &'a Period<'a>,
    counts: Option<DivisorCounts>,
    /// Each k so far, with the steps up to its end.
    finished: Vec<(usize, f64)>,
    spent_at_other_end: f64,
}

impl<'a> Pace<'a> {
    pub fn new(period: &'a Period<'a>) -> Self {
        Self { period, counts: None, finished: Vec::new(), spent_at_other_end: 0.0 }
    }

    /// Notes that the round for `k` has ended.
    pub fn finish_round(&mut self, k: usize, meter: &Meter<'_>) {
        self.finished.push((k, meter.spent() as f64));
    }

    /// Returns the k of the last round that has ended, or 0 before the first.
    pub fn last_finished(&self) -> usize {
        self.finished.last().map_or(0, |round| round.0)
    }

    /// Tells whether a job whose next round takes so many steps is long enough to estimate. The
    /// forecast leaves out some arithmetic, which is quadratic in the period.
    pub fn is_long(&self, round: f64, meter: &Meter<'_>) -> bool {
        let len = self.period.symbols.len() as f64;
        meter.spent() as f64 + round + len * len > SHORT
    }

    /// Searches the codes of least dimension, as far as a share of the next `round`'s steps allows.
    /// What it returns answers the query exactly.
    pub fn other_end(
        &mut self,
        divisors: &mut Divisors<'_>,
        query: Query,
        round: f64,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<Option<Candidate>, Stop> {
        let wanted: usize = self.period.complexity(query.min_degree);
        // Where codes have structure, a forecast can be far too high.
        let most: f64 =
            if saw_structure(divisors) { 4.0 * meter.spent() as f64 } else { meter.limit() as f64 };
        let share: f64 =
            OTHER_END * (meter.spent() as f64 - self.spent_at_other_end + round.min(most));
        while let least = bounds.least(query.k)
            && least <= wanted
            && self.spent_at_other_end + WORTH_TRYING < share
        {
            let before: u64 = meter.spent();
            let dimension: usize = (least + least / 8).min(wanted);
            let min_degree: usize = self.period.degree_for(dimension);
            let forecast = divisors.forecast(query.k, min_degree, meter)?;
            let affordable: bool = self.spent_at_other_end + forecast.total(self.period) <= share;
            let best: Option<Candidate> = if affordable {
                divisors.search(Query { min_degree, ..query }, forecast, meter)?.best
            } else {
                None
            };
            self.spent_at_other_end += (meter.spent() - before) as f64;
            if best.is_some() || !affordable {
                return Ok(best);
            }
            bounds.at_least(query.k, dimension + 1);
        }
        Ok(None)
    }

    /// Estimates the steps of all rounds from the one for `next` on. It stops at a thousand times the
    /// work limit.
    pub fn estimate(
        &mut self,
        divisors: &mut Divisors<'_>,
        until: Until,
        next: Query,
        meter: &mut Meter<'_>,
    ) -> Result<Estimate, Stop> {
        let (period, len, Query { k, min_degree, .. }) =
            (self.period, self.period.symbols.len(), next);
        let counts: &DivisorCounts = match &mut self.counts {
            Some(counts) => counts,
            none => none.insert(DivisorCounts::new(period, meter)?),
        };
        let first_k_to_reach = |degree: usize| {
            let mut ks = core::iter::successors(Some(k), |k| Some(k + 1 + k / 16));
            ks.find(|&k| k >= len || counts.likely_degree(period, k) >= degree)
                .unwrap_or(len)
                .min(len)
        };
        let (first, last) = match until {
            Until::Changes(most) => (most.min(len), most.min(len)),
            Until::Complexity(_) => (first_k_to_reach(min_degree), first_k_to_reach(min_degree)),
            Until::Spectrum(most) => (k, most.min(first_k_to_reach(period.degree_for(1)))),
        };
        let (mut steps, mut at) = (0.0, first);
        while at <= last && steps <= 1000.0 * meter.limit() as f64 {
            let likely: usize = match until {
                Until::Complexity(_) => min_degree,
                _ => min_degree.max(counts.likely_degree(period, at)),
            };
            let stride: usize = (1 + at / 4).min((last - at).max(1));
            // Since distances are remembered, a search repeats about half of the one before. Several periods
            // have no more distances than one, over as many times the k.
            steps += divisors.forecast(at, likely.min(len), meter)?.total(period)
                * stride.div_ceil(2 * period.count) as f64;
            at += stride;
        }
        let by_growth: Option<f64> = self.extrapolate(last).filter(|_| saw_structure(divisors));
        Ok(Estimate {
            hoped: by_growth.map_or(steps, |by_growth| by_growth.min(steps)),
            forecast: steps,
            by_next_round: self.extrapolate(k),
        })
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

fn saw_structure(divisors: &Divisors<'_>) -> bool {
    divisors.decoders.iter().any(|decoder| decoder.saw_structure)
}
