//! Finite fields: the public element type, the fields that are chosen at run time, and the
//! parameters that kernels are generic over.

mod alphabet;
#[cfg(feature = "runtime")]
mod arithmetic;
mod dims;
#[cfg(feature = "runtime")]
mod dynamic;
mod element;
mod extension;
#[cfg(feature = "runtime")]
mod finite;
#[cfg(feature = "runtime")]
mod logarithms;
pub(crate) mod number;
#[cfg(feature = "runtime")]
mod packed;
mod short;

pub(crate) use alphabet::{Alphabet, Order, StaticField};
pub(crate) use dims::{Dims, DynamicP, StaticP};
pub use element::Gf;
pub(crate) use extension::Extension;
#[cfg(feature = "runtime")]
pub use finite::Field;
pub(crate) use short::ShortPoly;
#[cfg(feature = "runtime")]
pub(crate) use {arithmetic::Arithmetic, dynamic::DynamicField, packed::Packed};
