//! Cutting text into tokens.

use crate::input::{Format, encoding::is_newline, fault::Fault, options::Flag, source::Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Space,
    Newline,
    /// A comma or a semicolon.
    Separator,
    Quote,
    Open,
    Close,
    /// `=` or `:`.
    Assign,
    /// The `#` alone.
    Comment,
    /// The start of a line that opens or closes a block of Markdown.
    Fence,
    /// A control character that no text holds.
    Binary,
    /// Anything else, numbers included.
    Word,
    End,
}

/// What a spreadsheet writes into a cell that has no value. These are no comments.
const CELL_ERRORS: [&[u8]; 8] =
    [b"#N/A", b"#NV", b"#VALUE!", b"#DIV/0!", b"#REF!", b"#NUM!", b"#NAME?", b"#NULL!"];

/// Returns the first character, as a token of its own.
#[inline]
fn character(text: &[u8]) -> (Kind, usize) {
    match text {
        [] => (Kind::End, 0),
        [b'0'..=b'9', ..] => (Kind::Word, 1),
        [b' ' | b'\t' | 0x0b | 0x0c | 0x1a, ..] => (Kind::Space, 1),
        [b'\r', b'\n', ..] => (Kind::Newline, 2),
        [b'\r' | b'\n', ..] => (Kind::Newline, 1),
        [b',' | b';', ..] => (Kind::Separator, 1),
        [b'`', b'`', b'`'] | [b'`', b'`', b'`', b'\r' | b'\n' | b'a'..=b'z' | b'A'..=b'Z', ..] => {
            (Kind::Fence, 3)
        }
        [b'`', b'`', b'`', ..] => (Kind::Space, 3),
        [b'"' | b'\'' | b'`', ..] => (Kind::Quote, 1),
        [b'[' | b'(' | b'{', ..] => (Kind::Open, 1),
        [b']' | b')' | b'}', ..] => (Kind::Close, 1),
        [b'=' | b':', ..] => (Kind::Assign, 1),
        [b'#', b'A'..=b'Z', ..] if CELL_ERRORS.iter().any(|error| text.starts_with(error)) => {
            (Kind::Word, 1)
        }
        [b'#', ..] => (Kind::Comment, 1),
        [..0x20 | 0x7f, ..] => (Kind::Binary, 1),
        [..0x80, ..] => (Kind::Word, 1),
        _ => beyond_ascii(text),
    }
}

#[cold]
fn beyond_ascii(text: &[u8]) -> (Kind, usize) {
    let decoded = text[..text.len().min(4)]
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    match decoded {
        Some(c @ ('\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{ad}')) => (Kind::Space, c.len_utf8()),
        Some(c) if c.is_whitespace() => (Kind::Space, c.len_utf8()),
        Some(c @ '\u{2018}'..='\u{201f}') => (Kind::Quote, c.len_utf8()),
        // The full-width marks of Chinese and Japanese.
        Some(c @ ('\u{ff0c}' | '\u{3001}')) => (Kind::Separator, c.len_utf8()),
        Some(c @ '\u{ff1a}') => (Kind::Assign, c.len_utf8()),
        Some(c) => (Kind::Word, c.len_utf8()),
        // The no-break space of the legacy code pages.
        None if text[0] == 0xa0 => (Kind::Space, 1),
        // In Shift JIS, GBK and Big5, the second byte of a character may be a bracket.
        None if matches!(text.get(1), Some(b'[' | b']' | b'{' | b'}' | b'`' | 0x80..)) => {
            (Kind::Word, 2)
        }
        None => (Kind::Word, 1),
    }
}

/// Returns the first token's kind and length.
pub fn token(text: &[u8]) -> (Kind, usize) {
    let (kind, mut len) = match digit_run(text) {
        0 => character(text),
        digits => (Kind::Word, digits),
    };
    while kind == Kind::Word
        && let (Kind::Word, more) = character(&text[len..])
    {
        len += more;
        len += text[len..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    }
    (kind, len)
}

/// Returns the tokens of one line up to its comment, each with its offset.
pub fn tokens(line: &[u8]) -> impl Iterator<Item = (Kind, &[u8], usize)> + Clone {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (kind, len) = token(&line[at..]);
        at += len;
        (!matches!(kind, Kind::End | Kind::Comment | Kind::Fence))
            .then(|| (kind, &line[at - len..at], at - len))
    })
}

/// Returns the words of one line.
pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    tokens(line).filter(|token| token.0 == Kind::Word).map(|token| token.1)
}

pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    text.split(|&byte| is_newline(byte))
}

/// Returns the words of all lines.
pub fn all_words(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    lines(text).flat_map(words)
}

/// Returns the offset after the last `=` or `:` of a line.
pub fn after_label(line: &[u8]) -> Option<usize> {
    tokens(line).filter(|token| token.0 == Kind::Assign).last().map(|(_, sign, at)| at + sign.len())
}

/// Returns the source's next token, once enough is buffered to tell where it ends.
#[inline]
pub fn peek(source: &mut Source) -> Result<(Kind, usize), Fault> {
    loop {
        let text = source.buffered();
        let (kind, len) = token(text);
        // A longer rest holds any character or cell error whole, and a line end settles it too.
        let settled = text.len() >= len + 8 || text[len.saturating_sub(1)..].contains(&b'\n');
        if settled || !source.more()? {
            return Ok((kind, len));
        }
    }
}

/// Passes over the token that [`peek`] gave, and over a comment whole.
#[inline]
pub fn pass(source: &mut Source, (kind, len): (Kind, usize)) -> Result<(), Fault> {
    match kind {
        Kind::Newline => source.next_line(len),
        Kind::Comment | Kind::Fence => source.skip_line(0)?,
        Kind::Binary => {
            let fault = source
                .place()
                .fault(format!("byte {:#04x} is not text; check the file", source.buffered()[0]));
            return Err(fault
                .or(Flag::Format(Format::Bytes), "if each byte is a symbol")
                .or(Flag::Format(Format::Bits), "for a raw keystream"));
        }
        _ => source.advance_text(len),
    }
    Ok(())
}

/// Passes over a comment of C, if one comes next.
#[inline]
pub fn pass_c_comment(source: &mut Source) -> Result<bool, Fault> {
    if source.some()?.first() != Some(&b'/') {
        return Ok(false);
    }
    let place = source.place();
    match source.at_least(2)? {
        [_, b'/', ..] => return source.skip_line(0).map(|()| true),
        [_, b'*', ..] => source.advance(2),
        _ => return Ok(false),
    }
    loop {
        match source.at_least(2)? {
            [] => return Err(place.fault("this comment is never closed; end it with */")),
            [b'*', b'/', ..] => break,
            [b'\n', ..] => source.next_line(1),
            _ => source.advance(1),
        }
    }
    source.advance(2);
    Ok(true)
}

/// Returns the digits that `text` starts with.
#[inline]
pub fn digit_run(text: &[u8]) -> usize {
    let mut len = 0;
    for chunk in text.as_chunks::<8>().0 {
        // A byte keeps its top bit clear only if it is from 0x30 to 0x39.
        let values = u64::from_le_bytes(*chunk) ^ 0x3030_3030_3030_3030;
        let others = (values | values.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
        if others != 0 {
            return len + others.trailing_zeros() as usize / 8;
        }
        len += 8;
    }
    len + text[len..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}
