//! Looking for a register whose length and errors are both unknown.
//!
//! Finding is much cheaper than proving, since random errors leave some window far cleaner than the
//! average. So for each of many bounds on the length, the finder tries windows all over the input with
//! no change in the head, then with one, and so on. Where symbols are unknown, it does the same for
//! the windows with none of those, with one, and so on. It shares its time among all these searches.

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
/// Searches of unknown symbols stop at this bound, since hardly any longer window would have few enough of them.
const LONGEST_AROUND_GAPS: usize = 1 << 10;
/// Steps to choose the next group of windows.
const CHOICE_STEPS: u64 = 500;

/// Which symbols of a head a search may change.
#[derive(Clone, Copy, Debug)]
enum Changeable {
    Any,
    Unknown,
}

impl Changeable {
    /// Returns the search that changes so many of them, unless it could find nothing of interest.
    fn search(self, capture: &Capture<'_>, bound: usize, changes: usize) -> Option<Search> {
        match self {
            // A head with more than a third of its symbols changed would be followed by a tail that fails.
            Self::Any if 3 * changes > 2 * bound => None,
            Self::Any => chance::accepts_register(capture, bound, changes)
                .then(|| Search::new(capture, Windows::scattered(capture, changes, bound))),
            Self::Unknown if capture.unknown.is_empty() || bound > LONGEST_AROUND_GAPS => None,
            Self::Unknown => (changes <= capture.unknown.len().min(2 * bound))
                .then(|| Search::around_gaps(capture, changes, bound)),
        }
    }
}

/// The work for one bound on the length.
#[derive(Debug)]
struct Length {
    search: Search,
    changeable: Changeable,
    /// The changes that its heads allow now, and the groups of windows that have been tried with those.
    changes: usize,
    groups: usize,
    spent: f64,
}

impl Length {
    /// Returns the work for so many changes in a head, if there is any and it fits the memory.
    fn new(
        capture: &Capture<'_>,
        bound: usize,
        changeable: Changeable,
        changes: usize,
        memory: u64,
    ) -> Option<Self> {
        let search: Search = changeable.search(capture, bound, changes)?;
        let bytes: u64 =
            search.bytes(capture) + capture.engine().price(search.windows.len()).memory;
        (bytes <= memory).then_some(Self { search, changeable, changes, groups: 0, spent: 0.0 })
    }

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
        let mut lengths: Vec<Length> = Vec::new();
        for bound in bounds(longest) {
            let first = |changeable: Changeable| Length::new(capture, bound, changeable, 0, memory);
            let Some(of_any) = first(Changeable::Any) else { break };
            lengths.extend(first(Changeable::Unknown));
            lengths.push(of_any);
        }
        Self { lengths, memory }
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
        let mut bounds = self.lengths.iter().map(|length| length.search.windows.bound);
        if let Some(needed) = bounds.find(|&bound| bound >= longest) {
            self.lengths.retain(|length| length.search.windows.bound <= needed);
        }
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
        length.search.run_group(capture, length.groups, (0, 1), judge, meter)?;
        length.spent += (meter.spent() - before) as f64;
        length.groups += 1;
        if length.groups == length.search.groups() {
            let Length { search, changeable, changes, spent, .. } = *length;
            match Length::new(capture, search.windows.bound, changeable, changes + 1, self.memory) {
                Some(deeper) => *length = Length { spent, ..deeper },
                None => _ = self.lengths.remove(index),
            }
        }
        Ok(true)
    }
}

/// Lists the bounds on the length that are worth a search each, up to `longest`.
fn bounds(longest: usize) -> impl Iterator<Item = usize> {
    core::iter::successors(Some(0), move |&bound: &usize| {
        let step: usize = ((bound + 1).next_power_of_two() / (2 * SPACING)).max(1);
        (bound < longest).then(|| longest.min(bound + step))
    })
}
