//! Arithmetic on single elements of any [`Field`], which is what a method is given to calculate with.

use super::Field;
use super::logarithms::Logarithms;
use super::number::pow_mod;
use crate::common::price::Price;
use crate::common::simd::Cpu;
use alloc::boxed::Box;

#[derive(Clone, Debug)]
pub struct Arithmetic {
    pub field: Field,
    /// The backend for the kernels that work on many elements at once.
    pub cpu: Cpu,
    /// A prime field needs none.
    tables: Option<Box<Logarithms>>,
    /// `2^64 / q`, rounded down, which turns a remainder into two multiplications.
    reciprocal: u64,
}

impl Arithmetic {
    /// Making one takes at most so many bytes, and so many steps for each element.
    pub const BYTES: u64 = size_of::<Logarithms>() as u64;
    pub const STEPS_AN_ELEMENT: u64 = 400;

    /// Returns what making one takes.
    pub fn price(field: Field) -> Price {
        let elements = if field.degree() > 1 { field.order() } else { 0 };
        Price { memory: Self::BYTES, work: Self::STEPS_AN_ELEMENT * u64::from(elements) }
    }

    pub fn new(field: Field, cpu: Cpu) -> Self {
        let tables = field.logarithms();
        Self { field, cpu, tables, reciprocal: u64::MAX / u64::from(field.order()) }
    }

    /// Returns `value` modulo the order of a prime field.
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

    /// Returns `a + b * c`.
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

    /// Returns the inverse of an element that is not zero.
    pub fn inverse(&self, a: u32) -> u32 {
        debug_assert!(a != 0);
        let q = self.field.order();
        match &self.tables {
            None => pow_mod(a.into(), u64::from(q) - 2, q.into()) as u32,
            Some(tables) => tables.powers[q as usize - 1 - tables.of(a)].into(),
        }
    }

    /// Adds `factor` times `b` to `a`, as far as both reach.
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

    /// Returns the sum of the products `a[i] * b[i]`, as far as both reach.
    #[inline]
    pub fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| self.add_product(sum, a, b))
    }

    fn is_small_prime(&self) -> bool {
        self.tables.is_none() && self.field.order() >> 31 == 0
    }

    /// Returns the steps that [`add_multiple`](Self::add_multiple) takes for so many terms, on
    /// average.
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
