//! Answers as text, JSON and plots, and what goes to standard error.

pub mod chart;
pub mod console;
pub mod ends;
pub mod plot;
mod polynomial;
pub mod report;
pub mod text;

/// Standard output.
pub type Out = std::io::BufWriter<std::io::StdoutLock<'static>>;
