//! Quicker ways that a family may know. Each has a default that needs only its algebra.

use super::{Descent, Family};
use crate::typed::table::{Context, Node};

pub trait Shortcuts: Family {
    /// The critical points that [`sweep`](Self::sweep) gives.
    type Sweep: Iterator<Item = (usize, u32)>;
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
    fn leaf_floors_ahead(
        self,
        _: &Context<'_>,
        _: &Node,
        _: &Self::Memo,
        _fold: usize,
        _leaf: &mut Self::Memo,
    ) -> bool {
        false
    }

    /// Returns all critical points below a node at once, if that is cheaper than visiting its
    /// descendants. Each is what its path adds and its floor, and the complexity rises.
    #[inline(always)]
    fn sweep(self, _: &Context<'_>, _: &Node) -> Option<Self::Sweep> {
        None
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

    /// Returns the fold of a leaf that needs no change.
    #[inline(always)]
    fn exact_leaf(self, cx: &mut Context<'_>, leaf: &Node) -> usize {
        self.costless_fold(cx, leaf)
    }
}
