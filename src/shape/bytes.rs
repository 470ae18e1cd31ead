//! An array of at least so many bytes.
//!
//! Before `generic-array` accepts a length, it compares each prefix of its bits with 2^64, which
//! takes the compiler far longer than all the arithmetic of a shape. So a long array is a short
//! array of chunks. Their size is a power of two, and all shapes share the checks on both.

use core::ops::{Add, Deref, DerefMut, Shl, Shr, Sub};
use generic_array::{ArrayLength, GenericArray};
use typenum::{Logarithm2, Max, U1, U4, U16, Unsigned};

/// A number of bytes, as at most 32 chunks. Rounding up to them adds less than one part in 16.
pub trait Length: Unsigned {
    type Chunk: ArrayLength;
    type Chunks: ArrayLength;
}

impl<N, Long, Bits, Shift, Chunk, Spare, Rounded> Length for N
where
    N: Unsigned + Max<U16, Output = Long> + Add<Spare, Output = Rounded>,
    Long: Logarithm2<Output = Bits>,
    Bits: Sub<U4, Output = Shift>,
    U1: Shl<Shift, Output = Chunk>,
    Chunk: ArrayLength + Sub<U1, Output = Spare>,
    Rounded: Shr<Shift, Output: ArrayLength>,
{
    type Chunk = Chunk;
    type Chunks = <Rounded as Shr<Shift>>::Output;
}

/// To prove a struct `Sized`, the compiler works out the type of its last field. The unit spares it
/// that, here and in all that ends with such an array.
#[cfg_attr(feature = "alloc", derive(bytemuck::Zeroable), zeroable(bound = ""))]
#[allow(missing_debug_implementations, reason = "the bytes may be secret")]
pub struct Bytes<N: Length>(GenericArray<GenericArray<u8, N::Chunk>, N::Chunks>, ());

/// Stated, so that the compiler need not look through the nested arrays for it.
impl<N: Length> Unpin for Bytes<N> {}

impl<N: Length> Bytes<N> {
    pub fn zeros() -> Self {
        Self(GenericArray::default(), ())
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
