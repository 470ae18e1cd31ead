//! One column of a table.

mod row;

use super::Column;
use super::encoding::is_newline;
use super::fault::{Fault, decode, quote};
use super::lexer::{self, Kind};
use super::number::is_missing;
use super::period::Period;
use super::source::Source;
use super::text::{Titles, rows::Rows};
use row::{Row, delimiter};

struct Table<'a> {
    source: &'a mut Source,
    delimiter: Option<u8>,
    titles: Titles,
}

impl Table<'_> {
    fn next(&mut self) -> Result<Option<Row>, Fault> {
        let mut row = Row::default();
        Ok(row.read(self.source, self.delimiter)?.then_some(row))
    }

    /// Moves to just after the `#` of a header such as numpy writes: the last comment at the top, if
    /// it has the name and the line below has not.
    fn uncover(&mut self, name: &str) -> Result<(), Fault> {
        let delimiter = self.delimiter;
        let has_name = |line: &[u8]| {
            let mut row = Row::default();
            row.read(&mut Source::of(line), delimiter).is_ok()
                && row.all().any(|cell| decode(cell).to_lowercase() == name)
        };
        while let token @ (kind @ (Kind::Comment | Kind::Newline), _) = lexer::peek(self.source)? {
            let mut lines = self
                .source
                .ahead()?
                .split(|&byte| is_newline(byte))
                .filter(|line| !line.is_empty());
            if let (Kind::Comment, Some([_, header @ ..]), Some(next)) =
                (kind, lines.next(), lines.next())
                && !next.starts_with(b"#")
                && has_name(header)
                && !has_name(next)
            {
                self.source.advance(1);
                break;
            }
            lexer::pass(self.source, token)?;
        }
        Ok(())
    }

    /// Passes the header, and gives the column's index and the header's width.
    fn find(&mut self, name: &str) -> Result<(usize, usize), Fault> {
        let (mut header, name) = (None, name.trim().to_lowercase());
        self.uncover(&name)?;
        while let Some(row) = self.next()? {
            let matches: Vec<usize> = (0..row.cells.len())
                .filter(|&index| decode(row.cell(index)).to_lowercase() == name)
                .collect();
            match matches[..] {
                [index] => return Ok((index, row.cells.len())),
                [_, second, ..] => {
                    return Err(row.place(second).fault(format!(
                        "two columns are named '{name}'; choose one with --column N"
                    )));
                }
                [] if header.is_some()
                    && row.is_number(0)
                    && row.is_number(row.cells.len() - 1) =>
                {
                    break;
                }
                [] => self.titles.add(row.line, &row.text)?,
            }
            header = Some(row);
        }
        // With no rows at all, the caller finds no data.
        let Some(header) = header else { return Ok((0, 0)) };
        let (place, names) =
            (header.place(0), header.all().take(10).map(quote).collect::<Vec<_>>());
        Err(place.fault(format!("no column is named '{name}', and this row holds {}; give one of those names, or --column N", names.join(", "))))
    }

    /// Passes titles and headers, and gives the first rows of data. `named` tells whether the
    /// header has been passed.
    fn first_rows(&mut self, index: usize, named: bool) -> Result<Vec<Row>, Fault> {
        let (mut row, mut above) = (self.next()?, 0);
        while let Some(this) = row {
            row = self.next()?;
            let is_rule = this.all().all(|cell| cell.iter().all(|byte| b"-=".contains(byte)));
            // Right below a header as wide as itself, a flawed row with a number is still data.
            let headed =
                above > 2 && above == this.cells.len() && (0..above).any(|at| this.is_number(at));
            if !is_rule && (named || headed || is_data(&this, row.as_ref(), index, above)) {
                return Ok([this].into_iter().chain(row).collect());
            }
            self.titles.add(this.line, &this.text)?;
            above = this.all().filter(|cell| !cell.is_empty()).count();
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

pub fn read(
    source: &mut Source,
    column: &Column,
    period: &mut Period<'_>,
) -> Result<Option<u64>, Fault> {
    let delimiter = delimiter(source.ahead()?);
    let mut table = Table { source, delimiter, titles: Titles::default() };
    let (index, header_width) = match column {
        Column::Number(number) => (number - 1, None),
        Column::Name(name) => table.find(name).map(|(index, width)| (index, Some(width)))?,
    };
    let first_rows = table.first_rows(index, header_width.is_some())?;
    table.titles.note(period);
    let Some(first) = first_rows.first() else { return Ok(None) };
    let (line, width) = (first.line, header_width.unwrap_or(first.cells.len()));
    if index >= first.cells.len() {
        return Err(first.place(index).fault(format!(
            "there is no column {}, as this row has only {}; check --column",
            index + 1,
            first.cells.len()
        )));
    }
    // A column may be shorter than its neighbours, but it may have no gap.
    let (mut gap, mut rows) = (None, Rows::default());
    let mut take = |row: &Row, period: &mut Period<'_>| {
        row.blank.into_iter().for_each(|line| rows.add(line, 0));
        rows.add(row.line, 1);
        let shifted = if delimiter.is_some() {
            row.all().skip(width).any(|cell| !cell.is_empty())
        } else {
            row.cells.len() != width
        };
        if shifted {
            return Err(row.place(0).fault(format!("this row has {} cells where {width} are expected, so its columns are unclear; mend it, or put # before a remark", row.cells.len())));
        } else if row.cell(index).is_empty() {
            gap.get_or_insert(row.place(index));
            return Ok(());
        }
        match gap {
            Some(gap) => {
                Err(gap
                    .fault("an empty cell stands inside the data; fill it in, or remove the row"))
            }
            None => period.number(row.cell(index), row.place(index)),
        }
    };
    first_rows.iter().try_for_each(|row| take(row, period))?;
    let mut row = Row::default();
    while !period.is_full() && row.read(table.source, delimiter)? {
        take(&row, period)?;
        if !row.cell(index).is_empty() {
            table.source.saw_symbol();
        }
    }
    if let Some(gap) = gap {
        period.note(format!("the column is empty from line {} on", gap.line));
    }
    period.notes.extend(rows.gap().filter(|_| width == 1));
    Ok(Some(line))
}
