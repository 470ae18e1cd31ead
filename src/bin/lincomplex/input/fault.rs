//! What is wrong with an input, and where.

use super::options::Flag;
use std::{fmt, io};

/// A line and a column, which both count from 1. A column counts characters.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub line: u64,
    pub column: Option<u64>,
}

impl Place {
    /// Returns a fault at this place. `message` gives the cause, and then the way out.
    #[cold]
    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(message).at(self)
    }

    /// Returns the fault for a bracket that opens here and never closes. `whole` names what to give
    /// instead.
    #[cold]
    pub fn unclosed(self, whole: &str) -> Fault {
        let fault =
            fault!("this bracket is never closed, so the data may be cut short; give {whole}");
        fault.at(self).with_severity(Severity::Unfinished)
    }
}

/// A flag that might read the input, and what for.
#[derive(Clone, Debug)]
pub struct Remedy {
    pub flag: Flag,
    pub purpose: &'static str,
}

/// How much a fault or a note means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Plain,
    /// A note that the reading is probably wrong. A flag that leads to one is not advised.
    Doubt,
    /// The input ended too soon, as a sample of it may.
    Unfinished,
    /// Reading cannot go on with the next line.
    Fatal,
}

/// An error, or a note. It is boxed, since every step of reading could return one.
#[derive(Clone, Debug)]
pub struct Fault(pub(super) Box<Details>);

#[derive(Clone, Debug)]
pub(super) struct Details {
    pub place: Option<Place>,
    /// The cause, and after a semicolon a way out that needs no flag.
    pub message: String,
    pub remedies: Vec<Remedy>,
    pub severity: Severity,
}

impl Fault {
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        let (message, severity): (String, Severity) = (message.into(), Severity::Plain);
        Self(Box::new(Details { place: None, message, remedies: Vec::new(), severity }))
    }

    /// Proposes a flag. The user sees it only if the input then reads.
    pub(super) fn or(mut self, flag: Flag, purpose: &'static str) -> Self {
        self.0.remedies.push(Remedy { flag, purpose });
        self
    }

    /// Proposes a flag that is likelier than those before.
    pub(super) fn or_first(mut self, flag: Flag, purpose: &'static str) -> Self {
        self.0.remedies.insert(0, Remedy { flag, purpose });
        self
    }

    pub(super) fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    pub(super) fn fatal(self) -> Self {
        self.with_severity(Severity::Fatal)
    }

    pub(super) fn is_fatal(&self) -> bool {
        self.0.severity == Severity::Fatal
    }

    /// Places a fault that has no place yet.
    pub(super) fn at(mut self, place: Place) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    /// Moves a fault that arose within a string, whose own places mean nothing outside it.
    pub(super) fn moved_to(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    /// Says where the fault is, in an input that has no lines.
    pub(super) fn within(mut self, place: &str) -> Self {
        self.0.message.insert_str(0, &format!("{place}: "));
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
        let Details { place, message, remedies, .. } = &*self.0;
        if let Some(Place { line, column }) = *place {
            write!(f, "line {line}")?;
            column.map_or(Ok(()), |column| write!(f, ", column {column}"))?;
            f.write_str(": ")?;
        }
        f.write_str(message)?;
        for (index, Remedy { flag, purpose }) in remedies.iter().enumerate() {
            let joint = if index > 0 || message.contains("; ") { ", or" } else { ";" };
            write!(f, "{joint} {flag} {purpose}")?;
        }
        Ok(())
    }
}

/// Decodes text as UTF-8 if it is that, and else in the commonest legacy code page.
pub fn decode(text: &[u8]) -> std::borrow::Cow<'_, str> {
    str::from_utf8(text)
        .map_or_else(|_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(text).0, Into::into)
}

/// Quotes a piece of the input, cut short and on one line.
pub fn quote(text: &[u8]) -> String {
    let text = decode(text.trim_ascii());
    let shown: String = text
        .chars()
        .take(40)
        .map(|c| if c.is_whitespace() && c.is_control() { ' ' } else { c })
        .collect();
    format!("'{shown}{}'", if text.chars().nth(40).is_some() { "..." } else { "" })
}
