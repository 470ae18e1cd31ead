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
//! Each layer imports only from those before it:
//!
//! | layer | modules |
//! |---|---|
//! | what the flags say, and what can be wrong | `options`, `fault` |
//! | bytes | `kinds`, `encoding`, `source` |
//! | tokens | `lexer`, `number`, `sample` |
//! | where a form puts its values, as symbols | `symbol`, `period` |
//! | the forms | `text`, `hex`, `table`, `json`, `raw`, `npy` |
//! | the choice of a form | `form` |
//! | trying the flags that a message proposes | `advice` |

/// Makes a [`Fault`] from a message, as `format!` writes it.
macro_rules! fault {
    ($($message:tt)*) => { $crate::input::Fault::new(format!($($message)*)) };
}

mod advice;
mod encoding;
mod fault;
mod form;
mod hex;
mod json;
mod kinds;
mod lexer;
mod npy;
mod number;
mod options;
mod period;
mod raw;
mod sample;
mod source;
mod symbol;
mod table;
mod text;

pub use fault::Fault;
pub use options::{BitOrder, Column, Format, Options};

use form::Drafts;
use period::{Draft, Drain};
use source::Source;
use std::io::Read;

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
pub struct Reader(Drafts);

impl Reader {
    pub fn new(input: Box<dyn Read + Send>, options: Options) -> Self {
        Self(Drafts::new(Source::new(input, options.format.raw_bytes().is_none()), options))
    }

    /// Tells whether the next record may have to wait for more input.
    pub fn may_wait(&self) -> bool {
        self.0.may_wait()
    }

    /// Reads the next record. With a `drain` , the symbols go there as they are read, however many
    /// they are, and the record has only the last of them.
    pub fn next_into(&mut self, drain: Option<Drain<'_>>) -> Option<Record> {
        let Draft { line, notes, symbols, unknown } = self.0.next(drain)?;
        let Drafts { options, sample, source, records, .. } = &self.0;
        let tried =
            |fault: Fault, offset| advice::keep_working_flags(sample, fault, options, offset);
        let mut notes: Vec<String> =
            notes.into_iter().map(|note| tried(note, 0).to_string()).collect();
        let symbols = symbols.map_err(|fault| {
            let fault: Fault = tried(advice::explain(sample, fault, options), source.offset());
            if options.each_line { fault.on_line(line) } else { fault }
        });
        if options.each_line
            && *records == 1
            && symbols.as_ref().is_ok_and(|all| all.len() == options.symbol_bytes())
            && options.period.is_none()
        {
            notes.push("this sequence has one symbol; if the lines make up one sequence, leave out --each-line or --joint".into());
        }
        Some(Record { line, notes, symbols, unknown })
    }
}

impl Iterator for Reader {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        self.next_into(None)
    }
}
