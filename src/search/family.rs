//! What the search needs to know about a family of periods.

use super::Fold;
use crate::table::{Blend, Budget, Context, Geometry, Grid, Node};

/// The fold taken at each depth, the leaf's included.
pub type Path = [u8; 32];

/// The context has no room yet for the tables below a Hamming node of so many columns.
#[derive(Clone, Copy, Debug)]
pub struct Unready(pub usize);

/// What a family has found out about a node's floors, kept for the next question about it.
#[derive(Debug, Default)]
pub struct Memo {
    pub known: bool,
    pub floors: [u32; 3],
}

/// A family of periods.
///
/// A node's folds are numbered from 0 by what they add to the complexity, least first. The
/// last, the *free* fold, forces nothing: its floor is the node's own, and it takes a Hamming
/// node to a Hamming node. A leaf has folds too, but no children.
pub trait Family: Copy {
    fn geometry(self) -> Geometry;

    /// The number of the free fold.
    fn free(self, leaf: bool) -> usize;

    fn name(self, leaf: bool, fold: usize) -> Fold;

    /// What a fold adds to the complexity, in units of the child's columns (1 at a leaf).
    fn rank(self, leaf: bool, fold: usize) -> usize;

    /// The fewest changes that a fold other than the free one needs. For one node, no budget
    /// exceeds an earlier one, and none is below the node's floor.
    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut Memo,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Unready>;

    /// The fold to try at this turn. Only folds of equal rank may change places.
    #[inline(always)]
    fn in_turn(self, turn: usize, _: &Memo) -> usize {
        turn
    }

    /// Fills in the child's tables, or its symbols if it is a Hamming node.
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, blend: Blend);

    /// For a node of p columns: notes the floors of a fold's leaf, if that is cheaper than making
    /// the leaf.
    #[inline(always)]
    fn foresee(self, _: &Context<'_>, _: &Node, _fold: usize, _leaf: &mut Memo) {}

    /// The critical points below a node, as what they add and their floors, complexity rising, if
    /// that is cheaper than visiting its descendants. Only for a family without ties.
    #[inline(always)]
    fn sweep(self, _: &Context<'_>, _: &Node) -> Option<impl Iterator<Item = (usize, u32)>> {
        None::<core::iter::Empty<_>>
    }

    /// Picks the value of a leaf: its target or, for a Hamming leaf, its errors.
    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]);

    /// Turns the targets of a child with tables into the node's targets or errors.
    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]);

    /// Reports the factor of the minimal polynomial that a fold stands for, as the orders and
    /// multiplicities of cyclotomic polynomials.
    fn factors(self, columns: usize, fold: usize, found: impl FnMut(usize, usize));

    /// An estimate of the steps that all folds of one node take. `grid` is its child's.
    fn work(self, grid: Grid, hamming: bool) -> u64;

    /// How many children of a node to reckon with, for one k or for the whole spectrum.
    fn branching(self, spectrum: bool) -> u64;

    /// Bytes of scratch that one thread needs.
    fn scratch(self) -> u64 {
        0
    }

    /// One level for k = 0: returns the fold that costs nothing, and gives the child's symbols.
    ///
    /// By default the child is the sum. That is right for equal columns too wherever p is
    /// invertible, since it then only scales them.
    #[inline]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        let fold = self.costless(cx, node);
        self.fold(cx, node, self.free(false), child, None);
        fold
    }

    /// The first fold of a Hamming node that needs no change.
    #[inline(always)]
    fn costless(self, cx: &mut Context<'_>, node: &Node) -> usize {
        let (free, mut memo) = (self.free(node.is_leaf()), Memo::default());
        (0..free)
            .find(|&fold| matches!(self.floor(cx, node, &mut memo, fold, Budget::UpTo(0)), Ok(0)))
            .unwrap_or(free)
    }

    #[inline(always)]
    fn adds(self, columns: usize, fold: usize) -> usize {
        match columns {
            1 => self.rank(true, fold),
            _ => self.rank(false, fold) * (columns / self.geometry().p),
        }
    }

    /// The floor of any fold, the free one included.
    #[inline(always)]
    fn price(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut Memo,
        fold: usize,
        budget: u32,
    ) -> Result<u32, Unready> {
        if fold == self.free(node.is_leaf()) {
            Ok(node.floor)
        } else {
            self.floor(cx, node, memo, fold, Budget::UpTo(budget))
        }
    }

    /// Where a fold's child lies.
    #[inline(always)]
    fn child(self, node: &Node, fold: usize, floor: u32) -> Node {
        if node.is_hamming() && fold == self.free(false) {
            node.hamming_child(self.geometry())
        } else {
            node.table_child(self.geometry(), floor)
        }
    }

    /// Makes a fold's child.
    #[inline(always)]
    fn take(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        fold: usize,
        floor: u32,
    ) -> Result<Node, Unready> {
        let child = self.child(node, fold, floor);
        if node.is_hamming() && !child.is_hamming() && node.columns > cx.ready {
            return Err(Unready(node.columns));
        }
        self.fold(cx, node, fold, &child, None);
        Ok(child)
    }
}
