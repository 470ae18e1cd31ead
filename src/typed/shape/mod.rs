//! Shapes: a field and a period, as a type. Each family defines its own.

mod bytes;
mod room;

pub(crate) use bytes::{Bytes, Length};
pub(crate) use room::{AtLeast, HasSizes, HasTree, MulAdd, PowerOf, Sizes, TreeSize};

use crate::common::field::{Gf, Order};
use crate::typed::search::{Batched, oblivious::Oblivious};
use core::fmt::Debug;
use generic_array::ArrayLength;
use typenum::{U2, Unsigned};

/// A field and a period with a fast exact method. This is the one bound that generic code needs.
///
/// The shapes are [`TwicePrimePower`](crate::TwicePrimePower), [`PrimePower`](crate::PrimePower),
/// [`CharacteristicPower`](crate::CharacteristicPower) and [`BinaryPower`](crate::BinaryPower), and
/// [`TimesPrimePower`](crate::TimesPrimePower), of which they are cases.
/// The trait is sealed. Parameters that break a shape's conditions stop `cargo build` with a
/// message that names the condition; `cargo check` does not go far enough to see it.
///
/// ```
/// use lincomplex::typenum::{U1, U3, U5};
/// use lincomplex::{BinaryPower, Error, Sequence, Shape, TwicePrimePower, Workspace};
///
/// /// The complexity that is lost when a third of the symbols may change.
/// fn loss<S: Shape>(sequence: &Sequence<S>) -> Result<usize, Error> {
///     // On the heap, since some shapes need more than a stack holds.
///     let mut work = Workspace::try_boxed()?;
///     let stable = sequence.k_error_complexity(S::PERIOD / 3, &mut work);
///     Ok(sequence.linear_complexity(&mut work) - stable)
/// }
///
/// assert_eq!(loss::<BinaryPower<U3>>(&"00000001".parse()?)?, 8);
/// assert_eq!(loss::<TwicePrimePower<U3, U5, U1>>(&"111112".parse()?)?, 5);
/// # Ok::<(), lincomplex::Error>(())
/// ```
///
/// Code that is generic over a family's parameters puts the bound on the whole shape, and needs none on
/// `P`, `Q` or `N`:
///
/// ```
/// use lincomplex::typenum::{U1, U3, U5};
/// use lincomplex::{Sequence, Shape, TwicePrimePower, Workspace};
///
/// fn complexity<P, Q, N>(sequence: &Sequence<TwicePrimePower<P, Q, N>>) -> usize
/// where
///     TwicePrimePower<P, Q, N>: Shape,
/// {
///     sequence.linear_complexity(&mut Workspace::new())
/// }
///
/// assert_eq!(complexity::<U3, U5, U1>(&"111000".parse()?), 4);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be a shape",
    note = "code that is generic over P, Q or N needs a bound such as `where TwicePrimePower<P, Q, N>: Shape`"
)]
pub trait Shape: HasSizes + Copy + Debug + Eq + Send + Sync + 'static {
    /// The number of elements of the field, q.
    const FIELD: u32 = {
        let () = Self::VALID;
        Self::Order::U32
    };
    /// The period, N.
    const PERIOD: usize = {
        let () = Self::VALID;
        Self::SYMBOLS as usize
    };
    /// No spectrum of this shape has more critical points.
    const MAX_CRITICAL_POINTS: usize = if Self::COMPLEXITIES <= Self::PERIOD as u64 {
        Self::COMPLEXITIES as usize
    } else {
        Self::PERIOD + 1
    };
}

/// A shape that has the constant-time functions, such as
/// [`ct_k_error_complexity`](crate::Sequence::ct_k_error_complexity):
/// [`TwicePrimePower`](crate::TwicePrimePower) and [`BinaryPower`](crate::BinaryPower).
pub trait ConstantTimeShape: Shape + HasSecret {}

impl<S: Shape + HasSecret> ConstantTimeShape for S {}

/// A shape over GF(2), which [takes packed bits](crate::Sequence::load_packed), and whose elements are `Gf<U2>`.
pub trait BinaryShape: Shape + Sealed<Order = U2> + HasBits {}

impl<S: Shape<Order = U2> + HasBits> BinaryShape for S {}

// A bound such as `BinaryPower<N>: Shape` hides from the compiler what the types of `Sealed` are. So these two facts
// have traits of their own, which it can still work out. Users cannot name them.

/// The shape is over GF(2).
#[diagnostic::on_unimplemented(message = "`{Self}` is not a shape over GF(2)")]
pub trait HasBits {}

/// The shape's family has a constant-time walk.
pub trait HasSecret {
    #[doc(hidden)]
    type Secret: Oblivious + Default;
}

/// The size of the field of shape `S`, as a type-level number.
///
/// ```
/// use lincomplex::typenum::{U1, U3, U5, U8};
/// use lincomplex::{Capacity, Error, FieldOrder, OnlineComplexity, Sequence, Shape, TwicePrimePower};
///
/// /// The complexity of one period, taken as a finite word.
/// fn as_word<S: Shape>(sequence: &Sequence<S>) -> Result<usize, Error>
/// where
///     U8: Capacity<FieldOrder<S>>,
/// {
///     let mut stream = OnlineComplexity::<FieldOrder<S>, U8>::new();
///     sequence.iter().try_fold(0, |_, symbol| stream.push(symbol))
/// }
///
/// assert_eq!(as_word::<TwicePrimePower<U3, U5, U1>>(&"124312".parse()?), Ok(1));
/// # Ok::<(), Error>(())
/// ```
pub type FieldOrder<S> = <S as Sealed>::Order;

/// An element of the field of shape `S`.
pub type Element<S> = Gf<FieldOrder<S>>;

/// What a family tells the typed API. Users cannot name this trait.
pub trait Sealed {
    #[doc(hidden)]
    type Family: Batched + Default;
    #[doc(hidden)]
    type Order: Order;
    #[doc(hidden)]
    type SymbolsInByte: ArrayLength;
    /// The period, before it is checked.
    #[doc(hidden)]
    const SYMBOLS: u64;
    /// Evaluating this checks the parameters.
    #[doc(hidden)]
    const VALID: ();
    /// A bound on how many values the complexity can take.
    #[doc(hidden)]
    const COMPLEXITIES: u64;
}

/// Stops compilation if a period is too long for 32-bit costs.
pub(crate) const fn assert_period(period: u64) {
    assert!(
        period <= crate::common::field::number::MAX_PERIOD,
        "the period must be at most 2^31: a shape's last parameter is the exponent n, and not the period"
    );
}
