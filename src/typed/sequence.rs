//! One period, in a fixed-size array.

use crate::field::number::least_factor;
use crate::search::Family;
use crate::shape::{Bytes, Sizes};
use crate::simd::{Copies, vectorised};
use crate::symbols::{self, Packing, Symbols, expect_length};
use crate::{Backend, BinaryPower, Error, Shape};
use typenum::Unsigned;
#[cfg(feature = "alloc")]
use {crate::memory, alloc::boxed::Box};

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
// The first pass then reads whole cache lines, which saves a tenth where k is small.
#[repr(align(64))]
pub struct Sequence<S: Shape> {
    pub(super) bytes: Bytes<<S::Room as Sizes>::Sequence>,
}

impl<S: Shape> Sequence<S> {
    pub(super) const CHARACTERISTIC: usize = least_factor(S::FIELD as u64) as usize;

    /// Returns the zero sequence.
    pub fn new() -> Self {
        let () = S::VALID;
        Self { bytes: Bytes::zeros() }
    }

    /// Returns the zero sequence, built on the heap without passing through the stack.
    ///
    /// `Box::clone` does pass through the stack; use [`to_boxed`](Self::to_boxed). To read a text
    /// into a box, parse it as `Box<Sequence<S>>`.
    ///
    /// # Panics
    ///
    /// Where [`try_boxed`](Self::try_boxed) fails.
    #[cfg(feature = "alloc")]
    pub fn boxed() -> Box<Self> {
        memory::or_panic(Self::try_boxed())
    }

    /// Works like [`boxed`](Self::boxed), and never panics.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    #[cfg(feature = "alloc")]
    pub fn try_boxed() -> Result<Box<Self>, Error> {
        let () = S::VALID;
        memory::zeroed_box()
    }

    /// Works like [`try_from_iter`](Self::try_from_iter), and builds the sequence on the heap.
    ///
    /// # Errors
    ///
    /// The same, and [`Error::OutOfMemory`].
    #[cfg(feature = "alloc")]
    pub fn boxed_from_iter(
        symbols: impl IntoIterator<Item: TryInto<u32>>,
    ) -> Result<Box<Self>, Error> {
        let mut sequence = Self::try_boxed()?;
        sequence.fill(symbols).map(|()| sequence)
    }

    /// Returns the sequence whose period an iterator gives.
    ///
    /// ```
    /// use lincomplex::{BinaryPower, Sequence, typenum::U3};
    ///
    /// let thue_morse = (0u32..8).map(|n| n.count_ones() % 2);
    /// assert_eq!(Sequence::<BinaryPower<U3>>::try_from_iter(thue_morse)?.to_string(), "01101001");
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Symbol`], [`Error::Length`] for too few symbols, or [`Error::TooLong`].
    pub fn try_from_iter(symbols: impl IntoIterator<Item: TryInto<u32>>) -> Result<Self, Error> {
        let mut sequence = Self::new();
        sequence.fill(symbols).map(|()| sequence)
    }

    fn fill(&mut self, symbols: impl IntoIterator<Item: TryInto<u32>>) -> Result<(), Error> {
        let mut found = 0;
        for symbol in symbols {
            if found == S::PERIOD {
                return Err(Error::TooLong { expected: S::PERIOD });
            }
            self.set(found, symbol)?;
            found += 1;
        }
        expect_length(S::PERIOD, found)
    }

    /// Returns a copy, built on the heap without passing through the stack.
    #[cfg(feature = "alloc")]
    pub fn to_boxed(&self) -> Box<Self> {
        let mut copy = Self::boxed();
        copy.bytes.copy_from_slice(&self.bytes);
        copy
    }

    /// Returns the sequence with this period.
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
        store::<S::Family, S::Order, T>(symbols, &mut self.bytes)
    }

    /// Returns the symbol at a position, counted from 0, if that is within the period.
    pub fn get(&self, position: usize) -> Option<u32> {
        (position < S::PERIOD).then(|| symbols::get(&self.bytes, Self::packing(), position))
    }

    /// Replaces the symbol at a position, counted from 0.
    ///
    /// # Errors
    ///
    /// [`Error::Position`] or [`Error::Symbol`], and the sequence stays as it was.
    pub fn set(&mut self, position: usize, symbol: impl TryInto<u32>) -> Result<(), Error> {
        if position >= S::PERIOD {
            return Err(Error::Position { position, period: S::PERIOD });
        }
        let symbol = symbol.try_into().ok().filter(|&symbol| symbol < S::FIELD);
        self.put(position, symbol.ok_or(Error::symbol(position, S::FIELD))?);
        Ok(())
    }

    /// Returns the symbols of the period.
    pub fn iter(&self) -> Symbols<'_> {
        Symbols::new(&self.bytes, Self::packing(), S::PERIOD)
    }

    #[inline]
    fn packing() -> Packing {
        if S::Family::default().geometry().packed { Packing::Bits } else { Packing::Bytes }
    }

    #[inline]
    pub(super) fn put(&mut self, position: usize, symbol: u32) {
        symbols::set(&mut self.bytes, Self::packing(), position, symbol);
    }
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

/// Checks a period and stores it. Shapes that differ only in n share this.
#[inline(never)]
fn store<F: Family + Default, Q: Unsigned, T: Copy + TryInto<u32>>(
    symbols: &[T],
    bytes: &mut [u8],
) -> Result<(), Error> {
    vectorised!(Backend::best().0, Copies::AUTOMATIC, 1, |_| {
        let values = symbols::checked(Q::U32, symbols)?.map(|value| value as u8);
        if !F::default().geometry().packed {
            bytes.iter_mut().zip(values).for_each(|(byte, value)| *byte = value);
            return Ok(());
        }
        let bit = |symbol: T| symbol.try_into().unwrap_or(0) as u8;
        let (eights, rest) = symbols.as_chunks::<8>();
        for (byte, eight) in bytes.iter_mut().zip(eights) {
            *byte = symbols::gather(eight.map(bit));
        }
        bytes[eights.len()] = rest.iter().rev().fold(0, |high, &low| high << 1 | bit(low));
        Ok(())
    })
}
