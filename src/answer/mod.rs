//! The answers, for any family. The typed and the run-time front both end here.

mod explanation;
mod factorization;
mod spectrum;

pub use explanation::{Step, Verdict};
pub use factorization::{Factor, Factorization};
pub(crate) use spectrum::Shelf;
pub use spectrum::{CriticalPoint, Spectrum};

use crate::search::{Family, Lightest, Lowest, Unready, Within, descend, walk, walk_back};
use crate::table::{Context, Node};
use spectrum::Staircase;

/// One sequence, with the memory to work on it.
pub(crate) struct Job<'a, F> {
    pub family: F,
    pub period: usize,
    pub characteristic: usize,
    pub cx: Context<'a>,
}

impl<F: Family> Job<'_, F> {
    #[inline(always)]
    pub fn root(&self) -> Node {
        let geometry = self.family.geometry();
        Node::root(geometry, self.period / geometry.planes)
    }

    #[inline(always)]
    pub fn budget(&self, k: usize) -> u32 {
        k.min(self.period) as u32
    }

    #[inline(always)]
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
            family.factors(columns, fold, |order, multiplicity| {
                product.include(family.geometry().p, order, multiplicity);
            });
        });
        product
    }

    #[inline]
    pub fn k_error_complexity(&mut self, k: usize) -> Result<usize, Unready> {
        if k == 0 {
            return Ok(self.linear_complexity());
        } else if k >= self.period {
            return Ok(0);
        }
        let (root, mut goal) = (self.root(), Lowest::new(self.budget(k)));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.complexity)
    }

    /// `errors` holds zeros, in the layout of the input.
    pub fn error_sequence(
        &mut self,
        k: usize,
        errors: &mut [u8],
    ) -> Result<CriticalPoint, Unready> {
        if k == 0 {
            return Ok(CriticalPoint::new(0, self.linear_complexity()));
        }
        let (root, mut goal) = (self.root(), Lightest::new(self.budget(k)));
        let resident = walk(self.family, &mut self.cx, root, &mut goal)?;
        walk_back(self.family, &mut self.cx, root, &goal.path, resident, errors);
        Ok(CriticalPoint::new(goal.changes as usize, goal.lowest.complexity))
    }

    /// The least k whose k-error complexity is at most `target`.
    pub fn least_k(&mut self, target: usize) -> Result<usize, Unready> {
        if self.linear_complexity() <= target {
            return Ok(0);
        }
        let (root, mut goal) = (self.root(), Within::new(target));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.changes as usize)
    }

    /// Puts the critical points first on the shelf, k rising, and counts them if they fit.
    pub fn spectrum(
        &mut self,
        shelf: &mut (impl Shelf + ?Sized),
    ) -> Result<Option<usize>, Unready> {
        let (root, mut goal) = (self.root(), Staircase::new(shelf));
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.finish())
    }
}
