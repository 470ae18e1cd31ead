//! Checks what the limits promise, over a grid of methods, fields, periods and questions.
//!
//! `cargo bench --features rayon --bench limits` prints the worst case of each method, and fails if
//! a promise is broken. Words after `--` choose rows, and `all` prints every job.

mod grid;
#[path = "../common/inputs.rs"]
mod inputs;

use grid::Job;
use lincomplex::runtime::{Analyzer, Limits};
use lincomplex::{Backend, Error};
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// No accepted job takes longer than this for each step of its limit.
const NANOSECONDS_A_STEP: f64 = 3.0;
/// No job that ends within this is refused by default.
const SOON: Duration = Duration::from_secs(5);
/// A refusal comes within this: five seconds of searching, and the trial of a tree.
const REFUSAL: Duration = Duration::from_secs(7);
/// Below this many steps a job gets no trial, so its price alone decides.
const UNTRIED: u64 = 1_000_000_000;

struct Run {
    outcome: Result<(), Error>,
    time: Duration,
}

impl Run {
    /// On a new analyzer, so that fresh memory counts too.
    fn new(job: &Job, work: u64, patience: Option<Duration>) -> Self {
        let mut analyzer = Analyzer::with_limits(Limits::default().with_work(work));
        let avx2 = Backend::available().find(|backend| backend.name() == "avx2");
        analyzer.set_backend(avx2.unwrap_or(Backend::best()));
        let start = Instant::now();
        if let Some(patience) = patience {
            analyzer.cancel_when(move || start.elapsed() > patience);
        }
        Self { outcome: (job.ask)(&mut analyzer), time: start.elapsed() }
    }

    fn needed(&self) -> Option<u64> {
        match self.outcome {
            Err(Error::Work { needed, .. } | Error::NoFastMethod { needed: Some(needed), .. }) => {
                Some(needed)
            }
            _ => None,
        }
    }
}

/// Nanoseconds for each step of a limit that accepts the job, and is near the least that does.
fn rate(job: &Job) -> Option<f64> {
    let accepts = |limit: u64| Run::new(job, limit, None).outcome.is_ok();
    let mut limit = Run::new(job, 0, None).needed()?.min(UNTRIED);
    // A search that counts its own steps cannot tell them all beforehand.
    while !accepts(limit) {
        limit = (limit < UNTRIED).then(|| UNTRIED.min(4 * limit))?;
    }
    while limit > 1 && accepts(limit / 2) {
        limit /= 2;
    }
    let mut refused = limit / 2;
    for _ in 0..2 {
        let middle = refused.midpoint(limit);
        *if accepts(middle) { &mut limit } else { &mut refused } = middle;
    }
    // The least limit may lie anywhere between the two, unless the refusal names it.
    let named = Run::new(job, refused, None).needed().filter(|&needed| needed <= limit);
    let time = (0..2).map(|_| Run::new(job, limit, None).time).min()?;
    Some(time.as_nanos() as f64 / named.unwrap_or(refused).max(1) as f64)
}

#[derive(Default)]
struct Row {
    jobs: usize,
    rate: f64,
    dearest: String,
    running: usize,
    refusals: usize,
    slowest_refusal: Duration,
    wrongly_refused: usize,
}

impl Row {
    fn add(&mut self, job: &Job, verbose: bool) {
        self.jobs += 1;
        let rate = rate(job);
        if let Some(rate) = rate.filter(|&rate| rate > self.rate) {
            (self.rate, self.dearest) = (rate, job.name.clone());
        }
        // A job that is still running by then has been accepted.
        let default =
            Run::new(job, Limits::default().work(), Some(REFUSAL + Duration::from_secs(1)));
        self.running += usize::from(default.outcome == Err(Error::Cancelled));
        if !matches!(default.outcome, Ok(()) | Err(Error::Cancelled)) {
            self.refusals += 1;
            self.slowest_refusal = self.slowest_refusal.max(default.time);
            self.wrongly_refused +=
                usize::from(Run::new(job, u64::MAX, Some(SOON)).outcome.is_ok());
        }
        if verbose {
            let outcome =
                default.outcome.map_or_else(|error| error.to_string(), |()| "answered".into());
            println!("{}: {rate:.2?} ns a step; {:.1?}; {outcome:.70}", job.name, default.time);
        }
    }

    fn holds(&self) -> bool {
        self.rate <= NANOSECONDS_A_STEP
            && self.slowest_refusal <= REFUSAL
            && self.wrongly_refused == 0
    }
}

fn main() -> ExitCode {
    let mut words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let verbose = words.extract_if(.., |word| word == "all").count() > 0;
    let mut holds = true;
    println!(
        "| method | jobs | most ns a step | at | still running | refused by default | slowest refusal | of those, would end in 5 s |"
    );
    println!("|---|--:|--:|---|--:|--:|--:|--:|");
    for (method, jobs) in grid::METHODS {
        if !words.is_empty() && !words.iter().any(|word| method.contains(word.as_str())) {
            continue;
        }
        let mut row = Row::default();
        jobs(&mut |job| row.add(&job, verbose));
        let Row { jobs, rate, dearest, running, refusals, slowest_refusal, wrongly_refused } = &row;
        println!(
            "| {method} | {jobs} | {rate:.2} | {dearest} | {running} | {refusals} | {slowest_refusal:.1?} | {wrongly_refused} |"
        );
        holds &= row.holds();
    }
    if holds { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
