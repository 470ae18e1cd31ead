//! How the values of a list are laid out: in cells, in groups, and on lines.

use super::fault::{Fault, Place};
use super::{Format, Options};

/// The separators between values, and the empty cells that they show.
#[derive(Debug, Default)]
pub struct Cells {
    /// The first separator, and whether there was another kind.
    pub separator: Option<u8>,
    is_mixed: bool,
    /// The separators since the last value, on this line.
    count: usize,
    /// The separators that ended the first line. A spreadsheet pads every row alike.
    padding: Option<usize>,
    /// The first empty cell since the last value. It is harmless if no value follows.
    pub empty: Option<Place>,
}

impl Cells {
    /// Takes note of a separator. `is_after_value` tells whether its line has had one.
    pub fn separate(&mut self, separator: u8, place: Place, is_after_value: bool) {
        self.count += 1;
        if self.count > 1 && is_after_value {
            self.empty.get_or_insert(place);
        }
        self.is_mixed |= *self.separator.get_or_insert(separator) != separator;
    }

    #[inline]
    pub fn end_line(&mut self, has_values: bool, in_brackets: bool) {
        let count = std::mem::take(&mut self.count);
        if has_values && *self.padding.get_or_insert(count) == count && !in_brackets {
            self.empty = None;
        }
    }

    /// Checks what came before a value.
    #[inline]
    pub fn begin_value(
        &mut self,
        place: Place,
        is_first_on_line: bool,
        in_brackets: bool,
    ) -> Result<(), Fault> {
        let starts_empty = std::mem::take(&mut self.count) > 0 && is_first_on_line;
        if let Some(empty) = self.empty.or(starts_empty.then_some(place)) {
            Err(fault!(
                "an empty cell stands inside the data; fill it in, or use --column N for one column"
            )
            .at(empty))
        } else if self.is_mixed && in_brackets {
            Err(fault!("commas and semicolons in brackets make a matrix; give one row").at(place))
        } else {
            Ok(())
        }
    }
}

/// The lengths of some runs of digits. Uneven ones may be numbers, or have lost a digit.
#[derive(Debug, Default)]
pub struct Groups {
    width: Option<usize>,
    /// The last group, if it was shorter than the first.
    short: Option<(usize, Place)>,
}

impl Groups {
    pub fn are_bytes(&self) -> bool {
        self.width == Some(2)
    }

    /// Checks a group. Only the last of a line may be short, and only if the first is long may another line follow.
    #[inline]
    pub fn add(&mut self, len: usize, place: Place, way_out: &str) -> Result<(), Fault> {
        /// From this length on, a group is too long to be a number.
        const LONG: usize = 8;
        let width = *self.width.get_or_insert(len);
        let earlier = std::mem::replace(&mut self.short, (len < width).then_some((len, place)));
        let earlier = earlier.filter(|short| short.1.line == place.line || width < LONG);
        match earlier.or((len > width).then_some((len, place))) {
            Some((len, place)) => {
                let digits = if len == 1 { "digit" } else { "digits" };
                Err(fault!("this group has {len} {digits}, but the first has {width}; {way_out}")
                    .at(place))
            }
            None => Ok(()),
        }
    }
}

/// How many values each line has.
#[derive(Debug, Default)]
pub struct Rows {
    /// The lines with values, and how many the first and the latest have.
    count: usize,
    first: usize,
    last: usize,
    /// Whether a line before the latest differs from the first.
    is_ragged: bool,
    /// The first blank line since the latest row.
    blank: Option<u64>,
    /// The places between two rows that have blank lines, and the first such line.
    gaps: usize,
    first_gap: Option<u64>,
}

impl Rows {
    /// Takes note of a line that is more than a comment, and had so many values.
    #[inline]
    pub fn add(&mut self, line: u64, values: usize) {
        if values == 0 {
            self.blank.get_or_insert(line);
            return;
        }
        if let Some(blank) = self.blank.take().filter(|_| self.count > 0) {
            self.gaps += 1;
            self.first_gap.get_or_insert(blank);
        }
        if self.count == 0 {
            (self.first, self.last) = (values, values);
        }
        self.is_ragged |= self.last != self.first;
        self.count += 1;
        self.last = values;
    }

    pub fn has_columns(&self) -> bool {
        self.first > 1
    }

    fn is_column(&self) -> bool {
        !self.is_ragged && self.first == 1 && self.last == 1
    }

    /// Returns the note on a blank line inside a column. A spreadsheet saves an empty cell of a single column so.
    /// Double spacing has one after every row.
    pub fn gap(&self) -> Option<String> {
        let line = self.first_gap.filter(|_| self.is_column() && self.gaps + 1 < self.count)?;
        Some(format!(
            "skipped a blank line inside the column, line {line}; it may be an empty cell"
        ))
    }

    /// Refuses lines that could each be a sequence, or the rows of a table.
    pub fn check(&self, flag: &str, options: &Options) -> Result<(), Fault> {
        let is_wrapped = self.count > 2 && !self.is_ragged && self.last < self.first;
        let is_settled = options.format != Format::Auto || options.joins_lines;
        if self.count <= 1 || self.is_column() || is_wrapped || is_settled {
            return Ok(());
        }
        let table = if flag == "digits" { "" } else { "--column N for one column of a table, " };
        Err(fault!(
            "these {} lines could be one sequence or several; use --each-line to answer each, {table}or --format {flag} to join them",
            self.count
        ))
    }
}
