//! The typed shape for period p^n, where q is a primitive root.

use super::Primitive;
use crate::common::field::number::{assert_order, assert_primitive};
use crate::common::field::{Order, StaticField, StaticP};
use crate::typed::shape::{HasBits, HasSizes, HasTree, Sealed, Shape, TreeSize, assert_period};
use core::{fmt::Debug, marker::PhantomData};
use typenum::{U0, U1, U8, Unsigned};

/// Period `P^N` over GF(`Q`), after Xiao, Wei, Lam and Imamura.
///
/// `P` is an odd prime, and `Q <= 256` a prime power, 2 included. `Q` is a primitive root modulo
/// `P` if `N >= 1`, and modulo `P^2` if `N >= 2`.
///
/// ```
/// use lincomplex::{PrimePower, Sequence, Workspace, typenum::{U2, U3, U5}};
///
/// let sequence: Sequence<PrimePower<U3, U5, U2>> = "012300234".parse()?;
/// assert_eq!(sequence.linear_complexity(&mut Workspace::new()), 8);
/// # Ok::<(), lincomplex::Error>(())
/// ```
///
/// 2 is no primitive root modulo 7, so this does not compile:
///
/// ```compile_fail,E0080
/// use lincomplex::{PrimePower, Sequence, typenum::{U1, U2, U7}};
///
/// let sequence = Sequence::<PrimePower<U7, U2, U1>>::new();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrimePower<P, Q, N>(PhantomData<(P, Q, N)>);

impl<P: Unsigned, Q: Order, N: Unsigned> Sealed for PrimePower<P, Q, N> {
    type Family = Primitive<StaticP<P, StaticField<Q>>>;
    type Order = Q;
    type SymbolsInByte = U1;
    const SYMBOLS: u64 = P::U64.saturating_pow(N::U32);
    const VALID: () = {
        assert_order(Q::U64);
        assert_primitive(P::U64, Q::U64, N::U64);
        assert_period(Self::SYMBOLS);
    };
    const COMPLEXITIES: u64 = 2u64.saturating_pow(N::U32 + 1);
}

impl<P, Q, N> HasTree for PrimePower<P, Q, N> {
    type Output = TreeSize<P, N, U8, Q, U0>;
}

impl<P, Q, N> Shape for PrimePower<P, Q, N> where
    Self: HasSizes + Copy + Debug + Eq + Send + Sync + 'static
{
}

impl<P, N> HasBits for PrimePower<P, typenum::U2, N> {}
