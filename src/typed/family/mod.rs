//! The families of periods that have a linear-time method. Each folder holds one family's folds and
//! its typed shape.
//!
//! `times` is the general family, for every period m p^n, and `trellis` is the kernel that makes any of
//! its folds. The other families are cases of it, with kernels of their own that are faster still.

pub mod binary;
pub mod modular;
pub mod primitive;
pub mod times;
mod trellis;
pub mod twice;

use crate::common::field::{Alphabet, Dims};
use crate::typed::search::Work;
use crate::typed::table::Grid;

/// Returns the vectors that one row of the grid fills. Estimates reckon with 32 bytes on every
/// machine.
fn vectors(grid: Grid) -> u64 {
    grid.blocks as u64 * (grid.block as u64 * grid.width as u64).div_ceil(32)
}

/// Returns what walking a sum of p columns back takes, in merges of all p. Each halving merges them
/// anew, and then splits them.
fn halvings(p: u64) -> u64 {
    u64::from(p.ilog2()) + 5
}

/// Returns the price of the equal fold and the sum, where a column is one symbol.
fn single_work(dims: impl Dims, grid: Grid, hamming: bool) -> Work {
    let (p, q, sub) = (dims.p() as u64, dims.q() as u64, dims.field().sub_steps());
    // Every pass reads the p columns that merge, for each vector of the child.
    let reads = vectors(grid) * p;
    let floors = if hamming && grid.columns() == 1 { 2 * p + q } else { reads * (2 * q + 4) };
    let sum = if hamming { reads * 4 * sub } else { reads * q * (q * sub + 4) };
    let back = if hamming { 2 * sum } else { sum * halvings(p) + reads * 32 };
    Work { exact: floors + sum, floors, fold: sum.max(floors), back }
}
