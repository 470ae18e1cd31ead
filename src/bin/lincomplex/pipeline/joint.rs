//! Gathering the sequences for `--joint` from every input.

use super::files::{cannot_open, open};
use crate::args::Question;
use crate::console::{name, say};
use crate::input::{Options, Reader, Record};
use crate::questions::joint::Row;

/// Returns one record with the symbols of all sequences, one after the other, and tells how to cut it up again. It says
/// what is wrong, if anything.
pub fn gather(question: &Question) -> Option<(Record, Vec<Row>)> {
    let common = question.common();
    let options: Options = question.options();
    let columns: usize =
        common.width.filter(|_| common.has_bit_columns()).map_or(1, |width| width as usize);
    let (mut all, mut rows): (Vec<u8>, Vec<Row>) = Default::default();
    for (input, path) in common.inputs().enumerate() {
        let name: String = name(path);
        let (file, _) = open(path).map_err(|error| cannot_open(&name, &error)).ok()?;
        let fail =
            |message: &dyn std::fmt::Display| say("error", format_args!("{name}: {message}"));
        for Record { line, notes, symbols, .. } in Reader::new(file, options.clone()) {
            notes.iter().for_each(|note| say("note", format_args!("{name}: {note}")));
            let symbols: Vec<u8> = symbols.map_err(|fault| fail(&fault)).ok()?;
            if (all.len() + symbols.len()) / options.symbol_bytes() > options.max_period {
                fail(&format_args!(
                    "line {line}: the sequences together pass the period limit of {} symbols; raise it with --max-period",
                    options.max_period
                ));
                return None;
            }
            all.try_reserve(symbols.len())
                .and(rows.try_reserve(columns))
                .map_err(|_| fail(&"out of memory; give fewer sequences"))
                .ok()?;
            for column in 0..columns {
                all.extend(symbols[column..].iter().step_by(columns));
                rows.push(Row { input, line, bytes: symbols.len() / columns });
            }
        }
    }
    Some((Record { line: 1, notes: Vec::new(), symbols: Ok(all), unknown: Vec::new() }, rows))
}
