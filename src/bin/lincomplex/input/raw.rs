//! Numbers in binary: a raw keystream, or the items of a numpy file.

use super::collector::Collector;
use super::fault::Fault;
use super::{Format, doubts, kinds, number, source::Source};
use npyz::half::f16;

/// How each number is stored.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub kind: Kind,
    pub bytes: usize,
    pub is_big_endian: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Boolean,
    Unsigned,
    Signed,
    Float,
}

impl Item {
    /// Returns the value of an item, unless it is a float that is no integer or whose neighbours are no floats.
    #[inline]
    fn value(self, item: &[u8]) -> Option<i128> {
        let push = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
        let bits = if self.is_big_endian {
            item.iter().fold(0, push)
        } else {
            item.iter().rev().fold(0, push)
        };
        let spare = u64::BITS - 8 * self.bytes as u32;
        let (float, digits): (f64, u32) = match (self.kind, self.bytes) {
            (Kind::Boolean, _) => return Some(bits.min(1).into()),
            (Kind::Unsigned, _) => return Some(bits.into()),
            (Kind::Signed, _) => return Some(((bits << spare) as i64 >> spare).into()),
            (Kind::Float, 2) => (f16::from_bits(bits as u16).into(), f16::MANTISSA_DIGITS),
            (Kind::Float, 4) => (f32::from_bits(bits as u32).into(), f32::MANTISSA_DIGITS),
            (Kind::Float, _) => (f64::from_bits(bits), f64::MANTISSA_DIGITS),
        };
        (float.fract() == 0.0 && float.abs() < 2f64.powi(digits as i32)).then_some(float as i128)
    }

    /// Adds whole items. `place` words where the one with an index stands.
    pub fn add(
        self,
        items: &[u8],
        out: &mut Collector<'_>,
        place: impl Fn(u64) -> String,
    ) -> Result<(), Fault> {
        let options = out.options;
        // A byte below this is its own symbol.
        let plain = if self.kind == Kind::Unsigned { options.field } else { 2 };
        let greatest = || items.iter().fold(0, |most, &byte| byte.max(most));
        if options.format == Format::Bits {
            return out.bits::<8>(items.iter().copied());
        } else if self.bytes == 1 && !options.maps_numbers() && u32::from(greatest()) < plain {
            return out.extend(items.iter().copied());
        }
        for (item, index) in items.chunks_exact(self.bytes).zip(0..) {
            let fault = match self.value(item) {
                _ if out.is_full() => break,
                Some(value) if out.integer(value)? => continue,
                Some(value) => number::outside(value.to_string().as_bytes(), options),
                None => fault!(
                    "this is not a whole number that its float holds exactly; round the values first"
                ),
            };
            return Err(fault!("{}: {fault}", place(index)));
        }
        Ok(())
    }
}

/// Reads the whole input, whose numbers have so many bytes.
pub fn read(source: &mut Source, bytes: usize, out: &mut Collector<'_>) -> Result<(), Fault> {
    let options = out.options;
    // A word of a given length waits for no more input than it needs.
    let head = if options.word && options.period.is_some() {
        source.at_least(1)?
    } else {
        source.at_least(super::source::AHEAD)?
    };
    if !options.takes_bits() {
        doubts::of_raw_bytes(head, options)?;
    }
    out.notes.extend(kinds::of(head).map(|(what, how)| {
        format!("this seems to be {what}, and was read raw, header and all; {how}")
    }));
    // Chips are stored with a sign.
    let item = Item {
        kind: if options.bipolar { Kind::Signed } else { Kind::Unsigned },
        bytes,
        is_big_endian: false,
    };
    while let (offset, waiting) = (source.offset(), source.at_least(bytes)?)
        && !waiting.is_empty()
    {
        let len = waiting.len() / bytes * bytes;
        if len == 0 {
            return Err(fault!(
                "{} bytes are left over; check --format and the file",
                waiting.len()
            ));
        }
        item.add(&waiting[..len], out, |index| {
            format!("byte {}", offset + 1 + index * bytes as u64)
        })?;
        source.advance(len);
        source.saw_symbol(0);
        if out.is_full() {
            break;
        }
    }
    Ok(())
}
