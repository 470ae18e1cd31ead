//! Which windows a search tries, and how many changes it allows in them.
//!
//! A window for registers of length at most B has a *head* of 2B symbols, in which every allowed
//! change is tried. The head fixes the register. In the *tail* that follows, each symbol that the
//! register gets wrong must be changed, so a wrong register soon runs out of changes.
//!
//! # Why the exact search misses nothing
//!
//! Cut the input into blocks, and let a window start at each of the first k + 1. If there are at most
//! k changes, then from one of those starts the first j blocks hold fewer than j changes, for every j.
//! Suppose not. Then from the first start some j blocks hold j changes or more; skip those, and
//! repeat. That passes k + 1 blocks, and so counts k + 1 changes. For a period of k + 1 blocks the
//! same claim is Dvoretzky and Motzkin's cycle lemma.
//!
//! So it is enough to allow no change in a window's first block, and one more with each further
//! block. The cost then follows the share of errors in the input, and not their number.

use crate::runtime::methods::Capture;

/// The symbols of a tail. Over GF(2), fewer than one wrong register in a million gets through them
/// even where a quarter may be changed.
pub const TAIL: usize = 128;
/// The last start of a word leaves room for a tail that tests so many bits, if the word is long enough.
const LAST_TAIL_BITS: u32 = 32;
/// A search that need not be exact allows this many changes in a tail, beyond its share of the symbols.
pub const TAIL_SLACK: usize = 2;
/// Padding repeats after so many symbols, as any byte does in bits.
const FILLER: usize = 8;

/// How the changes that are allowed grow along a window.
#[derive(Clone, Copy, Debug)]
enum Allowance {
    /// One more with each block, up to `most`. So many `blocks` have `span` symbols in all.
    Blocks { span: usize, blocks: usize, most: usize },
    /// So many anywhere in the head. In the tail, half of what a wrong register would need.
    Head { changes: usize, q: u32 },
}

#[derive(Clone, Copy, Debug)]
pub struct Windows {
    /// The greatest length of a register.
    pub bound: usize,
    /// The symbols of a head. They are fewer than twice the bound only if the whole word is.
    pub head: usize,
    /// How many windows there are.
    pub count: usize,
    /// The first window starts at 0, and none starts after this position.
    last_start: usize,
    allowance: Allowance,
}

impl Windows {
    /// Returns windows in which every register up to `bound` long and within `k` changes survives.
    pub fn by_blocks(capture: &Capture<'_>, k: usize, bound: usize) -> Self {
        let (len, head) = (capture.len(), 2 * bound);
        if capture.is_period {
            // A window that goes round meets the same changes again, so k does not bound them.
            let allowance = Allowance::Blocks { span: len, blocks: k + 1, most: usize::MAX };
            return Self { bound, head, count: len.min(k + 1), last_start: len - 1, allowance };
        }
        let room: usize = len.saturating_sub(head);
        let span: usize = room - capture.symbols_for(LAST_TAIL_BITS).min(room / 4);
        if span == 0 || k == 0 {
            return Self::whole_word(capture, k, bound);
        }
        let allowance = Allowance::Blocks { span, blocks: k, most: k };
        Self { bound, head, count: span.min(k) + 1, last_start: span, allowance }
    }

    /// Returns the one window at the start of a word, with all `k` changes allowed anywhere. That is
    /// exact too, and cheaper if the word is not much longer than a head.
    pub fn whole_word(capture: &Capture<'_>, k: usize, bound: usize) -> Self {
        let allowance = Allowance::Blocks { span: 0, blocks: k, most: k };
        Self { bound, head: capture.len().min(2 * bound), count: 1, last_start: 0, allowance }
    }

    /// Returns windows all over the input, with so many changes in a head. They prove nothing.
    pub fn scattered(capture: &Capture<'_>, changes: usize, bound: usize) -> Self {
        let (head, allowance) = (2 * bound, Allowance::Head { changes, q: capture.q() });
        let tail: usize = capture.symbols_for(2 * LAST_TAIL_BITS);
        let last_start: usize =
            capture.len().saturating_sub(if capture.is_period { 1 } else { head + tail });
        Self { bound, head, count: last_start / stride(head) + 1, last_start, allowance }
    }

    /// Returns the symbols of a head and its tail.
    pub fn len(&self) -> usize {
        self.head + TAIL
    }

    pub fn is_exact(&self) -> bool {
        matches!(self.allowance, Allowance::Blocks { .. })
    }

    /// Returns where a window starts.
    pub fn start(&self, index: usize) -> usize {
        match self.allowance {
            // Where blocks are shorter than a symbol, every position is a start.
            Allowance::Blocks { .. } if self.count > self.last_start => index,
            Allowance::Blocks { span, blocks, .. } => {
                (index as u64 * span as u64 / blocks as u64) as usize
            }
            Allowance::Head { .. } => spread(index, self.last_start),
        }
    }

    /// Tells whether a window is worth a try. A search that proves nothing changes no head that padding follows,
    /// since a great many registers end in padding, and each would be compared with the whole input.
    pub fn is_worth_trying(&self, capture: &Capture<'_>, start: usize) -> bool {
        let Allowance::Head { changes: 1.., .. } = self.allowance else { return true };
        let len: usize = capture.symbols_for(2 * LAST_TAIL_BITS).max(2 * FILLER);
        let symbol = |offset: usize| capture.symbols[(start + self.head + offset) % capture.len()];
        (FILLER..len).any(|offset| symbol(offset) != symbol(offset - FILLER))
    }

    /// Returns the most changes that are allowed in a window's symbols up to and including this one.
    pub fn allowed(&self, offset: usize) -> usize {
        match self.allowance {
            Allowance::Blocks { span: 0, most, .. } => most,
            // Blocks differ by a symbol. This takes each to end as early as it does from any start.
            Allowance::Blocks { span, blocks, most } => {
                let begun: u64 = ((offset as u64 + 1) * blocks as u64).div_ceil(span as u64);
                (begun - 1).min(most as u64) as usize
            }
            Allowance::Head { changes, .. } if offset < self.head => changes,
            Allowance::Head { changes, q } => {
                let into_tail: usize = offset - self.head + 1;
                changes + TAIL_SLACK + (into_tail - into_tail / q as usize) / 2
            }
        }
    }

    /// Returns the most changes in a head.
    pub fn depth(&self) -> usize {
        self.head.checked_sub(1).map_or(0, |last| self.allowed(last).min(self.head))
    }

    /// Returns the symbols at the start of a head that each change must wait for, after the one before.
    pub fn block(&self) -> f64 {
        match self.allowance {
            Allowance::Blocks { span, blocks, .. } => span as f64 / blocks.max(1) as f64,
            Allowance::Head { .. } => 0.0,
        }
    }
}

/// Returns the `index`-th of some positions from 0 to `last`. Steps of the golden ratio spread the first few as
/// evenly as all of them.
pub fn spread(index: usize, last: usize) -> usize {
    let fraction = u64::from((index as u32).wrapping_mul(0x9e37_79b9));
    ((fraction * (last as u64 + 1)) >> u32::BITS) as usize
}

/// Returns the distance between the starts of windows of this length. Nearer ones would mostly hold
/// the same errors.
fn stride(len: usize) -> usize {
    len / 16 + 1
}
