//! Scalar arithmetic in any [`Field`].

use super::Field;
use super::number::pow_mod;
use crate::price::Price;
use alloc::boxed::Box;

/// GF(p^m) by powers of a generator. Sums go through Zech's logarithms: `a + b = a (1 + b/a)`.
#[derive(Clone, Debug)]
pub struct Logarithms {
    /// Twice round, so that a sum of two logarithms needs no reduction.
    powers: [u8; 512],
    logarithms: [u8; 256],
    /// `1 + g^i`, as an element.
    successors: [u8; 512],
}

impl Logarithms {
    /// `None` if the modulus is reducible, for then no element generates all the others.
    pub fn new(field: Field) -> Option<Box<Self>> {
        let (q, p) = (field.order(), field.characteristic());
        let mut tables = Self { powers: [1; 512], logarithms: [0; 256], successors: [0; 512] };
        let units = q as usize - 1;
        (p..q).find(|&generator| {
            for i in 1..=units {
                tables.powers[i] = product(field, tables.powers[i - 1].into(), generator) as u8;
                if tables.powers[i] <= 1 {
                    return i == units && tables.powers[i] == 1;
                }
            }
            false
        })?;
        for i in 0..2 * units {
            let power = tables.powers[i % units];
            tables.powers[i] = power;
            tables.logarithms[usize::from(power)] = (i % units) as u8;
            tables.successors[i] = add_digits(field, power.into(), 1, 1) as u8;
        }
        Some(Box::new(tables))
    }

    #[inline]
    fn of(&self, element: u32) -> usize {
        self.logarithms[element as u8 as usize].into()
    }
}

/// `a + times * b`, coefficient by coefficient.
fn add_digits(field: Field, mut a: u32, mut b: u32, times: u32) -> u32 {
    let (p, mut sum, mut place) = (field.characteristic(), 0, 1);
    while place < field.order() {
        sum += (a + b % p * times) % p * place;
        (a, b, place) = (a / p, b / p, place * p);
    }
    sum
}

/// A product in GF(p^m) from the definition. It is quick where `b` has a low degree.
fn product(field: Field, mut a: u32, mut b: u32) -> u32 {
    let (q, p, modulus) = (field.order(), field.characteristic(), field.modulus().unwrap_or(0));
    let mut sum = 0;
    while b > 0 {
        sum = add_digits(field, sum, a, b % p);
        (a, b) = (add_digits(field, a * p % q, modulus, p - a * p / q), b / p);
    }
    sum
}

#[derive(Clone, Debug)]
pub struct Arithmetic {
    pub field: Field,
    /// Unless the field is prime.
    tables: Option<Box<Logarithms>>,
    /// `2^64 / q`, rounded down, which turns a remainder into two multiplications.
    reciprocal: u64,
}

impl Arithmetic {
    /// Bytes and steps that making one takes, at most.
    pub const BYTES: u64 = size_of::<Logarithms>() as u64;
    pub const STEPS_AN_ELEMENT: u64 = 400;

    /// What making one takes.
    pub fn price(field: Field) -> Price {
        let elements = if field.degree() > 1 { field.order() } else { 0 };
        Price { memory: Self::BYTES, work: Self::STEPS_AN_ELEMENT * u64::from(elements) }
    }

    pub fn new(field: Field) -> Self {
        let tables = if field.is_prime() { None } else { Logarithms::new(field) };
        Self { field, tables, reciprocal: u64::MAX / u64::from(field.order()) }
    }

    /// `value` modulo the order of a prime field.
    #[inline]
    pub fn reduce(&self, value: u64) -> u32 {
        let q = u64::from(self.field.order());
        let rest = value - ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64 * q;
        rest.min(rest.wrapping_sub(q)) as u32
    }

    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        match &self.tables {
            None => {
                let sum = u64::from(a) + u64::from(b);
                sum.min(sum.wrapping_sub(self.field.order().into())) as u32
            }
            Some(_) if self.field.characteristic() == 2 || a == 0 || b == 0 => a ^ b,
            Some(tables) => {
                let quotient = self.field.order() as usize - 1 + tables.of(b) - tables.of(a);
                self.mul(a, tables.successors[quotient].into())
            }
        }
    }

    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        match &self.tables {
            None => self.reduce(u64::from(a) * u64::from(b)),
            Some(_) if a == 0 || b == 0 => 0,
            Some(tables) => tables.powers[tables.of(a) + tables.of(b)].into(),
        }
    }

    /// `a + b * c`.
    #[inline]
    pub fn add_product(&self, a: u32, b: u32, c: u32) -> u32 {
        match self.tables {
            None => self.reduce(u64::from(a) + u64::from(b) * u64::from(c)),
            Some(_) => self.add(a, self.mul(b, c)),
        }
    }

    #[inline]
    pub fn neg(&self, a: u32) -> u32 {
        self.mul(a, self.field.characteristic() - 1)
    }

    /// Of an element that is not zero.
    pub fn inverse(&self, a: u32) -> u32 {
        let q = self.field.order();
        match &self.tables {
            None => pow_mod(a.into(), u64::from(q) - 2, q.into()) as u32,
            Some(tables) => tables.powers[q as usize - 1 - tables.of(a)].into(),
        }
    }

    /// `a += factor * b`, as far as both reach.
    pub fn add_multiple(&self, a: &mut [u32], factor: u32, b: &[u32]) {
        let (pairs, q) = (a.iter_mut().zip(b), self.field.order());
        let reduced = |sum: u32| sum.min(sum.wrapping_sub(q));
        // These need no product, and so vectorise. GF(2) and GF(3) have no other factors.
        match factor {
            0 => {}
            1 if self.field.characteristic() == 2 => pairs.for_each(|(a, &b)| *a ^= b),
            1 if self.is_small_prime() => pairs.for_each(|(a, &b)| *a = reduced(a.wrapping_add(b))),
            _ if self.is_small_prime() && factor == q - 1 => {
                pairs.for_each(|(a, &b)| *a = reduced(a.wrapping_add(q).wrapping_sub(b)));
            }
            _ => pairs.for_each(|(a, &b)| *a = self.add_product(*a, factor, b)),
        }
    }

    fn is_small_prime(&self) -> bool {
        self.tables.is_none() && self.field.order() >> 31 == 0
    }

    /// Steps that [`add_multiple`](Self::add_multiple) takes for so many terms, on average.
    pub fn steps(&self, terms: usize) -> u64 {
        let terms = terms as u64;
        5 + match self.field.order() {
            2 => terms / 8,
            3 => terms / 3,
            _ if self.tables.is_none() => 2 * terms,
            _ => 4 * terms,
        }
    }

    pub fn scale(&self, a: &mut [u32], factor: u32) {
        a.iter_mut().for_each(|a| *a = self.mul(*a, factor));
    }
}
