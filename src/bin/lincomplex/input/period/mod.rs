//! Collecting one period or word, within the limit on its length.

mod width;

pub use width::narrow;

use super::fault::{Fault, Place, Severity};
use super::{BitOrder, Options, options::Flag, symbol};
use std::ops::Range;

/// Takes symbols that need not be kept.
pub type Drain<'a> = &'a mut dyn FnMut(&[u8]);

/// Bytes that are collected before they go to a drain.
const DRAINED: usize = 1 << 16;

/// A record whose advice has not been tried yet.
pub struct Draft {
    pub line: u64,
    pub notes: Vec<Fault>,
    pub symbols: Result<Vec<u8>, Fault>,
    pub unknown: Vec<usize>,
}

/// The symbols of one record as they are collected. All counts here are in bytes, of which a symbol
/// takes [`Options::symbol_bytes`].
pub struct Period<'a> {
    pub options: &'a Options,
    pub notes: Vec<Fault>,
    symbols: Vec<u8>,
    /// The positions of the symbols that are not known.
    unknown: Vec<usize>,
    drain: Option<Drain<'a>>,
    drained: usize,
    /// What may be collected at most.
    limit: usize,
    /// What came after the first `--period`.
    rest: usize,
    /// The first place after the period that does not repeat it.
    stray: Option<usize>,
    saw_minus_one: bool,
    numbers: width::Numbers,
}

impl<'a> Period<'a> {
    pub fn new(options: &'a Options, drain: Option<Drain<'a>>) -> Self {
        let most: usize = if drain.is_some() { usize::MAX } else { options.max_period };
        let limit: usize = options.period.unwrap_or(most).saturating_mul(options.symbol_bytes());
        Self {
            options,
            notes: Vec::new(),
            symbols: Vec::new(),
            unknown: Vec::new(),
            drain,
            drained: 0,
            limit,
            rest: 0,
            stray: None,
            saw_minus_one: false,
            numbers: width::Numbers::default(),
        }
    }

    /// Forgets the symbols so far, and tells whether that was possible.
    pub fn restart(&mut self) -> bool {
        (self.symbols, self.rest, self.stray) = (Vec::new(), 0, None);
        self.unknown.clear();
        self.numbers = width::Numbers::default();
        self.drained == 0
    }

    /// Tells whether a word is whole, or so much has followed `--period` that reading should stop.
    #[inline]
    pub fn is_full(&self) -> bool {
        match self.options {
            Options { word: true, period: Some(_), .. } => {
                self.drained + self.symbols.len() == self.limit
            }
            options => self.rest > 0 && self.rest / options.symbol_bytes() > options.max_period,
        }
    }

    /// Adds the symbol that a word stands for.
    pub fn number(&mut self, word: &[u8], place: Place) -> Result<(), Fault> {
        let value = match *word {
            [digit @ b'0'..=b'9'] => (digit - b'0').into(),
            _ if self.options.takes_unknown && symbol::is_unknown(word) => {
                return (0..self.options.width.unwrap_or(1)).try_for_each(|_| self.unknown_digit());
            }
            _ => symbol::value(word, self.options).map_err(|fault| fault.at(place))?,
        };
        let outside = |options: &Options| symbol::outside(word, value, options).at(place);
        if self.integer(value)? { Ok(()) } else { Err(outside(self.options)) }
    }

    /// Adds the symbols of some digits, which are in the field.
    #[inline]
    pub fn digits(&mut self, run: &[u8]) -> Result<(), Fault> {
        match self.options.width {
            None => self.extend(run.iter().map(|digit| digit - b'0')),
            Some(_) => run.iter().try_for_each(|digit| self.written_bits(Some(digit - b'0'), 1)),
        }
    }

    /// Adds a digit that is not known.
    pub fn unknown_digit(&mut self) -> Result<(), Fault> {
        if self.options.width.is_some() {
            return self.written_bits(None, 1);
        }
        self.forget(self.len()..self.len() + 1)?;
        self.extend(std::iter::once(0))
    }

    /// Takes note that the symbols at these positions are not known, whatever is added for them.
    pub fn forget(&mut self, positions: Range<usize>) -> Result<(), Fault> {
        if self.unknown.try_reserve(positions.len()).is_err() {
            return Err(fault!("out of memory for the unknown symbols; take a part with --length"));
        }
        self.unknown.extend(positions);
        Ok(())
    }

    /// Adds the symbol that an integer stands for, or tells that there is none.
    #[inline(always)]
    pub fn integer(&mut self, value: i128) -> Result<bool, Fault> {
        if self.options.width.is_some() {
            return self.whole_number(value);
        }
        let Some(symbol) = symbol::of_integer(value, self.options) else { return Ok(false) };
        if value == -1 && self.options.reduce && self.options.field == 2 && !self.saw_minus_one {
            self.saw_minus_one = true;
            let note = fault!("-1 was reduced to 1, so a +1/-1 sequence becomes all ones");
            self.doubt(note.or(Flag::Bipolar, "in place of reducing"));
        }
        if self.options.symbol_bytes() == 1 {
            self.append([symbol as u8].into_iter())?;
        } else {
            self.append((symbol as u32).to_le_bytes().into_iter())?;
        }
        Ok(true)
    }

    /// Tells whether each of these unsigned numbers is its own symbol.
    pub fn are_symbols(&self, bytes: &[u8]) -> bool {
        let most = bytes.iter().fold(0, |most, &byte| byte.max(most));
        !self.options.maps_numbers() && u32::from(most) < self.options.field
    }

    /// Adds the eight bits of each byte.
    pub fn bits(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        /// Bytes that are spread at a time.
        const PIECE: usize = 32;
        if self.options.width.is_some() {
            return bytes.iter().try_for_each(|&byte| self.written_bits(Some(byte), 8));
        }
        for piece in bytes.chunks(PIECE) {
            let mut spread = [[0; 8]; PIECE];
            for (eight, &byte) in spread.iter_mut().zip(piece) {
                // The product has a copy of the byte every nine bits, so a bit of it tops each byte.
                let highest_first = u64::from(byte).wrapping_mul(0x8040_2010_0804_0201) >> 7
                    & 0x0101_0101_0101_0101;
                *eight = match self.options.bit_order {
                    Some(BitOrder::Lsb) => highest_first.to_be_bytes(),
                    _ => highest_first.to_le_bytes(),
                };
            }
            self.append(spread[..piece.len()].as_flattened().iter().copied())?;
        }
        Ok(())
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(Fault::new(note));
    }

    /// Adds a note that this reading is probably not the one that is meant.
    pub fn doubt(&mut self, note: Fault) {
        self.notes.push(note.with_severity(Severity::Doubt));
    }

    /// Returns the symbols so far.
    pub fn len(&self) -> usize {
        (self.drained + self.symbols.len() + self.rest) / self.options.symbol_bytes()
    }

    /// Adds symbols that are known to be in the field.
    #[inline]
    pub fn extend(&mut self, mut symbols: impl ExactSizeIterator<Item = u8>) -> Result<(), Fault> {
        match self.options.symbol_bytes() {
            1 => self.append(symbols),
            _ => self.widen(&mut symbols),
        }
    }

    fn widen(&mut self, symbols: &mut dyn Iterator<Item = u8>) -> Result<(), Fault> {
        for symbol in symbols {
            self.append(u32::from(symbol).to_le_bytes().into_iter())?;
        }
        Ok(())
    }

    #[inline]
    fn append(&mut self, bytes: impl ExactSizeIterator<Item = u8>) -> Result<(), Fault> {
        let (mut bytes, kept) = (bytes, self.symbols.len());
        if kept + bytes.len() <= self.symbols.capacity().min(self.limit - self.drained) {
            self.symbols.extend(bytes);
            return Ok(());
        }
        let kept = self.make_room(bytes.len())?;
        self.symbols.extend(bytes.by_ref().take(kept));
        self.compare(&mut bytes);
        Ok(())
    }

    /// Returns how many of so many more bytes are to be kept.
    fn make_room(&mut self, more: usize) -> Result<usize, Fault> {
        if let Some(drain) = self.drain.as_mut().filter(|_| self.symbols.len() >= DRAINED) {
            drain(&self.symbols);
            self.drained += self.symbols.len();
            self.symbols.clear();
        }
        let (len, flag) = (self.symbols.len(), self.flag());
        let left = self.limit - self.drained - len;
        if more > left && self.options.period.is_none() {
            return Err(fault!(
                "more than {} symbols, which is the period limit; raise it with --max-period, or take a part with {flag}",
                self.options.max_period
            ));
        } else if more.min(left) > self.symbols.capacity() - len {
            // Growing by a half keeps the memory below twice the symbols. The library adds slack.
            self.symbols.try_reserve_exact((more + len / 2).min(left) + 128).map_err(|_| {
                let read = len / self.options.symbol_bytes();
                fault!("out of memory after {read} symbols; allow more, or take a part with {flag}")
            })?;
        }
        Ok(more.min(left))
    }

    /// Looks whether what follows a period repeats it.
    fn compare(&mut self, bytes: &mut dyn ExactSizeIterator<Item = u8>) {
        let count = bytes.len();
        if self.stray.is_none() && count > 0 && !self.options.word {
            let (early, late) = self.symbols.split_at(self.rest % self.limit);
            let expected = late.iter().chain(early).cycle();
            let differs = bytes.zip(expected).position(|(byte, &expected)| byte != expected);
            self.stray = differs.map(|at| self.limit + self.rest + at);
        }
        self.rest += count;
    }

    fn flag(&self) -> &'static str {
        if self.options.word { "--length" } else { "--period" }
    }

    /// Ends the record. `read` tells how reading ended.
    pub fn into_draft(mut self, line: u64, read: Result<(), Fault>) -> Draft {
        let symbols = read.and_then(|()| self.finish_numbers()).and_then(|()| self.finish());
        Draft { line, notes: self.notes, symbols, unknown: self.unknown }
    }

    fn finish(&mut self) -> Result<Vec<u8>, Fault> {
        let width = self.options.symbol_bytes();
        let flag = self.flag();
        let len = (self.drained + self.symbols.len()) / width;
        match (self.options.period, self.stray) {
            _ if len == 0 => return Err(fault!("no data; give the symbols as digits, such as 12101, or as numbers, such as 1, 2, 1, 0, 1")),
            (Some(period), _) if len < period && !self.options.may_be_shorter => return Err(fault!("only {len} symbols, and {flag} asks for {period}; lower it, or give more input")),
            _ if self.options.word => {}
            (_, Some(at)) => self.note(format!("the rest does not repeat the first {len} symbols: it first differs at position {}", at / width)),
            _ if self.is_full() => self.note(format!("the input repeats the first {len} symbols as far as the period limit, where reading stopped")),
            _ => {}
        }
        Ok(std::mem::take(&mut self.symbols))
    }
}
