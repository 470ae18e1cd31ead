//! What the search below a divisor is expected to take, if the codes are like random ones.
//!
//! That depends only on the next item and the degree so far, so one table holds it for all.

use super::Period;
use super::distance::Decoder;
use super::scores::Scores;
use super::windows::Size;
use crate::meter::Meter;
use crate::price::log_ball;
use crate::watch::Stopped;
use alloc::{vec, vec::Vec};

/// Steps to pass a divisor, and to build its code but for its length.
pub const NODE_STEPS: u64 = 30;
const CODE_STEPS: f64 = 1500.0;
/// A larger table is not made, and then every search is taken to be endless.
const MOST_ENTRIES: u64 = 1 << 21;

#[derive(Debug)]
pub struct Forecast {
    k: usize,
    /// The least degree that counts.
    pub floor: usize,
    /// Degrees that an item has entries for, from its `lowest` on.
    width: usize,
    /// The steps for all divisors that add items from this one on. Empty if that is too large.
    below: Vec<f64>,
    /// Whether an error sequence can be scored.
    scored: bool,
}

/// Keeps the leading bits of a large number, so that few plans are worked out.
fn roughly(value: usize) -> usize {
    let dropped = value.max(1).ilog2().saturating_sub(6);
    value >> dropped << dropped
}

/// The whole code for a degree near this one.
fn size(period: &Period<'_>, degree: usize) -> Size {
    let len = period.symbols.len();
    Size {
        len,
        checks: if 2 * degree < len { roughly(degree) } else { len - roughly(len - degree) },
        words: 1,
    }
}

impl Forecast {
    /// `memory` is for this table, and as much again for [`Scores`].
    pub fn new(
        period: &Period<'_>,
        decoder: &mut Decoder,
        k: usize,
        floor: usize,
        memory: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stopped> {
        let (len, items) = (period.symbols.len(), period.items());
        let (width, scoring) = (floor.min(len + 1 - floor), Scores::price(period));
        let scored = scoring.memory <= memory && scoring.work <= meter.limit() / 100;
        let mut forecast = Self { k, floor, width, below: Vec::new(), scored };
        let entries = items as u64 * width as u64;
        if entries > MOST_ENTRIES || 8 * entries + 64 * len as u64 > memory {
            return Ok(forecast);
        }
        meter.spend(10 * entries + 2 * len as u64)?;
        forecast.below = vec![0.0; entries as usize];
        let mut known: Vec<Option<Costs>> = vec![None; len + 1];
        for item in (0..items).rev() {
            let (lowest, added) = (forecast.lowest(period, item), period.degree(item));
            for degree in lowest..floor.min(lowest + width).min(len - period.rest(item) + 1) {
                let costs = known[degree + added]
                    .get_or_insert_with(|| forecast.costs(period, decoder, degree + added, meter));
                let with = match degree + added >= floor {
                    true => costs.decoding,
                    false => forecast.listing(period, item + 1, *costs).min(forecast.below(
                        period,
                        item + 1,
                        degree + added,
                    )),
                };
                let without = forecast.below(period, period.next_factor(item), degree);
                forecast.below[item * width + degree - lowest] = NODE_STEPS as f64 + with + without;
            }
        }
        Ok(forecast)
    }

    /// The least degree from which the items from this one on reach the floor.
    fn lowest(&self, period: &Period<'_>, item: usize) -> usize {
        self.floor.saturating_sub(period.rest(item))
    }

    /// For a degree below the floor.
    pub fn below(&self, period: &Period<'_>, item: usize, degree: usize) -> f64 {
        let Some(above) = degree.checked_sub(self.lowest(period, item)) else { return 0.0 };
        self.below.get(item * self.width + above).copied().unwrap_or(f64::INFINITY)
    }

    /// The whole search.
    pub fn total(&self, period: &Period<'_>) -> f64 {
        self.below(period, 0, 0)
    }

    pub fn costs(
        &self,
        period: &Period<'_>,
        decoder: &mut Decoder,
        degree: usize,
        meter: &mut Meter<'_>,
    ) -> Costs {
        let (size, q) = (size(period, degree), period.gf.field.order());
        let code = CODE_STEPS
            + (size.checks.min(size.len - size.checks) as u64 * period.gf.steps(size.checks))
                as f64;
        let decoding = code + 1.5 * decoder.cheapest(period, size, self.k, meter).1.work as f64;
        let plan = decoder.plan(period, size, self.k, meter);
        let expected =
            libm::exp(log_ball(q, size.len, self.k) - size.checks as f64 * libm::log(q.into()));
        let searching = if self.scored && decoder.fits(plan.price) {
            code + plan.price.work as f64
        } else {
            f64::INFINITY
        };
        // About half of the shifts find each error sequence.
        Costs { decoding, searching, listed: expected * plan.shifts.div_ceil(2) as f64 }
    }

    /// Steps to list the error sequences of a code, and to score each from `item` on.
    pub fn listing(&self, period: &Period<'_>, item: usize, costs: Costs) -> f64 {
        if item < period.first_scored {
            return f64::INFINITY;
        }
        let each = 40
            + 8 * self.k as u64
            + Scores::steps(period, self.k, period.items() - item, period.rest(item));
        costs.searching + costs.listed * each as f64
    }
}

/// What one code takes.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub decoding: f64,
    /// Finding all its error sequences, and how many they are.
    searching: f64,
    listed: f64,
}

/// The degrees that random input reaches.
#[derive(Debug)]
pub struct Odds {
    /// How many divisors have each degree, up to half the period or a bound.
    counts: Vec<f64>,
}

impl Odds {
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

    /// The greatest degree at which some code is expected within `k` changes.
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
