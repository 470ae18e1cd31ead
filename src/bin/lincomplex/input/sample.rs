//! A copy of the start of a record, on which other ways to read it can be tried.

use super::lexer::{self, Kind};
use super::{fault::Fault, options::Options, source::Source};

/// The start of the record that is being read.
#[derive(Debug, Default)]
pub struct Sample {
    bytes: Vec<u8>,
    /// Its offset in the input.
    start: u64,
}

impl Sample {
    /// Copies the start of the next record. With `--each-line` that is one line, as the next may
    /// not have been written yet.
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

    /// Tells whether the input up to `offset` lies within the sample.
    pub fn reaches(&self, offset: u64) -> bool {
        offset <= self.start + self.bytes.len() as u64
    }
}
