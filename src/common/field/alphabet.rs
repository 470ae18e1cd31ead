//! The additive group of GF(q), which is all that the fast algorithms need of a field.
//!
//! An element of GF(r^m) is the number whose base-r digits are its coordinates.

use super::number::{is_prime, least_factor};
use crate::common::simd::{Copies, Lanes, apart, simplified};
use crate::common::watch::Watch;
use core::marker::PhantomData;
use core::ops::{DerefMut, Mul};
use generic_array::{ArrayLength, GenericArray, sequence::GenericSequence};

/// A field whose size is a type ([`StaticField`]) or a value (`DynamicField`).
pub trait Alphabet: Copy + Send + Sync {
    /// The largest q that the type allows.
    const MOST_Q: usize;
    /// Whether q may be so small that a q x q table of vectors belongs on the stack.
    const MAY_BE_SMALL: bool;
    /// Whether it may be larger than that.
    const MAY_BE_LARGE: bool = Self::MOST_Q > SMALL;
    /// Whether the characteristic may be 2.
    const MAY_BE_EVEN: bool;
    /// Whether q is sure to be prime.
    const PRIME: bool;
    /// Whether q is sure to be an odd prime so small that a sum of two elements fits a byte.
    const NARROW: bool;
    /// The copies of the kernels that find floors of pairs of symbols and fold them.
    const FIRST: Copies;
    /// The copies of the kernels that find floors of tables and fold them.
    const COPIES: Copies;
    /// The copies of the kernels that walk back through tables.
    const BACK: Copies;
    /// An array of q items.
    type Row<T: Copy>: DerefMut<Target = [T]>;
    /// An array of q x q items, for a small field.
    type Square<T: Copy>: DerefMut<Target = [T]>;

    fn order(self) -> usize;
    fn characteristic(self) -> usize;
    fn row<T: Copy>(self, fill: T) -> Self::Row<T>;
    fn square<T: Copy>(self, fill: T) -> Self::Square<T>;

    #[inline(always)]
    fn is_small(self) -> bool {
        self.order() <= SMALL
    }

    /// Counts a kernel's steps, and tells whether it must stop. Over a field that is known to be
    /// small, a pass takes only a few steps a symbol, so its kernels are compiled without the
    /// check.
    #[inline(always)]
    fn must_stop(self, watch: &mut Watch<'_>, steps: usize) -> bool {
        if const { Self::MAY_BE_LARGE } { watch.is_over(steps) } else { false }
    }

    #[inline(always)]
    fn is_prime(self) -> bool {
        Self::PRIME || self.order() == self.characteristic()
    }

    #[inline(always)]
    fn is_even(self) -> bool {
        Self::MAY_BE_EVEN && self.characteristic() == 2
    }

    #[inline(always)]
    fn sub(self, a: usize, b: usize) -> usize {
        if self.is_even() {
            a ^ b
        } else if self.is_prime() {
            if a < b { a + self.order() - b } else { a - b }
        } else {
            sub_digits(self.order(), self.characteristic(), a, b)
        }
    }

    #[inline(always)]
    fn add(self, a: usize, b: usize) -> usize {
        let q = self.order();
        if !self.is_even() && self.is_prime() {
            if a + b < q { a + b } else { a + b - q }
        } else {
            self.sub(a, self.sub(0, b))
        }
    }

    /// Returns the steps that [`sub`](Self::sub) takes, for prices.
    fn sub_steps(self) -> u64 {
        let digits = u64::from(self.order().ilog(self.characteristic()));
        if self.is_even() || self.is_prime() { 1 } else { 3 + 2 * digits }
    }

    /// Returns the sum of `times` copies of `a`.
    #[inline]
    fn times(self, a: usize, times: usize) -> usize {
        let times = times % self.characteristic();
        if self.is_prime() {
            return a * times % self.order();
        }
        (0..times).fold(0, |sum, _| self.add(sum, a))
    }

    #[inline(always)]
    fn sub_lanes<V: Lanes>(self, a: V, b: V) -> V {
        simplified!(a, {
            let (q, r) = (self.order(), self.characteristic());
            if const { Self::NARROW } {
                let difference = a.sub(b);
                difference.min(difference.add(a.splat(q)))
            } else if self.is_even() {
                a.xor(b)
            } else if self.is_prime() {
                a.sub(b).add(a.lt(b).and(a.splat(q)))
            } else if const { Self::MAY_BE_SMALL && Self::MAY_BE_LARGE } {
                // Kernels for any field would hold a copy of these loops at every use.
                apart!(simplified!(a, sub_digit_lanes(q, r, a, b)))
            } else {
                simplified!(a, sub_digit_lanes(q, r, a, b))
            }
        })
    }

    #[inline(always)]
    fn add_lanes<V: Lanes>(self, a: V, b: V) -> V {
        simplified!(a, {
            let q = a.splat(self.order());
            if const { Self::NARROW } {
                let sum = a.add(b);
                sum.min(sum.sub(q))
            } else if self.is_even() {
                a.xor(b)
            } else if self.is_prime() {
                a.add(b).sub(q).add(a.lt(q.sub(b)).and(q))
            } else {
                self.sub_lanes(a, self.sub_lanes(a.splat(0), b))
            }
        })
    }

    /// Returns `a / 2`, in odd characteristic.
    #[inline(always)]
    fn half_lanes<V: Lanes>(self, a: V) -> V {
        let half = self.characteristic().div_ceil(2);
        if self.is_prime() {
            return simplified!(a, a.halve().add(a.and(a.splat(1)).is(1).and(a.splat(half))));
        }
        let mut product = a;
        for _ in 1..half {
            product = self.add_lanes(product, a);
        }
        product
    }
}

/// Returns `a - b` in GF(q) of odd characteristic `r`. That is the plain difference, with each
/// borrow undone that a digit took from the next. It is kept out of line, so that the kernels which
/// call it stay small.
#[inline(never)]
fn sub_digits(q: usize, r: usize, mut a: usize, mut b: usize) -> usize {
    // One division gives a reciprocal that is exact for every byte.
    let reciprocal = usize::from(u16::MAX / r as u16) + 1;
    let (mut difference, mut place) = (a.wrapping_sub(b), r);
    while place <= q {
        let (a_high, b_high) = ((a * reciprocal) >> u16::BITS, (b * reciprocal) >> u16::BITS);
        let borrowed = a - a_high * r < b - b_high * r;
        difference = difference.wrapping_add(if borrowed { place } else { 0 });
        (a, b, place) = (a_high, b_high, place * r);
    }
    difference
}

/// Does what [`sub_digits`] does on vectors, which have no division, from the highest digit down.
#[inline(always)]
fn sub_digit_lanes<V: Lanes>(q: usize, r: usize, mut a: V, mut b: V) -> V {
    let (mut difference, mut span) = (a.sub(b), q);
    while span > r {
        let place = a.splat(span / r);
        let (mut a_low, mut b_low) = (a, b);
        for _ in 1..r {
            (a_low, b_low) = (a_low.min(a_low.sub(place)), b_low.min(b_low.sub(place)));
        }
        difference = difference.add(a.sub(a_low).lt(b.sub(b_low)).and(a.splat(span)));
        (a, b, span) = (a_low, b_low, span / r);
    }
    difference.add(a.lt(b).and(a.splat(r)))
}

/// The largest field whose q x q vectors fit the stack and the first-level cache.
const SMALL: usize = 16;

/// A type-level field size.
pub trait Order: ArrayLength {
    type Square: ArrayLength;
}

impl<Q: ArrayLength + Mul<Q, Output = Square>, Square: ArrayLength> Order for Q {
    type Square = Square;
}

/// The field GF(`Q`), as a type. It has no kernels for tables whose costs can exceed `MOST_COST`.
#[derive(Clone, Copy, Debug, Default)]
pub struct StaticField<Q, const MOST_COST: usize = { usize::MAX }>(PhantomData<fn() -> Q>);

impl<Q: Order, const MOST_COST: usize> Alphabet for StaticField<Q, MOST_COST> {
    const MOST_Q: usize = Q::USIZE;
    const MAY_BE_SMALL: bool = Q::USIZE <= SMALL;
    const MAY_BE_EVEN: bool = Q::USIZE.is_multiple_of(2);
    const PRIME: bool = is_prime(Q::U64);
    const NARROW: bool = Self::PRIME && 2 < Q::U64 && Q::U64 <= 128;
    const FIRST: Copies = Copies::LEAN;
    const COPIES: Copies =
        if Self::MAY_BE_LARGE { Copies::LEAN } else { Copies::DEEP }.up_to(MOST_COST);
    const BACK: Copies = Copies::BACK.up_to(MOST_COST);
    type Row<T: Copy> = GenericArray<T, Q>;
    type Square<T: Copy> = GenericArray<T, Q::Square>;

    #[inline(always)]
    fn order(self) -> usize {
        Q::USIZE
    }

    #[inline(always)]
    fn characteristic(self) -> usize {
        const { least_factor(Q::U64) as usize }
    }

    #[inline]
    fn row<T: Copy>(self, fill: T) -> Self::Row<T> {
        GenericArray::generate(|_| fill)
    }

    #[inline]
    fn square<T: Copy>(self, fill: T) -> Self::Square<T> {
        GenericArray::generate(|_| fill)
    }
}
