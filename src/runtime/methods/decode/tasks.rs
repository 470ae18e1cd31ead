//! The work on one divisor, and the sharing of such work among threads.

use super::code::{Candidate, Code};
use super::cursor::{Action, Cursor};
use super::distance::{Distance, distance};
use super::period::Period;
use super::scores::Scores;
use super::strategy::Decoder;
use super::windows::{CodeSize, Windows};
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::work::{Meter, Stop, parallel};
use alloc::vec::Vec;

/// A divisor, and what is to be done with it on some thread.
#[derive(Debug)]
pub struct Task {
    pub cursor: Cursor,
    pub action: Action,
}

/// From so many steps on, a task is worth handing to another thread.
const SHARED_STEPS: f64 = 1e4;
/// How many tasks are collected for each thread. With few, the search soon learns from their
/// results. But they must be worth waking a thread, so only [`ENOUGH_STEPS`] make the fewest do.
const FEWEST_TASKS: usize = 8;
const MOST_TASKS: usize = 256;
const ENOUGH_STEPS: f64 = 1e7;

/// Tasks that wait until there are enough for all threads.
#[derive(Debug)]
pub struct Queue {
    threads: usize,
    tasks: Vec<Task>,
    steps: f64,
}

impl Queue {
    pub fn new(threads: usize) -> Self {
        Self { threads, tasks: Vec::new(), steps: 0.0 }
    }

    /// Returns a bound on the bytes that the tasks of one thread hold, in their cursors.
    pub fn bytes_a_thread(period: &Period<'_>) -> u64 {
        (MOST_TASKS * 64 * period.factors.all.len()) as u64
    }

    /// Tells whether a task of so many steps should wait here, and not be done at once.
    pub fn wants(&self, steps: f64) -> bool {
        self.threads > 1 && steps >= SHARED_STEPS
    }

    pub fn push(&mut self, task: Task, steps: f64) {
        self.tasks.push(task);
        self.steps += steps;
    }

    pub fn is_full(&self) -> bool {
        let is_long: bool = self.steps >= ENOUGH_STEPS * self.threads as f64;
        self.tasks.len() >= self.threads * if is_long { FEWEST_TASKS } else { MOST_TASKS }
    }

    pub fn take(&mut self) -> Vec<Task> {
        self.steps = 0.0;
        core::mem::take(&mut self.tasks)
    }
}

/// What an action found.
#[derive(Debug)]
pub enum Done {
    Decoded(Distance),
    /// The best multiple of the divisor, if it has the degree that is wanted.
    Listed(Option<Candidate>),
}

pub fn run(
    period: &Period<'_>,
    decoder: &mut Decoder,
    scores: Option<&Scores>,
    cursor: &Cursor,
    action: Action,
    meter: &mut Meter<'_>,
) -> Result<Done, Stop> {
    let (k, min_degree) = match action {
        Action::Decode { least, k, cap } => {
            return distance(decoder, period, &cursor.exponents, least, k, cap, meter)
                .map(Done::Decoded);
        }
        Action::List { k, min_degree } => (k, min_degree),
    };
    // No reduction applies, since the positions themselves matter to the other factors.
    let mut code = Code { len: period.symbols.len(), generator: Poly::one() };
    for (factor, &exponent) in period.factors.all.iter().zip(&cursor.exponents) {
        for _ in 0..exponent {
            code.generator = code.generator.times(period.gf, &factor.polynomial, meter)?;
        }
    }
    let plan =
        decoder.plan(period, CodeSize { len: code.len, checks: code.checks(), words: 1 }, k, meter);
    let mut score =
        scores.expect("scores are made before a listing").scorer(period, cursor.next)?;
    let each = Scores::steps(period, k, period.items() - cursor.next, period.rest(cursor.next));
    let mut best: Option<Candidate> = None;
    Windows::new(period.gf, &code, plan, meter)?.search(
        period.symbols,
        k,
        meter,
        &mut |changes, meter| {
            let degree = cursor.degree + score(changes);
            if degree >= min_degree {
                Candidate::keep_better(&mut best, degree, changes)?;
            }
            meter.spend(each)?;
            Ok(Some(k))
        },
    )?;
    Ok(Done::Listed(best))
}

/// Runs the tasks, with each decoder on a thread of its own. The results are in the order of the
/// tasks.
pub fn run_all(
    period: &Period<'_>,
    decoders: &mut [Decoder],
    scores: Option<&Scores>,
    tasks: &[Task],
    meter: &mut Meter<'_>,
) -> Result<Vec<Done>, Stop> {
    let mut workers: Vec<(&mut Decoder, Vec<(usize, Done)>)> =
        decoders.iter_mut().map(|decoder| (decoder, Vec::new())).collect();
    parallel::share(&mut workers, tasks.len(), meter, |(decoder, results), index, meter| {
        let Task { cursor, action } = &tasks[index];
        results.push((index, run(period, decoder, scores, cursor, *action, meter)?));
        Ok(())
    })?;
    let mut results: Vec<(usize, Done)> = workers.into_iter().flat_map(|worker| worker.1).collect();
    results.sort_unstable_by_key(|result| result.0);
    Ok(results.into_iter().map(|result| result.1).collect())
}
