//! Period p^n over GF(p^m), after Kaida, Uehara and Imamura.
//!
//! Fold `t` forces the p merged columns onto a polynomial in `j` of degree at most `t`, and
//! keeps a fixed multiple of its leading coefficient. Degree 0 is the equal fold and degree
//! `p - 1` the sum. Each degree between is found by the cheaper of two methods.

mod degree;
mod polynomials;
mod shape;
mod trellis;

pub use shape::CharacteristicPower;

use crate::field::{Alphabet, Dims};
use crate::search::{Family, Fold, Memo, Unready};
use crate::simd::{Cpu, Lanes, Scalar, scalar, vectorised};
use crate::table::hamming::Distances;
use crate::table::{
    Blend, Budget, Context, Costs, Geometry, Grid, Node, Share, Single, Sink, Source, Tile,
    with_costs,
};
use trellis::Trellis;

/// Like `with_costs!`. A single column runs on one lane, so its trellis is 64 times smaller.
macro_rules! with_columns {
    ($single:expr, $cpu:expr, $grid:expr, $symbols:expr, $table:expr, |$zero:ident, $costs:ident| $body:expr) => {
        match $table {
            Some($costs) if $grid.columns() == 1 => scalar!($grid.width, |$zero| $body),
            None if $grid.columns() == 1 => {
                let ($zero, $costs) = (Scalar::<1>(0), Distances { symbols: $symbols, columns: 1 });
                $body
            }
            _ => with_costs!($single, false, $cpu, $grid, $symbols, $table, |$zero, $costs| $body),
        }
    };
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Modular<D>(pub Single<D>);

impl<D: Dims> Modular<D> {
    /// The trellis for a degree, if it is the cheaper method and the scratch holds it.
    #[inline(always)]
    fn trellis(self, degree: usize, scratch: &[u8]) -> Option<Trellis<D>> {
        Trellis::new(self.0.dims, degree)
            .filter(|trellis| trellis.scratch() <= scratch.len() as u64)
    }

    /// The table of each folded column. The floor and the fold share this one copy of it.
    #[inline(always)]
    fn pass<V: Lanes>(
        self,
        zero: V,
        costs: impl Costs,
        degree: usize,
        pass: Pass<'_>,
        scratch: &mut [u8],
    ) {
        let (dims, q) = (self.0.dims, self.0.dims.q());
        let mut row = dims.field().row(zero);
        let (tiles, mut tally) = pass.share.start(zero);
        let mut sink = pass.sink;
        for tile in tiles {
            if tally.is_over() {
                break;
            }
            match self.trellis(degree, scratch) {
                Some(trellis) => trellis.table(zero, &costs, tile, scratch, &mut row),
                None => polynomials::table(zero, dims, &costs, tile, degree, &mut row),
            }
            let mut least = zero.full();
            for entry in 0..q {
                least = least.min(row[entry]);
                if let Some(sink) = &mut sink {
                    sink.put(tile, entry, q, row[entry]);
                }
            }
            tally.add(0, tile, least.sub(self.0.unforced(zero, &costs, tile, |_, _| {})));
        }
        tally.settle();
    }

    fn run(
        self,
        cpu: Cpu,
        (symbols, table): Source<'_>,
        degree: usize,
        pass: Pass<'_>,
        scratch: &mut [u8],
    ) {
        let grid = pass.share.grid;
        with_columns!(self.0, cpu, grid, symbols, table, |zero, costs| self
            .pass(zero, costs, degree, pass, scratch));
    }

    /// The floor of a degree from 1 to `p - 2`.
    fn degree_floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        degree: usize,
        budget: Budget,
    ) -> Result<u32, Unready> {
        let (cpu, dims, mut floor) = (cx.cpu, self.0.dims, [0]);
        // Without tables, degree p - 2 only asks for zero sums.
        let by_sums = node.is_hamming() && degree == dims.p() - 2;
        if node.is_hamming() && !by_sums && node.columns > cx.ready {
            return Err(Unready(node.columns));
        }
        cx.add_up(self.geometry(), node, budget, &mut floor, |source, share, scratch| {
            if by_sums {
                vectorised!(cpu, |zero| degree::nonzero_sums(zero, dims, source.0, share));
            } else {
                self.run(cpu, source, degree, Pass { share, sink: None }, scratch);
            }
        });
        Ok(floor[0])
    }

    #[inline(always)]
    fn cheapest<V: Lanes>(
        self,
        costs: &impl Costs,
        tile: Tile,
        degree: usize,
        target: V,
        scratch: &mut [u8],
        values: &mut [V],
    ) {
        match self.trellis(degree, scratch) {
            Some(trellis) => trellis.cheapest(costs, tile, target, scratch, values),
            None => polynomials::cheapest(self.0.dims, costs, tile, degree, target, values),
        }
    }
}

/// Blocks to fold, and where to write them if more than the floor is wanted.
struct Pass<'a> {
    share: Share<'a, 1>,
    sink: Option<Sink<'a>>,
}

impl<D: Dims> Family for Modular<D> {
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
        memo: &mut Memo,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Unready> {
        if fold == 0 {
            return Ok(self.0.first_floor(cx, node, budget));
        }
        let Budget::UpTo(k) = budget else { return self.degree_floor(cx, node, fold, budget) };
        // A lower degree never costs less, and the degrees near p are quick to price. So the
        // mirror degree goes first, and if it is too dear, so is all that lies between.
        let ([dear, floor, _], mirror) = (&mut memo.floors, self.0.dims.p() - fold.max(2));
        if fold > *dear as usize && fold != 2 && mirror > fold && k < u32::MAX {
            *floor = self.degree_floor(cx, node, mirror, budget)?;
            if *floor > k {
                *dear = mirror as u32;
            }
        }
        if fold <= *dear as usize { Ok(*floor) } else { self.degree_floor(cx, node, fold, budget) }
    }

    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, blend: Blend) {
        if fold == 0 {
            return self.0.fold_equal(cx, node, child, blend);
        } else if fold == self.free(false) {
            return self.0.fold_sum(cx, node, child, blend);
        }
        let cpu = cx.cpu;
        cx.fill(self.geometry(), [node, child], blend, |source, sink, scratch| {
            let (grid, blocks) = (sink.grid, sink.blocks.clone());
            let share = Share { grid, blocks, budget: Budget::UpTo(u32::MAX), floors: &mut [0] };
            self.run(cpu, source, fold, Pass { share, sink: Some(sink) }, scratch);
        });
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
        let (cpu, grid, dims) = (cx.cpu, node.folded(self.geometry()), self.0.dims);
        let job = cx.unfolding(self.geometry(), node, errors);
        with_columns!(self.0, cpu, grid, job.symbols, job.table, |zero, costs| {
            let mut values = dims.field().row(zero);
            for tile in grid.tiles(zero) {
                self.cheapest(
                    &costs,
                    tile,
                    fold,
                    zero.load(job.targets, tile.column, 1),
                    job.scratch,
                    &mut values,
                );
                for j in 0..dims.p() {
                    self.0.emit(job.symbols, job.out, &grid, tile, j, values[j]);
                }
            }
        });
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(usize, usize)) {
        found(1, self.adds(columns, fold));
    }

    fn work(self, grid: Grid, _: bool) -> u64 {
        let (p, q) = (self.0.dims.p() as u32, self.0.dims.q() as u64);
        let degrees = (0..p).map(|degree| q.saturating_pow((degree + 1).min(p - degree + 1)));
        degrees.fold(0, u64::saturating_add).saturating_mul(super::vectors(grid) * 4 * u64::from(p))
    }

    fn branching(self, spectrum: bool) -> u64 {
        if spectrum { self.0.dims.p() as u64 } else { 1 }
    }

    fn scratch(self) -> u64 {
        let degrees = 1..self.free(false);
        degrees
            .filter_map(|degree| Trellis::new(self.0.dims, degree))
            .map(|trellis| trellis.scratch())
            .max()
            .unwrap_or(0)
    }

    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        let cpu = cx.cpu;
        let (symbols, out) = cx.descend(node, child);
        vectorised!(cpu, |zero| degree::exact_fold(zero, self.0.dims, symbols, child.columns, out))
    }
}
