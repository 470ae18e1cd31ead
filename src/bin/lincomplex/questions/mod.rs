//! Putting the question to one sequence or word, and wording its hints and refusals.

mod bunches;
mod hints;
mod lists;
mod refusal;
pub mod solve;
mod together;
mod words;
