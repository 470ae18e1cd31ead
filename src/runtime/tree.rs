//! From a method to the kernels that were compiled for it.

use super::boosted::Boosted;
use super::method::{Family as Kind, Method};
use super::points::Points;
use crate::answer::Job;
use crate::answer::price::{self, Task};
use crate::family::twice::{NARROW_P, Twice};
use crate::family::{binary::Binary, modular::Modular, primitive::Primitive};
use crate::field::{Alphabet, Fixed, Given, Known, Open};
use crate::search::batch::{Row, Sequences};
use crate::search::{Batched, Halt};
use crate::simd::Cpu;
use crate::table::{Geometry, Single};
use crate::{CriticalPoint, Factorization, Step};
use alloc::vec::Vec;
use typenum::{U2, U3, U5, U7};

/// A sequence and the memory to work on it, before its family is known.
pub type Subject<'a> = Job<'a, ()>;

/// A family, with its type erased. The questions are those of [`Job`].
pub trait Tree {
    fn layout(&self) -> Geometry;
    fn scratch_bytes(&self, columns: usize) -> u64;
    /// See [`price::steps`].
    fn steps(&self, task: Task, root: usize, tabled: usize) -> u64;

    /// See [`Batched::batches`].
    fn takes_batches(&self, columns: usize, k: usize) -> bool;
    fn run_batch(
        &self,
        cpu: Cpu,
        of: &Sequences<'_>,
        columns: usize,
        k: u8,
        room: &mut [u8],
    ) -> Row;

    fn k_error_complexity(&self, of: Subject<'_>, k: usize) -> Result<usize, Halt>;
    fn error_sequence(
        &self,
        of: Subject<'_>,
        k: usize,
        errors: &mut [u8],
    ) -> Result<CriticalPoint, Halt>;
    fn least_k(&self, of: Subject<'_>, target: usize) -> Result<usize, Halt>;
    fn spectrum(
        &self,
        of: Subject<'_>,
        most: usize,
        points: &mut Points,
    ) -> Result<Option<usize>, Halt>;
    fn minimal_polynomial(&self, of: Subject<'_>) -> Factorization;
    fn explain(&self, of: Subject<'_>, k: usize, steps: &mut Vec<Step>) -> Result<usize, Halt>;
}

impl<F: Batched> Tree for F {
    fn layout(&self) -> Geometry {
        self.geometry()
    }

    fn scratch_bytes(&self, columns: usize) -> u64 {
        self.scratch(columns)
    }

    fn steps(&self, task: Task, root: usize, tabled: usize) -> u64 {
        let branching = self.branching(task == Task::Spectrum);
        let work = |grid, hamming| self.work(grid, hamming);
        price::steps(self.geometry(), &work, branching, task, root, tabled)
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

    fn k_error_complexity(&self, of: Subject<'_>, k: usize) -> Result<usize, Halt> {
        of.by(*self).k_error_complexity(k)
    }

    fn error_sequence(
        &self,
        of: Subject<'_>,
        k: usize,
        errors: &mut [u8],
    ) -> Result<CriticalPoint, Halt> {
        of.by(*self).error_sequence(k, errors)
    }

    fn least_k(&self, of: Subject<'_>, target: usize) -> Result<usize, Halt> {
        of.by(*self).least_k(target)
    }

    fn spectrum(
        &self,
        of: Subject<'_>,
        most: usize,
        points: &mut Points,
    ) -> Result<Option<usize>, Halt> {
        of.by(*self).spectrum(most, points)
    }

    fn minimal_polynomial(&self, of: Subject<'_>) -> Factorization {
        of.by(*self).minimal_polynomial()
    }

    fn explain(&self, of: Subject<'_>, k: usize, steps: &mut Vec<Step>) -> Result<usize, Halt> {
        of.by(*self).explain(k, &mut |step| steps.push(step))
    }
}

/// Costs up to this take a byte.
const BYTE: usize = u8::MAX as usize;
const ANY: usize = usize::MAX;

/// The commonest fields get kernels of their own, in which tables stay in registers. Each adds
/// seconds to every build, and a search of its own adds more.
#[inline]
pub fn with<T>(field: Given, method: Method, run: impl FnOnce(&dyn Tree) -> T) -> T {
    let (p, q) = (method.p(), field.order());
    let (twice, single) = (Twice(Open::<_>(p, field)), Single { dims: Open::<_>(p, field) });
    let (primitive, modular) = (Primitive(single), Modular(single));
    let (gf2, gf3, gf5) = (Known::<U2>::default(), Known::<U3>::default(), Known::<U5>::default());
    let gf7 = Known::<U7, BYTE>::default();
    macro_rules! boosted {
        ($general:expr, $fast:expr, $most_cost:expr) => {
            &Boosted { general: $general, fast: &$fast, most_cost: $most_cost }
        };
    }
    let tree: &dyn Tree = match (method.family(), q, p) {
        (Kind::TwicePrimePower, 3, 5) => &Twice(Fixed::<U5, Known<U3>>::default()),
        (Kind::TwicePrimePower, 5, 3) => &Twice(Fixed::<U3, Known<U5>>::default()),
        (Kind::TwicePrimePower, 2, ..=NARROW_P) => {
            boosted!(twice, Twice(Open::<_, NARROW_P>(p, gf2)), ANY)
        }
        (Kind::TwicePrimePower, 3, ..=NARROW_P) => {
            boosted!(twice, Twice(Open::<_, NARROW_P>(p, gf3)), ANY)
        }
        (Kind::TwicePrimePower, 5, ..=NARROW_P) => {
            boosted!(twice, Twice(Open::<_, NARROW_P>(p, gf5)), ANY)
        }
        (Kind::TwicePrimePower, 7, ..=NARROW_P) => {
            boosted!(twice, Twice(Open::<_, NARROW_P>(p, gf7)), BYTE)
        }
        (Kind::TwicePrimePower, ..) => boosted!(twice, twice, ANY),
        (Kind::PrimePower, 3, 5) => {
            boosted!(primitive, Primitive::<Fixed<U5, Known<U3>>>::default(), ANY)
        }
        (Kind::PrimePower, 2, _) => {
            boosted!(primitive, Primitive(Single { dims: Open::<_>(p, gf2) }), ANY)
        }
        (Kind::PrimePower, ..) => boosted!(primitive, primitive, ANY),
        (Kind::CharacteristicPower, 3, _) => {
            boosted!(modular, Modular::<Fixed<U3, Known<U3>>>::default(), ANY)
        }
        (Kind::CharacteristicPower, ..) => boosted!(modular, modular, ANY),
        (Kind::BinaryPower, ..) => &Binary,
    };
    run(tree)
}
