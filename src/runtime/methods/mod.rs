//! The methods that the planner chooses among, and the arithmetic that they share.
//!
//! | module | job |
//! |---|---|
//! | `tree` | the typed core's trees of folds, for a field and period that are values |
//! | `polynomial` | the engine for shortest recurrences, its products, and factoring |
//! | `register` | running a register forwards and backwards, and jumping |
//! | `capture` | the input of the searches below |
//! | `word` | the search over registers, and `recover` |
//! | `decode` | errors at any period, by decoding cyclic codes |
//! | `tighten` | lower bounds on a spectrum, by either search |
//! | `sets` | a near output of one polynomial, by information sets |
//! | `witnesses` | upper bounds on a spectrum, by `sets` |

mod capture;
pub mod count;
pub mod decode;
mod dice;
pub mod polynomial;
pub mod register;
mod sets;
pub mod tighten;
pub mod tree;
pub mod witnesses;
pub mod word;

pub use capture::Capture;
