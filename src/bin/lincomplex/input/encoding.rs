//! Decoding text as it was saved into bytes in which ASCII stands for itself.

use super::{fault::Fault, kinds};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{BufRead, BufReader, Cursor, Read};

/// Bytes that are looked at where the first line is not plain text.
const HEAD: u64 = 4096;

/// Turns UTF-16 into UTF-8, and refuses the known kinds of file that are not text.
pub fn decoded(input: Box<dyn Read + Send>) -> Result<Box<dyn Read + Send>, Fault> {
    let (mut input, mut head) = (BufReader::new(input), Vec::new());
    input.by_ref().take(4).read_to_end(&mut head)?;
    if !head.iter().copied().any(is_newline) {
        input.by_ref().take(HEAD).read_until(b'\n', &mut head)?;
    }
    // Plain text waits for no more than its first line.
    if !str::from_utf8(&head).is_ok_and(|line| line.chars().all(is_text)) {
        input.by_ref().take(HEAD).read_to_end(&mut head)?;
    }
    if let Some((what, how)) = kinds::of(&head) {
        return Err(fault!("this file is {what}; {how}").fatal());
    }
    let encoding = utf_16(&head).filter(|_| !head.starts_with(kinds::NUMPY));
    if head.starts_with(b"\xef\xbb\xbf") {
        head.drain(..3);
    }
    let whole = Cursor::new(head).chain(input);
    Ok(match encoding {
        Some(_) => Box::new(
            DecodeReaderBytesBuilder::new().encoding(encoding).strip_bom(true).build(whole),
        ),
        None => Box::new(whole),
    })
}

pub fn is_newline(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

fn is_text(c: char) -> bool {
    !c.is_control() || c.is_whitespace()
}

/// Recognises UTF-16 by its byte-order mark, or else by being text with a digit in one order of the
/// bytes.
pub fn utf_16(head: &[u8]) -> Option<&'static Encoding> {
    let is_text_with = |unit: fn([u8; 2]) -> u16| {
        let units = || head.as_chunks().0.iter().map(|&pair| unit(pair));
        // The last unit may be half of a pair.
        let errors = char::decode_utf16(units()).filter(|c| !c.clone().is_ok_and(is_text)).count();
        let is_cut = units().next_back().is_some_and(|unit| (0xd800..0xdc00).contains(&unit));
        units().any(|unit| (0x30..=0x39).contains(&unit))
            && (head.len() <= 2 || units().filter(|&unit| unit < 0x80).count() > 1)
            && errors == usize::from(is_cut)
    };
    match head {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        [b'\t'..0x7f, 0, b'\t'..=0xff, 0, ..] => Some(UTF_16LE),
        [0, b'\t'..0x7f, 0, b'\t'..=0xff, ..] => Some(UTF_16BE),
        _ if is_text_with(u16::from_le_bytes) => Some(UTF_16LE),
        _ if is_text_with(u16::from_be_bytes) => Some(UTF_16BE),
        _ => None,
    }
}
