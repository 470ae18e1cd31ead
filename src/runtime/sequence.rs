//! One period, of any field and length.

use super::method::{self, Family, Method};
use super::store::{Store, stored};
use crate::field::Field;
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
    /// Returns the sequence with this period, whose symbols may be integers of any type. GF(p^m)
    /// gets the modulus of [`Field::new`].
    ///
    /// # Errors
    ///
    /// [`Error::Field`], [`Error::Period`], [`Error::Symbol`] or [`Error::OutOfMemory`].
    pub fn new<T: Copy + TryInto<u32>>(field: u32, symbols: &[T]) -> Result<Self, Error> {
        Self::over(Field::new(field)?, symbols)
    }

    /// Works like [`new`](Self::new), with any modulus.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn over<T: Copy + TryInto<u32>>(field: Field, symbols: &[T]) -> Result<Self, Error> {
        method::check_period(symbols.len())?;
        Store::new(field, symbols).map(Self::wrap)
    }

    /// Works like [`new`](Self::new), and takes over a vector with a symbol a byte instead of
    /// copying.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn from_bytes(field: u32, bytes: Vec<u8>) -> Result<Self, Error> {
        Self::from_bytes_over(Field::new(field)?, bytes)
    }

    /// Works like [`from_bytes`](Self::from_bytes), with any modulus.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn from_bytes_over(field: Field, bytes: Vec<u8>) -> Result<Self, Error> {
        method::check_period(bytes.len())?;
        Store::from_bytes(field, bytes).map(Self::wrap)
    }

    fn wrap(mut store: Store) -> Self {
        let method = Method::find(store.field, store.len);
        if method.is_ok_and(|method| method.family() == Family::BinaryPower) {
            store.pack();
        }
        Self { store, method }
    }

    /// Returns the sequence of the same field and period that has just these symbols.
    pub(super) fn sparse(&self, symbols: &[(usize, u32)]) -> Result<Self, Error> {
        Ok(Self { store: self.store.sparse(symbols)?, method: self.method })
    }

    /// Returns the method, if it has a tree of folds for this field.
    #[inline]
    pub(super) fn tree(&self) -> Result<Method, Obstacle> {
        self.method.and_then(|method| {
            if self.store.field.is_wide() { Err(Obstacle::WideField) } else { Ok(method) }
        })
    }

    /// Adds to a refusal why a slower method was needed.
    pub(super) fn with_cause(&self, error: Error) -> Error {
        match (error, self.method) {
            (Error::Work { needed, known, .. }, Err(obstacle)) => {
                method::refusal(self.store.field, self.period(), obstacle, Some(needed), known)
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

stored!(Sequence);
