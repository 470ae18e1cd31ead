//! The linear complexity of a stream, a symbol at a time.

mod codes;
mod terms;

use crate::common::massey::{Bits, CONNECTION, Cells};
use crate::common::symbols::symbol::{Symbol, in_field};
use crate::typed::shape::{AtLeast, MulAdd};
use crate::{BitOrder, Error, Gf};
use core::fmt;
use core::ops::{Add, Shr};
use generic_array::{ArrayLength, GenericArray};
use terms::Terms;
use typenum::{U1, U2, U5, Unsigned};

/// A greatest complexity for an [`OnlineComplexity`] over GF(`Q`). Every type-level number is one, and
/// only generic code needs to name this bound.
pub trait Capacity<Q>: Unsigned + sealed::Storage<Q> {}

impl<Q, L: Unsigned + sealed::Storage<Q>> Capacity<Q> for L {}

mod sealed {
    /// Gives the number of cells of three 64-bit limbs that registers up to length `Self` take.
    pub trait Storage<Q> {
        type Cells: generic_array::ArrayLength;
    }
}

// A limb holds 2^6 terms of GF(2), and two of any other field.
impl<Q, L, IsBinary, Shift, Whole> sealed::Storage<Q> for L
where
    (U2, Q): AtLeast<Output = IsBinary>,
    IsBinary: MulAdd<U5, U1, Output = Shift>,
    L: Shr<Shift, Output = Whole>,
    Whole: Add<U2, Output: ArrayLength>,
{
    type Cells = <Whole as Add<U2>>::Output;
}

/// The linear complexity of a stream over GF(`Q`), while it is at most `L`, by Berlekamp and Massey's
/// algorithm.
///
/// It never allocates, and the stream may be endless. It takes about 3L bits over GF(2), and 12L bytes
/// over other fields. GF(p^m) with m >= 2 also has 10 KB of constant tables. The time of a push is proportional
/// to the complexity, and depends on the symbols.
///
/// ```
/// use lincomplex::{OnlineComplexity, typenum::{U2, U4}};
///
/// let mut stream = OnlineComplexity::<U2, U4>::new();
/// for bit in [0, 0, 1, 0, 1, 1, 1, 0, 0] {
///     stream.push(bit)?;
/// }
/// assert!(stream.recurrence().map(u32::from).eq([1, 1, 0, 1]));
/// assert!(stream.push(0).is_err()); // That would take a register of 7 cells.
/// assert_eq!(stream.push(1)?, 3);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone)]
pub struct OnlineComplexity<Q: Unsigned, L: Capacity<Q>> {
    cells: GenericArray<[u64; 3], L::Cells>,
    length: u64,
    complexity: usize,
    /// The discrepancy that the next symbol has if it is zero.
    miss: Gf<Q>,
    /// What fields other than GF(2) keep beside the cells.
    terms: Terms<Q, L>,
}

impl<Q: Unsigned, L: Capacity<Q>> OnlineComplexity<Q, L> {
    /// Returns the stream of no symbols.
    pub const fn new() -> Self {
        Self {
            cells: bytemuck::zeroed(),
            length: 0,
            complexity: 0,
            miss: Gf::ZERO,
            terms: Terms::new(),
        }
    }

    /// Takes the next symbol, and returns the complexity of all that were taken.
    ///
    /// # Errors
    ///
    /// [`Error::Symbol`], or [`Error::TooComplex`] if the complexity would pass `L`. The symbol is then
    /// not taken, and the stream stays as it was.
    #[inline]
    pub fn push(&mut self, symbol: impl Symbol) -> Result<usize, Error> {
        self.take(Gf::of(in_field(Q::U32, self.length as usize, symbol)?))
    }

    /// Takes bits that are packed eight to a byte, and returns the complexity of all that were taken.
    ///
    /// # Errors
    ///
    /// [`Error::NotBinary`], or [`Error::TooComplex`] at the first bit that would take the complexity past `L`. The
    /// bits before that one stay taken, so [`length`](Self::length) tells which it was.
    pub fn push_packed(&mut self, packed: &[u8], order: BitOrder) -> Result<usize, Error> {
        if Q::U32 != 2 {
            return Err(Error::NotBinary { field: Q::U32 });
        }
        for mut byte in packed.iter().copied() {
            order.convert(core::slice::from_mut(&mut byte));
            for place in 0..u8::BITS {
                self.take(Gf::of((byte >> place & 1).into()))?;
            }
        }
        Ok(self.complexity)
    }

    /// Returns the symbol that would leave the register as it is. A monitor can push it in place of a wrong one, and
    /// so stay in step. A wrong symbol among the first 2L is taken for part of the register, and then about half of all
    /// predictions fail. So a monitor must start again when its errors come thick:
    ///
    /// ```
    /// use lincomplex::{OnlineComplexity, typenum::{U2, U64}};
    ///
    /// let mut link = OnlineComplexity::<U2, U64>::new();
    /// let mut prbs31: u32 = 0x1234_5678;
    /// // Each bit tells of one of the last 32 symbols whether it was wrong.
    /// let mut recent: u32 = 0;
    /// let mut wrong = Vec::new();
    /// for at in 0..2000 {
    ///     prbs31 = prbs31 << 1 | (prbs31 >> 30 ^ prbs31 >> 27) & 1;
    ///     let received = prbs31 & 1 ^ u32::from(at == 70 || at == 1500);
    ///     let is_wrong = link.push(received).is_err();
    ///     recent = recent << 1 | u32::from(is_wrong);
    ///     if recent.count_ones() >= 8 {
    ///         (link, recent, wrong) = (OnlineComplexity::new(), 0, Vec::new());
    ///     } else if is_wrong {
    ///         wrong.push(at);
    ///         link.push(link.predict())?;
    ///     }
    /// }
    /// assert_eq!((wrong, link.linear_complexity()), (vec![1500], 31));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    pub fn predict(&self) -> Gf<Q> {
        -self.miss
    }

    #[inline(always)]
    fn take(&mut self, symbol: Gf<Q>) -> Result<usize, Error> {
        let miss: Gf<Q> = self.miss + symbol;
        let before: u64 = self.complexity as u64;
        let grows: bool = (miss != Gf::ZERO) & (2 * before <= self.length);
        let complexity: u64 = if grows { self.length + 1 - before } else { before };
        if complexity > L::U64 {
            return Err(Error::TooComplex { complexity, limit: L::USIZE });
        }
        self.miss = if Q::U32 == 2 {
            let cells: &mut [[u64; 3]] = &mut self.cells[..Bits::size(L::USIZE)];
            if self.length == 0 {
                Bits.start(cells, 0);
            }
            Bits.change(cells, symbol.value());
            Gf::of(Bits.advance(cells, miss.value(), grows, 0))
        } else {
            let slots: &mut [u16] = bytemuck::cast_slice_mut(&mut self.cells);
            if miss != Gf::ZERO {
                self.terms.correct(
                    slots,
                    miss,
                    self.length,
                    [self.complexity, complexity as usize],
                );
            }
            Terms::<Q, L>::shift_in(slots, symbol, self.length, complexity as usize)
        };
        self.length += 1;
        self.complexity = complexity as usize;
        Ok(self.complexity)
    }

    /// Returns the number of symbols taken.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// Returns the length of the shortest register that produces them.
    pub fn linear_complexity(&self) -> usize {
        self.complexity
    }

    /// Returns that register's monic polynomial, constant first. It is the only one once the stream is
    /// twice as long as its complexity.
    pub fn recurrence(&self) -> impl ExactSizeIterator<Item = Gf<Q>> + DoubleEndedIterator + Clone {
        (0..self.complexity + 1).rev().map(|power| match power {
            0 => Gf::ONE,
            _ if Q::U32 == 2 => Gf::of(Bits.term(&self.cells, CONNECTION, power)),
            _ => Terms::<Q, L>::coefficient(bytemuck::cast_slice(&self.cells), power),
        })
    }
}

impl<Q: Unsigned, L: Capacity<Q>> Default for OnlineComplexity<Q, L> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Q: Unsigned, L: Capacity<Q>> fmt::Debug for OnlineComplexity<Q, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { length, complexity, .. } = self;
        f.debug_struct("OnlineComplexity")
            .field("length", length)
            .field("complexity", complexity)
            .finish_non_exhaustive()
    }
}
