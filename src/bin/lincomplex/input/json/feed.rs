//! Giving the parser its bytes, and keeping what it drops: the place, and a number's own digits.
//!
//! The parser would round a number, or refuse it if it is huge or NaN. So it gets a 0 for each.

use crate::input::fault::{Fault, quote};
use crate::input::source::{AHEAD, Source};
use serde::de::IgnoredAny;
use std::cell::RefCell;
use std::io::{self, Read};

pub struct Feed<'a> {
    pub source: &'a mut Source,
    /// Why reading failed.
    pub fault: Option<Fault>,
    /// The last number, as it was written.
    pub number: Vec<u8>,
    /// The byte that was read last.
    pub last: u8,
    in_string: bool,
    /// Whether a backslash within a string came last.
    is_escaped: bool,
}

impl<'a> Feed<'a> {
    pub fn new(source: &'a mut Source) -> Self {
        Self {
            source,
            fault: None,
            number: Vec::new(),
            last: b' ',
            in_string: false,
            is_escaped: false,
        }
    }

    #[inline]
    fn next(&mut self) -> Result<Option<u8>, Fault> {
        let Some(&byte) = self.source.some()?.first() else { return Ok(None) };
        if !self.in_string && matches!(byte, b'0'..=b'9' | b'-' | b'N' | b'I') {
            return self.read_number().map(|()| Some(b'0'));
        } else if byte == b'\n' {
            self.source.next_line(1);
        } else {
            self.source.advance(1);
        }
        self.in_string ^= byte == b'"' && !self.is_escaped;
        self.is_escaped = byte == b'\\' && !self.is_escaped;
        self.last = byte;
        Ok(Some(byte))
    }

    fn read_number(&mut self) -> Result<(), Fault> {
        let place = self.source.place();
        self.number.clear();
        loop {
            let text: &[u8] = self.source.some()?;
            let len: usize = text
                .iter()
                .take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte))
                .count();
            let is_whole: bool = len < text.len() || len == 0;
            self.number.extend(text[..len].iter().take(AHEAD - self.number.len()));
            self.source.advance(len);
            if is_whole {
                break;
            }
        }
        self.last = b'0';
        let number: &[u8] = &self.number;
        // Python writes the last three, although JSON has no such numbers.
        if matches!(number, [b'0'..=b'9'] | b"NaN" | b"Infinity" | b"-Infinity")
            || serde_json::from_slice::<IgnoredAny>(number).is_ok()
        {
            return Ok(());
        }
        Err(place.fault(format!(
            "this JSON is damaged near {}: that is no number; mend it",
            quote(number)
        )))
    }
}

/// Gives the parser one byte at a time, so that it takes none past the end of its document.
pub struct Bytes<'a, 'b>(pub &'a RefCell<Feed<'b>>);

impl Read for Bytes<'_, '_> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut feed = self.0.borrow_mut();
        match feed.next() {
            Ok(byte) => Ok(buffer.iter_mut().zip(byte).map(|(to, byte)| *to = byte).count()),
            Err(fault) => {
                feed.fault = Some(fault);
                Err(io::ErrorKind::Other.into())
            }
        }
    }
}
