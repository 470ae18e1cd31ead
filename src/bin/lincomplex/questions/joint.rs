//! The questions about several periods or words together.

use super::lists::collect;
use super::refusal::Failure;
use super::{any, period, word};
use crate::args::Question;
use crate::console::name;
use crate::output::answer::{Answer, Minimal, Recurrence};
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

pub fn of_periods(
    question: &Question,
    periods: Vec<Sequence>,
    analyzer: &mut Analyzer,
) -> Result<Answer, Failure> {
    let joint = Joint::of_periods(periods)?;
    let Question::Minpoly { .. } = question else {
        return Ok(any::answer(question, &joint, analyzer)?.0);
    };
    let first = &joint.members()[0];
    let mut recurrence = period::recurrence(joint.minimal_polynomial(analyzer)?, first.method());
    if recurrence.factors.is_none() {
        let coefficients = recurrence.minimal_polynomial.coefficients();
        let with_any_state =
            Register::over(first.finite_field(), coefficients, &coefficients[1..])?;
        recurrence.irreducible_factors = word::factors(&with_any_state, analyzer.limits());
    }
    Ok(recurrence.into())
}

pub fn of_words(
    question: &Question,
    words: Vec<Word>,
    analyzer: &mut Analyzer,
) -> Result<Answer, Failure> {
    let joint = Joint::of_words(words)?;
    let Question::Minpoly { .. } = question else {
        return Ok(any::answer(question, &joint, analyzer)?.0);
    };
    let shortest = joint.recurrence(analyzer)?;
    let (mut first, mut states) = (None, Vec::new());
    for register in joint.registers(shortest.coefficients()) {
        let register = register?;
        states.push(collect(register.length(), register.state().iter().copied())?);
        first.get_or_insert(register);
    }
    let first = first.ok_or(Error::NoSequence)?;
    let irreducible_factors = word::factors(&first, analyzer.limits());
    Ok(Recurrence {
        unique: Some(shortest.is_unique()),
        states,
        irreducible_factors,
        ..Recurrence::new(Minimal::OfWord(first))
    }
    .into())
}
