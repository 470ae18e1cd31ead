//! The table of figures, in Markdown.

use lincomplex::Backend;
use std::collections::HashMap;
use std::fmt;

#[derive(Default)]
pub struct Table {
    backends: Vec<&'static str>,
    current: &'static str,
    rows: Vec<String>,
    values: HashMap<(String, &'static str), f64>,
}

impl Table {
    pub fn select(&mut self, backend: Backend) {
        self.current = backend.name();
        if !self.backends.contains(&self.current) {
            self.backends.push(self.current);
        }
    }

    pub fn set(&mut self, case: impl Into<String>, value: f64) {
        let case = case.into();
        if !self.rows.contains(&case) {
            self.rows.push(case.clone());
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
        writeln!(f, "| case | {} |", self.backends.join(" | "))?;
        writeln!(f, "|---|{}", "--:|".repeat(self.backends.len()))?;
        for case in &self.rows {
            let cell = |&backend| {
                self.values
                    .get(&(case.clone(), backend))
                    .map_or_else(String::new, |&value| figure(value))
            };
            writeln!(
                f,
                "| {case} | {} |",
                self.backends.iter().map(cell).collect::<Vec<_>>().join(" | ")
            )?;
        }
        Ok(())
    }
}
