//! Collecting one period, within the limit on its length.

use super::Options;
use super::fault::{Fault, Place};
use super::number::{self, Number};

pub struct Period<'a> {
    pub options: &'a Options,
    pub notes: Vec<String>,
    symbols: Vec<u8>,
    /// Symbols that came after the first `--period`.
    rest: usize,
    /// The first of those that does not repeat the period.
    stray: Option<usize>,
    saw_minus_one: bool,
}

impl<'a> Period<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            notes: Vec::new(),
            symbols: Vec::new(),
            rest: 0,
            stray: None,
            saw_minus_one: false,
        }
    }

    /// Whether so much has followed `--period` that reading should stop.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.rest > self.options.max_period
    }

    /// Adds the symbol that a word stands for.
    #[inline]
    pub fn number(&mut self, word: &[u8], place: Place) -> Result<(), Fault> {
        let symbol = number::symbol(word, self.options).map_err(|message| place.fault(message))?;
        if self.options.field == 2
            && word.len() > 1
            && !self.saw_minus_one
            && Number::parse(word).and_then(|number| number.integer()) == Some(-1)
        {
            self.saw_minus_one = true;
            self.notes.push("-1 was reduced to 1, so a +1/-1 sequence becomes all ones".into());
        }
        self.extend([symbol].into_iter())
    }

    #[inline]
    pub fn extend(&mut self, symbols: impl ExactSizeIterator<Item = u8>) -> Result<(), Fault> {
        let len = self.symbols.len() + symbols.len();
        if len <= self.symbols.capacity()
            && len <= self.options.period.unwrap_or(self.options.max_period)
        {
            self.symbols.extend(symbols);
            return Ok(());
        }
        self.extend_slowly(symbols)
    }

    fn extend_slowly(
        &mut self,
        mut symbols: impl ExactSizeIterator<Item = u8>,
    ) -> Result<(), Fault> {
        let (len, limit) =
            (self.symbols.len(), self.options.period.unwrap_or(self.options.max_period));
        let kept = symbols.len().min(limit - len);
        if kept < symbols.len() && self.options.period.is_none() {
            return Err(Fault::new(format!(
                "more than {limit} symbols, which is the period limit; raise it with --max-period, or take a part with --period"
            )));
        } else if kept > 0 {
            // Growing by a half keeps the memory below twice the symbols. The library adds slack.
            let room = (kept + len / 2).min(limit - len) + 128;
            let refused = |_| {
                Fault::new(format!(
                    "out of memory after {len} symbols; allow more, or take a part with --period"
                ))
            };
            self.symbols.try_reserve_exact(room).map_err(refused)?;
            self.symbols.extend(symbols.by_ref().take(kept));
        }
        let count = symbols.len();
        if self.stray.is_none() && count > 0 {
            let (early, late) = self.symbols.split_at(self.rest % limit);
            let expected = late.iter().chain(early).cycle();
            self.stray = symbols
                .zip(expected)
                .position(|(symbol, &expected)| symbol != expected)
                .map(|at| limit + self.rest + at);
        }
        self.rest += count;
        Ok(())
    }

    pub fn finish(&mut self) -> Result<Vec<u8>, Fault> {
        let len = self.symbols.len();
        match (self.options.period, self.stray) {
            _ if len == 0 => return Err(Fault::new("no data; give one period as digits, such as 12101, or as numbers, such as 1, 2, 1, 0, 1")),
            (Some(period), _) if len < period => return Err(Fault::new(format!("only {len} symbols, and --period asks for {period}; lower it, or give more input"))),
            (_, Some(at)) => self.notes.push(format!("the rest does not repeat the first {len} symbols: it first differs at position {at}")),
            _ if self.is_full() => self.notes.push(format!("the input repeats the first {len} symbols as far as the period limit, where reading stopped")),
            _ => {}
        }
        Ok(std::mem::take(&mut self.symbols))
    }
}
