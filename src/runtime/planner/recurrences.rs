//! Running the algorithms for a question without errors.

use super::choose::{Input, Question, WorkBudget};
use super::{Run, TreeJob};
use crate::common::memory::zeros;
use crate::runtime::methods::polynomial::{
    Euclid, Reading, Recurrences, Shortest, Tracker, cyclotomic,
};
use crate::runtime::methods::tree::price::Task;
use crate::runtime::store::Store;
use crate::runtime::work::price::Price;
use crate::runtime::{Algorithm, Polynomial, Sequence};
use crate::{Error, Factorization};
use alloc::vec::Vec;

impl Run<'_> {
    /// Returns the linear complexity.
    pub fn complexity(&mut self, input: Input<'_>) -> Result<usize, Error> {
        self.first_answer(input, Question::Recurrence, |run, attempt| {
            run.complexity_by(attempt.algorithm, input)
        })
    }

    /// Returns the linear complexity, by an algorithm that was chosen for it.
    pub(super) fn complexity_by(
        &mut self,
        algorithm: Algorithm,
        input: Input<'_>,
    ) -> Result<usize, Error> {
        Ok(match (algorithm, input) {
            (_, Input::Word(store)) => self.word_recurrence(store, false, None)?.length,
            (Algorithm::Folds, Input::Period(sequence)) => {
                self.factorization(sequence, 0)?.degree()
            }
            (_, Input::Period(sequence)) => {
                self.period_recurrence(algorithm, &sequence.store, false)?.length
            }
        })
    }

    /// Returns a period's minimal polynomial.
    pub fn minimal_polynomial(&mut self, sequence: &Sequence) -> Result<Polynomial, Error> {
        self.first_answer(Input::Period(sequence), Question::Recurrence, |run, attempt| {
            if attempt.algorithm != Algorithm::Folds {
                let shortest = run.period_recurrence(attempt.algorithm, &sequence.store, true)?;
                return Ok(Polynomial { coefficients: shortest.polynomial, factorization: None });
            }
            let product =
                run.factorization(sequence, Factorization::price(sequence.period()).work)?;
            run.priced(Factorization::price(product.degree()), |_, _| {
                let mut coefficients: Vec<u32> = zeros(product.degree() as u64 + 1)?;
                product.coefficients(&mut coefficients)?;
                Ok(Polynomial { coefficients, factorization: Some(product) })
            })
        })
    }

    /// Returns a word's shortest recurrence, and writes its profile to `rises` if that is given.
    pub fn shortest_recurrence(
        &mut self,
        store: &Store,
        mut rises: Option<&mut Vec<[u32; 2]>>,
    ) -> Result<Shortest, Error> {
        self.first_answer(Input::Word(store), Question::Recurrence, |run, _| {
            run.word_recurrence(store, rises.is_none(), rises.take())
        })
    }

    /// Folds a period into its minimal polynomial's factors. The caller will take `later_steps` more.
    fn factorization(
        &mut self,
        sequence: &Sequence,
        later_steps: u64,
    ) -> Result<Factorization, Error> {
        let field = sequence.store.field;
        if let Some(method) = sequence.method().filter(|_| field.is_wide()) {
            return self.priced(cyclotomic::price(sequence.period()), |_, _| {
                cyclotomic::minimal_polynomial(field, sequence.iter(), method.p())
            });
        }
        let output = Price { memory: 0, work: later_steps };
        let job = TreeJob { output, ..TreeJob::new(Task::Exact) };
        self.folds(sequence, job, WorkBudget::Full, |tree, of, _| Ok(tree.minimal_polynomial(of)))
    }

    /// Runs Euclid's or else Berlekamp and Massey's algorithm on a period.
    fn period_recurrence(
        &mut self,
        algorithm: Algorithm,
        store: &Store,
        with_polynomial: bool,
    ) -> Result<Shortest, Error> {
        let (cpu, field, scan) = (self.planner.settings.backend.0, store.field, store.price().work);
        // Without the pass that looks for a shorter period, the whole one is priced.
        let period = if scan <= self.limits().work() { store.least_period() } else { store.len };
        let terms: u64 = if with_polynomial { period as u64 + 1 } else { 0 };
        let output = Price { memory: 4 * terms, work: scan };
        if algorithm != Algorithm::Euclid {
            let engine = Recurrences { cpu, field, reading: Reading::Period };
            return self.priced(engine.price(period) + output, |watch, _| {
                engine.run(store.first(period), Tracker::default(), with_polynomial, watch)
            });
        }
        self.priced(Euclid::price(field.order(), period) + output, |mut watch, _| {
            let (mut euclid, mut polynomial) =
                (Euclid::new(cpu, field.order(), period)?, zeros(terms)?);
            let length: usize = euclid.run(store.first(period), &mut polynomial, &mut watch)?;
            polynomial.truncate(length + 1);
            Ok(Shortest { length, polynomial })
        })
    }

    /// Runs Berlekamp and Massey's algorithm on a word.
    fn word_recurrence(
        &mut self,
        store: &Store,
        with_polynomial: bool,
        mut rises: Option<&mut Vec<[u32; 2]>>,
    ) -> Result<Shortest, Error> {
        let cpu = self.planner.settings.backend.0;
        let engine = Recurrences { cpu, field: store.field, reading: Reading::Word };
        // The length rises at no two neighbouring symbols.
        let most_rises: usize = if rises.is_some() { store.len.div_ceil(2) } else { 0 };
        let output: u64 =
            if with_polynomial { 4 * (store.len as u64 + 1) } else { 8 * most_rises as u64 };
        self.priced(engine.price(store.len) + Price::of_memory(output), |watch, _| {
            if let Some(rises) = &mut rises {
                rises
                    .try_reserve_exact(most_rises)
                    .map_err(|_| Error::OutOfMemory { needed: output })?;
            }
            engine.run(
                store.iter(),
                Tracker { rises, ..Tracker::default() },
                with_polynomial,
                watch,
            )
        })
    }
}
