//! `--width`: each number stands for so many bits, in the order of `--bit-order`.
//!
//! A number comes whole, or it is put together from the bits of digits or bytes, highest first as they are written.

use super::Period;
use crate::input::fault::{Fault, Severity};
use crate::input::{BitOrder, options::Flag, symbol};

/// So many random numbers all have an empty upper half at most once in 256 times, and bytes far less often.
const TELLING: usize = 8;

#[derive(Default)]
pub struct Numbers {
    /// The bits of a number that is not yet whole, those among them that are not known, and how many there are.
    value: u64,
    unknown: u64,
    len: u32,
    /// The bits that were set in any number that came whole, and how many did.
    used: u64,
    count: usize,
}

/// Returns a note if so many numbers, which were read as `width` bits each, use at most half of those.
pub fn narrow(used: u64, count: usize, width: u32) -> Option<Fault> {
    let bits: u32 = used.checked_ilog2()? + 1;
    (count >= TELLING && 2 * bits <= width).then(|| {
        fault!("each number was read as {width} bits, and none has more than {bits}")
            .or(Flag::Width(bits), "if that is their size")
    })
}

impl Period<'_> {
    fn width(&self) -> u32 {
        self.options.width.unwrap_or(1)
    }

    /// Returns the bits of a number in the order of the sequence.
    fn in_order(&self, number: u64) -> impl ExactSizeIterator<Item = u8> + use<> {
        let width: u32 = self.width();
        let lowest_first: u64 = match self.options.bit_order {
            Some(BitOrder::Lsb) => number,
            _ => number.reverse_bits() >> (u64::BITS - width),
        };
        (0..width).map(move |place| (lowest_first >> place) as u8 & 1)
    }

    /// Adds the bits of an integer, or tells that it has too many. Inlining it would slow down all other numbers.
    #[inline(never)]
    pub(super) fn whole_number(&mut self, value: i128) -> Result<bool, Fault> {
        let Some(number) = symbol::of_integer(value, self.options) else { return Ok(false) };
        self.numbers.used |= number;
        self.numbers.count += 1;
        self.append(self.in_order(number)).map(|()| true)
    }

    /// Takes note that these bits of the next number are not known.
    pub fn forget_bits(&mut self, mask: u64) -> Result<(), Fault> {
        let mut unknown = self.in_order(mask).zip(self.len()..).filter(|&(bit, _)| bit == 1);
        unknown.try_for_each(|(_, at)| self.forget(at..at + 1))
    }

    /// Takes so many bits of a digit or a byte, if it is known, towards the next numbers.
    pub fn written_bits(&mut self, bits: Option<u8>, count: u32) -> Result<(), Fault> {
        for place in (0..count).rev() {
            let Numbers { value, unknown, len, .. } = &mut self.numbers;
            *value = *value << 1 | u64::from(bits.unwrap_or(0) >> place & 1);
            *unknown = *unknown << 1 | u64::from(bits.is_none());
            *len += 1;
            if self.numbers.len == self.width() {
                let Numbers { value, unknown, .. } = std::mem::take(&mut self.numbers);
                self.forget_bits(unknown)?;
                self.append(self.in_order(value))?;
            }
        }
        Ok(())
    }

    pub(super) fn finish_numbers(&mut self) -> Result<(), Fault> {
        let Numbers { len, used, count, .. } = &self.numbers;
        let width = self.width();
        if *len > 0 && !self.is_full() {
            let fault = fault!(
                "{len} bits are left over after the last whole number of {width}; check --width"
            );
            return Err(fault.with_severity(Severity::Unfinished));
        }
        self.notes.extend(narrow(*used, *count, width));
        Ok(())
    }
}
