//! Proving what can be proved of a spectrum, within a share of the work limit.

use super::estimate;
use super::nearest::Nearest;
use super::rounds::look_for_a_register;
use crate::runtime::methods::Capture;
use crate::runtime::methods::tighten::{Prover, tighten};
use crate::runtime::work::{Bounds, Meter, Stop, Until};

/// Gives half of the meter's steps to the finder, whose registers are upper bounds, and the rest to lower
/// bounds.
pub fn prove_bounds(
    capture: &Capture<'_>,
    max_k: usize,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let half: u64 = meter.left() / 2;
    let until = Until::Spectrum(max_k.min(capture.len()));
    let mut nearest = Nearest::new(until, bounds.clone());
    let looked = meter.within(half, |meter| {
        look_for_a_register(capture, until, half as f64, |_| false, &mut nearest, meter)
    });
    bounds.merge(&nearest.bounds);
    looked?;
    tighten(&mut { *capture }, max_k, meter, bounds)
}

impl Prover for Capture<'_> {
    fn cost(&mut self, k: usize, bound: usize, meter: &mut Meter<'_>) -> Result<f64, Stop> {
        meter.spend(estimate::STEPS)?;
        Ok(estimate::search(self, k, bound))
    }

    fn search(
        &mut self,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(), Stop> {
        let mut nearest = Nearest::new(Until::Spectrum(k), core::mem::take(bounds));
        let outcome: Result<(), Stop> = nearest.search(self, k, bound, meter);
        *bounds = nearest.bounds;
        outcome
    }
}
