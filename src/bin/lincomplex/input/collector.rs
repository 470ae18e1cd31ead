//! Collecting the symbols of one period or word, within the limit on its length.
//!
//! Bits come as they are written, the highest of each number first. Whenever the vector is full, those that have come
//! since are *settled*: put into the order of `--bit-order`, and then kept, drained, or compared with the period.

use super::fault::Fault;
use super::{BitOrder, Options, Record, doubts, number};

/// Takes symbols that need not be kept.
pub type Drain<'a> = &'a mut dyn FnMut(&[u8]);

/// No fewer bytes are settled at a time, except at the end.
const PIECE: usize = 1 << 12;

/// All counts here are in bytes, of which a symbol takes [`Options::symbol_bytes`].
pub struct Collector<'a> {
    pub options: &'a Options,
    pub notes: Vec<String>,
    bytes: Vec<u8>,
    settled: usize,
    /// The bytes that were drained, or came after the period.
    passed: usize,
    /// So many bytes are wanted at most, and reading may stop after so many.
    limit: usize,
    enough: usize,
    /// The bits whose order `--bit-order` gives, or 1.
    unit: usize,
    unknown: Vec<usize>,
    drain: Option<Drain<'a>>,
    /// The first place after the period that does not repeat it.
    stray: Option<usize>,
}

impl<'a> Collector<'a> {
    pub fn new(options: &'a Options, drain: Option<Drain<'a>>) -> Self {
        let most = if drain.is_some() { usize::MAX } else { options.max_period };
        let limit = options.period.unwrap_or(most).saturating_mul(options.symbol_bytes());
        let is_lsb = options.bit_order == Some(BitOrder::Lsb);
        let unit = options.width.unwrap_or(if is_lsb { u8::BITS } else { 1 }) as usize;
        let enough = match options.period {
            Some(_) if options.word => limit.checked_next_multiple_of(unit).unwrap_or(limit),
            Some(_) => limit.saturating_add(most.saturating_mul(options.symbol_bytes())),
            None => usize::MAX,
        };
        let (notes, bytes, unknown) = Default::default();
        Self {
            options,
            notes,
            bytes,
            settled: 0,
            passed: 0,
            limit,
            enough,
            unit,
            unknown,
            drain,
            stray: None,
        }
    }

    /// Returns the symbols so far.
    pub fn len(&self) -> usize {
        (self.passed + self.bytes.len()) / self.options.symbol_bytes()
    }

    /// Tells whether a word is whole, or so much has followed `--period` that reading should stop.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.passed + self.bytes.len() >= self.enough
    }

    /// Returns the vector, with room to add so many bytes.
    #[inline]
    pub fn room(&mut self, more: usize) -> Result<&mut Vec<u8>, Fault> {
        if self.bytes.capacity() - self.bytes.len() < more {
            self.grow(more)?;
        }
        Ok(&mut self.bytes)
    }

    #[cold]
    fn grow(&mut self, more: usize) -> Result<(), Fault> {
        /// The library adds so much slack at most, when it takes the vector over.
        const SLACK: usize = 128;
        if self.bytes.len() >= self.settled + PIECE {
            self.settle()?;
        }
        // Growing by a half keeps the memory below twice the symbols.
        let wanted = (self.bytes.len() / 2)
            .min(self.limit.saturating_sub(self.bytes.len()).saturating_add(PIECE));
        self.bytes.try_reserve_exact(more + wanted + SLACK).map_err(|_| self.out_of_memory())
    }

    fn out_of_memory(&self) -> Fault {
        fault!(
            "out of memory after {} symbols; allow more, or take a part with {}",
            self.len(),
            self.flag()
        )
    }

    fn flag(&self) -> &'static str {
        if self.options.word { "--length" } else { "--period" }
    }

    /// Adds symbols that are known to be in the field.
    #[inline]
    pub fn extend(&mut self, symbols: impl ExactSizeIterator<Item = u8>) -> Result<(), Fault> {
        match self.options.symbol_bytes() {
            1 => self.room(symbols.len())?.extend(symbols),
            size => self
                .room(size * symbols.len())?
                .extend(symbols.flat_map(|symbol| [symbol, 0, 0, 0])),
        }
        Ok(())
    }

    /// Adds the last `N` bits of each of some numbers.
    #[inline]
    pub fn bits<const N: usize>(
        &mut self,
        numbers: impl ExactSizeIterator<Item = u8>,
    ) -> Result<(), Fault> {
        // The product has a copy of the byte every nine bits, so a bit of it tops each byte.
        let spread = |byte: u8| {
            u64::from(byte).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101
        };
        let last = |byte: u8| -> [u8; N] {
            std::array::from_fn(|at| spread(byte).to_le_bytes()[8 - N + at])
        };
        self.room(N * numbers.len()).map(|bytes| bytes.extend(numbers.flat_map(last)))
    }

    /// Adds the symbols that an integer stands for, or tells that there are none.
    #[inline(always)]
    pub fn integer(&mut self, value: i128) -> Result<bool, Fault> {
        let Some(symbol) = number::symbol(value, self.options) else { return Ok(false) };
        match (self.options.width, self.options.symbol_bytes()) {
            (Some(width), _) => {
                self.extend((0..width).rev().map(|place| (symbol >> place) as u8 & 1))?;
            }
            (None, 1) => self.room(1)?.push(symbol as u8),
            (None, size) => self.room(size)?.extend((symbol as u32).to_le_bytes()),
        }
        Ok(true)
    }

    /// Adds the symbols that a word stands for.
    pub fn number(&mut self, word: &[u8]) -> Result<(), Fault> {
        if let [digit @ b'0'..=b'9'] = *word
            && self.integer((digit - b'0').into())?
        {
            return Ok(());
        } else if number::is_unknown(word, self.options) {
            let len = self.options.width.unwrap_or(1) as usize;
            self.forget(0..len)?;
            return self.extend(std::iter::repeat_n(0, len));
        }
        let is_symbol = self.integer(number::integer(word, self.options)?)?;
        if is_symbol { Ok(()) } else { Err(number::outside(word, self.options)) }
    }

    /// Takes note that some symbols are not known, whatever is added for them. They count from the next.
    pub fn forget(&mut self, offsets: impl Iterator<Item = usize>) -> Result<(), Fault> {
        for offset in offsets {
            self.unknown.try_reserve(1).map_err(|_| self.out_of_memory())?;
            let (written, unit) = (self.len() + offset, self.unit);
            let mirrored = written / unit * unit + (unit - 1 - written % unit);
            self.unknown.push(if self.options.bit_order == Some(BitOrder::Lsb) {
                mirrored
            } else {
                written
            });
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<(), Fault> {
        if self.passed + self.settled == 0 {
            doubts::of_packed_bits(&self.bytes[..self.bytes.len().min(PIECE)], self.options)?;
        }
        let end = self.bytes.len() - (self.bytes.len() - self.settled) % self.unit;
        if self.options.bit_order == Some(BitOrder::Lsb) {
            self.bytes[self.settled..end].chunks_exact_mut(self.unit).for_each(<[u8]>::reverse);
        }
        self.settled = if self.drain.is_some() { 0 } else { end.min(self.limit) };
        let (kept, rest) = self.bytes[..end].split_at(self.settled);
        if let Some(drain) = &mut self.drain {
            drain(&rest[..rest.len().min(self.limit.saturating_sub(self.passed))]);
        } else if !rest.is_empty() && self.options.period.is_none() {
            let (most, flag) = (self.options.max_period, self.flag());
            return Err(fault!(
                "more than {most} symbols, which is the period limit; raise it with --max-period, or take a part with {flag}"
            ));
        } else if !rest.is_empty() && !self.options.word && self.stray.is_none() {
            let (early, late) = kept.split_at(self.passed % self.limit);
            let differs =
                rest.iter().zip(late.iter().chain(early).cycle()).position(|(a, b)| a != b);
            self.stray = differs.map(|at| self.limit + self.passed + at);
        }
        self.passed += self.bytes.drain(self.settled..end).len();
        Ok(())
    }

    /// Ends the record. `read` tells how reading ended.
    pub fn into_record(mut self, line: u64, read: Result<(), Fault>) -> Record {
        let symbols = read.and_then(|()| self.finish()).map(|()| self.bytes);
        Record { line, notes: self.notes, symbols, unknown: self.unknown }
    }

    fn finish(&mut self) -> Result<(), Fault> {
        let (len, flag, unit) = (self.len(), self.flag(), self.unit);
        let period = self.options.period.unwrap_or(len);
        if len == 0 {
            return Err(fault!(
                "no data; give the symbols as digits, such as 12101, or as numbers, such as 1, 2, 1, 0, 1"
            ));
        } else if len % unit > 0 && !self.is_full() {
            return Err(fault!(
                "{} bits are left over after the last whole number of {unit}; check --width",
                len % unit
            ));
        } else if len < period && !self.options.may_be_shorter {
            return Err(fault!(
                "only {len} symbols, and {flag} asks for {period}; lower it, or give more input"
            ));
        }
        self.settle()?;
        if let Some(at) = self.stray.map(|at| at / self.options.symbol_bytes()) {
            self.notes.push(format!("the rest does not repeat the first {period} symbols: it first differs at position {at}"));
        } else if self.is_full() && !self.options.word {
            self.notes.push(format!("the input repeats the first {period} symbols as far as the period limit, where reading stopped"));
        }
        self.bytes.truncate(self.settled);
        Ok(())
    }
}
