//! numpy's `.npy` files, whose header `npyz` reads.

use super::collector::Collector;
use super::fault::Fault;
use super::raw::{Item, Kind};
use super::{Format, Options, source::Source};
use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

pub const MAGIC: &[u8] = b"\x93NUMPY";

#[derive(Debug)]
pub struct Array {
    item: Item,
    rows: u64,
    /// The items in a row.
    len: u64,
    /// The rows that were begun.
    pub row: u64,
}

/// Reads the header. `npyz` trusts its length, its nesting and its sizes, so those are bounded first.
fn header(source: &mut Source) -> Result<Option<NpyHeader>, Fault> {
    /// Sizes of so many digits in all have a product within 64 bits.
    const MOST_DIGITS: usize = 19;
    // The version follows the magic in two bytes, and then comes the length of the header.
    let (start, len) = match source.at_least(12)?[MAGIC.len()..] {
        [1, _, low, high, ..] => (10, u16::from_le_bytes([low, high])),
        [_, _, low, high, 0, 0, ..] => (12, u16::from_le_bytes([low, high])),
        _ => return Ok(None),
    };
    let end = start + usize::from(len);
    let Some(whole) = source.at_least(end)?.get(..end) else { return Ok(None) };
    let count = |set: &[u8]| whole[start..].iter().filter(|byte| set.contains(byte)).count();
    let is_plain = count(b"([{") <= 4 && count(b"0123456789") <= MOST_DIGITS;
    let header = is_plain.then(|| NpyHeader::from_reader(whole).ok()).flatten();
    source.advance(end);
    Ok(header)
}

impl Array {
    pub fn open(source: &mut Source, options: &Options) -> Result<Self, Fault> {
        let header = header(source)?.ok_or_else(|| {
            fault!("the header of this numpy file cannot be read; save a plain array")
        })?;
        let unfit = || {
            fault!(
                "this numpy file holds {}, which are no integers, booleans or floats; convert them with astype(int)",
                header.dtype().descr()
            )
        };
        let DType::Plain(dtype) = header.dtype() else { return Err(unfit()) };
        let bytes =
            dtype.num_bytes().filter(|bytes| matches!(bytes, 1 | 2 | 4 | 8)).ok_or_else(unfit)?;
        let kind = match dtype.type_char() {
            TypeChar::Bool => Kind::Boolean,
            TypeChar::Uint => Kind::Unsigned,
            TypeChar::Int => Kind::Signed,
            TypeChar::Float => Kind::Float,
            _ => return Err(unfit()),
        };
        if options.format == Format::Bits && (kind, bytes) != (Kind::Unsigned, 1) {
            return Err(fault!("this numpy file does not hold bytes; leave out --format"));
        } else if options.column.is_some() || options.skip > 0 || options.format == Format::Hex {
            return Err(fault!(
                "this is a numpy file, which has no text; leave out --column, --skip and --format"
            ));
        }
        let shape = header.shape();
        let refuse = |why: &str| Err(fault!("this numpy array has the shape {shape:?}{why}"));
        let (rows, len) =
            match shape.iter().copied().filter(|&size| size != 1).collect::<Vec<u64>>()[..] {
                _ if shape.contains(&0) => return refuse(", and so no data; save one that has"),
                [] => (1, 1),
                [len] => (1, len),
                [_, _] if header.order() == Order::Fortran => {
                    return refuse(
                        ", stored by columns; save one row, or numpy.ascontiguousarray of it",
                    );
                }
                [rows, len] if options.each_line => (rows, len),
                [_, _] => return refuse("; save one row, or use --each-line to answer each"),
                _ => return refuse("; save one row"),
            };
        let item = Item { kind, bytes, is_big_endian: dtype.endianness() == Endianness::Big };
        Ok(Self { item, rows, len, row: 0 })
    }

    /// Reads the next row, and tells whether there was one. After a bad item, the rest of its row is passed over.
    pub fn read(&mut self, source: &mut Source, out: &mut Collector<'_>) -> Result<bool, Fault> {
        let each_line = out.options.each_line;
        let (mut read, mut outcome) = (0, Ok(()));
        let len = if self.row < self.rows { self.len } else { 0 };
        self.row += 1;
        while read < len && (each_line || outcome.is_ok() && !out.is_full()) {
            let waiting = source.at_least(self.item.bytes)?;
            let count = ((waiting.len() / self.item.bytes) as u64).min(len - read);
            if count == 0 {
                return Err(fault!(
                    "this numpy file ends after {read} of {len} items; copy it again"
                )
                .fatal());
            }
            let items = &waiting[..count as usize * self.item.bytes];
            outcome = outcome
                .and_then(|()| self.item.add(items, out, |index| format!("item {}", read + index)));
            source.advance(count as usize * self.item.bytes);
            source.saw_symbol(0);
            read += count;
        }
        if read == len && (len == 0 || !each_line) && !source.at_least(1)?.is_empty() {
            return Err(fault!(
                "more follows the array in this numpy file; save one array in a file"
            )
            .fatal());
        }
        let may_be_packed =
            out.options.field == 2 && (self.item.kind, self.item.bytes) == (Kind::Unsigned, 1);
        outcome.map(|()| len > 0).map_err(|fault| {
            if may_be_packed { fault.or("--format bits after packbits") } else { fault }
        })
    }
}
