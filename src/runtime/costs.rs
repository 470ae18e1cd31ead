//! A cost for each position of a period, and the questions that take those.

use super::planner::Reached;
use super::work::Until;
use super::{Analyzer, PartialSpectrum, Sequence, families};
use crate::common::memory::zeros;
use crate::common::simd::SLACK;
use crate::typed::table::{Summary, Weights};
use crate::{CriticalPoint, Error, Spectrum};
use alloc::vec::Vec;

/// What it costs to change each position of a period: from 0 to 255, or else the position is fixed. See the typed
/// [`Costs`](crate::Costs).
///
/// ```
/// use lincomplex::runtime::{Analyzer, Costs, Sequence};
///
/// // The seventh symbol is unknown.
/// let (sequence, mut costs) = (Sequence::parse(2, "01010111")?, Costs::new(8)?);
/// costs.set(6, 0)?;
/// assert_eq!(sequence.with_costs(&costs).k_error_complexity(0, &mut Analyzer::new())?, 2);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Costs(Weights<Vec<u8>>);

/// A position past the period gives [`Error::Position`], and a wrong number of costs [`Error::Length`]. The costs then
/// stay as they were.
#[allow(clippy::missing_errors_doc, reason = "they are listed above")]
impl Costs {
    /// Returns the cost 1 for each position of a period, or [`Error::Period`] or [`Error::OutOfMemory`].
    pub fn new(period: usize) -> Result<Self, Error> {
        families::check_period(period)?;
        let len = (period + SLACK) as u64;
        Ok(Self(Weights {
            period,
            inverted: zeros(len)?,
            is_fixed: zeros(len)?,
            summary: Summary::default(),
        }))
    }

    fn weights_mut(&mut self) -> Weights<&mut [u8]> {
        let Weights { period, inverted, is_fixed, summary } = &mut self.0;
        Weights { period: *period, inverted, is_fixed, summary: *summary }
    }

    /// Sets the cost of a position, which is then no longer fixed.
    pub fn set(&mut self, position: usize, cost: u8) -> Result<(), Error> {
        self.weights_mut().set(position, Some(cost), Ok).map(|summary| self.0.summary = summary)
    }

    /// Lets no change touch a position.
    pub fn fix(&mut self, position: usize) -> Result<(), Error> {
        self.weights_mut().set(position, None, Ok).map(|summary| self.0.summary = summary)
    }

    /// Replaces all costs, and leaves no position fixed.
    pub fn load(&mut self, costs: &[u8]) -> Result<(), Error> {
        self.weights_mut().load(costs, Ok).map(|summary| self.0.summary = summary)
    }
}

/// A period with its [`Costs`]. Each k is a total cost.
///
/// Beside the errors of any question to an [`Analyzer`], these give [`Error::Length`] for a wrong number of costs,
/// [`Error::CostOverflow`], and [`Error::NoFastMethod`] for a period without a tree of folds. They take one thread.
#[derive(Clone, Copy, Debug)]
pub struct WithCosts<'a> {
    sequence: &'a Sequence,
    costs: &'a Costs,
}

impl Sequence {
    /// Returns the period with a cost for changing each position. [`Costs`] has an example.
    pub fn with_costs<'a>(&'a self, costs: &'a Costs) -> WithCosts<'a> {
        WithCosts { sequence: self, costs }
    }
}

#[allow(clippy::missing_errors_doc, reason = "the type lists them")]
impl WithCosts<'_> {
    fn ask(
        self,
        until: Until,
        with_errors: bool,
        analyzer: &mut Analyzer,
    ) -> Result<Reached, Error> {
        let Weights { period, inverted, is_fixed, summary } = &self.costs.0;
        let weights =
            Weights { period: *period, inverted: &inverted[..], is_fixed, summary: *summary };
        analyzer.planner.errors_with_costs(self.sequence, weights, until, with_errors)
    }

    /// Returns the least linear complexity that changes of a total cost up to `k` can give.
    pub fn k_error_complexity(self, k: usize, analyzer: &mut Analyzer) -> Result<usize, Error> {
        Ok(self.ask(Until::Changes(k), false, analyzer)?.last().complexity())
    }

    /// Tells whether that is above `target`.
    pub fn exceeds(self, k: usize, target: usize, analyzer: &mut Analyzer) -> Result<bool, Error> {
        Ok(self.k_error_complexity(k, analyzer)? > target)
    }

    /// Returns the cheapest changes that reach the k-error complexity: their cost with that complexity, and the symbols
    /// to add.
    pub fn error_sequence(
        self,
        k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        let reached = self.ask(Until::Changes(k), true, analyzer)?;
        Ok(reached.with_errors_like(self.sequence))
    }

    /// Returns the least cost that brings the complexity to `target` or below, unless the fixed positions put that out
    /// of reach.
    pub fn least_k(self, target: usize, analyzer: &mut Analyzer) -> Result<Option<usize>, Error> {
        Ok(self
            .ask(Until::Complexity(target), false, analyzer)?
            .points
            .last()
            .map(|point| point.k()))
    }

    /// Returns that cost with its k-error complexity, or [`Error::OutOfReach`].
    pub fn min_errors(
        self,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<CriticalPoint, Error> {
        let k = self.reachable_k(target, analyzer)?;
        Ok(CriticalPoint::new(k, self.k_error_complexity(k, analyzer)?))
    }

    /// Works like [`min_errors`](Self::min_errors), with the symbols to add.
    pub fn min_error_sequence(
        self,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        self.error_sequence(self.reachable_k(target, analyzer)?, analyzer)
    }

    fn reachable_k(self, target: usize, analyzer: &mut Analyzer) -> Result<usize, Error> {
        match self.least_k(target, analyzer)? {
            Some(k) => Ok(k),
            None => Err(Error::OutOfReach {
                target,
                least: self.k_error_complexity(usize::MAX, analyzer)?,
            }),
        }
    }

    /// Returns the k-error complexity for every k. With fixed positions it may never reach 0.
    pub fn spectrum(self, analyzer: &mut Analyzer) -> Result<Spectrum<Vec<CriticalPoint>>, Error> {
        Ok(Spectrum(self.spectrum_up_to(usize::MAX, analyzer)?.points))
    }

    /// Returns the k-error complexity for every k up to `max_k`.
    pub fn spectrum_up_to(
        self,
        max_k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<PartialSpectrum, Error> {
        Ok(PartialSpectrum {
            max_k,
            points: self.ask(Until::Spectrum(max_k), false, analyzer)?.points,
        })
    }
}
