//! The memory that typed calls work in.

use super::Sequence;
use crate::answer::Job;
use crate::shape::Sizes;
use crate::table::{Context, Threads};
use crate::{Backend, Shape};
use core::fmt;
use generic_array::GenericArray;

/// All the memory that calls on sequences of shape `S` need. Make one and reuse it.
///
/// The arrays are inline, and `size_of` tells how large they are. For period 2p^n that is one to
/// five times `q^2 / p` bytes a symbol, plus `160 q^2` a level, so build all but small ones with
/// `boxed`. After a call they hold data derived from the sequence.
///
/// ```
/// use lincomplex::{Sequence, TwicePrimePower, Workspace, typenum::{U3, U5, U9}};
///
/// type Long = TwicePrimePower<U5, U3, U9>;
/// let (zeros, mut work) = (Sequence::<Long>::boxed(), Workspace::<Long>::boxed());
/// assert_eq!(zeros.linear_complexity(&mut work), 0);
/// ```
#[cfg_attr(feature = "alloc", derive(bytemuck::Zeroable), zeroable(bound = ""))]
pub struct Workspace<S: Shape> {
    levels: GenericArray<u8, <S::Room as Sizes>::Levels>,
    tables: GenericArray<u8, <S::Room as Sizes>::Tables>,
    scratch: GenericArray<u8, <S::Room as Sizes>::Scratch>,
    backend: u8,
}

impl<S: Shape> Workspace<S> {
    /// A workspace by value.
    pub fn new() -> Self {
        let () = S::VALID;
        Self {
            levels: GenericArray::default(),
            tables: GenericArray::default(),
            scratch: GenericArray::default(),
            backend: 0,
        }
    }

    /// A workspace built on the heap without passing through the stack.
    #[cfg(feature = "alloc")]
    pub fn boxed() -> alloc::boxed::Box<Self> {
        let () = S::VALID;
        bytemuck::zeroed_box()
    }

    /// Runs later calls on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.backend = backend.rank();
    }

    #[inline(always)]
    pub(crate) fn job<'a>(&'a mut self, sequence: &'a Sequence<S>) -> Job<'a, S::Family> {
        let cx = Context {
            cpu: Backend::nth(self.backend).0,
            threads: Threads::ONE,
            input: &sequence.bytes,
            levels: Context::aligned(&mut self.levels),
            tables: Context::aligned(&mut self.tables),
            scratch: &mut self.scratch,
            ready: usize::MAX,
        };
        Job {
            family: S::Family::default(),
            period: S::PERIOD,
            characteristic: Sequence::<S>::CHARACTERISTIC,
            cx,
        }
    }
}

impl<S: Shape> Default for Workspace<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Shape> fmt::Debug for Workspace<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").field("bytes", &size_of::<Self>()).finish_non_exhaustive()
    }
}

#[cfg(feature = "zeroize")]
impl<S: Shape> zeroize::Zeroize for Workspace<S> {
    fn zeroize(&mut self) {
        for bytes in [self.levels.as_mut_slice(), &mut self.tables, &mut self.scratch] {
            bytes.zeroize();
        }
    }
}
