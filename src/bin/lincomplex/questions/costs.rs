//! The questions about a period whose positions have costs, or are unknown.

use super::any::reached;
use super::lists::{changes, points};
use super::refusal::Failure;
use crate::args::Question;
use crate::output::answer::{Answer, Reached, Spectrum};
use lincomplex::runtime::{Analyzer, Costs, Input, Sequence};

/// An unknown symbol counts as a zero that costs nothing to change, so the errors tell what it must be.
pub fn answer(
    question: &Question,
    mut sequence: Sequence,
    given: Option<&Costs>,
    unknown: &[usize],
    analyzer: &mut Analyzer,
) -> Result<Answer, Failure> {
    let mut costs = given.cloned().map_or_else(|| Costs::new(sequence.period()), Ok)?;
    for &position in unknown {
        sequence.set(position, 0)?;
        // Too few costs are reported by the question itself.
        _ = costs.set(position, 0);
    }
    let view = sequence.with_costs(&costs);
    let (k, with_errors) = match *question {
        Question::Klc { k, errors, .. } => (k, errors),
        Question::MinErrors { target, errors, .. } => {
            (view.min_errors(target, analyzer)?.k(), errors)
        }
        Question::Spectrum { max_k, .. } => {
            let spectrum =
                Some(points(view.spectrum_up_to(max_k.unwrap_or(usize::MAX), analyzer)?.points())?);
            return Ok(Answer::Spectrum(Spectrum { spectrum, max_k, ..Spectrum::default() }));
        }
        _ => {
            return Ok(Answer::Complexity {
                linear_complexity: view.k_error_complexity(0, analyzer)?,
            });
        }
    };
    if !with_errors {
        return Ok(Answer::Reached(reached(question, k, view.k_error_complexity(k, analyzer)?)));
    }
    let (point, errors) = view.error_sequence(k, analyzer)?;
    let errors = Some(changes(question, errors.nonzero().count(), errors.changes())?);
    Ok(Answer::Reached(Reached { errors, ..reached(question, k, point.complexity()) }))
}
