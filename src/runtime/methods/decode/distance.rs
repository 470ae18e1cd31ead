//! The distance from the period to the code of one divisor. Each pass either finds it or raises a
//! lower bound on it, by a way that `strategy` chooses.

use super::code::Reduced;
use super::period::Period;
use super::strategy::{Decoder, Pass, Passes};
use super::supports::Supports;
use super::windows::Windows;
use crate::common::field::Arithmetic;
use crate::common::memory::{collect, reserve};
use crate::runtime::work::{Changes, Meter, Stop};
use alloc::vec::Vec;

/// What is known of a distance.
#[derive(Clone, Debug)]
pub enum Distance {
    AtLeast(usize),
    /// The lightest errors.
    Exact(Changes),
}

impl Distance {
    pub fn least(&self) -> usize {
        match self {
            Self::AtLeast(least) => *least,
            Self::Exact(changes) => changes.len(),
        }
    }
}

/// Raises what is known of a divisor's distance from `least`, until it is exact or above `k`. With a
/// `cap` the answer is optional, and the work ends before a pass that would take more steps than that.
pub fn distance(
    decoder: &mut Decoder,
    period: &Period<'_>,
    exponents: &[u32],
    least: usize,
    k: usize,
    cap: Option<f64>,
    meter: &mut Meter<'_>,
) -> Result<Distance, Stop> {
    let reduced = Reduced::new(period, exponents, meter)?;
    let mut words = Words::new(&reduced, least)?;
    let mut passes = Passes::new(decoder, period, &reduced.code, cap);
    while words.open() > 0 && words.total().max(least) <= k {
        // One word may take this many changes if all others take their least.
        let most: usize = words.least + (k - words.total());
        let Some(pass) = passes.next(words.open(), words.least..=most, meter)? else { break };
        words.take(pass, period.gf, meter)?;
    }
    passes.finish(words.total() > k);
    match words.open() {
        0 => words.changes().map(Distance::Exact),
        _ => Ok(Distance::AtLeast(words.total().max(least))),
    }
}

/// The words of one code, and how far each has been decoded.
pub struct Words<'a> {
    reduced: &'a Reduced,
    found: Vec<Option<Changes>>,
    /// The least distance of those that are still open.
    pub least: usize,
}

impl<'a> Words<'a> {
    /// Starts with words whose distances are known to add up to at `least` so many.
    pub fn new(reduced: &'a Reduced, least: usize) -> Result<Self, Stop> {
        let found = collect(core::iter::repeat_n(None, reduced.count))?;
        Ok(Self { reduced, found, least: if reduced.count == 1 { least } else { 0 } })
    }

    pub fn open(&self) -> usize {
        self.found.iter().filter(|found| found.is_none()).count()
    }

    fn total(&self) -> usize {
        self.found.iter().map(|found| found.as_ref().map_or(self.least, Vec::len)).sum()
    }

    /// Returns the changes of all words, by their positions in the period.
    pub fn changes(self) -> Result<Changes, Stop> {
        let mut all: Changes = Vec::new();
        for (word, changes) in self.found.into_iter().flatten().enumerate() {
            reserve(&mut all, changes.len())?;
            all.extend(
                changes.iter().map(|&(at, amount)| (word + at * self.reduced.count, amount)),
            );
        }
        Ok(all)
    }

    /// Tries each word that is not decoded yet.
    pub fn take(
        &mut self,
        pass: Pass<'_>,
        gf: &Arithmetic,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let Reduced { code, words, .. } = self.reduced;
        let all = self.found.iter_mut().zip(words.chunks(code.len));
        let open = all.filter(|(found, _)| found.is_none());
        match pass {
            Pass::Trellis(trellis) => {
                for (found, word) in open {
                    *found = Some(trellis.search(gf, word, meter)?);
                }
            }
            Pass::Supports { up_to } => {
                let mut supports = Supports::new(gf, code, up_to, meter)?;
                for (found, word) in open {
                    *found = supports.search(word, self.least..=up_to, meter)?;
                }
                self.least = up_to + 1;
            }
            Pass::Windows(plan) => {
                let windows = Windows::new(gf, code, plan, meter)?;
                for (found, word) in open {
                    // One more than the reach is the lightest too, if it turns up.
                    windows.search(word, plan.reach + 1, meter, &mut |changes, _| {
                        *found = Some(collect(changes.iter().copied())?);
                        Ok(changes.len().checked_sub(1).filter(|&lighter| lighter >= self.least))
                    })?;
                }
                self.least = plan.reach + 1;
            }
        }
        Ok(())
    }
}
