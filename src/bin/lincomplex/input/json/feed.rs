//! Giving the parser its bytes, and keeping what it drops: the place, and a number's own digits.

use crate::input::fault::Fault;
use crate::input::source::{AHEAD, Source};
use std::cell::RefCell;
use std::io::{self, Read};

pub struct Feed<'a> {
    pub source: &'a mut Source,
    /// Why reading failed.
    pub fault: Option<Fault>,
    /// The last run of characters that a number can have. A float would round it.
    pub number: Vec<u8>,
    /// The byte that was read last.
    pub last: u8,
}

impl<'a> Feed<'a> {
    pub fn new(source: &'a mut Source) -> Self {
        Self { source, fault: None, number: Vec::new(), last: b' ' }
    }

    #[inline]
    fn next(&mut self) -> Result<Option<u8>, Fault> {
        let Some(&byte) = self.source.some()?.first() else { return Ok(None) };
        if byte == b'\n' {
            self.source.next_line(1);
        } else {
            self.source.advance(1);
        }
        let in_number = |byte: u8| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'e' | b'E');
        if in_number(byte) && !in_number(self.last) {
            self.number.clear();
        }
        if in_number(byte) && self.number.len() < AHEAD {
            self.number.push(byte);
        }
        self.last = byte;
        Ok(Some(byte))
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
