//! Why a sequence got no answer, in words for the user.

use crate::args::Question;
use crate::pipeline::stop;
use lincomplex::Error;
use lincomplex::runtime::SpectrumBounds;

/// So many steps take weeks, so a higher work limit is no way out.
const HOPELESS: u64 = 1_000_000_000_000_000;
/// The most finished values that a message lists.
const LISTED: usize = 50;

/// Why there is no answer.
#[derive(Debug)]
pub enum Failure {
    Library(Error),
    /// There is no memory to copy the answer into a report.
    AnswerTooLarge,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

/// Returns the cause, what was proved all the same, and the flags that get further.
pub fn explain(failure: &Failure, question: &Question, proved: Option<&SpectrumBounds>) -> String {
    let &Failure::Library(error) = failure else {
        return "out of memory for the answer; allow the process more".into();
    };
    let cause: String = match error {
        Error::Cancelled if stop::is_ending() => "interrupted".into(),
        Error::Cancelled => "the job ran past the timeout".into(),
        error => error.to_string(),
    };
    let known: Option<String> = proved
        .filter(|_| error.is_limit() || error == Error::Cancelled)
        .and_then(|proved| known(question, proved));
    let way_out: Option<&str> = match error {
        Error::Memory { .. } => Some("raise it with --max-memory"),
        Error::Work { needed: HOPELESS.., .. }
        | Error::NoFastMethod { needed: Some(HOPELESS..), .. } => {
            Some("no practical --max-work would be enough")
        }
        _ if error.is_limit() => Some("raise the limit with --max-work"),
        Error::Cancelled if !stop::is_ending() => Some("allow more with --timeout"),
        Error::NoRegister { .. } => Some(
            "look for longer with --timeout, or narrow the search with --max-length or --polynomial",
        ),
        Error::NotTwicePrimePower { .. } => Some("use the exact method"),
        Error::OutOfMemory { .. } => Some("allow the process more, or try a smaller k or period"),
        _ => None,
    };
    [Some(cause), known, way_out.map(String::from)]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join("; ")
}

/// Returns what the bounds say about the question.
fn known(question: &Question, proved: &SpectrumBounds) -> Option<String> {
    let range =
        |k: usize| format!("k = {k} gives from {} to {}", proved.at(k).start(), proved.at(k).end());
    let exact: Option<usize> = proved.exact_up_to().filter(|_| !proved.is_exact());
    let (finished, open): (String, String) = match *question {
        Question::Klc { k, .. } => (String::new(), range(k)),
        Question::MinErrors { target, .. } => {
            let fewest: usize = proved.rows().find(|&(_, least, _)| least <= target)?.0;
            let enough: usize = proved.rows().find(|&(_, _, most)| most <= target)?.0;
            (String::new(), format!("the least k is from {fewest} to {enough}"))
        }
        Question::Spectrum { .. } => {
            let rows = proved.rows().take_while(|row| Some(row.0) <= exact).take(LISTED);
            let points: Vec<String> =
                rows.map(|(k, complexity, _)| format!("({k}, {complexity})")).collect();
            let finished: String = exact.map_or_else(String::new, |_| {
                format!("the spectrum starts {}; ", points.join(" "))
            });
            (finished, range(exact.map_or(0, |k| k + 1)))
        }
        Question::Recover { .. } => {
            // The last lower bound above 1 holds up to the k before the one at which it falls.
            let (_, least, _) = proved.rows().rfind(|&(_, least, _)| least > 1)?;
            let changes: usize = proved.rows().find(|row| row.1 < least)?.0 - 1;
            return Some(format!(
                "no register was found; ruled out: every one below {least} cells within {changes} changes"
            ));
        }
        _ => return None,
    };
    let exact_part: String = exact
        .map_or_else(String::new, |k| format!(", and spectrum --max-k {k} the part that is exact"));
    Some(format!("{finished}{open}; spectrum --bounds gives bounds for every k{exact_part}"))
}
