//! The degrees that a random period is expected to reach.

use crate::common::watch::Stopped;
use crate::runtime::methods::decode::period::Period;
use crate::runtime::work::{Meter, log_ball};
use alloc::{vec, vec::Vec};

/// The degrees that random input reaches.
#[derive(Debug)]
pub struct DivisorCounts {
    /// How many divisors have each degree, up to half the period or a bound.
    counts: Vec<f64>,
}

impl DivisorCounts {
    const MOST_DEGREE: usize = 1 << 10;

    pub fn new(period: &Period<'_>, meter: &mut Meter<'_>) -> Result<Self, Stopped> {
        let mut counts: Vec<f64> = vec![0.0; Self::MOST_DEGREE.min(period.symbols.len() / 2) + 1];
        counts[0] = 1.0;
        for degree in period.factors.all.iter().map(|factor| factor.degree()) {
            meter.spend(2 * counts.len() as u64)?;
            // Times (1 - x^(degree (multiplicity + 1))) / (1 - x^degree).
            let beyond = degree * (period.factors.multiplicity + 1);
            let old = counts.clone();
            for at in degree..counts.len() {
                counts[at] = (counts[at] + counts[at - degree]
                    - at.checked_sub(beyond).map_or(0.0, |at| old[at]))
                .max(0.0);
            }
        }
        Ok(Self { counts })
    }

    /// Returns the greatest degree at which some code is expected within `k` changes.
    pub fn likely_degree(&self, period: &Period<'_>, k: usize) -> usize {
        let (len, q) = (period.symbols.len(), period.gf.field.order());
        let (within, each) = (log_ball(q, len, k), libm::log(q.into()));
        let likely = |degree: usize, count: f64| {
            count >= 1.0 && libm::log(count) + within >= degree as f64 * each - 1e-9
        };
        let both_ends = self
            .counts
            .iter()
            .enumerate()
            .flat_map(|(degree, &count)| [(degree, count), (len - degree, count)]);
        let counted = both_ends
            .filter(|&(degree, count)| likely(degree, count))
            .map(|(degree, _)| degree)
            .max()
            .unwrap_or(0);
        // Between the ends that are counted, the ball alone must tell.
        let plain = (within / each) as usize;
        if plain >= self.counts.len() && len - plain >= self.counts.len() {
            plain.max(counted)
        } else {
            counted
        }
    }
}
