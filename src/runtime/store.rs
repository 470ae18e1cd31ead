//! The symbols of a period or a word.

use super::work::{Price, Stop};
use crate::Symbol;
use crate::common::field::number::prime_factors;
use crate::common::field::{Arithmetic, DynamicField, Field};
use crate::common::memory::zeros;
use crate::common::simd::{Cpu, SLACK};
use crate::common::symbols::symbol::in_field;
use crate::common::symbols::{self, Packing, Symbols, bits};
use crate::{BitOrder, Error};
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Store {
    pub field: Field,
    pub len: usize,
    packing: Packing,
    /// The symbols, followed by zeros so that a vector load may overshoot.
    pub bytes: Vec<u8>,
}

impl Store {
    /// Returns so many zeros. Symbols of GF(2) take a bit each if `may_pack`.
    pub fn zeros(field: Field, len: usize, may_pack: bool) -> Result<Self, Error> {
        let packing: Packing = Self::packing(field, may_pack);
        let bytes: u64 = (len as u64 * packing.bits() as u64).div_ceil(8);
        Ok(Self { field, len, packing, bytes: zeros(bytes + SLACK as u64)? })
    }

    fn packing(field: Field, may_pack: bool) -> Packing {
        match field.order() {
            2 if may_pack => Packing::Bits,
            _ if field.is_wide() => Packing::Words,
            _ => Packing::Bytes,
        }
    }

    /// Takes over a vector with a symbol a byte, unless the symbols are to be stored in another way.
    pub fn from_bytes(field: Field, mut bytes: Vec<u8>, may_pack: bool) -> Result<Self, Error> {
        let len: usize = bytes.len();
        if Self::packing(field, may_pack) != Packing::Bytes {
            let mut store = Self::zeros(field, len, may_pack)?;
            return store.load(&bytes).map(|()| store);
        }
        symbols::checked(field.order(), &bytes).map(drop)?;
        bytes
            .try_reserve_exact(SLACK)
            .map_err(|_| Error::OutOfMemory { needed: (len + SLACK) as u64 })?;
        bytes.resize(len + SLACK, 0);
        Ok(Self { field, len, packing: Packing::Bytes, bytes })
    }

    /// Returns a store of the symbols of another sequence, which are in the field.
    pub fn copy_of(field: Field, symbols: Symbols<'_>, may_pack: bool) -> Result<Self, Error> {
        let mut store = Self::zeros(field, symbols.len(), may_pack)?;
        symbols.enumerate().for_each(|(position, symbol)| {
            symbols::set(&mut store.bytes, store.packing, position, symbol);
        });
        Ok(store)
    }

    pub fn load<T: Symbol>(&mut self, symbols: &[T]) -> Result<(), Error> {
        symbols::expect_length(self.len, symbols.len(), "symbols")?;
        symbols::load(self.field.order(), symbols, self.packing, &mut self.bytes)
    }

    pub fn load_packed(&mut self, packed: &[u8], order: BitOrder) -> Result<(), Error> {
        match self.field.order() {
            2 => bits::load(packed, self.len, order, self.packing, &mut self.bytes),
            field => Err(Error::NotBinary { field }),
        }
    }

    pub fn store_packed(&self, packed: &mut [u8], order: BitOrder) -> Result<(), Error> {
        match self.field.order() {
            2 => bits::store(&self.bytes, self.len, self.packing, order, packed),
            field => Err(Error::NotBinary { field }),
        }
    }

    pub fn set(&mut self, position: usize, symbol: impl Symbol) -> Result<(), Error> {
        if position >= self.len {
            return Err(Error::Position { position, period: self.len });
        }
        symbols::set(
            &mut self.bytes,
            self.packing,
            position,
            in_field(self.field.order(), position, symbol)?,
        );
        Ok(())
    }

    /// Returns a store of the same kind whose symbols are all zero.
    pub fn zeroed(&self) -> Result<Self, Error> {
        Ok(Self { bytes: zeros(self.bytes.len() as u64)?, ..*self })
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
        symbols::nonzero(&self.bytes, self.packing, self.len)
    }

    /// Returns the number of symbols that are not zero. The zeros after the last add nothing.
    pub fn weight(&self) -> usize {
        match self.packing {
            Packing::Bits => self.bytes.iter().map(|byte| byte.count_ones() as usize).sum(),
            Packing::Bytes => {
                // Counts that fit a byte fill a vector's lanes.
                let count = |part: &[u8]| part.iter().map(|&byte| byte.min(1)).sum::<u8>();
                self.bytes.chunks(128).map(|part| usize::from(count(part))).sum()
            }
            Packing::Words => self.iter().filter(|&symbol| symbol != 0).count(),
        }
    }

    pub fn first(&self, len: usize) -> Symbols<'_> {
        Symbols::new(&self.bytes, self.packing, len)
    }

    pub fn to_numbers(&self) -> Result<Vec<u32>, Stop> {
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

    /// Checks that another store has the same field and length.
    pub fn expect_alike(&self, other: &Self) -> Result<(), Error> {
        if self.field != other.field {
            return Err(Error::DifferentFields {
                expected: self.field.order(),
                found: other.field.order(),
            });
        }
        symbols::expect_length(self.len, other.len, "symbols")
    }

    pub fn add(&mut self, other: &Self) -> Result<(), Error> {
        self.expect_alike(other)?;
        if self.field.is_wide() {
            self.combine(other, Arithmetic::add);
        } else {
            symbols::add(DynamicField::of(self.field), &mut self.bytes, &other.bytes);
        }
        Ok(())
    }

    pub fn sub(&mut self, other: &Self) -> Result<(), Error> {
        self.expect_alike(other).map(|()| self.combine(other, |gf, a, b| gf.add(a, gf.neg(b))))
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(&Arithmetic, u32, u32) -> u32) {
        let gf = Arithmetic::new(self.field, Cpu::Portable);
        for (position, amount) in other.nonzero() {
            let symbol: u32 = symbols::get(&self.bytes, self.packing, position);
            symbols::set(&mut self.bytes, self.packing, position, operation(&gf, symbol, amount));
        }
    }
}
