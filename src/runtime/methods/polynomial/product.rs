//! The product of two polynomials of any length, by the schoolbook method where one is short and else
//! by the engine's transforms.
//!
//! Each function returns only a `window` of the product, with zeros where that passes its end.

use super::binary::{BinaryRing, Carryless};
use super::dense::{DenseRing, Moduli};
use super::engine::{Operand, Ring};
use crate::common::field::Arithmetic;
use crate::common::memory::{collect, zeros};
use crate::common::stop::Stop;
use crate::common::watch::Watch;
use alloc::vec::Vec;
use core::ops::Range;

/// A transform takes about so many steps for each term, so a shorter factor is quicker without one.
pub const TRANSFORM_STEPS: u64 = 150;

/// A way to store a polynomial, [`Limb::TERMS`] terms at a time with the lowest first.
pub trait Limb: bytemuck::Pod {
    const TERMS: usize;

    fn pack(terms: &[u32]) -> Result<Vec<Self>, Stop>;
    fn term(limbs: &[Self], power: usize) -> u32;
    /// Returns the first limb of the inverse series of a polynomial that starts with this limb, and
    /// whose constant is 1.
    fn inverse(self) -> Self;
    fn product(
        gf: &Arithmetic,
        factors: [&[Self]; 2],
        window: Range<usize>,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Self>, Stop>;
}

/// A limb of 64 terms over GF(2).
impl Limb for u64 {
    const TERMS: usize = 64;

    fn pack(terms: &[u32]) -> Result<Vec<Self>, Stop> {
        let limb =
            |terms: &[u32]| terms.iter().rev().fold(0, |high, &low| high << 1 | u64::from(low));
        collect(terms.chunks(64).map(limb))
    }

    #[inline]
    fn term(limbs: &[Self], power: usize) -> u32 {
        (limbs[power / 64] >> (power % 64)) as u32 & 1
    }

    fn inverse(self) -> Self {
        // This is long division, which leaves each bit of the quotient where it clears the remainder.
        (0..64).fold(
            1,
            |bits, power| if bits >> power & 1 == 1 { bits ^ (self & !1) << power } else { bits },
        )
    }

    fn product(
        gf: &Arithmetic,
        factors: [&[Self]; 2],
        window: Range<usize>,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Self>, Stop> {
        let ring = BinaryRing::new(Carryless::new(gf.cpu));
        by_ring(ring, shorter_first(factors, window.end), window, watch)
    }
}

/// A limb of one term, over any field.
impl Limb for u32 {
    const TERMS: usize = 1;

    fn pack(terms: &[u32]) -> Result<Vec<Self>, Stop> {
        collect(terms.iter().copied())
    }

    #[inline]
    fn term(limbs: &[Self], power: usize) -> u32 {
        limbs[power]
    }

    fn inverse(self) -> Self {
        1
    }

    fn product(
        gf: &Arithmetic,
        factors: [&[Self]; 2],
        window: Range<usize>,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Self>, Stop> {
        let [short, long] = shorter_first(factors, window.end);
        if gf.field.order() == 2 && short.len() > u64::TERMS {
            let (short, long) = (u64::pack(short)?, u64::pack(long)?);
            let limbs = u64::product(gf, [&short, &long], 0..window.end.div_ceil(64), watch)?;
            return collect(window.map(|power| u64::term(&limbs, power)));
        } else if gf.steps(short.len()) > TRANSFORM_STEPS {
            let ring = DenseRing::new(gf, Moduli::new(gf.field, short.len()));
            return by_ring(ring, [short, long], window, watch);
        }
        let mut product: Vec<u32> = zeros(window.len() as u64)?;
        for (power, &term) in short.iter().enumerate() {
            let (to, from) =
                (power.saturating_sub(window.start), window.start.saturating_sub(power));
            gf.add_multiple(&mut product[to..], term, long.get(from..).unwrap_or_default());
            watch.check(window.len())?;
        }
        Ok(product)
    }
}

/// Cuts both factors to `len` limbs, and puts the shorter first.
fn shorter_first<T>(factors: [&[T]; 2], len: usize) -> [&[T]; 2] {
    let [a, b] = factors.map(|factor| &factor[..len.min(factor.len())]);
    if a.len() <= b.len() { [a, b] } else { [b, a] }
}

/// A ring multiplies a 2 x 2 matrix by a column, so each factor becomes the first entry of one.
fn by_ring<R: Ring>(
    mut ring: R,
    [short, long]: [&[R::Limb]; 2],
    window: Range<usize>,
    watch: &mut Watch<'_>,
) -> Result<Vec<R::Limb>, Stop> {
    let zero = R::Limb::from(0);
    let matrix: Vec<[R::Limb; 4]> = collect(short.iter().map(|&limb| [limb, zero, zero, zero]))?;
    let column: Vec<[R::Limb; 2]> = collect(long.iter().map(|&limb| [limb, zero]))?;
    let factor = Operand { limbs: &matrix, transposed: false, transform: &mut None };
    let product: Vec<[R::Limb; 2]> = ring.product(factor, usize::MAX, &column, window, watch)?;
    collect(product.iter().map(|pair| pair[0]))
}
