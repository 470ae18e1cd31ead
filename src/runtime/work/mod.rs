//! What every method shares with the planner: its price or its meter, the ways in which it stops, and the bounds
//! that it proves.

mod bounds;
mod estimates;
mod meter;
pub mod parallel;
mod progress;

pub use crate::common::price::{Price, ball};
pub use crate::common::{stop::Stop, watch::Watch};
pub use bounds::{Bounds, Changes, Until};
pub use estimates::{first_with, furthest, log_ball, log_choose};
pub use meter::{Allowance, Meter};
pub use progress::Progress;
