//! The plain algorithms of `reference`, under an analyzer's limits.

use super::gate::Clock;
use super::store::Store;
use super::{Algorithm, Analyzer, Method, Sequence};
use crate::answer::Found;
use crate::reference::{self, Level, Plain, ZhouXu};
use crate::{CriticalPoint, Error};
use alloc::vec::Vec;

impl Analyzer {
    /// [`ZhouXu::run`] within the limits: the algorithm as printed, whose result is **only an upper
    /// bound**.
    ///
    /// # Errors
    ///
    /// [`Error::NotTwicePrimePower`], and those of any question.
    pub fn printed_bound(&mut self, sequence: &Sequence, k: usize) -> Result<usize, Error> {
        self.printed(sequence, k, None)
    }

    /// [`ZhouXu::trace`] within the limits.
    ///
    /// # Errors
    ///
    /// As for [`printed_bound`](Self::printed_bound).
    pub fn printed_trace(&mut self, sequence: &Sequence, k: usize) -> Result<Vec<Level>, Error> {
        let mut levels = Vec::new();
        self.printed(sequence, k, Some(&mut levels)).map(|_| levels)
    }

    fn printed(
        &mut self,
        sequence: &Sequence,
        k: usize,
        trace: Option<&mut Vec<Level>>,
    ) -> Result<usize, Error> {
        let (field, period) = (sequence.field(), sequence.period());
        Method::of(field, period)?;
        let price = ZhouXu::price(field, period, trace.is_some())?;
        self.planner.used = None;
        self.planner.priced(price, &mut Clock::default(), |watch, _| {
            ZhouXu::new().run_watched(field, &sequence.store.to_numbers()?, k, trace, watch)
        })
    }

    /// For a period or, if `finite`, a word.
    pub(super) fn exhaustive(
        &mut self,
        store: &Store,
        finite: bool,
        k: usize,
    ) -> Result<Found, Error> {
        let (candidates, price) = reference::exhaustive_price(store.field.order(), store.len, k);
        self.planner.used = Some(Algorithm::Exhaustive);
        self.planner.priced(price + store.price(), &mut Clock::default(), |watch, progress| {
            let (gf, mut done) = (Plain::new(store.field.order(), store.field.modulus())?, 0);
            let tick = || {
                done += 1;
                progress(done, candidates);
            };
            let (complexity, errors) = gf.search(finite, &store.to_numbers()?, k, tick, watch)?;
            let changes: Vec<(usize, u32)> =
                errors.into_iter().enumerate().filter(|change| change.1 != 0).collect();
            Ok(Found { points: [CriticalPoint::new(changes.len(), complexity)].into(), changes })
        })
    }
}
