//! A keystream as raw bytes.

use super::symbol;
use super::{Format, encoding, fault::Fault, kinds, options::Flag, period::Period, source::Source};

/// So many random bytes are all printable, or all 0 and 1, less than once in a thousand times.
const TELLING: usize = 8;

/// Reads the whole input as one record. `head` is its start.
pub fn read(source: &mut Source, head: &[u8], period: &mut Period<'_>) -> Result<(), Fault> {
    let options = period.options;
    if let Some(note) = other_reading(head, options.format) {
        period.doubt(note);
    }
    let size = options.format.raw_bytes().unwrap_or(1);
    while !period.is_full() {
        let (offset, bytes) = (source.offset(), source.at_least(size)?);
        let whole = &bytes[..bytes.len() / size * size];
        match (whole.len(), bytes.len()) {
            (_, 0) => break,
            (0, left) => {
                return Err(fault!("{left} bytes are left over; check --format and the file"));
            }
            _ if options.format == Format::Bits => period.bits(whole)?,
            _ if size == 1 && period.are_symbols(whole) => period.extend(whole.iter().copied())?,
            _ => numbers(whole, size, offset, period)?,
        }
        let len = whole.len();
        source.advance(len);
        source.saw_symbol();
    }
    Ok(())
}

fn numbers(bytes: &[u8], size: usize, offset: u64, period: &mut Period<'_>) -> Result<(), Fault> {
    for (item, at) in bytes.chunks_exact(size).zip((offset + 1..).step_by(size)) {
        // Chips are stored with a sign.
        let value = little_endian(item, period.options.bipolar);
        if !period.integer(value)? && !period.is_full() {
            let fault = symbol::outside(value.to_string().as_bytes(), value, period.options);
            return Err(fault
                .within(&format!("byte {at}"))
                .or_first(Flag::Format(Format::Bits), "to take every bit"));
        }
    }
    Ok(())
}

/// Returns an integer of up to eight bytes.
#[inline]
pub fn little_endian(bytes: &[u8], signed: bool) -> i128 {
    let negative = signed && bytes.last().is_some_and(|&last| last >= 0x80);
    bytes.iter().rev().fold(-i128::from(negative), |high, &byte| high << 8 | i128::from(byte))
}

/// Returns what the start of the input suggests instead of a keystream.
fn other_reading(head: &[u8], format: Format) -> Option<Fault> {
    let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let as_text = |what: &str| {
        fault!("the input {what}, and was read as raw bytes")
            .or(Flag::Format(Format::Auto), "to read the text")
            .or(Flag::Format(Format::Hex), "if it is hexadecimal")
    };
    if let Some((what, how)) = kinds::of(head) {
        return Some(fault!("this seems to be {what}, and was read raw, header and all; {how}"));
    } else if head.iter().any(u8::is_ascii_digit)
        && head
            .iter()
            .all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace() || *byte == b',')
    {
        return Some(as_text("is text, holds only ASCII digits"));
    } else if head.len() < TELLING {
        return None;
    }
    // The sample may end within a character.
    let valid = head.utf8_chunks().next().map(|chunk| chunk.valid());
    let valid: &str = valid.filter(|valid| valid.len() + 3 >= head.len()).unwrap_or_default();
    let is_utf_8 =
        valid.len() > 4 * TELLING && valid.bytes().all(|byte| !byte.is_ascii() || is_text(&byte));
    // Half of all random bytes lie past ASCII, and text has few such letters, or else none of this range.
    let widened: usize =
        valid.chars().filter(|c| matches!(c, '\u{80}'..='\u{ff}' | '\u{fffd}')).count();
    if widened >= (valid.chars().count() / 4).max(TELLING / 2) {
        return Some(fault!(
            "these bytes seem to have been saved as UTF-8 text, which makes two or more of each from 0x80 on; save them as binary, or undo that with iconv -f UTF-8 -t LATIN1"
        ));
    }
    let is_utf_16 = encoding::utf_16(head).is_some()
        && head.iter().filter(|&byte| is_text(byte)).count() * 3 > head.len()
        && head.iter().filter(|&&byte| byte == 0).count() * 3 > head.len();
    if head.iter().all(is_text) || is_utf_8 || is_utf_16 {
        Some(as_text("is all text"))
    } else if format == Format::Bits && head.iter().all(|&byte| byte <= 1) && head.contains(&1) {
        let note = fault!("every byte is 0 or 1, and was read as eight bits");
        Some(note.or(Flag::Format(Format::Bytes), "if each is one symbol"))
    } else {
        None
    }
}
