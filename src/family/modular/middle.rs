//! The folds of degree 1 to `p - 2`, which lie between the equal fold and the sum.
//!
//! Each goes to `polynomials` or to `trellis`, whichever is cheaper, on the narrowest vector that
//! holds its columns. A single column runs on one lane, which makes period 13 over GF(13) about
//! four times faster.

use super::polynomials;
use super::trellis::Trellis;
use crate::field::{Alphabet, Dims};
use crate::search::Halt;
use crate::simd::{Copies, Cpu, Lanes, OneLane, SLACK, apart, simplified, vectorised};
use crate::table::hamming::Distances;
use crate::table::{
    Budget, Context, Costs, FloorPass, Grid, Node, Output, Single, Source, Supply, Tile,
};
use crate::watch::Watch;

/// Bytes in a vector of the portable backend.
const NARROW: usize = 16;

/// Runs `body` as `vectorised!` does, on the narrowest vector that holds the columns, since a
/// trellis keeps a vector for each state. [`vector_bytes`] gives its size.
macro_rules! with_columns {
    ($copies:expr, $cpu:expr, $columns:expr, |$zero:ident| $body:expr) => {
        match $columns.vector_bytes() {
            1 => with_columns!(@one 1, $zero, $body),
            4 => with_columns!(@one 4, $zero, $body),
            bytes => {
                let cpu = if bytes == NARROW { $cpu.narrow() } else { $cpu };
                vectorised!(cpu, $copies.up_to(u16::MAX as usize), $columns.grid.width, |$zero| $body)
            }
        }
    };
    (@one $width:literal, $zero:ident, $body:expr) => {
        apart!({
            let $zero = OneLane::<$width>(0);
            $body
        })
    };
}

/// Returns the most bytes in the vector for a child's grid. Costs of four bytes come with so few
/// columns that one lane will do.
fn vector_bytes(grid: Grid, hamming: bool) -> usize {
    match grid.columns() {
        1 if hamming => OneLane::<1>::WIDTH,
        columns if columns == 1 || grid.width == 4 => OneLane::<4>::WIDTH,
        columns if columns * grid.width <= NARROW => NARROW,
        _ => SLACK,
    }
}

/// The costs of a node, with or without tables. Finding a polynomial takes so long that testing for
/// the kind at each read does not show.
#[derive(Clone, Copy, Debug)]
struct Columns<'a> {
    source: Source<'a>,
    /// The grid of the child.
    grid: Grid,
}

impl Columns<'_> {
    fn vector_bytes(&self) -> usize {
        vector_bytes(self.grid, self.source.1.is_none())
    }
}

impl Costs for Columns<'_> {
    #[inline(always)]
    fn cost<V: Lanes>(&self, zero: V, tile: Tile, j: usize, entry: usize) -> V {
        simplified!(
            zero,
            match self.source {
                (_, Some(table)) if const { V::COUNT == 1 } => {
                    zero.splat(table.one(tile, j, entry, table.width()) as usize)
                }
                (_, Some(table)) => table.cost(zero, tile, j, entry),
                (symbols, None) => {
                    Distances { symbols, columns: self.grid.columns() }.cost(zero, tile, j, entry)
                }
            }
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Middle<D> {
    pub single: Single<D>,
    pub degree: usize,
}

impl<D: Dims> Middle<D> {
    /// Returns the trellis, if it is the cheaper method and the scratch holds it.
    #[inline(always)]
    fn trellis<V: Lanes>(self, scratch: &[u8]) -> Option<Trellis<D>> {
        Trellis::new(self.single.dims, self.degree)
            .filter(|trellis| trellis.scratch(V::COUNT * V::WIDTH) <= scratch.len() as u64)
    }

    /// Returns the steps for the table of one vector of columns.
    pub fn steps(self) -> u64 {
        Trellis::new(self.single.dims, self.degree)
            .map_or_else(|| polynomials::steps(self.single.dims, self.degree), |t| t.steps())
    }

    /// Returns the bytes of scratch that the trellis takes at a node, for one thread.
    pub fn scratch(self, node: &Node) -> u64 {
        let vector = vector_bytes(node.folded(self.single.geometry()), node.is_hamming());
        Trellis::new(self.single.dims, self.degree).map_or(0, |trellis| trellis.scratch(vector))
    }

    /// Returns the floor of this fold. It first halts the search for any scratch that the floor,
    /// the fold and the walk back need.
    pub fn floor(self, cx: &mut Context<'_>, node: &Node, budget: Budget) -> Result<u32, Halt> {
        let (cpu, bytes, mut floor) = (cx.cpu, self.scratch(node), [0]);
        if cx.supply != Supply::Fixed && bytes > (cx.scratch.len() / cx.threads.count()) as u64 {
            return Err(Halt::Scratch { bytes });
        }
        cx.add_up(self.single.geometry(), node, budget, &mut floor, |source, share, scratch| {
            self.run(cpu, source, share, None, scratch);
        });
        cx.watch.check(0)?;
        Ok(floor[0])
    }

    pub fn fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) {
        let cpu = cx.cpu;
        cx.fill(self.single.geometry(), [node, child], None, |source, output, scratch| {
            let (grid, blocks, watch) = (output.grid, output.blocks.clone(), output.watch);
            let all = FloorPass { grid, blocks, budget: Budget::UpTo(0), floors: &mut [0], watch };
            self.run(cpu, source, all, Some(output), scratch);
        });
    }

    /// Runs [`pass`](Self::pass), of which the floor and the fold share this one copy.
    #[inline(never)]
    fn run(
        self,
        cpu: Cpu,
        source: Source<'_>,
        share: FloorPass<'_, 1>,
        output: Option<Output<'_>>,
        scratch: &mut [u8],
    ) {
        let costs = Columns { source, grid: share.grid };
        with_columns!(Copies::LEAN, cpu, costs, |zero| {
            self.pass(zero, costs, share, output, scratch);
        });
    }

    /// Finds the table of each folded column. Writes it to the output, or else adds up the floor.
    #[inline(always)]
    fn pass<V: Lanes>(
        self,
        zero: V,
        costs: impl Costs,
        share: FloorPass<'_, 1>,
        mut output: Option<Output<'_>>,
        scratch: &mut [u8],
    ) {
        let (dims, q) = (self.single.dims, self.single.dims.q());
        let (mut row, mut watch) = (dims.field().row(zero), share.watch);
        let (tiles, mut tally) = share.start(zero);
        for tile in tiles {
            if tally.is_over() {
                break;
            }
            if const { Trellis::<D>::POSSIBLE }
                && let Some(trellis) = self.trellis::<V>(scratch)
            {
                trellis.table(zero, &costs, tile, scratch, &mut watch, &mut row);
            } else {
                polynomials::table(dims, &costs, tile, self.degree, &mut watch, &mut row);
            }
            if dims.field().must_stop(&mut watch, 0) {
                return;
            }
            let Some(output) = &mut output else {
                let unforced = self.single.unforced(zero, &costs, tile, |_, _| {});
                tally.add(0, tile, crate::simd::least(&row).sub(unforced));
                continue;
            };
            for entry in 0..q {
                if const { V::COUNT == 1 } {
                    output.put_one(tile, entry, q, output.grid.width, row[entry].sum());
                } else {
                    output.put(tile, entry, q, row[entry]);
                }
            }
        }
        tally.settle();
    }

    #[inline(never)]
    pub fn unfold(self, cx: &mut Context<'_>, node: &Node, errors: &mut [u8]) {
        let (cpu, grid, dims) = (cx.cpu, node.folded(self.single.geometry()), self.single.dims);
        let mut job = cx.unfolding(self.single.geometry(), node, errors);
        let costs = Columns { source: (job.symbols, job.table), grid };
        with_columns!(Copies::RARE, cpu, costs, |zero| {
            let (mut values, watch) = (dims.field().row(zero), &mut job.watch);
            for tile in grid.tiles(zero) {
                let target = zero.load(job.targets, tile.column, 1);
                self.cheapest(&costs, tile, target, job.scratch, watch, &mut values);
                if dims.field().must_stop(watch, 0) {
                    return;
                }
                for j in 0..dims.p() {
                    self.single.emit(job.symbols, job.out, &grid, tile, j, values[j]);
                }
            }
        });
    }

    #[inline(always)]
    fn cheapest<V: Lanes>(
        self,
        costs: &impl Costs,
        tile: Tile,
        target: V,
        scratch: &mut [u8],
        watch: &mut Watch<'_>,
        values: &mut [V],
    ) {
        if const { Trellis::<D>::POSSIBLE }
            && let Some(trellis) = self.trellis::<V>(scratch)
        {
            trellis.cheapest(costs, tile, target, scratch, watch, values);
        } else {
            polynomials::cheapest(
                self.single.dims,
                costs,
                tile,
                self.degree,
                target,
                watch,
                values,
            );
        }
    }
}
