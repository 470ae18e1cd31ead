//! Finite fields: the public element type, and the parameters that kernels are generic over.

mod alphabet;
#[cfg(feature = "runtime")]
mod arithmetic;
mod dims;
mod element;
#[cfg(feature = "runtime")]
mod finite;
#[cfg(feature = "runtime")]
mod given;
#[cfg(feature = "runtime")]
mod logarithms;
pub(crate) mod number;

pub(crate) use alphabet::{Alphabet, Known, Order};
pub(crate) use dims::{Dims, Fixed, Open};
pub use element::Gf;
#[cfg(feature = "runtime")]
pub use finite::Field;
#[cfg(feature = "runtime")]
pub(crate) use {arithmetic::Arithmetic, given::Given};
