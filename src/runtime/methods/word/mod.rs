//! The registers near a word or a period: exact k errors, and finding a register when k is not known.
//!
//! A register of length at most B is determined by any 2B of its symbols. So the search tries the few
//! changes that a short *window* of the input can need, runs Berlekamp and Massey's algorithm on each
//! result, and compares each register that survives with the whole input.
//!
//! | module | job |
//! |---|---|
//! | `windows` | which windows and changes to try, and why those miss nothing |
//! | `walk` | the search of some windows, on the states that `single` or `lanes` keeps |
//! | `search` | the choice of a kernel, its cost, and threads |
//! | `compare` | running a `survivor` over the whole input |
//! | `nearest` | one exact search, which records what it finds in the bounds |
//! | `rounds` | the searches that answer a question, or prove what they can of it |
//! | `finder` | looking for a register that `chance` does not explain, also around `gaps` of unknown symbols |
//! | `recover` | making the best of what that turns up, and knowing when to stop |
//!
//! `estimate` and `finder` only make the exact search fast, and cannot change its answer.

mod chance;
mod compare;
mod estimate;
mod finder;
mod gaps;
mod lanes;
mod nearest;
mod recover;
mod rounds;
mod search;
mod single;
mod survivor;
mod walk;
mod windows;

pub use recover::{Recoverer, Stretches, Wanted, bunches, least_changes, misreading, rule_out};
pub use rounds::{SETUP_STEPS, answer, prove_bounds};
