//! Fields that are known only at run time.

use super::{Alphabet, Field};
use crate::simd::Copies;
use core::ops::{Deref, DerefMut};

/// A field of at most 256 elements. With `ODD_PRIME`, kernels leave out all other arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Given<const ODD_PRIME: bool = false> {
    order: u16,
    characteristic: u8,
}

impl Given {
    /// For a field that is not wide.
    #[inline]
    pub fn of(field: Field) -> Self {
        Self { order: field.order() as u16, characteristic: field.characteristic() as u8 }
    }

    /// The same field, for kernels that run only if it is an odd prime field.
    #[inline]
    pub fn odd_prime(self) -> Given<true> {
        Given { order: self.order, characteristic: self.characteristic }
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

impl<const ODD_PRIME: bool> Alphabet for Given<ODD_PRIME> {
    const MAY_BE_SMALL: bool = true;
    const MAY_BE_LARGE: bool = true;
    const MAY_BE_EVEN: bool = !ODD_PRIME;
    const PRIME: bool = ODD_PRIME;
    const NARROW: bool = false;
    const COPIES: Copies = Copies::LEAN;
    const BACK: Copies = Copies::RARE;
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
