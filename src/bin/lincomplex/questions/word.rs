//! The questions about a finite word.

use super::any;
use crate::args::Question;
use crate::output::report::{Factors, Minimal, Report};
use crate::questions::bunches::bunches;
use crate::questions::lists::{collect, pairs};
use crate::questions::refusal::Failure;
use lincomplex::runtime::{Analyzer, Limits, RecoverOptions, Register, Word};

/// Factors are given if they take no more steps than these, which is a small part of a second.
const CHEAP: u64 = 30_000_000;

/// Fills in the report. `taps` is the polynomial that `recover` is given.
pub fn answer(
    question: &Question,
    taps: Option<&[u32]>,
    word: &Word,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<(), Failure> {
    report.length = Some(word.length());
    match *question {
        Question::Minpoly(_) => {
            let register: Register = word.register(analyzer)?;
            (report.linear_complexity, report.unique) =
                (Some(register.length()), Some(2 * register.length() <= word.length()));
            report.irreducible_factors = cheap_factors(&register, analyzer.limits());
            add_register(register, report)
        }
        Question::Recover { max_length, errors, ref common, .. } => {
            let mut options =
                RecoverOptions::default().with_max_length(max_length.unwrap_or(usize::MAX));
            options = taps.map_or(options, |taps| options.with_polynomial(taps));
            if common.timeout.is_some() || common.max_work.is_some() {
                options = options.with_work(u64::MAX);
            }
            let found = word.recover_with(options, analyzer)?;
            (report.linear_complexity, report.changes, report.shortest) =
                (Some(found.register().length()), Some(found.changes()), Some(found.is_shortest()));
            report.errors = errors
                .then(|| pairs(found.changes(), found.errors().iter().copied()))
                .transpose()?;
            report.bunches = bunches(found.errors(), word.length(), word.field());
            // JSON has no key for them.
            report.irreducible_factors = (!common.basics.json)
                .then(|| cheap_factors(found.register(), analyzer.limits()))
                .flatten();
            add_register(found.register().clone(), report)
        }
        Question::Profile { .. } => {
            let profile = word.profile(analyzer)?;
            let rises = profile.rises().map(|(length, complexity)| (length, complexity as u32));
            (report.linear_complexity, report.profile) =
                (Some(profile.linear_complexity()), Some(pairs(rises.len(), rises)?));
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
            add_register(changed.register(&mut Analyzer::with_limits(limits))?, report)
        }
    }
}

fn add_register(register: Register, report: &mut Report) -> Result<(), Failure> {
    report.state = Some(collect(register.length(), register.state().iter().copied())?);
    report.minimal_polynomial = Some(Minimal::OfWord(register));
    Ok(())
}

fn cheap_factors(register: &Register, limits: Limits) -> Option<Factors> {
    let mut analyzer = Analyzer::with_limits(limits.with_work(limits.work().min(CHEAP)));
    register.irreducible_factors(&mut analyzer).ok().map(Factors::OfWord)
}
