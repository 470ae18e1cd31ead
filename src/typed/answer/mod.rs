//! The answers that a tree of folds gives, for any family.
//!
//! A [`Job`] is one sequence or several with their memory, and has a method for each question. The typed sequences call
//! it directly, and the run-time planner wherever it chooses a tree.

mod explanation;
mod factorization;
mod spectrum;
mod staircase;
mod weighted;

pub use explanation::{Step, Verdict};
pub use factorization::Factorization;
#[cfg(any(feature = "serde", all(test, feature = "runtime")))]
pub(crate) use factorization::MOST as MOST_FACTORS;
pub use spectrum::{CriticalPoint, Spectrum};
pub(crate) use staircase::PointStorage;
pub(crate) use weighted::WeightedJob;

use crate::typed::search::{
    Contexts, Descent, Halt, OnePoint, Shortcuts, descend, walk, walk_back,
};
use crate::typed::table::{Context, Node};
use staircase::Staircase;

/// Sequences of one period, with the [`Contexts`] to work on them. Of several, every answer is the joint one.
pub(crate) struct Job<F, C> {
    pub family: F,
    pub period: usize,
    pub characteristic: usize,
    pub cx: C,
}

impl<'a, F: Shortcuts, C: Contexts<'a>> Job<F, C> {
    #[inline(always)]
    pub fn root(&self) -> Node {
        let geometry = self.family.geometry();
        Node::root(geometry, self.period / geometry.planes)
    }

    #[inline(always)]
    fn symbols(&mut self) -> usize {
        self.period * self.cx.all().len()
    }

    #[inline(always)]
    pub fn budget(&mut self, k: usize) -> u32 {
        k.min(self.symbols()) as u32
    }

    #[inline(always)]
    pub fn linear_complexity(&mut self) -> usize {
        if !C::IS_ONE {
            return self.minimal_polynomial().degree();
        }
        let (family, mut node) = (self.family, self.root());
        let cx = &mut self.cx.all()[0];
        let (mut complexity, mut rest) = (0, family.exact_complexity(cx, &node));
        while rest.is_none() && !node.is_leaf() {
            let child = node.hamming_child(family.geometry());
            complexity += family.adds(node.columns, family.exact_fold(cx, &node, &child));
            node = child;
            rest = family.exact_complexity(cx, &node);
        }
        complexity + rest.unwrap_or_else(|| family.adds(1, family.exact_leaf(cx, &node)))
    }

    /// Returns the least common multiple of the sequences' own.
    pub fn minimal_polynomial(&mut self) -> Factorization {
        let family = self.family;
        let root = self.root();
        let one = Factorization::one(self.characteristic);
        let own = |cx: &mut Context<'a>| {
            let mut product: Factorization = one;
            descend(family, cx, root, |columns, fold| {
                family.factors(columns, fold, |factor| product.include(factor));
            });
            product
        };
        self.cx.all().iter_mut().map(own).reduce(Factorization::common_multiple).unwrap_or(one)
    }

    #[inline(always)]
    pub fn k_error_complexity(&mut self, k: usize) -> Result<usize, Halt> {
        if k == 0 {
            return Ok(self.linear_complexity());
        } else if k >= self.symbols() {
            return Ok(0);
        }
        let root = self.root();
        if let ([cx], Ok(k)) = (self.cx.all(), u8::try_from(k))
            && let Some(complexity) =
                self.family.complexity_at_once(cx.cpu, cx.input, root.columns, k)
        {
            return Ok(complexity);
        }
        let mut goal = OnePoint::lowest(self.budget(k));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.complexity)
    }

    #[inline(always)]
    pub fn exceeds(&mut self, k: usize, target: usize) -> Result<bool, Halt> {
        if k == 0 {
            return Ok(self.linear_complexity() > target);
        }
        let (root, mut goal) = (self.root(), OnePoint::any(target, self.budget(k)));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(!goal.has_found)
    }

    /// Writes the lightest errors for `k` to `errors`, which holds zeros in the layout of each
    /// input.
    pub fn error_sequence<'e>(
        &mut self,
        k: usize,
        errors: impl IntoIterator<Item = &'e mut [u8]>,
    ) -> Result<CriticalPoint, Halt> {
        if k == 0 {
            return Ok(CriticalPoint::new(0, self.linear_complexity()));
        }
        let (root, mut goal) = (self.root(), OnePoint::lightest(self.budget(k)));
        let stored = walk(self.family, &mut self.cx, root, &mut goal)?;
        for (cx, errors) in self.cx.all().iter_mut().zip(errors) {
            walk_back(self.family, cx, root, &goal.path, stored, errors)?;
        }
        Ok(CriticalPoint::new(goal.changes as usize, goal.complexity))
    }

    /// Returns the least k whose k-error complexity is at most `target`.
    pub fn least_k(&mut self, target: usize) -> Result<usize, Halt> {
        if self.linear_complexity() <= target {
            return Ok(0);
        }
        let (root, mut goal) = (self.root(), OnePoint::within(target, self.budget(usize::MAX)));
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
