//! What is wrong with an input, and where.

use std::{fmt, io};

/// A line and a column, which both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: u64,
    pub column: Option<u64>,
}

/// An error. It is boxed, since every step of reading could return one.
#[derive(Clone, Debug)]
pub struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    place: Option<Place>,
    /// The cause, and after a semicolon the way out.
    message: String,
    /// Whether reading cannot go on with the next line.
    is_fatal: bool,
}

impl Fault {
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { place: None, message: message.into(), is_fatal: false }))
    }

    pub(super) fn fatal(mut self) -> Self {
        self.0.is_fatal = true;
        self
    }

    pub(super) fn is_fatal(&self) -> bool {
        self.0.is_fatal
    }

    /// Adds another way out.
    pub(super) fn or(mut self, way_out: &str) -> Self {
        self.0.message += &format!(", or {way_out}");
        self
    }

    /// Places a fault that has no place yet.
    pub(super) fn at(mut self, place: Place) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    /// Places a fault that has no place yet on a whole line.
    pub fn on_line(self, line: u64) -> Self {
        self.at(Place { line, column: None })
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        fault!("cannot read it: {error}").fatal()
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.place {
            Some(Place { line, column: Some(column) }) => {
                write!(f, "line {line}, column {column}: ")?;
            }
            Some(Place { line, column: None }) => write!(f, "line {line}: ")?,
            None => {}
        }
        f.write_str(&self.0.message)
    }
}

/// Quotes a piece of the input, cut short and on one line.
pub fn quote(text: &[u8]) -> String {
    const SHOWN: usize = 40;
    let text = String::from_utf8_lossy(text.trim_ascii()).replace(['\t', '\n'], " ");
    let shown: String = text.chars().take(SHOWN).collect();
    format!("'{shown}{}'", if shown.len() < text.len() { "..." } else { "" })
}

/// Returns what a message adds about a text that the decoder could not read in full.
pub fn encoding_hint(text: &[u8]) -> &'static str {
    let is_damaged = String::from_utf8_lossy(text).contains(char::REPLACEMENT_CHARACTER);
    if is_damaged { ", or save the file as UTF-8, which it is not" } else { "" }
}
