//! A list whose values are numbers.

use super::{List, gaps::Separators};
use crate::input::text::{element, survey};
use crate::input::{Format, fault::Fault, options::Flag, source::AHEAD};

/// The most digits of a plain number. They fit 64 bits.
const DIGITS: usize = 18;

/// Returns the value and length of a number such as `7`, `-1` or `12.00`, if a space, a line end or
/// the `separator` follows. Anything else is for the general rules.
#[inline]
fn plain(text: &[u8], separator: u8) -> Option<(i64, usize)> {
    let ends = |byte: u8| byte == separator || matches!(byte, b' ' | b'\n' | b'\r' | b'\t');
    let start = match *text {
        [digit @ b'0'..=b'9', next, ..] if ends(next) => return Some(((digit - b'0').into(), 1)),
        [b'0', b'.', ..] | [b'1'..=b'9', ..] => 0,
        [b'-', b'1'..=b'9', ..] => 1,
        _ => return None,
    };
    let (mut len, mut size) = (start, 0);
    while len < DIGITS
        && let Some(digit @ b'0'..=b'9') = text.get(len)
    {
        (size, len) = (10 * size + i64::from(digit - b'0'), len + 1);
    }
    if text.get(len) == Some(&b'.') {
        len += 1 + text[len + 1..].iter().take(DIGITS).take_while(|&&digit| digit == b'0').count();
    }
    ends(*text.get(len)?).then_some((if start == 1 { -size } else { size }, len))
}

impl List<'_, '_> {
    /// Reads on along the line while there are plain numbers, each after white space or the list's one
    /// separator. Then passes a plain line end. Tells whether it came anywhere.
    #[inline]
    pub(super) fn plain_numbers(&mut self) -> Result<bool, Fault> {
        if !self.gaps.is_clear() {
            return Ok(false);
        }
        let (text, starts_line) = (self.source.buffered(), self.values == self.earlier);
        let separator = if let Separators::All(separator @ (b',' | b';')) = self.gaps.used {
            separator
        } else {
            b' '
        };
        let (mut len, mut count) = (0, 0);
        loop {
            let mut at =
                len + usize::from(text.get(len) == Some(&separator) && (count > 0 || !starts_line));
            while let Some(b' ' | b'\t') = text.get(at) {
                at += 1;
            }
            match plain(&text[at..], separator) {
                Some((value, width))
                    if !self.period.is_full() && self.period.integer(value.into())? =>
                {
                    (len, count) = (at + width, count + 1);
                }
                _ => break,
            }
        }
        if count == 0 {
            return Ok(false);
        }
        let line_end = match text[len..] {
            [b'\n', ..] => Some(1),
            [b'\r', b'\n', ..] => Some(2),
            _ => None,
        };
        self.begin_value()?;
        self.values += count - 1;
        self.source.advance(len);
        if let Some(len) = line_end.filter(|_| !self.period.options.each_line) {
            self.end_line(false);
            self.source.next_line(len);
        }
        Ok(true)
    }

    /// Reads any number, or element in the call of its type, whose first word has `len` bytes.
    pub(super) fn number(&mut self, mut len: usize) -> Result<(), Fault> {
        let (options, place) = (self.period.options, self.begin_value()?);
        if self.source.buffered()[0].is_ascii_alphabetic() {
            let line = self.source.line_up_to(element::LONGEST)?;
            if let Some(element) = element::parse(line) {
                element.check(line, options).map_err(|fault| fault.at(place))?;
                self.period.number(&line[element.value], place)?;
                self.source.advance_text(element.len);
                return Ok(());
            }
        } else if self.decimal_commas && self.source.buffered().get(len) == Some(&b',') {
            len = self.decimal(len)?;
        }
        if len >= AHEAD {
            let fault = place.fault("this number is too long; check -q");
            return Err(fault
                .or(Flag::Format(Format::Digits), "if each digit is a symbol")
                .or(Flag::Format(Format::Hex), "if it is hexadecimal"));
        }
        let word = &self.source.buffered()[..len];
        let is_run = len > 3 && word.iter().all(u8::is_ascii_digit);
        self.period.number(word, place)?;
        self.source.advance_text(len);
        if self.values == 1
            && (options.reduce || options.bit.is_some())
            && options.format == Format::Auto
            && is_run
            && self.is_last_value()?
        {
            let fault = place.fault("this could be one integer or a string of digits; for an integer, give --format numbers");
            return Err(fault.or(Flag::Format(Format::Digits), "if each digit is a symbol"));
        }
        Ok(())
    }

    /// Returns the length of a number with a decimal comma, once it is buffered whole.
    fn decimal(&mut self, len: usize) -> Result<usize, Fault> {
        loop {
            let text = self.source.buffered();
            let whole = survey::with_decimals(text, len);
            if whole + 8 <= text.len() || text[whole..].contains(&b'\n') || !self.source.more()? {
                return Ok(whole);
            }
        }
    }

    fn is_last_value(&mut self) -> Result<bool, Fault> {
        let rest = self.source.preview(self.period.options.each_line)?;
        Ok(!rest.iter().any(u8::is_ascii_digit))
    }
}
