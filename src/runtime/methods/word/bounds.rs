//! Proving what can be proved of a spectrum, within a share of the work limit.

use super::capture::Capture;
use super::estimate;
use super::nearest::Nearest;
use super::rounds::{answer, look_for_a_register};
use crate::Error;
use crate::runtime::methods::tighten::{Prover, tighten};
use crate::runtime::work::meter::Meter;
use crate::runtime::work::{Bounds, Found, Until};

/// Gives a third of the meter's steps to the exact search from k = 0, a third to the finder, and the
/// rest to lower bounds. Fails as a stopped search does unless that settles every k up to `max_k`.
pub fn prove_bounds(
    capture: &Capture<'_>,
    complexity: usize,
    max_k: usize,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<Found, Error> {
    let (third, until) = (meter.left() / 3, Until::Spectrum(max_k.min(capture.len())));
    if let Some(found) =
        meter.within(third, |meter| answer(capture, complexity, until, meter, bounds))?
    {
        return Ok(found);
    }
    let mut nearest = Nearest::new(until, bounds.clone());
    let looked = meter.within(third, |meter| {
        look_for_a_register(capture, until, third as f64, |_| false, &mut nearest, meter)
    });
    bounds.merge(&nearest.bounds);
    looked?;
    tighten(&mut { *capture }, max_k, meter, bounds)?;
    bounds.spectrum(max_k).ok_or(Error::Cancelled)
}

impl Prover for Capture<'_> {
    fn cost(&mut self, k: usize, bound: usize, meter: &mut Meter<'_>) -> Result<f64, Error> {
        meter.spend(estimate::STEPS)?;
        Ok(estimate::search(self, k, bound))
    }

    fn search(
        &mut self,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(), Error> {
        let mut nearest = Nearest::new(Until::Spectrum(k), core::mem::take(bounds));
        let outcome: Result<(), Error> = nearest.search(self, k, bound, meter);
        *bounds = nearest.bounds;
        outcome
    }
}
