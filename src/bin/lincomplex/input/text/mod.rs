//! Text that holds a list of symbols.
//!
//! `lexer` cuts tokens, and four steps follow:
//!
//! 1. `preamble` finds where the data starts. `line` tells it from `titles`, and `wrapper` accounts for
//!    the code before it by the `names` that are known.
//! 2. `survey` looks ahead for signs of a table.
//! 3. `list` reads the values, each perhaps an `element` in a call. `groups` and `rows` watch the layout.
//! 4. `suffix` accounts for what follows.

mod element;
pub mod groups;
pub mod lexer;
mod line;
pub mod list;
mod names;
mod preamble;
pub mod rows;
pub mod suffix;
mod survey;
mod titles;
pub mod wrapper;

pub use preamble::Preamble;
pub use titles::Titles;

use super::fault::Fault;
use super::period::Period;
use super::source::Source;
use super::{Format, hex, json, table};
use lexer::Kind;
use preamble::Next;

pub enum Found {
    /// The line on which the data started, or `None` if no more came.
    Data(Option<u64>),
    /// JSON comes next, and nothing was read.
    Json,
}

/// Reads the next record of any text.
pub fn read(
    source: &mut Source,
    preamble: &mut Preamble,
    period: &mut Period<'_>,
) -> Result<Found, Fault> {
    let options = period.options;
    if options.format != Format::Hex && options.column.is_none() {
        return Ok(match preamble.skip(source, period)? {
            Next::End => Found::Data(None),
            Next::Json => Found::Json,
            Next::List(start) => {
                let line = source.place().line;
                list::read(source, start, period)?;
                Found::Data(Some(line))
            }
        });
    }
    // A row of a table may start with an empty cell.
    while let token @ (Kind::Newline | Kind::Fence, _) = lexer::peek(source)? {
        lexer::pass(source, token)?;
    }
    match &options.column {
        _ if json::starts(source, options)? => Ok(Found::Json),
        None => hex::read(source, period).map(Found::Data),
        Some(_) if !source.is_pending()? => Ok(Found::Data(None)),
        Some(_) if options.each_line || matches!(options.format, Format::Hex | Format::Digits) => {
            let cause =
                "this is not JSON, and --column reads the numbers of a table as one sequence";
            Err(source
                .place()
                .fault(format!("{cause}; leave out --each-line and --format"))
                .fatal())
        }
        Some(column) => table::read(source, column, period).map(Found::Data),
    }
}
