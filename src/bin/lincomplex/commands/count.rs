//! The `count` command.

use crate::args::Count;
use crate::console::{Progress, say};
use crate::output::{Out, chart, plot::PlotFile};
use crate::questions::refusal;
use crate::stop::{self, Timer};
use lincomplex::Error;
use lincomplex::runtime::{AllPeriods, Analyzer};
use serde::Serialize;
use std::io::{self, Write};

/// No table with more digits is printed.
const MOST_DIGITS: f64 = 5e7;

/// The JSON keys here are a contract.
#[derive(Serialize)]
struct Report {
    field: u32,
    period: usize,
    k: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    complexity: Option<usize>,
    #[serde(flatten)]
    answer: Answer,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Answer {
    Table { counts: Vec<(usize, String)>, mean: f64 },
    Share { target: usize, log2_share: f64 },
}

/// Returns whether all went well. An error is one of standard output.
pub fn run(flags: &Count, out: &mut Out) -> io::Result<bool> {
    let Ok(answer) = answer(flags).map_err(|message| say("error", message)) else {
        return Ok(false);
    };
    let Count { period, k, complexity, .. } = *flags;
    let report = Report { field: flags.basics.field, period, k, complexity, answer };
    if flags.basics.json {
        serde_json::to_writer(&mut *out, &report)?;
        return writeln!(out).map(|()| true);
    }
    writeln!(out, "field               GF({})\nperiod              {period}", report.field)?;
    complexity.map_or(Ok(()), |complexity| writeln!(out, "linear complexity   {complexity}"))?;
    writeln!(out, "k                   {k}")?;
    match report.answer {
        Answer::Share { target, log2_share } => {
            writeln!(out, "target              {target}\nlog2 of the share   {log2_share}")?;
        }
        Answer::Table { counts, mean } => {
            writeln!(out, "mean                {mean}\n\nk-error complexity  periods")?;
            counts
                .iter()
                .try_for_each(|(complexity, count)| writeln!(out, "{complexity:>18}  {count}"))?;
        }
    }
    Ok(true)
}

/// Counts, and writes any plot. An error is a message.
fn answer(flags: &Count) -> Result<Answer, String> {
    let Count { period, k, complexity, .. } = *flags;
    let field = flags.basics.field;
    let all = AllPeriods::new(field, period)
        .and_then(|all| complexity.map_or(Ok(all), |most| all.with_complexity(most)));
    let all = all.map_err(|error| error.to_string())?;
    if let Some(target) = flags.target {
        return Ok(Answer::Share {
            target,
            log2_share: within_limits(flags, |analyzer| all.log2_share(k, target, analyzer))?,
        });
    }
    let digits = (complexity.unwrap_or(period) as f64).powi(2) / 2.0 * f64::from(field).log10();
    if digits > MOST_DIGITS {
        return Err(format!(
            "the table would have about {digits:.0e} digits; ask for the share up to one complexity with --target"
        ));
    }
    let plot =
        flags.plot.as_deref().map(|path| PlotFile::new(path, std::iter::empty())).transpose()?;
    let counts = within_limits(flags, |analyzer| all.count(k, analyzer))?;
    let among = complexity
        .map_or_else(String::new, |complexity| format!(", linear complexity {complexity}"));
    let caption = format!("GF({field}), period {period}{among}, k = {k}");
    plot.map_or(Ok(()), |plot| plot.write(chart::counts(&caption, &counts)))?;
    let rows = counts.rows().iter().map(|(complexity, count)| (*complexity, count.to_string()));
    Ok(Answer::Table { counts: rows.collect(), mean: counts.mean() })
}

/// Runs a job with a progress bar, until a limit or Ctrl-C ends it.
fn within_limits<T>(
    flags: &Count,
    job: impl FnOnce(&mut Analyzer) -> Result<T, Error>,
) -> Result<T, String> {
    let (mut analyzer, progress) =
        (Analyzer::with_limits(flags.limits.get()), Progress::new("steps"));
    let timer = Timer::new(flags.limits.timeout);
    progress.follow(&mut analyzer);
    analyzer.cancel_when(move || timer.must_stop());
    stop::catch_interrupts();
    let outcome = stop::deferring(|| job(&mut analyzer));
    progress.clear();
    outcome.map_err(|error| {
        let one_path =
            (error.is_limit() && flags.target.is_none()).then_some("one --target takes far less");
        let parts = [Some(&*refusal::cause(error)), refusal::way_past_limit(error), one_path]
            .map(|part| part.map(String::from));
        parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
    })
}
