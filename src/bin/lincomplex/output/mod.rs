//! Answers as text, JSON and plots.

pub mod answer;
pub mod chart;
pub mod ends;
pub mod plot;
mod polynomial;
pub mod report;
pub mod symbols;
pub mod text;

/// Where answers go: standard output, or a vector.
pub type Out = std::io::BufWriter<dyn std::io::Write>;
