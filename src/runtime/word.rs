//! A finite word, and the questions about it.

use super::gate::{Clock, TRIAL};
use super::store::{Store, stored};
use super::{Algorithm, Analyzer, PartialSpectrum, Profile, Recurrence};
use crate::answer::{Found, Until};
use crate::field::number::MAX_PERIOD;
use crate::field::{Arithmetic, Field};
use crate::price::Price;
use crate::{CriticalPoint, Error, Spectrum, word};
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
    store: Store,
}

fn check_length(length: usize) -> Result<(), Error> {
    if (1..=MAX_PERIOD).contains(&(length as u64)) {
        Ok(())
    } else {
        Err(Error::WordLength { length })
    }
}

#[allow(clippy::missing_errors_doc, reason = "`new` and the analyzer list them")]
impl Word {
    /// The word of these symbols, which may be integers of any type. GF(p^m) gets the modulus of
    /// [`Field::new`].
    ///
    /// # Errors
    ///
    /// [`Error::Field`], [`Error::WordLength`], [`Error::Symbol`] or [`Error::OutOfMemory`].
    pub fn new<T: Copy + TryInto<u32>>(field: u32, symbols: &[T]) -> Result<Self, Error> {
        Self::over(Field::new(field)?, symbols)
    }

    /// Like [`new`](Self::new), with any modulus.
    pub fn over<T: Copy + TryInto<u32>>(field: Field, symbols: &[T]) -> Result<Self, Error> {
        check_length(symbols.len())?;
        Ok(Self { store: Store::new(field, symbols)? })
    }

    /// Like [`over`](Self::over), and takes over a vector with a symbol a byte instead of copying.
    pub fn from_bytes_over(field: Field, bytes: Vec<u8>) -> Result<Self, Error> {
        check_length(bytes.len())?;
        Ok(Self { store: Store::from_bytes(field, bytes)? })
    }

    /// The number of symbols, which is at least 1.
    pub fn length(&self) -> usize {
        self.store.len
    }

    /// The length of the shortest register that produces the word. It can exceed half the word's.
    pub fn linear_complexity(&self, analyzer: &mut Analyzer) -> Result<usize, Error> {
        Ok(analyzer.planner.of_word(&self.store, false, None, &mut Clock::default())?.length)
    }

    /// A shortest recurrence.
    pub fn recurrence(&self, analyzer: &mut Analyzer) -> Result<Recurrence, Error> {
        let shortest = analyzer.planner.of_word(&self.store, true, None, &mut Clock::default())?;
        Ok(Recurrence {
            unique: 2 * shortest.length <= self.length(),
            coefficients: shortest.polynomial,
        })
    }

    /// The linear complexity of every prefix.
    pub fn profile(&self, analyzer: &mut Analyzer) -> Result<Profile, Error> {
        let mut rises = Vec::new();
        analyzer.planner.of_word(&self.store, false, Some(&mut rises), &mut Clock::default())?;
        Ok(Profile { length: self.length(), rises })
    }

    /// The least linear complexity that changing at most `k` symbols can give. The time grows like
    /// the number of such changes, and a refusal names the greatest k [within reach](crate::Known::reach).
    pub fn k_error_complexity(&self, k: usize, analyzer: &mut Analyzer) -> Result<usize, Error> {
        Ok(self.search(Until::Changes(k), analyzer)?.last().complexity())
    }

    /// The fewest changes that reach the k-error complexity: their number with that complexity, and
    /// the word to add.
    pub fn error_sequence(
        &self,
        k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Self), Error> {
        self.with_errors(Until::Changes(k), analyzer)
    }

    /// The least k that brings the complexity to `target` or below, and the k-error complexity.
    pub fn min_errors(
        &self,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<CriticalPoint, Error> {
        Ok(self.search(Until::Complexity(target), analyzer)?.last())
    }

    /// Like [`min_errors`](Self::min_errors), with the word to add.
    pub fn min_error_sequence(
        &self,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Self), Error> {
        self.with_errors(Until::Complexity(target), analyzer)
    }

    /// The k-error complexity for every k.
    pub fn spectrum(&self, analyzer: &mut Analyzer) -> Result<Spectrum<Vec<CriticalPoint>>, Error> {
        Ok(Spectrum(self.search(Until::Spectrum(usize::MAX), analyzer)?.points))
    }

    /// The k-error complexity for every k up to `max_k`.
    pub fn spectrum_up_to(
        &self,
        max_k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<PartialSpectrum, Error> {
        Ok(PartialSpectrum { max_k, points: self.search(Until::Spectrum(max_k), analyzer)?.points })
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
        if let (Until::Changes(k), Some(Algorithm::Exhaustive)) = (until, analyzer.planner.wanted) {
            return analyzer.exhaustive(&self.store, true, k);
        }
        let (planner, clock) = (&mut analyzer.planner, &mut Clock::default());
        let complexity = planner.of_word(&self.store, false, None, clock)?.length;
        if until == Until::Changes(0) {
            return Ok(Found::unchanged(complexity));
        }
        planner.used = Some(Algorithm::RegisterSearch);
        // The symbols as numbers, whose room the errors take afterwards, and a point for each length.
        let memory = 4 * self.length() as u64 + 24 * (complexity as u64 + 4);
        let held = Price { memory, work: word::SETUP_STEPS } + Arithmetic::price(self.store.field);
        planner.metered(held, None, TRIAL, clock, |meter| {
            let (gf, symbols) = (&Arithmetic::new(self.store.field), &self.store.to_numbers()?);
            word::Word { gf, symbols, complexity }.run(until, meter)
        })
    }
}

stored!(Word);
