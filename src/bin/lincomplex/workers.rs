//! Answering a batch: short sequences a thread each, and a long one on all threads.

use crate::args::Question;
use crate::input::Record;
use crate::output::console::Progress;
use crate::solve::Solver;
use lincomplex::runtime::Field;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::OnceCell;
use std::sync::{Mutex, PoisonError};

/// From this period on, one sequence can keep several threads busy.
const LONG: usize = 1 << 19;
/// A single sequence gets all threads from this length on, since decoding even a short one can take
/// long.
const LONG_ALONE: usize = 16;

pub struct Workers<'a> {
    solvers: Vec<Mutex<Solver<'a>>>,
    /// The pool starts when it is first needed. It holds `None` if the system gives no threads.
    pool: OnceCell<Option<ThreadPool>>,
}

impl<'a> Workers<'a> {
    /// Makes a solver for each thread. `progress` follows the search of a sequence that stands
    /// alone.
    pub fn new(question: &'a Question, field: Field, progress: &Progress) -> Self {
        let solo = !question.common().each_line;
        let solver = |_| Mutex::new(Solver::new(question, field, solo.then(|| progress.clone())));
        Self {
            solvers: (0..question.common().threads()).map(solver).collect(),
            pool: OnceCell::new(),
        }
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let threads = self.solvers.len();
        self.pool
            .get_or_init(|| {
                (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())?
            })
            .as_ref()
    }

    /// Runs `work` on consecutive parts of the batch, and gives the results in order.
    pub fn run<T: Send>(
        &self,
        batch: &mut [Record],
        work: impl Fn(&mut Solver<'a>, &mut [Record]) -> T + Sync,
    ) -> Vec<T> {
        let solvers = &self.solvers;
        let solver = |index: usize| solvers[index].lock().unwrap_or_else(PoisonError::into_inner);
        let least = if batch.len() == 1 { LONG_ALONE } else { LONG };
        let long = batch
            .iter()
            .any(|record| record.symbols.as_ref().is_ok_and(|symbols| symbols.len() >= least));
        match (long || batch.len() > 1).then(|| self.pool()).flatten() {
            None => vec![work(&mut solver(0), batch)],
            Some(pool) if long => pool.install(|| {
                let mut solver = solver(0);
                solver.set_threads(solvers.len());
                let result = work(&mut solver, batch);
                solver.set_threads(1);
                vec![result]
            }),
            Some(pool) => pool.install(|| {
                let part = batch.len().div_ceil(8 * solvers.len());
                let each = |part: &mut [Record]| {
                    work(&mut solver(rayon::current_thread_index().unwrap_or(0)), part)
                };
                batch.par_chunks_mut(part).map(each).collect()
            }),
        }
    }
}
