//! What the exact searches for a question are expected to take.
//!
//! That depends on the answer. Where a register is already known to be near, it is the cost of proving
//! that none is better. Otherwise the input is taken to be like a random one.

use super::search::Search;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Bounds, Until, first_with, log_ball};

/// The steps that one estimate takes itself.
pub const STEPS: u64 = 200;
/// The searches that find nothing before the last one add about half of its cost.
const ALL_ROUNDS: f64 = 1.5;
/// No search of a random word gets to more changes than this, unless it is so short that all do.
const MOST_CHANGES: usize = 64;

/// So many steps take weeks.
const HOPELESS: f64 = 1e15;

/// Returns the steps of the search for `k` changes and registers up to `bound` long.
pub fn search(capture: &Capture<'_>, k: usize, bound: usize) -> f64 {
    Search::exact(capture, k, bound).steps()
}

/// Returns the complexity that `k` changes are expected to give random input.
///
/// About q^(2L) words have complexity L or less, and about q^L periods. The answer is near the L at
/// which the inputs within k changes are so many that one of them is among those.
fn likely_complexity(capture: &Capture<'_>, k: usize) -> usize {
    let within: f64 = log_ball(capture.q(), capture.len(), k) / libm::log(capture.q().into());
    ((capture.len() as f64 - within) / if capture.is_period { 1.0 } else { 2.0 }) as usize + 1
}

/// Returns the steps that settling the complexity at `k` takes.
fn one_k(capture: &Capture<'_>, k: usize, bounds: &Bounds) -> f64 {
    let likely: usize = likely_complexity(capture, k).max(bounds.least(k));
    search(capture, k, bounds.most(k).map_or(likely, |most| most.min(likely)))
}

/// Returns the steps that the rest of a question takes. It counts no further than [`HOPELESS`].
pub fn rest(capture: &Capture<'_>, bounds: &Bounds) -> f64 {
    let mut steps: f64 = 0.0;
    match bounds.until {
        Until::Changes(k) => steps = one_k(capture, k, bounds),
        Until::Complexity(target) => {
            let ks = bounds.needed_for(target)..bounds.reaching(target).unwrap_or(capture.len());
            let likely: usize = first_with(ks, |k| likely_complexity(capture, k) <= target + 1);
            steps = search(capture, likely, target);
        }
        Until::Spectrum(most) => {
            let mut k: usize = bounds.first_open().unwrap_or(most);
            while k <= most && steps <= HOPELESS && bounds.most(k) != Some(0) {
                steps += one_k(capture, k, bounds);
                // Where many k in a row give the same, one search settles them.
                k += 1 + k / 8;
            }
        }
    }
    ALL_ROUNDS * steps
}

/// Returns the greatest k up to which each is expected to fit the limit.
pub fn reach(capture: &Capture<'_>, bounds: &Bounds, limit: u64) -> usize {
    let fits = |&k: &usize| ALL_ROUNDS * one_k(capture, k, bounds) <= limit as f64;
    (1..=capture.len().min(MOST_CHANGES)).take_while(fits).count()
}
