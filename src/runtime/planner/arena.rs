//! The one buffer that trees of folds work in, kept from job to job.

use crate::common::memory::zeros;
use crate::common::simd::SLACK;
use crate::common::stop::Stop;
use crate::runtime::methods::tree::Tree;
use crate::typed::search::batch;
use crate::typed::table::Context;
use alloc::vec::Vec;

/// What a search has asked for so far. It starts with nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Demand {
    /// Tables below a Hamming node of so many columns.
    pub columns: usize,
    /// Bytes for each thread.
    pub scratch: u64,
    /// Whether the root has a table too, since its positions have costs.
    pub has_costs: bool,
}

/// How the buffer is divided, in bytes. Each part is whole vectors.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    levels: u64,
    tables: u64,
    /// The scratch for each thread.
    scratch: u64,
    pub threads: usize,
    /// Each of so many sequences has these parts.
    sequences: u64,
}

impl Parts {
    /// The parts for a batch, which has all its room where the tables are.
    pub const BATCH: Self =
        Self { levels: 0, tables: batch::ROOM as u64, scratch: 0, threads: 1, sequences: 1 };

    /// Takes as many of the `threads` as have scratch within `room` bytes, and at least one.
    pub fn new(
        tree: &dyn Tree,
        root: usize,
        sequences: usize,
        demand: Demand,
        threads: usize,
        room: u64,
    ) -> Self {
        let geometry = tree.layout();
        let scratch = demand.scratch.max(tree.scratch_bytes(demand.columns));
        let (targets, tables, threads) = match demand.has_costs {
            // The shares of a floor that several threads find could overflow together.
            true => (
                geometry.symbol_bytes(root),
                geometry.weighted_table_bytes(root).next_multiple_of(SLACK as u64),
                1,
            ),
            false => (0, tree.table_bytes(demand.columns), threads),
        };
        let one = Self {
            levels: (targets + geometry.level_bytes(root)) as u64,
            tables,
            scratch: scratch.checked_next_multiple_of(SLACK as u64).unwrap_or(u64::MAX),
            threads: 1,
            sequences: sequences as u64,
        };
        let spare: u64 = room.saturating_sub(one.bytes()) / one.sequences;
        let others = spare.checked_div(one.scratch).unwrap_or(u64::MAX);
        Self { threads: 1 + others.min(threads as u64 - 1) as usize, ..one }
    }

    #[inline]
    fn of_one_sequence(self) -> u64 {
        (self.levels + self.tables).saturating_add(self.scratch.saturating_mul(self.threads as u64))
    }

    /// Returns the bytes of all parts, with room to align the first.
    #[inline]
    pub fn bytes(self) -> u64 {
        self.of_one_sequence().saturating_mul(self.sequences).saturating_add(SLACK as u64)
    }
}

#[derive(Debug, Default)]
pub struct Arena(Vec<u8>);

impl Arena {
    #[inline]
    pub fn bytes(&self) -> u64 {
        self.0.len() as u64
    }

    /// Frees the buffer if it is larger than `room` bytes.
    pub fn shrink_to(&mut self, room: u64) {
        if self.bytes() > room {
            self.0 = Vec::new();
        }
    }

    /// Makes the buffer hold the parts, and no more than that where it would exceed `room` bytes.
    #[inline]
    pub fn fit(&mut self, parts: Parts, room: u64) -> Result<(), Stop> {
        if !(parts.bytes()..=room.max(parts.bytes())).contains(&self.bytes()) {
            self.0 = Vec::new();
            self.0 = zeros(parts.bytes())?;
        }
        Ok(())
    }

    /// Returns the levels, the tables and the scratch of each sequence, once they [`fit`](Self::fit).
    #[inline]
    pub fn split(&mut self, parts: Parts) -> impl Iterator<Item = [&mut [u8]; 3]> {
        Context::aligned(&mut self.0).chunks_exact_mut(parts.of_one_sequence() as usize).map(
            move |own| {
                let (levels, rest) = own.split_at_mut(parts.levels as usize);
                let (tables, scratch) = rest.split_at_mut(parts.tables as usize);
                [levels, tables, Context::fresh_scratch(scratch)]
            },
        )
    }
}
