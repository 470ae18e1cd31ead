//! Cost tables, and the folds that all families share.
//!
//! A *node* is what remains of a sequence after some folds: `columns` independent columns, each
//! with a table that gives, for every value of the column, the fewest changes to the original
//! sequence that produce it. A fold merges the p columns `i + j * l` into column `i`.
//!
//! Until a fold forces something to be equal, those costs are Hamming distances from a plain
//! sequence. Such a *Hamming node* keeps only its symbols.

pub mod back;
pub mod by_column;
mod context;
pub mod equal;
mod grid;
pub mod hamming;
mod node;
mod realign;
mod shed;
mod single;
mod stored;
pub mod sum;
mod tally;
mod threads;

pub use context::{Context, Source, Supply, Unfolding};
pub use grid::{Geometry, Grid, Layout, Tile, Tiles};
pub use node::{Node, Placement};
pub use single::Single;
pub use stored::{Costs, Output, Secret, Table};
pub use tally::{Budget, Share};
pub use threads::Threads;
