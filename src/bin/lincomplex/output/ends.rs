//! The first and last symbols that were read, so that a person sees a slip in the input.

use std::fmt;

/// Symbols that are shown at each end.
const SHOWN: usize = 10;

#[derive(Clone, Debug, Default)]
pub struct Ends {
    first: Vec<u32>,
    last: Vec<u32>,
    len: u64,
}

impl Ends {
    /// Takes in more symbols, of `width` bytes each.
    pub fn add(&mut self, bytes: &[u8], width: usize) {
        let number =
            |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &byte| high << 8 | u32::from(byte));
        let (first, rest) = bytes.split_at(bytes.len().min((SHOWN - self.first.len()) * width));
        self.first.extend(first.chunks(width).map(number));
        self.last
            .extend(rest[rest.len().saturating_sub(SHOWN * width)..].chunks(width).map(number));
        self.last.drain(..self.last.len().saturating_sub(SHOWN));
        self.len += (bytes.len() / width) as u64;
    }
}

impl fmt::Display for Ends {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, symbol) in self.first.iter().chain(&self.last).enumerate() {
            let gap = match index {
                0 => "",
                SHOWN if self.len > 2 * SHOWN as u64 => " ... ",
                _ => " ",
            };
            write!(f, "{gap}{symbol}")?;
        }
        Ok(())
    }
}
