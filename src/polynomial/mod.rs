//! Polynomials and recurrences. Nothing here knows of errors.

mod euclid;

pub use euclid::Euclid;
