//! What searches have proved about the k-error complexity, for every k.
//!
//! That complexity never rises with k. So changes that reach a complexity bound it from above for
//! every greater k, and a search that found nothing bounds it from below for every smaller k.
//!
//! A search has no other result. It narrows the bounds that earlier turns have left, and the question is answered
//! once they meet where it asks.

use crate::common::memory::reserve;
use crate::common::stop::Stop;
use crate::{CriticalPoint, Known};
use alloc::{vec, vec::Vec};

/// Positions, and the amounts to add there.
pub type Changes = Vec<(usize, u32)>;

/// Where the bounds must meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Until {
    /// The question is for the complexity at this k, and the fewest changes that reach it.
    Changes(usize),
    /// It is for the least k that reaches this complexity, and the complexity there.
    Complexity(usize),
    /// It is for all critical points up to this k.
    Spectrum(usize),
}

impl Until {
    /// Returns the greatest k that the question may come to.
    pub fn most_k(self) -> usize {
        match self {
            Self::Changes(k) | Self::Spectrum(k) => k,
            Self::Complexity(_) => usize::MAX,
        }
    }
}

/// In both lists k rises and the complexity falls, and no point implies another.
#[derive(Debug)]
pub struct Bounds {
    pub until: Until,
    /// From each k on, the complexity is at most this.
    upper: Vec<CriticalPoint>,
    /// Up to each k, the complexity is at least this.
    lower: Vec<CriticalPoint>,
    /// The changes that reach the [`best`](Self::best) point. There are none if those simply clear every symbol.
    pub witness: Option<Changes>,
    /// For a word, the greatest k that the work limit is expected to allow. A refusal names it.
    pub reach: Option<usize>,
}

impl Bounds {
    /// Returns the heap that they hold.
    pub fn bytes(&self) -> u64 {
        let points = (self.upper.capacity() + self.lower.capacity()) * size_of::<CriticalPoint>();
        (points + self.witness.as_ref().map_or(0, Vec::capacity) * size_of::<(usize, u32)>()) as u64
    }

    #[inline]
    pub fn new(until: Until) -> Self {
        Self { until, upper: Vec::new(), lower: Vec::new(), witness: None, reach: None }
    }

    /// Returns the points that at most `k` changes are known to reach, k rising.
    pub fn reached(&self, k: usize) -> &[CriticalPoint] {
        &self.upper[..self.upper.partition_point(|point| point.k() <= k)]
    }

    /// Returns the upper bound at `k`, if there is one.
    pub fn most(&self, k: usize) -> Option<usize> {
        self.reached(k).last().map(|point| point.complexity())
    }

    /// Returns the lower bound at `k`.
    pub fn least(&self, k: usize) -> usize {
        let start: usize = self.lower.partition_point(|point| point.k() < k);
        self.lower.get(start).map_or(0, |point| point.complexity())
    }

    /// Tells whether the two bounds meet at `k`.
    pub fn is_exact(&self, k: usize) -> bool {
        self.most(k) == Some(self.least(k))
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
        ks.find(|&k| !self.is_exact(k))
    }

    /// Returns the point that answers a question for one k or one target best so far.
    pub fn best(&self) -> Option<CriticalPoint> {
        match self.until {
            Until::Changes(k) => self.reached(k).last().copied(),
            Until::Complexity(target) => self.reached(self.reaching(target)?).last().copied(),
            Until::Spectrum(_) => None,
        }
    }

    /// Returns the critical points that answer the question, once they are proved.
    pub fn answer(&self) -> Option<&[CriticalPoint]> {
        let (k, complexity) = match self.until {
            Until::Changes(k) => (k, self.most(k)?),
            Until::Complexity(target) => (self.reaching(target)?, target),
            Until::Spectrum(k) => {
                return self.first_open().is_none_or(|open| open > k).then(|| self.reached(k));
            }
        };
        let is_fewest: bool = self.reaching(complexity) == Some(self.needed_for(complexity));
        self.reached(k).rchunks(1).next().filter(|_| is_fewest && self.is_exact(k))
    }

    /// Tells whether changes that reach this point would lower a bound.
    pub fn is_news(&self, point: CriticalPoint) -> bool {
        self.most(point.k()).is_none_or(|most| point.complexity() < most)
    }

    /// Records that changes reach these points, and tells whether one of them has become the best. The caller
    /// then owes the witness.
    pub fn at_most(&mut self, points: &[CriticalPoint]) -> bool {
        let before: Option<CriticalPoint> = self.best();
        // A word can have as many points as errors, and sorting two sorted runs takes linear time.
        self.upper.extend(points);
        self.upper.sort_by_key(|point| (point.k(), point.complexity()));
        self.upper.dedup_by(|later, kept| later.complexity() >= kept.complexity());
        self.best() != before
    }

    /// Records that these changes reach this complexity.
    pub fn record(&mut self, complexity: usize, changes: Changes) {
        if self.at_most(&[CriticalPoint::new(changes.len(), complexity)]) {
            self.witness = Some(changes);
        }
    }

    /// Records that a search has missed no point within `k` changes and of at most this complexity.
    pub fn complete(&mut self, k: usize, complexity: usize) {
        // Each point holds up to the next, and before the first nothing reaches this complexity.
        let mut holding: usize = complexity + 1;
        let mut lower: Vec<CriticalPoint> = Vec::new();
        for point in self.reached(k).iter().filter(|point| point.complexity() <= complexity) {
            lower.extend(point.k().checked_sub(1).map(|k| CriticalPoint::new(k, holding)));
            holding = point.complexity();
        }
        lower.push(CriticalPoint::new(k, holding));

        self.lower.extend(lower.into_iter().filter(|point| point.complexity() > 0));
        self.lower.sort_by_key(|point| core::cmp::Reverse((point.k(), point.complexity())));
        self.lower.dedup_by(|earlier, kept| earlier.complexity() <= kept.complexity());
        self.lower.reverse();
    }

    /// Records what so many nonzero symbols imply, since only the zero sequence has complexity 0.
    pub fn include_weight(&mut self, weight: usize) {
        self.at_most(&[CriticalPoint::new(weight, 0)]);
        self.complete(weight, 0);
    }

    /// Returns a copy without the witness, for a thread to narrow on its own.
    pub fn fork(&self) -> Self {
        Self { upper: self.upper.clone(), lower: self.lower.clone(), ..Self::new(self.until) }
    }

    /// Takes in what a fork has reached.
    pub fn merge(&mut self, other: Self) {
        if self.at_most(&other.upper) {
            self.witness = other.witness;
        }
    }

    /// Returns k = 0 and each k at which either bound changes, rising.
    pub fn corners(&self) -> Result<Vec<usize>, Stop> {
        let mut ks: Vec<usize> = vec![0];
        reserve(&mut ks, self.upper.len() + self.lower.len())?;
        ks.extend(self.upper.iter().map(|point| point.k()));
        ks.extend(self.lower.iter().map(|point| point.k() + 1));
        ks.sort_unstable();
        ks.dedup();
        Ok(ks)
    }

    /// Returns the greatest k up to which the complexity is known exactly, with the complexity there.
    pub fn known(&self) -> Option<Known> {
        let k: usize = self.first_open()?.checked_sub(1)?;
        let reach: Option<u32> = self.reach.map(|k| k as u32);
        Some(Known { k: k as u32, complexity: self.least(k) as u32, reach })
    }
}
