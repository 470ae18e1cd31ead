//! The cheapest path to every state of a trellis, with a word in each lane.

use super::plan::{Coset, Edge, Plan, Section, ends};
use crate::common::simd::{Lanes, SLACK, window, window_mut};
use crate::common::watch::Watch;
use crate::typed::table::{Context, Costs, FloorPass, Grid, Output, Source, Tile};

/// Where the results of a pass go: into the child's tables if there is an `output`, and else into the floor.
pub struct Outlet<'a, 'b> {
    pub share: FloorPass<'a, 1>,
    pub output: Option<Output<'b>>,
}

/// The costs of a node, section by section.
pub struct Sections<'a> {
    source: Source<'a>,
    /// The columns of the child, which are as many as the words.
    words: usize,
    /// Room for a table that the node does not hold as it is needed.
    table: &'a mut [u8],
}

/// A pass over a node. With `WIDE`, a state takes [`SLACK`] bytes, so that several vectors share the work of
/// reading an edge. Else it takes one vector.
pub struct Pass<'a, V, const WIDE: bool> {
    pub zero: V,
    pub plan: Plan<'a>,
    pub sections: Sections<'a>,
    /// The child's table, an entry every [`SLACK`] bytes.
    pub result: &'a mut [u8],
    /// The latest layers, in a ring of so many `slots`.
    pub layers: &'a mut [u8],
    pub slots: usize,
    pub coset: Coset,
    pub watch: Watch<'a>,
}

impl<'a, V: Lanes, const WIDE: bool> Pass<'a, V, WIDE> {
    const VECTOR: usize = V::COUNT * V::WIDTH;
    /// Bytes in a state.
    pub const STATE: usize = if WIDE { SLACK } else { Self::VECTOR };
    /// Vectors in a state.
    const PARTS: usize = Self::STATE / Self::VECTOR;

    #[inline(always)]
    pub fn new(
        zero: V,
        plan: Plan<'a>,
        source: Source<'a>,
        grid: Grid,
        scratch: &'a mut [u8],
        watch: Watch<'a>,
    ) -> Self {
        let table_bytes = plan.code.values.order as usize * SLACK;
        let (table, rest) = Context::aligned(scratch).split_at_mut(table_bytes);
        let (result, layers) = rest.split_at_mut(table_bytes);
        let sections = Sections { source, words: grid.columns(), table };
        Self { zero, plan, sections, result, layers, slots: 2, coset: Coset::default(), watch }
    }

    /// Runs through all words of some blocks.
    #[inline(always)]
    pub fn run(mut self, Outlet { share, mut output }: Outlet<'_, '_>) {
        let zero = self.zero;
        let entries = self.plan.code.values.order as usize;
        let (tiles, mut tally) = share.start(zero);
        for tile in tiles {
            let part = tile.lane / V::COUNT % Self::PARTS;
            if tally.is_over() || part == 0 && !self.find_result(tile) {
                break;
            }
            let result = |entry: usize| entry * SLACK + part * Self::VECTOR;
            let Some(output) = &mut output else {
                let least = zero.load(self.result, result(0), V::WIDTH);
                tally.add(0, tile, least.sub(self.unforced(tile)));
                continue;
            };
            for entry in 0..entries {
                let costs = zero.load(self.result, result(entry), V::WIDTH);
                if const { V::COUNT == 1 } {
                    output.put_one(tile, entry, entries, V::WIDTH, costs.sum());
                } else {
                    output.put(tile, entry, entries, costs);
                }
            }
        }
        tally.settle();
    }

    #[inline(always)]
    pub fn least_of_first_column(mut self) -> u32 {
        self.find_result(Tile::FIRST);
        self.zero.load(self.result, 0, V::WIDTH).lane(0) as u32
    }

    /// Returns the sum of the least costs of the merged columns, which the node's own floor has counted.
    #[inline(always)]
    fn unforced(&self, tile: Tile) -> V {
        let Some(table) = self.sections.source.1 else { return self.zero };
        let mut sum = self.zero;
        for column in 0..self.plan.code.columns {
            let mut least = self.zero.full();
            for entry in 0..self.plan.code.values.order as usize {
                least = least.min(table.cost(self.zero, tile, column, entry));
            }
            sum = sum.add(least);
        }
        sum
    }

    /// Finds the cheapest word for each value of the child, for the words from this tile on. Returns false
    /// if the job must stop.
    #[inline(always)]
    fn find_result(&mut self, tile: Tile) -> bool {
        let zero = self.zero;
        let last = self.plan.last();
        if !self.plan.is_whole() {
            self.result.fill(u8::MAX);
        }
        loop {
            let Some(slot) = self.advance_to(last, tile) else { return false };
            let layer = &self.layers[slot * self.plan.widest * Self::STATE..];
            let (_, shift) = self.plan.offsets(last, 0, &self.coset);
            for edge in self.plan.section(last).edges {
                let (from, value) = ends(edge);
                let costs = window(layer, from * Self::STATE, Self::STATE);
                let entry = window_mut(self.result, self.plan.plus(value, shift) * SLACK, SLACK);
                for at in (0..Self::STATE).step_by(Self::VECTOR) {
                    let mut least = zero.load(costs, at, V::WIDTH);
                    if !self.plan.is_whole() {
                        least = least.min(zero.load(entry, at, V::WIDTH));
                    }
                    least.store(entry, at);
                }
            }
            if !self.coset.advance(&self.plan) {
                return true;
            }
        }
    }

    /// Builds the layers up to the one before section `end`. Returns its slot, unless the job must stop.
    #[inline(always)]
    pub fn advance_to(&mut self, end: usize, tile: Tile) -> Option<usize> {
        let zero = self.zero;
        let pitch = self.plan.widest * Self::STATE;
        window_mut(self.layers, 0, Self::STATE).fill(0);
        let mut slot = 0;
        for index in 0..end {
            let section = self.plan.section(index);
            let next_slot = if slot + 1 == self.slots { 0 } else { slot + 1 };
            let (before, after) = self.layers.split_at_mut(slot.max(next_slot) * pitch);
            let (here, next) = match next_slot {
                0 => (&*after, before),
                _ => (&before[slot * pitch..], after),
            };
            let mut state = 0;
            while state < section.states {
                if self.watch.is_over(section.edges.len()) {
                    return None;
                }
                let (from, shift) = self.plan.offsets(index, state, &self.coset);
                let costs = self.sections.costs::<V, WIDE>(zero, &self.plan, &section, tile, shift);
                let here = &here[from * Self::STATE..];
                let next = window_mut(next, state * Self::STATE, section.batch * Self::STATE);
                // The loop over the ways into a state unrolls where their number is known.
                match section.ways {
                    1 => Self::relax(zero, section.edges, 1, here, costs, next),
                    2 => Self::relax(zero, section.edges, 2, here, costs, next),
                    3 => Self::relax(zero, section.edges, 3, here, costs, next),
                    4 => Self::relax(zero, section.edges, 4, here, costs, next),
                    ways => Self::relax(zero, section.edges, ways, here, costs, next),
                }
                state += section.batch;
            }
            slot = next_slot;
        }
        Some(slot)
    }

    /// Gives each state of a batch the cost of its cheapest way in.
    #[inline(always)]
    fn relax(zero: V, mut edges: &[Edge], ways: usize, here: &[u8], costs: &[u8], next: &mut [u8]) {
        // An index into whole rows needs only one comparison.
        let wide_states: &[[u8; SLACK]] = here.as_chunks().0;
        let costs: &[[u8; SLACK]] = costs.as_chunks().0;
        for state in next.chunks_exact_mut(Self::STATE) {
            let mut least = [zero.full(); SLACK / super::NARROW];
            for edge in edges.split_off(..ways).unwrap_or_default() {
                let (from, value) = ends(edge);
                let so_far = match WIDE {
                    true => &wide_states[from],
                    false => window(here, from * Self::STATE, Self::STATE),
                };
                let cost = &costs[value];
                for part in 0..Self::PARTS {
                    let at = part * Self::VECTOR;
                    let through =
                        zero.load(so_far, at, V::WIDTH).add(zero.load(cost, at, V::WIDTH));
                    least[part] = least[part].min(through);
                }
            }
            for part in 0..Self::PARTS {
                least[part].store(state, part * Self::VECTOR);
            }
        }
    }
}

impl Sections<'_> {
    /// Returns the table of a section, an entry every [`SLACK`] bytes. Entry x holds the cost of the value
    /// x + `shift`.
    #[inline(always)]
    pub fn costs<V: Lanes, const WIDE: bool>(
        &mut self,
        zero: V,
        plan: &Plan<'_>,
        section: &Section<'_>,
        tile: Tile,
        shift: usize,
    ) -> &[u8] {
        let state = Pass::<V, WIDE>::STATE;
        match &self.source {
            (_, Some(table)) if shift == 0 => return table.rows(tile, section.place, V::WIDTH),
            (_, Some(table)) => {
                let rows = table.rows(tile, section.place, V::WIDTH);
                let entries = plan.code.values.order as usize;
                for_each_shifted(
                    plan,
                    entries,
                    shift,
                    #[inline(always)]
                    |entry, value| {
                        let row = window(rows, value * SLACK, state);
                        window_mut(self.table, entry * SLACK, state).copy_from_slice(row);
                    },
                );
            }
            (symbols, None) => {
                let symbols = window(symbols, section.place * self.words + tile.column, state);
                for_each_shifted(
                    plan,
                    plan.code.q,
                    shift,
                    #[inline(always)]
                    |entry, value| {
                        let row = window_mut(self.table, entry * SLACK, state);
                        for at in (0..state).step_by(V::COUNT * V::WIDTH) {
                            zero.load(symbols, at, 1).is(value).add(zero.splat(1)).store(row, at);
                        }
                    },
                );
            }
        }
        self.table
    }
}

/// Visits each x below `count` with x + `shift`.
#[inline(always)]
fn for_each_shifted(
    plan: &Plan<'_>,
    count: usize,
    shift: usize,
    mut visit: impl FnMut(usize, usize),
) {
    // Only the lowest digit changes within a run, so one full addition serves all of it.
    let r = plan.code.values.characteristic as usize;
    let (run, lowest) = if shift == 0 { (count, 0) } else { (r, shift % r) };
    let mut start = 0;
    while start < count {
        let higher = plan.plus(start, shift) - lowest;
        for digit in 0..run {
            let sum = digit + lowest;
            visit(start + digit, higher + if sum < run { sum } else { sum - run });
        }
        start += run;
    }
}
