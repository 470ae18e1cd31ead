//! What the search needs to know about a family of periods.

use super::Fold;
use crate::table::{Budget, Context, Geometry, Grid, Node, Secret, Supply};
use crate::watch::Stopped;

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

/// The most steps that the passes over one node take.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    /// The pass for k = 0, which only a Hamming node has.
    pub exact: u64,
    /// The passes that find all its floors.
    pub floors: u64,
    /// The fold that takes longest.
    pub fold: u64,
    /// The walk back through that fold.
    pub back: u64,
}

/// A family of periods.
///
/// A node's folds are numbered from 0 by what they add to the complexity, least first. The
/// last, the *free* fold, forces nothing: its floor is the node's own, and it takes a Hamming
/// node to a Hamming node. A leaf has folds too, but no children.
pub trait Family: Copy {
    /// What is known about one node's floors, kept for the next question about it.
    type Memo: Default;
    /// The critical points that [`sweep`](Self::sweep) gives.
    type Sweep: Iterator<Item = (usize, u32)>;
    /// Whether a pass may give up and leave junk, so that the watch must be checked after each.
    const MAY_STOP: bool;
    /// Whether its folds look at [`Node::only_fold`].
    const USES_ONLY_FOLD: bool = false;

    fn geometry(self) -> Geometry;

    /// Returns the number of the free fold.
    fn free(self, leaf: bool) -> usize;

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

    /// Returns the fold to try at this turn. Only folds of equal rank may change places.
    #[inline(always)]
    fn in_turn(self, turn: usize, _: &Self::Memo) -> usize {
        turn
    }

    /// Fills in the child's tables, or its symbols if it is a Hamming node.
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, secret: Secret);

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

    /// Picks the value of a leaf: its target or, for a Hamming leaf, its errors.
    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]);

    /// Turns the targets of a child with tables into the node's targets or errors.
    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]);

    /// Reports the factor of the minimal polynomial that a fold stands for, as the orders and
    /// multiplicities of cyclotomic polynomials.
    fn factors(self, columns: usize, fold: usize, found: impl FnMut(usize, usize));

    /// Returns the most steps that the passes over one node take. `grid` is its child's.
    fn work(self, grid: Grid, hamming: bool) -> Work;

    /// Returns how many children of a node to reckon with, for one k or for the whole spectrum.
    fn branching(self, spectrum: bool) -> u64;

    /// Returns the bytes of scratch that one thread needs for any search below a Hamming node of
    /// `columns`. A family may ask for more as it goes.
    fn scratch(self, _columns: usize) -> u64 {
        0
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

    /// Returns the first fold of a Hamming node that needs no change.
    #[inline(always)]
    fn costless_fold(self, cx: &mut Context<'_>, node: &Node) -> usize {
        let (free, mut memo) = (self.free(node.is_leaf()), Self::Memo::default());
        for fold in 0..free {
            if matches!(self.floor(cx, node, &mut memo, fold, Budget::UpTo(0)), Ok(0)) {
                return fold;
            }
        }
        free
    }

    /// Returns what a fold of a node with so many columns adds to the complexity.
    #[inline(always)]
    fn adds(self, columns: usize, fold: usize) -> usize {
        match columns {
            1 => self.rank(true, fold),
            _ => self.rank(false, fold) * (columns / self.geometry().p),
        }
    }

    /// Returns the floor of any fold, the free one included.
    #[inline(always)]
    fn any_floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut Self::Memo,
        fold: usize,
        budget: u32,
    ) -> Result<u32, Halt> {
        if fold == self.free(node.is_leaf()) {
            Ok(node.floor)
        } else {
            let floor = self.floor(cx, node, memo, fold, Budget::UpTo(budget))?;
            if Self::MAY_STOP {
                cx.watch.check(0)?;
            }
            Ok(floor)
        }
    }

    /// Returns where a fold's child lies.
    #[inline(always)]
    fn child(self, node: &Node, fold: usize, floor: u32) -> Node {
        let only_fold = match (node.is_hamming(), fold == self.free(false)) {
            (true, true) => return node.hamming_child(self.geometry()),
            (true, false) => Some(fold as u8),
            (false, free) => node.only_fold.filter(|_| free),
        };
        Node {
            only_fold: only_fold.filter(|_| Self::USES_ONLY_FOLD),
            ..node.table_child(self.geometry(), floor)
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
    ) -> Result<Node, Halt> {
        let mut child = self.child(node, fold, floor);
        if !child.is_hamming() {
            need_tables(cx, node)?;
        }
        self.fold(cx, node, fold, &child, None);
        if Self::MAY_STOP {
            cx.watch.check(0)?;
        }
        cx.prepare(self.geometry(), &mut child);
        Ok(child)
    }
}

/// Steps that the search spends on a node, however small it is.
pub const NODE_STEPS: usize = 100;

/// Halts unless there is room for the tables below a node.
#[inline(always)]
pub fn need_tables(cx: &Context<'_>, node: &Node) -> Result<(), Halt> {
    match cx.supply {
        Supply::Growing { columns } if node.is_hamming() && node.columns > columns => {
            Err(Halt::Tables { columns: node.columns })
        }
        _ => Ok(()),
    }
}
