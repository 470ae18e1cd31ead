//! The questions about a finite word.

use super::any;
use crate::args::{Galois, Question};
use crate::output::report::{Factors, Minimal, Report};
use crate::questions::lists::{changes, collect, pairs};
use crate::questions::refusal::Failure;
use lincomplex::runtime::{Analyzer, Limits, RecoverOptions, Recovery, Register, Word};
use num_bigint::BigUint;
use std::ops::RangeInclusive;

/// Factors are given if they take no more steps than these, which is a small part of a second.
const CHEAP: u64 = 30_000_000;

/// Fills in the report. `known` has the taps, the greatest length and the unknown symbols for `recover`.
pub fn answer(
    question: &Question,
    known: RecoverOptions<'_>,
    word: &Word,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<(), Failure> {
    report.length = Some(word.length());
    match *question {
        Question::Minpoly { .. } => {
            let register: Register = word.register(analyzer)?;
            report.linear_complexity = Some(register.length());
            report.unique = Some(2 * register.length() <= word.length());
            add_parts(&register, analyzer.limits(), report);
            add_register(question, register, report)
        }
        Question::Recover { errors, ref common, .. } => {
            let mut options = known;
            if common.timeout.is_some() || common.max_work.is_some() {
                options = options.with_work(u64::MAX);
            }
            let found: Recovery = word.recover_with(options, analyzer)?;
            report.linear_complexity = Some(found.register().length());
            report.changes = Some(found.changes());
            report.shortest = Some(found.is_shortest());
            report.nearest = Some(found.is_nearest());
            report.unknown = Some(found.unknown()).filter(|&count| count > 0);
            report.bunches = found.bunches().into_iter().map(RangeInclusive::into_inner).collect();
            report.cut_short = found.is_cut_short();
            if errors {
                report.errors = Some(changes(
                    question,
                    found.changes(),
                    found.errors().iter().map(|&(position, amount)| (0, position, amount)),
                )?);
            }
            add_parts(found.register(), analyzer.limits(), report);
            // The JSON of a recovery has no key for them.
            report.irreducible_factors.take_if(|_| common.basics.json);
            add_register(question, found.register().clone(), report)?;
            report.recovery = Some(found);
            Ok(())
        }
        Question::Profile { .. } => {
            let profile = word.profile(analyzer)?;
            let rises = profile.rises().map(|(length, complexity)| (length, complexity as u32));
            report.linear_complexity = Some(profile.linear_complexity());
            report.profile = Some(pairs(rises.len(), rises)?);
            Ok(())
        }
        Question::Lc(_)
        | Question::Klc { .. }
        | Question::Spectrum { .. }
        | Question::MinErrors { .. } => {
            let Some(mut changed) = any::answer(question, word, analyzer, report)? else {
                return Ok(());
            };
            changed.add(word)?;
            // The answer is in hand, so neither the work limit nor a timeout may lose it now.
            let limits: Limits = analyzer.limits().with_work(u64::MAX);
            add_register(question, changed.register(&mut Analyzer::with_limits(limits))?, report)
        }
    }
}

fn add_register(
    question: &Question,
    register: Register,
    report: &mut Report,
) -> Result<(), Failure> {
    if let Some(form) = question.galois() {
        let cells: Vec<u8> =
            collect(register.length(), register.cells()?.into_iter().map(|bit| bit as u8))?;
        let number = if form == Galois::Left {
            BigUint::from_radix_be(&cells, 2)
        } else {
            BigUint::from_radix_le(&cells, 2)
        };
        report.cells = Some(format!("{:#x}", number.unwrap_or_default()));
    }
    report.state = Some(collect(register.length(), register.state().iter().copied())?);
    report.minimal_polynomial = Some(Minimal::OfWord(register));
    Ok(())
}

/// Adds the irreducible factors if they are cheap, and returns how many distinct ones it added.
pub fn add_factors(register: &Register, limits: Limits, report: &mut Report) -> usize {
    let mut analyzer = Analyzer::with_limits(limits.with_work(limits.work().min(CHEAP)));
    let Ok(factors) = register.irreducible_factors(&mut analyzer) else { return 0 };
    let count: usize = factors.len();
    report.irreducible_factors = Some(Factors::OfWord(factors));
    count
}

/// Adds the factors, and the parts if there are several, as far as they are cheap.
fn add_parts(register: &Register, limits: Limits, report: &mut Report) {
    if add_factors(register, limits, report) > 1 {
        // The parts take the factoring again, and about as much more.
        let mut analyzer = Analyzer::with_limits(limits.with_work(limits.work().min(4 * CHEAP)));
        report.parts = register.parts(&mut analyzer).unwrap_or_default();
    }
}
