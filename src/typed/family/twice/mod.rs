//! Period 2p^n over GF(q), after Zhou and Xu, with both branches followed at a tie.
//!
//! A column is the two symbols half a period apart: `e` at the even position and `o` at the odd
//! one. Its table is indexed by `u = e + o` and `v = e - o`, since the linear complexity is the sum
//! of those of the u and of the v. A fold merges p columns, and for each of the two coordinates
//! either forces them to be **E**qual or keeps only their **S**um:
//!
//! | fold | u | v | adds, for each column of the child |
//! |---|---|---|---|
//! | EE | equal | equal | 0 |
//! | ES | equal | summed | p - 1 |
//! | SE | summed | equal | p - 1 |
//! | SS | summed | summed | 2(p - 1) |
//!
//! ES and SE add the same. The printed algorithm takes ES whenever it is affordable, but SE may do
//! better further down, so this one follows both. A *line* of a table is the q entries that share
//! the coordinate which ES or SE forces equal.
//!
//! `hamming` and `signs` fold plain symbols, and `tables` folds tables. The other modules are
//! faster paths for special cases, and each tells what it gains.

mod census;
mod coordinates;
mod hamming;
mod price;
mod sets;
mod shape;
mod short;
mod signs;
mod tables;
mod totals;

pub use shape::TwicePrimePower;

use crate::common::field::{Alphabet, Dims, DynamicP};
use crate::common::simd::{Copies, Cpu, Lanes, vectorised};
use crate::typed::search::bottom::{Merges, Size};
use crate::typed::search::oblivious::Oblivious;
use crate::typed::search::{Batched, Descent, Factor, Family, Fold, Halt, Prices, Shortcuts, Work};
use crate::typed::table::hamming::sum_runs;
use crate::typed::table::sum::{self, Lines};
use crate::typed::table::{
    Budget, Context, Geometry, Grid, Node, Output, Secret, Unfolding, by_column, equal,
};
use census::Census;
use hamming::Pairs;
use subtle::Choice;

const EE: usize = 0;
const ES: usize = 1;
const SE: usize = 2;
const SS: usize = 3;

/// Up to this p, the first table has costs of a byte.
pub const NARROW_P: usize = u8::MAX as usize / 2;

/// Returns the lines of a table for ES or SE. Each line fixes the coordinate that is forced equal.
#[inline(always)]
fn lines(dims: impl Dims, fold: usize) -> Lines {
    let q = dims.q();
    if fold == ES {
        Lines { count: q, apart: q, along: 1 }
    } else {
        Lines { count: q, apart: 1, along: q }
    }
}

/// What one pass over a node has shown.
#[derive(Debug, Default)]
pub struct Memo {
    /// The floors of EE, ES and SE.
    floors: Option<[u32; 3]>,
    census: Option<census::Kept>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Twice<D>(pub D);

impl<D: Dims> Twice<D> {
    /// The copies of the kernels that fold symbols or find their floors.
    const FIRST: Copies = D::Field::FIRST.up_to(2 * D::MOST_P);

    /// Returns which of the four folds the search means by this number. Characteristic 2 has no SE,
    /// so there SS comes third.
    #[inline(always)]
    fn kind(self, fold: usize) -> usize {
        if fold == SE && self.0.field().is_even() { SS } else { fold }
    }

    #[inline(always)]
    fn leaf_floors(self, cx: &Context<'_>, leaf: &Node, budget: Budget, floors: &mut [u32; 3]) {
        match cx.read(self.geometry(), leaf) {
            (symbols, None) => *floors = hamming::leaf_floors(self.0, symbols),
            (_, Some(table)) => {
                tables::leaf_floors(
                    cx.cpu,
                    self.0,
                    table,
                    matches!(budget, Budget::Secret),
                    floors,
                );
                *floors = floors.map(|floor| floor.wrapping_add(leaf.shed));
            }
        }
    }

    #[inline(always)]
    fn floors(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        budget: Budget,
        floors: &mut [u32; 3],
        kept: &mut Option<census::Kept>,
    ) {
        let (cpu, dims, secret) = (cx.cpu, self.0, matches!(budget, Budget::Secret));
        match cx.read(self.geometry(), node) {
            (symbols, None) if node.columns == dims.p() && !secret => {
                let census = Census::take(cpu, dims, symbols);
                (*floors, *kept) = (census.floors(), census.keep());
            }
            _ => self.long_floors(cx, node, budget, floors),
        }
    }

    #[inline(never)]
    fn long_floors(self, cx: &mut Context<'_>, node: &Node, budget: Budget, floors: &mut [u32; 3]) {
        let (cpu, dims) = (cx.cpu, self.0);
        cx.add_up(self.geometry(), node, budget, floors, |source, share, _| match source {
            (_, Some(table)) => tables::floors(cpu, dims.with_dynamic_p(), table, share),
            (symbols, None) => {
                vectorised!(cpu, Self::FIRST, share.grid.width, |zero| {
                    Pairs::new(zero, dims, symbols, share.grid).floors(share);
                });
            }
        });
    }

    /// Goes down one level for k = 0. It is out of line, so that the loop over levels is small
    /// enough to unroll for a short shape.
    #[inline(never)]
    fn long_exact_fold(self, cx: &mut Context<'_>, node: Node) -> usize {
        let fold = self.costless_fold(cx, &node);
        self.fold(cx, &node, SS, &node.hamming_child(self.geometry()), None);
        fold
    }

    #[inline(never)]
    fn fold_symbols(self, cpu: Cpu, symbols: &[u8], fold: usize, output: Output<'_>) {
        let (dims, grid) = (self.0, output.grid);
        if grid.columns() == 1 && !output.is_secret() {
            Census::take(cpu, dims, symbols).fold(fold, output);
        } else if fold == EE || fold == SS {
            vectorised!(cpu, Self::FIRST, grid.width, |zero| {
                Pairs::new(zero, dims, symbols, grid).fold_apart(fold == SS, output);
            });
        } else {
            vectorised!(cpu, Self::FIRST, grid.width, |zero| {
                let pairs = Pairs::new(zero, dims, symbols, grid);
                if const { D::Field::MOST_Q <= totals::TINY } {
                    totals::fold(pairs, fold == SE, output);
                } else {
                    signs::fold(pairs, fold == SE, lines(dims, fold), output);
                }
            });
        }
    }
}

/// Walks back through a Hamming node. That gains little by knowing p, so shapes share it.
#[inline(never)]
fn unfold_symbols<D: Dims>(cpu: Cpu, dims: D, fold: usize, grid: Grid, job: Unfolding<'_>) {
    if fold == EE {
        return vectorised!(cpu, |zero| {
            Pairs::new(zero, dims, job.symbols, grid).unfold_equal(job.targets, job.out);
        });
    }
    vectorised!(cpu, D::Field::BACK.up_to(2 * D::MOST_P), grid.width, |zero| {
        signs::unfold(Pairs::new(zero, dims, job.symbols, grid), fold == SE, job);
    });
}

impl<D: Dims> Family for Twice<D> {
    type Memo = Memo;
    const MAY_STOP: bool = D::Field::MAY_BE_LARGE;

    #[inline(always)]
    fn geometry(self) -> Geometry {
        Geometry {
            p: self.0.p(),
            planes: 2,
            entries: self.0.q() * self.0.q(),
            bound: 2,
            packed: false,
        }
    }

    #[inline(always)]
    fn entry(self, value: usize) -> usize {
        coordinates::entry(self.0.field(), value % self.0.q(), value / self.0.q())
    }

    /// Puts `e` before `o`.
    #[inline(always)]
    fn order<V: Lanes>(self, column: usize, symbols: &mut [V]) {
        let (x, y) = (symbols[0], symbols[1]);
        let odd = x.indices().and(x.splat(1)).is(1 - column % 2);
        (symbols[0], symbols[1]) = (odd.select(y, x), odd.select(x, y));
    }

    #[inline(always)]
    fn symbols<V: Lanes>(self, column: usize, targets: &mut [V]) {
        [targets[0], targets[1]] = coordinates::symbols(self.0.field(), [targets[0], targets[1]]);
        self.order(column, targets);
    }

    #[inline(always)]
    fn free(self, _: bool) -> usize {
        SS - usize::from(self.0.field().is_even())
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        let fold = self.kind(fold);
        if leaf {
            [Fold::ZeroZero, Fold::ZeroFree, Fold::FreeZero, Fold::FreeFree][fold]
        } else {
            [Fold::EqualEqual, Fold::EqualSum, Fold::SumEqual, Fold::SumSum][fold]
        }
    }

    #[inline(always)]
    fn rank(self, leaf: bool, fold: usize) -> usize {
        self.kind(fold).div_ceil(2) * if leaf { 1 } else { self.0.p() - 1 }
    }

    #[inline(always)]
    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut Self::Memo,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Halt> {
        if let Some(floors) = &memo.floors {
            return Ok(floors[fold]);
        }
        let floors = memo.floors.insert([0; 3]);
        if node.is_leaf() {
            self.leaf_floors(cx, node, budget, floors);
        } else {
            self.floors(cx, node, budget, floors, &mut memo.census);
        }
        Ok(floors[fold])
    }

    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, secret: Secret) {
        let (cpu, fold) = (cx.cpu, self.kind(fold));
        if child.is_hamming() {
            let (symbols, out) = cx.descend(node, child);
            if child.is_leaf() && secret.is_none() {
                return out[..2].copy_from_slice(&Census::take(cpu, self.0, symbols).sums());
            }
            return sum_runs(cpu, self.0, symbols, 2 * child.columns, out);
        }
        let forced = node.only_fold.map(usize::from);
        let by_sets = fold == SS && matches!(forced, Some(ES | SE));
        cx.fill(self.geometry(), [node, child], secret, |source, output, scratch| match source {
            (_, Some(table))
                if const { sets::serves::<D::Field>() } && by_sets && output.grid.width == 1 =>
            {
                sets::fold(cpu, self.0.with_dynamic_p(), table, forced == Some(SE), output);
            }
            (_, Some(table)) => {
                tables::fold(cpu, self.0.with_dynamic_p(), table, fold, output, scratch);
            }
            (symbols, None) => self.fold_symbols(cpu, symbols, fold, output),
        });
    }

    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        let ((symbols, table), fold) = (cx.read(self.geometry(), leaf), self.kind(fold));
        let Some(table) = table else { return hamming::settle(self.0, symbols, fold, errors) };
        let q = self.0.q();
        let (us, vs) = (if fold < SE { 1 } else { q }, if fold.is_multiple_of(2) { 1 } else { q });
        let target = tables::cheapest(table, q, [us, vs]);
        cx.targets(leaf)[..2].copy_from_slice(&target);
    }

    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        let (cpu, dims, grid) = (cx.cpu, self.0, node.folded(self.geometry()));
        let (job, fold) = (cx.unfolding(self.geometry(), node, errors), self.kind(fold));
        match job.table {
            Some(table) => tables::unfold(cpu, dims.with_dynamic_p(), table, fold, grid, job),
            None if const { D::MOST_P <= NARROW_P } => {
                unfold_symbols(
                    cpu,
                    DynamicP::<_, NARROW_P>(dims.p(), dims.field()),
                    fold,
                    grid,
                    job,
                );
            }
            None => unfold_symbols(cpu, dims.with_dynamic_p(), fold, grid, job),
        }
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(Factor)) {
        let p = self.0.p();
        if self.0.field().is_even() {
            return found(Factor::cyclotomic(p, columns, fold));
        }
        found(Factor::cyclotomic(p, columns, usize::from(fold >= SE)));
        found(Factor::cyclotomic(p, 2 * columns, fold % 2));
    }
}

impl<D: Dims> Prices for Twice<D> {
    fn work(self, grid: Grid, hamming: bool) -> Work {
        if hamming { price::of_symbols(self.0, grid) } else { price::of_tables(self.0, grid) }
    }

    fn branching(self, spectrum: bool) -> u64 {
        if spectrum { 3 } else { 2 }
    }

    fn scratch(self, columns: usize) -> u64 {
        let folds_tables = columns > self.0.p();
        if self.0.field().is_small() || !folds_tables {
            0
        } else {
            by_column::scratch_bytes(self.0.q()) as u64
        }
    }
}

impl<D: Dims> Merges for Twice<D> {
    const SIZE: Size = Size::of_coordinates::<D>(2, if D::Field::MAY_BE_EVEN { 3 } else { 4 });

    #[inline(always)]
    fn dims(self) -> impl Dims {
        self.0
    }

    #[inline(always)]
    fn merge<V: Lanes>(
        self,
        fold: usize,
        cost: impl Fn(usize, usize) -> V + Copy,
        mut put: impl FnMut(usize, V),
    ) {
        let (dims, lines) = (self.0, lines(self.0, fold));
        match self.kind(fold) {
            EE => equal::merge(dims.p(), dims.q() * dims.q(), cost, put),
            SS => sum::merge_plane(dims, cost, put),
            _ => {
                for line in 0..lines.count {
                    sum::merge_line(
                        dims,
                        #[inline(always)]
                        |j, x| cost(j, lines.entry(line, x)),
                        #[inline(always)]
                        |x, costs| put(lines.entry(line, x), costs),
                    );
                }
            }
        }
    }

    /// A sum can reach every value at the least cost of each of its terms.
    #[inline(always)]
    fn least_ahead<V: Lanes>(self, fold: usize, cost: impl Fn(usize, usize) -> V) -> Option<V> {
        let lines = matches!(self.kind(fold), ES | SE).then(|| lines(self.0, fold))?;
        let mut least = cost(0, 0).full();
        for line in 0..lines.count {
            let mut sum = least.splat(0);
            for j in 0..self.0.p() {
                let mut term = cost(j, lines.entry(line, 0));
                for x in 1..self.0.q() {
                    term = term.min(cost(j, lines.entry(line, x)));
                }
                sum = sum.saturating_add(term);
            }
            least = least.min(sum);
        }
        Some(least)
    }

    #[inline(always)]
    fn allows(self, leaf_fold: usize, entry: usize) -> bool {
        let (u, v) = (entry / self.0.q(), entry % self.0.q());
        let kind = self.kind(leaf_fold);
        (u == 0 || kind == SE || kind == SS) && (v == 0 || kind == ES || kind == SS)
    }
}

impl<D: Dims> Shortcuts for Twice<D> {
    const USES_ONLY_FOLD: bool = D::Field::MAY_BE_SMALL;

    /// Short levels are quicker one by one.
    #[inline(always)]
    fn exact_complexity(self, _: &Context<'_>, _: &Node) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        if node.columns <= short::COLUMNS {
            let (symbols, out) = cx.descend(node, child);
            return short::exact_fold(self.0, symbols, child.columns, out);
        }
        self.long_exact_fold(cx, *node)
    }

    #[inline(always)]
    fn leaf_floors_ahead(self, memo: &Memo, fold: usize, leaf: &mut Memo) -> bool {
        if const { D::Field::MAY_BE_SMALL }
            && let Some(kept) = &memo.census
        {
            leaf.floors = Some(Census::restore(self.0, kept).leaf_floors(self.kind(fold)));
            return true;
        }
        false
    }

    /// Puts the cheaper of two tied folds first. It tends to do better, and then prunes the other.
    #[inline(always)]
    fn in_turn(self, turn: usize, memo: &Self::Memo) -> usize {
        let ties = !self.0.field().is_even() && (turn == ES || turn == SE);
        let swap = ties && memo.floors.is_some_and(|floors| floors[SE] < floors[ES]);
        if swap { ES + SE - turn } else { turn }
    }
}

impl<D: Dims> Batched for Twice<D> {
    #[inline(always)]
    fn leaf_fold(self, entry: usize) -> usize {
        let (u, v) = (entry / self.0.q(), entry % self.0.q());
        (usize::from(u != 0) * SE + usize::from(v != 0) * ES).min(self.free(true))
    }
}

impl<D: Dims> Oblivious for Twice<D> {
    const RIVAL: Option<usize> = if D::Field::MAY_BE_EVEN { None } else { Some(SE) };

    fn ct_exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node, _: Choice) {
        self.fold(cx, node, SS, child, Some(Choice::from(1)));
    }
}
