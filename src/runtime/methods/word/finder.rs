//! Looking for a register whose length and errors are both unknown.
//!
//! Finding is much cheaper than proving, since random errors leave some window far cleaner than the
//! average. So for each of many bounds on the length, the finder tries windows all over the input with
//! no change in the head, then with one, and so on. It shares its time among those bounds.

use super::chance;
use super::search::Search;
use super::survivor::Judge;
use super::windows::Windows;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// Each bound is at most one part in this many above the last. A window that is longer than a
/// register needs is less likely to be clean, and more bounds would each get less time.
const SPACING: usize = 8;
/// Bounds up to this length get equal time. Registers are seldom longer, so larger ones get less.
const COMMON_LENGTH: f64 = 256.0;
/// Steps to choose the next group of windows.
const CHOICE_STEPS: u64 = 500;

/// The work for one bound on the length.
#[derive(Debug)]
struct Length {
    search: Search,
    /// The changes that its heads allow now, and the groups of windows that have been tried with those.
    changes: usize,
    groups: usize,
    spent: f64,
}

impl Length {
    /// Returns the time that it will have had after its next group, by the weight of its share.
    fn turn(&self) -> f64 {
        (self.spent + self.search.group_steps)
            * (self.search.windows.bound as f64 / COMMON_LENGTH).max(1.0)
    }
}

#[derive(Debug)]
pub struct Finder {
    lengths: Vec<Length>,
    memory: u64,
}

impl Finder {
    /// Returns a finder for registers up to `longest`, whose searches hold at most so many bytes.
    pub fn new(capture: &Capture<'_>, longest: usize, memory: u64) -> Self {
        let searches = bounds(longest).map_while(|bound| search(capture, 0, bound, memory));
        let lengths = searches.map(|search| Length { search, changes: 0, groups: 0, spent: 0.0 });
        Self { lengths: lengths.collect(), memory }
    }

    /// Returns the length of the longest register that it could still find.
    pub fn longest(&self) -> usize {
        self.lengths.last().map_or(0, |length| length.search.windows.bound)
    }

    /// Tells whether it has tried all that could give a register which is accepted.
    pub fn is_exhausted(&self) -> bool {
        self.lengths.is_empty()
    }

    /// Gives up the bounds beyond the first that holds registers of this length.
    pub fn shorten(&mut self, longest: usize) {
        let needed: usize =
            self.lengths.partition_point(|length| length.search.windows.bound < longest);
        self.lengths.truncate(needed + 1);
    }

    /// Searches the next group of windows. Returns false, and does nothing, if there is none that
    /// would end before the meter has counted `end` steps.
    pub fn step(
        &mut self,
        capture: &Capture<'_>,
        end: f64,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        meter.spend(CHOICE_STEPS)?;
        let before: u64 = meter.spent();
        let lengths = self.lengths.iter_mut().enumerate();
        let affordable =
            lengths.filter(|(_, length)| before as f64 + length.search.group_steps <= end);
        let Some((index, length)) = affordable.min_by(|a, b| a.1.turn().total_cmp(&b.1.turn()))
        else {
            return Ok(false);
        };
        length.search.run_group(capture, length.groups, judge, meter)?;
        length.spent += (meter.spent() - before) as f64;
        length.groups += 1;
        if length.groups == length.search.groups() {
            (length.changes, length.groups) = (length.changes + 1, 0);
            match search(capture, length.changes, length.search.windows.bound, self.memory) {
                Some(search) => length.search = search,
                None => _ = self.lengths.remove(index),
            }
        }
        Ok(true)
    }
}

/// Lists the bounds on the length that are worth a search each, up to `longest`.
pub fn bounds(longest: usize) -> impl Iterator<Item = usize> {
    core::iter::successors(Some(0), move |&bound: &usize| {
        let step: usize = ((bound + 1).next_power_of_two() / (2 * SPACING)).max(1);
        (bound < longest).then(|| longest.min(bound + step))
    })
}

/// Returns the search with so many changes in a head, unless it could find nothing of interest or
/// would not fit the memory.
fn search(capture: &Capture<'_>, changes: usize, bound: usize, memory: u64) -> Option<Search> {
    // A head with more than a third of its symbols changed would be followed by a tail that fails.
    let is_useful: bool =
        3 * changes <= 2 * bound && chance::accepts_register(capture, bound, changes);
    let search: Search =
        is_useful.then(|| Search::new(capture, Windows::scattered(capture, changes, bound)))?;
    (search.bytes(capture) + capture.engine().price(search.windows.len()).memory <= memory)
        .then_some(search)
}
