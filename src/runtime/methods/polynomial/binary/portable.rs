//! The kernels of [`Carryless`](super::Carryless), for any CPU.

use super::matrix::{ShortMatrix, diagonal};

/// Returns the carry-less product, by integer products of bits that stand five apart, where carries
/// cannot meet.
pub const fn product(a: u64, b: u64) -> u128 {
    /// Every fifth bit.
    const SPACED: u128 = ((u128::MAX >> 3) / 31) | (1 << 125);
    let (mut sum, mut class) = (0, 0);
    while class < 5 {
        let (mut part, mut i) = (0, 0);
        while i < 5 {
            let (a, b) = (a & (SPACED << i) as u64, b & (SPACED << ((5 + class - i) % 5)) as u64);
            (part, i) = (part ^ (a as u128 * b as u128), i + 1);
        }
        (sum, class) = (sum | part & SPACED << class, class + 1);
    }
    sum
}

/// Reduces a product modulo x^64 + x^4 + x^3 + x + 1, whose low terms are (1 + x)(1 + x^3).
#[inline]
pub const fn reduce(product: u128) -> u64 {
    let high = (product >> 64) as u64;
    let high = high ^ high >> 60 ^ high >> 61;
    let once = high ^ high << 1;
    product as u64 ^ once ^ once << 3
}

#[inline]
fn rows([a, b, c, d]: [u64; 4], transposed: bool, [x, y]: [u64; 2]) -> [u128; 2] {
    let (b, c) = if transposed { (c, b) } else { (b, c) };
    [product(a, x) ^ product(b, y), product(c, x) ^ product(d, y)]
}

pub fn add_product(
    matrix: &[[u64; 4]],
    transposed: bool,
    column: &[[u64; 2]],
    start: usize,
    out: &mut [[u64; 2]],
) {
    let sum = |at: usize| {
        diagonal(matrix, column, at)
            .map(|(&limb, &pair)| rows(limb, transposed, pair))
            .fold([0; 2], |sum: [u128; 2], term| [sum[0] ^ term[0], sum[1] ^ term[1]])
    };
    let mut below = start.checked_sub(1).map_or([0; 2], sum);
    for (limb, at) in out.iter_mut().zip(start..) {
        let this = sum(at);
        *limb = [0, 1].map(|row| limb[row] ^ this[row] as u64 ^ (below[row] >> 64) as u64);
        below = this;
    }
}

pub fn multiply_in_place(matrix: ShortMatrix, column: &mut [[u64; 2]]) {
    let mut carry = [0; 2];
    for limb in column {
        let sums = rows(matrix.limb, false, *limb);
        let [x, y] = [0, 1].map(|i| if matrix.overflow[i] { limb[i] } else { 0 });
        *limb = [0, 1].map(|row| sums[row] as u64 ^ carry[row]);
        carry = [(sums[0] >> 64) as u64, (sums[1] >> 64) as u64 ^ x ^ y];
    }
}

pub fn butterflies(values: &mut [[u64; 2]], half: usize, twiddles: &[u64], forward: bool) {
    for (block, &twiddle) in values.chunks_exact_mut(2 * half).zip(twiddles) {
        let (low, high) = block.as_flattened_mut().split_at_mut(2 * half);
        for (low, high) in low.iter_mut().zip(high) {
            *high ^= if forward { 0 } else { *low };
            *low ^= reduce(product(*high, twiddle));
            *high ^= if forward { *low } else { 0 };
        }
    }
}

pub fn multiply_points(
    upper: &[[u64; 2]],
    lower: &[[u64; 2]],
    transposed: bool,
    values: &mut [[u64; 2]],
) {
    for ((pair, &[a, b]), &[c, d]) in values.iter_mut().zip(upper).zip(lower) {
        *pair = rows([a, b, c, d], transposed, *pair).map(reduce);
    }
}
