//! The standard traits of a typed sequence.

use super::Sequence;
use crate::common::field::StaticField;
use crate::common::symbols;
use crate::{Element, Error, Shape, Symbols};
use core::hash::{Hash, Hasher};
use core::ops::{AddAssign, SubAssign};
use core::{fmt, str::FromStr};

// This is stated so that the compiler need not work out the arrays to find it.
impl<S: Shape> Unpin for Sequence<S> {}

impl<S: Shape> Clone for Sequence<S> {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        copy.bytes.copy_from_slice(&self.bytes);
        copy
    }
}

impl<S: Shape> PartialEq for Sequence<S> {
    fn eq(&self, other: &Self) -> bool {
        *self.bytes == *other.bytes
    }
}

impl<S: Shape> Eq for Sequence<S> {}

impl<S: Shape> Hash for Sequence<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bytes.hash(state);
    }
}

impl<'a, S: Shape> IntoIterator for &'a Sequence<S> {
    type Item = u32;
    type IntoIter = Symbols<'a>;

    fn into_iter(self) -> Symbols<'a> {
        self.iter()
    }
}

impl<S: Shape> Default for Sequence<S> {
    fn default() -> Self {
        Self::new()
    }
}

/// Adds symbol by symbol, as when an error sequence is applied.
impl<S: Shape> AddAssign<&Self> for Sequence<S> {
    fn add_assign(&mut self, other: &Self) {
        symbols::add(StaticField::<S::Order>::default(), &mut self.bytes, &other.bytes);
    }
}

/// Subtracts symbol by symbol, as when an error sequence is taken back.
impl<S: Shape> SubAssign<&Self> for Sequence<S> {
    fn sub_assign(&mut self, other: &Self) {
        // In characteristic 2 that is adding, and a byte may hold eight symbols.
        if Self::CHARACTERISTIC == 2 {
            return *self += other;
        }
        for (symbol, &amount) in self.bytes.iter_mut().zip(other.bytes.iter()) {
            *symbol = (Element::<S>::of((*symbol).into()) - Element::<S>::of(amount.into())).value()
                as u8;
        }
    }
}

/// Reads a symbol a digit, and skips white space. For fields up to GF(9); over a larger one, reads
/// numbers that white space keeps apart.
impl<S: Shape> FromStr for Sequence<S> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut sequence = Self::new();
        sequence.parse(text).map(|()| sequence)
    }
}

/// Reads a text straight into the heap, as a long period needs.
#[cfg(feature = "alloc")]
impl<S: Shape> FromStr for alloc::boxed::Box<Sequence<S>> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut sequence = Sequence::try_boxed()?;
        sequence.parse(text).map(|()| sequence)
    }
}

impl<S: Shape> Sequence<S> {
    fn parse(&mut self, text: &str) -> Result<(), Error> {
        let mut found = 0;
        for symbol in symbols::parse(S::FIELD, text) {
            let symbol = symbol?;
            if found < S::PERIOD {
                self.put(found, symbol);
            }
            found += 1;
        }
        symbols::expect_length(S::PERIOD, found, "symbols")
    }
}

/// Writes what [`FromStr`] reads.
impl<S: Shape> fmt::Display for Sequence<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().write(S::FIELD, f)
    }
}

impl<S: Shape> fmt::Debug for Sequence<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sequence(GF({}): {self})", S::FIELD)
    }
}
