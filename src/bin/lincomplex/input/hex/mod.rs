//! A keystream in hexadecimal, bare or as an array in C, Rust, Go or JavaScript.

use super::fault::{Fault, Place, Severity, decode, quote};
use super::lexer::{self, Kind, all_words, lines, tokens, words};
use super::source::{self, Source};
use super::text::groups::Groups;
use super::text::{suffix, wrapper};
use super::{BitOrder, Format, Options, options::Flag, period::Period};
use std::ops::Range;

#[derive(Default)]
struct Digits {
    /// The first half of an unfinished byte.
    high: Option<u8>,
    count: usize,
    /// Digits above 1.
    not_binary: usize,
    /// Whether `--bit` takes a bit of each word, and not of each byte.
    are_numbers: bool,
    /// Whether the first word starts with `0x`, and how many brackets are open.
    are_prefixed: bool,
    depth: usize,
}

/// The most digits of a number that `--bit` takes a bit of. Longer runs are bytes.
const NUMBER: usize = 16;
const PLAIN: &str = "give the digits without offsets and with their leading zeros, as xxd -p does";

/// Returns the line on which the data starts.
pub fn read(source: &mut Source, period: &mut Period<'_>) -> Result<Option<u64>, Fault> {
    let (mut groups, mut digits, mut line) = (Groups::default(), Digits::default(), None);
    // Whether a declaration came first, and where the brackets after it were opened.
    let (options, mut is_declared, mut opened) = (period.options, false, None::<Place>);
    let (mut starts_binary, mut has_words) = (false, false);
    period.notes.extend(offsets(source.preview(options.each_line)?));
    while !period.is_full() {
        if lexer::pass_c_comment(source)? {
            continue;
        }
        let (token @ (kind, len), place) = (lexer::peek(source)?, source.place());
        match kind {
            Kind::Word if line.is_none() && !is_declared && pass_label(source, options)? => {
                is_declared = true;
                continue;
            }
            Kind::Word => {
                if line.is_none() {
                    let text: &[u8] = source.preview(options.each_line)?;
                    (line, starts_binary) = (Some(place.line), len > 2 && text.starts_with(b"0b"));
                    digits.are_prefixed = is_prefixed(text);
                    let is_list = || len <= NUMBER && all_words(text).nth(1).is_some();
                    digits.are_numbers = options.bit.is_some() && (is_prefixed(text) || is_list());
                }
                let count: usize = digits.word(source, period)?;
                has_words |= digits.are_prefixed && count > 2;
                let is_over: bool = period.is_full() || digits.are_numbers;
                if let (Err(group), false) = (groups.add(count, place), is_over) {
                    return Err(groups.uneven(group, PLAIN));
                } else if count > 2 && source.some()?.starts_with(b":") {
                    return Err(fault!("this looks like the offset of a dump; {PLAIN}").at(place));
                }
                continue;
            }
            Kind::Open if is_count(source.line_up_to(NUMBER)?) => {
                return Err(place.fault("this is a count of bits in braces; give it as --length"));
            }
            Kind::Open => {
                (digits.depth, opened) =
                    (digits.depth + 1, opened.or(is_declared.then_some(place)));
            }
            Kind::Close if is_declared && digits.depth == 1 => {
                source.advance(1);
                suffix::skip(source, 0, options)?;
                (groups.lines, opened) = (1, None);
                break;
            }
            Kind::Close => digits.depth = digits.depth.saturating_sub(1),
            Kind::End => break,
            Kind::Newline if options.each_line && line.is_some() && opened.is_none() => break,
            _ => {}
        }
        lexer::pass(source, token)?;
    }
    digits.finish(period)?;
    if let Some(opened) = opened.filter(|_| !period.is_full()) {
        return Err(opened.unclosed("the whole list"));
    } else if digits.high.is_some() && !period.is_full() {
        let fault = fault!("half a byte is left over; give two hexadecimal digits a byte");
        return Err(fault.at(source.place()).with_severity(Severity::Unfinished));
    }
    period.notes.extend(groups.joined());
    // Eight digits of a keystream are all 0 or 1 once in sixteen million times.
    let seem_binary: bool = digits.not_binary == usize::from(starts_binary);
    if (options.field, options.bit) == (2, None)
        && seem_binary
        && (starts_binary || digits.count >= 8)
    {
        let sign =
            if starts_binary { "0b may start binary digits" } else { "the digits are all 0 and 1" };
        let note = fault!("{sign}, and each was read as four bits");
        let note = note.or(Flag::Format(Format::Auto), "if each is one");
        period.doubt(note.or(Flag::Format(Format::Numbers), "if each byte is a bit"));
    } else if has_words && options.bit_order == Some(BitOrder::Lsb) {
        period.note("the bits of each byte were reversed, and the bytes of each number kept as they are written");
    }
    Ok(line)
}

fn is_prefixed(text: &[u8]) -> bool {
    matches!(text, [b'0', b'x' | b'X', ..])
}

/// Tells whether a bracket starts something like `{24} 07ee`, as `rtl_433` writes a packet.
fn is_count(line: &[u8]) -> bool {
    let rest: &[u8] = &line[1 + lexer::digit_run(&line[1..])..];
    line.len() > rest.len() + 1
        && rest.starts_with(b"}")
        && hex_run(rest[1..].trim_ascii_start()) > 0
}

/// Returns a note if the second line's first word is the first line's, plus the bytes after that.
fn offsets(text: &[u8]) -> Option<Fault> {
    let mut lines = lines(text).filter(|line| words(line).next().is_some());
    let (line, second) = (lines.next()?, words(lines.next()?).next()?);
    let (first, bytes) = (words(line).next()?, words(line).skip(1).flatten().count() / 2);
    let value = |word: &[u8], radix| usize::from_str_radix(&decode(word), radix).ok();
    let step = |radix: u32| value(second, radix)?.checked_sub(value(first, radix)?);
    let (first, second) = (quote(first), quote(second));
    (bytes > 3 && [step(16), step(10)].contains(&Some(bytes)))
        .then(|| fault!("{first} and {second} may be offsets, and were read as data; {PLAIN}"))
}

/// Passes over the start of a line such as `key =` or `var key = [2]byte`, if that is one.
fn pass_label(source: &mut Source, options: &Options) -> Result<bool, Fault> {
    let (place, line) = (source.place(), source.line_up_to(wrapper::LONGEST)?);
    let signs = || tokens(line).filter(|token| token.0 == Kind::Assign);
    // A bracket before `=` holds a size or a type.
    let value: usize = signs().find(|token| token.1 == b"=").map_or(0, |token| token.2);
    let opens_array = |&(kind, _, at): &(Kind, &[u8], usize)| {
        let rest: &[u8] = line[at + 1..].trim_ascii_start();
        kind == Kind::Open && at >= value && (is_prefixed(rest) || matches!(rest, [] | [b'/', ..]))
    };
    let array: Option<usize> = tokens(line).find(opens_array).map(|token| token.2);
    let len = array.or(signs().next().map(|(_, sign, at)| at + sign.len()));
    let (label, rest) = line.split_at(len.filter(|_| line[0].is_ascii_alphabetic()).unwrap_or(0));
    let may_be_data: bool = words(label).all(|word| hex_run(word) == word.len());
    if label.is_empty() || may_be_data && array.is_none() && !rest.trim_ascii().starts_with(b"{") {
        return Ok(false);
    }
    let (len, bracket): (usize, Option<u8>) = (label.len(), array.map(|at| line[at]));
    wrapper::check(label, bracket, options).map_err(|fault| fault.at(place))?;
    source.advance_text(len);
    Ok(true)
}

/// Returns the hexadecimal digits that `text` starts with, known or not. Random ones would defeat a branch.
fn hex_run(text: &[u8]) -> usize {
    source::run(text, |byte| {
        (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6) | (byte == b'?')
    })
}

/// Returns the positions of the symbols that a digit bears on, by its place among all digits.
fn symbols_of_digit(digit: usize, options: &Options) -> Range<usize> {
    let is_high: bool = digit.is_multiple_of(2);
    let (start, len): (usize, usize) = match (options.field, options.bit, options.bit_order) {
        (16, ..) => (digit, 1),
        (_, Some(bit), _) => (digit / 2, usize::from(is_high == (bit >= 4))),
        (2, _, Some(BitOrder::Lsb)) => (4 * (digit ^ 1), 4),
        (2, ..) => (4 * digit, 4),
        _ => (digit / 2, 1),
    };
    start..start + len
}

impl Digits {
    /// Reads the next word, however long, and returns the number of its digits.
    fn word(&mut self, source: &mut Source, period: &mut Period<'_>) -> Result<usize, Fault> {
        let (_, len): (Kind, usize) = lexer::token(source.buffered());
        let (word, place): (&[u8], Place) = (&source.buffered()[..len], source.place());
        let (prefixed, in_array): (bool, bool) = (is_prefixed(word), self.depth > 0);
        let start: usize = if prefixed { 2 } else { 0 };
        let (run, suffix) = word[start..].split_at(hex_run(&word[start..]));
        let is_type: bool = matches!(suffix, b"u8" | b"_u8")
            || suffix.iter().all(|letter| b"uUlL".contains(letter));
        if run.is_empty() || !(suffix.is_empty() || prefixed && is_type) {
            return Err(place.fault(format!("{} is not hexadecimal; give only the digits, as xxd -p does, and put # before a remark", quote(word))));
        }
        let (before, suffix): (usize, usize) = (self.count, suffix.len());
        if in_array && prefixed != self.are_prefixed {
            return Err(place.fault("only some values start with 0x; write all so"));
        } else if self.are_numbers {
            period.number(&[b"0x", run].concat(), place)?;
            source.advance(len);
            source.saw_symbol();
            return Ok(len);
        } else if period.options.bit > Some(7) {
            return Err(place.fault("a run of digits is read as bytes, which have no such --bit; put spaces between the numbers"));
        } else if prefixed && in_array && run.len() == 1 && period.options.field != 16 {
            self.take(b"0", period)?;
        }
        source.advance(start);
        while !period.is_full() {
            let text = source.some()?;
            let (run, available) = (hex_run(text), text.len());
            if text[..run].contains(&b'?') {
                self.forget(&text[..run], period).map_err(|fault| fault.at(place))?;
            }
            self.take(&text[..run], period)?;
            source.advance(run);
            source.saw_symbol();
            if run < available || run == 0 {
                source.advance(suffix);
                break;
            }
        }
        Ok(self.count - before)
    }

    /// Takes note of the unknown digits among the next.
    fn forget(&self, run: &[u8], period: &mut Period<'_>) -> Result<(), Fault> {
        if !period.options.takes_unknown {
            return Err(fault!(
                "'?' is not hexadecimal, and only recover takes it for an unknown digit"
            ));
        }
        let mut unknown = (self.count..).zip(run).filter(|(_, digit)| **digit == b'?');
        unknown.try_for_each(|(at, _)| period.forget(symbols_of_digit(at, period.options)))
    }

    fn take(&mut self, run: &[u8], period: &mut Period<'_>) -> Result<(), Fault> {
        /// Bytes that are made at a time.
        const PIECE: usize = 64;
        // A letter has bit 6 set, and its low bits count from 1 for ten.
        let value = |&digit: &u8| (digit & 0xf) + 9 * (digit >> 6);
        self.count += run.len();
        self.not_binary += run.iter().filter(|&&digit| digit > b'1').count();
        if period.options.field == 16 {
            return period.extend(run.iter().map(value));
        }
        // The first digit may finish a byte, and the last begin one.
        let (first, rest) = run.split_at(usize::from(self.high.is_some()).min(run.len()));
        let (pairs, last) = rest.as_chunks::<2>();
        let finished = first.first().and_then(|low| Some(self.high.take()? << 4 | value(low)));
        self.high = self.high.or(last.first().map(value));
        let mut add = |bytes: &[u8]| match (period.options.field, period.options.bit) {
            (_, Some(bit)) => period.extend(bytes.iter().map(|byte| byte >> bit & 1)),
            (2, _) => period.bits(bytes),
            _ => period.extend(bytes.iter().copied()),
        };
        add(finished.as_slice())?;
        for piece in pairs.chunks(PIECE) {
            let mut bytes = [0; PIECE];
            bytes
                .iter_mut()
                .zip(piece)
                .for_each(|(byte, [high, low])| *byte = value(high) << 4 | value(low));
            add(&bytes[..piece.len()])?;
        }
        Ok(())
    }

    /// Deals with half a byte at the end. With the most significant bit first, that is four bits
    /// like any others.
    fn finish(&mut self, period: &mut Period<'_>) -> Result<(), Fault> {
        let Options { field, bit_order, bit, .. } = *period.options;
        let last =
            self.high.take_if(|_| field == 2 && bit.is_none() && bit_order != Some(BitOrder::Lsb));
        last.map_or(Ok(()), |nibble| {
            period.extend([3, 2, 1, 0].map(|bit| nibble >> bit & 1).into_iter())
        })
    }
}
