//! Advice that has been tried: a flag is named only if the start of the input reads with it.

use super::fault::{Fault, Way, Weight};
use super::source::{AHEAD, Source, is_newline};
use super::text::lexer::{self, Kind, words};
use super::{Column, Format, Options, Reader};
use clap::ValueEnum;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flag {
    Format(Format),
    Column(Column),
    Reduce,
    /// The lowest bit, as an example of any.
    Bit,
    Bipolar,
    EachLine,
}

impl Flag {
    fn apply(&self, options: &Options) -> Options {
        let mut options = options.clone();
        match self {
            Self::Format(format) => {
                options.format = *format;
                options.bit_order.take_if(|_| !matches!(format, Format::Bits | Format::Hex));
            }
            Self::Column(column) => options.column = Some(column.clone()),
            Self::Reduce => options.reduce = true,
            Self::Bit => options.bit = Some(0),
            Self::Bipolar => (options.bipolar, options.reduce) = (true, false),
            Self::EachLine => options.each_line = true,
        }
        options
    }
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(Format::Auto) => f.write_str("leave out --format"),
            Self::Format(format) => {
                let value = format.to_possible_value().unwrap_or_default();
                write!(f, "use --format {}", value.get_name())
            }
            Self::Column(Column::Number(number)) => write!(f, "use --column {number}"),
            Self::Column(Column::Name(name)) if name.contains(' ') => {
                write!(f, "use --column '{name}'")
            }
            Self::Column(Column::Name(name)) => write!(f, "use --column {name}"),
            Self::Reduce => f.write_str("use --reduce"),
            Self::Bit => f.write_str("use --bit 0"),
            Self::Bipolar => f.write_str("use --bipolar"),
            Self::EachLine => f.write_str("use --each-line"),
        }
    }
}

/// The start of the record that is being read.
#[derive(Debug, Default)]
pub struct Sample {
    bytes: Vec<u8>,
    /// Its offset in the input.
    start: u64,
}

impl Sample {
    /// With `--each-line` that is one line, as the next may not have been written yet.
    pub fn take(&mut self, source: &mut Source, options: &Options) -> Result<(), Fault> {
        while options.each_line
            && let token @ (Kind::Newline, _) = lexer::peek(source)?
        {
            lexer::pass(source, token)?;
        }
        self.start = source.offset();
        self.bytes.clear();
        self.bytes.extend_from_slice(match options.format.raw_bytes() {
            Some(_) if options.word && options.period.is_some() => source.some()?,
            _ => source.preview(options.each_line)?,
        });
        Ok(())
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Keeps the ways out that work, and of several columns the first. Reading had come to `offset`.
    pub fn vet(&self, mut fault: Fault, options: &Options, offset: u64) -> Fault {
        // Far into the input, only a flag that reads the earlier part alike can be right.
        let seen = offset <= self.start + self.bytes.len() as u64;
        let mut has_column = false;
        fault.0.ways.retain(|Way { flag, .. }| {
            let is_column = matches!(flag, Flag::Column(_));
            let works = (seen || matches!(flag, Flag::Reduce | Flag::EachLine))
                && !(is_column && has_column)
                && self.reads_with(flag, options);
            has_column |= is_column && works;
            works
        });
        fault
    }

    fn reads_with(&self, flag: &Flag, given: &Options) -> bool {
        let options =
            Options { period: None, skip: 0, max_period: usize::MAX, ..flag.apply(given) };
        // Decimal digits would pass as hexadecimal too.
        let has_letter = || self.bytes.iter().any(|byte| byte.is_ascii_alphabetic());
        if options.conflict().is_some() || *flag == Flag::Format(Format::Hex) && !has_letter() {
            return false;
        }
        let (mut bytes, is_cut) = (&self.bytes[..], self.bytes.len() >= AHEAD);
        if is_cut && options.format.raw_bytes().is_none() {
            let end = bytes.iter().rposition(|&byte| is_newline(byte));
            let end = end.or_else(|| bytes.iter().rposition(|byte| b", ".contains(byte)));
            bytes = &bytes[..end.unwrap_or(bytes.len())];
        }
        let (mut reader, mut len) = (Reader::over(Source::of(bytes), options), 0);
        while let Some(draft) = reader.draft(None) {
            match draft.symbols {
                _ if draft.notes.iter().any(|note| note.0.weight == Weight::Doubt) => return false,
                Ok(symbols) => len += symbols.len(),
                Err(fault) => return is_cut && fault.0.weight == Weight::Unfinished,
            }
        }
        // Any one number would do for a single symbol.
        len > given.width()
    }

    /// Names the cause where it is the kind of text, and not the word at which reading stopped.
    pub fn explain(&self, fault: Fault) -> Fault {
        let line = self.bytes.split(|&byte| is_newline(byte)).next().unwrap_or_default();
        let first: Vec<&[u8]> = words(line).take(3).collect();
        let is_dump = matches!(first[..], [offset, a, b]
            if offset.len() >= 7 && offset.iter().all(|&digit| digit == b'0')
                && (line.get(offset.len()) == Some(&b':') || a.len() == b.len() && a.len() < offset.len() && a.len() > 1));
        if is_dump && !fault.is_fatal() {
            return Fault::new(
                "this is a dump with offsets; give the file that it shows, or make it with xxd -p",
            )
            .on_line(1);
        }
        fault
    }
}
