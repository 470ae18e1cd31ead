//! Looking for a register in a word with unknown symbols.
//!
//! This is the finder's search of windows, but it changes only the unknown symbols of a head, and tries every
//! value for each. So it takes first the windows that have none, then those that have one, and so on.

use super::super::survivor::Judge;
use super::super::walk::Tree;
use super::super::windows::{TAIL, TAIL_SLACK, spread};
use super::super::{chance, finder, single};
use crate::common::massey::{Bits, Terms};
use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// So many starts are looked at for each bound and each number of unknown symbols.
const STARTS: usize = 1 << 12;
/// Of those that have that number, so many are searched. Some must also be free of errors.
const WINDOWS: usize = 24;
/// No longer register is looked for, since hardly any of its windows would have few enough unknown symbols.
const LONGEST: usize = 1 << 10;
/// The unknown symbols of a tail are zeros, which the register misses as a wrong one would. It may miss so many
/// more of them than that.
const UNKNOWN_SLACK: f64 = 4.0;

#[derive(Debug)]
pub struct Gaps {
    bounds: Vec<usize>,
    /// The next search is for this one of the bounds, on heads with so many unknown symbols.
    next: usize,
    unknown: usize,
}

impl Gaps {
    pub fn new(capture: &Capture<'_>, longest: usize) -> Self {
        let bounds = finder::bounds(longest.min(LONGEST))
            .take_while(|&bound| chance::accepts_register(capture, bound, 0));
        Self {
            bounds: bounds.filter(|_| !capture.unknown.is_empty()).collect(),
            next: 0,
            unknown: 0,
        }
    }

    /// Tells whether it has tried every window.
    pub fn is_exhausted(&self, capture: &Capture<'_>) -> bool {
        self.bounds.last().is_none_or(|&bound| self.unknown > capture.unknown.len().min(2 * bound))
    }

    /// Searches the windows of the next bound. Returns false, and does nothing, if none are left that would take
    /// at most so many `steps`.
    pub fn step(
        &mut self,
        capture: &Capture<'_>,
        steps: f64,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        let fillings: f64 = libm::pow(capture.q().into(), self.unknown as f64);
        if self.is_exhausted(capture) || fillings * (WINDOWS * TAIL) as f64 > steps {
            return Ok(false);
        }
        let bound: usize = self.bounds[self.next];
        let head: usize = 2 * bound;
        let last: usize = capture.len() - head;
        meter.spend(16 * STARTS.min(last + 1) as u64)?;
        // A short word has each of its starts looked at, and the earliest have the longest tails.
        let starts = (0..STARTS.min(last + 1))
            .map(|index| if last < STARTS { index } else { spread(index, last) });
        let starts: Vec<usize> = starts
            .filter(|&start| capture.unknown_in(start..start + head) == self.unknown)
            .collect();
        let apart: usize = starts.len().div_ceil(WINDOWS).max(1);
        for start in starts.into_iter().step_by(apart) {
            let allowed: Vec<usize> =
                collect((0..head + TAIL).map(|offset| allowed(capture, start, head, offset)))?;
            let tree = Tree {
                allowed: &allowed,
                head,
                depth: self.unknown,
                part: 0,
                parts: 1,
                steps: single::steps(capture.q(), bound),
            };
            let only = core::iter::once(start);
            match capture.q() {
                2 => single::search(Bits, capture, only, bound, tree, judge, meter),
                _ => single::search(Terms(capture.gf), capture, only, bound, tree, judge, meter),
            }?;
        }
        self.next = (self.next + 1) % self.bounds.len();
        self.unknown += usize::from(self.next == 0);
        Ok(true)
    }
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
