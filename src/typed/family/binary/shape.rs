//! The typed shape for period 2^n over GF(2).

use super::Binary;
use crate::typed::shape::{
    HasBits, HasSecret, HasSizes, HasTree, Sealed, Shape, TreeSize, assert_period,
};
use core::{fmt::Debug, marker::PhantomData};
use typenum::{U0, U1, U2, U8, Unsigned};

/// Period `2^N` over GF(2), on packed bits, after Games and Chan, Stamp and Martin, and Lauder
/// and Paterson.
///
/// ```
/// use lincomplex::{BinaryPower, Sequence, Workspace, typenum::U4};
///
/// let mut keystream = Sequence::<BinaryPower<U4>>::new();
/// keystream.load_bits(&[0b0101_0101, 0b0101_0111])?;
/// let mut work = Workspace::new();
/// assert_eq!(keystream.linear_complexity(&mut work), 16);
/// assert_eq!(keystream.k_error_complexity(1, &mut work), 2);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BinaryPower<N>(PhantomData<N>);

impl<N: Unsigned> Sealed for BinaryPower<N> {
    type Family = Binary;
    type Order = U2;
    type SymbolsInByte = U8;
    const SYMBOLS: u64 = 2u64.saturating_pow(N::U32);
    const VALID: () = assert_period(Self::SYMBOLS);
    const COMPLEXITIES: u64 = u64::MAX;
}

impl<N> HasTree for BinaryPower<N> {
    type Output = TreeSize<U2, N, U1, U1, U0>;
}

impl<N> Shape for BinaryPower<N> where Self: HasSizes + Copy + Debug + Eq + Send + Sync + 'static {}

impl<N> HasBits for BinaryPower<N> {}

impl<N> HasSecret for BinaryPower<N> {
    type Secret = Binary;
}
