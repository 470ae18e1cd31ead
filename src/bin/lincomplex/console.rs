//! Standard error: notes, errors, and a progress bar where it is a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use lincomplex::runtime::Analyzer;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// The time between two drawings of a search's bar.
const REDRAW: Duration = Duration::from_millis(50);

/// Writes a line to standard error. If that is closed, the command goes on.
pub fn say(kind: &str, message: impl Display) {
    let _ =
        io::stderr().write_all(format!("{kind}: {}\n", escaped(&message.to_string())).as_bytes());
}

/// Returns a text with its control characters spelt out, since it may hold whatever a file or a flag did.
pub fn escaped(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() })
        .collect()
}

/// Returns the exit status for whether all went well, or for an error of standard output, which it reports.
pub fn exit_status(outcome: io::Result<bool>) -> u8 {
    match outcome {
        Ok(done) => u8::from(!done),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(error) => {
            say("error", format_args!("cannot write the answer: {error}"));
            1
        }
    }
}

/// Returns the name of an input, in a form that cannot disturb a terminal or an XML document.
pub fn name(path: &Path) -> String {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    if path == Path::new("-") {
        "standard input".into()
    } else {
        path.to_string_lossy().replace(is_unfit, "\u{fffd}")
    }
}

#[derive(Clone, Debug)]
pub struct Progress {
    /// When the work began, if standard error is a terminal.
    started: Option<Instant>,
    unit: &'static str,
    bar: Arc<Mutex<Option<ProgressBar>>>,
    k: Arc<Mutex<Option<usize>>>,
}

impl Progress {
    pub fn new(unit: &'static str) -> Self {
        Self {
            started: io::stderr().is_terminal().then(Instant::now),
            unit,
            bar: Arc::default(),
            k: Arc::default(),
        }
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
        let k: Option<usize> = self.k.lock().ok().and_then(|k| *k);
        bar.set_message(format!(
            "{}{count} {}",
            k.map_or_else(String::new, |k| format!("k = {k}, ")),
            self.unit
        ));
        bar.tick();
    }

    /// Shows how far an analyzer's searches have come, and the k in hand.
    pub fn follow(&self, analyzer: &mut Analyzer) {
        let Some(mut shown) = self.started else { return };
        let (progress, in_hand) = (self.clone(), Arc::clone(&self.k));
        analyzer.on_k(move |k| _ = in_hand.lock().map(|mut in_hand| *in_hand = Some(k)));
        analyzer.on_progress(move |done, total| {
            if shown.elapsed() >= REDRAW {
                progress.show(done, Some((done, total)));
                shown = Instant::now();
            }
        });
    }

    /// Takes the bar off the screen while something is printed.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        match self.bar.lock().ok().and_then(|bar| bar.clone()) {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub fn clear(&self) {
        let _ = self.k.lock().map(|mut k| k.take());
        if let Some(bar) = self.bar.lock().ok().and_then(|mut bar| bar.take()) {
            bar.finish_and_clear();
        }
    }
}
