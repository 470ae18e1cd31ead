//! Finding where the data starts: after blank lines, titles, and a label or a piece of code.

use super::lexer::{self, Kind, digit_run, tokens, words};
use super::{element, wrapper};
use crate::input::fault::{Fault, Place, quote};
use crate::input::number::{self, is_number};
use crate::input::period::Period;
use crate::input::source::{Source, is_newline};
use crate::input::{Format, Options, json, symbol};

const MOST_TITLES: u64 = 1000;

/// The source stands at the first symbol or the bracket before it.
#[derive(Debug, Default)]
pub struct Start {
    /// Brackets that were opened before, as in `array(`.
    pub depth: usize,
    /// Whether the list may go on over a line end, even with `--each-line`.
    pub wraps: bool,
    /// The last title, which may name columns.
    pub header: Vec<u8>,
}

pub enum Next {
    End,
    Json,
    List(Start),
}

#[derive(Debug, Default)]
pub struct Titles {
    count: u64,
    /// The one nearest the data, which is the likeliest to be data itself, and its line.
    last: Vec<u8>,
    line: u64,
}

impl Titles {
    pub fn add(&mut self, line: u64, text: &[u8]) -> Result<(), Fault> {
        if self.count == MOST_TITLES {
            return Err(Fault::new(format!("no data in the first {MOST_TITLES} lines of text; check that this is the right input")).fatal());
        }
        let mut words = words(text);
        if self.count > 0
            && words.next().is_some_and(is_hedge)
            && words.next().is_some_and(is_number)
            && words.next().is_none()
        {
            return Err(Fault::new(format!(
                "{} is not a number; give the exact symbol",
                quote(text)
            ))
            .on_line(line));
        }
        (self.count, self.last, self.line) = (self.count + 1, text.into(), line);
        Ok(())
    }

    pub fn note(&self, period: &mut Period<'_>) {
        if self.count == 0 {
            return;
        }
        let mut last = format!("line {}, {}", self.line, quote(&self.last));
        let is_symbol = |word: &[u8]| symbol::of_word(word, period.options).is_ok();
        if words(&self.last).last().is_some_and(is_symbol) {
            last += "; if it ends with the first symbol, put that on a line of its own";
        }
        match self.count {
            1 => period.note(format!("skipped a title or header: {last}")),
            count => period.note(format!("skipped {count} title or header lines, up to {last}")),
        }
    }

    /// Where nothing but titles came: why the last was not read.
    fn cause(&self, options: &Options) -> Option<Fault> {
        let (line, is_odd) = (&self.last, |word: &&[u8]| !is_symbols(word, options));
        let value = tokens(line)
            .filter(|token| token.0 == Kind::Assign)
            .last()
            .map_or(0, |token| token.2 + token.1.len());
        let (word, is_call) =
            (words(&line[value..]).find(is_odd)?, line.contains(&b'(') && !line.contains(&b'^'));
        let fault = match symbol::of_word(word, options) {
            Err(fault) if !is_call => fault,
            _ => Fault::new(format!(
                "{} is code or a title, not data; give just the symbols",
                quote(line)
            )),
        };
        Some(fault.within("no data").on_line(self.line))
    }
}

/// Whether a word says that the number after it is not exact.
fn is_hedge(word: &[u8]) -> bool {
    let hedges = "about approx approx. approximately around ca ca. circa roughly nearly maybe ~ \u{2248} < > ?";
    hedges.split(' ').any(|hedge| word.eq_ignore_ascii_case(hedge.as_bytes()))
}

#[derive(Debug, Default)]
pub struct Preamble {
    data_began: bool,
    /// Some list stood within another bracket, and so any may run over several lines.
    nested: bool,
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
    pub fn skip(&mut self, source: &mut Source, period: &mut Period<'_>) -> Result<Next, Fault> {
        let mut titles = Titles::default();
        let next = self.find(source, period, &mut titles);
        if let Ok(Next::End) = next
            && let Some(cause) = titles.cause(period.options)
        {
            return Err(cause);
        }
        titles.note(period);
        next
    }

    fn find(
        &mut self,
        source: &mut Source,
        period: &mut Period<'_>,
        titles: &mut Titles,
    ) -> Result<Next, Fault> {
        let options = period.options;
        loop {
            match lexer::peek(source)? {
                (Kind::End, _) => return Ok(Next::End),
                token @ (
                    Kind::Space | Kind::Newline | Kind::Comment | Kind::Fence | Kind::Binary,
                    _,
                ) => {
                    lexer::pass(source, token)?;
                    continue;
                }
                _ if json::starts(source, options)? => return Ok(Next::Json),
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
                    titles.add(place.line, source.rest_of_line()?)?;
                    // Token by token, so that binary data does not pass as a title.
                    while let token @ (kind, _) = lexer::peek(source)?
                        && !matches!(kind, Kind::Newline | Kind::End)
                    {
                        lexer::pass(source, token)?;
                    }
                    continue;
                }
            };
            let depth = if at > 0 { pass_label(source, at, len, place, period)? } else { 0 };
            self.nested |= options.each_line && source.buffered().starts_with(b"[[")
                || source.buffered().starts_with(b"[") && depth > 0;
            self.data_began = true;
            return Ok(Next::List(Start {
                depth,
                wraps: self.nested,
                header: titles.last.clone(),
            }));
        }
    }
}

/// Passes over the first `at` bytes of a line of `len`. Returns the brackets that they leave open.
fn pass_label(
    source: &mut Source,
    at: usize,
    len: usize,
    place: Place,
    period: &mut Period<'_>,
) -> Result<usize, Fault> {
    let (label, rest) = source.buffered()[..len].split_at(at);
    let bracket = rest.first().copied().filter(|_| lexer::token(rest).0 == Kind::Open);
    let depth = wrapper::check(label, bracket, period.options).map_err(|fault| fault.at(place))?;
    if label == b"- " && period.options.field % 2 == 1 {
        period.note(format!("took the - on line {} for a bullet, and not for a minus", place.line));
    } else if !period.options.each_line && tokens(rest).all(|token| token.0 != Kind::Open) {
        period.note(format!(
            "read the data after the label {} on line {}",
            quote(label),
            place.line
        ));
    }
    source.advance_text(at);
    Ok(depth)
}

/// Whether a word could be a symbol, or a run of them.
fn is_symbols(word: &[u8], options: &Options) -> bool {
    let digits =
        digit_run(word) == word.len() && (options.field <= 10 || options.format == Format::Digits);
    digits && word.iter().all(|&digit| u32::from(digit - b'0') < options.field)
        || symbol::of_word(word, options).is_ok()
        || word.starts_with(b"0b") && digit_run(&word[2..]) > 0
}

/// Whether a line is all hexadecimal, in long words or many. A header such as `a1,b1` is not.
fn is_hex(line: &[u8]) -> bool {
    const MANY: usize = 8;
    let is_even =
        |word: &[u8]| word.len().is_multiple_of(2) && word.iter().all(u8::is_ascii_hexdigit);
    // A header counts up, and so keeps its letter.
    let varies = words(line).any(|word| word[0] != line[0]);
    words(line).all(is_even)
        && (words(line).any(|word| word.len() >= MANY) || words(line).count() >= MANY && varies)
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
    if let Some((_, sign, at)) = tokens(line).filter(|token| token.0 == Kind::Assign).last() {
        let at = at + sign.len();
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
        let (after, is_named) = (
            line[at + 1..].trim_ascii_start(),
            line[..at].last().is_some_and(u8::is_ascii_alphanumeric),
        );
        // The size in `t[8] =` belongs to the name.
        let rest = tokens(after).skip_while(|token| token.0 == Kind::Word).nth(1);
        let follows = rest.map(|token| after[token.2..].trim_ascii_start());
        if is_named
            && follows.is_some_and(|text| text.starts_with(b"=") || text.starts_with(b"["))
            && values.len() <= 1
        {
            return false;
        }
        // In round brackets, `GF(3)` is an argument or a remark.
        let is_typed = element::parse(after)
            .is_some_and(|element| element.is_plain && !is_named || line[at] != b'(');
        if is_typed || element::universe(after).is_some() {
            return true;
        }
        let assigned = matches!(
            line[..at].trim_ascii_end().last(),
            Some(b'=' | b':' | b'(' | b'[' | b'-' | b'~' | b'!' | b'*' | b'+')
        ) || line[at] == b'['
            && line[..at].contains(&b'(')
            && line[..at].trim_ascii_end().ends_with(b",");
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
