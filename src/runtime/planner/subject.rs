//! What a question is about.

use crate::Error;
use crate::common::field::Field;
use crate::common::memory::zeros;
use crate::runtime::store::Store;
use crate::runtime::work::{Price, Stop};
use crate::runtime::{Method, Sequence, Word};
use alloc::vec::Vec;

/// At least one period or word, all over one field. Periods also share their length.
///
/// Searches take several periods interleaved: of t, position i of sequence j becomes position `i t + j`.
#[derive(Clone, Copy, Debug)]
pub enum Subject<'a> {
    Periods(&'a [Sequence]),
    Words(&'a [Word]),
}

impl<'a> Subject<'a> {
    pub fn count(self) -> usize {
        match self {
            Self::Periods(sequences) => sequences.len(),
            Self::Words(words) => words.len(),
        }
    }

    pub fn store(self, index: usize) -> &'a Store {
        match self {
            Self::Periods(sequences) => &sequences[index].store,
            Self::Words(words) => &words[index].store,
        }
    }

    pub fn stores(self) -> impl ExactSizeIterator<Item = &'a Store> + Clone {
        (0..self.count()).map(move |index| self.store(index))
    }

    pub fn field(self) -> Field {
        self.store(0).field
    }

    /// Returns the period, or the greatest length. No complexity exceeds it.
    pub fn longest(self) -> usize {
        self.stores().map(|store| store.len).max().unwrap_or(0)
    }

    /// Returns the number of symbols in all.
    pub fn len(self) -> usize {
        self.stores().map(|store| store.len).sum()
    }

    /// Returns the number of those that are not zero.
    pub fn weight(self) -> usize {
        self.stores().map(Store::weight).sum()
    }

    /// Returns the method of its tree of folds, if it has one.
    pub fn tree(self) -> Option<Method> {
        match self {
            Self::Periods(sequences) => sequences[0].tree().ok(),
            Self::Words(_) => None,
        }
    }

    /// Returns the symbols, interleaved.
    pub fn to_numbers(self) -> Result<Vec<u32>, Stop> {
        let mut numbers: Vec<u32> = zeros((self.count() * self.longest()) as u64)?;
        for (index, store) in self.stores().enumerate() {
            numbers[index..]
                .iter_mut()
                .step_by(self.count())
                .zip(store.iter())
                .for_each(|(to, symbol)| *to = symbol);
        }
        Ok(numbers)
    }

    /// Returns stores like its own, whose symbols are all zero but for these at interleaved positions.
    pub fn sparse(self, symbols: &[(usize, u32)]) -> Result<Vec<Store>, Error> {
        let mut all: Vec<Store> = Vec::with_capacity(self.count());
        for store in self.stores() {
            all.push(store.zeroed()?);
        }
        for &(position, symbol) in symbols {
            all[position % self.count()].set(position / self.count(), symbol)?;
        }
        Ok(all)
    }

    /// Returns what [`sparse`](Self::sparse) takes.
    pub fn price(self) -> Price {
        let list = Price::of_memory((self.count() * size_of::<Store>()) as u64);
        self.stores().map(Store::price).fold(list, |sum, price| sum + price)
    }
}
