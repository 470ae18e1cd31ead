//! Turning bytes into plain text, so that the rest of the reader knows one line end and only ASCII's marks.

use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, Read};

/// UTF-8 with line feeds, in which the spaces, quotes and separators of other scripts have become ASCII's.
pub struct PlainText {
    decoded: Box<dyn Read + Send>,
    /// Whether the last character was a carriage return, to which a line feed would add nothing.
    after_return: bool,
}

impl PlainText {
    /// Takes UTF-8, or what a byte order mark names.
    pub fn new(input: impl Read + Send + 'static) -> Self {
        let mut builder = DecodeReaderBytesBuilder::new();
        let decoded = builder.encoding(Some(encoding_rs::UTF_8)).bom_override(true).build(input);
        Self { decoded: Box::new(decoded), after_return: false }
    }
}

fn plain(c: char) -> char {
    match c {
        '\n' | '\t' => c,
        // These are invisible, and the last ends a file of DOS.
        '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{ad}' | '\u{1a}' => ' ',
        '\u{2018}'..='\u{201b}' => '\'',
        '\u{201c}'..='\u{201f}' => '"',
        '\u{2212}' | '\u{2013}' => '-',
        // These are the full-width marks of Chinese and Japanese.
        '\u{ff0c}' | '\u{3001}' => ',',
        '\u{ff1a}' => ':',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

impl Read for PlainText {
    /// The decoder gives whole characters, and none gets longer here.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.decoded.read(buffer)?;
        let is_all =
            |test: fn(u8) -> bool| buffer[..len].iter().fold(true, |all, &byte| all & test(byte));
        let after_return =
            std::mem::replace(&mut self.after_return, buffer[..len].ends_with(b"\r"));
        if !after_return && is_all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t')) {
            return Ok(len);
        }
        let is_ascii = is_all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t' | b'\r'));
        let read = String::from_utf8_lossy(&buffer[..len]);
        let mut text = String::with_capacity(len);
        for (at, piece) in read.split('\r').enumerate() {
            text.extend((at > 0).then_some('\n'));
            let piece =
                piece.strip_prefix('\n').filter(|_| at > 0 || after_return).unwrap_or(piece);
            if is_ascii { text.push_str(piece) } else { text.extend(piece.chars().map(plain)) }
        }
        if text.is_empty() && len > 0 { self.read(buffer) } else { text.as_bytes().read(buffer) }
    }
}
