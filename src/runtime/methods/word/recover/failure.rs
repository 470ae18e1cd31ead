//! What can be said of a word for which no register is found.

use super::super::estimate;
use super::super::nearest::Nearest;
use super::best::Best;
use super::state::StateSearch;
use crate::common::error::Misreading;
use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::work::{Bounds, Meter, Stop, Until, furthest};
use alloc::vec::Vec;

/// Proves, for as many changes as the meter's steps allow, that no register up to `length` is that near.
pub fn rule_out(
    capture: &Capture<'_>,
    length: usize,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let mut nearest = Nearest::new(Until::Spectrum(0), Bounds::default());
    let cost = |k: usize| estimate::search(capture, k, length);
    while nearest.bounds.reaching(length).is_none()
        && let k = furthest(bounds.needed_for(length), capture.len(), cost)
        && cost(k) <= meter.left() as f64
    {
        nearest.search(capture, k, length, meter)?;
        bounds.merge(&nearest.bounds);
    }
    Ok(())
}

/// Tries the slips that are most often made with a given polynomial, and returns the first with which it fits.
/// Standards write their taps in delays, which is the mirror of ours, and many radios invert the bits.
pub fn misreading(
    capture: &Capture<'_>,
    taps: &Poly,
    meter: &mut Meter<'_>,
) -> Result<Option<Misreading>, Stop> {
    let mirror: Poly = taps.mirrored(capture.gf)?;
    let slips = [(true, false), (false, true), (true, true)];
    let steps: u64 = meter.left() / slips.len() as u64;
    for (mirrored, inverted) in slips {
        if mirrored && mirror == *taps
            || inverted && capture.q() != 2
            || taps.degree() > capture.len()
        {
            continue;
        }
        meter.check_memory(8 * capture.len() as u64)?;
        let symbols: Vec<u32> =
            collect(capture.symbols.iter().map(|&symbol| symbol ^ u32::from(inverted)))?;
        let word = Capture { symbols: &symbols, ..*capture };
        let polynomial: &Poly = if mirrored { &mirror } else { taps };
        let mut best = Best::new(word, word.len(), Some(polynomial));
        let mut search = StateSearch::new(word, polynomial, true)?;
        meter.within(steps, |meter| {
            while search.unfixed == 0
                && !search.is_settled(best.found.as_ref().map(|found| found.changes.len()))
            {
                search.step(
                    best.found.as_ref().map(|found| found.changes.len()),
                    &mut best,
                    meter,
                )?;
            }
            Ok(())
        })?;
        if let Some(found) = best.found {
            return Ok(Some(Misreading {
                mirrored,
                inverted,
                changes: found.changes.len() as u32,
            }));
        }
    }
    Ok(None)
}
