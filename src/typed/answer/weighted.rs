//! The answers where each position has a cost of its own, after Lauder and Paterson.
//!
//! Nothing in the folds needs costs of 1. So the root is a node with tables, in which an entry adds up the costs of the
//! symbols that it changes, and the walk is the same. A fixed position costs one more than the budget.

use super::{CriticalPoint, PointStorage, staircase::Staircase};
use crate::common::simd::{Copies, Lanes, SLACK, vectorised};
use crate::typed::family::binary::load_bits;
use crate::typed::search::{Family, Halt, OnePoint, Shortcuts, walk, walk_back};
use crate::typed::table::{Context, Cut, Geometry, Grid, Layout, Node, Output, Placement, Weights};

/// No column has more symbols, since a table has at most 2^16 entries.
const MOST_PLANES: usize = 16;

/// One sequence with its costs, and the memory to work on it. Each k is a total cost.
pub(crate) struct WeightedJob<'a, F> {
    pub family: F,
    pub field: usize,
    pub weights: Weights<&'a [u8]>,
    pub cx: Context<'a>,
}

impl<F: Shortcuts> WeightedJob<'_, F> {
    /// Makes the root for a search within the cost `k`, and returns it with the budget of that search.
    #[inline(always)]
    fn root(&mut self, k: usize) -> (Node, u32) {
        let Self { family, field, weights, cx } = self;
        let (geometry, summary) = (family.geometry(), weights.summary);
        let budget = summary.total(weights.period).min(k as u64) as u32;
        let cut = budget as usize + 1;
        let highest = if summary.fixed > 0 { cut } else { cut.min(summary.highest.max(1).into()) };
        let bound =
            if geometry.packed { 2 * highest + 1 } else { geometry.planes.saturating_mul(highest) };
        // Costs that the first fold would widen anyway start wide, which spares a copy.
        let is_widened = cut > u8::MAX.into() && bound.saturating_mul(geometry.p) > u8::MAX.into();
        let bound = if is_widened { bound.max(1 << u8::BITS) } else { bound };

        let columns = weights.period / geometry.planes;
        let layout = Layout::new(geometry, columns, bound);
        let output = Output::new(&mut cx.tables[SLACK..], layout.grid, None, cx.watch);
        let symbols = cx.input;
        vectorised!(cx.cpu, Copies::BACK, layout.grid.width, |zero| {
            fill(zero, *family, *field, symbols, *weights, highest, output);
        });
        // It lies one level down, so that it has room for targets as all other nodes with tables do.
        let table = Some(Placement { start: SLACK, layout });
        let mut root = Node { depth: 1, bound, table, ..Node::root(geometry, columns) };
        cx.cut = Some(Cut::new(cut));
        cx.prepare(geometry, &mut root);
        (root, budget)
    }

    /// Shows every path within the cost `k` to the goal that `goal` makes for a budget.
    #[inline(always)]
    fn search(&mut self, k: usize, goal: impl FnOnce(u32) -> OnePoint) -> Result<OnePoint, Halt> {
        let (root, budget) = self.root(k);
        let mut goal = goal(budget);
        walk(self.family, &mut self.cx, root, &mut goal).map(|_| goal)
    }

    pub fn k_error_complexity(&mut self, k: usize) -> Result<usize, Halt> {
        Ok(self.search(k, OnePoint::lowest)?.complexity)
    }

    pub fn exceeds(&mut self, k: usize, target: usize) -> Result<bool, Halt> {
        Ok(!self.search(k, |budget| OnePoint::any(target, budget))?.has_found)
    }

    /// Returns the least cost that brings the complexity to `target` or below, if any does.
    pub fn least_k(&mut self, target: usize) -> Result<Option<usize>, Halt> {
        let goal = self.search(usize::MAX, |budget| OnePoint::within(target, budget))?;
        Ok(goal.has_found.then_some(goal.changes as usize))
    }

    /// Writes the cheapest sequence that has the k-error complexity to `nearest`, which holds zeros.
    pub fn nearest(&mut self, k: usize, nearest: &mut [u8]) -> Result<CriticalPoint, Halt> {
        let (root, budget) = self.root(k);
        let (family, mut goal) = (self.family, OnePoint::lightest(budget));
        let stored = walk(family, &mut self.cx, root, &mut goal)?;
        walk_back(family, &mut self.cx, root, &goal.path, stored, nearest)?;
        let (cpu, targets) = (self.cx.cpu, self.cx.targets(&root));
        if family.geometry().packed {
            let len = root.columns.div_ceil(8);
            nearest[..len].copy_from_slice(&targets[..len]);
            nearest[0] &= u8::MAX >> 8usize.saturating_sub(root.columns);
        } else {
            vectorised!(cpu, Copies::AUTOMATIC, 1, |zero| write_symbols(
                zero,
                family,
                root.columns,
                targets,
                nearest
            ));
        }
        Ok(CriticalPoint::new(goal.changes as usize, goal.complexity))
    }

    /// Puts the critical points up to the cost `most` in the first slots, and counts them if they fit.
    pub fn spectrum(
        &mut self,
        most: usize,
        slots: &mut (impl PointStorage + ?Sized),
    ) -> Result<Option<usize>, Halt> {
        let (root, budget) = self.root(most);
        let mut goal = Staircase::new(slots, budget);
        walk(self.family, &mut self.cx, root, &mut goal)?;
        Ok(goal.finish())
    }
}

/// Writes the root's tables. No position costs more than `highest`, and a fixed one costs just that.
#[inline(always)]
fn fill<V: Lanes>(
    zero: V,
    family: impl Family,
    q: usize,
    input: &[u8],
    weights: Weights<&[u8]>,
    highest: usize,
    mut output: Output<'_>,
) {
    let Geometry { planes, entries, packed, .. } = family.geometry();
    let (columns, highest) = (output.grid.columns(), zero.splat(highest));
    let (mut symbols, mut costs) = ([zero; MOST_PLANES], [zero; MOST_PLANES]);
    for tile in output.tiles(zero) {
        for plane in 0..planes {
            let at = plane * columns + tile.column;
            let cost = zero.load(weights.inverted, at, 1).xor(zero.splat(1));
            costs[plane] = cost.or(zero.load(weights.is_fixed, at, 1).is(1)).min(highest);
        }
        if packed {
            let bit = load_bits(zero, input, tile.column);
            output.put_plain(tile.column, costs[0].add(costs[0]).or(bit));
            continue;
        }
        for plane in 0..planes {
            symbols[plane] = zero.load(input, plane * columns + tile.column, 1);
        }
        family.order(tile.column, &mut symbols);
        family.order(tile.column, &mut costs);
        for value in 0..entries {
            let (mut sum, mut digits) = (zero, value);
            for plane in 0..planes {
                sum = sum.add(symbols[plane].is(digits % q).select(zero, costs[plane]));
                digits /= q;
            }
            output.put(tile, family.entry(value), entries, sum);
        }
    }
}

/// Writes the symbols that the root's targets stand for.
#[inline(always)]
fn write_symbols<V: Lanes>(
    zero: V,
    family: impl Family,
    columns: usize,
    targets: &[u8],
    out: &mut [u8],
) {
    let geometry = family.geometry();
    let mut column = [zero; MOST_PLANES];
    for tile in Grid::new(geometry, columns, 1).tiles(zero) {
        for plane in 0..geometry.planes {
            column[plane] = zero.load(targets, plane * columns + tile.column, 1);
        }
        family.symbols(tile.column, &mut column);
        for plane in 0..geometry.planes {
            column[plane].store_bytes(out, plane * columns + tile.column, tile.count);
        }
    }
}
