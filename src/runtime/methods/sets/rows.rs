//! Rows of symbols, and the two operations that an elimination and its tries need. Over GF(2) a limb holds 64
//! symbols, and over any other field two.

use crate::common::field::Arithmetic;

#[derive(Clone, Copy, Debug)]
pub struct Rows<'a> {
    pub gf: &'a Arithmetic,
    pub is_binary: bool,
}

impl<'a> Rows<'a> {
    pub fn new(gf: &'a Arithmetic) -> Self {
        Self { gf, is_binary: gf.field.order() == 2 }
    }

    /// Returns the symbols in a limb.
    #[inline(always)]
    pub fn per_limb(self) -> usize {
        if self.is_binary { 64 } else { 2 }
    }

    /// Returns the steps that adding a multiple of so many limbs takes.
    pub fn steps(self, limbs: usize) -> u64 {
        if self.is_binary { 2 + limbs as u64 / 4 } else { self.gf.steps(2 * limbs) }
    }

    #[inline(always)]
    pub fn get(self, row: &[u64], at: usize) -> u32 {
        if self.is_binary { (row[at / 64] >> (at % 64)) as u32 & 1 } else { terms(row)[at] }
    }

    /// Writes symbols to a row of zeros.
    #[inline]
    pub fn fill(self, row: &mut [u64], mut symbols: impl Iterator<Item = u32>) {
        if self.is_binary {
            for limb in row {
                let bits = (0..64).zip(&mut symbols);
                *limb = bits.fold(0, |limb, (place, bit)| limb | u64::from(bit) << place);
            }
        } else {
            terms_mut(row).iter_mut().zip(symbols).for_each(|(to, symbol)| *to = symbol);
        }
    }

    /// Adds `factor` times another row, as far as both reach.
    #[inline(always)]
    pub fn add_multiple(self, row: &mut [u64], factor: u32, other: &[u64]) {
        if !self.is_binary {
            self.gf.add_multiple(terms_mut(row), factor, terms(other));
        } else if factor != 0 {
            row.iter_mut().zip(other).for_each(|(limb, other)| *limb ^= other);
        }
    }

    /// Divides a row by one of its symbols, which is not zero.
    #[inline(always)]
    pub fn make_one(self, row: &mut [u64], at: usize) {
        if self.get(row, at) != 1 {
            let inverse: u32 = self.gf.inverse(self.get(row, at));
            self.gf.scale(terms_mut(row), inverse);
        }
    }

    /// Counts the symbols that are not zero in a row plus `factor` times another, as far as both reach.
    #[inline(always)]
    pub fn weight_with(self, row: &[u64], factor: u32, other: &[u64]) -> usize {
        if self.is_binary {
            let mask: u64 = u64::from(factor).wrapping_neg();
            row.iter()
                .zip(other)
                .map(|(limb, other)| (limb ^ other & mask).count_ones() as usize)
                .sum()
        } else {
            let pairs = terms(row).iter().zip(terms(other));
            pairs.filter(|&(&term, &other)| self.gf.add_product(term, factor, other) != 0).count()
        }
    }
}

#[inline(always)]
fn terms(row: &[u64]) -> &[u32] {
    bytemuck::cast_slice(row)
}

#[inline(always)]
fn terms_mut(row: &mut [u64]) -> &mut [u32] {
    bytemuck::cast_slice_mut(row)
}
