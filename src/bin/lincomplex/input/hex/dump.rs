//! A dump with offsets, from `xxd`, `hexdump -C`, `od -t x1`, or a listing such as `0000: ac c3`.
//!
//! A line has an offset, bytes, and perhaps those bytes as text. Both the offset and the text are checked against the
//! bytes, so nothing is passed over that could be data. A line `*` stands for repeats of the one before it.

use super::digits::{Digits, hex_run, is_prefixed, value};
use crate::input::fault::{Fault, decode, quote};
use crate::input::lexer::{self, Kind};
use crate::input::{period::Period, source::Source};

/// The digits of an offset of `od`, which counts in octal unless it is told otherwise.
const OD_DIGITS: usize = 7;

/// Returns a line's offset, whether a colon ends that, and what follows.
fn split(line: &[u8]) -> (&[u8], bool, &[u8]) {
    let line: &[u8] = line.trim_ascii();
    let line: &[u8] = &line[if is_prefixed(line) { 2 } else { 0 }..];
    let (offset, rest) = line.split_at(hex_run(line));
    (offset, rest.starts_with(b":"), rest.strip_prefix(b":").unwrap_or(rest))
}

fn holds_nothing(line: &[u8]) -> bool {
    lexer::tokens(line).all(|token| token.0 == Kind::Space)
}

/// Tells whether a text is surely a dump. Its first word must end in a colon, or be longer than the bytes after it.
pub fn starts(text: &[u8]) -> bool {
    let mut lines = lexer::lines(text).filter(|line| !holds_nothing(line));
    let (offset, has_colon, rest) = split(lines.next().unwrap_or_default());
    let bytes: usize =
        lexer::words(rest).take(2).take_while(|word| word.len() == 2 && hex_run(word) == 2).count();
    let mut ends_after_one = || {
        lines.next().is_some_and(|last| decode(last.trim_ascii()).trim_start_matches('0') == "1")
    };
    offset.first().is_some_and(u8::is_ascii_digit)
        && match has_colon {
            true => offset.len() > 2,
            false => {
                offset.len() > 3
                    && rest.first().is_some_and(u8::is_ascii_whitespace)
                    && (bytes == 2 || bytes == 1 && ends_after_one())
            }
        }
}

/// Tells whether some text shows the bytes of these digits. Tools agree only on how they show letters and digits.
fn shows(text: &[u8], digits: &[u8]) -> bool {
    let bytes = || digits.as_chunks().0.iter().map(|[high, low]| value(high) << 4 | value(low));
    let marks: usize = text.iter().filter(|mark| !mark.is_ascii_whitespace()).count();
    text.iter()
        .copied()
        .filter(u8::is_ascii_alphanumeric)
        .eq(bytes().filter(u8::is_ascii_alphanumeric))
        && marks >= bytes().filter(|&byte| byte != b' ').count()
}

/// Returns the digits of the bytes that follow an offset.
fn bytes_of(mut rest: &[u8]) -> Result<Vec<u8>, Fault> {
    let mut digits: Vec<u8> = Vec::new();
    // Two spaces stand before the text, and often after the eighth byte too.
    while !(rest.starts_with(b"  ") && !digits.is_empty() && shows(rest, &digits)
        || holds_nothing(rest))
    {
        while let (Kind::Space, len) = lexer::token(rest) {
            rest = &rest[len..];
        }
        let (run, after) = rest.split_at(hex_run(rest));
        if run.is_empty()
            || run.len() % 2 == 1
            || !matches!(lexer::token(after).0, Kind::Space | Kind::End)
        {
            return Err(fault!(
                "{} is neither bytes nor the text of those before it; mend the dump, or make it with plain xxd",
                quote(rest)
            ));
        }
        digits.extend(run);
        rest = after;
    }
    Ok(digits)
}

/// What the offsets so far have shown.
struct Offsets {
    /// Each radix that fits them, the likeliest first, with the offset that it leads one to expect next.
    expected: Vec<(u32, u64)>,
}

impl Offsets {
    fn new(first: &[u8], has_colon: bool) -> Self {
        let radices: &[u32] =
            if first.len() == OD_DIGITS && !has_colon { &[8, 10, 16] } else { &[16, 10] };
        let start = |&radix: &u32| Some((radix, u64::from_str_radix(&decode(first), radix).ok()?));
        Self { expected: radices.iter().filter_map(start).collect() }
    }

    /// Checks an offset, and returns how many lines were left out before it. Those must have `repeated` bytes each.
    fn check(&mut self, offset: &[u8], repeated: Option<u64>) -> Option<u64> {
        let missing = |&(radix, expected): &(u32, u64)| {
            let gap: u64 =
                u64::from_str_radix(&decode(offset), radix).ok()?.checked_sub(expected)?;
            let lines: u64 = repeated.map_or(Some(0), |bytes| gap.checked_div(bytes))?;
            (lines * repeated.unwrap_or(0) == gap).then_some(lines)
        };
        let lines: u64 = self.expected.iter().find_map(missing)?;
        self.expected.retain(|reading| missing(reading) == Some(lines));
        self.pass(lines * repeated.unwrap_or(0));
        Some(lines)
    }

    fn pass(&mut self, bytes: u64) {
        self.expected
            .iter_mut()
            .for_each(|(_, expected)| *expected = expected.saturating_add(bytes));
    }
}

/// Reads the whole input, and returns the line on which the dump starts.
pub fn read(source: &mut Source, period: &mut Period<'_>) -> Result<u64, Fault> {
    let (mut digits, mut latest): (Digits, Vec<u8>) = Default::default();
    let mut begun: Option<(u64, Offsets)> = None;
    let mut star: Option<u64> = None;
    while !period.is_full() && source.is_pending()? {
        let number: u64 = source.place().line;
        let line: &[u8] = source.rest_of_line()?;
        let is_data: bool = !holds_nothing(line) && line.trim_ascii() != b"*";
        if line.trim_ascii() == b"*" {
            star = Some(number);
        } else if is_data {
            let (offset, has_colon, rest) = split(line);
            if begun.is_none() && offset.iter().any(|&digit| digit != b'0') {
                period.note(format!("the dump starts at offset {}, and not at 0", quote(offset)));
            }
            let (_, offsets) =
                begun.get_or_insert_with(|| (number, Offsets::new(offset, has_colon)));
            let repeats: u64 = offsets.check(offset, star.take().map(|_| latest.len() as u64 / 2)).ok_or_else(|| {
                fault!("{} does not start with the offset that the bytes so far lead to; a line of the dump is lost or damaged", quote(line)).on_line(number)
            })?;
            for _ in 0..repeats {
                digits.take(&latest, period)?;
                if period.is_full() {
                    break;
                }
            }
            latest = bytes_of(rest).map_err(|fault| fault.on_line(number))?;
            digits.take(&latest, period).map_err(|fault| fault.on_line(number))?;
            offsets.pass(latest.len() as u64 / 2);
        }
        let len: usize = line.len();
        source.advance_text(len);
        if is_data && !latest.is_empty() {
            source.saw_symbol();
        }
        if let token @ (Kind::Newline, _) = lexer::peek(source)? {
            lexer::pass(source, token)?;
        }
    }
    match star {
        Some(line) => Err(fault!(
            "no offset follows this *, so the number of repeats is lost; give the whole dump"
        )
        .on_line(line)),
        None => Ok(begun.map_or(1, |(line, _)| line)),
    }
}
