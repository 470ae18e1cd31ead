//! A family for any field, which hands its heavy passes to kernels that were compiled for one
//! field.
//!
//! The search is then compiled once for the family, and a common field needs kernels of its own
//! only for the sizes of cost that take the time.

use crate::common::simd::{Cpu, Lanes};
use crate::typed::search::bottom::Bottom;
use crate::typed::search::{
    Batched, Contexts, Factor, Family, Fold, Goal, Halt, Path, Prices, Shortcuts, Wanted, Work,
};
use crate::typed::table::{Budget, Context, Geometry, Grid, Node, Secret};

/// The passes of a [`Family`] whose memo is `M`, with its type erased.
pub trait Kernels<M> {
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
    fn find_leaf_floors(&self, memo: &M, fold: usize, leaf: &mut M) -> bool;
    fn undo_fold(&self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]);
}

impl<F: Shortcuts> Kernels<F::Memo> for F {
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

    fn find_leaf_floors(&self, memo: &F::Memo, fold: usize, leaf: &mut F::Memo) -> bool {
        self.leaf_floors_ahead(memo, fold, leaf)
    }

    fn undo_fold(&self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        self.unfold(cx, node, fold, errors);
    }
}

/// A [`Bottom`] with its type erased. One copy of its search serves every question.
pub trait AnyBottom {
    fn bytes(&self, columns: usize) -> usize;
    fn search(
        &self,
        cx: &mut [Context<'_>],
        nodes: &[Node],
        base: usize,
        goal: &mut dyn Goal,
        path: &mut Path,
    ) -> Result<bool, Halt>;
    fn at_once(&self, cpu: Cpu, symbols: &[u8], columns: usize, k: u8) -> Option<usize>;
}

impl<F: Bottom> AnyBottom for F {
    fn bytes(&self, columns: usize) -> usize {
        self.bottom_bytes(columns)
    }

    fn search(
        &self,
        mut cx: &mut [Context<'_>],
        nodes: &[Node],
        base: usize,
        mut goal: &mut dyn Goal,
        path: &mut Path,
    ) -> Result<bool, Halt> {
        self.search_bottom(&mut cx, nodes, base, &mut goal, path)
    }

    fn at_once(&self, cpu: Cpu, symbols: &[u8], columns: usize, k: u8) -> Option<usize> {
        self.complexity_at_once(cpu, symbols, columns, k)
    }
}

impl Goal for &mut dyn Goal {
    fn wanted(&self) -> Wanted {
        (**self).wanted()
    }

    fn budget(&mut self, complexity: usize) -> Option<u32> {
        (**self).budget(complexity)
    }

    fn reach(&mut self, complexity: usize, changes: u32, path: &Path) {
        (**self).reach(complexity, changes, path);
    }

    fn accepts_subtree(&mut self, at_most: usize, changes: u32) -> bool {
        (**self).accepts_subtree(at_most, changes)
    }
}

pub struct Specialised<'a, G: Shortcuts> {
    pub general: G,
    /// The same family and p, for one field.
    pub fast: &'a dyn Kernels<G::Memo>,
    /// The largest cost that `fast` has kernels for.
    pub most_cost: usize,
    /// The same family again, with p and the field as types if they are common.
    pub bottom: &'a dyn AnyBottom,
}

impl<G: Shortcuts> Clone for Specialised<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G: Shortcuts> Copy for Specialised<'_, G> {}

impl<G: Shortcuts> Specialised<'_, G> {
    #[inline]
    fn kernels(&self, node: &Node) -> &dyn Kernels<G::Memo> {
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

    #[inline(always)]
    fn order<V: Lanes>(self, column: usize, symbols: &mut [V]) {
        self.general.order(column, symbols);
    }

    #[inline(always)]
    fn entry(self, value: usize) -> usize {
        self.general.entry(value)
    }

    #[inline(always)]
    fn symbols<V: Lanes>(self, column: usize, targets: &mut [V]) {
        self.general.symbols(column, targets);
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

impl<G: Shortcuts> Bottom for Specialised<'_, G> {
    fn bottom_bytes(&self, columns: usize) -> usize {
        self.bottom.bytes(columns)
    }

    #[inline]
    fn search_bottom<'a>(
        &self,
        cx: &mut impl Contexts<'a>,
        nodes: &[Node],
        base: usize,
        goal: &mut impl Goal,
        path: &mut Path,
    ) -> Result<bool, Halt> {
        self.bottom.search(cx.all(), nodes, base, goal, path)
    }

    #[inline]
    fn complexity_at_once(&self, cpu: Cpu, symbols: &[u8], columns: usize, k: u8) -> Option<usize> {
        self.bottom.at_once(cpu, symbols, columns, k)
    }
}

impl<G: Shortcuts> Shortcuts for Specialised<'_, G> {
    const USES_ONLY_FOLD: bool = G::USES_ONLY_FOLD;

    #[inline]
    fn in_turn(self, turn: usize, memo: &G::Memo) -> usize {
        self.general.in_turn(turn, memo)
    }

    #[inline]
    fn leaf_floors_ahead(self, memo: &G::Memo, fold: usize, leaf: &mut G::Memo) -> bool {
        self.fast.find_leaf_floors(memo, fold, leaf)
    }

    #[inline]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        self.kernels(node).make_exact_fold(cx, node, child)
    }

    #[inline]
    fn exact_leaf(self, cx: &mut Context<'_>, leaf: &Node) -> usize {
        self.general.exact_leaf(cx, leaf)
    }
}

impl<G: Batched> Batched for Specialised<'_, G> {
    #[inline]
    fn leaf_fold(self, entry: usize) -> usize {
        self.general.leaf_fold(entry)
    }

    fn batches(self, columns: usize, k: usize) -> bool {
        self.general.batches(columns, k)
    }
}
