//! Cutting plain text into tokens.

use super::fault::Fault;
use super::source::{AHEAD, Source, run};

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
    /// All from `#` or `//` to the end of the line, or from `/*` to `*/`.
    Comment,
    /// A line that opens or closes a block of Markdown.
    Fence,
    /// A control character that no text holds.
    Binary,
    /// Anything else, numbers included.
    Word,
    End,
}

/// What a spreadsheet writes into a cell that has no value. These are no comments.
pub const CELL_ERRORS: [&[u8]; 8] =
    [b"#N/A", b"#NV", b"#VALUE!", b"#DIV/0!", b"#REF!", b"#NUM!", b"#NAME?", b"#NULL!"];

#[inline]
fn kind_of(byte: u8) -> Kind {
    match byte {
        b' ' | b'\t' => Kind::Space,
        b'\n' => Kind::Newline,
        b',' | b';' => Kind::Separator,
        b'"' | b'\'' | b'`' => Kind::Quote,
        b'[' | b'(' | b'{' => Kind::Open,
        b']' | b')' | b'}' => Kind::Close,
        b'=' | b':' => Kind::Assign,
        b'#' => Kind::Comment,
        ..b' ' | 0x7f => Kind::Binary,
        _ => Kind::Word,
    }
}

/// Returns the first token's kind and length.
#[inline]
pub fn token(text: &[u8]) -> (Kind, usize) {
    let line = || run(text, |byte| byte != b'\n');
    let word_from = |start: usize| {
        start + text[start..].iter().take_while(|&&byte| kind_of(byte) == Kind::Word).count()
    };
    match text {
        [] => (Kind::End, 0),
        [b'0'..=b'9', ..] => (Kind::Word, word_from(digit_run(text))),
        [b'`', b'`', b'`'] | [b'`', b'`', b'`', b'\n' | b'a'..=b'z' | b'A'..=b'Z', ..] => {
            (Kind::Fence, line())
        }
        [b'#', ..] if CELL_ERRORS.iter().any(|error| text.starts_with(error)) => {
            (Kind::Word, word_from(1))
        }
        [b'#', ..] | [b'/', b'/', ..] => (Kind::Comment, line()),
        [b'/', b'*', rest @ ..] => (
            Kind::Comment,
            rest.windows(2).position(|two| two == b"*/").map_or(text.len(), |at| at + 4),
        ),
        &[byte, ..] if kind_of(byte) == Kind::Word => (Kind::Word, word_from(1)),
        &[byte, ..] => (kind_of(byte), 1),
    }
}

/// Returns the tokens of some text, each with its offset. Spaces, comments and fences are left out.
pub fn tokens(text: &[u8]) -> impl Iterator<Item = (Kind, &[u8], usize)> + Clone {
    let mut end = 0;
    let all = std::iter::from_fn(move || {
        let (kind, len) = token(&text[end..]);
        end += len;
        (kind != Kind::End).then(|| (kind, &text[end - len..end], end - len))
    });
    all.filter(|token| !matches!(token.0, Kind::Space | Kind::Comment | Kind::Fence))
}

pub fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    tokens(text).filter(|token| token.0 == Kind::Word).map(|token| token.1)
}

/// Returns the lines that hold a word.
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    text.split(|&byte| byte == b'\n').filter(|line| words(line).next().is_some())
}

/// Returns the offset after the last `=` or `:` of a line.
pub fn after_label(line: &[u8]) -> Option<usize> {
    tokens(line).filter(|token| token.0 == Kind::Assign).last().map(|token| token.2 + 1)
}

/// Returns the source's next token, once enough is buffered to tell where it ends.
#[inline]
pub fn peek(source: &mut Source) -> Result<(Kind, usize), Fault> {
    /// So many bytes after a token hold any longer one that it could be the start of.
    const AFTER: usize = 8;
    loop {
        let text = source.buffered();
        let (kind, len) = token(&text[..text.len().min(AHEAD)]);
        let is_whole =
            text.len() >= len + AFTER || kind == Kind::Newline || text[len..].contains(&b'\n');
        if is_whole || !source.more()? {
            return Ok((kind, len));
        }
    }
}

/// Passes over the token that [`peek`] gave.
#[inline]
pub fn pass(source: &mut Source, (kind, len): (Kind, usize)) -> Result<(), Fault> {
    match (kind, &source.buffered()[..len]) {
        (Kind::Comment, [b'/', b'*', .., b'*', b'/']) => source.pass(len),
        (Kind::Comment, [b'/', b'*', ..]) => {
            return Err(fault!("this comment is never closed; end it with */").at(source.place()));
        }
        (Kind::Comment, _) => source.skip_line()?,
        (Kind::Binary, &[byte]) => {
            let fault = fault!(
                "byte {byte:#04x} is not text; use --format bits for a raw keystream or --format bytes for a symbol a byte, or if this is UTF-16 without a byte order mark, save it as UTF-8"
            );
            return Err(fault.at(source.place()));
        }
        _ => source.pass(len),
    }
    Ok(())
}

/// Returns how many decimal digits `text` starts with.
#[inline]
pub fn digit_run(text: &[u8]) -> usize {
    run(text, |byte| byte.is_ascii_digit())
}

/// Returns how many hexadecimal digits it starts with, known or not. Random ones would defeat a branch.
pub fn hex_run(text: &[u8]) -> usize {
    run(text, |byte| {
        (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6) | (byte == b'?')
    })
}
