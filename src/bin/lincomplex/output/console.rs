//! Standard error: notes, errors, and a progress bar where it is a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// Writes a line to standard error. If that is closed, the command goes on.
pub fn say(kind: &str, message: impl Display) {
    let _ = io::stderr().write_all(format!("{kind}: {message}\n").as_bytes());
}

/// Returns a file name that cannot disturb a terminal or an XML document.
pub fn printable(name: &str) -> String {
    name.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

#[derive(Clone, Debug)]
pub struct Progress {
    /// When the work began, if standard error is a terminal.
    started: Option<Instant>,
    unit: &'static str,
    bar: Arc<Mutex<Option<ProgressBar>>>,
}

impl Progress {
    pub fn new(unit: &'static str) -> Self {
        Self { started: io::stderr().is_terminal().then(Instant::now), unit, bar: Arc::default() }
    }

    /// Shows a count. `share` is what is done and what there is in all, in any measure, if that is
    /// known.
    pub fn show(&self, count: u64, share: Option<(u64, u64)>) {
        let Ok(mut bar) = self.bar.lock() else { return };
        if self.started.is_none_or(|started| started.elapsed() < PATIENCE) {
            return;
        }
        let bar = bar.get_or_insert_with(|| {
            let template = if share.is_some() {
                "{bar:30} {percent:>3}%  {msg}, {eta} left"
            } else {
                "{spinner} {msg}"
            };
            ProgressBar::no_length().with_style(
                ProgressStyle::with_template(template)
                    .unwrap_or_else(|_| ProgressStyle::default_bar()),
            )
        });
        if let Some((done, total)) = share {
            bar.set_length(total);
            bar.set_position(done);
        }
        bar.set_message(format!("{count} {}", self.unit));
        bar.tick();
    }

    /// Returns a listener for a search, which reports thousands of times a second unless each
    /// report takes long.
    pub fn follower(self) -> impl FnMut(u64, u64) + Send {
        let mut reports = 0u64;
        move |done, total| {
            reports += 1;
            if self.started.is_some() && (reports.is_multiple_of(1024) || total < 1 << 20) {
                self.show(done, Some((done, total)));
            }
        }
    }

    /// Takes the bar off the screen while something is printed.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        match self.bar.lock().ok().and_then(|bar| bar.clone()) {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub fn clear(&self) {
        if let Some(bar) = self.bar.lock().ok().and_then(|mut bar| bar.take()) {
            bar.finish_and_clear();
        }
    }
}
