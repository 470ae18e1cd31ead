//! Checking symbols, and reaching them one at a time. Both fronts store a period the same way:
//! a byte or a bit a symbol, followed by zeros for slack.

use crate::Error;

/// The symbols as bytes, once all are known to be in the field.
pub fn checked<T: Copy + TryInto<u32>>(
    field: u32,
    symbols: &[T],
) -> Result<impl Iterator<Item = u8>, Error> {
    let values = symbols.iter().map(|&symbol| symbol.try_into().unwrap_or(u32::MAX));
    // A maximum vectorises, where a search would not.
    if values.clone().fold(0, u32::max) >= field {
        return Err(Error::Symbol {
            position: values.take_while(|&value| value < field).count(),
            field,
        });
    }
    Ok(values.map(|value| value as u8))
}

#[inline]
pub fn get(bytes: &[u8], packed: bool, position: usize) -> u32 {
    (if packed { bytes[position / 8] >> (position % 8) & 1 } else { bytes[position] }).into()
}

/// Branches on no symbol.
#[inline]
pub fn set(bytes: &mut [u8], packed: bool, position: usize, symbol: u8) {
    if packed {
        bytes[position / 8] =
            bytes[position / 8] & !(1 << (position % 8)) | symbol << (position % 8);
    } else {
        bytes[position] = symbol;
    }
}
