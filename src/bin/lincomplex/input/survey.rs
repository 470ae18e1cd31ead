//! A look at the first rows of the data, for layouts that must not be read as one plain list.

use super::fault::{Fault, Place};
use super::lexer::{Kind, tokens};
use super::number::Number;
use super::source::{AHEAD, is_newline};
use super::{Format, Options};

/// Whether `1,0` is one number: a semicolon stands between values, outside brackets.
pub fn has_decimal_commas(text: &[u8]) -> bool {
    if !text.contains(&b';') {
        return false;
    }
    let all = text
        .split(|&byte| is_newline(byte))
        .flat_map(tokens)
        .take_while(|token| token.0 != Kind::Open);
    all.skip_while(|token| token.1 != b";").any(|token| token.0 == Kind::Word)
}

/// The length of the word at the start of `text`, with its decimals if a comma joins them on.
pub fn with_decimals(text: &[u8], mut len: usize) -> usize {
    while let [b',', b'0'..=b'9', ..] = text[len..] {
        len += 1 + super::lexer::token(&text[len + 1..]).1;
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

/// The constant step by which some values rise.
fn step<'a>(cells: impl Iterator<Item = &'a [u8]>) -> Option<(i64, i64)> {
    let values: Vec<i64> =
        cells.map(|cell| Number::parse(cell)?.integer()).collect::<Option<_>>()?;
    let step = values.get(1)?.checked_sub(values[0]).filter(|&step| step > 0)?;
    values
        .windows(2)
        .all(|pair| pair[0].checked_add(step) == Some(pair[1]))
        .then_some((values[0], step))
}

/// `text` starts at the data, which is at `place`.
pub fn check(
    text: &[u8],
    header: &[u8],
    decimal_commas: bool,
    place: Place,
    options: &Options,
) -> Result<(), Fault> {
    if options.format != Format::Auto {
        return Ok(());
    }
    let mut lines: Vec<&[u8]> = text.split(|&byte| is_newline(byte)).collect();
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
        return Err(place.fault("the commas may be decimal commas or may separate symbols; for decimals put semicolons between the values or add --column 1, else add --format numbers"));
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
    let all = "if every number is a symbol, add --format numbers";
    for column in 0..width {
        let Some((first, step)) = step(rows.iter().map(|row| row[column])) else { continue };
        // Wrapped data counts up by chance now and then, so a short count needs other evidence.
        let outside = first < 0 || first + step * (height as i64 - 1) >= options.field.into();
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
            let values = if column == 0 { 2 } else { 1 };
            return Err(place.fault(format!("column {} counts up like an index beside the values; choose the values with --column, such as --column {values}; {all}", column + 1)));
        }
    }
    if height == 2
        && width > 4
        && rows[0][0].len() == 1
        && step(rows[0].iter().copied()).is_some_and(|(first, step)| step == 1 && first <= 1)
    {
        return Err(place.fault(format!(
            "the first row counts up like an index above the values; put # before it; {all}"
        )));
    }
    let names = |delimiter: u8| {
        header
            .split(|&byte| byte == delimiter)
            .filter(|name| tokens(name).any(|token| token.0 == Kind::Word))
            .count()
    };
    if [b',', b';', b'\t'].into_iter().any(|delimiter| names(delimiter) == width)
        && rows[0].iter().any(|cell| cell.len() < 4)
    {
        return Err(place.fault(format!("this is a table of {width} named columns; choose one with --column NAME or --column N; {all}")));
    }
    Ok(())
}
