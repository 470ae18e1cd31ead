//! The data itself: digits or numbers, perhaps in brackets.

use super::fault::{Fault, Place, quote};
use super::groups::Groups;
use super::lexer::{self, Kind, digit_run};
use super::period::Period;
use super::preamble::Start;
use super::source::{AHEAD, Source};
use super::{Format, number, suffix, survey};

const EMPTY: &str = "an empty cell stands inside the data; fill it in or remove it, or pick one column with --column";

struct List<'a, 'b> {
    source: &'a mut Source,
    period: &'a mut Period<'b>,
    decimal_commas: bool,
    /// The closing bracket that ends the data, and where its partner is.
    bracket: Option<(u8, Place)>,
    /// Other brackets that are open.
    depth: usize,
    /// The first value and its place, if it began a string of digits.
    first_run: Option<(Vec<u8>, Place)>,
    groups: Groups,
    values: u64,
    /// The line of the last value, and the separators since on that line.
    line: u64,
    separators: usize,
    /// Separators that ended the first line: a spreadsheet pads every row alike.
    padding: Option<usize>,
    /// The first empty cell since the last value. It is harmless if no value follows.
    empty: Option<Place>,
    /// The separator that was used last between values.
    separator: Option<u8>,
}

pub fn read(source: &mut Source, start: Start, period: &mut Period<'_>) -> Result<(), Fault> {
    let (options, place) = (period.options, source.place());
    let text = if options.each_line { source.rest_of_line()? } else { source.ahead()? };
    let decimal_commas = survey::has_decimal_commas(text);
    if !options.each_line {
        survey::check(text, &start.header, decimal_commas, place, options)?;
    }
    let (bracket, first_run, groups, padding, empty, separator) = Default::default();
    let depth = start.depth;
    let mut list = List {
        source,
        period,
        decimal_commas,
        bracket,
        depth,
        first_run,
        groups,
        values: 0,
        line: 0,
        separators: 0,
        padding,
        empty,
        separator,
    };
    list.run()?;
    if list.groups.lines > 1 {
        list.period.notes.push(list.groups.joined());
    }
    Ok(())
}

impl List<'_, '_> {
    fn run(&mut self) -> Result<(), Fault> {
        let mut after_quote = false;
        while !self.period.is_full() {
            if self.first_run.is_some()
                && self.source.some()?.first().is_some_and(u8::is_ascii_digit)
            {
                self.group()?;
                after_quote = false;
                continue;
            }
            let token @ (kind, len) = lexer::peek(self.source)?;
            let place = self.source.place();
            match kind {
                Kind::Word => {
                    self.word(len)?;
                    after_quote = false;
                    continue;
                }
                Kind::Newline if !self.period.options.each_line => self.end_line(),
                Kind::Newline | Kind::End => {
                    let Some((_, opened)) = self.bracket else { return Ok(()) };
                    return Err(opened.fault("this bracket is never closed, so the data may be cut short; give the whole list, with --each-line on one line"));
                }
                Kind::Separator => self.separate(place),
                Kind::Quote if after_quote && self.line != place.line => {
                    self.empty.get_or_insert(place);
                }
                Kind::Open if self.values == 0 => {
                    let closer = match self.source.buffered()[0] {
                        b'(' => b')',
                        opener => opener + 2,
                    };
                    self.depth += usize::from(self.bracket.replace((closer, place)).is_some());
                    (self.empty, self.separators) = (None, 0);
                }
                Kind::Close
                    if self
                        .bracket
                        .is_some_and(|(closer, _)| closer == self.source.buffered()[0]) =>
                {
                    self.source.advance(1);
                    return suffix::skip(self.source, self.depth, self.period.options);
                }
                Kind::Open | Kind::Close | Kind::Assign => {
                    let mark = quote(&self.source.buffered()[..1]);
                    return Err(place.fault(format!("{mark} does not belong inside the data; give one list of symbols, and put # before a remark")));
                }
                _ => {}
            }
            after_quote = kind == Kind::Quote;
            lexer::pass(self.source, token)?;
        }
        Ok(())
    }

    fn separate(&mut self, place: Place) {
        self.separators += 1;
        if self.separators > 1 && self.line == place.line {
            self.empty.get_or_insert(place);
        }
        let separator = self.source.buffered()[0];
        // Only a second kind in brackets matters: that is a matrix.
        self.separator =
            Some(if self.separator.is_some_and(|last| last != separator) { 0 } else { separator });
    }

    fn end_line(&mut self) {
        let line = self.source.place().line;
        let separators = std::mem::take(&mut self.separators);
        if self.line == line
            && *self.padding.get_or_insert(separators) == separators
            && self.bracket.is_none()
        {
            self.empty = None;
        }
    }

    /// Checks what came since the last value.
    #[inline]
    fn begin_value(&mut self) -> Result<Place, Fault> {
        let place = self.source.place();
        if let Some(empty) =
            self.empty.or((self.separators > 0 && self.line != place.line).then_some(place))
        {
            return Err(empty.fault(EMPTY));
        } else if self.separator == Some(0) && self.bracket.is_some() {
            return Err(place.fault("commas and semicolons in brackets make a matrix; give one row, or a row a line with --each-line"));
        }
        (self.line, self.separators, self.values) = (place.line, 0, self.values + 1);
        self.source.saw_symbol();
        Ok(place)
    }

    fn word(&mut self, mut len: usize) -> Result<(), Fault> {
        let options = self.period.options;
        if self.decimal_commas && self.source.buffered().get(len) == Some(&b',') {
            len = self.decimal(len)?;
        }
        let word = &self.source.buffered()[..len];
        if self.first_run.is_some() {
            // A full stop may end a sentence that gives the digits.
            if number::is_number(word) {
                return Err(self.not_digits());
            } else if word != b"." || self.groups.lines == 0 {
                return Err(self.source.place().fault(number::not_a_number(word)));
            }
            self.source.advance(1);
            self.separator = Some(b'.');
            return Ok(());
        } else if self.values == 0 && self.starts_digits(word) {
            self.first_run = Some((word[..digit_run(word).min(50)].to_vec(), self.source.place()));
            return Ok(());
        }
        let place = self.begin_value()?;
        if len >= AHEAD {
            return Err(place
                .fault("this number is too long; if each digit is a symbol, add --format digits"));
        }
        self.period.number(&self.source.buffered()[..len], place)?;
        self.source.advance_text(len);
        if self.values == 1
            && options.reduce
            && options.format == Format::Auto
            && len > 3
            && self.is_last_value()?
        {
            return Err(place.fault("this could be one integer or a string of digits; say which with --format numbers or --format digits"));
        }
        Ok(())
    }

    /// The length of a number with a decimal comma, once it is buffered whole.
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
        let rest = if self.period.options.each_line {
            self.source.rest_of_line()?
        } else {
            self.source.ahead()?
        };
        Ok(!rest.iter().any(u8::is_ascii_digit))
    }

    fn starts_digits(&self, word: &[u8]) -> bool {
        let (options, run) = (self.period.options, digit_run(word));
        // In brackets, `[10 11]` is likelier a list of numbers than pairs of digits.
        let long_enough = run >= if self.bracket.is_some() { 3 } else { 2 };
        let plain = run == word.len() || run > 4 && !word[run..].iter().any(u8::is_ascii_digit);
        match options.format {
            Format::Auto => options.field <= 10 && !options.reduce && long_enough && plain,
            format => format == Format::Digits && run > 0,
        }
    }

    /// What looked like digits is a list of numbers after all, and its first is too large.
    fn not_digits(&self) -> Fault {
        let (first, place) = self.first_run.clone().unwrap_or_default();
        match number::symbol(&first, self.period.options) {
            Err(message) if self.period.options.format == Format::Auto => place.fault(message),
            _ => self.source.place().fault("a sign or a decimal point stands among the digits; for numbers add --format numbers"),
        }
    }

    /// Reads a run of digits, however long.
    #[inline]
    fn group(&mut self) -> Result<(), Fault> {
        let (options, place) = (self.period.options, self.begin_value()?);
        let guessed = options.format == Format::Auto;
        if self.separator.is_some_and(|separator| guessed || separator == b'.') {
            return Err(self.not_digits());
        }
        let (q, mut len) = (options.field.min(10) as u8, 0);
        loop {
            let text = self.source.some()?;
            let (run, available) = (&text[..digit_run(text)], text.len());
            if run.iter().fold(b'0', |most, &digit| most.max(digit)) - b'0' < q {
                self.period.extend(run.iter().map(|digit| digit - b'0'))?;
            } else if options.reduce {
                self.period.extend(run.iter().map(|digit| (digit - b'0') % q))?;
            } else {
                let at = run.iter().take_while(|&&digit| digit - b'0' < q).count();
                let message = number::outside(&run[at..=at], options)
                    .replace("--reduce", "--format digits --reduce");
                self.source.advance(at);
                return Err(self.source.place().fault(message));
            }
            let count = run.len();
            self.source.advance(count);
            self.source.saw_symbol();
            len += count;
            if count < available || count == 0 || self.period.is_full() {
                break;
            }
        }
        match self.groups.add(len, place) {
            Err(group) if guessed && !self.period.is_full() => Err(self.groups.uneven(group, &format!(
                "as a number the first is not in GF({}), so mend the data, or add --format digits if each digit is a symbol", options.field
            ))),
            _ => Ok(()),
        }
    }
}
