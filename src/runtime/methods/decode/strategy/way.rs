//! The choice of a way to a code's distance, and of how many errors each pass looks for.

use crate::runtime::methods::decode::code::Code;
use crate::runtime::methods::decode::period::Period;
use crate::runtime::methods::decode::supports;
use crate::runtime::methods::decode::trellis::Trellis;
use crate::runtime::methods::decode::windows::{CodeSize, WindowPlan};
use crate::runtime::work::{Meter, Price, Stop, furthest};
use alloc::collections::BTreeMap;
use core::ops::RangeInclusive;

/// One pass over the words of a code that are not decoded yet.
pub enum Pass<'a> {
    Windows(WindowPlan),
    Supports { up_to: usize },
    Trellis(&'a Trellis),
}

/// What one thread keeps from code to code.
#[derive(Debug)]
pub struct Decoder {
    /// Bytes for tables. An eighth as much again is for `plans`.
    memory: u64,
    plans: BTreeMap<(CodeSize, usize), WindowPlan>,
    /// Whether a code's structure has ruled it out, which no forecast reckons with.
    pub saw_structure: bool,
}

/// Bytes for a plan in its map, whose nodes may be half empty.
const PLAN_BYTES: u64 = 256;

impl Decoder {
    pub fn new(memory: u64) -> Self {
        Self { memory: memory / 9 * 8, plans: BTreeMap::new(), saw_structure: false }
    }

    pub fn plan(
        &mut self,
        period: &Period<'_>,
        size: CodeSize,
        k: usize,
        meter: &mut Meter<'_>,
    ) -> WindowPlan {
        if let Some(&plan) = self.plans.get(&(size, k)) {
            return plan;
        }
        // If that passes the limit, so will the next count.
        let _ = meter.spend(WindowPlan::STEPS);
        let plan = WindowPlan::new(period.gf, size, k, self.memory);
        // The first node of the map has room for a dozen.
        if (self.plans.len() as u64 + 12) * PLAN_BYTES < self.memory / 8 {
            self.plans.insert((size, k), plan);
        }
        plan
    }

    pub fn fits(&self, price: Price) -> bool {
        price.memory <= self.memory
    }

    /// Returns the cheaper of windows and supports, for distances up to `k`.
    pub fn cheapest(
        &mut self,
        period: &Period<'_>,
        size: CodeSize,
        k: usize,
        meter: &mut Meter<'_>,
    ) -> (Pass<'static>, Price) {
        let plan: WindowPlan = self.plan(period, size, k, meter);
        let supports: Price = supports::price(period.gf, size, k);
        let rank = |price: Price| (!self.fits(price), price.work);
        if rank(supports) < rank(plan.price) {
            (Pass::Supports { up_to: k }, supports)
        } else {
            (Pass::Windows(plan), plan.price)
        }
    }
}

/// Below so many steps, nothing is gained by pricing a trellis.
const WORTH_A_TRELLIS: f64 = 1e5;
/// A trellis finds the distance in one pass, where the other ways may take about so many more.
const LATER_PASSES: f64 = 4.0;

/// Chooses the passes for one code, one after another.
pub struct Passes<'a> {
    decoder: &'a mut Decoder,
    period: &'a Period<'a>,
    code: &'a Code,
    cap: Option<f64>,
    /// Whether a trellis has been built, and that trellis if it fits the memory.
    tried_trellis: bool,
    trellis: Option<Trellis>,
    /// The meter's count before the last pass, and the steps which that pass was priced at.
    last: Option<(u64, u64)>,
}

impl<'a> Passes<'a> {
    pub fn new(
        decoder: &'a mut Decoder,
        period: &'a Period<'a>,
        code: &'a Code,
        cap: Option<f64>,
    ) -> Self {
        Self { decoder, period, code, cap, tried_trellis: false, trellis: None, last: None }
    }

    /// Returns the next pass for so many words, whose distances are of interest within `weights`.
    /// Returns `None` if it is past the cap.
    pub fn next(
        &mut self,
        words: usize,
        weights: RangeInclusive<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Pass<'_>>, Stop> {
        let period = self.period;
        let (least, most) = weights.into_inner();
        let size = CodeSize { len: self.code.len, checks: self.code.checks(), words };
        // A pass that took longer than its price suggests that the next will too.
        let overrun: f64 = self.last.map_or(1.0, |(before, price)| {
            ((meter.spent() - before) as f64 / price as f64).max(1.0)
        });
        let up_to: usize = furthest(least, most.min(size.checks).max(least), |weight| {
            self.decoder.cheapest(period, size, weight, meter).1.work as f64
        });
        let (mut pass, mut price) = self.decoder.cheapest(period, size, up_to, meter);
        let steps: f64 =
            if self.decoder.fits(price) { price.work as f64 * overrun } else { f64::INFINITY };
        let passes: f64 = if up_to < most { LATER_PASSES } else { 1.0 };
        self.try_trellis(size, steps, meter)?;
        if let Some(trellis) = self.trellis.as_ref().filter(|_| steps > WORTH_A_TRELLIS)
            && trellis.price.work as f64 <= passes * steps
        {
            pass = Pass::Trellis(trellis);
            price = trellis.price;
        }
        match self.cap {
            Some(cap) if price.work as f64 > cap || !self.decoder.fits(price) => return Ok(None),
            _ if !self.decoder.fits(price) => {
                let times: u64 = price.memory / self.decoder.memory.max(1) + 1;
                let needed: u64 = times.saturating_mul(meter.memory.max(1));
                return Err(Stop::Memory { needed, limit: meter.memory });
            }
            _ => meter.expect_at_least(price.work as f64),
        }
        self.last = Some((meter.spent(), price.work));
        Ok(Some(pass))
    }

    /// Builds the trellis, since only that tells its price, if it takes far less than the `steps` of the other ways.
    fn try_trellis(
        &mut self,
        size: CodeSize,
        steps: f64,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        if self.tried_trellis || steps <= WORTH_A_TRELLIS {
            return Ok(());
        }
        let setup: Price = Trellis::setup(self.period.gf, size);
        let most: f64 = steps.min(self.cap.unwrap_or(steps)).min(meter.limit() as f64);
        if self.decoder.fits(setup) && 2.0 * setup.work as f64 <= most {
            let trellis = Trellis::new(self.period.gf, self.code, size.words, meter)?;
            self.trellis = trellis.filter(|trellis| self.decoder.fits(trellis.price + setup));
            self.tried_trellis = true;
        }
        Ok(())
    }

    /// Notes whether the code's structure helped to rule it out.
    pub fn finish(self, ruled_out: bool) {
        let is_structured: bool =
            self.code.len < self.period.symbols.len() || self.trellis.is_some();
        self.decoder.saw_structure |= ruled_out && is_structured;
    }
}
