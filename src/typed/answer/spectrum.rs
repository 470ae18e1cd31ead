//! The error linear complexity spectrum.

use crate::common::notation::write_table;
use core::fmt;

/// A number of changes, and a complexity that they reach and that no fewer do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, bytemuck::Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CriticalPoint {
    k: u32,
    complexity: u32,
}

impl CriticalPoint {
    /// Returns the point with this number of changes and this complexity, of which it keeps 32 bits each. An array of
    /// `CriticalPoint::new(0, 0)` can stand in a `static`, as storage for a spectrum.
    pub const fn new(k: usize, complexity: usize) -> Self {
        Self { k: k as u32, complexity: complexity as u32 }
    }

    /// Returns the number of changes.
    pub fn k(self) -> usize {
        self.k as usize
    }

    /// Returns the k-error linear complexity at that number.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spectrum<P>(pub(crate) P);

impl<P: AsRef<[CriticalPoint]>> Spectrum<P> {
    /// Returns the point at k = 0, then each k at which the complexity falls. The last has
    /// complexity 0, unless [fixed positions](crate::Costs::fix) keep it higher.
    pub fn points(&self) -> &[CriticalPoint] {
        self.0.as_ref()
    }

    /// Returns the k-error linear complexity.
    pub fn at(&self, k: usize) -> usize {
        self.points()[self.points().partition_point(|point| point.k() <= k) - 1].complexity()
    }

    /// Returns the least k that lowers the complexity, unless the sequence is zero.
    pub fn first_drop(&self) -> Option<CriticalPoint> {
        self.points().get(1).copied()
    }

    /// Returns the least k that brings the complexity to `target` or below. Where fixed positions put that out of
    /// reach, this is the last point, whose complexity is above the target.
    pub fn min_errors(&self, target: usize) -> CriticalPoint {
        let above = self.points().partition_point(|point| point.complexity() > target);
        self.points()[above.min(self.points().len() - 1)]
    }

    /// Returns a copy that owns its points, and so outlives the storage.
    #[cfg(feature = "alloc")]
    pub fn into_owned(self) -> Spectrum<alloc::vec::Vec<CriticalPoint>> {
        Spectrum(self.points().to_vec())
    }
}

/// The critical points, k rising.
impl<'a, P: AsRef<[CriticalPoint]>> IntoIterator for &'a Spectrum<P> {
    type Item = &'a CriticalPoint;
    type IntoIter = core::slice::Iter<'a, CriticalPoint>;

    fn into_iter(self) -> Self::IntoIter {
        self.points().iter()
    }
}

/// The critical points, k rising: by reference from a slice, and by value from a vector.
impl<P: IntoIterator> IntoIterator for Spectrum<P> {
    type Item = P::Item;
    type IntoIter = P::IntoIter;

    fn into_iter(self) -> P::IntoIter {
        self.0.into_iter()
    }
}

/// A table with a line for each critical point.
impl<P: AsRef<[CriticalPoint]>> fmt::Display for Spectrum<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(
            f,
            "k",
            self.points().iter().map(|point| (point.k(), point.complexity(), point.complexity())),
        )
    }
}
