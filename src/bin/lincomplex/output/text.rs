//! Writing a report as text for people.

use super::polynomial;
use super::report::{Level, Report};
use crate::args;
use lincomplex::Fold;
use lincomplex::runtime::{Method, Recovery};
use std::io::{self, Write};
use std::ops::RangeInclusive;

/// Returns a period with its factors, such as `50 = 2 x 5^2`.
pub fn period(period: usize, form: Option<Method>) -> String {
    let factored = form.map(|form| form.to_string()).filter(|form| *form != period.to_string());
    factored.map_or_else(|| period.to_string(), |form| format!("{period} = {form}"))
}

fn facts(report: &Report) -> Vec<(&'static str, String)> {
    let number =
        |name: &'static str, value: Option<usize>| value.map(|value| (name, value.to_string()));
    let facts = [
        report.file.clone().map(|file| ("file", file)),
        report.line.map(|line| ("line", line.to_string())),
        Some((
            "field",
            report
                .finite_field
                .filter(|_| report.modulus.is_some())
                .map_or_else(|| format!("GF({})", report.field), |field| field.to_string()),
        )),
        number("sequences", report.sequences),
        report.period.map(|len| ("period", period(len, report.form))),
        number("length", report.length),
        report.lengths.as_ref().and_then(|all| {
            Some(("lengths", format!("{} to {}", all.iter().min()?, all.iter().max()?)))
        }),
        number("unknown", report.unknown),
        report.ends.as_ref().filter(|_| !is_row(report) && report.unknown.is_none()).map(|ends| {
            (
                if report.sequences > Some(1) { "first sequence" } else { "symbols" },
                ends.to_string(),
            )
        }),
        Some((
            "method",
            format!(
                "{}, {}",
                match (report.method, report.exact, &report.recovery) {
                    (Some(args::Method::ZhouXu), ..) => "upper bound",
                    (.., Some(_)) => "statistical",
                    (_, Some(false), _) => "proved bounds",
                    _ => "exact",
                },
                report.algorithm
            ),
        )),
        number("linear complexity", report.linear_complexity),
        number("target", report.target),
        number("k", report.k),
        number("up to k", report.max_k),
        number("k-error complexity", report.k_error_complexity),
    ];
    facts.into_iter().flatten().collect()
}

/// Tells whether the answer fits a row of the table that a batch makes.
pub fn is_row(report: &Report) -> bool {
    report.line.is_some()
        && report.errors.is_none()
        && report.levels.is_none()
        && report.spectrum.is_none()
        && report.bounds.is_none()
        && report.profile.is_none()
        && report.minimal_polynomial.is_none()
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
    if let Some((minimal, field)) = report.minimal_polynomial.as_ref().zip(report.finite_field) {
        polynomial::block(out, report, minimal, field)?;
    }
    report.recovery.as_ref().map_or(Ok(()), |found| recovery(out, found))?;
    match report.changes.or(report.errors.as_ref().map(|errors| errors.rows.len())) {
        Some(0) => writeln!(out, "changes             none")?,
        Some(changes) => writeln!(out, "changes             {changes}")?,
        None => {}
    }
    if let Some(errors) = report.errors.as_ref().filter(|errors| !errors.rows.is_empty()) {
        table(
            out,
            errors.shown(&["sequence", "position", "add"]),
            errors.rows.iter().map(|row| errors.shown(row)),
        )?;
    }
    match (&report.bounds, &report.spectrum) {
        (Some(bounds), _) => writeln!(out, "\n{bounds}")?,
        (None, Some(points)) => pairs(out, ["k", "complexity"], points)?,
        (None, None) => {}
    }
    report.profile.as_ref().map_or(Ok(()), |rises| pairs(out, ["length", "complexity"], rises))?;
    report.levels.as_ref().map_or(Ok(()), |levels| explanation(out, levels))
}

/// Writes what `recover` has proved, what is only very likely, and where the errors lie.
fn recovery(out: &mut dyn Write, found: &Recovery) -> io::Result<()> {
    let shortest: &str = match found.is_shortest() {
        true => "proved: no shorter register lies within so many changes",
        false => "not proved",
    };
    let nearest: &str = match found.is_nearest() {
        true if found.changes() == 0 => "proved",
        true => "very likely: a nearer state is missed less than once in 10,000 times",
        false => "not known: another state may need fewer changes",
    };
    writeln!(out, "shortest            {shortest}")?;
    writeln!(out, "nearest             {nearest}")?;
    let bunches = found.bunches();
    if !bunches.is_empty() {
        let all = stretches(&bunches);
        writeln!(out, "errors bunch in     {all}, as after a slip or where there is only noise")?;
    }
    Ok(())
}

/// Names the first few of some stretches.
pub fn stretches(all: &[RangeInclusive<usize>]) -> String {
    const NAMED: usize = 6;
    let named = all.iter().take(NAMED).map(|one| format!("{} to {}", one.start(), one.end()));
    let more = (all.len() > NAMED).then(|| format!("{} more stretches", all.len() - NAMED));
    named.chain(more).collect::<Vec<_>>().join(", ")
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
