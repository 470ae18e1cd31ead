//! The additive group of a field whose size is known only at run time.

use super::{Alphabet, Field};
use crate::common::simd::Copies;
use core::ops::{Deref, DerefMut};

/// A field of at most 256 elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DynamicField {
    order: u16,
    characteristic: u8,
}

impl DynamicField {
    /// Returns the group of a field of at most 256 elements.
    #[inline]
    pub fn of(field: Field) -> Self {
        Self { order: field.order() as u16, characteristic: field.characteristic() as u8 }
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

impl Alphabet for DynamicField {
    const MOST_Q: usize = 256;
    const MAY_BE_SMALL: bool = true;
    const MAY_BE_EVEN: bool = true;
    const PRIME: bool = false;
    const NARROW: bool = false;
    const FIRST: Copies = Copies::PUBLIC;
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
