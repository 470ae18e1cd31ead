//! The distance from the period to the code of one divisor. Each pass either finds it or raises a
//! lower bound on it, by a way that `strategy` chooses.

use super::code::{Code, Reduced};
use super::period::Period;
use super::strategy::{Decoder, Pass, Passes};
use super::supports::Supports;
use super::windows::{WindowPlan, Windows};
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
    let Reduced { code, words, count } = Reduced::new(period, exponents, meter)?;
    let mut words = Words {
        period,
        code: &code,
        found: collect(core::iter::repeat_n(None, count))?,
        all: &words,
        least: if count == 1 { least } else { 0 },
    };
    let mut passes = Passes::new(decoder, period, &code, cap);
    while words.open() > 0 && words.total().max(least) <= k {
        // One word may take this many changes if all others take their least.
        let most: usize = words.least + (k - words.total());
        let Some(pass) = passes.next(words.open(), words.least..=most, meter)? else { break };
        match pass {
            Pass::Trellis(trellis) => {
                words.each(|word, _| Ok(Some(trellis.search(period.gf, word, meter)?)))
            }
            Pass::Supports { up_to } => words.by_supports(up_to, meter),
            Pass::Windows(plan) => words.by_windows(plan, meter),
        }?;
    }
    passes.finish(words.total() > k);
    if words.open() > 0 {
        return Ok(Distance::AtLeast(words.total().max(least)));
    }
    let mut all: Changes = Vec::new();
    for (word, changes) in words.found.into_iter().flatten().enumerate() {
        reserve(&mut all, changes.len())?;
        all.extend(changes.into_iter().map(|(at, amount)| (word + at * count, amount)));
    }
    Ok(Distance::Exact(all))
}

/// The words of one code, and how far each has been decoded.
struct Words<'a> {
    period: &'a Period<'a>,
    code: &'a Code,
    all: &'a [u32],
    found: Vec<Option<Changes>>,
    /// The least distance of those that are still open.
    least: usize,
}

impl Words<'_> {
    fn open(&self) -> usize {
        self.found.iter().filter(|found| found.is_none()).count()
    }

    fn total(&self) -> usize {
        self.found.iter().map(|found| found.as_ref().map_or(self.least, Vec::len)).sum()
    }

    /// Tries each word that is not decoded yet. `decode` is also told a lower bound on its
    /// distance.
    fn each(
        &mut self,
        mut decode: impl FnMut(&[u32], usize) -> Result<Option<Changes>, Stop>,
    ) -> Result<(), Stop> {
        for (found, word) in self
            .found
            .iter_mut()
            .zip(self.all.chunks(self.code.len))
            .filter(|(found, _)| found.is_none())
        {
            *found = decode(word, self.least)?;
        }
        Ok(())
    }

    fn by_supports(&mut self, bound: usize, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let mut supports = Supports::new(self.period.gf, self.code, bound, meter)?;
        self.each(|word, least| supports.search(word, least..=bound, meter))?;
        self.least = bound + 1;
        Ok(())
    }

    fn by_windows(&mut self, plan: WindowPlan, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let windows = Windows::new(self.period.gf, self.code, plan, meter)?;
        self.each(|word, least| {
            let mut best = None;
            // One more than the reach is the lightest too, if it turns up.
            windows.search(word, plan.reach + 1, meter, &mut |changes, _| {
                best = Some(collect(changes.iter().copied())?);
                Ok(changes.len().checked_sub(1).filter(|&lighter| lighter >= least))
            })?;
            Ok(best)
        })?;
        self.least = plan.reach + 1;
        Ok(())
    }
}
