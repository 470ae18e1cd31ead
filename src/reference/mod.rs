//! Plain, slow algorithms to check answers against. They share no kernel with the fast path,
//! have no limits, and take one period as a slice of symbols.
//!
//! ```
//! use lincomplex::reference::{ZhouXu, berlekamp_massey, exhaustive};
//!
//! let period = [1, 1, 1, 0, 0, 0];
//! assert_eq!(berlekamp_massey(5, &period)?.len() - 1, 4);
//! assert_eq!(exhaustive(5, &period, 1, || {})?.0, 3);
//! // The algorithm as printed gives only an upper bound.
//! assert_eq!(ZhouXu::new().run(5, &period, 1)?, 4);
//! # Ok::<(), lincomplex::Error>(())
//! ```

mod arithmetic;
mod berlekamp_massey;
mod costs;
mod exhaustive;
mod joint;
mod trace;
mod zhou_xu;

pub use arithmetic::Plain;
pub use berlekamp_massey::berlekamp_massey;
pub use costs::spectrum_with_costs;
pub use exhaustive::exhaustive;
#[cfg(feature = "runtime")]
pub(crate) use exhaustive::price as exhaustive_price;
pub use trace::Level;
pub use zhou_xu::ZhouXu;
