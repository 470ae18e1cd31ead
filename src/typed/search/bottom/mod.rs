//! The bottom of every tree, where the compiler knows the number of columns.
//!
//! The general [walk](super::walk) pays at each node for a layout, a choice of backend and perhaps the plan of a
//! trellis. That is nothing beside a long level, but it is nearly all the time of a short one. So once a node has few
//! columns, the walk hands it over. The backend is then chosen once, and each level is a function of its own in which
//! every length is a constant. A node of p^j columns is the same for every n, so shapes still share this code.
//!
//! Costs here are bytes, counted from the floor of the node that was handed over. Their sums stop at 255, which is
//! exact as long as the budget is less than that above the floor. Until it is, the general walk goes on down.
//!
//! `descent` goes depth first as the walk does, and `sweep` takes all paths of the last few levels at once. Both
//! keep their tables in `rows`. A family takes part by implementing [`Merges`].

mod descent;
mod rows;
mod sweep;

use super::{Contexts, Family, Goal, Halt, Path, need_tables};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::{Cpu, Lanes};
use crate::typed::table::{Node, Source, Tile};
use descent::{Descent, Memory};
use rows::Rows;
use typenum::consts::{U0, U1, U2, U3, U4, U5, U6, U7, U8};

/// The bottom starts at no more columns and no more costs than these. On larger nodes the general kernels are as
/// quick, since they need no table for plain symbols.
const MOST_COLUMNS: usize = 256;
const MOST_COSTS: usize = 2048;

/// What the compiler must know of a tree.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub p: usize,
    /// Symbols in a column.
    pub planes: usize,
    /// Costs in a column's table.
    pub entries: usize,
    /// The folds of a node.
    pub folds: usize,
    /// The sums that all of them take together, for one column of the child.
    pub sums: usize,
}

impl Size {
    /// Past these, a single fold takes so long that reaching it is the lesser part.
    pub const MOST_P: usize = 7;
    pub const MOST_ENTRIES: usize = 32;
    pub const MOST_FOLDS: usize = 9;
    /// The size of any tree that has no bottom.
    pub const LARGE: Self = Self { p: 2, planes: 1, entries: usize::MAX, folds: 2, sums: 0 };

    /// Returns the size of a tree whose folds either force each of a column's coordinates to be equal, or sum it.
    /// Where p or the field is not a type, it is [`LARGE`](Self::LARGE).
    pub const fn of_coordinates<D: Dims>(planes: usize, folds: usize) -> Self {
        let (p, q) = (D::MOST_P, D::Field::MOST_Q);
        let size = Self { p, planes, entries: q.pow(planes as u32), folds, sums: 0 };
        if size.is_small() {
            Self { sums: (p - 1) * size.entries * (q + 1).pow(planes as u32), ..size }
        } else {
            Self::LARGE
        }
    }

    /// Tells whether such a tree has a bottom.
    pub const fn is_small(self) -> bool {
        self.p <= Self::MOST_P
            && self.entries <= Self::MOST_ENTRIES
            && self.folds <= Self::MOST_FOLDS
    }

    /// Tells whether a Hamming node keeps its symbols. With a single one in a column, its tables sum as quickly.
    const fn keeps_symbols(self) -> bool {
        self.planes > 1
    }

    /// Returns the levels of the bottom.
    const fn levels(self) -> u32 {
        if !self.is_small() {
            return 0;
        }
        let columns = MOST_COSTS / self.entries;
        if columns < MOST_COLUMNS { columns } else { MOST_COLUMNS }.ilog(self.p)
    }
}

/// Evaluates `body` with `fold` bound to a constant: the number that is given, or `each` fold of family `F` in turn.
/// The compiler would not unroll a loop over folds, and so could not unroll the loops within them.
macro_rules! with_constant_fold {
    ($family:ty, each, |$fold:ident| $body:expr) => {
        $crate::typed::search::bottom::with_constant_fold!(@each $family, $fold, { $body; })
    };
    ($family:ty, $number:expr, |$fold:ident| $body:expr) => {{
        let number: usize = $number;
        $crate::typed::search::bottom::with_constant_fold!(@each $family, $fold, {
            if number == $fold {
                return $body;
            }
        });
        unreachable!("the family has no such fold")
    }};
    (@each $family:ty, $fold:ident, $body:block) => {
        $crate::typed::search::bottom::with_constant_fold!(@list $family, $fold, $body, 0 1 2 3 4 5 6 7 8)
    };
    (@list $family:ty, $fold:ident, $body:block, $($number:literal)*) => {{$(
        if const { $number < <$family>::SIZE.folds } {
            #[allow(non_upper_case_globals, reason = "it stands for a variable")]
            const $fold: usize = $number;
            $body
        }
    )*}};
}
use with_constant_fold;

/// Evaluates `body` with `L` bound to the [`Level`] that has so many columns in family `F`, if that is from 1 to `most`.
macro_rules! with_level {
    ($most:expr, $columns:expr, |$name:ident| $body:expr) => {
        with_level!(@list $most, $columns, $name, $body, U8 U7 U6 U5 U4 U3 U2 U1)
    };
    (@list $most:expr, $columns:expr, $name:ident, $body:expr, $($level:ident)*) => {
        $(if const { $level::ABOVE_LEAF <= $most } && $columns == F::SIZE.p.pow($level::ABOVE_LEAF) {
            type $name = $level;
            Some($body)
        } else)* {
            None
        }
    };
}

/// A family's algebra on vectors, with a column in each lane.
pub trait Merges: Family {
    const SIZE: Size;

    fn dims(self) -> impl Dims;

    /// Gives `put` each entry of a tile of a node, less the least. The node has so many columns.
    #[inline(always)]
    fn table<V: Lanes>(
        self,
        zero: V,
        source: Source<'_>,
        columns: usize,
        tile: Tile,
        put: impl FnMut(usize, V),
    ) {
        rows::read_table(self, zero, source, columns, tile, put);
    }

    /// Gives `put` each entry of a fold's table. `cost(j, entry)` is an entry of the `j`-th of the p merged columns.
    /// Sums must saturate.
    fn merge<V: Lanes>(
        self,
        fold: usize,
        cost: impl Fn(usize, usize) -> V + Copy,
        put: impl FnMut(usize, V),
    );

    /// Returns the least entry that [`merge`](Self::merge) would give, if that takes far less than all of them.
    #[inline(always)]
    fn least_ahead<V: Lanes>(self, _fold: usize, _cost: impl Fn(usize, usize) -> V) -> Option<V> {
        None
    }

    /// Tells whether a fold of a leaf allows this entry of its table.
    #[inline(always)]
    fn allows(self, leaf_fold: usize, entry: usize) -> bool {
        leaf_fold > 0 || entry == 0
    }
}

/// The search of the bottom. The run-time front implements this anew, to pick a copy.
pub trait Bottom {
    /// Returns the bytes of tables that it takes beside those of the general walk, below a node of so many columns.
    #[cfg(any(feature = "runtime", test))]
    fn bottom_bytes(&self, columns: usize) -> usize;

    /// Shows the goal the paths below the nodes of some sequences, unless those are not yet fit for the bottom. Tells
    /// whether it did. `path` leads to the nodes, and adds `base`.
    fn search_bottom<'a>(
        &self,
        cx: &mut impl Contexts<'a>,
        nodes: &[Node],
        base: usize,
        goal: &mut impl Goal,
        path: &mut Path,
    ) -> Result<bool, Halt>;

    /// Returns the k-error complexity of a Hamming node, if a single sweep gives that. It takes no workspace and
    /// keeps nothing but the answer, which halves the time at period 16.
    fn complexity_at_once(&self, cpu: Cpu, symbols: &[u8], columns: usize, k: u8) -> Option<usize>;
}

impl<F: Merges> Bottom for F {
    #[cfg(any(feature = "runtime", test))]
    fn bottom_bytes(&self, columns: usize) -> usize {
        let levels = columns.checked_ilog(F::SIZE.p).unwrap_or(0).min(F::SIZE.levels());
        if levels == 0 { 0 } else { Rows::new(F::SIZE, levels).bytes_from_end }
    }

    #[inline(always)]
    fn search_bottom<'a>(
        &self,
        cx: &mut impl Contexts<'a>,
        nodes: &[Node],
        base: usize,
        goal: &mut impl Goal,
        path: &mut Path,
    ) -> Result<bool, Halt> {
        let family = *self;
        let columns = nodes[0].columns;
        let Some((level, bytes)) = with_level!(F::SIZE.levels(), columns, |L| {
            (L::ABOVE_LEAF as usize, Rows::of::<L, F>().bytes_from_end)
        }) else {
            return Ok(false);
        };
        let floor: u32 = nodes.iter().map(|node| node.floor).sum();
        if goal.budget(base).is_some_and(|budget| budget.saturating_sub(floor) >= u8::MAX.into()) {
            return Ok(false);
        }
        for (cx, node) in cx.all().iter().zip(nodes) {
            need_tables(cx, node)?;
            if !rows::fit_beside(family.geometry(), node, cx.tables, bytes) {
                return Ok(false);
            }
        }
        let cpu = cx.all()[0].cpu;
        let memory = cx.lend(
            #[inline(always)]
            |cx, at| {
                let (source, room) = cx.split_off(family.geometry(), &nodes[at], bytes);
                Memory { source, room }
            },
        );
        let mut descent =
            Descent { family, memory, goal, path, depth: nodes[0].depth + level, floor };
        Ok(with_level!(F::SIZE.levels(), columns, |L| descent.run::<L>(cpu, base)).is_some())
    }

    #[inline(always)]
    fn complexity_at_once(&self, cpu: Cpu, symbols: &[u8], columns: usize, k: u8) -> Option<usize> {
        with_level!(sweep::whole_levels(F::SIZE), columns, |L| sweep::whole::<L, F>(
            *self, cpu, symbols, k
        ))?
    }
}

/// A level of the bottom, as a type. Its nodes have p^`ABOVE_LEAF` columns.
trait Level {
    const ABOVE_LEAF: u32;
    type Below: Level;
}

macro_rules! levels {
    ($($level:ident above $below:ident,)*) => {$(
        impl Level for $level {
            const ABOVE_LEAF: u32 = <$level as typenum::Unsigned>::U32;
            type Below = $below;
        }
    )*};
}

levels!(U0 above U0, U1 above U0, U2 above U1, U3 above U2, U4 above U3,);
levels!(U5 above U4, U6 above U5, U7 above U6, U8 above U7,);
