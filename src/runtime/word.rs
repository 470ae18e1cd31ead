//! A finite word, and the questions that only a word answers.

use super::accessors::accessors;
use super::input::Sealed;
use super::planner::Subject;
use super::store::Store;
use super::{Analyzer, Profile, Recurrence};
use crate::Error;
use crate::common::field::Field;
use crate::common::field::number::MAX_PERIOD;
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

    /// Returns a shortest recurrence, and whether it is the only one.
    pub fn recurrence(&self, analyzer: &mut Analyzer) -> Result<Recurrence, Error> {
        analyzer.planner.recurrence(core::slice::from_ref(self))
    }

    /// Returns the linear complexity of every prefix.
    pub fn profile(&self, analyzer: &mut Analyzer) -> Result<Profile, Error> {
        Ok(Profile { length: self.length(), rises: analyzer.planner.profile(self)? })
    }
}

impl Sealed for Word {
    fn subject(&self) -> Subject<'_> {
        Subject::Words(core::slice::from_ref(self))
    }

    fn with_stores(&self, stores: &mut impl Iterator<Item = Store>) -> Self {
        Self { store: stores.next().expect("each sequence has one") }
    }
}

accessors!(Word);
