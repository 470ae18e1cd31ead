//! Depth first over the states of Berlekamp and Massey's algorithm, so that error sequences share
//! their prefixes. A register never gets shorter, so a branch ends once it is too long.

use super::register::{Cells, steps};
use crate::Error;
use crate::field::Arithmetic;
use crate::memory::zeros;
use crate::meter::Meter;
use alloc::vec::Vec;

/// What to make least first. The other breaks a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    Lowest,
    Fewest,
}

#[derive(Debug)]
pub struct Best {
    pub length: usize,
    pub changes: Vec<(usize, u32)>,
}

/// The algorithm's state after some changes, before it takes the symbol at `position`.
#[derive(Clone, Copy, Debug, bytemuck::Zeroable)]
struct State {
    position: usize,
    length: usize,
    /// That symbol's discrepancy.
    miss: u32,
    /// The last amount that was added to it, in the branch that is open.
    amount: u32,
}

impl State {
    /// Returns the length after this symbol, if it has a discrepancy.
    #[inline(always)]
    fn grown(self) -> usize {
        self.length.max(self.position + 1 - self.length)
    }

    #[inline(always)]
    fn advance<C: Cells>(&mut self, kind: C, cells: &mut [[C::Limb; 3]], symbols: &[u32]) {
        let grows = (self.miss != 0) & (2 * self.length <= self.position);
        self.length = if grows { self.position + 1 - self.length } else { self.length };
        (self.position, self.amount) = (self.position + 1, 0);
        self.miss =
            kind.advance(cells, self.miss, grows, symbols.get(self.position).copied().unwrap_or(0));
    }
}

/// Returns the best error sequence of weight at most `k` whose complexity is at most `bound`, if
/// any is.
pub fn search<C: Cells>(
    kind: C,
    gf: &Arithmetic,
    symbols: &[u32],
    aim: Aim,
    k: usize,
    bound: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<Best>, Error> {
    let (size, each) = ((bound + 1) / C::TERMS + 1, steps(gf.field.order(), bound));
    // A state and its cells for each change, and two lists of changes.
    meter.hold(
        (k as u64 + 1)
            * (size as u64 * size_of::<[C::Limb; 3]>() as u64 + 4 * size_of::<State>() as u64),
    )?;
    let mut states: Vec<State> = zeros(k as u64 + 1)?;
    let mut cells: Vec<[C::Limb; 3]> = zeros((k as u64 + 1) * size as u64)?;
    kind.start(&mut cells, symbols[0]);
    states[0].miss = symbols[0];
    let (mut best, mut used): (Option<Best>, usize) = (None, 0);
    // The longest register that would be an improvement after so many changes.
    let longest = |best: &Option<Best>, used: usize| match best {
        _ if used > k => None,
        None => Some(bound),
        Some(best) if used < best.changes.len() => {
            Some(if aim == Aim::Lowest { best.length } else { bound })
        }
        Some(best) if used > best.changes.len() && aim == Aim::Fewest => None,
        Some(best) => best.length.checked_sub(1),
    };
    loop {
        let (mut state, (own, deeper)) = (states[used], cells[used * size..].split_at_mut(size));
        let (allowed, start) = (longest(&best, used), state.position);
        let changed = longest(&best, used + 1);
        let mut branch = None;
        while allowed.is_some_and(|allowed| state.length <= allowed)
            && state.position < symbols.len()
        {
            if let Some(changed) = changed.filter(|&changed| state.length <= changed) {
                // Every amount matters later. But where a discrepancy is fatal, only one avoids it.
                let amount =
                    if state.grown() <= changed { state.amount + 1 } else { gf.neg(state.miss) };
                if state.amount < amount && amount < gf.field.order() {
                    branch = Some(amount);
                    break;
                }
            }
            state.advance(kind, own, symbols);
            if state.position.is_multiple_of(LONG_RUN) {
                meter.watch.check(LONG_RUN * each as usize)?;
            }
        }
        meter.spend(each * (state.position - start + 1) as u64)?;
        if let Some(amount) = branch {
            states[used] = State { amount, ..state };
            let cells = &mut deeper[..size];
            cells.copy_from_slice(own);
            kind.change(cells, amount);
            state.miss = gf.add(state.miss, amount);
            state.advance(kind, cells, symbols);
            used += 1;
            states[used] = state;
            continue;
        } else if allowed.is_some_and(|allowed| state.length <= allowed) {
            let changes =
                states[..used].iter().map(|state| (state.position, state.amount)).collect();
            best = Some(Best { length: state.length, changes });
        }
        let Some(above) = used.checked_sub(1) else { return Ok(best) };
        used = above;
    }
}

/// Within one branch, the watch is looked at after so many symbols.
const LONG_RUN: usize = 1 << 10;
