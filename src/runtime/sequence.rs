//! One period, of any field and length.

use super::method::{self, Family, Method};
use crate::field::{Alphabet, Given};
use crate::memory::zeros;
use crate::price::Price;
use crate::simd::SLACK;
use crate::{Error, Obstacle, Symbols, symbols};
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};

/// One period of a periodic sequence over GF(q), q a prime power up to 256.
///
/// Symbols are the numbers below q. Over GF(p^m) a symbol's base-p digits are its coordinates.
///
/// ```
/// use lincomplex::runtime::Sequence;
///
/// let sequence = Sequence::new(3, &[1, 2, 0, 0, 1])?;
/// assert_eq!(sequence.nonzero().collect::<Vec<_>>(), [(0, 1), (1, 2), (4, 1)]);
/// assert!(Sequence::new(3, &[1, -1]).is_err());
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Sequence {
    field: Given,
    period: usize,
    pub(super) method: Result<Method, Obstacle>,
    pub(super) bytes: Vec<u8>,
}

impl Sequence {
    /// The sequence with this period, whose symbols may be integers of any type.
    ///
    /// # Errors
    ///
    /// [`Error::Field`], [`Error::Period`], [`Error::Symbol`] or [`Error::OutOfMemory`].
    pub fn new<T: Copy + TryInto<u32>>(field: u32, symbols: &[T]) -> Result<Self, Error> {
        method::check(field, symbols.len())?;
        let values = symbols::checked(field, symbols)?;
        let mut bytes = zeros(symbols.len() as u64 + SLACK as u64)?;
        bytes.iter_mut().zip(values).for_each(|(byte, value)| *byte = value);
        Ok(Self::wrap(field, symbols.len(), bytes))
    }

    /// Like [`new`](Self::new), and takes over a vector with a symbol a byte instead of copying.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn from_bytes(field: u32, mut bytes: Vec<u8>) -> Result<Self, Error> {
        let period = bytes.len();
        method::check(field, period)?;
        symbols::checked(field, &bytes).map(drop)?;
        bytes
            .try_reserve_exact(SLACK)
            .map_err(|_| Error::OutOfMemory { needed: (period + SLACK) as u64 })?;
        bytes.resize(period + SLACK, 0);
        Ok(Self::wrap(field, period, bytes))
    }

    fn wrap(field: u32, period: usize, bytes: Vec<u8>) -> Self {
        let mut sequence =
            Self { field: Given::new(field), period, method: Method::find(field, period), bytes };
        if sequence.packed() {
            let (bytes, len) = (&mut sequence.bytes, period.div_ceil(8));
            for at in 0..len {
                // The product gathers the low bit of each byte in the top byte.
                let eight =
                    u64::from_le_bytes(*bytes[8 * at..].first_chunk().expect("slack follows"));
                bytes[at] = (eight.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
            }
            bytes.truncate(len);
            bytes.resize(len + SLACK, 0);
            bytes.shrink_to_fit();
        }
        sequence
    }

    /// The zero sequence of the same field and period.
    pub(super) fn zeroed(&self) -> Result<Self, Error> {
        Ok(Self { bytes: zeros(self.bytes.len() as u64)?, ..*self })
    }

    /// The sequence of the same field and period that has just these symbols.
    pub(super) fn sparse(&self, symbols: &[(usize, u8)]) -> Result<Self, Error> {
        let mut sparse = self.zeroed()?;
        for &(position, symbol) in symbols {
            symbols::set(&mut sparse.bytes, self.packed(), position, symbol);
        }
        Ok(sparse)
    }

    /// What making another sequence of this kind takes.
    pub(super) fn price(&self) -> Price {
        Price { memory: self.bytes.len() as u64, work: self.bytes.len() as u64 / 2 }
    }

    /// A byte a symbol.
    pub(super) fn unpacked(&self) -> Cow<'_, [u8]> {
        if self.packed() {
            self.iter().map(|bit| bit as u8).collect()
        } else {
            Cow::Borrowed(&self.bytes)
        }
    }

    /// Without a tree of folds the answer depends on the modulus, which the symbols do not tell.
    pub(super) fn need_prime_field(&self) -> Result<(), Error> {
        match self.method {
            Err(why) if !self.has_prime_field() => {
                Err(method::refusal(self.field(), self.period, why, None))
            }
            _ => Ok(()),
        }
    }

    /// Adds to a refusal why the slow method was needed.
    pub(super) fn with_cause(&self, error: Error) -> Error {
        match (error, self.method) {
            (Error::Work { needed, .. }, Err(obstacle)) => {
                method::refusal(self.field(), self.period, obstacle, Some(needed))
            }
            _ => error,
        }
    }

    fn packed(&self) -> bool {
        self.method.is_ok_and(|method| method.family() == Family::BinaryPower)
    }

    pub(super) fn alphabet(&self) -> Given {
        self.field
    }

    pub(super) fn has_prime_field(&self) -> bool {
        self.field.characteristic() == self.field.order()
    }

    /// The size of the field.
    pub fn field(&self) -> u32 {
        self.field.order() as u32
    }

    /// The number of symbols. A shorter period that they may also have is not looked for.
    pub fn period(&self) -> usize {
        self.period
    }

    /// The fast method for this field and period, if there is one. [`Method::of`] tells why not.
    pub fn method(&self) -> Option<Method> {
        self.method.ok()
    }

    /// The symbol at a position, counted from 0, if that is within the period.
    pub fn get(&self, position: usize) -> Option<u32> {
        self.iter().nth(position)
    }

    /// Adds another sequence symbol by symbol, as when an error sequence is applied.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Sequence};
    ///
    /// let mut sequence = Sequence::new(5, &[1, 1, 1, 0, 0, 0])?;
    /// let (_, errors) = Analyzer::new().error_sequence(&sequence, 3)?;
    /// sequence.add(&errors)?;
    /// assert_eq!(sequence.to_string(), "000000");
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] or [`Error::Length`], and the sequence stays as it was.
    pub fn add(&mut self, other: &Self) -> Result<(), Error> {
        if self.field != other.field {
            return Err(Error::DifferentFields { expected: self.field(), found: other.field() });
        }
        symbols::expect_length(self.period, other.period)?;
        symbols::add(self.field, &mut self.bytes, &other.bytes);
        Ok(())
    }

    /// The symbols of the period.
    pub fn iter(&self) -> Symbols<'_> {
        Symbols::new(&self.bytes, self.packed(), self.period)
    }

    /// The position and value of each symbol that is not zero: of an error sequence, the changes.
    pub fn nonzero(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        self.iter().enumerate().filter(|&(_, symbol)| symbol != 0)
    }
}

impl<'a> IntoIterator for &'a Sequence {
    type Item = u32;
    type IntoIter = Symbols<'a>;

    fn into_iter(self) -> Symbols<'a> {
        self.iter()
    }
}

impl Hash for Sequence {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.field(), self.period, &self.bytes).hash(state);
    }
}

/// A digit a symbol up to GF(9), and beyond that numbers with a space between.
impl fmt::Display for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().write(self.field(), f)
    }
}

impl fmt::Debug for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sequence(GF({}): {self})", self.field())
    }
}
