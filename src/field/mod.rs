//! Finite fields: the public element type, and the parameters that kernels are generic over.

mod alphabet;
mod dims;
mod element;
pub(crate) mod number;

#[cfg(feature = "runtime")]
pub(crate) use alphabet::Given;
pub(crate) use alphabet::{Alphabet, Known, Order};
pub(crate) use dims::{Dims, Fixed, Open};
pub use element::Gf;
