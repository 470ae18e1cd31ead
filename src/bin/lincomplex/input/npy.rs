//! numpy's `.npy` files, by their header.

use super::fault::{Fault, Severity, quote};
use super::{Format, Options, symbol};
use super::{kinds::NUMPY, options::Flag, period::Period, raw::little_endian, source::Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Type {
    Boolean,
    Unsigned,
    Signed,
    Float,
}

/// Each type with its bytes, and the spellings that numpy loads, after any mark of the byte order.
const TYPES: [(Type, usize, &str); 12] = [
    (Type::Boolean, 1, "b1 ? bool bool_ bool8"),
    (Type::Unsigned, 1, "u1 B uint8 ubyte"),
    (Type::Unsigned, 2, "u2 H uint16 ushort"),
    (Type::Unsigned, 4, "u4 I uint32 uintc"),
    (Type::Unsigned, 8, "u8 L Q N P uint64 uint uintp ulong ulonglong"),
    (Type::Signed, 1, "i1 b int8 byte"),
    (Type::Signed, 2, "i2 h int16 short"),
    (Type::Signed, 4, "i4 i int32 intc"),
    (Type::Signed, 8, "i8 l q n p int64 int int_ intp long longlong"),
    (Type::Float, 2, "f2 e float16 half"),
    (Type::Float, 4, "f4 f float32 single"),
    (Type::Float, 8, "f8 d float64 float double"),
];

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
        let damaged = || fault!("the header of this numpy file cannot be read; save it again");
        // The version follows the magic in two bytes, and then the length of the header.
        let (start, header_len) = match source.at_least(12)?[NUMPY.len()..] {
            [1, _, a, b, ..] => (10, usize::from(u16::from_le_bytes([a, b]))),
            [2 | 3, _, a, b, 0, 0, ..] => (12, usize::from(u16::from_le_bytes([a, b]))),
            _ => return Err(damaged()),
        };
        source.advance(start);
        let header: &[u8] = source.at_least(header_len)?.get(..header_len).ok_or_else(damaged)?;
        let header = String::from_utf8_lossy(header).replace('"', "'").replace(' ', "");
        let value = |start: &str, end: char| header.split_once(start)?.1.split(end).next();
        let shape: &str = value("'shape':(", ')').ok_or_else(damaged)?;
        let sizes = shape.split_terminator(',').map(|size| size.trim_end_matches('L').parse().ok());
        let sizes: Vec<u64> = sizes.collect::<Option<_>>().ok_or_else(damaged)?;
        let by_columns: bool = value("'fortran_order':", ',').ok_or_else(damaged)?.starts_with('T');
        let descr: &str =
            value("'descr':", ',').ok_or_else(damaged)?.trim_matches(['\'', '}', '\n']);
        let spelling: &str = descr.trim_start_matches(['<', '>', '=', '|']);
        let known = TYPES.iter().find(|known| known.2.split(' ').any(|name| name == spelling));
        let &(kind, size, _) = known.ok_or_else(|| fault!("this numpy file holds {}, which are no integers, booleans or floats; convert them with astype(int)", quote(descr.as_bytes())))?;
        if options.format == Format::Bits && (kind, size) != (Type::Unsigned, 1) {
            return Err(fault!("this numpy file does not hold bytes; leave out --format"));
        } else if options.column.is_some() || options.skip > 0 || options.format == Format::Hex {
            let cause =
                "this is a numpy file, which has no text; leave out --column, --skip and --format";
            return Err(Fault::new(cause));
        }
        let (rows, len) = Self::rows(&sizes, by_columns, options)?;
        let big_endian: bool = descr.starts_with('>');
        source.advance(header_len);
        Ok(Some(Self { kind, size, big_endian, rows, len, row: 0 }))
    }

    /// Returns the number of sequences, and their length.
    fn rows(sizes: &[u64], by_columns: bool, options: &Options) -> Result<(u64, u64), Fault> {
        let long: Vec<u64> = sizes.iter().copied().filter(|&size| size != 1).collect();
        let refuse = |why: &str| Err(fault!("this numpy array has the shape {sizes:?}{why}"));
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
                    let len: u64 = self.len;
                    let fault =
                        fault!("this numpy file ends after {read} of {len} items; copy it again");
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
            let cause = "more follows the array in this numpy file; save one array in a file";
            return Err(Fault::new(cause).fatal());
        }
        outcome.map(|()| (read > 0).then_some(self.row))
    }

    /// Adds whole items to the period. `first` is the index of the first of them.
    fn take(&self, items: &[u8], first: u64, period: &mut Period<'_>) -> Result<(), Fault> {
        if period.options.format == Format::Bits {
            return period.bits(items);
        } else if self.kind == Type::Boolean && !period.options.maps_numbers() {
            return period.extend(items.iter().map(|&item| item.min(1)));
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
            if self.kind == Type::Boolean {
                value = value.min(1);
            } else if self.kind == Type::Float {
                value = whole(value as u64, self.size).ok_or_else(|| {
                    fault!("item {index} is not a whole number that its float holds exactly; round the values first")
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
