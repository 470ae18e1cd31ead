//! Telling a title from the first line of the data.

use super::{element, wrapper::are_digits};
use crate::input::lexer::{Kind, after_label, digit_run, tokens, words};
use crate::input::number::{self, is_number};
use crate::input::{Format, Options, symbol};

pub enum Line {
    Blank,
    Title,
    /// The data starts at this offset.
    Data(usize),
    /// A label and one short number: a setting such as `q = 3`, or else the start of the data.
    Setting(usize),
    /// Words, and then what looks like data.
    Mixed,
}

/// Tells whether a word could be a symbol, or a run of them.
pub fn is_symbols(word: &[u8], options: &Options) -> bool {
    (options.field <= 10 || options.format == Format::Digits) && are_digits(word, options)
        // The first test spares wording a fault, which a long title would do for each byte.
        || is_number(word) && symbol::of_word(word, options).is_ok()
        || word.starts_with(b"0b") && digit_run(&word[2..]) > 0
}

/// Tells whether a line is all hexadecimal, in long words or many. A header such as `a1,b1` is not.
fn is_hex(line: &[u8]) -> bool {
    const MANY: usize = 8;
    let is_even =
        |word: &[u8]| word.len().is_multiple_of(2) && word.iter().all(u8::is_ascii_hexdigit);
    // A header counts up, and so keeps its letter.
    let varies = words(line).any(|word| word[0] != line[0]);
    words(line).all(is_even)
        && (words(line).any(|word| word.len() >= MANY) || words(line).count() >= MANY && varies)
}

pub fn classify(line: &[u8], options: &Options) -> Line {
    if options.takes_unknown && line.contains(&b'?') {
        classify_known(&with_zeros_for_unknown(line), options)
    } else {
        classify_known(line, options)
    }
}

/// Returns a line with 0 for each unknown digit. A `?` before a label or a bracket is a prompt, and stays.
fn with_zeros_for_unknown(line: &[u8]) -> Vec<u8> {
    let marks = tokens(line).filter(|token| matches!(token.0, Kind::Open | Kind::Assign));
    let start: usize = marks.last().map_or(0, |token| token.2);
    let mut known: Vec<u8> = line.into();
    for (_, word, at) in tokens(line).filter(|token| token.2 >= start) {
        if word.iter().all(|&byte| byte == b'?' || byte.is_ascii_digit()) {
            known[at..][..word.len()]
                .iter_mut()
                .filter(|byte| **byte == b'?')
                .for_each(|byte| *byte = b'0');
        }
    }
    known
}

fn classify_known(line: &[u8], options: &Options) -> Line {
    let is_plain = |byte: &u8| byte.is_ascii_digit() || b" \t,;.".contains(byte);
    if line.first().is_some_and(u8::is_ascii_digit) && line.iter().all(is_plain) {
        return Line::Data(0);
    }
    let has = |kind: Kind| tokens(line).any(|token| token.0 == kind);
    let Some(first) = words(line).next() else {
        let opens = has(Kind::Open) && !options.each_line;
        return if opens || has(Kind::Binary) { Line::Data(0) } else { Line::Blank };
    };
    if line.starts_with(b"//") || line.starts_with(b"% ") {
        return Line::Title;
    }
    let mostly = |test: &dyn Fn(&[u8]) -> bool| {
        2 * words(line).filter(|word| test(word)).count() > words(line).count()
    };
    if is_symbols(first, options)
        || is_number(first) && mostly(&is_number)
        || number::is_missing(first)
        || element::parse(line).is_some_and(|element| element.is_plain)
        || is_hex(line)
    {
        return Line::Data(0);
    } else if let Some(at) = list_start(line, options) {
        return Line::Data(at);
    } else if has_date(line) {
        return Line::Title;
    }
    if let Some(at) = after_label(line) {
        match words(&line[at..]).take(2).collect::<Vec<_>>()[..] {
            [only]
                if only.starts_with(b"0b") && is_symbols(only, options) && options.field == 2 =>
            {
                return Line::Data(at);
            }
            [only] if is_number(only) && only.len() < 8 => return Line::Setting(at),
            [only] if digit_run(only) >= 8 => return Line::Data(at),
            [a, b] if is_symbols(a, options) && is_number(b) => return Line::Data(at),
            _ => {}
        }
    }
    // Data with a slip in it must not be skipped as a title.
    let digits = |word: &[u8]| word.iter().filter(|&&byte| is_symbols(&[byte], options)).count();
    let mistyped = |word: &[u8]| word.len() >= 4 && 4 * digits(word) >= 3 * word.len();
    let is_data = |word: &[u8]| mistyped(word) || is_symbols(word, options);
    if !mostly(&is_data) && words(line).all(|word| word.len() <= 8 || !mistyped(word)) {
        Line::Title
    } else if first[0].is_ascii_digit() {
        Line::Data(0)
    } else {
        Line::Mixed
    }
}

/// Tells whether there is something like `2026-12` or `9:30`.
fn has_date(line: &[u8]) -> bool {
    line.windows(4)
        .any(|four| matches!(four, [b'0'..=b'9', b'-' | b'/' | b':', b'0'..=b'9', b'0'..=b'9']))
        && words(line).all(|word| digit_run(word) <= 4)
}

/// Returns the bracket that opens a list. Those in `GF(3)` and `Run (2026)` do not.
fn list_start(line: &[u8], options: &Options) -> Option<usize> {
    let mut brackets = tokens(line).filter(|token| token.0 == Kind::Open).map(|token| token.2);
    brackets
        .find(|&at| opens_list(&line[..at], line[at], line[at + 1..].trim_ascii_start(), options))
}

fn opens_list(before: &[u8], bracket: u8, after: &[u8], options: &Options) -> bool {
    let inside = tokens(after)
        .filter(|token| !matches!(token.0, Kind::Space | Kind::Quote | Kind::Separator));
    let values: Vec<&[u8]> = inside
        .clone()
        .take_while(|token| token.0 == Kind::Word)
        .take(3)
        .map(|token| token.1)
        .collect();
    let (is_round, is_named) =
        (bracket == b'(', before.last().is_some_and(u8::is_ascii_alphanumeric));
    // The size in `t[8] =` belongs to the name.
    let next = tokens(after).skip_while(|token| token.0 == Kind::Word).nth(1);
    let is_size =
        next.is_some_and(|token| matches!(after[token.2..].trim_ascii_start(), [b'=' | b'[', ..]));
    // In round brackets, `GF(3)` is an argument or a remark.
    let is_typed =
        element::parse(after).is_some_and(|element| !is_round || element.is_plain && !is_named);
    let is_value = match before.trim_ascii_end().last() {
        Some(b',') => bracket == b'[' && before.contains(&b'('),
        last => last.is_some_and(|last| b"=:([-~!*+".contains(last)),
    };
    match values[..] {
        [] | [_] if is_named && is_size => false,
        _ if is_typed || element::universe(after).is_some() => true,
        [] => inside.clone().next().is_none() && !options.each_line,
        [first, ..] if is_value && !is_round => is_number(first) || number::is_missing(first),
        [first, _, ..] if is_value => is_number(first),
        [only] => only.len() > 4 && is_symbols(only, options),
        [a, b] => !before.ends_with(b" ") && is_symbols(a, options) && is_symbols(b, options),
        _ => values.iter().all(|word| is_number(word)),
    }
}
