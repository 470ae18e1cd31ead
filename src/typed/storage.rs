//! Room for the spectrum of any sequence of a shape.

use crate::typed::shape::{Length, Sealed, Sizes};
use crate::{CriticalPoint, Shape};
use core::ops::{Deref, DerefMut};
use generic_array::GenericArray;

/// The bytes of a sequence, which are more than its symbols need.
type Stored<S> = <<S as crate::typed::shape::HasSizes>::Room as Sizes>::Sequence;
/// A point for each symbol that a byte holds.
type Points<S> = GenericArray<CriticalPoint, <S as Sealed>::SymbolsInByte>;
type Chunk<S> = GenericArray<Points<S>, <Stored<S> as Length>::Chunk>;

/// Room for [`Sequence::spectrum`](crate::Sequence::spectrum), for generic code that has no allocator.
///
/// Such code cannot declare an array of [`Shape::MAX_CRITICAL_POINTS`]. This one is inline and always
/// long enough, at about eight bytes a symbol.
///
/// ```
/// use lincomplex::{BinaryPower, Error, Sequence, Shape, SpectrumStorage, Workspace, typenum::U3};
///
/// fn drops<S: Shape>(sequence: &Sequence<S>, work: &mut Workspace<S>) -> Result<usize, Error> {
///     let mut storage = SpectrumStorage::<S>::new();
///     Ok(sequence.spectrum(&mut storage, work)?.points().len() - 1)
/// }
///
/// assert_eq!(drops::<BinaryPower<U3>>(&"01010111".parse()?, &mut Workspace::new())?, 3);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
pub struct SpectrumStorage<S: Shape>(GenericArray<Chunk<S>, <Stored<S> as Length>::Chunks>);

impl<S: Shape> SpectrumStorage<S> {
    /// Returns the room by value. It can stand in a `static`.
    pub const fn new() -> Self {
        let () = S::VALID;
        Self(bytemuck::zeroed())
    }
}

constructors!(SpectrumStorage, S::VALID);

impl<S: Shape> Deref for SpectrumStorage<S> {
    type Target = [CriticalPoint];

    fn deref(&self) -> &[CriticalPoint] {
        GenericArray::slice_from_chunks(GenericArray::slice_from_chunks(&self.0))
    }
}

impl<S: Shape> DerefMut for SpectrumStorage<S> {
    fn deref_mut(&mut self) -> &mut [CriticalPoint] {
        GenericArray::slice_from_chunks_mut(GenericArray::slice_from_chunks_mut(&mut self.0))
    }
}
