//! Reading every input, and printing its answers in order.

use crate::args::Question;
use crate::batches::Batches;
use crate::crew::Crew;
use crate::input::{Fault, Record};
use crate::output::console::{Progress, printable, say};
use crate::output::plot::{Curve, Plot};
use crate::output::report::Report;
use crate::output::text;
use crate::solve::Solver;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// What became of one record.
struct Outcome {
    notes: Vec<String>,
    report: Result<Report, Fault>,
    /// The report as it is printed, if a worker has seen to that.
    printed: Vec<u8>,
}

struct Run<'a, W> {
    question: &'a Question,
    out: W,
    progress: Progress,
    plot: Option<Plot>,
    answered: u64,
    failed: bool,
}

/// Returns whether every sequence was answered. An error is one of standard output.
pub fn run(question: &Question, out: impl Write) -> io::Result<bool> {
    let (common, standard_input) = (question.common(), [PathBuf::from("-")]);
    let options = common.options();
    if let Some(period) = options.period.filter(|&period| period > options.max_period) {
        say(
            "error",
            format_args!(
                "--period {period} is past the period limit of {}; raise it with --max-period",
                options.max_period
            ),
        );
        return Ok(false);
    }
    let plot_path =
        if let Question::Spectrum { plot, .. } = question { plot.as_deref() } else { None };
    let cannot_plot = |error: io::Error| {
        say(
            "error",
            format_args!(
                "cannot write the plot {}: {error}",
                plot_path.map(name).unwrap_or_default()
            ),
        );
        Ok(false)
    };
    let plot = match plot_path.map(|path| Plot::new(path, &common.files)).transpose() {
        Ok(plot) => plot,
        Err(error) => return cannot_plot(error),
    };
    let progress =
        Progress::new(if options.each_line { "sequences" } else { "error sequences tried" });
    let (crew, files) = (
        Crew::new(question, &progress),
        if common.files.is_empty() { &standard_input } else { &common.files[..] },
    );
    let mut run = Run { question, out, progress, plot, answered: 0, failed: false };
    let printed = files.iter().try_for_each(|path| run.file(&crew, path));
    run.progress.clear();
    match run.plot.map_or(Ok(None), |plot| plot.write()) {
        Ok(note) => note.into_iter().for_each(|note| say("note", note)),
        Err(error) => return cannot_plot(error),
    }
    printed.map(|()| !run.failed)
}

fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        printable(&path.to_string_lossy())
    }
}

fn print(out: &mut impl Write, report: &Report, json: bool) -> io::Result<()> {
    if json {
        serde_json::to_writer(&mut *out, report)?;
        writeln!(out)
    } else if text::is_row(report) {
        text::row(out, report, false)
    } else {
        text::block(out, report)
    }
}

impl<'a, W: Write> Run<'a, W> {
    fn file(&mut self, crew: &Crew<'a>, path: &Path) -> io::Result<()> {
        let (common, name) = (self.question.common(), name(path));
        let each_line = common.options().each_line;
        let mut batches =
            match Batches::open(path, common.options(), each_line && common.threads() > 1) {
                Ok(batches) => batches,
                Err(error) => {
                    self.failed = true;
                    say(
                        "error",
                        format_args!(
                            "{name}: cannot open it: {error}; give a file, or pipe the symbols in"
                        ),
                    );
                    return Ok(());
                }
            };
        let file = (common.files.len() > 1).then(|| name.clone());
        let work = |solver: &mut Solver<'a>, Record { line, notes, symbols }: Record| {
            let line = each_line.then_some(line);
            let place = |fault: Fault| line.into_iter().fold(fault, Fault::on_line);
            let report = symbols.and_then(|symbols| {
                solver.solve(symbols).map_err(|refusal| place(Fault::new(refusal.0)))
            });
            let mut outcome = Outcome {
                notes,
                report: report.map(|report| Report { file: file.clone(), line, ..report }),
                printed: Vec::new(),
            };
            // A long answer goes straight out instead, without a second copy in memory.
            if let Some(report) =
                outcome.report.as_ref().ok().filter(|report| each_line && report.period < 1 << 12)
            {
                print(&mut outcome.printed, report, common.basics.json)
                    .unwrap_or_else(|_| outcome.printed.clear());
            }
            outcome
        };
        while let Some(batch) = batches.next() {
            let (outcomes, progress) = (crew.run(batch, work), self.progress.clone());
            if !each_line {
                progress.clear();
            }
            progress.aside(|| {
                outcomes.into_iter().try_for_each(|outcome| self.report(&name, outcome))?;
                self.out.flush()
            })?;
            if each_line
                && (batches.share().is_some() || !io::IsTerminal::is_terminal(&io::stdin()))
            {
                progress.show(self.answered, batches.share());
            }
        }
        Ok(())
    }

    fn report(
        &mut self,
        name: &str,
        Outcome { notes, report, printed }: Outcome,
    ) -> io::Result<()> {
        if !notes.is_empty() || report.is_err() {
            self.out.flush()?;
        }
        let line = report.as_ref().ok().and_then(|report| report.line);
        for note in notes {
            let about =
                line.filter(|_| !note.contains("line ")).map(|line| format!("line {line}: "));
            say("note", format_args!("{name}: {}{note}", about.unwrap_or_default()));
        }
        let report = match report {
            Ok(report) => report,
            Err(fault) => {
                self.failed = true;
                say("error", format_args!("{name}: {fault}"));
                return Ok(());
            }
        };
        if let Some(plot) = &mut self.plot {
            Curve::new(&report, name).into_iter().for_each(|curve| plot.add(curve));
        }
        let json = self.question.common().basics.json;
        match (json, text::is_row(&report), self.answered) {
            (false, true, 0) => text::row(&mut self.out, &report, true)?,
            (false, false, 1..) => writeln!(self.out)?,
            _ => {}
        }
        self.answered += 1;
        if printed.is_empty() {
            print(&mut self.out, &report, json)
        } else {
            self.out.write_all(&printed)
        }
    }
}
