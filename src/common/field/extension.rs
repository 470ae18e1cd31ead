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

/// The digits of a number up to 2^16 in an odd base.
const MOST_DIGITS: usize = 10;
type Digits = [u32; MOST_DIGITS];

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
    pub const fn add_multiple(self, a: u32, times: u32, b: u32) -> u32 {
        if self.characteristic == 2 {
            return (a ^ (b * (times & 1))) & (self.order - 1);
        } else if self.degree == 1 {
            return self.divide(a + times * b).1;
        }
        let mut sum: Digits = self.digits(a);
        let other: Digits = self.digits(b);
        let mut place: usize = 0;
        while place < self.degree as usize {
            sum[place] += times * other[place];
            place += 1;
        }
        self.number(&sum)
    }

    #[inline(always)]
    pub const fn product(self, a: u32, b: u32) -> u32 {
        if self.characteristic == 2 { self.binary_product(a, b) } else { self.odd_product(a, b) }
    }

    #[inline(always)]
    const fn binary_product(self, mut a: u32, b: u32) -> u32 {
        let mut sum: u32 = 0;
        let mut place: u32 = 0;
        while place < self.degree {
            sum = self.add_multiple(sum, b >> place, a);
            // Multiply by x, and cancel the term of degree m with the modulus.
            a = self.add_multiple(a << 1, a >> (self.degree - 1), self.modulus);
            place += 1;
        }
        sum
    }

    /// Multiplies by Horner's rule, on digits that are reduced modulo p only at the end. They stay below 2^24.
    #[inline(always)]
    const fn odd_product(self, a: u32, b: u32) -> u32 {
        let m: usize = self.degree as usize;
        let (a, b): (Digits, Digits) = (self.digits(a), self.digits(b));
        let x_to_the_m: Digits =
            self.digits(self.add_multiple(0, self.characteristic - 1, self.modulus));
        let mut sum: Digits = [0; MOST_DIGITS];
        let mut power: usize = m;
        while power > 0 {
            power -= 1;
            let highest: u32 = sum[m - 1];
            let mut place: usize = m;
            while place > 0 {
                place -= 1;
                let lower: u32 = if place > 0 { sum[place - 1] } else { 0 };
                sum[place] = lower + highest * x_to_the_m[place] + b[power] * a[place];
            }
        }
        self.number(&sum)
    }

    /// Returns the digits in base p, the lowest first.
    #[inline(always)]
    const fn digits(self, mut number: u32) -> Digits {
        let mut digits: Digits = [0; MOST_DIGITS];
        let mut place: usize = 0;
        while place + 1 < self.degree as usize {
            (number, digits[place]) = self.divide(number);
            place += 1;
        }
        // This may also hold digits past the m-th, which add a multiple of p.
        digits[place] = number;
        digits
    }

    /// Returns the number whose digits are these, each taken modulo p.
    #[inline(always)]
    const fn number(self, digits: &Digits) -> u32 {
        let mut number: u32 = 0;
        let mut place: usize = self.degree as usize;
        while place > 0 {
            place -= 1;
            number = number * self.characteristic + self.divide(digits[place]).1;
        }
        number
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
