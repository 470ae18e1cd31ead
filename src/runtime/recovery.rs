//! The register behind a word, clean or noisy.

use super::register::monic;
use super::{Analyzer, Register, Word};
use crate::Error;
use crate::common::memory::collect;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::methods::word::{Wanted, bunches};
use alloc::{borrow::Cow, vec::Vec};
use core::ops::RangeInclusive;

/// The steps for which a recovery looks by default.
const USUAL_WORK: u64 = 3_500_000_000;

/// What [`Word::recover_with`] looks for, and for how long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecoverOptions<'a> {
    max_length: usize,
    polynomial: Option<&'a [u32]>,
    unknown: &'a [usize],
    work: u64,
}

impl Default for RecoverOptions<'_> {
    /// Returns the options for any register, and for about five seconds of looking.
    fn default() -> Self {
        Self { max_length: usize::MAX, polynomial: None, unknown: &[], work: USUAL_WORK }
    }
}

impl<'a> RecoverOptions<'a> {
    /// Looks only for registers up to this length, which gives each of those more time.
    #[must_use]
    pub fn with_max_length(self, max_length: usize) -> Self {
        Self { max_length, ..self }
    }

    /// Looks only for the state of this monic polynomial, constant first. That stands far more errors.
    #[must_use]
    pub fn with_polynomial(self, polynomial: &'a [u32]) -> Self {
        Self { polynomial: Some(polynomial), ..self }
    }

    /// Takes the symbols at these positions to be unknown, as where bytes were lost. They may come in any order.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, RecoverOptions, Word};
    ///
    /// // Of 0010111, only every other bit is known.
    /// let options = RecoverOptions::default().with_polynomial(&[1, 1, 0, 1]).with_unknown(&[1, 3, 5]);
    /// let found = Word::parse(2, "0010101")?.recover_with(options, &mut Analyzer::new())?;
    /// assert_eq!((found.register().state(), found.changes()), (&[0, 0, 1][..], 0));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    #[must_use]
    pub fn with_unknown(self, positions: &'a [usize]) -> Self {
        Self { unknown: positions, ..self }
    }

    /// Gives up after about so many [steps](super::Limits::work), or earlier at the analyzer's limit.
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        Self { work, ..self }
    }
}

/// A register that explains a noisy word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recovery {
    pub(crate) register: Register,
    pub(crate) errors: Vec<(usize, u32)>,
    pub(crate) length: usize,
    pub(crate) unknown: usize,
    pub(crate) shortest: bool,
    pub(crate) nearest: bool,
    pub(crate) cut_short: bool,
}

impl Recovery {
    /// Returns the register, with its state at the start of the word. Its polynomial has no factor x
    /// unless it was given so, and so it runs backwards too.
    pub fn register(&self) -> &Register {
        &self.register
    }

    /// Returns the number of known symbols in which the word differs from the register's output.
    pub fn changes(&self) -> usize {
        self.errors.len()
    }

    /// Returns those positions, rising, each with the amount to add to the word there.
    pub fn errors(&self) -> &[(usize, u32)] {
        &self.errors
    }

    /// Tells whether it was proved that no shorter register lies within so many changes.
    pub fn is_shortest(&self) -> bool {
        self.shortest
    }

    /// Tells whether no state of this polynomial needs fewer changes. That is proved, or else a nearer state would
    /// have been missed less than once in 10,000 times.
    pub fn is_nearest(&self) -> bool {
        self.nearest
    }

    /// Tells whether a limit, a cancellation or a small budget ended the search while a better register was still
    /// to be looked for.
    pub fn is_cut_short(&self) -> bool {
        self.cut_short
    }

    /// Returns the number of symbols in the word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Returns how many of them were unknown.
    pub fn unknown(&self) -> usize {
        self.unknown
    }

    /// Returns the stretches in which the errors lie far closer together than independent ones would, as they do
    /// after a lost symbol or outside the signal.
    pub fn bunches(&self) -> Vec<RangeInclusive<usize>> {
        bunches(&self.errors, self.length, self.register.field())
    }
}

impl Word {
    /// Returns a shortest register that produces the word as it is. It is the only one if the word is
    /// at least twice as long.
    ///
    /// # Errors
    ///
    /// Those of any question to an [`Analyzer`].
    pub fn register(&self, analyzer: &mut Analyzer) -> Result<Register, Error> {
        let polynomial = Poly::new(self.recurrence(analyzer)?.coefficients);
        let state: Vec<u32> = collect(self.store.first(polynomial.degree()))?;
        Ok(Register { field: self.store.field, lfsr: Lfsr { polynomial, state } })
    }

    /// Finds the register behind a word that may have errors, however many.
    ///
    /// A register is given only if a random word would come as near to one less than once in 10,000 times, and only
    /// if a bias, frames or padding do not explain the word as well. Of several, it is the one that describes the word
    /// most briefly, so errors that recur at a short fixed distance may be taken for part of a longer register. A
    /// clean word is answered at once. After any other find the search goes on for a fifth of a second, and it gives
    /// up after about five seconds. That no better register exists is very likely, and is not proved.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Register, Word};
    ///
    /// let register = Register::new(2, &[1, 0, 0, 0, 0, 1, 0, 0, 0, 1], &[1; 9])?;
    /// let mut capture: Vec<u32> = register.output()?.take(400).collect();
    /// (0..18).for_each(|i| capture[i * i] ^= 1);
    ///
    /// let recovery = Word::new(2, &capture)?.recover(&mut Analyzer::new())?;
    /// assert_eq!((recovery.register(), recovery.changes(), recovery.is_shortest()), (&register, 18, true));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoRegister`], which tells what was ruled out, and those of any question to an
    /// [`Analyzer`]. A limit or a cancellation that comes after a register was found is no error, and
    /// shows in [`Recovery::is_cut_short`].
    pub fn recover(&self, analyzer: &mut Analyzer) -> Result<Recovery, Error> {
        self.recover_with(RecoverOptions::default(), analyzer)
    }

    /// Works like [`recover`](Self::recover), with a greatest length, known taps, unknown symbols or more time.
    ///
    /// # Errors
    ///
    /// The same, and [`Error::Coefficient`] or [`Error::NotMonic`] for the polynomial,
    /// [`Error::Position`] for an unknown symbol, or [`Error::StateNotFixed`].
    pub fn recover_with(
        &self,
        options: RecoverOptions<'_>,
        analyzer: &mut Analyzer,
    ) -> Result<Recovery, Error> {
        let field = self.store.field;
        let taps: Option<Poly> = options.polynomial.map(|terms| monic(field, terms)).transpose()?;
        let mut unknown: Vec<usize> = collect(options.unknown.iter().copied())?;
        unknown.sort_unstable();
        unknown.dedup();
        let mut word: Cow<'_, Self> = Cow::Borrowed(self);
        for &position in unknown.iter().filter(|&&position| self.get(position) != Some(0)) {
            word.to_mut().set(position, 0)?;
        }

        let wanted = Wanted {
            longest: options.max_length,
            taps: taps.as_ref(),
            steps: options.work,
            usual_steps: USUAL_WORK,
        };
        analyzer.planner.recover(&word, &unknown, wanted)
    }
}
