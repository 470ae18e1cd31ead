//! Answering a batch: short sequences a thread each, and a long one on all threads.

use crate::args::Question;
use crate::input::Record;
use crate::output::console::Progress;
use crate::solve::Solver;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::OnceCell;
use std::sync::{Mutex, PoisonError};

/// From this period on, one sequence can keep several threads busy.
const LONG: usize = 1 << 19;

pub struct Crew<'a> {
    solvers: Vec<Mutex<Solver<'a>>>,
    /// Started when first needed. Holds `None` if the system gives no threads.
    pool: OnceCell<Option<ThreadPool>>,
}

impl<'a> Crew<'a> {
    /// `progress` follows a search in a batch of one.
    pub fn new(question: &'a Question, progress: &Progress) -> Self {
        let solo = !question.common().options().each_line;
        let solver = |_| Mutex::new(Solver::new(question, solo.then(|| progress.clone())));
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

    /// Runs `work` on each record, and gives the results in order.
    pub fn run<T: Send>(
        &self,
        batch: Vec<Record>,
        work: impl Fn(&mut Solver<'a>, Record) -> T + Sync,
    ) -> Vec<T> {
        let solvers = &self.solvers;
        let solver = |index: usize| solvers[index].lock().unwrap_or_else(PoisonError::into_inner);
        let long = batch
            .iter()
            .any(|record| record.symbols.as_ref().is_ok_and(|symbols| symbols.len() >= LONG));
        let in_turn = |batch: Vec<Record>, threads: usize| {
            let mut solver = solver(0);
            solver.set_threads(threads);
            let results = batch.into_iter().map(|record| work(&mut solver, record)).collect();
            solver.set_threads(1);
            results
        };
        match (long || batch.len() > 1).then(|| self.pool()).flatten() {
            None => in_turn(batch, 1),
            Some(pool) if long => pool.install(|| in_turn(batch, solvers.len())),
            Some(pool) => pool.install(|| {
                let each = |record: Record| {
                    work(&mut solver(rayon::current_thread_index().unwrap_or(0)), record)
                };
                batch.into_par_iter().map(each).collect()
            }),
        }
    }
}
