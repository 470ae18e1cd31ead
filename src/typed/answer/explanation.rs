//! An explanation of the k-error complexity: the best path of folds, level by level.

use super::Job;
use crate::typed::search::{Descent, Fold, Halt, OnePoint, Shortcuts, walk};
use crate::typed::table::Context;

/// What became of a fold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Verdict {
    /// The path to the k-error complexity takes it.
    Taken,
    /// It is affordable and adds as much as the one taken, but leads to nothing better.
    Tied,
    /// It is affordable, but another does better.
    Passed,
    /// Its floor exceeds k.
    Unaffordable,
}

/// One fold at one level of an explanation.
///
/// ```
/// use lincomplex::{Fold, Sequence, TwicePrimePower, Verdict, Workspace, typenum::{U1, U3, U5}};
///
/// let sequence: Sequence<TwicePrimePower<U3, U5, U1>> = "111000".parse()?;
/// let mut ties = Vec::new();
/// sequence.explain(1, &mut Workspace::new(), |step| {
///     if step.verdict() == Verdict::Tied {
///         ties.push((step.level(), step.fold(), step.floor()));
///     }
/// });
/// assert_eq!(ties, [(1, Fold::EqualSum, 0)]);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Step {
    level: usize,
    columns: usize,
    fold: Fold,
    floor: usize,
    adds: usize,
    verdict: Verdict,
}

impl Step {
    /// Returns the level, from 1 to n + 1. The last settles the one column that is left.
    pub fn level(self) -> usize {
        self.level
    }

    /// Returns the columns left after this level: the paper's `l`.
    pub fn columns(self) -> usize {
        self.columns
    }

    /// Returns the fold.
    pub fn fold(self) -> Fold {
        self.fold
    }

    /// Returns the fewest changes that allow this fold after those taken above: the paper's `T`.
    pub fn floor(self) -> usize {
        self.floor
    }

    /// Returns what the fold adds to the complexity.
    pub fn adds(self) -> usize {
        self.adds
    }

    /// Returns what became of the fold.
    pub fn verdict(self) -> Verdict {
        self.verdict
    }
}

impl<F: Shortcuts> Job<F, Context<'_>> {
    pub fn explain(&mut self, k: usize, report: &mut dyn FnMut(Step)) -> Result<usize, Halt> {
        let (family, mut node, mut goal) =
            (self.family, self.root(), OnePoint::lightest(self.budget(k)));
        walk(family, &mut self.cx, node, &mut goal)?;
        loop {
            let (leaf, taken) = (node.is_leaf(), usize::from(goal.path[node.depth]));
            let (mut taken_floor, mut memo) = (0, F::Memo::default());
            for fold in 0..=family.free(leaf) {
                let floor = family.any_floor(&mut self.cx, &node, &mut memo, fold, u32::MAX)?;
                let verdict = if fold == taken {
                    taken_floor = floor;
                    Verdict::Taken
                } else if floor as usize > k {
                    Verdict::Unaffordable
                } else if family.rank(leaf, fold) == family.rank(leaf, taken) {
                    Verdict::Tied
                } else {
                    Verdict::Passed
                };
                report(Step {
                    level: node.depth + 1,
                    columns: node.columns.div_ceil(family.geometry().p),
                    fold: family.name(leaf, fold),
                    floor: floor as usize,
                    adds: family.adds(node.columns, fold),
                    verdict,
                });
            }
            if leaf {
                return Ok(goal.complexity);
            }
            node = family.take(&mut self.cx, &node, taken, taken_floor)?;
        }
    }
}
