//! Registers that follow from the capture or from an earlier find, without a search.

use super::super::search::by_engine;
use super::super::survivor::Survivor;
use super::best::{Best, pattern};
use super::structure::Sample;
use crate::common::memory::{collect, zeros};
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::split::irreducible_factors;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// The longest pattern that is read off the commonest symbol of each phase. The finder turns up longer ones.
const LONGEST_PATTERN: usize = 256;

/// Shows the judge the shortest register of some symbols, which stand at the start of the word.
fn show(
    capture: &Capture<'_>,
    symbols: &[u32],
    is_derived: bool,
    best: &mut Best<'_>,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let whole = capture.engine().shortest(symbols.iter().copied(), meter)?;
    let length = whole.degree();
    let polynomial = whole.without_x();
    let position = length - polynomial.degree();
    if length > capture.len() / 2 {
        return Ok(());
    }
    let register = Lfsr { state: collect(symbols[position..length].iter().copied())?, polynomial };
    best.consider(Survivor { register, position, length, changes: 0 }, is_derived, meter)
}

/// Runs the engine on the longest stretch of known symbols, which finds a clean register of any length.
pub fn from_known_stretch(
    capture: &Capture<'_>,
    best: &mut Best<'_>,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let stretch = capture.longest_known();
    by_engine(capture, stretch.start, stretch.len(), stretch.len() / 2, best, meter)
}

/// Tries the pattern that has the commonest symbol of each phase.
pub fn from_phases(
    capture: &Capture<'_>,
    best: &mut Best<'_>,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let period = Sample::of_symbols(capture)?.likeliest_pattern(LONGEST_PATTERN, meter)?;
    show(capture, &period.repeat(2), false, best, meter)
}

/// Tries the word with some changes, which the exact search has found.
pub fn from_changes(
    capture: &Capture<'_>,
    changes: &[(usize, u32)],
    best: &mut Best<'_>,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let mut symbols = collect(capture.symbols.iter().copied())?;
    changes.iter().for_each(|&(at, amount)| symbols[at] = capture.gf.add(symbols[at], amount));
    show(capture, &symbols, false, best, meter)
}

/// Tries a register without the parts that are patterns, since those may belong to a text beneath it. Each of its
/// factors is also kept for a closer look, as a multiple of the right polynomial often fits a noisy word.
pub fn from_parts(
    capture: &Capture<'_>,
    register: &Lfsr,
    best: &mut Best<'_>,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let gf = capture.gf;
    let factors = irreducible_factors(gf, register.polynomial.try_clone()?, meter)?;
    if let [(_, 1)] | [] = factors[..] {
        return Ok(());
    }
    factors.into_iter().for_each(|(factor, _)| best.suggest(f64::MAX, factor));
    let mut sum: Vec<u32> = zeros(2 * register.length() as u64)?;
    for part in register.parts(gf, meter)? {
        if pattern(capture, &part, meter)?.is_none() {
            let output = part.first(gf, sum.len(), meter)?;
            gf.add_multiple(&mut sum, 1, &output);
        }
    }
    show(capture, &sum, true, best, meter)
}
