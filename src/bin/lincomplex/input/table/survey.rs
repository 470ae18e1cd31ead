//! What the first rows of a table show: its delimiter, and whether a row of data may start with a word.

use super::row::{Cutter, Row};
use crate::input::{Column, lexer::words, number::is_number, source::Source};

/// The rows that are looked at.
const ROWS: usize = 1000;
/// Of equals the last is taken, since commas may be decimal.
const DELIMITERS: [(u8, &str); 3] = [(b',', "commas"), (b';', "semicolons"), (b'\t', "tabs")];

#[derive(Default)]
pub struct Survey {
    /// Without one, white space keeps the cells apart.
    pub delimiter: Option<u8>,
    /// A note, if another delimiter would do as well.
    pub doubt: Option<String>,
    /// Whether a row of data that starts with a word follows one that starts with a number. Such a start is then no
    /// sign of a header.
    pub has_mixed_labels: bool,
}

fn rows(text: &[u8], delimiter: Option<u8>) -> Vec<Row> {
    let mut cutter = Cutter::new(delimiter);
    let mut row = Row::default();
    let source: &mut Source = &mut Source::of(text);
    let all = std::iter::from_fn(|| cutter.read(source, &mut row).ok()?.then(|| row.clone()));
    all.filter(|row| !row.cells.is_empty()).take(ROWS).collect()
}

/// How well a delimiter cuts the rows. The first field counts most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    has_name: bool,
    /// The rows in a thousand that are equally wide.
    even: usize,
}

/// Returns nothing unless the header has the name, or most rows of data have the delimiter.
fn fit(rows: &[Row], name: Option<&str>) -> Option<Fit> {
    // White space would cut such a name in two, even where it stands alone.
    let is_header = |row: &Row| {
        name.is_some_and(|name| {
            (row.cells.len() > 1 || name.contains([' ', '#'])) && !row.named(name).is_empty()
        })
    };
    let has_name: bool = rows.iter().any(is_header);
    let rows = rows.iter().filter(|row| !row.is_comment);
    // Rows with numbers decide the width. A header has a say too, but a title such as `Run 7` has none.
    let has_number = |row: &&Row| row.all().flat_map(words).any(is_number);
    let mut widths: Vec<usize> =
        rows.clone().filter(has_number).map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let width: usize = widths.get(widths.len().saturating_sub(1) / 2).map_or(1, |&width| width);
    let rows = rows.skip_while(|row| has_number(row) && !row.all().any(is_number));
    let even: usize =
        1000 * rows.clone().filter(|row| row.cells.len() == width).count() / rows.count().max(1);
    (has_name || width > 1).then_some(Fit { has_name, even })
}

impl Survey {
    pub fn new(text: &[u8], column: &Column) -> Self {
        let (name, index): (Option<&str>, Option<usize>) = match column {
            Column::Name(name) => (Some(name.trim()), None),
            Column::Number(number) => (None, Some(number - 1)),
        };
        let cut = |(mark, called): (u8, &'static str)| {
            let rows: Vec<Row> = rows(text, Some(mark));
            Some((fit(&rows, name)?, mark, called, rows))
        };
        let mut all: Vec<(Fit, u8, &str, Vec<Row>)> =
            DELIMITERS.into_iter().filter_map(cut).collect();
        all.sort_by_key(|&(fit, ..)| fit);
        let Some((best, mark, called, rows)) = all.pop() else { return Self::default() };
        let is_data =
            |row: &&Row| !row.is_comment && index.is_some_and(|index| row.is_number(index));
        let rival = all.last().filter(|(fit, .., others)| {
            *fit == best
                && others.iter().filter(is_data).count()
                    >= rows.iter().filter(is_data).count().max(1)
        });
        Self {
            delimiter: Some(mark),
            doubt: rival.map(|(_, _, other, _)| format!("the cells were parted at {called}, and {other} could part them too; a header would settle it")),
            has_mixed_labels: rows.iter().filter(is_data).skip_while(|row| !row.is_number(0)).any(|row| !row.is_number(0)),
        }
    }
}
