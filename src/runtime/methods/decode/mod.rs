//! Errors at any period, by decoding cyclic codes.
//!
//! The complexity of a period s is N less the degree of `gcd(s, x^N - 1)`. So the k-error complexity
//! is N less the greatest degree of a divisor g for which some e of weight at most k makes `s + e` a
//! multiple of g. Those multiples are a cyclic code, and the least such weight is its distance.
//!
//! Several periods are interleaved. If there are t, they all are multiples of g(x) exactly if the whole is one of
//! g(x^t). So the same search runs with each factor taken in x^t, and every degree is t times as large.
//!
//! Two sets of modules share the work. The first makes the answer exact:
//!
//! | module | job |
//! |---|---|
//! | `rounds` | raises k, and searches the divisors for each |
//! | `divisors` | walks the tree of divisors, and cuts off what is proved too far or too small |
//! | `distance` | finds the distance to one divisor's `code`, by `windows`, `trellis` or `supports` |
//! | `scores` | settles all multiples of a divisor by listing its error sequences |
//! | `one_error` | settles k = 1 in one pass |
//!
//! The second is `strategy`, which makes it fast. It only picks among steps that are all correct, so
//! a wrong guess there costs time and never changes an answer.

mod code;
mod cursor;
mod distance;
mod divisors;
mod one_error;
mod period;
mod rounds;
mod scores;
mod strategy;
mod supports;
mod tasks;
#[cfg(test)]
mod tests;
mod trellis;
mod windows;

pub use rounds::{answer, prove_bounds};

use crate::runtime::methods::polynomial::CycleFactors;
use crate::runtime::work::Price;

/// Returns what a decoding of so many symbols takes beside its tables and its rounds: the factors, and a few
/// copies of the period and of error sequences.
pub fn price(symbols: usize) -> Price {
    const ANY_PERIOD: Price = Price { memory: 1 << 14, work: 30_000 };
    const BYTES_A_SYMBOL: u64 = CycleFactors::BYTES_A_SYMBOL + 160;
    ANY_PERIOD + Price { memory: BYTES_A_SYMBOL * symbols as u64, work: 8 * symbols as u64 }
}
