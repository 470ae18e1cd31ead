//! Finding where the data starts: after blank lines, titles, and a label or a piece of code.

use super::fault::{Fault, quote};
use super::lexer::{self, Kind, digit_run, tokens, words};
use super::number::{self, is_number};
use super::period::Period;
use super::source::{Source, is_newline};
use super::{Format, Options};

const MOST_TITLES: u64 = 1000;

/// The source stands at the first symbol or the bracket before it.
#[derive(Debug, Default)]
pub struct Start {
    /// Brackets that were opened before, as in `array(`.
    pub depth: usize,
    /// The last title, which may name columns.
    pub header: Vec<u8>,
}

#[derive(Debug, Default)]
pub struct Titles {
    count: u64,
    /// The one nearest the data, which is the likeliest to be data itself.
    last: String,
}

impl Titles {
    pub fn add(&mut self, line: u64, text: &[u8]) -> Result<(), Fault> {
        self.last = format!("line {line}, {}", quote(text));
        if self.count == MOST_TITLES {
            return Err(Fault::new(format!("no data in the first {MOST_TITLES} lines of text; check that this is the right input")).fatal());
        }
        self.count += 1;
        Ok(())
    }

    pub fn note(&mut self, notes: &mut Vec<String>) {
        match std::mem::take(&mut self.count) {
            0 => {}
            1 => notes.push(format!("skipped a title or header: {}", self.last)),
            count => {
                notes.push(format!("skipped {count} title or header lines, up to {}", self.last));
            }
        }
    }
}

#[derive(Debug, Default)]
pub struct Preamble {
    data_began: bool,
}

enum Line {
    Blank,
    Title,
    /// The data starts at this offset.
    Data(usize),
    /// A label and one short number: a setting such as `q = 3`, or else the start of the data.
    Setting(usize),
    /// Words, and then what looks like data.
    Mixed,
}

impl Preamble {
    pub fn skip(
        &mut self,
        source: &mut Source,
        period: &mut Period<'_>,
    ) -> Result<Option<Start>, Fault> {
        let mut titles = Titles::default();
        let start = self.find(source, period, &mut titles);
        titles.note(&mut period.notes);
        start
    }

    fn find(
        &mut self,
        source: &mut Source,
        period: &mut Period<'_>,
        titles: &mut Titles,
    ) -> Result<Option<Start>, Fault> {
        let (options, mut start) = (period.options, Start::default());
        loop {
            match lexer::peek(source)? {
                (Kind::End, _) => return Ok(None),
                token @ (Kind::Space | Kind::Newline | Kind::Comment | Kind::Binary, _) => {
                    lexer::pass(source, token)?;
                    continue;
                }
                _ => {}
            }
            let (place, line) = (source.place(), source.rest_of_line()?);
            let (len, kind) = (line.len(), classify(line, options));
            let at = match kind {
                Line::Blank => {
                    source.advance_text(len);
                    continue;
                }
                Line::Data(at) => at,
                Line::Setting(at) if self.data_began || is_data(source, at, options)? => at,
                Line::Mixed => {
                    let cause = format!(
                        "{} mixes words with what looks like data",
                        quote(source.rest_of_line()?)
                    );
                    return Err(place.fault(format!(
                        "{cause}; end a label with = or :, or put # before a title"
                    )));
                }
                _ if self.data_began => 0,
                Line::Title | Line::Setting(_) => {
                    start.header = source.rest_of_line()?.to_vec();
                    titles.add(place.line, &start.header)?;
                    // Token by token, so that binary data does not pass as a title.
                    while let token @ (kind, _) = lexer::peek(source)?
                        && !matches!(kind, Kind::Newline | Kind::End)
                    {
                        lexer::pass(source, token)?;
                    }
                    continue;
                }
            };
            let (label, rest) = source.buffered().split_at(at);
            let count = |wanted: Kind| tokens(label).filter(|token| token.0 == wanted).count();
            start.depth = count(Kind::Open).saturating_sub(count(Kind::Close));
            if !options.each_line
                && at > 0
                && tokens(&rest[..len - at]).all(|token| token.0 != Kind::Open)
            {
                period.notes.push(format!(
                    "read the data after the label {} on line {}",
                    quote(label),
                    place.line
                ));
            }
            source.advance_text(at);
            self.data_began = true;
            return Ok(Some(start));
        }
    }
}

/// Whether a word could be a symbol, or a run of them.
fn is_symbols(word: &[u8], options: &Options) -> bool {
    let digits =
        digit_run(word) == word.len() && (options.field <= 10 || options.format == Format::Digits);
    digits && word.iter().all(|&digit| u32::from(digit - b'0') < options.field)
        || number::symbol(word, options).is_ok()
}

fn classify(line: &[u8], options: &Options) -> Line {
    let is_plain = |byte: &u8| byte.is_ascii_digit() || b" \t,;.".contains(byte);
    if line.first().is_some_and(u8::is_ascii_digit) && line.iter().all(is_plain) {
        return Line::Data(0);
    }
    let has = |kind: Kind| tokens(line).any(|token| token.0 == kind);
    let Some(first) = words(line).next() else {
        let opens = has(Kind::Open) && !options.each_line;
        return if opens || has(Kind::Binary) { Line::Data(0) } else { Line::Blank };
    };
    let mostly = |test: &dyn Fn(&[u8]) -> bool| {
        2 * words(line).filter(|word| test(word)).count() > words(line).count()
    };
    if is_symbols(first, options)
        || is_number(first) && mostly(&is_number)
        || number::is_missing(first)
    {
        return Line::Data(0);
    } else if let Some(at) = list_start(line, options) {
        return Line::Data(at);
    } else if has_date(line) {
        return Line::Title;
    }
    if let Some((_, _, at)) = tokens(line).filter(|token| token.0 == Kind::Assign).last() {
        match words(&line[at + 1..]).take(2).collect::<Vec<_>>()[..] {
            [only] if is_number(only) && only.len() < 8 => return Line::Setting(at + 1),
            [only] if digit_run(only) >= 8 => return Line::Data(at + 1),
            [a, b] if is_symbols(a, options) && is_number(b) => return Line::Data(at + 1),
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

/// Whether there is something like `2026-12` or `9:30`.
fn has_date(line: &[u8]) -> bool {
    line.windows(4)
        .any(|four| matches!(four, [b'0'..=b'9', b'-' | b'/' | b':', b'0'..=b'9', b'0'..=b'9']))
        && words(line).all(|word| digit_run(word) <= 4)
}

/// The bracket that opens a list. Those in `GF(3)` and `Run (2026)` do not.
fn list_start(line: &[u8], options: &Options) -> Option<usize> {
    tokens(line).filter(|token| token.0 == Kind::Open).map(|token| token.2).find(|&at| {
        let inside = tokens(&line[at + 1..])
            .filter(|token| !matches!(token.0, Kind::Space | Kind::Quote | Kind::Separator));
        let values: Vec<&[u8]> = inside
            .clone()
            .take_while(|token| token.0 == Kind::Word)
            .take(3)
            .map(|token| token.1)
            .collect();
        let assigned =
            matches!(line[..at].trim_ascii_end().last(), Some(b'=' | b':' | b'(' | b'[' | b'-'));
        match values[..] {
            [] => inside.clone().next().is_none() && !options.each_line,
            [first, ..] if assigned && line[at] != b'(' => {
                is_number(first) || number::is_missing(first)
            }
            [first, _] | [first, _, _] if assigned => is_number(first),
            [only] => only.len() > 4 && is_symbols(only, options),
            [a, b] => {
                line[..at].last() != Some(&b' ') && is_symbols(a, options) && is_symbols(b, options)
            }
            _ => values.iter().all(|word| is_number(word)),
        }
    })
}

/// Whether the one number after a label is data: it is the last in the input, or digits that go
/// on in the same way.
fn is_data(source: &mut Source, at: usize, options: &Options) -> Result<bool, Fault> {
    let text = if options.each_line { source.rest_of_line()? } else { source.ahead()? };
    let mut firsts =
        text[at..].split(|&byte| is_newline(byte)).filter_map(|line| words(line).next());
    let value = firsts.next().unwrap_or_default();
    let alike = firsts.next().is_none_or(|next| next.len() == value.len() && is_number(next));
    Ok(alike && is_symbols(value, options) && value.len() > if options.each_line { 3 } else { 1 })
}
