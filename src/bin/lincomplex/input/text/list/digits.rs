//! A list whose values are runs of digits, a symbol a digit.

use super::{List, gaps::Separators};
use crate::input::{Format, fault::Fault, lexer::digit_run, number, options::Flag, source, symbol};

/// Digits of the first run that a message may show.
const SHOWN: usize = 50;
/// No longer run is taken for a number. That many digits hold 64 bits.
const NUMBER: usize = 20;

impl List<'_, '_> {
    /// Tells whether the first word, of `len` bytes, starts digits.
    pub(super) fn begin_digits(&mut self, len: usize) -> bool {
        let (options, word) = (self.period.options, &self.source.buffered()[..len]);
        let is_literal: bool = self.is_literal(word);
        let run: usize = source::run(word, |byte| byte.is_ascii_digit() | options.is_unknown(byte));
        // In brackets, `[10 11]` is likelier a list of numbers than pairs of digits.
        let long_enough = run >= if self.bracket.is_some() { 3 } else { 2 };
        let plain = run == word.len() || run > 4 && !word[run..].iter().any(u8::is_ascii_digit);
        // As a decimal number, a run of `--width` binary digits would be too large.
        let is_binary = |width: u32| {
            run >= width.max(2) as usize && word.iter().all(|digit| b"01?".contains(digit))
        };
        let starts = is_literal
            || options.format == Format::Auto && options.width.is_some_and(is_binary)
            || if options.format == Format::Digits {
                run > 0
            } else {
                options.guesses_digits() && long_enough && plain
            };
        if starts {
            self.first_run = Some((
                word[..if is_literal { len } else { run }.min(SHOWN)].to_vec(),
                self.source.place(),
            ));
        }
        starts
    }

    /// Tells whether the text starts with `0b`, which over GF(2) begins digits.
    fn is_literal(&self, text: &[u8]) -> bool {
        let options = self.period.options;
        matches!(text, [b'0', b'b' | b'B', b'0' | b'1', ..])
            && options.field == 2
            && (options.guesses_digits() || options.format == Format::Digits)
    }

    fn has_literals(&self) -> bool {
        self.first_run.as_ref().is_some_and(|(first, _)| self.is_literal(first))
    }

    pub(super) fn word_among_digits(&mut self, len: usize) -> Result<(), Fault> {
        let word = &self.source.buffered()[..len];
        if number::is_number(word) {
            return Err(self.not_digits());
        } else if word != b"." || self.groups.lines == 0 {
            let fault = symbol::not_a_number(word, self.period.options).at(self.source.place());
            return Err(if word.len() == 1 {
                fault.or(Flag::Format(Format::Hex), "if it is hexadecimal")
            } else {
                fault
            });
        }
        // A full stop may end a sentence that gives the digits.
        self.source.advance(1);
        self.gaps.used = Separators::All(b'.');
        Ok(())
    }

    /// Returns the fault for what looked like digits, but is a list of numbers whose first is too
    /// large.
    fn not_digits(&self) -> Fault {
        let (first, place) = self.first_run.clone().unwrap_or_default();
        match symbol::of_word(&first, self.period.options) {
            Err(fault) if self.period.options.format == Format::Auto => fault.at(place),
            _ => {
                let fault = self
                    .source
                    .place()
                    .fault("a sign or a decimal point stands among the digits; mend it");
                fault.or(Flag::Format(Format::Numbers), "if each number is a symbol")
            }
        }
    }

    /// Reads a run of digits, however long.
    #[inline]
    pub(super) fn group(&mut self) -> Result<(), Fault> {
        let (options, place) = (self.period.options, self.begin_value()?);
        let (guessed, literals) = (options.format == Format::Auto, self.has_literals());
        if self.gaps.used == Separators::All(b'.')
            || self.gaps.has_separator() && guessed && !literals && options.width.is_none()
        {
            return Err(self.not_digits());
        } else if literals && matches!(self.source.line_up_to(3)?, [b'0', b'b' | b'B', b'0' | b'1'])
        {
            self.source.advance(2);
        }
        let (q, mut len) = (options.field.min(10) as u8, 0);
        loop {
            let text = self.source.some()?;
            let valid: usize = source::run(text, |byte| byte.wrapping_sub(b'0') < q);
            let (run, available) = (&text[..valid + digit_run(&text[valid..])], text.len());
            if run.len() == valid {
                self.period.digits(run)?;
            } else if options.reduce {
                self.period.extend(run.iter().map(|digit| (digit - b'0') % q))?;
            } else {
                let (digit, is_short) = (run[valid], len + run.len() <= NUMBER);
                self.source.advance(valid);
                return Err(self.outside(digit, is_short));
            }
            let mut count = run.len();
            let is_unknown: bool = text.get(count).is_some_and(|&byte| options.is_unknown(byte));
            if is_unknown {
                self.period.unknown_digit()?;
                count += 1;
            }
            // A literal may have underscores between its digits.
            let skipped = usize::from(literals && text.get(count) == Some(&b'_'));
            self.source.advance(count + skipped);
            self.source.saw_symbol();
            len += count;
            if count < available && skipped == 0 && !is_unknown
                || count == 0
                || self.period.is_full()
            {
                break;
            }
        }
        match self.groups.add(len, place) {
            Err(group) if guessed && !self.period.is_full() => {
                let way_out = format!("as a number the first is not in GF({q}), so mend the data");
                let fault = self.groups.uneven(
                    group,
                    if literals { "give each with its leading zeros" } else { &way_out },
                );
                Err(if literals {
                    fault
                } else {
                    fault.or(Flag::Format(Format::Digits), "if each digit is a symbol")
                })
            }
            _ => Ok(()),
        }
    }

    /// Returns the fault for a digit outside the field. `is_short` tells that its run may be a
    /// number.
    #[cold]
    fn outside(&self, digit: u8, is_short: bool) -> Fault {
        let (q, digit) = (self.period.options.field, char::from(digit));
        let fault = symbol::not_in_field(&format!("'{digit}'"), q)
            .at(self.source.place())
            .or(Flag::Format(Format::Hex), "if it is hexadecimal");
        match q {
            _ if self.period.options.format == Format::Digits => {
                fault.or(Flag::Reduce, "to take each digit modulo q")
            }
            2 if is_short => fault
                .or(Flag::Bit, "to take one bit of each number")
                .or(Flag::Width(8), "if each is a byte"),
            _ if is_short => fault.or(Flag::Reduce, "to take each number modulo q"),
            _ => fault,
        }
    }
}
