//! A family for any field, which hands its heavy passes to kernels that were compiled for one
//! field.
//!
//! The search is then compiled once for the family, and a common field needs kernels of its own
//! only for the sizes of cost that take the time.

use crate::typed::search::{Batched, Factor, Family, Fold, Halt, Prices, Shortcuts, Work};
use crate::typed::table::{Budget, Context, Geometry, Grid, Node, Secret};

/// The passes of a [`Family`] whose memo is `M`, with its type erased.
pub trait Kernels<M, S> {
    fn find_floor(
        &self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut M,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Halt>;
    fn make_fold(&self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node);
    fn make_exact_fold(&self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize;
    fn find_leaf_floors(
        &self,
        cx: &Context<'_>,
        node: &Node,
        memo: &M,
        fold: usize,
        leaf: &mut M,
    ) -> bool;
    fn undo_fold(&self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]);
    fn sweep_below(&self, cx: &Context<'_>, node: &Node) -> Option<S>;
}

impl<F: Shortcuts> Kernels<F::Memo, F::Sweep> for F {
    fn find_floor(
        &self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut F::Memo,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Halt> {
        self.floor(cx, node, memo, fold, budget)
    }

    fn make_fold(&self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node) {
        self.fold(cx, node, fold, child, None);
    }

    fn make_exact_fold(&self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        self.exact_fold(cx, node, child)
    }

    fn find_leaf_floors(
        &self,
        cx: &Context<'_>,
        node: &Node,
        memo: &F::Memo,
        fold: usize,
        leaf: &mut F::Memo,
    ) -> bool {
        self.leaf_floors_ahead(cx, node, memo, fold, leaf)
    }

    fn undo_fold(&self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        self.unfold(cx, node, fold, errors);
    }

    fn sweep_below(&self, cx: &Context<'_>, node: &Node) -> Option<F::Sweep> {
        self.sweep(cx, node)
    }
}

pub struct Specialised<'a, G: Shortcuts> {
    pub general: G,
    /// The same family and p, for one field.
    pub fast: &'a dyn Kernels<G::Memo, G::Sweep>,
    /// The largest cost that `fast` has kernels for.
    pub most_cost: usize,
}

impl<G: Shortcuts> Clone for Specialised<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G: Shortcuts> Copy for Specialised<'_, G> {}

impl<G: Shortcuts> Specialised<'_, G> {
    #[inline]
    fn kernels(&self, node: &Node) -> &dyn Kernels<G::Memo, G::Sweep> {
        let fits = node.is_leaf() || node.bound * self.geometry().p <= self.most_cost;
        if fits { self.fast } else { &self.general }
    }
}

impl<G: Shortcuts> Family for Specialised<'_, G> {
    type Memo = G::Memo;
    const MAY_STOP: bool = G::MAY_STOP;

    #[inline]
    fn geometry(self) -> Geometry {
        self.general.geometry()
    }

    #[inline]
    fn free(self, leaf: bool) -> usize {
        self.general.free(leaf)
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        self.general.name(leaf, fold)
    }

    #[inline]
    fn rank(self, leaf: bool, fold: usize) -> usize {
        self.general.rank(leaf, fold)
    }

    #[inline]
    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut G::Memo,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Halt> {
        self.kernels(node).find_floor(cx, node, memo, fold, budget)
    }

    /// Makes a fold. Nothing is secret at run time.
    #[inline]
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, _: Secret) {
        self.kernels(node).make_fold(cx, node, fold, child);
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        self.general.settle(cx, leaf, fold, errors);
    }

    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        self.kernels(node).undo_fold(cx, node, fold, errors);
    }

    fn factors(self, columns: usize, fold: usize, found: impl FnMut(Factor)) {
        self.general.factors(columns, fold, found);
    }
}

impl<G: Shortcuts + Prices> Prices for Specialised<'_, G> {
    fn work(self, grid: Grid, hamming: bool) -> Work {
        self.general.work(grid, hamming)
    }

    fn branching(self, spectrum: bool) -> u64 {
        self.general.branching(spectrum)
    }

    fn margin(self, spectrum: bool, levels: u32) -> u64 {
        self.general.margin(spectrum, levels)
    }

    fn scratch(self, columns: usize) -> u64 {
        self.general.scratch(columns)
    }
}

impl<G: Shortcuts> Shortcuts for Specialised<'_, G> {
    type Sweep = G::Sweep;
    const USES_ONLY_FOLD: bool = G::USES_ONLY_FOLD;

    #[inline]
    fn in_turn(self, turn: usize, memo: &G::Memo) -> usize {
        self.general.in_turn(turn, memo)
    }

    #[inline]
    fn leaf_floors_ahead(
        self,
        cx: &Context<'_>,
        node: &Node,
        memo: &G::Memo,
        fold: usize,
        leaf: &mut G::Memo,
    ) -> bool {
        self.fast.find_leaf_floors(cx, node, memo, fold, leaf)
    }

    #[inline]
    fn sweep(self, cx: &Context<'_>, node: &Node) -> Option<G::Sweep> {
        self.fast.sweep_below(cx, node)
    }

    #[inline]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        self.kernels(node).make_exact_fold(cx, node, child)
    }
}

impl<G: Batched> Batched for Specialised<'_, G> {
    #[inline]
    fn leaf_fold(self, entry: usize) -> usize {
        self.general.leaf_fold(entry)
    }
}
