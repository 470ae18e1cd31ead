//! The error linear complexity spectrum.

use crate::search::{Goal, Path};
use core::ops::Range;

/// A number of changes, and a complexity that they reach and that no fewer do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CriticalPoint {
    k: u32,
    complexity: u32,
}

impl CriticalPoint {
    pub(crate) fn new(k: usize, complexity: usize) -> Self {
        Self { k: k as u32, complexity: complexity as u32 }
    }

    /// The number of changes.
    pub fn k(self) -> usize {
        self.k as usize
    }

    /// The k-error linear complexity at that number.
    pub fn complexity(self) -> usize {
        self.complexity as usize
    }
}

/// The k-error linear complexity for every k, as its critical points.
///
/// `P` holds the points: a slice in the typed API and a vector in the run-time one.
///
/// ```
/// use lincomplex::{CriticalPoint, BinaryPower, Sequence, Shape, Workspace, typenum::U3};
///
/// let sequence: Sequence<BinaryPower<U3>> = "01010111".parse()?;
/// let mut points = [CriticalPoint::default(); BinaryPower::<U3>::MAX_CRITICAL_POINTS];
/// let spectrum = sequence.spectrum(&mut points, &mut Workspace::new())?;
/// assert_eq!(spectrum.points().len(), 4);
/// assert_eq!(spectrum.at(2), 2);
/// assert_eq!(spectrum.first_drop().map(CriticalPoint::k), Some(1));
/// assert_eq!(spectrum.min_errors(1).k(), 3);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spectrum<P>(pub(crate) P);

impl<P: AsRef<[CriticalPoint]>> Spectrum<P> {
    /// The point at k = 0, then each k at which the complexity falls. The last has complexity 0.
    pub fn points(&self) -> &[CriticalPoint] {
        self.0.as_ref()
    }

    /// The k-error linear complexity.
    pub fn at(&self, k: usize) -> usize {
        self.points()[self.points().partition_point(|point| point.k() <= k) - 1].complexity()
    }

    /// The least k that lowers the complexity, unless the sequence is zero.
    pub fn first_drop(&self) -> Option<CriticalPoint> {
        self.points().get(1).copied()
    }

    /// The least k that brings the complexity to `target` or below.
    pub fn min_errors(&self, target: usize) -> CriticalPoint {
        self.points()[self.points().partition_point(|point| point.complexity() > target)]
    }
}

/// Storage for points.
pub trait Shelf {
    fn points(&mut self) -> &mut [CriticalPoint];
    /// Puts one point in the place of some. False if there is no room.
    fn replace(&mut self, old: Range<usize>, new: CriticalPoint) -> bool;
    fn view(&self) -> &[CriticalPoint];
}

/// A caller's slice, and how much of it is used.
impl Shelf for (&mut [CriticalPoint], usize) {
    fn points(&mut self) -> &mut [CriticalPoint] {
        &mut self.0[..self.1]
    }

    #[inline]
    fn replace(&mut self, old: Range<usize>, new: CriticalPoint) -> bool {
        let len = self.1 + 1 - old.len();
        if len > self.0.len() {
            return false;
        }
        if old.end < self.1 {
            self.0.copy_within(old.end..self.1, old.start + 1);
        }
        (self.0[old.start], self.1) = (new, len);
        true
    }

    #[inline]
    fn view(&self) -> &[CriticalPoint] {
        &self.0[..self.1]
    }
}

#[cfg(feature = "runtime")]
impl Shelf for alloc::vec::Vec<CriticalPoint> {
    fn points(&mut self) -> &mut [CriticalPoint] {
        self
    }

    fn replace(&mut self, old: Range<usize>, new: CriticalPoint) -> bool {
        if self.try_reserve(1).is_err() {
            return false;
        }
        self.drain(old.clone());
        self.insert(old.start, new);
        true
    }

    fn view(&self) -> &[CriticalPoint] {
        self
    }
}

/// The goal that keeps every point that no other beats, complexity rising. Each subtree's budget
/// is then one less than what a point of no greater complexity already needs.
pub struct Staircase<'a, S> {
    shelf: &'a mut S,
    fits: bool,
}

impl<'a, S: Shelf> Staircase<'a, S> {
    pub fn new(shelf: &'a mut S) -> Self {
        Self { shelf, fits: true }
    }

    pub fn finish(self) -> bool {
        self.shelf.points().reverse();
        self.fits
    }

    /// How many points have a complexity below `limit`. The walk mostly works at the end.
    #[inline]
    fn below(&self, limit: usize) -> usize {
        let points = self.shelf.view();
        match points.last() {
            Some(last) if last.complexity() >= limit => {
                points.partition_point(|point| point.complexity() < limit)
            }
            _ => points.len(),
        }
    }
}

impl<S: Shelf> Goal for Staircase<'_, S> {
    #[inline]
    fn budget(&self, complexity: usize) -> Option<u32> {
        let beaten = self.shelf.view()[..self.below(complexity + 1)].last();
        beaten.map_or(u32::MAX, |point| point.k).checked_sub(1).filter(|_| self.fits)
    }

    #[inline]
    fn reach(&mut self, complexity: usize, changes: u32, _: &Path) {
        let start = self.below(complexity);
        let beaten =
            self.shelf.view()[start..].iter().take_while(|point| point.k >= changes).count();
        self.fits &= self
            .shelf
            .replace(start..start + beaten, CriticalPoint::new(changes as usize, complexity));
    }
}
