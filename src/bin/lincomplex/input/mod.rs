//! Reading sequences from files as people save them. Nothing here depends on the rest of the
//! command, so that the fuzz target can include it.
//!
//! Every byte is accounted for, by three rules:
//!
//! 1. Only titles, comments and known wrappers are passed over. What else could be data, or could
//!    change it, is a [`Fault`].
//! 2. Where there are two readings, a note gives the other.
//! 3. A flag is advised only once `advice` has read the input with it.
//!
//! `source` gives bytes to one of `npy`, `raw`, `json`, `table`, `hex` and `text`. They hand values
//! to a `period`, which turns them into symbols by the rules of `symbol`.

mod advice;
mod encoding;
mod fault;
mod hex;
mod json;
mod kinds;
mod npy;
mod number;
mod options;
mod period;
mod raw;
mod source;
mod symbol;
mod table;
mod text;

pub use fault::Fault;
pub use options::{BitOrder, Column, Format, Options};

use advice::Sample;
use period::{Drain, Period};
use source::Source;
use std::collections::VecDeque;
use std::io::Read;
use text::Preamble;

/// One sequence, or why there is none.
#[derive(Debug)]
pub struct Record {
    /// The line on which it starts, or its row in a numpy file.
    pub line: u64,
    pub notes: Vec<String>,
    /// See [`Options::width`].
    pub symbols: Result<Vec<u8>, Fault>,
}

/// A record whose advice has not been tried yet.
struct Draft {
    line: u64,
    notes: Vec<Fault>,
    symbols: Result<Vec<u8>, Fault>,
}

/// The kind of input, once its start has shown that.
enum Kind {
    Undecided,
    Numpy(npy::Array),
    Raw,
    Json(json::Documents),
    Text,
}

/// The records of one input: one, or with `each_line` one a line.
pub struct Reader {
    source: Source,
    options: Options,
    kind: Kind,
    preamble: Preamble,
    sample: Sample,
    /// The further records of a JSON document that held several.
    waiting: VecDeque<Draft>,
    records: u64,
    /// The last record failed within a line, whose rest must be passed over.
    broken: bool,
    done: bool,
}

impl Reader {
    pub fn new(input: Box<dyn Read + Send>, options: Options) -> Self {
        Self::over(Source::new(input, options.format.raw_bytes().is_none()), options)
    }

    fn over(source: Source, options: Options) -> Self {
        let (kind, (preamble, sample, waiting)) = (Kind::Undecided, Default::default());
        Self {
            source,
            options,
            kind,
            preamble,
            sample,
            waiting,
            records: 0,
            broken: false,
            done: false,
        }
    }

    /// Whether the next record may have to wait for more input.
    pub fn may_wait(&self) -> bool {
        if !self.waiting.is_empty() || matches!(self.kind, Kind::Numpy(_)) {
            return false;
        } else if matches!(&self.kind, Kind::Json(documents) if documents.in_array) {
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
        if let Kind::Undecided = self.kind {
            if !options.each_line {
                self.sample.take(source, options)?;
            }
            self.kind = match npy::Array::open(source, options).map_err(Fault::fatal)? {
                Some(array) => Kind::Numpy(array),
                None if options.format.raw_bytes().is_some() => Kind::Raw,
                None => source.skip_lines(options.skip).map(|()| Kind::Text)?,
            };
        }
        if let Kind::Text = self.kind {
            if std::mem::take(&mut self.broken) {
                source.skip_line((options.max_period as u64).saturating_mul(4))?;
            }
            if options.each_line || options.skip > 0 {
                self.sample.take(source, options)?;
            }
        }
        loop {
            let start = match &mut self.kind {
                Kind::Numpy(array) => return array.read(source, period),
                Kind::Raw => {
                    return raw::read(source, self.sample.bytes(), period).map(|()| Some(1));
                }
                Kind::Json(documents) => match documents.read(source, period, &mut self.waiting)? {
                    None if options.each_line && source.is_pending()? => {
                        self.kind = Kind::Text;
                        continue;
                    }
                    line => return Ok(line),
                },
                Kind::Undecided | Kind::Text => text::read(source, &mut self.preamble, period)?,
            };
            match start {
                text::Found::Data(line) => return Ok(line),
                text::Found::Json => self.kind = Kind::Json(json::Documents::default()),
            }
        }
    }

    fn draft(&mut self, drain: Option<Drain<'_>>) -> Option<Draft> {
        if self.done || !self.waiting.is_empty() {
            return self.waiting.pop_front();
        }
        let options = self.options.clone();
        let mut period = Period::new(&options, drain.map(|drain| drain as Drain<'_>));
        let found = self.read(&mut period);
        let line = match (&found, &self.kind) {
            (Ok(Some(line)), _) => *line,
            (_, Kind::Numpy(array)) => array.row(),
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

    /// With a `drain`, the symbols go there as they are read, however many they are, and the record
    /// has only the last of them.
    pub fn next_into(&mut self, drain: Option<Drain<'_>>) -> Option<Record> {
        let Draft { line, notes, symbols } = self.draft(drain)?;
        let (options, sample) = (&self.options, &self.sample);
        let mut notes: Vec<String> =
            notes.into_iter().map(|note| sample.vet(note, options, 0).to_string()).collect();
        let symbols = symbols.map_err(|fault| {
            let fault = sample.vet(sample.explain(fault), options, self.source.offset());
            if options.each_line { fault.on_line(line) } else { fault }
        });
        if options.each_line
            && self.records == 1
            && symbols.as_ref().is_ok_and(|all| all.len() == options.width())
            && options.period.is_none()
        {
            notes.push("this sequence has one symbol; if the lines make up one sequence, leave out --each-line".into());
        }
        Some(Record { line, notes, symbols })
    }
}

impl Iterator for Reader {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        self.next_into(None)
    }
}
