//! Reading and writing tables in the workspace.

use super::grid::address;
use super::{Geometry, Grid, Layout, Node, Placement, Tile, Tiles};
use crate::common::simd::{Lanes, SLACK, read, simplified, window, window_mut, write};
use crate::common::watch::Watch;
use core::ops::Range;
use subtle::Choice;

/// The costs of a node, as a fold reads them.
pub trait Costs: Copy + Sync {
    /// Returns an entry of the `j`-th of the p columns that fold into each column of `tile`.
    fn cost<V: Lanes>(&self, zero: V, tile: Tile, j: usize, entry: usize) -> V;
}

/// The stored tables of a node.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    data: &'a [u8],
    entries: usize,
    width: usize,
    pitch: usize,
    step: usize,
}

impl<'a> Table<'a> {
    #[inline]
    pub fn new(tables: &'a [u8], geometry: Geometry, node: &Node) -> Option<Self> {
        let Placement { start, layout: Layout { grid, width, pitch, step, copy } } = node.table?;
        let entries = geometry.entries;
        let data = &tables[start + if copy > 0 { grid.row() * entries + SLACK } else { 0 }..];
        Some(Self { data, entries, width, pitch, step })
    }

    /// Returns a node's tables as its fold wrote them. A tile of the node's own grid finds its costs at `j = 0`.
    #[inline(always)]
    pub fn as_written(tables: &'a [u8], geometry: Geometry, node: &Node) -> Option<Self> {
        let Placement { start, layout: Layout { grid, .. } } = node.table?;
        let (data, entries) = (&tables[start..], geometry.entries);
        Some(Self { data, entries, width: grid.width, pitch: grid.pitch(), step: 0 })
    }

    /// Returns the same tables with their number of entries restated, so that it is a constant in
    /// the caller's kernel.
    #[inline(always)]
    pub fn sized(self, entries: usize) -> Self {
        debug_assert!(entries == self.entries);
        Self { entries, ..self }
    }

    /// Returns the costs of the `j`-th merged column, an entry every [`SLACK`] bytes.
    #[inline]
    pub fn rows(&self, tile: Tile, j: usize, width: usize) -> &[u8] {
        let position = tile.position(self.pitch, width).wrapping_add(j.wrapping_mul(self.step));
        window(self.data, address(position, self.entries), self.entries.wrapping_mul(SLACK))
    }

    /// Reads what [`Costs::cost`] does, but only for the first column of the tile.
    #[inline(always)]
    pub fn one(&self, tile: Tile, j: usize, entry: usize, width: usize) -> u32 {
        read(self.rows(tile, j, width), entry * SLACK, width)
    }

    /// Returns the raw bytes. Where a table has one entry, its columns simply follow one another in
    /// them.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.data
    }

    /// Returns the bytes in a cost.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.width
    }

    /// Returns an entry of a leaf's only table.
    #[inline(always)]
    pub fn leaf(&self, entry: usize) -> u32 {
        read(self.data, entry * SLACK, self.width)
    }
}

impl Costs for Table<'_> {
    #[inline(always)]
    fn cost<V: Lanes>(&self, zero: V, tile: Tile, j: usize, entry: usize) -> V {
        debug_assert!(V::WIDTH == self.width && entry < self.entries);
        zero.load(self.rows(tile, j, V::WIDTH), entry * SLACK, V::WIDTH)
    }
}

/// This is present when the symbols are secret. A fold then takes no shortcut, and replaces the
/// tables that are already there only if the choice is set.
pub type Secret = Option<Choice>;

/// Some blocks of the tables that a fold writes.
#[derive(Debug)]
pub struct Output<'a> {
    data: &'a mut [u8],
    pub grid: Grid,
    pub blocks: Range<usize>,
    pub watch: Watch<'a>,
    /// The grid's pitch, which is kept so that `rows` is short enough to inline.
    pitch: usize,
    mask: Option<usize>,
}

impl<'a> Output<'a> {
    #[inline(always)]
    pub fn new(data: &'a mut [u8], grid: Grid, secret: Secret, watch: Watch<'a>) -> Self {
        let mask = secret.map(|choice| usize::from(choice.unwrap_u8()).wrapping_neg());
        Self { data, grid, blocks: 0..grid.blocks, watch, pitch: grid.pitch(), mask }
    }

    #[inline(always)]
    pub fn is_secret(&self) -> bool {
        self.mask.is_some()
    }

    #[inline(always)]
    pub fn tiles<V: Lanes>(&self, zero: V) -> Tiles {
        self.grid.tiles_of(zero, self.blocks.clone())
    }

    /// Returns the `len` bytes that start each of `entries` rows.
    #[inline]
    fn rows(&mut self, tile: Tile, entries: usize, width: usize, len: usize) -> &mut [u8] {
        debug_assert!(self.blocks.contains(&tile.block) && width == self.grid.width);
        let tile = Tile { block: tile.block - self.blocks.start, ..tile };
        let position = tile.position(self.pitch, width);
        window_mut(self.data, address(position, entries), (entries - 1) * SLACK + len)
    }

    /// Writes one of `entries` rows. The caller states that number so that it is a constant.
    #[inline(always)]
    pub fn put<V: Lanes>(&mut self, tile: Tile, entry: usize, entries: usize, costs: V) {
        let (mask, rows) = (self.mask, self.rows(tile, entries, V::WIDTH, V::WIDTH * V::COUNT));
        store_masked(mask, costs, rows, entry * SLACK);
    }

    /// Writes a whole table of q x q entries, or else its transpose.
    #[inline(always)]
    pub fn put_square<V: Lanes>(&mut self, tile: Tile, q: usize, transposed: bool, table: &[V]) {
        debug_assert!(table.len() >= q * q);
        let (mask, rows) = (self.mask, self.rows(tile, q * q, V::WIDTH, V::WIDTH * V::COUNT));
        // Three loops, so that the two for public symbols unroll into plain stores.
        if mask.is_some() {
            for entry in 0..q * q {
                let place = if transposed { entry % q * q + entry / q } else { entry };
                store_masked(mask, table[entry], rows, place * SLACK);
            }
        } else if transposed {
            for x in 0..q {
                for y in 0..q {
                    table[y * q + x].store(rows, (x * q + y) * SLACK);
                }
            }
        } else {
            for entry in 0..q * q {
                table[entry].store(rows, entry * SLACK);
            }
        }
    }

    /// Writes the costs from a column on, counted from the first block, where a table has one
    /// entry.
    #[inline(always)]
    pub fn put_plain<V: Lanes>(&mut self, column: usize, costs: V) {
        store_masked(self.mask, costs, self.data, column as u32 as usize * V::WIDTH);
    }

    /// Writes one cost of the first column of the tile.
    #[inline(always)]
    pub fn put_one(
        &mut self,
        tile: Tile,
        entry: usize,
        entries: usize,
        width: usize,
        mut cost: u32,
    ) {
        let (mask, rows) = (self.mask, self.rows(tile, entries, width, width));
        if let Some(mask) = mask {
            cost = cost & mask as u32 | read(rows, entry * SLACK, width) & !mask as u32;
        }
        write(rows, entry * SLACK, width, cost);
    }

    /// Splits the output into its first `blocks` blocks and the rest.
    #[cfg(feature = "rayon")]
    pub fn split(self, blocks: usize, entries: usize) -> (Self, Self) {
        let Self { data, grid, blocks: Range { start, end }, watch, pitch, mask } = self;
        let (front, back) = data.split_at_mut(blocks * pitch * entries);
        (
            Self { data: front, grid, blocks: start..start + blocks, watch, pitch, mask },
            Self { data: back, grid, blocks: start + blocks..end, watch, pitch, mask },
        )
    }
}

#[inline(always)]
fn store_masked<V: Lanes>(mask: Option<usize>, mut costs: V, bytes: &mut [u8], at: usize) {
    if let Some(mask) = mask {
        costs =
            simplified!(costs, costs.splat(mask).select(costs, costs.load(bytes, at, V::WIDTH)));
    }
    costs.store(bytes, at);
}
