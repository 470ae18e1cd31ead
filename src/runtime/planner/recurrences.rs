//! Running the algorithms for a question without errors.

use super::Planner;
use super::arena::Demand;
use super::choose::{Question, Way};
use super::folds::TreeJob;
use super::outcome::Ending;
use super::run::Run;
use super::schedule::Turn;
use super::subject::Subject;
use crate::common::field::Arithmetic;
use crate::common::memory::zeros;
use crate::runtime::methods::polynomial::{
    Reading, Recurrences, Shortest, Tracker, cyclotomic, euclid, joint,
};
use crate::runtime::methods::tree::price::Task;
use crate::runtime::store::Store;
use crate::runtime::work::{Price, Stop};
use crate::runtime::{Polynomial, Recurrence, Sequence, Word};
use crate::{Error, Factorization};
use alloc::vec::Vec;

impl Planner {
    /// Returns the polynomial of a shortest recurrence.
    pub fn minimal_polynomial(&mut self, subject: Subject<'_>) -> Result<Polynomial, Error> {
        self.ask(subject, Question::Recurrence, |run, turn| {
            if let (Way::Folds, Subject::Periods(all)) = (turn.way, subject) {
                return run.expanded(turn, all);
            }
            Ok(Polynomial {
                coefficients: run.shortest(turn, subject, true)?.polynomial,
                factorization: None,
            })
        })
    }

    /// Returns a shortest recurrence that some words share.
    pub fn recurrence(&mut self, words: &[Word]) -> Result<Recurrence, Error> {
        let subject = Subject::Words(words);
        let found: Shortest =
            self.ask(subject, Question::Recurrence, |run, turn| run.shortest(turn, subject, true))?;
        Ok(Recurrence { coefficients: found.polynomial, unique: found.is_unique })
    }

    /// Returns each prefix length at which a word's complexity rises, with what it rises to.
    pub fn profile(&mut self, word: &Word) -> Result<Vec<[u32; 2]>, Error> {
        self.ask(Subject::Words(core::slice::from_ref(word)), Question::Recurrence, |run, _| {
            let mut rises: Vec<[u32; 2]> = Vec::new();
            run.word_recurrence(&word.store, false, Some(&mut rises)).map(|_| rises)
        })
    }
}

impl Run<'_> {
    /// Returns the linear complexity, by a way that has a price.
    pub fn complexity_by(&mut self, turn: Turn, subject: Subject<'_>) -> Result<usize, Ending> {
        Ok(match (turn.way, subject) {
            (Way::Folds, Subject::Periods(all)) => self.factorization(turn, all, 0)?.degree(),
            _ => self.shortest(turn, subject, false)?.length,
        })
    }

    /// Takes a turn of any way but a tree.
    fn shortest(
        &mut self,
        turn: Turn,
        subject: Subject<'_>,
        with_polynomial: bool,
    ) -> Result<Shortest, Ending> {
        let settings = self.planner.settings;
        let field = subject.field();
        let all = subject.stores().map(Store::iter);
        match subject {
            Subject::Periods([one]) => self.period_recurrence(turn, &one.store, with_polynomial),
            Subject::Words([one]) => self.word_recurrence(&one.store, with_polynomial, None),
            Subject::Periods(_) => self.metered(turn, Arithmetic::price(field), |meter, _| {
                joint::of_periods(&settings.arithmetic(field), all, meter)
            }),
            Subject::Words(_) => self.metered(turn, Arithmetic::price(field), |meter, _| {
                joint::of_words(&settings.arithmetic(field), all, meter)
            }),
        }
    }

    /// Folds periods into their minimal polynomial's factors, and multiplies them out.
    fn expanded(&mut self, turn: Turn, all: &[Sequence]) -> Result<Polynomial, Ending> {
        let product = self.factorization(turn, all, Factorization::price(all[0].period()).work)?;
        self.priced(Factorization::price(product.degree()), |_, _| -> Result<_, Error> {
            let mut coefficients: Vec<u32> = zeros(product.degree() as u64 + 1)?;
            product.coefficients(&mut coefficients)?;
            Ok(Polynomial { coefficients, factorization: Some(product.into()) })
        })
    }

    /// Folds periods into their minimal polynomial's factors. The caller will take `later_steps` more.
    fn factorization(
        &mut self,
        turn: Turn,
        all: &[Sequence],
        later_steps: u64,
    ) -> Result<Factorization, Ending> {
        let field = all[0].store.field;
        if let Some(method) = all[0].method().filter(|_| field.is_wide()) {
            let each: Price = cyclotomic::price(method.period());
            let price = Price { work: each.work * all.len() as u64, ..each };
            let gf = &self.planner.settings.arithmetic(field);
            let include = |common: Factorization, sequence: &Sequence| -> Result<_, Stop> {
                let own = cyclotomic::minimal_polynomial(gf, sequence.iter(), method.p())?;
                Ok(common.common_multiple(own))
            };
            let one = Factorization::one(field.order() as usize);
            return self.priced(price, |_, _| all.iter().try_fold(one, include));
        }
        let output = Price { memory: 0, work: later_steps };
        let job = TreeJob { output, ..TreeJob::new(Task::Exact) };
        self.folds(turn, all, job, &mut Demand::default(), |tree, of, _| {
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
        let cpu = self.planner.settings.backend.0;
        let field = store.field;
        let scan: u64 = store.price().work;
        // Without the pass that looks for a shorter period, the whole one is priced.
        let period = if scan <= self.limits().work() { store.least_period() } else { store.len };
        let terms: u64 = if with_polynomial { period as u64 + 1 } else { 0 };
        let output = Price { memory: 4 * terms, work: scan };
        if turn.way != Way::Euclid {
            let engine = Recurrences { cpu, field, reading: Reading::Period };
            return self.priced(engine.price(period) + output, |watch, _| {
                engine.run(store.first(period), Tracker::default(), with_polynomial, watch)
            });
        }
        self.priced(euclid::price(field.order(), period) + output, |mut watch, _| {
            euclid::run(cpu, field.order(), store.first(period), with_polynomial, &mut watch)
        })
    }

    /// Runs Berlekamp and Massey's algorithm on a word.
    fn word_recurrence(
        &mut self,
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
        self.priced(engine.price(store.len) + Price::of_memory(output), |watch, _| {
            if let Some(rises) = &mut rises {
                rises
                    .try_reserve_exact(most_rises)
                    .map_err(|_| Stop::OutOfMemory { needed: output })?;
            }
            let tracker = Tracker { rises, ..Tracker::default() };
            engine.run(store.iter(), tracker, with_polynomial, watch)
        })
    }
}
