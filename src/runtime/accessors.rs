//! The constructors, setters and iterators that a sequence and a word have alike.

use crate::Error;
use crate::common::field::number::MAX_PERIOD;
use crate::common::memory::reserve;
use alloc::vec::Vec;

/// Collects symbols up to the first error. An endless iterator is read only until it is too long.
pub fn gather(symbols: impl Iterator<Item = Result<u32, Error>>) -> Result<Vec<u32>, Error> {
    let mut all: Vec<u32> = Vec::new();
    for symbol in symbols.take(MAX_PERIOD as usize + 1) {
        reserve(&mut all, 1)?;
        all.push(symbol?);
    }
    Ok(all)
}

/// Gives a sequence and a word the methods that they have alike. `$name` has a field `store`, and
/// these private functions: `may_pack(len)` checks a length and tells how to store the symbols,
/// and `wrap(store)` completes the value.
macro_rules! accessors {
    ($name:ident) => {
        use core::fmt;
        use $crate::common::symbols::{self, symbol::in_field};
        use $crate::runtime::accessors::gather;
        use $crate::{BitOrder, Symbol, Symbols};

        /// The constructors give [`Error::Field`] for the size of the field, [`Error::Period`] or
        /// [`Error::WordLength`] for the number of symbols, [`Error::Symbol`] or [`Error::OutOfMemory`].
        #[allow(clippy::missing_errors_doc, reason = "they are listed above")]
        impl $name {
            /// Takes symbols that may be integers of any type. GF(p^m) gets the modulus of [`Field::new`].
            pub fn new<T: Symbol>(field: u32, symbols: &[T]) -> Result<Self, Error> {
                Self::over(Field::new(field)?, symbols)
            }

            /// Works like [`new`](Self::new), with any modulus.
            pub fn over<T: Symbol>(field: Field, symbols: &[T]) -> Result<Self, Error> {
                let mut store = Store::zeros(field, symbols.len(), Self::may_pack(symbols.len())?)?;
                store.load(symbols).map(|()| Self::wrap(store))
            }

            /// Works like [`new`](Self::new), and takes over a vector with a symbol a byte instead of copying.
            pub fn from_bytes(field: u32, bytes: Vec<u8>) -> Result<Self, Error> {
                Self::from_bytes_over(Field::new(field)?, bytes)
            }

            /// Works like [`from_bytes`](Self::from_bytes), with any modulus.
            pub fn from_bytes_over(field: Field, bytes: Vec<u8>) -> Result<Self, Error> {
                let may_pack: bool = Self::may_pack(bytes.len())?;
                Store::from_bytes(field, bytes, may_pack).map(Self::wrap)
            }

            /// Takes all the symbols that an iterator gives.
            pub fn try_from_iter(
                field: u32,
                symbols: impl IntoIterator<Item: Symbol>,
            ) -> Result<Self, Error> {
                let (field, symbols) = (Field::new(field)?, symbols.into_iter().enumerate());
                let numbers =
                    symbols.map(|(position, symbol)| in_field(field.order(), position, symbol));
                Self::over(field, &gather(numbers)?)
            }

            /// Reads what `Display` writes, with any white space, as a typed sequence's `FromStr` does.
            pub fn parse(field: u32, text: &str) -> Result<Self, Error> {
                Self::over(Field::new(field)?, &gather(symbols::parse(field, text))?)
            }

            /// Takes `len` symbols of GF(2) that are packed eight to a byte. Bits of the last byte that lie
            /// past them are ignored. Too many or too few bytes give [`Error::Length`].
            pub fn from_packed(packed: &[u8], len: usize, order: BitOrder) -> Result<Self, Error> {
                let field: Field = Field::new(2)?;
                let may_pack: bool = Self::may_pack(len)?;
                symbols::expect_length(len.div_ceil(8), packed.len(), "bytes")?;
                let mut store = Store::zeros(field, len, may_pack)?;
                store.load_packed(packed, order).map(|()| Self::wrap(store))
            }

            pub(super) fn copy_of(field: Field, symbols: Symbols<'_>) -> Result<Self, Error> {
                let may_pack: bool = Self::may_pack(symbols.len())?;
                Store::copy_of(field, symbols, may_pack).map(Self::wrap)
            }
        }

        impl $name {
            /// Replaces the symbols by as many others.
            ///
            /// # Errors
            ///
            /// [`Error::Length`] or [`Error::Symbol`], and nothing changes.
            pub fn load<T: Symbol>(&mut self, symbols: &[T]) -> Result<(), Error> {
                self.store.load(symbols)
            }

            /// Replaces the symbols by as many bits, as [`from_packed`](Self::from_packed) reads them.
            ///
            /// # Errors
            ///
            /// [`Error::NotBinary`] or [`Error::Length`], and nothing changes.
            pub fn load_packed(&mut self, packed: &[u8], order: BitOrder) -> Result<(), Error> {
                self.store.load_packed(packed, order)
            }

            /// Writes the symbols as [`from_packed`](Self::from_packed) reads them, with zeros past the last.
            ///
            /// # Errors
            ///
            /// [`Error::NotBinary`] or [`Error::Length`], and nothing is written.
            pub fn store_packed(&self, packed: &mut [u8], order: BitOrder) -> Result<(), Error> {
                self.store.store_packed(packed, order)
            }

            /// Replaces the symbol at a position, counted from 0.
            ///
            /// # Errors
            ///
            /// [`Error::Position`] or [`Error::Symbol`], and nothing changes.
            pub fn set(&mut self, position: usize, symbol: impl Symbol) -> Result<(), Error> {
                self.store.set(position, symbol)
            }

            /// Returns the size of the field.
            pub fn field(&self) -> u32 {
                self.store.field.order()
            }

            /// Returns the field, with its modulus.
            pub fn finite_field(&self) -> Field {
                self.store.field
            }

            /// Returns the symbol at a position, counted from 0, if there is one.
            pub fn get(&self, position: usize) -> Option<u32> {
                self.iter().nth(position)
            }

            /// Returns the symbols.
            pub fn iter(&self) -> Symbols<'_> {
                self.store.iter()
            }

            /// Returns the position and value of each symbol that is not zero: of errors, the
            /// changes.
            pub fn nonzero(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
                self.store.nonzero()
            }

            /// Adds symbol by symbol, as when errors are applied.
            ///
            /// # Errors
            ///
            /// [`Error::DifferentFields`] or [`Error::Length`], and nothing changes.
            pub fn add(&mut self, other: &Self) -> Result<(), Error> {
                self.store.add(&other.store)
            }

            /// Subtracts symbol by symbol, as when errors are taken back.
            ///
            /// # Errors
            ///
            /// As for [`add`](Self::add).
            pub fn sub(&mut self, other: &Self) -> Result<(), Error> {
                self.store.sub(&other.store)
            }
        }

        impl<'a> IntoIterator for &'a $name {
            type Item = u32;
            type IntoIter = Symbols<'a>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        /// A digit a symbol up to GF(9), and beyond that numbers with a space between.
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.iter().write(self.field(), f)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({}: {self})", stringify!($name), self.store.field)
            }
        }
    };
}
pub(super) use accessors;
