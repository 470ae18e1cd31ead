//! What both halves of the library stand on: fields, symbols, vectors, errors, and the step of Berlekamp and Massey's
//! algorithm over GF(2).

pub mod error;
pub mod field;
pub mod massey;
#[cfg(feature = "alloc")]
pub mod memory;
pub mod notation;
#[cfg(feature = "runtime")]
pub mod price;
pub mod simd;
#[cfg(feature = "alloc")]
pub mod stop;
pub mod symbols;
pub mod watch;
