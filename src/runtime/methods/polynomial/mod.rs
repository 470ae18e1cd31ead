//! Polynomials over a finite field, and the shortest recurrence of a sequence. Nothing here changes
//! a symbol.

mod binary;
pub mod cyclotomic;
mod dense;
mod engine;
pub mod euclid;
mod factors;
pub mod joint;
mod poly;
pub mod product;
mod recurrence;
pub mod split;

pub use engine::Tracker;
pub use factors::{CycleFactor, CycleFactors};
pub use poly::Poly;
pub use recurrence::{Reading, Recurrences, Shortest};
