//! GF(q) by tables.

use crate::Error;
use crate::field::number::prime_power;
use alloc::vec::Vec;

/// Checks a field and one period, and returns the characteristic.
pub fn check(field: u32, symbols: &[u32]) -> Result<usize, Error> {
    let power = prime_power(field.into()).filter(|_| field <= 256);
    let (characteristic, _) = power.ok_or(Error::Field { field })?;
    match symbols.iter().position(|&symbol| symbol >= field) {
        Some(position) => Err(Error::symbol(position, field)),
        None if symbols.is_empty() => Err(Error::Period { period: 0 }),
        None => Ok(characteristic as usize),
    }
}

pub struct Arithmetic {
    q: usize,
    sums: Vec<u8>,
    products: Vec<u8>,
}

impl Arithmetic {
    /// Over GF(r^m), x^m is the least element that makes the ring a field.
    pub fn new(q: usize, r: usize) -> Self {
        let places = || {
            core::iter::successors(Some(1), |place| Some(place * r)).take_while(|&place| place < q)
        };
        let add = |a: usize, b: usize| {
            places().map(|place| (a / place + b / place) % r * place).sum::<usize>()
        };
        let scale =
            |a: usize, by: usize| places().map(|place| a / place * by % r * place).sum::<usize>();
        let table = |entry: &dyn Fn(usize, usize) -> usize| {
            (0..q * q).map(|i| entry(i / q, i % q) as u8).collect::<Vec<u8>>()
        };
        let products = (0..q).map(|top| {
            table(&|mut a, b| {
                places().fold(0, |product, place| {
                    let term = scale(a, b / place % r);
                    a = add(a * r % q, scale(top, a * r / q));
                    add(product, term)
                })
            })
        });
        let is_field = |products: &Vec<u8>| {
            products.iter().filter(|&&product| product == 0).count() == 2 * q - 1
        };
        Self {
            q,
            sums: table(&add),
            products: products
                .into_iter()
                .find(is_field)
                .expect("every degree has an irreducible polynomial"),
        }
    }

    pub fn add(&self, a: u32, b: u32) -> u32 {
        self.sums[a as usize * self.q + b as usize].into()
    }

    pub fn mul(&self, a: u32, b: u32) -> u32 {
        self.products[a as usize * self.q + b as usize].into()
    }

    /// The `x` with `a + x * b = 0`, for `b` other than 0.
    pub fn cancel(&self, a: u32, b: u32) -> u32 {
        (0..self.q as u32).find(|&x| self.add(a, self.mul(x, b)) == 0).unwrap_or(0)
    }
}
