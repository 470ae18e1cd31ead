//! Turning Python's objects into symbols, without wrapping or rounding any.

use crate::errors::plain;
use crate::meaning::{Carried, expect_one_row, is_list};
use crate::memory::{collect, try_collect};
use crate::options::{self, Object, Options, integer};
use lincomplex::runtime::{Field, Sequence, Word};
use lincomplex::{BitOrder, Error};
use pyo3::buffer::PyUntypedBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PyMemoryView, PyString};
use pyo3::{IntoPyObjectExt, prelude::*};

/// One sequence. A symbol that is not known is 0 among the values.
pub struct Row {
    values: Values,
    pub unknown: Vec<usize>,
}

/// The values of one sequence. They are not yet checked against the field.
enum Values {
    Bytes(Vec<u8>),
    /// These are single bits, and so can never be packed ones.
    Booleans(Vec<u8>),
    Numbers(Numbers),
    Text(PyBackedStr),
    Packed(Vec<u8>, usize, BitOrder),
}

/// Integers, among which two values past every field stand for all that are no symbols as they are.
pub struct Numbers(Vec<u32>);

impl Numbers {
    /// Any value that is fractional, huge or below -1.
    const NO_SYMBOL: u32 = u32::MAX;
    const MINUS_ONE: u32 = u32::MAX - 1;

    fn held(value: Option<i64>) -> u32 {
        match value {
            Some(-1) => Self::MINUS_ONE,
            _ => value
                .and_then(|value| value.try_into().ok())
                .filter(|&value| value < Self::MINUS_ONE)
                .unwrap_or(Self::NO_SYMBOL),
        }
    }

    /// Returns the numbers of a container, such as a state.
    pub fn of(container: &Object<'_>, carried: &mut Carried) -> PyResult<Self> {
        Self::of_items(carried.items(container)?, carried)
    }

    /// Ctrl-C ends an endless iterator.
    fn of_items<'py>(
        items: impl Iterator<Item = PyResult<Object<'py>>>,
        carried: &mut Carried,
    ) -> PyResult<Self> {
        let number = |(at, item): (usize, PyResult<Object<'py>>)| {
            let item: Object<'py> = item?;
            if at % 4096 == 4095 {
                item.py().check_signals()?;
            }
            carried.note(&item)?;
            Ok(Self::held(integer(&item)))
        };
        try_collect(items.enumerate().map(number)).map(Self)
    }

    /// Returns them for a field to check. -1 is a symbol, except in characteristic 2, where a sequence of +1 and -1
    /// would become all ones.
    pub fn over(mut self, field: Field) -> Vec<u32> {
        if field.characteristic() > 2 {
            self.0
                .iter_mut()
                .filter(|value| **value == Self::MINUS_ONE)
                .for_each(|value| *value = field.characteristic() - 1);
        }
        self.0
    }
}

/// Gives a row the conversion to a sequence or a word, which have the same constructors.
macro_rules! load {
    ($method:ident -> $name:ident) => {
        pub fn $method(self, field: Field) -> Result<$name, Error> {
            match self.values {
                Values::Bytes(bytes) | Values::Booleans(bytes) => {
                    $name::from_bytes_over(field, bytes)
                }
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

/// Returns the symbols that a text gives.
pub fn parse(field: Field, text: &str) -> Result<Vec<u32>, Error> {
    Ok(Word::parse(field.order(), text)?.iter().collect())
}

impl Row {
    load!(sequence -> Sequence);
    load!(word -> Word);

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

    /// Returns the word of a capture, and its unknown positions. In a text, each `?` is one.
    pub fn capture(mut self, field: Field) -> Result<(Word, Vec<usize>), Error> {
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
        Ok((self.word(field)?, unknown))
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
        Ok(Self {
            field: options::field(field, options.modulus.as_ref(), brought)?,
            rows,
            is_batch,
        })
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
            "{row}the symbol at position {at} is None or masked, and only recover takes unknown symbols; fill it first"
        )))
    }
}

fn packed(row: Row, order: BitOrder, length: Option<usize>) -> PyResult<Row> {
    let Values::Bytes(mut bytes) = row.values else {
        return Err(PyValueError::new_err("bit_order is for bytes, or an array of uint8"));
    };
    let len: usize = length.unwrap_or(8 * bytes.len());
    if len > 8 * bytes.len() {
        return Err(PyValueError::new_err(format!(
            "length is {len}, and there are only {} bits",
            8 * bytes.len()
        )));
    }
    bytes.truncate(len.div_ceil(8));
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
        is_list(item) || integer::<i64>(item).is_none() && item.len().is_ok_and(|len| len > 1)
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
    if symbols.hasattr(pyo3::intern!(symbols.py(), "_mask"))? {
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
    let row = |at: usize| {
        let bytes: &[u8] = &copy.as_bytes()[at * width * size..][..width * size];
        Ok(Row::known(match code {
            b'B' => Values::Bytes(collect(bytes.iter().copied())?),
            b'?' => Values::Booleans(collect(bytes.iter().map(|&byte| byte.min(1)))?),
            _ => Values::Numbers(Numbers(collect(bytes.chunks_exact(size).map(number))?)),
        }))
    };
    Ok(Some((try_collect((0..height.unwrap_or(1)).map(row))?, height.is_some())))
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
        if let Values::Booleans(mask) = mask.values {
            row.unknown = (0..mask.len()).filter(|&at| mask[at] != 0).collect();
        }
    }
    Ok(Some((rows, is_batch)))
}
