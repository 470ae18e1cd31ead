//! One register for several sequences of one shape.

use super::answer::Job;
use super::questions::ready;
use super::table::Context;
use super::{Sequence, Workspace};
use crate::common::field::number::MAX_PERIOD;
use crate::{Backend, CriticalPoint, Factorization, Shape};
use core::borrow::{Borrow, BorrowMut};
use core::fmt;
#[cfg(feature = "alloc")]
use {crate::Error, crate::common::memory, alloc::boxed::Box};

/// The memory for the joint complexity of `T` sequences of shape `S`: a [`Workspace`] for each.
///
/// The joint complexity is the length of the shortest register that produces them all, each from a state of its own.
/// Changes are counted in all of them together, after Meidl, Niederreiter and Venkateswarlu. The calls take an array
/// of sequences, of references or of boxes, and never allocate.
///
/// ```
/// use lincomplex::{BinaryPower, JointWorkspace, Sequence, typenum::U3};
///
/// let both: [Sequence<BinaryPower<U3>>; 2] = ["01010111".parse()?, "00110011".parse()?];
/// let mut work = JointWorkspace::new();
/// assert_eq!((work.linear_complexity(&both), work.k_error_complexity(&both, 1)), (8, 3));
///
/// let mut errors = [Sequence::new(), Sequence::new()];
/// work.error_sequences(&both, 1, &mut errors);
/// assert_eq!(errors.map(|errors| errors.to_string()), ["00000010", "00000000"]);
/// # Ok::<(), lincomplex::Error>(())
/// ```
///
/// There must be at least one sequence, and at most 2^31 symbols in all:
///
/// ```compile_fail,E0080
/// let work = lincomplex::JointWorkspace::<lincomplex::BinaryPower<lincomplex::typenum::U3>, 0>::new();
/// ```
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
pub struct JointWorkspace<S: Shape, const T: usize>(pub(super) [Workspace<S>; T]);

impl<S: Shape, const T: usize> JointWorkspace<S, T> {
    const VALID: () = assert!(
        T >= 1 && T as u64 <= MAX_PERIOD / S::PERIOD as u64,
        "there must be at least one sequence, and at most 2^31 symbols in all"
    );

    /// Returns a workspace by value, as [`Workspace::new`] does.
    pub const fn new() -> Self {
        let () = Self::VALID;
        bytemuck::zeroed()
    }

    /// Returns a workspace built on the heap without passing through the stack.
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
        let () = Self::VALID;
        memory::zeroed_box()
    }

    /// Runs later calls on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.0.iter_mut().for_each(|work| work.set_backend(backend));
    }

    /// Returns the joint linear complexity.
    pub fn linear_complexity(&mut self, sequences: &[impl Borrow<Sequence<S>>; T]) -> usize {
        self.job(sequences).linear_complexity()
    }

    /// Returns the polynomial of that register, which is the least common multiple of the sequences' own.
    pub fn minimal_polynomial(
        &mut self,
        sequences: &[impl Borrow<Sequence<S>>; T],
    ) -> Factorization {
        self.job(sequences).minimal_polynomial()
    }

    /// Returns the least joint complexity that changing at most `k` symbols in all can give.
    pub fn k_error_complexity(
        &mut self,
        sequences: &[impl Borrow<Sequence<S>>; T],
        k: usize,
    ) -> usize {
        ready(self.job(sequences).k_error_complexity(k))
    }

    /// Returns the fewest changes in all that bring the joint complexity to `target` or below.
    pub fn least_k(&mut self, sequences: &[impl Borrow<Sequence<S>>; T], target: usize) -> usize {
        ready(self.job(sequences).least_k(target))
    }

    /// Writes what to add to each sequence, so that the fewest changes reach the joint k-error complexity. Returns
    /// their number with that complexity.
    pub fn error_sequences(
        &mut self,
        sequences: &[impl Borrow<Sequence<S>>; T],
        k: usize,
        errors: &mut [impl BorrowMut<Sequence<S>>; T],
    ) -> CriticalPoint {
        let mut errors: [&mut [u8]; T] =
            errors.each_mut().map(|errors| &mut errors.borrow_mut().bytes[..]);
        errors.iter_mut().for_each(|bytes| bytes.fill(0));
        ready(self.job(sequences).error_sequence(k, errors))
    }

    fn job<'a>(
        &'a mut self,
        sequences: &'a [impl Borrow<Sequence<S>>; T],
    ) -> Job<S::Family, [Context<'a>; T]> {
        let mut at: usize = 0;
        Sequence::<S>::job(self.0.each_mut().map(|work| {
            at += 1;
            work.job(sequences[at - 1].borrow()).cx
        }))
    }
}

impl<S: Shape, const T: usize> Default for JointWorkspace<S, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Shape, const T: usize> fmt::Debug for JointWorkspace<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("JointWorkspace").field("bytes", &size_of::<Self>()).finish_non_exhaustive()
    }
}
