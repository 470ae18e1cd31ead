//! Elements of a prime field.

use super::number::is_prime;
use crate::Error;
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::{fmt, marker::PhantomData};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeLess, CtOption};
use typenum::Unsigned;

/// An element of the prime field GF(`Q`), `Q < 256`.
///
/// The arithmetic operators and the `subtle` traits neither branch on values nor divide them.
///
/// ```
/// use lincomplex::{Gf, typenum::U7};
///
/// let three = Gf::<U7>::new(3).unwrap();
/// assert_eq!((three * three - Gf::ONE).value(), 1);
/// assert_eq!(three.inverse(), Gf::new(5));
/// assert!(Gf::<U7>::try_from(7).is_err());
/// ```
///
/// A size that is not prime does not compile:
///
/// ```compile_fail,E0080
/// let one = lincomplex::Gf::<lincomplex::typenum::U9>::new(1);
/// ```
#[derive(Clone, Copy)]
pub struct Gf<Q>(u8, PhantomData<Q>);

impl<Q: Unsigned> Gf<Q> {
    /// The number of elements.
    pub const ORDER: u32 = {
        assert!(Q::U64 < 256, "q must be below 256");
        assert!(is_prime(Q::U64), "q must be prime");
        Q::U32
    };
    /// The additive identity.
    pub const ZERO: Self = Self::reduce(0);
    /// The multiplicative identity.
    pub const ONE: Self = Self::reduce(1);

    /// Returns the remainder of `value < 2^16`, by a multiplication: division takes variable time.
    const fn reduce(value: u32) -> Self {
        let reciprocal = const { (1u64 << 32).div_ceil(Self::ORDER as u64) };
        let quotient = ((value as u64 * reciprocal) >> 32) as u32;
        Self((value - quotient * Self::ORDER) as u8, PhantomData)
    }

    /// Returns the element `value`, if that is below `Q`. Leaks whether it is.
    pub const fn new(value: u32) -> Option<Self> {
        if value < Self::ORDER { Some(Self(value as u8, PhantomData)) } else { None }
    }

    /// Works like [`new`](Self::new), and leaks nothing.
    pub fn ct_new(value: u32) -> CtOption<Self> {
        CtOption::new(Self::reduce(value & 0xff), value.ct_lt(&Self::ORDER))
    }

    /// Returns the element as a number below `Q`.
    pub const fn value(self) -> u32 {
        self.0 as u32
    }

    /// Returns the multiplicative inverse, unless this is zero. Leaks whether it is.
    pub fn inverse(self) -> Option<Self> {
        self.ct_inverse().into()
    }

    /// Works like [`inverse`](Self::inverse), and leaks nothing.
    pub fn ct_inverse(self) -> CtOption<Self> {
        let power = (0..8).rev().fold(Self::ONE, |power, bit| match (Self::ORDER - 2) >> bit & 1 {
            0 => power * power,
            _ => power * power * self,
        });
        CtOption::new(power, !self.ct_eq(&Self::ZERO))
    }
}

macro_rules! operator {
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident, |$a:ident, $b:ident| $value:expr) => {
        impl<Q: Unsigned> $op for Gf<Q> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.value(), other.value());
                Self::reduce($value)
            }
        }

        impl<Q: Unsigned> $assign for Gf<Q> {
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, |a, b| a + b);
operator!(Sub::sub, SubAssign::sub_assign, |a, b| a + Self::ORDER - b);
operator!(Mul::mul, MulAssign::mul_assign, |a, b| a * b);

impl<Q: Unsigned> Neg for Gf<Q> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl<Q> PartialEq for Gf<Q> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<Q> Eq for Gf<Q> {}

impl<Q> Hash for Gf<Q> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<Q: Unsigned> Default for Gf<Q> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<Q: Unsigned> TryFrom<u32> for Gf<Q> {
    type Error = Error;

    fn try_from(value: u32) -> Result<Self, Error> {
        Self::new(value).ok_or(Error::symbol(0, Self::ORDER))
    }
}

impl<Q: Unsigned> From<Gf<Q>> for u32 {
    fn from(element: Gf<Q>) -> u32 {
        element.value()
    }
}

impl<Q: Unsigned> ConstantTimeEq for Gf<Q> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<Q: Unsigned> ConditionallySelectable for Gf<Q> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(u8::conditional_select(&a.0, &b.0, choice), PhantomData)
    }
}

#[cfg(feature = "zeroize")]
impl<Q: Unsigned> zeroize::DefaultIsZeroes for Gf<Q> {}

impl<Q> fmt::Display for Gf<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<Q: Unsigned> fmt::Debug for Gf<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (mod {})", self.0, Q::U64)
    }
}
