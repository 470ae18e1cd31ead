//! What searches have proved about the k-error complexity, for every k.
//!
//! That complexity never rises with k. So changes that reach a complexity bound it from above for
//! every greater k, and a search that found nothing bounds it from below for every smaller k.

use super::Found;
use crate::common::memory::reserve;
use crate::common::stop::Stop;
use crate::{CriticalPoint, Known};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// In both lists k rises and the complexity falls, and no point implies another.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    /// From each k on, the complexity is at most this.
    upper: Vec<CriticalPoint>,
    /// Up to each k, the complexity is at least this.
    lower: Vec<CriticalPoint>,
    /// For a word, the greatest k that the work limit is expected to allow. A refusal names it.
    pub reach: Option<usize>,
    /// For a target that was not settled, the fewest changes that were found to reach it, with their point.
    pub witness: Option<(CriticalPoint, Vec<(usize, u32)>)>,
}

impl Bounds {
    /// Returns the upper bound at `k`, if there is one.
    pub fn most(&self, k: usize) -> Option<usize> {
        let end: usize = self.upper.partition_point(|point| point.k() <= k);
        self.upper[..end].last().map(|point| point.complexity())
    }

    /// Returns the lower bound at `k`.
    pub fn least(&self, k: usize) -> usize {
        let start: usize = self.lower.partition_point(|point| point.k() < k);
        self.lower.get(start).map_or(0, |point| point.complexity())
    }

    /// Returns the k-error complexity, if the two bounds meet at `k`.
    pub fn exact(&self, k: usize) -> Option<usize> {
        self.most(k).filter(|&most| most == self.least(k))
    }

    /// Returns the fewest changes that are known to reach this complexity or less, if any are.
    pub fn reaching(&self, complexity: usize) -> Option<usize> {
        let index: usize = self.upper.partition_point(|point| point.complexity() > complexity);
        self.upper.get(index).map(|point| point.k())
    }

    /// Returns the fewest changes that are not ruled out for reaching this complexity or less.
    pub fn needed_for(&self, complexity: usize) -> usize {
        let end: usize = self.lower.partition_point(|point| point.complexity() > complexity);
        self.lower[..end].last().map_or(0, |point| point.k() + 1)
    }

    /// Returns the first k at which the bounds differ, unless they meet everywhere.
    pub fn first_open(&self) -> Option<usize> {
        let mut ks = [0].into_iter().chain(self.lower.iter().map(|point| point.k() + 1));
        ks.find(|&k| self.exact(k).is_none())
    }

    /// Returns the points that changes are known to reach, k rising.
    pub fn reached(&self) -> &[CriticalPoint] {
        &self.upper
    }

    /// Records that `k` changes reach this complexity, and tells whether that is news.
    pub fn at_most(&mut self, k: usize, complexity: usize) -> bool {
        let is_news: bool = self.is_news(CriticalPoint::new(k, complexity));
        if is_news {
            let start: usize = self.upper.partition_point(|point| point.k() < k);
            let end: usize = self.upper.partition_point(|point| point.complexity() >= complexity);
            self.upper.splice(start..end.max(start), [CriticalPoint::new(k, complexity)]);
        }
        is_news
    }

    /// Records that no `k` changes reach less than this complexity.
    pub fn at_least(&mut self, k: usize, complexity: usize) {
        if complexity > self.least(k) {
            let start: usize = self.lower.partition_point(|point| point.complexity() > complexity);
            let end: usize = self.lower.partition_point(|point| point.k() <= k);
            self.lower.splice(start..end.max(start), [CriticalPoint::new(k, complexity)]);
        }
    }

    /// Records that the k-error complexity is exactly this for all these k.
    pub fn settle(&mut self, ks: RangeInclusive<usize>, complexity: usize) {
        self.at_most(*ks.start(), complexity);
        self.at_least(*ks.end(), complexity);
    }

    /// Records that every point within `k` changes and of at most this complexity has been recorded.
    pub fn complete(&mut self, k: usize, complexity: usize) {
        let within = self.upper.iter().take_while(|point| point.k() <= k);
        // Each point holds up to the next, and before the first nothing reaches this complexity.
        let mut lower: Vec<CriticalPoint> = Vec::new();
        let mut holding: usize = complexity + 1;
        for point in within.filter(|point| point.complexity() <= complexity) {
            lower
                .extend(point.k().checked_sub(1).map(|before| CriticalPoint::new(before, holding)));
            holding = point.complexity();
        }
        lower.push(CriticalPoint::new(k, holding));
        self.merge(&Self { lower, ..Self::default() });
    }

    /// Records many points at once, of which k rises and the complexity falls. Tells whether any is news.
    pub fn reach_all(&mut self, upper: Vec<CriticalPoint>) -> bool {
        let is_news: bool = upper.iter().any(|&point| self.is_news(point));
        if is_news {
            self.merge(&Self { upper, ..Self::default() });
        }
        is_news
    }

    /// Tells whether changes that reach this point would lower a bound.
    pub fn is_news(&self, point: CriticalPoint) -> bool {
        self.most(point.k()).is_none_or(|most| point.complexity() < most)
    }

    /// Records what so many nonzero symbols imply, since only the zero sequence has complexity 0.
    pub fn include_weight(&mut self, weight: usize) {
        self.at_most(weight, 0);
        weight.checked_sub(1).into_iter().for_each(|fewer| self.at_least(fewer, 1));
    }

    /// Returns k = 0 and each k at which either bound changes, rising.
    pub fn corners(&self) -> Result<Vec<usize>, Stop> {
        let mut ks: Vec<usize> = Vec::new();
        reserve(&mut ks, 1 + self.upper.len() + self.lower.len())?;
        ks.push(0);
        ks.extend(
            self.upper
                .iter()
                .map(|point| point.k())
                .chain(self.lower.iter().map(|point| point.k() + 1)),
        );
        ks.sort_unstable();
        ks.dedup();
        Ok(ks)
    }

    /// Returns the critical points up to `max_k`, if the bounds meet that far.
    pub fn spectrum(&self, max_k: usize) -> Option<Found> {
        let points = self.upper.iter().copied().take_while(|point| point.k() <= max_k);
        self.first_open()
            .is_none_or(|k| k > max_k)
            .then(|| Found { points: points.collect(), changes: Vec::new() })
    }

    /// Takes in all that other bounds on the same input say. A word can have as many points as errors, so
    /// this must not insert them one by one.
    pub fn merge(&mut self, other: &Self) {
        // Sorting two sorted runs takes linear time.
        self.upper.extend(&other.upper);
        self.upper.sort_by_key(|point| (point.k(), point.complexity()));
        self.upper.dedup_by(|later, kept| later.complexity() >= kept.complexity());

        self.lower.extend(other.lower.iter().filter(|point| point.complexity() > 0));
        self.lower.sort_by_key(|point| (point.k(), point.complexity()));
        self.lower.reverse();
        self.lower.dedup_by(|earlier, kept| earlier.complexity() <= kept.complexity());
        self.lower.reverse();
    }

    /// Returns the greatest k up to which the complexity is known exactly, with the complexity there.
    pub fn known(&self) -> Option<Known> {
        let k: usize = self.first_open()?.checked_sub(1)?;
        let reach: Option<u32> = self.reach.map(|k| k as u32);
        Some(Known { k: k as u32, complexity: self.least(k) as u32, reach })
    }
}
