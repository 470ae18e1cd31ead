//! The search over the divisors of x^N - 1, for one k.
//!
//! An *item* is one power of one factor, and a divisor is built by adding items in order, the largest
//! factors first. A distance only rises on the way down, so a divisor that is too far cuts off all
//! below it. A divisor whose degree is too low to count need not be decoded. It is where that is
//! cheap beside what a cut would spare, and where listing all its error sequences and scoring them
//! is cheaper than going on.

use super::Period;
use super::code::Changes;
use super::distance::{Decoder, Distance};
use super::forecast::{Forecast, NODE_STEPS};
use super::scores::Scores;
use super::tasks::{self, Done, Task, Wish};
use crate::Error;
use crate::meter::Meter;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::ops::RangeInclusive;

/// An error sequence, and the degree of what then divides the period.
#[derive(Clone, Debug)]
pub struct Best {
    pub degree: usize,
    pub changes: Changes,
}

/// What a search is for.
#[derive(Clone, Copy, Debug)]
pub struct Quest {
    pub k: usize,
    /// The least degree that counts.
    pub floor: usize,
    /// No fewer changes reach that.
    pub fewest: usize,
}

#[derive(Debug)]
pub struct Outcome {
    /// The greatest degree within k changes, by the fewest, if that counts.
    pub best: Option<Best>,
    /// No fewer changes reach a greater degree that counts.
    pub next_k: usize,
}

/// A place in the tree of divisors.
#[derive(Clone, Debug)]
pub struct Cursor {
    pub exponents: Vec<u32>,
    pub degree: usize,
    /// The item to try next.
    pub next: usize,
    /// The items added since the cursor began.
    path: Vec<usize>,
    /// The exponents as one number, which may have wrapped.
    number: u64,
}

impl Cursor {
    fn add(&mut self, period: &Period<'_>) {
        let (item, factor) = (self.next, self.next / period.factors.multiplicity);
        self.path.push(item);
        self.exponents[factor] += 1;
        (self.degree, self.next) = (self.degree + period.degree(item), item + 1);
        self.number = self.number.wrapping_add(period.place(factor));
    }

    /// Takes the last item off, and moves on to the next factor. False where the cursor began.
    fn back(&mut self, period: &Period<'_>) -> bool {
        let Some(item) = self.path.pop() else { return false };
        let factor = item / period.factors.multiplicity;
        self.exponents[factor] -= 1;
        (self.degree, self.next) = (self.degree - period.degree(item), period.next_factor(item));
        self.number = self.number.wrapping_sub(period.place(factor));
        true
    }

    /// A cursor that begins here.
    fn rooted(&self) -> Self {
        Self { exponents: self.exponents.clone(), path: Vec::new(), ..*self }
    }
}

/// What is kept from one search to the next.
#[derive(Debug)]
pub struct Divisors<'a> {
    period: &'a Period<'a>,
    /// One for each thread.
    pub decoders: Vec<Decoder>,
    scores: Option<Scores>,
    known: BTreeMap<u64, Distance>,
    /// Bytes for each of `known`, `scores` and two forecasts.
    share: u64,
    known_bytes: u64,
}

/// An optional decoding may take this part of what it could spare.
const GAMBLE: f64 = 1.0 / 16.0;
/// From so many steps on, a task is worth handing to another thread.
const SHARED_STEPS: f64 = 1e4;
/// Tasks that are collected for each thread. Few keep the floor fresh, but they must be worth waking
/// a thread, and so should come to some steps.
const BATCH: RangeInclusive<usize> = 8..=256;
const BATCH_STEPS: f64 = 1e7;
/// From so many steps on, a search is worth a new forecast when its floor has risen.
const FORECAST_STEPS: f64 = 3e5;

impl<'a> Divisors<'a> {
    pub fn new(period: &'a Period<'a>, threads: usize, memory: u64) -> Self {
        // A thread needs tables of some size, and cursors of its own.
        let each = (1 << 24) + (BATCH.end() * 64 * period.factors.all.len()) as u64;
        let threads = threads.min((memory / 2 / each) as usize).max(1);
        let decoders = (0..threads).map(|_| Decoder::new(memory / 2 / threads as u64)).collect();
        Self {
            period,
            decoders,
            scores: None,
            known: BTreeMap::new(),
            share: memory / 8,
            known_bytes: 0,
        }
    }

    pub fn forecast(
        &mut self,
        k: usize,
        floor: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Forecast, Error> {
        Ok(Forecast::new(self.period, &mut self.decoders[0], k, floor, self.share, meter)?)
    }

    /// `forecast` is for the quest's k and floor.
    pub fn search(
        &mut self,
        quest: Quest,
        forecast: Forecast,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome, Error> {
        let period = self.period;
        let root = Cursor {
            exponents: vec![0; period.factors.all.len()],
            degree: 0,
            next: 0,
            path: Vec::new(),
            number: 0,
        };
        let mut search = Search {
            quest,
            forecast,
            outcome: Outcome { best: None, next_k: period.symbols.len() + 1 },
        };
        let (mut cursors, mut waiting): (Vec<Cursor>, Vec<Task>) = (vec![root], Vec::new());
        let (threads, mut waiting_steps) = (self.decoders.len(), 0.0);
        loop {
            let enough = if waiting_steps >= BATCH_STEPS * threads as f64 {
                BATCH.start()
            } else {
                BATCH.end()
            };
            if cursors.is_empty() || waiting.len() >= enough * threads {
                waiting_steps = 0.0;
                if waiting.is_empty() {
                    return Ok(search.outcome);
                }
                let done = tasks::run_all(
                    period,
                    &mut self.decoders,
                    self.scores.as_ref(),
                    &waiting,
                    meter,
                )?;
                for (task, done) in waiting.drain(..).zip(done) {
                    if self.record(&task.cursor, done, &mut search) {
                        cursors.push(task.cursor);
                    }
                }
            }
            let Some(cursor) = cursors.last_mut() else { continue };
            meter.spend(NODE_STEPS)?;
            if cursor.next == period.items()
                || cursor.degree + period.rest(cursor.next) < search.floor()
            {
                if !cursor.back(period) {
                    cursors.pop();
                }
                continue;
            }
            cursor.add(period);
            let goes_on = match self.wish(cursor, &mut search, meter)? {
                Step::Known(goes_on) => goes_on,
                Step::Wish(wish, steps) if steps >= SHARED_STEPS && threads > 1 => {
                    waiting_steps += steps;
                    waiting.push(Task { cursor: cursor.rooted(), wish });
                    false
                }
                Step::Wish(wish, _) => {
                    let done = tasks::run(
                        period,
                        &mut self.decoders[0],
                        self.scores.as_ref(),
                        cursor,
                        wish,
                        meter,
                    )?;
                    self.record(cursor, done, &mut search)
                }
            };
            if !goes_on {
                cursor.back(period);
            }
        }
    }

    /// What to do with a divisor.
    fn wish(
        &mut self,
        cursor: &Cursor,
        search: &mut Search,
        meter: &mut Meter<'_>,
    ) -> Result<Step, Error> {
        let (period, k, floor) = (self.period, search.quest.k, search.floor());
        let known = self.known.get(&cursor.number);
        let least = known.map_or(0, Distance::least);
        if least > k {
            search.outcome.next_k = search.outcome.next_k.min(least);
            return Ok(Step::Known(false));
        }
        let exact = if let Some(Distance::Exact(changes)) = known { Some(changes) } else { None };
        if let Some(changes) = exact {
            search.offer(cursor.degree, changes);
        }
        let is_exact = exact.is_some();
        if cursor.degree >= floor {
            if is_exact {
                return Ok(Step::Known(true));
            }
            let steps = if self.decoders.len() > 1 {
                search.forecast.costs(period, &mut self.decoders[0], cursor.degree, meter).decoding
            } else {
                0.0
            };
            return Ok(Step::Wish(Wish::Decode { least, k, cap: None }, steps));
        } else if search.forecast.floor != floor && search.forecast.total(period) > FORECAST_STEPS {
            search.forecast = self.forecast(k, floor, meter)?;
        }
        // A forecast for a lower floor only overrates what is left.
        let below = if cursor.degree < search.forecast.floor {
            search.forecast.below(period, cursor.next, cursor.degree)
        } else {
            0.0
        };
        if below < SMALL_STEPS {
            return Ok(Step::Known(true));
        }
        meter.spend(LOOK_STEPS)?;
        let costs = search.forecast.costs(period, &mut self.decoders[0], cursor.degree, meter);
        let listing = search.forecast.listing(period, cursor.next, costs);
        if listing <= below
            && listing < meter.limit() as f64
            && !self.is_easy_below(cursor, k, floor, listing, meter)?
        {
            if self.scores.is_none() {
                self.scores = Some(Scores::new(period, meter)?);
            }
            return Ok(Step::Wish(Wish::List { k, floor }, listing));
        }
        let cap = GAMBLE * below.min(meter.limit() as f64);
        let hopeful = !is_exact
            && cursor.degree > k
            && (costs.decoding <= cap || period.is_reducible(&cursor.exponents));
        Ok(if hopeful {
            let steps = if costs.decoding <= cap { costs.decoding } else { 0.0 };
            Step::Wish(Wish::Decode { least, k, cap: Some(cap) }, steps)
        } else {
            Step::Known(true)
        })
    }

    /// Whether the first divisor below that counts is decoded within its share of so many `steps`.
    /// The forecast cannot tell, since it knows nothing of a code's structure.
    fn is_easy_below(
        &mut self,
        cursor: &Cursor,
        k: usize,
        floor: usize,
        steps: f64,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let period = self.period;
        let (powers, items) = (period.factors.multiplicity as f64, period.items() - cursor.next);
        let cap = steps / libm::pow(powers + 1.0, items as f64 / powers);
        if cap < SMALL_STEPS {
            return Ok(false);
        }
        let mut sample = cursor.rooted();
        while sample.degree < floor && sample.next < period.items() {
            sample.add(period);
        }
        let distance =
            self.decoders[0].distance(period, &sample.exponents, 0, k, Some(cap), meter)?;
        Ok(matches!(distance, Distance::Exact(_)) || distance.least() > k)
    }

    /// Takes note of what a task found, and tells whether the search goes on below its divisor.
    fn record(&mut self, cursor: &Cursor, done: Done, search: &mut Search) -> bool {
        let distance = match done {
            Done::Listed(best) => {
                best.iter().for_each(|best| search.offer(best.degree, &best.changes));
                search.outcome.next_k = search.outcome.next_k.min(search.quest.k + 1);
                return false;
            }
            Done::Decoded(distance) => distance,
        };
        let (least, within) = (distance.least(), distance.least() <= search.quest.k);
        if !within {
            search.outcome.next_k = search.outcome.next_k.min(least);
        } else if let Distance::Exact(changes) = &distance {
            search.offer(cursor.degree, changes);
        }
        // An entry, in a node that may be half empty, and its changes.
        let bytes = 512
            + if let Distance::Exact(changes) = &distance {
                16 * changes.capacity() as u64
            } else {
                0
            };
        if self.period.is_numbered() && self.known_bytes + bytes <= self.share {
            self.known_bytes += bytes;
            self.known.insert(cursor.number, distance);
        }
        within
    }
}

/// Below a divisor with less than so many steps left, no shortcut could gain.
const SMALL_STEPS: f64 = 3e4;
/// Steps to weigh the shortcuts.
const LOOK_STEPS: u64 = 300;

enum Step {
    /// Whether the search goes on below it.
    Known(bool),
    /// With the steps that it is expected to take.
    Wish(Wish, f64),
}

struct Search {
    quest: Quest,
    forecast: Forecast,
    outcome: Outcome,
}

impl Search {
    /// The best degree counts still, as long as fewer changes might reach it.
    fn floor(&self) -> usize {
        let best = self.outcome.best.as_ref();
        best.map_or(self.quest.floor, |best| {
            best.degree + usize::from(best.changes.len() <= self.quest.fewest)
        })
    }

    fn offer(&mut self, degree: usize, changes: &[(usize, u32)]) {
        let beats = |best: &Best| (degree, best.changes.len()) > (best.degree, changes.len());
        if degree >= self.quest.floor && self.outcome.best.as_ref().is_none_or(beats) {
            self.outcome.best = Some(Best { degree, changes: changes.into() });
        }
    }
}
