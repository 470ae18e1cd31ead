//! The questions about a finite word.

use super::any;
use super::lists::{changes, collect, pairs};
use super::refusal::Failure;
use crate::args::{Galois, Question};
use crate::output::answer::{Answer, Factors, Minimal, Recovery, Recurrence};
use lincomplex::runtime::{Analyzer, Limits, RecoverOptions, Register, Word};
use num_bigint::BigUint;
use std::ops::RangeInclusive;

/// Factors are given if they take no more steps than these, which is a small part of a second.
const CHEAP: u64 = 30_000_000;

/// `known` has the taps, the greatest length and the unknown symbols for `recover`.
pub fn answer(
    question: &Question,
    known: RecoverOptions<'_>,
    word: &Word,
    analyzer: &mut Analyzer,
) -> Result<Answer, Failure> {
    match *question {
        Question::Minpoly { .. } => {
            let register = word.register(analyzer)?;
            let unique = Some(2 * register.length() <= word.length());
            Ok(Recurrence { unique, ..with_parts(question, register, analyzer.limits())? }.into())
        }
        Question::Recover { errors, ref common, .. } => {
            let options =
                if common.limits.has_budget() { known.with_work(u64::MAX) } else { known };
            let found = word.recover_with(options, analyzer)?;
            let all = found.errors().iter().map(|&(position, amount)| (0, position, amount));
            let mut recurrence = with_parts(question, found.register().clone(), analyzer.limits())?;
            // The JSON of a recovery has no key for them.
            recurrence.irreducible_factors.take_if(|_| common.basics.json);
            Ok(Answer::Recovery(Recovery {
                linear_complexity: recurrence.degree(),
                errors: errors.then(|| changes(question, found.changes(), all)).transpose()?,
                recurrence,
                changes: found.changes(),
                shortest: found.is_shortest(),
                nearest: found.is_nearest(),
                bunches: found.bunches().into_iter().map(RangeInclusive::into_inner).collect(),
                cut_short: found.is_cut_short(),
            }))
        }
        Question::Profile { .. } => {
            let profile = word.profile(analyzer)?;
            let rises = profile.rises().map(|(length, complexity)| (length, complexity as u32));
            Ok(Answer::Profile {
                linear_complexity: profile.linear_complexity(),
                profile: pairs(rises.len(), rises)?,
            })
        }
        _ => {
            let (mut answer, errors) = any::answer(question, word, analyzer)?;
            if let (Answer::Reached(reached), Some(mut changed)) = (&mut answer, errors) {
                changed.add(word)?;
                // The answer is in hand, so neither the work limit nor a timeout may lose it now.
                let mut unlimited = Analyzer::with_limits(analyzer.limits().with_work(u64::MAX));
                reached.corrected = Some(recurrence(question, changed.register(&mut unlimited)?)?);
            }
            Ok(answer)
        }
    }
}

fn recurrence(question: &Question, register: Register) -> Result<Recurrence, Failure> {
    let state = collect(register.length(), register.state().iter().copied())?;
    let number = |form: Galois| -> Result<String, Failure> {
        let bits = collect(register.length(), register.cells()?.into_iter().map(|bit| bit as u8))?;
        let read =
            if form == Galois::Left { BigUint::from_radix_be } else { BigUint::from_radix_le };
        Ok(format!("{:#x}", read(&bits, 2).unwrap_or_default()))
    };
    let cells = question.galois().map(number).transpose()?;
    let states = if question.common().joint { vec![state.clone()] } else { Vec::new() };
    Ok(Recurrence {
        state: Some(state),
        cells,
        states,
        ..Recurrence::new(Minimal::OfWord(register))
    })
}

/// Returns the irreducible factors if they are cheap.
pub fn factors(register: &Register, limits: Limits) -> Option<Factors> {
    let mut analyzer = Analyzer::with_limits(limits.with_work(limits.work().min(CHEAP)));
    register.irreducible_factors(&mut analyzer).ok().map(Factors::OfWord)
}

/// Adds the factors, and the parts if there are several, as far as they are cheap.
fn with_parts(
    question: &Question,
    register: Register,
    limits: Limits,
) -> Result<Recurrence, Failure> {
    let irreducible_factors = factors(&register, limits);
    // The parts take the factoring again, and about as much more.
    let mut analyzer = Analyzer::with_limits(limits.with_work(limits.work().min(4 * CHEAP)));
    let has_parts = matches!(&irreducible_factors, Some(Factors::OfWord(all)) if all.len() > 1);
    let parts = has_parts.then(|| register.parts(&mut analyzer).ok()).flatten().unwrap_or_default();
    Ok(Recurrence { irreducible_factors, parts, ..recurrence(question, register)? })
}
