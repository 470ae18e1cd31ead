//! One period, of any field and length.

use super::accessors::accessors;
use super::families::{self, Method};
use super::input::Sealed;
use super::planner::Subject;
use super::store::Store;
use crate::common::field::Field;
use crate::{Error, Obstacle};
use alloc::vec::Vec;

/// One period of a periodic sequence over any [`Field`]. For a finite word, see
/// [`Word`](super::Word).
///
/// Symbols are the numbers below q. Over GF(p^m) a symbol's base-p digits are its coordinates.
///
/// ```
/// use lincomplex::runtime::Sequence;
///
/// let mut sequence = Sequence::new(3, &[1, 2, 0, 0, 1])?;
/// assert_eq!(sequence.nonzero().collect::<Vec<_>>(), [(0, 1), (1, 2), (4, 1)]);
/// sequence.add(&Sequence::new(3, &[1; 5])?)?;
/// assert_eq!(sequence.to_string(), "20112");
/// assert!(Sequence::new(3, &[1, -1]).is_err());
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sequence {
    pub(super) store: Store,
    pub(super) method: Result<Method, Obstacle>,
}

impl Sequence {
    /// Only the binary family works on packed bits.
    fn may_pack(period: usize) -> Result<bool, Error> {
        families::check_period(period).map(|()| period.is_power_of_two())
    }

    fn wrap(store: Store) -> Self {
        Self { method: Method::find(store.field, store.len), store }
    }

    /// Returns the method of the period's tree of folds, even if that is too dear to be called fast.
    #[inline]
    pub(super) fn tree(&self) -> Result<Method, Obstacle> {
        match self.method {
            Ok(_) if self.store.field.is_wide() => Err(Obstacle::WideField),
            Ok(method) => Ok(method),
            Err(obstacle) => Method::find_general(self.store.field, self.period()).ok_or(obstacle),
        }
    }

    /// Adds to a refusal why a slower method was needed.
    pub(super) fn with_cause(&self, error: Error) -> Error {
        match (error, self.method) {
            (Error::Work { .. }, Err(obstacle)) => {
                families::refusal(self.store.field, self.period(), obstacle, Some(error))
            }
            _ => error,
        }
    }

    /// Returns the number of symbols. A shorter period that they may also have is not looked for.
    pub fn period(&self) -> usize {
        self.store.len
    }

    /// Returns the fast method for this field and period, if there is one. [`Method::of`] tells why
    /// not.
    pub fn method(&self) -> Option<Method> {
        self.method.ok()
    }
}

impl Sealed for Sequence {
    fn subject(&self) -> Subject<'_> {
        Subject::Periods(core::slice::from_ref(self))
    }

    fn with_stores(&self, stores: &mut impl Iterator<Item = Store>) -> Self {
        Self { store: stores.next().expect("each sequence has one"), method: self.method }
    }
}

accessors!(Sequence);
