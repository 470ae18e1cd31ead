//! One period, in a fixed-size array.

use crate::field::number::least_factor;
use crate::field::{Alphabet, Known, Order};
use crate::search::Family;
use crate::shape::Sizes;
use crate::{BinaryPower, Error, Shape, symbols};
#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::{fmt, ops::AddAssign, str::FromStr};
use generic_array::GenericArray;

/// One period of a sequence of shape `S`.
///
/// Symbols are the numbers below [`S::FIELD`](Shape::FIELD). The array is inline and takes a byte
/// a symbol, or a bit for [`BinaryPower`], so build a long period with `boxed`.
///
/// Only the methods named `ct_`, and [`load_bits`](Self::load_bits), are fit for secrets. All
/// others take a time that depends on the symbols.
///
/// ```
/// use lincomplex::{Gf, Sequence, TwicePrimePower, typenum::{U1, U3, U5}};
///
/// type Six = Sequence<TwicePrimePower<U3, U5, U1>>;
/// assert_eq!(Six::from_symbols(&[1, 1, 1, 0, 0, 4])?, "111 004".parse()?);
/// assert_eq!(Six::from_symbols(&[Gf::<U5>::ONE; 6])?.get(5), Some(1));
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[cfg_attr(feature = "alloc", derive(bytemuck::Zeroable), zeroable(bound = ""))]
pub struct Sequence<S: Shape> {
    pub(super) bytes: GenericArray<u8, <S::Room as Sizes>::Sequence>,
}

impl<S: Shape> Sequence<S> {
    pub(super) const CHARACTERISTIC: usize = least_factor(S::FIELD as u64) as usize;

    /// The zero sequence.
    pub fn new() -> Self {
        let () = S::VALID;
        Self { bytes: GenericArray::default() }
    }

    /// The zero sequence, built on the heap without passing through the stack.
    ///
    /// `Box::clone` does pass through the stack; use [`to_boxed`](Self::to_boxed).
    #[cfg(feature = "alloc")]
    pub fn boxed() -> Box<Self> {
        let () = S::VALID;
        bytemuck::zeroed_box()
    }

    /// A copy, built on the heap without passing through the stack.
    #[cfg(feature = "alloc")]
    pub fn to_boxed(&self) -> Box<Self> {
        let mut copy = Self::boxed();
        copy.bytes.copy_from_slice(&self.bytes);
        copy
    }

    /// The sequence with this period.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn from_symbols<T: Copy + TryInto<u32>>(symbols: &[T]) -> Result<Self, Error> {
        let mut sequence = Self::new();
        sequence.load(symbols)?;
        Ok(sequence)
    }

    /// Replaces the symbols, which may be integers of any type or [`Gf`](crate::Gf) elements.
    ///
    /// # Errors
    ///
    /// [`Error::Length`] or [`Error::Symbol`], and the sequence stays as it was.
    pub fn load<T: Copy + TryInto<u32>>(&mut self, symbols: &[T]) -> Result<(), Error> {
        expect_length(S::PERIOD, symbols.len())?;
        for (position, symbol) in symbols::checked(S::FIELD, symbols)?.enumerate() {
            self.set(position, symbol);
        }
        Ok(())
    }

    /// The symbol at a position, counted from 0, if that is within the period.
    pub fn get(&self, position: usize) -> Option<u32> {
        (position < S::PERIOD).then(|| symbols::get(&self.bytes, Self::packed(), position))
    }

    /// The symbols of the period.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = u32> + Clone {
        (0..S::PERIOD).map(|position| symbols::get(&self.bytes, Self::packed(), position))
    }

    #[inline]
    fn packed() -> bool {
        S::Family::default().geometry().packed
    }

    #[inline]
    pub(super) fn set(&mut self, position: usize, symbol: u8) {
        symbols::set(&mut self.bytes, Self::packed(), position, symbol);
    }
}

pub(super) fn expect_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Length { expected, found }) }
}

impl<N> Sequence<BinaryPower<N>>
where
    BinaryPower<N>: Shape,
{
    /// Replaces the symbols by the bits of a keystream, most significant first. A period below 8
    /// takes the first bits of one byte. Leaks nothing about the bits.
    ///
    /// # Errors
    ///
    /// [`Error::Length`], counted in bytes, and the sequence stays as it was.
    pub fn load_bits(&mut self, keystream: &[u8]) -> Result<(), Error> {
        let period = BinaryPower::<N>::PERIOD;
        expect_length(period.div_ceil(8), keystream.len())?;
        for (byte, bits) in self.bytes.iter_mut().zip(keystream) {
            *byte = bits.reverse_bits() & u8::MAX >> 8usize.saturating_sub(period);
        }
        Ok(())
    }
}

impl<S: Shape> Clone for Sequence<S> {
    fn clone(&self) -> Self {
        Self { bytes: self.bytes.clone() }
    }
}

impl<S: Shape> PartialEq for Sequence<S> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }
}

impl<S: Shape> Eq for Sequence<S> {}

impl<S: Shape> Default for Sequence<S> {
    fn default() -> Self {
        Self::new()
    }
}

/// Adds symbol by symbol, as when an error sequence is applied.
impl<S: Shape> AddAssign<&Self> for Sequence<S> {
    fn add_assign(&mut self, other: &Self) {
        fn add<Q: Order>(a: u8, b: u8) -> u8 {
            Known::<Q>::default().add(a.into(), b.into()) as u8
        }
        // In characteristic 2 the sum is an exclusive or, which suits packed bits as well.
        self.bytes.iter_mut().zip(&other.bytes).for_each(|(a, &b)| *a = add::<S::Order>(*a, b));
    }
}

/// Reads a symbol a digit, and skips white space. For fields up to GF(9); over a larger one, reads
/// numbers that white space keeps apart.
impl<S: Shape> FromStr for Sequence<S> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (mut sequence, mut found) = (Self::new(), 0);
        for symbol in
            text.split_whitespace().flat_map(|word| word.split_inclusive(|_| S::FIELD <= 10))
        {
            let symbol = symbol.parse::<u8>().ok().filter(|&symbol| u32::from(symbol) < S::FIELD);
            let symbol = symbol.ok_or(Error::Symbol { position: found, field: S::FIELD })?;
            if found < S::PERIOD {
                sequence.set(found, symbol);
            }
            found += 1;
        }
        expect_length(S::PERIOD, found).map(|()| sequence)
    }
}

/// Writes what [`FromStr`] reads.
impl<S: Shape> fmt::Display for Sequence<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = |position: usize| if S::FIELD > 10 && position > 0 { " " } else { "" };
        self.iter()
            .enumerate()
            .try_for_each(|(position, symbol)| write!(f, "{}{symbol}", gap(position)))
    }
}

impl<S: Shape> fmt::Debug for Sequence<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sequence(GF({}): {self})", S::FIELD)
    }
}

#[cfg(feature = "zeroize")]
impl<S: Shape> zeroize::Zeroize for Sequence<S> {
    fn zeroize(&mut self) {
        self.bytes.as_mut_slice().zeroize();
    }
}
