//! Runs the fast methods, in memory that grows as far as a job needs and the limits allow.

use super::limits::zeros;
use super::solver::{self, Question, Solver};
use super::{Limits, Method, Sequence};
use crate::search::Unready;
use crate::simd::SLACK;
use crate::table::{Context, Threads};
use crate::{Backend, Error};
use alloc::vec::Vec;

/// What the buffers are known to serve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Plan {
    field: u32,
    period: usize,
    spectrum: bool,
    /// Bytes that the answer takes.
    output: u64,
}

#[derive(Debug)]
pub struct Engine {
    pub limits: Limits,
    pub backend: Backend,
    threads: Threads,
    levels: Vec<u8>,
    tables: Vec<u8>,
    scratch: Vec<u8>,
    plan: Option<Plan>,
    /// See [`Context::ready`].
    ready: usize,
}

impl Engine {
    pub fn new(limits: Limits) -> Self {
        let (levels, tables, scratch) = Default::default();
        Self {
            limits,
            backend: Backend::best(),
            threads: Threads::ONE,
            levels,
            tables,
            scratch,
            plan: None,
            ready: 0,
        }
    }

    #[cfg(feature = "rayon")]
    pub fn set_threads(&mut self, threads: usize) {
        (self.threads, self.plan) = (Threads(threads), None);
    }

    pub fn ask(
        &mut self,
        sequence: &Sequence,
        method: Method,
        question: Question<'_>,
    ) -> Result<usize, Error> {
        self.ask_bytes(sequence, method, &sequence.bytes, question)
    }

    /// Asks about other symbols of the same field and period.
    ///
    /// A search stops when it first needs tables that there is no room for. That takes at most
    /// one pass over the symbols, and tells exactly how large the largest table is.
    pub fn ask_bytes(
        &mut self,
        like: &Sequence,
        method: Method,
        input: &[u8],
        mut question: Question<'_>,
    ) -> Result<usize, Error> {
        let plan = Plan {
            field: like.field(),
            period: like.period(),
            spectrum: matches!(question, Question::Spectrum(_)),
            output: if matches!(question, Question::Errors { .. }) {
                input.len() as u64
            } else {
                0
            },
        };
        let field = like.alphabet();
        solver::with(field, method, |solver| {
            if self.plan != Some(plan) {
                self.prepare(solver, plan, 0)?;
            }
            loop {
                let cx = Context {
                    cpu: self.backend.0,
                    threads: self.threads,
                    input,
                    levels: Context::aligned(&mut self.levels),
                    tables: Context::aligned(&mut self.tables),
                    scratch: Context::aligned(&mut self.scratch),
                    ready: self.ready,
                };
                match solver.ask(cx, field, plan.period, &mut question) {
                    Ok(answer) => return Ok(answer),
                    Err(Unready(columns)) => self.prepare(solver, plan, columns)?,
                }
            }
        })
    }

    /// Makes room for the tables below a Hamming node of `columns`, if the limits allow them.
    #[cold]
    fn prepare(&mut self, solver: &dyn Solver, plan: Plan, columns: usize) -> Result<(), Error> {
        self.plan = None;
        let geometry = solver.layout();
        let levels = geometry.level_bytes(plan.period / geometry.planes) as u64;
        let tables = geometry.table_bytes(columns);
        let scratch = if columns == 0 {
            0
        } else {
            solver.scratch_bytes().saturating_mul(self.threads.count() as u64)
        };
        self.limits.admit(
            (levels + tables + plan.output).saturating_add(scratch),
            solver.estimate(columns, plan.spectrum),
        )?;
        for (buffer, len) in
            [(&mut self.levels, levels), (&mut self.tables, tables), (&mut self.scratch, scratch)]
        {
            let len = len.saturating_add(SLACK as u64);
            if (buffer.len() as u64) < len {
                *buffer = Vec::new();
                *buffer = zeros(len)?;
            }
        }
        (self.plan, self.ready) = (Some(plan), columns);
        Ok(())
    }
}
