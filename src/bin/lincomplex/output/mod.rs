//! Answers as text, JSON and plots, and what goes to standard error.

pub mod console;
pub mod plot;
pub mod report;
pub mod text;
