//! Many short sequences at once, a sequence a lane.
//!
//! The sequences are transposed, so that a column of all of them is one block of a table. The
//! family's own kernels then fold them, and each lane keeps the first fold that it can afford, as in
//! the constant-time search. At the last level nothing need be kept: every fold's leaf is read.

mod choose;
mod transpose;

pub use transpose::transpose;

use super::{Family, Prices, Shortcuts};
use crate::common::simd::{Cpu, SLACK};
use crate::common::watch::Watch;
use crate::typed::table::{Context, Geometry, Grid, Layout, Node, Placement, Supply, Threads};

/// The sequences of a batch. They fill the widest vector.
pub const LANES: usize = SLACK;
/// Bytes that a batch works in, and [`SLACK`] more to align them.
pub const ROOM: usize = (1 << 16) + SLACK;
/// Fewer sequences than this are quicker one by one.
pub const FEWEST: usize = 8;
/// With larger tables, making every fold costs more than the lanes save.
const MOST_ENTRIES: usize = 25;
/// The most entries for k = 0, where a single sequence needs no tables.
const MOST_WITHOUT_ERRORS: usize = 9;
/// With more folds than period 2p^n has, making them all costs more than the lanes save.
const MOST_FOLDS: usize = 4;

/// A byte for each sequence.
pub type Row = [u8; LANES];
/// The symbols of each sequence, followed by slack.
pub type Sequences<'a> = [&'a [u8]; LANES];

/// A family that can answer a batch. By default it folds tables with a sequence in each lane.
pub trait Batched: Shortcuts + Prices {
    /// Returns the first fold of a leaf that allows this entry of its table.
    #[inline(always)]
    fn leaf_fold(self, entry: usize) -> usize {
        usize::from(entry != 0)
    }

    /// Tells whether sequences of so many columns are best answered in a [`batch`](Self::batch).
    #[inline]
    fn batches(self, columns: usize, k: usize) -> bool {
        fits(self, columns, k)
    }

    /// Returns the k-error complexities of a batch. `room` has [`ROOM`] bytes.
    #[inline]
    fn batch(self, cpu: Cpu, of: &Sequences<'_>, columns: usize, k: u8, room: &mut [u8]) -> Row {
        by_tables(self, cpu, of, columns, k, room)
    }
}

/// Tells whether [`by_tables`] serves a root of so many columns.
fn fits(family: impl Prices, columns: usize, k: usize) -> bool {
    let geometry = family.geometry();
    let period = columns * geometry.planes;
    if columns == 1 || period >= u8::MAX.into() {
        return false;
    }
    // The tables of one path, and beside the last the candidate for its place.
    let tabled = if geometry.planes == 1 { columns } else { 0 } + 2 * (columns / geometry.p);
    // In rows: the symbols, then their second copy or the tables, and slack for both and each level.
    let rows = period
        + period.max(tabled * geometry.entries)
        + period.ilog2() as usize
        + 2 * transpose::WAYS
        + 1;
    geometry.entries <= if k == 0 { MOST_WITHOUT_ERRORS } else { MOST_ENTRIES }
        && family.free(false) < MOST_FOLDS
        && (rows * LANES) as u64 + family.scratch(columns) <= ROOM as u64
}

/// Returns each sequence's k-error complexity. `room` has [`ROOM`] bytes.
fn by_tables<F: Batched>(
    family: F,
    cpu: Cpu,
    sequences: &Sequences<'_>,
    columns: usize,
    k: u8,
    room: &mut [u8],
) -> Row {
    let geometry = family.geometry();
    let (room, scratch) = room.split_at_mut(room.len() - family.scratch(columns) as usize);
    let (input, tables) = transpose(cpu, sequences, columns * geometry.planes, room);
    let mut root = Node { columns: columns * LANES, ..Node::root(geometry, 1) };
    if geometry.planes == 1 {
        // These families sum symbols only into symbols, which the lanes could not mix with tables.
        root = place(geometry, 0, columns, 0);
        choose::distances(cpu, &input[..columns * LANES], geometry.entries, tables);
    }
    let cx = &mut Context {
        cpu,
        threads: Threads::ONE,
        input,
        levels: &mut [],
        tables,
        scratch: Context::fresh_scratch(scratch),
        supply: Supply::Fixed,
        cut: None,
        watch: Watch::default(),
    };
    let mut question = Question { k, leaf_adds: [0; MOST_ENTRIES] };
    for (entry, adds) in question.leaf_adds[..geometry.entries].iter_mut().enumerate() {
        *adds = family.rank(true, family.leaf_fold(entry)) as u8;
    }
    visit(family, cx, &root, &question)
}

/// Returns a node of so many columns in each lane, whose tables lie from `start` on.
#[inline]
fn place(geometry: Geometry, depth: usize, columns: usize, start: usize) -> Node {
    let grid = Grid { blocks: columns, block: LANES, width: 1 };
    let layout =
        Layout { grid, width: 1, pitch: LANES, step: columns / geometry.p * LANES, copy: 0 };
    let table = Some(Placement { start, layout });
    Node { depth, table, ..Node::root(geometry, columns * LANES) }
}

/// What every level of a batch is asked.
struct Question {
    k: u8,
    /// What each entry of a leaf adds to the complexity.
    leaf_adds: [u8; MOST_ENTRIES],
}

/// A complexity that no path reaches, since the period of a batch is shorter. Lanes have no room
/// for an `Option`.
const UNAFFORDABLE: Row = [u8::MAX; LANES];

/// Returns what the best path below a node adds, or [`UNAFFORDABLE`]'s entry in a lane that has
/// none.
fn visit<F: Family>(family: F, cx: &mut Context<'_>, node: &Node, question: &Question) -> Row {
    let (geometry, cpu, free, k) = (family.geometry(), cx.cpu, family.free(false), question.k);
    let start = node.table.map_or(0, |table| table.start + node.columns * geometry.entries + SLACK);
    let columns = node.columns / LANES / geometry.p;
    let bytes = columns * LANES * geometry.entries;
    // Nothing reads the symbols of a node with tables, but they must have a place.
    let [child, candidate] = [start, start + bytes].map(|start| place(geometry, 1, columns, start));
    let adds = |fold: usize| (family.rank(false, fold) * columns) as u8;
    let mut best: Row = UNAFFORDABLE;
    if columns == 1 {
        for fold in 0..free + 1 {
            family.fold(cx, node, fold, &child, None);
            let leaf: &[u8] = &cx.tables[start..][..bytes];
            choose::leaf(cpu, leaf, adds(fold), &question.leaf_adds, k, &mut best);
        }
        return best;
    }

    let rival = (1..free).find(|&fold| adds(fold) == adds(fold - 1));
    let mut added: Row = [adds(free); LANES];
    family.fold(cx, node, free, &child, None);
    for fold in (0..free).rev().filter(|&fold| Some(fold) != rival) {
        family.fold(cx, node, fold, &candidate, None);
        let (kept, new) = cx.tables[start..][..2 * bytes].split_at_mut(bytes);
        // A fold that adds less never costs less.
        if !choose::keep(cpu, (new, adds(fold)), (Some(kept), &mut added), geometry.entries, k) {
            break;
        }
    }
    lower(&mut best, &visit(family, cx, &child, question), &added);

    let Some(rival) = rival else { return best };
    family.fold(cx, node, rival, &child, None);
    let table: &[u8] = &cx.tables[start..][..bytes];
    if choose::keep(cpu, (table, adds(rival)), (None, &mut added), geometry.entries, k) {
        lower(&mut best, &visit(family, cx, &child, question), &added);
    }
    best
}

/// Lowers `best` to the path through a child: what its fold `added`, and what lies `below`.
#[inline]
fn lower(best: &mut Row, below: &Row, added: &Row) {
    for lane in 0..LANES {
        best[lane] = best[lane].min(below[lane].saturating_add(added[lane]));
    }
}
