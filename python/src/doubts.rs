//! Texts and bytes that could be read, but very likely stand for something else.

use lincomplex::runtime::Field;

/// Up to this size of the field, each digit of a text is a symbol.
const DIGIT_FIELD: u32 = 9;
/// A pattern in fewer symbols than this may well be chance.
const TELLING: usize = 4;

/// Tells whether a text has just one symbol.
pub fn is_one_symbol(text: &str, field: Field) -> bool {
    let text = text.trim();
    if field.order() <= DIGIT_FIELD {
        text.len() == 1
    } else {
        text.split_whitespace().count() == 1
    }
}

/// Returns why a text may not be one sequence of the field.
pub fn about_text(text: &str, field: Field) -> Option<&'static str> {
    if text.trim().contains(['\n', '\r']) {
        return Some(
            "the string has several lines; give s.splitlines() for a sequence a line, or join them",
        );
    } else if field.order() > DIGIT_FIELD || !text.trim().contains([' ', '\t']) {
        return None;
    }
    let mut groups = text.split_whitespace();
    let last = groups.next_back()?.len();
    let width = groups.clone().next()?.len();
    let is_even = groups.all(|group| group.len() == width)
        && (last == width || last < width && width >= TELLING);
    let is_padded = width == 2 && text.split_whitespace().all(|group| group.starts_with('0'));
    (!is_even || is_padded).then_some(
        "the groups of digits look like numbers, but over this field each digit is a symbol; \
         remove the spaces, or give a list of integers",
    )
}

/// Returns why some bytes may not be packed bits.
pub fn about_packed(bytes: &[u8]) -> Option<&'static str> {
    let count = |wanted: u8| bytes.iter().filter(|&&byte| byte == wanted).count();
    let is_text = bytes.iter().all(|byte| b"01 \r\n".contains(byte));
    if is_text && bytes.len() >= TELLING && count(b'0') > 0 && count(b'1') > 0 {
        Some(
            "these bytes are the digits 0 and 1, and not packed bits; give s.decode() without bit_order",
        )
    } else if bytes.iter().all(|&byte| byte <= 1)
        && count(0) > 0
        && count(1) >= TELLING.max(bytes.len() / 8)
    {
        Some(
            "each of these bytes is one bit; give list(s) without bit_order, or numpy.unpackbits if they are packed",
        )
    } else {
        None
    }
}
