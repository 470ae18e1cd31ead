//! Putting the question to one sequence or word, and wording its hints and refusals.

mod any;
mod hints;
pub mod joint;
pub mod lists;
mod load;
mod order;
mod period;
mod refusal;
pub mod solve;
mod together;
mod word;
