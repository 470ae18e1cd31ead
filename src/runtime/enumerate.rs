//! Trying every error sequence, lightest first, where no tree of folds can be used.

use super::{Limits, Sequence};
use crate::field::Alphabet;
use crate::{CriticalPoint, Error};
use alloc::vec::Vec;

/// Where a search may stop.
#[derive(Clone, Copy, Debug)]
pub enum Until {
    Changes(usize),
    Complexity(usize),
    End,
}

#[derive(Debug)]
pub struct Found {
    /// The critical points that bear on the question. The last answers it.
    pub points: Vec<CriticalPoint>,
    /// The positions and amounts that reach the last.
    pub changes: Vec<(usize, u8)>,
}

/// The linear complexity of some symbols, which are followed by slack.
pub type Measure<'a> = dyn FnMut(&[u8]) -> Result<usize, Error> + 'a;

pub struct Enumeration<'a> {
    /// A byte a symbol.
    pub sequence: &'a Sequence,
    pub limits: Limits,
    pub measure: &'a mut Measure<'a>,
    /// Steps that one measurement takes.
    pub steps: u64,
    pub progress: &'a mut dyn FnMut(u64, u64),
}

impl Enumeration<'_> {
    /// Error sequences of weight at most `k`, once the limits allow so many.
    fn admit(&self, k: usize) -> Result<u64, Error> {
        let (period, amounts) =
            (self.sequence.period() as f64, f64::from(self.sequence.field() - 1));
        let (mut all, mut exactly) = (1.0, 1.0);
        for weight in 0..k.min(64) {
            exactly = exactly * (period - weight as f64) * amounts / (weight + 1) as f64;
            all += exactly;
        }
        self.limits
            .admit(2 * self.sequence.period() as u64, (all as u64).saturating_mul(self.steps))?;
        Ok(all as u64)
    }

    pub fn run(&mut self, until: Until) -> Result<Found, Error> {
        let (field, weight) = (self.sequence.alphabet(), self.sequence.nonzero().count());
        // Only the negated sequence gives complexity 0, so that end needs no search.
        let (weights, target) = match until {
            Until::Changes(k) if k < weight => (0..k + 1, 0),
            Until::Changes(_) | Until::Complexity(0) => (0..0, 0),
            Until::Complexity(target) => (0..weight, target),
            Until::End => (0..weight, 0),
        };
        // A search for a target cannot know how far it will go, and is admitted weight by weight.
        let mut total = if target == 0 { self.admit(weights.end.saturating_sub(1))? } else { 0 };
        let mut found = Found { points: Vec::new(), changes: Vec::new() };
        let mut symbols = super::limits::zeros(self.sequence.bytes.len() as u64)?;
        symbols.copy_from_slice(&self.sequence.bytes);
        let (mut lowest, mut done) = (usize::MAX, 0u64);
        for k in weights {
            total = total.max(self.admit(k)?);
            let mut changes: Vec<(usize, u8)> = (0..k).map(|position| (position, 1)).collect();
            let before = lowest;
            loop {
                changes.iter().for_each(|&(at, amount)| {
                    symbols[at] = field.add(symbols[at].into(), amount.into()) as u8;
                });
                let complexity = (self.measure)(&symbols)?;
                changes.iter().for_each(|&(at, _)| symbols[at] = self.sequence.bytes[at]);
                if complexity < lowest {
                    lowest = complexity;
                    found.changes.clone_from(&changes);
                }
                done += 1;
                (self.progress)(done, total);
                if !advance(&mut changes, self.sequence.period(), field.order()) {
                    break;
                }
            }
            if lowest < before {
                found.points.push(CriticalPoint::new(k, lowest));
            }
            if lowest <= target || matches!(until, Until::Changes(last) if k == last) {
                return Ok(found);
            } else if lowest == 1 && !matches!(until, Until::Changes(_)) {
                break;
            }
        }
        found.points.push(CriticalPoint::new(weight, 0));
        found.changes = self
            .sequence
            .nonzero()
            .map(|(at, symbol)| (at, field.sub(0, symbol as usize) as u8))
            .collect();
        Ok(found)
    }
}

/// Moves to the next error sequence of the same weight. False after the last.
fn advance(changes: &mut [(usize, u8)], period: usize, q: usize) -> bool {
    for (_, amount) in changes.iter_mut() {
        if usize::from(*amount) + 1 < q {
            *amount += 1;
            return true;
        }
        *amount = 1;
    }
    let room = period - changes.len();
    let Some(moved) = (0..changes.len()).rev().find(|&i| changes[i].0 < room + i) else {
        return false;
    };
    let start = changes[moved].0 + 1;
    changes[moved..].iter_mut().zip(start..).for_each(|(change, position)| change.0 = position);
    true
}
