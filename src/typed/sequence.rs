//! One period, in a fixed-size array.

use crate::common::field::number::least_factor;
use crate::common::simd::{Copies, vectorised};
use crate::common::symbols::bits;
use crate::common::symbols::symbol::{Symbol, in_field};
use crate::common::symbols::{self, Packing, Symbols, expect_length};
use crate::typed::search::Family;
use crate::typed::shape::{Bytes, HasBits, Sizes};
use crate::{Backend, BinaryPower, BitOrder, Element, Error, Gf, Shape};
use core::borrow::Borrow;
use typenum::Unsigned;
#[cfg(feature = "alloc")]
use {crate::common::memory, alloc::boxed::Box};

/// One period of a sequence of shape `S`.
///
/// Symbols are the numbers below [`S::FIELD`](Shape::FIELD). The array is inline and takes a byte
/// a symbol, or a bit for [`BinaryPower`], so build a long period with `boxed`.
///
/// Only the methods named `ct_`, and those that load or store packed bits, are fit for secrets. All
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
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
// The first pass then reads whole cache lines, which saves a tenth where k is small.
#[repr(align(64))]
pub struct Sequence<S: Shape> {
    pub(super) bytes: Bytes<<S::Room as Sizes>::Sequence>,
}

impl<S: Shape> Sequence<S> {
    pub(super) const CHARACTERISTIC: usize = least_factor(S::FIELD as u64) as usize;

    /// Returns the zero sequence.
    pub const fn new() -> Self {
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
    pub fn boxed_from_iter(symbols: impl IntoIterator<Item: Symbol>) -> Result<Box<Self>, Error> {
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
    pub fn try_from_iter(symbols: impl IntoIterator<Item: Symbol>) -> Result<Self, Error> {
        let mut sequence = Self::new();
        sequence.fill(symbols).map(|()| sequence)
    }

    fn fill(&mut self, symbols: impl IntoIterator<Item: Symbol>) -> Result<(), Error> {
        let mut found = 0;
        for symbol in symbols {
            if found == S::PERIOD {
                return Err(Error::TooLong { expected: S::PERIOD });
            }
            self.put(found, in_field(S::FIELD, found, symbol)?);
            found += 1;
        }
        expect_length(S::PERIOD, found, "symbols")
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
    pub fn from_symbols<T: Symbol>(symbols: &[T]) -> Result<Self, Error> {
        let mut sequence = Self::new();
        sequence.load(symbols)?;
        Ok(sequence)
    }

    /// Replaces the symbols, which may be integers of any type or [`Gf`](crate::Gf) elements.
    ///
    /// # Errors
    ///
    /// [`Error::Length`] or [`Error::Symbol`], and the sequence stays as it was.
    pub fn load<T: Symbol>(&mut self, symbols: &[T]) -> Result<(), Error> {
        expect_length(S::PERIOD, symbols.len(), "symbols")?;
        store::<S::Family, S::Order, T>(symbols, &mut self.bytes)
    }

    /// Returns the symbol at a position, counted from 0, if that is within the period.
    pub fn get(&self, position: usize) -> Option<u32> {
        (position < S::PERIOD).then(|| symbols::get(&self.bytes, packing::<S::Family>(), position))
    }

    /// Replaces the symbol at a position, counted from 0.
    ///
    /// # Errors
    ///
    /// [`Error::Position`] or [`Error::Symbol`], and the sequence stays as it was.
    pub fn set(&mut self, position: usize, symbol: impl Symbol) -> Result<(), Error> {
        if position >= S::PERIOD {
            return Err(Error::Position { position, period: S::PERIOD });
        }
        self.put(position, in_field(S::FIELD, position, symbol)?);
        Ok(())
    }

    /// Returns the symbols of the period.
    pub fn iter(&self) -> Symbols<'_> {
        Symbols::new(&self.bytes, packing::<S::Family>(), S::PERIOD)
    }

    /// Returns the position and value of each symbol that is not zero. Of errors, those are the changes.
    pub fn nonzero(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        symbols::nonzero(&self.bytes, packing::<S::Family>(), S::PERIOD)
    }

    /// Returns the sequence whose period is these elements of its own field.
    ///
    /// ```
    /// use lincomplex::{Gf, Sequence, TwicePrimePower, typenum::{U1, U3, U5}};
    ///
    /// let two = Gf::<U5>::ONE + Gf::ONE;
    /// let powers = Sequence::<TwicePrimePower<U3, U5, U1>>::from_elements((0..6).map(|n| two.pow(n)))?;
    /// assert_eq!(powers.elements().sum::<Gf<U5>>().value(), 3);
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// Elements of another field do not compile:
    ///
    /// ```compile_fail,E0277
    /// # use lincomplex::{Gf, Sequence, TwicePrimePower, typenum::{U1, U3, U5}};
    /// Sequence::<TwicePrimePower<U3, U5, U1>>::from_elements([Gf::<U3>::ONE; 6]);
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Length`] for too few elements, or [`Error::TooLong`].
    pub fn from_elements(
        elements: impl IntoIterator<Item: Borrow<Element<S>>>,
    ) -> Result<Self, Error> {
        Self::try_from_iter(elements.into_iter().map(|element| element.borrow().value()))
    }

    /// Returns the symbols of the period, as elements of the field.
    pub fn elements(
        &self,
    ) -> impl ExactSizeIterator<Item = Element<S>> + DoubleEndedIterator + Clone {
        self.iter().map(Gf::of)
    }

    #[inline]
    pub(super) fn put(&mut self, position: usize, symbol: u32) {
        symbols::set(&mut self.bytes, packing::<S::Family>(), position, symbol);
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
        bits::load(
            keystream,
            BinaryPower::<N>::PERIOD,
            BitOrder::Msb,
            Packing::Bits,
            &mut self.bytes,
        )
    }
}

/// These are for any [`BinaryShape`](crate::BinaryShape).
impl<S: Shape + HasBits> Sequence<S> {
    /// Returns the sequence whose period is these bits, as [`load_packed`](Self::load_packed) reads them.
    ///
    /// # Errors
    ///
    /// [`Error::Length`], counted in bytes.
    pub fn from_packed(packed: &[u8], order: BitOrder) -> Result<Self, Error> {
        let mut sequence = Self::new();
        sequence.load_packed(packed, order).map(|()| sequence)
    }

    /// Replaces the symbols by bits that are packed eight to a byte. Those of the last byte that lie past
    /// the period are ignored. Leaks nothing about the bits.
    ///
    /// ```
    /// use lincomplex::{BitOrder, PrimePower, Sequence, typenum::{U2, U3}};
    ///
    /// let mut sequence = Sequence::<PrimePower<U3, U2, U2>>::new();
    /// sequence.load_packed(&[0b0000_0110, 1], BitOrder::Lsb)?;
    /// assert_eq!(sequence.to_string(), "011000001");
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Length`], counted in bytes, and the sequence stays as it was.
    pub fn load_packed(&mut self, packed: &[u8], order: BitOrder) -> Result<(), Error> {
        bits::load(packed, S::PERIOD, order, packing::<S::Family>(), &mut self.bytes)
    }

    /// Replaces eight symbols for each byte, from this position on. Past the end of the period it goes on at the start,
    /// so the sequence serves as a ring.
    ///
    /// ```
    /// use lincomplex::{BinaryPower, BitOrder, Sequence, typenum::U4};
    ///
    /// let mut ring = Sequence::<BinaryPower<U4>>::new();
    /// ring.write_packed(12, &[0b1001_0110], BitOrder::Msb)?;
    /// assert_eq!(ring.to_string(), "0110000000001001");
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Position`], or [`Error::TooLong`] for more bits than the period has, and the sequence stays as it was.
    pub fn write_packed(
        &mut self,
        position: usize,
        packed: &[u8],
        order: BitOrder,
    ) -> Result<(), Error> {
        if position >= S::PERIOD {
            return Err(Error::Position { position, period: S::PERIOD });
        } else if packed.len() > S::PERIOD / 8 {
            return Err(Error::TooLong { expected: S::PERIOD });
        }
        let bytes = packed
            .iter()
            .map(|&byte| if order == BitOrder::Msb { byte.reverse_bits() } else { byte });
        for (bit, at) in
            bytes.flat_map(|byte| (0..8).map(move |place| byte >> place & 1)).zip(position..)
        {
            self.put(at % S::PERIOD, bit.into());
        }
        Ok(())
    }

    /// Writes the symbols as [`load_packed`](Self::load_packed) reads them, with zeros past the period. Leaks nothing
    /// about the bits.
    ///
    /// # Errors
    ///
    /// [`Error::Length`], counted in bytes, and nothing is written.
    pub fn store_packed(&self, packed: &mut [u8], order: BitOrder) -> Result<(), Error> {
        bits::store(&self.bytes, S::PERIOD, packing::<S::Family>(), order, packed)
    }
}

/// Checks a period and stores it. Shapes that differ only in n share this.
#[inline(never)]
fn store<F: Family + Default, Q: Unsigned, T: Symbol>(
    symbols: &[T],
    bytes: &mut [u8],
) -> Result<(), Error> {
    vectorised!(Backend::best().0, Copies::AUTOMATIC, 1, |_| symbols::load(
        Q::U32,
        symbols,
        packing::<F>(),
        bytes
    ))
}

#[inline(always)]
fn packing<F: Family + Default>() -> Packing {
    if F::default().geometry().packed { Packing::Bits } else { Packing::Bytes }
}
