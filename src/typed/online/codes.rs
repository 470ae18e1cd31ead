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

/// A vector cannot be loaded while a part of it is still being stored, and waiting for that takes longer than a short
/// register's whole step. So the latest symbols are read one by one: one fewer than would make a vector.
const FRESH: usize = 7;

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

    /// Returns the sum of the products of two lists of one length. The second's first codes may have just been
    /// written.
    #[inline(always)]
    pub fn dot(mut first: &[u16], mut second: &[u16]) -> Gf<Q> {
        let mut sum: Gf<Q> = Gf::ZERO;
        while first.len() > TERMS_IN_SUM {
            sum += Self::short_dot(&first[..TERMS_IN_SUM], second);
            first = &first[TERMS_IN_SUM..];
            second = &second[TERMS_IN_SUM..];
        }
        sum + Self::short_dot(first, second)
    }

    #[inline(always)]
    fn short_dot(first: &[u16], second: &[u16]) -> Gf<Q> {
        let Extension { characteristic: p, degree, .. } = Self::FIELD;
        let second: &[u16] = &second[..first.len()];
        if Self::IS_PRIME {
            let product = |at: usize| u32::from(first[at] * second[at]);
            let fresh: usize = first.len().min(FRESH);
            let sum: u32 = (0..fresh).map(product).sum::<u32>()
                + (fresh..first.len()).map(product).sum::<u32>();
            return Gf::of(sum % p);
        }
        let product =
            |at: usize| Self::TABLES.spread_powers[usize::from(first[at] + second[at]) % 1024];
        let spread: u64 = (0..first.len()).map(product).sum();
        let width: u32 = 64 / degree;
        let digit = |place: u32| (spread >> (width * place)) as u32 & u32::MAX >> (32 - width);
        Gf::of((0..degree).rev().fold(0, |higher, place| higher * p + digit(place) % p))
    }
}
