//! What is proved of a spectrum that may be out of reach.

use super::planner::Subject;
use super::work::Bounds;
use crate::common::memory::collect;
use crate::{CriticalPoint, Error, Spectrum};
use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

/// A proved lower and upper bound on the k-error linear complexity, for every k.
///
/// An upper bound is reached by some changes that were found, and a lower bound follows from a search
/// that was finished. [`Input::spectrum_bounds`](super::Input::spectrum_bounds) has an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SpectrumBounds {
    pub(crate) max_k: usize,
    /// Each is `[k, least, most]`.
    pub(crate) rows: Vec<[u32; 3]>,
}

impl SpectrumBounds {
    /// Returns what some searches have proved, together with what holds of any such input.
    pub(super) fn of_input(subject: Subject<'_>, mut bounds: Bounds) -> Result<Self, Error> {
        bounds.record(subject.longest(), Vec::new());
        bounds.include_weight(subject.weight());
        let row = |k: usize| {
            [k, bounds.least(k), bounds.most(k).expect("k = 0 has a bound")]
                .map(|number| number as u32)
        };
        Ok(Self { max_k: usize::MAX, rows: collect(bounds.corners()?.into_iter().map(row))? })
    }

    /// Returns the bounds that are these critical points, which are all up to `max_k`.
    pub(super) fn of_points(points: &[CriticalPoint], max_k: usize) -> Result<Self, Error> {
        let row = |point: &CriticalPoint| {
            [point.k(), point.complexity(), point.complexity()].map(|number| number as u32)
        };
        Ok(Self { max_k, rows: collect(points.iter().map(row))? })
    }

    /// Returns the part up to `max_k`.
    pub(super) fn up_to(&self, max_k: usize) -> Result<Self, Error> {
        let end: usize = self.rows.partition_point(|row| row[0] as usize <= max_k);
        Ok(Self { max_k, rows: collect(self.rows[..end].iter().copied())? })
    }

    /// Returns `(k, least, most)` for k = 0, and for each k at which either bound changes.
    pub fn rows(
        &self,
    ) -> impl ExactSizeIterator<Item = (usize, usize, usize)> + DoubleEndedIterator + Clone {
        self.rows.iter().map(|&[k, least, most]| (k as usize, least as usize, most as usize))
    }

    /// Returns the values that the k-error complexity may have.
    pub fn at(&self, k: usize) -> RangeInclusive<usize> {
        let [_, least, most] = self.rows[self.rows.partition_point(|row| row[0] as usize <= k) - 1];
        (if k <= self.max_k { least as usize } else { 0 })..=most as usize
    }

    /// Tells whether the two bounds are equal for every k that was asked for.
    pub fn is_exact(&self) -> bool {
        self.rows.iter().all(|&[_, least, most]| least == most)
    }

    /// Returns the greatest k up to which the bounds are equal throughout, unless they differ at 0.
    pub fn exact_up_to(&self) -> Option<usize> {
        self.rows().find(|row| row.1 < row.2).map_or(Some(self.max_k), |row| row.0.checked_sub(1))
    }

    /// Returns the whole spectrum, if the bounds settle it.
    pub fn spectrum(&self) -> Option<Spectrum<Vec<CriticalPoint>>> {
        let is_whole: bool =
            self.is_exact() && self.rows().next_back().is_some_and(|row| row.2 == 0);
        is_whole.then(|| {
            Spectrum(self.rows().map(|(k, _, most)| CriticalPoint::new(k, most)).collect())
        })
    }
}

/// A table with a line for each row, in which an open range reads `9 to 500`.
impl fmt::Display for SpectrumBounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::common::notation::write_table(f, "k", self.rows())
    }
}
