//! The memory that one job works in, and how a kernel gets at a node's part of it.

use super::realign::realign;
use super::shed::{Cut, shed};
use super::{Budget, FloorPass, Geometry, Node, Output, Placement, Secret, Table, Threads};
use crate::common::simd::{Cpu, SLACK};
use crate::common::watch::Watch;

#[derive(Debug)]
pub struct Context<'a> {
    pub cpu: Cpu,
    pub threads: Threads,
    /// The sequence, followed by slack.
    pub input: &'a [u8],
    /// The symbols of each level below the root.
    pub levels: &'a mut [u8],
    pub tables: &'a mut [u8],
    /// Room for kernels whose state is too large for the stack. They may keep things in it from one
    /// job to the next, so it is [fresh](Self::fresh_scratch) or as the same family left it.
    pub scratch: &'a mut [u8],
    pub supply: Supply,
    /// This is present where positions have costs of their own.
    pub cut: Option<Cut>,
    pub watch: Watch<'a>,
}

/// Whether a search can get more memory by asking for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Supply {
    /// The tables serve every level, and the scratch is all there will be.
    Fixed,
    /// The tables serve the descendants of Hamming nodes up to so many columns.
    #[cfg_attr(not(feature = "runtime"), allow(dead_code, reason = "only that front grows"))]
    Growing { columns: usize },
}

/// A node's symbols and, unless it is a Hamming node, its tables.
pub type Source<'a> = (&'a [u8], Option<Table<'a>>);

/// What a kernel needs to read a node, and to walk back to it from its child.
#[derive(Debug)]
pub struct Unfolding<'a> {
    pub symbols: &'a [u8],
    pub table: Option<Table<'a>>,
    /// The value that each of the child's columns is to take.
    pub targets: &'a [u8],
    /// Takes the node's own targets, or for a Hamming node the error sequence.
    pub out: &'a mut [u8],
    pub scratch: &'a mut [u8],
    pub watch: Watch<'a>,
}

impl Context<'_> {
    /// Drops the first bytes of a buffer, fewer than [`SLACK`], to align it for vectors.
    #[inline(always)]
    pub fn aligned(bytes: &mut [u8]) -> &mut [u8] {
        let skip = bytes.as_ptr().addr().wrapping_neg() % SLACK;
        bytes.get_mut(skip..).unwrap_or_default()
    }

    /// Lends the same memory out for a while.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Context<'_> {
        let Self { cpu, threads, input, supply, cut, watch, .. } = *self;
        let Self { levels, tables, scratch, .. } = self;
        Context { cpu, threads, input, levels, tables, scratch, supply, cut, watch }
    }

    /// Makes bytes of any origin fit to be a scratch, by clearing the first few.
    #[inline]
    pub fn fresh_scratch(bytes: &mut [u8]) -> &mut [u8] {
        bytes.iter_mut().take(2 * SLACK).for_each(|byte| *byte = 0);
        bytes
    }

    /// Returns a node's symbols and tables.
    #[inline(always)]
    pub fn read(&self, geometry: Geometry, node: &Node) -> Source<'_> {
        (symbols(self.input, self.levels, node), Table::new(self.tables, geometry, node))
    }

    /// Returns a node's symbols and its tables [as written](Table::as_written), with the last so many bytes of the
    /// room for tables. The node lies before those.
    #[inline(always)]
    pub fn split_off(
        &mut self,
        geometry: Geometry,
        node: &Node,
        bytes: usize,
    ) -> (Source<'_>, &mut [u8]) {
        let (before, rest) = self.tables.split_at_mut(self.tables.len() / SLACK * SLACK - bytes);
        let source =
            (symbols(self.input, self.levels, node), Table::as_written(before, geometry, node));
        (source, &mut rest[..bytes])
    }

    /// Finds floors of the node's folds by a kernel, which gets some blocks at a time and a scratch.
    #[inline(always)]
    pub fn add_up<const K: usize>(
        &mut self,
        geometry: Geometry,
        node: &Node,
        budget: Budget,
        floors: &mut [u32; K],
        kernel: impl Fn(Source<'_>, FloorPass<'_, K>, &mut [u8]) + Sync,
    ) {
        let source =
            (symbols(self.input, self.levels, node), Table::new(self.tables, geometry, node));
        let grid = node.folded(geometry);
        *floors = [node.floor; K];
        let all = FloorPass { grid, blocks: 0..grid.blocks, budget, floors, watch: self.watch };
        self.threads.add_up(all, geometry.entries, self.scratch, |share, scratch| {
            kernel(source, share, scratch);
        });
    }

    /// Returns a Hamming node's symbols, and room for those of its child.
    #[inline(always)]
    pub fn descend(&mut self, node: &Node, child: &Node) -> (&[u8], &mut [u8]) {
        let (above, below) = self.levels.split_at_mut(child.symbols);
        (symbols(self.input, above, node), below)
    }

    /// Returns room for the targets of a node with tables.
    #[inline(always)]
    pub fn targets(&mut self, node: &Node) -> &mut [u8] {
        &mut self.levels[node.symbols..]
    }

    /// Fills the child's tables by a kernel, which gets some blocks at a time and a scratch.
    #[inline(always)]
    pub fn fill(
        &mut self,
        geometry: Geometry,
        [node, child]: [&Node; 2],
        secret: Secret,
        kernel: impl Fn(Source<'_>, Output<'_>, &mut [u8]) + Sync,
    ) {
        let Some(Placement { start, layout }) = child.table else { return };
        let (above, below) = self.tables.split_at_mut(start);
        let source = (symbols(self.input, self.levels, node), Table::new(above, geometry, node));
        let output = Output::new(below, layout.grid, secret, self.watch);
        self.threads.fill(output, geometry.entries, self.scratch, |output, scratch| {
            kernel(source, output, scratch);
        });
    }

    /// Makes the second copy of a node's tables after [`fill`](Self::fill), if the next fold needs
    /// one.
    #[inline(always)]
    pub fn realign(&mut self, geometry: Geometry, node: &Node) {
        if let Some(Placement { start, layout }) = &node.table
            && layout.copy > 0
        {
            realign(self.cpu, geometry, layout, &mut self.tables[start - SLACK..]);
        }
    }

    /// Tells whether a node's costs are to be [`shed`] or cut, since the next fold would have to widen them or could
    /// overflow. The binary family's costs are differences already.
    #[inline(always)]
    pub fn sheds(&self, geometry: Geometry, node: &Node) -> bool {
        node.table.is_some_and(|Placement { layout, .. }| match self.cut {
            Some(_) => layout.width > layout.grid.width || layout.width == size_of::<u32>(),
            None => !geometry.packed && layout.grid.width == 1 && layout.width > 1,
        })
    }

    /// Makes a node's tables ready for the next fold as [`realign`](Self::realign) does, and first
    /// keeps their costs narrow if it can. That takes variable time.
    #[inline(always)]
    pub fn prepare(&mut self, geometry: Geometry, node: &mut Node) {
        match self.cut {
            _ if !self.sheds(geometry, node) => {}
            Some(Cut { cost, pass }) => pass(self.cpu, geometry, cost, node, self.tables),
            None => shed(self.cpu, geometry, node, self.tables),
        }
        self.realign(geometry, node);
    }

    /// Gathers what a kernel needs to walk back to a node from its child.
    #[inline(always)]
    pub fn unfolding<'b>(
        &'b mut self,
        geometry: Geometry,
        node: &Node,
        errors: &'b mut [u8],
    ) -> Unfolding<'b> {
        let (above, targets) = self.levels.split_at_mut(node.hamming_child(geometry).symbols);
        let (symbols, out): (&[u8], &mut [u8]) = match node.table {
            None => (symbols(self.input, above, node), errors),
            Some(_) => (&[], &mut above[node.symbols..]),
        };
        Unfolding {
            symbols,
            table: Table::new(self.tables, geometry, node),
            targets,
            out,
            scratch: self.scratch,
            watch: self.watch,
        }
    }
}

#[inline(always)]
fn symbols<'a>(input: &'a [u8], levels: &'a [u8], node: &Node) -> &'a [u8] {
    if node.depth == 0 { input } else { &levels[node.symbols..] }
}
