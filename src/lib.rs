#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each module imports only from those above it.
mod watch;

mod error;

#[cfg(feature = "alloc")]
mod memory;

#[cfg(feature = "runtime")]
mod meter;

#[cfg(feature = "runtime")]
mod price;

mod simd;

mod field;

mod symbols;

mod table;

mod search;

mod shape;

mod family;

mod answer;

mod typed;

#[cfg(feature = "runtime")]
mod polynomial;

#[cfg(feature = "runtime")]
mod word;

#[cfg(feature = "runtime")]
mod decode;

#[cfg(feature = "runtime")]
pub mod nist;

#[cfg(feature = "alloc")]
pub mod reference;

#[cfg(feature = "runtime")]
pub mod runtime;

#[cfg(feature = "serde")]
mod serial;

pub use answer::{CriticalPoint, Factor, Factorization, Spectrum, Step, Verdict};
pub use error::{Error, Known, Obstacle};
pub use family::{
    binary::BinaryPower, modular::CharacteristicPower, primitive::PrimePower,
    twice::TwicePrimePower,
};
pub use field::Gf;
pub use search::Fold;
pub use shape::{ConstantTimeShape, Shape};
pub use simd::Backend;
pub use symbols::Symbols;
pub use typed::{BatchWorkspace, LightWorkspace, Sequence, Workspace};
pub use {subtle, typenum};

#[cfg(doctest)]
#[doc = include_str!("../docs/guide.md")]
struct Guide;
