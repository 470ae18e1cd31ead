//! From a method to the kernels that were compiled for it.

use super::method::{Kind, Method};
use crate::answer::Job;
use crate::family::{binary::Binary, modular::Modular, primitive::Primitive, twice::Twice};
use crate::field::{Alphabet, Fixed, Given, Known, Open};
use crate::search::{Family, Unready};
use crate::table::{Context, Geometry, Grid, Single};
use crate::{CriticalPoint, Factorization, Step};
use alloc::vec::Vec;
use typenum::{U2, U3, U5, U7};

/// A question, with the place for what its answer holds beyond one number.
pub enum Question<'a> {
    Complexity {
        k: usize,
    },
    Errors {
        k: usize,
        errors: &'a mut [u8],
        changes: &'a mut usize,
    },
    LeastK {
        target: usize,
    },
    /// The number is that of the points, or 0 if memory ran out.
    Spectrum(&'a mut Vec<CriticalPoint>),
    Polynomial(&'a mut Option<Factorization>),
    Explain {
        k: usize,
        steps: &'a mut Vec<Step>,
    },
}

/// A family, with its type erased.
pub trait Solver {
    fn layout(&self) -> Geometry;
    fn scratch_bytes(&self) -> u64;
    /// Steps to search below a Hamming node.
    fn estimate(&self, columns: usize, spectrum: bool) -> u64;
    fn ask(
        &self,
        cx: Context<'_>,
        field: Given,
        period: usize,
        question: &mut Question<'_>,
    ) -> Result<usize, Unready>;
}

/// Steps that a node takes, however small it is.
const NODE: u64 = 50;

impl<F: Family> Solver for F {
    fn layout(&self) -> Geometry {
        self.geometry()
    }

    fn scratch_bytes(&self) -> u64 {
        self.scratch()
    }

    fn estimate(&self, mut columns: usize, spectrum: bool) -> u64 {
        let geometry = self.geometry();
        let (mut steps, mut nodes, mut bound) = (0u64, 1u64, geometry.bound);
        while columns > 1 {
            let hamming = bound == geometry.bound;
            (columns, bound) = (columns / geometry.p, bound * geometry.p);
            let each = self.work(Grid::new(geometry, columns, bound), hamming).saturating_add(NODE);
            steps = steps.saturating_add(each.saturating_mul(nodes));
            nodes = nodes.saturating_mul(self.branching(spectrum));
        }
        steps
    }

    fn ask(
        &self,
        cx: Context<'_>,
        field: Given,
        period: usize,
        question: &mut Question<'_>,
    ) -> Result<usize, Unready> {
        let mut job = Job { family: *self, period, characteristic: field.characteristic(), cx };
        match question {
            Question::Complexity { k } => job.k_error_complexity(*k),
            Question::Errors { k, errors, changes } => {
                let point = job.error_sequence(*k, errors)?;
                **changes = point.k();
                Ok(point.complexity())
            }
            Question::LeastK { target } => job.least_k(*target),
            Question::Spectrum(points) => Ok(job.spectrum(*points)?.unwrap_or(0)),
            Question::Polynomial(product) => Ok(product.insert(job.minimal_polynomial()).degree()),
            Question::Explain { k, steps } => {
                steps.clear();
                job.explain(*k, |step| steps.push(step))
            }
        }
    }
}

/// Common small fields get kernels of their own, in which tables stay in registers.
#[inline]
pub fn with<T>(field: Given, method: Method, run: impl FnOnce(&dyn Solver) -> T) -> T {
    let p = method.p;
    let solver: &dyn Solver = match (method.kind, field.order(), p) {
        (Kind::Twice, 3, 5) => &Twice(Fixed::<U5, Known<U3>>::default()),
        (Kind::Twice, 5, 3) => &Twice(Fixed::<U3, Known<U5>>::default()),
        (Kind::Twice, 3, _) => &Twice(Open(p, Known::<U3>::default())),
        (Kind::Twice, 5, _) => &Twice(Open(p, Known::<U5>::default())),
        (Kind::Twice, 7, _) => &Twice(Open(p, Known::<U7>::default())),
        (Kind::Twice, ..) => &Twice(Open(p, field)),
        (Kind::Primitive, 3, 5) => &Primitive::<Fixed<U5, Known<U3>>>::default(),
        (Kind::Primitive, 2, _) => &Primitive(Single { dims: Open(p, Known::<U2>::default()) }),
        (Kind::Primitive, ..) => &Primitive(Single { dims: Open(p, field) }),
        (Kind::Modular, 3, _) => &Modular::<Fixed<U3, Known<U3>>>::default(),
        (Kind::Modular, ..) => &Modular(Single { dims: Open(p, field) }),
        (Kind::Binary, ..) => &Binary,
    };
    run(solver)
}
