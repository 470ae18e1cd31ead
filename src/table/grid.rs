//! Where each cost lies in memory.
//!
//! Columns are cut into *blocks* of a power of p, so the p columns that a fold merges are the
//! same lane of p blocks. A block holds one row per table entry, its columns side by side. A
//! fold thus reads p aligned, sequential streams and writes one.

use crate::simd::{Lanes, SLACK};
use core::ops::Range;

/// What a family's nodes look like.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub p: usize,
    /// Symbols in a column.
    pub planes: usize,
    /// Costs in a column's table.
    pub entries: usize,
    /// Whether a symbol takes a bit and not a byte.
    pub packed: bool,
}

impl Geometry {
    /// Bytes that hold the symbols of a node, slack included.
    #[inline(always)]
    pub const fn symbol_bytes(self, columns: usize) -> usize {
        let bytes = if self.packed { columns.div_ceil(8) } else { columns * self.planes };
        bytes.next_multiple_of(SLACK) + SLACK
    }

    /// Bytes for the symbols of every level below a root of `columns`.
    pub const fn level_bytes(self, mut columns: usize) -> usize {
        let mut bytes = 0;
        while columns > 1 {
            columns /= self.p;
            bytes += self.symbol_bytes(columns);
        }
        bytes
    }

    /// Bytes for one table a level below a Hamming node of `columns`.
    pub const fn table_bytes(self, mut columns: usize) -> u64 {
        let (mut bytes, mut bound) = (0, self.planes);
        while columns > 1 {
            (columns, bound) = (columns / self.p, bound * self.p);
            let grid = Grid::new(self, columns, bound);
            bytes +=
                grid.blocks as u64 * grid.pitch as u64 * self.entries as u64 + 2 * SLACK as u64;
        }
        bytes
    }
}

/// Rows of a table this short are padded to whole vectors. Padding a longer one, which may
/// have a single column, would multiply its size.
#[inline(always)]
pub const fn is_padded(entries: usize) -> bool {
    entries <= 256
}

/// The layout of one node's tables.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub blocks: usize,
    /// Columns in a block.
    pub block: usize,
    /// Bytes in a cost.
    pub width: usize,
    /// Bytes from one row of a block to the next.
    pub pitch: usize,
    pub entries: usize,
}

impl Grid {
    /// The layout for costs of at most `bound`.
    #[inline(always)]
    pub const fn new(geometry: Geometry, columns: usize, bound: usize) -> Self {
        // Long enough that padding wastes little, short enough to stay in the first cache.
        let mut block = if geometry.p == 2 { 1024 } else { geometry.p };
        while block < 100 {
            block *= geometry.p;
        }
        let (blocks, block) =
            if columns <= block { (1, columns) } else { (columns / block, block) };
        let width = match bound {
            ..=0xff => 1,
            0x100..=0xffff => 2,
            _ => 4,
        };
        let align = if is_padded(geometry.entries) { SLACK } else { 1 };
        let pitch = (block * width).next_multiple_of(align);
        Self { blocks, block, width, pitch, entries: geometry.entries }
    }

    #[inline(always)]
    pub const fn columns(&self) -> usize {
        self.blocks * self.block
    }

    #[inline(always)]
    pub const fn block_bytes(&self) -> usize {
        self.entries * self.pitch
    }

    /// Bytes in all, slack included.
    #[inline(always)]
    pub const fn bytes(&self) -> usize {
        (self.blocks * self.block_bytes()).next_multiple_of(SLACK) + SLACK
    }

    /// All tiles, for vectors like `zero`.
    #[inline(always)]
    pub fn tiles<V: Lanes>(&self, zero: V) -> Tiles {
        self.tiles_of(zero, 0..self.blocks)
    }

    #[inline(always)]
    pub fn tiles_of<V: Lanes>(&self, _: V, blocks: Range<usize>) -> Tiles {
        Tiles { blocks, lane: 0, block: self.block, step: V::COUNT }
    }

    /// The tile that holds just one column.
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

#[derive(Debug)]
pub struct Tiles {
    blocks: Range<usize>,
    lane: usize,
    block: usize,
    step: usize,
}

impl Iterator for Tiles {
    type Item = Tile;

    #[inline(always)]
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
