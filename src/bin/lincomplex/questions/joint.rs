//! The questions about several periods or words together.

use super::lists::collect;
use super::refusal::Failure;
use super::{any, word};
use crate::args::Question;
use crate::output::report::{Minimal, Report};
use crate::pipeline::files::name;
use lincomplex::Error;
use lincomplex::runtime::{Analyzer, Joint, Register, Sequence, Word};

/// Where one of the sequences came from, and how much of the joint record it takes.
pub struct Row {
    /// Its input, counted from 0, and its line there.
    pub input: usize,
    pub line: u64,
    pub bytes: usize,
}

/// Returns the message for an error that is about a row, in terms of the input.
pub fn explain(failure: &Failure, question: &Question, rows: &[Row]) -> Option<String> {
    let &Failure::Library(Error::Unlike { row, what, expected, found, .. }) = failure else {
        return None;
    };
    let common = question.common();
    let place = |&Row { input, line, .. }: &Row| match common
        .files
        .get(input)
        .filter(|_| common.files.len() > 1)
    {
        Some(path) => format!("line {line} of {}", name(path)),
        None => format!("line {line}"),
    };
    Some(format!(
        "{} has the {what} {found}, and {} has {expected}; give periods of one length, or add --word if they are finite words",
        place(&rows[row]),
        place(&rows[0])
    ))
}

/// Fills in the report.
pub fn of_periods(
    question: &Question,
    periods: Vec<Sequence>,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<(), Failure> {
    let joint = Joint::of_periods(periods)?;
    let first: &Sequence = &joint.members()[0];
    report.period = Some(first.period());
    report.form = first.method();
    let Question::Minpoly { .. } = question else {
        return any::answer(question, &joint, analyzer, report).map(drop);
    };
    let polynomial = joint.minimal_polynomial(analyzer)?;
    if !report.add_cyclotomic_factors(&polynomial) {
        let any_state: &[u32] = &polynomial.coefficients()[1..];
        word::add_factors(
            &Register::over(first.finite_field(), polynomial.coefficients(), any_state)?,
            analyzer.limits(),
            report,
        );
    }
    report.linear_complexity = Some(polynomial.degree());
    report.minimal_polynomial = Some(Minimal::OfPeriod(polynomial.into()));
    Ok(())
}

/// Fills in the report.
pub fn of_words(
    question: &Question,
    words: Vec<Word>,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<(), Failure> {
    let lengths: Vec<usize> = words.iter().map(Word::length).collect();
    match lengths.iter().all(|&length| length == lengths[0]) {
        true => report.length = Some(lengths[0]),
        false => report.lengths = Some(lengths),
    }
    let joint = Joint::of_words(words)?;
    let Question::Minpoly { .. } = question else {
        return any::answer(question, &joint, analyzer, report).map(drop);
    };
    let recurrence = joint.recurrence(analyzer)?;
    report.linear_complexity = Some(recurrence.degree());
    report.unique = Some(recurrence.is_unique());
    for register in joint.registers(recurrence.coefficients()) {
        let register: Register = register?;
        report.states.push(collect(register.length(), register.state().iter().copied())?);
        if report.minimal_polynomial.is_none() {
            word::add_factors(&register, analyzer.limits(), report);
            report.minimal_polynomial = Some(Minimal::OfWord(register));
        }
    }
    Ok(())
}
