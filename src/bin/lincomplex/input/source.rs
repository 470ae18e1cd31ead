//! The bytes of an input with their line and column, and a bounded look ahead.

use super::encoding::{self, is_newline};
use super::fault::{Fault, Place};
use std::io::{self, Read};

/// How far a reader can look ahead, and so the longest title or number.
pub const AHEAD: usize = 1 << 16;
/// The size of the buffer is not whole pages. Those would lie 16 bytes off the file's pages at
/// every read, and Zen 3 copies such memory several times more slowly.
const BUFFER: usize = 2 * AHEAD - 64;
/// Bytes that may pass without a symbol. This ends an endless input of blanks or comments.
const IDLE: u64 = 1 << 26;

#[derive(Default)]
pub struct Source {
    /// It is dropped at its end.
    input: Option<Box<dyn Read + Send>>,
    /// The input is text whose encoding has not been looked at yet.
    undecided: bool,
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

/// Returns how many bytes at the start pass a test. It looks at whole pieces first, which
/// vectorises.
#[inline]
pub fn run(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    const PIECE: usize = 16;
    let passes = |piece: &&[u8; PIECE]| piece.iter().fold(true, |all, &byte| all & test(byte));
    let len = PIECE * text.as_chunks().0.iter().take_while(passes).count();
    len + text[len..].iter().take_while(|&&byte| test(byte)).count()
}

impl Source {
    pub fn new(input: Box<dyn Read + Send>, text: bool) -> Self {
        Self {
            input: Some(input),
            undecided: text,
            buffer: vec![0; BUFFER].into(),
            line: 1,
            ..Self::default()
        }
    }

    /// Returns a source for text that is in memory already.
    pub fn of(bytes: &[u8]) -> Self {
        Self { buffer: bytes.into(), end: bytes.len(), line: 1, ..Self::default() }
    }

    /// Reads once more, unless the input has ended or [`AHEAD`] bytes are waiting.
    #[cold]
    pub fn more(&mut self) -> Result<bool, Fault> {
        if std::mem::take(&mut self.undecided) {
            self.input = self.input.take().map(encoding::decoded).transpose()?;
        }
        if self.input.is_none() || self.end - self.start >= AHEAD {
            return Ok(false);
        } else if self.offset().saturating_sub(self.last_symbol) > IDLE {
            let cause: &str = "no symbol in 64 MiB of input; check that this is the right input";
            return Err(self.place().fault(cause).fatal());
        }
        if self.start > AHEAD / 2 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.before, self.end, self.start) = (self.offset(), self.end - self.start, 0);
        }
        let mut read =
            || self.input.as_mut().map_or(Ok(0), |input| input.read(&mut self.buffer[self.end..]));
        let count = loop {
            match read() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                count => break count?,
            }
        };
        self.end += count;
        self.input.take_if(|_| count == 0);
        Ok(count > 0)
    }

    #[inline]
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Returns some bytes, or none at the end.
    #[inline]
    pub fn some(&mut self) -> Result<&[u8], Fault> {
        if self.start == self.end {
            self.more()?;
        }
        Ok(self.buffered())
    }

    /// Returns at least so many bytes, unless the input ends before.
    pub fn at_least(&mut self, len: usize) -> Result<&[u8], Fault> {
        while self.end - self.start < len && self.more()? {}
        Ok(self.buffered())
    }

    /// Tells whether any input is left.
    pub fn is_pending(&mut self) -> Result<bool, Fault> {
        Ok(!self.some()?.is_empty())
    }

    /// Returns as much of the input as can be seen.
    pub fn ahead(&mut self) -> Result<&[u8], Fault> {
        while self.more()? {}
        Ok(&self.buffered()[..AHEAD.min(self.end - self.start)])
    }

    /// Returns as much of the next sequence as can be seen. With `each_line`, that ends with this
    /// line.
    pub fn preview(&mut self, each_line: bool) -> Result<&[u8], Fault> {
        if each_line { self.rest_of_line() } else { self.ahead() }
    }

    /// Returns as much of this line as can be seen. It waits for nothing after the line.
    pub fn rest_of_line(&mut self) -> Result<&[u8], Fault> {
        self.line_up_to(AHEAD)
    }

    /// Returns what can be seen of this line, up to `most` bytes.
    pub fn line_up_to(&mut self, most: usize) -> Result<&[u8], Fault> {
        let mut len = 0;
        loop {
            let text = self.buffered();
            len += run(&text[len..most.min(text.len())], |byte| !is_newline(byte));
            if len == most || len < self.end - self.start || !self.more()? {
                return Ok(&self.buffered()[..len]);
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

    /// Passes over the empty lines that are buffered, if they end in a line feed alone.
    pub fn skip_empty_lines(&mut self) {
        if let lines @ 1.. = run(self.buffered(), |byte| byte == b'\n') {
            self.next_line(lines);
            self.line += lines as u64 - 1;
        }
    }

    /// Moves to the end of the line, which may be `allowance` bytes longer than idle input may.
    pub fn skip_line(&mut self, allowance: u64) -> Result<(), Fault> {
        self.allow(allowance);
        while let len @ 1.. = self.rest_of_line()?.len() {
            self.advance(len);
        }
        if allowance > 0 {
            self.saw_symbol();
        }
        Ok(())
    }

    /// Passes over whole lines, whatever they hold.
    pub fn skip_lines(&mut self, lines: u64) -> Result<(), Fault> {
        for line in 1..=lines {
            self.skip_line(0)?;
            match self.at_least(2)? {
                [] => return Err(fault!("the input ends on line {line}; lower --skip").fatal()),
                [b'\r', b'\n', ..] => self.next_line(2),
                _ => self.next_line(1),
            }
            self.saw_symbol();
        }
        Ok(())
    }

    /// Lets so many bytes more pass without a symbol.
    pub fn allow(&mut self, bytes: u64) {
        self.last_symbol = self.last_symbol.saturating_add(bytes);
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
        Place { line: self.line, column: Some(self.offset() - self.line_start + 1) }
    }
}
