//! The typed shape for period 2p^n.

use super::Twice;
use crate::common::field::number::{assert_order, assert_primitive};
use crate::common::field::{Order, StaticField, StaticP};
use crate::typed::search::oblivious::Oblivious;
use crate::typed::shape::{
    AtLeast, HasBits, HasSecret, HasSizes, HasTree, Sealed, Shape, TreeSize, assert_period,
};
use core::ops::Mul;
use core::{fmt::Debug, marker::PhantomData};
use typenum::{U1, U2, U16, U17, U40, Unsigned};

/// Period `2 * P^N` over GF(`Q`), by Zhou and Xu's algorithm, made exact.
///
/// `P` is an odd prime, and `Q <= 256` a prime power, 2 included. `Q` is a primitive root modulo
/// `P` if `N >= 1`, and modulo `P^2` if `N >= 2`.
///
/// ```
/// use lincomplex::{Sequence, TwicePrimePower, Workspace, typenum::{U1, U3, U5}};
///
/// let sequence: Sequence<TwicePrimePower<U3, U5, U1>> = "111000".parse()?;
/// assert_eq!(sequence.k_error_complexity(1, &mut Workspace::new()), 3);
/// # Ok::<(), lincomplex::Error>(())
/// ```
///
/// 7 is a primitive root modulo 5 but not modulo 25, so this does not compile:
///
/// ```compile_fail,E0080
/// use lincomplex::{Sequence, TwicePrimePower, typenum::{U2, U5, U7}};
///
/// let sequence = Sequence::<TwicePrimePower<U5, U7, U2>>::new();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TwicePrimePower<P, Q, N>(PhantomData<(P, Q, N)>);

impl<P: Unsigned, Q: Order, N: Unsigned> Sealed for TwicePrimePower<P, Q, N> {
    type Family = Twice<StaticP<P, StaticField<Q>>>;
    type Order = Q;
    type SymbolsInByte = U1;
    const SYMBOLS: u64 = P::U64.saturating_pow(N::U32).saturating_mul(2);
    const VALID: () = {
        assert_order(Q::U64);
        assert_primitive(P::U64, Q::U64, N::U64);
        assert_period(Self::SYMBOLS);
    };
    const COMPLEXITIES: u64 = 3u64.saturating_pow(N::U32 + 1);
}

impl<P, Q, N, Entries, Large, Deep, Used, Each, Scratch> HasTree for TwicePrimePower<P, Q, N>
where
    Q: Order<Square = Entries>,
    // Only large fields fold by column, and only from the second level on. That takes five tables
    // of four-byte costs, 20 q^2 bytes, and from q = 17 rounding up the rows at most doubles it.
    (Q, U17): AtLeast<Output = Large>,
    (N, U2): AtLeast<Output = Deep>,
    Large: Mul<Deep, Output = Used>,
    Used: Mul<U40, Output = Each>,
    Each: Mul<Entries, Output = Scratch>,
{
    type Output = TreeSize<P, N, U16, Entries, Scratch>;
}

impl<P, Q, N> Shape for TwicePrimePower<P, Q, N> where
    Self: HasSizes + Copy + Debug + Eq + Send + Sync + 'static
{
}

impl<P, Q, N> HasSecret for TwicePrimePower<P, Q, N>
where
    Self: Sealed<Family: Oblivious>,
{
    type Secret = <Self as Sealed>::Family;
}

impl<P, N> HasBits for TwicePrimePower<P, typenum::U2, N> {}
