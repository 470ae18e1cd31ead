//! Reading sequences from files as people save them, by the grammar in `docs/input.md`. Nothing here depends on the
//! rest of the command, so that the fuzz target can include it.
//!
//! Only titles, comments and known code are passed over. Whatever else could be data, could change it, or has two
//! readings is a [`Fault`]. Each layer imports only from those before it:
//!
//! | layer | modules |
//! |---|---|
//! | what the flags say, and what can be wrong | `options`, `fault` |
//! | bytes and tokens | `kinds`, `text`, `source`, `lexer` |
//! | values and symbols | `number`, `hex`, `doubts`, `collector` |
//! | a list | `code`, `layout`, `list` |
//! | the other forms | `dump`, `json`, `raw`, `npy`, `titles`, `table` |

/// Makes a [`Fault`] from a message, as `format!` writes it.
macro_rules! fault {
    ($($message:tt)*) => { $crate::input::Fault::new(format!($($message)*)) };
}

mod code;
mod collector;
mod doubts;
mod dump;
mod fault;
mod hex;
mod json;
mod kinds;
mod layout;
mod lexer;
mod list;
mod npy;
mod number;
mod options;
mod raw;
mod source;
mod table;
mod text;
mod titles;

pub use fault::Fault;
pub use options::{BitOrder, Column, Format, Options};

use collector::{Collector, Drain};
use source::Source;
use std::io::Read;
use titles::Start;

/// One sequence, or why there is none.
#[derive(Debug)]
pub struct Record {
    /// The line on which it starts, or its row in a numpy file.
    pub line: u64,
    pub notes: Vec<String>,
    /// The symbols, each of [`Options::symbol_bytes`] bytes.
    pub symbols: Result<Vec<u8>, Fault>,
    /// The positions at which `?` stood. Some may lie past the symbols that were taken.
    pub unknown: Vec<usize>,
}

/// The records of one input: one, or with `each_line` one a line.
pub struct Reader {
    options: Options,
    input: Input,
    records: u64,
    has_ended: bool,
}

/// An input, and what its start has shown.
struct Input {
    source: Source,
    form: Option<Form>,
    /// Whether data has come, whether a list may go on over a line end, and whether the last one ended within its line.
    has_begun: bool,
    wraps: bool,
    is_within_line: bool,
}

enum Form {
    Raw { bytes: usize },
    Numpy(npy::Array),
    Json(json::Documents),
    Text,
}

impl Reader {
    pub fn new(input: Box<dyn Read + Send>, options: Options) -> Self {
        let input = Input {
            source: Source::new(input),
            form: None,
            has_begun: false,
            wraps: false,
            is_within_line: false,
        };
        Self { options, input, records: 0, has_ended: false }
    }

    /// Tells whether the next record may have to wait for more input.
    pub fn may_wait(&self) -> bool {
        let text = self.input.source.buffered();
        match &self.input.form {
            Some(Form::Numpy(_)) => false,
            Some(Form::Json(documents)) => {
                documents.waiting.is_empty() && !text.iter().any(|byte| b"}\"".contains(byte))
            }
            _ => {
                let lines = text
                    .split_inclusive(|&byte| byte == b'\n')
                    .skip(self.input.is_within_line.into());
                !lines
                    .into_iter()
                    .any(|line| line.ends_with(b"\n") && lexer::words(line).next().is_some())
            }
        }
    }

    /// Reads the next record. With a `drain`, the symbols go there as they are read, however many they are, and the
    /// record has none.
    pub fn next_into(&mut self, drain: Option<Drain<'_>>) -> Option<Record> {
        if self.has_ended {
            return None;
        }
        let options = &self.options;
        let (mut out, mut line) =
            (Collector::new(options, drain.map(|drain| drain as Drain<'_>)), 1);
        let found = self.input.read(&mut out, &mut line);
        self.has_ended =
            !options.each_line || found.as_ref().map_or_else(Fault::is_fatal, |found| !found);
        if self.records > 0 && matches!(found, Ok(false)) {
            return None;
        }
        if options.each_line
            && self.records == 0
            && out.len() == 1
            && options.period.is_none()
            && found.is_ok()
        {
            out.notes.push("this sequence has one symbol; if the lines make up one sequence, leave out --each-line or --joint".into());
        }
        self.records += 1;
        let record = out.into_record(line, found.map(drop));
        Some(Record {
            symbols: record
                .symbols
                .map_err(|fault| if options.each_line { fault.on_line(line) } else { fault }),
            ..record
        })
    }
}

impl Iterator for Reader {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        self.next_into(None)
    }
}

impl Input {
    /// Tells from the flags and the first bytes whether the input is text, and passes over what `--skip` names.
    fn open(&mut self, options: &Options) -> Result<Form, Fault> {
        /// No signature of a file is longer.
        const SIGNATURE: usize = 16;
        let source = &mut self.source;
        if source.at_least(1)?.first() == npy::MAGIC.first()
            && source.at_least(npy::MAGIC.len())?.starts_with(npy::MAGIC)
        {
            return npy::Array::open(source, options).map(Form::Numpy);
        } else if let Some(bytes) = options.format.raw_bytes() {
            return Ok(Form::Raw { bytes });
        } else if let Some((what, how)) = kinds::of(source.line_start(SIGNATURE)?) {
            return Err(fault!("this file is {what}; {how}"));
        }
        source.decode();
        for line in 1..=options.skip {
            source.skip_line()?;
            if source.at_least(1)?.is_empty() {
                return Err(fault!("the input ends on line {line}; lower --skip"));
            }
            source.pass(1);
            source.saw_symbol(0);
        }
        Ok(Form::Text)
    }

    /// Reads the next sequence, and tells whether there was one. It sets the `line` on which that starts.
    fn read(&mut self, out: &mut Collector<'_>, line: &mut u64) -> Result<bool, Fault> {
        let options = out.options;
        let source = &mut self.source;
        match &mut self.form {
            None => self.form = Some(self.open(options).map_err(Fault::fatal)?),
            Some(Form::Raw { bytes }) => return raw::read(source, *bytes, out).map(|()| true),
            Some(Form::Numpy(array)) => {
                *line = array.row + 1;
                return array.read(source, out);
            }
            Some(Form::Json(documents)) => match documents.read(source, out, line)? {
                true => return Ok(true),
                false => self.form = Some(Form::Text),
            },
            Some(Form::Text) => {
                if let Some(found) =
                    self.read_text(out, line).inspect_err(|_| self.is_within_line = true)?
                {
                    return Ok(found);
                }
                self.form = Some(Form::Json(json::Documents::default()));
            }
        }
        self.read(out, line)
    }

    /// Does the same for text, or returns `None` where JSON starts.
    fn read_text(
        &mut self,
        out: &mut Collector<'_>,
        line: &mut u64,
    ) -> Result<Option<bool>, Fault> {
        let (options, source) = (out.options, &mut self.source);
        if std::mem::take(&mut self.is_within_line) {
            // The rest of a bad line may be as long as a good one.
            source.saw_symbol(options.max_period.saturating_mul(4) as u64);
            source.skip_line()?;
            source.saw_symbol(0);
        }
        *line = source.place().line;
        if let Some(column) = &options.column
            && !json::may_start(if options.each_line { source.line()? } else { source.ahead()? })
        {
            if options.each_line || matches!(options.format, Format::Hex | Format::Digits) {
                return Err(fault!(
                    "a table is one column of numbers; leave out --each-line and --format"
                )
                .fatal());
            }
            return table::read(source, column, out).map(|()| Some(true));
        }
        let start = titles::pass(source, out, self.has_begun);
        *line = source.place().line;
        self.has_begun = true;
        match start? {
            Start::End => return Ok(Some(false)),
            Start::Json => return Ok(None),
            Start::Dump => dump::read(source, out)?,
            Start::List { depth } => list::read(source, out, depth, &mut self.wraps)?,
        }
        self.is_within_line = out.is_full();
        Ok(Some(true))
    }
}
