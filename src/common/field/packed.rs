//! Vectors of field elements, several to a limb, for adding and weighing.

use crate::common::field::Field;

/// A layout of field elements in 64-bit limbs. Each digit of an element has a spare bit on top,
/// where a sum shows that it has passed p. Over GF(2) there is none.
#[derive(Clone, Copy, Debug)]
pub struct Packed {
    field: Field,
    digit_bits: u32,
    /// Bits that an element takes.
    pub bits: u32,
    /// The lowest bit of each digit.
    digits: u64,
    /// The highest bit of each element.
    tops: u64,
    /// All the other bits of each element.
    rests: u64,
}

impl Packed {
    pub fn new(field: Field) -> Self {
        let digit_bits =
            if field.order() == 2 { 1 } else { (field.characteristic() - 1).ilog2() + 2 };
        let bits = digit_bits * field.degree();
        let every = |step: u32| (u64::MAX >> (u64::BITS % bits)) / ((1 << step) - 1);
        let tops = every(bits) << (bits - 1);
        Self { field, digit_bits, bits, digits: every(digit_bits), tops, rests: tops - every(bits) }
    }

    /// Returns the elements in a limb.
    pub fn per_limb(self) -> usize {
        (u64::BITS / self.bits) as usize
    }

    pub fn is_binary(self) -> bool {
        self.bits == 1
    }

    /// Returns the bits of the first `count` elements of a limb.
    pub fn first(self, count: usize) -> u64 {
        u64::MAX.unbounded_shr(u64::BITS - count as u32 * self.bits)
    }

    /// Packs as many elements as fit into one limb.
    pub fn pack(self, elements: impl DoubleEndedIterator<Item = u32>) -> u64 {
        let p = self.field.characteristic();
        let spread = |mut element: u32| {
            let (mut digits, mut shift) = (0, 0);
            while element >= p {
                (digits, element, shift) = (
                    digits | u64::from(element % p) << shift,
                    element / p,
                    shift + self.digit_bits,
                );
            }
            digits | u64::from(element) << shift
        };
        elements.rev().fold(0, |high, element| high << self.bits | spread(element))
    }

    pub fn element(self, limb: u64, index: usize) -> u32 {
        let digit = |at: u32| {
            limb >> (index as u32 * self.bits + at * self.digit_bits) & ((1 << self.digit_bits) - 1)
        };
        (0..self.field.degree())
            .rev()
            .fold(0, |high, at| high * self.field.characteristic() + digit(at) as u32)
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        if self.is_binary() {
            return a ^ b;
        }
        let (p, spare, sum) =
            (u64::from(self.field.characteristic()), self.digit_bits - 1, a.wrapping_add(b));
        let passed =
            sum.wrapping_add(self.digits.wrapping_mul((1 << spare) - p)) >> spare & self.digits;
        sum.wrapping_sub(passed.wrapping_mul(p))
    }

    #[inline(always)]
    pub fn neg(self, a: u64) -> u64 {
        if self.is_binary() {
            a
        } else {
            self.add(self.digits * u64::from(self.field.characteristic()) - a, 0)
        }
    }

    /// Counts the elements that are not zero.
    #[inline(always)]
    pub fn weight(self, a: u64) -> usize {
        (a.wrapping_add(self.rests) & self.tops).count_ones() as usize
    }

    pub fn add_to(self, sum: &mut [u64], other: &[u64]) {
        sum.iter_mut().zip(other).for_each(|(a, &b)| *a = self.add(*a, b));
    }
}
