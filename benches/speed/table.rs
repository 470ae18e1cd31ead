//! The table of ratios, in Markdown.

use lincomplex::Backend;
use std::collections::HashMap;
use std::fmt;

#[derive(Clone, Copy)]
pub enum Goal {
    AtMost(f64),
    AtLeast(f64),
    None,
}

#[derive(Default)]
pub struct Table {
    backends: Vec<&'static str>,
    current: &'static str,
    rows: Vec<(String, Goal)>,
    values: HashMap<(String, &'static str), f64>,
}

impl Table {
    pub fn select(&mut self, backend: Backend) {
        self.current = backend.name();
        if !self.backends.contains(&self.current) {
            self.backends.push(self.current);
        }
    }

    pub fn set(&mut self, case: impl Into<String>, goal: Goal, value: f64) {
        let case = case.into();
        if self.rows.iter().all(|row| row.0 != case) {
            self.rows.push((case.clone(), goal));
        }
        self.values.insert((case, self.current), value);
    }
}

/// To three figures.
fn figure(value: f64) -> String {
    let digits = value.log10().floor() as i32;
    let unit = 10f64.powi(digits - 2);
    format!("{:.*}", (2 - digits).clamp(0, 2) as usize, (value / unit).round() * unit)
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| case | goal | {} |", self.backends.join(" | "))?;
        writeln!(f, "|---|--:|{}", "--:|".repeat(self.backends.len()))?;
        for (case, goal) in &self.rows {
            let (text, range) = match *goal {
                Goal::AtMost(most) => (format!("≤ {most}"), 0.0..=most),
                Goal::AtLeast(least) => (format!("≥ {least}"), least..=f64::INFINITY),
                Goal::None => (String::new(), 0.0..=f64::INFINITY),
            };
            write!(f, "| {case} | {text} |")?;
            for &backend in &self.backends {
                match self.values.get(&(case.clone(), backend)) {
                    Some(value) => write!(
                        f,
                        " {}{} |",
                        figure(*value),
                        if range.contains(value) { "" } else { " †" }
                    )?,
                    None => write!(f, " |")?,
                }
            }
            writeln!(f)?;
        }
        write!(f, "\n† short of the goal")
    }
}
