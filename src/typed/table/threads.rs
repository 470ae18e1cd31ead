//! Sharing the blocks of one pass between threads.

use super::{FloorPass, Grid, Output};

/// How many threads a pass may use. The scratch holds an equal part for each.
#[derive(Clone, Copy, Debug)]
pub struct Threads(#[cfg(feature = "rayon")] pub usize);

impl Threads {
    pub const ONE: Self = Self(
        #[cfg(feature = "rayon")]
        1,
    );

    /// Allows so many threads, or only one without the `rayon` feature.
    #[cfg(feature = "runtime")]
    #[inline(always)]
    pub fn new(_count: usize) -> Self {
        Self(
            #[cfg(feature = "rayon")]
            _count,
        )
    }

    #[inline(always)]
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
        output: Output<'_>,
        entries: usize,
        scratch: &mut [u8],
        job: impl Fn(Output<'_>, &mut [u8]) + Sync,
    ) {
        if self.pay_for(&output.grid, entries) {
            #[cfg(feature = "rayon")]
            return parallel::fill(self.0, output, entries, scratch, &job);
        }
        job(output, scratch);
    }

    /// Runs a pass that finds floors.
    #[inline(always)]
    pub fn add_up<const K: usize>(
        self,
        all: FloorPass<'_, K>,
        entries: usize,
        scratch: &mut [u8],
        job: impl Fn(FloorPass<'_, K>, &mut [u8]) + Sync,
    ) {
        if self.pay_for(&all.grid, entries) {
            #[cfg(feature = "rayon")]
            return parallel::add_up(self.0, all, scratch, &job);
        }
        job(all, scratch);
    }

    /// Tells whether the pass is long enough to be worth waking a thread for.
    #[inline(always)]
    fn pay_for(self, grid: &Grid, entries: usize) -> bool {
        self.count() > 1 && grid.blocks > 1 && grid.row() * entries >= 1 << 16
    }
}

#[cfg(feature = "rayon")]
mod parallel {
    use crate::typed::table::{Budget, FloorPass, Output};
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
        output: Output<'_>,
        entries: usize,
        scratch: &mut [u8],
        job: &(dyn Fn(Output<'_>, &mut [u8]) + Sync),
    ) {
        let piece = output.blocks.len().div_ceil(threads * PIECES_A_THREAD);
        let rest = Mutex::new(Some(output));
        let next = || {
            let mut rest = rest.lock().ok()?;
            let output = rest.take()?;
            if output.blocks.len() <= piece {
                return Some(output);
            }
            let (front, back) = output.split(piece, entries);
            *rest = Some(back);
            Some(front)
        };
        on_each(threads, scratch, &|scratch| {
            while let Some(output) = next() {
                job(output, scratch);
            }
        });
    }

    type Pass<'a, const K: usize> = dyn Fn(FloorPass<'_, K>, &mut [u8]) + Sync + 'a;

    pub fn add_up<const K: usize>(
        threads: usize,
        all: FloorPass<'_, K>,
        scratch: &mut [u8],
        job: &Pass<'_, K>,
    ) {
        let FloorPass { grid, budget, floors, watch, .. } = all;
        let piece = grid.blocks.div_ceil(threads * PIECES_A_THREAD);
        let (next, totals) = (AtomicUsize::new(0), floors.map(AtomicU32::new));
        let so_far = || totals.each_ref().map(|total| total.load(Relaxed));
        on_each(threads, scratch, &|scratch| {
            loop {
                let (start, before) = (next.fetch_add(piece, Relaxed), so_far());
                let over =
                    matches!(budget, Budget::UpTo(k) if before.iter().all(|&floor| floor > k));
                if over || start >= grid.blocks {
                    return;
                }
                let (blocks, mut after) = (start..grid.blocks.min(start + piece), before);
                job(FloorPass { grid, blocks, budget, floors: &mut after, watch }, scratch);
                for floor in 0..K {
                    totals[floor].fetch_add(after[floor].wrapping_sub(before[floor]), Relaxed);
                }
            }
        });
        *floors = so_far();
    }
}
