//! Bits that are packed eight to a byte.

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
    #[inline]
    pub(crate) fn convert(self, bytes: &mut [u8]) {
        if self == Self::Msb {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
    }
}
