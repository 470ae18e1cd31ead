//! Turning Python's objects into symbols, without wrapping or rounding any.

use crate::doubts;
use crate::errors::plain;
use crate::meaning::{Carried, expect_one_row, is_list};
use crate::memory::{collect, try_collect};
use crate::numbers::{Numbers, parse};
use crate::object::{Object, integer};
use crate::options::{self, Options};
use lincomplex::runtime::{Field, Sequence, Word};
use lincomplex::{BitOrder, Error};
use pyo3::buffer::PyUntypedBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PyMemoryView, PyString};
use pyo3::{IntoPyObjectExt, prelude::*};
use std::{ops::Range, sync::Arc};

/// One sequence. A symbol that is not known is 0 among the values.
pub struct Row {
    values: Values,
    pub unknown: Vec<usize>,
}

/// The values of one sequence. They are not yet checked against the field.
enum Values {
    /// A part of an array whose values all fit a byte. Only an array of `uint8` may hold packed bits.
    Bytes {
        all: Arc<Vec<u8>>,
        part: Range<usize>,
        may_be_packed: bool,
    },
    Numbers(Numbers),
    Text(PyBackedStr),
    Packed(Vec<u8>, usize, BitOrder),
}

/// Gives a row the conversion to a sequence or a word, which have the same constructors.
macro_rules! load {
    ($method:ident -> $name:ident) => {
        pub fn $method(self, field: Field) -> Result<$name, Error> {
            match self.values {
                Values::Bytes { all, part, .. } if part.len() == all.len() => {
                    $name::from_bytes_over(field, Arc::unwrap_or_clone(all))
                }
                Values::Bytes { all, part, .. } => $name::over(field, &all[part]),
                Values::Numbers(numbers) => $name::over(field, &numbers.over(field)),
                Values::Text(text) if Field::new(field.order()) == Ok(field) => {
                    $name::parse(field.order(), &text)
                }
                Values::Text(text) => $name::over(field, &parse(field, &text)?),
                Values::Packed(bytes, len, order) => $name::from_packed(&bytes, len, order),
            }
        }
    };
}

impl Row {
    load!(sequence -> Sequence);
    load!(word -> Word);

    /// Replaces a sequence of the same field by this row, in the same memory if that is possible.
    pub fn load_into(self, sequence: &mut Sequence) -> Result<(), Error> {
        match &self.values {
            Values::Bytes { all, part, .. } if part.len() == sequence.period() => {
                sequence.load(&all[part.clone()])
            }
            _ => self.sequence(sequence.finite_field()).map(|loaded| *sequence = loaded),
        }
    }

    pub fn has_unknown(&self) -> bool {
        !self.unknown.is_empty() || self.text().is_some_and(|text| text.contains('?'))
    }

    fn text(&self) -> Option<&str> {
        if let Values::Text(text) = &self.values { Some(text) } else { None }
    }

    /// Returns the number of symbols, or of a text that of its characters.
    pub fn most_symbols(&self) -> usize {
        match &self.values {
            Values::Bytes { part, .. } => part.len(),
            Values::Numbers(numbers) => numbers.0.len(),
            Values::Text(text) => text.len(),
            Values::Packed(_, len, _) => *len,
        }
    }

    fn is_one_symbol(&self, field: Field) -> bool {
        self.text().map_or(self.most_symbols() == 1, |text| doubts::is_one_symbol(text, field))
    }

    fn known(values: Values) -> Self {
        Self { values, unknown: Vec::new() }
    }

    /// Returns a row of items, among which `None` and masked elements are unknown.
    fn of_items<'py>(
        items: impl Iterator<Item = PyResult<Object<'py>>>,
        carried: &mut Carried,
    ) -> PyResult<Self> {
        let mut unknown: Vec<usize> = Vec::new();
        let known = items.enumerate().map(|(at, item)| {
            let item: Object<'py> = item?;
            if item.is_none()
                || !item.is_instance_of::<PyInt>() && item.get_type().name()? == "MaskedConstant"
            {
                unknown.push(at);
                return 0.into_bound_py_any(item.py());
            }
            Ok(item)
        });
        Ok(Self { values: Values::Numbers(Numbers::of_items(known, carried)?), unknown })
    }

    /// Loads the row, and returns it with its unknown positions. In a text, each `?` is one.
    pub fn with_unknown<S>(
        mut self,
        field: Field,
        load: fn(Self, Field) -> Result<S, Error>,
    ) -> Result<(S, Vec<usize>), Error> {
        if let Values::Text(text) = &self.values
            && text.contains('?')
        {
            let with_ones: Word = Word::parse(field.order(), &text.replace('?', "1"))?;
            let with_zeros: Word = Word::parse(field.order(), &text.replace('?', "0"))?;
            self.values = Values::Numbers(Numbers(with_zeros.iter().collect()));
            self.unknown = (0..with_ones.length())
                .filter(|&at| with_ones.get(at) != with_zeros.get(at))
                .collect();
        }
        let unknown: Vec<usize> = std::mem::take(&mut self.unknown);
        Ok((load(self, field)?, unknown))
    }
}

pub struct Input {
    pub field: Field,
    pub rows: Vec<Row>,
    /// Whether there were two dimensions, so that the answer is a list.
    pub is_batch: bool,
}

impl Input {
    pub fn new(
        symbols: &Object<'_>,
        field: Option<&Object<'_>>,
        options: &Options,
        mut carried: Carried,
    ) -> PyResult<Self> {
        let is_bytes: bool =
            symbols.is_instance_of::<PyBytes>() || symbols.is_instance_of::<PyByteArray>();
        if options.bit_order.is_none() && (is_bytes || options.length.is_some()) {
            return Err(PyValueError::new_err(
                "packed bytes need bit_order='msb' or 'lsb'; for a symbol a byte, give list(s)",
            ));
        }
        let (mut rows, is_batch) = rows(symbols, &mut carried)?;
        let mut brought: Option<Field> = carried.field;
        // An empty list could be one empty sequence, and is far likelier none at all.
        rows.retain(|row| {
            !(options.joint
                && !is_batch
                && matches!(&row.values, Values::Numbers(numbers) if numbers.0.is_empty()))
        });
        if let Some(order) = options.bit_order {
            let mut of_symbols = Carried::default();
            of_symbols.note(symbols)?;
            if let Some(field) = of_symbols.field.filter(|field| field.order() != 256) {
                return Err(PyValueError::new_err(format!(
                    "these are symbols of {field}, and not packed bytes; leave out bit_order"
                )));
            }
            rows = rows
                .into_iter()
                .map(|row| packed(row, order, options.length))
                .collect::<PyResult<_>>()?;
            brought = Some(Field::new(2).map_err(plain)?);
        }
        let field = options::field(field, options.modulus.as_ref(), brought)?;
        if let Some(doubt) = rows.iter().find_map(|row| doubts::about_text(row.text()?, field)) {
            return Err(PyValueError::new_err(doubt));
        }
        let is_column = rows.iter().all(|row| row.is_one_symbol(field));
        let is_split = rows.iter().any(|row| row.text().is_some() && row.is_one_symbol(field));
        if rows.len() > 1 && !options.joint && (is_column || is_split) {
            return Err(PyValueError::new_err(
                "a row of this batch has only one symbol; for one sequence, give a flat list of integers, \
                 such as s.ravel() or list(map(int, s))",
            ));
        }
        Ok(Self { field, rows, is_batch })
    }

    /// Refuses symbols that are not known.
    pub fn all_known(self) -> PyResult<Self> {
        let Some((row, at)) =
            self.rows.iter().enumerate().find_map(|(row, all)| Some((row, all.unknown.first()?)))
        else {
            return Ok(self);
        };
        let row: String = if self.is_batch { format!("row {row}: ") } else { String::new() };
        Err(PyValueError::new_err(format!(
            "{row}the symbol at position {at} is None or masked, and this question takes no unknown symbols; fill it first"
        )))
    }
}

fn packed(row: Row, order: BitOrder, length: Option<usize>) -> PyResult<Row> {
    let Values::Bytes { all, part, may_be_packed: true } = row.values else {
        return Err(PyValueError::new_err("bit_order is for bytes, or an array of uint8"));
    };
    let bytes = &all[part];
    if let Some(doubt) = doubts::about_packed(bytes) {
        return Err(PyValueError::new_err(doubt));
    }
    let len: usize = length.unwrap_or(8 * bytes.len());
    if len > 8 * bytes.len() {
        return Err(PyValueError::new_err(format!(
            "length is {len}, and there are only {} bits",
            8 * bytes.len()
        )));
    }
    let bytes = collect(bytes[..len.div_ceil(8)].iter().copied())?;
    let bits = row.unknown.iter().flat_map(|byte| 8 * byte..len.min(8 * byte + 8));
    Ok(Row { values: Values::Packed(bytes, len, order), unknown: bits.collect() })
}

/// Returns the rows, and whether there were two dimensions.
fn rows(symbols: &Object<'_>, carried: &mut Carried) -> PyResult<(Vec<Row>, bool)> {
    if let Ok(text) = symbols.cast::<PyString>() {
        return Ok((vec![Row::known(Values::Text(text.clone().try_into()?))], false));
    } else if !is_list(symbols)
        && let Some(rows) = array(symbols)?
    {
        carried.note(symbols)?;
        return Ok(rows);
    }
    let mut items = carried.items(symbols)?.peekable();
    let is_row = |item: &Object<'_>| {
        if item.is_instance_of::<PyInt>() {
            return false;
        }
        is_list(item)
            || item.is_instance_of::<PyString>()
            || integer::<i64>(item).is_none() && item.len().is_ok()
            || item.getattr("ndim").is_ok_and(|dimensions| dimensions.eq(1).unwrap_or(false))
    };
    if !items.peek().is_some_and(|first| first.as_ref().is_ok_and(is_row)) {
        if !is_list(symbols) {
            expect_one_row(symbols)?;
        }
        return Ok((vec![Row::of_items(items, carried)?], false));
    }
    let row = |item: PyResult<Object<'_>>| match item?.cast_into::<PyString>() {
        Ok(text) => Ok(Row::known(Values::Text(text.try_into()?))),
        Err(other) => Row::of_items(carried.items(&other.into_inner())?, carried),
    };
    Ok((try_collect(items.map(row))?, true))
}

/// Returns the rows of an array of integers or booleans, with any strides. Anything else gives `None`.
fn array(symbols: &Object<'_>) -> PyResult<Option<(Vec<Row>, bool)>> {
    let Ok(buffer) = PyUntypedBuffer::get(symbols) else { return Ok(None) };
    let (format, size): (&[u8], usize) = (buffer.format().to_bytes(), buffer.item_size());
    let Some(&code) =
        format.last().filter(|code| format.len() <= 2 && b"?bBhHiIlLqQnN".contains(code))
    else {
        return Ok(None);
    };
    let (height, width): (Option<usize>, usize) = match *buffer.shape() {
        [len] => (None, len),
        [height, width] => (Some(height), width),
        _ => return Err(PyValueError::new_err("an array must have one or two dimensions")),
    };
    // The buffer of a `bitarray` holds its packed bytes, and not its items. Their numbers agree only for one bit.
    let len = symbols.len()?;
    if len != buffer.shape()[0] || len == 1 && symbols.hasattr("endian")? {
        return Ok(None);
    } else if symbols.hasattr(pyo3::intern!(symbols.py(), "_mask"))? {
        return masked_array(symbols);
    }
    let copy = PyMemoryView::from(symbols)?.call_method0("tobytes")?.cast_into::<PyBytes>()?;
    let big_endian: bool =
        matches!(format[0], b'>' | b'!') || cfg!(target_endian = "big") && format[0] != b'<';
    let number = |item: &[u8]| {
        let byte = |place: usize| item[if big_endian { place } else { size - 1 - place }];
        let value: u64 = (0..size).fold(0, |high, place| high << 8 | u64::from(byte(place)));
        // A lower-case code is that of a signed type.
        let spare: u32 = u64::BITS - 8 * size as u32;
        Numbers::held(if code.is_ascii_lowercase() {
            Some((value << spare) as i64 >> spare)
        } else {
            value.try_into().ok()
        })
    };
    let narrow = narrowed(copy.as_bytes(), code, size, big_endian)?.map(Arc::new);
    let row = |at: usize| {
        let part = at * width..(at + 1) * width;
        Ok(Row::known(match &narrow {
            Some(all) => Values::Bytes { all: Arc::clone(all), part, may_be_packed: code == b'B' },
            None => {
                let items = copy.as_bytes()[part.start * size..part.end * size].chunks_exact(size);
                Values::Numbers(Numbers(collect(items.map(number))?))
            }
        }))
    };
    Ok(Some((try_collect((0..height.unwrap_or(1)).map(row))?, height.is_some())))
}

/// Returns the items of an array as bytes, if that is quick and they all fit. `code` is that of the `struct` module.
fn narrowed(bytes: &[u8], code: u8, size: usize, big_endian: bool) -> PyResult<Option<Vec<u8>>> {
    let longs = bytes.as_chunks().0.iter().map(|&item| u64::from_le_bytes(item));
    match code {
        b'B' => collect(bytes.iter().copied()).map(Some),
        b'?' => collect(bytes.iter().map(|&byte| byte.min(1))).map(Some),
        _ if size == 8
            && !big_endian
            && longs.clone().fold(0, |any, item| any | item) <= u8::MAX.into() =>
        {
            collect(longs.map(|item| item as u8)).map(Some)
        }
        _ => Ok(None),
    }
}

/// Returns the rows of a masked array of numpy, whose masked elements are unknown.
fn masked_array(symbols: &Object<'_>) -> PyResult<Option<(Vec<Row>, bool)>> {
    let mask: Object<'_> =
        symbols.py().import("numpy.ma")?.call_method1("getmaskarray", (symbols,))?;
    let Some(((mut rows, is_batch), (masks, _))) =
        array(&symbols.call_method1("filled", (0,))?)?.zip(array(&mask)?)
    else {
        return Ok(None);
    };
    for (row, mask) in rows.iter_mut().zip(masks) {
        if let Values::Bytes { all, part, .. } = mask.values {
            let mask = &all[part];
            row.unknown = (0..mask.len()).filter(|&at| mask[at] != 0).collect();
        }
    }
    Ok(Some((rows, is_batch)))
}
