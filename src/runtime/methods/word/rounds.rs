//! The searches that answer a question exactly.
//!
//! One search finds every register within some k changes and up to some length. Its cost explodes
//! with both, so the one that is not asked about starts small, and is raised until the bounds on the
//! answer meet.

use super::finder::Finder;
use super::nearest::Collector;
use super::{chance, estimate};
use crate::runtime::methods::Capture;
use crate::runtime::methods::tighten::{Prover, tighten};
use crate::runtime::work::{Bounds, Meter, Stop, Until, furthest};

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

/// Narrows the bounds until they answer their question. They are exact at k = 0.
pub fn answer(
    capture: &Capture<'_>,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    run_rounds(capture, meter, bounds).inspect_err(|_| {
        // A turn with a short share must not take back what a longer one has said.
        let reach = (!capture.is_period).then(|| estimate::reach(capture, bounds, meter.limit()));
        bounds.reach = bounds.reach.max(reach);
    })
}

/// Gives half of the meter's steps to the finder, whose registers are upper bounds, and the rest to lower
/// bounds.
pub fn prove_bounds(
    mut capture: &Capture<'_>,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let half: u64 = meter.left() / 2;
    meter.within(half, |meter| look(capture, half as f64, |_| false, meter, bounds))?;
    tighten(&mut capture, meter, bounds)?;
    bounds.answer().map(drop).ok_or(Stop::Unfinished)
}

fn run_rounds(
    mut capture: &Capture<'_>,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let mut has_looked: bool = false;
    while let Some((k, bound)) = next_round(capture, bounds.until, bounds) {
        let round: f64 = estimate::search(capture, k, bound);
        let rest: f64 = estimate::rest(capture, bounds).max(round);
        if has_looked {
            meter.expect(rest);
        } else if meter.spent() as f64 + round > FIND_AFTER.min(FINDER_SHARE * meter.limit() as f64)
        {
            // A register that is found bounds the answer, and so tells what the rounds will really cost.
            let affordable: f64 = rest.min(meter.limit() as f64);
            let is_enough = |bounds: &Bounds| estimate::rest(capture, bounds) < affordable;
            let steps: f64 = (FINDER_SHARE * affordable).min(MOST_FINDING);
            look(capture, steps, is_enough, meter, bounds)?;
            has_looked = true;
            continue;
        }
        // This also ends a search that now expects too much, before it has set up the round.
        meter.spend(ROUND_STEPS)?;
        meter.work_on(k);
        capture.search(k, bound, meter, bounds)?;
    }
    Ok(())
}

/// Returns the k and the greatest length for the next search, unless the question is settled.
fn next_round(capture: &Capture<'_>, until: Until, bounds: &Bounds) -> Option<(usize, usize)> {
    // A round also pays so many steps for each register that chance would let it find.
    let cost = |k: usize, bound: usize, each: f64| {
        let by_chance: f64 = libm::exp(-chance::explained(capture, 2 * bound, k));
        estimate::search(capture, k, bound) + each * by_chance.min(f64::MAX)
    };
    let raise_k = |bound: usize, last: usize| {
        let each: f64 = if capture.len() <= 8 * bound { OVERSHOOT_STEPS } else { 0.0 };
        (raise(bounds.needed_for(bound), last, |k| cost(k, bound, each)), bound)
    };
    match until {
        Until::Changes(k) => {
            let most: usize = bounds.most(k)?;
            let fewest: usize = bounds.reaching(most)?;
            if bounds.least(k) < most {
                // Such a register may survive in each of the k windows, and is compared with the whole input.
                let cost = |bound: usize| cost(k, bound, k as f64 * capture.len() as f64);
                let bound: usize = raise(bounds.least(k), most - 1, cost);
                // One cell more also proves that the changes are the fewest, which spares a round.
                let spares_a_round =
                    bound + 1 == most && fewest > 0 && cost(most) <= 2.0 * cost(bound);
                Some((k, bound + usize::from(spares_a_round)))
            } else {
                (bounds.needed_for(most) < fewest).then(|| raise_k(most, fewest - 1))
            }
        }
        Until::Complexity(target) => match bounds.reaching(target)? {
            k if bounds.needed_for(target) < k => Some(raise_k(target, k - 1)),
            k => next_round(capture, Until::Changes(k), bounds),
        },
        Until::Spectrum(most) => {
            let k: usize = bounds.first_open().filter(|&k| k <= most)?;
            let bound: usize = bounds.most(k)? - 1;
            Some(raise_k(bound, most.min(bounds.reaching(bound)? - 1)))
        }
    }
}

/// Returns the next value to try, from `least` to `last`.
fn raise(least: usize, last: usize, cost: impl Fn(usize) -> f64) -> usize {
    let next: usize = furthest(least, last, &cost);
    if cost(last) <= LAST_ROUND * cost(next) { last } else { next }
}

/// Runs the finder for so many `steps`, or until what it has found is enough.
fn look(
    capture: &Capture<'_>,
    steps: f64,
    is_enough: impl Fn(&Bounds) -> bool,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let k: usize = bounds.until.most_k().min(capture.len());
    let longest: usize = match bounds.until {
        Until::Changes(_) | Until::Spectrum(_) => bounds.least(0),
        Until::Complexity(target) => target,
    };
    let end: f64 = meter.spent() as f64 + steps;
    let mut finder = Finder::new(capture, longest, meter.memory / 2);
    if Collector::bytes(capture, k, finder.longest()) > meter.memory / 2 {
        return Ok(());
    }
    let mut judge = Collector::new(capture, k, finder.longest(), bounds);
    loop {
        let stepped: Result<bool, Stop> = finder.step(capture, end, &mut judge, meter);
        if stepped != Ok(true) || core::mem::take(&mut judge.has_news) && is_enough(&judge.found) {
            bounds.merge(judge.found);
            return stepped.map(drop);
        }
    }
}
