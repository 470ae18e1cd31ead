//! How stable is a sequence's linear complexity?
//!
//! A keystream of low linear complexity can be predicted from a short piece of it. So can one that
//! differs from such a keystream in only a few symbols. The **k-error linear complexity** measures
//! that: it is the least complexity that changing at most k symbols of a period can give. This crate
//! computes it exactly, with the changes that prove it.
//!
//! ```
//! use lincomplex::{Sequence, TwicePrimePower, Workspace, typenum::{U2, U3, U5}};
//!
//! type Paper = TwicePrimePower<U5, U3, U2>; // p = 5, q = 3, n = 2: period 2 x 5^2 over GF(3)
//! let sequence: Sequence<Paper> = "1210100012 1202102202 1122112121 2121012101 2102110100".parse()?;
//! let mut work = Workspace::new();
//! assert_eq!(sequence.linear_complexity(&mut work), 45);
//! assert_eq!(sequence.k_error_complexity(9, &mut work), 24);
//! # Ok::<(), lincomplex::Error>(())
//! ```
//!
//! | if you have | start at |
//! |---|---|
//! | a field and period that are known at compile time | [`Shape`], [`Sequence`] and [`Workspace`], which never allocate |
//! | a secret keystream | [`ConstantTimeShape`] |
//! | confidences, unknown symbols, or a part that may not change | [`Costs`] |
//! | many short periods | [`BatchWorkspace`] |
//! | symbols that come one at a time | [`OnlineComplexity`] |
//! | any field and period, a finite word, or a noisy capture | the `runtime` module |
//! | a stream of bits to test | the `nist` module |
//! | an answer to check | the `reference` module |
//!
//! The complexity for every k is a sequence's [`Spectrum`]. These three have period 50:
//!
#![doc = concat!("<div>\n", include_str!("../docs/spectrum.svg"), "</div>")]
//!
//! An unoptimised build is hundreds of times slower, and the kernels are compiled in the crate that names a
//! shape. So put `opt-level = 1` under `[profile.dev]` in your own `Cargo.toml`.
//!
//! The package's README lists the features and the limits, and its `docs` folder is the manual.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod common;
mod typed;

#[cfg(feature = "runtime")]
pub mod nist;

#[cfg(feature = "alloc")]
pub mod reference;

#[cfg(feature = "runtime")]
pub mod runtime;

#[cfg(feature = "serde")]
mod serial;

pub use common::error::{Error, Known, Likeness, Misreading, Obstacle};
pub use common::field::Gf;
pub use common::simd::Backend;
pub use common::symbols::{Symbols, bits::BitOrder, symbol::Symbol};
pub use typed::answer::{CriticalPoint, Factorization, Spectrum, Step, Verdict};
pub use typed::family::{
    binary::BinaryPower, modular::CharacteristicPower, primitive::PrimePower,
    times::TimesPrimePower, twice::TwicePrimePower,
};
pub use typed::online::{Capacity, OnlineComplexity};
pub use typed::search::{Factor, Fold};
pub use typed::shape::{BinaryShape, ConstantTimeShape, Element, FieldOrder, Shape};
pub use typed::{
    BatchWorkspace, CostWorkspace, Costs, JointWorkspace, LightWorkspace, Sequence,
    SpectrumStorage, WithCosts, Workspace,
};
pub use {subtle, typenum};

#[cfg(doctest)]
#[doc = include_str!("../docs/guide.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
