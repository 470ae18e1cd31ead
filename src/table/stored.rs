//! Reading and writing tables in the workspace.

use super::grid::is_padded;
use super::{Geometry, Grid, Node, Tile, Tiles};
use crate::simd::{Lanes, SLACK};
use core::ops::Range;
use subtle::Choice;

/// The costs of a node, as a fold reads them.
pub trait Costs: Copy + Sync {
    /// An entry of the `j`-th of the p columns that fold into each column of `tile`.
    fn cost<V: Lanes>(&self, zero: V, tile: Tile, j: usize, entry: usize) -> V;
}

/// The stored tables of a node.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    data: &'a [u8],
    grid: Grid,
    /// Bytes from one of the p merged columns to the next.
    step: usize,
}

impl<'a> Table<'a> {
    #[inline(always)]
    pub fn new(tables: &'a [u8], geometry: Geometry, node: &Node) -> Option<Self> {
        let data = &tables[node.table?..];
        let grid = node.grid(geometry);
        let step = match grid.blocks {
            1 => grid.block / geometry.p * grid.width,
            blocks => blocks / geometry.p * grid.block_bytes(),
        };
        Some(Self { data, grid, step })
    }

    #[inline(always)]
    fn at(&self, tile: Tile, j: usize, entry: usize) -> usize {
        tile.block * self.grid.block_bytes()
            + tile.lane * self.grid.width
            + j * self.step
            + entry * self.grid.pitch
    }

    /// Like [`Costs::cost`], for the first column of the tile.
    #[inline(always)]
    pub fn one(&self, tile: Tile, j: usize, entry: usize) -> u32 {
        read(self.data, self.at(tile, j, entry), self.grid.width)
    }

    /// An entry of a leaf's only table.
    #[inline(always)]
    pub fn leaf(&self, entry: usize) -> u32 {
        read(self.data, entry * self.grid.pitch, self.grid.width)
    }
}

impl Costs for Table<'_> {
    #[inline(always)]
    fn cost<V: Lanes>(&self, zero: V, tile: Tile, j: usize, entry: usize) -> V {
        zero.load(self.data, self.at(tile, j, entry), self.grid.width)
    }
}

/// One cost of `width` bytes.
#[inline(always)]
pub fn read(bytes: &[u8], at: usize, width: usize) -> u32 {
    match width {
        1 => bytes[at].into(),
        2 => u16::from_ne_bytes([bytes[at], bytes[at + 1]]).into(),
        _ => u32::from_ne_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]),
    }
}

#[inline(always)]
pub fn write(bytes: &mut [u8], at: usize, width: usize, cost: u32) {
    match width {
        1 => bytes[at] = cost as u8,
        2 => bytes[at..at + 2].copy_from_slice(&(cost as u16).to_ne_bytes()),
        _ => bytes[at..at + 4].copy_from_slice(&cost.to_ne_bytes()),
    }
}

/// Present when the symbols are secret: a fold then takes no shortcut, and replaces the tables
/// already there only if the choice is set.
pub type Blend = Option<Choice>;

/// Some blocks of the tables that a fold writes.
#[derive(Debug)]
pub struct Sink<'a> {
    data: &'a mut [u8],
    pub grid: Grid,
    pub blocks: Range<usize>,
    mask: Option<usize>,
}

impl<'a> Sink<'a> {
    #[inline(always)]
    pub fn new(data: &'a mut [u8], grid: Grid, blend: Blend) -> Self {
        let mask = blend.map(|choice| usize::from(choice.unwrap_u8()).wrapping_neg());
        Self { data, grid, blocks: 0..grid.blocks, mask }
    }

    #[inline(always)]
    pub fn is_secret(&self) -> bool {
        self.mask.is_some()
    }

    #[inline(always)]
    pub fn tiles<V: Lanes>(&self, zero: V) -> Tiles {
        self.grid.tiles_of(zero, self.blocks.clone())
    }

    #[inline(always)]
    fn at(&self, tile: Tile, entry: usize, width: usize) -> usize {
        (tile.block - self.blocks.start) * self.grid.block_bytes()
            + tile.lane * width
            + entry * self.grid.pitch
    }

    /// Writes one of `entries` rows. The caller states that number so that it is a constant.
    #[inline(always)]
    pub fn put<V: Lanes>(&mut self, tile: Tile, entry: usize, entries: usize, mut costs: V) {
        let at = self.at(tile, entry, V::WIDTH);
        if let Some(mask) = self.mask {
            costs = costs.splat(mask).select(costs, costs.load(self.data, at, V::WIDTH));
        }
        if is_padded(entries) || tile.count == V::COUNT {
            costs.store(self.data, at);
        } else {
            let (mut whole, len) = ([0; SLACK], tile.count * V::WIDTH);
            costs.store(&mut whole, 0);
            self.data[at..at + len].copy_from_slice(&whole[..len]);
        }
    }

    /// Writes one cost of the first column of the tile.
    #[inline(always)]
    pub fn put_one(&mut self, tile: Tile, entry: usize, width: usize, mut cost: u32) {
        let at = self.at(tile, entry, width);
        if let Some(mask) = self.mask {
            cost = cost & mask as u32 | read(self.data, at, width) & !mask as u32;
        }
        write(self.data, at, width, cost);
    }

    /// The first `blocks` blocks, and the rest.
    #[cfg(feature = "rayon")]
    pub fn split(self, blocks: usize) -> (Self, Self) {
        let Self { data, grid, blocks: Range { start, end }, mask } = self;
        let (front, back) = data.split_at_mut(blocks * grid.block_bytes());
        (
            Self { data: front, grid, blocks: start..start + blocks, mask },
            Self { data: back, grid, blocks: start + blocks..end, mask },
        )
    }
}
