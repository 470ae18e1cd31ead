//! Answering a batch: short sequences a thread each, and a long one on all threads.

use crate::console::Progress;
use crate::input::Record;
use crate::pipeline::entries::{Entries, Entry};
use crate::questions::solve::{Setting, Solver};
use crate::stop;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::OnceCell;
use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// An answer that is ready waits no longer than this to be printed, if those before it are ready too.
const PRINT_INTERVAL: Duration = Duration::from_millis(20);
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
    pub fn new(setting: &'a Setting<'a>, progress: &Progress) -> Self {
        let common = setting.question.common();
        let solver = |_| {
            Mutex::new(Solver::new(setting, Some(progress).filter(|_| !common.answers_each_line())))
        };
        Self { solvers: (0..common.threads()).map(solver).collect(), pool: OnceCell::new() }
    }

    fn pool(&self) -> Option<&ThreadPool> {
        self.pool
            .get_or_init(|| ThreadPoolBuilder::new().num_threads(self.solvers.len()).build().ok())
            .as_ref()
    }

    /// Entries a batch from the input of this name, and gives the answers to `print` in order, as they
    /// become ready. An error is one of `print`.
    pub fn run(
        &self,
        batch: &mut [Record],
        name: &str,
        mut print: impl FnMut(Vec<Entry>) -> io::Result<()>,
    ) -> io::Result<()> {
        let solvers = &self.solvers;
        let threads = self.solvers.len();
        let solver = |index: usize| solvers[index].lock().unwrap_or_else(PoisonError::into_inner);
        let least: usize = if batch.len() == 1 { LONG_ALONE } else { LONG };
        let long: bool = threads > 1
            && batch
                .iter()
                .any(|record| record.symbols.as_ref().is_ok_and(|symbols| symbols.len() >= least));
        let Some(pool) = (long || batch.len() > 1).then(|| self.pool()).flatten() else {
            return batch.chunks_mut(1).try_for_each(|record| {
                let entries = Entries::default();
                entries.add_all(name, &mut solver(0), record);
                print(entries.take())
            });
        };
        let size: usize = if long { batch.len() } else { batch.len().div_ceil(8 * threads) };
        let parts: Vec<Entries> = batch.chunks(size).map(|_| Entries::default()).collect();
        pool.in_place_scope_fifo(|scope| {
            let mut ends: Vec<mpsc::Receiver<()>> = Vec::new();
            for (records, entries) in batch.chunks_mut(size).zip(&parts) {
                // Nothing is sent. The worker drops its end of the channel when its part is done.
                let (working, ended) = mpsc::channel();
                ends.push(ended);
                scope.spawn_fifo(move |_| {
                    // Long sequences share one solver, so that only one holds their memory.
                    let mut solver =
                        solver(rayon::current_thread_index().filter(|_| !long).unwrap_or(0));
                    solver.set_threads(if long { threads } else { 1 });
                    entries.add_all(name, &mut solver, records);
                    drop(working);
                });
            }
            for (entries, ended) in parts.iter().zip(ends) {
                let mut is_working: bool = true;
                while is_working {
                    is_working =
                        ended.recv_timeout(PRINT_INTERVAL) == Err(RecvTimeoutError::Timeout);
                    let ready: Vec<Entry> = entries.take();
                    if !ready.is_empty() {
                        print(ready).inspect_err(|_| stop::end_work())?;
                    }
                }
            }
            Ok(())
        })
    }
}
