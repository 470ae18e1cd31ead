//! What stands between the values of a list: separators, and the empty cells that they show.

use crate::input::fault::{Fault, Place};
use crate::input::{Column, options::Flag};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Separators {
    #[default]
    None,
    All(u8),
    Mixed,
}

#[derive(Debug, Default)]
pub struct Gaps {
    /// The line of the last value.
    line: Option<u64>,
    /// The separators since then, on the current line.
    count: usize,
    /// Separators that ended the first line: a spreadsheet pads every row alike.
    padding: Option<usize>,
    /// The first empty cell since the last value. It is harmless if no value follows.
    empty: Option<Place>,
    pub used: Separators,
}

impl Gaps {
    pub fn has_separator(&self) -> bool {
        self.used != Separators::None
    }

    /// Tells whether nothing but white space has come since the last value.
    #[inline]
    pub fn is_clear(&self) -> bool {
        self.count == 0 && self.empty.is_none() && self.used != Separators::Mixed
    }

    pub fn separate(&mut self, separator: u8, place: Place) {
        self.count += 1;
        if self.count > 1 && self.line == Some(place.line) {
            self.empty.get_or_insert(place);
        }
        self.used = match self.used {
            Separators::None => Separators::All(separator),
            used @ Separators::All(all) if all == separator => used,
            _ => Separators::Mixed,
        };
    }

    /// Notes two quotes with nothing between. After a value they may just close and open.
    pub fn empty_quotes(&mut self, place: Place) {
        if self.line != Some(place.line) {
            self.empty.get_or_insert(place);
        }
    }

    #[inline]
    pub fn end_line(&mut self, line: u64, in_brackets: bool) {
        let count = std::mem::take(&mut self.count);
        if self.line == Some(line) && *self.padding.get_or_insert(count) == count && !in_brackets {
            self.empty = None;
        }
    }

    /// Notes that a value begins here.
    #[inline]
    pub fn close(&mut self, place: Place, in_brackets: bool) -> Result<(), Fault> {
        if let Some(empty) =
            self.empty.or((self.count > 0 && self.line != Some(place.line)).then_some(place))
        {
            let fault =
                empty.fault("an empty cell stands inside the data; fill it in or remove it");
            return Err(fault
                .or(Flag::Column(Column::Number(2)), "for that column")
                .or(Flag::Column(Column::Number(1)), "for that column"));
        } else if self.used == Separators::Mixed && in_brackets {
            return Err(
                place.fault("commas and semicolons in brackets make a matrix; give one row")
            );
        }
        (self.line, self.count) = (Some(place.line), 0);
        Ok(())
    }
}
