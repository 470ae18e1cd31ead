//! What the planner has admitted a tree of folds to, for one job or for all of its kind.

use super::Sequence;
use super::arena::{Arena, Demand, Parts};
use super::gate::Leave;
use super::planner::Question;
use super::tree::Subject;
use crate::Backend;
use crate::answer::price::Task;
use crate::field::{Alphabet, Given};
use crate::price::Price;
use crate::table::{Context, Supply, Threads};
use crate::watch::Watch;

/// The memory of one job, and how far it may run.
#[derive(Clone, Copy, Debug)]
pub struct Grant {
    pub demand: Demand,
    pub parts: Parts,
    pub price: Price,
    pub leave: Leave,
}

impl Grant {
    /// The arena must [`fit`](Arena::fit) the parts.
    #[inline(always)]
    pub fn subject<'a>(
        &self,
        sequence: &'a Sequence,
        arena: &'a mut Arena,
        backend: Backend,
        watch: Watch<'a>,
    ) -> Subject<'a> {
        let [levels, tables, scratch] = arena.split(self.parts);
        let (cpu, threads) = (backend.0, Threads::new(self.parts.threads));
        let (input, supply) =
            (&sequence.store.bytes[..], Supply::Growing { columns: self.demand.columns });
        Subject {
            family: (),
            period: sequence.period(),
            characteristic: Given::of(sequence.store.field).characteristic(),
            cx: Context { cpu, threads, input, levels, tables, scratch, supply, watch },
        }
    }
}

/// A grant without a trial also serves the next sequence of its kind.
#[derive(Clone, Copy, Debug)]
pub struct Standing {
    pub field: u32,
    pub period: usize,
    pub task: Task,
    pub output: Price,
    pub grant: Grant,
}

impl Standing {
    #[inline]
    pub fn serves(&self, sequence: &Sequence, question: Question) -> bool {
        (self.period, self.field, self.task, self.output)
            == (sequence.period(), sequence.field(), question.task, question.output)
    }
}
