//! Text that holds a list of symbols.
//!
//! It is read in four steps:
//!
//! 1. `preamble` finds where the data starts. `line` tells it from `titles`, and `wrapper` accounts for
//!    the code before it by the `names` that are known.
//! 2. `survey` looks ahead for signs of a table.
//! 3. `list` reads the values, each perhaps an `element` in a call. `groups` and `rows` watch the layout.
//! 4. `suffix` accounts for what follows.

mod element;
pub mod groups;
mod line;
pub mod list;
mod names;
mod preamble;
pub mod rows;
pub mod suffix;
mod survey;
mod titles;
pub mod wrapper;

pub use preamble::{Next, Preamble};
pub use titles::Titles;
