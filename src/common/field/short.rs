//! Short polynomials over a field of at most 256 elements. They need no allocator, and the compiler can
//! work with them, so a typed shape knows its factors before it runs.

use super::Extension;
use super::number::order_of;

/// A polynomial of degree at most [`ShortPoly::MOST_DEGREE`].
#[derive(Clone, Copy, Debug)]
pub struct ShortPoly {
    field: Extension,
    /// The coefficients, constant first, and then zeros.
    terms: [u8; Self::MOST_DEGREE + 1],
    /// The number of coefficients up to the last that is not zero.
    len: usize,
}

impl ShortPoly {
    pub const MOST_DEGREE: usize = 64;

    /// Returns the polynomial whose value at q is this number, so that its coefficients are the digits.
    pub const fn from_value(field: Extension, mut value: u64) -> Self {
        let mut all = Self { field, terms: [0; Self::MOST_DEGREE + 1], len: 0 };
        while value > 0 {
            all.terms[all.len] = (value % field.order as u64) as u8;
            all.len += 1;
            value /= field.order as u64;
        }
        all
    }

    /// Returns the value at q, which must be below 2^64.
    pub const fn value(&self) -> u64 {
        let mut value = 0;
        let mut power = self.len;
        while power > 0 {
            power -= 1;
            value = value * self.field.order as u64 + self.terms[power] as u64;
        }
        value
    }

    /// Returns x^n - 1, for n > 0.
    pub const fn cycle(field: Extension, n: usize) -> Self {
        let mut cycle = Self::from_value(field, field.characteristic as u64 - 1);
        cycle.terms[n] = 1;
        cycle.len = n + 1;
        cycle
    }

    /// Returns the coefficients, constant first.
    pub const fn terms(&self) -> &[u8] {
        self.terms.split_at(self.len).0
    }

    /// Returns the polynomial with the same coefficients backwards. The constant must not be zero.
    pub const fn reversed(mut self) -> Self {
        let mut power = 0;
        while power < self.len / 2 {
            self.terms.swap(power, self.len - 1 - power);
            power += 1;
        }
        self
    }

    /// Returns the degree, or 0 for the zero polynomial.
    pub const fn degree(&self) -> usize {
        self.len.saturating_sub(1)
    }

    /// Returns the polynomial whose roots are this one's to the power r^`times`, where r is the
    /// characteristic. Its coefficients are the same powers.
    pub fn conjugate(mut self, times: u32) -> Self {
        let exponent = self.field.characteristic.pow(times % self.field.degree);
        for term in &mut self.terms[..self.len] {
            *term = self.field.power((*term).into(), exponent.into()) as u8;
        }
        self
    }

    /// Adds `factor` x^`shift` times another polynomial.
    const fn add_multiple(&mut self, factor: u32, shift: usize, other: &Self) {
        let mut power = 0;
        while power < other.len {
            let term = other.terms[power] as u32;
            if term != 0 {
                let product = if factor == 1 { term } else { self.field.product(term, factor) };
                let sum = &mut self.terms[shift + power];
                *sum = self.field.add_multiple(*sum as u32, 1, product) as u8;
            }
            power += 1;
        }
        if self.len < shift + other.len {
            self.len = shift + other.len;
        }
        while self.len > 0 && self.terms[self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    pub const fn times(&self, other: &Self) -> Self {
        let mut product = Self::from_value(self.field, 0);
        let mut power = 0;
        while power < other.len {
            if other.terms[power] != 0 {
                product.add_multiple(other.terms[power] as u32, power, self);
            }
            power += 1;
        }
        product
    }

    /// Returns the quotient and the remainder by a monic polynomial.
    const fn divide(mut self, by: &Self) -> (Self, Self) {
        let field = self.field;
        let mut quotient = Self::from_value(field, 0);
        quotient.len = (self.len + 1).saturating_sub(by.len);
        while self.len >= by.len {
            let shift = self.len - by.len;
            let leading = self.terms[self.len - 1];
            quotient.terms[shift] = leading;
            self.add_multiple(
                field.add_multiple(0, field.characteristic - 1, leading as u32),
                shift,
                by,
            );
        }
        (quotient, self)
    }

    /// Returns the greatest common divisor of this polynomial, which is monic, and another.
    const fn common_divisor(mut self, mut other: Self) -> Self {
        loop {
            let rest = other.divide(&self).1;
            if rest.len == 0 {
                return self;
            }
            let leading = rest.terms[rest.len - 1] as u32;
            other = self;
            self = Self::from_value(self.field, 0);
            self.add_multiple(self.field.power(leading, self.field.order as u64 - 2), 0, &rest);
        }
    }

    /// Returns the product of x - z over the roots of unity z of this order, which the characteristic
    /// does not divide.
    pub const fn cyclotomic(field: Extension, order: usize) -> Self {
        let mut rest = Self::cycle(field, order);
        let mut lower = 1;
        while lower < order {
            if order.is_multiple_of(lower) {
                rest = rest.divide(&rest.common_divisor(Self::cycle(field, lower))).0;
            }
            lower += 1;
        }
        rest
    }

    /// Takes an irreducible factor out of a divisor of the cyclotomic polynomial of this order, and returns
    /// it, by Berlekamp's method.
    ///
    /// The sum of x^i, x^(iq), x^(iq^2), ... is its own q-th power modulo x^order - 1. So it takes a value
    /// in GF(q) on the roots of each factor, and for any two factors some i gives different values.
    pub const fn take_factor(&mut self, order: usize) -> Self {
        let field = self.field;
        let degree = order_of(field.order as u64, order as u64) as usize;
        let mut factor = *self;
        let mut first = 1;
        while factor.degree() > degree {
            let mut sum = Self::from_value(field, 0);
            let mut power = first;
            while sum.terms[power] == 0 {
                sum.add_multiple(1, power, &Self::from_value(field, 1));
                power = power * field.order as usize % order;
            }
            factor = factor.part_with_one_value(&sum.divide(&factor).1);
            first += 1;
        }
        *self = self.divide(&factor).0;
        factor
    }

    /// Returns the factor on whose roots another polynomial takes one of its values, all of which lie in
    /// the field.
    const fn part_with_one_value(&self, other: &Self) -> Self {
        let mut constant = 0;
        while other.degree() > 0 {
            let mut shifted = *other;
            shifted.add_multiple(1, 0, &Self::from_value(self.field, constant));
            let common = self.common_divisor(shifted);
            if common.degree() > 0 {
                return common;
            }
            constant += 1;
        }
        *self
    }
}
