//! Retracing the cheapest paths through a trellis, to find the words that they stand for.
//!
//! Each lane goes back from the state that its target gives, always by an edge that explains the cost of
//! its state. Lanes that are in the same state go together. The scratch keeps as many layers as it has room
//! for, and earlier ones are built anew.

use super::forward::Pass;
use super::plan::{Plan, ends};
use crate::common::simd::{Lanes, SLACK};
use crate::typed::table::{Grid, Tile, Unfolding};

/// No column has more symbols, since a table has at most 2^16 entries.
const MOST_PLANES: usize = 16;

/// The state that each lane is in. A state's number may not fit a lane, so a lane holds its place in a list.
struct Whereabouts<V> {
    states: [u32; SLACK],
    count: usize,
    /// A lane that is on no path holds a place past the list.
    places: V,
}

impl<V: Lanes> Whereabouts<V> {
    #[inline(always)]
    fn nowhere(zero: V) -> Self {
        Self { states: [0; SLACK], count: 0, places: zero.splat(SLACK) }
    }

    /// Puts the lanes of a mask into a state.
    #[inline(always)]
    fn put(&mut self, lanes: V, state: usize) {
        let known = self.states[..self.count].iter().position(|&known| known as usize == state);
        let place = known.unwrap_or(self.count);
        self.states[place] = state as u32;
        self.count = self.count.max(place + 1);
        self.places = lanes.select(lanes.splat(place), self.places);
    }

    #[inline(always)]
    fn lanes_on_a_path(&self) -> V {
        self.places.lt(self.places.splat(SLACK))
    }
}

/// Writes the symbols of the cheapest word for each of the child's targets.
#[inline(always)]
pub fn retrace<V: Lanes>(zero: V, plan: Plan<'_>, grid: Grid, job: Unfolding<'_>) {
    let Unfolding { symbols, table, targets, out, scratch, watch } = job;
    let mut pass = Pass::<V, false>::new(zero, plan, (symbols, table), grid, scratch, watch);
    let pitch = plan.widest * Pass::<V, false>::STATE;
    pass.slots = (pass.layers.len() / pitch).min(plan.last() + 1);
    let planes = if table.is_some() { plan.code.planes } else { 1 };
    let mut chosen = [zero; MOST_PLANES];
    for tile in grid.tiles(zero) {
        mark_targets(&mut pass, targets, grid, tile);
        let mut unreached = zero.first(tile.count);
        let mut least = zero;
        let mut section = plan.last();
        let mut lanes = Whereabouts::nowhere(zero);
        // The layers from this one on are in the ring.
        let mut oldest = section + 1;
        loop {
            if section < oldest {
                if pass.advance_to(section, tile).is_none() {
                    return;
                }
                oldest = (section + 1).saturating_sub(pass.slots);
            }
            let layer = pitch * if section < pass.slots { section } else { section % pass.slots };
            if section == plan.last() {
                lanes = improve(&pass, layer, tile, &mut unreached, &mut least);
            } else {
                lanes = step_back(&mut pass, section, layer, tile, &lanes, &mut chosen[..planes]);
                for (plane, &symbols) in chosen[..planes].iter().enumerate() {
                    let place = plan.section(section).place + plane * plan.code.columns;
                    let at = place * grid.columns() + tile.column;
                    let symbols = lanes.lanes_on_a_path().select(symbols, zero.load(out, at, 1));
                    symbols.store_bytes(out, at, tile.count);
                }
            }
            if section > 0 && lanes.count > 0 {
                section -= 1;
            } else if pass.coset.advance(&plan) {
                section = plan.last();
                oldest = section + 1;
            } else {
                break;
            }
        }
    }
}

/// Writes to each entry of the pass's result the mask of the lanes whose target is that entry.
#[inline(always)]
fn mark_targets<V: Lanes>(pass: &mut Pass<'_, V, false>, targets: &[u8], grid: Grid, tile: Tile) {
    let zero = pass.zero;
    let code = pass.plan.code;
    zero.first(tile.count).store(pass.result, 0);
    let mut entries = 1;
    for plane in 0..if pass.plan.with_child { code.planes } else { 0 } {
        let target = zero.load(targets, plane * grid.columns() + tile.column, 1);
        // The symbol 0 comes last, since its entries replace those that the others read.
        for symbol in (0..code.q).rev() {
            for entry in 0..entries {
                let lanes = zero.load(pass.result, entry * SLACK, V::WIDTH).and(target.is(symbol));
                lanes.store(pass.result, (symbol * entries + entry) * SLACK);
            }
        }
        entries *= code.q;
    }
}

/// Returns the lanes whose target the last layer reaches more cheaply than any earlier coset did, each in
/// the state that does so.
#[inline(always)]
fn improve<V: Lanes>(
    pass: &Pass<'_, V, false>,
    layer: usize,
    tile: Tile,
    unreached: &mut V,
    least: &mut V,
) -> Whereabouts<V> {
    let zero = pass.zero;
    let plan = &pass.plan;
    let (_, shift) = plan.offsets(plan.last(), 0, &pass.coset);
    let mut lanes = Whereabouts::nowhere(zero);
    for edge in plan.section(plan.last()).edges {
        let (from, value) = ends(edge);
        let wanted = zero.load(pass.result, plan.plus(value, shift) * SLACK, V::WIDTH);
        let cost = zero.load(pass.layers, layer + from * Pass::<V, false>::STATE, V::WIDTH);
        let better = wanted.and(unreached.or(cost.lt(*least))).and(zero.first(tile.count));
        if better.nonzero_bits() != 0 {
            *least = better.select(cost, *least);
            *unreached = better.select(zero, *unreached);
            lanes.put(better, from);
        }
    }
    lanes
}

/// Takes each lane back through a section by its cheapest way in, and writes that edge's symbols to
/// `chosen`. The layer before the section starts at `layer`.
#[inline(always)]
fn step_back<V: Lanes>(
    pass: &mut Pass<'_, V, false>,
    index: usize,
    layer: usize,
    tile: Tile,
    after: &Whereabouts<V>,
    chosen: &mut [V],
) -> Whereabouts<V> {
    let zero = pass.zero;
    let plan = &pass.plan;
    let section = plan.section(index);
    let costs = pass.sections.costs::<V, false>(zero, plan, &section, tile, 0);
    let mut before = Whereabouts::nowhere(zero);
    for (place, &state) in after.states[..after.count].iter().enumerate() {
        let is_listed = (state as usize) < section.batch;
        let listed = if is_listed { state } else { state % section.batch as u32 } as usize;
        let (first, shift) = plan.offsets(index, state as usize - listed, &pass.coset);
        let ways = section.edges[listed * section.ways..][..section.ways].iter().map(|edge| {
            let (from, value) = ends(edge);
            (first + from, plan.plus(value, shift))
        });
        let mut least = zero.full();
        for (from, value) in ways.clone() {
            least = least.min(through(zero, &pass.layers[layer..], from, costs, value));
        }
        let mut waiting = after.places.is(place);
        for (from, value) in ways {
            let taken =
                waiting.and(through(zero, &pass.layers[layer..], from, costs, value).eq(least));
            if taken.nonzero_bits() == 0 {
                continue;
            }
            waiting = waiting.xor(taken);
            before.put(taken, from);
            let mut digits = value as u32;
            let q = plan.code.q as u32;
            for symbols in &mut *chosen {
                let (higher, digit) =
                    if digits < q { (0, digits) } else { (digits / q, digits % q) };
                *symbols = taken.select(zero.splat(digit as usize), *symbols);
                digits = higher;
            }
        }
    }
    before
}

/// Returns the cost of the cheapest path that ends with an edge.
#[inline(always)]
fn through<V: Lanes>(zero: V, layer: &[u8], from: usize, costs: &[u8], value: usize) -> V {
    let so_far = zero.load(layer, from * Pass::<V, false>::STATE, V::WIDTH);
    so_far.add(zero.load(costs, value * SLACK, V::WIDTH))
}
