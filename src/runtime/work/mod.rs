//! What every method shares with the planner: its price or its meter, and the bounds that it proves.

mod bounds;
mod found;
pub mod meter;
pub mod parallel;
pub mod price;
pub mod progress;

pub use bounds::Bounds;
pub use found::{Found, Until};
