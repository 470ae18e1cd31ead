//! Searching windows whose heads have unknown symbols.
//!
//! This changes only those symbols of a head, and tries every value for each. So the finder takes first the windows
//! that have none, then those that have one, and so on.

use super::single;
use super::survivor::Judge;
use super::walk::Tree;
use super::windows::{TAIL, TAIL_SLACK, spread};
use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// So many starts are looked at for each bound and each number of unknown symbols.
const STARTS: usize = 1 << 12;
/// Of those that have that number, so many are searched. Some must also be free of errors.
const WINDOWS: usize = 24;
/// The unknown symbols of a tail are zeros, which the register misses as a wrong one would. It may miss so many
/// more of them than that.
const UNKNOWN_SLACK: f64 = 4.0;

/// Returns about the steps of a [`search`].
pub fn steps(capture: &Capture<'_>, unknown: usize) -> f64 {
    libm::pow(capture.q().into(), unknown as f64) * (WINDOWS * TAIL) as f64
}

/// Searches some of the windows that have so many unknown symbols in a head, for registers up to `bound` long.
pub fn search(
    capture: &Capture<'_>,
    unknown: usize,
    bound: usize,
    judge: &mut dyn Judge,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let head: usize = 2 * bound;
    let last: usize = capture.len() - head;
    meter.spend(16 * STARTS.min(last + 1) as u64)?;
    // A short word has each of its starts looked at, and the earliest have the longest tails.
    let start = |index: usize| if last < STARTS { index } else { spread(index, last) };
    let is_wanted = |&start: &usize| capture.unknown_in(start..start + head) == unknown;
    let starts: Vec<usize> = (0..STARTS.min(last + 1)).map(start).filter(is_wanted).collect();
    for &start in starts.iter().step_by(starts.len().div_ceil(WINDOWS).max(1)) {
        let allowed = collect((0..head + TAIL).map(|at| allowed(capture, start, head, at)))?;
        let steps: u64 = single::steps(capture.q(), bound);
        let tree = Tree { allowed: &allowed, head, depth: unknown, part: 0, parts: 1, steps };
        single::search(capture, &[start], bound, tree, judge, meter)?;
    }
    Ok(())
}

/// Returns the changes that a window may have up to this offset. In its head that allows one at each unknown
/// symbol and none elsewhere. In its tail it allows half of what a wrong register would need at the known ones.
fn allowed(capture: &Capture<'_>, start: usize, head: usize, offset: usize) -> usize {
    if offset < head {
        return if capture.is_known(start + offset) { 0 } else { head };
    }
    let missed: f64 = 1.0 - 1.0 / f64::from(capture.q());
    let unknown = capture.unknown_in(start + head..start + offset + 1) as f64;
    let known: f64 = (offset + 1 - head) as f64 - unknown;
    let in_tail: f64 = unknown.min(missed * unknown + UNKNOWN_SLACK) + missed * known / 2.0;
    capture.unknown_in(start..start + head) + TAIL_SLACK + in_tail as usize
}
