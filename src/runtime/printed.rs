//! Zhou and Xu's algorithm as printed, under an analyzer's limits.

use super::{Analyzer, Method, Sequence};
use crate::Error;
use crate::reference::{Level, ZhouXu};
use alloc::vec::Vec;

impl Analyzer {
    /// Runs [`ZhouXu::run`] within the limits. That is the algorithm as printed, whose result is
    /// **only an upper bound**.
    ///
    /// # Errors
    ///
    /// [`Error::NotTwicePrimePower`], and those of any question.
    pub fn printed_bound(&mut self, sequence: &Sequence, k: usize) -> Result<usize, Error> {
        self.printed(sequence, k, None)
    }

    /// Runs [`ZhouXu::trace`] within the limits.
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
        self.planner.priced_alone(price, |watch| {
            ZhouXu::new().run_watched(field, &sequence.store.to_numbers()?, k, trace, watch)
        })
    }
}
