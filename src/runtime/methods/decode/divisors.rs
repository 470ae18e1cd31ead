//! The search over the divisors of x^N - 1, for one k.
//!
//! The search is exact by three rules:
//!
//! 1. A multiple of a divisor has a smaller code, and so no smaller distance. A divisor that is more
//!    than k changes away therefore rules out all below it.
//! 2. A branch is left once all its remaining items could not reach the degree that is wanted.
//! 3. Every other divisor of that degree or more is decoded.
//!
//! A divisor of a lower degree need not be looked at. [`Shortcuts`] tells where that still pays.

use super::code::Candidate;
use super::cursor::{Action, Cursor};
use super::distance::Distance;
use super::period::Period;
use super::scores::Scores;
use super::strategy::{Decoder, Forecast, NODE_STEPS, Shortcuts};
use super::tasks::{self, Done, Queue, Task};
use crate::runtime::methods::tighten::Prover;
use crate::runtime::work::{Bounds, Meter, Stop};
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// What is kept from one search to the next.
#[derive(Debug)]
pub struct Divisors<'a> {
    pub period: &'a Period<'a>,
    /// There is one for each thread.
    decoders: Vec<Decoder>,
    scores: Option<Scores>,
    /// The distances found so far, by the number of their divisor.
    distances: BTreeMap<u64, Distance>,
    distance_bytes: u64,
    /// Bytes for each of `distances`, `scores` and two forecasts.
    share: u64,
}

/// Bytes of tables that make a thread worth having.
const THREAD_BYTES: u64 = 1 << 24;
/// Bytes for an entry of `distances`, in a node of the map that may be half empty.
const ENTRY_BYTES: u64 = 512;

/// What the search does at a divisor.
enum Next {
    /// It goes on to the multiples.
    Descend,
    /// It passes over all multiples.
    Skip,
    /// It takes an action first, which is expected to cost so many steps.
    Act(Action, f64),
}

impl<'a> Divisors<'a> {
    pub fn new(period: &'a Period<'a>, threads: usize, memory: u64) -> Self {
        let each: u64 = THREAD_BYTES + Queue::bytes_a_thread(period);
        let threads: usize = threads.min((memory / 2 / each) as usize).max(1);
        let decoders = (0..threads).map(|_| Decoder::new(memory / 2 / threads as u64)).collect();
        Self {
            period,
            decoders,
            scores: None,
            distances: BTreeMap::new(),
            distance_bytes: 0,
            share: memory / 8,
        }
    }

    /// Tells whether a code's structure has ruled it out, which no forecast reckons with.
    pub fn saw_structure(&self) -> bool {
        self.decoders.iter().any(|decoder| decoder.saw_structure)
    }

    /// Works out what a search is expected to take, for complexities up to `bound` within `k` changes.
    pub fn forecast(
        &mut self,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Forecast, Stop> {
        let min_degree: usize = self.period.degree_for(bound);
        Forecast::new(self.period, &mut self.decoders[0], k, min_degree, self.share, meter)
    }

    /// Runs the search that was forecast, records what it proves, and tells whether it has found a divisor.
    pub fn settle(
        &mut self,
        forecast: Forecast,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<bool, Stop> {
        let bound: usize = self.period.complexity(forecast.min_degree);
        let mut search = DivisorSearch {
            k: forecast.k,
            wanted: forecast.min_degree,
            min_changes: bounds.needed_for(bound),
            shortcuts: Shortcuts::new(forecast, self.share),
            best: None,
            next_k: self.period.symbols.len() + 1,
        };
        self.walk(&mut search, meter)?;
        let least: Option<usize> =
            search.best.as_ref().map(|best| self.period.complexity(best.degree));
        if let Some((complexity, best)) = least.zip(search.best) {
            bounds.record(complexity, best.changes);
        }
        bounds.complete(search.next_k - 1, least.unwrap_or(bound));
        Ok(least.is_some())
    }

    fn walk(&mut self, search: &mut DivisorSearch, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let period = self.period;
        // Each divisor that another thread has found within k gets a cursor of its own.
        let mut cursors: Vec<Cursor> = vec![Cursor::root(period)?];
        let mut queue = Queue::new(self.decoders.len());
        loop {
            if cursors.is_empty() || queue.is_full() {
                let waiting: Vec<Task> = queue.take();
                if waiting.is_empty() {
                    return Ok(());
                }
                let scores: Option<&Scores> = self.scores.as_ref();
                let done = tasks::run_all(period, &mut self.decoders, scores, &waiting, meter)?;
                for (task, done) in waiting.into_iter().zip(done) {
                    if self.record(&task.cursor, done, search)? {
                        cursors.push(task.cursor);
                    }
                }
            }
            let Some(cursor) = cursors.last_mut() else { continue };
            meter.spend(NODE_STEPS)?;
            if cursor.next == period.items()
                || cursor.degree + period.rest(cursor.next) < search.min_degree()
            {
                if !cursor.back(period) {
                    cursors.pop();
                }
                continue;
            }
            cursor.add(period)?;
            let descends: bool = match self.next(cursor, search, meter)? {
                Next::Descend => true,
                Next::Skip => false,
                Next::Act(action, steps) if queue.wants(steps) => {
                    queue.push(Task { cursor: cursor.rooted()?, action }, steps);
                    false
                }
                Next::Act(action, _) => {
                    let (decoder, scores) = (&mut self.decoders[0], self.scores.as_ref());
                    let done: Done = tasks::run(period, decoder, scores, cursor, action, meter)?;
                    self.record(cursor, done, search)?
                }
            };
            if !descends {
                cursor.back(period);
            }
        }
    }

    /// Decides what to do at a divisor.
    fn next(
        &mut self,
        cursor: &Cursor,
        search: &mut DivisorSearch,
        meter: &mut Meter<'_>,
    ) -> Result<Next, Stop> {
        let period = self.period;
        let min_degree: usize = search.min_degree();
        let known: Option<&Distance> = self.distances.get(&cursor.number);
        if let Some(distance) = known
            && !search.take_in(cursor.degree, distance)?
        {
            return Ok(Next::Skip);
        }
        let (has_threads, decoder) = (self.decoders.len() > 1, &mut self.decoders[0]);
        if cursor.degree >= min_degree {
            if let Some(Distance::Exact(_)) = known {
                return Ok(Next::Descend);
            }
            // The estimate serves only to share the work out among threads.
            let steps = has_threads
                .then(|| search.shortcuts.decoding_steps(period, decoder, cursor, meter));
            let least: usize = known.map_or(0, Distance::least);
            let action = Action::Decode { least, k: search.k, cap: None };
            return Ok(Next::Act(action, steps.unwrap_or(0.0)));
        }
        let shortcut = search.shortcuts.at(period, decoder, cursor, known, min_degree, meter)?;
        if matches!(shortcut, Some((Action::List { .. }, _))) && self.scores.is_none() {
            self.scores = Some(Scores::new(period, meter)?);
        }
        Ok(shortcut.map_or(Next::Descend, |(action, steps)| Next::Act(action, steps)))
    }

    /// Takes note of what an action found, and tells whether the search goes on below its divisor.
    fn record(
        &mut self,
        cursor: &Cursor,
        done: Done,
        search: &mut DivisorSearch,
    ) -> Result<bool, Stop> {
        let distance: Distance = match done {
            Done::Listed(best) => {
                best.iter().try_for_each(|best| search.offer(best.degree, &best.changes))?;
                search.next_k = search.next_k.min(search.k + 1);
                return Ok(false);
            }
            Done::Decoded(distance) => distance,
        };
        let descends: bool = search.take_in(cursor.degree, &distance)?;
        let bytes: u64 = match &distance {
            Distance::Exact(changes) => ENTRY_BYTES + 16 * changes.capacity() as u64,
            Distance::AtLeast(_) => ENTRY_BYTES,
        };
        if self.period.is_numbered() && self.distance_bytes + bytes <= self.share {
            self.distance_bytes += bytes;
            self.distances.insert(cursor.number, distance);
        }
        Ok(descends)
    }
}

impl Prover for Divisors<'_> {
    fn cost(&mut self, k: usize, bound: usize, meter: &mut Meter<'_>) -> Result<f64, Stop> {
        Ok(self.forecast(k, bound, meter)?.total(self.period))
    }

    fn search(
        &mut self,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(), Stop> {
        let forecast: Forecast = self.forecast(k, bound, meter)?;
        self.settle(forecast, meter, bounds).map(drop)
    }
}

/// The state of one search.
struct DivisorSearch {
    k: usize,
    /// A divisor of a lower degree is of no interest, and it is known that no fewer changes reach that degree.
    wanted: usize,
    min_changes: usize,
    shortcuts: Shortcuts,
    /// The greatest degree so far, by the fewest changes.
    best: Option<Candidate>,
    /// No fewer changes reach a degree that is wanted and greater than that.
    next_k: usize,
}

impl DivisorSearch {
    /// Returns the least degree that is still of interest. The best one so far is, for as long as
    /// fewer changes might reach it.
    fn min_degree(&self) -> usize {
        self.best.as_ref().map_or(self.wanted, |best| {
            best.degree + usize::from(best.changes.len() <= self.min_changes)
        })
    }

    /// Takes in what is known of a divisor's distance, and tells whether that may be within k.
    fn take_in(&mut self, degree: usize, distance: &Distance) -> Result<bool, Stop> {
        if distance.least() > self.k {
            self.next_k = self.next_k.min(distance.least());
            return Ok(false);
        } else if let Distance::Exact(changes) = distance {
            self.offer(degree, changes)?;
        }
        Ok(true)
    }

    fn offer(&mut self, degree: usize, changes: &[(usize, u32)]) -> Result<(), Stop> {
        if degree >= self.wanted {
            Candidate::keep_better(&mut self.best, degree, changes)?;
        }
        Ok(())
    }
}
