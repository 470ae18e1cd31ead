//! Checking symbols, and reading or writing them one at a time.
//!
//! Typed and run-time sequences store their symbols in the same way: each takes a bit, a byte or
//! four bytes, and zeros follow the last so that a vector load may overshoot.

pub mod bits;
pub mod symbol;

use crate::Error;
use crate::Symbol;
use crate::common::field::Alphabet;
use crate::common::simd::SLACK;
use core::{fmt, iter::FusedIterator, ops::Range};

/// How symbols are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Packing {
    /// A symbol takes a bit, and the least significant bit of a byte comes first.
    Bits,
    Bytes,
    /// A symbol takes four bytes, the least significant first.
    #[cfg(feature = "runtime")]
    Words,
}

impl Packing {
    /// Returns the bits that a symbol takes.
    pub fn bits(self) -> usize {
        match self {
            Self::Bits => 1,
            Self::Bytes => 8,
            #[cfg(feature = "runtime")]
            Self::Words => 32,
        }
    }
}

/// Returns the symbols as numbers, once all are known to be in the field.
#[inline(always)]
pub fn checked<T: Symbol>(
    field: u32,
    symbols: &[T],
) -> Result<impl ExactSizeIterator<Item = u32>, Error> {
    symbol::expect_field::<T>(field)?;
    let values = symbols.iter().map(|&symbol| symbol.number().unwrap_or(u32::MAX));
    // This vectorises, at the width of the symbols, where a search would not.
    if values.clone().fold(false, |outside, value| outside | (value >= field)) {
        return Err(Error::symbol(values.take_while(|&value| value < field).count(), field));
    }
    Ok(values)
}

pub fn expect_length(expected: usize, found: usize, unit: &'static str) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Length { expected, found, unit }) }
}

#[inline]
pub fn get(bytes: &[u8], packing: Packing, position: usize) -> u32 {
    match packing {
        Packing::Bits => (bytes[position / 8] >> (position % 8) & 1).into(),
        Packing::Bytes => bytes[position].into(),
        #[cfg(feature = "runtime")]
        Packing::Words => u32::from_le_bytes(bytes.as_chunks().0[position]),
    }
}

/// Writes one symbol. It does not branch on any symbol, so it is fit for secrets.
#[inline]
pub fn set(bytes: &mut [u8], packing: Packing, position: usize, symbol: u32) {
    match packing {
        Packing::Bits => {
            let (byte, bit) = (&mut bytes[position / 8], position % 8);
            *byte = *byte & !(1 << bit) | (symbol as u8) << bit;
        }
        Packing::Bytes => bytes[position] = symbol as u8,
        #[cfg(feature = "runtime")]
        Packing::Words => bytes.as_chunks_mut().0[position] = symbol.to_le_bytes(),
    }
}

/// Returns the position and value of each symbol that is not zero. Runs of zeros are passed over a block
/// at a time, and within a block eight bytes at a time.
pub fn nonzero(
    bytes: &[u8],
    packing: Packing,
    len: usize,
) -> impl Iterator<Item = (usize, u32)> + Clone {
    let is_zero = |bytes: &[u8]| {
        bytes.as_chunks().0.iter().fold(0, |any, &eight| any | u64::from_ne_bytes(eight)) == 0
    };
    // The zeros after the last symbol complete its block.
    let blocks =
        bytes.as_chunks::<SLACK>().0.iter().enumerate().filter(move |(_, block)| !is_zero(*block));
    let eights = blocks.flat_map(|(at, block)| (at * SLACK / 8..).zip(block.as_chunks::<8>().0));
    let each: usize = 64 / packing.bits();
    eights
        .filter(move |(_, eight)| !is_zero(*eight))
        .flat_map(move |(at, _)| at * each..len.min((at + 1) * each))
        .map(move |position| (position, get(bytes, packing, position)))
        .filter(|&(_, symbol)| symbol != 0)
}

/// Checks some symbols, and stores them if all are in the field.
#[inline(always)]
pub fn load<T: Symbol>(
    field: u32,
    symbols: &[T],
    packing: Packing,
    bytes: &mut [u8],
) -> Result<(), Error> {
    let values = checked(field, symbols)?;
    match packing {
        Packing::Bits => {
            let bit = |symbol: T| symbol.number().unwrap_or(0) as u8;
            let (eights, rest) = symbols.as_chunks::<8>();
            bytes.iter_mut().zip(eights).for_each(|(byte, eight)| *byte = gather(eight.map(bit)));
            bytes[eights.len()] = rest.iter().rev().fold(0, |high, &low| high << 1 | bit(low));
        }
        Packing::Bytes => {
            bytes.iter_mut().zip(values).for_each(|(byte, value)| *byte = value as u8);
        }
        #[cfg(feature = "runtime")]
        Packing::Words => bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(values)
            .for_each(|(word, value)| *word = value.to_le_bytes()),
    }
    Ok(())
}

/// Packs eight bytes that are each 0 or 1 into one, with the first in the lowest bit.
#[inline]
pub fn gather(eight: [u8; 8]) -> u8 {
    // The product moves each into the top byte.
    (u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}

/// Adds `others` to `bytes`, symbol by symbol. In characteristic 2 the sum is an exclusive or,
/// which suits packed bits as well.
pub fn add(field: impl Alphabet, bytes: &mut [u8], others: &[u8]) {
    bytes.iter_mut().zip(others).for_each(|(a, &b)| *a = field.add((*a).into(), b.into()) as u8);
}

/// An iterator over the symbols of a sequence, as numbers.
#[derive(Clone, Debug)]
pub struct Symbols<'a> {
    bytes: &'a [u8],
    packing: Packing,
    positions: Range<usize>,
}

impl<'a> Symbols<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], packing: Packing, len: usize) -> Self {
        Self { bytes, packing, positions: 0..len }
    }

    /// Returns the symbols of GF(2) packed into 64-bit limbs, with the first in the lowest bit.
    #[cfg(feature = "runtime")]
    pub(crate) fn limbs(self) -> impl Iterator<Item = u64> + 'a {
        let (eights, len) = (self.bytes.as_chunks::<8>().0, self.positions.end);
        (0..len.div_ceil(64)).map(move |at| {
            let limb = match self.packing {
                Packing::Bits => eights[at],
                Packing::Bytes => core::array::from_fn(|byte| gather(eights[8 * at + byte])),
                Packing::Words => {
                    let bits = (64 * at..len.min(64 * at + 64))
                        .rev()
                        .map(|at| get(self.bytes, Packing::Words, at));
                    bits.fold(0u64, |high, bit| high << 1 | u64::from(bit)).to_le_bytes()
                }
            };
            u64::from_le_bytes(limb) & u64::MAX >> (64 * (at + 1)).saturating_sub(len)
        })
    }

    /// Writes a digit for each symbol up to GF(9), and beyond that numbers with a space between.
    pub(crate) fn write(self, field: u32, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = |position: usize| if !has_digits(field) && position > 0 { " " } else { "" };
        self.enumerate().try_for_each(|(position, symbol)| write!(f, "{}{symbol}", gap(position)))
    }
}

/// Tells whether every symbol is one decimal digit.
const fn has_digits(field: u32) -> bool {
    field <= 10
}

/// Reads the symbols of a text that [`Symbols::write`] could have written, with any white space.
pub fn parse(field: u32, text: &str) -> impl Iterator<Item = Result<u32, Error>> {
    let words = text.split_whitespace();
    let symbols = words.flat_map(move |word| word.split_inclusive(move |_| has_digits(field)));
    symbols.enumerate().map(move |(position, word)| {
        word.parse::<u32>().ok().filter(|&symbol| symbol < field).ok_or_else(|| {
            let character = word.chars().find(|c| has_digits(field) || !c.is_ascii_digit());
            Error::Symbol { position, field, character, value: None }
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
        self.positions.nth(skipped).map(|position| get(self.bytes, self.packing, position))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl DoubleEndedIterator for Symbols<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<u32> {
        self.positions.next_back().map(|position| get(self.bytes, self.packing, position))
    }
}

impl ExactSizeIterator for Symbols<'_> {}

impl FusedIterator for Symbols<'_> {}
