//! A value in the call of its type: `np.int64(1)`, `GF(3)(2)`, `K(1)`, `Mod(1, 3)` or `K!1`.

use super::names::{self, Name};
use crate::input::Options;
use crate::input::fault::{Fault, quote};
use crate::input::lexer::{Kind, token};
use crate::input::number::{Number, is_number};
use std::ops::Range;

/// No element is longer.
pub const LONGEST: usize = 128;

pub struct Element {
    pub len: usize,
    pub value: Range<usize>,
    /// Whether it could be nothing else. `GF(3)` or `F(1)` may as well be a title.
    pub is_plain: bool,
    /// The size of its field, where it gives one.
    order: Option<u32>,
    /// Whether the call reduces an integer, so that it cannot name every element of GF(p^m).
    reduces: bool,
}

/// A place in a line, with spaces passed over.
struct Cursor<'a>(&'a [u8], usize);

impl<'a> Cursor<'a> {
    fn next(&mut self) -> (Kind, &'a [u8]) {
        loop {
            let (kind, len) = token(&self.0[self.1..]);
            self.1 += len;
            if kind != Kind::Space {
                return (kind, &self.0[self.1 - len..self.1]);
            }
        }
    }

    /// Returns the words up to the next closing bracket, each with its range, if one opens right
    /// here.
    fn arguments(&mut self) -> Option<Vec<Range<usize>>> {
        self.1 += self.0[self.1..].starts_with(b"(").then_some(1)?;
        let mut words = Vec::new();
        loop {
            match self.next() {
                (Kind::Word, word) => words.push(self.1 - word.len()..self.1),
                (Kind::Separator | Kind::Assign, _) => {}
                (_, b")") => return Some(words),
                _ => return None,
            }
        }
    }
}

/// Returns the element that `line` starts with.
pub fn parse(line: &[u8]) -> Option<Element> {
    let line: &[u8] = &line[..line.len().min(LONGEST)];
    let (Kind::Word, len) = token(line) else { return None };
    let element = |len, value: Range<usize>, is_plain, order, reduces| {
        is_number(&line[value.clone()]).then_some(Element { len, value, is_plain, order, reduces })
    };
    if let Some(at) = line[..len].iter().position(|&byte| byte == b'!') {
        return element(len, at + 1..len, true, None, true)
            .filter(|_| Name::of(&line[..at]) == Name::Field);
    }
    let (name, mut cursor) = (Name::of(&line[..len]), Cursor(line, len));
    let arguments = cursor.arguments()?;
    let (end, order) = (cursor.1, |words: &[Range<usize>]| {
        names::order(words.iter().map(|word| &line[word.clone()]))
    });
    match (name, &arguments[..], cursor.arguments().as_deref()) {
        (Name::Field, size, Some([value])) => {
            element(cursor.1, value.clone(), true, Some(order(size)?), true)
        }
        _ if line[end..].starts_with(b"(") => None,
        (Name::Type, [value], _) => element(end, value.clone(), true, None, false),
        (Name::Field, [value], _) => element(end, value.clone(), false, None, true),
        (Name::Field, [value, key, size @ ..], _) if &line[key.clone()] == b"order" => {
            element(end, value.clone(), true, Some(order(size)?), false)
        }
        (Name::Residue, [value, modulus], _) => {
            element(end, value.clone(), true, Some(order(std::slice::from_ref(modulus))?), true)
        }
        _ => None,
    }
}

/// Returns the length of Magma's `GF(3)|` or `K|` at the start of a list, and the size that it
/// gives.
pub fn universe(line: &[u8]) -> Option<(usize, Option<u32>)> {
    let line = &line[..line.len().min(LONGEST)];
    let bar = line.iter().position(|&byte| byte == b'|')?;
    let (text, mut cursor) = (&line[..bar], Cursor(&line[..bar], 0));
    (Name::of(cursor.next().1) == Name::Field).then_some(())?;
    let size = if text[cursor.1..].starts_with(b"(") { cursor.arguments()? } else { Vec::new() };
    (cursor.next().0 == Kind::End)
        .then(|| (bar + 1, names::order(size.into_iter().map(|word| &text[word]))))
}

impl Element {
    /// Checks the element against the field. `line` is the one that it was parsed from.
    pub fn check(&self, line: &[u8], options: &Options) -> Result<(), Fault> {
        names::check_order(self.order, options)?;
        names::check_rings(&line[..self.len], options)?;
        let (r, value) = (options.characteristic(), Number::parse(&line[self.value.clone()]));
        if self.reduces
            && r != options.field
            && value.and_then(|value| value.integer()) >= Some(r.into())
        {
            let element = quote(&line[..self.len]);
            return Err(fault!(
                "{element} could be an element by its number, or an integer modulo {r}; give each element as a plain integer"
            ));
        }
        Ok(())
    }
}
