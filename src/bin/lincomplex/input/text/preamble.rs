//! Finding where the data starts: after blank lines, titles, and a label or a piece of code.

use super::line::{Line, classify, is_symbols};
use super::{Titles, names, wrapper};
use crate::input::fault::{Fault, Place, quote};
use crate::input::lexer::{self, Kind, tokens, words};
use crate::input::source::Source;
use crate::input::{Options, number::is_number, period::Period};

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

/// Tells whether a form other than a list starts where the source stands.
pub type IsOtherForm = fn(&mut Source, &Options) -> Result<bool, Fault>;

/// What follows the titles.
pub enum Next {
    End,
    OtherForm,
    List(Start),
}

#[derive(Debug, Default)]
pub struct Preamble {
    data_began: bool,
    /// Some list stood within another bracket, and so any may run over several lines.
    nested: bool,
}

impl Preamble {
    pub fn skip(
        &mut self,
        source: &mut Source,
        period: &mut Period<'_>,
        is_other_form: IsOtherForm,
    ) -> Result<Next, Fault> {
        let mut titles = Titles::default();
        let next = self.find(source, period, is_other_form, &mut titles);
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
        is_other_form: IsOtherForm,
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
                    source.skip_empty_lines();
                    continue;
                }
                _ if is_other_form(source, options)? => return Ok(Next::OtherForm),
                _ => {}
            }
            let (place, line) = (source.place(), source.rest_of_line()?);
            names::check_rings(line, options).map_err(|fault| fault.at(place))?;
            let (len, kind) = (line.len(), classify(line, options));
            let at = match kind {
                Line::Blank => {
                    source.advance_text(len);
                    continue;
                }
                Line::Data(at) => at,
                Line::Setting(at) if self.data_began || is_data(source, at, options)? => at,
                Line::Mixed => {
                    let line: String = quote(source.rest_of_line()?);
                    return Err(place.fault(format!("{line} mixes words with what looks like data; end a label with = or :, or put # before a title")));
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
            titles.like_last(&source.buffered()[..len]).map_or(Ok(()), Err)?;
            let depth = if at > 0 { pass_label(source, at, len, place, period)? } else { 0 };
            self.nested |= options.each_line && source.buffered().starts_with(b"[[")
                || source.buffered().starts_with(b"[") && depth > 0;
            self.data_began = true;
            let header: Vec<u8> = titles.last.clone();
            return Ok(Next::List(Start { depth, wraps: self.nested, header }));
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
        let (label, line) = (quote(label), place.line);
        period.note(format!("read the data after the label {label} on line {line}"));
    }
    source.advance_text(at);
    Ok(depth)
}

/// Tells whether the one number after a label is data: it is the last in the input, or digits that
/// go on in the same way.
fn is_data(source: &mut Source, at: usize, options: &Options) -> Result<bool, Fault> {
    let text = source.preview(options.each_line)?;
    let mut firsts = lexer::lines(&text[at..]).filter_map(|line| words(line).next());
    let value = firsts.next().unwrap_or_default();
    let alike = firsts.next().is_none_or(|next| next.len() == value.len() && is_number(next));
    Ok(alike && is_symbols(value, options) && value.len() > if options.each_line { 3 } else { 1 })
}
