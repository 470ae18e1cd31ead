//! Period p^n over GF(p^m), after Kaida, Uehara and Imamura.
//!
//! Fold `t` forces the p merged columns onto a polynomial in `j` of degree at most `t`, and
//! keeps a fixed multiple of its leading coefficient. Degree 0 is the equal fold and degree
//! `p - 1` the sum. Each degree between goes to the general [trellis](super::trellis).

mod degree;
mod shape;

pub use shape::CharacteristicPower;

use super::times::{Parameters, Words};
use super::trellis::{self, Code, Trellis};
use crate::common::field::{Alphabet, Dims, Extension};
use crate::common::simd::{Lanes, SLACK, vectorised};
use crate::typed::search::bottom::{Merges, Size};
use crate::typed::search::{
    Batched, Descent, Factor, Family, Fold, Halt, Prices, Shortcuts, Work, need_tables,
};
use crate::typed::table::{Budget, Context, Geometry, Grid, Node, Secret, Single};
use typenum::{U32768, Unsigned};

/// A scratch starts with room for q^2 states, which is all that p = 3 needs, or else with so many bytes.
type FirstLayers = U32768;

#[derive(Clone, Copy, Debug, Default)]
pub struct Modular<D>(pub Single<D>);

/// How many of the highest degrees a node remembers. The trellises of lower ones fit no memory.
const REMEMBERED: usize = 8;

/// What is known of the highest degrees, whose floors are found ahead of their turn.
#[derive(Debug, Default)]
pub struct HighDegrees {
    /// The floors of the affordable ones, from degree `p - 2` down.
    affordable: [Option<u32>; REMEMBERED],
    /// The first degree that was past the budget, as all below it are too.
    dear: Option<Priced>,
}

#[derive(Clone, Copy, Debug)]
struct Priced {
    degree: usize,
    floor: u32,
}

impl<D: Dims> Modular<D> {
    const WORDS: &'static Words =
        &Words::new(Parameters { m: 1, p: D::MOST_P as u64, q: D::Field::MOST_Q as u64 });

    /// Returns the code of the polynomials in `j` of at most this degree.
    #[inline]
    pub fn code(self, degree: usize) -> Code {
        let q = self.0.dims.q();
        let values = Extension::new(q as u32, 0);
        Code { q, values, planes: 1, columns: self.0.dims.p(), dimension: degree + 1 }
    }

    /// Runs `job` on the trellis of a degree, whose code has the generator (1 - w)^(p - 1 - degree).
    #[inline]
    fn with_trellis<T>(self, degree: usize, job: impl FnOnce(&Trellis<'_>) -> T) -> T {
        let generator = |scale: u32, terms: &mut [u8]| {
            terms.fill(0);
            terms[0] = scale as u8;
            for len in 2..=terms.len() {
                for at in (1..len).rev() {
                    terms[at] =
                        self.0.dims.field().sub(terms[at].into(), terms[at - 1].into()) as u8;
                }
            }
        };
        let code = self.code(degree);
        job(&Trellis { geometry: self.geometry(), code, fold: degree, generator: &generator })
    }

    /// Returns the floor of a degree from 1 to `p - 2`.
    fn degree_floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        degree: usize,
        budget: Budget,
    ) -> Result<u32, Halt> {
        let (cpu, dims, mut floor) = (cx.cpu, self.0.dims, [0]);
        // Without tables, degree p - 2 only asks for zero sums.
        if node.is_hamming() && degree == dims.p() - 2 {
            cx.add_up(self.geometry(), node, budget, &mut floor, |(symbols, _), share, _| {
                vectorised!(cpu, |zero| degree::nonzero_sums(zero, dims, symbols, share));
            });
            return Ok(floor[0]);
        }
        need_tables(cx, node)?;
        self.with_trellis(degree, |trellis| trellis.floor(cx, node, budget))
    }
}

impl<D: Dims> Family for Modular<D> {
    type Memo = HighDegrees;
    const MAY_STOP: bool = D::Field::MAY_BE_LARGE;

    #[inline(always)]
    fn geometry(self) -> Geometry {
        self.0.geometry()
    }

    #[inline(always)]
    fn free(self, leaf: bool) -> usize {
        if leaf { 1 } else { self.0.dims.p() - 1 }
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        match (leaf, fold) {
            (true, 0) => Fold::Zero,
            (true, _) => Fold::Free,
            (false, 0) => Fold::Equal,
            (false, _) if fold == self.free(false) => Fold::Sum,
            (false, _) => Fold::Degree(fold as u32),
        }
    }

    #[inline(always)]
    fn rank(self, _: bool, fold: usize) -> usize {
        fold
    }

    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut HighDegrees,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Halt> {
        if fold == 0 {
            return Ok(self.0.first_floor(cx, node, budget));
        }
        let Budget::UpTo(k) = budget else { return self.degree_floor(cx, node, fold, budget) };
        // A lower degree never costs less, and the floors of degrees near p are quick to find. So
        // the degree as far from p as this one is from 0 goes first. If that is past the budget, so
        // is all that lies between.
        let place = |degree: usize| self.0.dims.p() - 2 - degree;
        let mirror = self.0.dims.p() - fold.max(2);
        if memo.dear.is_none() && fold != 2 && mirror > fold && k < u32::MAX {
            let floor = self.degree_floor(cx, node, mirror, budget)?;
            if floor > k {
                memo.dear = Some(Priced { degree: mirror, floor });
            } else if let Some(known) = memo.affordable.get_mut(place(mirror)) {
                *known = Some(floor);
            }
        }
        match (memo.dear, memo.affordable.get(place(fold))) {
            (Some(dear), _) if fold <= dear.degree => Ok(dear.floor),
            (_, Some(&Some(floor))) => Ok(floor),
            _ => self.degree_floor(cx, node, fold, budget),
        }
    }

    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, secret: Secret) {
        if fold == 0 {
            return self.0.fold_equal(cx, node, child, secret);
        } else if fold == self.free(false) {
            return self.0.fold_sum(cx, node, child, secret);
        }
        self.with_trellis(fold, |trellis| trellis.fold(cx, node, child));
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        self.0.settle(cx, leaf, fold == 0, errors);
    }

    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        if fold == 0 {
            return self.0.unfold_equal(cx, node, errors);
        } else if fold == self.free(false) {
            return self.0.unfold_sum(cx, node, errors);
        }
        self.with_trellis(fold, |trellis| trellis.unfold(cx, self.0.dims.field(), node, errors));
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(Factor)) {
        found(Factor::x_minus_one(self.adds(columns, fold)));
    }
}

impl<D: Dims> Prices for Modular<D> {
    fn work(self, grid: Grid, hamming: bool) -> Work {
        let p = self.0.dims.p() as u64;
        let exact = super::vectors(grid) * p * (p + 4) * self.0.dims.field().sub_steps();
        let ends = Work { exact, ..super::single_work(self.0.dims, grid, hamming) };
        (1..self.free(false))
            .map(|degree| self.code(degree).work(grid, hamming))
            .fold(ends, Work::or)
    }

    fn branching(self, spectrum: bool) -> u64 {
        if spectrum { self.0.dims.p() as u64 } else { 1 }
    }

    fn scratch(self, columns: usize) -> u64 {
        if self.0.dims.p() == 2 || columns <= 1 {
            return 0;
        }
        let layers = 2 * SLACK as u64 * (self.0.dims.q() as u64).pow(2);
        trellis::scratch_bytes(self.geometry(), layers.min(FirstLayers::U64))
    }
}

/// This family is that of period m p^n with m = 1, and its folds come in the same order.
impl<D: Dims> Merges for Modular<D> {
    const SIZE: Size = Self::WORDS.size;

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
        Self::WORDS.merge(fold, cost, put);
    }
}

impl<D: Dims> Shortcuts for Modular<D> {
    /// Tests the one symbol directly, so that a program which asks only for k = 0 does not compile
    /// every floor.
    fn exact_leaf(self, cx: &mut Context<'_>, leaf: &Node) -> usize {
        usize::from(cx.read(self.geometry(), leaf).0[0] != 0)
    }

    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        let cpu = cx.cpu;
        let (symbols, out) = cx.descend(node, child);
        vectorised!(cpu, |zero| degree::exact_fold(zero, self.0.dims, symbols, child.columns, out))
    }
}

impl<D: Dims> Batched for Modular<D> {}
