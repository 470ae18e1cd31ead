//! The answers, notes and errors that one thread produces for some records, in the order in which
//! they are shown.

use crate::args::Question;
use crate::input::{Fault, Record};
use crate::output::chart::Curve;
use crate::output::report::Report;
use crate::output::{Out, text};
use crate::solve::Solver;
use std::io::{self, BufWriter, Write};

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

pub struct Answers {
    pub entries: Vec<Entry>,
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

impl Answers {
    /// Answers each record. `name` is the name of their input.
    pub fn new(
        question: &Question,
        name: &str,
        solver: &mut Solver<'_>,
        records: &mut [Record],
    ) -> Self {
        let (common, mut answers) =
            (question.common(), Self { entries: Vec::new(), has_report: false });
        let each_line = common.each_line;
        let mut prepared = solver.prepare(records).into_iter();
        for record in records {
            let prepared = prepared.next().flatten();
            let line = each_line.then_some(record.line);
            for note in record.notes.drain(..) {
                let place =
                    line.filter(|_| !note.contains("line ")).map(|line| format!("line {line}: "));
                answers.entries.push(Entry::Note(place.unwrap_or_default() + &note));
            }
            let answer = match &mut record.symbols {
                Ok(symbols) => {
                    solver.solve(symbols, prepared).map_err(|refusal| Fault::new(refusal.0))
                }
                Err(fault) => Err(fault.clone()),
            };
            match answer {
                Ok(mut report) => {
                    answers.entries.extend(report.note.take().map(Entry::Note));
                    let report = Report {
                        file: (common.files.len() > 1).then(|| name.into()),
                        line,
                        ..report
                    };
                    if question.plot().is_some() {
                        answers.entries.extend(Curve::new(&report, name).map(Entry::Curve));
                    }
                    answers.add(report, common.basics.json);
                }
                Err(fault) => {
                    answers
                        .entries
                        .push(Entry::Fault(line.into_iter().fold(fault, Fault::on_line)));
                }
            }
        }
        answers
    }

    fn add(&mut self, report: Report, json: bool) {
        if !std::mem::replace(&mut self.has_report, true) || report.len() > SHORT {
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
