//! Tables of costs, and the folds that all families of periods share.
//!
//! The fast methods shorten a sequence p times at each *level*. A *fold* merges the p columns `i +
//! j * l` into column `i`, and may force something of them, such as that they be equal. A *node* is
//! what remains after some folds: a number of independent *columns*, each with a *table*. The table
//! has an *entry* for every value of the column, whose *cost* is the fewest changes to the original
//! sequence that produce that value. A node's *floor* is the sum of each column's least cost, and
//! so the fewest changes that the folds so far need. A node of one column is a *leaf*.
//!
//! Until a fold forces something, the costs are Hamming distances from a plain sequence. Such a
//! *Hamming node* keeps only its symbols.
//!
//! Errors are found on the *walk back* from a leaf to the root, which gives each column a *target*:
//! the value that it is to take.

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
mod weights;

pub use context::{Context, Source, Supply, Unfolding};
pub use grid::{Geometry, Grid, Layout, Tile, Tiles};
pub use node::{Node, Placement};
pub use shed::Cut;
pub use single::Single;
pub use stored::{Costs, Output, Secret, Table};
pub use tally::{Budget, FloorPass};
pub use threads::Threads;
pub use weights::{Summary, Weights};
