//! Cutting a table into rows and cells: CSV in its dialects, or columns set apart by white space.

use crate::input::encoding::is_newline;
use crate::input::fault::{Fault, Place};
use crate::input::lexer::{self, Kind, tokens, words};
use crate::input::number::is_number;
use crate::input::source::{AHEAD, Source};
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub line: u64,
    /// The first blank line since the row before.
    pub blank: Option<u64>,
    pub text: Vec<u8>,
    /// Each cell's text, without quotes and spaces around it, and its column.
    pub cells: Vec<(Range<usize>, u64)>,
}

impl Row {
    pub fn cell(&self, index: usize) -> &[u8] {
        self.cells.get(index).map_or(&[], |(range, _)| &self.text[range.clone()])
    }

    pub fn all(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.cells.len()).map(|index| self.cell(index))
    }

    pub fn is_number(&self, index: usize) -> bool {
        is_number(self.cell(index))
    }

    pub fn place(&self, index: usize) -> Place {
        Place {
            line: self.line,
            column: self.cells.get(index).or(self.cells.last()).map(|cell| cell.1),
        }
    }

    /// Reads the next row that is not blank. False at the end.
    pub fn read(&mut self, source: &mut Source, delimiter: Option<u8>) -> Result<bool, Fault> {
        self.blank = None;
        if self.read_plain(source, delimiter) {
            return Ok(true);
        }
        self.text.clear();
        self.cells.clear();
        let mut had_remark = false;
        let (mut quoted, mut cell, mut column) = (None::<Place>, None::<Range<usize>>, 1);
        loop {
            let token @ (kind, len) = lexer::peek(source)?;
            let (text, place) = (&source.buffered()[..len], source.place());
            let ends_row = quoted.is_none() && matches!(kind, Kind::Newline | Kind::End);
            let splits = quoted.is_none()
                && delimiter.map_or(kind == Kind::Space, |delimiter| text == [delimiter]);
            if self.text.is_empty() {
                self.line = place.line;
            }
            let remark = kind == Kind::Comment
                && quoted.is_none()
                && (delimiter.is_none() || self.text.last().is_none_or(|&byte| byte == b' '));
            if self.text.len() > 16 * AHEAD || kind == Kind::End && !ends_row {
                return Err(quoted
                    .unwrap_or(place)
                    .fault("this row does not end; close its quotes, and give a value a row"));
            } else if text == b"\"" {
                quoted = quoted.xor(Some(place));
            } else if ends_row || splits {
                if cell.is_some() || delimiter.is_some() {
                    self.cells.push((cell.take().unwrap_or_default(), column));
                }
                column = place.column.unwrap_or(0) + 1;
            } else if !matches!(kind, Kind::Space | Kind::Quote | Kind::Fence) && !remark {
                if cell.is_none() {
                    column = place.column.unwrap_or(1);
                }
                cell.get_or_insert(self.text.len()..0).end = self.text.len() + len;
            }
            if kind == Kind::Fence && quoted.is_none()
                || remark
                    && (delimiter.is_none()
                        || self.cells.is_empty() && cell.is_none()
                        || !source.rest_of_line()?.contains(&delimiter.unwrap_or(0)))
            {
                had_remark = true;
                lexer::pass(source, token)?;
                continue;
            }
            self.text.extend_from_slice(&source.buffered()[..len]);
            lexer::pass(
                source,
                (if matches!(kind, Kind::Comment | Kind::Fence) { Kind::Word } else { kind }, len),
            )?;
            if ends_row && self.all().any(|cell| !cell.is_empty())
                || ends_row && self.text.starts_with(b"\"\"") && self.cells.len() <= 1
            {
                return Ok(true);
            } else if kind == Kind::End {
                return Ok(false);
            } else if ends_row {
                let is_blank = !std::mem::take(&mut had_remark);
                self.blank = self.blank.or(is_blank.then_some(self.line));
                self.text.clear();
                self.cells.clear();
                column = 1;
            }
        }
    }

    /// Reads a whole buffered line of ASCII cells, bare or in double quotes, which needs no tokens.
    /// Any other line is left where it is.
    fn read_plain(&mut self, source: &mut Source, delimiter: Option<u8>) -> bool {
        let (text, place): (&[u8], Place) = (source.buffered(), source.place());
        let (mut start, mut is_blank, mut quoted): (usize, bool, bool) = (0, true, false);
        self.cells.clear();
        for (at, &byte) in text.iter().enumerate() {
            let line_end: Option<usize> = match byte {
                b'0'..=b'9' => continue,
                _ if delimiter == Some(byte) && !quoted => None,
                // These may start a comment, another kind of quote, or a block of Markdown.
                b'#' | b'\'' | b'`' => return false,
                b'"' => {
                    quoted = !quoted;
                    continue;
                }
                b'!'..=b'~' => continue,
                b' ' if delimiter.is_some() || quoted => continue,
                _ if quoted => return false,
                b'\n' => Some(1),
                b'\r' if text.get(at + 1) == Some(&b'\n') => Some(2),
                b' ' | b'\t' if delimiter.is_none() => None,
                _ => return false,
            };
            let cell: Range<usize> = unpadded(text, start..at);
            is_blank &= cell.is_empty();
            if !cell.is_empty() || delimiter.is_some() {
                self.cells.push((cell.clone(), cell.start as u64 + 1));
            }
            start = at + 1;
            if let Some(len) = line_end {
                if is_blank || place.column != Some(1) {
                    return false;
                }
                self.line = place.line;
                self.text.clear();
                self.text.extend_from_slice(&text[..at + len]);
                source.advance(at);
                source.next_line(len);
                return true;
            }
        }
        false
    }
}

/// Returns a cell without the spaces and quotes around it. An empty one keeps its start.
fn unpadded(text: &[u8], mut cell: Range<usize>) -> Range<usize> {
    let is_padding = |at: usize| matches!(text[at], b' ' | b'"');
    while !cell.is_empty() && is_padding(cell.end - 1) {
        cell.end -= 1;
    }
    while !cell.is_empty() && is_padding(cell.start) {
        cell.start += 1;
    }
    cell
}

/// Returns the delimiter that most lines have, or `None` for white space.
pub fn delimiter(text: &[u8]) -> Option<u8> {
    let all = || text.split(|&byte| is_newline(byte)).filter(|line| words(line).next().is_some());
    // Rows of data decide, if there are any: a title may hold any mark.
    let has_number = |line: &[u8]| words(line).any(is_number);
    let any_data = all().any(has_number);
    let lines = || all().filter(|line| !any_data || has_number(line));
    let has = |line: &[u8], delimiter: u8| {
        let mut quoted = false;
        tokens(line).any(|token| {
            quoted ^= token.1 == b"\"";
            !quoted && token.1 == [delimiter]
        })
    };
    [b'\t', b';', b','].into_iter().find(|&delimiter| {
        2 * lines().filter(|line| has(line, delimiter)).count() > lines().count()
    })
}
