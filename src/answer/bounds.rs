//! What searches have proved about the k-error complexity, for every k.
//!
//! That complexity never rises with k. So changes that reach a complexity bound it from above for
//! every greater k, and a search that found nothing bounds it from below for every smaller k.

use super::CriticalPoint;
use crate::Known;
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

    /// Records that `k` changes reach this complexity.
    pub fn at_most(&mut self, k: usize, complexity: usize) {
        if self.most(k).is_none_or(|most| complexity < most) {
            let start: usize = self.upper.partition_point(|point| point.k() < k);
            let end: usize = self.upper.partition_point(|point| point.complexity() >= complexity);
            self.upper.splice(start..end.max(start), [CriticalPoint::new(k, complexity)]);
        }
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

    /// Returns the greatest k at which a complexity above 0 is known exactly, with that complexity.
    pub fn known(&self) -> Option<Known> {
        let point = self.lower.iter().rfind(|point| self.exact(point.k()).is_some())?;
        let reach: Option<u32> = self.reach.map(|k| k as u32);
        Some(Known { k: point.k() as u32, complexity: point.complexity() as u32, reach })
    }
}
