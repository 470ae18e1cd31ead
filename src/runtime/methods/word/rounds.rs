//! The searches that answer a question exactly.
//!
//! One search finds every register within some k changes and up to some length. Its cost explodes
//! with both, so the one that is not asked about starts small, and is raised until the bounds on the
//! answer meet.

use super::finder::Finder;
use super::nearest::{Collector, Nearest};
use super::{chance, estimate};
use crate::runtime::methods::Capture;
use crate::runtime::work::{Bounds, Found, Meter, Stop, Until, furthest};

/// Steps for the estimates, which a search takes however short it is.
pub const SETUP_STEPS: u64 = 10_000;
/// Steps to choose a round.
const ROUND_STEPS: u64 = 2000;
/// Once the rounds have taken so many steps, the finder gets a turn before the next.
const FIND_AFTER: f64 = 2e5;
/// The finder may take this part of what the rounds are expected to take, or of the limit.
const FINDER_SHARE: f64 = 1.0 / 8.0;
/// It takes no more steps than this.
const MOST_FINDING: f64 = 1.5e8;
/// A round is priced at so many steps more for each register that chance would let it find. That keeps it
/// from leaping past the next drop where the input is only a few windows long, and such registers abound.
const OVERSHOOT_STEPS: f64 = 1e10;
/// A round goes straight to the search that is sure to be the last, if that costs at most so many
/// times as much. A shorter register is unlikely by then, so the rounds between would be wasted.
const LAST_ROUND: f64 = 30.0;

/// Answers a question about a capture whose linear complexity is known. All that is proved on the
/// way is recorded in `bounds`, even if the search is stopped.
pub fn answer(
    capture: &Capture<'_>,
    complexity: usize,
    until: Until,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<Found, Stop> {
    let until: Until = match until {
        Until::Changes(k) => Until::Changes(k.min(capture.len())),
        Until::Spectrum(k) => Until::Spectrum(k.min(capture.len())),
        Until::Complexity(_) => until,
    };
    // Only a spectrum can build on earlier bounds, since the changes behind them are not kept.
    let earlier: Bounds =
        if let Until::Spectrum(_) = until { bounds.clone() } else { Bounds::default() };
    let mut nearest = Nearest::new(until, earlier);
    nearest.bounds.settle(0..=0, complexity);
    let outcome: Result<(), Stop> = run_rounds(capture, until, &mut nearest, meter);
    bounds.merge(&nearest.bounds);
    if outcome.is_err() && !capture.is_period {
        bounds.reach = Some(estimate::reach(capture, bounds, meter.limit()));
    }
    if let (Err(_), Until::Complexity(target)) = (&outcome, until)
        && let Some(witness) = nearest.witness.take_if(|(point, _)| point.complexity() <= target)
        && bounds.reaching(target) == Some(witness.0.k())
    {
        bounds.witness = Some(witness);
    }
    outcome?;
    let mut found = Found::unchanged(complexity);
    match (until, nearest.witness) {
        (Until::Spectrum(most), _) => {
            return Ok(nearest.bounds.spectrum(most).expect("the rounds end when the bounds meet"));
        }
        (Until::Complexity(target), _) if complexity <= target => {}
        (_, Some((point, changes))) => found.add(point.complexity(), changes),
        (_, None) => {}
    }
    Ok(found)
}

fn run_rounds(
    capture: &Capture<'_>,
    until: Until,
    nearest: &mut Nearest,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let mut has_looked: bool = false;
    while let Some((k, bound)) = next_round(capture, until, &nearest.bounds) {
        let round: f64 = estimate::search(capture, k, bound);
        let rest: f64 = estimate::rest(capture, until, &nearest.bounds).max(round);
        if has_looked {
            meter.expect(rest);
        } else if meter.spent() as f64 + round > FIND_AFTER.min(FINDER_SHARE * meter.limit() as f64)
        {
            // A register that is found bounds the answer, and so tells what the rounds will really cost.
            let affordable: f64 = rest.min(meter.limit() as f64);
            let is_enough = |bounds: &Bounds| estimate::rest(capture, until, bounds) < affordable;
            let steps: f64 = (FINDER_SHARE * affordable).min(MOST_FINDING);
            look_for_a_register(capture, until, steps, is_enough, nearest, meter)?;
            has_looked = true;
            continue;
        }
        // This also ends a search that now expects too much, before it has set up the round.
        meter.spend(ROUND_STEPS)?;
        meter.work_on(k);
        nearest.search(capture, k, bound, meter)?;
    }
    Ok(())
}

/// Returns the k and the greatest length for the next search, unless the question is settled.
fn next_round(capture: &Capture<'_>, until: Until, bounds: &Bounds) -> Option<(usize, usize)> {
    let raise_k = |bound: usize, last: usize| {
        let by_chance = |k: usize| libm::exp(-chance::explained(capture, 2 * bound, k));
        let each: f64 = if capture.len() <= 8 * bound { OVERSHOOT_STEPS } else { 0.0 };
        let cost =
            |k: usize| estimate::search(capture, k, bound) + each * by_chance(k).min(f64::MAX);
        (raise(bounds.needed_for(bound), last, cost), bound)
    };
    match until {
        Until::Changes(k) => {
            let most: usize = bounds.most(k)?;
            let fewest: usize = bounds.reaching(most)?;
            if bounds.least(k) < most {
                let cost = |bound: usize| estimate::search(capture, k, bound);
                let bound: usize = raise(bounds.least(k), most - 1, cost);
                // One cell more also proves that the changes are the fewest, which spares a round.
                let spares_a_round =
                    bound + 1 == most && fewest > 0 && cost(most) <= 2.0 * cost(bound);
                Some((k, bound + usize::from(spares_a_round)))
            } else {
                (bounds.needed_for(most) < fewest).then(|| raise_k(most, fewest - 1))
            }
        }
        Until::Complexity(target) => match bounds.reaching(target) {
            Some(k) if bounds.needed_for(target) == k => {
                next_round(capture, Until::Changes(k), bounds)
            }
            Some(k) => Some(raise_k(target, k - 1)),
            None => Some(raise_k(target, capture.len())),
        },
        Until::Spectrum(most) => {
            let k: usize = bounds.first_open().filter(|&k| k <= most)?;
            let bound: usize = bounds.most(k)? - 1;
            Some(raise_k(bound, bounds.reaching(bound).map_or(most, |k| most.min(k - 1))))
        }
    }
}

/// Returns the next value to try, from `least` to `last`.
fn raise(least: usize, last: usize, cost: impl Fn(usize) -> f64) -> usize {
    let next: usize = furthest(least, last, &cost);
    if cost(last) <= LAST_ROUND * cost(next) { last } else { next }
}

/// Runs the finder for so many `steps`, or until what it has found is enough.
pub fn look_for_a_register(
    capture: &Capture<'_>,
    until: Until,
    steps: f64,
    is_enough: impl Fn(&Bounds) -> bool,
    nearest: &mut Nearest,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let longest: usize = nearest.bounds.most(0).unwrap_or(capture.len());
    let (k, longest) = match until {
        Until::Changes(k) | Until::Spectrum(k) => (k, longest),
        Until::Complexity(target) => (capture.len(), target),
    };
    let end: f64 = meter.spent() as f64 + steps;
    let mut finder = Finder::new(capture, longest, meter.memory / 2);
    if Collector::bytes(capture, k, finder.longest()) > meter.memory / 2 {
        return Ok(());
    }
    let mut judge: Collector<'_> = nearest.collector(capture, k, finder.longest());
    let mut look = || {
        while finder.step(capture, end, &mut judge, meter)? {
            if core::mem::take(&mut judge.has_news) && is_enough(&judge.found.bounds) {
                break;
            }
        }
        Ok(())
    };
    let outcome: Result<(), Stop> = look();
    nearest.merge(judge.found);
    outcome
}
