//! Sharing the blocks of one pass between threads.

use super::{Budget, Geometry, Node, Share, Sink};

/// How many threads a pass may use. The scratch holds an equal part for each.
#[derive(Clone, Copy, Debug)]
pub struct Threads(#[cfg(feature = "rayon")] pub usize);

impl Threads {
    pub const ONE: Self = Self(
        #[cfg(feature = "rayon")]
        1,
    );

    #[cfg(feature = "runtime")]
    pub fn count(self) -> usize {
        #[cfg(feature = "rayon")]
        return self.0;
        #[cfg(not(feature = "rayon"))]
        1
    }

    /// Runs a fold.
    #[inline(always)]
    pub fn fill(
        self,
        sink: Sink<'_>,
        entries: usize,
        scratch: &mut [u8],
        job: impl Fn(Sink<'_>, &mut [u8]) + Sync,
    ) {
        #[cfg(feature = "rayon")]
        if self.pay_for(&sink.grid, entries) {
            return parallel::fill(self.0, sink, entries, scratch, &job);
        }
        #[cfg(not(feature = "rayon"))]
        let _ = entries;
        job(sink, scratch);
    }

    /// Runs a pass that finds the floors of `K` folds of `node`.
    #[inline(always)]
    pub fn floors<const K: usize>(
        self,
        node: &Node,
        geometry: Geometry,
        budget: Budget,
        scratch: &mut [u8],
        job: impl Fn(Share<K>, &mut [u8]) -> [u32; K] + Sync,
    ) -> [u32; K] {
        let room = match budget {
            Budget::UpTo(budget) => Some(budget - node.floor),
            Budget::Secret => None,
        };
        let grid = node.folded(geometry);
        let share = Share { grid, blocks: 0..grid.blocks, room, spent: [0; K] };
        #[cfg(feature = "rayon")]
        if self.pay_for(&grid, geometry.entries) {
            return parallel::floors(self.0, share, scratch, &job)
                .map(|excess| node.floor + excess);
        }
        job(share, scratch).map(|excess| node.floor.wrapping_add(excess))
    }

    /// Whether the pass is long enough to be worth waking a thread for.
    #[cfg(feature = "rayon")]
    #[inline(always)]
    fn pay_for(self, grid: &super::Grid, entries: usize) -> bool {
        self.0 > 1 && grid.blocks > 1 && grid.row() * entries >= 1 << 16
    }
}

#[cfg(feature = "rayon")]
mod parallel {
    use super::{Share, Sink};
    use core::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
    use std::sync::Mutex;

    /// Threads take pieces in turn, so one that starts late costs little.
    const PIECES_A_THREAD: usize = 16;

    fn on_each(threads: usize, scratch: &mut [u8], work: &(dyn Fn(&mut [u8]) + Sync)) {
        if threads == 1 {
            return work(scratch);
        }
        let half = threads / 2;
        let (front, back) = scratch.split_at_mut(scratch.len() / threads * half);
        rayon::join(|| on_each(half, front, work), || on_each(threads - half, back, work));
    }

    pub fn fill(
        threads: usize,
        sink: Sink<'_>,
        entries: usize,
        scratch: &mut [u8],
        job: &(dyn Fn(Sink<'_>, &mut [u8]) + Sync),
    ) {
        let piece = sink.blocks.len().div_ceil(threads * PIECES_A_THREAD);
        let rest = Mutex::new(Some(sink));
        let next = || {
            let mut rest = rest.lock().ok()?;
            let sink = rest.take()?;
            if sink.blocks.len() <= piece {
                return Some(sink);
            }
            let (front, back) = sink.split(piece, entries);
            *rest = Some(back);
            Some(front)
        };
        on_each(threads, scratch, &|scratch| {
            while let Some(sink) = next() {
                job(sink, scratch);
            }
        });
    }

    type Pass<'a, const K: usize> = dyn Fn(Share<K>, &mut [u8]) -> [u32; K] + Sync + 'a;

    pub fn floors<const K: usize>(
        threads: usize,
        all: Share<K>,
        scratch: &mut [u8],
        job: &Pass<'_, K>,
    ) -> [u32; K] {
        let piece = all.blocks.len().div_ceil(threads * PIECES_A_THREAD);
        let (next, totals) = (AtomicUsize::new(0), [const { AtomicU32::new(0) }; K]);
        let so_far = || totals.each_ref().map(|total| total.load(Relaxed));
        on_each(threads, scratch, &|scratch| {
            loop {
                let (start, spent) = (next.fetch_add(piece, Relaxed), so_far());
                if start >= all.blocks.end
                    || all.room.is_some_and(|room| spent.iter().all(|&s| s > room))
                {
                    return;
                }
                let blocks = start..all.blocks.end.min(start + piece);
                let found = job(Share { blocks, spent, ..all }, scratch);
                for floor in 0..K {
                    totals[floor].fetch_add(found[floor] - spent[floor], Relaxed);
                }
            }
        });
        so_far()
    }
}
