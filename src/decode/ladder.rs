//! Which searches over the divisors answer a question.
//!
//! Raising k from 0 gives each critical point in turn, and each raises the floor of the next search.
//! For one large k it can be far cheaper to come from the other end, and to lower the floor from the
//! codes of least dimension until one is within k. So that end gets a share of the work too.

use super::Period;
use super::divisors::{Divisors, Outcome, Quest};
use super::forecast::Odds;
use super::votes;
use crate::answer::{Found, Until};
use crate::field::Arithmetic;
use crate::meter::Meter;
use crate::polynomial::Factors;
use crate::simd::Cpu;
use crate::{Error, Known};
use alloc::vec::Vec;

/// The other end may take this part of what raising k takes.
const OTHER_END: f64 = 0.25;
/// Below so many steps a job is not worth an outlook.
const SHORT: f64 = 5e7;
/// Each further k is taken to cost this many times the last, however cheap the latest were.
const LEAST_GROWTH: f64 = 1.01;

/// `complexity` is that without errors.
pub fn run(
    cpu: Cpu,
    gf: &Arithmetic,
    symbols: &[u32],
    complexity: usize,
    until: Until,
    threads: usize,
    meter: &mut Meter<'_>,
) -> Result<Found, Error> {
    let (len, mut found) = (symbols.len(), Found::unchanged(complexity));
    let (most, target) = match until {
        Until::Changes(k) | Until::Spectrum(k) => (k.min(len), None),
        Until::Complexity(target) => (len, Some(target)),
    };
    let mut k = apart(len, &found);
    note(&found, k.min(most + 1) - 1, meter);
    if k > most || complexity <= target.unwrap_or(0) {
        return Ok(found);
    }
    let period = &Period::new(cpu, gf, symbols, Factors::new(cpu, gf, len, meter)?);
    let mut ladder = Ladder {
        period,
        divisors: Divisors::new(period, threads, meter.memory),
        odds: None,
        costs: Vec::new(),
        dimension: 0,
        spent_there: 0.0,
    };
    while k <= most && found.last().complexity() > target.unwrap_or(0) {
        let floor = len - target.unwrap_or(found.last().complexity() - 1);
        let forecast = ladder.divisors.forecast(k, floor, meter)?;
        let searching = forecast.total(period);
        let voting = votes::price(period).filter(|&steps| k == 1 && steps < searching);
        let rung = voting.unwrap_or(searching);
        // The forecast leaves out some of the arithmetic on a long period.
        if meter.spent() as f64 + rung + (len as f64) * (len as f64) > SHORT {
            if voting.is_some() && most == 1 {
                meter.expect(rung);
            } else {
                ladder.look_ahead(until, k, floor, meter)?;
            }
        }
        let outcome = if voting.is_some() {
            Outcome {
                best: Some(votes::best(period, meter)?).filter(|best| best.degree >= floor),
                next_k: 2,
            }
        } else {
            if let Until::Changes(_) = until
                && let Some(best) =
                    ladder.other_end(Quest { k: most, floor, fewest: k }, rung, meter)?
            {
                found.add(len - best.degree, best.changes);
                break;
            }
            ladder.divisors.search(Quest { k, floor, fewest: k }, forecast, meter)?
        };
        ladder.costs.push((k, meter.spent() as f64));
        if let Some(best) = outcome.best {
            found.add(len - best.degree, best.changes);
        }
        k = outcome.next_k.max(k + 1).max(apart(len, &found));
        if target.is_none() {
            note(&found, k.min(most + 1) - 1, meter);
        }
    }
    Ok(found)
}

/// No fewer changes lower the last complexity, L. The difference from a period that has less has a
/// complexity below 2L, and so among any 2L - 1 symbols one that is not zero.
fn apart(len: usize, found: &Found) -> usize {
    let last = found.last();
    len.div_ceil((2 * last.complexity()).max(2) - 1).saturating_sub(last.k()).max(last.k() + 1)
}

fn note(found: &Found, finished: usize, meter: &mut Meter<'_>) {
    meter.known = Some(Known {
        k: finished as u32,
        complexity: found.last().complexity() as u32,
        reach: None,
    });
}

struct Ladder<'a> {
    period: &'a Period<'a>,
    divisors: Divisors<'a>,
    odds: Option<Odds>,
    /// Each k so far, with the steps up to its end.
    costs: Vec<(usize, f64)>,
    /// The other end has ruled out all codes below this dimension, in so many steps.
    dimension: usize,
    spent_there: f64,
}

impl Ladder<'_> {
    /// Tries the codes of least dimension, as far as a share of the `rung` that is next allows.
    fn other_end(
        &mut self,
        quest: Quest,
        rung: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<super::divisors::Best>, Error> {
        let len = self.period.symbols.len();
        // Where codes have structure, a forecast can be far too high.
        let rung = if self.saw_structure() {
            rung.min(4.0 * meter.spent() as f64)
        } else {
            rung.min(meter.limit() as f64)
        };
        let share = OTHER_END * (meter.spent() as f64 - self.spent_there + rung);
        while quest.k > quest.fewest
            && len - self.dimension >= quest.floor
            && self.spent_there + WORTH_TRYING < share
        {
            let (before, dimension) =
                (meter.spent(), (self.dimension + self.dimension / 8).min(len - quest.floor));
            let forecast = self.divisors.forecast(quest.k, len - dimension, meter)?;
            let affordable = self.spent_there + forecast.total(self.period) <= share;
            let best = if affordable {
                self.divisors
                    .search(Quest { floor: len - dimension, ..quest }, forecast, meter)?
                    .best
            } else {
                None
            };
            self.spent_there += (meter.spent() - before) as f64;
            if best.is_some() || !affordable {
                return Ok(best);
            }
            self.dimension = dimension + 1;
        }
        Ok(None)
    }

    fn saw_structure(&self) -> bool {
        self.divisors.decoders.iter().any(|decoder| decoder.saw_structure)
    }

    /// Tells the meter what the rest is expected to take, from the search for `k` on.
    fn look_ahead(
        &mut self,
        until: Until,
        k: usize,
        floor: usize,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let (period, len) = (self.period, self.period.symbols.len());
        let odds = match &mut self.odds {
            Some(odds) => odds,
            none => none.insert(Odds::new(period, meter)?),
        };
        // The first k that is expected to reach a degree.
        let reaching = |degree: usize| {
            let mut ks = core::iter::successors(Some(k), |k| Some(k + 1 + k / 16));
            ks.find(|&k| k >= len || odds.likely_degree(period, k) >= degree)
                .unwrap_or(len)
                .min(len)
        };
        let (first, last) = match until {
            Until::Changes(most) => (most.min(len), most.min(len)),
            Until::Complexity(_) => (reaching(floor), reaching(floor)),
            Until::Spectrum(most) => (k, most.min(reaching(len - 1))),
        };
        let (mut steps, mut at) = (0.0, first);
        while at <= last && steps <= meter.limit() as f64 {
            let likely = if matches!(until, Until::Complexity(_)) {
                floor
            } else {
                floor.max(odds.likely_degree(period, at))
            };
            let stride = (1 + at / 4).min((last - at).max(1));
            // Since distances are remembered, a search repeats about half of the one before.
            steps += self.divisors.forecast(at, likely.min(len), meter)?.total(period)
                * stride.div_ceil(2) as f64;
            at += stride;
        }
        // The growth so far, over the last quarter of the k, stands in where the forecast cannot.
        if let Some(&(latest, spent)) = self.costs.last().filter(|_| self.saw_structure())
            && let Some(&(earlier, before)) =
                self.costs.iter().rfind(|cost| cost.0 + latest / 4 < latest)
        {
            let growth = libm::pow(spent / before, 1.0 / (latest - earlier) as f64);
            let ks = (last - latest.min(last)) as f64;
            steps = steps.min(spent * libm::pow(growth.max(LEAST_GROWTH), ks));
        }
        meter.expect(steps);
        Ok(())
    }
}

/// Steps below which the other end is not tried.
const WORTH_TRYING: f64 = 1e5;
