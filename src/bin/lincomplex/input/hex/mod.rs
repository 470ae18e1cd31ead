//! A keystream in hexadecimal: bare, as an array in C, Rust, Go or JavaScript, or as a `dump`.

mod digits;
pub mod dump;

use super::fault::{Fault, Place, Severity, decode, quote};
use super::lexer::{self, Kind, all_words, lines, tokens, words};
use super::period::{self, Period};
use super::text::groups::Groups;
use super::text::{suffix, wrapper};
use super::{BitOrder, Format, Options, options::Flag, source::Source};
use digits::{Digits, hex_run, is_prefixed};

/// The most digits of a number for `--bit` or `--width`. Longer runs are bytes.
const NUMBER: usize = 16;
const PLAIN: &str =
    "give the digits with their leading zeros, as xxd -p does, or a dump from xxd or hexdump -C";

/// Returns the line on which the data starts.
pub fn read(source: &mut Source, period: &mut Period<'_>) -> Result<Option<u64>, Fault> {
    let (mut groups, mut digits, mut line) = (Groups::default(), Digits::default(), None);
    // Whether a declaration came first, and where the brackets after it were opened.
    let (options, mut is_declared, mut opened) = (period.options, false, None::<Place>);
    let mut starts_binary = false;
    let mut longest = 0;
    if !options.each_line && dump::starts(source.ahead()?) {
        return dump::read(source, period).map(Some);
    }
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
                    digits.are_numbers = options.takes_bits() && (is_prefixed(text) || is_list());
                    period.notes.extend(
                        narrow(text).filter(|_| options.field == 2 && !options.takes_bits()),
                    );
                }
                let count: usize = digits.word(source, period)?;
                longest = longest.max(count);
                let is_over: bool = period.is_full() || digits.are_numbers;
                if let (Err(group), false) = (groups.add(count, place), is_over) {
                    return Err(groups.uneven(group, PLAIN));
                } else if count > 2 && source.some()?.starts_with(b":") {
                    return Err(fault!("this looks like the offset of a dump; give the dump alone, and without --each-line").at(place));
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
    if options.takes_bits() {
        return Ok(line);
    } else if options.field == 2 && seem_binary && (starts_binary || digits.count >= 8) {
        let sign =
            if starts_binary { "0b may start binary digits" } else { "the digits are all 0 and 1" };
        let note = fault!("{sign}, and each was read as four bits");
        let note = note.or(Flag::Format(Format::Auto), "if each is one");
        period.doubt(note.or(Flag::Format(Format::Numbers), "if each byte is a bit"));
    } else if digits.are_prefixed && longest > 2 && options.bit_order == Some(BitOrder::Lsb) {
        let note = fault!(
            "the bits of each byte were reversed, and the bytes of each number kept as they are written"
        );
        period.notes.push(
            note.or(Flag::Width(4 * longest.min(NUMBER) as u32), "to reverse each number whole"),
        );
    }
    Ok(line)
}

/// Tells whether a bracket starts something like `{24} 07ee`, as `rtl_433` writes a packet.
fn is_count(line: &[u8]) -> bool {
    let rest: &[u8] = &line[1 + lexer::digit_run(&line[1..])..];
    line.len() > rest.len() + 1
        && rest.starts_with(b"}")
        && hex_run(rest[1..].trim_ascii_start()) > 0
}

/// Returns a note if the numbers at the start are far narrower than their digits.
fn narrow(text: &[u8]) -> Option<Fault> {
    /// The numbers that are looked at.
    const SOME: usize = 1000;
    let runs = all_words(text)
        .map(|word| &word[if is_prefixed(word) { 2 } else { 0 }..])
        .map(|word| &word[..hex_run(word)]);
    let width: usize = runs.clone().next()?.len();
    let values = runs
        .take(SOME)
        .take_while(|run| run.len() == width)
        .flat_map(|run| u64::from_str_radix(&decode(run), 16));
    let (used, count): (u64, usize) =
        values.fold((0, 0), |(used, count), value| (used | value, count + 1));
    // Numbers that are all 0 and 1 have a note of their own.
    period::narrow(used, count, 4 * width as u32).filter(|_| used > 1)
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
        .then(|| fault!("{first} and {second} may be offsets, and were read as data; take them out, or write them as 0010:"))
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
