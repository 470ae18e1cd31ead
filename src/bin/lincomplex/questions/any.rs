//! The questions that are the same for every kind of input.

use super::lists::{changes, pairs, points};
use super::refusal::Failure;
use crate::args::Question;
use crate::output::answer::{Answer, Reached, Spectrum};
use lincomplex::CriticalPoint;
use lincomplex::runtime::{Analyzer, Input};

/// Returns the answer, and the symbols to add if the changes were asked for. A question that each kind of input answers
/// in its own way gets the linear complexity.
pub fn answer<I: Input>(
    question: &Question,
    input: &I,
    analyzer: &mut Analyzer,
) -> Result<(Answer, Option<I>), Failure> {
    let with_errors = |(point, errors): (CriticalPoint, I)| (point, Some(errors));
    let (point, errors) = match *question {
        Question::Klc { k, errors: true, .. } => with_errors(input.error_sequence(k, analyzer)?),
        Question::Klc { k, .. } => {
            (CriticalPoint::new(0, input.k_error_complexity(k, analyzer)?), None)
        }
        Question::MinErrors { target, errors: true, .. } => {
            with_errors(input.min_error_sequence(target, analyzer)?)
        }
        Question::MinErrors { target, .. } => (input.min_errors(target, analyzer)?, None),
        Question::Spectrum { max_k, bounds: false, .. } => {
            let spectrum = Some(points(
                input.spectrum_up_to(max_k.unwrap_or(usize::MAX), analyzer)?.points(),
            )?);
            return Ok((
                Answer::Spectrum(Spectrum { spectrum, max_k, ..Spectrum::default() }),
                None,
            ));
        }
        Question::Spectrum { max_k, .. } => {
            let bounds = input.spectrum_bounds_up_to(max_k.unwrap_or(usize::MAX), analyzer)?;
            let rows = || bounds.rows().map(|(k, _, most)| (k, most as u32));
            let spectrum = bounds.is_exact().then(|| pairs(rows().len(), rows())).transpose()?;
            return Ok((
                Answer::Spectrum(Spectrum {
                    spectrum,
                    max_k,
                    exact: Some(bounds.is_exact()),
                    bounds: Some(bounds),
                }),
                None,
            ));
        }
        _ => {
            return Ok((
                Answer::Complexity { linear_complexity: input.linear_complexity(analyzer)? },
                None,
            ));
        }
    };
    let listed =
        errors.as_ref().map(|errors| changes(question, point.k(), errors.changes())).transpose()?;
    Ok((
        Answer::Reached(Reached {
            errors: listed,
            ..reached(question, point.k(), point.complexity())
        }),
        errors,
    ))
}

/// Returns the answer of `klc`, or that of `min-errors` with this least k.
pub fn reached(question: &Question, least_k: usize, k_error_complexity: usize) -> Reached {
    let (method, target, k) = match *question {
        Question::Klc { k, method, .. } => (Some(method), None, k),
        Question::MinErrors { target, .. } => (None, Some(target), least_k),
        _ => (None, None, least_k),
    };
    Reached { method, target, k, k_error_complexity, ..Reached::default() }
}
