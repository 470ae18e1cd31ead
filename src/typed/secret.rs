//! Loading and measuring a secret sequence.

use super::{Sequence, Workspace};
use crate::common::symbols::{expect_length, symbol::expect_field};
use crate::typed::search::oblivious;
use crate::{ConstantTimeShape, Error, Shape, Symbol};
use subtle::{Choice, ConstantTimeEq};

/// Compares all symbols, and leaks nothing about them.
impl<S: Shape> ConstantTimeEq for Sequence<S> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.bytes.ct_eq(&other.bytes)
    }
}

/// No branch and no address in these methods depends on a symbol. The shape and `k` are public,
/// and the result is as secret as the sequence. Build with optimisation, and without overflow
/// checks or debug assertions; the crate's `docs/constant-time.md` says exactly what is checked.
///
/// They run on the backends that valgrind checks, so `avx2` stands in for `avx512`.
impl<S: ConstantTimeShape> Sequence<S> {
    /// Replaces the symbols, and tells whether all were in the field. Any that is not
    /// becomes 0. Leaks only the length.
    ///
    /// ```
    #[doc = example!()]
    /// # let mut sequence = sequence;
    /// assert!(bool::from(sequence.ct_load(&[2u8; 50])?));
    /// assert_eq!(sequence.ct_linear_complexity(&mut work), 1);
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Length`] or [`Error::DifferentFields`], and the sequence stays as it was.
    pub fn ct_load<T: Symbol + Into<u32>>(&mut self, symbols: &[T]) -> Result<Choice, Error> {
        expect_field::<T>(S::FIELD)?;
        expect_length(S::PERIOD, symbols.len(), "symbols")?;
        let mut all_valid = u8::MAX;
        for (position, &symbol) in symbols.iter().enumerate() {
            let symbol: u32 = symbol.into();
            // The borrow of a subtraction, behind a barrier so that it stays a mask.
            let valid = core::hint::black_box(
                (u64::from(symbol).wrapping_sub(S::FIELD.into()) >> 32) as u8,
            );
            self.put(position, (symbol as u8 & valid).into());
            all_valid &= valid;
        }
        Ok(all_valid.ct_eq(&u8::MAX))
    }

    /// Returns the [`linear_complexity`](Self::linear_complexity), and leaks nothing about the
    /// symbols.
    ///
    /// ```
    #[doc = example!()]
    /// assert_eq!(sequence.ct_linear_complexity(&mut work), 45);
    /// ```
    pub fn ct_linear_complexity(&self, work: &mut Workspace<S>) -> usize {
        let mut job = work.job(self);
        job.cx.cpu = job.cx.cpu.checked();
        let root = job.root();
        oblivious::linear_complexity(S::Secret::default(), &mut job.cx, root) as usize
    }

    /// Returns the [`k_error_complexity`](Self::k_error_complexity), and leaks nothing about the
    /// symbols.
    ///
    /// ```
    #[doc = example!()]
    /// assert_eq!(sequence.ct_k_error_complexity(9, &mut work), 24);
    /// ```
    pub fn ct_k_error_complexity(&self, k: usize, work: &mut Workspace<S>) -> usize {
        let mut job = work.job(self);
        job.cx.cpu = job.cx.cpu.checked();
        let (root, k) = (job.root(), job.budget(k));
        oblivious::k_error_complexity(S::Secret::default(), &mut job.cx, root, k) as usize
    }
}
