//! Running the algorithms for a question without errors.

use super::Planner;
use super::arena::Demand;
use super::choose::{Question, Subject, Way};
use super::folds::TreeJob;
use super::outcome::Ending;
use super::run::Run;
use super::schedule::Turn;
use crate::common::memory::zeros;
use crate::common::stop::Stop;
use crate::runtime::methods::polynomial::{
    Euclid, Reading, Recurrences, Shortest, Tracker, cyclotomic,
};
use crate::runtime::methods::tree::price::Task;
use crate::runtime::store::Store;
use crate::runtime::work::price::Price;
use crate::runtime::{Polynomial, Sequence, Word};
use crate::{Error, Factorization};
use alloc::vec::Vec;

impl Planner {
    /// Returns the polynomial of a shortest recurrence.
    pub fn minimal_polynomial(&mut self, subject: Subject<'_>) -> Result<Polynomial, Error> {
        self.ask(subject, Question::Recurrence, |run, turn| {
            let shortest: Shortest = match subject {
                Subject::Period(sequence) if turn.way == Way::Folds => {
                    return run.expanded(turn, sequence);
                }
                Subject::Period(sequence) => run.period_recurrence(turn, &sequence.store, true)?,
                Subject::Word(word) => run.word_recurrence(turn, &word.store, true, None)?,
            };
            Ok(Polynomial { coefficients: shortest.polynomial, factorization: None })
        })
    }

    /// Returns each prefix length at which a word's complexity rises, with what it rises to.
    pub fn profile(&mut self, word: &Word) -> Result<Vec<[u32; 2]>, Error> {
        self.ask(Subject::Word(word), Question::Recurrence, |run, turn| {
            let mut rises: Vec<[u32; 2]> = Vec::new();
            run.word_recurrence(turn, &word.store, false, Some(&mut rises)).map(|_| rises)
        })
    }
}

impl Run<'_> {
    /// Returns the linear complexity, by a way that has a price.
    pub fn complexity_by(&mut self, turn: Turn, subject: Subject<'_>) -> Result<usize, Ending> {
        Ok(match subject {
            Subject::Period(sequence) if turn.way == Way::Folds => {
                self.factorization(turn, sequence, 0)?.degree()
            }
            Subject::Period(sequence) => {
                self.period_recurrence(turn, &sequence.store, false)?.length
            }
            Subject::Word(word) => self.word_recurrence(turn, &word.store, false, None)?.length,
        })
    }

    /// Folds a period into its minimal polynomial's factors, and multiplies them out.
    fn expanded(&mut self, turn: Turn, sequence: &Sequence) -> Result<Polynomial, Ending> {
        let product =
            self.factorization(turn, sequence, Factorization::price(sequence.period()).work)?;
        self.priced(turn, Factorization::price(product.degree()), |_, _| -> Result<_, Error> {
            let mut coefficients: Vec<u32> = zeros(product.degree() as u64 + 1)?;
            product.coefficients(&mut coefficients)?;
            Ok(Polynomial { coefficients, factorization: Some(product.into()) })
        })
    }

    /// Folds a period into its minimal polynomial's factors. The caller will take `later_steps` more.
    fn factorization(
        &mut self,
        turn: Turn,
        sequence: &Sequence,
        later_steps: u64,
    ) -> Result<Factorization, Ending> {
        let field = sequence.store.field;
        if let Some(method) = sequence.method().filter(|_| field.is_wide()) {
            return self.priced(turn, cyclotomic::price(sequence.period()), |_, _| {
                cyclotomic::minimal_polynomial(field, sequence.iter(), method.p())
            });
        }
        let output = Price { memory: 0, work: later_steps };
        let job = TreeJob { output, ..TreeJob::new(Task::Exact) };
        self.folds(turn, sequence, job, &mut Demand::default(), |tree, of, _| {
            Ok(tree.minimal_polynomial(of))
        })
    }

    /// Runs Euclid's or else Berlekamp and Massey's algorithm on a period.
    fn period_recurrence(
        &mut self,
        turn: Turn,
        store: &Store,
        with_polynomial: bool,
    ) -> Result<Shortest, Ending> {
        let (cpu, field, scan) = (self.planner.settings.backend.0, store.field, store.price().work);
        // Without the pass that looks for a shorter period, the whole one is priced.
        let period = if scan <= self.limits().work() { store.least_period() } else { store.len };
        let terms: u64 = if with_polynomial { period as u64 + 1 } else { 0 };
        let output = Price { memory: 4 * terms, work: scan };
        if turn.way != Way::Euclid {
            let engine = Recurrences { cpu, field, reading: Reading::Period };
            return self.priced(turn, engine.price(period) + output, |watch, _| {
                engine.run(store.first(period), Tracker::default(), with_polynomial, watch)
            });
        }
        self.priced(
            turn,
            Euclid::price(field.order(), period) + output,
            |mut watch, _| -> Result<_, Stop> {
                let (mut euclid, mut polynomial) =
                    (Euclid::new(cpu, field.order(), period)?, zeros(terms)?);
                let length: usize = euclid.run(store.first(period), &mut polynomial, &mut watch)?;
                polynomial.truncate(length + 1);
                Ok(Shortest { length, polynomial })
            },
        )
    }

    /// Runs Berlekamp and Massey's algorithm on a word.
    fn word_recurrence(
        &mut self,
        turn: Turn,
        store: &Store,
        with_polynomial: bool,
        mut rises: Option<&mut Vec<[u32; 2]>>,
    ) -> Result<Shortest, Ending> {
        let cpu = self.planner.settings.backend.0;
        let engine = Recurrences { cpu, field: store.field, reading: Reading::Word };
        // The length rises at no two neighbouring symbols.
        let most_rises: usize = if rises.is_some() { store.len.div_ceil(2) } else { 0 };
        let output: u64 =
            if with_polynomial { 4 * (store.len as u64 + 1) } else { 8 * most_rises as u64 };
        self.priced(turn, engine.price(store.len) + Price::of_memory(output), |watch, _| {
            if let Some(rises) = &mut rises {
                rises
                    .try_reserve_exact(most_rises)
                    .map_err(|_| Stop::OutOfMemory { needed: output })?;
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
