//! The library through its public API. One binary, so that each shape is compiled once.

mod any_period;
mod batches;
mod bounds;
mod conversions;
mod costs;
mod counts;
mod decoding;
mod exhaustive;
mod field;
mod front;
mod inputs;
mod joint;
mod limits;
mod moduli;
mod nist;
mod noisy;
mod notation;
mod online;
mod oracle;
mod paper;
mod planted;
mod properties;
mod recovery;
mod registers;
#[cfg(feature = "serde")]
mod serial;
mod times;
mod traits;
mod vectors;
mod words;
