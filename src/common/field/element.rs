//! Elements of a field whose size is a type.

use super::extension::Extension;
use crate::Error;
use core::borrow::Borrow;
use core::hash::{Hash, Hasher};
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::{fmt, marker::PhantomData};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeLess, CtOption};
use typenum::Unsigned;

/// An element of GF(`Q`), for a prime power `Q <= 256`.
///
/// An element of GF(p^m) is a polynomial modulo the Conway polynomial, as in galois, Sage and Magma.
/// Its number has the coefficients for its base-p digits.
///
/// The arithmetic operators and the `subtle` traits neither branch on values nor divide them. So `/`
/// cannot refuse a zero divisor, and gives zero for it. Where a divisor may be zero, use
/// [`inverse`](Self::inverse), which tells.
///
/// ```
/// use lincomplex::{Gf, typenum::{U7, U9}};
///
/// let three = Gf::<U7>::new(3).unwrap();
/// assert_eq!((three * three - Gf::ONE).value(), 1);
/// assert_eq!(Gf::ONE / three, three.pow(5));
/// assert!(Gf::<U7>::try_from(7).is_err());
///
/// let x = Gf::<U9>::new(3).unwrap();
/// assert_eq!(x * x, [x, Gf::ONE].iter().sum());
/// ```
///
/// A size that no field has does not compile:
///
/// ```compile_fail,E0080
/// let one = lincomplex::Gf::<lincomplex::typenum::U6>::new(1);
/// ```
#[derive(Clone, Copy)]
pub struct Gf<Q>(u8, PhantomData<fn() -> Q>);

impl<Q: Unsigned> Gf<Q> {
    pub(crate) const FIELD: Extension =
        Extension::conway(Q::U64).expect("q must be a prime power up to 256");

    /// The number of elements.
    pub const ORDER: u32 = Self::FIELD.order;
    /// The additive identity.
    pub const ZERO: Self = Self::new(0).unwrap();
    /// The multiplicative identity.
    pub const ONE: Self = Self::new(1).unwrap();

    /// Returns the element of a number that is known to be below `Q`.
    pub(crate) const fn of(value: u32) -> Self {
        Self(value as u8, PhantomData)
    }

    /// Returns the element `value`, if that is below `Q`. Leaks whether it is.
    pub const fn new(value: u32) -> Option<Self> {
        if value < Self::ORDER { Some(Self::of(value)) } else { None }
    }

    /// Works like [`new`](Self::new), and leaks nothing.
    pub fn ct_new(value: u32) -> CtOption<Self> {
        let valid: Choice = value.ct_lt(&Self::ORDER);
        CtOption::new(Self::conditional_select(&Self::ZERO, &Self::of(value), valid), valid)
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
        CtOption::new(Self::ONE / self, !self.ct_eq(&Self::ZERO))
    }

    /// Returns a power. For the exponent 0 that is 1, even of zero. Leaks the exponent, and not the base.
    #[must_use]
    pub fn pow(self, exponent: u64) -> Self {
        Self::of(Self::FIELD.power(self.value(), exponent))
    }
}

/// Gives `Gf` an operator, for operands by value and by reference.
macro_rules! operator {
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident, |$gf:ident, $a:ident, $b:ident| $value:expr) => {
        operator!(@each $op::$method, |$gf, $a, $b| $value, Gf<Q>, Gf<Q>; Gf<Q>, &Gf<Q>; &Gf<Q>, Gf<Q>; &Gf<Q>, &Gf<Q>);

        impl<Q: Unsigned> $assign for Gf<Q> {
            fn $assign_method(&mut self, other: Self) {
                *self = (*self).$method(other);
            }
        }

        impl<Q: Unsigned> $assign<&Self> for Gf<Q> {
            fn $assign_method(&mut self, other: &Self) {
                *self = (*self).$method(other);
            }
        }
    };
    (@each $op:ident::$method:ident, |$gf:ident, $a:ident, $b:ident| $value:expr, $($left:ty, $right:ty);*) => {$(
        #[allow(clippy::suspicious_arithmetic_impl, reason = "an exponent is worked out")]
        impl<Q: Unsigned> $op<$right> for $left {
            type Output = Gf<Q>;

            #[inline]
            fn $method(self, other: $right) -> Gf<Q> {
                let ($gf, $a, $b) = (Gf::<Q>::FIELD, self.value(), other.value());
                Gf::of($value)
            }
        }
    )*};
}

operator!(Add::add, AddAssign::add_assign, |gf, a, b| gf.add_multiple(a, 1, b));
operator!(Sub::sub, SubAssign::sub_assign, |gf, a, b| gf.add_multiple(a, gf.characteristic - 1, b));
operator!(Mul::mul, MulAssign::mul_assign, |gf, a, b| gf.product(a, b));
// The power 2q - 3 inverts as q - 2 does, and keeps zero at zero even in GF(2).
operator!(Div::div, DivAssign::div_assign, |gf, a, b| gf.product(a, gf.power(b, 2 * Q::U64 - 3)));

impl<Q: Unsigned> Neg for Gf<Q> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl<Q: Unsigned> Neg for &Gf<Q> {
    type Output = Gf<Q>;

    fn neg(self) -> Gf<Q> {
        -*self
    }
}

impl<Q: Unsigned, T: Borrow<Self>> Sum<T> for Gf<Q> {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term.borrow())
    }
}

impl<Q: Unsigned, T: Borrow<Self>> Product<T> for Gf<Q> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor.borrow())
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
        Self::new(value).ok_or(Error::element(value, Self::ORDER))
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
        match Self::FIELD.characteristic == Self::ORDER {
            true => write!(f, "{} (mod {})", self.0, Q::U64),
            false => write!(f, "{} (in GF({}))", self.0, Q::U64),
        }
    }
}
