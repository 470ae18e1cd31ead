//! The data itself: digits or numbers, perhaps in brackets.

mod digits;
mod gaps;
mod numbers;

use super::{element, groups::Groups, names, preamble::Start, rows::Rows, suffix, survey};
use crate::input::fault::{Fault, Place, quote};
use crate::input::lexer::{self, Kind};
use crate::input::{period::Period, source::Source};
use gaps::Gaps;

struct List<'a, 'b> {
    source: &'a mut Source,
    period: &'a mut Period<'b>,
    start: Start,
    decimal_commas: bool,
    /// The closing bracket that ends the data, and where its partner is.
    bracket: Option<(u8, Place)>,
    /// The first value and its place, if it began a string of digits.
    first_run: Option<(Vec<u8>, Place)>,
    /// The values so far, and before this line. A run of digits is one.
    values: u64,
    earlier: u64,
    gaps: Gaps,
    groups: Groups,
    rows: Rows,
}

pub fn read(source: &mut Source, start: Start, period: &mut Period<'_>) -> Result<(), Fault> {
    let (options, place) = (period.options, source.place());
    let text = source.preview(options.each_line)?;
    let (decimal_commas, doubt) =
        (survey::has_decimal_commas(text), survey::digit_groups(text, options));
    if !options.each_line {
        survey::check(text, &start.header, decimal_commas, place, period)?;
    }
    let count: Option<(usize, bool)> = survey::count(text);
    let (bracket, first_run, values, earlier, gaps, groups, rows) = Default::default();
    let mut list = List {
        source,
        period,
        start,
        decimal_commas,
        bracket,
        first_run,
        values,
        earlier,
        gaps,
        groups,
        rows,
    };
    let outcome: Result<(), Fault> = list.run();
    if let Some((count, seems)) = count
        && (list.period.len() == count + 1 || seems && outcome.is_err())
    {
        list.period.note(format!("the first number, {count}, counts the rest; if it is no symbol, pass over it with --skip {}", place.line));
    }
    outcome?;
    // Commas in brackets leave no doubt that the lines are one list.
    let is_one_list = list.bracket.is_some() && (list.gaps.has_separator() || list.start.depth > 0);
    let List { groups, rows, first_run, bracket, .. } = list;
    if first_run.is_some() {
        period.notes.extend(groups.joined());
    } else if !is_one_list {
        period.notes.extend(
            rows.grid(options).filter(|_| bracket.is_none() || rows.is_even()).or(rows.gap()),
        );
    }
    doubt.into_iter().for_each(|doubt| period.doubt(doubt));
    Ok(())
}

impl List<'_, '_> {
    fn run(&mut self) -> Result<(), Fault> {
        let options = self.period.options;
        let (mut after_quote, mut is_remark) = (false, false);
        while !self.period.is_full() {
            if self.plain_values()? {
                after_quote = false;
                continue;
            } else if self.pass_c_comment()? {
                is_remark = true;
                continue;
            }
            let (token @ (kind, len), place) = (lexer::peek(self.source)?, self.source.place());
            match kind {
                Kind::Word => {
                    self.word(len)?;
                    after_quote = false;
                    continue;
                }
                Kind::Newline
                    if !options.each_line || self.start.wraps && self.bracket.is_some() =>
                {
                    self.end_line(std::mem::take(&mut is_remark));
                }
                Kind::Newline | Kind::End | Kind::Fence => return self.end(kind),
                Kind::Comment => is_remark = true,
                Kind::Separator => self.gaps.separate(self.source.buffered()[0], place),
                Kind::Quote if after_quote => self.gaps.empty_quotes(place),
                Kind::Open if self.values == 0 => {
                    self.open(place)?;
                    continue;
                }
                Kind::Close
                    if self
                        .bracket
                        .is_some_and(|(closer, _)| closer == self.source.buffered()[0]) =>
                {
                    self.end_line(true);
                    self.source.advance(1);
                    return suffix::skip(self.source, self.start.depth, options);
                }
                Kind::Open | Kind::Close | Kind::Assign => {
                    let mark = quote(&self.source.buffered()[..len]);
                    return Err(place.fault(format!("{mark} does not belong inside the data; give one list of symbols, and put # before a remark")));
                }
                _ => {}
            }
            after_quote = kind == Kind::Quote;
            lexer::pass(self.source, token)?;
        }
        Ok(())
    }

    /// Reads the commonest values, which need no tokens, and tells whether there were any.
    #[inline]
    fn plain_values(&mut self) -> Result<bool, Fault> {
        let options = self.period.options;
        let is_digit = |&byte: &u8| byte.is_ascii_digit() || options.is_unknown(byte);
        match self.first_run {
            Some(_) if self.source.some()?.first().is_some_and(is_digit) => {
                self.group().map(|()| true)
            }
            None if self.values > 1 && !self.decimal_commas => self.plain_numbers(),
            _ => Ok(false),
        }
    }

    /// Passes over a comment of C, which may stand within braces.
    fn pass_c_comment(&mut self) -> Result<bool, Fault> {
        let line = self.source.place().line;
        let found = matches!(self.bracket, Some((b'}', _))) && lexer::pass_c_comment(self.source)?;
        if found && self.source.place().line > line {
            self.gaps.end_line(line, true);
        }
        Ok(found)
    }

    fn word(&mut self, len: usize) -> Result<(), Fault> {
        if self.first_run.is_some() {
            return self.word_among_digits(len);
        } else if self.values == 0 && self.begin_digits(len) {
            return Ok(());
        }
        self.number(len)
    }

    /// Passes an opening bracket, and the field that Magma names after it.
    fn open(&mut self, place: Place) -> Result<(), Fault> {
        let closer = match self.source.buffered()[0] {
            b'(' => b')',
            b'[' => b']',
            _ => b'}',
        };
        self.start.depth += usize::from(self.bracket.replace((closer, place)).is_some());
        self.gaps = Gaps::default();
        self.source.advance(1);
        if let Some((len, order)) = element::universe(self.source.line_up_to(element::LONGEST)?) {
            let (line, options) = (&self.source.buffered()[..len], self.period.options);
            let checked = names::check_order(order, options).and(names::check_rings(line, options));
            checked.map_err(|fault| fault.at(place))?;
            self.source.advance_text(len);
        }
        Ok(())
    }

    /// Checks what came since the last value.
    #[inline]
    fn begin_value(&mut self) -> Result<Place, Fault> {
        let place = self.source.place();
        self.gaps.close(place, self.bracket.is_some())?;
        self.values += 1;
        self.source.saw_symbol();
        Ok(place)
    }

    /// Ends a line. `is_remark` tells that it is not blank, even if it has no value.
    #[inline]
    fn end_line(&mut self, is_remark: bool) {
        let (line, values) = (self.source.place().line, self.values - self.earlier);
        if values > 0 || !is_remark {
            self.rows.add(line, values);
        }
        self.earlier = self.values;
        self.gaps.end_line(line, self.bracket.is_some());
    }

    /// Ends data that has no closing bracket, at a token of this kind.
    fn end(&mut self, kind: Kind) -> Result<(), Fault> {
        self.end_line(true);
        match self.bracket {
            Some((_, opened)) => {
                let on_a_line =
                    self.period.options.each_line.then_some("each list whole on one line");
                Err(opened.unclosed(on_a_line.unwrap_or("the whole list")))
            }
            None if kind == Kind::Fence => suffix::skip(self.source, 0, self.period.options),
            None => Ok(()),
        }
    }
}
