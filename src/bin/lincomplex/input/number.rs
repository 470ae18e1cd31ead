//! Numbers as programs print them, read exactly: no floating point is involved.

use super::Options;
use super::fault::quote;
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
    /// A comma counts as a decimal point here; callers pass one only where it is.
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

    /// The digits before the point, unless some digit after it is not zero.
    fn digits(&self) -> Option<impl Iterator<Item = u64>> {
        let written = self.whole.iter().chain(self.fraction).map(|&digit| u64::from(digit - b'0'));
        let len = (self.whole.len() as i64 + self.exponent).max(0) as usize;
        written
            .clone()
            .skip(len)
            .all(|digit| digit == 0)
            .then(|| written.chain(std::iter::repeat(0)).take(len))
    }

    /// The value, if it is whole. A huge one saturates.
    pub fn integer(&self) -> Option<i64> {
        let size = self
            .digits()?
            .fold(0i64, |size, digit| size.saturating_mul(10).saturating_add(digit as i64));
        Some(if self.negative { -size } else { size })
    }

    fn residue(&self, q: u64) -> u32 {
        let size =
            self.digits().into_iter().flatten().fold(0, |size, digit| (size * 10 + digit) % q);
        (if self.negative { (q - size) % q } else { size }) as u32
    }
}

pub fn is_number(word: &[u8]) -> bool {
    Number::parse(word).is_some()
}

/// The symbol that a word stands for, or else the cause and the way out.
#[inline]
pub fn symbol(word: &[u8], options: &Options) -> Result<u32, String> {
    match *word {
        [digit @ b'0'..=b'9'] if u32::from(digit - b'0') < options.field => {
            Ok((digit - b'0').into())
        }
        _ => any_symbol(word, options),
    }
}

fn any_symbol(word: &[u8], options: &Options) -> Result<u32, String> {
    let q = options.field;
    let number = Number::parse(word).ok_or_else(|| not_a_number(word))?;
    let refuse = |why: &str| Err(format!("{} {why}", quote(word)));
    let Some(value) = number.integer() else {
        return refuse(&format!(
            "is not a whole number, and so not in GF({q}); round the values first"
        ));
    };
    let padded = number.whole.len() > 1
        && number.whole[0] == b'0'
        && (q <= 10 || number.whole.len() > (q - 1).ilog10().max(2) as usize + 1);
    let rounded = number.exponent > 0
        && (value.unsigned_abs() >> 53 > 0
            || number.exponent > number.fraction.len() as i64 && value.unsigned_abs() >= 1_000_000);
    match value {
        _ if padded && options.format != super::Format::Numbers => refuse(
            "could be one number or several digits; say which with --format numbers or --format digits",
        ),
        _ if rounded => refuse(
            "has been rounded, and its last digits are lost; save the cells as text or as integers",
        ),
        _ if options.reduce => Ok(number.residue(q.into())),
        -1 if q.is_multiple_of(2) => refuse(&format!(
            "equals 1 in GF({q}), so a +1/-1 sequence would collapse to all ones; write it with 0 and 1"
        )),
        -1 => Ok(options.characteristic() - 1),
        _ if (0..q.into()).contains(&value) => Ok(value as u32),
        _ => Err(outside(word, options)),
    }
}

pub fn outside(word: &[u8], options: &Options) -> String {
    let q = options.field;
    let reduce = if options.characteristic() == q {
        format!(", or add --reduce to take integers modulo {q}")
    } else {
        String::new()
    };
    let run = word.len() > 1
        && word.iter().all(|&digit| digit.is_ascii_digit() && u32::from(digit - b'0') < q);
    let digits = if run { ", or --format digits if each digit is a symbol" } else { "" };
    format!(
        "{} is not in GF({q}), whose symbols are 0 to {}; check -q{reduce}{digits}",
        quote(word),
        q - 1
    )
}

pub fn not_a_number(word: &[u8]) -> String {
    let text = String::from_utf8_lossy(word);
    let why = if text.contains("..") || text.contains(['\u{2026}', '\u{22ef}', '\u{22ee}']) {
        "marks a truncated print, and symbols are missing; save the whole period, in numpy with savetxt"
    } else if word.starts_with(b"0x") || word.len() > 7 && word.iter().all(u8::is_ascii_hexdigit) {
        "is not a decimal number; for hexadecimal add --format hex"
    } else {
        "is not a number, and words may stand only above the data; remove it, or put # before a remark"
    };
    format!("{} {why}", quote(word))
}

/// Whether a word stands for a value that cannot be read, and so is no title.
pub fn is_missing(word: &[u8]) -> bool {
    let known =
        ["nan", "na", "n/a", "<na>", "null", "none", "inf", "-inf", "infinity", "true", "false"];
    let is_mark = |c: char| c == '#' || c == '\u{2026}' || !c.is_ascii() && c.is_numeric();
    known.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
        || word.starts_with(b"...")
        || str::from_utf8(word).is_ok_and(|word| word.len() > 1 && word.starts_with(is_mark))
}
