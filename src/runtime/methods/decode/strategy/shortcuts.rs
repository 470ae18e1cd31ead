//! Optional work at a divisor whose degree is too low to be an answer.
//!
//! Decoding it may rule out all its multiples, so that is tried where it is cheap beside the search
//! below. Listing its error sequences settles all its multiples, so that is done where it is cheaper
//! than the search below.

use super::forecast::Forecast;
use super::way::Decoder;
use crate::runtime::methods::decode::cursor::{Action, Cursor};
use crate::runtime::methods::decode::distance::{Distance, distance};
use crate::runtime::methods::decode::period::Period;
use crate::runtime::work::{Meter, Stop};

/// An optional decoding may take this part of the steps that it could spare.
const STAKE: f64 = 1.0 / 16.0;
/// From so many steps on, a search is worth a new forecast when the degree that it wants has risen.
const FORECAST_STEPS: f64 = 3e5;
/// Where the search below a divisor takes fewer steps than this, no shortcut could gain.
const SMALL_STEPS: f64 = 3e4;
/// Steps that weighing the shortcuts takes.
const WEIGHING_STEPS: u64 = 300;

pub struct Shortcuts {
    forecast: Forecast,
    /// Bytes for a new forecast.
    memory: u64,
}

impl Shortcuts {
    pub fn new(forecast: Forecast, memory: u64) -> Self {
        Self { forecast, memory }
    }

    /// Returns the steps that decoding a divisor is expected to take.
    pub fn decoding_steps(
        &self,
        period: &Period<'_>,
        decoder: &mut Decoder,
        cursor: &Cursor,
        meter: &mut Meter<'_>,
    ) -> f64 {
        self.forecast.costs(period, decoder, cursor.degree, meter).decoding
    }

    /// Returns an action that is worth taking at a divisor below `min_degree`, with its expected steps.
    pub fn at(
        &mut self,
        period: &Period<'_>,
        decoder: &mut Decoder,
        cursor: &Cursor,
        known: Option<&Distance>,
        min_degree: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Action, f64)>, Stop> {
        let k: usize = self.forecast.k;
        if self.forecast.min_degree != min_degree && self.forecast.total(period) > FORECAST_STEPS {
            self.forecast = Forecast::new(period, decoder, k, min_degree, self.memory, meter)?;
        }
        // A forecast for a lower degree only overrates what is left.
        let is_forecast: bool = cursor.degree < self.forecast.min_degree;
        let below: f64 =
            if is_forecast { self.forecast.below(period, cursor.next, cursor.degree) } else { 0.0 };
        if below < SMALL_STEPS {
            return Ok(None);
        }
        meter.spend(WEIGHING_STEPS)?;
        let costs = self.forecast.costs(period, decoder, cursor.degree, meter);
        let listing: f64 = self.forecast.listing(period, cursor.next, costs);
        if listing <= below
            && listing < meter.limit() as f64
            && !is_easy_below(period, decoder, cursor, k, min_degree, listing, meter)?
        {
            return Ok(Some((Action::List { k, min_degree }, listing)));
        }
        let cap: f64 = STAKE * below.min(meter.limit() as f64);
        let is_cheap: bool = costs.decoding <= cap;
        // Every word is within k changes of a code with at most k checks.
        let may_rule_out: bool = cursor.degree > k && !matches!(known, Some(Distance::Exact(_)));
        let decode = Action::Decode { least: known.map_or(0, Distance::least), k, cap: Some(cap) };
        Ok((may_rule_out && (is_cheap || period.is_reducible(&cursor.exponents)))
            .then_some((decode, if is_cheap { costs.decoding } else { 0.0 })))
    }
}

/// Tells whether one multiple of degree `min_degree` is decoded within its share of so many `steps`.
/// The forecast cannot tell, since it knows nothing of a code's structure.
fn is_easy_below(
    period: &Period<'_>,
    decoder: &mut Decoder,
    cursor: &Cursor,
    k: usize,
    min_degree: usize,
    steps: f64,
    meter: &mut Meter<'_>,
) -> Result<bool, Stop> {
    let (powers, items) = (period.factors.multiplicity as f64, period.items() - cursor.next);
    let cap: f64 = steps / libm::pow(powers + 1.0, items as f64 / powers);
    if cap < SMALL_STEPS {
        return Ok(false);
    }
    let mut sample: Cursor = cursor.rooted()?;
    while sample.degree < min_degree && sample.next < period.items() {
        sample.add(period)?;
    }
    let distance: Distance = distance(decoder, period, &sample.exponents, 0, k, Some(cap), meter)?;
    Ok(matches!(distance, Distance::Exact(_)) || distance.least() > k)
}
