//! Period 2^n over GF(2), on packed bits.
//!
//! A node's two halves are either forced equal, which adds nothing to the complexity, or summed,
//! which adds their length. For k = 0 this is Games and Chan's algorithm, for one k Stamp and
//! Martin's, and for the spectrum Lauder and Paterson's.

mod batch;
mod bits;
mod shape;
mod sweep;
mod votes;

pub use bits::load as load_bits;
pub use shape::BinaryPower;

use super::primitive::Primitive;
use crate::common::field::{Dims, StaticField, StaticP};
use crate::common::simd::{Copies, Cpu, Lanes, apart, vectorised};
use crate::typed::search::batch::{Row, Sequences};
use crate::typed::search::bottom::{Merges, Size};
use crate::typed::search::oblivious::Oblivious;
use crate::typed::search::{
    Batched, Descent, Factor, Family, Fold, Goal, Halt, Prices, Shortcuts, Work,
};
use crate::typed::table::{Budget, Context, Geometry, Grid, Node, Secret, Source, Tile};
use subtle::Choice;
use typenum::U2;
use votes::Votes;

const EQUAL: usize = 0;
const SUM: usize = 1;

#[derive(Clone, Copy, Debug, Default)]
pub struct Binary;

impl Family for Binary {
    type Memo = ();
    const MAY_STOP: bool = false;

    #[inline(always)]
    fn geometry(self) -> Geometry {
        Geometry { p: 2, planes: 1, entries: 1, bound: 2, packed: true }
    }

    #[inline(always)]
    fn free(self, _: bool) -> usize {
        SUM
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        (if leaf { [Fold::Zero, Fold::Free] } else { [Fold::Equal, Fold::Sum] })[fold]
    }

    #[inline(always)]
    fn rank(self, _: bool, fold: usize) -> usize {
        fold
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
        let (cpu, mut floor) = (cx.cpu, [0]);
        Ok(match cx.read(self.geometry(), node) {
            (symbols, None) if node.is_leaf() => (symbols[0] & 1).into(),
            (symbols, None) => bits::distance(cpu, symbols, node.columns / 2, budget),
            (_, Some(table)) if node.is_leaf() => node.floor.wrapping_add(votes::zero_cost(
                table.leaf(0),
                node.floor,
                cx.cut.is_none(),
            )),
            (_, Some(_)) => {
                apart!(cx.add_up(
                    self.geometry(),
                    node,
                    budget,
                    &mut floor,
                    |(_, table), share, _| {
                        let Some(table) = table else { return };
                        vectorised!(cpu, Copies::ALL, share.grid.width, |zero| votes::floor(
                            zero, table, share
                        ));
                    }
                ));
                floor[0]
            }
        })
    }

    #[inline(always)]
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, secret: Secret) {
        let (cpu, equal) = (cx.cpu, fold == EQUAL);
        if child.is_hamming() {
            return self.ct_exact_fold(cx, node, child, Choice::from(0));
        }
        apart!(cx.fill(self.geometry(), [node, child], secret, |source, output, _| match source {
            (_, Some(table)) => {
                vectorised!(cpu, Copies::ALL, output.grid.width, |zero| votes::fold(
                    zero, table, equal, output
                ));
            }
            (bits, None) => vectorised!(cpu, |zero| votes::fold(zero, bits, equal, output)),
        }));
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        match cx.read(self.geometry(), leaf) {
            (_, Some(table)) => cx.targets(leaf)[0] = (table.leaf(0) & fold as u32) as u8,
            (symbols, None) => errors[0] = symbols[0] & u8::from(fold == EQUAL),
        }
    }

    #[inline]
    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        let (cpu, grid, how) =
            (cx.cpu, node.folded(self.geometry()), [fold == EQUAL, node.is_hamming()]);
        let job = cx.unfolding(self.geometry(), node, errors);
        let bits = job.symbols;
        apart!(match job.table {
            Some(table) => vectorised!(cpu, Copies::LEAN, grid.width, |zero| votes::unfold(
                zero,
                table,
                grid,
                how,
                job.targets,
                job.out
            )),
            None => {
                vectorised!(cpu, |zero| votes::unfold(zero, bits, grid, how, job.targets, job.out));
            }
        });
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(Factor)) {
        found(Factor::x_minus_one(self.adds(columns, fold)));
    }
}

impl Prices for Binary {
    fn work(self, grid: Grid, _: bool) -> Work {
        let vectors = super::vectors(grid);
        Work { exact: vectors, floors: 6 * vectors, fold: 6 * vectors, back: 30 * vectors }
    }

    fn branching(self, spectrum: bool) -> u64 {
        if spectrum { 2 } else { 1 }
    }
}

type Bits = StaticP<U2, StaticField<U2>>;

/// A table of the bottom has the costs of both bits, and not their vote.
impl Merges for Binary {
    const SIZE: Size = Size::of_coordinates::<Bits>(1, 2);

    #[inline(always)]
    fn dims(self) -> impl Dims {
        Bits::default()
    }

    #[inline(always)]
    fn table<V: Lanes>(
        self,
        zero: V,
        (bits, table): Source<'_>,
        _: usize,
        tile: Tile,
        mut put: impl FnMut(usize, V),
    ) {
        let vote = match table {
            Some(table) => table.get(zero, tile.column),
            None => Votes::get(&bits, zero, tile.column),
        };
        let zero_cost = vote.and(zero.splat(1)).is(1).and(vote.halve());
        put(0, zero_cost);
        put(1, vote.halve().xor(zero_cost));
    }

    #[inline(always)]
    fn merge<V: Lanes>(
        self,
        fold: usize,
        cost: impl Fn(usize, usize) -> V + Copy,
        put: impl FnMut(usize, V),
    ) {
        Primitive::<Bits>::default().merge(fold, cost, put);
    }
}

impl Shortcuts for Binary {
    #[inline]
    fn sweep(self, cx: &Context<'_>, node: &Node, base: usize, goal: &mut impl Goal) -> bool {
        let (_, table) = cx.read(self.geometry(), node);
        let Some(table) = table.filter(|_| node.columns == sweep::COLUMNS) else { return false };
        // The points take kilobytes, which must not add to the stack at every level.
        apart!({
            let points = &mut sweep::SweptPoints::new(cx.cpu, table, node.floor, cx.cut.is_none());
            goal.reach_each(points.map(|(adds, floor)| (base + adds, floor)));
        });
        true
    }

    #[inline(always)]
    fn exact_complexity(self, cx: &Context<'_>, node: &Node) -> Option<usize> {
        let (symbols, _) = cx.read(self.geometry(), node);
        (node.columns <= u64::BITS as usize).then(|| bits::complexity(symbols, node.columns))
    }

    #[inline]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        let fold = self.costless_fold(cx, node);
        self.ct_exact_fold(cx, node, child, Choice::from(u8::from(fold == EQUAL)));
        fold
    }
}

impl Batched for Binary {
    #[inline]
    fn batches(self, columns: usize, _: usize) -> bool {
        columns <= batch::LONGEST
    }

    /// Runs a kernel of its own, since votes leave out what a fold has cost, and so give no floors.
    #[inline]
    fn batch(self, cpu: Cpu, of: &Sequences<'_>, columns: usize, k: u8, room: &mut [u8]) -> Row {
        batch::run(cpu, of, columns, k, room)
    }
}

impl Oblivious for Binary {
    const RIVAL: Option<usize> = None;

    fn ct_exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node, equal: Choice) {
        let cpu = cx.cpu;
        let (symbols, out) = cx.descend(node, child);
        bits::mix_halves(cpu, symbols, child.columns, equal.unwrap_u8().wrapping_sub(1), out);
    }
}
