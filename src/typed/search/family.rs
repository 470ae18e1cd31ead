//! The algebra of a family of periods, which is all that the search must be told.

use super::{Factor, Fold};
use crate::common::simd::Lanes;
use crate::common::watch::Stopped;
use crate::typed::table::{Budget, Context, Geometry, Node, Secret};

/// The fold taken at each depth, the leaf's included.
pub type Path = [u8; 32];

/// Why a search ended without an answer.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "runtime"), allow(dead_code, reason = "a typed search never halts"))]
pub enum Halt {
    /// It needs tables below a Hamming node of so many columns.
    Tables { columns: usize },
    /// It needs so much scratch for each thread.
    Scratch { bytes: u64 },
    /// It was cancelled, or ran out of time.
    Stopped,
}

impl From<Stopped> for Halt {
    fn from(Stopped: Stopped) -> Self {
        Self::Stopped
    }
}

/// A family of periods.
///
/// A node's folds are numbered from 0 by what they add to the complexity, least first. The
/// last, the *free* fold, forces nothing: its floor is the node's own, and it takes a Hamming
/// node to a Hamming node. A leaf has folds too, but no children.
pub trait Family: Copy {
    /// What is known about one node's floors, kept for the next question about it.
    type Memo: Default;
    /// Whether a pass may give up and leave junk, so that the watch must be checked after each.
    const MAY_STOP: bool;

    /// Returns what a node looks like.
    fn geometry(self) -> Geometry;

    /// Puts the symbols of the columns from `column` on into the order in which [`entry`](Self::entry) takes them.
    #[inline(always)]
    fn order<V: Lanes>(self, _column: usize, _symbols: &mut [V]) {}

    /// Returns the entry of a column whose symbols are the base-q digits of `value`.
    #[inline(always)]
    fn entry(self, value: usize) -> usize {
        value
    }

    /// Turns the targets of the columns from `column` on into their symbols.
    #[inline(always)]
    fn symbols<V: Lanes>(self, _column: usize, _targets: &mut [V]) {}

    /// Returns the number of the free fold.
    fn free(self, leaf: bool) -> usize;

    /// Returns what an explanation calls a fold.
    fn name(self, leaf: bool, fold: usize) -> Fold;

    /// Returns what a fold adds to the complexity, in units of the child's columns (1 at a leaf).
    fn rank(self, leaf: bool, fold: usize) -> usize;

    /// Returns the fewest changes that a fold other than the free one needs. For one node, no
    /// budget exceeds an earlier one, and none is below the node's floor.
    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut Self::Memo,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Halt>;

    /// Fills in the child's tables, or its symbols if it is a Hamming node.
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, secret: Secret);

    /// Picks the value of a leaf: its target or, for a Hamming leaf, its errors.
    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]);

    /// Turns the targets of a child with tables into the node's targets or errors.
    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]);

    /// Reports the factors of the minimal polynomial that a fold stands for, at a node of so many columns.
    fn factors(self, columns: usize, fold: usize, found: impl FnMut(Factor));
}
