//! All paths of the last few levels at once.
//!
//! Near the leaves a node fills only a few lanes, so the others may as well hold the other nodes of its level. Each
//! level makes every fold of one table, and lane `i` of fold `f` becomes lane `i F + f` of the next, where F is the
//! number of folds. The p columns that merge thus stay a p-th of the lanes apart. After the last level each lane is a
//! path. Nothing is pruned on the way, and so there is no sum across lanes and no branch to mispredict.

use super::rows::Rows;
use super::{Level, Merges, Size, with_constant_fold};
use crate::common::simd::{Copies, Cpu, Lanes, U8, vectorised};
use crate::typed::search::{Goal, Path, Wanted};

/// The lanes of a sweep. Wider vectors are slow to move bytes from one half to the other.
const LANES: usize = 16;
/// Where the folds take more sums than this, pruning saves a search for one point more than a sweep does.
const FEW_SUMS: usize = 128;
/// Folds are interleaved by halves, so their number is rounded up to a power of two.
const MOST_WAYS: usize = Size::MOST_FOLDS.next_power_of_two();
/// The last level and the leaf add no more than m p together, and a column's m symbols have at most 32 values.
const MOST_ADDED: usize = Size::MOST_P * Size::MOST_ENTRIES.ilog2() as usize;

/// Returns the most levels for which every fold's result fits one vector.
const fn depth(size: Size) -> u32 {
    let ways = size.folds.next_power_of_two();
    1 + LANES.ilog(if ways > size.p { ways } else { size.p })
}

/// Tells whether a sweep gains for such a goal. It keeps no paths.
#[inline(always)]
pub const fn pays<F: Merges>(wanted: Wanted) -> bool {
    match wanted {
        Wanted::Point => F::SIZE.sums <= FEW_SUMS,
        Wanted::Path => false,
        Wanted::All => true,
    }
}

/// Tells whether a descent turns into a sweep at this level.
pub const fn starts_at<L: Level, F: Merges, V: Lanes>() -> bool {
    V::COUNT >= LANES && L::ABOVE_LEAF == depth(F::SIZE)
}

/// Returns the most levels of a tree for which [`whole`] gains.
pub const fn whole_levels(size: Size) -> u32 {
    if size.is_small() && size.sums <= FEW_SUMS { depth(size) } else { 0 }
}

/// Returns the room that a sweep takes below a level: a table for each fold, and one for each merged column.
pub const fn bytes(size: Size, level: u32) -> usize {
    let is_swept = level == depth(size) || level <= whole_levels(size);
    if is_swept && level > 1 { (size.folds + size.p) * size.entries * LANES } else { 0 }
}

/// The paths below a node, a lane for each way through all levels but the last.
struct Paths<N> {
    /// What each adds, or all ones in a lane that is no path.
    adds: N,
    /// For each amount that the last level and the leaf add, the least cost.
    costs: [N; MOST_ADDED + 1],
}

/// Returns the k-error complexity of a Hamming node, on a backend that has vectors.
#[inline(never)]
pub fn whole<L: Level, F: Merges>(family: F, cpu: Cpu, symbols: &[u8], k: u8) -> Option<usize> {
    /// Enough for any tree with so few sums. For the smallest, the compiler keeps it all in registers.
    const ROOM: usize = 1536;
    vectorised!(cpu, Copies::AUTOMATIC, 1, |zero| (!zero.is_emulated()).then(
        #[inline(always)]
        || {
            let (level, room) = (Rows::of::<L, F>(), &mut [0; ROOM]);
            level.fill(zero, family, (symbols, None), level.take(room).0.rows);
            Paths::below::<L, F>(family, U8::zero(Cpu::portable()), room).least_within(F::SIZE, k)
        }
    ))
}

/// Shows the goal the points below the node of a level. `rest` is its room, and its costs leave out `floor`.
#[inline(always)]
pub fn run<L: Level, F: Merges>(
    family: F,
    rest: &mut [u8],
    base: usize,
    floor: u32,
    goal: &mut impl Goal,
) {
    Paths::below::<L, F>(family, U8::zero(Cpu::portable()), rest).show(F::SIZE, base, floor, goal);
}

/// Writes the table of each fold.
#[inline(always)]
fn fold_all<F: Merges, N: Lanes>(
    family: F,
    cost: impl Fn(usize, usize) -> N + Copy,
    folded: &mut [u8],
) {
    with_constant_fold!(F, each, |fold| family.merge(
        fold,
        cost,
        #[inline(always)]
        |entry, costs: N| costs.store(folded, (fold * F::SIZE.entries + entry) * LANES),
    ));
}

impl<N: Lanes> Paths<N> {
    #[inline(always)]
    fn below<L: Level, F: Merges>(family: F, zero: N, rest: &mut [u8]) -> Self {
        let level = Rows::of::<L, F>();
        let (node, below) = level.take(rest);
        let mut paths = Self { adds: zero, costs: [zero.full(); MOST_ADDED + 1] };
        let cost = level.cost(zero, F::SIZE.p, node.rows, 0);
        if const { L::ABOVE_LEAF == 1 } {
            paths.finish(family, 1, cost);
        } else {
            let (folded, pieces) = below.split_at_mut(F::SIZE.folds * F::SIZE.entries * LANES);
            fold_all(family, cost, folded);
            paths.go_on::<L::Below, F>(family, 1, folded, pieces);
        }
        paths
    }

    /// Makes the nodes of a level out of the folds above it, and sweeps them. Those folds came after `count` paths.
    #[inline(always)]
    fn go_on<L: Level, F: Merges>(
        &mut self,
        family: F,
        count: usize,
        folded: &mut [u8],
        pieces: &mut [u8],
    ) {
        let Size { p, entries, folds, .. } = F::SIZE;
        let (zero, columns) = (self.adds, Rows::of::<L, F>().columns);
        let count = count * folds.next_power_of_two();
        self.adds = interleave(
            zero,
            folds,
            #[inline(always)]
            |fold| self.adds.saturating_add(zero.splat(family.rank(false, fold) * columns)),
        )[0];
        for entry in 0..entries {
            let row = interleave(
                zero,
                folds,
                #[inline(always)]
                |fold| zero.load(folded, (fold * entries + entry) * LANES, 1),
            );
            for j in 0..p {
                let start = j * count * columns / p;
                let piece = row[start / LANES].slide(row[start / LANES + 1], start % LANES);
                piece.store(pieces, (entry * p + j) * LANES);
            }
        }
        let above: &[u8] = pieces;
        let cost = cost_in(zero, above, p);
        if const { L::ABOVE_LEAF <= 1 } {
            self.finish(family, count, cost);
        } else {
            fold_all(family, cost, folded);
            self.go_on::<L::Below, F>(family, count, folded, pieces);
        }
    }

    /// Makes the last folds of `count` paths, and those of their leaves.
    #[inline(always)]
    fn finish<F: Merges>(
        &mut self,
        family: F,
        count: usize,
        cost: impl Fn(usize, usize) -> N + Copy,
    ) {
        let zero = self.adds;
        self.adds = zero.first(count).select(self.adds, zero.full());
        with_constant_fold!(F, each, |fold| {
            let mut table = [zero; Size::MOST_ENTRIES];
            family.merge(
                fold,
                cost,
                #[inline(always)]
                |entry, costs| table[entry] = costs,
            );
            for leaf_fold in 0..family.free(true) + 1 {
                let least =
                    &mut self.costs[family.rank(false, fold) + family.rank(true, leaf_fold)];
                for entry in 0..F::SIZE.entries {
                    if family.allows(leaf_fold, entry) {
                        *least = least.min(table[entry]);
                    }
                }
            }
        });
    }

    /// Returns the least that a path adds whose cost is at most `spare`, or all ones if there is none.
    #[inline(always)]
    fn least_within(&self, size: Size, spare: u8) -> usize {
        let mut least = self.adds.full();
        for added in 0..size.p * size.planes + 1 {
            let is_dear = least.splat(spare.into()).lt(self.costs[added]);
            least = least.min(self.total(added).or(is_dear));
        }
        least.smallest() as usize
    }

    /// Shows the goal each point that needs fewer changes than all of less complexity.
    #[inline(always)]
    fn show(&self, size: Size, base: usize, floor: u32, goal: &mut impl Goal) {
        let none = self.adds.full();
        // A point that the goal has seen lowers its budget below that point's cost, so none is shown twice.
        let mut budget = goal.budget(base);
        while let Some(spare) = budget.and_then(|budget| budget.checked_sub(floor)) {
            let least = self.least_within(size, spare as u8);
            if least == usize::from(u8::MAX) {
                return;
            }
            let mut cost = none;
            for added in 0..size.p * size.planes + 1 {
                cost = cost.min(self.total(added).is(least).xor(none).or(self.costs[added]));
            }
            let changes = floor + cost.smallest();
            if goal.budget(base + least).is_some_and(|budget| changes <= budget) {
                goal.reach(base + least, changes, &Path::default());
            }
            budget = goal.budget(base + least + 1);
        }
    }

    /// Returns what each path adds in all, if its last level and its leaf add so much.
    #[inline(always)]
    fn total(&self, added: usize) -> N {
        self.adds.saturating_add(self.adds.splat(added))
    }
}

/// Returns the costs of the merged columns, as [`Paths::go_on`] has stored them.
#[inline(always)]
fn cost_in<N: Lanes>(zero: N, pieces: &[u8], p: usize) -> impl Fn(usize, usize) -> N + Copy {
    #[inline(always)]
    move |j, entry| zero.load(pieces, (entry * p + j) * LANES, 1)
}

/// Returns the lanes of so many vectors in turn. A vector of all ones follows, and stands in for any that a power of
/// two lacks.
#[inline(always)]
fn interleave<N: Lanes>(zero: N, count: usize, vector: impl Fn(usize) -> N) -> [N; MOST_WAYS + 1] {
    let ways = count.next_power_of_two();
    let mut all = [zero.full(); MOST_WAYS + 1];
    for way in 0..count {
        all[way] = vector(way);
    }
    for _ in 0..ways.ilog2() {
        let before = all;
        for way in 0..ways / 2 {
            [all[2 * way], all[2 * way + 1]] = before[way].interleave(before[way + ways / 2]);
        }
    }
    all
}
