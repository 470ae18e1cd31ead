//! The questions about one period.

use super::any;
use super::refusal::Failure;
use crate::args::{Method, Question};
use crate::output::report::{Factors, Level, Minimal, Report};
use lincomplex::runtime::{Analyzer, Sequence};

/// Factors are given if they take no more steps than these, which is a small part of a second.
const CHEAP: u64 = 100_000_000;

/// Fills in the report.
pub fn answer(
    question: &Question,
    sequence: &Sequence,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<(), Failure> {
    report.period = Some(sequence.period());
    report.form = sequence.method();
    match *question {
        Question::Minpoly { .. } => minimal_polynomial(sequence, analyzer, report),
        Question::Klc { k, method, explain, errors, .. } if explain || method == Method::ZhouXu => {
            report.k = Some(k);
            report.method = Some(method);
            let (complexity, levels) = match (method, explain) {
                (Method::ZhouXu, false) => (analyzer.printed_bound(sequence, k)?, None),
                (Method::ZhouXu, true) => {
                    let levels: Vec<Level> = Level::of_trace(analyzer.printed_trace(sequence, k)?);
                    (levels.iter().map(|level| level.adds).sum(), Some(levels))
                }
                (Method::Exact | Method::Decode | Method::Exhaustive, _) => {
                    let (complexity, steps) = sequence.explain(k, analyzer)?;
                    (complexity, Some(Level::of_steps(&steps)))
                }
            };
            report.k_error_complexity = Some(complexity);
            report.levels = levels;
            if errors {
                any::answer(question, sequence, analyzer, report).map(drop)
            } else {
                Ok(())
            }
        }
        _ => any::answer(question, sequence, analyzer, report).map(drop),
    }
}

fn minimal_polynomial(
    sequence: &Sequence,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<(), Failure> {
    let polynomial = sequence.minimal_polynomial(analyzer)?;
    if !report.add_cyclotomic_factors(&polynomial) {
        let limits = analyzer.limits();
        let mut brief = Analyzer::with_limits(limits.with_work(limits.work().min(CHEAP)));
        report.irreducible_factors =
            sequence.irreducible_factors(&mut brief).ok().map(Factors::OfPeriod);
    }
    report.linear_complexity = Some(polynomial.degree());
    report.minimal_polynomial = Some(Minimal::OfPeriod(polynomial.into()));
    Ok(())
}
