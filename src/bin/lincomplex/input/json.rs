//! Finding the sequences in JSON, which `jiter` parses. Each is then read as a list like any other.
//!
//! An array of values is a candidate, and so is a long string of symbols. Other members are settings. With `--column`,
//! all under that key counts, and nothing else.

use super::code::{self, LONG_RUN};
use super::collector::Collector;
use super::fault::{Fault, Place, quote};
use super::lexer::{self, Kind};
use super::number::is_number;
use super::source::{AHEAD, IDLE, Source};
use super::{Format, Options, list};
use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, Peek};
use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

/// No document is nested deeper.
const DEEPEST: usize = 100;
/// A message names no more keys.
const NAMED: usize = 8;

/// Tells whether what comes next is for this module. An array of plain values or of lists is not.
pub fn starts(source: &mut Source, options: &Options) -> Result<bool, Fault> {
    let Some(&first @ (b'{' | b'[')) = source.at_least(1)?.first() else { return Ok(false) };
    // Under `--each-line` the next line may not have been written yet.
    let text =
        if source.line()?.trim_ascii().len() == 1 { source.ahead()? } else { source.line()? };
    Ok(match (first, text[1..].trim_ascii_start()) {
        (b'{', [b'"', rest @ ..]) => rest
            .iter()
            .position(|&byte| byte == b'"')
            .is_none_or(|end| !matches!(rest[end + 1..].trim_ascii_start(), [b',' | b'}', ..])),
        (b'[', [b'{', ..]) => true,
        (b'[', [b'"', _, second, ..]) => {
            options.each_line
                && *second != b'"'
                && (options.field <= 10 || options.format == Format::Hex)
        }
        _ => false,
    })
}

/// Tells whether a text holds nothing but comments before an object or an array of objects, or before its end.
pub fn may_start(text: &[u8]) -> bool {
    let mut marks = lexer::tokens(text).map(|token| token.1).filter(|mark| mark != b"\n");
    matches!(
        [marks.next(), marks.next()],
        [None, _] | [Some(b"{"), None | Some(b"\"")] | [Some(b"["), None | Some(b"{")]
    )
}

/// A value that may hold symbols.
struct Found {
    /// The key that it stands under. With `--column`, that is the one which matches.
    key: String,
    span: Range<usize>,
    kind: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Sequence,
    /// A short string of digits, which could as well be a date or a version.
    Short,
    /// One value under the key that was asked for. All those make up one sequence.
    Single,
}

/// A walk through one document.
struct Walk<'a> {
    parser: Jiter<'a>,
    options: &'a Options,
    found: Vec<Found>,
    keys: BTreeSet<String>,
    notes: Vec<String>,
    flaw: Option<String>,
}

impl Walk<'_> {
    /// Goes through a value that stands under this key, and perhaps in an array.
    fn value(
        &mut self,
        peek: Peek,
        key: &str,
        is_item: bool,
        depth: usize,
    ) -> Result<(), JiterError> {
        let options = self.options;
        let is_asked = options.key().is_some_and(|name| name.eq_ignore_ascii_case(key));
        let start = self.parser.current_index();
        let kind = if depth > DEEPEST {
            return self.parser.known_skip(peek);
        } else if peek == Peek::Object {
            let (mut seen, mut next) =
                (BTreeSet::new(), self.parser.known_object()?.map(String::from));
            while let Some(member) = next {
                let inner = if is_asked { key } else { &member };
                let (peek, before) = (self.parser.peek()?, self.found.len());
                self.value(peek, inner, false, depth + 1)?;
                if self.found.len() > before && !seen.insert(member.clone()) {
                    self.flaw = Some(format!("the key {member:?} is repeated"));
                }
                self.keys.extend((self.keys.len() < NAMED).then_some(member));
                next = self.parser.next_key()?.map(String::from);
            }
            return Ok(());
        } else if peek == Peek::Array {
            let mut next = self.parser.known_array()?;
            let mut is_list = false;
            while let Some(item) = next {
                is_list = is_list || self.is_single(item);
                if is_list {
                    self.parser.known_skip(item)?;
                } else {
                    self.value(item, key, true, depth + 1)?;
                }
                next = self.parser.array_step()?;
            }
            is_list.then_some(Shape::Sequence)
        } else {
            let is_single = self.is_single(peek) || peek == Peek::Null;
            self.parser.known_skip(peek)?;
            let text = self.parser.slice_to_current(start);
            let is_symbol = |byte: &u8| {
                char::from(*byte).is_digit(if options.format == Format::Hex {
                    16
                } else {
                    options.field.min(10)
                })
            };
            let is_run = peek == Peek::String
                && text.iter().all(|byte| is_symbol(byte) || b"\" ,;?".contains(byte));
            if matches!(key, "field" | "q")
                && peek.is_num()
                && text != options.field.to_string().as_bytes()
                && !is_asked
            {
                self.notes.push(format!(
                    "the JSON has {key} = {}, but -q is {}",
                    String::from_utf8_lossy(text),
                    options.field
                ));
            }
            match text.len().saturating_sub(2) {
                _ if is_asked => Some(if is_single { Shape::Single } else { Shape::Sequence }),
                len if is_run && (len >= LONG_RUN || is_item && len > 1) => Some(Shape::Sequence),
                len => (is_run && len >= LONG_RUN / 2).then_some(Shape::Short),
            }
        };
        if let Some(kind) = kind.filter(|_| is_asked || options.column.is_none()) {
            self.found.push(Found {
                key: key.into(),
                span: start..self.parser.current_index(),
                kind,
            });
        }
        Ok(())
    }

    /// Tells whether the next value is one symbol: a number, a truth value, or a string that holds one number.
    fn is_single(&self, peek: Peek) -> bool {
        let is_one = |text: &[u8]| {
            is_number(text)
                && (self.options.field > 10
                    || !text.iter().all(u8::is_ascii_digit)
                    || text.len() == 1)
        };
        match peek {
            Peek::String => {
                self.options.format != Format::Hex
                    && self.parser.clone().known_bytes().is_ok_and(is_one)
            }
            _ => ![Peek::Array, Peek::Object, Peek::Null].contains(&peek),
        }
    }
}

/// A run of documents: one, one a line, or the items of an array.
#[derive(Default)]
pub struct Documents {
    is_in_array: bool,
    /// The sequences that wait for their turn, each as a text of its own.
    pub waiting: VecDeque<Source>,
    /// The key that the sequences stand under, and those of the first document.
    key: Option<String>,
    keys: BTreeSet<String>,
}

impl Documents {
    /// Reads the next sequence, and tells whether there was one. Without `--each-line` it must be the only one.
    pub fn read(
        &mut self,
        source: &mut Source,
        out: &mut Collector<'_>,
        line: &mut u64,
    ) -> Result<bool, Fault> {
        let options = out.options;
        // The single values of all documents make up one list.
        let mut singles = Vec::new();
        while (self.waiting.is_empty() || !options.each_line)
            && self.move_to_document(source, options)?
        {
            *line = source.place().line;
            self.parse(source, out, &mut singles)?;
            if options.each_line && !singles.is_empty()
                || self.waiting.len() > 1 && !options.each_line
            {
                break;
            } else if singles.len() / 2 > options.max_period.saturating_mul(MOST_BYTES) {
                return Err(too_long());
            }
        }
        if !singles.is_empty() {
            let list = [b"[", &singles[1..], b"]"].concat();
            self.waiting.push_back(Source::of(list, Place { line: *line, column: None }));
        }
        let Some(mut text) = self.waiting.pop_front() else {
            return if self.key.is_some() { Ok(false) } else { Err(self.no_data(options)) };
        };
        if let Some(second) = self.waiting.front().filter(|_| !options.each_line) {
            return Err(code::several_lists().at(second.place()));
        }
        *line = text.place().line;
        list::read(&mut text, out, 0, &mut true).map(|()| true)
    }

    fn no_data(&self, options: &Options) -> Fault {
        let what = if options.column.is_some() { "that key" } else { "a list" };
        let keys: Vec<String> = self.keys.iter().map(|key| quote(key.as_bytes())).collect();
        fault!(
            "no data, as the JSON lacks {what} with symbols; use --column with one of its keys: {}",
            keys.join(", ")
        )
        .fatal()
    }

    /// Moves to the next document, if there is one.
    fn move_to_document(&mut self, source: &mut Source, options: &Options) -> Result<bool, Fault> {
        loop {
            let (token @ (kind, _), place) = (lexer::peek(source)?, source.place());
            match kind {
                Kind::Space | Kind::Newline | Kind::Comment | Kind::Fence | Kind::Separator => {}
                Kind::Close if self.is_in_array => self.is_in_array = false,
                Kind::End if self.is_in_array => {
                    return Err(fault!("the JSON array is never closed, so the data may be cut short; give all of it").at(place).fatal());
                }
                Kind::End => return Ok(false),
                _ if self.is_in_array => return Ok(true),
                _ if !starts(source, options)? && options.each_line => return Ok(false),
                _ if !starts(source, options)? => {
                    return Err(fault!(
                        "{} follows the JSON; put # before a remark",
                        quote(source.line()?)
                    )
                    .at(place));
                }
                _ if source.buffered()[0] == b'[' => self.is_in_array = true,
                _ => return Ok(true),
            }
            lexer::pass(source, token)?;
        }
    }

    /// Goes through the next document, once all of it has come.
    fn parse(
        &mut self,
        source: &mut Source,
        out: &mut Collector<'_>,
        singles: &mut Vec<u8>,
    ) -> Result<(), Fault> {
        let (options, start) = (out.options, source.place());
        let (mut found, len) = loop {
            let text = source.buffered();
            let parser = Jiter::new(text).with_allow_inf_nan();
            let mut walk = Walk {
                parser,
                options,
                found: Vec::new(),
                keys: BTreeSet::new(),
                notes: Vec::new(),
                flaw: None,
            };
            let error =
                match walk.parser.peek().and_then(|peek| walk.value(peek, "", self.is_in_array, 0))
                {
                    Ok(()) => {
                        walk.flaw.map_or(Ok(()), |flaw| {
                            Err(fault!("{flaw}; mend it").at(start).fatal())
                        })?;
                        self.keys.extend(walk.keys.into_iter().take(NAMED - self.keys.len()));
                        out.notes
                            .extend(walk.notes.into_iter().take(usize::from(out.notes.is_empty())));
                        break (walk.found, walk.parser.current_index());
                    }
                    Err(error) => error,
                };
            // A long document is tried again only once twice as much of it has come.
            let len = text.len();
            let is_cut = error.index + 1 >= len;
            if is_cut && len as u64 > IDLE + options.max_period.saturating_mul(MOST_BYTES) as u64 {
                return Err(too_long());
            } else if !is_cut
                || source.at_least(if len < AHEAD { len + 1 } else { 2 * len })?.len() == len
            {
                source.pass(error.index.min(len));
                let cause = match error.error_type {
                    JiterErrorType::JsonError(cause) => cause,
                    JiterErrorType::WrongType { .. } => JsonErrorType::ExpectedSomeValue,
                };
                return Err(fault!("this JSON is damaged: {cause}; mend it")
                    .at(source.place())
                    .fatal());
            }
        };
        self.choose(&mut found, out).map_err(|fault| fault.at(start).fatal())?;
        let origin = source.offset();
        for Found { span, kind, .. } in found {
            source.pass(span.start - (source.offset() - origin) as usize);
            let text = &source.buffered()[..span.len()];
            let out_of_memory =
                |_| fault!("out of memory for the JSON; save the symbols as a plain list").fatal();
            if kind == Shape::Single {
                singles.try_reserve(text.len() + 2).map_err(out_of_memory)?;
                singles.extend([b", ", text].concat());
            } else {
                let mut copy = Vec::new();
                copy.try_reserve_exact(text.len()).map_err(out_of_memory)?;
                copy.extend(text);
                self.waiting.push_back(Source::of(copy, source.place()));
            }
            source.saw_symbol(len as u64);
        }
        source.pass(len - (source.offset() - origin) as usize);
        Ok(())
    }

    /// Keeps what a document has under the one key that counts.
    fn choose(&mut self, found: &mut Vec<Found>, out: &mut Collector<'_>) -> Result<(), Fault> {
        let name = out.options.key();
        let is_better = |one: &Found| name.map_or(one.kind != Shape::Short, |name| one.key == name);
        if found.iter().any(is_better) {
            let passed = found.extract_if(.., |one| !is_better(one)).filter(|_| name.is_none());
            let notes: Vec<String> = passed
                .map(|one| {
                    format!(
                        "passed over {}, which --column could choose",
                        quote(one.key.as_bytes())
                    )
                })
                .collect();
            out.notes.extend(notes.into_iter().take(NAMED.saturating_sub(out.notes.len())));
        }
        let Some(first) = found.first() else {
            return if self.key.is_none() {
                Ok(())
            } else {
                Err(fault!("this record lacks the symbols that those before it have; mend it"))
            };
        };
        let key = self.key.get_or_insert_with(|| first.key.clone());
        match found.iter().find(|other| other.key != *key) {
            Some(other) => Err(fault!(
                "the keys {}, {} each hold what could be the sequence; name one exactly with --column",
                quote(key.as_bytes()),
                quote(other.key.as_bytes())
            )),
            None => Ok(()),
        }
    }
}

/// A symbol takes no more bytes of a document, on average.
const MOST_BYTES: usize = 8;

fn too_long() -> Fault {
    fault!("this JSON is too long for the period limit; raise it with --max-period").fatal()
}
