//! The price of a question that a tree of folds answers, from the prices of its nodes.

use crate::typed::search::{NODE_STEPS, Work};
use crate::typed::table::{Geometry, Grid};

/// Steps that planning a job and fetching its memory take.
const START_STEPS: u64 = 1000;
/// Steps that a kernel for any field takes to set up its rows of vectors.
const ROW_STEPS: usize = 500;
/// Only the fields with kernels of their own have tables this small.
const FEW_ENTRIES: usize = 3;

/// The passes that a question needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// The question allows no errors, and so needs no tables.
    Exact,
    /// The question takes so many searches for one k or one target, and perhaps the walk back to
    /// the errors.
    Search {
        walks: u64,
        back: bool,
    },
    Spectrum,
    /// The least that any question with errors takes: one path from the root to a leaf.
    Path,
}

/// Returns the most steps that a task takes on a root of `root` columns, if its tables start below
/// a Hamming node of at most `tabled` columns. `work` and `branching` are the family's.
pub fn steps(
    geometry: Geometry,
    work: &dyn Fn(Grid, bool) -> Work,
    branching: u64,
    task: Task,
    root: usize,
    tabled: usize,
) -> u64 {
    let (walks, back) = match task {
        Task::Search { walks, back } => (walks, back),
        Task::Exact | Task::Spectrum | Task::Path => (1, false),
    };
    let pass = (NODE_STEPS + ROW_STEPS * usize::from(geometry.entries > FEW_ENTRIES)) as u64;
    let (mut columns, mut bound, mut nodes) = (root, geometry.bound, 0u64);
    let mut steps = START_STEPS;
    let mut add = |times: u64, each: u64| steps = steps.saturating_add(times.saturating_mul(each));
    while columns > 1 {
        let child = columns / geometry.p;
        let hamming = work(Grid::new(geometry, child, geometry.bound * geometry.p), true);
        // A search starts again once its tables are there, so it passes a Hamming node twice.
        let passes = if task == Task::Exact { 1 } else { walks + 1 };
        add(passes, hamming.exact + pass);
        if task != Task::Exact && columns <= tabled {
            bound *= geometry.p;
            let stored = work(Grid::new(geometry, child, bound), false);
            for (count, work) in [(1, hamming), (nodes, stored)] {
                let searched = count.saturating_mul(walks);
                add(searched, work.floors.saturating_add(pass));
                add(searched.saturating_mul(branching), work.fold.saturating_add(pass));
                // The way back passes one node a level, and may have to fold it again.
                add(u64::from(back && count > 0), work.fold.saturating_add(work.back));
            }
            // The Hamming node has one child of its own kind, unless the search does not branch.
            nodes = nodes.saturating_mul(branching).saturating_add(branching - 1).max(1);
        }
        columns = child;
    }
    steps
}
