//! The register behind a word, clean or noisy.

use super::register::monic;
use super::{Analyzer, Register, Word};
use crate::Error;
use crate::common::memory::collect;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::methods::word::Recovered;
use alloc::vec::Vec;

/// What [`Word::recover_with`] looks for, and for how long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecoverOptions<'a> {
    max_length: usize,
    polynomial: Option<&'a [u32]>,
    work: u64,
}

impl Default for RecoverOptions<'_> {
    /// Returns the options for any register, and for about five seconds of looking.
    fn default() -> Self {
        Self { max_length: usize::MAX, polynomial: None, work: 3_500_000_000 }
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

    /// Gives up after about so many [steps](super::Limits::work), or earlier at the analyzer's limit.
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        Self { work, ..self }
    }
}

/// A register that explains a noisy word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recovery {
    register: Register,
    errors: Vec<(usize, u32)>,
    shortest: bool,
}

impl Recovery {
    /// Returns the register, with its state at the start of the word. Its polynomial has no factor x
    /// unless it was given so, and so it runs backwards too.
    pub fn register(&self) -> &Register {
        &self.register
    }

    /// Returns the number of symbols in which the word differs from the register's output.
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
    /// A register is given only if a random word would come as near to one less than once in 10,000
    /// times. Of several, it is the one that explains most, so errors that recur at a short fixed
    /// distance may be taken for part of a longer register. If there is none, the search gives up
    /// after about five seconds.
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
    /// [`Analyzer`]. A limit or a cancellation that comes after a register was found is no error.
    pub fn recover(&self, analyzer: &mut Analyzer) -> Result<Recovery, Error> {
        self.recover_with(RecoverOptions::default(), analyzer)
    }

    /// Works like [`recover`](Self::recover), with a greatest length, known taps or more time.
    ///
    /// # Errors
    ///
    /// The same, and [`Error::Coefficient`] or [`Error::NotMonic`] for the polynomial.
    pub fn recover_with(
        &self,
        options: RecoverOptions<'_>,
        analyzer: &mut Analyzer,
    ) -> Result<Recovery, Error> {
        let (field, RecoverOptions { max_length, polynomial, work }) = (self.store.field, options);
        let taps: Option<Poly> = polynomial.map(|terms| monic(field, terms)).transpose()?;
        let Recovered { register: lfsr, changes: errors, shortest } =
            analyzer.planner.recover(self, max_length, taps.as_ref(), work)?;
        Ok(Recovery { register: Register { field, lfsr }, errors, shortest })
    }
}
