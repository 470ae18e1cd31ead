//! Sequences and words whose field and length are known only at run time.
//!
//! A [`Sequence`] is one period, and a [`Word`] is finite. A [`Joint`] holds several that are to share one
//! register. All answer the questions of [`Input`], and take an [`Analyzer`] for the [`Limits`] and the memory. It
//! picks the method from the data: a tree of folds on the typed core's kernels, a decoding of cyclic codes, or a
//! search over registers. Without errors any input takes less than quadratic time. [`Word::recover`] finds the
//! [`Register`] behind a noisy capture. Nothing here is constant-time.
//!
//! ```
//! use lincomplex::runtime::{Analyzer, Sequence};
//!
//! let mut analyzer = Analyzer::new();
//! let sequence = Sequence::new(5, &[1, 1, 1, 0, 0, 0])?;
//! assert_eq!(sequence.k_error_complexity(1, &mut analyzer)?, 3);
//!
//! // Period 7 over GF(2) has no fast method.
//! let sequence = Sequence::new(2, &[0, 0, 1, 0, 1, 1, 1])?;
//! assert_eq!(sequence.linear_complexity(&mut analyzer)?, 3);
//! # Ok::<(), lincomplex::Error>(())
//! ```

// The files here are the public types. They put their questions to `planner`, which runs `methods`, and
// `work` is what those two share.
mod accessors;
mod algorithm;
mod analyzer;
mod answers;
mod batch;
mod bounds;
mod convert;
mod costs;
mod counts;
mod families;
mod input;
mod joint;
mod limits;
pub(crate) mod methods;
mod notation;
mod output;
mod planner;
mod polynomial;
mod printed;
mod questions;
mod recovery;
mod register;
mod sequence;
mod store;
mod word;
pub(crate) mod work;

pub use crate::common::field::Field;
pub use algorithm::Algorithm;
pub use analyzer::Analyzer;
pub use answers::{Irreducible, PartialSpectrum, Profile, Recurrence};
pub use bounds::SpectrumBounds;
pub use costs::{Costs, WithCosts};
pub use counts::{AllPeriods, Counts};
pub use families::{Family, Method};
pub use input::Input;
pub use joint::Joint;
pub use limits::Limits;
pub use num_bigint::BigUint;
pub use output::Output;
pub use polynomial::Polynomial;
pub use recovery::{RecoverOptions, Recovery};
pub use register::Register;
pub use sequence::Sequence;
pub use word::Word;
