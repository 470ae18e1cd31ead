//! Quick arithmetic in GF(Q), for symbols that are no secret.
//!
//! The code of an element is its number in a prime field, and its logarithm in any other. Either way a product takes
//! one operation on integers, and a long sum of products is reduced only at its end.

use crate::Gf;
use crate::common::field::Extension;
use core::marker::PhantomData;
use typenum::Unsigned;

/// The logarithm that stands for zero. It exceeds any sum of two real ones, so a product with zero is known by its
/// size.
const LOG_OF_ZERO: u16 = 511;

/// So many products are added up before a reduction. In GF(256), a digit of the sum has room for no more.
const TERMS_IN_SUM: usize = u8::MAX as usize;

/// GF(p^m) by the powers of x, which generates it since Conway's polynomials are primitive.
struct Tables {
    logarithms: [u16; 256],
    /// For each sum of two logarithms, the digits of the product, each in its own 64 / m bits.
    spread_powers: [u64; 1024],
    /// Zech's logarithms: that of 1 + x^i. They are 0 where i is the distance from a real logarithm to that of zero.
    successors: [u16; 512],
}

impl Tables {
    const fn new(field: Extension) -> Self {
        let p: u32 = field.characteristic;
        let units: usize = field.order as usize - 1;
        let mut tables =
            Self { logarithms: [LOG_OF_ZERO; 256], spread_powers: [0; 1024], successors: [0; 512] };
        let mut powers: [u32; 256] = [1; 256];
        let mut i: usize = 0;
        while i < units {
            tables.logarithms[powers[i] as usize] = i as u16;
            let mut digit: u32 = 0;
            while digit < field.degree {
                tables.spread_powers[i] |=
                    ((powers[i] / p.pow(digit) % p) as u64) << (64 / field.degree * digit);
                digit += 1;
            }
            tables.spread_powers[i + units] = tables.spread_powers[i];
            powers[i + 1] = field.product(powers[i], p);
            i += 1;
        }
        while i > 0 {
            i -= 1;
            tables.successors[i] = tables.logarithms[field.add_multiple(powers[i], 1, 1) as usize];
        }
        tables
    }
}

pub struct Codes<Q>(PhantomData<Q>);

impl<Q: Unsigned> Codes<Q> {
    const FIELD: Extension = Gf::<Q>::FIELD;
    const IS_PRIME: bool = Self::FIELD.degree == 1;
    const TABLES: &'static Tables = &Tables::new(Self::FIELD);
    const UNITS: u16 = Q::U16 - 1;

    pub const ZERO: u16 = Self::of(Gf::ZERO);
    pub const ONE: u16 = Self::of(Gf::ONE);
    pub const MINUS_ONE: u16 = Self::of(Gf::of(Self::FIELD.characteristic - 1));

    #[inline(always)]
    pub const fn of(element: Gf<Q>) -> u16 {
        if Self::IS_PRIME {
            element.value() as u16
        } else {
            Self::TABLES.logarithms[element.value() as usize]
        }
    }

    pub fn element(code: u16) -> Gf<Q> {
        Self::dot(&[code], &[Self::ONE])
    }

    /// Returns the code of the inverse of an element that is not zero.
    pub fn inverse(element: Gf<Q>) -> u16 {
        if Self::IS_PRIME {
            Self::of(element.pow(Q::U64 - 2))
        } else {
            Self::reduced(Self::UNITS - Self::of(element))
        }
    }

    /// Returns `a + b * c`.
    #[inline(always)]
    pub fn add_product(a: u16, b: u16, c: u16) -> u16 {
        if Self::IS_PRIME {
            return (a + b * c) % Q::U16;
        }
        // A sum x^i + x^j is x^i (1 + x^(j - i)).
        let product: u16 = Self::reduced(b + c);
        Self::reduced(
            a.min(product) + Self::TABLES.successors[usize::from(a.abs_diff(product)) % 512],
        )
    }

    /// Returns the logarithm that a sum of two stands for.
    #[inline(always)]
    fn reduced(sum: u16) -> u16 {
        let real: u16 = sum.min(sum.wrapping_sub(Self::UNITS));
        core::hint::select_unpredictable(sum < LOG_OF_ZERO, real, LOG_OF_ZERO)
    }

    /// Returns the sum of the products of two lists.
    #[inline(always)]
    pub fn dot(first: &[u16], second: &[u16]) -> Gf<Q> {
        let parts = first.chunks(TERMS_IN_SUM).zip(second.chunks(TERMS_IN_SUM));
        parts
            .map(|(first, second)| Self::short_dot(first, second))
            .reduce(|a, b| a + b)
            .unwrap_or(Gf::ZERO)
    }

    #[inline(always)]
    fn short_dot(first: &[u16], second: &[u16]) -> Gf<Q> {
        let Extension { characteristic: p, degree, .. } = Self::FIELD;
        let pairs = first.iter().zip(second);
        if Self::IS_PRIME {
            // Processors multiply and add signed 16-bit numbers in one instruction.
            let sum: i32 = pairs.map(|(&a, &b)| i32::from(a as i16) * i32::from(b as i16)).sum();
            return Gf::of(sum as u32 % p);
        }
        let spread: u64 =
            pairs.map(|(&a, &b)| Self::TABLES.spread_powers[usize::from(a + b) % 1024]).sum();
        let width: u32 = 64 / degree;
        let digit = |place: u32| (spread >> (width * place)) as u32 & u32::MAX >> (32 - width);
        Gf::of((0..degree).rev().fold(0, |higher, place| higher * p + digit(place) % p))
    }
}
