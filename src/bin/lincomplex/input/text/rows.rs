//! How numbers are spread over lines, where that suggests another reading.

use crate::input::{Column, Format, Options, fault::Fault, options::Flag};

#[derive(Debug, Default)]
pub struct Rows {
    /// Lines with values, and how many the first and the latest have.
    count: u64,
    width: u64,
    last: u64,
    /// Whether a line before the latest differs from the first.
    ragged: bool,
    /// The first blank line since the latest row.
    blank: Option<u64>,
    /// Places between two rows that have blank lines, and the first such line.
    gaps: u64,
    first_gap: Option<u64>,
}

impl Rows {
    /// Notes the end of a line that is more than a comment, and had so many values.
    #[inline]
    pub fn add(&mut self, line: u64, values: u64) {
        if values == 0 {
            self.blank = self.blank.or(Some(line));
            return;
        }
        let blank = self.blank.take().filter(|_| self.count > 0);
        if self.count == 0 {
            (self.width, self.last) = (values, values);
        }
        (self.gaps, self.first_gap) =
            (self.gaps + u64::from(blank.is_some()), self.first_gap.or(blank));
        (self.count, self.ragged, self.last) =
            (self.count + 1, self.ragged || self.last != self.width, values);
    }

    /// Returns a note on blank lines between rows. A spreadsheet saves an empty cell of a single
    /// column as a blank line. Double spacing has one after every row.
    pub fn gap(&self) -> Option<Fault> {
        let is_column = self.width == 1 && self.is_even();
        let line = self.first_gap.filter(|_| is_column && self.gaps + 1 < self.count)?;
        Some(fault!("skipped a blank line inside the column, line {line}; it may be an empty cell"))
    }

    pub fn is_even(&self) -> bool {
        !self.ragged && self.last == self.width
    }

    /// Returns a note if the lines look like a table. A wrapped list has equal lines, and nearly
    /// always a shorter last one.
    pub fn grid(&self, options: &Options) -> Option<Fault> {
        let Self { count, width, last, ragged, .. } = *self;
        // Numbers of several digits are wrapped unevenly.
        let is_uneven = (ragged || last > width) && options.field <= 10 && !options.reduce;
        let rows = match count {
            _ if options.format != Format::Auto => return None,
            2.. if self.is_even() && width > 1 => format!("{count} rows of {width}"),
            2.. if is_uneven => format!("{count} rows of unequal length"),
            _ => return None,
        };
        let note = fault!("{rows} were joined into one sequence");
        let note = if is_uneven {
            note
        } else {
            note.or(Flag::Column(Column::Number(1)), "for one column")
        };
        Some(note.or(Flag::EachLine, "if each row is a sequence"))
    }
}
