//! The methods that the planner chooses among, and the arithmetic that they share.
//!
//! | module | job |
//! |---|---|
//! | `tree` | the typed core's trees of folds, for a field and period that are values |
//! | `polynomial` | the engine for shortest recurrences, its products, and factoring |
//! | `register` | running a register forwards and backwards, and jumping |
//! | `word` | the search over registers, and `recover` |
//! | `decode` | errors at any period, by decoding cyclic codes |
//! | `tighten` | narrowing the bounds on a spectrum, with either search |

pub mod decode;
pub mod polynomial;
pub mod register;
pub mod tighten;
pub mod tree;
pub mod word;
