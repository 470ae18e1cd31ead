//! The one place that picks the form of an input: numpy, raw bytes, JSON, hexadecimal, a table or a
//! list. It then has that form's module read record after record.

use super::lexer::{self, Kind};
use super::options::{Format, Options};
use super::period::{Draft, Drain, Period};
use super::text::{Next, Preamble, list};
use super::{fault::Fault, hex, json, npy, raw, sample::Sample, source::Source, table};
use std::collections::VecDeque;

/// The form of input, once its start has shown that.
enum Form {
    Undecided,
    Numpy(npy::Array),
    Raw,
    Json(json::Documents),
    Text,
}

/// The records of one input: one, or with `each_line` one a line.
pub struct Drafts {
    pub source: Source,
    pub options: Options,
    form: Form,
    preamble: Preamble,
    pub sample: Sample,
    /// The further records of a JSON document that held several.
    waiting: VecDeque<Draft>,
    pub records: u64,
    /// The last record failed within a line, whose rest must be passed over.
    broken: bool,
    done: bool,
}

impl Drafts {
    pub fn new(source: Source, options: Options) -> Self {
        let (preamble, sample, waiting, records, broken, done) = Default::default();
        let form: Form = Form::Undecided;
        Self { source, options, form, preamble, sample, waiting, records, broken, done }
    }

    /// Tells whether the next record may have to wait for more input.
    pub fn may_wait(&self) -> bool {
        if !self.waiting.is_empty() || matches!(self.form, Form::Numpy(_)) {
            return false;
        } else if matches!(&self.form, Form::Json(documents) if documents.in_array) {
            // The items may all stand on one line.
            return !self.source.buffered().iter().any(|byte| b"]}\"".contains(byte));
        }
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
        let (source, options) = (&mut self.source, period.options);
        if let Form::Undecided = self.form {
            if !options.each_line {
                self.sample.take(source, options)?;
            }
            self.form = match npy::Array::open(source, options).map_err(Fault::fatal)? {
                Some(array) => Form::Numpy(array),
                None if options.format.raw_bytes().is_some() => Form::Raw,
                None => source.skip_lines(options.skip).map(|()| Form::Text)?,
            };
        }
        if let Form::Text = self.form {
            if std::mem::take(&mut self.broken) {
                source.skip_line((options.max_period as u64).saturating_mul(4))?;
            }
            if options.each_line || options.skip > 0 {
                self.sample.take(source, options)?;
            }
        }
        loop {
            match &mut self.form {
                Form::Numpy(array) => return array.read(source, period),
                Form::Raw => {
                    return raw::read(source, self.sample.bytes(), period).map(|()| Some(1));
                }
                Form::Json(documents) => match documents.read(source, period, &mut self.waiting)? {
                    None if options.each_line && source.is_pending()? => self.form = Form::Text,
                    line => return Ok(line),
                },
                _ if options.format == Format::Hex || options.column.is_some() => {
                    // A row of a table may start with an empty cell.
                    while let token @ (Kind::Newline | Kind::Fence, _) = lexer::peek(source)? {
                        lexer::pass(source, token)?;
                    }
                    if !json::starts(source, options)? {
                        return hex_or_table(source, period);
                    }
                    self.form = Form::Json(json::Documents::default());
                }
                _ => match self.preamble.skip(source, period, json::starts)? {
                    Next::End => return Ok(None),
                    Next::OtherForm => self.form = Form::Json(json::Documents::default()),
                    Next::List(start) => {
                        let line: u64 = source.place().line;
                        return list::read(source, start, period).map(|()| Some(line));
                    }
                },
            }
        }
    }

    /// Reads the next record. With a `drain`, its symbols go there as they are read.
    pub fn next(&mut self, drain: Option<Drain<'_>>) -> Option<Draft> {
        if self.done || !self.waiting.is_empty() {
            return self.waiting.pop_front();
        }
        let options = self.options.clone();
        let mut period = Period::new(&options, drain.map(|drain| drain as Drain<'_>));
        let found = self.read(&mut period);
        let line = match (&found, &self.form) {
            (Ok(Some(line)), _) => *line,
            (_, Form::Numpy(array)) => array.row(),
            _ => self.source.place().line,
        };
        self.broken = found.is_err() || period.is_full();
        self.done = !options.each_line
            || found.as_ref().map_or_else(|fault| fault.is_fatal(), Option::is_none);
        let draft = match found {
            Ok(None) if self.records > 0 => return None,
            found => period.into_draft(line, found.map(drop)),
        };
        self.records += 1;
        Some(draft)
    }
}

fn hex_or_table(source: &mut Source, period: &mut Period<'_>) -> Result<Option<u64>, Fault> {
    let Some(column) = &period.options.column else { return hex::read(source, period) };
    if !source.is_pending()? {
        return Ok(None);
    } else if period.options.each_line
        || matches!(period.options.format, Format::Hex | Format::Digits)
    {
        let fault = fault!("a table is one column of numbers; leave out --each-line and --format");
        return Err(fault.at(source.place()).fatal());
    }
    table::read(source, column, period)
}
