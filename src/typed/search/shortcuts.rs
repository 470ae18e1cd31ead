//! Quicker ways that a family may know. Each has a default that needs only its algebra.

use super::bottom::Bottom;
use super::{Descent, Family, Goal};
use crate::typed::table::{Context, Node};

pub trait Shortcuts: Family + Bottom {
    /// Whether its folds look at [`Node::only_fold`].
    const USES_ONLY_FOLD: bool = false;

    /// Returns the fold to try at this turn. Only folds of equal rank may change places.
    #[inline(always)]
    fn in_turn(self, turn: usize, _: &Self::Memo) -> usize {
        turn
    }

    /// Puts all floors of a fold's leaf in that leaf's memo, if finding them is cheaper than making
    /// the leaf, and tells whether it did. The node has p columns.
    #[inline(always)]
    fn leaf_floors_ahead(self, _: &Self::Memo, _fold: usize, _leaf: &mut Self::Memo) -> bool {
        false
    }

    /// Shows a goal that wants all points those below a node, if that is cheaper than visiting its descendants, and
    /// tells whether it did. The node's path adds `base`.
    #[inline(always)]
    fn sweep(self, _: &Context<'_>, _: &Node, _base: usize, _: &mut impl Goal) -> bool {
        false
    }

    /// Goes down one level for k = 0. It writes the child's symbols, and returns the fold that
    /// needs no change.
    ///
    /// By default the child is the sum. That is right for equal columns too wherever p is
    /// invertible, since it then only scales them.
    #[inline]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        let fold = self.costless_fold(cx, node);
        self.fold(cx, node, self.free(false), child, None);
        fold
    }

    /// Returns the linear complexity of a Hamming node, if it is quicker to find at once than level by level.
    #[inline(always)]
    fn exact_complexity(self, cx: &Context<'_>, node: &Node) -> Option<usize> {
        self.complexity_at_once(cx.cpu, cx.read(self.geometry(), node).0, node.columns, 0)
    }

    /// Returns the fold of a leaf that needs no change.
    #[inline(always)]
    fn exact_leaf(self, cx: &mut Context<'_>, leaf: &Node) -> usize {
        self.costless_fold(cx, leaf)
    }
}
