//! Period m p^n over GF(q): Zhou and Xu's idea for columns of m symbols, whose tables have q^m entries.
//!
//! A node has p l columns and period m p l. Its column i holds the symbols at i, i + p l, and so on.
//!
//! > A fold is a monic divisor G of H = (w^mp - 1) / (w^m - 1). It requires G(x^l) s to have period m l,
//! > adds l deg G to the complexity, and hands that period down.
//!
//! At the leaf, each divisor of w^m - 1 adds its degree, and allows the values that it annihilates.
//!
//! `conditions` tells for which m, p and q this is exact, and `folds` lists the divisors. The kernel for
//! all of them is the [trellis](super::trellis). Only k = 0 has one of its own, in `exact`, and the bottom
//! of a small tree has `words`.

mod conditions;
mod exact;
mod folds;
mod shape;
#[cfg(all(test, feature = "runtime"))]
mod tests;
mod words;

pub use conditions::Parameters;
pub use folds::{Folds, HasFolds};
#[cfg(feature = "runtime")]
pub use shape::StaticFolds;
pub use shape::TimesPrimePower;
pub use words::Words;

use super::trellis::{self, Code, Trellis};
use crate::common::field::{Alphabet, Dims, ShortPoly};
use crate::common::simd::{Lanes, SLACK};
use crate::typed::search::bottom::{Merges, Size};
use crate::typed::search::{
    Batched, Factor, Family, Fold, Halt, Prices, Shortcuts, Work, need_tables,
};
use crate::typed::table::hamming::sum_runs;
use crate::typed::table::{Budget, Context, Geometry, Grid, Node, Secret};
use typenum::{U16384, U131072, Unsigned};

/// A scratch has room for the largest trellis from the start, unless that has more states than this.
type MostStates = U16384;
/// A small trellis gets up to so many bytes all the same, since they hold the plans of all folds.
type SmallLayers = U131072;

#[derive(Clone, Copy, Debug, Default)]
pub struct Times<D, F> {
    pub dims: D,
    pub folds: F,
}

impl<D: Dims, F: HasFolds> Times<D, F> {
    fn code(self, leaf: bool, fold: usize) -> Code {
        self.folds.get().code(leaf, fold)
    }

    /// Returns the bytes for the layers of a trellis, below a node of so many columns. The plans get as many.
    ///
    /// A state holds a byte for each column of the child, up to a vector. A long period gets two layers of Wolf's
    /// bound. A short one gets half that, which the least trellis seldom passes.
    fn layer_bytes(self, columns: usize) -> u64 {
        let Geometry { p, planes, entries, .. } = self.geometry();
        let states = (self.dims.q() as u64).saturating_pow((planes * (p + 1) / 2) as u32);
        let states = states.min(MostStates::U64);
        let (each_state, rows_of_plans) = match columns / p {
            0 | 1 => (1, 2),
            2..=trellis::NARROW => (trellis::NARROW, 2),
            _ => (2 * SLACK, 2 + states),
        };
        let small = (SLACK as u64 * rows_of_plans * entries as u64).min(SmallLayers::U64);
        small.max(each_state as u64 * states)
    }

    /// Runs `job` on the trellis of a fold.
    #[inline]
    fn with_trellis<T>(self, node: &Node, fold: usize, job: impl FnOnce(&Trellis<'_>) -> T) -> T {
        let leaf = node.is_leaf();
        let generator = |scale: u32, terms: &mut [u8]| {
            let folds = self.folds.get();
            for (term, &own) in terms.iter_mut().zip(folds.generator(leaf, fold).terms()) {
                *term = folds.field.product(own.into(), scale) as u8;
            }
        };
        let code = self.code(leaf, fold);
        job(&Trellis { geometry: self.geometry(), code, fold, generator: &generator })
    }
}

impl<D: Dims, F: HasFolds> Family for Times<D, F> {
    type Memo = ();
    const MAY_STOP: bool = true;

    #[inline(always)]
    fn geometry(self) -> Geometry {
        let Folds { m, values, .. } = *self.folds.get();
        Geometry {
            p: self.dims.p(),
            planes: m,
            entries: values.order as usize,
            bound: m,
            packed: false,
        }
    }

    #[inline(always)]
    fn free(self, leaf: bool) -> usize {
        self.folds.get().of(leaf).all().len() - 1
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        match (leaf, fold) {
            (true, 0) => Fold::Zero,
            (false, 0) => Fold::Equal,
            (true, _) if fold == self.free(true) => Fold::Free,
            (false, _) if fold == self.free(false) => Fold::Sum,
            _ => Fold::Divisor {
                field: self.dims.q() as u32,
                polynomial: self.folds.get().of(leaf).all()[fold].value,
            },
        }
    }

    #[inline(always)]
    fn rank(self, leaf: bool, fold: usize) -> usize {
        self.folds.get().of(leaf).all()[fold].degree.into()
    }

    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        (): &mut (),
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Halt> {
        need_tables(cx, node)?;
        self.with_trellis(node, fold, |trellis| trellis.floor(cx, node, budget))
    }

    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, _: Secret) {
        if child.is_hamming() {
            // H(x^l) adds up the p runs of m l symbols.
            let cpu = cx.cpu;
            let (symbols, out) = cx.descend(node, child);
            return sum_runs(cpu, self.dims, symbols, self.geometry().planes * child.columns, out);
        }
        self.with_trellis(node, fold, |trellis| trellis.fold(cx, node, child));
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        if !leaf.is_hamming() || fold != self.free(true) {
            self.unfold(cx, leaf, fold, errors);
        }
    }

    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        self.with_trellis(node, fold, |trellis| {
            trellis.unfold(cx, self.dims.field(), node, errors);
        });
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(Factor)) {
        let field = self.folds.get().field;
        let p = self.dims.p();
        let l = columns.div_ceil(p);
        for (factor, exponent) in self.folds.get().of(columns == 1).factors(fold) {
            let short = ShortPoly::from_value(field, factor.value);
            found(if p == field.characteristic as usize {
                // Here F(x^l) is the l-th power of the polynomial whose coefficients are the l-th roots.
                let roots = short.conjugate(field.degree - l.ilog(p) % field.degree);
                Factor::stretched(field, &roots, factor.order.into(), 1, exponent * l)
            } else {
                Factor::stretched(field, &short, factor.order.into(), l, exponent)
            });
        }
    }
}

impl<D: Dims, F: HasFolds> Prices for Times<D, F> {
    fn work(self, grid: Grid, hamming: bool) -> Work {
        let length = self.code(false, 0).length() as u64;
        // For k = 0, a few polynomials of up to m p terms are applied to every symbol.
        let exact = super::vectors(grid) * length * (length + 4) * self.dims.field().sub_steps();
        let each = (0..=self.free(false)).map(|fold| self.code(false, fold).work(grid, hamming));
        each.fold(Work { exact, floors: 0, fold: 0, back: 0 }, Work::or)
    }

    /// More folds can matter at a node than this. But on average they do not, or the work would not grow
    /// in step with the period, as it is seen to do.
    fn branching(self, spectrum: bool) -> u64 {
        let folds = self.free(false) as u64 + 1;
        if spectrum { (self.dims.p() as u64).max(folds / 2).min(folds) } else { 2 }
    }

    /// The nodes of a spectrum do grow a little faster, about as the number of levels does.
    fn margin(self, spectrum: bool, levels: u32) -> u64 {
        2 + if spectrum { u64::from(levels) } else { 0 }
    }

    fn scratch(self, columns: usize) -> u64 {
        if columns == 0 {
            return 0;
        }
        trellis::scratch_bytes(self.geometry(), self.layer_bytes(columns))
    }
}

impl<D: Dims, F: HasFolds> Merges for Times<D, F> {
    const SIZE: Size = F::WORDS.size;

    #[inline(always)]
    fn dims(self) -> impl Dims {
        self.dims
    }

    #[inline(always)]
    fn merge<V: Lanes>(
        self,
        fold: usize,
        cost: impl Fn(usize, usize) -> V + Copy,
        put: impl FnMut(usize, V),
    ) {
        F::WORDS.merge(fold, cost, put);
    }

    #[inline(always)]
    fn allows(self, leaf_fold: usize, entry: usize) -> bool {
        F::WORDS.allows(leaf_fold, entry)
    }
}

impl<D: Dims, F: HasFolds> Shortcuts for Times<D, F> {
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        let cpu = cx.cpu;
        let folds = self.folds.get();
        let (symbols, out) = cx.descend(node, child);
        let fold = exact::least_fold(cpu, self.dims.field(), folds, false, symbols, child.columns);
        if fold == self.free(false) {
            sum_runs(cpu, self.dims, symbols, folds.m * child.columns, out);
        } else {
            exact::hand_down(cpu, self.dims.field(), folds, fold, symbols, child.columns, out);
        }
        fold
    }

    fn exact_leaf(self, cx: &mut Context<'_>, leaf: &Node) -> usize {
        let (symbols, _) = cx.read(self.geometry(), leaf);
        exact::least_fold(cx.cpu, self.dims.field(), self.folds.get(), true, symbols, 1)
    }
}

/// A batch keeps one fold a level, which is not enough here.
impl<D: Dims, F: HasFolds> Batched for Times<D, F> {
    fn batches(self, _: usize, _: usize) -> bool {
        false
    }
}
