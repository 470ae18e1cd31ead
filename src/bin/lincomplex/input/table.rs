//! One column of a table. `csv` cuts the rows, and the first of them show the delimiter and the header.

use super::collector::Collector;
use super::fault::{Fault, Place, encoding_hint, quote};
use super::lexer::{Kind, token, words};
use super::number::{is_missing, is_number};
use super::{Column, Format, doubts, layout::Rows, source::Source, titles};
use csv::{ByteRecord, ReaderBuilder};
use std::io::{self, Read};

/// Of equally good delimiters the last is taken. A space stands for any white space.
const DELIMITERS: [u8; 4] = [b' ', b',', b';', b'\t'];

/// The source as `csv` reads it. It ends with a line end, so only an open quote makes a row reach its end.
struct Feed<'a> {
    source: &'a mut Source,
    delimiter: u8,
    ends: usize,
    fault: Option<Fault>,
}

impl Read for Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut text =
            self.source.at_least(1).map_err(|fault| self.fault = Some(fault)).unwrap_or_default();
        if text.is_empty() {
            self.ends += 1;
            return if self.ends == 1 { (&b"\n"[..]).read(buffer) } else { Ok(0) };
        }
        let len = text.read(buffer)?;
        self.source.pass(len);
        if self.delimiter == b' ' {
            buffer[..len].iter_mut().filter(|byte| **byte == b'\t').for_each(|tab| *tab = b' ');
        }
        Ok(len)
    }
}

#[derive(Clone, Debug, Default)]
struct Row {
    line: u64,
    /// Whether it starts with `#`, or is a fence.
    is_comment: bool,
    cells: ByteRecord,
}

impl Row {
    /// Returns a cell without its padding and without a remark after it.
    fn cell(&self, index: usize) -> &[u8] {
        let cell = self.cells.get(index).unwrap_or_default();
        cell[..cell.windows(2).position(|two| two == b" #").unwrap_or(cell.len())].trim_ascii()
    }

    fn is_number(&self, index: usize) -> bool {
        is_number(self.cell(index))
    }

    fn is_empty(&self) -> bool {
        self.cells.iter().all(|cell| cell.trim_ascii().is_empty())
    }

    /// Returns the cells that hold just this name, or else those that differ from it only in case.
    fn named(&self, name: &str) -> Vec<usize> {
        let with = |is_name: &dyn Fn(&str) -> bool| -> Vec<usize> {
            let spellings = |at: usize| {
                let whole = self.cells[at].trim_ascii();
                [
                    whole,
                    self.cell(at),
                    whole.strip_prefix(b"#").filter(|_| at == 0).unwrap_or(whole).trim_ascii(),
                ]
            };
            let is_named = |&at: &usize| {
                spellings(at).iter().any(|text| is_name(&String::from_utf8_lossy(text)))
            };
            (0..self.cells.len()).filter(is_named).collect()
        };
        let exact = with(&|text| text == name);
        if exact.is_empty() {
            with(&|text| text.to_lowercase() == name.to_lowercase())
        } else {
            exact
        }
    }
}

struct Table<'a> {
    reader: csv::Reader<Feed<'a>>,
    first_line: u64,
    record: ByteRecord,
}

impl<'a> Table<'a> {
    fn new(source: &'a mut Source, delimiter: u8) -> Self {
        let first_line = source.place().line;
        let feed = Feed { source, delimiter, ends: 0, fault: None };
        let reader = ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(feed);
        Self { reader, first_line, record: ByteRecord::new() }
    }

    /// Reads the next line that is not blank, and tells whether there was one.
    fn read(&mut self, row: &mut Row) -> Result<bool, Fault> {
        let start = self.reader.position().clone();
        let has_row = self.reader.read_byte_record(&mut self.record).map_err(io::Error::other)?;
        let breaks = self.record.as_slice().iter().filter(|&&byte| byte == b'\n').count() as u64;
        // Whatever the row took beyond its cells, delimiters and line ends was quotes. No comment has quoted cells.
        let end = self.reader.position();
        let plain = (self.record.as_slice().len() + self.record.len()) as u64 + end.line()
            - start.line()
            - breaks;
        let has_quotes = end.byte() - start.byte() >= plain;
        let feed = self.reader.get_mut();
        let (delimiter, is_open) = (feed.delimiter, has_row && feed.ends > 1);
        feed.fault.take().map_or(Ok(()), Err)?;
        row.line = (self.first_line + self.reader.position().line())
            .saturating_sub(breaks + 2 - u64::from(is_open));
        if is_open {
            return Err(fault!("this row does not end; close its quotes").on_line(row.line));
        }
        let first = self.record.iter().find(|cell| delimiter != b' ' || !cell.is_empty());
        let first = first.unwrap_or_default().trim_ascii_start();
        // A fence or a comment of C that has several cells is a row, whose first cell may be a path.
        let is_marked = first.starts_with(b"#") || self.record.len() == 1;
        row.is_comment = matches!(token(first).0, Kind::Comment | Kind::Fence)
            && (delimiter == b' ' || is_marked && !has_quotes);
        if delimiter == b' ' {
            let cells = self
                .record
                .iter()
                .filter(|&cell| !(cell.is_empty() || row.is_comment && cell == b"#"));
            row.cells.clear();
            row.cells
                .extend(cells.take_while(|cell| row.is_comment || token(cell).0 != Kind::Comment));
        } else {
            std::mem::swap(&mut row.cells, &mut self.record);
        }
        Ok(has_row)
    }
}

/// The first rows of a table, as one delimiter cuts them.
struct Start {
    delimiter: u8,
    rows: Vec<Row>,
    /// The row that has the column's name, and the column.
    header: Option<usize>,
    index: usize,
}

/// How well a delimiter cuts the rows. The first field counts most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    has_name: bool,
    /// Whether every row of nothing but numbers counts as data.
    keeps_numbers: bool,
    is_mark_that_cuts: bool,
    cuts: bool,
    even_rows: usize,
    /// Where semicolons part nothing but numbers, a comma is a decimal one.
    has_only_numbers: bool,
    fits_header: bool,
}

impl Start {
    fn new(text: &[u8], line: u64, delimiter: u8, column: &Column) -> Self {
        let source = &mut Source::of(text.to_vec(), Place { line, column: None });
        let (mut table, mut row) = (Table::new(source, delimiter), Row::default());
        let all = std::iter::from_fn(|| table.read(&mut row).ok()?.then(|| row.clone()));
        let rows: Vec<Row> =
            all.filter(|row| !row.is_empty()).take(2 * titles::MOST_TITLES).collect();
        let (header, index) = match column {
            Column::Number(number) => (None, number - 1),
            Column::Name(name) => {
                // A title may hold the name too, so the header is the last such row above the numbers.
                let named = |at: usize| Some((Some(at), *rows[at].named(name.trim()).first()?));
                let first = (0..rows.len()).find(|&at| named(at).is_some()).unwrap_or(rows.len());
                let above_numbers = (first..rows.len())
                    .take_while(|&at| at == first || !rows[at].cells.iter().any(is_number));
                above_numbers.filter_map(named).last().unwrap_or((None, 0))
            }
        };
        Self { delimiter, rows, header, index }
    }

    /// Returns how well the delimiter fits.
    fn fit(&self) -> Fit {
        let (above, data) = self.rows.split_at(self.first_data());
        let data = || data.iter().filter(|row| !row.is_comment);
        let mut widths: Vec<usize> = data().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let middle = widths.get(widths.len() / 2).copied().unwrap_or(1);
        let header =
            self.header.map(|at| &self.rows[at]).or(above.last()).map(|header| header.cells.len());
        let cuts = middle > 1 || self.header.is_some() && header > Some(1);
        Fit {
            has_name: self.header.is_some(),
            keeps_numbers: self.header.is_some()
                || !above
                    .iter()
                    .any(|row| !row.is_comment && row.cells.iter().flat_map(words).all(is_number)),
            is_mark_that_cuts: cuts && self.delimiter != b' ',
            cuts,
            even_rows: widths.iter().filter(|&&width| width == middle).count(),
            has_only_numbers: data().all(|row| row.cells.iter().all(is_number)),
            fits_header: header == Some(middle),
        }
    }

    /// Returns the place of the first row of data among the rows.
    fn first_data(&self) -> usize {
        let rows = || self.rows.iter().enumerate().filter(|(_, row)| !row.is_comment);
        let is_rule = |row: &Row| row.cells.as_slice().iter().all(|byte| b"-= ".contains(byte));
        let is_data = |at: usize, row: &Row| {
            let mut others = (0..row.cells.len())
                .filter(|&other| other != self.index && !row.cell(other).is_empty());
            if !row.is_number(self.index) {
                return is_missing(row.cell(self.index))
                    || row.is_number(0) && others.all(|other| row.is_number(other));
            }
            // A header can hold numbers too, as `Run 7` and pandas's `,0` do. Its first cell is then unlike those below.
            let mut below = rows().skip_while(|other| other.0 <= at).map(|other| other.1);
            let is_like = |other: &Row| {
                !other.is_number(0)
                    && other.cell(0).is_empty() == row.cell(0).is_empty()
                    && other.is_number(self.index)
            };
            let is_below_header = at > 0
                && self.rows[at - 1].cells.len() == row.cells.len()
                && !self.rows[at - 1].is_comment;
            let fits_next = below.clone().next().is_none_or(|next| {
                next.is_number(self.index) && next.cells.len() == row.cells.len()
            });
            row.is_number(0)
                || is_missing(row.cell(0))
                || fits_next
                    && (is_below_header || below.clone().next().is_none() || below.any(is_like))
        };
        let first = match self.header {
            Some(header) => rows().find(|&(at, row)| at > header && !is_rule(row)),
            None => rows().find(|&(at, row)| is_data(at, row)),
        };
        first.map_or(self.rows.len(), |first| first.0)
    }

    fn values(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.rows[self.first_data()..]
            .iter()
            .filter(|row| !row.is_comment)
            .map(|row| row.cell(self.index))
    }

    /// Returns the start as the delimiter that fits best cuts it. Excel may name that in a first line.
    fn choose(text: &[u8], line: u64, column: &Column) -> Result<Self, Fault> {
        let named = text.strip_prefix(b"sep=").and_then(|rest| rest.get(..1));
        let mut all: Vec<Self> = named
            .unwrap_or(&DELIMITERS)
            .iter()
            .map(|&mark| Self::new(text, line, mark, column))
            .collect();
        all.sort_by_cached_key(Self::fit);
        let best = all.pop().expect("there is a delimiter");
        let is_rival = |other: &&Self| {
            other.fit() == best.fit()
                && other.values().all(is_number)
                && other.values().ne(best.values())
        };
        match all.iter().find(is_rival).filter(|_| best.fit().cuts) {
            Some(other) => Err(fault!(
                "both {:?} and {:?} could part the cells; add a header, or a first line such as sep=;",
                char::from(other.delimiter),
                char::from(best.delimiter)
            )),
            None => Ok(best),
        }
    }

    /// Checks the header, and returns the width of the table and its first line of data, if there is one.
    fn check(
        &self,
        column: &Column,
        out: &mut Collector<'_>,
    ) -> Result<Option<(usize, u64)>, Fault> {
        let first = self.first_data();
        let above = &self.rows[..self.header.unwrap_or(first)];
        let titles: Vec<&Row> = above.iter().filter(|row| !row.is_comment).collect();
        if let Column::Name(name) = column
            && let Some(row) = self
                .header
                .map(|at| &self.rows[at])
                .or(titles.last().copied())
                .or(self.rows.first())
        {
            let names: Vec<String> = row.cells.iter().take(10).map(quote).collect();
            let fault = match row.named(name.trim()).len() {
                0 => fault!(
                    "no column is named '{name}', and this row holds {}; give one of those names or a number{}",
                    names.join(", "),
                    encoding_hint(row.cells.as_slice())
                ),
                1 => return self.check(&Column::Number(self.index + 1), out),
                _ => fault!("two columns are named '{name}'; choose one with --column N"),
            };
            return Err(fault.on_line(row.line));
        } else if titles.len() > titles::MOST_TITLES {
            return Err(titles::too_many());
        } else if let Some(last) = titles.last() {
            out.notes.push(titles::note(
                titles.len(),
                last.line,
                &last.cells.iter().collect::<Vec<_>>().join(&self.delimiter),
            ));
        }
        if out.options.format != Format::Numbers {
            let marks: &[u8] = if out.options.takes_thousands() {
                b",.' "
            } else if self.delimiter == b',' {
                b","
            } else {
                b""
            };
            marks.iter().try_for_each(|&mark| doubts::of_thousands(self.values(), mark))?;
        }
        let Some(row) = self.rows.get(first) else { return Ok(None) };
        if self.index >= row.cells.len() {
            let fault = fault!(
                "there is no column {}, as this row has {}; check --column",
                self.index + 1,
                row.cells.len()
            );
            return Err(fault.on_line(row.line));
        }
        Ok(Some((self.rows[self.header.unwrap_or(first)].cells.len(), row.line)))
    }
}

/// Reads the rest of the input.
pub fn read(source: &mut Source, column: &Column, out: &mut Collector<'_>) -> Result<(), Fault> {
    let line = source.place().line;
    let start = Start::choose(source.ahead()?, line, column)?;
    let Some((width, first_line)) = start.check(column, out)? else { return Ok(()) };
    let (mut table, mut row) = (Table::new(source, start.delimiter), Row::default());
    // A column may be shorter than its neighbours, but it may have no gap.
    let (mut gap, mut empty_row, mut dropped) = (None, None, None);
    let (mut rows, mut next_line, mut is_after_empty_row) = (Rows::default(), first_line, false);
    while !out.is_full() && table.read(&mut row)? {
        let (line, cell) = (row.line, row.cell(start.index));
        if std::mem::replace(&mut next_line, line + 1) < line {
            rows.add(line - 1, 0);
        }
        let is_wider = row.cells.iter().skip(width).any(|cell| !cell.trim_ascii().is_empty());
        if row.is_comment {
            let is_like_data = row.cells.len() == width
                && is_number(cell)
                && (line > first_line || start.header.is_some());
            dropped = dropped.or(is_like_data.then_some(line));
        } else if line < first_line {
            continue;
        } else if row.is_empty() {
            empty_row.get_or_insert(line);
        } else if is_wider || start.delimiter == b' ' && row.cells.len() != width {
            let fault = fault!(
                "this row has {} cells where {width} are expected, so its columns are unclear; mend it, or put # before a remark",
                row.cells.len()
            );
            return Err(fault.on_line(line));
        } else if cell.is_empty() {
            gap.get_or_insert(line);
        } else if let Some(gap) = gap {
            return Err(fault!("an empty cell stands inside the data; fill it in").on_line(gap));
        } else {
            out.number(cell).map_err(|fault| fault.on_line(line))?;
            rows.add(line, width);
            is_after_empty_row |= empty_row.is_some();
            table.reader.get_mut().source.saw_symbol(0);
        }
    }
    let notes = [
        gap.map(|line| format!("the column is empty from line {line} on")),
        dropped
            .map(|line| format!("took line {line} for a comment; if it is data, take out its #")),
        empty_row.filter(|_| is_after_empty_row).map(|line| {
            format!("skipped an empty row, line {line}; a symbol may be missing there")
        }),
        rows.gap(),
    ];
    out.notes.extend(notes.into_iter().flatten());
    Ok(())
}
