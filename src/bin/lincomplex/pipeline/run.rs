//! Reading every input, and printing its answers in order.

use crate::args::notation;
use crate::args::{Method, Question};
use crate::console::{Progress, name, say};
use crate::input::Record;
use crate::output::Out;
use crate::output::chart::Curves;
use crate::output::plot::PlotFile;
use crate::output::text;
use crate::pipeline::batches::Batches;
use crate::pipeline::entries::{Entry, print};
use crate::pipeline::files::{cannot_open, read_addend, read_costs};
use crate::pipeline::joint;
use crate::pipeline::workers::Workers;
use crate::questions::solve::{Addend, Setting};
use crate::stop;
use lincomplex::runtime::Field;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::OnceLock;

struct Run<'a> {
    question: &'a Question,
    out: &'a mut Out,
    progress: Progress,
    curves: Curves,
    answered: u64,
    failed: bool,
}

/// Returns whether every sequence was answered. An error is one of standard output.
pub fn run(question: &Question, field: Field, out: &mut Out) -> io::Result<bool> {
    let common = question.common();
    let options = question.options();
    if let Some(period) = options.period.filter(|&period| period > options.max_period) {
        say(
            "error",
            format_args!(
                "taking {period} symbols is past the period limit of {}; raise it with --max-period",
                options.max_period
            ),
        );
        return Ok(false);
    }
    let inputs = common.inputs().chain(common.xor.as_deref()).chain(question.costs());
    let Ok(plot) = question
        .plot()
        .map(|path| PlotFile::new(path, inputs))
        .transpose()
        .map_err(|message| say("error", message))
    else {
        return Ok(false);
    };
    let progress = Progress::new(match question {
        _ if common.answers_each_line() => "sequences",
        Question::Klc { method: Method::Exhaustive, .. } => "error sequences tried",
        _ => "steps",
    });
    let Some(mut setting) = setting(question, field) else { return Ok(false) };
    let mut together: Option<Record> = None;
    if common.joint {
        let Some((record, rows)) = joint::gather(question) else { return Ok(false) };
        (together, setting.rows) = (Some(record), rows);
    }
    let workers = Workers::new(&setting, &progress);
    stop::catch_interrupts();
    let mut run =
        Run { question, out, progress, curves: Curves::default(), answered: 0, failed: false };
    let printed = match together {
        Some(record) => {
            let names: Vec<String> = common.inputs().map(name).collect();
            run.batch(&workers, &mut [record], &names.join(", "), None)
        }
        None => common
            .inputs()
            .take_while(|_| !stop::is_ending())
            .try_for_each(|path| run.file(&workers, path)),
    };
    run.progress.clear();
    if let Some(plot) = plot {
        run.curves.note().inspect(|note| say("note", note));
        run.failed |= run
            .curves
            .draw()
            .is_some_and(|svg| plot.write(svg).map_err(|message| say("error", message)).is_err());
    }
    printed.map(|()| !run.failed)
}

/// Reads what the flags give for all sequences. It says what is wrong, if anything.
fn setting(question: &Question, field: Field) -> Option<Setting<'_>> {
    let taps = match question {
        Question::Recover { taps, .. } if notation::high_degree(taps, field).is_none() => {
            Ok(notation::polynomial(taps, field).map_err(|message| say("error", message)).ok()?)
                .into()
        }
        _ => OnceLock::new(),
    };
    let addend: Option<Addend> = match &question.common().xor {
        Some(path) => Some(read_addend(path, question.xor_options())?),
        None => None,
    };
    let costs = match question.costs() {
        Some(path) => Some(read_costs(path, question.options().max_period)?),
        None => None,
    };
    Some(Setting { question, field, taps, addend, costs, rows: Vec::new() })
}

impl Run<'_> {
    fn file(&mut self, workers: &Workers<'_>, path: &Path) -> io::Result<()> {
        let common = self.question.common();
        let name = name(path);
        let each_line = common.answers_each_line();
        let mut batches =
            match Batches::open(path, self.question.options(), each_line && common.threads() > 1) {
                Ok(batches) => batches,
                Err(error) => {
                    self.failed = true;
                    cannot_open(&name, &error);
                    return Ok(());
                }
            };
        while !stop::is_ending()
            && let Some(mut batch) = batches.next()
        {
            self.batch(workers, &mut batch, &name, batches.share())?;
            batches.recycle(batch);
        }
        Ok(())
    }

    /// Answers some records. `share` tells how much of their input has been read, and how long that is.
    fn batch(
        &mut self,
        workers: &Workers<'_>,
        batch: &mut [Record],
        name: &str,
        share: Option<(u64, u64)>,
    ) -> io::Result<()> {
        let each_line = self.question.common().answers_each_line();
        let progress = self.progress.clone();
        let typed_in: bool = share.is_none() && io::stdin().is_terminal();
        let print = |entries: Vec<Entry>| {
            if !each_line {
                progress.clear();
            }
            progress.aside(|| {
                entries.into_iter().try_for_each(|entry| self.show(name, entry))?;
                self.out.flush()
            })?;
            if each_line && !typed_in {
                progress.show(self.answered, share);
            }
            Ok(())
        };
        stop::deferring(|| workers.run(batch, name, print))
    }

    fn show(&mut self, name: &str, entry: Entry) -> io::Result<()> {
        match entry {
            Entry::Note(note) => {
                self.out.flush().map(|()| say("note", format_args!("{name}: {note}")))
            }
            Entry::Fault(fault) => {
                self.failed = true;
                self.out.flush().map(|()| say("error", format_args!("{name}: {fault}")))
            }
            Entry::Curve(curve) => {
                self.curves.add(curve);
                Ok(())
            }
            Entry::Report(report) => {
                let json = self.question.common().basics.json;
                match (json, text::is_row(&report), self.answered) {
                    (false, true, 0) => text::row(&mut self.out, &report, true)?,
                    (false, false, 1..) => writeln!(self.out)?,
                    _ => {}
                }
                self.answered += 1;
                print(self.out, &report, json)
            }
            Entry::Printed { text, count } => {
                self.answered += count;
                self.out.write_all(&text)
            }
        }
    }
}
