//! The symbols of a period or a word.

use crate::Error;
use crate::field::number::prime_factors;
use crate::field::{Arithmetic, DynamicField, Field};
use crate::memory::zeros;
use crate::price::Price;
use crate::simd::SLACK;
use crate::symbols::{self, Packing, Symbols};
use alloc::vec::Vec;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Store {
    pub field: Field,
    pub len: usize,
    packing: Packing,
    /// The symbols, followed by zeros so that a vector load may overshoot.
    pub bytes: Vec<u8>,
}

impl Store {
    pub fn new<T: Copy + TryInto<u32>>(field: Field, symbols: &[T]) -> Result<Self, Error> {
        let (values, len) = (symbols::checked(field.order(), symbols)?, symbols.len());
        let (packing, width) =
            if field.is_wide() { (Packing::Words, 4) } else { (Packing::Bytes, 1) };
        let mut bytes = zeros(width * len as u64 + SLACK as u64)?;
        if field.is_wide() {
            bytes
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(values)
                .for_each(|(word, value)| *word = value.to_le_bytes());
        } else {
            bytes.iter_mut().zip(values).for_each(|(byte, value)| *byte = value as u8);
        }
        Ok(Self { field, len, packing, bytes })
    }

    /// Takes the vector over, unless the field is wide.
    pub fn from_bytes(field: Field, mut bytes: Vec<u8>) -> Result<Self, Error> {
        let len = bytes.len();
        if field.is_wide() {
            return Self::new(field, &bytes);
        }
        symbols::checked(field.order(), &bytes).map(drop)?;
        bytes
            .try_reserve_exact(SLACK)
            .map_err(|_| Error::OutOfMemory { needed: (len + SLACK) as u64 })?;
        bytes.resize(len + SLACK, 0);
        Ok(Self { field, len, packing: Packing::Bytes, bytes })
    }

    /// Packs the symbols of GF(2) from a byte each into a bit each.
    pub fn pack(&mut self) {
        let (bytes, len) = (&mut self.bytes, self.len.div_ceil(8));
        for at in 0..len {
            bytes[at] = symbols::gather(bytes.as_chunks().0[at]);
        }
        bytes.truncate(len);
        bytes.resize(len + SLACK, 0);
        bytes.shrink_to_fit();
        self.packing = Packing::Bits;
    }

    /// Returns a store of the same kind whose symbols are all zero but for these.
    pub fn sparse(&self, symbols: &[(usize, u32)]) -> Result<Self, Error> {
        let mut bytes = zeros(self.bytes.len() as u64)?;
        symbols.iter().for_each(|&(position, symbol)| {
            symbols::set(&mut bytes, self.packing, position, symbol);
        });
        Ok(Self { bytes, ..*self })
    }

    /// Returns what making another of this kind takes.
    pub fn price(&self) -> Price {
        Price { memory: self.bytes.len() as u64, work: self.bytes.len() as u64 / 2 }
    }

    pub fn iter(&self) -> Symbols<'_> {
        self.first(self.len)
    }

    /// Returns the position and value of each symbol that is not zero.
    pub fn nonzero(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        self.iter().enumerate().filter(|&(_, symbol)| symbol != 0)
    }

    pub fn first(&self, len: usize) -> Symbols<'_> {
        Symbols::new(&self.bytes, self.packing, len)
    }

    pub fn to_numbers(&self) -> Result<Vec<u32>, Error> {
        let mut numbers: Vec<u32> = zeros(self.len as u64)?;
        numbers.iter_mut().zip(self.iter()).for_each(|(number, symbol)| *number = symbol);
        Ok(numbers)
    }

    /// Returns the least divisor of the length after which the symbols repeat. Packed bits are not
    /// looked at.
    pub fn least_period(&self) -> usize {
        let (mut len, width) = (self.len, if self.field.is_wide() { 4 } else { 1 });
        for prime in prime_factors(len as u64).filter(|_| self.packing != Packing::Bits) {
            let prime = prime as usize;
            while len.is_multiple_of(prime)
                && self.bytes[..width * len].ends_with(&self.bytes[..width * (len - len / prime)])
            {
                len /= prime;
            }
        }
        len
    }

    pub fn add(&mut self, other: &Self) -> Result<(), Error> {
        if self.field != other.field {
            return Err(Error::DifferentFields {
                expected: self.field.order(),
                found: other.field.order(),
            });
        }
        symbols::expect_length(self.len, other.len)?;
        if !self.field.is_wide() {
            symbols::add(DynamicField::of(self.field), &mut self.bytes, &other.bytes);
            return Ok(());
        }
        let gf = Arithmetic::new(self.field);
        for (word, amount) in self.bytes.as_chunks_mut().0.iter_mut().zip(other.iter()) {
            *word = gf.add(u32::from_le_bytes(*word), amount).to_le_bytes();
        }
        Ok(())
    }
}

/// Gives a sequence and a word the methods that they have alike. `$name` has a field `store`.
macro_rules! stored {
    ($name:ident) => {
        impl $name {
            /// Returns the size of the field.
            pub fn field(&self) -> u32 {
                self.store.field.order()
            }

            /// Returns the field, with its modulus.
            pub fn finite_field(&self) -> $crate::runtime::Field {
                self.store.field
            }

            /// Returns the symbol at a position, counted from 0, if there is one.
            pub fn get(&self, position: usize) -> Option<u32> {
                self.iter().nth(position)
            }

            /// Returns the symbols.
            pub fn iter(&self) -> $crate::Symbols<'_> {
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
        }

        impl<'a> IntoIterator for &'a $name {
            type Item = u32;
            type IntoIter = $crate::Symbols<'a>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        /// A digit a symbol up to GF(9), and beyond that numbers with a space between.
        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.iter().write(self.field(), f)
            }
        }

        impl core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "{}({}: {self})", stringify!($name), self.store.field)
            }
        }
    };
}
pub(super) use stored;
