//! Finding where the data starts: after blank lines, titles, and a label or a piece of code.

use super::code::{self, Element, LONG_RUN, Name};
use super::collector::Collector;
use super::fault::{Fault, quote};
use super::lexer::{self, Kind, after_label, digit_run, hex_run, lines, tokens, words};
use super::number::{self, is_missing, is_number};
use super::{Format, Options, dump, hex, json, source::Source};

pub const MOST_TITLES: usize = 1000;

/// What follows the titles.
pub enum Start {
    End,
    Json,
    Dump,
    /// A list, before which the code has left so many brackets open.
    List {
        depth: usize,
    },
}

enum Line {
    Blank,
    Title,
    /// The data starts at this offset.
    Data(usize),
    /// A label and one short value, which starts at this offset: a setting such as `q = 3`, or else the data.
    Setting(usize),
}

/// Returns the note on so many titles, of which this is the last.
pub fn note(count: usize, line: u64, last: &[u8]) -> String {
    match count {
        1 => format!("skipped a title or header: line {line}, {}", quote(last)),
        _ => format!("skipped {count} title or header lines, up to line {line}, {}", quote(last)),
    }
}

pub fn too_many() -> Fault {
    fault!("no data in the first {MOST_TITLES} lines of text; check that this is the right input")
        .fatal()
}

/// Passes over all that stands before the data. Once that `has_begun`, as in a later line under `--each-line`, no
/// title may come.
pub fn pass(source: &mut Source, out: &mut Collector<'_>, has_begun: bool) -> Result<Start, Fault> {
    let options = out.options;
    let (mut count, mut last_line, mut last) = (0, 0, Vec::new());
    let start = loop {
        let token @ (kind, _) = lexer::peek(source)?;
        if matches!(kind, Kind::Space | Kind::Newline | Kind::Comment | Kind::Fence | Kind::Binary)
        {
            lexer::pass(source, token)?;
            continue;
        } else if kind == Kind::End {
            return if count == 0 {
                Ok(Start::End)
            } else {
                Err(only_titles(&last, options).on_line(last_line))
            };
        } else if json::starts(source, options)? {
            break Start::Json;
        } else if !options.each_line && dump::starts(source.ahead()?, options) {
            break Start::Dump;
        }
        let (place, line) = (source.place(), source.line()?);
        let kind = classify(line, options);
        if !matches!(kind, Line::Title | Line::Blank) {
            check_last_title(&last, count, line, options)
                .map_err(|fault| fault.on_line(last_line))?;
        }
        let at = match kind {
            Line::Data(at) => at,
            Line::Setting(at) if has_begun || is_data_after_all(source, at, options)? => at,
            Line::Title if has_begun => 0,
            _ => {
                if !matches!(kind, Line::Blank) {
                    (count, last_line, last) = (count + 1, place.line, source.line()?.to_vec());
                }
                // It goes token by token, so that binary data does not pass for a title.
                while let token @ (kind, _) = lexer::peek(source)?
                    && !matches!(kind, Kind::Newline | Kind::End)
                {
                    lexer::pass(source, token)?;
                }
                if count > MOST_TITLES {
                    return Err(too_many());
                }
                continue;
            }
        };
        let (prefix, rest) = source.buffered().split_at(at);
        let bracket = rest.first().copied().filter(|byte| b"[({".contains(byte));
        let depth = if at == 0 {
            0
        } else {
            code::check_prefix(prefix, bracket, options).map_err(|fault| fault.at(place))?
        };
        if at > 0 && bracket.is_none() && !options.each_line {
            out.notes.push(format!(
                "read the data after the label {} on line {}",
                quote(prefix),
                place.line
            ));
        }
        source.advance(at);
        break Start::List { depth };
    };
    out.notes.extend((count > 0).then(|| note(count, last_line, &last)));
    Ok(start)
}

/// Checks the title above a line that may hold data, since it could be a part of that data.
fn check_last_title(
    title: &[u8],
    count: usize,
    line: &[u8],
    options: &Options,
) -> Result<(), Fault> {
    let label = |line: &[u8]| {
        let (label, value) = line.split_at(after_label(line)?);
        let value = words(value).next().filter(|value| is_value(value, options))?;
        // A setting is far shorter than a string of digits.
        Some((
            label.iter().copied().filter(|c| !c.is_ascii_digit()).collect::<Vec<u8>>(),
            value.len() > 4,
        ))
    };
    if count > 0 && label(title).is_some_and(|label_above| Some(label_above) == label(line)) {
        let column = String::from_utf8_lossy(line).split_whitespace().count();
        return Err(fault!(
            "the lines with labels look like the data; use --column {column} for their values"
        ));
    }
    let is_column = words(line).count() == 1 && after_label(title).is_none();
    match words(title).take(3).collect::<Vec<_>>()[..] {
        [_, value]
            if count > 1
                && is_column
                && is_symbols(value, options)
                && words(line).all(|first| first.len() <= value.len() + 1) =>
        {
            Err(fault!(
                "{} could be a title or the first value; mend it, or put # before it",
                quote(title)
            ))
        }
        _ => Ok(()),
    }
}

/// Tells whether the one value after a label is data: it is the last in the input, or digits that go on alike.
fn is_data_after_all(source: &mut Source, at: usize, options: &Options) -> Result<bool, Fault> {
    let text = if options.each_line { source.line()? } else { source.ahead()? };
    let mut firsts = lines(&text[at..]).filter_map(|line| words(line).next());
    let value = firsts.next().unwrap_or_default();
    let goes_on =
        firsts.next().is_none_or(|next| next.len() == value.len() && is_value(next, options));
    Ok(goes_on && is_symbols(value, options) && value.len() > if options.each_line { 3 } else { 1 })
}

/// Returns why the last line of an input was taken for a title.
fn only_titles(line: &[u8], options: &Options) -> Fault {
    let odd = words(&line[after_label(line).unwrap_or(0)..]).find(|word| !is_value(word, options));
    match odd.filter(|_| !line.contains(&b'(') || line.contains(&b'^')) {
        Some(word) => fault!("no data: {}", number::not_a_number(word, options)),
        None => {
            fault!("no data: {} is code or a title, not data; give just the symbols", quote(line))
        }
    }
}

/// Tells whether a word is written as a value is, whatever the field.
fn is_value(word: &[u8], options: &Options) -> bool {
    let is_digits =
        |digits: &[u8]| digits.iter().all(|byte| byte.is_ascii_digit() || b"?_".contains(byte));
    is_number(word)
        || is_missing(word)
        || word[0] != b'_' && is_digits(word.strip_prefix(b"0b").unwrap_or(word))
        || options.format == Format::Hex && hex::is_word(word)
}

/// Tells whether a word could be a symbol, or a run of them.
fn is_symbols(word: &[u8], options: &Options) -> bool {
    let is_digit =
        |&digit: &u8| u32::from(digit ^ b'0') < options.field.min(10) || options.is_unknown(digit);
    if options.format == Format::Hex {
        return word.len() > 1 && hex::is_word(word);
    }
    (options.field <= 10 || options.format == Format::Digits) && word.iter().all(is_digit)
        || word.starts_with(b"0b") && is_value(word, options)
        || is_number(word)
            && number::integer(word, options)
                .is_ok_and(|value| number::symbol(value, options).is_some())
}

/// Tells whether a word is a value, perhaps with a slip in it or in the wrong format. It must not pass for a title.
fn is_like_data(word: &[u8], options: &Options) -> bool {
    let is_digit = |byte: &&u8| {
        byte.is_ascii_digit() || options.format == Format::Hex && byte.is_ascii_hexdigit()
    };
    is_value(word, options)
        || word.len() >= 4 && 4 * word.iter().filter(is_digit).count() >= 3 * word.len()
        || word.len() >= LONG_RUN && hex_run(word) == word.len()
}

fn classify(line: &[u8], options: &Options) -> Line {
    if digit_run(line) == line.len() {
        return Line::Data(0);
    }
    let mut marks = tokens(line).filter(|token| !matches!(token.0, Kind::Quote | Kind::Separator));
    let Some((first_kind, first, _)) = marks.next() else { return Line::Blank };
    let is_named = marks
        .next()
        .is_some_and(|next| next.1 == b"=" || first == b"?" && !is_value(next.1, options));
    if first_kind == Kind::Word && !is_named && (is_symbols(first, options) || is_missing(first))
        || Element::parse(line).is_some_and(|element| element.is_certain())
    {
        return Line::Data(0);
    } else if line.starts_with(b"% ") {
        return Line::Title;
    } else if let Some(bracket) =
        tokens(line).find(|token| token.0 == Kind::Open && opens_list(line, token.2, options))
    {
        return Line::Data(bracket.2);
    } else if words(line).next().is_none() {
        return Line::Blank;
    }
    let is_date =
        |four: &[u8]| matches!(four, [b'0'..=b'9', b'-' | b'/' | b':', b'0'..=b'9', b'0'..=b'9']);
    if options.format != Format::Hex
        && line.windows(4).any(is_date)
        && words(line).all(|word| digit_run(word) <= 4)
    {
        return Line::Title;
    } else if let Some(at) = after_label(line) {
        match words(&line[at..]).take(2).collect::<Vec<_>>()[..] {
            [only]
                if only.len() >= LONG_RUN
                    && is_like_data(only, options)
                    && (digit_run(only) >= LONG_RUN || is_symbols(only, options)) =>
            {
                return Line::Data(at);
            }
            [only] if is_value(only, options) => return Line::Setting(at),
            [first, second] if is_symbols(first, options) && is_value(second, options) => {
                return Line::Data(at);
            }
            _ => {}
        }
    }
    // A header such as `a1,a2` keeps its letter, and bytes in hexadecimal do not.
    let are_bytes = words(line).all(|word| word.len() == 2 && hex_run(word) == 2)
        && words(line).any(|word| word[0] != first[0]);
    let like_data = words(line).filter(|word| is_like_data(word, options));
    let has_run = like_data.clone().any(|word| word.len() > LONG_RUN && !word.contains(&b'-'));
    let is_data =
        2 * like_data.count() > words(line).count() || are_bytes && words(line).count() >= 4;
    if is_data || has_run { Line::Data(0) } else { Line::Title }
}

/// Tells whether the bracket at this offset opens a list. Those in `GF(3)`, `t[8] =` and `Run (2026)` do not.
fn opens_list(line: &[u8], at: usize, options: &Options) -> bool {
    let (before, inside) = (&line[..at], line[at + 1..].trim_ascii_start());
    let mut content =
        tokens(inside).filter(|token| !matches!(token.0, Kind::Quote | Kind::Separator));
    let is_round = line[at] == b'(';
    let caller = words(before).last().filter(|word| before.ends_with(word)).map(Name::of);
    // In round brackets, `GF(3)` is an argument or a remark.
    let is_typed = Element::parse(inside)
        .is_some_and(|element| !is_round || element.is_certain() && caller.is_none());
    let is_value = |token: Option<(Kind, &[u8], usize)>| {
        token.is_some_and(|token| token.0 == Kind::Word && is_value(token.1, options))
    };
    match (content.next(), content.next()) {
        _ if is_typed || code::universe(inside, options).is_some() => true,
        (None, _) => true,
        (Some((Kind::Open, ..)), _) => at == 0 && line[at] == b'[',
        (first, _) if !is_value(first) => false,
        (Some((_, only, _)), Some((Kind::Close, ..))) => {
            let is_size = content
                .next()
                .is_some_and(|next| matches!(next.0, Kind::Assign | Kind::Open | Kind::Word));
            let is_expected =
                before.trim_ascii().last().is_none_or(|last| b"=:([!&".contains(last));
            at == 0 && !is_round
                || !is_size
                    && (only.len() > 4 || !is_round && is_expected || caller == Some(Name::List))
        }
        (_, second) => {
            !is_round || (second.is_none() || is_value(second)) && caller != Some(Name::Field)
        }
    }
}
