//! The typed shape.

use super::Binary;
use crate::shape::{ConstantTimeShape, Housed, Measure, Room, Sealed, Shape, Sizes, assert_period};
use core::ops::{Add, Shl, Shr};
use core::{fmt::Debug, marker::PhantomData};
use typenum::{U0, U1, U2, U3, U7, Unsigned};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BinaryPower<N>(PhantomData<N>);

impl<N, Period: Unsigned> Sealed for BinaryPower<N>
where
    U1: Shl<N, Output = Period>,
{
    type Family = Binary;
    type Order = U2;
    type Period = Period;
    const VALID: () = assert_period(Period::U64);
    const COMPLEXITIES: u64 = u64::MAX;
}

impl<N, Period, Eighths, Bytes, Lengths: Sizes> Housed for BinaryPower<N>
where
    Self: Sealed<Period = Period>,
    Period: Add<U7, Output = Eighths>,
    Eighths: Shr<U3, Output = Bytes>,
    Room<U2, N, Bytes, U1, U0>: Measure<Output = Lengths>,
{
    type Room = Lengths;
}

impl<N> Shape for BinaryPower<N> where Self: Housed + Copy + Debug + Eq + Send + Sync + 'static {}

impl<N> ConstantTimeShape for BinaryPower<N> where Self: Shape<Family = Binary> {}
