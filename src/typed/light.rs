//! The questions that need no tables, and their memory.

use super::Sequence;
use crate::common::simd::Cpu;
use crate::common::watch::Watch;
use crate::typed::answer::Job;
use crate::typed::shape::{Bytes, Sizes};
use crate::typed::table::{Context, Supply, Threads};
use crate::{Backend, Factorization, Shape};

/// The memory for the linear complexity and the minimal polynomial, without errors.
///
/// It has no tables, so whatever the field it takes at most `2 / p` of the sequence's size, plus
/// 128 bytes a level. After a call it holds data derived from the sequence.
///
/// ```
/// use lincomplex::{CharacteristicPower, LightWorkspace, Sequence, typenum::{U1, U13}};
///
/// let squares = (0..13).map(|i| i * i % 13);
/// let sequence = Sequence::<CharacteristicPower<U13, U1, U1>>::try_from_iter(squares)?;
/// let mut light = LightWorkspace::new();
/// assert_eq!(light.linear_complexity(&sequence), 3);
/// assert!(size_of_val(&light) < 300);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
pub struct LightWorkspace<S: Shape> {
    pub(super) levels: Bytes<<S::Room as Sizes>::Levels>,
    /// The [rank](Backend::rank) of the backend, so that zeroed memory asks for the fastest.
    backend: u8,
}

impl<S: Shape> LightWorkspace<S> {
    /// Returns a workspace by value.
    pub const fn new() -> Self {
        let () = S::VALID;
        Self { levels: Bytes::zeros(), backend: 0 }
    }

    /// Runs later calls on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.backend = backend.rank();
    }

    /// Returns the same as [`Sequence::linear_complexity`].
    pub fn linear_complexity(&mut self, sequence: &Sequence<S>) -> usize {
        self.job(sequence, &mut [], &mut []).linear_complexity()
    }

    /// Returns the same as [`Sequence::minimal_polynomial`].
    pub fn minimal_polynomial(&mut self, sequence: &Sequence<S>) -> Factorization {
        self.job(sequence, &mut [], &mut []).minimal_polynomial()
    }

    #[inline(always)]
    pub(super) fn cpu(&self) -> Cpu {
        Backend::nth(self.backend).0
    }

    #[inline(always)]
    pub(super) fn job<'a>(
        &'a mut self,
        sequence: &'a Sequence<S>,
        tables: &'a mut [u8],
        scratch: &'a mut [u8],
    ) -> Job<S::Family, Context<'a>> {
        let cx = Context {
            cpu: self.cpu(),
            threads: Threads::ONE,
            input: &sequence.bytes,
            levels: Context::aligned(&mut self.levels),
            tables: Context::aligned(tables),
            scratch,
            supply: Supply::Fixed,
            cut: None,
            watch: Watch::default(),
        };
        Sequence::<S>::job(cx)
    }
}

constructors!(LightWorkspace, S::VALID);
