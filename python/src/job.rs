//! Running a job without the interpreter lock, within its limits, until Ctrl-C or its timeout.

use crate::errors;
use crate::options::Options;
use lincomplex::Error;
use lincomplex::runtime::Analyzer;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::cell::Cell;
use std::sync::{Arc, Mutex, OnceLock, mpsc};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// The time between two looks for a signal, each of which takes the interpreter lock.
const PAUSE: Duration = Duration::from_millis(50);
/// The most memory that an analyzer keeps from one call to the next.
const KEPT: u64 = 32 << 20;

thread_local! {
    /// A used analyzer has its memory and its prices ready, which is most of a short job.
    static ANALYZER: Cell<Option<Box<Analyzer>>> = const { Cell::new(None) };
}

struct Watch {
    /// Only this thread can be the one that handles signals.
    caller: ThreadId,
    deadline: Option<Instant>,
    looked: Mutex<Instant>,
    /// What a signal's handler has raised.
    raised: OnceLock<PyErr>,
}

impl Watch {
    fn must_stop(&self) -> bool {
        let now: Instant = Instant::now();
        if let Ok(mut looked) = self.looked.try_lock()
            && now.duration_since(*looked) >= PAUSE
            && thread::current().id() == self.caller
        {
            *looked = now;
            // A daemon thread may still be at work while the interpreter shuts down.
            if let Some(Err(raised)) = Python::try_attach(|py| py.check_signals()) {
                self.raised.get_or_init(|| raised);
            }
        }
        self.raised.get().is_some() || self.deadline.is_some_and(|deadline| now > deadline)
    }
}

pub fn run<T: Send>(
    py: Python<'_>,
    options: &Options,
    job: impl FnOnce(&mut Analyzer) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let (mut analyzer, now): (Box<Analyzer>, Instant) =
        (ANALYZER.take().unwrap_or_default(), Instant::now());
    let deadline: Option<Instant> = options.timeout.and_then(|timeout| now.checked_add(timeout));
    let watch = Arc::new(Watch {
        caller: thread::current().id(),
        deadline,
        looked: Mutex::new(now),
        raised: OnceLock::new(),
    });
    let watched: Arc<Watch> = Arc::clone(&watch);
    analyzer.cancel_when(move || watched.must_stop());
    if options.method.is_some() {
        analyzer.set_algorithm(options.method);
    }
    if analyzer.limits() != options.limits() {
        analyzer.set_limits(options.limits());
    }
    let outcome: Result<T, Error> = match options.threads {
        1 => py.detach(|| job(&mut analyzer)),
        threads => {
            analyzer.set_threads(threads);
            py.detach(|| on_pool(threads, &watch, || job(&mut analyzer)))?
        }
    };
    let answer: PyResult<T> = match watch.raised.get() {
        Some(raised) => Err(errors::with_bounds(py, raised.clone_ref(py), analyzer.last_bounds())),
        None => outcome.map_err(|error| errors::of_job(py, error, &analyzer)),
    };
    if options.threads == 1 && options.method.is_none() && analyzer.held_memory() <= KEPT {
        ANALYZER.set(Some(analyzer));
    }
    answer
}

/// Runs a job on a pool of its own, while this thread looks for signals.
fn on_pool<T: Send>(threads: usize, watch: &Watch, job: impl FnOnce() -> T + Send) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (sender, receiver) = mpsc::channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| _ = sender.send(job()));
        loop {
            match receiver.recv_timeout(PAUSE) {
                Ok(answer) => return Ok(answer),
                Err(mpsc::RecvTimeoutError::Timeout) => _ = watch.must_stop(),
                Err(error) => return Err(PyRuntimeError::new_err(error.to_string())),
            }
        }
    })
}
