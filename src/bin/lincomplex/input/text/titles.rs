//! The lines that were skipped above the data.

use super::line::is_symbols;
use crate::input::fault::{Fault, decode, quote};
use crate::input::lexer::{after_label, words};
use crate::input::{Column, Options, number::is_number, options::Flag, period::Period, symbol};

const MOST_TITLES: u64 = 1000;

#[derive(Debug, Default)]
pub struct Titles {
    count: u64,
    /// The one nearest the data, which is the likeliest to be data itself, and its line.
    pub last: Vec<u8>,
    line: u64,
    /// The fault to report if no data comes, since the last two look like data.
    alike: Option<Fault>,
}

impl Titles {
    pub fn add(&mut self, line: u64, text: &[u8]) -> Result<(), Fault> {
        if self.count == MOST_TITLES {
            return Err(fault!("no data in the first {MOST_TITLES} lines of text; check that this is the right input").fatal());
        }
        if let [hedge, number] = words(text).take(3).collect::<Vec<&[u8]>>()[..]
            && self.count > 0
            && is_hedge(hedge)
            && is_number(number)
        {
            let cause = format!("{} is not a number; give the exact symbol", quote(text));
            return Err(Fault::new(cause).on_line(line));
        }
        self.alike = self.like_last(text);
        (self.count, self.last, self.line) = (self.count + 1, text.into(), line);
        Ok(())
    }

    /// Returns a fault if a line with a label differs from the last title only in its numbers.
    pub fn like_last(&self, text: &[u8]) -> Option<Fault> {
        let label = |text: &[u8]| {
            let (label, value) = text.split_at(after_label(text)?);
            let value: &[u8] = words(value).next().filter(|&value| is_number(value))?;
            let name: Vec<u8> = label.iter().copied().filter(|c| !c.is_ascii_digit()).collect();
            // A setting is far shorter than a string of digits.
            Some((name, value.len() > 4))
        };
        (label(&self.last)? == label(text)?).then_some(())?;
        let columns: usize = decode(text).split_whitespace().count();
        let fault = fault!("the skipped lines look like the data; keep only the values");
        Some(fault.on_line(self.line).or(Flag::Column(Column::Number(columns)), "for the values"))
    }

    pub fn note(&self, period: &mut Period<'_>) {
        if self.count == 0 {
            return;
        }
        let mut last = format!("line {}, {}", self.line, quote(&self.last));
        let is_symbol = |word: &[u8]| symbol::of_word(word, period.options).is_ok();
        if words(&self.last).last().is_some_and(is_symbol) {
            last += "; if it ends with the first symbol, put that on a line of its own";
        }
        match self.count {
            1 => period.note(format!("skipped a title or header: {last}")),
            count => period.note(format!("skipped {count} title or header lines, up to {last}")),
        }
    }

    /// Returns why the last title was not read as data, for an input that has nothing but titles.
    pub fn cause(&self, options: &Options) -> Option<Fault> {
        if self.alike.is_some() {
            return self.alike.clone();
        }
        let (line, is_odd) = (&self.last, |word: &&[u8]| !is_symbols(word, options));
        let value = after_label(line).unwrap_or(0);
        let (word, is_call) =
            (words(&line[value..]).find(is_odd)?, line.contains(&b'(') && !line.contains(&b'^'));
        let fault = match symbol::of_word(word, options) {
            Err(fault) if !is_call => fault,
            _ => fault!("{} is code or a title, not data; give just the symbols", quote(line)),
        };
        Some(fault.within("no data").on_line(self.line))
    }
}

/// Tells whether a word says that the number after it is not exact.
fn is_hedge(word: &[u8]) -> bool {
    let hedges = "about approx approx. approximately around ca ca. circa roughly nearly maybe ~ \u{2248} < > ?";
    hedges.split(' ').any(|hedge| word.eq_ignore_ascii_case(hedge.as_bytes()))
}
