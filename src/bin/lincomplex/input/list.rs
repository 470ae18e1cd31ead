//! A list of values, perhaps in brackets: numbers, runs of digits, or hexadecimal.

use super::code::{self, Element};
use super::collector::Collector;
use super::fault::{Fault, Place, quote};
use super::layout::{Cells, Groups, Rows};
use super::lexer::{self, Kind, digit_run, hex_run, tokens, words};
use super::source::{Source, run};
use super::{Format, Options, doubts, hex, number};

/// How the values are written. The first one decides for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Values {
    Numbers {
        has_decimal_commas: bool,
    },
    /// Runs of digits, a symbol a digit. They may be `0b` literals.
    Digits {
        are_literals: bool,
    },
    /// Runs of hexadecimal digits that make up one long run.
    Hex {
        are_literals: bool,
    },
    /// Hexadecimal words that are a number each.
    HexNumbers,
}

impl Values {
    /// Looks at the start of the list.
    fn of(text: &[u8], in_brackets: bool, options: &Options) -> Self {
        let first = words(text).next().unwrap_or_default();
        let has_second = || words(text).nth(1).is_some();
        if options.format == Format::Hex {
            let are_literals = hex::is_prefixed(first);
            let is_short = |word: &[u8]| hex::digits(word).len() <= hex::LONGEST_NUMBER;
            let is_symbol = |word: &[u8]| {
                is_short(word) && hex::value(hex::digits(word)) < options.field.into()
            };
            let are_numbers = match options.field {
                2 => options.takes_bits() && (are_literals || is_short(first) && has_second()),
                _ => {
                    are_literals
                        && has_second()
                        && words(text).take_while(|word| hex::is_prefixed(word)).all(is_symbol)
                }
            };
            return if are_numbers { Self::HexNumbers } else { Self::Hex { are_literals } };
        }
        let len = run(first, |byte| byte.is_ascii_digit() | options.is_unknown(byte));
        let are_literals =
            options.field == 2 && matches!(first, [b'0', b'b' | b'B', b'0' | b'1', ..]);
        // In brackets, `[10 11]` is likelier a list of numbers than pairs of digits. So is `10, 11` anywhere.
        let is_run = len >= if in_brackets { 3 } else { 2 }
            && (len == first.len()
                || len > 4 && !number::is_number(first)
                || first[len..] == *b".");
        let is_separated = || {
            let mut after = tokens(text)
                .skip_while(|token| token.0 != Kind::Word)
                .skip(1)
                .filter(|token| token.0 != Kind::Quote);
            after.next().is_some_and(|token| token.0 == Kind::Separator)
                && after.next().is_some_and(|token| token.0 == Kind::Word)
        };
        // As a decimal number, a run of `--width` binary digits would be too large.
        let is_binary = |width: u32| {
            len >= width.max(2) as usize && first.iter().all(|digit| b"01?".contains(digit))
        };
        if options.format == Format::Digits
            || options.guesses_digits() && (are_literals || is_run && !is_separated())
            || options.format == Format::Auto && options.width.is_some_and(is_binary)
        {
            return Self::Digits { are_literals };
        }
        // `1,0` is one number if a semicolon stands between values, outside brackets.
        let after_semicolon = || tokens(text).skip_while(|token| token.1 != b";");
        let has_decimal_commas = !in_brackets
            && text.contains(&b';')
            && after_semicolon().any(|token| token.0 == Kind::Word);
        Self::Numbers { has_decimal_commas }
    }
}

struct List<'a, 'b> {
    source: &'a mut Source,
    out: &'a mut Collector<'b>,
    values: Values,
    /// The bracket that will end the list, and where its partner is.
    bracket: Option<(u8, Place)>,
    /// The values on this line. A run of digits counts as the numbers that it holds.
    on_line: usize,
    cells: Cells,
    groups: Groups,
    rows: Rows,
    hex: hex::Run,
}

/// Reads a list, before which the code has left `depth` brackets open. `wraps` tells whether a list in brackets may go
/// on over a line end under `--each-line`, which holds from the first one that stood in another bracket.
pub fn read(
    source: &mut Source,
    out: &mut Collector<'_>,
    mut depth: usize,
    wraps: &mut bool,
) -> Result<(), Fault> {
    let options = out.options;
    let mut bracket = None;
    while let token @ (kind, _) = lexer::peek(source)?
        && (matches!(kind, Kind::Open | Kind::Space)
            || bracket.is_some() && matches!(kind, Kind::Newline | Kind::Comment))
    {
        if let Some(at) = b"([{".iter().position(|&open| open == source.buffered()[0]) {
            depth += usize::from(bracket.replace((b")]}"[at], source.place())).is_some());
        }
        *wraps |= kind == Kind::Newline || depth > 0;
        lexer::pass(source, token)?;
    }
    let place = source.place();
    if let Some((len, checked)) =
        code::universe(source.line()?, options).filter(|_| bracket.is_some())
    {
        checked.map_err(|fault| fault.at(place))?;
        source.advance(len);
    }

    let text = if options.each_line { source.line()? } else { source.ahead()? };
    let values = Values::of(text, bracket.is_some(), options);
    let is_open = options.format == Format::Auto && bracket.is_none();
    let count = (is_open && !options.each_line).then(|| doubts::lone_count(text)).flatten();
    let check = || match values {
        Values::Hex { .. } if !options.takes_bits() => doubts::of_hex_words(text, options),
        Values::Numbers { .. } if options.format == Format::Auto && options.takes_thousands() => {
            doubts::of_thousands_in_list(text)
        }
        _ => Ok(()),
    };
    check()
        .and_then(
            |()| if is_open { doubts::of_bare_list(text, place.line, options) } else { Ok(()) },
        )
        .map_err(|fault| fault.on_line(place.line))?;

    let (cells, groups, rows, hex) = Default::default();
    let mut list = List { source, out, values, bracket, on_line: 0, cells, groups, rows, hex };
    let end = list.run(*wraps).map_err(|fault| {
        let may_be_table =
            is_open && matches!(values, Values::Numbers { .. }) && list.rows.has_columns();
        if may_be_table { fault.or("use --column N if this is a table") } else { fault }
    })?;
    let List { source, out, rows, hex, .. } = list;
    hex.finish(out).map_err(|fault| fault.at(source.place()))?;
    match (end, bracket) {
        (None, _) => return Ok(()),
        (Some(Kind::Close), _) => source.advance(1),
        (_, Some((_, opened))) => {
            return Err(fault!(
                "this bracket is never closed, so the data may be cut short; give the whole list"
            )
            .at(opened));
        }
        _ => {
            let flag = if matches!(values, Values::Digits { .. }) { "digits" } else { "numbers" };
            let counted = count.map_or(Ok(()), |count| {
                doubts::counts_the_rest(count, out.len().saturating_sub(1), place.line)
            });
            counted
                .and_then(|()| rows.check(flag, options))
                .map_err(|fault| fault.on_line(place.line))?;
            out.notes.extend(rows.gap());
        }
    }
    code::pass_suffix(source, depth, options)
}

impl List<'_, '_> {
    /// Reads the values, and returns the kind of token that ended them, unless enough was read before.
    fn run(&mut self, wraps: bool) -> Result<Option<Kind>, Fault> {
        let options = self.out.options;
        let (mut after_quote, mut has_comment) = (false, false);
        while !self.out.is_full() {
            // A run of digits may be too long for a token.
            let starts_run = matches!(self.values, Values::Digits { .. })
                && self
                    .source
                    .at_least(1)?
                    .first()
                    .is_some_and(|&byte| byte.is_ascii_digit() || options.is_unknown(byte));
            let token @ (kind, len) =
                if starts_run { (Kind::Word, 1) } else { lexer::peek(self.source)? };
            let (place, text) = (self.source.place(), &self.source.buffered()[..len]);
            let was_after_quote = std::mem::replace(&mut after_quote, kind == Kind::Quote);
            match kind {
                // A full stop may end a sentence that gives the digits.
                Kind::Word if text == b"." && self.on_line > 0 => {
                    return Ok(self.end_line(Kind::End));
                }
                Kind::Word => {
                    self.cells.begin_value(place, self.on_line == 0, self.bracket.is_some())?;
                    self.value(len, place).map_err(|fault| fault.at(place))?;
                    self.source.saw_symbol(0);
                    continue;
                }
                Kind::Newline if std::mem::take(&mut has_comment) && self.on_line == 0 => {}
                Kind::Newline if !options.each_line || wraps && self.bracket.is_some() => {
                    _ = self.end_line(kind);
                }
                Kind::Newline | Kind::End | Kind::Fence => return Ok(self.end_line(kind)),
                Kind::Close if self.bracket.is_some_and(|(close, _)| [close] == text) => {
                    return Ok(Some(kind));
                }
                Kind::Comment => has_comment = true,
                Kind::Separator => self.cells.separate(text[0], place, self.on_line > 0),
                // Two quotes on a line of their own are an empty cell.
                Kind::Quote if was_after_quote && self.on_line == 0 && text == b"\"" => {
                    _ = self.cells.empty.get_or_insert(place);
                }
                Kind::Assign
                    if text == b":" && options.format == Format::Hex && self.groups.are_bytes() => {
                }
                Kind::Open | Kind::Close | Kind::Assign => {
                    let fault = fault!(
                        "{} does not belong inside the data; give one list of symbols, or use --column N for one column",
                        quote(text)
                    );
                    return Err(fault.at(place));
                }
                _ => {}
            }
            lexer::pass(self.source, token)?;
        }
        Ok(None)
    }

    fn end_line(&mut self, kind: Kind) -> Option<Kind> {
        self.cells.end_line(self.on_line > 0, self.bracket.is_some());
        self.rows.add(self.source.place().line, std::mem::take(&mut self.on_line));
        Some(kind)
    }

    /// Reads the value that starts with a word of so many bytes.
    fn value(&mut self, mut len: usize, place: Place) -> Result<(), Fault> {
        let options = self.out.options;
        match self.values {
            Values::Digits { are_literals } => return self.digits(are_literals, place),
            Values::Hex { .. } | Values::HexNumbers
                if !hex::is_word(&self.source.buffered()[..len]) =>
            {
                return Err(number::not_a_number(&self.source.buffered()[..len], options));
            }
            Values::Hex { are_literals } => return self.hex_digits(len, are_literals, place),
            Values::HexNumbers => hex::number(&self.source.buffered()[..len], self.out)?,
            Values::Numbers { has_decimal_commas } => {
                if !has_decimal_commas && self.plain_numbers()? {
                    return Ok(());
                }
                let is_call = self.source.buffered()[0].is_ascii_alphabetic();
                let text = self.source.line_start(len + code::LONGEST_ELEMENT)?;
                if let [b',', b'0'..=b'9', ..] = text[len..]
                    && has_decimal_commas
                {
                    len += 1 + lexer::token(&text[len + 1..]).1;
                }
                let element = is_call.then(|| Element::parse(text)).flatten();
                element.as_ref().map_or(Ok(()), |element| element.check(options))?;
                len = element.as_ref().map_or(len, |element| element.len);
                self.out.number(element.map_or(&text[..len], |element| element.value))?;
            }
        }
        self.source.advance(len);
        self.on_line += 1;
        Ok(())
    }

    /// Reads the commonest numbers without any tokens: whole ones, with the separator that the list has had, a space or
    /// a line end after each. It leaves the last for the general way, and tells whether it read any.
    fn plain_numbers(&mut self) -> Result<bool, Fault> {
        /// So many digits fit 64 bits.
        const MOST_DIGITS: usize = 18;
        let text = self.source.buffered();
        let options = self.out.options;
        // A number below this is its own symbol, and takes a byte.
        let plain = if options.maps_numbers() || options.symbol_bytes() > 1 {
            0
        } else {
            options.field.into()
        };
        let (mut end, mut line) = (0, self.source.place().line);
        while !self.out.is_full() {
            let (mut rest, mut value) = (&text[end..], 0u64);
            while let [digit @ b'0'..=b'9', after @ ..] = rest {
                (rest, value) =
                    (after, value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')));
            }
            let digits = text.len() - end - rest.len();
            if let [b'.', zeros @ ..] = rest {
                rest = &zeros[zeros.iter().take_while(|&&digit| digit == b'0').count()..];
            }
            let gap = match *rest {
                [b' ' | b'\t', b'0'..=b'9', ..] => 1,
                [b'\n', b'0'..=b'9', ..] if !options.each_line => 1,
                [mark, b'0'..=b'9', ..] if Some(mark) == self.cells.separator => 1,
                [mark, b' ', b'0'..=b'9', ..] if Some(mark) == self.cells.separator => 2,
                _ => break,
            };
            let is_plain = digits == 1 || (2..=MOST_DIGITS).contains(&digits) && text[end] != b'0';
            if is_plain && value < plain {
                self.out.room(1)?.push(value as u8);
            } else if !is_plain || !self.out.integer(value.into())? {
                break;
            }
            self.on_line += 1;
            if rest[0] == b'\n' {
                self.cells.end_line(true, self.bracket.is_some());
                self.rows.add(line, std::mem::take(&mut self.on_line));
                line += 1;
            }
            end = text.len() - rest.len() + gap;
        }
        self.source.pass(end);
        Ok(end > 0)
    }

    /// Reads a run of digits, however long.
    fn digits(&mut self, are_literals: bool, place: Place) -> Result<(), Fault> {
        let options = self.out.options;
        if are_literals && matches!(self.source.line_start(2)?, [b'0', b'b' | b'B']) {
            self.source.advance(2);
        }
        let (q, before) = (options.field.min(10) as u8, self.out.len());
        while !self.out.is_full() {
            let text = self.source.at_least(1)?;
            let len = run(text, |byte| byte.wrapping_sub(b'0') < q);
            match text.first() {
                _ if len > 0 => self.out.extend(text[..len].iter().map(|digit| digit - b'0'))?,
                Some(digit @ b'0'..=b'9') if options.reduce => {
                    self.out.extend([(digit - b'0') % q].into_iter())?;
                }
                Some(b'?') if options.takes_unknown => {
                    self.out.forget(0..1)?;
                    self.out.extend([0].into_iter())?;
                }
                Some(b'_') if are_literals => {}
                None | Some(b' ' | b'\n') => break,
                Some(_) => {
                    let (kind, len) = lexer::peek(self.source)?;
                    let word = &self.source.buffered()[..len];
                    if kind != Kind::Word || word == b"." && self.out.len() > before {
                        break;
                    }
                    let fault = if digit_run(word) > 0 {
                        number::outside(&word[..1], options)
                    } else {
                        not_digits(word, options)
                    };
                    return Err(fault.at(self.source.place()));
                }
            }
            self.source.advance(len.max(1));
            self.source.saw_symbol(0);
        }
        let len = self.out.len() - before;
        self.on_line += len.div_ceil(options.width.unwrap_or(1) as usize);
        if options.format == Format::Digits || self.out.is_full() {
            return Ok(());
        }
        let way_out = "if these are numbers, give -q a field that holds them, and if each digit is a symbol, use --format digits";
        self.groups.add(
            len,
            place,
            if are_literals { "give each with its leading zeros" } else { way_out },
        )
    }

    /// Reads a hexadecimal word that starts with so many bytes, and may be far longer.
    fn hex_digits(&mut self, len: usize, are_literals: bool, place: Place) -> Result<(), Fault> {
        let word = &self.source.buffered()[..len];
        let (prefix, digits) =
            (if hex::is_prefixed(word) { 2 } else { 0 }, hex::digits(word).len());
        let mut count = 0;
        if self.bracket.is_some() && hex::is_prefixed(word) != are_literals {
            return Err(fault!("only some values start with 0x; write all so"));
        } else if self.bracket.is_some()
            && are_literals
            && digits == 1
            && self.out.options.field != 16
        {
            // In an array, `0x7` is a whole byte.
            self.hex.add(b"0", self.out)?;
            count = 1;
        }
        self.source.advance(prefix);
        while let text = self.source.at_least(1)?
            && let len @ 1.. = hex_run(text)
            && !self.out.is_full()
        {
            self.hex.add(&text[..len], self.out)?;
            self.source.advance(len);
            self.source.saw_symbol(0);
            count += len;
        }
        self.source.advance(len - prefix - digits);
        self.on_line += count;
        if self.out.is_full() {
            return Ok(());
        }
        self.groups.add(
            count,
            place,
            "give the digits with their leading zeros, as xxd -p does, or a whole dump",
        )
    }
}

fn not_digits(word: &[u8], options: &Options) -> Fault {
    if number::is_number(word) {
        fault!(
            "a sign or a decimal point stands among the digits; use --format numbers if each number is a symbol"
        )
    } else {
        number::not_a_number(word, options)
    }
}
