//! The questions about a finite word.

use crate::args::Question;
use crate::lists::{pairs, points};
use crate::output::report::{Minimal, Report};
use crate::refusal::Refusal;
use lincomplex::runtime::{Analyzer, Sequence, Word};

pub fn answer(
    question: &Question,
    word: &Word,
    analyzer: &mut Analyzer,
    report: &mut Report,
) -> Result<(), Refusal> {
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
            let recurrence = word.recurrence(analyzer)?;
            (report.linear_complexity, report.unique) =
                (Some(recurrence.degree()), Some(recurrence.is_unique()));
            report.minimal_polynomial = Some(Minimal::OfWord(recurrence));
            return Ok(());
        }
        Question::Profile { .. } => {
            let profile = word.profile(analyzer)?;
            let rises = profile.rises().map(|(length, complexity)| (length, complexity as u32));
            (report.linear_complexity, report.profile) =
                (Some(profile.linear_complexity()), Some(pairs(rises.len(), rises)?));
            return Ok(());
        }
        Question::Spectrum { max_k, .. } => {
            let spectrum = word.spectrum_up_to(max_k.unwrap_or(usize::MAX), analyzer)?;
            (report.spectrum, report.max_k) = (Some(points(spectrum.points())?), max_k);
            return Ok(());
        }
    };
    let (point, errors) = reached;
    report.k_error_complexity = Some(point.complexity());
    report.errors = wanted.then(|| pairs(point.k(), errors.nonzero())).transpose()?;
    Ok(())
}

/// The longest period that is also tried as a word. That takes a few milliseconds.
const SHORT: usize = 1 << 14;
/// A random word has a recurrence that predicts so many bits about once in a million times.
const BEYOND_CHANCE: f64 = 20.0;

/// Tells if a single period looks like a piece of the output of a much shorter register.
pub fn note(question: &Question, sequence: &Sequence) -> Option<String> {
    let (common, len) = (question.common(), sequence.period());
    if common.each_line || common.files.len() > 1 || len > SHORT {
        return None;
    }
    let (symbols, analyzer): (Vec<u32>, _) = (sequence.iter().collect(), &mut Analyzer::new());
    let short =
        Word::over(sequence.finite_field(), &symbols).ok()?.linear_complexity(analyzer).ok()?;
    let predicted = len.checked_sub(2 * short)? as f64 * f64::from(sequence.field()).log2();
    (predicted >= BEYOND_CHANCE && 2 * short < analyzer.linear_complexity(sequence).ok()?).then(|| {
        format!(
            "the input was read as one period, but as a finite word a recurrence of length {short} fits it; if it is a piece of a longer sequence, add --word"
        )
    })
}
