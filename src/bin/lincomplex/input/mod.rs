//! Reading sequences from files as people save them. Nothing here depends on the rest of the
//! command, so that the fuzz target can include it.
//!
//! `source` decodes and `lexer` cuts tokens. Then `preamble` finds where the data starts, `survey`
//! looks for signs of a table, and `list` reads on; `table` and `raw` stand in for those three.

mod fault;
mod groups;
mod lexer;
mod list;
mod number;
mod period;
mod preamble;
mod raw;
mod row;
mod source;
mod suffix;
mod survey;
mod table;

pub use fault::Fault;

use period::{Drain, Period};
use preamble::Preamble;
use source::Source;
use std::io::Read;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Text: digits or numbers, told apart by their layout
    Auto,
    /// Text: a symbol a digit, however they are grouped
    Digits,
    /// Text: a symbol a number, however they are laid out
    Numbers,
    /// Raw bytes: eight symbols each, most significant bit first
    Bits,
    /// Hexadecimal text: four bits a digit, or over GF(16) and GF(256) whole symbols
    Hex,
    /// Raw bytes: a symbol each
    Bytes,
}

#[derive(Clone, Debug)]
pub enum Column {
    /// From 1.
    Number(usize),
    Name(String),
}

#[derive(Clone, Debug)]
pub struct Options {
    /// A prime, or a prime power up to 256.
    pub field: u32,
    pub format: Format,
    pub column: Option<Column>,
    /// How many symbols to take.
    pub period: Option<usize>,
    /// Whether they are a finite word, so that what follows them does not matter.
    pub word: bool,
    pub max_period: usize,
    pub reduce: bool,
    pub each_line: bool,
}

impl Options {
    pub fn characteristic(&self) -> u32 {
        // A field that is not prime has at most 256 elements.
        (2..=16).find(|&r| self.field.is_multiple_of(r)).unwrap_or(self.field)
    }

    /// Bytes that a symbol takes in a record, least significant first.
    pub fn width(&self) -> usize {
        if self.field > 256 { 4 } else { 1 }
    }

    /// Why these options do not go together, if they do not.
    pub fn conflict(&self) -> Option<&'static str> {
        let raw = matches!(self.format, Format::Bits | Format::Bytes);
        [
            (raw && self.each_line, "--each-line needs text, and raw bytes have no lines"),
            (
                self.column.is_some() && self.each_line,
                "--column reads one sequence, so it cannot go with --each-line",
            ),
            (
                self.column.is_some() && !matches!(self.format, Format::Auto | Format::Numbers),
                "--column reads numbers, so it cannot go with this --format",
            ),
            (
                self.format == Format::Bits && self.field != 2,
                "--format bits needs -q 2; for a symbol a byte use --format bytes",
            ),
            (
                self.format == Format::Hex && ![2, 16, 256].contains(&self.field),
                "--format hex needs -q 2, 16 or 256",
            ),
            (
                self.reduce && self.characteristic() != self.field,
                "--reduce needs a prime field, since integers do not reduce into any other",
            ),
        ]
        .into_iter()
        .find_map(|(found, why)| found.then_some(why))
    }
}

/// One sequence, or why there is none.
#[derive(Debug)]
pub struct Record {
    /// The line on which it starts.
    pub line: u64,
    pub notes: Vec<String>,
    /// See [`Options::width`].
    pub symbols: Result<Vec<u8>, Fault>,
}

/// The records of one input: one, or with `each_line` one a line.
pub struct Reader {
    source: Source,
    options: Options,
    preamble: Preamble,
    records: u64,
    /// The last record failed within a line, whose rest must be passed over.
    broken: bool,
    done: bool,
}

impl Reader {
    pub fn new(input: Box<dyn Read + Send>, options: Options) -> Self {
        let source = Source::new(input, !matches!(options.format, Format::Bits | Format::Bytes));
        Self {
            source,
            options,
            preamble: Preamble::default(),
            records: 0,
            broken: false,
            done: false,
        }
    }

    /// Whether the next record may have to wait for more input.
    pub fn may_wait(&self) -> bool {
        let lines = self.source.buffered().split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
        let mut whole = lines
            .skip(self.broken.into())
            .filter(|line| matches!(line.last(), Some(b'\n' | b'\r')));
        !whole.any(|line| {
            line.iter()
                .find(|byte| byte.is_ascii_alphanumeric() || **byte == b'#')
                .is_some_and(|&byte| byte != b'#')
        })
    }

    /// Returns the line on which the data starts, or `None` if no more comes.
    fn read(&mut self, period: &mut Period<'_>) -> Result<Option<u64>, Fault> {
        let source = &mut self.source;
        if std::mem::take(&mut self.broken) {
            source.skip_line((period.options.max_period as u64).saturating_mul(4))?;
        }
        match (period.options.format, &period.options.column) {
            (Format::Bits | Format::Bytes, _) => raw::binary(source, period).map(|()| Some(1)),
            (Format::Hex, _) => raw::hex(source, period),
            (_, Some(column)) => table::read(source, column, period),
            (_, None) => {
                let Some(start) = self.preamble.skip(source, period)? else { return Ok(None) };
                let line = source.place().line;
                list::read(source, start, period).map(|()| Some(line))
            }
        }
    }
}

impl Iterator for Reader {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        self.next_into(None)
    }
}

impl Reader {
    /// With a `drain`, the symbols go there as they are read, however many they are, and the record
    /// has only the last of them.
    pub fn next_into(&mut self, drain: Option<Drain<'_>>) -> Option<Record> {
        if self.done {
            return None;
        }
        let options = self.options.clone();
        let mut period = Period::new(&options, drain.map(|drain| drain as Drain<'_>));
        let found = self.read(&mut period);
        let line = match &found {
            Ok(Some(line)) => *line,
            _ => self.source.place().line,
        };
        self.broken = found.is_err() || period.is_full();
        self.done =
            !options.each_line || found.as_ref().map_or_else(|fault| fault.fatal, Option::is_none);
        let symbols = match found {
            Ok(None) if self.records > 0 => return None,
            found => found.and_then(|_| period.finish()),
        };
        let symbols =
            symbols.map_err(|fault| if options.each_line { fault.on_line(line) } else { fault });
        self.records += 1;
        Some(Record { line, notes: period.notes, symbols })
    }
}
