//! What is wrong with an input, and where.

use std::{fmt, io};

/// Both count from 1. A column counts characters.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

impl Place {
    /// `message` gives the cause, then the way out.
    #[cold]
    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault { place: Some(self), ..Fault::new(message) }
    }
}

#[derive(Clone, Debug)]
pub struct Fault {
    place: Option<Place>,
    message: String,
    /// Reading cannot go on with the next line.
    pub(super) fatal: bool,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self { place: None, message: message.into(), fatal: false }
    }

    pub(super) fn fatal(self) -> Self {
        Self { fatal: true, ..self }
    }

    /// Places a fault that has no place yet.
    pub fn on_line(self, line: u64) -> Self {
        Self { place: self.place.or(Some(Place { line, column: 0 })), ..self }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::new(format!("cannot read it: {error}")).fatal()
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some(Place { line, column: 0 }) => write!(f, "line {line}: ")?,
            Some(Place { line, column }) => write!(f, "line {line}, column {column}: ")?,
            None => {}
        }
        f.write_str(&self.message)
    }
}

/// Text as UTF-8 if it is that, else in the commonest legacy code page.
pub fn decode(text: &[u8]) -> std::borrow::Cow<'_, str> {
    str::from_utf8(text)
        .map_or_else(|_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(text).0, Into::into)
}

/// A piece of the input, short and safe to print.
pub fn quote(text: &[u8]) -> String {
    let text = decode(text.trim_ascii());
    let shown: String =
        text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("'{shown}{}'", if text.chars().nth(40).is_some() { "..." } else { "" })
}
