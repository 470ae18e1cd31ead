//! One column of a table.

mod row;
mod survey;

use super::fault::{Fault, Place, quote};
use super::number::is_missing;
use super::text::{Titles, rows::Rows};
use super::{Column, period::Period, source::Source};
use row::{Cutter, Row};
use std::collections::BTreeMap;
use survey::Survey;

struct Table<'a> {
    source: &'a mut Source,
    cutter: Cutter,
    titles: Titles,
    /// The column, once it is known.
    index: Option<usize>,
    /// A row that was read too early.
    waiting: Option<Row>,
    /// The last comment, and for each width the line of the first that has a number in the column.
    comment: Row,
    like_data: BTreeMap<usize, u64>,
    /// The line of the first row whose cells are all empty, and the next line with data after that.
    empty: [Option<u64>; 2],
    layout: Rows,
}

impl Table<'_> {
    /// Reads the next row that holds anything, and tells whether there was one.
    fn read(&mut self, row: &mut Row) -> Result<bool, Fault> {
        while self.cutter.read(self.source, row)? {
            if row.is_comment {
                if self.index.is_some_and(|index| row.is_number(index)) {
                    self.like_data.entry(row.cells.len()).or_insert(row.line);
                }
                self.comment.clone_from(row);
            } else if row.cells.is_empty() {
                self.layout.add(row.line, 0);
            } else if row.cells.len() > 1 && row.all().all(<[u8]>::is_empty) {
                self.empty[0].get_or_insert(row.line);
            } else {
                self.empty[1] = self.empty[1].or(self.empty[0].map(|_| row.line));
                self.layout.add(row.line, 1);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn next(&mut self) -> Result<Option<Row>, Fault> {
        let mut row = Row::default();
        self.waiting
            .take()
            .map_or_else(|| Ok(self.read(&mut row)?.then_some(row)), |row| Ok(Some(row)))
    }

    /// Passes the header, and gives the column's index and the header's width.
    fn find(&mut self, name: &str) -> Result<(usize, usize), Fault> {
        let mut header: Option<Row> = None;
        while let Some(mut row) = self.next()? {
            // numpy writes the header as the last comment at the top.
            let has_name = |row: &Row| !row.named(name).is_empty();
            if header.is_none() && !has_name(&row) && has_name(&self.comment) {
                self.waiting = Some(std::mem::replace(&mut row, self.comment.clone()));
            }
            let is_data: bool = row.is_number(0) && row.is_number(row.cells.len() - 1);
            match row.named(name)[..] {
                [index] => return Ok((index, row.cells.len())),
                [_, second, ..] => {
                    let fault =
                        fault!("two columns are named '{name}'; choose one with --column N");
                    return Err(fault.at(row.place(second)));
                }
                [] if header.is_some() && is_data => break,
                [] => self.titles.add(row.line, &row.text)?,
            }
            header = Some(row);
        }
        // With no rows at all, the caller finds no data.
        let Some(header) = header else { return Ok((0, 0)) };
        let names: Vec<String> =
            (0..header.cells.len().min(10)).map(|at| quote(header.whole(at))).collect();
        Err(header.place(0).fault(format!("no column is named '{name}', and this row holds {}; give one of those names, or --column N", names.join(", "))))
    }

    /// Passes titles and headers, and gives the first rows of data. `named` tells whether the
    /// header has been passed.
    fn first_rows(
        &mut self,
        index: usize,
        named: bool,
        has_mixed_labels: bool,
    ) -> Result<Vec<Row>, Fault> {
        let (mut row, mut above) = (self.next()?, 0);
        while let Some(this) = row {
            row = self.next()?;
            let is_rule = this.all().all(|cell| cell.iter().all(|byte| b"-=".contains(byte)));
            // Right below a header as wide as itself, a flawed row with a number is still data.
            let headed =
                above > 2 && above == this.cells.len() && (0..above).any(|at| this.is_number(at));
            // pandas leaves the first cell of a header empty, and may number the others.
            let is_labelled = has_mixed_labels && !this.cell(0).is_empty() && this.is_number(index);
            if !is_rule
                && (named || headed || is_labelled || is_data(&this, row.as_ref(), index, above))
            {
                return Ok([this].into_iter().chain(row).collect());
            }
            self.titles.add(this.line, &this.text)?;
            (self.layout, self.empty) = (Rows::default(), [None; 2]);
            row.iter().for_each(|row| self.layout.add(row.line, 1));
            above = this.all().skip(1).filter(|cell| !cell.is_empty()).count() + 1;
        }
        Ok(Vec::new())
    }
}

/// Tells whether a row is data and not a header. `above` is the number of names in the row before.
fn is_data(row: &Row, next: Option<&Row>, index: usize, above: usize) -> bool {
    let others = || (0..row.cells.len()).filter(|&at| at != index && !row.cell(at).is_empty());
    if !row.is_number(index) {
        return is_missing(row.cell(index))
            || row.is_number(0) && others().all(|at| row.is_number(at));
    }
    // A header can hold numbers too, as `,0` from pandas does. The row below shows it up.
    let unlike_next =
        !row.is_number(0) && next.is_some_and(|next| next.is_number(0) || !next.is_number(index));
    !unlike_next
        || is_missing(row.cell(0))
        || above == row.cells.len() && next.is_some_and(|next| next.is_number(index))
}

fn may_be_thousands(cell: &[u8]) -> bool {
    let is_digits = |text: &[u8]| text.iter().all(u8::is_ascii_digit);
    let cell: &[u8] = cell.strip_prefix(b"-").unwrap_or(cell);
    matches!(cell, [b'1'..=b'9', more @ .., b',', a, b, c] if more.len() < 3 && is_digits(more) && is_digits(&[*a, *b, *c]))
}

pub fn read(
    source: &mut Source,
    column: &Column,
    period: &mut Period<'_>,
) -> Result<Option<u64>, Fault> {
    let Survey { delimiter, doubt, has_mixed_labels } = Survey::new(source.ahead()?, column);
    doubt.into_iter().for_each(|doubt| period.note(doubt));
    let (cutter, (titles, index, waiting, comment, like_data, empty, layout)) =
        (Cutter::new(delimiter), Default::default());
    let mut table =
        Table { source, cutter, titles, index, waiting, comment, like_data, empty, layout };
    let (index, header_width) = match column {
        Column::Number(number) => (number - 1, None),
        Column::Name(name) => table.find(name.trim()).map(|(index, width)| (index, Some(width)))?,
    };
    (table.index, table.layout, table.empty) = (Some(index), Rows::default(), [None; 2]);
    let first_rows: Vec<Row> = table.first_rows(index, header_width.is_some(), has_mixed_labels)?;
    table.titles.note(period);
    let dropped = |line: u64| format!("took line {line} for a comment; if it is data, quote its #");
    let Some(first) = first_rows.first() else {
        table.like_data.values().take(1).for_each(|&line| period.note(dropped(line)));
        return Ok(None);
    };
    let (line, width) = (first.line, header_width.unwrap_or(first.cells.len()));
    if index >= first.cells.len() {
        let (number, has): (usize, usize) = (index + 1, first.cells.len());
        let fault = fault!("there is no column {number}, as this row has {has}; check --column");
        return Err(fault.at(first.place(index)));
    }
    // A column may be shorter than its neighbours, but it may have no gap.
    let mut gap: Option<Place> = None;
    let mut take = |row: &Row, period: &mut Period<'_>| {
        let is_wider: bool = row.all().skip(width).any(|cell| !cell.is_empty());
        if is_wider || delimiter.is_none() && row.cells.len() != width {
            return Err(row.place(0).fault(format!("this row has {} cells where {width} are expected, so its columns are unclear; mend it, or put # before a remark", row.cells.len())));
        } else if row.cell(index).is_empty() {
            gap.get_or_insert(row.place(index));
            return Ok(());
        }
        match gap {
            Some(gap) => Err(gap.fault("an empty cell stands inside the data; fill it in")),
            None if matches!(delimiter, None | Some(b',')) && may_be_thousands(row.cell(index)) => {
                let cell: String = quote(row.cell(index));
                Err(row.place(index).fault(format!("the comma in {cell} could mark thousands or decimals; save the numbers without it")))
            }
            None => period.number(row.cell(index), row.place(index)),
        }
    };
    first_rows.iter().try_for_each(|row| take(row, period))?;
    let mut row = Row::default();
    while !period.is_full() && table.read(&mut row)? {
        take(&row, period)?;
        if !row.cell(index).is_empty() {
            table.source.saw_symbol();
        }
    }
    if let Some(gap) = gap {
        period.note(format!("the column is empty from line {} on", gap.line));
    }
    table.like_data.get(&width).inspect(|&&line| period.note(dropped(line)));
    if let [Some(line), Some(_)] = table.empty {
        period.note(format!("skipped an empty row, line {line}; a symbol may be missing there"));
    }
    period.notes.extend(table.layout.gap().filter(|_| width == 1));
    Ok(Some(line))
}
