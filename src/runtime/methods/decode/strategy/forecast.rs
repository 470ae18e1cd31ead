//! What the search below a divisor is expected to take, if the codes are like random ones.
//!
//! That depends only on the next item and the degree so far, so one table holds it for all.

use super::way::Decoder;
use crate::common::memory::{collect, zeros};
use crate::runtime::methods::decode::period::Period;
use crate::runtime::methods::decode::scores::Scores;
use crate::runtime::methods::decode::windows::CodeSize;
use crate::runtime::work::{Meter, Stop, log_ball};
use alloc::vec::Vec;

/// The steps to pass a divisor, and the part of building its code that does not grow with the
/// length.
pub const NODE_STEPS: u64 = 30;
const CODE_STEPS: f64 = 1500.0;
/// A larger table is not made, and then every search is taken to be endless.
const MOST_ENTRIES: u64 = 1 << 21;

#[derive(Debug)]
pub struct Forecast {
    pub k: usize,
    /// The least degree that is of interest.
    pub min_degree: usize,
    /// Degrees that an item has entries for, from its `lowest` on.
    width: usize,
    /// For each item and degree, the steps for all divisors that add items from that one on. It is
    /// empty if it would be too large.
    below: Vec<f64>,
    /// Whether an error sequence can be scored.
    scored: bool,
}

/// Keeps the leading bits of a large number, so that few plans are worked out.
fn roughly(value: usize) -> usize {
    let dropped = value.max(1).ilog2().saturating_sub(6);
    value >> dropped << dropped
}

/// Returns the size of the unshortened code of a divisor with about this degree, as so many interleaved words.
fn size(period: &Period<'_>, degree: usize, words: usize) -> CodeSize {
    let len = period.symbols.len() / words;
    let degree = degree / words;
    CodeSize {
        len,
        checks: if 2 * degree < len { roughly(degree) } else { len - roughly(len - degree) },
        words,
    }
}

impl Forecast {
    /// Works the table out. `memory` is for this table, and as much again for [`Scores`].
    pub fn new(
        period: &Period<'_>,
        decoder: &mut Decoder,
        k: usize,
        min_degree: usize,
        memory: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (len, items) = (period.symbols.len(), period.items());
        let (width, scoring) = (min_degree.min(len + 1 - min_degree), Scores::price(period));
        let scored = scoring.memory <= memory && scoring.work <= meter.limit() / 100;
        let mut forecast = Self { k, min_degree, width, below: Vec::new(), scored };
        let entries = items as u64 * width as u64;
        if entries > MOST_ENTRIES || 8 * entries + 64 * len as u64 > memory {
            return Ok(forecast);
        }
        meter.spend(10 * entries + 2 * len as u64)?;
        forecast.below = zeros(entries)?;
        let mut known: Vec<Option<Costs>> = collect(core::iter::repeat_n(None, len + 1))?;
        for item in (0..items).rev() {
            let (lowest, added) = (forecast.lowest(period, item), period.degree(item));
            for degree in lowest..min_degree.min(lowest + width).min(len - period.rest(item) + 1) {
                let costs = known[degree + added]
                    .get_or_insert_with(|| forecast.costs(period, decoder, degree + added, meter));
                let with = match degree + added >= min_degree {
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

    /// Returns the least degree from which the items from this one on still reach `min_degree`.
    fn lowest(&self, period: &Period<'_>, item: usize) -> usize {
        self.min_degree.saturating_sub(period.rest(item))
    }

    /// Returns the steps for the search below a divisor whose degree is less than `min_degree`.
    pub fn below(&self, period: &Period<'_>, item: usize, degree: usize) -> f64 {
        let Some(above) = degree.checked_sub(self.lowest(period, item)) else { return 0.0 };
        self.below.get(item * self.width + above).copied().unwrap_or(f64::INFINITY)
    }

    /// Returns the steps for the whole search.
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
        // Several periods are decoded apart, and their error sequences are listed together.
        let apart = size(period, degree, period.count);
        let size = size(period, degree, 1);
        let q: u32 = period.gf.field.order();
        let code = CODE_STEPS
            + (size.checks.min(size.len - size.checks) as u64 * period.gf.steps(size.checks))
                as f64;
        let decoding = code + 1.5 * decoder.cheapest(period, apart, self.k, meter).1.work as f64;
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

    /// Returns the steps to list the error sequences of a code, and to score each from `item` on.
    pub fn listing(&self, period: &Period<'_>, item: usize, costs: Costs) -> f64 {
        if item < period.first_small * period.factors.multiplicity {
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
    /// The steps to find all its error sequences, and how many they are.
    searching: f64,
    listed: f64,
}
