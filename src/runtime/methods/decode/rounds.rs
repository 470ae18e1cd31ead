//! The rounds of a decoding, one for each k that could lower the complexity.
//!
//! Raising k from 0 gives each critical point in turn, and each point lowers the complexity that the next
//! round must beat.

use super::divisors::Divisors;
use super::one_error;
use super::period::Period;
use super::strategy::pace::{self, Pace, Round};
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::CycleFactors;
use crate::runtime::methods::tighten::tighten;
use crate::runtime::work::{Bounds, Meter, Stop, Until};

/// From so many steps of factoring on, the rounds are estimated before it.
const LONG_FACTORING: f64 = 1e8;

/// Narrows the bounds until they answer their question. They are exact at k = 0.
pub fn answer(
    capture: &Capture<'_>,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let Some(first) = next_round(capture, bounds) else { return Ok(()) };
    // Factoring can take long itself, so the degrees of the factors give an estimate before it.
    let degrees = CycleFactors::degrees(capture.gf, capture.period(), meter)?;
    let factoring: f64 = degrees.steps(capture.gf);
    if factoring > LONG_FACTORING {
        let outline = &Period::new(capture, degrees)?;
        let divisors = &mut Divisors::new(outline, 1, meter.memory);
        let rounds: f64 = pace::forecast(divisors, first, bounds.until, meter)?;
        meter.expect(factoring + rounds);
    }

    let period = &Period::new(capture, CycleFactors::new(capture.gf, capture.period(), meter)?)?;
    let divisors = &mut Divisors::new(period, capture.threads, meter.memory);
    let mut pace = Pace::default();
    while let Some(round) = next_round(capture, bounds) {
        meter.work_on(round.k);
        let forecast = divisors.forecast(round.k, round.bound, meter)?;
        let one_pass: Option<f64> = one_error::price(period)
            .filter(|&steps| round.k == 1 && steps < forecast.total(period));
        let steps: f64 = one_pass.unwrap_or(forecast.total(period));
        pace.announce(divisors, round, steps, bounds.until, meter)?;
        if one_pass.is_some() {
            one_error::settle(period, meter, bounds)?;
        } else if !pace.try_other_end(divisors, round, steps, meter, bounds)? {
            divisors.settle(forecast, meter, bounds)?;
        }
        pace.finish_round(round.k, meter);
    }
    Ok(())
}

/// Searches the codes of least dimension for a spread of k, as far as the meter's steps go.
pub fn prove_bounds(
    capture: &Capture<'_>,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let factoring = CycleFactors::degrees(capture.gf, capture.period(), meter)?.steps(capture.gf);
    if factoring > meter.left() as f64 {
        return Err(Stop::Unfinished);
    }
    let period = &Period::new(capture, CycleFactors::new(capture.gf, capture.period(), meter)?)?;
    tighten(&mut Divisors::new(period, capture.threads, meter.memory), meter, bounds)?;
    let corners = bounds.corners()?.into_iter();
    corners.for_each(|k| rule_out_near_drops(capture, k, bounds));
    bounds.answer().map(drop).ok_or(Stop::Unfinished)
}

/// Returns the next round, unless the question is answered.
fn next_round(capture: &Capture<'_>, bounds: &mut Bounds) -> Option<Round> {
    rule_out_near_drops(capture, bounds.first_open()? - 1, bounds);
    let bound: usize = match bounds.until {
        _ if bounds.answer().is_some() => return None,
        Until::Complexity(target) => target,
        Until::Changes(_) | Until::Spectrum(_) => bounds.most(bounds.first_open()?)? - 1,
    };
    Some(Round { k: bounds.needed_for(bound), bound })
}

/// If the complexity L at `k` is known, records how many changes it takes at least to lower it.
///
/// The changed period differs from any of lower complexity by a period that is not zero, and that has
/// many nonzero symbols. In general its complexity is below 2L, so one of any 2L - 1 symbols is not
/// zero. At period p^n in characteristic p the codes are nested, so its complexity is exactly L. By
/// Massey, Costello and Justesen, it then has at least as many terms as `(x - 1)^(N - L)`. That is the
/// product of the base-p digits of N - L, plus one each. Of several periods, all that holds for one at least.
fn rule_out_near_drops(capture: &Capture<'_>, k: usize, bounds: &mut Bounds) {
    let Some(&point) = bounds.reached(k).last().filter(|_| bounds.is_exact(k)) else { return };
    let len: usize = capture.period();
    let p = capture.gf.field.characteristic() as usize;
    let distance: usize = if p.pow(len.ilog(p)) == len {
        (0..len.ilog(p)).map(|place| (len - point.complexity()) / p.pow(place) % p + 1).product()
    } else {
        len.div_ceil((2 * point.complexity()).max(2) - 1)
    };
    if let Some(lower) = point.complexity().checked_sub(1) {
        bounds.complete(distance.saturating_sub(point.k() + 1), lower);
    }
}
