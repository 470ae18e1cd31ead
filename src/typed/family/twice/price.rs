//! What the passes over one node take. The powers of p and q count the kernels' loops, and the
//! small factors their instructions. The `limits` benchmark checks both.

use super::signs;
use crate::common::field::{Alphabet, Dims};
use crate::typed::family::{halvings, vectors};
use crate::typed::search::Work;
use crate::typed::table::Grid;

/// Returns the steps for a Hamming node. `grid` is its child's.
pub fn of_symbols(dims: impl Dims, grid: Grid) -> Work {
    let (p, q, vectors) = (dims.p() as u64, dims.q() as u64, vectors(grid));
    let (subsets, sub) = (2 * signs::steps(dims) as u64, dims.field().sub_steps());
    let offsets =
        if dims.field().is_prime() { q } else { q * dims.field().characteristic() as u64 };
    let (floors, fold) = match grid.columns() {
        // The census, whose subsets stop growing once they have so many offsets.
        1 => (4 * p + 8 * q, 4 * p + q * q * (2 * offsets.min(p) + 8) * sub),
        _ => (vectors * (p * (4 * q + 10 * sub) + 8 * q), vectors * q * (subsets + 4 * q) * sub),
    };
    Work {
        exact: floors + vectors * p * 4 * sub,
        floors,
        fold,
        back: vectors * (2 * subsets + 64 * p) * sub,
    }
}

/// Returns the steps for a node with tables. `grid` is its child's.
pub fn of_tables(dims: impl Dims, grid: Grid) -> Work {
    let (p, q, vectors) = (dims.p() as u64, dims.q() as u64, vectors(grid));
    let (field, sub) = (dims.field(), dims.field().sub_steps());
    let merge = if field.is_small() {
        vectors * q * q * (q * q + 4) * sub
    } else {
        // Column by column: each entry is copied, and adds a rotation of every row.
        let shift = if field.is_prime() { 1 } else { 2 + sub };
        let by_column = grid.columns() as u64
            * q
            * q
            * (8 + q * (shift + (q * grid.width as u64).div_ceil(32)));
        by_column.max(vectors * q * q * q * sub)
    };
    let fold = merge.saturating_mul(p);
    Work { exact: 0, floors: vectors * p * q * q * 4, fold, back: fold.saturating_mul(halvings(p)) }
}
