//! Telling a register that explains a word from one that chance would give.
//!
//! A register of length L has 2L symbols to choose, or L if its polynomial is given. With d changes it
//! *explains* the `n - 2L - log_q ball(n, d)` symbols that remain of n known ones. A random word is that
//! near to such a register once in q to the power of that many times.

use crate::runtime::methods::Capture;
use crate::runtime::work::log_ball;

/// A register is accepted only if random words give any that is accepted less than once in so many.
pub const ODDS: f64 = 10_000.0;

/// Returns what a register with so many free symbols and changes explains, as a natural logarithm.
pub fn explained(capture: &Capture<'_>, free: usize, changes: usize) -> f64 {
    explained_of(capture.q(), capture.known(), free, changes)
}

/// Returns the natural logarithm of the number of words with so many known symbols.
pub fn uniform(capture: &Capture<'_>) -> f64 {
    explained(capture, 0, 0)
}

fn explained_of(q: u32, known: usize, free: usize, changes: usize) -> f64 {
    (known as f64 - free as f64) * libm::log(q.into()) - log_ball(q, known, changes)
}

/// All lengths and all numbers of changes have their chance, so the i-th gets only one part in this many of
/// the odds. Those parts add up to 1.
fn parts(i: usize) -> f64 {
    (i as f64 + 1.0) * (i as f64 + 2.0)
}

/// Tells whether a register of any polynomial, with so many cells and changes, is accepted.
pub fn accepts_register(capture: &Capture<'_>, length: usize, changes: usize) -> bool {
    explained(capture, 2 * length, changes) > libm::log(ODDS * parts(length) * parts(changes))
}

/// Tells whether a state of one given polynomial is accepted, with so many changes among `known` symbols.
pub fn accepts_state(q: u32, known: usize, length: usize, changes: usize) -> bool {
    explained_of(q, known, length, changes) > libm::log(ODDS * parts(changes))
}
