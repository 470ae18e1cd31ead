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
pub trait Shelf: AsMut<[CriticalPoint]> {
    /// Adds slots at the end, if it can.
    fn grow(&mut self) {}
}

impl Shelf for [CriticalPoint] {}

#[cfg(feature = "runtime")]
impl Shelf for alloc::vec::Vec<CriticalPoint> {
    fn grow(&mut self) {
        let more = self.len().max(16);
        if self.try_reserve_exact(more).is_ok() {
            self.resize(self.len() + more, CriticalPoint::default());
        }
    }
}

/// The goal that keeps every point that no other beats. A subtree's budget is one less than what
/// a point of no greater complexity already needs.
///
/// Points lie by rising complexity on both sides of a gap, which follows the walk. Since the walk
/// goes back only at a tie, finding a point and inserting one are both cheap.
pub struct Staircase<'a, S: ?Sized> {
    shelf: &'a mut S,
    gap: Range<usize>,
    fits: bool,
}

impl<'a, S: Shelf + ?Sized> Staircase<'a, S> {
    pub fn new(shelf: &'a mut S) -> Self {
        Self { gap: 0..shelf.as_mut().len(), shelf, fits: true }
    }

    /// Puts the points first, k rising, and returns their number if all fitted.
    pub fn finish(mut self) -> Option<usize> {
        self.seek(usize::MAX);
        self.shelf.as_mut()[..self.gap.start].reverse();
        self.fits.then_some(self.gap.start)
    }

    /// Moves the gap to just after the points of at most this complexity, and gives the last.
    #[inline(always)]
    fn seek(&mut self, complexity: usize) -> Option<CriticalPoint> {
        let (slots, Range { mut start, mut end }) = (self.shelf.as_mut(), self.gap.clone());
        while end < slots.len() && slots[end].complexity() <= complexity {
            slots[start] = slots[end];
            (start, end) = (start + 1, end + 1);
        }
        while start > 0 && slots[start - 1].complexity() > complexity {
            (start, end) = (start - 1, end - 1);
            slots[end] = slots[start];
        }
        self.gap = start..end;
        slots[..start].last().copied()
    }

    #[cold]
    fn widen_gap(&mut self) {
        let len = self.shelf.as_mut().len();
        self.shelf.grow();
        let slots = self.shelf.as_mut();
        let end = self.gap.end + slots.len() - len;
        slots.copy_within(self.gap.end..len, end);
        self.gap.end = end;
    }
}

impl<S: Shelf + ?Sized> Goal for Staircase<'_, S> {
    const SWEEPS: bool = true;

    #[inline(always)]
    fn reach_each(&mut self, mut points: impl Iterator<Item = (usize, u32)>) {
        while let Some((complexity, k)) = points.next() {
            if self.budget(complexity).is_some_and(|budget| k <= budget) {
                self.reach(complexity, k, &Path::default());
            }
            // The rest belong right here, for as long as the gap lasts.
            let slots = self.shelf.as_mut()[self.gap.clone()].iter_mut().zip(&mut points);
            self.gap.start += slots
                .map(|(slot, (complexity, k))| *slot = CriticalPoint::new(k as usize, complexity))
                .count();
        }
    }

    #[inline(always)]
    fn budget(&mut self, complexity: usize) -> Option<u32> {
        self.seek(complexity).map_or(u32::MAX, |point| point.k).checked_sub(1).filter(|_| self.fits)
    }

    #[inline(always)]
    fn reach(&mut self, complexity: usize, changes: u32, _: &Path) {
        if self.seek(complexity).is_some_and(|point| point.complexity() == complexity) {
            self.gap.start -= 1;
        }
        let beaten =
            self.shelf.as_mut()[self.gap.end..].iter().take_while(|point| point.k >= changes);
        self.gap.end += beaten.count();
        if self.gap.is_empty() {
            self.widen_gap();
        }
        match self.gap.next() {
            Some(slot) => {
                self.shelf.as_mut()[slot] = CriticalPoint::new(changes as usize, complexity);
            }
            None => self.fits = false,
        }
    }
}
