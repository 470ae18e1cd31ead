//! Finding the sequence in a document.
//!
//! An array of values is a candidate, and so is a long string of symbols. Other members are
//! settings. With `--column`, everything under that key counts, and nothing else.

use super::feed::{Bytes, Feed};
use crate::input::advice::Flag;
use crate::input::fault::{Fault, Place, quote};
use crate::input::number::is_number;
use crate::input::period::Period;
use crate::input::source::{AHEAD, Source};
use crate::input::{Column, Draft, Format, hex, symbol, text};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt;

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
    /// The symbols in `waiting`.
    held: usize,
    /// The line of the first sequence.
    line: Option<u64>,
    fault: Option<Fault>,
    /// The key that is being read, and whether it lies within the one asked for.
    key: String,
    chosen: bool,
    keys: Vec<String>,
    /// The keys that have candidates, and where a second sequence began.
    candidates: Vec<String>,
    second: Option<Place>,
    /// Short strings that could be data too, with their keys.
    weak: Vec<(String, String)>,
    /// Values that stand alone under the key make up one sequence.
    loose: bool,
}

/// What the values of an array have turned out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Items {
    Unknown,
    Symbols,
    Other,
}

impl<'a, 'b> Finder<'a, 'b> {
    pub fn new(first: &'a mut Period<'b>, waiting: &'a mut VecDeque<Draft>) -> Self {
        let chosen = first.options.column.is_none();
        let (later, held, line, fault, key, keys, candidates, second, weak, loose) =
            Default::default();
        Self {
            first,
            later,
            waiting,
            held,
            line,
            fault,
            key,
            chosen,
            keys,
            candidates,
            second,
            weak,
            loose,
        }
    }

    pub fn is_full(&self) -> bool {
        self.first.is_full() && !self.first.options.each_line
    }

    pub fn first_fault(&mut self) -> Option<Fault> {
        self.waiting.clear();
        self.fault.take()
    }

    /// Reads one document.
    pub fn search(&mut self, feed: &RefCell<Feed<'_>>, in_array: bool) -> serde_json::Result<()> {
        let parser = &mut serde_json::Deserializer::from_reader(Bytes(feed));
        Value { finder: self, feed, items: in_array.then_some(&mut Items::Unknown) }
            .deserialize(parser)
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
        match (self.line, self.second, &self.weak[..]) {
            (_, Some(second), _) if self.candidates.len() > 1 => {
                self.waiting.clear();
                let cause = format!(
                    "the keys {} each hold what could be the sequence; keep one",
                    names(&self.candidates)
                );
                Err(choose(second.fault(cause), &self.candidates))
            }
            (_, Some(second), _) if !options.each_line => Err(text::suffix::several(second)),
            (Some(line), _, weak) => {
                for (key, _) in weak {
                    let note = Fault::new(format!(
                        "read the key {}, and passed over {}",
                        names(&self.candidates),
                        quote(key.as_bytes())
                    ));
                    self.first.notes.push(choose(note, std::slice::from_ref(key)));
                }
                self.fault.map_or(Ok(line), Err)
            }
            (None, _, [(_, text)]) => string(text, self.first).map(|()| 1),
            (None, ..) => {
                let cause = if options.column.is_some() {
                    "has that key and data in it"
                } else {
                    "holds a list or a string of symbols"
                };
                let fault = Fault::new(format!(
                    "no data, as no member of the JSON {cause}; its keys are {}",
                    names(&self.keys)
                ));
                Err(choose(fault, &self.keys))
            }
        }
    }

    fn put_by(&mut self) {
        if let Some((line, period, read)) = self.later.take() {
            self.held += period.len();
            self.waiting.push_back(period.into_draft(line, read));
        }
    }

    /// A sequence begins under the current key.
    fn begin(&mut self, place: Place) {
        let options = self.first.options;
        if options.column.is_none() {
            remember(&mut self.candidates, &self.key);
        }
        if self.line.is_none() {
            self.line = Some(place.line);
            return;
        }
        self.second.get_or_insert(place);
        self.put_by();
        if self.held > options.max_period || self.waiting.len() > MOST_WAITING {
            self.waiting.clear();
            self.fault = Some(place.fault("the sequences of this document together pass the period limit; save one a line").fatal());
        } else if options.each_line
            && self.candidates.len() <= 1
            && !self.fault.as_ref().is_some_and(Fault::is_fatal)
        {
            self.later = Some((place.line, Period::new(options, None), Ok(())));
        }
    }

    /// Adds to the current sequence, unless that has failed or will not be answered.
    fn add(&mut self, read: impl FnOnce(&mut Period<'b>) -> Result<(), Fault>) {
        match &mut self.later {
            Some((_, period, outcome @ Ok(()))) => *outcome = read(period),
            None if self.second.is_none() && self.fault.is_none() => {
                self.fault = read(self.first).err();
            }
            _ => {}
        }
    }

    /// A number, a truth value, `null` or a string. `items` is given within an array.
    fn scalar(&mut self, text: &str, quoted: bool, items: Option<&mut Items>, place: Place) {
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
            _ if !self.chosen => {}
            Some(Items::Symbols) if is_one || options.format != Format::Hex => {
                self.add(|period| period.number(word, place));
            }
            Some(items @ Items::Unknown) if is_one && (asked || text != "null") => {
                *items = Items::Symbols;
                self.begin(place);
                self.add(|period| period.number(word, place));
            }
            None if asked && is_one => {
                if !std::mem::replace(&mut self.loose, true) {
                    self.begin(place);
                }
                self.add(|period| period.number(word, place));
            }
            items if asked || quoted && is_run && (word.len() >= LONG || items.is_some()) => {
                self.begin(place);
                self.add(|period| string(text, period).map_err(|fault| fault.moved_to(place)));
            }
            Some(items) => *items = Items::Other,
            None if ["field", "q"].contains(&&*self.key)
                && text.parse().is_ok_and(|q: u32| q != options.field) =>
            {
                self.first.note(format!(
                    "the JSON has {} = {text}, but -q is {}",
                    self.key, options.field
                ));
            }
            None => {
                let is_hex = word.len() >= LONG && word.iter().all(u8::is_ascii_hexdigit);
                if (is_run && quoted && word.len() >= LONG / 2 || is_hex && (quoted || is_run))
                    && self.weak.len() < NAMED
                {
                    self.weak.push((self.key.clone(), text.into()));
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

/// The next value of a document, as `serde` asks for it.
struct Value<'v, 'a, 'b, 'f> {
    finder: &'v mut Finder<'a, 'b>,
    feed: &'v RefCell<Feed<'f>>,
    items: Option<&'v mut Items>,
}

impl Value<'_, '_, '_, '_> {
    fn scalar<E: de::Error>(self, text: Option<&str>, quoted: bool) -> Result<(), E> {
        let feed = &mut *self.feed.borrow_mut();
        let text = text.unwrap_or_else(|| {
            str::from_utf8(&feed.number)
                .ok()
                .filter(|_| feed.number.len() < AHEAD)
                .unwrap_or("a long number")
        });
        let before =
            (self.finder.first.len(), self.finder.later.as_ref().map(|later| later.1.len()));
        self.finder.scalar(text, quoted, self.items, feed.source.place());
        if before
            != (self.finder.first.len(), self.finder.later.as_ref().map(|later| later.1.len()))
        {
            feed.source.saw_symbol();
        }
        if self.finder.is_full() { Err(E::custom("enough has been read")) } else { Ok(()) }
    }

    /// Before an array or an object.
    fn nest(&mut self) {
        if self.items.as_deref() == Some(&Items::Symbols) {
            let place = self.feed.borrow().source.place();
            self.finder.add(|_| {
                Err(place.fault("a bracket stands among the symbols; give one flat list"))
            });
        }
    }
}

impl<'de> DeserializeSeed<'de> for Value<'_, '_, '_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Value<'_, '_, '_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.scalar(Some(if value { "true" } else { "false" }), false)
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.scalar(Some("null"), false)
    }

    fn visit_u64<E: de::Error>(self, _: u64) -> Result<(), E> {
        self.scalar(None, false)
    }

    fn visit_i64<E: de::Error>(self, _: i64) -> Result<(), E> {
        self.scalar(None, false)
    }

    fn visit_f64<E: de::Error>(self, _: f64) -> Result<(), E> {
        self.scalar(None, false)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.scalar(Some(text), true)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut array: A) -> Result<(), A::Error> {
        self.nest();
        let (Self { finder, feed, .. }, mut items) = (self, Items::Unknown);
        while array.next_element_seed(Value { finder, feed, items: Some(&mut items) })?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<(), A::Error> {
        self.nest();
        let Self { finder, feed, .. } = self;
        let (outer, within) = (finder.key.clone(), finder.chosen);
        while let Some(key) = object.next_key::<String>()? {
            let asked = matches!(&finder.first.options.column, Some(Column::Name(name)) if name.eq_ignore_ascii_case(&key));
            remember(&mut finder.keys, &key);
            (finder.key, finder.chosen) = (key, within || asked);
            object.next_value_seed(Value { finder, feed, items: None })?;
        }
        (finder.key, finder.chosen) = (outer, within);
        Ok(())
    }
}
