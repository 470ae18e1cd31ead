//! A finite word, and the questions about it.

use super::planner::{Input, Question};
use super::store::Store;
use super::stored::stored;
use super::{Analyzer, PartialSpectrum, Profile, Recurrence, SpectrumBounds};
use crate::common::field::Field;
use crate::common::field::number::MAX_PERIOD;
use crate::runtime::work::{Found, Until};
use crate::{CriticalPoint, Error, Spectrum};
use alloc::vec::Vec;

/// A finite word over any [`Field`], such as a captured keystream or a generator's output.
///
/// Its linear complexity is the length of the shortest register that produces it. Nothing is asked
/// of what follows, whereas the recurrence of a [`Sequence`](super::Sequence) must also hold across
/// the end of its period. The questions take an [`Analyzer`] for its limits and settings, and fail
/// as its own do.
///
/// ```
/// use lincomplex::runtime::{Analyzer, Word};
///
/// let (word, analyzer) = (Word::new(2, &[1, 1, 0, 1, 0, 1, 1, 1, 1, 0, 0, 0, 1])?, &mut Analyzer::new());
/// assert_eq!(word.linear_complexity(analyzer)?, 4);
/// let recurrence = word.recurrence(analyzer)?;
/// assert_eq!((recurrence.coefficients(), recurrence.is_unique()), (&[1, 1, 0, 0, 1][..], true));
/// assert_eq!(word.profile(analyzer)?.at(6), 3);
/// assert_eq!(word.spectrum(analyzer)?.at(8), 0);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Word {
    pub(super) store: Store,
}

#[allow(clippy::missing_errors_doc, reason = "the analyzer lists them")]
impl Word {
    /// Every method for words takes packed bits.
    fn may_pack(length: usize) -> Result<bool, Error> {
        if (1..=MAX_PERIOD).contains(&(length as u64)) {
            Ok(true)
        } else {
            Err(Error::WordLength { length })
        }
    }

    fn wrap(store: Store) -> Self {
        Self { store }
    }

    /// Returns the number of symbols, which is at least 1.
    pub fn length(&self) -> usize {
        self.store.len
    }

    /// Returns the length of the shortest register that produces the word. It can exceed half the
    /// word's.
    pub fn linear_complexity(&self, analyzer: &mut Analyzer) -> Result<usize, Error> {
        analyzer.planner.start().complexity(Input::Word(&self.store))
    }

    /// Returns a shortest recurrence.
    pub fn recurrence(&self, analyzer: &mut Analyzer) -> Result<Recurrence, Error> {
        let shortest = analyzer.planner.start().shortest_recurrence(&self.store, None)?;
        Ok(Recurrence {
            unique: 2 * shortest.length <= self.length(),
            coefficients: shortest.polynomial,
        })
    }

    /// Returns the linear complexity of every prefix.
    pub fn profile(&self, analyzer: &mut Analyzer) -> Result<Profile, Error> {
        let mut rises = Vec::new();
        analyzer.planner.start().shortest_recurrence(&self.store, Some(&mut rises))?;
        Ok(Profile { length: self.length(), rises })
    }

    /// Returns the least linear complexity that changing at most `k` symbols can give. The time
    /// depends on the answer L, and grows exponentially with the changes in 2L symbols, which are
    /// about `2Lk / n`. So a short register is found among thousands of errors, where a random word
    /// allows only a few. A refusal names the greatest k [within reach](crate::Known::reach).
    pub fn k_error_complexity(&self, k: usize, analyzer: &mut Analyzer) -> Result<usize, Error> {
        Ok(self.search(Until::Changes(k), analyzer)?.last().complexity())
    }

    /// Returns the fewest changes that reach the k-error complexity: their number with that
    /// complexity, and the word to add.
    pub fn error_sequence(
        &self,
        k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Self), Error> {
        self.with_errors(Until::Changes(k), analyzer)
    }

    /// Returns the least k that brings the complexity to `target` or below, and the k-error
    /// complexity.
    pub fn min_errors(
        &self,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<CriticalPoint, Error> {
        Ok(self.search(Until::Complexity(target), analyzer)?.last())
    }

    /// Works like [`min_errors`](Self::min_errors), with the word to add.
    pub fn min_error_sequence(
        &self,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Self), Error> {
        self.with_errors(Until::Complexity(target), analyzer)
    }

    /// Returns the k-error complexity for every k.
    pub fn spectrum(&self, analyzer: &mut Analyzer) -> Result<Spectrum<Vec<CriticalPoint>>, Error> {
        Ok(Spectrum(self.search(Until::Spectrum(usize::MAX), analyzer)?.points))
    }

    /// Returns the k-error complexity for every k up to `max_k`.
    pub fn spectrum_up_to(
        &self,
        max_k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<PartialSpectrum, Error> {
        Ok(PartialSpectrum { max_k, points: self.search(Until::Spectrum(max_k), analyzer)?.points })
    }

    /// Returns a proved lower and upper bound on the k-error complexity for every k, as
    /// [`Analyzer::spectrum_bounds`] does for a period. A limit or a cancellation is no error.
    pub fn spectrum_bounds(&self, analyzer: &mut Analyzer) -> Result<SpectrumBounds, Error> {
        self.spectrum_bounds_up_to(usize::MAX, analyzer)
    }

    /// Works like [`spectrum_bounds`](Self::spectrum_bounds), and spends nothing on a k past `max_k`.
    pub fn spectrum_bounds_up_to(
        &self,
        max_k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<SpectrumBounds, Error> {
        let found = analyzer.planner.start().word_errors(&self.store, Question::Bounds(max_k));
        SpectrumBounds::of_outcome(
            found.map(|found| found.points),
            analyzer.planner.proved.take(),
            max_k,
        )
    }

    fn with_errors(
        &self,
        until: Until,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Self), Error> {
        let found = self.search(until, analyzer)?;
        Ok((found.last(), Self { store: self.store.sparse(&found.changes)? }))
    }

    fn search(&self, until: Until, analyzer: &mut Analyzer) -> Result<Found, Error> {
        analyzer.planner.start().word_errors(&self.store, Question::Errors(until))
    }
}

stored!(Word);
