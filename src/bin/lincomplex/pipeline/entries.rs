//! The answers, notes and errors that one thread produces for some records, in the order in which
//! they are shown.

use crate::input::{Fault, Record};
use crate::output::chart::Curve;
use crate::output::report::Report;
use crate::output::{Out, text};
use crate::questions::solve::Solver;
use crate::stop;
use std::io::{self, BufWriter, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The answer for a longer period goes straight out, without a second copy in memory.
const SHORT: usize = 1 << 12;
/// Bytes that hold most answers for a short period.
const LINE: usize = 256;

pub enum Entry {
    Note(String),
    Fault(Fault),
    Curve(Curve),
    Report(Box<Report>),
    /// Later reports, which need no heading, printed on this thread already.
    Printed {
        text: Vec<u8>,
        count: u64,
    },
}

/// One thread adds to these while another takes what is ready.
#[derive(Default)]
pub struct Entries(Mutex<Ready>);

#[derive(Default)]
struct Ready {
    entries: Vec<Entry>,
    has_report: bool,
}

pub fn print(mut out: &mut Out, report: &Report, json: bool) -> io::Result<()> {
    if json {
        serde_json::to_writer(&mut *out, report)?;
        writeln!(out)
    } else if text::is_row(report) {
        text::row(&mut out, report, false)
    } else {
        text::block(&mut out, report)
    }
}

impl Entries {
    fn ready(&self) -> MutexGuard<'_, Ready> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the entries that were added since the last call.
    pub fn take(&self) -> Vec<Entry> {
        std::mem::take(&mut self.ready().entries)
    }

    /// Entries each record, until the program is to end. `name` is the name of their input.
    pub fn add_all(&self, name: &str, solver: &mut Solver<'_>, records: &mut [Record]) {
        let question = solver.question();
        let common = question.common();
        let mut prepared = solver.prepare(records).into_iter();
        for record in records.iter_mut().take_while(|_| !stop::is_ending()) {
            let line = common.answers_each_line().then_some(record.line);
            let prepared = prepared.next().flatten();
            let answer: Result<Report, Fault> = match &mut record.symbols {
                Ok(symbols) => solver
                    .solve(symbols, &mut record.unknown, prepared, &mut record.notes)
                    .map_err(Fault::new),
                Err(fault) => Err(fault.clone()),
            };
            let mut ready = self.ready();
            for note in record.notes.drain(..) {
                let place =
                    line.filter(|_| !note.contains("line ")).map(|line| format!("line {line}: "));
                ready.entries.push(Entry::Note(place.unwrap_or_default() + &note));
            }
            match answer {
                Ok(report) => {
                    let report = Report {
                        file: (common.files.len() > 1 && !common.joint).then(|| name.into()),
                        line,
                        ..report
                    };
                    if question.plot().is_some() {
                        ready.entries.extend(Curve::new(&report, name).map(Entry::Curve));
                    }
                    ready.add(report, common.basics.json);
                }
                Err(fault) => {
                    ready.entries.push(Entry::Fault(line.into_iter().fold(fault, Fault::on_line)));
                }
            }
        }
    }
}

impl Ready {
    fn add(&mut self, report: Report, json: bool) {
        if !std::mem::replace(&mut self.has_report, true) || report.subject.len() > SHORT {
            return self.entries.push(Entry::Report(report.into()));
        } else if !matches!(self.entries.last(), Some(Entry::Printed { .. })) {
            self.entries.push(Entry::Printed { text: Vec::new(), count: 0 });
        }
        if let Some(Entry::Printed { text, count }) = self.entries.last_mut() {
            if !json && !text::is_row(&report) {
                text.push(b'\n');
            }
            let mut out = BufWriter::with_capacity(LINE, std::mem::take(text));
            let printed = print(&mut out, &report, json).and_then(|()| Ok(out.into_inner()?));
            *text = printed.expect("a vector takes every write");
            *count += 1;
        }
    }
}
