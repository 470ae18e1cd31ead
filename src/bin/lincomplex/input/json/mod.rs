//! JSON objects, and arrays that hold more than plain values, by `serde_json` and as a stream.
//!
//! A flat array is a list like any other, and `text` reads that faster.

mod feed;
mod finder;
mod visitor;

use super::fault::{Fault, Severity, quote};
use super::lexer::{self, Kind, words};
use super::period::{Draft, Period};
use super::{Options, source::Source};
use feed::{Bytes, Feed};
use finder::Finder;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Deserializer;
use std::cell::RefCell;
use std::collections::VecDeque;

/// A run of documents: one, one a line, or with `--each-line` the items of an array.
#[derive(Debug, Default)]
pub struct Documents {
    pub in_array: bool,
}

/// Tells whether what comes next is for this module. Anything that only looks like JSON is not.
pub fn starts(source: &mut Source, options: &Options) -> Result<bool, Fault> {
    if !matches!(source.some()?.first(), Some(b'{' | b'[')) {
        return Ok(false);
    }
    let is_open = source.line_up_to(AN_INDENT)?.trim_ascii().len() == 1;
    let text = source.preview(options.each_line && !is_open)?;
    let inside = text[1..].trim_ascii_start();
    let is_nested = match (text[0], inside) {
        // No table starts so, and so any damage is reported as such.
        (b'{', [b'"' | b'\'', ..]) | (b'[', [b'{', ..]) if options.key().is_some() => {
            return Ok(true);
        }
        (b'{', [b'"', ..]) | (b'[', [b'{', ..]) => true,
        // Line by line, an indented array would fall apart. Rows of plain values would not.
        (b'[', [first, ..]) if options.each_line && is_open => {
            *first == b'['
                || lexer::lines(inside).next().is_some_and(|line| words(line).count() == 1)
        }
        (b'[', [b'[', ..]) => options.each_line && text.contains(&b','),
        _ => false,
    };
    Ok(is_nested && is_json(text))
}

/// Tells whether a text starts with a document, which may be cut short.
fn is_json(text: &[u8]) -> bool {
    let is_fine = |parsed: serde_json::Result<IgnoredAny>| {
        parsed.map_or_else(|error| error.is_eof(), |_| true)
    };
    // The second way is slower, and also takes NaN.
    is_fine(IgnoredAny::deserialize(&mut Deserializer::from_slice(text))) || {
        let mut source = Source::of(text);
        let feed = RefCell::new(Feed::new(&mut source));
        is_fine(IgnoredAny::deserialize(&mut Deserializer::from_reader(Bytes(&feed))))
    }
}

/// Bytes that are enough to see that a bracket stands alone on its line.
const AN_INDENT: usize = 80;

impl Documents {
    /// Reads the next sequence into `period`, and any others of its document into `waiting`. Returns
    /// its line, or `None` where the documents end.
    pub fn read(
        &mut self,
        source: &mut Source,
        period: &mut Period<'_>,
        waiting: &mut VecDeque<Draft>,
    ) -> Result<Option<u64>, Fault> {
        let options = period.options;
        let (mut finder, mut documents) = (Finder::new(period, waiting), 0);
        let most = if options.each_line { 1 } else { u64::MAX };
        while documents < most && !finder.is_full() && self.advance(source, options, documents)? {
            documents += 1;
            if documents == 1 {
                // No symbol is seen before the parser has a string whole.
                source.allow(options.max_period as u64);
            }
            let feed = RefCell::new(Feed::new(source));
            let parsed = visitor::walk(&mut finder, &feed, self.in_array);
            let Feed { source, fault, last, .. } = feed.into_inner();
            if let Some(error) = parsed.err().filter(|_| !finder.is_full()) {
                let cause = error.to_string();
                let cause = cause.split(" at line ").next().unwrap_or_default();
                let near: String = quote(&[&[last], source.line_up_to(12)?].concat());
                let cause = format!("this JSON is damaged near {near}: {cause}; mend it");
                let broken: Fault = source.place().fault(cause);
                self.in_array = false;
                return Err(match finder.first_fault().or(fault) {
                    None if error.is_eof() => broken.with_severity(Severity::Unfinished),
                    // Where the next document starts is unknown.
                    fault => fault.unwrap_or(broken).fatal(),
                });
            }
        }
        if documents == 0 { Ok(None) } else { finder.finish().map(Some) }
    }

    /// Moves to the next document, if there is one. So many were read for this record.
    fn advance(
        &mut self,
        source: &mut Source,
        options: &Options,
        documents: u64,
    ) -> Result<bool, Fault> {
        loop {
            let (token @ (kind, len), place) = (lexer::peek(source)?, source.place());
            match kind {
                Kind::Space | Kind::Newline | Kind::Comment | Kind::Fence | Kind::Separator => {
                    lexer::pass(source, token)?;
                }
                Kind::Close if std::mem::take(&mut self.in_array) => source.advance(len),
                Kind::End if std::mem::take(&mut self.in_array) => {
                    return Err(place.fault("the JSON array is never closed, so the data may be cut short; give all of it"));
                }
                Kind::End => return Ok(false),
                _ if self.in_array => return Ok(true),
                _ if options.each_line => {
                    if !starts(source, options)? {
                        return Ok(false);
                    }
                    // Each list, object or string in an array is read as it comes.
                    let text = source.buffered();
                    let is_item = |item: &[u8]| {
                        matches!(item, [b'[' | b'{', ..] | [b'"', _, b'0'..=b'9', ..])
                    };
                    self.in_array = text[0] == b'[' && is_item(text[1..].trim_ascii_start());
                    source.advance(usize::from(self.in_array));
                    if !self.in_array {
                        return Ok(true);
                    }
                }
                _ if documents == 0 || source.buffered()[0] == b'{' => return Ok(true),
                _ => {
                    let rest = quote(source.rest_of_line()?);
                    return Err(fault!("{rest} follows the JSON; put # before a remark").at(place));
                }
            }
        }
    }
}
