//! Vectors, and the choice of an instruction set.
//!
//! A *kernel* is a hot loop that is compiled for several instruction sets, its *backends*. It is
//! written once, over the trait [`Lanes`], and `vectorised!` makes the copies and picks one at run
//! time. A *lane* is one element of a vector.

mod cpu;
mod dispatch;
mod lanes;
mod one_lane;
mod vectors;
mod window;

pub use cpu::Backend;
pub(crate) use cpu::Cpu;
pub(crate) use dispatch::{Copies, TopBackend, apart, vectorised};
pub(crate) use lanes::{Lanes, least, simplified};
pub(crate) use one_lane::{OneLane, one_lane};
pub(crate) use vectors::{U8, U16, U32};
pub(crate) use window::{read, window, window_mut, write};

/// Bytes in the widest vector. Every buffer ends in this much slack, so a kernel may load a
/// whole vector at its last item and needs no scalar tail.
pub(crate) const SLACK: usize = 64;
