//! The questions that a typed sequence answers, in variable time.

use super::answer::Job;
use super::{Sequence, Workspace};
use crate::typed::search::Halt;
use crate::{CriticalPoint, Error, Factorization, Shape, Spectrum, Step};

#[inline(always)]
pub(super) fn ready<T>(answer: Result<T, Halt>) -> T {
    answer.expect("a typed workspace has room for every level")
}

/// The examples share this start, with the sequence from Zhou and Xu's paper:
///
/// ```
/// use lincomplex::{Sequence, TwicePrimePower, Workspace, typenum::{U2, U3, U5}};
///
/// let sequence: Sequence<TwicePrimePower<U5, U3, U2>> =
///     "1210100012 1202102202 1122112121 2121012101 2102110100".parse()?;
/// let mut work = Workspace::new();
/// # assert_eq!(sequence.linear_complexity(&mut work), 45);
/// # Ok::<(), lincomplex::Error>(())
/// ```
impl<S: Shape> Sequence<S> {
    /// Returns the job for sequences of this shape whose memory is `cx`.
    #[inline(always)]
    pub(super) fn job<C>(cx: C) -> Job<S::Family, C> {
        Job {
            family: S::Family::default(),
            period: S::PERIOD,
            characteristic: Self::CHARACTERISTIC,
            cx,
        }
    }

    /// Returns the length of the shortest linear recurrence that the periodic sequence satisfies.
    ///
    /// ```
    #[doc = example!()]
    /// assert_eq!(sequence.linear_complexity(&mut work), 45);
    /// ```
    pub fn linear_complexity(&self, work: &mut Workspace<S>) -> usize {
        work.job(self).linear_complexity()
    }

    /// Returns the least linear complexity that changing at most `k` symbols of each period can
    /// give.
    ///
    /// ```
    #[doc = example!()]
    /// assert_eq!(sequence.k_error_complexity(9, &mut work), 24);
    /// assert_eq!(sequence.k_error_complexity(usize::MAX, &mut work), 0);
    /// ```
    pub fn k_error_complexity(&self, k: usize, work: &mut Workspace<S>) -> usize {
        ready(work.job(self).k_error_complexity(k))
    }

    /// Tells whether the k-error complexity is above `target`. It stops as soon as that is settled, which for healthy
    /// data is after a fold or two.
    ///
    /// ```
    #[doc = example!()]
    /// assert!(sequence.exceeds(8, 24, &mut work) && !sequence.exceeds(9, 24, &mut work));
    /// ```
    pub fn exceeds(&self, k: usize, target: usize, work: &mut Workspace<S>) -> bool {
        ready(work.job(self).exceeds(k, target))
    }

    /// Overwrites `errors` with the fewest changes that reach the k-error complexity, and returns
    /// their number and that complexity.
    ///
    /// ```
    #[doc = example!()]
    /// let mut errors = Sequence::new();
    /// let reached = sequence.error_sequence(10, &mut errors, &mut work);
    /// assert_eq!((reached.k(), reached.complexity()), (9, 24));
    ///
    /// errors += &sequence;
    /// assert_eq!(errors.linear_complexity(&mut work), 24);
    /// ```
    pub fn error_sequence(
        &self,
        k: usize,
        errors: &mut Self,
        work: &mut Workspace<S>,
    ) -> CriticalPoint {
        errors.bytes.fill(0);
        ready(work.job(self).error_sequence(k, [&mut errors.bytes[..]]))
    }

    /// Returns the least k that brings the complexity to `target` or below.
    ///
    /// ```
    #[doc = example!()]
    /// assert_eq!(sequence.least_k(23, &mut work), 11);
    /// ```
    pub fn least_k(&self, target: usize, work: &mut Workspace<S>) -> usize {
        ready(work.job(self).least_k(target))
    }

    /// Returns [`least_k`](Self::least_k) with its k-error complexity, which takes a second pass.
    ///
    /// ```
    #[doc = example!()]
    /// let point = sequence.min_errors(23, &mut work);
    /// assert_eq!((point.k(), point.complexity()), (11, 22));
    /// ```
    pub fn min_errors(&self, target: usize, work: &mut Workspace<S>) -> CriticalPoint {
        let k: usize = self.least_k(target, work);
        CriticalPoint::new(k, self.k_error_complexity(k, work))
    }

    /// Works like [`min_errors`](Self::min_errors), and overwrites `errors` with those changes.
    ///
    /// ```
    #[doc = example!()]
    /// let mut errors = Sequence::new();
    /// sequence.min_error_sequence(23, &mut errors, &mut work);
    /// assert_eq!(errors.iter().filter(|&amount| amount != 0).count(), 11);
    /// ```
    pub fn min_error_sequence(
        &self,
        target: usize,
        errors: &mut Self,
        work: &mut Workspace<S>,
    ) -> CriticalPoint {
        let k: usize = self.least_k(target, work);
        self.error_sequence(k, errors, work)
    }

    /// Returns the k-error complexity for every k, found in one traversal and kept in `storage`.
    /// [`Spectrum`] has an example.
    ///
    /// # Errors
    ///
    /// [`Error::Storage`] if the points do not fit. [`Shape::MAX_CRITICAL_POINTS`] is always
    /// enough, and a long period seldom needs nearly as many.
    pub fn spectrum<'a>(
        &self,
        storage: &'a mut [CriticalPoint],
        work: &mut Workspace<S>,
    ) -> Result<Spectrum<&'a [CriticalPoint]>, Error> {
        let len = ready(work.job(self).spectrum(S::PERIOD, storage));
        Self::first_points(storage, len)
    }

    /// Returns the spectrum that a walk has counted, if it fitted.
    pub(super) fn first_points(
        storage: &[CriticalPoint],
        len: Option<usize>,
    ) -> Result<Spectrum<&[CriticalPoint]>, Error> {
        let too_short = Error::Storage { enough: S::MAX_CRITICAL_POINTS, unit: "critical points" };
        Ok(Spectrum(&storage[..len.ok_or(too_short)?]))
    }

    /// Returns the minimal polynomial, in linear time. [`Factorization`] has an example.
    pub fn minimal_polynomial(&self, work: &mut Workspace<S>) -> Factorization {
        work.job(self).minimal_polynomial()
    }

    /// Returns the k-error complexity, and reports every fold at every level of the path to it,
    /// in order. [`Step`] has an example.
    pub fn explain(
        &self,
        k: usize,
        work: &mut Workspace<S>,
        mut report: impl FnMut(Step),
    ) -> usize {
        ready(work.job(self).explain(k, &mut report))
    }
}
