//! Checking symbols, and reaching them one at a time. Both fronts store a period the same way:
//! a byte or a bit a symbol, followed by zeros for slack.

use crate::Error;
use crate::field::Alphabet;
use core::{fmt, iter::FusedIterator, ops::Range};

/// The symbols as bytes, once all are known to be in the field.
pub fn checked<T: Copy + TryInto<u32>>(
    field: u32,
    symbols: &[T],
) -> Result<impl Iterator<Item = u8>, Error> {
    let values = symbols.iter().map(|&symbol| symbol.try_into().unwrap_or(u32::MAX));
    // A maximum vectorises, where a search would not.
    if values.clone().fold(0, u32::max) >= field {
        return Err(Error::symbol(values.take_while(|&value| value < field).count(), field));
    }
    Ok(values.map(|value| value as u8))
}

pub fn expect_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Length { expected, found }) }
}

#[inline]
pub fn get(bytes: &[u8], packed: bool, position: usize) -> u32 {
    (if packed { bytes[position / 8] >> (position % 8) & 1 } else { bytes[position] }).into()
}

/// Branches on no symbol.
#[inline]
pub fn set(bytes: &mut [u8], packed: bool, position: usize, symbol: u8) {
    if packed {
        bytes[position / 8] =
            bytes[position / 8] & !(1 << (position % 8)) | symbol << (position % 8);
    } else {
        bytes[position] = symbol;
    }
}

/// In characteristic 2 the sum is an exclusive or, which suits packed bits as well.
pub fn add(field: impl Alphabet, bytes: &mut [u8], others: &[u8]) {
    bytes.iter_mut().zip(others).for_each(|(a, &b)| *a = field.add((*a).into(), b.into()) as u8);
}

/// An iterator over the symbols of a sequence, as numbers.
#[derive(Clone, Debug)]
pub struct Symbols<'a> {
    bytes: &'a [u8],
    packed: bool,
    positions: Range<usize>,
}

impl<'a> Symbols<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], packed: bool, len: usize) -> Self {
        Self { bytes, packed, positions: 0..len }
    }

    /// A digit a symbol up to GF(9), and beyond that numbers with a space between.
    pub(crate) fn write(self, field: u32, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = |position: usize| if !has_digits(field) && position > 0 { " " } else { "" };
        self.enumerate().try_for_each(|(position, symbol)| write!(f, "{}{symbol}", gap(position)))
    }
}

/// Whether every symbol is one decimal digit.
const fn has_digits(field: u32) -> bool {
    field <= 10
}

/// The symbols of a text that [`Symbols::write`] could have written, with any white space.
pub fn parse(field: u32, text: &str) -> impl Iterator<Item = Result<u8, Error>> {
    let words = text.split_whitespace();
    let symbols = words.flat_map(move |word| word.split_inclusive(move |_| has_digits(field)));
    symbols.enumerate().map(move |(position, word)| {
        word.parse::<u8>().ok().filter(|&symbol| u32::from(symbol) < field).ok_or_else(|| {
            let character = word.chars().find(|c| has_digits(field) || !c.is_ascii_digit());
            Error::Symbol { position, field, character }
        })
    })
}

impl Iterator for Symbols<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<u32> {
        self.positions.nth(skipped).map(|position| get(self.bytes, self.packed, position))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl DoubleEndedIterator for Symbols<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<u32> {
        self.positions.next_back().map(|position| get(self.bytes, self.packed, position))
    }
}

impl ExactSizeIterator for Symbols<'_> {}

impl FusedIterator for Symbols<'_> {}
