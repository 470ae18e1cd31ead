//! An array of at least so many bytes.
//!
//! Before `generic-array` accepts a length, it compares each prefix of its bits with 2^64, which
//! takes the compiler far longer than all the arithmetic of a shape. So a long array is a short
//! array of chunks. Their size is a power of two, and all shapes share the checks on both.

use core::ops::{Deref, DerefMut};
use generic_array::{ArrayLength, GenericArray};
use typenum::{Add1, B0, U1, UInt, Unsigned};

/// A number of bytes, as at most 32 chunks. Rounding up to them adds a byte, or up to one part in 16.
pub trait Length: Unsigned {
    type Chunk: ArrayLength;
    type Chunks: ArrayLength;
}

impl<N: Unsigned + Split<Chunk: ArrayLength, Chunks: ArrayLength>> Length for N {
    type Chunk = N::Chunk;
    type Chunks = N::Chunks;
}

/// A number's five leading bits, plus one, count the chunks. Each further bit doubles their size.
///
/// The compiler matches bits much sooner than it works out typenum's shifts.
pub trait Split {
    type Chunk;
    type Chunks;
}

/// Any number of five bits or more.
type Long<High, A, B, C, D, E> = UInt<UInt<UInt<UInt<UInt<High, A>, B>, C>, D>, E>;

impl<High, A, B, C, D, E, LastLevel> Split for UInt<Long<High, A, B, C, D, E>, LastLevel>
where
    Long<High, A, B, C, D, E>: Split,
{
    type Chunk = UInt<<Long<High, A, B, C, D, E> as Split>::Chunk, B0>;
    type Chunks = <Long<High, A, B, C, D, E> as Split>::Chunks;
}

macro_rules! split_into_bytes {
    ($($number:ident)*) => {$(
        impl Split for typenum::$number {
            type Chunk = U1;
            type Chunks = Add1<Self>;
        }
    )*};
}

split_into_bytes!(U0 U1 U2 U3 U4 U5 U6 U7 U8 U9 U10 U11 U12 U13 U14 U15);
split_into_bytes!(U16 U17 U18 U19 U20 U21 U22 U23 U24 U25 U26 U27 U28 U29 U30 U31);

/// To prove a struct `Sized`, the compiler works out the type of its last field. The unit spares it
/// that, here and in all that ends with such an array.
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
#[allow(missing_debug_implementations, reason = "the bytes may be secret")]
pub struct Bytes<N: Length>(GenericArray<GenericArray<u8, N::Chunk>, N::Chunks>, ());

impl<N: Length> Bytes<N> {
    pub const fn zeros() -> Self {
        Self(bytemuck::zeroed(), ())
    }
}

impl<N: Length> Deref for Bytes<N> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        GenericArray::slice_from_chunks(&self.0)
    }
}

impl<N: Length> DerefMut for Bytes<N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u8] {
        GenericArray::slice_from_chunks_mut(&mut self.0)
    }
}
