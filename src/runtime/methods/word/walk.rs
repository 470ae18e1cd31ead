//! The search of some windows, depth first over the states of Berlekamp and Massey's algorithm.
//!
//! At each symbol of the head the search either keeps it or changes it, so error sequences share the
//! work on their common start. The *depth* is the number of changes so far.

use super::survivor::Judge;
use crate::common::memory::zeros;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// The state of the algorithm at each depth, for one window or for many that get the same changes.
pub trait States {
    /// Returns the next amount after `tried` that is worth adding to the symbol at this offset.
    fn next_amount(&self, depth: usize, offset: usize, tried: u32) -> Option<u32>;

    /// Copies the state at this depth to the next.
    fn copy(&mut self, depth: usize);

    /// Takes the symbol at this offset, with an amount added. Returns false if the register has got
    /// too long. It never gets shorter again, so that ends the branch.
    fn take(&mut self, depth: usize, offset: usize, amount: u32) -> bool;

    /// Runs the register through the tail, and shows it to the judge if it survives.
    fn finish(
        &mut self,
        depth: usize,
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop>;
}

/// The tree of changes, or a part of it.
#[derive(Clone, Copy, Debug)]
pub struct Tree<'a> {
    /// For each offset of a window, the most changes up to and including it.
    pub allowed: &'a [usize],
    pub head: usize,
    /// The most changes in a head.
    pub depth: usize,
    /// The first change is tried only at the offsets that leave the remainder `part` by `parts`.
    pub part: usize,
    pub parts: usize,
    /// The steps that taking a symbol costs.
    pub steps: u64,
}

/// Walks the tree, from the state at depth 0.
#[inline(always)]
pub fn walk(
    states: &mut impl States,
    tree: Tree<'_>,
    judge: &mut dyn Judge,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    // For each depth above the current one, the offset and the amount of its change.
    let mut changes: Vec<(usize, u32)> = zeros(tree.depth as u64)?;
    let (mut depth, mut offset, mut tried): (usize, usize, u32) = (0, 0, 0);
    loop {
        meter.spend(tree.steps)?;
        let is_alive: bool = if offset == tree.head {
            states.finish(depth, judge, meter)?;
            false
        } else {
            let may_change: bool =
                depth < tree.allowed[offset] && (depth > 0 || offset % tree.parts == tree.part);
            let change: Option<u32> =
                if may_change { states.next_amount(depth, offset, tried) } else { None };
            if let Some(amount) = change {
                changes[depth] = (offset, amount);
                states.copy(depth);
                depth += 1;
            }
            states.take(depth, offset, change.unwrap_or(0))
        };
        if is_alive {
            (offset, tried) = (offset + 1, 0);
        } else if depth > 0 {
            depth -= 1;
            (offset, tried) = changes[depth];
        } else {
            return Ok(());
        }
    }
}
