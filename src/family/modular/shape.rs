//! The typed shape.

use super::Modular;
use crate::field::number::is_prime;
use crate::field::{Fixed, Known, Order};
use crate::shape::{AtLeast, Room, Sealed, Shape, Sizes, assert_period};
use core::ops::{Div, Mul};
use core::{fmt::Debug, marker::PhantomData};
use typenum::{Min, Pow, U2, U7, U128, U8388608, Unsigned};

/// Period `P^N` over GF(`P^M`), after Kaida, Uehara and Imamura.
///
/// `P` is a prime and `P^M <= 256`. An element is the number whose base-`P` digits are its
/// coordinates. Every basis gives the same answers, so no modulus is needed.
///
/// The linear complexity is fast for every `P`. With errors, time and workspace grow like
/// `q^(P/2)`, which is practical up to GF(13), GF(49) and GF(125). A typed call has no work limit:
/// beyond those fields, use the run-time front, which refuses what would not finish.
///
/// ```
/// use lincomplex::{CharacteristicPower, Sequence, Workspace, typenum::{U1, U2, U3}};
///
/// // Period 3 over GF(9): 1, 1 + x, 1 + 2x is a straight line.
/// let sequence = Sequence::<CharacteristicPower<U3, U2, U1>>::from_symbols(&[1, 4, 7])?;
/// assert_eq!(sequence.linear_complexity(&mut Workspace::new()), 2);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharacteristicPower<P, M, N>(PhantomData<(P, M, N)>);

impl<P, M, N, Q, Period, Half, Moments, States, Fits, Kept, Scratch> Sealed
    for CharacteristicPower<P, M, N>
where
    P: Unsigned + Pow<M, Output = Q> + Pow<N, Output = Period> + Div<U2, Output = Half>,
    Period: Unsigned,
    // The largest trellis. The cap on the exponent only keeps the type small.
    Half: Min<U7, Output = Moments>,
    Q: Order + Pow<Moments, Output = States>,
    // Past a gigabyte there is no scratch, so that the shape stays small for k = 0.
    (U8388608, States): AtLeast<Output = Fits>,
    Fits: Mul<States, Output = Kept>,
    Kept: Mul<U128, Output = Scratch>,
    Room<P, N, Period, Period, Q, Scratch>: Sizes,
{
    type Family = Modular<Fixed<P, Known<Q>>>;
    type Order = Q;
    type Period = Period;
    type Room = Room<P, N, Period, Period, Q, Scratch>;
    const VALID: () = {
        assert!(is_prime(P::U64), "p must be prime");
        assert!(2 <= Q::U64 && Q::U64 <= 256, "p^m must be from 2 to 256");
        assert_period(Period::U64);
    };
    const COMPLEXITIES: u64 = u64::MAX;
}

impl<P, M, N> Shape for CharacteristicPower<P, M, N> where
    Self: Sealed + Copy + Debug + Eq + Send + Sync + 'static
{
}
