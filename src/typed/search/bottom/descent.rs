//! The depth-first search of the bottom. It prunes as the general walk does.

use super::rows::Rows;
use super::{Level, Merges, sweep, with_constant_fold};
use crate::common::simd::{Copies, Cpu, Lanes, OneLane, simplified, vectorised};
use crate::typed::search::{Goal, Path};
use crate::typed::table::{Source, hamming};

/// The node that one sequence has handed over, and the room for all levels from there on.
pub struct Memory<'a> {
    pub source: Source<'a>,
    pub room: &'a mut [u8],
}

pub struct Descent<'d, F, M, G> {
    pub family: F,
    /// A [`Memory`] for each sequence.
    pub memory: M,
    pub goal: &'d mut G,
    pub path: &'d mut Path,
    /// The depth of the leaves.
    pub depth: usize,
    /// The floor of the nodes that were handed over, which the costs leave out.
    pub floor: u32,
}

/// What is known of the nodes of all sequences, beside their tables.
#[derive(Clone, Copy)]
struct Reached {
    /// What their path adds.
    base: usize,
    floor: u32,
    /// Whether their symbols are there too.
    is_hamming: bool,
}

impl<'a, F: Merges, M: AsMut<[Memory<'a>]>, G: Goal> Descent<'_, F, M, G> {
    /// Searches below nodes of this level, whose path adds `base`.
    #[inline(never)]
    pub fn run<L: Level>(&mut self, cpu: Cpu, base: usize) {
        vectorised!(cpu, Copies::AUTOMATIC, 1, |zero| self.choose_lanes::<L, _>(zero, base));
    }

    #[inline(always)]
    fn choose_lanes<L: Level, V: Lanes>(&mut self, zero: V, base: usize) {
        // Without vector instructions, each lane past the last column would take time.
        if const { V::IS_EMULATED } {
            self.enter::<L, _>(OneLane::<1>(0), base);
        } else {
            self.enter::<L, _>(zero, base);
        }
    }

    #[inline(always)]
    fn enter<L: Level, V: Lanes>(&mut self, zero: V, base: usize) {
        let mut is_hamming = false;
        for memory in self.memory.as_mut() {
            is_hamming = copy_node::<L, F, V>(self.family, zero, memory);
        }
        self.visit::<L, V>(zero, Reached { base, floor: self.floor, is_hamming });
    }

    #[inline(always)]
    fn visit<L: Level, V: Lanes>(&mut self, zero: V, node: Reached) {
        if const { L::ABOVE_LEAF == 0 } {
            self.finish::<L>(node);
        } else {
            simplified!(zero, self.sweep_or_fold::<L, V>(zero, node));
        }
    }

    #[inline(always)]
    fn sweep_or_fold<L: Level, V: Lanes>(&mut self, zero: V, node: Reached) {
        if const { sweep::starts_at::<L, F, V>() }
            && sweep::pays::<F>(self.goal.wanted())
            && let [one] = self.memory.as_mut()
        {
            return sweep::run::<L, F>(self.family, one.room, node.base, self.floor, self.goal);
        }
        self.try_folds::<L, V>(zero.splat(0), node);
    }

    #[inline(always)]
    fn try_folds<L: Level, V: Lanes>(&mut self, zero: V, node: Reached) {
        let family = self.family;
        let columns = Rows::of::<L::Below, F>().columns;
        for fold in 0..F::SIZE.folds {
            let base = node.base + family.rank(false, fold) * columns;
            let Some(budget) = self.goal.budget(base).filter(|&budget| budget >= node.floor) else {
                break;
            };
            let is_free = fold == F::SIZE.folds - 1;
            let is_hamming = node.is_hamming && is_free;
            let mut floor = self.floor;
            for Memory { room, .. } in self.memory.as_mut() {
                if is_hamming {
                    sum_symbols::<L, F, V>(family, zero, room);
                } else {
                    floor += fold_tables::<L, F, V>(family, zero, fold, budget - self.floor, room);
                }
            }
            let floor = if is_free { node.floor } else { floor };
            if floor <= budget && !self.goal.accepts_subtree(base + columns * F::SIZE.planes, floor)
            {
                self.path[self.depth - L::ABOVE_LEAF as usize] = fold as u8;
                self.visit::<L::Below, V>(zero, Reached { base, floor, is_hamming });
            }
        }
    }

    /// Tries the folds of the leaves.
    #[inline(always)]
    fn finish<L: Level>(&mut self, leaf: Reached) {
        let family = self.family;
        let level = Rows::of::<L, F>();
        for fold in 0..family.free(true) + 1 {
            let complexity = leaf.base + family.rank(true, fold);
            let Some(budget) = self.goal.budget(complexity) else { break };
            let mut floor = self.floor;
            for memory in self.memory.as_mut() {
                let rows = level.take(memory.room).0.rows;
                let mut least = u8::MAX;
                for entry in 0..F::SIZE.entries {
                    let cost = rows[entry * level.pitch];
                    least = least.min(if family.allows(fold, entry) { cost } else { u8::MAX });
                }
                floor += u32::from(least);
            }
            if floor <= budget {
                self.path[self.depth] = fold as u8;
                self.goal.reach(complexity, floor, self.path);
            }
        }
    }
}

/// Writes the rows of a node that was handed over, and tells whether its symbols are kept beside them.
#[inline(always)]
fn copy_node<L: Level, F: Merges, V: Lanes>(family: F, zero: V, memory: &mut Memory<'_>) -> bool {
    simplified!(zero, {
        let level = Rows::of::<L, F>();
        let (room, _) = level.take(memory.room);
        level.fill(zero.splat(0), family, memory.source, room.rows);
        let (symbols, table) = memory.source;
        let is_hamming = F::SIZE.keeps_symbols() && table.is_none();
        if is_hamming {
            let len = F::SIZE.planes * level.columns;
            room.symbols[..len].copy_from_slice(&symbols[..len]);
        }
        is_hamming
    })
}

/// Returns the sum of the least costs of a fold's child, or 0 for the free fold, whose floor is known. Unless that is
/// past `most`, it also makes the child.
#[inline(always)]
fn fold_tables<L: Level, F: Merges, V: Lanes>(
    family: F,
    zero: V,
    fold: usize,
    most: u32,
    rest: &mut [u8],
) -> u32 {
    with_constant_fold!(F, fold, |fold| simplified!(zero, {
        let zero = zero.splat(0);
        let (level, next) = (Rows::of::<L, F>(), Rows::of::<L::Below, F>());
        let (node, below) = level.take(rest);
        let child = next.take(below).0.rows;
        let ahead = add_up(
            zero,
            next.columns,
            #[inline(always)]
            |column| family.least_ahead(fold, level.cost(zero, F::SIZE.p, node.rows, column)),
        );
        if let Some(floor) = ahead.filter(|&floor| floor > most) {
            return floor;
        }
        let floor = add_up(
            zero,
            next.columns,
            #[inline(always)]
            |column| {
                let mut least = zero.full();
                family.merge(
                    fold,
                    level.cost(zero, F::SIZE.p, node.rows, column),
                    #[inline(always)]
                    |entry, costs: V| {
                        least = least.min(costs);
                        costs.store(child, entry * next.pitch + column);
                    },
                );
                Some(least)
            },
        );
        ahead.or(floor).filter(|_| fold < F::SIZE.folds - 1).unwrap_or(0)
    }))
}

/// Adds up a number for each of so many columns, if `from` gives those from each vector's first column on.
#[inline(always)]
fn add_up<V: Lanes>(
    zero: V,
    columns: usize,
    mut from: impl FnMut(usize) -> Option<V>,
) -> Option<u32> {
    let mut total = zero.widen_sum();
    for vector in 0..columns.div_ceil(V::COUNT) {
        let column = vector * V::COUNT;
        let numbers = from(column)?;
        if columns == 1 {
            return Some(numbers.lane(0) as u32);
        }
        total = total.add(numbers.and(zero.first(V::COUNT.min(columns - column))).widen_sum());
    }
    Some(total.sum())
}

/// Makes the free child of a Hamming node from its symbols, which is far quicker than from its tables.
#[inline(always)]
fn sum_symbols<L: Level, F: Merges, V: Lanes>(family: F, zero: V, rest: &mut [u8]) {
    simplified!(zero, {
        let (zero, next) = (zero.splat(0), Rows::of::<L::Below, F>());
        let (node, below) = Rows::of::<L, F>().take(rest);
        let (child, _) = next.take(below);
        let len = F::SIZE.planes * next.columns;
        for at in (0..len).step_by(V::COUNT) {
            hamming::sums(zero, family.dims(), node.symbols, len, at).store(child.symbols, at);
        }
        next.fill(zero, family, (child.symbols, None), child.rows);
    });
}
