//! The rounds of a decoding, one for each k that could lower the complexity.
//!
//! Raising k from 0 gives each critical point in turn, and each point raises the degree that the next
//! round must beat.

use super::divisors::{Divisors, Outcome, Query};
use super::one_error;
use super::period::Period;
use super::strategy::pace::{Estimate, Pace};
use crate::CriticalPoint;
use crate::common::field::Arithmetic;
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::CycleFactors;
use crate::runtime::methods::tighten::{Prover, tighten};
use crate::runtime::work::{Bounds, Found, Meter, Stop, Until};

/// Answers a question about periods whose linear complexity is known, and records in `bounds` all that is proved on
/// the way.
pub fn answer(
    capture: &Capture<'_>,
    complexity: usize,
    until: Until,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<Found, Stop> {
    let rounds = Rounds::new(capture, complexity, until, bounds);
    if rounds.is_over() {
        return Ok(rounds.found);
    }
    // Factoring can take long itself, so the degrees of the factors give an estimate before it.
    let degrees = CycleFactors::degrees(capture.gf, capture.period(), meter)?;
    let factoring: f64 = degrees.steps(capture.gf);
    if factoring > LONG_FACTORING {
        let outline = &Period::new(capture, degrees)?;
        let divisors = &mut Divisors::new(outline, 1, meter.memory);
        let steps: f64 = rounds.estimate(outline, divisors, &mut Pace::new(outline), meter)?.hoped;
        meter.expect(factoring + steps);
    }
    let period = &Period::new(capture, CycleFactors::new(capture.gf, capture.period(), meter)?)?;
    rounds.run(period, &mut Divisors::new(period, capture.threads, meter.memory), meter, bounds)
}

/// Searches the codes of least dimension for a spread of k, as far as the meter's steps go.
pub fn prove_bounds(
    capture: &Capture<'_>,
    max_k: usize,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let factoring = CycleFactors::degrees(capture.gf, capture.period(), meter)?.steps(capture.gf);
    if factoring > meter.left() as f64 {
        return Ok(());
    }
    let period = &Period::new(capture, CycleFactors::new(capture.gf, capture.period(), meter)?)?;
    tighten(&mut Divisors::new(period, capture.threads, meter.memory), max_k, meter, bounds)
}

/// From so many steps of factoring on, the rounds are estimated before it.
const LONG_FACTORING: f64 = 1e8;

/// A round may take this many times what was hoped for it.
const OVERRUN: f64 = 4.0;

/// How far the rounds have come.
struct Rounds {
    until: Until,
    /// They end after this k, or at this complexity.
    most: usize,
    target: usize,
    /// The k of the next round.
    k: usize,
    found: Found,
}

impl Rounds {
    /// Returns the state before the first round. A spectrum goes on from where the bounds are exact.
    fn new(capture: &Capture<'_>, complexity: usize, until: Until, bounds: &mut Bounds) -> Self {
        let len: usize = capture.len();
        let most: usize = until.most_k().min(len);
        let target: usize = if let Until::Complexity(target) = until { target } else { 0 };
        let unchanged = Found::unchanged(complexity);
        let k: usize = next_possible_drop(capture.gf, capture.period(), unchanged.last());
        bounds.settle(0..=len.min(k - 1), complexity);
        let open: usize = bounds.first_open().unwrap_or(len + 1).min(most + 1);
        match bounds.spectrum(open - 1).filter(|_| matches!(until, Until::Spectrum(_))) {
            Some(found) => Self { until, most, target, k: open, found },
            None => Self { until, most, target, k, found: unchanged },
        }
    }

    fn is_over(&self) -> bool {
        self.k > self.most || self.found.last().complexity() <= self.target
    }

    /// Returns what the next round looks for.
    fn query(&self, period: &Period<'_>) -> Query {
        let wanted: usize = match self.until {
            Until::Complexity(target) => target,
            _ => self.found.last().complexity() - 1,
        };
        Query { k: self.k, min_degree: period.degree_for(wanted), min_changes: self.k }
    }

    /// Returns the steps that all remaining rounds are expected to take.
    fn estimate(
        &self,
        period: &Period<'_>,
        divisors: &mut Divisors<'_>,
        pace: &mut Pace<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Estimate, Stop> {
        let Estimate { hoped, forecast, by_next_round } =
            pace.estimate(divisors, self.until, self.query(period), meter)?;
        let one_pass: f64 =
            one_error::price(period).filter(|_| self.most == 1).unwrap_or(f64::INFINITY);
        Ok(Estimate { hoped: hoped.min(one_pass), forecast: forecast.min(one_pass), by_next_round })
    }

    fn run(
        mut self,
        period: &Period<'_>,
        divisors: &mut Divisors<'_>,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<Found, Stop> {
        let len: usize = period.symbols.len();
        let pace = &mut Pace::new(period);
        while !self.is_over() {
            meter.work_on(self.k);
            let outcome: Outcome = self.round(period, divisors, pace, meter, bounds)?;
            pace.finish_round(self.k, meter);
            if let Some(best) = outcome.best {
                self.found.add(period.complexity(best.degree), best.changes);
            }
            let last: CriticalPoint = self.found.last();
            let next_drop: usize = next_possible_drop(period.gf, len / period.count, last);
            self.k = outcome.next_k.max(self.k + 1).max(next_drop);
            match self.until {
                Until::Complexity(target) if last.complexity() > target => {
                    bounds.at_least(len.min(self.k - 1), target + 1);
                }
                Until::Complexity(_) => {}
                _ => bounds.settle(last.k()..=len.min(self.k - 1), last.complexity()),
            }
        }
        Ok(self.found)
    }

    fn round(
        &self,
        period: &Period<'_>,
        divisors: &mut Divisors<'_>,
        pace: &mut Pace<'_>,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<Outcome, Stop> {
        let query: Query = self.query(period);
        let forecast = divisors.forecast(query.k, query.min_degree, meter)?;
        let one_pass: Option<f64> = one_error::price(period)
            .filter(|&steps| query.k == 1 && steps < forecast.total(period));
        let steps: f64 = one_pass.unwrap_or(forecast.total(period));
        if pace.is_long(steps, meter) {
            let Estimate { hoped, forecast, by_next_round } =
                self.estimate(period, divisors, pace, meter)?;
            meter.expect(hoped);
            // The hopeful estimate rests on the pace so far. If this round breaks that pace, use the cautious
            // one. The last round is allowed more, since it brings the answer.
            let by_the_end: f64 = meter.spent() as f64 + hoped;
            let allowed: f64 = match by_next_round {
                Some(steps) if query.k < self.most => by_the_end.min(OVERRUN * steps),
                _ => meter.spent() as f64 + OVERRUN * hoped,
            };
            meter.fall_back_after(allowed, forecast);
        }
        if one_pass.is_some() {
            let best = Some(one_error::best(period, meter)?)
                .filter(|best| best.degree >= query.min_degree);
            return Ok(Outcome { best, next_k: 2 });
        }
        // A spectrum that has leapt over many k may well have fallen far, so it tries that end too.
        let far_k: Option<usize> = match self.until {
            Until::Changes(_) => Some(self.most).filter(|&most| most > query.k),
            _ => Some(query.k).filter(|&k| k > 2 * pace.last_finished() + 2),
        };
        if let Some(k) = far_k
            && let Some(best) =
                pace.other_end(divisors, Query { k, ..query }, steps, meter, bounds)?
        {
            return Ok(Outcome { best: Some(best), next_k: k + 1 });
        }
        divisors.search(query, forecast, meter)
    }
}

impl Prover for Divisors<'_> {
    fn cost(&mut self, k: usize, bound: usize, meter: &mut Meter<'_>) -> Result<f64, Stop> {
        Ok(self.forecast(k, self.period.degree_for(bound), meter)?.total(self.period))
    }

    fn search(
        &mut self,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(), Stop> {
        let period = self.period;
        let len: usize = period.symbols.len();
        let query = Query {
            k,
            min_degree: period.degree_for(bound),
            min_changes: bounds.needed_for(bound),
        };
        let forecast = self.forecast(k, query.min_degree, meter)?;
        if let Some(best) = Divisors::search(self, query, forecast, meter)?.best {
            let point = CriticalPoint::new(best.changes.len(), period.complexity(best.degree));
            let next_drop: usize = next_possible_drop(period.gf, len / period.count, point);
            bounds.settle(point.k()..=k.max(len.min(next_drop - 1)), point.complexity());
            bounds.at_least(point.k() - 1, point.complexity() + 1);
        } else {
            bounds.at_least(k, bound + 1);
        }
        Ok(())
    }
}

/// Returns a k below which no changes can lower the complexity L of a critical point.
///
/// The changed period differs from any of lower complexity by a period that is not zero, and that has
/// many nonzero symbols. In general its complexity is below 2L, so one of any 2L - 1 symbols is not
/// zero. At period p^n in characteristic p the codes are nested, so its complexity is exactly L. By
/// Massey, Costello and Justesen, it then has at least as many terms as `(x - 1)^(N - L)`. That is the
/// product of the base-p digits of N - L, plus one each. Of several periods, all that holds for one at least.
fn next_possible_drop(gf: &Arithmetic, len: usize, point: CriticalPoint) -> usize {
    let p = gf.field.characteristic() as usize;
    let distance: usize = if p.pow(len.ilog(p)) == len {
        (0..len.ilog(p)).map(|place| (len - point.complexity()) / p.pow(place) % p + 1).product()
    } else {
        len.div_ceil((2 * point.complexity()).max(2) - 1)
    };
    distance.saturating_sub(point.k()).max(point.k() + 1)
}
