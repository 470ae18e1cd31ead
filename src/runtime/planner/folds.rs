//! Running a tree of folds, in memory that grows as the search needs it.
//!
//! Most searches need tables only far down the tree, or not at all. So a search starts without any,
//! and halts when it first needs one. That takes at most one pass over the symbols, and tells the
//! size of the largest table. The job is then priced anew, gets its memory, and starts again.

use super::Planner;
use super::arena::{Demand, Parts};
use super::choose::{Question, choose_batch};
use super::deadline::{Late, TRIAL, supervise};
use super::outcome::Ending;
use super::run::Run;
use super::schedule::Turn;
use super::subject::Subject;
use crate::common::field::{Alphabet, DynamicField};
use crate::runtime::families::refusal;
use crate::runtime::methods::tree::price::Task;
use crate::runtime::methods::tree::{self, Tree, TreeInput};
use crate::runtime::work::Price;
use crate::runtime::{Algorithm, Sequence};
use crate::typed::search::Halt;
use crate::typed::search::batch::Row;
use crate::typed::table::{Context, Supply, Threads};
use crate::{Error, Step};
use alloc::vec::Vec;

/// A walk that is stopped has seen only its first subtrees. A refusal names this many times what those suggest.
const MARGIN: u64 = 4;

/// A question for a tree, as far as its price depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeJob {
    pub task: Task,
    /// What making the answer takes, beside the search.
    pub output: Price,
    /// Bytes that the answer may grow by, if there is room.
    pub growth: u64,
}

impl TreeJob {
    #[inline]
    pub fn new(task: Task) -> Self {
        Self { task, output: Price::default(), growth: 0 }
    }
}

/// The memory and the price of a job, once its search has asked for `demand`.
#[derive(Clone, Copy, Debug)]
struct Footprint {
    demand: Demand,
    parts: Parts,
    price: Price,
}

/// The field, the period, the number of sequences and the question, which are all that a [`Footprint`] depends on.
type Kind = (u32, usize, usize, TreeJob);

/// The sizes of the latest kinds of job, newest first. Pricing a short period takes longer than
/// answering it, so the next sequence of the same kind starts from the size that the last one had.
#[derive(Debug, Default)]
pub struct RecentFootprints([Option<(Kind, Footprint)>; 4]);

impl RecentFootprints {
    #[inline]
    fn get(&self, kind: &Kind) -> Option<&Footprint> {
        self.0.iter().flatten().find(|entry| entry.0 == *kind).map(|entry| &entry.1)
    }

    fn insert(&mut self, kind: Kind, size: Footprint) {
        let old = self.0.iter().position(|entry| entry.is_some_and(|entry| entry.0 == kind));
        let end: usize = old.unwrap_or(self.0.len() - 1);
        self.0[..=end].rotate_right(1);
        self.0[0] = Some((kind, size));
    }
}

impl Run<'_> {
    /// Takes a turn on the tree of some sequences' period. `demand` is what earlier turns have asked for. `ask` puts the
    /// question, and is told the bytes that the answer may take.
    #[inline]
    pub fn folds<T>(
        &mut self,
        turn: Turn,
        sequences: &[Sequence],
        job: TreeJob,
        demand: &mut Demand,
        mut ask: impl FnMut(&dyn Tree, TreeInput<'_, '_>, u64) -> Result<T, Halt>,
    ) -> Result<T, Ending> {
        let sequence: &Sequence = &sequences[0];
        let field = sequence.store.field;
        let method = sequence.tree().map_err(|why| refusal(field, sequence.period(), why, None))?;
        let kind: Kind = (field.order(), sequence.period(), sequences.len(), job);
        // The copy frees the planner for the job. Other families must not pay for its kilobytes.
        #[allow(clippy::manual_map, reason = "a closure could not lend out its copy")]
        let folds = match self.planner.folds.get(field, method) {
            Some(folds) => Some(&{ *folds }),
            None => None,
        };
        tree::with(field, method, folds, |tree| {
            // A later sequence may need less than the last, so it does not inherit a price that gives way.
            let recent =
                self.planner.recent.get(&kind).filter(|size| size.price.work <= turn.ceiling);
            let mut size: Footprint = match recent {
                Some(&size) if demand.columns == 0 => size,
                _ => self.size(tree, kind, *demand),
            };
            loop {
                *demand = match self.fold_once(tree, sequences, job, size, &mut ask)? {
                    Ok(answer) => return Ok(answer),
                    Err(Halt::Tables { columns }) => Demand { columns, ..size.demand },
                    Err(Halt::Scratch { bytes }) => Demand { scratch: bytes, ..size.demand },
                    Err(Halt::Stopped) => return Err(Error::Cancelled.into()),
                };
                size = self.size(tree, kind, *demand);
                if size.price.work > turn.ceiling {
                    return Err(Ending::GaveWay { estimate: Some(size.price.work) });
                }
            }
        })
    }

    /// Prices a job for the memory that its search has asked for.
    #[cold]
    fn size(&mut self, tree: &dyn Tree, kind: Kind, demand: Demand) -> Footprint {
        let (_, period, count, job) = kind;
        let limits = self.limits();
        let root: usize = period / tree.layout().planes;
        let beside: Price = job.output + walk_price(tree, root, count);
        let room: u64 = limits.memory().saturating_sub(beside.memory);
        let parts = Parts::new(tree, root, count, demand, self.planner.settings.threads, room);
        // A root with costs is like the first table of a tree that has one more level.
        let work = tree
            .steps(job.task, root.max(demand.columns), demand.columns)
            .saturating_mul(count as u64);
        let size =
            Footprint { demand, parts, price: Price { memory: parts.bytes(), work } + beside };
        // A later sequence may need less, so it must not inherit a refusal.
        if limits.admit(size.price.memory, size.price.work).is_ok() && !demand.has_costs {
            self.planner.recent.insert(kind, size);
        }
        size
    }

    /// Admits the job at this size, gives it the memory, and runs it until it ends or halts.
    #[inline(always)]
    fn fold_once<T>(
        &mut self,
        tree: &dyn Tree,
        sequences: &[Sequence],
        job: TreeJob,
        size: Footprint,
        ask: impl FnOnce(&dyn Tree, TreeInput<'_, '_>, u64) -> Result<T, Halt>,
    ) -> Result<Result<T, Halt>, Ending> {
        let sequence: &Sequence = &sequences[0];
        let root = || sequence.period() / tree.layout().planes;
        // Every walk takes at least one path, with all folds of its nodes.
        let one_path = || {
            tree.steps(Task::Path, root(), size.demand.columns)
                .saturating_mul(sequences.len() as u64)
        };
        let deadline = self.admit(size.price, one_path).map_err(|refusal| match refusal {
            // Before the first pass, only the worst case is a limit that is sure to suffice.
            Ending::Work { .. } if size.demand.columns == 0 => {
                let search: u64 =
                    tree.steps(job.task, root(), root()).saturating_mul(sequences.len() as u64);
                let needed: u64 = search.saturating_add(job.output.work);
                Ending::Work { needed, at_least: false }
            }
            refusal => refusal,
        })?;
        let Planner { settings, cancel, arena, .. } = &mut *self.planner;
        let room: u64 = settings.limits.memory() - (size.price.memory - size.parts.bytes());
        arena.fit(size.parts, room.saturating_sub(job.growth))?;
        let spare: u64 = (room - arena.bytes()).saturating_sub(self.bounds.bytes());
        let ended = supervise(deadline, cancel.as_deref(), |watch| {
            let mut contexts = arena.split(size.parts).zip(sequences).map(
                |([levels, tables, scratch], sequence)| Context {
                    cpu: settings.backend.0,
                    threads: Threads::new(size.parts.threads),
                    input: &sequence.store.bytes,
                    levels,
                    tables,
                    scratch,
                    supply: Supply::Growing { columns: size.demand.columns },
                    cut: None,
                    watch,
                },
            );
            // A short job would feel even one allocation.
            let cx: &mut [Context<'_>] = match sequences {
                [_] => &mut [contexts.next().expect("the arena fits")],
                _ => &mut contexts.collect::<Vec<_>>(),
            };
            let characteristic: usize = DynamicField::of(sequence.store.field).characteristic();
            ask(
                tree,
                TreeInput { family: (), period: sequence.period(), characteristic, cx },
                spare,
            )
        })?;
        ended.map_err(|Late { expected }| {
            self.spent = self.spent.saturating_add(TRIAL);
            let needed = expected.saturating_mul(MARGIN).max(one_path()).min(size.price.work);
            Ending::Work { needed, at_least: false }
        })
    }
}

/// Returns what a walk with so many sequences holds on the heap beside the arena.
fn walk_price(tree: &dyn Tree, root: usize, count: usize) -> Price {
    let levels: u64 = u64::from(root.ilog(tree.layout().p)) + 1;
    let each: u64 = size_of::<Context<'_>>() as u64 + levels * tree.level_state_bytes();
    Price::of_memory(if count > 1 { count as u64 * each } else { 0 })
}

impl Planner {
    /// Looks at the tree of a sequence's period, or tells why it has none.
    pub fn with_tree<T>(
        &mut self,
        sequence: &Sequence,
        look: impl FnOnce(&dyn Tree) -> T,
    ) -> Result<T, Error> {
        let field = sequence.store.field;
        let method = sequence.tree().map_err(|why| refusal(field, sequence.period(), why, None))?;
        Ok(tree::with(field, method, self.folds.get(field, method), look))
    }

    /// Returns the k-error complexity, and every fold on the path to it.
    pub fn explain(&mut self, sequence: &Sequence, k: usize) -> Result<(usize, Vec<Step>), Error> {
        let levels = |tree: &dyn Tree| {
            (sequence.period() / tree.layout().planes).ilog(tree.layout().p) as usize + 1
        };
        let folds = self.with_tree(sequence, |tree| tree.most_folds() * levels(tree))?;
        let output = Price::of_memory((folds * size_of::<Step>()) as u64);
        // After the search, the path is priced and folded once more.
        let job = TreeJob { output, ..TreeJob::new(Task::Search { walks: 2, back: false }) };
        let sequences: &[Sequence] = core::slice::from_ref(sequence);
        self.ask(Subject::Periods(sequences), Question::Tree, |run, turn| {
            run.folds(turn, sequences, job, &mut Demand::default(), |tree, of, _| {
                let mut steps: Vec<Step> = Vec::with_capacity(folds);
                Ok((tree.explain(of, k, &mut steps)?, steps))
            })
        })
    }

    /// Answers sequences of one field and period at once, a sequence to a lane. Returns `None` if
    /// they are better answered one by one, or if a batch is past the limits.
    pub fn batch(&mut self, batch: &[Sequence], k: usize) -> Result<Option<Row>, Error> {
        let Planner { settings, cancel, arena, used, proved, .. } = self;
        let Some(method) = choose_batch(batch, settings) else { return Ok(None) };
        let field = batch[0].store.field;
        let period = batch[0].period();
        let limits = settings.limits;
        tree::with(field, method, None, |tree| {
            let columns: usize = period / tree.layout().planes;
            let work = || tree.steps(Task::Search { walks: 1, back: false }, columns, columns);
            if !tree.takes_batches(columns, k)
                || limits.admit(Parts::BATCH.bytes(), work()).is_err()
            {
                return Ok(None);
            }
            *used = Some(Algorithm::Folds);
            *proved = None;
            arena.fit(Parts::BATCH, limits.memory())?;
            let [_, room, _] = arena.split(Parts::BATCH).next().expect("the arena fits");
            // Lanes past the last sequence repeat it.
            let symbols =
                core::array::from_fn(|lane| &batch[lane.min(batch.len() - 1)].store.bytes[..]);
            supervise(None, cancel.as_deref(), |_| {
                tree.run_batch(settings.backend.0, &symbols, columns, k.min(period) as u8, room)
            })
            .map(Result::ok)
        })
    }
}
