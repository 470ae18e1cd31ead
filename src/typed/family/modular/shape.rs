//! The typed shape for period p^n over GF(p^m).

use super::{FirstLayers, Modular};
use crate::common::field::number::is_prime;
use crate::common::field::{Order, StaticField, StaticP};
use crate::typed::family::trellis::ScratchBytes;
use crate::typed::shape::{
    AtLeast, HasBits, HasSizes, HasTree, MulAdd, Sealed, Shape, TreeSize, assert_period,
};
use core::ops::{Mul, Shr};
use core::{fmt::Debug, marker::PhantomData};
use typenum::{Max, Min, Pow, U1, U2, U3, U7, U8, U15, U48, U128, U8388608, Unsigned};

/// Period `P^N` over GF(`P^M`), after Kaida, Uehara and Imamura.
///
/// `P` is a prime and `P^M <= 256`. An element is the number whose base-`P` digits are its
/// coordinates. Every basis gives the same answers, so no modulus is needed.
///
/// The linear complexity is fast for every `P`. With errors, time and workspace grow like
/// `q^(P/2)`, which is practical up to GF(13), GF(49) and GF(125). A typed call has no work limit:
/// beyond those fields, use the `runtime` module, which refuses what would not finish.
///
/// From `P = 3`, a [`Workspace`](crate::Workspace) holds a trellis. That takes from 4 KB for GF(3) to
/// 600 KB for GF(251), or if it is more and within a gigabyte, `q^(P/2)` states, the exponent rounded
/// down, of 2 bytes for `N = 1`, 32 for `N = 2` and 128 beyond. For GF(13) that is 10, 154 and
/// 618 MB, so build it on the heap. A [`LightWorkspace`](crate::LightWorkspace) has none of that.
///
/// ```
/// use lincomplex::{CharacteristicPower, Sequence, Workspace, typenum::{U1, U2, U3}};
///
/// // Period 3 over GF(9): 1, 1 + x, 1 + 2x is a straight line.
/// let sequence = Sequence::<CharacteristicPower<U3, U2, U1>>::from_symbols(&[1, 4, 7])?;
/// assert_eq!(sequence.linear_complexity(&mut *Workspace::try_boxed()?), 2);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharacteristicPower<P, M, N>(PhantomData<(P, M, N)>);

/// Bytes of a trellis for each state, for `Self = N`: two layers of one vector. That vector is a
/// byte for one level, 16 bytes for two, whose p columns fit them, and 64 for more.
pub trait StateBytes {
    type Output;
}

impl<N, One, Two, Three, Narrow, Wide> StateBytes for N
where
    N: Min<U1, Output = One>,
    (N, U2): AtLeast<Output = Two>,
    (N, U3): AtLeast<Output = Three>,
    Two: MulAdd<U15, One, Output = Narrow>,
    Three: MulAdd<U48, Narrow, Output = Wide>,
    Wide: Mul<U2>,
{
    type Output = <Wide as Mul<U2>>::Output;
}

impl<P, M, N: Unsigned, Q: Order> Sealed for CharacteristicPower<P, M, N>
where
    P: Unsigned + Pow<M, Output = Q>,
{
    type Family = Modular<StaticP<P, StaticField<Q>>>;
    type Order = Q;
    type SymbolsInByte = U1;
    const SYMBOLS: u64 = P::U64.saturating_pow(N::U32);
    const VALID: () = {
        assert!(is_prime(P::U64), "p must be prime");
        assert!(2 <= Q::U64 && Q::U64 <= 256, "p^m must be from 2 to 256");
        assert_period(Self::SYMBOLS);
    };
    const COMPLEXITIES: u64 = u64::MAX;
}

impl<
    P,
    M,
    N,
    Q,
    Half,
    Checks,
    States,
    Fits,
    Kept,
    Each,
    Large,
    Square,
    Wanted,
    Small,
    Enough,
    Least,
    Bytes,
    Has,
    Needs,
    Scratch,
> HasTree for CharacteristicPower<P, M, N>
where
    P: Pow<M, Output = Q> + Shr<U1, Output = Half>,
    // The largest trellis. The cap on the exponent only keeps the type small.
    Half: Min<U7, Output = Checks>,
    Q: Pow<Checks, Output = States> + Mul<Q, Output = Square> + Max<U2, Output = Enough>,
    // Past a gigabyte of whole vectors it gets no room, so that the shape stays small for k = 0.
    (U8388608, States): AtLeast<Output = Fits>,
    Fits: Mul<States, Output = Kept>,
    N: StateBytes<Output = Each>,
    Kept: Mul<Each, Output = Large>,
    Square: Mul<U128, Output = Wanted>,
    Wanted: Min<FirstLayers, Output = Small>,
    (P, U1, Enough, Small): ScratchBytes<Output = Least>,
    // The plans then take a little from the layers of the largest trellis, which hardly slows it.
    Least: Max<Large, Output = Bytes>,
    // For p = 2 no degree lies between the equal fold and the sum, and for N = 0 there is no fold.
    (P, U3): AtLeast<Output = Has>,
    Has: Min<N, Output = Needs>,
    Needs: Mul<Bytes, Output = Scratch>,
{
    type Output = TreeSize<P, N, U8, Q, Scratch>;
}

impl<P, M, N> Shape for CharacteristicPower<P, M, N> where
    Self: HasSizes + Copy + Debug + Eq + Send + Sync + 'static
{
}

impl<N> HasBits for CharacteristicPower<typenum::U2, typenum::U1, N> {}
