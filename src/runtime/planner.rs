//! The one place that chooses a method for a question and admits it.

use super::arena::{Arena, Demand, Parts};
use super::gate::{Clock, Gate, Leave, TRIAL};
use super::method::refusal;
use super::tree::{self, Subject, Tree};
use super::{Algorithm, Limits, Sequence};
use crate::answer::price::Task;
use crate::answer::{Found, Until};
use crate::decode;
use crate::field::{Alphabet, Given};
use crate::meter::Meter;
use crate::price::Price;
use crate::search::Halt;
use crate::table::{Context, Supply, Threads};
use crate::watch::Watch;
use crate::{Backend, Error};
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

/// What a tree of folds has been admitted to.
#[derive(Clone, Copy, Debug)]
struct Grant {
    demand: Demand,
    parts: Parts,
    price: Price,
    leave: Leave,
}

/// A grant without a trial also serves the next sequence of its kind.
#[derive(Clone, Copy, Debug)]
struct Standing {
    field: u32,
    period: usize,
    task: Task,
    output: Price,
    grant: Grant,
}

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
    arena: Arena,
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

    /// Answers a question with errors by the cheapest method. `fold` asks it of a tree, and is told
    /// the bytes that its answer may take.
    #[inline]
    pub fn answer<T>(
        &mut self,
        sequence: &Sequence,
        question: Question,
        fold: impl FnMut(&dyn Tree, Subject<'_>, u64) -> Result<T, Halt>,
    ) -> Result<Outcome<T>, Error> {
        let clock = &mut Clock::default();
        let decodes = question.until.filter(|_| self.wanted != Some(Algorithm::Folds));
        if let Some(until) = decodes
            && (sequence.tree().is_err() || self.wanted == Some(Algorithm::Decoding))
        {
            return self.decode(sequence, until, question.output, clock).map(Outcome::Decoded);
        }
        let question = Question { until: decodes, ..question };
        match self.fold(sequence, question, clock, fold) {
            Ok(answer) => Ok(Outcome::Folded(answer)),
            Err(refused @ (Error::Work { .. } | Error::Memory { .. })) => {
                self.instead(sequence, question, clock, refused).map(Outcome::Decoded)
            }
            Err(error) => Err(error),
        }
    }

    /// For a question that only a tree answers.
    pub fn fold_only<T>(
        &mut self,
        sequence: &Sequence,
        question: Question,
        fold: impl FnMut(&dyn Tree, Subject<'_>, u64) -> Result<T, Halt>,
    ) -> Result<T, Error> {
        self.fold(sequence, question, &mut Clock::default(), fold)
    }

    /// Runs the tree. A search halts when it first needs memory that it has not got, which takes at
    /// most one pass over the symbols and tells the size of the largest table. Then it is priced
    /// anew, and starts again.
    #[inline]
    fn fold<T>(
        &mut self,
        sequence: &Sequence,
        question: Question,
        clock: &mut Clock,
        mut fold: impl FnMut(&dyn Tree, Subject<'_>, u64) -> Result<T, Halt>,
    ) -> Result<T, Error> {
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
                let [levels, tables, scratch] = self.arena.split(grant.parts);
                let (cpu, threads) = (self.backend.0, Threads::new(grant.parts.threads));
                let (input, supply) =
                    (&sequence.store.bytes[..], Supply::Growing { columns: grant.demand.columns });
                let ended = self.gate.run(grant.leave, clock, |watch| {
                    let cx =
                        Context { cpu, threads, input, levels, tables, scratch, supply, watch };
                    fold(
                        tree,
                        Subject { family: (), period, characteristic: field.characteristic(), cx },
                        spare,
                    )
                })?;
                let demand = match ended {
                    Some(Ok(answer)) => return Ok(answer),
                    Some(Err(Halt::Tables { columns })) => Demand { columns, ..grant.demand },
                    Some(Err(Halt::Scratch { bytes })) => Demand { scratch: bytes, ..grant.demand },
                    Some(Err(Halt::Stopped)) | None => return Err(self.gate.refusal(grant.price)),
                };
                grant = self.grant(tree, sequence, question, demand)?;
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
        let mut leave = self.gate.admit(price).map_err(|refusal| match refusal {
            // Before the first pass, only the worst case is a limit that is sure to suffice.
            Error::Work { .. } if demand.columns == 0 => self.gate.refusal(priced(root)),
            refusal => refusal,
        })?;
        // The tree's price is a worst case, so it gets as long as a cheaper method would take.
        if let Some(rival) = self.rival(sequence, question).filter(|rival| {
            rival.work < price.work && !matches!(question.until, Some(Until::Complexity(_)))
        }) {
            leave = Leave::Until(rival.work.min(TRIAL));
        }
        let grant = Grant { demand, parts, price, leave };
        if leave == Leave::ToTheEnd {
            let (field, period, Question { task, output, .. }) =
                (sequence.field(), sequence.period(), question);
            let old =
                self.standing.iter().position(|s| s.is_some_and(|s| s.serves(sequence, question)));
            self.standing[..=old.unwrap_or(STANDING - 1)].rotate_right(1);
            self.standing[0] = Some(Standing { field, period, task, output, grant });
        }
        Ok(grant)
    }

    /// The decoder's price, if it can stand in for the tree within the limits.
    fn rival(&self, sequence: &Sequence, question: Question) -> Option<Price> {
        let until = question.until.filter(|_| sequence.store.field.is_prime())?;
        let price = decode::price(sequence.field(), sequence.period(), until) + question.output;
        self.gate.limits.admit(price.memory, price.work).ok().map(|()| price)
    }

    #[cold]
    fn instead(
        &mut self,
        sequence: &Sequence,
        question: Question,
        clock: &mut Clock,
        refused: Error,
    ) -> Result<Found, Error> {
        match question.until.filter(|_| self.rival(sequence, question).is_some()) {
            Some(until) => self.decode(sequence, until, question.output, clock),
            None => Err(refused),
        }
    }

    #[inline(never)]
    fn decode(
        &mut self,
        sequence: &Sequence,
        until: Until,
        output: Price,
        clock: &mut Clock,
    ) -> Result<Found, Error> {
        if !sequence.store.field.is_prime() || sequence.store.field.is_wide() {
            sequence
                .tree()
                .map_err(|why| refusal(sequence.store.field, sequence.period(), why, None, None))?;
        }
        let (cpu, field, period) =
            (self.backend.0, Given::of(sequence.store.field), sequence.period());
        let (limits, price) = (self.gate.limits, decode::price(sequence.field(), period, until));
        self.used = Some(Algorithm::Decoding);
        self.priced(price + output, clock, |watch, progress| {
            let symbols = sequence.iter().map(|symbol| symbol as u8).collect();
            decode::run(cpu, field, symbols, until, limits.work(), watch, progress)
        })
        .map_err(|error| sequence.with_cause(error))
    }

    /// Runs a search that counts its own steps. While it expects to pass the work limit, it gets no
    /// more than `trial`. `held` is what it takes for certain.
    pub fn metered<T>(
        &mut self,
        held: Price,
        trial: u64,
        clock: &mut Clock,
        job: impl FnOnce(&mut Meter<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (limits, mut refusal) = (self.gate.limits, None);
        limits.admit(held.memory, held.work)?;
        self.arena.shrink_to(0);
        let ended = self.gate.run(Leave::Hopeful(trial), clock, |watch| {
            let mut meter = Meter::new(
                limits.memory() - held.memory,
                limits.work() - held.work,
                watch,
                &mut self.progress,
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

impl Standing {
    #[inline]
    fn serves(&self, sequence: &Sequence, question: Question) -> bool {
        (self.period, self.field, self.task, self.output)
            == (sequence.period(), sequence.field(), question.task, question.output)
    }
}
