//! The questions that are the same for every kind of input.

use super::lists::{add_bounds, changes, points};
use super::refusal::Failure;
use crate::args::Question;
use crate::output::report::Report;
use lincomplex::CriticalPoint;
use lincomplex::runtime::{Analyzer, Input};

/// Fills in the report, unless the question is one that each kind answers in its own way. Returns the symbols
/// to add, if the changes were asked for.
pub fn answer<I: Input>(
    question: &Question,
    input: &I,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<Option<I>, Failure> {
    let with_errors = |(point, errors): (CriticalPoint, I)| (point, Some(errors));
    let (point, errors): (CriticalPoint, Option<I>) = match *question {
        Question::Lc(_) => {
            report.linear_complexity = Some(input.linear_complexity(analyzer)?);
            return Ok(None);
        }
        Question::Spectrum { max_k, bounds, .. } => {
            report.max_k = max_k;
            let max_k: usize = max_k.unwrap_or(usize::MAX);
            if bounds {
                add_bounds(input.spectrum_bounds_up_to(max_k, analyzer)?, report)?;
            } else {
                report.spectrum = Some(points(input.spectrum_up_to(max_k, analyzer)?.points())?);
            }
            return Ok(None);
        }
        Question::Klc { k, method, errors, .. } => {
            report.k = Some(k);
            report.method = Some(method);
            if !errors {
                report.k_error_complexity = Some(input.k_error_complexity(k, analyzer)?);
                return Ok(None);
            }
            with_errors(input.error_sequence(k, analyzer)?)
        }
        Question::MinErrors { target, errors, .. } => {
            let reached = match errors {
                true => with_errors(input.min_error_sequence(target, analyzer)?),
                false => (input.min_errors(target, analyzer)?, None),
            };
            report.target = Some(target);
            report.k = Some(reached.0.k());
            reached
        }
        Question::Minpoly { .. } | Question::Profile { .. } | Question::Recover { .. } => {
            return Ok(None);
        }
    };
    report.k_error_complexity = Some(point.complexity());
    report.errors =
        errors.as_ref().map(|errors| changes(question, point.k(), errors.changes())).transpose()?;
    Ok(errors)
}
