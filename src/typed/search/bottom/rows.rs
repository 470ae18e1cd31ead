//! Where the bottom keeps its tables, and how a node of the general walk gets there.
//!
//! A table is one plain row of bytes for each entry. The levels follow one another with the leaf last, at the end of
//! the workspace's tables. The general walk starts from the other end, and needs no room below the node that it has
//! handed over.

use super::{Level, Merges, Size, sweep};
use crate::common::field::Dims;
use crate::common::simd::{Lanes, SLACK, window, window_mut};
use crate::typed::table::{Costs, Geometry, Grid, Node, Source, Tile};

/// Bytes in the widest vector that the bottom uses. Loads run on into the next row, and stores never do.
const VECTOR: usize = 32;
/// No column has more symbols.
const MOST_PLANES: usize = Size::MOST_ENTRIES.ilog2() as usize;

/// The room of one level.
#[derive(Clone, Copy, Debug)]
pub struct Rows {
    pub columns: usize,
    /// Bytes from one row to the next.
    pub pitch: usize,
    /// The symbols of a Hamming node come first, in so many bytes.
    symbols: usize,
    bytes: usize,
    pub bytes_from_end: usize,
}

/// The bytes of one level.
pub struct Room<'a> {
    pub symbols: &'a mut [u8],
    pub rows: &'a mut [u8],
}

impl Rows {
    pub const fn new(size: Size, level: u32) -> Self {
        // The compiler works this out for every level of every family, even where it is never used.
        if level > size.levels() || !size.is_small() {
            return Self { columns: 1, pitch: 0, symbols: 0, bytes: 0, bytes_from_end: 0 };
        }
        let columns = size.p.pow(level);
        let pitch = columns.next_multiple_of(VECTOR);
        let symbols = if size.keeps_symbols() {
            (size.planes * columns).next_multiple_of(VECTOR) + VECTOR
        } else {
            0
        };
        // The symbols and the rows each end in a vector of slack.
        let bytes = symbols + size.entries * pitch + VECTOR;
        let below = if level == 0 { 0 } else { Self::new(size, level - 1).bytes_from_end };
        let swept = sweep::bytes(size, level);
        let bytes_from_end = bytes + if swept > below { swept } else { below };
        Self { columns, pitch, symbols, bytes, bytes_from_end }
    }

    #[inline(always)]
    pub(super) fn of<L: Level, F: Merges>() -> Self {
        const { Self::new(F::SIZE, L::ABOVE_LEAF) }
    }

    /// Returns the room of this level, and the bytes below it. `rest` ends where all levels do.
    #[inline(always)]
    pub fn take(self, rest: &mut [u8]) -> (Room<'_>, &mut [u8]) {
        let (own, below) = window_mut(rest, rest.len() - self.bytes_from_end, self.bytes_from_end)
            .split_at_mut(self.bytes);
        let (symbols, rows) = own.split_at_mut(self.symbols);
        (Room { symbols, rows }, below)
    }

    /// Writes the rows of a node.
    #[inline(always)]
    pub fn fill<V: Lanes>(self, zero: V, family: impl Merges, source: Source<'_>, rows: &mut [u8]) {
        for tile in Grid::new(family.geometry(), self.columns, 1).tiles(zero) {
            family.table(
                zero,
                source,
                self.columns,
                tile,
                #[inline(always)]
                |entry, costs| costs.store(rows, entry * self.pitch + tile.column),
            );
        }
    }

    /// Returns the costs of the `j`-th of the p columns that merge into each of a vector, from `column` on.
    #[inline(always)]
    pub fn cost<V: Lanes>(
        self,
        zero: V,
        p: usize,
        rows: &[u8],
        column: usize,
    ) -> impl Fn(usize, usize) -> V + Copy {
        let step = self.columns / p;
        // One window for all loads, so that they share a bounds check.
        let len = self.bytes - self.symbols - VECTOR - self.pitch + (p - 1) * step + V::COUNT;
        let rows = window(rows, column, len);
        #[inline(always)]
        move |j, entry| zero.load(rows, entry * self.pitch + j * step, 1)
    }
}

/// Tells whether a node has costs of a byte, and leaves so many bytes at the end of the tables.
#[inline(always)]
pub fn fit_beside(geometry: Geometry, node: &Node, tables: &[u8], bytes: usize) -> bool {
    let (width, used) = node.table.map_or((1, 0), |table| {
        (table.layout.grid.width, table.start + table.layout.bytes(geometry.entries) as usize)
    });
    width == 1 && used + bytes <= tables.len() / SLACK * SLACK
}

/// Is [`Merges::table`] for a family whose symbols take a byte each.
#[inline(always)]
pub fn read_table<V: Lanes, F: Merges>(
    family: F,
    zero: V,
    (symbols, table): Source<'_>,
    columns: usize,
    tile: Tile,
    mut put: impl FnMut(usize, V),
) {
    let Size { planes, entries, .. } = F::SIZE;
    if let Some(table) = table {
        let table = table.sized(entries);
        let mut least = zero.full();
        for entry in 0..entries {
            least = least.min(table.cost(zero, tile, 0, entry));
        }
        for entry in 0..entries {
            put(entry, table.cost(zero, tile, 0, entry).sub(least));
        }
        return;
    }
    let mut column = [zero; MOST_PLANES];
    for plane in 0..planes {
        column[plane] = zero.load(symbols, plane * columns + tile.column, 1);
    }
    family.order(tile.column, &mut column);
    let q = family.dims().q();
    for value in 0..entries {
        let mut distance = zero.splat(planes);
        for plane in 0..planes {
            distance = distance.add(column[plane].is(value / q.pow(plane as u32) % q));
        }
        put(family.entry(value), distance);
    }
}
