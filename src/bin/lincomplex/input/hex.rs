//! A keystream in hexadecimal, bare or as an array of C.

use super::fault::{Fault, Place, Severity, quote};
use super::lexer::{self, Kind, tokens};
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
}

/// Returns the line on which the data starts.
pub fn read(source: &mut Source, period: &mut Period<'_>) -> Result<Option<u64>, Fault> {
    let (mut groups, mut digits, mut line) = (Groups::default(), Digits::default(), None);
    // The brackets that are open, if a declaration came before them.
    let (mut declared, mut opened): (Option<usize>, Option<Place>) = (None, None);
    let (mut starts_binary, mut has_words) = (false, false);
    while !period.is_full() {
        if lexer::pass_c_comment(source)? {
            continue;
        }
        let (token @ (kind, len), place) = (lexer::peek(source)?, source.place());
        match (kind, &mut declared) {
            (Kind::Word, None) if line.is_none() && pass_label(source, period)? => {
                declared = Some(0);
                continue;
            }
            (Kind::Word, _) => {
                let word = &source.buffered()[..len];
                starts_binary |= line.is_none() && word.len() > 2 && word.starts_with(b"0b");
                let prefixed = word.starts_with(b"0x") || word.starts_with(b"0X");
                line.get_or_insert(place.line);
                let len = digits.word(source, len, prefixed, period)?;
                has_words |= prefixed && len > 2;
                let way_out =
                    "give the digits without offsets and with their leading zeros, as xxd -p does";
                if let Err(group) = groups.add(len, place)
                    && !period.is_full()
                {
                    return Err(groups.uneven(group, way_out));
                } else if len > 2 && source.some()?.starts_with(b":") {
                    return Err(
                        place.fault(format!("this looks like the offset of a dump; {way_out}"))
                    );
                }
                continue;
            }
            (Kind::Open, Some(depth)) => (*depth, opened) = (*depth + 1, opened.or(Some(place))),
            (Kind::Close, Some(1)) => {
                source.advance(1);
                suffix::skip(source, 0, period.options)?;
                (groups.lines, opened) = (1, None);
                break;
            }
            (Kind::Close, Some(depth)) => *depth = depth.saturating_sub(1),
            (Kind::End, _) => break,
            (Kind::Newline, _)
                if period.options.each_line && line.is_some() && opened.is_none() =>
            {
                break;
            }
            _ => {}
        }
        lexer::pass(source, token)?;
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
    let options = period.options;
    // Eight digits of a keystream are all 0 or 1 once in sixteen million times.
    if options.field == 2
        && (starts_binary && digits.not_binary == 1 || digits.not_binary == 0 && digits.count >= 8)
    {
        let sign =
            if starts_binary { "0b may start binary digits" } else { "the digits are all 0 and 1" };
        let note = Fault::new(format!("{sign}, and each was read as four bits"));
        period.doubt(note.or(Flag::Format(Format::Auto), "if each is one"));
    } else if has_words && options.bit_order == Some(BitOrder::Lsb) {
        period.note("the bits of each byte were reversed, and the bytes of each number kept as they are written");
    }
    Ok(line)
}

/// Passes over the start of a line such as `key =` or `uint8_t key[2] =`, if that is one.
fn pass_label(source: &mut Source, period: &Period<'_>) -> Result<bool, Fault> {
    let (place, line) = (source.place(), source.line_up_to(wrapper::LONGEST)?);
    let Some((_, sign, at)) = tokens(line).find(|token| token.0 == Kind::Assign) else {
        return Ok(false);
    };
    let is_hex =
        |word: &[u8]| word.strip_prefix(b"0x").unwrap_or(word).iter().all(u8::is_ascii_hexdigit);
    let rest = &line[at + sign.len()..];
    if lexer::words(&line[..at]).all(is_hex) && !rest.trim_ascii().starts_with(b"{")
        || !line[0].is_ascii_alphabetic()
    {
        return Ok(false);
    }
    let len = at + sign.len();
    wrapper::check(&line[..len], None, period.options).map_err(|fault| fault.at(place))?;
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
        period: &mut Period<'_>,
    ) -> Result<usize, Fault> {
        let word = &source.buffered()[..len];
        let start = if prefixed { 2 } else { 0 };
        let suffix =
            word.iter().rev().take_while(|letter| prefixed && b"uUlL".contains(letter)).count();
        if len == start + suffix || start + hex_run(&word[start..]) < len - suffix {
            return Err(source.place().fault(format!("{} is not hexadecimal; give only the digits, as xxd -p does, and put # before a remark", quote(word))));
        }
        source.advance(start);
        let before = self.count;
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
        let mut add = |bytes: &[u8]| match period.options.field {
            2 => period.bits(bytes),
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
        let Options { field, bit_order, .. } = *period.options;
        let last = self.high.take_if(|_| field == 2 && bit_order != Some(BitOrder::Lsb));
        last.map_or(Ok(()), |nibble| {
            period.extend([3, 2, 1, 0].map(|bit| nibble >> bit & 1).into_iter())
        })
    }
}
