//! Why a sequence got no answer, in words for the user.

use crate::args::Question;
use crate::output::text;
use crate::stop;
use lincomplex::runtime::{Analyzer, SpectrumBounds};
use lincomplex::{Error, Likeness, Misreading};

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
    /// The flags do not fit this input.
    Flags(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

pub fn cause(error: Error) -> String {
    match error {
        Error::Cancelled if stop::is_ending() => "interrupted".into(),
        Error::Cancelled => "the job ran past the timeout".into(),
        error => error.to_string(),
    }
}

/// Returns what lets a job go on that a limit has stopped.
pub fn way_past_limit(error: Error) -> Option<&'static str> {
    match error {
        Error::Memory { .. } => Some("raise it with --max-memory"),
        Error::Work { needed: HOPELESS.., .. }
        | Error::NoFastMethod { needed: Some(HOPELESS..), .. } => {
            Some("no practical --max-work would be enough")
        }
        _ if error.is_limit() => Some("raise the limit with --max-work"),
        Error::Cancelled if !stop::is_ending() => Some("allow more with --timeout"),
        Error::OutOfMemory { .. } => Some("allow the process more, or try a smaller k or period"),
        _ => None,
    }
}

/// Returns the cause, what was proved all the same, and the flags that get further.
pub fn explain(failure: &Failure, question: &Question, analyzer: &Analyzer) -> String {
    let error: Error = match failure {
        Failure::Library(error) => *error,
        Failure::AnswerTooLarge => {
            return "out of memory for the answer; allow the process more".into();
        }
        Failure::Flags(message) => return message.clone(),
    };
    let cause = cause(error);
    let known: Option<String> = analyzer
        .last_bounds()
        .filter(|_| error.is_limit() || error == Error::Cancelled)
        .and_then(|proved| known(question, proved));
    let has_budget: bool =
        matches!(question, Question::Recover { common, .. } if common.limits.has_budget());
    let way_out: Option<&str> = match error {
        Error::Cancelled | Error::Work { .. } if has_budget && !stop::is_ending() => {
            Some("allow the search more")
        }
        Error::NoRegister { too_short: true, .. } => Some(
            "give a longer capture, or if you trust the taps, take its first symbols for the state",
        ),
        Error::NoRegister { likeness: Some(Likeness::Stretches), .. } => {
            let Some((polynomial, all)) = analyzer.last_stretches() else { return cause };
            let all = text::stretches(all.iter().map(|stretch| (*stretch.start(), *stretch.end())));
            return format!(
                "{cause}; it is {polynomial}, at the positions {all}; recover one stretch at a time"
            );
        }
        Error::NoRegister { likeness: Some(Likeness::Unfixed), .. } => {
            Some("give the taps, or more known symbols")
        }
        Error::NoRegister { likeness: Some(_), misreading: None, .. } => None,
        Error::NoRegister { exhausted, misreading, .. } => {
            return format!("{cause}; {}", after_no_register(question, exhausted, misreading));
        }
        Error::Length { unit: "costs", expected, found, .. } => {
            return format!(
                "the period is {expected}, and there are {found} costs; give one for each position"
            );
        }
        Error::NoFastMethod { needed: None, .. }
            if !matches!(question, Question::Klc { explain: true, .. }) =>
        {
            Some("costs and unknown symbols need such a period")
        }
        Error::StateNotFixed { .. } => Some("give more known symbols"),
        Error::NotTwicePrimePower { .. } => Some("use the exact method"),
        _ => way_past_limit(error),
    };
    [Some(cause), known, witness(question, analyzer), way_out.map(String::from)]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join("; ")
}

/// Returns what to try when `recover` has found nothing. No flag that was given is advised.
fn after_no_register(
    question: &Question,
    exhausted: bool,
    misreading: Option<Misreading>,
) -> String {
    let Question::Recover { max_length, taps, common, .. } = question else { return String::new() };
    let has_taps: bool = taps.polynomial.is_some() || taps.connection.is_some();
    let mut advice: Vec<&str> = Vec::new();
    if let Some(misreading) = misreading {
        advice.extend(misreading.is_mirrored().then_some(match taps.connection {
            Some(_) => "give the taps with --polynomial",
            None => "give the taps with --connection",
        }));
        advice.extend(misreading.is_inverted().then_some(match has_taps {
            true => "invert the bits, or multiply the polynomial by x + 1",
            false => "invert the bits, or allow one cell more",
        }));
        return advice.join(", and ");
    }
    if has_taps {
        advice.push("check the taps, or leave them out");
    } else if exhausted {
        advice.push(
            "if the word is short and has no errors, minpoly --word gives its shortest register",
        );
    } else {
        advice.push(match max_length {
            Some(_) => "give the taps with --polynomial",
            None => "narrow the search with --max-length or --polynomial",
        });
    }
    if !exhausted {
        advice.push(match (common.limits.timeout, common.limits.max_work) {
            (None, None) => "look for longer with --timeout",
            _ => "allow the search more",
        });
    }
    advice.join(", or ")
}

/// Returns the changes that were found for a target, if they were asked for.
fn witness(question: &Question, analyzer: &Analyzer) -> Option<String> {
    let (point, changes) = analyzer.last_witness()?;
    let found: String =
        format!("{} changes were found that give {}", point.k(), point.complexity());
    let listed = || changes.iter().map(|(position, amount)| format!("({position}, {amount})"));
    Some(match question {
        Question::MinErrors { errors: true, .. } => {
            format!(
                "{found}, as positions and amounts to add: {}",
                listed().collect::<Vec<_>>().join(" ")
            )
        }
        _ => format!("{found}, which --errors lists"),
    })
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
