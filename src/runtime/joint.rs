//! Several periods or words that are to share one register.

use super::input::Sealed;
use super::planner::Subject;
use super::store::Store;
use super::{Analyzer, Recurrence, Register, Sequence, Word};
use crate::Error;
use crate::common::field::number::MAX_PERIOD;
use crate::common::memory::zeros;
use alloc::vec::Vec;

/// Several [`Sequence`]s of one period, or several [`Word`]s of any lengths, all over one field.
///
/// Their *joint* complexity is the length of the shortest register that produces them all, each from a state of its
/// own. It answers every question of [`Input`](super::Input), with k counting the changes in all sequences together,
/// after Meidl, Niederreiter and Venkateswarlu. Several words allow no changes, and give [`Error::JointErrors`].
///
/// ```
/// use lincomplex::runtime::{Analyzer, Input, Joint, Sequence};
///
/// let both = Joint::of_periods(vec![Sequence::parse(2, "0010111")?, Sequence::parse(2, "0011111")?])?;
/// let mut analyzer = Analyzer::new();
/// assert_eq!(both.linear_complexity(&mut analyzer)?, 7);
/// let (point, errors) = both.error_sequence(1, &mut analyzer)?;
/// assert_eq!((point.complexity(), errors.changes().collect::<Vec<_>>()), (3, vec![(1, 3, 1)]));
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Joint<I>(Vec<I>);

impl<I> Joint<I> {
    /// Returns the periods or words, of which there is at least one.
    pub fn members(&self) -> &[I] {
        &self.0
    }

    /// Returns them without copying.
    pub fn into_members(self) -> Vec<I> {
        self.0
    }
}

fn check(subject: Subject<'_>) -> Result<(), Error> {
    if subject.count() == 0 {
        return Err(Error::NoSequence);
    }
    let first: &Store = subject.store(0);
    let mut symbols: u64 = 0;
    for (row, store) in subject.stores().enumerate() {
        let unlike = |what, [expected, found]: [u64; 2]| {
            if expected == found {
                Ok(())
            } else {
                Err(Error::Unlike { row, what, expected, found })
            }
        };
        unlike("field size", [first, store].map(|store| store.field.order().into()))?;
        unlike("modulus", [first, store].map(|store| store.field.modulus().map_or(0, u64::from)))?;
        if let Subject::Periods(_) = subject {
            unlike("period", [first, store].map(|store| store.len as u64))?;
        }
        symbols += store.len as u64;
        if symbols > MAX_PERIOD {
            return Err(Error::TooLong { expected: MAX_PERIOD as usize });
        }
    }
    Ok(())
}

impl Joint<Sequence> {
    /// Joins periods.
    ///
    /// # Errors
    ///
    /// [`Error::NoSequence`], [`Error::Unlike`], or [`Error::TooLong`] past 2^31 symbols in all.
    pub fn of_periods(sequences: Vec<Sequence>) -> Result<Self, Error> {
        check(Subject::Periods(&sequences)).map(|()| Self(sequences))
    }
}

impl Joint<Word> {
    /// Joins words.
    ///
    /// # Errors
    ///
    /// As for [`of_periods`](Joint::of_periods).
    pub fn of_words(words: Vec<Word>) -> Result<Self, Error> {
        check(Subject::Words(&words)).map(|()| Self(words))
    }

    /// Returns a shortest recurrence that all words satisfy, and whether it is the only one. The time is proportional
    /// to their symbols times its length.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Joint, Word};
    ///
    /// // Neither is long enough to fix a register of 3 cells.
    /// let both = Joint::of_words(vec![Word::parse(2, "00101")?, Word::parse(2, "1110")?])?;
    /// let recurrence = both.recurrence(&mut Analyzer::new())?;
    /// assert_eq!((recurrence.to_string(), recurrence.is_unique()), ("x^3 + x + 1".into(), true));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those that the [`Analyzer`] lists.
    pub fn recurrence(&self, analyzer: &mut Analyzer) -> Result<Recurrence, Error> {
        analyzer.planner.recurrence(&self.0)
    }

    /// Returns for each word the register with this polynomial that starts as the word does. Zeros fill up the state
    /// of a word that is shorter than the register.
    ///
    /// # Errors
    ///
    /// Each as for [`Register::over`].
    pub fn registers(
        &self,
        polynomial: &[u32],
    ) -> impl ExactSizeIterator<Item = Result<Register, Error>> {
        self.0.iter().map(move |word| {
            let mut state: Vec<u32> = zeros(polynomial.len().saturating_sub(1) as u64)?;
            state.iter_mut().zip(word).for_each(|(cell, symbol)| *cell = symbol);
            Register::over(word.finite_field(), polynomial, &state)
        })
    }
}

macro_rules! sealed {
    ($($member:ident: $variant:ident),*) => {$(
        impl Sealed for Joint<$member> {
            fn subject(&self) -> Subject<'_> {
                Subject::$variant(&self.0)
            }

            fn with_stores(&self, stores: &mut impl Iterator<Item = Store>) -> Self {
                Self(self.0.iter().map(|member| member.with_stores(stores)).collect())
            }
        }
    )*};
}

sealed!(Sequence: Periods, Word: Words);
