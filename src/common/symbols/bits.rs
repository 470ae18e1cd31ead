//! Bits that are packed eight to a byte.

use crate::common::simd::{Copies, vectorised};
use crate::common::symbols::{Packing, expect_length, gather};
use crate::{Backend, Error};

/// Which bit of a byte comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// The most significant bit comes first, as in hexadecimal text and numpy's `packbits`.
    #[default]
    Msb,
    /// The least significant bit comes first, as on a serial line.
    Lsb,
}

impl BitOrder {
    /// Turns bytes in this order into bytes whose least significant bit comes first, or back. It
    /// does not branch on the bits.
    #[inline(always)]
    pub(crate) fn convert(self, bytes: &mut [u8]) {
        if self == Self::Msb {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
    }
}

/// Stores the first `len` bits of `packed` as symbols of GF(2). No branch or address depends on them.
///
/// `packed` must have just the bytes that they need. `stored` has at least eight bytes to spare.
#[inline]
pub fn load(
    packed: &[u8],
    len: usize,
    order: BitOrder,
    packing: Packing,
    stored: &mut [u8],
) -> Result<(), Error> {
    expect_length(len.div_ceil(8), packed.len(), "bytes")?;
    // Choosing a backend takes several times as long as copying one word, which matters in a batch of short periods.
    if packing == Packing::Bits && len <= u64::BITS as usize {
        copy(packed, len, order, stored);
    } else {
        load_by_vectors(packed, len, order, packing, stored);
    }
    Ok(())
}

#[inline(always)]
fn copy(packed: &[u8], len: usize, order: BitOrder, stored: &mut [u8]) {
    stored[..packed.len()].copy_from_slice(packed);
    order.convert(&mut stored[..packed.len()]);
    stored[len / 8] &= (1 << (len % 8)) - 1;
}

#[inline(never)]
fn load_by_vectors(
    packed: &[u8],
    len: usize,
    order: BitOrder,
    packing: Packing,
    stored: &mut [u8],
) {
    /// The lowest bit of each of eight bytes.
    const ONES: u64 = 0x0101_0101_0101_0101;
    /// Bit i of byte i.
    const DIAGONAL: u64 = 0x8040_2010_0804_0201;
    vectorised!(Backend::best().0, Copies::AUTOMATIC, 1, |_| {
        if packing == Packing::Bits {
            copy(packed, len, order, stored);
        } else {
            let chosen: u64 = if order == BitOrder::Lsb { DIAGONAL } else { DIAGONAL.swap_bytes() };
            for (eight, &byte) in stored.as_chunks_mut().0.iter_mut().zip(packed) {
                // Each of eight copies keeps one bit, which adding 127 carries to the top of its byte.
                let kept: u64 = u64::from(byte).wrapping_mul(ONES) & chosen;
                *eight = (kept.wrapping_add(127 * ONES) >> 7 & ONES).to_le_bytes();
            }
            stored[len..8 * packed.len()].fill(0);
        }
    });
}

/// Packs `len` stored symbols of GF(2) into just the bytes that they need, and leaves the spare bits of the last zero.
/// No branch or address depends on them.
pub fn store(
    stored: &[u8],
    len: usize,
    packing: Packing,
    order: BitOrder,
    packed: &mut [u8],
) -> Result<(), Error> {
    expect_length(len.div_ceil(8), packed.len(), "bytes")?;
    if packing == Packing::Bits {
        packed.copy_from_slice(&stored[..packed.len()]);
    } else {
        packed
            .iter_mut()
            .zip(stored.as_chunks().0)
            .for_each(|(byte, &eight)| *byte = gather(eight));
    }
    order.convert(packed);
    Ok(())
}
