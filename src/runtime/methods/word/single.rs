//! The states of a search of one window, over any field.

use super::survivor::{Judge, Survivor};
use super::walk::{States, Tree, walk};
use crate::common::field::Arithmetic;
use crate::common::massey::{Bits, CONNECTION, Cells, SYMBOLS, Terms};
use crate::common::memory::zeros;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// Returns the steps that one symbol takes, with registers up to `bound` long.
pub fn steps(field: u32, bound: usize) -> u64 {
    if field == 2 { 8 + 3 * (bound as u64 / 64) } else { 30 + 5 * bound as u64 }
}

/// Returns the bytes that a search of this depth holds.
pub fn bytes(field: u32, bound: usize, depth: usize) -> u64 {
    let cells: u64 =
        if field == 2 { 24 * (bound as u64 / 64 + 2) } else { 12 * (bound as u64 + 2) };
    (depth as u64 + 1) * (cells + 2 * size_of::<State>() as u64)
}

/// The state at one depth, beside its cells.
#[derive(Clone, Copy, Debug, bytemuck::Zeroable)]
struct State {
    length: usize,
    /// The discrepancy of the next symbol.
    miss: u32,
}

struct Single<'a, C: Cells> {
    kind: C,
    gf: &'a Arithmetic,
    tree: Tree<'a>,
    bound: usize,
    start: usize,
    /// The window's symbols, as far as the input goes.
    window: &'a [u32],
    states: Vec<State>,
    /// The cells of each depth, `size` at a time.
    cells: Vec<[C::Limb; 3]>,
    size: usize,
}

/// Searches the windows at these starts, one after another.
pub fn search(
    capture: &Capture<'_>,
    starts: &[usize],
    bound: usize,
    tree: Tree<'_>,
    judge: &mut dyn Judge,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    match capture.q() {
        2 => search_with(Bits, capture, starts, bound, tree, judge, meter),
        _ => search_with(Terms(capture.gf), capture, starts, bound, tree, judge, meter),
    }
}

fn search_with<C: Cells>(
    kind: C,
    capture: &Capture<'_>,
    starts: &[usize],
    bound: usize,
    tree: Tree<'_>,
    judge: &mut dyn Judge,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let (size, depths) = (C::size(bound), tree.depth as u64 + 1);
    let (mut states, mut cells) = (zeros::<State>(depths)?, zeros(depths * size as u64)?);
    let mut symbols: Vec<u32> = zeros(tree.allowed.len() as u64)?;
    for &start in starts {
        let len: usize =
            symbols.iter_mut().zip(capture.from(start)).map(|(to, from)| *to = from).count();
        meter.spend(len as u64)?;
        cells[..size].fill(bytemuck::Zeroable::zeroed());
        kind.start(&mut cells, symbols[0]);
        states[0] = State { length: 0, miss: symbols[0] };
        let window: &[u32] = &symbols[..len];
        let mut single =
            Single { kind, gf: capture.gf, tree, bound, start, window, states, cells, size };
        walk(&mut single, tree, judge, meter)?;
        Single { states, cells, .. } = single;
    }
    Ok(())
}

impl<C: Cells> States for Single<'_, C> {
    #[inline(always)]
    fn next_amount(&self, depth: usize, offset: usize, tried: u32) -> Option<u32> {
        let State { length, miss } = self.states[depth];
        // Where a discrepancy would make the register too long, only one amount avoids that.
        let amount: u32 =
            if offset + 1 - length <= self.bound { tried + 1 } else { self.gf.neg(miss) };
        (tried < amount && amount < self.gf.field.order()).then_some(amount)
    }

    #[inline(always)]
    fn copy(&mut self, depth: usize) {
        self.states[depth + 1] = self.states[depth];
        self.cells.copy_within(depth * self.size..(depth + 1) * self.size, (depth + 1) * self.size);
    }

    #[inline(always)]
    fn take(&mut self, depth: usize, offset: usize, amount: u32) -> bool {
        let (state, cells) =
            (&mut self.states[depth], &mut self.cells[depth * self.size..][..self.size]);
        if amount != 0 {
            self.kind.change(cells, amount);
            state.miss = self.gf.add(state.miss, amount);
        }
        let grows: bool = (state.miss != 0) & (2 * state.length <= offset);
        state.length = if grows { offset + 1 - state.length } else { state.length };
        state.miss = self.kind.advance(
            cells,
            state.miss,
            grows,
            self.window.get(offset + 1).copied().unwrap_or(0),
        );
        state.length <= self.bound
    }

    #[inline(always)]
    fn finish(
        &mut self,
        depth: usize,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let (head, mut changes) = (self.tree.head, depth);
        for offset in head..self.window.len() {
            let miss: u32 = self.states[depth].miss;
            changes += usize::from(miss != 0);
            if changes > self.tree.allowed[offset] {
                return Ok(());
            }
            self.take(depth, offset, self.gf.neg(miss));
            meter.spend(self.tree.steps)?;
        }
        let (kind, cells) = (self.kind, &self.cells[depth * self.size..]);
        let survivor = Survivor::new(
            self.states[depth].length,
            changes,
            self.start + self.window.len(),
            |power| kind.term(cells, CONNECTION, power),
            |back| kind.term(cells, SYMBOLS, back),
        )?;
        judge.judge(survivor, meter)
    }
}
