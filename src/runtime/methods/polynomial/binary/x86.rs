//! The kernels of [`Carryless`](super::Carryless) for x86-64. `archmage` enables the instructions
//! that a token proves, without `unsafe` here. The portable kernels tell what each computes.

/// Gives `reduce(token, low, high)` for one vector width: the products whose halves these are, reduced as
/// in `portable::reduce`.
macro_rules! reduce {
    ($token:ident, $vector:ty, $xor:ident, $left:ident, $right:ident) => {
        #[rite]
        fn reduce(_: $token, low: $vector, high: $vector) -> $vector {
            let high = $xor(high, $xor($right::<60>(high), $right::<61>(high)));
            let once = $xor(high, $left::<1>(high));
            $xor($xor(low, once), $left::<3>(once))
        }
    };
}

/// The selectors of a carry-less product: which limb of the first operand, and of the second.
const LOW_LOW: i32 = 0x00;
const HIGH_LOW: i32 = 0x01;
const LOW_HIGH: i32 = 0x10;
const HIGH_HIGH: i32 = 0x11;

pub mod narrow {
    use super::{HIGH_HIGH, HIGH_LOW, LOW_HIGH, LOW_LOW};
    use crate::runtime::methods::polynomial::binary::matrix::{ShortMatrix, diagonal};
    use archmage::{X64CryptoToken, arcane, rite};
    use bytemuck::cast;
    use core::arch::x86_64::*;

    reduce!(X64CryptoToken, __m128i, _mm_xor_si128, _mm_slli_epi64, _mm_srli_epi64);

    /// Returns the two rows' products with a pair, as their low limbs and their high limbs.
    #[rite]
    fn halves(_: X64CryptoToken, [first, second]: [__m128i; 2]) -> [__m128i; 2] {
        [_mm_unpacklo_epi64(first, second), _mm_unpackhi_epi64(first, second)]
    }

    #[rite]
    fn rows(
        _: X64CryptoToken,
        [upper, lower]: [__m128i; 2],
        transposed: bool,
        pair: __m128i,
    ) -> [__m128i; 2] {
        let (a, d) = (
            _mm_clmulepi64_si128::<LOW_LOW>(upper, pair),
            _mm_clmulepi64_si128::<HIGH_HIGH>(lower, pair),
        );
        let (b, c) = if transposed {
            (
                _mm_clmulepi64_si128::<LOW_HIGH>(lower, pair),
                _mm_clmulepi64_si128::<HIGH_LOW>(upper, pair),
            )
        } else {
            (
                _mm_clmulepi64_si128::<HIGH_HIGH>(upper, pair),
                _mm_clmulepi64_si128::<LOW_LOW>(lower, pair),
            )
        };
        [_mm_xor_si128(a, b), _mm_xor_si128(c, d)]
    }

    #[arcane]
    pub fn add_product(
        token: X64CryptoToken,
        matrix: &[[u64; 4]],
        transposed: bool,
        column: &[[u64; 2]],
        start: usize,
        out: &mut [[u64; 2]],
    ) {
        let mut carry = _mm_setzero_si128();
        for at in start.saturating_sub(1)..start + out.len() {
            let mut sums = [_mm_setzero_si128(); 2];
            for (&limb, &pair) in diagonal(matrix, column, at) {
                let terms = rows(token, cast(limb), transposed, cast(pair));
                sums = [_mm_xor_si128(sums[0], terms[0]), _mm_xor_si128(sums[1], terms[1])];
            }
            let [low, high] = halves(token, sums);
            if let Some(limb) = out.get_mut(at.wrapping_sub(start)) {
                *limb = cast(_mm_xor_si128(cast(*limb), _mm_xor_si128(low, carry)));
            }
            carry = high;
        }
    }

    #[arcane]
    pub fn multiply_in_place(token: X64CryptoToken, matrix: ShortMatrix, column: &mut [[u64; 2]]) {
        let (mut carry, [x, y]) = (_mm_setzero_si128(), matrix.overflow.map(u64::from));
        for limb in column {
            let [low, high] = halves(token, rows(token, cast(matrix.limb), false, cast(*limb)));
            let overflow = if x | y == 0 { 0 } else { (x * limb[0]) ^ (y * limb[1]) };
            *limb = cast(_mm_xor_si128(low, carry));
            carry = if x | y == 0 { high } else { _mm_xor_si128(high, cast([0, overflow])) };
        }
    }

    #[arcane]
    pub fn butterflies(
        token: X64CryptoToken,
        values: &mut [[u64; 2]],
        half: usize,
        twiddles: &[u64],
        forward: bool,
    ) {
        for (block, &twiddle) in values.chunks_exact_mut(2 * half).zip(twiddles) {
            let ((lows, highs), twiddle) = (block.split_at_mut(half), cast([twiddle; 2]));
            for (low, high) in lows.iter_mut().zip(highs) {
                let (a, b): (__m128i, __m128i) = (cast(*low), cast(*high));
                let b = if forward { b } else { _mm_xor_si128(a, b) };
                let products = [
                    _mm_clmulepi64_si128::<LOW_LOW>(b, twiddle),
                    _mm_clmulepi64_si128::<HIGH_LOW>(b, twiddle),
                ];
                let [below, above] = halves(token, products);
                let a = _mm_xor_si128(a, reduce(token, below, above));
                (*low, *high) = (cast(a), cast(if forward { _mm_xor_si128(a, b) } else { b }));
            }
        }
    }

    #[arcane]
    pub fn multiply_points(
        token: X64CryptoToken,
        upper: &[[u64; 2]],
        lower: &[[u64; 2]],
        transposed: bool,
        values: &mut [[u64; 2]],
    ) {
        for ((pair, &upper), &lower) in values.iter_mut().zip(upper).zip(lower) {
            let [low, high] =
                halves(token, rows(token, cast([upper, lower]), transposed, cast(*pair)));
            *pair = cast(reduce(token, low, high));
        }
    }
}

pub mod wide {
    use super::{HIGH_HIGH, HIGH_LOW, LOW_LOW};
    use crate::runtime::methods::polynomial::binary::matrix::diagonal;
    use archmage::{X64V3CryptoToken, arcane, rite};
    use bytemuck::cast;
    use core::arch::x86_64::*;

    reduce!(X64V3CryptoToken, __m256i, _mm256_xor_si256, _mm256_slli_epi64, _mm256_srli_epi64);

    /// Adds a product, with both rows in one vector. For the transpose, each row is multiplied by
    /// one limb of the pair, and the rows are added up afterwards.
    #[arcane]
    pub fn add_product(
        _token: X64V3CryptoToken,
        matrix: &[[u64; 4]],
        transposed: bool,
        column: &[[u64; 2]],
        start: usize,
        out: &mut [[u64; 2]],
    ) {
        let mut carry = [0; 2];
        for at in start.saturating_sub(1)..start + out.len() {
            let [mut left, mut right] = [_mm256_setzero_si256(); 2];
            for (&limb, &[x, y]) in diagonal(matrix, column, at) {
                let (limb, pair) = (cast(limb), _mm256_broadcastsi128_si256(cast([x, y])));
                let pair = if transposed {
                    _mm256_castpd_si256(_mm256_permute_pd::<0b1100>(_mm256_castsi256_pd(pair)))
                } else {
                    pair
                };
                left = _mm256_xor_si256(left, _mm256_clmulepi64_epi128::<LOW_LOW>(limb, pair));
                right = _mm256_xor_si256(right, _mm256_clmulepi64_epi128::<HIGH_HIGH>(limb, pair));
            }
            if transposed {
                (left, right) = (
                    _mm256_permute2x128_si256::<0x20>(left, right),
                    _mm256_permute2x128_si256::<0x31>(left, right),
                );
            }
            let [first_low, first_high, second_low, second_high]: [u64; 4] =
                cast(_mm256_xor_si256(left, right));
            if let Some(limb) = out.get_mut(at.wrapping_sub(start)) {
                *limb = [limb[0] ^ first_low ^ carry[0], limb[1] ^ second_low ^ carry[1]];
            }
            carry = [first_high, second_high];
        }
    }

    #[rite]
    fn butterfly(
        token: X64V3CryptoToken,
        a: __m256i,
        b: __m256i,
        twiddle: __m256i,
        forward: bool,
    ) -> [__m256i; 2] {
        let b = if forward { b } else { _mm256_xor_si256(a, b) };
        let (even, odd) = (
            _mm256_clmulepi64_epi128::<LOW_LOW>(b, twiddle),
            _mm256_clmulepi64_epi128::<HIGH_LOW>(b, twiddle),
        );
        let product =
            reduce(token, _mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd));
        let a = _mm256_xor_si256(a, product);
        [a, if forward { _mm256_xor_si256(a, b) } else { b }]
    }

    /// Runs one level of butterflies on at least four values.
    #[arcane]
    pub fn butterflies(
        token: X64V3CryptoToken,
        values: &mut [[u64; 2]],
        half: usize,
        twiddles: &[u64],
        forward: bool,
    ) {
        if half == 1 {
            // Half a block is half a vector, so two blocks go together.
            for (blocks, &[first, second]) in
                values.as_chunks_mut::<4>().0.iter_mut().zip(twiddles.as_chunks::<2>().0)
            {
                let (a, b) = (cast([blocks[0], blocks[2]]), cast([blocks[1], blocks[3]]));
                let [a, b] = butterfly(token, a, b, cast([first, first, second, second]), forward);
                ([blocks[0], blocks[2]], [blocks[1], blocks[3]]) =
                    (cast::<_, [[u64; 2]; 2]>(a), cast::<_, [[u64; 2]; 2]>(b));
            }
            return;
        }
        for (block, &twiddle) in values.as_chunks_mut::<2>().0.chunks_exact_mut(half).zip(twiddles)
        {
            let (lows, highs) = block.split_at_mut(half / 2);
            for (low, high) in lows.iter_mut().zip(highs) {
                let [a, b] = butterfly(token, cast(*low), cast(*high), cast([twiddle; 4]), forward);
                (*low, *high) = (cast(a), cast(b));
            }
        }
    }
}
