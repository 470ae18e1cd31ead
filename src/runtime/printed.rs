//! Zhou and Xu's algorithm as printed, under an analyzer's limits.

use super::{Analyzer, Method, Sequence};
use crate::Error;
use crate::reference::{Level, ZhouXu};
use alloc::vec::Vec;

impl Sequence {
    /// Runs [`ZhouXu::run`] within the limits. That is the algorithm as printed, whose result is
    /// **only an upper bound**.
    ///
    /// # Errors
    ///
    /// [`Error::NotTwicePrimePower`], and those of any question.
    pub fn printed_bound(&self, k: usize, analyzer: &mut Analyzer) -> Result<usize, Error> {
        self.printed(k, None, analyzer)
    }

    /// Runs [`ZhouXu::trace`] within the limits.
    ///
    /// # Errors
    ///
    /// As for [`printed_bound`](Self::printed_bound).
    pub fn printed_trace(&self, k: usize, analyzer: &mut Analyzer) -> Result<Vec<Level>, Error> {
        let mut levels = Vec::new();
        self.printed(k, Some(&mut levels), analyzer).map(|_| levels)
    }

    fn printed(
        &self,
        k: usize,
        trace: Option<&mut Vec<Level>>,
        analyzer: &mut Analyzer,
    ) -> Result<usize, Error> {
        let (field, period) = (self.field(), self.period());
        Method::of(field, period)?;
        let price = ZhouXu::price(field, period, trace.is_some())?;
        analyzer.planner.priced_alone(price, |watch| {
            ZhouXu::new().run_watched(field, &self.store.to_numbers()?, k, trace, watch)
        })
    }
}
