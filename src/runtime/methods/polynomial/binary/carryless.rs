//! The kernels that multiply without carries, and the choice of instructions for them.

use super::matrix::ShortMatrix;
use super::portable;
#[cfg(target_arch = "x86_64")]
use super::x86;
use crate::common::simd::Cpu;
#[cfg(target_arch = "x86_64")]
use archmage::{SimdToken, X64CryptoToken, X64V3CryptoToken};

#[derive(Clone, Copy, Debug)]
pub enum Carryless {
    /// VPCLMULQDQ, two products at a time. Zen 3 and Ice Lake brought it, with or without AVX-512.
    #[cfg(target_arch = "x86_64")]
    Wide(X64V3CryptoToken, X64CryptoToken),
    /// PCLMULQDQ. The token also asks for AES, and CPUs with AVX2 have both unless a hypervisor
    /// hides them.
    #[cfg(target_arch = "x86_64")]
    Narrow(X64CryptoToken),
    Portable,
}

impl Carryless {
    pub fn new(cpu: Cpu) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let (Some(_), Some(narrow)) = (cpu.avx2(), X64CryptoToken::summon()) {
            return X64V3CryptoToken::summon()
                .map_or(Self::Narrow(narrow), |wide| Self::Wide(wide, narrow));
        }
        let _ = cpu;
        Self::Portable
    }

    /// Returns roughly the quarters of a step that one product of limbs takes.
    pub fn quarter_steps(self) -> u64 {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Wide(..) => 1,
            #[cfg(target_arch = "x86_64")]
            Self::Narrow(_) => 2,
            Self::Portable => 24,
        }
    }

    /// Returns the length up to which the schoolbook product beats a transform, as measured.
    pub fn most_plain_limbs(self) -> usize {
        if matches!(self, Self::Portable) { 40 } else { 100 }
    }

    /// Adds to `out` the limbs of a product from `start` on, by the schoolbook method.
    pub fn add_product(
        self,
        matrix: &[[u64; 4]],
        transposed: bool,
        column: &[[u64; 2]],
        start: usize,
        out: &mut [[u64; 2]],
    ) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Wide(wide, _) => {
                x86::wide::add_product(wide, matrix, transposed, column, start, out);
            }
            #[cfg(target_arch = "x86_64")]
            Self::Narrow(narrow) => {
                x86::narrow::add_product(narrow, matrix, transposed, column, start, out);
            }
            Self::Portable => portable::add_product(matrix, transposed, column, start, out),
        }
    }

    /// Multiplies a column by a short matrix, and keeps as many limbs of the product as the column
    /// has.
    #[inline]
    pub fn multiply_in_place(self, matrix: ShortMatrix, column: &mut [[u64; 2]]) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Wide(_, narrow) | Self::Narrow(narrow) => {
                x86::narrow::multiply_in_place(narrow, matrix, column);
            }
            Self::Portable => portable::multiply_in_place(matrix, column),
        }
    }

    /// Runs one level of the transform over GF(2^64), or of its inverse. Each twiddle has a block
    /// of `2 * half` values.
    pub fn butterflies(
        self,
        values: &mut [[u64; 2]],
        half: usize,
        twiddles: &[u64],
        forward: bool,
    ) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Wide(wide, _) => x86::wide::butterflies(wide, values, half, twiddles, forward),
            #[cfg(target_arch = "x86_64")]
            Self::Narrow(narrow) => {
                x86::narrow::butterflies(narrow, values, half, twiddles, forward);
            }
            Self::Portable => portable::butterflies(values, half, twiddles, forward),
        }
    }

    /// Multiplies each pair of values by the matrix over GF(2^64) whose rows lie at its place.
    pub fn multiply_points(
        self,
        [upper, lower]: &[alloc::vec::Vec<[u64; 2]>; 2],
        transposed: bool,
        values: &mut [[u64; 2]],
    ) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Wide(_, narrow) | Self::Narrow(narrow) => {
                x86::narrow::multiply_points(narrow, upper, lower, transposed, values);
            }
            Self::Portable => portable::multiply_points(upper, lower, transposed, values),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use std::vec::Vec;

    /// The library's tests reach only the best instructions of this CPU, and the portable code.
    #[test]
    fn all_instructions_agree() {
        let all = [
            Some(Carryless::new(Backend::best().0)),
            #[cfg(target_arch = "x86_64")]
            X64CryptoToken::summon().map(Carryless::Narrow),
        ];
        let limbs: Vec<u64> =
            (1..=64u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(3)).collect();
        let results = |carryless: Carryless| {
            let mut values: Vec<[u64; 2]> = limbs.as_chunks().0.to_vec();
            for flag in [false, true] {
                carryless.add_product(
                    &limbs.as_chunks().0[..5],
                    flag,
                    limbs.as_chunks().0,
                    3,
                    &mut values,
                );
                (0..5).for_each(|level| {
                    carryless.butterflies(&mut values, 1 << level, &limbs[level..], flag);
                });
            }
            values
        };
        all.into_iter()
            .flatten()
            .for_each(|carryless| assert_eq!(results(carryless), results(Carryless::Portable)));
    }
}
