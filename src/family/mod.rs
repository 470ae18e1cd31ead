//! One folder for each family of periods: its folds, and its typed shape.

pub mod binary;
pub mod modular;
pub mod primitive;
pub mod twice;

use crate::table::Grid;

/// Vectors that one row of the grid fills. Estimates reckon with 32 bytes on every machine.
fn vectors(grid: Grid) -> u64 {
    grid.blocks as u64 * (grid.block as u64 * grid.width as u64).div_ceil(32)
}
