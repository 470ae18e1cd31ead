//! Period p^n over GF(q), q a primitive root modulo p^2, after Xiao, Wei, Lam and Imamura.
//!
//! The p columns are either equal, or the level's whole cyclotomic factor is needed.

mod shape;

pub use shape::PrimePower;

use crate::common::field::{Alphabet, Dims};
use crate::common::simd::Lanes;
use crate::typed::search::bottom::{Merges, Size};
use crate::typed::search::{Batched, Factor, Family, Fold, Halt, Prices, Shortcuts, Work};
use crate::typed::table::{Budget, Context, Geometry, Grid, Node, Secret, Single, equal, sum};

#[derive(Clone, Copy, Debug, Default)]
pub struct Primitive<D>(pub Single<D>);

impl<D: Dims> Family for Primitive<D> {
    type Memo = ();
    const MAY_STOP: bool = D::Field::MAY_BE_LARGE;

    #[inline(always)]
    fn geometry(self) -> Geometry {
        self.0.geometry()
    }

    #[inline(always)]
    fn free(self, _: bool) -> usize {
        1
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        (if leaf { [Fold::Zero, Fold::Free] } else { [Fold::Equal, Fold::Sum] })[fold]
    }

    #[inline(always)]
    fn rank(self, leaf: bool, fold: usize) -> usize {
        fold * if leaf { 1 } else { self.0.dims.p() - 1 }
    }

    #[inline(always)]
    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        (): &mut (),
        _: usize,
        budget: Budget,
    ) -> Result<u32, Halt> {
        Ok(self.0.first_floor(cx, node, budget))
    }

    #[inline(always)]
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, secret: Secret) {
        if fold == 0 {
            self.0.fold_equal(cx, node, child, secret);
        } else {
            self.0.fold_sum(cx, node, child, secret);
        }
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        self.0.settle(cx, leaf, fold == 0, errors);
    }

    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        if fold == 0 {
            self.0.unfold_equal(cx, node, errors);
        } else {
            self.0.unfold_sum(cx, node, errors);
        }
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(Factor)) {
        found(Factor::cyclotomic(self.0.dims.p(), columns, fold));
    }
}

impl<D: Dims> Prices for Primitive<D> {
    fn work(self, grid: Grid, hamming: bool) -> Work {
        super::single_work(self.0.dims, grid, hamming)
    }

    fn branching(self, spectrum: bool) -> u64 {
        if spectrum { 2 } else { 1 }
    }
}

impl<D: Dims> Merges for Primitive<D> {
    const SIZE: Size = Size::of_coordinates::<D>(1, 2);

    #[inline(always)]
    fn dims(self) -> impl Dims {
        self.0.dims
    }

    #[inline(always)]
    fn merge<V: Lanes>(
        self,
        fold: usize,
        cost: impl Fn(usize, usize) -> V + Copy,
        put: impl FnMut(usize, V),
    ) {
        if fold == 0 {
            equal::merge(self.0.dims.p(), self.0.dims.q(), cost, put);
        } else {
            sum::merge_line(self.0.dims, cost, put);
        }
    }
}

impl<D: Dims> Shortcuts for Primitive<D> {}

impl<D: Dims> Batched for Primitive<D> {}
