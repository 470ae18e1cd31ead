//! Errors in a finite word.
//!
//! One search looks at every error sequence within a budget whose register stays within a bound. Its
//! cost explodes with both, so the one that is not asked about starts small and is raised until the
//! search finds something.

mod estimate;
mod register;
mod search;

use crate::Error;
use crate::answer::{Bounds, Found, Until};
use crate::field::Arithmetic;
use crate::meter::Meter;
use crate::price::furthest;
use estimate::Estimates;
use register::{Bits, Terms};
use search::{Aim, Best, search};

/// Steps for the estimates, which a search takes however short it is.
pub const SETUP_STEPS: u64 = 10_000;

pub struct Word<'a> {
    pub gf: &'a Arithmetic,
    pub symbols: &'a [u32],
    /// Without errors.
    pub complexity: usize,
}

impl Word<'_> {
    pub fn run(
        &self,
        until: Until,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<Found, Error> {
        let estimates = Estimates {
            field: self.gf.field.order(),
            len: self.symbols.len(),
            complexity: self.complexity,
        };
        let mut found = Found::unchanged(self.complexity);
        bounds.reach = Some(estimates.reach(meter.limit()));
        let mut add = |best: Best| {
            found.add(best.length, best.changes);
            found.last()
        };
        match until {
            Until::Changes(k) => _ = self.lowest(k, estimates, meter)?.map(add),
            Until::Complexity(target) if target >= self.complexity => {}
            Until::Complexity(target) => {
                let estimate = estimates.search(estimates.likely_changes(target), target);
                self.fewest(target, 0..=usize::MAX, estimate, estimates, meter)?.map(add);
            }
            Until::Spectrum(most) => {
                let (mut k, mut complexity) = (0, self.complexity);
                while complexity > 0 {
                    let estimate = estimates.spectrum(k + 1..=most, complexity, meter.limit());
                    let Some(best) =
                        self.fewest(complexity - 1, k..=most, estimate, estimates, meter)?
                    else {
                        break;
                    };
                    let point = add(best);
                    (k, complexity) = (point.k(), point.complexity());
                    bounds.settle(k..=k, complexity);
                }
            }
        }
        Ok(found)
    }

    /// Returns the least complexity within `k` changes, if they can lower it.
    fn lowest(
        &self,
        k: usize,
        estimates: Estimates,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Best>, Error> {
        let (k, mut excluded) = (k.min(self.symbols.len()), 0);
        while k > 0 && excluded < self.complexity {
            let bound = furthest(excluded, self.complexity - 1, |bound| estimates.search(k, bound));
            meter.expect(1.5 * estimates.search(k, bound.max(estimates.likely_complexity(k))));
            if let Some(best) = self.search(Aim::Lowest, k, bound, meter)? {
                return Ok(Some(best));
            }
            excluded = bound + 1;
        }
        Ok(None)
    }

    /// Returns the fewest changes that reach `target`, if they are at most the end of `ks`. Its
    /// start is known to be too few.
    fn fewest(
        &self,
        target: usize,
        ks: core::ops::RangeInclusive<usize>,
        estimate: f64,
        estimates: Estimates,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Best>, Error> {
        let (mut k, most) = (*ks.start(), self.symbols.len().min(*ks.end()));
        while k < most {
            k = furthest(k + 1, most, |k| estimates.search(k, target));
            meter.expect(1.5 * estimate.max(estimates.search(k, target)));
            if let Some(best) = self.search(Aim::Fewest, k, target, meter)? {
                return Ok(Some(best));
            }
        }
        Ok(None)
    }

    fn search(
        &self,
        aim: Aim,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Best>, Error> {
        match self.gf.field.order() {
            2 => search(Bits, self.gf, self.symbols, aim, k, bound, meter),
            _ => search(Terms(self.gf), self.gf, self.symbols, aim, k, bound, meter),
        }
    }
}
