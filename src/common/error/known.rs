//! What a search had found out when it was refused.

/// The part of the answer that a refused search did establish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Known {
    pub(crate) k: u32,
    pub(crate) complexity: u32,
    pub(crate) reach: Option<u32>,
}

impl Known {
    /// Returns the greatest k that was finished.
    pub fn k(self) -> usize {
        self.k as usize
    }

    /// Returns the exact k-error complexity at that k. It bounds that of every greater k from
    /// above.
    pub fn complexity(self) -> usize {
        self.complexity as usize
    }

    /// For a word, the greatest k up to which the work limit is expected to suffice.
    pub fn reach(self) -> Option<usize> {
        self.reach.map(|k| k as usize)
    }
}
