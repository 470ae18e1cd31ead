//! The distance from the period to the code of one divisor, by the cheapest way.

use super::Period;
use super::code::{Changes, Code, Reduced};
use super::supports::{self, Supports};
use super::trellis::Trellis;
use super::windows::{Plan, Size, Windows};
use crate::Error;
use crate::meter::Meter;
use crate::price::{Price, furthest};
use alloc::{collections::BTreeMap, vec, vec::Vec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Windows,
    Trellis,
    Supports,
}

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

/// What one thread needs.
#[derive(Debug)]
pub struct Decoder {
    /// Bytes for tables, beside as many for `plans` as an eighth of them.
    memory: u64,
    plans: BTreeMap<(Size, usize), Plan>,
    /// For tests.
    pub forced: Option<Way>,
    /// Whether a code's structure has ruled it out, which no forecast reckons with.
    pub saw_structure: bool,
}

/// Bytes for a plan in its map, whose nodes may be half empty.
const PLAN_BYTES: u64 = 256;

impl Decoder {
    pub fn new(memory: u64) -> Self {
        Self { memory: memory / 9 * 8, plans: BTreeMap::new(), forced: None, saw_structure: false }
    }

    pub fn plan(
        &mut self,
        period: &Period<'_>,
        size: Size,
        k: usize,
        meter: &mut Meter<'_>,
    ) -> Plan {
        if let Some(&plan) = self.plans.get(&(size, k)) {
            return plan;
        }
        // If that passes the limit, so will the next count.
        let _ = meter.spend(Plan::STEPS);
        let plan = Plan::new(period.gf, size, k, self.memory);
        // The first node of the map has room for a dozen.
        if (self.plans.len() as u64 + 12) * PLAN_BYTES < self.memory / 8 {
            self.plans.insert((size, k), plan);
        }
        plan
    }

    pub fn fits(&self, price: Price) -> bool {
        price.memory <= self.memory
    }

    /// The cheaper of windows and supports, for distances up to `k`.
    pub fn cheapest(
        &mut self,
        period: &Period<'_>,
        size: Size,
        k: usize,
        meter: &mut Meter<'_>,
    ) -> (Way, Price) {
        let ways = [
            (Way::Windows, self.plan(period, size, k, meter).price),
            (Way::Supports, supports::price(period.gf, size, k)),
        ];
        let rank = |&(way, price): &(Way, Price)| {
            (self.forced.is_some_and(|forced| forced != way), !self.fits(price), price.work)
        };
        if rank(&ways[1]) < rank(&ways[0]) { ways[1] } else { ways[0] }
    }

    /// Raises what is known from `least` until it is exact or above `k`, or until the next attempt
    /// would take more than `cap` steps. Without a cap, the answer is needed.
    pub fn distance(
        &mut self,
        period: &Period<'_>,
        exponents: &[u32],
        least: usize,
        k: usize,
        cap: Option<f64>,
        meter: &mut Meter<'_>,
    ) -> Result<Distance, Error> {
        let Reduced { code, words, count } = Reduced::new(period, exponents, meter)?;
        let mut words = Words {
            period,
            code: &code,
            found: vec![None; count],
            all: &words,
            least: if count == 1 { least } else { 0 },
        };
        // The trellis, once it has been priced, and how much dearer than planned windows have been.
        let (mut trellis, mut overrun): (Option<Option<Trellis>>, f64) = (None, 1.0);
        while words.open() > 0 && words.total().max(least) <= k {
            let size = Size { len: code.len, checks: code.checks(), words: words.open() };
            // What one word may take if the others take their least.
            let most = words.least + (k - words.total());
            let bound = furthest(words.least, most.min(size.checks).max(words.least), |bound| {
                self.cheapest(period, size, bound, meter).1.work as f64
            });
            let (mut way, mut price) = self.cheapest(period, size, bound, meter);
            let steps = if self.fits(price) { price.work as f64 * overrun } else { f64::INFINITY };
            if self.forced.is_none_or(|forced| forced == Way::Trellis)
                && (self.forced.is_some() || steps > WORTH_A_TRELLIS)
            {
                let setup = Trellis::setup(period.gf, size);
                let pays = 2.0 * setup.work as f64
                    <= steps.min(cap.unwrap_or(steps)).min(meter.limit() as f64);
                if trellis.is_none() && self.fits(setup) && (pays || self.forced.is_some()) {
                    trellis = Some(
                        Trellis::new(period.gf, &code, size.words, meter)?
                            .filter(|trellis| self.fits(trellis.price + setup)),
                    );
                }
                // It ends the matter, where the others may take several more attempts.
                let attempts = if bound < most { 4.0 } else { 1.0 };
                if let Some(Some(trellis)) = &trellis
                    && (self.forced.is_some() || trellis.price.work as f64 <= attempts * steps)
                {
                    (way, price) = (Way::Trellis, trellis.price);
                }
            }
            match cap {
                Some(cap) if price.work as f64 > cap || !self.fits(price) => break,
                _ if !self.fits(price) => {
                    let needed =
                        (price.memory / self.memory.max(1) + 1).saturating_mul(meter.memory.max(1));
                    return Err(Error::Memory { needed, limit: meter.memory });
                }
                _ => meter.expect_at_least(price.work as f64),
            }
            let before = meter.spent();
            match (way, &trellis) {
                (Way::Trellis, Some(Some(trellis))) => {
                    words.each(|word, _| Ok(Some(trellis.search(period.gf, word, meter)?)))?;
                }
                (Way::Supports, _) => words.by_supports(bound, meter)?,
                _ => words.by_windows(self.plan(period, size, bound, meter), meter)?,
            }
            overrun = ((meter.spent() - before) as f64 / price.work as f64).max(1.0);
        }
        self.saw_structure |= words.total() > k
            && (code.len < period.symbols.len()
                || trellis.is_some_and(|trellis| trellis.is_some()));
        if words.open() > 0 {
            return Ok(Distance::AtLeast(words.total().max(least)));
        }
        let found = words.found.into_iter().flatten().enumerate();
        Ok(Distance::Exact(
            found
                .flat_map(|(word, changes)| {
                    changes.into_iter().map(move |(at, amount)| (word + at * count, amount))
                })
                .collect(),
        ))
    }
}

/// Below so many steps, nothing is gained by pricing a trellis.
const WORTH_A_TRELLIS: f64 = 1e5;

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

    /// Tries each open word. `decode` is also told the least distance.
    fn each(
        &mut self,
        mut decode: impl FnMut(&[u32], usize) -> Result<Option<Changes>, Error>,
    ) -> Result<(), Error> {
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

    fn by_supports(&mut self, bound: usize, meter: &mut Meter<'_>) -> Result<(), Error> {
        let mut supports = Supports::new(self.period.gf, self.code, bound, meter)?;
        self.each(|word, least| Ok(supports.search(word, least..=bound, meter)?))?;
        self.least = bound + 1;
        Ok(())
    }

    fn by_windows(&mut self, plan: Plan, meter: &mut Meter<'_>) -> Result<(), Error> {
        let windows = Windows::new(self.period.cpu, self.period.gf, self.code, plan, meter)?;
        self.each(|word, least| {
            let mut best = None;
            // One more than the reach is the lightest too, if it turns up.
            windows.search(word, plan.reach + 1, meter, &mut |changes, _| {
                best = Some(changes.to_vec());
                Ok(changes.len().checked_sub(1).filter(|&lighter| lighter >= least))
            })?;
            Ok(best)
        })?;
        self.least = plan.reach + 1;
        Ok(())
    }
}
