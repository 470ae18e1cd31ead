//! Telling a register that explains a word from one that chance would give.
//!
//! A register of length L has 2L symbols to choose, or L if its polynomial is given. With d changes it
//! *explains* the `n - 2L - log_q ball(n, d)` symbols that remain of a word of n. A random word is that
//! near to such a register once in q to the power of that many times.

use super::capture::Capture;
use crate::runtime::work::price::log_ball;

/// A register is accepted only if random words give any that is accepted less than once in so many.
const ODDS: f64 = 10_000.0;

/// Returns what a register with so many free symbols and changes explains, as a natural logarithm.
pub fn explained(capture: &Capture<'_>, free: usize, changes: usize) -> f64 {
    let (q, len) = (capture.q(), capture.len());
    (len as f64 - free as f64) * libm::log(q.into()) - log_ball(q, len, changes)
}

/// Returns by how much that is more than chance allows. A register is accepted if this is positive.
///
/// All lengths and all numbers of changes have their chance, so each gets only a share of the odds.
/// The shares `1 / ((i + 1)(i + 2))` add up to 1 over all i.
pub fn surplus(capture: &Capture<'_>, free: usize, changes: usize) -> f64 {
    let shares = |i: usize| (i as f64 + 1.0) * (i as f64 + 2.0);
    explained(capture, free, changes) - libm::log(ODDS * shares(free / 2) * shares(changes))
}
