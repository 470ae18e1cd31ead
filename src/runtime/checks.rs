//! The plain algorithms of `reference`, under an analyzer's limits.

use super::gate::Clock;
use super::{Algorithm, Analyzer, Method, Sequence};
use crate::memory::zeros;
use crate::reference::{self, Level, ZhouXu};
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
            ZhouXu::new().run_watched(field, &wide(sequence)?, k, trace, watch)
        })
    }

    pub(super) fn exhaustive(
        &mut self,
        sequence: &Sequence,
        k: usize,
    ) -> Result<(CriticalPoint, Sequence), Error> {
        let (field, period) = (sequence.field(), sequence.period());
        if sequence.method.is_err() {
            sequence.need_prime_field()?;
        }
        let (candidates, price) = reference::exhaustive_price(field, period, k);
        self.planner.used = Some(Algorithm::Exhaustive);
        self.planner.priced(price + sequence.price(), &mut Clock::default(), |watch, progress| {
            let mut done = 0;
            let tick = || {
                done += 1;
                progress(done, candidates);
            };
            let (complexity, errors) =
                reference::exhaustive_watched(field, &wide(sequence)?, k, tick, watch)?;
            let errors = Sequence::new(field, &errors)?;
            Ok((CriticalPoint::new(errors.nonzero().count(), complexity), errors))
        })
    }
}

fn wide(sequence: &Sequence) -> Result<Vec<u32>, Error> {
    let mut symbols: Vec<u32> = zeros(sequence.period() as u64)?;
    symbols.iter_mut().zip(sequence).for_each(|(slot, symbol)| *slot = symbol);
    Ok(symbols)
}
