//! One question for many sequences.

use super::{Analyzer, Sequence};
use crate::Error;
use crate::common::symbols::expect_length;
use crate::typed::search::batch::{LANES, Row};

impl Analyzer {
    /// Writes each sequence's [`k_error_complexity`](Sequence::k_error_complexity). Any may differ in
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
        expect_length(sequences.len(), complexities.len(), "answers")?;
        let runs = sequences.chunk_by(|a, b| (a.field(), a.period()) == (b.field(), b.period()));
        let mut out = complexities.iter_mut();
        for batch in runs.flat_map(|run| run.chunks(LANES)) {
            let found: Option<Row> = self.planner.batch(batch, k)?;
            for ((lane, sequence), out) in batch.iter().enumerate().zip(&mut out) {
                *out = match &found {
                    Some(found) => found[lane].into(),
                    None => sequence.k_error_complexity(k, self)?,
                };
            }
        }
        Ok(())
    }
}
