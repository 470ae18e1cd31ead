//! One question for many sequences.

use super::arena::Parts;
use super::gate::{Clock, Leave};
use super::planner::Planner;
use super::{Algorithm, Analyzer, Sequence, tree};
use crate::Error;
use crate::answer::price::Task;
use crate::field::Given;
use crate::search::batch::{FEWEST, LANES, Row};
use crate::symbols::expect_length;

impl Analyzer {
    /// Writes each sequence's [`k_error_complexity`](Self::k_error_complexity). Any may differ in
    /// field and period. Runs of short ones that do not are answered as a
    /// [`BatchWorkspace`](crate::BatchWorkspace) does, which is many times faster than one by one.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Sequence};
    ///
    /// let sequences = [Sequence::new(5, &[1, 1, 1, 0, 0, 0])?, Sequence::new(2, &[1, 1, 1, 0])?];
    /// let mut complexities = [0; 2];
    /// Analyzer::new().k_error_complexities(&sequences, 1, &mut complexities)?;
    /// assert_eq!(complexities, [3, 1]);
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Length`] unless the slices are equally long. Else the error of the first sequence
    /// that has one, and all before it are answered. The limits hold for each sequence.
    pub fn k_error_complexities(
        &mut self,
        sequences: &[Sequence],
        k: usize,
        complexities: &mut [usize],
    ) -> Result<(), Error> {
        expect_length(sequences.len(), complexities.len())?;
        let runs = sequences.chunk_by(|a, b| (a.field(), a.period()) == (b.field(), b.period()));
        let mut out = complexities.iter_mut();
        for batch in runs.flat_map(|run| run.chunks(LANES)) {
            let found: Option<Row> = self.planner.in_lanes(batch, k)?;
            for ((lane, sequence), out) in batch.iter().enumerate().zip(&mut out) {
                *out = match &found {
                    Some(found) => found[lane].into(),
                    None => self.k_error_complexity(sequence, k)?,
                };
            }
        }
        Ok(())
    }
}

impl Planner {
    /// Answers sequences of one kind at once, if that is the cheapest way and within the limits.
    fn in_lanes(&mut self, batch: &[Sequence], k: usize) -> Result<Option<Row>, Error> {
        let (first, limits) = (&batch[0], self.gate.limits);
        let wanted = batch.len() >= FEWEST && matches!(self.wanted, None | Some(Algorithm::Folds));
        let Some(method) = first.tree().ok().filter(|_| wanted) else { return Ok(None) };
        tree::with(Given::of(first.store.field), method, |tree| {
            let columns = first.period() / tree.layout().planes;
            let work = || tree.steps(Task::Search { walks: 1, back: false }, columns, columns);
            if !tree.takes_batches(columns, k)
                || limits.admit(Parts::BATCH.bytes(), work()).is_err()
            {
                return Ok(None);
            }
            self.used = Some(Algorithm::Folds);
            self.arena.fit(Parts::BATCH, limits.memory())?;
            let ([_, room, _], cpu) = (self.arena.split(Parts::BATCH), self.backend.0);
            let symbols =
                core::array::from_fn(|lane| &batch[lane.min(batch.len() - 1)].store.bytes[..]);
            self.gate.run(Leave::ToTheEnd, &mut Clock::default(), |_| {
                tree.run_batch(cpu, &symbols, columns, k.min(first.period()) as u8, room)
            })
        })
    }
}
