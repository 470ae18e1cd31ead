//! Keeping what an exact search finds: every critical point, and the changes of the one that answers.

use super::compare::Comparer;
use super::search::Search;
use super::survivor::{Judge, Survivor};
use crate::CriticalPoint;
use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Bounds, Meter, Stop, Until};
use alloc::vec::Vec;

/// Steps to look a point up in the bounds, or to move it there.
const POINT_STEPS: u64 = 20;

/// What is known so far of the registers near the input.
#[derive(Clone, Debug)]
pub struct Nearest {
    until: Until,
    pub bounds: Bounds,
    /// The point that answers the question best so far, with its changes.
    pub witness: Option<(CriticalPoint, Vec<(usize, u32)>)>,
}

impl Nearest {
    pub fn new(until: Until, bounds: Bounds) -> Self {
        Self { until, bounds, witness: None }
    }

    /// Tells whether a point would answer the question better than the witness does.
    fn prefers(&self, point: CriticalPoint) -> bool {
        let rank = |point: CriticalPoint| match self.until {
            Until::Changes(k) => (point.k() <= k).then_some((point.complexity(), point.k())),
            Until::Complexity(target) => {
                (point.complexity() <= target).then_some((point.k(), point.complexity()))
            }
            Until::Spectrum(_) => None,
        };
        let best = self.witness.as_ref().and_then(|witness| rank(witness.0));
        rank(point).is_some_and(|rank| best.is_none_or(|best| rank < best))
    }

    /// Finds every register up to `bound` long within `k` changes.
    pub fn search(
        &mut self,
        capture: &Capture<'_>,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let search = Search::exact(capture, k, bound);
        let each: u64 = search.bytes(capture).saturating_add(Collector::bytes(capture, k, bound));
        meter.check_memory(each)?;
        let threads: usize = search.threads(capture).min((meter.memory / each) as usize);
        let mut judges: Vec<Collector<'_>> =
            (0..threads).map(|_| self.collector(capture, k, bound)).collect();
        let outcome: Result<(), Stop> = search.run(capture, &mut judges, meter);
        judges.into_iter().for_each(|judge| self.merge(judge.found));
        outcome.map(|()| self.bounds.complete(k, bound))
    }

    /// Returns a judge for the registers up to `bound` long within `k` changes.
    pub fn collector<'a>(&self, capture: &Capture<'a>, k: usize, bound: usize) -> Collector<'a> {
        // A word's first symbols may be free, so their differences may not count.
        let comparer =
            Comparer::new(*capture, if capture.is_period { k } else { k.saturating_add(bound) });
        let found = Self::new(self.until, self.bounds.clone());
        Collector { comparer, is_period: capture.is_period, k, bound, found, has_news: false }
    }

    /// Takes in what a judge has found.
    pub fn merge(&mut self, other: Self) {
        self.bounds.merge(&other.bounds);
        if other.witness.as_ref().is_some_and(|witness| self.prefers(witness.0)) {
            self.witness = other.witness;
        }
    }
}

/// The judge of an exact search, on one thread.
#[derive(Debug)]
pub struct Collector<'a> {
    comparer: Comparer<'a>,
    is_period: bool,
    k: usize,
    bound: usize,
    pub found: Nearest,
    /// It is set whenever a survivor lowers a bound.
    pub has_news: bool,
}

impl Collector<'_> {
    /// Returns the bytes that one holds.
    pub fn bytes(capture: &Capture<'_>, k: usize, bound: usize) -> u64 {
        Comparer::bytes(capture, k.saturating_add(bound), bound) + 64 * k.min(capture.len()) as u64
    }
}

impl Judge for Collector<'_> {
    fn judge(&mut self, survivor: Survivor, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let (found, length) = (&mut self.found, survivor.register.length());
        let is_useless: bool = if self.is_period {
            // A period's register has no factor x.
            length < survivor.length
        } else {
            // The whole word takes no fewer changes and no shorter register than its window did.
            found.bounds.most(survivor.changes).is_some_and(|most| most <= survivor.length)
        };
        if is_useless {
            return Ok(());
        }
        let Some(comparison) = self.comparer.compare(&survivor, meter)? else { return Ok(()) };
        // Each factor x makes a register one cell longer, and frees one more symbol at the start of a
        // word. So the first few changes can be traded for length.
        let lengths = comparison
            .changes()
            .map(|(position, _)| length + position + 1)
            .filter(|_| !self.is_period);
        let lengths =
            [length].into_iter().chain(lengths).take_while(|&length| length <= self.bound);
        let all: usize = comparison.changes().len();
        let points =
            lengths.enumerate().map(|(traded, length)| CriticalPoint::new(all - traded, length));
        let mut points: Vec<CriticalPoint> = points.filter(|point| point.k() <= self.k).collect();
        meter.spend(POINT_STEPS * (points.len() + found.bounds.reached().len()) as u64)?;
        let mut best: Option<CriticalPoint> = None;
        for &point in &points {
            if found.bounds.is_news(point) && found.prefers(point) {
                best = Some(point);
                found.witness = Some((point, Vec::new()));
            }
        }
        if let Some(point) = best {
            found.witness = Some((point, collect(comparison.changes().skip(all - point.k()))?));
        }
        points.reverse();
        self.has_news |= found.bounds.reach_all(points);
        Ok(())
    }
}
