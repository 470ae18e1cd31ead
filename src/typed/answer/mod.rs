//! The answers that a tree of folds gives, for any family.
//!
//! A [`Job`] is one sequence with its memory, and has a method for each question. The typed sequences call
//! it directly, and the run-time planner wherever it chooses a tree.

mod explanation;
mod factorization;
mod spectrum;
mod staircase;

pub use explanation::{Step, Verdict};
pub use factorization::Factorization;
#[cfg(any(feature = "serde", all(test, feature = "runtime")))]
pub(crate) use factorization::MOST as MOST_FACTORS;
pub use spectrum::{CriticalPoint, Spectrum};
pub(crate) use staircase::PointStorage;

use crate::typed::search::{Descent, Halt, OnePoint, Shortcuts, descend, walk, walk_back};
use crate::typed::table::{Context, Node};
use staircase::Staircase;

/// One sequence, with the memory to work on it.
pub(crate) struct Job<'a, F> {
    pub family: F,
    pub period: usize,
    pub characteristic: usize,
    pub cx: Context<'a>,
}

#[cfg(feature = "runtime")]
impl<'a> Job<'a, ()> {
    #[inline(always)]
    pub fn by<F>(self, family: F) -> Job<'a, F> {
        Job { family, period: self.period, characteristic: self.characteristic, cx: self.cx }
    }

    /// Borrows the job for one question of several.
    pub fn again(&mut self) -> Job<'_, ()> {
        let cx = self.cx.reborrow();
        Job { family: (), period: self.period, characteristic: self.characteristic, cx }
    }
}

impl<F: Shortcuts> Job<'_, F> {
    #[inline(always)]
    pub fn root(&self) -> Node {
        let geometry = self.family.geometry();
        Node::root(geometry, self.period / geometry.planes)
    }

    #[inline(always)]
    pub fn budget(&self, k: usize) -> u32 {
        k.min(self.period) as u32
    }

    #[inline]
    pub fn linear_complexity(&mut self) -> usize {
        let (family, root, mut complexity) = (self.family, self.root(), 0);
        descend(family, &mut self.cx, root, |columns, fold| {
            complexity += family.adds(columns, fold);
        });
        complexity
    }

    pub fn minimal_polynomial(&mut self) -> Factorization {
        let (family, root) = (self.family, self.root());
        let mut product = Factorization::one(self.characteristic);
        descend(family, &mut self.cx, root, |columns, fold| {
            family.factors(columns, fold, |factor| product.include(factor));
        });
        product
    }

    #[inline]
    pub fn k_error_complexity(&mut self, k: usize) -> Result<usize, Halt> {
        if k == 0 {
            return Ok(self.linear_complexity());
        } else if k >= self.period {
            return Ok(0);
        }
        let (root, mut goal) = (self.root(), OnePoint::lowest(self.budget(k)));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.complexity)
    }

    /// Writes the lightest errors for `k` to `errors`, which holds zeros in the layout of the
    /// input.
    pub fn error_sequence(&mut self, k: usize, errors: &mut [u8]) -> Result<CriticalPoint, Halt> {
        if k == 0 {
            return Ok(CriticalPoint::new(0, self.linear_complexity()));
        }
        let (root, mut goal) = (self.root(), OnePoint::lightest(self.budget(k)));
        let stored = walk(self.family, &mut self.cx, root, &mut goal)?;
        walk_back(self.family, &mut self.cx, root, &goal.path, stored, errors)?;
        Ok(CriticalPoint::new(goal.changes as usize, goal.complexity))
    }

    /// Returns the least k whose k-error complexity is at most `target`.
    pub fn least_k(&mut self, target: usize) -> Result<usize, Halt> {
        if self.linear_complexity() <= target {
            return Ok(0);
        }
        let (root, mut goal) = (self.root(), OnePoint::within(target));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.changes as usize)
    }

    /// Puts the critical points up to k = `most` in the first slots, k rising, and counts them if they fit.
    pub fn spectrum(
        &mut self,
        most: usize,
        slots: &mut (impl PointStorage + ?Sized),
    ) -> Result<Option<usize>, Halt> {
        let (root, mut goal) = (self.root(), Staircase::new(slots, self.budget(most)));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.finish())
    }
}
