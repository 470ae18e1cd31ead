//! Vectors and CPU dispatch. Kernels are written once, over [`Lanes`].

mod cpu;
mod dispatch;
mod lanes;
mod scalar;
mod vectors;
mod window;

pub use cpu::Backend;
pub(crate) use cpu::Cpu;
pub(crate) use dispatch::{Copies, Reach, apart, vectorised};
pub(crate) use lanes::{Lanes, least, simplified};
pub(crate) use scalar::{Scalar, read, scalar, write};
pub(crate) use vectors::{U8, U16, U32};
pub(crate) use window::{window, window_mut};

/// Bytes in the widest vector. Every buffer ends in this much slack, so a kernel may load a
/// whole vector at its last item and needs no scalar tail.
pub(crate) const SLACK: usize = 64;
