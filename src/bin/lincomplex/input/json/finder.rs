//! Finding the sequence in a document.
//!
//! An array of values is a candidate, and so is a long string of symbols. Other members are
//! settings. With `--column`, everything under that key counts, and nothing else.

use crate::input::fault::{Fault, Place, quote};
use crate::input::period::{Draft, Period};
use crate::input::text;
use crate::input::{Column, Format, hex, number::is_number, options::Flag, source::Source, symbol};
use std::collections::VecDeque;

/// From this length on, a string of symbols is too long to be a date or a version.
const LONG: usize = 8;
/// Keys that a message names.
const NAMED: usize = 8;
/// Sequences of one document that may wait for their turn.
const MOST_WAITING: usize = 1 << 20;

pub struct Finder<'a, 'b> {
    first: &'a mut Period<'b>,
    /// A later sequence, while it is read.
    later: Option<(u64, Period<'b>, Result<(), Fault>)>,
    waiting: &'a mut VecDeque<Draft>,
    pub member: Member,
    /// The key that is taken for the one that was asked for, from which it may differ in case.
    spelling: Option<String>,
    seen: Seen,
}

/// What the document has shown so far.
#[derive(Default)]
struct Seen {
    /// The symbols in `waiting`.
    held: usize,
    /// The line of the first sequence.
    line: Option<u64>,
    fault: Option<Fault>,
    /// The first keys of the document.
    keys: Vec<String>,
    /// The keys that have candidates, and where a second sequence began.
    candidates: Vec<String>,
    second: Option<Place>,
    /// Short strings that could be data too, with their keys.
    weak: Vec<(String, String)>,
    /// Values that stand alone under the key make up one sequence.
    loose: bool,
}

/// The member of an object that is being read.
#[derive(Clone)]
pub struct Member {
    key: String,
    /// Whether it lies within the key that was asked for, if any was.
    chosen: bool,
}

/// What the values of an array have turned out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Items {
    Unknown,
    Symbols,
    Other,
}

impl<'a, 'b> Finder<'a, 'b> {
    pub fn new(first: &'a mut Period<'b>, waiting: &'a mut VecDeque<Draft>) -> Self {
        let member = Member { key: String::new(), chosen: first.options.column.is_none() };
        Self { first, later: None, waiting, member, spelling: None, seen: Seen::default() }
    }

    /// Tells whether enough has been read. A key that differs in case may yet give way to the exact one.
    pub fn is_full(&self) -> bool {
        let options = self.first.options;
        self.first.is_full() && !options.each_line && self.spelling.as_deref() == options.key()
    }

    /// Returns the symbols of all sequences so far.
    pub fn symbols(&self) -> usize {
        self.first.len() + self.seen.held + self.later.as_ref().map_or(0, |later| later.1.len())
    }

    /// Moves to a member of the object that is the value of `outer`, and tells whether it counts.
    pub fn enter(&mut self, outer: &Member, key: &str) -> bool {
        let name = self.first.options.key().filter(|name| name.eq_ignore_ascii_case(key));
        if name.is_some()
            && !outer.chosen
            && *self.spelling.get_or_insert_with(|| key.into()) != key
        {
            if name == Some(key) && self.first.restart() {
                (self.later, self.spelling, self.seen) = (None, Some(key.into()), Seen::default());
                self.waiting.clear();
            } else if self.spelling.as_deref() != name {
                self.seen.fault =
                    Some(fault!("several keys differ from {key:?} only in case; name one exactly"));
            }
        }
        remember(&mut self.seen.keys, key);
        let chosen: bool = outer.chosen || self.spelling.as_deref() == Some(key);
        self.member = Member { key: key.into(), chosen };
        chosen
    }

    pub fn first_fault(&mut self) -> Option<Fault> {
        self.waiting.clear();
        self.seen.fault.take()
    }

    /// Returns the line of the first sequence.
    pub fn finish(mut self) -> Result<u64, Fault> {
        self.put_by();
        let options = self.first.options;
        let names = |keys: &[String]| {
            keys.iter().map(|key| quote(key.as_bytes())).collect::<Vec<String>>().join(", ")
        };
        let choose = |fault: Fault, keys: &[String]| {
            keys.iter().fold(fault, |fault, key| {
                fault.or(Flag::Column(Column::Name(key.clone())), "for that key")
            })
        };
        let (found, keys): (String, String) =
            (names(&self.seen.candidates), names(&self.seen.keys));
        match (self.seen.line, self.seen.second, &self.seen.weak[..]) {
            (_, Some(second), _) if self.seen.candidates.len() > 1 => {
                self.waiting.clear();
                let fault =
                    fault!("the keys {found} each hold what could be the sequence; keep one");
                Err(choose(fault.at(second), &self.seen.candidates))
            }
            (_, Some(second), _) if !options.each_line => Err(text::suffix::several(second)),
            (Some(line), _, weak) => {
                for (key, _) in weak {
                    let note =
                        fault!("read the key {found}, and passed over {}", quote(key.as_bytes()));
                    self.first.notes.push(choose(note, std::slice::from_ref(key)));
                }
                self.seen.fault.map_or(Ok(line), Err)
            }
            (None, _, [(_, text)]) => string(text, self.first).map(|()| 1),
            (None, ..) => {
                let what: &str = if options.column.is_some() { "that key" } else { "a list" };
                let fault = fault!("no data, as the JSON lacks {what} with symbols; it has {keys}");
                Err(choose(fault, &self.seen.keys))
            }
        }
    }

    fn put_by(&mut self) {
        if let Some((line, period, read)) = self.later.take() {
            self.seen.held += period.len();
            self.waiting.push_back(period.into_draft(line, read));
        }
    }

    /// Begins a sequence under the current key.
    fn begin(&mut self, place: Place) {
        let options = self.first.options;
        if options.column.is_none() {
            remember(&mut self.seen.candidates, &self.member.key);
        }
        if self.seen.line.is_none() {
            self.seen.line = Some(place.line);
            return;
        }
        self.seen.second.get_or_insert(place);
        self.put_by();
        if self.seen.held > options.max_period || self.waiting.len() > MOST_WAITING {
            self.waiting.clear();
            self.seen.fault = Some(place.fault("the sequences of this document together pass the period limit; save one a line").fatal());
        } else if options.each_line
            && self.seen.candidates.len() <= 1
            && !self.seen.fault.as_ref().is_some_and(Fault::is_fatal)
        {
            self.later = Some((place.line, Period::new(options, None), Ok(())));
        }
    }

    /// Adds to the current sequence, unless that has failed or will not be answered.
    pub fn add(&mut self, read: impl FnOnce(&mut Period<'b>) -> Result<(), Fault>) {
        match &mut self.later {
            Some((_, period, outcome @ Ok(()))) => *outcome = read(period),
            None if self.seen.second.is_none() && self.seen.fault.is_none() => {
                self.seen.fault = read(self.first).err();
            }
            _ => {}
        }
    }

    /// Takes a number, a truth value, `null` or a string. `items` is given within an array.
    pub fn scalar(&mut self, text: &str, quoted: bool, items: Option<&mut Items>, place: Place) {
        let (options, word) = (self.first.options, text.as_bytes());
        let asked = options.column.is_some();
        let is_symbol = |byte: u8| {
            if options.format == Format::Hex {
                byte.is_ascii_hexdigit()
            } else {
                byte.is_ascii_digit() && u32::from(byte - b'0') < options.field
            }
        };
        let is_run =
            word.len() > 1 && word.iter().all(|&byte| is_symbol(byte) || b" ,;".contains(&byte));
        let is_one = options.format != Format::Hex
            && (!quoted || is_number(word) && symbol::of_word(word, options).is_ok());
        match items {
            _ if !self.member.chosen => {}
            Some(Items::Symbols) if is_one || options.format != Format::Hex => {
                self.add(|period| period.number(word, place));
            }
            Some(items @ Items::Unknown) if is_one && (asked || text != "null") => {
                *items = Items::Symbols;
                self.begin(place);
                self.add(|period| period.number(word, place));
            }
            None if asked && is_one => {
                if !std::mem::replace(&mut self.seen.loose, true) {
                    self.begin(place);
                }
                self.add(|period| period.number(word, place));
            }
            items if asked || quoted && is_run && (word.len() >= LONG || items.is_some()) => {
                self.begin(place);
                self.add(|period| string(text, period).map_err(|fault| fault.moved_to(place)));
            }
            Some(items) => *items = Items::Other,
            None if ["field", "q"].contains(&&*self.member.key)
                && text.parse().is_ok_and(|q: u32| q != options.field) =>
            {
                let (key, q) = (&self.member.key, options.field);
                self.first.note(format!("the JSON has {key} = {text}, but -q is {q}"));
            }
            None => {
                let is_hex = word.len() >= LONG && word.iter().all(u8::is_ascii_hexdigit);
                if (is_run && quoted && word.len() >= LONG / 2 || is_hex && (quoted || is_run))
                    && self.seen.weak.len() < NAMED
                {
                    self.seen.weak.push((self.member.key.clone(), text.into()));
                }
            }
        }
    }
}

fn remember(keys: &mut Vec<String>, key: &str) {
    if keys.len() < NAMED && !keys.iter().any(|known| known == key) {
        keys.push(key.into());
    }
}

/// Reads the symbols in a string.
fn string(text: &str, period: &mut Period<'_>) -> Result<(), Fault> {
    let source = &mut Source::of(text.as_bytes());
    if period.options.format == Format::Hex {
        return hex::read(source, period).map(drop);
    }
    text::list::read(source, Default::default(), period)
}
