//! Bytes with their place, and a bounded look ahead. UTF-16 is turned into UTF-8 here.

use super::fault::{Fault, Place};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, Cursor, Read};

/// How far a reader can look ahead, and so the longest title or number.
pub const AHEAD: usize = 1 << 16;
/// Bytes that may pass without a symbol. This ends an endless input of blanks or comments.
const IDLE: u64 = 1 << 26;

const SIGNATURES: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a workbook or zip archive; save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "a workbook; save it as CSV"),
    (b"%PDF", "a PDF; copy the digits into a text file"),
    (b"\x93NUM", "a binary numpy file; save it with numpy.savetxt"),
    (b"\x1f\x8b", "compressed; pipe it through gunzip"),
    (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
];

pub struct Source {
    input: Box<dyn Read + Send>,
    /// The input is text whose encoding has not been looked at yet.
    undecided: bool,
    ended: bool,
    buffer: Box<[u8]>,
    start: usize,
    end: usize,
    /// Bytes that came before the buffer.
    before: u64,
    line: u64,
    /// The offset of the line, plus the bytes in it that are no character of their own.
    line_start: u64,
    last_symbol: u64,
}

pub fn is_newline(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

impl Source {
    pub fn new(input: Box<dyn Read + Send>, text: bool) -> Self {
        let buffer = vec![0; 2 * AHEAD].into();
        Self {
            input,
            undecided: text,
            ended: false,
            buffer,
            start: 0,
            end: 0,
            before: 0,
            line: 1,
            line_start: 0,
            last_symbol: 0,
        }
    }

    fn decide_encoding(&mut self) -> Result<(), Fault> {
        let mut head = Vec::new();
        self.input.by_ref().take(4).read_to_end(&mut head)?;
        if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| head.starts_with(start)) {
            return Err(Fault::new(format!("this file is {what}")).fatal());
        }
        let encoding = match head[..] {
            [0xff, 0xfe, ..] | [1..=255, 0] | [1..=255, 0, 1..=255, 0] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=255] | [0, 1..=255, 0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        if head.starts_with(b"\xef\xbb\xbf") {
            head.drain(..3);
        }
        let whole =
            Cursor::new(head).chain(std::mem::replace(&mut self.input, Box::new(io::empty())));
        self.input = match encoding {
            Some(_) => Box::new(
                DecodeReaderBytesBuilder::new().encoding(encoding).strip_bom(true).build(whole),
            ),
            None => Box::new(whole),
        };
        Ok(())
    }

    /// Reads once more, unless the input has ended or [`AHEAD`] bytes are waiting.
    #[cold]
    pub fn more(&mut self) -> Result<bool, Fault> {
        if std::mem::take(&mut self.undecided) {
            self.decide_encoding()?;
        }
        if self.ended || self.end - self.start >= AHEAD {
            return Ok(false);
        } else if self.offset().saturating_sub(self.last_symbol) > IDLE {
            return Err(self
                .place()
                .fault("no symbol in 64 MiB of input; check that this is the right input")
                .fatal());
        }
        if self.start > AHEAD / 2 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.before, self.end, self.start) = (self.offset(), self.end - self.start, 0);
        }
        let count = loop {
            match self.input.read(&mut self.buffer[self.end..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                count => break count?,
            }
        };
        (self.end, self.ended) = (self.end + count, count == 0);
        Ok(count > 0)
    }

    #[inline]
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Some bytes, or none at the end.
    #[inline]
    pub fn some(&mut self) -> Result<&[u8], Fault> {
        if self.start == self.end {
            self.more()?;
        }
        Ok(self.buffered())
    }

    /// As much as can be seen.
    pub fn ahead(&mut self) -> Result<&[u8], Fault> {
        while self.more()? {}
        Ok(&self.buffered()[..AHEAD.min(self.end - self.start)])
    }

    /// As much of this line as can be seen. Waits for nothing after it.
    pub fn rest_of_line(&mut self) -> Result<&[u8], Fault> {
        let mut len = 0;
        loop {
            len += self.buffered()[len..].iter().take_while(|&&byte| !is_newline(byte)).count();
            if len < self.end - self.start || !self.more()? {
                return Ok(&self.buffered()[..len.min(AHEAD)]);
            }
        }
    }

    /// Passes over ASCII within a line.
    #[inline]
    pub fn advance(&mut self, len: usize) {
        self.start += len;
    }

    /// Passes over any text within a line.
    #[inline]
    pub fn advance_text(&mut self, len: usize) {
        let text = &self.buffered()[..len];
        if !text.is_ascii() {
            self.line_start +=
                str::from_utf8(text).map_or(0, |text| len - text.chars().count()) as u64;
        }
        self.start += len;
    }

    /// Passes over a line end of so many bytes.
    #[inline]
    pub fn next_line(&mut self, len: usize) {
        self.start += len;
        (self.line, self.line_start) = (self.line + 1, self.offset());
    }

    /// Moves to the end of the line, which may be `allowance` bytes longer than idle input may.
    pub fn skip_line(&mut self, allowance: u64) -> Result<(), Fault> {
        self.last_symbol = self.last_symbol.saturating_add(allowance);
        while let len @ 1.. = self.rest_of_line()?.len() {
            self.advance(len);
        }
        if allowance > 0 {
            self.saw_symbol();
        }
        Ok(())
    }

    #[inline]
    pub fn saw_symbol(&mut self) {
        self.last_symbol = self.offset();
    }

    #[inline]
    pub fn offset(&self) -> u64 {
        self.before + self.start as u64
    }

    #[inline]
    pub fn place(&self) -> Place {
        Place { line: self.line, column: self.offset() - self.line_start + 1 }
    }
}
