//! The bytes of an input with their line and column, and a bounded look ahead.

use super::fault::{Fault, Place};
use super::text::PlainText;
use std::io::{self, Read};

/// How far a reader can look ahead, and so the longest title or number.
pub const AHEAD: usize = 1 << 16;
/// Bytes that may pass without a symbol. This ends an endless input of blanks or comments.
pub const IDLE: u64 = 1 << 26;

pub struct Source {
    /// It is dropped at its end.
    input: Option<Box<dyn Read + Send>>,
    /// The bytes from `start` to `end` are waiting.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The offsets in the input of the buffer, of the line, and of the latest symbol.
    before: u64,
    line_offset: u64,
    last_symbol: u64,
    line: u64,
}

/// Returns how many bytes at the start pass a test. It looks at whole pieces first, which vectorises.
#[inline]
pub fn run(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    const PIECE: usize = 16;
    let passes = |piece: &&[u8; PIECE]| piece.iter().fold(true, |all, &byte| all & test(byte));
    let len = PIECE * text.as_chunks().0.iter().take_while(passes).count();
    len + text[len..].iter().take_while(|&&byte| test(byte)).count()
}

impl Source {
    pub fn new(input: Box<dyn Read + Send>) -> Self {
        Self { input: Some(input), ..Self::of(Vec::new(), Place { line: 1, column: None }) }
    }

    /// Returns a source for text that is in memory already, and stood at this place.
    pub fn of(buffer: Vec<u8>, Place { line, column }: Place) -> Self {
        let before = column.map_or(0, |column| column - 1);
        let end = buffer.len();
        Self { input: None, buffer, start: 0, end, before, line_offset: 0, last_symbol: 0, line }
    }

    /// Reads all that is left as text.
    pub fn decode(&mut self) {
        let waiting = io::Cursor::new(self.buffered().to_vec());
        let rest = self.input.take().unwrap_or_else(|| Box::new(io::empty()));
        self.input = Some(Box::new(PlainText::new(waiting.chain(rest))));
        self.end = self.start;
    }

    /// Reads once more, and tells whether anything came.
    #[cold]
    pub fn more(&mut self) -> Result<bool, Fault> {
        if self.offset().saturating_sub(self.last_symbol) > IDLE {
            let fault = fault!("no symbol in 64 MiB of input; check that this is the right input");
            return Err(fault.at(self.place()).fatal());
        }
        let Some(input) = &mut self.input else { return Ok(false) };
        if self.buffer.len() - self.end < AHEAD {
            self.buffer.copy_within(self.start..self.end, 0);
            self.before += self.start as u64;
            self.end -= std::mem::take(&mut self.start);
            let lacking = (2 * (self.end + AHEAD)).saturating_sub(self.buffer.len());
            self.buffer.try_reserve_exact(lacking).map_err(|_| fault!("out of memory").fatal())?;
            self.buffer.resize(self.buffer.len() + lacking, 0);
        }
        let count = match input.read(&mut self.buffer[self.end..][..AHEAD]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return self.more(),
            count => count?,
        };
        self.end += count;
        self.input.take_if(|_| count == 0);
        Ok(count > 0)
    }

    #[inline]
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Returns at least so many bytes, unless the input ends before.
    #[inline]
    pub fn at_least(&mut self, len: usize) -> Result<&[u8], Fault> {
        while self.end - self.start < len && self.more()? {}
        Ok(self.buffered())
    }

    /// Returns as much of this line as can be seen.
    pub fn line(&mut self) -> Result<&[u8], Fault> {
        self.line_start(AHEAD)
    }

    /// Returns up to so many bytes of this line. It waits for nothing after the line.
    pub fn line_start(&mut self, most: usize) -> Result<&[u8], Fault> {
        let mut len = 0;
        loop {
            let text = self.buffered();
            len += run(&text[len..most.min(text.len())], |byte| byte != b'\n');
            if len == most || len < text.len() || !self.more()? {
                return Ok(&self.buffered()[..len]);
            }
        }
    }

    /// Returns as much of the input as can be seen, in whole lines if there are several.
    pub fn ahead(&mut self) -> Result<&[u8], Fault> {
        let text = self.at_least(AHEAD)?;
        let Some(text) = text.get(..AHEAD) else { return Ok(text) };
        Ok(&text[..text.iter().rposition(|&byte| byte == b'\n').map_or(AHEAD, |end| end + 1)])
    }

    /// Passes over bytes within a line.
    #[inline]
    pub fn advance(&mut self, len: usize) {
        self.start += len;
    }

    /// Passes over any bytes.
    #[inline]
    pub fn pass(&mut self, len: usize) {
        let text = &self.buffer[self.start..][..len];
        if let lines @ 1.. = text.iter().filter(|&&byte| byte == b'\n').count() {
            self.line += lines as u64;
            self.line_offset = self.offset()
                + text.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at as u64 + 1);
        }
        self.start += len;
    }

    /// Moves to the end of the line.
    pub fn skip_line(&mut self) -> Result<(), Fault> {
        while let len @ 1.. = self.line()?.len() {
            self.advance(len);
        }
        Ok(())
    }

    /// Takes note of a symbol, after which so many bytes more than usual may pass without one.
    #[inline]
    pub fn saw_symbol(&mut self, allowance: u64) {
        self.last_symbol = self.offset().saturating_add(allowance);
    }

    #[inline]
    pub fn offset(&self) -> u64 {
        self.before + self.start as u64
    }

    #[inline]
    pub fn place(&self) -> Place {
        Place { line: self.line, column: Some(self.offset() - self.line_offset + 1) }
    }
}
