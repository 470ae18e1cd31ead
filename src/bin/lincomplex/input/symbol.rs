//! Turning a value into a symbol of the field, or into the reason why it is none.

use super::fault::{Fault, quote};
use super::number::{self, Number};
use super::{Format, Options, options::Flag};

/// Returns the symbol that an integer stands for, or under `--width` its bits. This is the one rule for integers, in
/// whatever form they came.
#[inline]
pub fn of_integer(value: i128, options: &Options) -> Option<u64> {
    let q = i128::from(options.field);
    if let Some(width) = options.width {
        // A negative number is in two's complement, as Java and C print signed bytes.
        let size: i128 = 1 << width;
        return (-size / 2..size).contains(&value).then_some((value & (size - 1)) as u64);
    }
    match (value, options.bit) {
        (_, Some(bit)) => Some((value >> bit) as u64 & 1),
        (1 | -1, _) if options.bipolar => Some(u64::from(value < 0)),
        _ if options.bipolar => None,
        _ if (0..q).contains(&value) => Some(value as u64),
        _ if options.reduce => Some(value.rem_euclid(q) as u64),
        (-1, _) if q % 2 == 1 => Some(u64::from(options.characteristic() - 1)),
        _ => None,
    }
}

/// Tells whether a word is an unknown number: `?`, or one such mark for each digit.
pub fn is_unknown(word: &[u8]) -> bool {
    let digits: &[u8] = word.strip_prefix(b"0x").unwrap_or(word);
    !digits.is_empty() && digits.iter().all(|&digit| digit == b'?')
}

pub fn of_word(word: &[u8], options: &Options) -> Result<u64, Fault> {
    let value = value(word, options)?;
    of_integer(value, options).ok_or_else(|| outside(word, value, options))
}

/// Returns the integer that a word stands for. Of a huge one, only as much as the options need.
pub fn value(word: &[u8], options: &Options) -> Result<i128, Fault> {
    let q = options.field;
    let refuse = |why: &str| fault!("{} {why}", quote(word));
    let are_numbers = options.format == Format::Numbers || options.bit.is_some();
    let Some(number) = Number::parse(word) else {
        return match (number::truth(word), number::literal(word)) {
            (Some(truth), _) => Ok(truth.into()),
            (_, Some(value)) if q > 2 || are_numbers || options.width.is_some() => Ok(value.into()),
            (_, Some(_)) => Err(refuse("could be one number or several bits; write the bits out")
                .or(Flag::Format(Format::Hex), "to take every bit")
                .or(Flag::Format(Format::Numbers), "if each number is a symbol")
                .or(Flag::Bit, "to take one bit of each number")),
            _ => Err(not_a_number(word, options)),
        };
    };
    let Some(value) = number.integer() else {
        return Err(refuse(&format!(
            "is not a whole number, and so not in GF({q}); round it first"
        )));
    };
    // Larger fields may be printed in two or three places.
    let places = if q <= 10 { 1 } else { (q - 1).ilog10().max(2) as usize + 1 };
    if !are_numbers && number.padded_digits().is_some_and(|digits| digits > places) {
        return Err(refuse("could be one number or several digits; drop the leading zeros")
            .or(Flag::Format(Format::Numbers), "if each number is a symbol")
            .or(Flag::Format(Format::Digits), "if each digit is")
            .or(Flag::Format(Format::Hex), "if it is hexadecimal"));
    } else if number.is_rounded() {
        return Err(refuse(
            "has been rounded, and its last digits are lost; save the cells as text or as integers",
        )
        .or(Flag::Format(Format::Hex), "if it is hexadecimal"));
    }
    Ok(match value.unsigned_abs() == i128::MAX.unsigned_abs() {
        true if options.reduce => number.residue(q.into()) as i128,
        true if options.bit.is_some() => number.residue(1 << u64::BITS) as i128,
        _ => value,
    })
}

/// Returns the fault for a value, already in quotes, that is no symbol of GF(`q`).
pub fn not_in_field(quoted: &str, q: u32) -> Fault {
    fault!("{quoted} is not in GF({q}), whose symbols are 0 to {}; check -q", q - 1)
}

/// Returns the fault for a value that [`of_integer`] has refused.
#[cold]
pub fn outside(word: &[u8], value: i128, options: &Options) -> Fault {
    let (q, word) = (options.field, quote(word));
    if options.bipolar {
        return fault!("{word} is neither +1 nor -1; mend it, or leave out --bipolar");
    } else if let Some(width) = options.width {
        return fault!("{word} needs more than {width} bits; check --width")
            .or(Flag::Format(Format::Digits), "if the digits are binary");
    } else if value == -1 {
        let cause =
            format!("{word} equals 1 in GF({q}), so a +1/-1 sequence would collapse to all ones");
        return fault!("{cause}; write it with 0 and 1")
            .or(Flag::Bipolar, "to read +1 as 0 and -1 as 1");
    }
    let fault = not_in_field(&word, q);
    match (q, value) {
        (2, 10..) => fault
            .or(Flag::Bit, "to take one bit of each number")
            .or(Flag::Width(8), "if each is a byte"),
        _ => fault.or(Flag::Reduce, "to take integers modulo q"),
    }
    .or(Flag::Format(Format::Digits), "if each digit is a symbol")
    .or(Flag::Format(Format::Hex), "if it is hexadecimal")
}

#[cold]
pub fn not_a_number(word: &[u8], options: &Options) -> Fault {
    let (text, q) = (String::from_utf8_lossy(word), options.field);
    let has = |test: fn(&u8) -> bool| word.iter().any(test);
    let is_hex = word.starts_with(b"0x") || word.iter().all(u8::is_ascii_hexdigit);
    // Such as `a`, `z2` or `2*x`, and any power.
    let is_element = text.contains('^') || text.chars().filter(|c| c.is_alphabetic()).count() <= 1;
    let why = if text.contains("..") || text.contains(['\u{2026}', '\u{22ef}', '\u{22ee}']) {
        "marks a truncated print, and symbols are missing; save the whole period, in numpy with savetxt"
    } else if word.contains(&b'?')
        && word.iter().all(|&byte| byte == b'?' || byte.is_ascii_hexdigit())
    {
        match options.takes_unknown {
            true => "is a number that is known only in part; write ? for the whole",
            false => "is not a number, and only recover takes ? for an unknown symbol",
        }
    } else if is_element && (options.characteristic() != q || text.contains('^')) {
        "is not a number; give each element as an integer, whose base-p digits are its coefficients"
    } else if word.len() >= 12
        && !is_hex
        && has(u8::is_ascii_uppercase)
        && has(u8::is_ascii_lowercase)
        && word.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(byte))
    {
        "is not a number; if it is base64, decode it first"
    } else if is_hex && word.len() > 7 {
        "is not a decimal number; mend it"
    } else {
        "is not a number, and words may stand only above the data; remove it, or put # before a remark"
    };
    let fault = fault!("{} {why}", quote(word));
    if is_hex && (q > 2 || word.len() > 1) {
        fault.or(Flag::Format(Format::Hex), "if it is hexadecimal")
    } else {
        fault
    }
}
