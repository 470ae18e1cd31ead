//! What both halves of the library stand on. Nothing here knows about complexities.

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
