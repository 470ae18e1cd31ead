//! A look at the first rows of the data, for layouts that must not be read as one plain list.

use super::wrapper::are_digits;
use crate::input::fault::{Fault, Place, decode};
use crate::input::lexer::{self, Kind, tokens, words};
use crate::input::number::{Number, is_number};
use crate::input::{Column, encoding::is_newline, options::Flag, period::Period, source::AHEAD};
use crate::input::{Format, Options};

const ALL: &str = "if every number is a symbol";

/// Tells whether `1,0` is one number: a semicolon stands between values, outside brackets.
pub fn has_decimal_commas(text: &[u8]) -> bool {
    if !text.contains(&b';') {
        return false;
    }
    let all = lexer::lines(text).flat_map(tokens).take_while(|token| token.0 != Kind::Open);
    all.skip_while(|token| token.1 != b";").any(|token| token.0 == Kind::Word)
}

/// Returns the length of the word at the start of `text`, with its decimals if a comma joins them
/// on.
pub fn with_decimals(text: &[u8], mut len: usize) -> usize {
    while let [b',', b'0'..=b'9', ..] = text[len..] {
        len += 1 + lexer::token(&text[len + 1..]).1;
    }
    len
}

fn cells(line: &[u8], decimal_commas: bool) -> Vec<&[u8]> {
    let (mut cells, mut end) = (Vec::new(), 0);
    for (_, word, at) in tokens(line).filter(|token| token.0 == Kind::Word) {
        if at >= end {
            end = at
                + if decimal_commas { with_decimals(&line[at..], word.len()) } else { word.len() };
            cells.push(&line[at..end]);
        }
    }
    cells
}

/// Returns the constant step by which some values rise.
fn step<'a>(cells: impl Iterator<Item = &'a [u8]>) -> Option<(i128, i128)> {
    let values: Vec<i128> =
        cells.map(|cell| Number::parse(cell)?.integer()).collect::<Option<_>>()?;
    let step = values.get(1)?.checked_sub(values[0]).filter(|&step| step > 0)?;
    values
        .windows(2)
        .all(|pair| pair[0].checked_add(step) == Some(pair[1]))
        .then_some((values[0], step))
}

/// Refuses or notes a layout that looks like a table. `text` starts at the data, which is at
/// `place`.
pub fn check(
    text: &[u8],
    header: &[u8],
    decimal_commas: bool,
    place: Place,
    period: &mut Period<'_>,
) -> Result<(), Fault> {
    let options = period.options;
    if options.format != Format::Auto {
        return Ok(());
    }
    let mut lines: Vec<&[u8]> = lexer::lines(text).collect();
    if text.len() == AHEAD && lines.len() > 1 {
        lines.pop();
    }
    if lines.iter().flat_map(|line| tokens(line)).any(|token| token.0 == Kind::Open) {
        return Ok(());
    }
    let rows = |decimal_commas: bool| {
        lines.iter().map(move |line| cells(line, decimal_commas)).filter(|row| !row.is_empty())
    };
    let is_whole_decimal = |cell: &[u8]| {
        cell.contains(&b',') && Number::parse(cell).is_some_and(|number| number.integer().is_some())
    };
    let might_be_decimals = !decimal_commas
        && rows(true).flatten().nth(1).is_some()
        && rows(true).flatten().all(is_whole_decimal);
    let rows: Vec<Vec<&[u8]>> = rows(decimal_commas).collect();
    let width = rows.first().map_or(0, Vec::len);
    if rows.len() > 1 && width > 1 && rows.iter().all(|row| row.len() == width) {
        check_table(&rows, header, place, options)?;
    }
    if might_be_decimals {
        let fault = place.fault("the commas may be decimal commas or may separate symbols; put semicolons between the values");
        return Err(fault
            .or(Flag::Column(Column::Number(1)), "for decimals")
            .or(Flag::Format(Format::Numbers), ALL));
    }
    // pandas writes the name 0 above a column that has none.
    let is_unlike = |row: &Vec<&[u8]>| {
        row.len() == 1 && !row[0].iter().all(u8::is_ascii_digit) && !row[0].starts_with(b"-")
    };
    if rows.len() > 2 && rows[0] == [b"0"] && rows[1..].iter().all(is_unlike) {
        period.note(format!("line {} is a plain 0 unlike the values below, and was read as a symbol; if it is a header, remove it or pass over it with --skip", place.line));
    }
    Ok(())
}

fn check_table(
    rows: &[Vec<&[u8]>],
    header: &[u8],
    place: Place,
    options: &Options,
) -> Result<(), Fault> {
    let (height, width) = (rows.len(), rows[0].len());
    // The last column is the likeliest to hold the values.
    let choose = |fault: Fault, columns: &mut dyn DoubleEndedIterator<Item = Column>| {
        let fault = columns
            .rev()
            .take(8)
            .fold(fault, |fault, column| fault.or(Flag::Column(column), "for that column"));
        fault.or(Flag::Format(Format::Numbers), ALL)
    };
    for column in 0..width {
        let Some((first, step)) = step(rows.iter().map(|row| row[column])) else { continue };
        // Wrapped data counts up by chance now and then, so a short count needs other evidence.
        let outside = first < 0 || first + step * (height as i128 - 1) >= options.field.into();
        let runs = options.field <= 10
            && !options.reduce
            && rows[0].iter().all(|cell| cell.len() > 1 && cell.len() == rows[0][0].len());
        let is_index = match height {
            _ if runs => false,
            2 => step == 1 && column == 0 && width == 2 && first <= 1,
            3 | 4 => {
                step == 1 && (width == 2 || column == 0 && (width == 3 || outside || height == 4))
            }
            _ => true,
        };
        if is_index {
            let index: usize = column + 1;
            let fault = fault!("column {index} counts up like an index; keep only the values");
            let others = &mut (1..=width).filter(|&other| other != index).map(Column::Number);
            return Err(choose(fault.at(place), others));
        }
    }
    if height == 2
        && width > 4
        && rows[0][0].len() == 1
        && step(rows[0].iter().copied()).is_some_and(|(first, step)| step == 1 && first <= 1)
    {
        let fault =
            place.fault("the first row counts up like an index above the values; put # before it");
        return Err(fault.or(Flag::Format(Format::Numbers), ALL));
    }
    match names(header, width) {
        Some(names) if rows[0].iter().any(|cell| cell.len() < 4) => {
            let fault = place.fault(format!("this is a table of {width} named columns; keep one"));
            let all =
                &mut (1..=width).map(Column::Number).chain(names.into_iter().map(Column::Name));
            Err(choose(fault, all))
        }
        _ => Ok(()),
    }
}

/// Returns the names in the last title, if it has one for each column.
fn names(header: &[u8], width: usize) -> Option<Vec<String>> {
    let name = |text: &[u8]| decode(text).trim().trim_matches('"').to_owned();
    let split = |delimiter: u8| {
        header.split(move |&byte| byte == delimiter).filter(|name| words(name).next().is_some())
    };
    if let Some(delimiter) =
        [b',', b';', b'\t'].into_iter().find(|&delimiter| split(delimiter).count() == width)
    {
        return Some(split(delimiter).map(name).collect());
    }
    // A longer line of long words is a sentence that has as many by chance.
    let is_short = width <= 4
        || words(header)
            .all(|word| word.len() <= 3 || word.iter().any(|byte| !byte.is_ascii_alphabetic()));
    let is_plain =
        tokens(header).all(|token| matches!(token.0, Kind::Word | Kind::Space | Kind::Quote));
    (words(header).count() == width && is_short && is_plain && !words(header).any(is_number))
        .then(|| words(header).map(name).collect())
}

/// Returns a note where all values are runs of digits, and may be meant otherwise than they are read.
pub fn digit_groups(text: &[u8], options: &Options) -> Option<Fault> {
    let groups = || lexer::all_words(text);
    let starts_with_run = || groups().next().is_some_and(|first| first.len() > 1);
    let are_runs = || starts_with_run() && groups().all(|group| are_digits(group, options));
    let are_bytes = || groups().all(|group| matches!(group, b"00" | b"01")) && groups().count() > 5;
    if options.format != Format::Auto || options.field > 10 {
        None
    } else if options.reduce && are_runs() {
        let note = fault!("each group of digits was read as one number");
        Some(note.or(Flag::Format(Format::Digits), "if each digit is a symbol"))
    } else if options.bit.is_some() && are_runs() {
        Some(fault!("the rows look binary, and were read as decimal; put 0b before each"))
    } else {
        let note = || fault!("each group is 00 or 01, and was read as two symbols");
        (options.guesses_digits() && lexer::digit_run(text) == 2 && are_bytes())
            .then(|| note().or(Flag::Format(Format::Numbers), "if each is one"))
    }
}

/// Returns a number that stands alone on the first line, and whether so many words or digits follow.
pub fn count(text: &[u8]) -> Option<(usize, bool)> {
    let (first, rest) = text.split_at(text.iter().position(|&byte| is_newline(byte))?);
    let count: usize = decode(first).trim().parse().ok().filter(|&count| count > 2)?;
    let values = || lexer::all_words(rest);
    Some((count, values().count() == count || values().map(<[u8]>::len).sum::<usize>() == count))
}
