//! The question and the answer of a search that has no tree of folds.

use crate::CriticalPoint;
use alloc::vec::Vec;

/// Where a search may stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Until {
    /// It stops at the complexity for this k.
    Changes(usize),
    /// It stops at the least k that reaches this complexity.
    Complexity(usize),
    /// It stops after all critical points up to this k.
    Spectrum(usize),
}

impl Until {
    /// Returns the greatest k that the search may come to.
    pub fn most_k(self) -> usize {
        match self {
            Self::Changes(k) | Self::Spectrum(k) => k,
            Self::Complexity(_) => usize::MAX,
        }
    }
}

#[derive(Debug)]
pub struct Found {
    /// The critical points that bear on the question, k rising. The last answers it.
    pub points: Vec<CriticalPoint>,
    /// The positions and amounts that reach the last.
    pub changes: Vec<(usize, u32)>,
}

impl Found {
    /// Returns the answer for no errors.
    pub fn unchanged(complexity: usize) -> Self {
        Self::by(complexity, Vec::new())
    }

    /// Returns the answer that these changes reach.
    pub fn by(complexity: usize, changes: Vec<(usize, u32)>) -> Self {
        Self { points: [CriticalPoint::new(changes.len(), complexity)].into(), changes }
    }

    pub fn last(&self) -> CriticalPoint {
        *self.points.last().expect("a search finds a point")
    }

    pub fn add(&mut self, complexity: usize, changes: Vec<(usize, u32)>) {
        self.points.push(CriticalPoint::new(changes.len(), complexity));
        self.changes = changes;
    }
}
