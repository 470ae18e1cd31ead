//! numpy's `.npy` files, by their header.

use super::fault::{Fault, Severity, quote};
use super::kinds::NUMPY;
use super::options::Flag;
use super::period::Period;
use super::raw::little_endian;
use super::source::Source;
use super::{Format, Options, symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Type {
    /// An unsigned integer or a boolean.
    Unsigned,
    Signed,
    Float,
}

#[derive(Debug)]
pub struct Array {
    kind: Type,
    /// Bytes in an item.
    size: usize,
    big_endian: bool,
    rows: u64,
    /// Items in a row.
    len: u64,
    /// The rows that were begun.
    row: u64,
}

impl Array {
    /// Reads the header, if the input is such a file.
    pub fn open(source: &mut Source, options: &Options) -> Result<Option<Self>, Fault> {
        if source.some()?.first() != NUMPY.first()
            || !source.at_least(NUMPY.len())?.starts_with(NUMPY)
        {
            return Ok(None);
        }
        let damaged = || {
            Fault::new(
                "the header of this numpy file cannot be read; save it again with numpy.save",
            )
        };
        // The version follows the magic in two bytes, and then the length of the header.
        let (start, header_len) = match source.at_least(12)?[NUMPY.len()..] {
            [1, _, a, b, ..] => (10, usize::from(u16::from_le_bytes([a, b]))),
            [2 | 3, _, a, b, 0, 0, ..] => (12, usize::from(u16::from_le_bytes([a, b]))),
            _ => return Err(damaged()),
        };
        source.advance(start);
        let header = String::from_utf8_lossy(
            source.at_least(header_len)?.get(..header_len).ok_or_else(damaged)?,
        );
        let value =
            |key: &str| Some(header.split_once(key)?.1.trim_start_matches(['\'', '"', ':', ' ']));
        let shape = value("shape")
            .and_then(|shape| shape.strip_prefix('(')?.split_once(')'))
            .ok_or_else(damaged)?
            .0;
        let sizes = shape
            .split(',')
            .map(|size| size.trim().trim_end_matches('L'))
            .filter(|size| !size.is_empty());
        let sizes: Vec<u64> =
            sizes.map(str::parse).collect::<Result<_, _>>().map_err(|_| damaged())?;
        let by_columns = value("fortran_order").ok_or_else(damaged)?.starts_with("True");
        let descr =
            value("descr").and_then(|descr| descr.split(['\'', '"']).next()).ok_or_else(damaged)?;
        let (kind, size) = match descr.get(1..).unwrap_or_default().as_bytes() {
            [b'b' | b'u', size @ (b'1' | b'2' | b'4' | b'8')] => (Type::Unsigned, size),
            [b'i', size @ (b'1' | b'2' | b'4' | b'8')] => (Type::Signed, size),
            [b'f', size @ (b'2' | b'4' | b'8')] => (Type::Float, size),
            _ => {
                return Err(Fault::new(format!(
                    "this numpy file holds {}, which are no integers, booleans or floats; convert them with astype(int)",
                    quote(descr.as_bytes())
                )));
            }
        };
        if options.format == Format::Bits && descr != "|u1" {
            let fault = Fault::new(
                "this numpy file does not hold bytes, as numpy.packbits gives; leave out --format",
            );
            return Err(fault);
        } else if options.column.is_some()
            || options.skip > 0
            || matches!(options.format, Format::Hex)
        {
            return Err(Fault::new(
                "this is a numpy file, which has no text; leave out --column, --skip and --format",
            ));
        }
        let (rows, len) = Self::rows(&sizes, by_columns, options)?;
        let array = Self {
            kind,
            size: usize::from(size - b'0'),
            big_endian: descr.starts_with('>'),
            rows,
            len,
            row: 0,
        };
        source.advance(header_len);
        Ok(Some(array))
    }

    /// Returns the number of sequences, and their length.
    fn rows(sizes: &[u64], by_columns: bool, options: &Options) -> Result<(u64, u64), Fault> {
        let long: Vec<u64> = sizes.iter().copied().filter(|&size| size != 1).collect();
        let refuse =
            |why: &str| Err(Fault::new(format!("this numpy array has the shape {sizes:?}{why}")));
        match long[..] {
            _ if long.contains(&0) => refuse(", and so no data; save one that has"),
            [] => Ok((1, 1)),
            [len] => Ok((1, len)),
            [_, _] if by_columns => {
                refuse(", stored by columns; save one row, or numpy.ascontiguousarray of it")
            }
            [rows, len] if options.each_line => Ok((rows, len)),
            [_, _] if options.format.raw_bytes().is_none() => {
                refuse(&format!("; save one row, or {} to answer each row", Flag::EachLine))
            }
            _ => refuse("; save one row"),
        }
    }

    /// Returns the row that was read last, from 1.
    pub fn row(&self) -> u64 {
        self.row
    }

    /// Reads the next row, and returns its number.
    pub fn read(
        &mut self,
        source: &mut Source,
        period: &mut Period<'_>,
    ) -> Result<Option<u64>, Fault> {
        let (mut read, mut outcome) = (0, Ok(()));
        if self.row < self.rows {
            self.row += 1;
            // After a bad item, the rest of its row is passed over.
            while read < self.len
                && (period.options.each_line || outcome.is_ok() && !period.is_full())
            {
                let bytes = source.at_least(self.size)?;
                let items = ((bytes.len() / self.size) as u64).min(self.len - read) as usize;
                if items == 0 {
                    let left = bytes.len();
                    source.advance(left);
                    self.rows = self.row;
                    let fault = Fault::new(format!(
                        "this numpy file ends after {read} of {} items; copy or save it again",
                        self.len
                    ));
                    return outcome.and(Err(fault.with_severity(Severity::Unfinished)));
                }
                outcome =
                    outcome.and_then(|()| self.take(&bytes[..items * self.size], read, period));
                source.advance(items * self.size);
                source.saw_symbol();
                read += items as u64;
            }
        }
        if (read == 0 || read == self.len && !period.options.each_line) && source.is_pending()? {
            return Err(Fault::new(
                "more follows the array in this numpy file; save each array to a file of its own",
            )
            .fatal());
        }
        outcome.map(|()| (read > 0).then_some(self.row))
    }

    /// Adds whole items to the period. `first` is the index of the first of them.
    fn take(&self, items: &[u8], first: u64, period: &mut Period<'_>) -> Result<(), Fault> {
        if period.options.format == Format::Bits {
            return period.bits(items);
        } else if (self.kind, self.size) == (Type::Unsigned, 1) && period.are_symbols(items) {
            return period.extend(items.iter().copied());
        }
        for (item, index) in items.chunks_exact(self.size).zip(first..) {
            let bytes = &mut [0; 8][..self.size];
            bytes.copy_from_slice(item);
            if self.big_endian {
                bytes.reverse();
            }
            let mut value = little_endian(bytes, self.kind == Type::Signed);
            if self.kind == Type::Float {
                value = whole(value as u64, self.size).ok_or_else(|| {
                    Fault::new(format!("item {index} is not a whole number that its float holds exactly; round the values first"))
                })?;
            }
            if !period.integer(value)? && !period.is_full() {
                let mut fault =
                    symbol::outside(value.to_string().as_bytes(), value, period.options);
                if self.size == 1 && self.kind == Type::Unsigned {
                    fault = fault.or_first(Flag::Format(Format::Bits), "if the bits are packed");
                }
                return Err(fault.within(&format!("item {index}")));
            }
        }
        Ok(())
    }
}

/// Returns the value of a float of so many bytes, if it is an integer and its neighbours are floats
/// too.
fn whole(bits: u64, size: usize) -> Option<i128> {
    let (value, digits): (f64, u32) = match size {
        8 => (f64::from_bits(bits), f64::MANTISSA_DIGITS),
        4 => (f32::from_bits(bits as u32).into(), f32::MANTISSA_DIGITS),
        // A sign, five bits of exponent that count from -15, and ten of fraction. Moved to their
        // places in an f32, whose exponent counts from -127, they give 2^-112 of the value.
        _ => (
            f64::from(f32::from_bits(((bits & 0x8000) << 16 | (bits & 0x7fff) << 13) as u32))
                * 2f64.powi(112),
            11,
        ),
    };
    (value.fract() == 0.0 && value.abs() < 2f64.powi(digits as i32)).then_some(value as i128)
}
