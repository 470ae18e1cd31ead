//! Cutting a table into rows and cells, by RFC 4180 or at white space.

use crate::input::fault::{Fault, Place, decode};
use crate::input::lexer::{self, Kind};
use crate::input::number::is_number;
use crate::input::source::{AHEAD, Source};
use csv_core::{ReadFieldResult, ReaderBuilder};
use std::ops::Range;

/// The most bytes of a row.
const LONGEST: usize = 16 * AHEAD;
const ENDLESS: &str = "this row does not end; close its quotes, and give a value a row";

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub line: u64,
    /// Whether it starts with `#`. Its cells are then what follows that.
    pub is_comment: bool,
    pub text: Vec<u8>,
    /// A blank line has none.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// Its text, without quotes and spaces around it, and without a remark.
    value: Range<usize>,
    /// All from one delimiter to the next, which in a header may be the name.
    whole: Range<usize>,
    column: Option<u64>,
}

impl Row {
    pub fn cell(&self, index: usize) -> &[u8] {
        self.cells.get(index).map_or(&[], |cell| self.text[cell.value.clone()].trim_ascii())
    }

    pub fn all(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.cells.len()).map(|index| self.cell(index))
    }

    /// Returns a cell with its quotes and its remark.
    pub fn whole(&self, index: usize) -> &[u8] {
        self.text[self.cells[index].whole.clone()].trim_ascii()
    }

    pub fn is_number(&self, index: usize) -> bool {
        is_number(self.cell(index))
    }

    pub fn place(&self, index: usize) -> Place {
        let cell = self.cells.get(index).or(self.cells.last());
        Place { line: self.line, column: cell.and_then(|cell| cell.column) }
    }

    /// Returns the cells that hold just this name, or else those that differ from it only in case.
    pub fn named(&self, name: &str) -> Vec<usize> {
        let with = |is_name: &dyn Fn(&str) -> bool| -> Vec<usize> {
            let names = |at: usize| [self.cell(at), self.whole(at)];
            (0..self.cells.len())
                .filter(|&at| names(at).into_iter().any(|text| is_name(&decode(text))))
                .collect()
        };
        let exact: Vec<usize> = with(&|text| text == name);
        if exact.is_empty() {
            with(&|text| text.to_lowercase() == name.to_lowercase())
        } else {
            exact
        }
    }
}

pub struct Cutter {
    /// Without one, white space keeps the cells apart.
    delimiter: Option<u8>,
    quotes: csv_core::Reader,
}

impl Cutter {
    pub fn new(delimiter: Option<u8>) -> Self {
        let quotes = ReaderBuilder::new().delimiter(delimiter.unwrap_or(b' ')).build();
        Self { delimiter, quotes }
    }

    /// Reads the next row, and tells whether there was one.
    pub fn read(&mut self, source: &mut Source, row: &mut Row) -> Result<bool, Fault> {
        (row.line, row.is_comment) = (source.place().line, false);
        row.text.clear();
        if self.read_plain(source, row) {
            return Ok(true);
        }
        row.cells.clear();
        let (mut cell, mut column): (Option<Range<usize>>, _) = (None, source.place().column);
        let mut after_delimiter: usize = 0;
        while row.text.len() <= LONGEST {
            let token @ (kind, len) = lexer::peek(source)?;
            let (text, start): (&[u8], usize) = (&source.buffered()[..len], row.text.len());
            let is_first: bool = cell.is_none() && row.cells.is_empty();
            // A sentence in a comment may leave a quote open.
            let is_prose = || row.is_comment && row.text.last() != self.delimiter.as_ref();
            let splits: bool =
                self.delimiter.map_or(kind == Kind::Space, |delimiter| text == [delimiter]);
            match kind {
                _ if splits || matches!(kind, Kind::Newline | Kind::End) => {
                    if cell.is_some() || self.delimiter.is_some() && (splits || !is_first) {
                        row.cells.push(Cell {
                            value: cell.take().unwrap_or_default(),
                            whole: after_delimiter..start,
                            column,
                        });
                    }
                    after_delimiter = start + len;
                    if !splits {
                        return lexer::pass(source, token).map(|()| len > 0 || start > 0);
                    }
                    column = source.place().column.map(|column| column + 1);
                }
                Kind::Quote if text == b"\"" && cell.is_none() && !is_prose() => {
                    self.unquote(source, &mut row.text)?;
                    let trimmed = str::from_utf8(&row.text[start..]).map(str::trim_end);
                    cell = Some(start..trimmed.map_or(row.text.len(), |text| start + text.len()));
                    continue;
                }
                Kind::Comment if is_first => row.is_comment = true,
                Kind::Comment | Kind::Fence if is_first || self.is_remark(source, row)? => {
                    row.is_comment |= is_first;
                    if !is_first {
                        row.text.extend_from_slice(source.rest_of_line()?);
                    }
                    lexer::pass(source, token)?;
                    continue;
                }
                Kind::Binary if !row.is_comment => lexer::pass(source, token)?,
                Kind::Space | Kind::Quote => {}
                _ => {
                    column = if cell.is_none() { source.place().column } else { column };
                    cell.get_or_insert(start..start).end = start + len;
                }
            }
            row.text.extend_from_slice(&source.buffered()[..len]);
            source.advance_text(len);
        }
        Err(Fault::new(ENDLESS).on_line(row.line))
    }

    /// Reads a buffered line that has no quotes, remarks or padding, and so needs no tokens.
    fn read_plain(&self, source: &mut Source, row: &mut Row) -> bool {
        let (text, mut start): (&[u8], usize) = (source.buffered(), 0);
        row.cells.clear();
        for (at, &byte) in text.iter().enumerate() {
            let line_end: usize = match byte {
                _ if byte == self.delimiter.unwrap_or(b' ') && at > start => 0,
                b'$'..=b'&' | b'('..=b'_' | b'a'..=b'~' if Some(byte) != self.delimiter => continue,
                b'\n' if at > start => 1,
                b'\r' if at > start && text.get(at + 1) == Some(&b'\n') => 2,
                _ => return false,
            };
            row.cells.push(Cell {
                value: start..at,
                whole: start..at,
                column: Some(start as u64 + 1),
            });
            start = at + 1;
            if line_end > 0 {
                row.text.extend_from_slice(&text[..at]);
                source.next_line(at + line_end);
                return true;
            }
        }
        false
    }

    /// Tells whether the `#` that comes next starts a remark at the end of a row.
    fn is_remark(&self, source: &mut Source, row: &Row) -> Result<bool, Fault> {
        let Some(delimiter) = self.delimiter else { return Ok(true) };
        Ok(row.text.ends_with(b" ") && !source.rest_of_line()?.contains(&delimiter))
    }

    /// Appends what a cell in quotes holds, and stops before its delimiter or line end.
    fn unquote(&mut self, source: &mut Source, text: &mut Vec<u8>) -> Result<(), Fault> {
        let (place, mut piece): (Place, [u8; 64]) = (source.place(), [0; 64]);
        while text.len() <= LONGEST {
            // The end of the input ends a cell as a line end does, and so not within quotes.
            let pending: bool = source.is_pending()?;
            let input: &[u8] = if pending { source.buffered() } else { b"\n" };
            let (result, read, written) = self.quotes.read_field(input, &mut piece);
            let is_whole: bool = matches!(result, ReadFieldResult::Field { .. });
            text.extend_from_slice(&piece[..written]);
            source.advance(if pending { read - usize::from(is_whole) } else { 0 });
            piece[..written]
                .iter()
                .filter(|&&byte| byte == b'\n')
                .for_each(|_| source.next_line(0));
            if is_whole || !pending {
                return is_whole.then_some(()).ok_or_else(|| place.fault(ENDLESS));
            }
        }
        Err(place.fault(ENDLESS))
    }
}
