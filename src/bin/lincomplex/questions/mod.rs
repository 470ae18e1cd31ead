//! Putting the question to one sequence or word, and wording its hints and refusals.

mod any;
mod costs;
mod hints;
pub mod joint;
mod lists;
mod load;
mod order;
mod period;
pub mod refusal;
pub mod solve;
mod together;
mod word;
