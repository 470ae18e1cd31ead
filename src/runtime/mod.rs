//! Sequences and words whose field and length are known only at run time.
//!
//! It runs the same kernels as the typed API, chooses the [`Method`] from field and period, and
//! allocates tables only from the level that needs them. At any other period the linear complexity
//! takes less than quadratic time, and errors are found by decoding cyclic codes, while that fits
//! the [`Limits`]. A finite word is a [`Word`]. Nothing here is constant-time.
//!
//! ```
//! use lincomplex::runtime::{Analyzer, Sequence};
//!
//! let mut analyzer = Analyzer::new();
//! let sequence = Sequence::new(5, &[1, 1, 1, 0, 0, 0])?;
//! assert_eq!(analyzer.k_error_complexity(&sequence, 1)?, 3);
//!
//! // Period 7 over GF(2) has no fast method.
//! let sequence = Sequence::new(2, &[0, 0, 1, 0, 1, 1, 1])?;
//! assert_eq!(analyzer.linear_complexity(&sequence)?, 3);
//! # Ok::<(), lincomplex::Error>(())
//! ```

mod algorithm;
mod analyzer;
mod answers;
mod batch;
mod bounds;
mod convert;
mod limits;
mod method;
pub(crate) mod methods;
mod planner;
mod polynomial;
mod printed;
mod questions;
mod recovery;
mod register;
mod sequence;
mod store;
mod stored;
mod word;
pub(crate) mod work;

pub use crate::common::field::Field;
pub use algorithm::Algorithm;
pub use analyzer::Analyzer;
pub use answers::{Irreducible, PartialSpectrum, Profile, Recurrence};
pub use bounds::SpectrumBounds;
pub use limits::Limits;
pub use method::{Family, Method};
pub use polynomial::Polynomial;
pub use recovery::{RecoverOptions, Recovery};
pub use register::{Output, Register};
pub use sequence::Sequence;
pub use word::Word;
