//! The memory that typed calls work in.

use super::{LightWorkspace, Sequence};
use crate::typed::answer::Job;
use crate::typed::shape::{Bytes, Sizes};
use crate::typed::table::Context;
use crate::{Backend, Shape};

/// All the memory that calls on sequences of shape `S` need. Make one and reuse it.
///
/// The arrays are inline, and `size_of` tells how large they are. For period 2p^n that is one to
/// five times `q^2 / p` bytes a symbol, plus `160 q^2` a level, so build all but small ones with
/// `try_boxed`. [`CharacteristicPower`](crate::CharacteristicPower) can take far more. Without
/// errors a [`LightWorkspace`] is enough. After a call the arrays hold data derived from the sequence.
///
/// ```
/// use lincomplex::{Sequence, TwicePrimePower, Workspace, typenum::{U3, U5, U9}};
///
/// type Long = TwicePrimePower<U5, U3, U9>;
/// let (zeros, mut work) = (Sequence::<Long>::boxed(), Workspace::<Long>::boxed());
/// assert_eq!(zeros.linear_complexity(&mut work), 0);
/// ```
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
pub struct Workspace<S: Shape> {
    pub(super) light: LightWorkspace<S>,
    pub(super) tables: Bytes<<S::Room as Sizes>::Tables>,
    pub(super) scratch: Bytes<<S::Room as Sizes>::Scratch>,
}

impl<S: Shape> Workspace<S> {
    /// Returns a workspace by value, for a shape whose `size_of` you know to fit where it goes. It is all
    /// zeros, so in a `static` it takes no room in the program's image.
    ///
    /// ```
    /// use lincomplex::{BinaryPower, Sequence, Workspace, typenum::U10};
    /// use std::sync::Mutex;
    ///
    /// static ZEROS: Sequence<BinaryPower<U10>> = Sequence::new();
    /// static WORK: Mutex<Workspace<BinaryPower<U10>>> = Mutex::new(Workspace::new());
    /// assert_eq!(ZEROS.linear_complexity(&mut WORK.lock().unwrap()), 0);
    /// ```
    pub const fn new() -> Self {
        Self { light: LightWorkspace::new(), tables: Bytes::zeros(), scratch: Bytes::zeros() }
    }

    /// Runs later calls on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.light.set_backend(backend);
    }

    #[inline(always)]
    pub(crate) fn job<'a>(&'a mut self, sequence: &'a Sequence<S>) -> Job<S::Family, Context<'a>> {
        self.light.job(sequence, &mut self.tables, &mut self.scratch)
    }
}

// This is stated so that the compiler need not work out the arrays to find it.
impl<S: Shape> Unpin for Workspace<S> {}

constructors!(Workspace, S::VALID);
