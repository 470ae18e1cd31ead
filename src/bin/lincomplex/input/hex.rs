//! Turning hexadecimal digits into symbols.

use super::collector::Collector;
use super::fault::Fault;
use super::lexer::hex_run;
use super::number;

/// The most digits of a number. Longer runs are bytes.
pub const LONGEST_NUMBER: usize = 16;

pub fn is_prefixed(text: &[u8]) -> bool {
    matches!(text, [b'0', b'x' | b'X', ..])
}

/// Returns the digits that a word starts with, after any `0x`.
pub fn digits(word: &[u8]) -> &[u8] {
    let word = &word[if is_prefixed(word) { 2 } else { 0 }..];
    &word[..hex_run(word)]
}

/// Tells whether a word is all digits, or a literal with a suffix of C or Rust.
pub fn is_word(word: &[u8]) -> bool {
    let len = digits(word).len();
    let is_type = |suffix: &[u8]| {
        matches!(suffix, b"u8" | b"_u8") || suffix.iter().all(|letter| b"uUlL".contains(letter))
    };
    len > 0 && (len == word.len() || is_prefixed(word) && is_type(&word[2 + len..]))
}

/// Returns what a digit stands for. A letter has bit 6 set, and its low bits count from 1 for ten.
fn nibble(&digit: &u8) -> u8 {
    (digit & 0xf) + 9 * (digit >> 6)
}

/// Returns the number that up to 16 digits make.
pub fn value(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |high, digit| high << 4 | u64::from(nibble(digit)))
}

/// Adds the symbols of a word that is one number. Under `--width`, each of its digits may be unknown by itself.
pub fn number(word: &[u8], out: &mut Collector<'_>) -> Result<(), Fault> {
    let mut literal = [b"0x", digits(word)].concat();
    if let Some(width) = out.options.width.filter(|_| out.options.takes_unknown) {
        let is_unknown = |bit: &usize| digits(word).iter().rev().nth(bit / 4) == Some(&b'?');
        out.forget((0..width as usize).filter(is_unknown).map(|bit| width as usize - 1 - bit))?;
        literal.iter_mut().filter(|digit| **digit == b'?').for_each(|digit| *digit = b'0');
    }
    out.number(&literal)
}

/// A run of digits that is read piece by piece.
#[derive(Debug, Default)]
pub struct Run {
    /// The first digit of an unfinished byte.
    high: Option<u8>,
}

impl Run {
    pub fn add(&mut self, digits: &[u8], out: &mut Collector<'_>) -> Result<(), Fault> {
        let options = out.options;
        let unknown =
            digits.iter().enumerate().filter(|(_, digit)| **digit == b'?').map(|(at, _)| at);
        let has_unknown = digits.contains(&b'?');
        match (options.field, options.bit) {
            _ if has_unknown && !options.takes_unknown => Err(number::not_a_number(b"?", options)),
            (_, Some(8..)) => Err(fault!(
                "a run of digits is read as bytes, which have no such --bit; put spaces between the numbers"
            )),
            (16, _) => out.forget(unknown).and_then(|()| out.extend(digits.iter().map(nibble))),
            (2, None) => {
                if has_unknown {
                    out.forget(unknown.flat_map(|at| 4 * at..4 * at + 4))?;
                }
                out.bits::<4>(digits.iter().map(nibble))
            }
            (_, bit) => digits.iter().try_for_each(|&low| {
                let Some(high) = self.high.replace(low) else { return Ok(()) };
                self.high = None;
                let telling = bit.map_or([high, low], |bit| [if bit < 4 { low } else { high }; 2]);
                out.forget(telling.contains(&b'?').then_some(0).into_iter())?;
                out.integer(value(&[high, low]).into()).map(drop)
            }),
        }
    }

    pub fn finish(&self, out: &Collector<'_>) -> Result<(), Fault> {
        match self.high {
            Some(_) if !out.is_full() => {
                Err(fault!("half a byte is left over; give two hexadecimal digits a byte"))
            }
            _ => Ok(()),
        }
    }
}
