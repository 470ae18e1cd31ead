//! The output of a binary register of at most 64 cells, in machine words and with no set-up.
//!
//! The output is the series P / C, as in [`series`](super::series). Over GF(2), C(x)^2 is C(x^2). So the product of
//! C(x), C(x^2), ..., C(x^32) is C^63, which is 1 / C modulo x^64. A block of 64 bits therefore takes six products
//! with ever sparser polynomials, and one more for the next numerator.

use super::Lfsr;
use crate::BitOrder;

pub const MOST_CELLS: usize = 64;

/// Packs bits into a word, the last one lowest.
fn packed<'a>(bits: impl Iterator<Item = &'a u32>) -> u64 {
    bits.fold(0, |word, &bit| word << 1 | u64::from(bit))
}

/// Returns the powers of x in C after its constant, rising. Bit i of `taps` stands for x^(i + 1).
fn powers(mut taps: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let power: Option<u32> = (taps != 0).then(|| taps.trailing_zeros() + 1);
        taps &= taps.wrapping_sub(1);
        power
    })
}

/// Returns `word` times C(x^stride), modulo x^64.
fn times_connection(word: u64, taps: u64, stride: u32) -> u64 {
    let within_word: u64 = taps & ((1 << ((u64::BITS - 1) / stride)) - 1);
    powers(within_word).fold(word, |sum, power| sum ^ word << (power * stride))
}

/// Adds the output to bits that are packed eight to a byte.
pub fn add_output(lfsr: &Lfsr, bytes: &mut [u8], order: BitOrder) {
    let length: usize = lfsr.length();
    let taps: u64 = packed(lfsr.polynomial.terms()[..length].iter());
    let below_length: u64 = ((1u128 << length) - 1) as u64;
    let mut numerator: u64 =
        times_connection(packed(lfsr.state.iter().rev()), taps, 1) & below_length;
    for eight in bytes.chunks_mut(8) {
        let block: u64 = (0..6).fold(numerator, |word, j| times_connection(word, taps, 1 << j));
        // What the block times C has past x^63 is the numerator of the rest.
        numerator = powers(taps).fold(0, |sum, power| sum ^ block >> (u64::BITS - power));
        let mut output: [u8; 8] = block.to_le_bytes();
        order.convert(&mut output);
        eight.iter_mut().zip(output).for_each(|(byte, added)| *byte ^= added);
    }
}
