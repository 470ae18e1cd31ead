//! Collecting the critical points during one walk.

use super::CriticalPoint;
use crate::typed::search::{Goal, Path, Wanted};
use core::ops::Range;

/// Storage for points.
pub trait PointStorage: AsMut<[CriticalPoint]> {
    /// Adds slots at the end, if it can.
    fn grow(&mut self) {}
}

impl PointStorage for [CriticalPoint] {}

/// The goal that keeps every point that no other beats. A subtree's budget is one less than what
/// a point of no greater complexity already needs.
///
/// Points lie by rising complexity on both sides of a gap, which follows the walk. Since the walk
/// goes back only at a tie, finding a point and inserting one are both cheap.
pub struct Staircase<'a, S: ?Sized> {
    storage: &'a mut S,
    gap: Range<usize>,
    fits: bool,
    /// Points beyond this k are not wanted.
    most: u32,
}

impl<'a, S: PointStorage + ?Sized> Staircase<'a, S> {
    pub fn new(storage: &'a mut S, most: u32) -> Self {
        Self { gap: 0..storage.as_mut().len(), storage, fits: true, most }
    }

    /// Puts the points first, k rising, and returns their number if all fitted.
    pub fn finish(mut self) -> Option<usize> {
        self.seek(usize::MAX);
        self.storage.as_mut()[..self.gap.start].reverse();
        self.fits.then_some(self.gap.start)
    }

    /// Moves the gap to just after the points of at most this complexity, and gives the last.
    #[inline(always)]
    fn seek(&mut self, complexity: usize) -> Option<CriticalPoint> {
        let (slots, Range { mut start, mut end }) = (self.storage.as_mut(), self.gap.clone());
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
        let len = self.storage.as_mut().len();
        self.storage.grow();
        let slots = self.storage.as_mut();
        let end = self.gap.end + slots.len() - len;
        slots.copy_within(self.gap.end..len, end);
        self.gap.end = end;
    }
}

impl<S: PointStorage + ?Sized> Goal for Staircase<'_, S> {
    #[inline(always)]
    fn wanted(&self) -> Wanted {
        Wanted::All
    }

    #[inline(always)]
    fn reach_each(&mut self, mut points: impl Iterator<Item = (usize, u32)>) {
        while let Some((complexity, k)) = points.next() {
            if self.budget(complexity).is_none_or(|budget| k > budget) {
                continue;
            }
            self.reach(complexity, k, &Path::default());
            if self.gap.end < self.storage.as_mut().len() {
                continue;
            }
            // No point lies ahead, so the rest belong right here, for as long as the gap lasts.
            let slots = self.storage.as_mut()[self.gap.clone()].iter_mut().zip(&mut points);
            self.gap.start += slots
                .map(|(slot, (complexity, k))| *slot = CriticalPoint::new(k as usize, complexity))
                .count();
        }
    }

    #[inline(always)]
    fn budget(&mut self, complexity: usize) -> Option<u32> {
        let fewer = self.seek(complexity).map_or(u32::MAX, |point| point.k() as u32).checked_sub(1);
        fewer.map(|fewer| fewer.min(self.most)).filter(|_| self.fits)
    }

    #[inline(always)]
    fn reach(&mut self, complexity: usize, changes: u32, _: &Path) {
        if self.seek(complexity).is_some_and(|point| point.complexity() == complexity) {
            self.gap.start -= 1;
        }
        let beaten = self.storage.as_mut()[self.gap.end..]
            .iter()
            .take_while(|point| point.k() >= changes as usize);
        self.gap.end += beaten.count();
        if self.gap.is_empty() {
            self.widen_gap();
        }
        match self.gap.next() {
            Some(slot) => {
                self.storage.as_mut()[slot] = CriticalPoint::new(changes as usize, complexity);
            }
            None => self.fits = false,
        }
    }
}
