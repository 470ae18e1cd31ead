//! Showing a document's values to a [`Finder`], as `serde` walks it.

use super::feed::{Bytes, Feed};
use super::finder::{Finder, Items};
use crate::input::source::AHEAD;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use std::cell::RefCell;
use std::{collections::BTreeSet, fmt};

/// Reads one document, which may be an item of an array.
pub fn walk(
    finder: &mut Finder<'_, '_>,
    feed: &RefCell<Feed<'_>>,
    in_array: bool,
) -> serde_json::Result<()> {
    let parser = &mut serde_json::Deserializer::from_reader(Bytes(feed));
    Value { finder, feed, items: in_array.then_some(&mut Items::Unknown) }.deserialize(parser)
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
        let before = self.finder.symbols();
        self.finder.scalar(text, quoted, self.items, feed.source.place());
        if self.finder.symbols() > before {
            feed.source.saw_symbol();
        }
        if self.finder.is_full() { Err(E::custom("enough has been read")) } else { Ok(()) }
    }

    /// Goes one level deeper, as an array or an object begins.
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
        let (outer, mut seen) = (finder.member.clone(), BTreeSet::new());
        while let Some(key) = object.next_key::<String>()? {
            if finder.enter(&outer, &key)
                && seen.len() < AHEAD
                && let Some(key) = seen.replace(key)
            {
                return Err(de::Error::custom(format!("the key {key:?} is repeated")));
            }
            object.next_value_seed(Value { finder, feed, items: None })?;
        }
        finder.member = outer;
        Ok(())
    }
}
