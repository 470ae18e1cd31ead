//! The one place that chooses a method for a question and admits it.

use super::arena::{Arena, Demand, Parts};
use super::gate::{Clock, Gate, Leave, TRIAL};
use super::grant::{Grant, Standing};
use super::method::refusal;
use super::tree::{self, Subject, Tree};
use super::{Algorithm, Limits, Method, Sequence};
use crate::answer::price::Task;
use crate::answer::{Found, Until};
use crate::decode;
use crate::field::{Arithmetic, Given};
use crate::memory::zeros;
use crate::meter::Meter;
use crate::price::Price;
use crate::search::Halt;
use crate::watch::Watch;
use crate::{Backend, CriticalPoint, Error};
use alloc::boxed::Box;

/// A question, as far as its price depends on it.
#[derive(Clone, Copy, Debug)]
pub struct Question {
    pub task: Task,
    /// The same question for a decoder, if one can answer it.
    pub until: Option<Until>,
    /// What making the answer takes, beside the search.
    pub output: Price,
    /// Bytes that the answer may grow by, if there is room.
    pub growth: u64,
}

/// Puts a question to a tree, and is told the bytes that the answer may take.
pub trait Ask<T>: FnMut(&dyn Tree, Subject<'_>, u64) -> Result<T, Halt> {}

impl<T, F: FnMut(&dyn Tree, Subject<'_>, u64) -> Result<T, Halt>> Ask<T> for F {}

/// Up to this price, planning can be a part of a job's time that shows.
const BRIEF: u64 = 100_000;
/// From this price on, a tree comes after an attempt to decode.
const DEAR: u64 = 50_000_000;
/// The attempt gets this part of the price, which is about as far as a tree falls short of it.
const ATTEMPT: u64 = 500;
const LONGEST_ATTEMPT: u64 = 50_000_000;
/// After a tree's trial, a decoding that expects to fail may run until this step of the question.
const SECOND_TRIAL: u64 = TRIAL + TRIAL / 4;
/// What a decoding takes whatever the period.
const DECODER: Price = Price { memory: 1 << 14, work: 30_000 };

/// How many standing grants are kept, so that questions can alternate.
const STANDING: usize = 4;

/// A tree's answer, or what was found in its stead.
pub enum Outcome<T> {
    Folded(T),
    Decoded(Found),
}

pub struct Planner {
    pub gate: Gate,
    pub backend: Backend,
    pub threads: usize,
    pub progress: Box<dyn FnMut(u64, u64) + Send>,
    pub wanted: Option<Algorithm>,
    pub used: Option<Algorithm>,
    pub arena: Arena,
    standing: [Option<Standing>; STANDING],
}

impl Planner {
    pub fn new(limits: Limits) -> Self {
        Self {
            gate: Gate { limits, cancel: None },
            backend: Backend::best(),
            threads: 1,
            progress: Box::new(|_, _| {}),
            wanted: None,
            used: None,
            arena: Arena::default(),
            standing: [None; STANDING],
        }
    }

    /// Call after changing the limits or the threads.
    pub fn reconsider(&mut self) {
        self.standing = [None; STANDING];
        self.arena.shrink_to(self.gate.limits.memory());
    }

    /// The k-error complexity by the latest standing grant, for a job so brief that planning it
    /// would show. Any other job, and one that needs more than that grant, must be planned.
    #[inline]
    pub fn at_once(&mut self, sequence: &Sequence, k: usize) -> Option<usize> {
        let standing: &Standing = self.standing[0].as_ref()?;
        let grant: &Grant = &standing.grant;
        let ready: bool = standing.serves(sequence, Question::within(k, false))
            && grant.price.work <= BRIEF
            && grant.parts.bytes() <= self.arena.bytes()
            && self.wanted.is_none()
            && self.gate.cancel.is_none();
        let method: Method = sequence.tree().ok().filter(|_| ready)?;
        self.used = Some(Algorithm::Folds);
        tree::with(Given::of(sequence.store.field), method, |tree| {
            let of = grant.subject(sequence, &mut self.arena, self.backend, Watch::default());
            tree.k_error_complexity(of, k).ok()
        })
    }

    /// Answers a question with errors by the cheapest method. `fold` asks it of a tree.
    ///
    /// A tree's price is a worst case, and a decoding's is known only by trying. So a dear tree comes
    /// after a short attempt to decode, and one that is refused before a full one.
    #[inline]
    pub fn answer<T>(
        &mut self,
        sequence: &Sequence,
        question: Question,
        mut fold: impl Ask<T>,
    ) -> Result<Outcome<T>, Error> {
        let mut answer = None;
        let decoded = self.plan(sequence, question, &mut |tree, of, spare| {
            answer = Some(fold(tree, of, spare)?);
            Ok(())
        })?;
        Ok(decoded.map_or_else(
            || Outcome::Folded(answer.expect("the tree has answered")),
            Outcome::Decoded,
        ))
    }

    /// Gives what was decoded, unless the tree has answered.
    fn plan(
        &mut self,
        sequence: &Sequence,
        question: Question,
        fold: &mut dyn Ask<()>,
    ) -> Result<Option<Found>, Error> {
        let clock = &mut Clock::default();
        let until = question.until.filter(|_| self.wanted != Some(Algorithm::Folds));
        if let Some(until) = until
            && (sequence.tree().is_err() || self.wanted == Some(Algorithm::Decoding))
        {
            return self
                .decode(sequence, until, None, TRIAL, clock)
                .map(Some)
                .map_err(|error| sequence.with_cause(error));
        }
        match (self.fold(sequence, Question { until, ..question }, clock, fold), until) {
            (Err(refused @ (Error::Work { .. } | Error::Memory { .. })), Some(until))
                if question.task != Task::Exact =>
            {
                self.decode(sequence, until, None, SECOND_TRIAL, clock).map(Some).map_err(|error| {
                    match (error, refused) {
                        (Error::Work { known, .. }, Error::Work { needed, limit, .. }) => {
                            Error::Work { needed, limit, known }
                        }
                        (Error::Work { .. } | Error::Memory { .. }, _) => refused,
                        _ => error,
                    }
                })
            }
            (answer, _) => answer,
        }
    }

    /// For a question that only a tree answers.
    pub fn fold_only<T>(
        &mut self,
        sequence: &Sequence,
        question: Question,
        fold: &mut dyn Ask<T>,
    ) -> Result<T, Error> {
        match self.answer(sequence, Question { until: None, ..question }, fold)? {
            Outcome::Folded(answer) => Ok(answer),
            Outcome::Decoded(_) => unreachable!("there was no question for a decoder"),
        }
    }

    /// Runs the tree. A search halts when it first needs memory that it has not got, which takes at
    /// most one pass over the symbols and tells the size of the largest table. Then it is priced
    /// anew, and starts again.
    fn fold(
        &mut self,
        sequence: &Sequence,
        question: Question,
        clock: &mut Clock,
        fold: &mut dyn Ask<()>,
    ) -> Result<Option<Found>, Error> {
        let (field, period) = (Given::of(sequence.store.field), sequence.period());
        let method = sequence
            .tree()
            .map_err(|why| refusal(sequence.store.field, period, why, None, None))?;
        self.used = Some(Algorithm::Folds);
        tree::with(field, method, |tree| {
            let mut grant =
                match self.standing.iter().flatten().find(|s| s.serves(sequence, question)) {
                    Some(standing) => standing.grant,
                    None => self.grant(tree, sequence, question, Demand::default())?,
                };
            loop {
                let room = self.gate.limits.memory() - question.output.memory;
                self.arena.fit(grant.parts, room.saturating_sub(question.growth))?;
                let spare = room - self.arena.bytes();
                let (arena, backend) = (&mut self.arena, self.backend);
                let ended = self.gate.run(grant.leave, clock, |watch| {
                    fold(tree, grant.subject(sequence, arena, backend, watch), spare)
                })?;
                let demand = match ended {
                    Some(Ok(())) => return Ok(None),
                    Some(Err(Halt::Tables { columns })) => Demand { columns, ..grant.demand },
                    Some(Err(Halt::Scratch { bytes })) => Demand { scratch: bytes, ..grant.demand },
                    Some(Err(Halt::Stopped)) | None => return Err(self.gate.refusal(grant.price)),
                };
                let first_tables = grant.demand.columns == 0;
                grant = self.grant(tree, sequence, question, demand)?;
                if let Some(until) =
                    question.until.filter(|_| first_tables && grant.price.work >= DEAR)
                {
                    let steps = (grant.price.work / ATTEMPT).min(LONGEST_ATTEMPT);
                    match self.decode(sequence, until, Some(steps), TRIAL, clock) {
                        Err(Error::Work { .. } | Error::Memory { .. }) => {
                            self.used = Some(Algorithm::Folds);
                        }
                        found => return found.map(Some),
                    }
                }
            }
        })
    }

    #[cold]
    fn grant(
        &mut self,
        tree: &dyn Tree,
        sequence: &Sequence,
        question: Question,
        demand: Demand,
    ) -> Result<Grant, Error> {
        let (limits, root) = (self.gate.limits, sequence.period() / tree.layout().planes);
        let room = limits.memory().saturating_sub(question.output.memory);
        let parts = Parts::new(tree, root, demand, self.threads, room);
        let priced = |columns: usize| {
            Price { memory: parts.bytes(), work: tree.steps(question.task, root, columns) }
                + question.output
        };
        let price = priced(demand.columns);
        let leave = self.gate.admit(price).map_err(|refusal| match refusal {
            // Before the first pass, only the worst case is a limit that is sure to suffice.
            Error::Work { .. } if demand.columns == 0 => self.gate.refusal(priced(root)),
            refusal => refusal,
        })?;
        let grant = Grant { demand, parts, price, leave };
        if leave == Leave::ToTheEnd && (price.work < DEAR || demand.columns == 0) {
            let (field, period, Question { task, output, .. }) =
                (sequence.field(), sequence.period(), question);
            let old =
                self.standing.iter().position(|s| s.is_some_and(|s| s.serves(sequence, question)));
            self.standing[..=old.unwrap_or(STANDING - 1)].rotate_right(1);
            self.standing[0] = Some(Standing { field, period, task, output, grant });
        }
        Ok(grant)
    }

    /// Decodes within `steps`, or else within the limit. `trial` is as for [`metered`](Self::metered).
    fn decode(
        &mut self,
        sequence: &Sequence,
        until: Until,
        steps: Option<u64>,
        trial: u64,
        clock: &mut Clock,
    ) -> Result<Found, Error> {
        let (store, cpu, threads, limits) =
            (&sequence.store, self.backend.0, self.threads, self.gate.limits);
        let len = store.len as u64;
        // A short attempt must fail before it has passed over a long period.
        let limits = limits.with_work(steps.unwrap_or(limits.work()));
        limits.admit(0, 2 * len)?;
        // Only the negated sequence has complexity 0, so that end needs no search.
        let weight = sequence.nonzero().count();
        if matches!(until, Until::Complexity(0))
            || matches!(until, Until::Changes(k) if k >= weight)
        {
            self.used = Some(Algorithm::Decoding);
            return self.priced(
                Price { memory: 16 * weight as u64, work: 8 * len }
                    + store.price()
                    + Arithmetic::price(store.field),
                clock,
                |_, _| {
                    let (gf, mut changes) =
                        (Arithmetic::new(store.field), zeros::<(usize, u32)>(weight as u64)?);
                    changes
                        .iter_mut()
                        .zip(sequence.nonzero())
                        .for_each(|(change, (at, symbol))| *change = (at, gf.neg(symbol)));
                    Ok(Found { points: [CriticalPoint::new(weight, 0)].into(), changes })
                },
            );
        }
        let held = Price { memory: decode::BYTES_A_SYMBOL * len, work: 8 * len }
            + DECODER
            + Arithmetic::price(store.field);
        limits.admit(held.memory, held.work)?;
        let complexity = self.complexity(sequence, clock)?;
        if until == Until::Changes(0) && self.wanted != Some(Algorithm::Decoding) {
            return Ok(Found::unchanged(complexity));
        }
        self.used = Some(Algorithm::Decoding);
        self.metered(held, steps, trial, clock, |meter| {
            decode::run(
                cpu,
                &Arithmetic::new(store.field),
                &store.to_numbers()?,
                complexity,
                until,
                threads,
                meter,
            )
        })
    }

    /// The linear complexity, by the cheapest method.
    pub fn complexity(&mut self, sequence: &Sequence, clock: &mut Clock) -> Result<usize, Error> {
        match sequence.method() {
            Some(method) if self.is_linear(sequence) && sequence.store.field.is_wide() => {
                Ok(self.cyclotomic(sequence, method.p())?.degree())
            }
            _ if self.is_linear(sequence) => {
                self.fold_only(sequence, Question::new(Task::Exact, None), &mut |tree, of, _| {
                    tree.k_error_complexity(of, 0)
                })
            }
            _ => Ok(self
                .of_period(&sequence.store, false, clock)
                .map_err(|error| sequence.with_cause(error))?
                .length),
        }
    }

    /// Runs a search that counts its own steps. While it expects to pass the work limit, it gets no
    /// more than `trial`. `held` is what it takes for certain, and `steps` a lower limit.
    pub fn metered<T>(
        &mut self,
        held: Price,
        steps: Option<u64>,
        trial: u64,
        clock: &mut Clock,
        job: impl FnOnce(&mut Meter<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (limits, mut refusal) = (self.gate.limits, None);
        let limits = limits.with_work(limits.work().min(steps.unwrap_or(u64::MAX)));
        limits.admit(held.memory, held.work)?;
        self.arena.shrink_to(0);
        let ended = self.gate.run(Leave::Hopeful(trial), clock, |watch| {
            let mut meter = Meter::new(
                limits.memory() - held.memory,
                limits.work() - held.work,
                watch,
                Some(&mut *self.progress),
            );
            let answer = job(&mut meter);
            refusal = Some(meter.refusal());
            answer
        })?;
        match (ended, refusal) {
            (None | Some(Err(Error::Cancelled)), Some(Error::Work { needed, known, .. })) => {
                Err(Error::Work {
                    needed: needed.saturating_add(held.work),
                    limit: limits.work(),
                    known,
                })
            }
            (Some(Err(Error::Memory { needed, .. })), _) => Err(Error::Memory {
                needed: needed.saturating_add(held.memory),
                limit: limits.memory(),
            }),
            (ended, _) => ended.unwrap_or(Err(Error::Cancelled)),
        }
    }

    /// Admits and runs a job that allocates its own memory.
    pub fn priced<T>(
        &mut self,
        price: Price,
        clock: &mut Clock,
        job: impl FnOnce(Watch<'_>, &mut dyn FnMut(u64, u64)) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let leave = self.gate.admit(price)?;
        self.arena.shrink_to(self.gate.limits.memory() - price.memory);
        let ended = self.gate.run(leave, clock, |watch| job(watch, &mut self.progress))?;
        ended.unwrap_or(Err(self.gate.refusal(price)))
    }
}
