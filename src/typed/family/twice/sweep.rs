//! All paths below a node of p^3 columns at once, for the spectrum.
//!
//! Near the leaves a node fills a few lanes at most, so all nodes of a level share a table. Each
//! level makes all four folds of that table, and lane `i` of fold `f` becomes lane `4 i + f` of the
//! next. The p columns that merge thus stay a p-th of the lanes apart. Nothing is pruned, and no
//! floor is found above the leaves. At period 2 x 3^12, over GF(2) or GF(5), this makes the
//! spectrum 1.23 times faster.

use super::{EE, ES, SE, SS, tables};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::{
    Copies, Cpu, Lanes, SLACK, TopBackend, read, vectorised, window, window_mut,
};
use crate::common::watch::Watch;
use crate::typed::table::{Context, Geometry, Grid, Node, Output, Table};
use core::ops::Range;

const LEVELS: u32 = 3;
const FOLDS: usize = 4;
/// A fold's rank is what it adds, in units of p - 1. ES and SE add the same, so the folds have
/// three ranks, as those of a leaf do.
const RANKS: usize = 3;
/// The paths from the node to its leaves' folds, with folds of equal rank as one.
const PATHS: usize = RANKS.pow(LEVELS + 1);
/// The lanes of the last level.
const LAST: usize = FOLDS.pow(LEVELS - 1);
/// The bytes in a cost, which are enough for all three levels.
const WIDTH: usize = 2;
const COPIES: Copies = Copies([TopBackend::Unused, TopBackend::Avx2, TopBackend::Unused]);

/// With a larger p, the lanes of a level would not fit a row.
pub const MOST_P: usize = 5;
/// Larger fields gain more by pruning than by a sweep.
pub const MOST_Q: usize = 5;

/// Returns the bytes for the tables of all folds and of the p columns above them, with slack and
/// alignment.
const fn room(p: usize, q: usize) -> usize {
    ((FOLDS + p) * q * q + 3) * SLACK
}

/// A cost in the high half of a number and what its path adds in the low half, so that the lesser
/// of two is found without a branch.
#[derive(Clone, Copy, Debug)]
struct Point(u32);

impl Point {
    #[inline]
    fn new(cost: u16, adds: usize) -> Self {
        Self(u32::from(cost) << u16::BITS | adds as u32)
    }

    #[inline]
    fn cost(self) -> u32 {
        self.0 >> u16::BITS
    }

    #[inline]
    fn adds(self) -> usize {
        usize::from(self.0 as u16)
    }
}

/// The critical points below a node, as what they add and their floors.
#[derive(Debug)]
pub struct SweptPoints {
    points: [Point; PATHS],
    rest: Range<usize>,
    shed: u32,
}

impl SweptPoints {
    /// Sweeps a node. Returns `None` if it has another size, no tables, or costs that are too
    /// large.
    #[inline(always)]
    pub fn of<D: Dims>(dims: D, geometry: Geometry, cx: &Context<'_>, node: &Node) -> Option<Self> {
        let fits: bool = node.columns == dims.p().pow(LEVELS)
            && node.bound * node.columns <= usize::from(u16::MAX);
        let table: Table<'_> = cx.read(geometry, node).1.filter(|_| fits)?;
        Some(Self::below(cx.cpu, dims, table, node.shed))
    }

    #[inline(never)]
    fn below<D: Dims>(cpu: Cpu, dims: D, table: Table<'_>, shed: u32) -> Self {
        debug_assert!(dims.p() <= MOST_P && dims.q() <= MOST_Q && table.width() <= WIDTH);
        // GF(5) cannot have p = 5.
        let room: &mut [u8] =
            if dims.q() == 5 { &mut [0; room(3, 5)] } else { &mut [0; room(5, 3)] };
        let sweep = Sweep { cpu, p: dims.p(), q: dims.q(), even: dims.field().is_even() };
        let fold = |table: Table<'_>, fold: usize, output: Output<'_>| {
            tables::fold(cpu, dims.with_dynamic_p(), table, fold, output, &mut []);
        };
        sweep.drops(&sweep.leaves(table, &fold, Context::aligned(room)), shed)
    }
}

impl Iterator for SweptPoints {
    type Item = (usize, u32);

    #[inline]
    fn next(&mut self) -> Option<(usize, u32)> {
        let point: Point = self.points[self.rest.next()?];
        Some((point.adds(), self.shed + point.cost()))
    }
}

/// The least cost in each lane, by the rank of the last fold and then by that of the leaf's.
type Leaves = [[[u8; LAST * WIDTH]; RANKS]; RANKS];

/// The part of a sweep that does not depend on the types of p and q, and so is compiled once.
#[derive(Clone, Copy)]
struct Sweep {
    cpu: Cpu,
    p: usize,
    q: usize,
    even: bool,
}

impl Sweep {
    /// Returns the bytes in the table of one fold.
    fn bytes(self) -> usize {
        self.q * self.q * SLACK
    }

    /// Returns where a fold's table lies. Characteristic 2 has no SE, and repeats ES in its lanes.
    fn place(self, fold: usize) -> usize {
        self.bytes() * if self.even && fold == SE { ES } else { fold }
    }

    fn leaves(
        self,
        first: Table<'_>,
        fold: &dyn Fn(Table<'_>, usize, Output<'_>),
        room: &mut [u8],
    ) -> Leaves {
        let (above, folded) = room.split_at_mut(self.p * self.bytes() + SLACK);
        let mut grid = Grid { blocks: 1, block: self.p.pow(LEVELS - 1), width: first.width() };
        for level in 0..LEVELS {
            let mut table: Table<'_> = first;
            if level > 0 {
                self.spread(folded, grid, above);
                grid = Grid { blocks: 1, block: grid.block / self.p * FOLDS, width: WIDTH };
                table = Table::by_rows(above, self.q * self.q, WIDTH);
            }
            for kind in (0..FOLDS).filter(|&kind| !self.even || kind != SE) {
                let data: &mut [u8] = &mut folded[self.place(kind)..];
                fold(table, kind, Output::new(data, grid, None, Watch::default()));
            }
        }
        self.least(folded)
    }

    /// Interleaves the lanes of the folds, and gives each p-th of them a block.
    #[inline(never)]
    fn spread(self, folded: &[u8], grid: Grid, above: &mut [u8]) {
        let (bytes, segment, width) = (self.bytes(), grid.block / self.p, grid.width);
        vectorised!(self.cpu, COPIES, WIDTH, |zero| for j in 0..self.p {
            for lane in (0..segment).step_by(zero.count() / FOLDS) {
                let rows = |fold: usize| {
                    let start: usize = self.place(fold) + (j * segment + lane) * width;
                    window(folded, start, bytes).as_chunks::<SLACK>().0
                };
                let (ee, es, se, ss) = (rows(EE), rows(ES), rows(SE), rows(SS));
                let out = window_mut(above, j * bytes, bytes).as_chunks_mut::<SLACK>().0;
                for (entry, out) in out.iter_mut().enumerate() {
                    let [even, _] =
                        zero.load(&ee[entry], 0, width).interleave(zero.load(&se[entry], 0, width));
                    let [odd, _] =
                        zero.load(&es[entry], 0, width).interleave(zero.load(&ss[entry], 0, width));
                    even.interleave(odd)[0].store(out, lane * FOLDS * WIDTH);
                }
            }
        });
    }

    /// Returns the floors of the leaves: with `u` and `v` zero, with one of them zero, and with
    /// neither.
    #[inline(never)]
    fn least(self, folded: &[u8]) -> Leaves {
        let mut leaves: Leaves = [[[u8::MAX; LAST * WIDTH]; RANKS]; RANKS];
        vectorised!(self.cpu, COPIES, WIDTH, |zero| for fold in 0..FOLDS {
            let rows = window(folded, self.place(fold), self.bytes()).as_chunks::<SLACK>().0;
            for at in (0..LAST * WIDTH).step_by(zero.count() * WIDTH) {
                let both = zero.load(&rows[0], at, WIDTH);
                let (mut one, mut neither) = (both, both);
                for x in 1..self.q {
                    one = one.min(zero.load(&rows[x], at, WIDTH));
                    if !self.even {
                        one = one.min(zero.load(&rows[x * self.q], at, WIDTH));
                    }
                }
                for row in rows {
                    neither = neither.min(zero.load(row, at, WIDTH));
                }
                for (cost, kept) in [both, one, neither].iter().zip(&mut leaves[fold.div_ceil(2)]) {
                    cost.min(zero.load(kept, at, WIDTH)).store(kept, at);
                }
            }
        });
        leaves
    }

    /// Goes through the ranks in the order of what they add, and keeps each that costs less.
    fn drops(self, leaves: &Leaves, shed: u32) -> SweptPoints {
        let mut least = [[[u16::MAX; RANKS * RANKS]; RANKS]; RANKS];
        for (below, row) in leaves.as_flattened().iter().enumerate() {
            for lane in 0..LAST {
                let kept =
                    &mut least[(lane / FOLDS).div_ceil(2)][(lane % FOLDS).div_ceil(2)][below];
                *kept = (*kept).min(read(row, lane * WIDTH, WIDTH) as u16);
            }
        }
        // The first path adds nothing. For p = 3 a path may add the same as the one before.
        let mut points = [Point::new(least[0][0][0], 0); PATHS];
        let (mut at, mut last, p): (usize, Point, usize) = (0, points[0], self.p);
        for (first, least) in least.iter().enumerate() {
            for (second, least) in least.iter().enumerate() {
                for (below, &cost) in least.iter().enumerate() {
                    let folds: usize = (first * p + second) * p + below / RANKS;
                    let next =
                        Point(last.0.min(Point::new(cost, folds * (p - 1) + below % RANKS).0));
                    at += usize::from(next.adds() != last.adds());
                    (points[at], last) = (next, next);
                }
            }
        }
        SweptPoints { points, rest: 0..at + 1, shed }
    }
}
