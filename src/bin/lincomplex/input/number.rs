//! The integer that a word stands for. Numbers are read exactly, and no floating point is involved.

use super::fault::{Fault, encoding_hint, quote};
use super::lexer::{CELL_ERRORS, digit_run, hex_run};
use super::{Format, Options};

/// A decimal number as it is written.
#[derive(Clone, Copy, Debug)]
struct Decimal<'a> {
    is_negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i16,
}

impl<'a> Decimal<'a> {
    /// A comma counts as a decimal point here. A word has one only where it is that.
    fn parse(word: &'a [u8]) -> Option<Self> {
        let text = word.strip_prefix(b"-").or(word.strip_prefix(b"+")).unwrap_or(word);
        let (whole, rest) = text.split_at(digit_run(text));
        let (fraction, rest) = match rest {
            [b'.' | b',', rest @ ..] => rest.split_at(digit_run(rest)),
            _ => rest.split_at(0),
        };
        let exponent = match rest {
            [] => 0,
            [b'e' | b'E', rest @ ..] => str::from_utf8(rest).ok()?.parse().ok()?,
            _ => return None,
        };
        let is_negative = word.starts_with(b"-");
        (whole.len() + fraction.len() > 0).then_some(Self {
            is_negative,
            whole,
            fraction,
            exponent,
        })
    }

    /// Returns the digits before the point, unless some digit after it is not zero.
    fn digits(self) -> Option<impl Iterator<Item = i128> + Clone> {
        let written = self.whole.iter().chain(self.fraction).map(|&digit| i128::from(digit - b'0'));
        let len = self.whole.len().saturating_add_signed(self.exponent.into());
        let is_whole = written.clone().skip(len).all(|digit| digit == 0);
        is_whole.then(|| written.chain(std::iter::repeat(0)).take(len))
    }

    /// Tells whether a number of this size was printed from a float too coarse for all its digits.
    fn is_rounded(self, size: i128) -> bool {
        let has_added_zeros = self.exponent as usize > self.fraction.len() && size >= 1_000_000;
        self.exponent > 0 && (has_added_zeros || size >> f64::MANTISSA_DIGITS > 0)
    }
}

/// Returns a truth value, as Python, numpy, R and JSON print it.
fn truth(word: &[u8]) -> Option<usize> {
    let word = word.strip_prefix(b"np.").and_then(|word| word.strip_suffix(b"_")).unwrap_or(word);
    ["false", "true"].iter().position(|name| word.eq_ignore_ascii_case(name.as_bytes()))
}

/// Returns the value of a `0x` or `0b` literal, which may have underscores and C's suffixes.
fn literal(word: &[u8]) -> Option<u64> {
    let (radix, digits) = match word {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        _ => return None,
    };
    let digits = str::from_utf8(digits).ok()?.trim_end_matches(['u', 'U', 'l', 'L']);
    u64::from_str_radix(&digits.replace('_', ""), radix).ok().filter(|_| !digits.starts_with('+'))
}

pub fn is_number(word: &[u8]) -> bool {
    Decimal::parse(word).is_some() || truth(word).is_some() || literal(word).is_some()
}

/// Tells whether a word is an unknown number: `?`, or one such mark for each digit.
pub fn is_unknown(word: &[u8], options: &Options) -> bool {
    let digits = word.strip_prefix(b"0x").unwrap_or(word);
    !digits.is_empty() && digits.iter().all(|&digit| options.is_unknown(digit))
        || options.takes_infinity && matches!(&word.to_ascii_lowercase()[..], b"inf" | b"infinity")
}

/// Tells whether a word stands for a value that cannot be read, and so is no title.
pub fn is_missing(word: &[u8]) -> bool {
    let known = ["nan", "na", "n/a", "<na>", "null", "none", "inf", "-inf", "infinity"];
    let is_foreign = |word: &str| !word.is_ascii() && word.chars().all(char::is_numeric);
    known.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
        || CELL_ERRORS.contains(&word)
        || str::from_utf8(word)
            .is_ok_and(|word| word.starts_with("...") || word == "\u{2026}" || is_foreign(word))
}

/// Returns the integer that a word stands for. Of a huge one it keeps only as much as the options need.
pub fn integer(word: &[u8], options: &Options) -> Result<i128, Fault> {
    let q = options.field;
    let refuse = |why: &str| Err(fault!("{} {why}", quote(word)));
    let is_sure = options.format == Format::Numbers || options.takes_bits();
    let Some(number) = Decimal::parse(word) else {
        return match (truth(word), literal(word)) {
            (Some(truth), _) => Ok(truth as i128),
            (_, Some(value)) if q > 2 || is_sure => Ok(value.into()),
            (_, Some(_)) => refuse(
                "could be one number or several bits; use --format hex for all its bits, --bit N for one, or --format numbers",
            ),
            _ => Err(not_a_number(word, options)),
        };
    };
    let Some(digits) = number.digits() else {
        return refuse(&format!("is not a whole number, and so not in GF({q}); round it first"));
    };
    let size =
        digits.clone().try_fold(0i128, |size, digit| size.checked_mul(10)?.checked_add(digit));
    // A larger field may be printed in two or three places.
    let places = if q <= 10 {
        1
    } else if q <= 100 {
        2
    } else {
        3
    };
    if !is_sure && number.whole.len() > places && number.whole[0] == b'0' {
        return refuse(
            "could be one number or several digits; use --format numbers or --format digits",
        );
    } else if number.is_rounded(size.unwrap_or(i128::MAX)) {
        return refuse(
            "has been rounded, and its last digits are lost; save the cells as text or as integers",
        );
    }
    let residue = |modulus: i128| digits.fold(0, |size, digit| (size * 10 + digit) % modulus);
    let size = match size {
        Some(size) => size,
        None if options.reduce => residue(q.into()),
        None if options.bit.is_some() => residue(1 << u64::BITS),
        None => i128::MAX,
    };
    Ok(if number.is_negative { -size } else { size })
}

/// Returns the symbol that an integer stands for, or under `--width` its bits. This is the one rule for integers, in
/// whatever form they came.
#[inline]
pub fn symbol(value: i128, options: &Options) -> Option<u64> {
    let q = i128::from(options.field);
    match (options.width, options.bit) {
        // A negative number is in two's complement, as Java and C print signed bytes.
        (Some(width), _) => {
            (-1 << (width - 1)..1 << width).contains(&value).then_some(value as u64)
        }
        (_, Some(bit)) => Some((value >> bit) as u64 & 1),
        _ if options.bipolar => matches!(value, 1 | -1).then_some(u64::from(value < 0)),
        _ if (0..q).contains(&value) => Some(value as u64),
        _ if options.reduce => Some(value.rem_euclid(q) as u64),
        _ => (value == -1 && q % 2 == 1).then(|| u64::from(options.characteristic() - 1)),
    }
}

/// Returns the fault for a value that is no symbol.
#[cold]
pub fn outside(word: &[u8], options: &Options) -> Fault {
    let (q, quoted) = (options.field, quote(word));
    let way_out = match options.width {
        _ if options.takes_infinity => {
            return fault!("{quoted} is no cost; give a number from 0 to 255, or inf");
        }
        _ if options.bipolar => {
            return fault!("{quoted} is neither +1 nor -1; mend it, or leave out --bipolar");
        }
        Some(width) => {
            return fault!(
                "{quoted} needs more than {width} bits; check --width, or use --format digits if the digits are binary"
            );
        }
        None if word.starts_with(b"-1") && q == 2 => {
            return fault!(
                "{quoted} equals 1 in GF(2), so a +1/-1 sequence would collapse to all ones; use --bipolar to read it as 0 and 1"
            );
        }
        None if word == b"-1" => ", since -1 equals 1 there and a +1/-1 sequence would collapse",
        None if q == 2 && options.format.raw_bytes().is_some() => {
            ", or use --format bits for all bits"
        }
        None if q == 2 => {
            ", or use --bit N for one bit of each number, --width W for all its bits, or --format hex if it is hexadecimal"
        }
        None if q == options.characteristic() => ", or use --reduce to take integers modulo q",
        None => "",
    };
    fault!("{quoted} is not in GF({q}), whose symbols are 0 to {}; check -q{way_out}", q - 1)
}

#[cold]
pub fn not_a_number(word: &[u8], options: &Options) -> Fault {
    let (text, q) = (String::from_utf8_lossy(word), options.field);
    let is_hex = hex_run(word) == word.len() || word.starts_with(b"0x");
    // An element of GF(p^m) may be written as `a`, `z2` or `2*x`.
    let is_element =
        options.characteristic() != q && text.chars().filter(|c| c.is_alphabetic()).count() <= 1;
    let why = if text.contains("..") || text.contains(['\u{2026}', '\u{22ef}', '\u{22ee}']) {
        "marks a truncated print, and symbols are missing; save the whole period, in numpy with savetxt"
    } else if is_hex && text.contains('?') && options.takes_unknown {
        "is a number that is known only in part; write ? for the whole"
    } else if is_hex && text.contains('?') {
        "is not a number; only recover takes ? in a word, and only the exact lc, klc, spectrum and min-errors in one period"
    } else if options.format == Format::Hex {
        "is not hexadecimal; give only the digits, as xxd -p does, and put # before a remark"
    } else if is_hex && word.len() > 1 && [2, 16, 256].contains(&q) {
        "is not a decimal number; use --format hex if it is hexadecimal"
    } else if is_element || text.contains('^') {
        "is not a number; give each element as an integer, whose base-p digits are its coefficients"
    } else {
        "is not a number, and words may stand only above the data; remove it, or put # before a remark"
    };
    fault!("{} {why}{}", quote(word), encoding_hint(word))
}
