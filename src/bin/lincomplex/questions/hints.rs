//! Notes for when the input was probably not meant as it was read, or an answer means less than it seems.

use super::order::{self, BEYOND_CHANCE, SHORT};
use crate::args::Question;
use crate::output::answer::{Answer, Minimal};
use lincomplex::runtime::{Analyzer, RecoverOptions, Register, Sequence, Word};

/// A complexity is usual if this share of all words is as far from the middle.
const USUAL: f64 = 1e-3;
/// A word with fewer bits than this is too short for the note that it looks random.
const FEWEST_RANDOM_BITS: f64 = 32.0;

/// Returns the hint for a word. There is no answer if the question was refused.
pub fn of_word(
    question: &Question,
    known: RecoverOptions<'_>,
    word: &Word,
    answer: Option<&Answer>,
) -> Option<String> {
    let other_order: Option<String> =
        match answer.and_then(Answer::recurrence).map(|found| &found.minimal_polynomial) {
            _ if !order::is_open(question) => None,
            Some(Minimal::OfWord(register)) => {
                order::of_clean(question, register.output().ok()?.take(word.length()))
            }
            _ if matches!(question, Question::Recover { .. }) => {
                order::of_noisy(question, known, word.iter())
            }
            _ => order::of_clean(question, word.iter()),
        };
    other_order.or_else(|| like_random(question, word, answer?))
}

/// Returns the note on a register that means less than it seems.
pub fn of_recovery(answer: &Answer) -> Option<String> {
    matches!(answer, Answer::Recovery(found) if found.cut_short).then(|| {
        "the search was cut short, so a better register may exist; allow it more time or work"
            .into()
    })
}

/// Returns the hint for a period.
pub fn of_period(question: &Question, sequence: &Sequence) -> Option<String> {
    if question.common().answers_each_line() {
        return None;
    }
    let other_order =
        order::is_open(question).then(|| order::of_clean(question, sequence.iter())).flatten();
    other_order.or_else(|| like_word(sequence).filter(|_| question.common().files.len() <= 1))
}

/// Tells if a random word would have about the same complexity.
fn like_random(question: &Question, word: &Word, answer: &Answer) -> Option<String> {
    let (complexity, k) = match answer {
        _ if question.common().answers_each_line() => return None,
        Answer::Complexity { linear_complexity } | Answer::Recurrence { linear_complexity, .. } => {
            (*linear_complexity, 0)
        }
        Answer::Reached(reached) if reached.target.is_none() => {
            (reached.k_error_complexity, reached.k.min(word.length() / 2))
        }
        _ => return None,
    };
    let len: f64 = word.length() as f64;
    let q: f64 = word.field().into();
    // There are 2^freedom ways to make k changes, so a random word gains so many bits from them.
    let freedom: f64 = (0..k).map(|i| ((len - i as f64) / (i + 1) as f64 * (q - 1.0)).log2()).sum();
    // After Gustavson, (q - 1) q^min(2L - 1, 2n - 2L) words have the complexity L > 0. So these are the shares of the
    // words whose complexity is no greater and no less, to within a word.
    let share = |exponent: f64| q.powf(exponent) / (q + 1.0);
    let as_low = share(2.0 * complexity as f64 + 1.0 - len + freedom / q.log2());
    let as_high = share(len + 2.0 - 2.0 * complexity as f64);
    let is_usual: bool = as_low.min(as_high) >= USUAL;
    let advice: &str = if k == 0 { "; if the input has errors, try recover" } else { "" };
    (is_usual && len * q.log2() >= FEWEST_RANDOM_BITS).then(|| {
        format!(
            "{complexity} is only what {len} random symbols give, so it shows no register{advice}"
        )
    })
}

/// Tells if a period looks like a piece of the output of a much shorter register.
fn like_word(sequence: &Sequence) -> Option<String> {
    let len = Some(sequence.period()).filter(|&len| len <= SHORT)?;
    let analyzer = &mut Analyzer::new();
    let register: Register = Word::try_from(sequence).ok()?.register(analyzer).ok()?;
    let short: usize = register.length();
    let predicted: f64 = len.checked_sub(2 * short)? as f64 * f64::from(sequence.field()).log2();
    let is_piece: bool = predicted >= BEYOND_CHANCE
        && 2 * short < sequence.linear_complexity(analyzer).ok()?
        && !ends_up_periodic(&register, len)?;
    is_piece.then(|| {
        format!(
            "the input was read as one period, but as a finite word a recurrence of length {short} fits it; if it is a piece of a longer sequence, add --word"
        )
    })
}

/// Tells whether a shortest register's output has this period from some point on, which is so if its
/// polynomial, without its factors x, divides `x^period - 1`. The input is then a true period with a few
/// symbols changed at its start.
fn ends_up_periodic(register: &Register, period: usize) -> Option<bool> {
    let mut settled: Register = register.clone();
    settled.jump(register.length() as i128).ok()?;
    let mut later: Register = settled.clone();
    later.jump(period as i128).ok().map(|()| later == settled)
}
