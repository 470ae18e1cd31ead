//! An exact search, which records in the bounds every register that it finds.

use super::compare::Comparer;
use super::estimate;
use super::search::Search;
use super::survivor::{Judge, Survivor};
use crate::CriticalPoint;
use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::methods::tighten::Prover;
use crate::runtime::work::{Bounds, Meter, Stop};
use alloc::vec::Vec;

/// Steps to look a point up in the bounds, or to move it there.
const POINT_STEPS: u64 = 20;

impl Prover for &Capture<'_> {
    fn cost(&mut self, k: usize, bound: usize, meter: &mut Meter<'_>) -> Result<f64, Stop> {
        meter.spend(estimate::STEPS)?;
        Ok(estimate::search(self, k, bound))
    }

    fn search(
        &mut self,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(), Stop> {
        let search = Search::exact(self, k, bound);
        let each: u64 = search.bytes(self).saturating_add(Collector::bytes(self, k, bound));
        meter.check_memory(each)?;
        let threads: usize = search.threads(self).min((meter.memory / each) as usize);
        let mut judges: Vec<Collector<'_>> =
            (0..threads).map(|_| Collector::new(self, k, bound, bounds)).collect();
        let outcome: Result<(), Stop> = search.run(self, &mut judges, meter);
        judges.into_iter().for_each(|judge| bounds.merge(judge.found));
        outcome.map(|()| bounds.complete(k, bound))
    }
}

/// The judge of the registers up to `bound` long within `k` changes, on one thread.
#[derive(Debug)]
pub struct Collector<'a> {
    comparer: Comparer<'a>,
    is_period: bool,
    k: usize,
    bound: usize,
    pub found: Bounds,
    /// It is set whenever a survivor lowers a bound.
    pub has_news: bool,
}

impl<'a> Collector<'a> {
    pub fn new(capture: &Capture<'a>, k: usize, bound: usize, known: &Bounds) -> Self {
        let is_period: bool = capture.is_period;
        // A word's first symbols may be free, so their differences may not count.
        let comparer = Comparer::new(*capture, if is_period { k } else { k.saturating_add(bound) });
        Self { comparer, is_period, k, bound, found: known.fork(), has_news: false }
    }

    /// Returns the bytes that one holds.
    pub fn bytes(capture: &Capture<'_>, k: usize, bound: usize) -> u64 {
        Comparer::bytes(capture, k.saturating_add(bound), bound) + 64 * k.min(capture.len()) as u64
    }
}

impl Judge for Collector<'_> {
    fn judge(&mut self, survivor: Survivor, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let found: &mut Bounds = &mut self.found;
        let length: usize = survivor.register.length();
        let is_useless: bool = if self.is_period {
            // A period's register has no factor x.
            length < survivor.length
        } else {
            // The whole word takes no fewer changes and no shorter register than its window did.
            !found.is_news(CriticalPoint::new(survivor.changes, survivor.length))
        };
        if is_useless {
            return Ok(());
        }
        let Some(comparison) = self.comparer.compare(&survivor, meter)? else { return Ok(()) };
        // Each factor x makes a register one cell longer, and frees one more symbol at the start of a
        // word. So the first few changes can be traded for length.
        let longer = comparison.changes().map(|(position, _)| length + position + 1);
        let lengths = [length].into_iter().chain(longer.filter(|_| !self.is_period));
        let all: usize = comparison.changes().len();
        let mut points: Vec<CriticalPoint> = (0..=all)
            .rev()
            .zip(lengths.take_while(|&length| length <= self.bound))
            .map(|(changes, length)| CriticalPoint::new(changes, length))
            .collect();
        meter.spend(POINT_STEPS * (points.len() + found.reached(self.k).len()) as u64)?;
        points.retain(|&point| point.k() <= self.k && found.is_news(point));
        self.has_news |= !points.is_empty();
        if !points.is_empty()
            && found.at_most(&points)
            && let Some(best) = found.best()
        {
            found.witness = Some(collect(comparison.changes().skip(all - best.k()))?);
        }
        Ok(())
    }
}
