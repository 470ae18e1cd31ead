//! Any fold at all, as a shortest path through the trellis of a linear code.
//!
//! A fold acts on each *word* on its own, which is the m p symbols of the p columns that it merges. The
//! words that it allows form a cyclic [`Code`], and each of them gives the child's column a value. So an
//! entry of the child's table is the cheapest word of the code with that value.
//!
//! A *trellis* is a layered graph whose paths are the words of a code. It has a *section* for each
//! column, whose edges lead from one *layer* of *states* to the next, and each edge bears a value of
//! that column. The cheapest path to every state is found section by section, as Viterbi does:
//!
//! ```text
//! for each edge (from, value, to):  next[to] = min(next[to], here[from] + table[value])
//! ```
//!
//! A last section bears the child's value. A Hamming node has a section for each symbol instead, and a
//! floor leaves out the child's value. Both make the trellis far smaller.
//!
//! `basis` finds the least trellis of a code, `plan` lists its edges, and `room` keeps those lists in
//! the scratch. `forward` is the kernel above, with a word in each lane, and `back` retraces its paths.

mod back;
mod basis;
mod code;
mod forward;
mod plan;
mod room;

pub use code::Code;
pub use room::{ScratchBytes, scratch_bytes};

use crate::common::field::Alphabet;
use crate::common::simd::{Copies, Cpu, SLACK, TopBackend, apart, one_lane, vectorised};
use crate::typed::search::Halt;
use crate::typed::table::{
    Budget, Context, FloorPass, Geometry, Grid, Node, Output, Source, Supply, Unfolding, hamming,
};
use forward::{Outlet, Pass};
use plan::{Kind, Plan};
use room::Room;

/// Bytes in a vector of the portable backend.
pub const NARROW: usize = 16;
/// The copies of the kernels for columns that fill no more than such a vector.
const NARROW_COPIES: Copies =
    Copies([TopBackend::Portable, TopBackend::Portable, TopBackend::Unused]);
/// The copies for more columns. Costs of four bytes come with so few that one lane will do.
const WIDE_COPIES: Copies = Copies::LEAN.up_to(u16::MAX as usize);
const BACK_COPIES: Copies = Copies::RARE.up_to(u16::MAX as usize);

/// How many columns a pass takes at once. Every state holds a cost for each of them, so a node of few
/// columns is quicker with few lanes.
#[derive(Clone, Copy, Debug)]
enum Breadth {
    OneColumn,
    Narrow,
    /// So many as fill [`SLACK`] bytes, however many vectors that takes.
    Wide,
}

impl Breadth {
    fn of(grid: Grid) -> Self {
        match grid.columns() {
            columns if columns == 1 || grid.width == 4 => Self::OneColumn,
            columns if columns * grid.width <= NARROW => Self::Narrow,
            _ => Self::Wide,
        }
    }

    fn state_bytes(grid: Grid) -> usize {
        match Self::of(grid) {
            Self::OneColumn => grid.width,
            Self::Narrow => NARROW,
            Self::Wide => SLACK,
        }
    }
}

/// One fold of a family.
pub struct Trellis<'a> {
    pub geometry: Geometry,
    pub code: Code,
    /// The number of the fold, which tells it from the family's others.
    pub fold: usize,
    /// Writes the polynomial whose multiples are the code, times the given element of the field, with
    /// its constant first.
    pub generator: &'a dyn Fn(u32, &mut [u8]),
}

impl Trellis<'_> {
    /// Returns the grid of the node's child. A leaf is its own.
    fn grid(&self, node: &Node) -> Grid {
        match node.table {
            _ if !node.is_leaf() => node.folded(self.geometry),
            Some(table) => table.layout.grid,
            None => Grid::new(self.geometry, 1, self.geometry.bound),
        }
    }

    /// Returns the plan of a pass over a node, and the context with the scratch that the plan leaves.
    fn plan<'b>(
        &self,
        cx: &'b mut Context<'_>,
        node: &Node,
        state_bytes: usize,
        with_child: bool,
    ) -> (Plan<'b>, Context<'b>) {
        let mut cx = cx.reborrow();
        let room = Room::split(self.geometry, core::mem::take(&mut cx.scratch), cx.threads.count());
        let most_states = room.most_states(state_bytes).min(self.code.most_states());
        let kind = Kind { by_symbol: node.is_hamming(), with_child, most_states };
        cx.scratch = room.for_passes;
        (Plan::recall(self, kind, room.for_plans), cx)
    }

    /// Returns the fewest changes that the fold needs. It first halts the search for the scratch in which
    /// the fold is quick, if more can be had.
    pub fn floor(&self, cx: &mut Context<'_>, node: &Node, budget: Budget) -> Result<u32, Halt> {
        let grid = self.grid(node);
        let state_bytes = Breadth::state_bytes(grid);
        if cx.supply != Supply::Fixed {
            let bytes = scratch_bytes(self.geometry, self.code.layer_bytes(state_bytes));
            if bytes > (cx.scratch.len() / cx.threads.count()) as u64 {
                return Err(Halt::Scratch { bytes });
            }
        }
        let (plan, mut cx) = self.plan(cx, node, state_bytes, false);
        let cpu = cx.cpu;
        let mut floor = [node.shed];
        if grid.columns() == 1 {
            let scratch = core::mem::take(&mut cx.scratch);
            floor[0] += least(plan, cx.read(self.geometry, node), grid, scratch, &cx);
        } else {
            cx.add_up(self.geometry, node, budget, &mut floor, |source, share, scratch| {
                run(cpu, plan, source, share, None, scratch);
            });
        }
        Ok(floor[0])
    }

    /// Fills in the child's tables.
    pub fn fold(&self, cx: &mut Context<'_>, node: &Node, child: &Node) {
        let Some(table) = child.table else { return };
        let (plan, mut cx) = self.plan(cx, node, Breadth::state_bytes(table.layout.grid), true);
        let cpu = cx.cpu;
        cx.fill(self.geometry, [node, child], None, |source, output, scratch| {
            let all = FloorPass {
                grid: output.grid,
                blocks: output.blocks.clone(),
                budget: Budget::UpTo(0),
                floors: &mut [0],
                watch: output.watch,
            };
            run(cpu, plan, source, all, Some(output), scratch);
        });
    }

    /// Gives each column of the node its value on the cheapest word that reaches the child's target, or at
    /// a leaf on the cheapest of all. A Hamming node gets the changes that make those values.
    pub fn unfold(
        &self,
        cx: &mut Context<'_>,
        field: impl Alphabet,
        node: &Node,
        errors: &mut [u8],
    ) {
        let grid = self.grid(node);
        let (plan, mut cx) = self.plan(cx, node, Breadth::state_bytes(grid), !node.is_leaf());
        let cpu = cx.cpu;
        retrace(cpu, plan, grid, cx.unfolding(self.geometry, node, errors));
        if let (symbols, None) = cx.read(self.geometry, node) {
            hamming::subtract(cpu, field, symbols, node.columns * self.geometry.planes, errors);
        }
    }
}

/// Returns the cost of the cheapest word, where there is only one to look at. A spectrum has very many
/// such nodes, and they need no sums over lanes.
#[inline(never)]
fn least(
    plan: Plan<'_>,
    source: Source<'_>,
    grid: Grid,
    scratch: &mut [u8],
    cx: &Context<'_>,
) -> u32 {
    one_lane!(grid.width, |zero| {
        Pass::<_, false>::new(zero, plan, source, grid, scratch, cx.watch).least_of_first_column()
    })
}

/// Runs a pass that writes the child's tables to the output, or else adds up the floor.
#[inline(never)]
fn run(
    cpu: Cpu,
    plan: Plan<'_>,
    source: Source<'_>,
    share: FloorPass<'_, 1>,
    output: Option<Output<'_>>,
    scratch: &mut [u8],
) {
    let grid = share.grid;
    let watch = share.watch;
    let outlet = Outlet { share, output };
    match Breadth::of(grid) {
        Breadth::OneColumn => apart!(one_lane!(grid.width, |zero| {
            Pass::<_, false>::new(zero, plan, source, grid, scratch, watch).run(outlet);
        })),
        Breadth::Narrow => vectorised!(cpu.narrow(), NARROW_COPIES, grid.width, |zero| {
            Pass::<_, false>::new(zero, plan, source, grid, scratch, watch).run(outlet);
        }),
        Breadth::Wide => vectorised!(cpu, WIDE_COPIES, grid.width, |zero| {
            Pass::<_, true>::new(zero, plan, source, grid, scratch, watch).run(outlet);
        }),
    }
}

#[inline(never)]
fn retrace(cpu: Cpu, plan: Plan<'_>, grid: Grid, job: Unfolding<'_>) {
    let cpu = match Breadth::of(grid) {
        Breadth::OneColumn => {
            return apart!(one_lane!(grid.width, |zero| back::retrace(zero, plan, grid, job)));
        }
        Breadth::Narrow => cpu.narrow(),
        Breadth::Wide => cpu,
    };
    vectorised!(cpu, BACK_COPIES, grid.width, |zero| back::retrace(zero, plan, grid, job));
}
