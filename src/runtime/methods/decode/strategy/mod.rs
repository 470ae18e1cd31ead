//! What makes a decoding fast. Everything here is an estimate, and none can change an answer.

mod forecast;
pub mod pace;
mod shortcuts;
mod way;

pub use forecast::{Forecast, NODE_STEPS};
pub use shortcuts::Shortcuts;
pub use way::{Decoder, Pass, Passes};
