//! A keystream in hexadecimal, bare or as an array in C, Rust, Go or JavaScript.

use super::encoding::is_newline;
use super::fault::{Fault, Place, Severity, quote};
use super::lexer::{self, Kind, tokens, words};
use super::options::Flag;
use super::period::Period;
use super::source::{self, Source};
use super::text::groups::Groups;
use super::text::{suffix, wrapper};
use super::{BitOrder, Format, Options};

#[derive(Default)]
struct Digits {
    /// The first half of an unfinished byte.
    high: Option<u8>,
    count: usize,
    /// Digits above 1.
    not_binary: usize,
    /// Whether `--bit` takes a bit of each word, and not of each byte.
    are_numbers: bool,
}

/// The most digits of a number that `--bit` takes a bit of. Longer runs are bytes.
const NUMBER: usize = 16;
const PLAIN: &str = "give the digits without offsets and with their leading zeros, as xxd -p does";

/// Returns the line on which the data starts.
pub fn read(source: &mut Source, period: &mut Period<'_>) -> Result<Option<u64>, Fault> {
    let (mut groups, mut digits, mut line) = (Groups::default(), Digits::default(), None);
    let (options, mut is_declared, mut depth): (&Options, bool, usize) = (period.options, false, 0);
    let (mut opened, mut starts_binary, mut has_words, mut are_prefixed) =
        (None::<Place>, false, false, None);
    period.notes.extend(offsets(source.preview(options.each_line)?));
    while !period.is_full() {
        if lexer::pass_c_comment(source)? {
            continue;
        }
        let (token @ (kind, len), place) = (lexer::peek(source)?, source.place());
        match kind {
            Kind::Word if line.is_none() && !is_declared && pass_label(source, options)? => {
                is_declared = true;
            }
            Kind::Word => {
                let word = &source.buffered()[..len];
                starts_binary |= line.is_none() && word.len() > 2 && word.starts_with(b"0b");
                let prefixed = word.starts_with(b"0x") || word.starts_with(b"0X");
                if *are_prefixed.get_or_insert(prefixed) != prefixed && depth > 0 {
                    return Err(place.fault("only some values start with 0x; write all so"));
                } else if line.replace(line.unwrap_or(place.line)).is_none()
                    && options.bit.is_some()
                {
                    let text: &[u8] = source.preview(options.each_line)?;
                    let is_alone: bool =
                        text.split(|&byte| is_newline(byte)).flat_map(words).count() == 1;
                    digits.are_numbers = prefixed || len <= NUMBER && !is_alone;
                }
                let len = digits.word(source, len, prefixed, depth > 0, period)?;
                has_words |= prefixed && len > 2;
                if let Err(group) = groups.add(len, place)
                    && !period.is_full()
                    && !digits.are_numbers
                {
                    return Err(groups.uneven(group, PLAIN));
                } else if len > 2 && source.some()?.starts_with(b":") {
                    return Err(
                        place.fault(format!("this looks like the offset of a dump; {PLAIN}"))
                    );
                }
            }
            Kind::Open if is_count(source.line_up_to(NUMBER)?) => {
                return Err(place.fault(
                    "this looks like a count of bits in braces; remove it, and give it as --length",
                ));
            }
            Kind::Close if is_declared && depth == 1 => {
                source.advance(1);
                suffix::skip(source, 0, options)?;
                (groups.lines, opened) = (1, None);
                break;
            }
            Kind::End => break,
            Kind::Newline if options.each_line && line.is_some() && opened.is_none() => break,
            _ => {
                depth = (depth + usize::from(kind == Kind::Open))
                    .saturating_sub((kind == Kind::Close).into());
                opened = opened.or((kind == Kind::Open && is_declared).then_some(place));
                lexer::pass(source, token)?;
            }
        }
    }
    digits.finish(period)?;
    if let Some(opened) = opened.filter(|_| !period.is_full()) {
        return Err(opened.unclosed("the whole list"));
    } else if digits.high.is_some() && !period.is_full() {
        let fault =
            source.place().fault("half a byte is left over; give two hexadecimal digits a byte");
        return Err(fault.with_severity(Severity::Unfinished));
    }
    period.notes.extend(groups.joined());
    // Eight digits of a keystream are all 0 or 1 once in sixteen million times.
    if options.field == 2
        && options.bit.is_none()
        && (starts_binary && digits.not_binary == 1 || digits.not_binary == 0 && digits.count >= 8)
    {
        let sign =
            if starts_binary { "0b may start binary digits" } else { "the digits are all 0 and 1" };
        let note = Fault::new(format!("{sign}, and each was read as four bits"));
        let note = note.or(Flag::Format(Format::Auto), "if each is one");
        period.doubt(note.or(Flag::Format(Format::Numbers), "if each byte is a bit"));
    } else if has_words && options.bit_order == Some(BitOrder::Lsb) {
        period.note("the bits of each byte were reversed, and the bytes of each number kept as they are written");
    }
    Ok(line)
}

/// Tells whether a line starts like `{24} 07ee`, as `rtl_433` writes a packet.
fn is_count(line: &[u8]) -> bool {
    matches!(line, [b'{', rest @ ..] if matches!(&rest[lexer::digit_run(rest)..], [b'}', more @ ..] if hex_run(more.trim_ascii_start()) > 0))
}

/// Returns a note if each line starts with the number of bytes on the lines before it.
fn offsets(text: &[u8]) -> Option<Fault> {
    let mut lines = text
        .split(|&byte| is_newline(byte))
        .map(words)
        .filter_map(|mut words| Some((words.next()?, words.map(<[u8]>::len).sum::<usize>() / 2)));
    let ((first, bytes), (second, _)) = (lines.next()?, lines.next()?);
    let value =
        |word: &[u8], radix: u32| usize::from_str_radix(str::from_utf8(word).ok()?, radix).ok();
    let rises = |radix: u32| {
        value(second, radix)?
            .checked_sub(value(first, radix)?)
            .filter(|&step| step == bytes && step > 3)
    };
    let (first, second) = rises(16).or(rises(10)).map(|_| (quote(first), quote(second)))?;
    Some(Fault::new(format!(
        "{first} and {second} may be offsets, and were read as data; if so, {PLAIN}"
    )))
}

/// Passes over the start of a line such as `key =` or `var key = [2]byte`, if that is one.
fn pass_label(source: &mut Source, options: &Options) -> Result<bool, Fault> {
    let (place, line) = (source.place(), source.line_up_to(wrapper::LONGEST)?);
    let has_values = |&(kind, _, at): &(Kind, &[u8], usize)| {
        let rest: &[u8] = &line[at + 1..];
        kind == Kind::Open
            && matches!(rest.trim_ascii_start(), [] | [b'0', b'x' | b'X', ..] | [b'/', ..])
            && tokens(rest).all(|token| token.1 != b"=" || rest.contains(&b'/'))
    };
    let array: Option<usize> = tokens(line).find(has_values).map(|token| token.2);
    let sign =
        tokens(line).find(|token| token.0 == Kind::Assign).map(|(_, sign, at)| at + sign.len());
    let Some(len) = array.or(sign).filter(|_| line[0].is_ascii_alphabetic()) else {
        return Ok(false);
    };
    if words(&line[..len]).all(|word| hex_run(word) == word.len())
        && array.is_none()
        && !line[len..].trim_ascii().starts_with(b"{")
    {
        return Ok(false);
    }
    wrapper::check(&line[..len], array.map(|at| line[at]), options)
        .map_err(|fault| fault.at(place))?;
    source.advance_text(len);
    Ok(true)
}

/// Returns the hexadecimal digits that `text` starts with. Random ones would defeat a branch.
fn hex_run(text: &[u8]) -> usize {
    source::run(text, |byte| {
        (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6)
    })
}

impl Digits {
    /// Reads a word that starts with `len` buffered bytes, and returns the number of its digits.
    fn word(
        &mut self,
        source: &mut Source,
        len: usize,
        prefixed: bool,
        in_array: bool,
        period: &mut Period<'_>,
    ) -> Result<usize, Fault> {
        let word = &source.buffered()[..len];
        let start = if prefixed { 2 } else { 0 };
        let (run, suffix) = word[start..].split_at(hex_run(&word[start..]));
        let is_type: bool = matches!(suffix, b"u8" | b"_u8")
            || suffix.iter().all(|letter| b"uUlL".contains(letter));
        if run.is_empty() || !(suffix.is_empty() || prefixed && is_type) {
            return Err(source.place().fault(format!("{} is not hexadecimal; give only the digits, as xxd -p does, and put # before a remark", quote(word))));
        }
        let (before, suffix): (usize, usize) = (self.count, suffix.len());
        if self.are_numbers {
            period.number(&[b"0x", run].concat(), source.place())?;
            source.advance(len);
            source.saw_symbol();
            return Ok(len);
        } else if period.options.bit > Some(7) {
            return Err(source.place().fault("a run of digits is read as bytes, which have no such --bit; put spaces between the numbers"));
        } else if prefixed && in_array && run.len() == 1 && period.options.field != 16 {
            self.take(b"0", period)?;
        }
        source.advance(start);
        while !period.is_full() {
            let text = source.some()?;
            let (run, available) = (hex_run(text), text.len());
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
