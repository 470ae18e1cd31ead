//! The planner's choice for a question without errors, where no tree of folds answers it.

use super::gate::Clock;
use super::planner::Planner;
use super::store::Store;
use super::{Algorithm, Sequence};
use crate::memory::zeros;
use crate::polynomial::{Euclid, Reading, Recurrences, Register, Shortest, cyclotomic};
use crate::price::Price;
use crate::{Error, Factorization};
use alloc::vec::Vec;

impl Planner {
    /// Whether a question without errors goes to a method of linear time, which is the cheapest
    /// wherever there is one.
    #[inline]
    pub fn is_linear(&self, sequence: &Sequence) -> bool {
        match self.wanted {
            Some(Algorithm::Folds) => true,
            Some(Algorithm::Euclid | Algorithm::BerlekampMassey) => false,
            _ => sequence.method.is_ok(),
        }
    }

    /// The tree of folds for no errors, over a wide field.
    pub fn cyclotomic(&mut self, sequence: &Sequence, p: usize) -> Result<Factorization, Error> {
        self.used = Some(Algorithm::Folds);
        self.priced(cyclotomic::price(sequence.period()), &mut Clock::default(), |_, _| {
            cyclotomic::minimal_polynomial(sequence.store.field, sequence.iter(), p)
        })
    }

    /// A period's shortest recurrence, with its polynomial if `wanted`.
    pub fn of_period(
        &mut self,
        store: &Store,
        wanted: bool,
        clock: &mut Clock,
    ) -> Result<Shortest, Error> {
        let (cpu, field, scan) = (self.backend.0, store.field, store.price().work);
        let engine = Recurrences { cpu, field, reading: Reading::Period };
        // Without the pass that looks for a shorter period, the whole one is priced.
        let period = if scan <= self.gate.limits.work() { store.least_period() } else { store.len };
        let output = Price { memory: if wanted { 4 * (period as u64 + 1) } else { 0 }, work: scan };
        let (fast, plain) =
            (engine.price(period) + output, Euclid::price(field.order(), period) + output);
        let takes_euclid = match self.wanted {
            Some(Algorithm::BerlekampMassey) => false,
            Some(Algorithm::Euclid) => true,
            // Over GF(2), a CPU with a carry-less product makes the engine the cheaper at any length.
            _ => plain.work < fast.work || fast.memory > self.gate.limits.memory(),
        };
        if !takes_euclid || field.is_wide() || !field.is_prime() {
            self.used = Some(Algorithm::BerlekampMassey);
            return self.priced(fast, clock, |watch, _| {
                engine.run(store.first(period), Register::default(), wanted, watch)
            });
        }
        self.used = Some(Algorithm::Euclid);
        self.priced(plain, clock, |mut watch, _| {
            let mut polynomial: Vec<u32> = zeros(output.memory / 4)?;
            let length = Euclid::new(cpu, field.order(), period)?.run(
                store.first(period),
                &mut polynomial,
                &mut watch,
            )?;
            polynomial.truncate(length + 1);
            Ok(Shortest { length, polynomial })
        })
    }

    /// A word's, and its profile if `rises` is given.
    pub fn of_word(
        &mut self,
        store: &Store,
        wanted: bool,
        rises: Option<&mut Vec<[u32; 2]>>,
        clock: &mut Clock,
    ) -> Result<Shortest, Error> {
        let (engine, len) = (
            Recurrences { cpu: self.backend.0, field: store.field, reading: Reading::Word },
            store.len,
        );
        // The length rises at no two neighbouring symbols.
        let most_rises = if rises.is_some() { len.div_ceil(2) } else { 0 };
        let output =
            Price::of_memory(if wanted { 4 * (len as u64 + 1) } else { 8 * most_rises as u64 });
        self.used = Some(Algorithm::BerlekampMassey);
        self.priced(engine.price(len) + output, clock, |watch, _| {
            let mut register = Register { rises, ..Register::default() };
            if let Some(rises) = &mut register.rises {
                rises
                    .try_reserve_exact(most_rises)
                    .map_err(|_| Error::OutOfMemory { needed: output.memory })?;
            }
            engine.run(store.iter(), register, wanted, watch)
        })
    }
}
