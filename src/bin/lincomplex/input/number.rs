//! Numbers as programs print them, read exactly: no floating point is involved.

use super::lexer::digit_run;

#[derive(Clone, Copy, Debug)]
pub struct Number<'a> {
    negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
}

fn sign(text: &[u8]) -> (bool, &[u8]) {
    let minus =
        ["-", "\u{2212}", "\u{2013}"].iter().find_map(|minus| text.strip_prefix(minus.as_bytes()));
    (minus.is_some(), minus.or(text.strip_prefix(b"+")).unwrap_or(text))
}

impl<'a> Number<'a> {
    /// Parses a number. A comma counts as a decimal point here; callers pass one only where it is.
    pub fn parse(text: &'a [u8]) -> Option<Self> {
        let (negative, text) = sign(text);
        let (whole, rest) = text.split_at(digit_run(text));
        let (fraction, rest) = match rest {
            [b'.' | b',', rest @ ..] => rest.split_at(digit_run(rest)),
            _ => rest.split_at(0),
        };
        let exponent = match rest {
            [] => 0,
            [b'e' | b'E', rest @ ..] => {
                let (negative, digits) = sign(rest);
                let size: u16 = str::from_utf8(digits)
                    .ok()
                    .filter(|_| digit_run(digits) == digits.len())?
                    .parse()
                    .ok()?;
                if negative { -i64::from(size) } else { size.into() }
            }
            _ => return None,
        };
        (whole.len() + fraction.len() > 0).then_some(Self { negative, whole, fraction, exponent })
    }

    /// Returns the digits before the point, unless some digit after it is not zero.
    fn digits(&self) -> Option<impl Iterator<Item = u64>> {
        let written = self.whole.iter().chain(self.fraction).map(|&digit| u64::from(digit - b'0'));
        let len = (self.whole.len() as i64 + self.exponent).max(0) as usize;
        written
            .clone()
            .skip(len)
            .all(|digit| digit == 0)
            .then(|| written.chain(std::iter::repeat(0)).take(len))
    }

    /// Returns the value, if it is whole. A huge one saturates.
    pub fn integer(&self) -> Option<i128> {
        let size = self
            .digits()?
            .fold(0i128, |size, digit| size.saturating_mul(10).saturating_add(digit.into()));
        Some(if self.negative { -size } else { size })
    }

    /// Returns a whole number modulo at most 2^64.
    pub fn residue(&self, modulus: u128) -> u128 {
        let digits = self.digits().into_iter().flatten();
        let size = digits.fold(0, |size, digit| (size * 10 + u128::from(digit)) % modulus);
        if self.negative { (modulus - size) % modulus } else { size }
    }

    /// Returns the digits before the point, if they start with a zero that adds nothing.
    pub fn padded_digits(&self) -> Option<usize> {
        matches!(self.whole, [b'0', _, ..]).then_some(self.whole.len())
    }

    /// Tells whether it was printed from a float too coarse for all its digits.
    pub fn is_rounded(&self) -> bool {
        if self.exponent <= 0 {
            return false;
        }
        let size = self.integer().map_or(0, i128::unsigned_abs);
        size >> f64::MANTISSA_DIGITS > 0
            || self.exponent > self.fraction.len() as i64 && size >= 1_000_000
    }
}

/// Returns a truth value, as Python, numpy, R and JSON print it.
pub fn truth(word: &[u8]) -> Option<bool> {
    let word = word.strip_prefix(b"np.").and_then(|word| word.strip_suffix(b"_")).unwrap_or(word);
    [false, true]
        .into_iter()
        .find(|&value| word.eq_ignore_ascii_case(if value { b"true" } else { b"false" }))
}

/// Returns the value of a `0x` or `0b` literal, which may have underscores and C's suffixes.
pub fn literal(word: &[u8]) -> Option<u64> {
    let (radix, digits) = match word {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        _ => return None,
    };
    let digits = str::from_utf8(digits).ok()?.trim_end_matches(['u', 'U', 'l', 'L']);
    u64::from_str_radix(&digits.replace('_', ""), radix).ok().filter(|_| !digits.starts_with('+'))
}

pub fn is_number(word: &[u8]) -> bool {
    Number::parse(word).is_some() || truth(word).is_some() || literal(word).is_some()
}

/// Tells whether a word stands for a value that cannot be read, and so is no title.
pub fn is_missing(word: &[u8]) -> bool {
    let known = ["nan", "na", "n/a", "<na>", "null", "none", "inf", "-inf", "infinity"];
    let is_foreign = |word: &str| !word.is_ascii() && word.chars().all(char::is_numeric);
    known.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
        || word.starts_with(b"...")
        || str::from_utf8(word).is_ok_and(|word| {
            word.len() > 1 && (word.starts_with(['#', '\u{2026}']) || is_foreign(word))
        })
}
