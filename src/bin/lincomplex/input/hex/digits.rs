//! Turning hexadecimal digits into symbols.

use crate::input::fault::{Fault, Place, quote};
use crate::input::lexer::{self, Kind};
use crate::input::source::{self, Source};
use crate::input::{BitOrder, Options, period::Period};
use std::ops::Range;

#[derive(Default)]
pub struct Digits {
    /// The first half of an unfinished byte.
    pub high: Option<u8>,
    pub count: usize,
    /// Digits above 1.
    pub not_binary: usize,
    /// Whether each word is a number for `--bit` or `--width`, and not a piece of one long run.
    pub are_numbers: bool,
    /// Whether the first word starts with `0x`, and how many brackets are open.
    pub are_prefixed: bool,
    pub depth: usize,
}

pub fn is_prefixed(text: &[u8]) -> bool {
    matches!(text, [b'0', b'x' | b'X', ..])
}

/// Returns what a digit stands for. A letter has bit 6 set, and its low bits count from 1 for ten.
pub fn value(&digit: &u8) -> u8 {
    (digit & 0xf) + 9 * (digit >> 6)
}

/// Returns the hexadecimal digits that `text` starts with, known or not. Random ones would defeat a branch.
pub fn hex_run(text: &[u8]) -> usize {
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

/// Adds the number that some digits make. Under `--width`, each of them may be unknown by itself.
fn number(run: &[u8], place: Place, period: &mut Period<'_>) -> Result<(), Fault> {
    let mut word: Vec<u8> = [b"0x", run].concat();
    if period.options.takes_unknown && period.options.width.is_some() {
        period.forget_bits(
            run.iter().fold(0, |high, &digit| high << 4 | if digit == b'?' { 0xf } else { 0 }),
        )?;
        word.iter_mut().filter(|digit| **digit == b'?').for_each(|digit| *digit = b'0');
    }
    period.number(&word, place)
}

impl Digits {
    /// Reads the next word, however long, and returns the number of its digits.
    pub fn word(&mut self, source: &mut Source, period: &mut Period<'_>) -> Result<usize, Fault> {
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
            number(run, place, period)?;
            source.advance(len);
            source.saw_symbol();
            return Ok(len);
        } else if prefixed && in_array && run.len() == 1 && period.options.field != 16 {
            self.take(b"0", period)?;
        }
        source.advance(start);
        while !period.is_full() {
            let text = source.some()?;
            let (run, available) = (hex_run(text), text.len());
            self.take(&text[..run], period).map_err(|fault| fault.at(place))?;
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
        } else if period.options.width.is_some() {
            return Ok(());
        }
        let mut unknown = (self.count..).zip(run).filter(|(_, digit)| **digit == b'?');
        unknown.try_for_each(|(at, _)| period.forget(symbols_of_digit(at, period.options)))
    }

    pub fn take(&mut self, run: &[u8], period: &mut Period<'_>) -> Result<(), Fault> {
        /// Bytes that are made at a time.
        const PIECE: usize = 64;
        if run.contains(&b'?') {
            self.forget(run, period)?;
        }
        self.count += run.len();
        self.not_binary += run.iter().filter(|&&digit| digit > b'1').count();
        if period.options.field == 16 {
            return period.extend(run.iter().map(value));
        } else if period.options.width.is_some() {
            return run.iter().try_for_each(|digit| {
                period.written_bits((*digit != b'?').then(|| value(digit)), 4)
            });
        } else if period.options.bit > Some(7) {
            return Err(fault!(
                "a run of digits is read as bytes, which have no such --bit; put spaces between the numbers"
            ));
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
    pub fn finish(&mut self, period: &mut Period<'_>) -> Result<(), Fault> {
        let Options { field, bit_order, bit, .. } = *period.options;
        let last =
            self.high.take_if(|_| field == 2 && bit.is_none() && bit_order != Some(BitOrder::Lsb));
        last.map_or(Ok(()), |nibble| {
            period.extend([3, 2, 1, 0].map(|bit| nibble >> bit & 1).into_iter())
        })
    }
}
