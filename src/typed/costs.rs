//! A cost for each position of a typed sequence, and the questions that take those.

use super::Sequence;
use super::answer::WeightedJob;
use super::questions::ready;
use crate::common::watch::Watch;
use crate::typed::search::Family;
use crate::typed::shape::{Bytes, Sizes};
use crate::typed::table::{Context, Summary, Supply, Threads, Weights};
use crate::{Backend, CriticalPoint, Error, Shape, Spectrum};

/// What it costs to change each position of a period: from 0 to 255, or else the position is fixed.
///
/// A receiver's confidences are such costs, an unknown symbol has the cost 0, and all outside a zone is fixed. With
/// costs, each k is a total cost. The arrays are inline and take two bytes a position. The period is below 2^30.
///
/// ```
/// use lincomplex::{BinaryPower, CostWorkspace, Costs, Sequence, typenum::U3};
///
/// let sequence: Sequence<BinaryPower<U3>> = "01010111".parse()?;
/// let (mut costs, mut work) = (Costs::new(), CostWorkspace::new());
/// costs.set(6, 5)?;
/// assert_eq!(sequence.with_costs(&costs).least_k(2, &mut work), Some(3));
/// costs.set(6, 0)?;
/// assert_eq!(sequence.with_costs(&costs).k_error_complexity(0, &mut work), 2);
/// costs.fix(1)?;
/// assert_eq!(sequence.with_costs(&costs).least_k(0, &mut work), None);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
pub struct Costs<S: Shape> {
    summary: Summary,
    inverted: Bytes<<S::Room as Sizes>::Positions>,
    is_fixed: Bytes<<S::Room as Sizes>::Positions>,
}

/// A change gives [`Error::CostOverflow`] if the costs would add up to 2^30, or if that sum times the fixed positions,
/// of which a few thousand count at most, would reach 2^31. After any error the costs stay as they were.
#[allow(clippy::missing_errors_doc, reason = "they are listed above")]
impl<S: Shape> Costs<S> {
    const VALID: () = assert!(S::PERIOD < 1 << 30, "a period with costs must be below 2^30");

    /// Returns the cost 1 for each position, which gives the plain answers.
    pub const fn new() -> Self {
        let () = Self::VALID;
        bytemuck::zeroed()
    }

    fn weights(&self) -> Weights<&[u8]> {
        Weights {
            period: S::PERIOD,
            inverted: &self.inverted,
            is_fixed: &self.is_fixed,
            summary: self.summary,
        }
    }

    fn weights_mut(&mut self) -> Weights<&mut [u8]> {
        Weights {
            period: S::PERIOD,
            inverted: &mut self.inverted,
            is_fixed: &mut self.is_fixed,
            summary: self.summary,
        }
    }

    fn check(summary: Summary) -> Result<Summary, Error> {
        summary.check(S::PERIOD, S::Family::default().geometry(), usize::MAX)
    }

    /// Sets the cost of a position, which is then no longer fixed. One past the period gives [`Error::Position`].
    pub fn set(&mut self, position: usize, cost: u8) -> Result<(), Error> {
        self.weights_mut()
            .set(position, Some(cost), Self::check)
            .map(|summary| self.summary = summary)
    }

    /// Lets no change touch a position. One past the period gives [`Error::Position`].
    pub fn fix(&mut self, position: usize) -> Result<(), Error> {
        self.weights_mut().set(position, None, Self::check).map(|summary| self.summary = summary)
    }

    /// Replaces all costs, and leaves no position fixed. A wrong number of them gives [`Error::Length`].
    pub fn load(&mut self, costs: &[u8]) -> Result<(), Error> {
        self.weights_mut().load(costs, Self::check).map(|summary| self.summary = summary)
    }
}

/// The memory for questions with [`Costs`]. Make one and reuse it.
///
/// It takes about `12 q^m / m` bytes a symbol at period m p^n, and 12 at period 2^n over GF(2), so check its `size_of`.
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
pub struct CostWorkspace<S: Shape> {
    /// The [rank](Backend::rank) of the backend, so that zeroed memory asks for the fastest.
    backend: u8,
    pub(super) levels: Bytes<<S::Room as Sizes>::WeightedLevels>,
    pub(super) tables: Bytes<<S::Room as Sizes>::WeightedTables>,
    pub(super) scratch: Bytes<<S::Room as Sizes>::WeightedScratch>,
}

impl<S: Shape> CostWorkspace<S> {
    /// Returns a workspace by value. It can stand in a `static`.
    pub const fn new() -> Self {
        let () = S::VALID;
        bytemuck::zeroed()
    }

    /// Runs later calls on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.backend = backend.rank();
    }
}

constructors!(Costs, Self::VALID);
constructors!(CostWorkspace, S::VALID);

/// A sequence with its [`Costs`]. Its questions are those of [`Sequence`], with each k a total cost.
#[derive(Clone, Copy, Debug)]
pub struct WithCosts<'a, S: Shape> {
    sequence: &'a Sequence<S>,
    costs: &'a Costs<S>,
}

impl<S: Shape> Sequence<S> {
    /// Returns the sequence with a cost for changing each position. [`Costs`] has an example.
    pub fn with_costs<'a>(&'a self, costs: &'a Costs<S>) -> WithCosts<'a, S> {
        WithCosts { sequence: self, costs }
    }
}

impl<'a, S: Shape> WithCosts<'a, S> {
    #[inline(always)]
    fn job(self, work: &'a mut CostWorkspace<S>) -> WeightedJob<'a, S::Family> {
        let cx = Context {
            cpu: Backend::nth(work.backend).0,
            threads: Threads::ONE,
            input: &self.sequence.bytes,
            levels: Context::aligned(&mut work.levels),
            tables: Context::aligned(&mut work.tables),
            scratch: &mut work.scratch,
            supply: Supply::Fixed,
            cut: None,
            watch: Watch::default(),
        };
        WeightedJob {
            family: S::Family::default(),
            field: S::FIELD as usize,
            weights: self.costs.weights(),
            cx,
        }
    }

    /// Returns the least linear complexity that changes of a total cost up to `k` can give.
    pub fn k_error_complexity(self, k: usize, work: &mut CostWorkspace<S>) -> usize {
        ready(self.job(work).k_error_complexity(k))
    }

    /// Tells whether that is above `target`. It stops as soon as that is settled.
    pub fn exceeds(self, k: usize, target: usize, work: &mut CostWorkspace<S>) -> bool {
        ready(self.job(work).exceeds(k, target))
    }

    /// Overwrites `errors` with the cheapest changes that reach the k-error complexity, and returns their cost and that
    /// complexity.
    pub fn error_sequence(
        self,
        k: usize,
        errors: &mut Sequence<S>,
        work: &mut CostWorkspace<S>,
    ) -> CriticalPoint {
        errors.bytes.fill(0);
        let reached = ready(self.job(work).nearest(k, &mut errors.bytes));
        *errors -= self.sequence;
        reached
    }

    /// Returns the least cost that brings the complexity to `target` or below, unless the fixed positions put that out
    /// of reach.
    pub fn least_k(self, target: usize, work: &mut CostWorkspace<S>) -> Option<usize> {
        ready(self.job(work).least_k(target))
    }

    /// Returns the k-error complexity for every k, kept in `storage`. With fixed positions it may never reach 0.
    ///
    /// # Errors
    ///
    /// [`Error::Storage`] if the points do not fit. [`Shape::MAX_CRITICAL_POINTS`] is always enough.
    pub fn spectrum<'s>(
        self,
        storage: &'s mut [CriticalPoint],
        work: &mut CostWorkspace<S>,
    ) -> Result<Spectrum<&'s [CriticalPoint]>, Error> {
        let len = ready(self.job(work).spectrum(usize::MAX, storage));
        Sequence::<S>::first_points(storage, len)
    }
}
