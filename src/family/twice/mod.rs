//! Period 2p^n over GF(q), after Zhou and Xu, with both branches followed at a tie.
//!
//! A column is the two symbols half a period apart: `e` at the even position and `o` at the odd
//! one. Its table is indexed by `u = e + o` and `v = e - o`, which fold independently.

mod hamming;
mod shape;
mod signs;
mod tables;

pub use shape::TwicePrimePower;

use crate::field::{Alphabet, Dims};
use crate::search::{Family, Fold, Unready, oblivious::Oblivious};
use crate::simd::{Cpu, vectorised};
use crate::table::sum::{self, Lines};
use crate::table::{
    Blend, Budget, Bytes, Context, Geometry, Grid, Node, Packing, Share, Sink, Table, by_column,
    equal,
};
use hamming::Pairs;
use subtle::Choice;

const EE: usize = 0;
const ES: usize = 1;
const SE: usize = 2;
const SS: usize = 3;

#[derive(Clone, Copy, Debug, Default)]
pub struct Twice<D>(pub D);

impl<D: Dims> Twice<D> {
    /// For ES and SE: each line fixes the coordinate that is forced equal.
    #[inline(always)]
    fn lines(self, fold: usize) -> Lines {
        let q = self.0.q();
        if fold == ES {
            Lines { count: q, apart: q, along: 1 }
        } else {
            Lines { count: q, apart: 1, along: q }
        }
    }

    #[inline]
    fn floors(self, cx: &mut Context<'_>, node: &Node, budget: Budget) -> [u32; 3] {
        let (cpu, threads, dims) = (cx.cpu, cx.threads, self.0);
        let (symbols, table, scratch) = cx.read(self.geometry(), node);
        if node.is_leaf() {
            let Some(table) = table else { return hamming::leaf_floors(dims, symbols) };
            let grid = node.grid(self.geometry());
            return vectorised!(cpu, true, grid.width, |zero| tables::leaf_floors(
                zero, dims, table, grid
            ));
        }
        let grid = node.folded(self.geometry());
        threads.floors(node, self.geometry(), budget, scratch, |share: Share<3>, _| match table {
            Some(table) => {
                vectorised!(cpu, true, grid.width, |zero| tables::excess(zero, dims, table, share))
            }
            None => {
                vectorised!(cpu, D::WIDE, grid.width, |zero| Pairs::new(zero, dims, symbols, grid)
                    .floors(share))
            }
        })
    }

    #[inline(always)]
    fn fold_symbols(self, cpu: Cpu, symbols: &[u8], fold: usize, sink: Sink<'_>) {
        let (dims, grid) = (self.0, sink.grid);
        if fold == EE || fold == SS {
            vectorised!(cpu, D::WIDE, grid.width, |zero| {
                Pairs::new(zero, dims, symbols, grid).fold_apart(fold == SS, sink);
            });
        } else {
            vectorised!(cpu, D::WIDE, grid.width, |zero| {
                signs::fold(
                    Pairs::new(zero, dims, symbols, grid),
                    fold == SE,
                    self.lines(fold),
                    sink,
                );
            });
        }
    }

    #[inline(always)]
    fn fold_tables(
        self,
        cpu: Cpu,
        table: Table<'_>,
        fold: usize,
        sink: Sink<'_>,
        scratch: &mut [u8],
    ) {
        let (dims, width) = (self.0, sink.grid.width);
        let few_columns = sink.grid.columns() * width < 16;
        if fold == EE {
            vectorised!(cpu, true, width, |zero| {
                equal::fold(zero, dims.p(), self.entries(), table.sized(self.entries()), sink);
            });
        } else if !dims.field().is_small() && (fold == SS || few_columns) {
            if const { D::Field::MAY_BE_LARGE } {
                let part = (fold != SS).then(|| self.lines(fold));
                vectorised!(cpu, true, width, |zero| {
                    by_column::fold(zero, dims, part, table.sized(self.entries()), sink, scratch);
                });
            }
        } else if fold != SS {
            vectorised!(cpu, true, width, |zero| {
                sum::fold_lines(zero, dims, self.lines(fold), table.sized(self.entries()), sink);
            });
        } else if const { D::Field::MAY_BE_SMALL } {
            vectorised!(cpu, true, width, |zero| {
                sum::fold_plane(zero, dims, table.sized(self.entries()), sink);
            });
        }
    }

    #[inline(always)]
    fn entries(self) -> usize {
        self.0.q() * self.0.q()
    }
}

impl<D: Dims> Family for Twice<D> {
    #[inline(always)]
    fn geometry(self) -> Geometry {
        Geometry { p: self.0.p(), planes: 2, entries: self.entries(), packed: false }
    }

    #[inline(always)]
    fn free(self, _: bool) -> usize {
        SS
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        if leaf {
            [Fold::ZeroZero, Fold::ZeroFree, Fold::FreeZero, Fold::FreeFree][fold]
        } else {
            [Fold::EqualEqual, Fold::EqualSum, Fold::SumEqual, Fold::SumSum][fold]
        }
    }

    #[inline(always)]
    fn rank(self, leaf: bool, fold: usize) -> usize {
        fold.div_ceil(2) * if leaf { 1 } else { self.0.p() - 1 }
    }

    #[inline(always)]
    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &mut Node,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Unready> {
        let floors = node.floors.unwrap_or_else(|| self.floors(cx, node, budget));
        Ok(node.floors.insert(floors)[fold])
    }

    #[inline]
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, blend: Blend) {
        let cpu = cx.cpu;
        if child.is_hamming() {
            let (symbols, out) = cx.descend(node, child);
            return Bytes::sum_runs(cpu, self.0, symbols, 2 * child.columns, out);
        }
        cx.fill(self.geometry(), [node, child], blend, |source, sink, scratch| match source {
            (_, Some(table)) => self.fold_tables(cpu, table, fold, sink, scratch),
            (symbols, None) => self.fold_symbols(cpu, symbols, fold, sink),
        });
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        let (symbols, table, _) = cx.read(self.geometry(), leaf);
        let Some(table) = table else { return hamming::settle(self.0, symbols, fold, errors) };
        let q = self.0.q();
        let (us, vs) = (if fold < SE { 1 } else { q }, if fold % 2 == 0 { 1 } else { q });
        let allowed = (0..us).flat_map(|u| (0..vs).map(move |v| [u, v]));
        let target = allowed.min_by_key(|&[u, v]| table.leaf(u * q + v)).unwrap_or_default();
        cx.targets(leaf)[..2].copy_from_slice(&target.map(|value| value as u8));
    }

    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        let (cpu, dims, grid) = (cx.cpu, self.0, node.folded(self.geometry()));
        let job = cx.unfolding(self.geometry(), node, errors);
        let (targets, out, width) = (job.targets, job.out, grid.width);
        match (job.table, fold) {
            (None, EE) => vectorised!(cpu, |zero| Pairs::new(zero, dims, job.symbols, grid)
                .unfold_equal(targets, out)),
            (None, _) => vectorised!(cpu, D::WIDE, width, |zero| {
                signs::unfold(Pairs::new(zero, dims, job.symbols, grid), fold == SE, targets, out);
            }),
            (Some(_), EE) => tables::unfold_equal(dims, grid, targets, out),
            (Some(table), ES | SE) => vectorised!(cpu, true, width, |zero| {
                tables::unfold_lines(zero, dims, self.lines(fold), table, grid, targets, out);
            }),
            (Some(table), _) if dims.field().is_small() => {
                if const { D::Field::MAY_BE_SMALL } {
                    vectorised!(cpu, true, width, |zero| tables::unfold_plane(
                        zero, dims, table, grid, targets, out
                    ));
                }
            }
            (Some(table), _) => {
                if const { D::Field::MAY_BE_LARGE } {
                    vectorised!(cpu, true, width, |zero| by_column::unfold(
                        zero,
                        dims,
                        table,
                        grid,
                        targets,
                        out,
                        job.scratch
                    ));
                }
            }
        }
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(usize, usize)) {
        if fold >= SE {
            found(columns, 1);
        }
        if fold % 2 == 1 {
            found(2 * columns, 1);
        }
    }

    fn work(self, grid: Grid, hamming: bool) -> u64 {
        let (p, q) = (self.0.p() as u64, self.0.q() as u64);
        let a_merge = if hamming {
            super::vectors(grid) * q * q * 8
        } else if self.0.field().is_small() {
            super::vectors(grid) * q.pow(4)
        } else {
            grid.columns() as u64 * q.pow(3) * (q * grid.width as u64).div_ceil(32)
        };
        a_merge.saturating_mul(p)
    }

    fn branching(self, spectrum: bool) -> u64 {
        if spectrum { 3 } else { 2 }
    }

    fn scratch(self) -> u64 {
        if self.0.field().is_small() { 0 } else { by_column::scratch_bytes(self.0.q()) as u64 }
    }
}

impl<D: Dims> Oblivious for Twice<D> {
    const RIVAL: Option<usize> = Some(SE);

    fn ct_exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node, _: Choice) {
        self.fold(cx, node, SS, child, None);
    }
}
