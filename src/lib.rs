#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "rayon", test))]
extern crate std;

// Each module imports only from those above it.
mod error;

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
pub mod runtime;

#[cfg(feature = "alloc")]
pub mod reference;

pub use answer::{CriticalPoint, Factor, Factorization, Spectrum, Step, Verdict};
pub use error::{Error, Obstacle};
pub use family::{
    binary::BinaryPower, modular::CharacteristicPower, primitive::PrimePower,
    twice::TwicePrimePower,
};
pub use field::Gf;
pub use search::Fold;
pub use shape::{ConstantTimeShape, Shape};
pub use simd::Backend;
pub use typed::{Sequence, Workspace};
pub use {subtle, typenum};
