//! A family for any field, which borrows the kernels of one field where there are some.
//!
//! The search is then compiled once for the family, and a field needs kernels only for the cost
//! widths that take the time.

use crate::search::{Batched, Family, Fold, Halt, Work};
use crate::table::{Budget, Context, Geometry, Grid, Node, Secret};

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
    fn foresee_leaf(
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

impl<F: Family> Kernels<F::Memo, F::Sweep> for F {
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

    fn foresee_leaf(
        &self,
        cx: &Context<'_>,
        node: &Node,
        memo: &F::Memo,
        fold: usize,
        leaf: &mut F::Memo,
    ) -> bool {
        self.foresee(cx, node, memo, fold, leaf)
    }

    fn undo_fold(&self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        self.unfold(cx, node, fold, errors);
    }

    fn sweep_below(&self, cx: &Context<'_>, node: &Node) -> Option<F::Sweep> {
        self.sweep(cx, node)
    }
}

pub struct Boosted<'a, G: Family> {
    pub general: G,
    /// The same family and p, for one field.
    pub fast: &'a dyn Kernels<G::Memo, G::Sweep>,
    /// The largest cost that `fast` has kernels for.
    pub most_cost: usize,
}

impl<G: Family> Clone for Boosted<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G: Family> Copy for Boosted<'_, G> {}

impl<G: Family> Boosted<'_, G> {
    #[inline]
    fn kernels(&self, node: &Node) -> &dyn Kernels<G::Memo, G::Sweep> {
        let fits = node.is_leaf() || node.bound * self.geometry().p <= self.most_cost;
        if fits { self.fast } else { &self.general }
    }
}

impl<G: Family> Family for Boosted<'_, G> {
    type Memo = G::Memo;
    type Sweep = G::Sweep;
    const GIVES_UP: bool = G::GIVES_UP;
    const RECALLS: bool = G::RECALLS;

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

    #[inline]
    fn in_turn(self, turn: usize, memo: &G::Memo) -> usize {
        self.general.in_turn(turn, memo)
    }

    /// The run-time front keeps no secrets.
    #[inline]
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, _: Secret) {
        self.kernels(node).make_fold(cx, node, fold, child);
    }

    #[inline]
    fn foresee(
        self,
        cx: &Context<'_>,
        node: &Node,
        memo: &G::Memo,
        fold: usize,
        leaf: &mut G::Memo,
    ) -> bool {
        self.fast.foresee_leaf(cx, node, memo, fold, leaf)
    }

    #[inline]
    fn sweep(self, cx: &Context<'_>, node: &Node) -> Option<G::Sweep> {
        self.fast.sweep_below(cx, node)
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        self.general.settle(cx, leaf, fold, errors);
    }

    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        self.kernels(node).undo_fold(cx, node, fold, errors);
    }

    fn factors(self, columns: usize, fold: usize, found: impl FnMut(usize, usize)) {
        self.general.factors(columns, fold, found);
    }

    fn work(self, grid: Grid, hamming: bool) -> Work {
        self.general.work(grid, hamming)
    }

    fn branching(self, spectrum: bool) -> u64 {
        self.general.branching(spectrum)
    }

    fn scratch(self, columns: usize) -> u64 {
        self.general.scratch(columns)
    }

    #[inline]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        self.kernels(node).make_exact_fold(cx, node, child)
    }
}

impl<G: Batched> Batched for Boosted<'_, G> {
    #[inline]
    fn leaf_fold(self, entry: usize) -> usize {
        self.general.leaf_fold(entry)
    }
}
