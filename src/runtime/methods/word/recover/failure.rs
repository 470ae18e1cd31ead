//! What can be said of a word for which no register is found.

use super::super::estimate;
use super::{Recoverer, Wanted};
use crate::common::error::Misreading;
use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::tighten::Prover;
use crate::runtime::work::{Bounds, Meter, Stop, furthest};
use alloc::vec::Vec;

/// Proves, for as many changes as the meter's steps allow, that no register up to `length` is that near.
pub fn rule_out(
    mut capture: &Capture<'_>,
    length: usize,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    let cost = move |k: usize| estimate::search(capture, k, length);
    while bounds.reaching(length).is_none()
        && let k = furthest(bounds.needed_for(length), capture.len(), cost)
        && cost(k) <= meter.left() as f64
    {
        capture.search(k, length, meter, bounds)?;
    }
    Ok(())
}

/// Tries the slips that are most often made, and returns the first with which a wanted register fits. Standards
/// write their taps in delays, which is the mirror of ours, and many radios invert the bits.
pub fn misreading(
    capture: &Capture<'_>,
    wanted: Wanted<'_>,
    meter: &mut Meter<'_>,
) -> Result<Option<Misreading>, Stop> {
    let mirror: Option<Poly> = wanted.taps.map(|taps| taps.mirrored(capture.gf)).transpose()?;
    let may_mirror: bool = mirror.as_ref() != wanted.taps;
    // Inverting takes only one cell more, so it hides a register only where the length is bounded.
    let longest: usize = wanted.taps.map_or(wanted.longest, Poly::degree);
    let may_invert: bool = capture.q() == 2 && longest < capture.len();
    let slips = [(true, false), (false, true), (true, true)];
    let steps: u64 = meter.left() / slips.len() as u64;
    let memory: u64 = meter.memory;
    for (mirrored, inverted) in slips {
        if mirrored && !may_mirror || inverted && !may_invert {
            continue;
        }
        // Each search sets half of the memory aside for its comparisons, and the next needs it back.
        meter.memory = memory;
        meter.check_memory(8 * capture.len() as u64)?;
        let symbols: Vec<u32> =
            collect(capture.symbols.iter().map(|&symbol| symbol ^ u32::from(inverted)))?;
        let taps: Option<&Poly> = if mirrored { mirror.as_ref() } else { wanted.taps };
        let word = Capture { symbols: &symbols, ..*capture };
        let mut search = Recoverer::new(word, Wanted { taps, steps, ..wanted });
        meter.within(steps, |meter| search.look(meter))?;
        let Some(found) = search.into_best() else { continue };
        // A register that has the factor x + 1, or room for it, gives the bits both ways.
        let at_one: u32 = found.register.polynomial().iter().fold(0, |sum, term| sum ^ term);
        let lacks_room: bool = taps.is_some() || found.register.length() == longest;
        if !inverted || at_one != 0 && lacks_room {
            return Ok(Some(Misreading { mirrored, inverted, changes: found.changes() as u32 }));
        }
    }
    Ok(None)
}
