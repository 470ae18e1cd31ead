//! Choosing at run time among the kernels that were compiled for each family and field.

mod points;
pub mod price;
mod specialised;

pub use points::Points;

use crate::common::field::{Alphabet, DynamicField, DynamicP, Field, StaticField, StaticP};
use crate::common::simd::{Cpu, SLACK};
use crate::runtime::store::Store;
use crate::runtime::work::{Stop, Until};
use crate::runtime::{Family as Kind, Method};
use crate::typed::answer::{Job, WeightedJob};
use crate::typed::family::times::{Folds, StaticFolds, Times};
use crate::typed::family::twice::{NARROW_P, Twice};
use crate::typed::family::{binary::Binary, modular::Modular, primitive::Primitive};
use crate::typed::search::batch::{Row, Sequences};
use crate::typed::search::{Batched, Contexts, Halt};
use crate::typed::table::{Context, Geometry, Node, Single};
use crate::{CriticalPoint, Factorization, Step};
use alloc::{boxed::Box, vec, vec::Vec};
use price::Task;
use specialised::{AnyBottom, Specialised};
use typenum::{U2, U3, U5, U7};

/// Some sequences and the memory to work on them, before their family is known.
pub type TreeInput<'i, 'a> = Job<(), &'i mut [Context<'a>]>;

/// The critical points that answer a question, unless they did not fit the memory.
pub type Answer = Result<Vec<CriticalPoint>, Stop>;

/// A family, with its type erased. The questions are those of [`Job`].
pub trait Tree {
    fn layout(&self) -> Geometry;
    fn scratch_bytes(&self, columns: usize) -> u64;
    /// Returns the bytes for all tables below a Hamming node of so many columns.
    fn table_bytes(&self, columns: usize) -> u64;
    /// Returns the bytes that a walk holds at each level for each of several sequences.
    fn level_state_bytes(&self) -> u64;
    /// Returns the number of folds of a node or of a leaf, whichever has more.
    fn most_folds(&self) -> usize;
    /// Returns the most steps that a task takes, as [`price::steps`] works them out.
    fn steps(&self, task: Task, root: usize, tabled: usize) -> u64;

    /// Tells whether sequences of so many columns are best answered in a batch.
    fn takes_batches(&self, columns: usize, k: usize) -> bool;
    fn run_batch(
        &self,
        cpu: Cpu,
        of: &Sequences<'_>,
        columns: usize,
        k: u8,
        room: &mut [u8],
    ) -> Row;

    /// Answers a question with errors. A spectrum goes into `points`, and the errors themselves into any stores.
    fn errors(
        &self,
        of: TreeInput<'_, '_>,
        until: Until,
        points: Points,
        errors: &mut [Store],
    ) -> Result<Answer, Halt>;
    /// Does the same for one sequence with costs. Any store gets the nearest sequence, and not the errors. A target
    /// that is out of reach has no point.
    fn weighted(
        &self,
        job: WeightedJob<'_, ()>,
        until: Until,
        points: Points,
        nearest: Option<&mut Store>,
    ) -> Result<Answer, Halt>;
    fn minimal_polynomial(&self, of: TreeInput<'_, '_>) -> Factorization;
    fn explain(
        &self,
        of: TreeInput<'_, '_>,
        k: usize,
        steps: &mut Vec<Step>,
    ) -> Result<usize, Halt>;
}

impl<F: Batched> Tree for F {
    fn layout(&self) -> Geometry {
        self.geometry()
    }

    fn scratch_bytes(&self, columns: usize) -> u64 {
        self.scratch(columns)
    }

    fn table_bytes(&self, columns: usize) -> u64 {
        self.geometry().table_bytes(columns)
            + self.bottom_bytes(columns).next_multiple_of(SLACK) as u64
    }

    fn level_state_bytes(&self) -> u64 {
        (size_of::<(Node, u32)>() + 2 * size_of::<F::Memo>()) as u64
    }

    fn most_folds(&self) -> usize {
        self.free(false).max(self.free(true)) + 1
    }

    fn steps(&self, task: Task, root: usize, tabled: usize) -> u64 {
        let work = |grid, hamming| self.work(grid, hamming);
        if task == Task::Path {
            return price::steps(self.geometry(), &work, 1, task, root, tabled);
        }
        let branching = self.branching(task == Task::Spectrum);
        let levels: u32 = root.checked_ilog(self.geometry().p).unwrap_or(0);
        price::steps(self.geometry(), &work, branching, task, root, tabled)
            .saturating_mul(self.margin(task == Task::Spectrum, levels))
    }

    fn takes_batches(&self, columns: usize, k: usize) -> bool {
        self.batches(columns, k)
    }

    fn run_batch(
        &self,
        cpu: Cpu,
        of: &Sequences<'_>,
        columns: usize,
        k: u8,
        room: &mut [u8],
    ) -> Row {
        self.batch(cpu, of, columns, k, room)
    }

    fn errors(
        &self,
        Job { period, characteristic, cx, .. }: TreeInput<'_, '_>,
        until: Until,
        points: Points,
        errors: &mut [Store],
    ) -> Result<Answer, Halt> {
        let family: F = *self;
        // A single sequence has a copy of the walk to itself, which needs no vectors of nodes.
        if let [one] = cx {
            answer(
                Job { family, period, characteristic, cx: one.reborrow() },
                until,
                points,
                errors,
            )
        } else {
            answer(Job { family, period, characteristic, cx }, until, points, errors)
        }
    }

    fn weighted(
        &self,
        WeightedJob { field, weights, cx, .. }: WeightedJob<'_, ()>,
        until: Until,
        mut points: Points,
        nearest: Option<&mut Store>,
    ) -> Result<Answer, Halt> {
        let mut job = WeightedJob { family: *self, field, weights, cx };
        let k = match until {
            Until::Changes(k) => Some(k),
            Until::Complexity(target) => job.least_k(target)?,
            Until::Spectrum(most) => {
                return job.spectrum(most, &mut points).map(|count| points.first(count));
            }
        };
        Ok(Ok(match (k, nearest) {
            (None, _) => Vec::new(),
            (Some(k), None) => {
                vec![CriticalPoint::new(k.min(u32::MAX as usize), job.k_error_complexity(k)?)]
            }
            (Some(k), Some(nearest)) => vec![job.nearest(k, &mut nearest.bytes)?],
        }))
    }

    fn minimal_polynomial(&self, of: TreeInput<'_, '_>) -> Factorization {
        let Job { period, characteristic, cx, .. } = of;
        Job { family: *self, period, characteristic, cx }.minimal_polynomial()
    }

    fn explain(
        &self,
        of: TreeInput<'_, '_>,
        k: usize,
        steps: &mut Vec<Step>,
    ) -> Result<usize, Halt> {
        let Job { period, characteristic, cx, .. } = of;
        let mut job = Job { family: *self, period, characteristic, cx: cx[0].reborrow() };
        job.explain(k, &mut |step| steps.push(step))
    }
}

#[inline]
fn answer<'a>(
    mut job: Job<impl Batched, impl Contexts<'a>>,
    until: Until,
    mut points: Points,
    errors: &mut [Store],
) -> Result<Answer, Halt> {
    let k: usize = match until {
        Until::Changes(k) => job.budget(k) as usize,
        Until::Complexity(target) => job.least_k(target)?,
        Until::Spectrum(most) => {
            return job.spectrum(most, &mut points).map(|count| points.first(count));
        }
    };
    Ok(Ok(vec![match errors {
        [] => CriticalPoint::new(k, job.k_error_complexity(k)?),
        _ => job.error_sequence(k, errors.iter_mut().map(|store| &mut store.bytes[..]))?,
    }]))
}

/// Costs up to this take a byte.
const BYTE: usize = u8::MAX as usize;
const ANY: usize = usize::MAX;
/// A larger p has only the period 2p, whose symbols are simply counted.
const MOST_P: usize = u16::MAX as usize / 2;

/// The folds of the latest tree for a period m p^n. Listing them takes longer than a short job. They lie inline, since
/// on the heap their kilobytes would count against the memory limit.
#[derive(Debug, Default)]
pub struct RecentFolds(Option<Folds>);

impl RecentFolds {
    /// Returns the folds of a method, if its family lists them.
    #[inline]
    pub fn get(&mut self, field: Field, method: Method) -> Option<&Folds> {
        if method.family() != Kind::TimesPrimePower {
            return None;
        }
        let wanted = (field.of_bytes(), method.m(), method.p());
        if self.0.as_ref().is_none_or(|folds| (folds.field, folds.m, folds.p) != wanted) {
            self.0 = Some(Folds::new(field.of_bytes(), method.parameters(field)));
        }
        self.0.as_ref()
    }
}

/// Calls `run` with the tree for a method. The commonest fields get kernels of their own, in which
/// tables stay in registers. Each adds seconds to every build, and a search of its own adds more.
#[inline]
pub fn with<T>(
    whole_field: Field,
    method: Method,
    folds: Option<&Folds>,
    run: impl FnOnce(&dyn Tree) -> T,
) -> T {
    let field = DynamicField::of(whole_field);
    let (p, q) = (method.p(), field.order());
    let (twice, single) =
        (Twice(DynamicP::<_>(p, field)), Single { dims: DynamicP::<_>(p, field) });
    let (primitive, modular) = (Primitive(single), Modular(single));
    let (gf2, gf3, gf5) =
        (StaticField::<U2>::default(), StaticField::<U3>::default(), StaticField::<U5>::default());
    let gf7 = StaticField::<U7, BYTE>::default();
    macro_rules! specialised {
        ($general:expr, $fast:expr, $most_cost:expr) => {
            &Specialised {
                general: $general,
                fast: &$fast,
                most_cost: $most_cost,
                bottom: common_bottom(method, q).unwrap_or(&$general),
            }
        };
    }
    let tree: &dyn Tree = match (method.family(), q, p) {
        (Kind::TwicePrimePower, 3, 5) => &Twice(StaticP::<U5, StaticField<U3>>::default()),
        (Kind::TwicePrimePower, 5, 3) => &Twice(StaticP::<U3, StaticField<U5>>::default()),
        (Kind::TwicePrimePower, 2, ..=MOST_P) => {
            specialised!(twice, Twice(DynamicP::<_, MOST_P>(p, gf2)), ANY)
        }
        (Kind::TwicePrimePower, 3, ..=MOST_P) => {
            specialised!(twice, Twice(DynamicP::<_, MOST_P>(p, gf3)), ANY)
        }
        (Kind::TwicePrimePower, 5, ..=MOST_P) => {
            specialised!(twice, Twice(DynamicP::<_, MOST_P>(p, gf5)), ANY)
        }
        (Kind::TwicePrimePower, 7, ..=NARROW_P) => {
            specialised!(twice, Twice(DynamicP::<_, NARROW_P>(p, gf7)), BYTE)
        }
        (Kind::TwicePrimePower, ..) => specialised!(twice, twice, ANY),
        (Kind::PrimePower, 3, 5) => {
            specialised!(primitive, Primitive::<StaticP<U5, StaticField<U3>>>::default(), ANY)
        }
        (Kind::PrimePower, 2, _) => {
            specialised!(primitive, Primitive(Single { dims: DynamicP::<_>(p, gf2) }), ANY)
        }
        (Kind::PrimePower, ..) => specialised!(primitive, primitive, ANY),
        (Kind::CharacteristicPower, 3, _) => {
            specialised!(modular, Modular::<StaticP<U3, StaticField<U3>>>::default(), ANY)
        }
        (Kind::CharacteristicPower, ..) => specialised!(modular, modular, ANY),
        (Kind::BinaryPower, ..) => &Binary,
        (Kind::TimesPrimePower, ..) => {
            let times =
                Times { dims: single.dims, folds: folds.expect("this family lists its folds") };
            return run(specialised!(times, times, ANY));
        }
    };
    run(tree)
}

/// Returns the bottom of a common tree that has no search of its own. Each adds about a second to every build.
#[inline]
fn common_bottom(method: Method, q: usize) -> Option<&'static dyn AnyBottom> {
    type Pair<P, Q> = StaticP<P, StaticField<Q>>;
    type General<M, P, Q> = Times<Pair<P, Q>, StaticFolds<M, P, Q>>;
    /// These types hold nothing, so a box of one takes no memory.
    fn of<F: AnyBottom + Default + 'static>() -> Option<&'static dyn AnyBottom> {
        Some(Box::leak(Box::<F>::default()))
    }
    match (method.family(), method.m(), method.p(), q) {
        (Kind::TwicePrimePower, _, 3, 2) => of::<Twice<Pair<U3, U2>>>(),
        (Kind::PrimePower, _, 3, 2) => of::<Primitive<Pair<U3, U2>>>(),
        (Kind::PrimePower, _, 5, 2) => of::<Primitive<Pair<U5, U2>>>(),
        (Kind::PrimePower, _, 5, 3) => of::<Primitive<Pair<U5, U3>>>(),
        (Kind::CharacteristicPower, _, 3, 3) => of::<Modular<Pair<U3, U3>>>(),
        (Kind::TimesPrimePower, 3, 2, 2) => of::<General<U3, U2, U2>>(),
        (Kind::TimesPrimePower, 5, 2, 2) => of::<General<U5, U2, U2>>(),
        (Kind::TimesPrimePower, 2, 3, 3) => of::<General<U2, U3, U3>>(),
        _ => None,
    }
}
