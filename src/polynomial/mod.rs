//! Polynomials and recurrences. Nothing here knows of errors.

mod binary;
pub mod cyclotomic;
mod dense;
mod engine;
mod euclid;
mod factors;
mod poly;
mod recurrence;

pub use engine::Register;
pub use euclid::Euclid;
pub use factors::{Factor, Factors};
pub use poly::Poly;
pub use recurrence::{Reading, Recurrences, Shortest};
