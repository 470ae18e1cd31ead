//! The questions about a finite word.

use crate::args::Question;
use crate::output::report::{Factors, Minimal, Report};
use crate::questions::bunches::bunches;
use crate::questions::lists::{add_bounds, collect, pairs, points};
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
    let (reached, wanted) = match *question {
        Question::Klc { k, method, errors, .. } => {
            (report.k, report.method) = (Some(k), Some(method));
            (word.error_sequence(k, analyzer)?, errors)
        }
        Question::MinErrors { target, errors, .. } => {
            let reached = word.min_error_sequence(target, analyzer)?;
            (report.target, report.k) = (Some(target), Some(reached.0.k()));
            (reached, errors)
        }
        Question::Lc(_) => {
            report.linear_complexity = Some(word.linear_complexity(analyzer)?);
            return Ok(());
        }
        Question::Minpoly(_) => {
            let register: Register = word.register(analyzer)?;
            (report.linear_complexity, report.unique) =
                (Some(register.length()), Some(2 * register.length() <= word.length()));
            report.irreducible_factors = cheap_factors(&register, analyzer.limits());
            return add_register(register, report);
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
            return add_register(found.register().clone(), report);
        }
        Question::Profile { .. } => {
            let profile = word.profile(analyzer)?;
            let rises = profile.rises().map(|(length, complexity)| (length, complexity as u32));
            (report.linear_complexity, report.profile) =
                (Some(profile.linear_complexity()), Some(pairs(rises.len(), rises)?));
            return Ok(());
        }
        Question::Spectrum { max_k, bounds: true, .. } => {
            report.max_k = max_k;
            return add_bounds(
                word.spectrum_bounds_up_to(max_k.unwrap_or(usize::MAX), analyzer)?,
                report,
            );
        }
        Question::Spectrum { max_k, .. } => {
            let spectrum = word.spectrum_up_to(max_k.unwrap_or(usize::MAX), analyzer)?;
            (report.spectrum, report.max_k) = (Some(points(spectrum.points())?), max_k);
            return Ok(());
        }
    };
    let (point, mut errors) = reached;
    report.k_error_complexity = Some(point.complexity());
    if wanted {
        report.errors = Some(pairs(point.k(), errors.nonzero())?);
        errors.add(word)?;
        // The answer is in hand, so neither the work limit nor a timeout may lose it now.
        let limits: Limits = analyzer.limits().with_work(u64::MAX);
        add_register(errors.register(&mut Analyzer::with_limits(limits))?, report)?;
    }
    Ok(())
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
