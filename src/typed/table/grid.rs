//! Where each cost lies in memory.
//!
//! Think of one long *row* of bytes for each table entry, with the columns side by side. Columns
//! are cut into *blocks* of a power of p, each padded to whole vectors, so the p columns that a
//! fold merges are the same lane of p blocks. In memory the rows are interleaved 64 bytes at a
//! time: a kernel finds all entries of its columns together, at constant offsets.

use crate::common::simd::{Lanes, SLACK};
use core::ops::Range;

/// A block has at least so many columns, so that padding it to whole vectors wastes little.
const LEAST_BLOCK: usize = 100;
/// The columns in a block of the binary family. A power of two needs no padding, and this one makes
/// the work for each block small beside that for its columns.
const PACKED_BLOCK: usize = 4096;

/// What a family's nodes look like.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub p: usize,
    /// Symbols in a column.
    pub planes: usize,
    /// Costs in a column's table.
    pub entries: usize,
    /// No entry of a Hamming node would exceed this. Each fold multiplies it by p.
    pub bound: usize,
    /// Whether a symbol takes a bit and not a byte.
    pub packed: bool,
}

impl Geometry {
    /// Returns the bytes that hold the symbols of a node, slack included.
    #[inline(always)]
    pub const fn symbol_bytes(self, columns: usize) -> usize {
        let bytes = if self.packed { columns.div_ceil(8) } else { columns * self.planes };
        bytes.next_multiple_of(SLACK) + SLACK
    }

    /// Returns the bytes for the symbols of every level below a root of `columns`.
    pub const fn level_bytes(self, mut columns: usize) -> usize {
        let mut bytes = 0;
        while columns > 1 {
            columns /= self.p;
            bytes += self.symbol_bytes(columns);
        }
        bytes
    }

    /// Returns the bytes for one table a level below a Hamming node of `columns`.
    pub const fn table_bytes(self, mut columns: usize) -> u64 {
        let (mut bytes, mut bound) = (SLACK as u64, self.bound);
        while columns > 1 {
            (columns, bound) = (columns / self.p, bound * self.p);
            bytes += self.level_table_bytes(columns, bound);
        }
        bytes
    }

    /// Returns the bytes for one table a level, the root's included, where positions have costs of their own. A cost
    /// takes up to four bytes, the levels double that at most, and copies and padding add a half. A short level fills a few
    /// vectors all the same.
    #[cfg(any(feature = "runtime", test))]
    pub const fn weighted_table_bytes(self, columns: usize) -> u64 {
        let levels = columns.ilog(self.p) as u64 + 1;
        (12 * columns as u64 + 6 * SLACK as u64 * levels) * self.entries as u64 + SLACK as u64
    }

    /// Returns the bytes for the tables of one level. Costs from which the floor was taken out stay
    /// narrow for longer, and may then need a second copy at any level.
    const fn level_table_bytes(self, columns: usize, bound: usize) -> u64 {
        const NARROWER: [usize; 2] = [u8::MAX as usize, u16::MAX as usize];
        let (mut most, mut at) = (Layout::new(self, columns, bound).bytes(self.entries), 0);
        while !self.packed && at < NARROWER.len() && NARROWER[at] < bound {
            let bytes = Layout::new(self, columns, NARROWER[at]).bytes(self.entries);
            (most, at) = (if bytes > most { bytes } else { most }, at + 1);
        }
        most
    }
}

/// Returns where a position of the first row lies. The next row follows [`SLACK`] bytes later.
///
/// Addresses wrap and leave the check to the slicing that follows. With overflow checks of their own
/// they would be too long to inline.
#[inline(always)]
pub const fn address(position: usize, entries: usize) -> usize {
    (position / SLACK * SLACK).wrapping_mul(entries).wrapping_add(position % SLACK)
}

#[inline(always)]
const fn width(bound: usize) -> usize {
    match bound {
        ..=0xff => 1,
        0x100..=0xffff => 2,
        _ => 4,
    }
}

/// A node's rows: as its fold writes them, and as the next fold reads them.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub grid: Grid,
    /// Bytes in a cost, as it is read.
    pub width: usize,
    /// Bytes of a row from one block to the next, as it is read.
    pub pitch: usize,
    /// Bytes of a row from one of the p merged columns to the next.
    pub step: usize,
    /// The length of a row in the second copy, or 0 if the first can be read as it is. A copy is
    /// needed where the next costs are wider, or a fold would read across a 64-byte boundary.
    pub copy: usize,
}

impl Layout {
    #[inline(always)]
    pub const fn new(geometry: Geometry, columns: usize, bound: usize) -> Self {
        let grid = Grid::new(geometry, columns, bound);
        let width = if columns == 1 { grid.width } else { width(bound * geometry.p) };
        let pitch = (grid.block * width).next_multiple_of(SLACK);
        let segment = grid.block / geometry.p * width;
        let step = match grid.blocks {
            1 if pitch == SLACK => segment,
            1 if segment < SLACK => segment.next_power_of_two(),
            1 => segment.next_multiple_of(SLACK),
            blocks => blocks / geometry.p * pitch,
        };
        let copied = width != grid.width || grid.blocks == 1 && step != segment;
        let copy = if copied { (step * geometry.p).next_multiple_of(SLACK) } else { 0 };
        Self { grid, width, pitch, step, copy }
    }

    /// Returns the bytes in all, slack included.
    #[inline(always)]
    pub const fn bytes(&self, entries: usize) -> u64 {
        (self.grid.row() as u64 + self.copy as u64) * entries as u64
            + if self.copy > 0 { 2 } else { 1 } * SLACK as u64
    }
}

/// The columns of a node, as a fold writes them.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub blocks: usize,
    /// Columns in a block.
    pub block: usize,
    /// Bytes in a cost.
    pub width: usize,
}

impl Grid {
    /// Returns the grid for costs of at most `bound`.
    #[inline(always)]
    pub const fn new(geometry: Geometry, columns: usize, bound: usize) -> Self {
        let mut block = if geometry.packed { PACKED_BLOCK } else { geometry.p };
        while block < LEAST_BLOCK {
            block *= geometry.p;
        }
        if columns <= block {
            Self { blocks: 1, block: columns, width: width(bound) }
        } else {
            Self { blocks: columns / block, block, width: width(bound) }
        }
    }

    #[inline(always)]
    pub const fn columns(&self) -> usize {
        self.blocks * self.block
    }

    /// Returns the bytes of a row from one block to the next.
    #[inline(always)]
    pub const fn pitch(&self) -> usize {
        (self.block * self.width).next_multiple_of(SLACK)
    }

    /// Returns the bytes in a row.
    #[inline(always)]
    pub const fn row(&self) -> usize {
        self.blocks * self.pitch()
    }

    /// Returns all tiles, for vectors like `zero`.
    #[inline(always)]
    pub fn tiles<V: Lanes>(&self, zero: V) -> Tiles {
        self.tiles_of(zero, 0..self.blocks)
    }

    #[inline(always)]
    pub fn tiles_of<V: Lanes>(&self, _: V, blocks: Range<usize>) -> Tiles {
        Tiles { blocks, lane: 0, block: self.block, step: V::COUNT }
    }

    /// Returns the tile that holds just one column.
    #[inline(always)]
    pub fn column(&self, block: usize, lane: usize) -> Tile {
        Tile { block, lane, column: block * self.block + lane, count: 1 }
    }
}

/// Neighbouring columns that fill one vector. Lanes past `count` hold junk.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    pub block: usize,
    /// The first column, counted within the block.
    pub lane: usize,
    /// The first column, counted within the node.
    pub column: usize,
    pub count: usize,
}

impl Tile {
    /// The tile that holds just the first column.
    pub const FIRST: Self = Self { block: 0, lane: 0, column: 0, count: 1 };

    /// Returns where the tile starts in a row whose blocks lie `pitch` bytes apart. It wraps like
    /// [`address`].
    #[inline(always)]
    pub fn position(self, pitch: usize, width: usize) -> usize {
        self.block.wrapping_mul(pitch).wrapping_add(self.lane.wrapping_mul(width))
    }
}

#[derive(Debug)]
pub struct Tiles {
    blocks: Range<usize>,
    lane: usize,
    block: usize,
    step: usize,
}

impl Iterator for Tiles {
    type Item = Tile;

    #[inline]
    fn next(&mut self) -> Option<Tile> {
        let (block, lane) = (self.blocks.start, self.lane);
        if block >= self.blocks.end {
            return None;
        }
        self.lane += self.step;
        if self.lane >= self.block {
            (self.blocks.start, self.lane) = (block + 1, 0);
        }
        Some(Tile {
            block,
            lane,
            column: block * self.block + lane,
            count: self.step.min(self.block - lane),
        })
    }
}
