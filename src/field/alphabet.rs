//! The additive group of GF(q), which is all that the fast algorithms need of a field.
//!
//! An element of GF(r^m) is the number whose base-r digits are its coordinates.

use super::number::least_factor;
use crate::simd::Lanes;
use core::marker::PhantomData;
use core::ops::{DerefMut, Mul};
use generic_array::{ArrayLength, GenericArray, sequence::GenericSequence};

/// A field whose size is a type ([`Known`]) or a value (`Given`).
pub trait Alphabet: Copy + Send + Sync {
    /// Whether q may be so small that a q x q table of vectors belongs on the stack.
    const MAY_BE_SMALL: bool;
    /// Whether it may be larger than that.
    const MAY_BE_LARGE: bool;
    /// q items.
    type Row<T: Copy>: DerefMut<Target = [T]>;
    /// q x q items, for a small field.
    type Square<T: Copy>: DerefMut<Target = [T]>;

    fn order(self) -> usize;
    fn characteristic(self) -> usize;
    fn row<T: Copy>(self, fill: T) -> Self::Row<T>;
    fn square<T: Copy>(self, fill: T) -> Self::Square<T>;

    #[inline(always)]
    fn is_small(self) -> bool {
        self.order() <= SMALL
    }

    #[inline(always)]
    fn sub(self, a: usize, b: usize) -> usize {
        let (q, r) = (self.order(), self.characteristic());
        if r == 2 {
            a ^ b
        } else if q == r {
            if a < b { a + q - b } else { a - b }
        } else {
            // Undo each borrow that the plain difference took from the next digit.
            let (mut a, mut b, mut difference, mut place) =
                (a as u8, b as u8, a.wrapping_sub(b), r);
            while place <= q {
                difference =
                    difference.wrapping_add(if a % (r as u8) < b % (r as u8) { place } else { 0 });
                (a, b, place) = (a / r as u8, b / r as u8, place * r);
            }
            difference
        }
    }

    #[inline(always)]
    fn add(self, a: usize, b: usize) -> usize {
        let q = self.order();
        if q > 2 && q == self.characteristic() {
            if a + b < q { a + b } else { a + b - q }
        } else {
            self.sub(a, self.sub(0, b))
        }
    }

    /// `a` added to itself `times` times.
    #[inline(always)]
    fn times(self, a: usize, times: usize) -> usize {
        (0..times % self.characteristic()).fold(0, |sum, _| self.add(sum, a))
    }

    #[inline(always)]
    fn sub_lanes<V: Lanes>(self, a: V, b: V) -> V {
        let (q, r) = (self.order(), self.characteristic());
        let mut difference = a.sub(b);
        if r == 2 {
            return a.xor(b);
        } else if q == r && q <= 128 {
            return difference.min(difference.add(a.splat(q)));
        }
        let (mut a, mut b, mut span) = (a, b, q);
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

    #[inline(always)]
    fn add_lanes<V: Lanes>(self, a: V, b: V) -> V {
        let q = self.order();
        if q == self.characteristic() && (3..=128).contains(&q) {
            let sum = a.add(b);
            sum.min(sum.sub(a.splat(q)))
        } else {
            self.sub_lanes(a, self.neg_lanes(b))
        }
    }

    #[inline(always)]
    fn neg_lanes<V: Lanes>(self, a: V) -> V {
        self.sub_lanes(a.splat(0), a)
    }

    /// `a / 2` in an odd prime field.
    #[inline(always)]
    fn half_lanes<V: Lanes>(self, a: V) -> V {
        a.halve().add(a.and(a.splat(1)).is(1).and(a.splat(self.order().div_ceil(2))))
    }
}

const SMALL: usize = 16;

/// A type-level field size.
pub trait Order: ArrayLength {
    type Square: ArrayLength;
}

impl<Q: ArrayLength + Mul<Q, Output = Square>, Square: ArrayLength> Order for Q {
    type Square = Square;
}

/// GF(`Q`).
#[derive(Clone, Copy, Debug, Default)]
pub struct Known<Q>(PhantomData<fn() -> Q>);

impl<Q: Order> Alphabet for Known<Q> {
    const MAY_BE_SMALL: bool = Q::USIZE <= SMALL;
    const MAY_BE_LARGE: bool = Q::USIZE > SMALL;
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

    #[inline(always)]
    fn row<T: Copy>(self, fill: T) -> Self::Row<T> {
        GenericArray::generate(|_| fill)
    }

    #[inline(always)]
    fn square<T: Copy>(self, fill: T) -> Self::Square<T> {
        GenericArray::generate(|_| fill)
    }
}

#[cfg(feature = "runtime")]
pub use given::Given;

#[cfg(feature = "runtime")]
mod given {
    use super::{Alphabet, least_factor};
    use core::ops::{Deref, DerefMut};

    /// A field known only at run time.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Given {
        order: u16,
        characteristic: u8,
    }

    impl Given {
        /// `order` is a prime power up to 256.
        pub fn new(order: u32) -> Self {
            Self { order: order as u16, characteristic: least_factor(order.into()) as u8 }
        }
    }

    /// Room for the longest row, of which the first `len` items count.
    #[derive(Debug)]
    pub struct Bounded<T> {
        items: [T; 256],
        len: usize,
    }

    impl<T> Deref for Bounded<T> {
        type Target = [T];

        #[inline(always)]
        fn deref(&self) -> &[T] {
            &self.items[..self.len]
        }
    }

    impl<T> DerefMut for Bounded<T> {
        #[inline(always)]
        fn deref_mut(&mut self) -> &mut [T] {
            &mut self.items[..self.len]
        }
    }

    impl Alphabet for Given {
        const MAY_BE_SMALL: bool = true;
        const MAY_BE_LARGE: bool = true;
        type Row<T: Copy> = Bounded<T>;
        type Square<T: Copy> = Bounded<T>;

        #[inline(always)]
        fn order(self) -> usize {
            self.order.into()
        }

        #[inline(always)]
        fn characteristic(self) -> usize {
            self.characteristic.into()
        }

        #[inline(always)]
        fn row<T: Copy>(self, fill: T) -> Bounded<T> {
            Bounded { items: [fill; 256], len: self.order() }
        }

        #[inline(always)]
        fn square<T: Copy>(self, fill: T) -> Bounded<T> {
            Bounded { items: [fill; 256], len: self.order() * self.order() }
        }
    }
}
