//! The arithmetic of a field of at most 256 elements, from its definition.
//!
//! No branch, address or division here depends on an element, so `Gf` can use it for secrets.

use super::number::{is_prime, least_factor};

/// The order and the Conway polynomial of each GF(p^m), m >= 2. A test derives them anew.
const CONWAY: [(u32, u32); 16] = [
    (4, 7),
    (8, 11),
    (9, 17),
    (16, 19),
    (25, 47),
    (27, 34),
    (32, 37),
    (49, 94),
    (64, 91),
    (81, 137),
    (121, 200),
    (125, 143),
    (128, 131),
    (169, 327),
    (243, 250),
    (256, 285),
];

/// GF(p^m) as the polynomials over GF(p) modulo one of degree m, which may yet prove reducible. Each
/// polynomial is written as its value at p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extension {
    pub order: u32,
    pub characteristic: u32,
    pub modulus: u32,
    pub degree: u32,
    /// `2^32 / p`, rounded up.
    reciprocal: u64,
}

impl Extension {
    pub const fn new(order: u32, modulus: u32) -> Self {
        let characteristic: u32 = least_factor(order as u64) as u32;
        let reciprocal: u64 = (1u64 << 32).div_ceil(characteristic as u64);
        Self { order, characteristic, modulus, degree: order.ilog(characteristic), reciprocal }
    }

    /// Returns the field of this order with its usual modulus, if there is one of at most 256 elements.
    /// That of a prime field is x.
    pub const fn conway(order: u64) -> Option<Self> {
        if order < 256 && is_prime(order) {
            return Some(Self::new(order as u32, order as u32));
        }
        let mut at: usize = 0;
        while at < CONWAY.len() {
            if CONWAY[at].0 as u64 == order {
                return Some(Self::new(CONWAY[at].0, CONWAY[at].1));
            }
            at += 1;
        }
        None
    }

    /// Returns the quotient and remainder by p of a number below 2^24. It multiplies, since the time of
    /// a division varies.
    #[inline(always)]
    const fn divide(self, value: u32) -> (u32, u32) {
        let quotient: u32 = ((value as u64 * self.reciprocal) >> 32) as u32;
        (quotient, value - quotient * self.characteristic)
    }

    /// Returns `a + times * b` for `times` up to p, coefficient by coefficient, below degree m. This needs
    /// no modulus, and holds for an order up to 2^16.
    #[inline(always)]
    pub const fn add_multiple(self, mut a: u32, times: u32, mut b: u32) -> u32 {
        if self.characteristic == 2 {
            return (a ^ (b * (times & 1))) & (self.order - 1);
        } else if self.degree == 1 {
            return self.divide(a + times * b).1;
        }
        let mut sum: u32 = 0;
        let mut place: u32 = 1;
        while place < self.order {
            // The higher digits are multiples of p, so they leave the remainder as it is.
            sum += self.divide(a + times * b).1 * place;
            (a, b) = (self.divide(a).0, self.divide(b).0);
            place *= self.characteristic;
        }
        sum
    }

    #[inline(always)]
    pub const fn product(self, mut a: u32, mut b: u32) -> u32 {
        let p: u32 = self.characteristic;
        let mut sum: u32 = 0;
        let mut digits_left: u32 = self.degree;
        while digits_left > 1 {
            let (higher, digit) = self.divide(b);
            sum = self.add_multiple(sum, digit, a);
            // Multiply by x, and cancel the term of degree m with the modulus.
            a = self.add_multiple(a * p, p - self.highest_digit(a), self.modulus);
            b = higher;
            digits_left -= 1;
        }
        self.add_multiple(sum, b, a)
    }

    #[inline(always)]
    const fn highest_digit(self, mut a: u32) -> u32 {
        if self.characteristic == 2 {
            return a >> (self.degree - 1);
        }
        let mut digits_left: u32 = self.degree;
        while digits_left > 1 {
            a = self.divide(a).0;
            digits_left -= 1;
        }
        a
    }

    /// Returns a power. The time depends on the exponent alone.
    #[inline(always)]
    pub const fn power(self, base: u32, exponent: u64) -> u32 {
        let mut power: u32 = 1;
        let mut bit: u32 = u64::BITS - exponent.leading_zeros();
        while bit > 0 {
            bit -= 1;
            power = self.product(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.product(power, base);
            }
        }
        power
    }
}
