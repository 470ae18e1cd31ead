//! Vectors and CPU dispatch. Kernels are written once, over [`Lanes`].

mod cpu;
mod lanes;
mod scalar;

pub use cpu::Backend;
pub(crate) use cpu::{Cpu, apart, vectorised};
pub(crate) use lanes::{Lanes, U8, U16, U32, least};
pub(crate) use scalar::{Scalar, read, scalar, write};

/// Bytes in the widest vector. Every buffer ends in this much slack, so a kernel may load a
/// whole vector at its last item and needs no scalar tail.
pub(crate) const SLACK: usize = 64;
