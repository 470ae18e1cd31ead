//! Writing a report as text for people.

use super::answer::{Answer, Changes, Level, Reached, Recovery, Spectrum};
use super::polynomial;
use super::report::Report;
use crate::args;
use lincomplex::Fold;
use lincomplex::runtime::Method;
use std::io::{self, Write};

/// Returns a period with its factors, such as `50 = 2 x 5^2`.
pub fn period(period: usize, form: Option<Method>) -> String {
    let factored = form.map(|form| form.to_string()).filter(|form| *form != period.to_string());
    factored.map_or_else(|| period.to_string(), |form| format!("{period} = {form}"))
}

/// Returns the lines that are a name and one short value.
fn facts(report: &Report) -> Vec<(&'static str, String)> {
    let number =
        |name: &'static str, value: Option<usize>| value.map(|value| (name, value.to_string()));
    let Report { subject, answer, .. } = report;
    let certainty = match answer {
        Answer::Reached(Reached { method: Some(args::Method::ZhouXu), .. }) => "upper bound",
        Answer::Recovery(_) => "statistical",
        Answer::Spectrum(Spectrum { exact: Some(false), .. }) => "proved bounds",
        _ => "exact",
    };
    let ends = subject.ends.as_ref().filter(|_| !is_row(report) && subject.unknown.is_none());
    let mut facts = vec![
        report.file.clone().map(|file| ("file", file)),
        report.line.map(|line| ("line", line.to_string())),
        Some((
            "field",
            subject.modulus.map_or_else(
                || format!("GF({})", subject.field.order()),
                |_| subject.field.to_string(),
            ),
        )),
        number("sequences", subject.sequences),
        subject.period.map(|len| ("period", period(len, subject.form))),
        number("length", subject.length),
        subject.lengths.as_ref().and_then(|all| {
            Some(("lengths", format!("{} to {}", all.iter().min()?, all.iter().max()?)))
        }),
        // The rows of a table must all have the same columns.
        number("unknown", subject.unknown.filter(|_| !is_row(report))),
        ends.map(|ends| {
            (
                if subject.sequences > Some(1) { "first sequence" } else { "symbols" },
                ends.to_string(),
            )
        }),
        Some(("method", format!("{certainty}, {}", report.algorithm))),
    ];
    match *answer {
        Answer::Complexity { linear_complexity }
        | Answer::Profile { linear_complexity, .. }
        | Answer::Recurrence { linear_complexity, .. }
        | Answer::Recovery(Recovery { linear_complexity, .. }) => {
            facts.push(number("linear complexity", Some(linear_complexity)));
        }
        Answer::Reached(Reached { target, k, k_error_complexity, .. }) => {
            facts.extend([
                number("target", target),
                number("k", Some(k)),
                number("k-error complexity", Some(k_error_complexity)),
            ]);
        }
        Answer::Spectrum(Spectrum { max_k, .. }) => facts.push(number("up to k", max_k)),
    }
    facts.into_iter().flatten().collect()
}

/// Tells whether the answer fits a row of the table that a batch makes.
pub fn is_row(report: &Report) -> bool {
    report.line.is_some()
        && matches!(
            report.answer,
            Answer::Complexity { .. } | Answer::Reached(Reached { errors: None, levels: None, .. })
        )
}

/// Writes a report as a row of a table, or else that table's heading. The widths are fixed, as
/// later rows are not known yet.
pub fn row(out: &mut dyn Write, report: &Report, heading: bool) -> io::Result<()> {
    let mut line = String::new();
    for (name, value) in facts(report) {
        let width = match name {
            "file" | "period" => 18,
            "method" => 31,
            "field" => value.len().max(7),
            _ => name.len().max(7),
        };
        line += &format!("{:width$}  ", if heading { name } else { &value });
    }
    writeln!(out, "{}", line.trim_end())
}

pub fn block(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    for (name, value) in facts(report) {
        writeln!(out, "{name:18}  {value}")?;
    }
    if let Some(recurrence) = report.answer.recurrence() {
        polynomial::block(out, recurrence, report.subject.field)?;
    }
    match &report.answer {
        Answer::Complexity { .. } | Answer::Recurrence { .. } => Ok(()),
        Answer::Reached(Reached { errors, levels, .. }) => {
            errors
                .as_ref()
                .map_or(Ok(()), |errors| changes(out, errors.rows.len(), Some(errors)))?;
            levels.as_ref().map_or(Ok(()), |levels| explanation(out, levels))
        }
        Answer::Spectrum(Spectrum { bounds: Some(bounds), .. }) => writeln!(out, "\n{bounds}"),
        Answer::Spectrum(Spectrum { spectrum, .. }) => {
            pairs(out, ["k", "complexity"], spectrum.as_deref().unwrap_or_default())
        }
        Answer::Profile { profile, .. } => pairs(out, ["length", "complexity"], profile),
        Answer::Recovery(found) => recovery(out, found),
    }
}

fn changes(out: &mut dyn Write, count: usize, listed: Option<&Changes>) -> io::Result<()> {
    if count == 0 {
        return writeln!(out, "changes             none");
    }
    writeln!(out, "changes             {count}")?;
    listed.map_or(Ok(()), |errors| {
        table(
            out,
            errors.shown(&["sequence", "position", "add"]),
            errors.rows.iter().map(|row| errors.shown(row)),
        )
    })
}

/// Writes what `recover` has proved, what is only very likely, and where the errors lie.
fn recovery(out: &mut dyn Write, found: &Recovery) -> io::Result<()> {
    let shortest = if found.shortest {
        "proved: no shorter register lies within so many changes"
    } else {
        "not proved"
    };
    let nearest = match found.nearest {
        true if found.changes == 0 => "proved",
        true => "very likely: a nearer state is missed less than once in 10,000 times",
        false => "not known: another state may need fewer changes",
    };
    writeln!(out, "shortest            {shortest}")?;
    writeln!(out, "nearest             {nearest}")?;
    if !found.bunches.is_empty() {
        let all = stretches(found.bunches.iter().copied());
        writeln!(out, "errors bunch in     {all}, as after a slip or where there is only noise")?;
    }
    changes(out, found.changes, found.errors.as_ref())
}

/// Names the first few of some stretches, each given by its first and last position.
pub fn stretches(all: impl ExactSizeIterator<Item = (usize, usize)>) -> String {
    const NAMED: usize = 6;
    let more = (all.len() > NAMED).then(|| format!("{} more stretches", all.len() - NAMED));
    all.take(NAMED)
        .map(|(first, last)| format!("{first} to {last}"))
        .chain(more)
        .collect::<Vec<_>>()
        .join(", ")
}

fn pairs(out: &mut dyn Write, headings: [&str; 2], rows: &[(u32, u32)]) -> io::Result<()> {
    table(out, &headings, rows.iter().map(|&(left, right)| [left, right]))
}

/// Writes numbers under their headings. Those of the first column rise.
fn table<R: AsRef<[u32]>>(
    out: &mut dyn Write,
    headings: &[&str],
    rows: impl DoubleEndedIterator<Item = R> + Clone,
) -> io::Result<()> {
    let width: usize = rows
        .clone()
        .next_back()
        .map_or(0, |last| last.as_ref()[0].to_string().len())
        .max(headings[0].len());
    writeln!(out, "\n{:>width$}  {}", headings[0], headings[1..].join("  "))?;
    for row in rows {
        write!(out, "{:>width$}", row.as_ref()[0])?;
        row.as_ref()
            .iter()
            .zip(headings)
            .skip(1)
            .try_for_each(|(number, heading)| write!(out, "  {number:>0$}", heading.len()))?;
        writeln!(out)?;
    }
    Ok(())
}

fn floor(level: &Level, &(fold, floor): &(Fold, usize)) -> String {
    let test = match fold {
        _ if level.printed.is_none() => "",
        Fold::EqualSum => "T_B ",
        Fold::EqualEqual => "T_C ",
        Fold::SumEqual => "T_D ",
        _ => "",
    };
    match fold {
        Fold::Divisor { .. } => format!("({fold}) {floor}"),
        _ if test.is_empty() => format!("{fold} {floor}"),
        _ => format!("{test}= {floor}"),
    }
}

fn explanation(out: &mut dyn Write, levels: &[Level]) -> io::Result<()> {
    let floors = |level: &Level| {
        level.floors.iter().map(|pair| floor(level, pair)).collect::<Vec<_>>().join(", ")
    };
    let width = levels.iter().map(|level| floors(level).len()).max().unwrap_or(0).max(6);
    let digits = levels
        .iter()
        .map(|level| level.adds.max(level.columns).to_string().len())
        .max()
        .unwrap_or(0)
        .max(4);
    let name = levels.iter().map(|level| level.fold.len()).fold(4, usize::max);
    writeln!(
        out,
        "\nlevel  {:>digits$}  {:width$}  {:name$}  {:>digits$}",
        "l", "floors", "fold", "adds"
    )?;
    for level in levels {
        let Level { level: number, columns, fold, adds, ties, .. } = level;
        let tie =
            if ties.is_empty() { String::new() } else { format!("  tie with {}", ties.join(", ")) };
        writeln!(
            out,
            "{number:>5}  {columns:>digits$}  {:width$}  {fold:name$}  {adds:>digits$}{tie}",
            floors(level)
        )?;
    }
    writeln!(out, "\nA floor is the fewest changes that allow a fold.")?;
    writeln!(
        out,
        "E: forced equal, S: summed, D: forced to that degree, Z: forced to zero, F: free."
    )?;
    let mut folds = levels.iter().flat_map(|level| &level.floors);
    if folds.any(|(fold, _)| matches!(fold, Fold::Divisor { .. })) {
        writeln!(
            out,
            "A polynomial G lies between those: it makes G(x^l) a factor of the recurrence."
        )?;
    }
    for (level, printed) in
        levels.iter().filter_map(|level| Some((level.level, level.printed.as_ref()?)))
    {
        for (name, rows) in printed
            .matrices()
            .iter()
            .filter(|(_, rows)| rows.len() <= 25 && printed.columns() <= 25)
        {
            let what =
                if *name == "cost" { "costs left".into() } else { format!("costs for {name}") };
            writeln!(out, "\nlevel {level}, {what}:")?;
            for row in rows {
                writeln!(
                    out,
                    "{}",
                    row.iter().map(|cost| format!(" {cost:>3}")).collect::<String>()
                )?;
            }
        }
    }
    Ok(())
}
