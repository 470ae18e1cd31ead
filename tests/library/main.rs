//! The library through its public API. One binary, so that each shape is compiled once.
//!
//! A long test is `#[inline(never)]`, or it would be optimised again in each wrapper of the harness.

mod any_period;
mod batches;
mod decoding;
mod exhaustive;
mod field;
mod front;
mod inputs;
mod limits;
mod memory;
mod moduli;
mod nist;
mod oracle;
mod paper;
mod properties;
#[cfg(feature = "serde")]
mod serial;
mod traits;
mod vectors;
mod words;
