//! The questions about one period.

use super::any;
use super::refusal::Failure;
use crate::args::{Method, Question};
use crate::output::answer::{Answer, Factors, Level, Minimal, Reached, Recurrence};
use lincomplex::runtime::{self, Analyzer, Family, Polynomial, Sequence};

/// Factors are given if they take no more steps than these, which is a small part of a second.
const CHEAP: u64 = 100_000_000;

pub fn answer(
    question: &Question,
    sequence: &Sequence,
    analyzer: &mut Analyzer,
) -> Result<Answer, Failure> {
    let (complexity, levels) = match *question {
        Question::Minpoly { .. } => {
            let mut recurrence =
                recurrence(sequence.minimal_polynomial(analyzer)?, sequence.method());
            if recurrence.factors.is_none() {
                let limits = analyzer.limits();
                let mut brief = Analyzer::with_limits(limits.with_work(limits.work().min(CHEAP)));
                recurrence.irreducible_factors =
                    sequence.irreducible_factors(&mut brief).ok().map(Factors::OfPeriod);
            }
            return Ok(recurrence.into());
        }
        Question::Klc { k, method: Method::ZhouXu, explain: false, .. } => {
            (sequence.printed_bound(k, analyzer)?, None)
        }
        Question::Klc { k, method: Method::ZhouXu, .. } => {
            let levels = Level::of_trace(sequence.printed_trace(k, analyzer)?);
            (levels.iter().map(|level| level.adds).sum(), Some(levels))
        }
        Question::Klc { k, explain: true, errors, .. } => {
            let (complexity, steps) = sequence.explain(k, analyzer)?;
            let levels = Some(Level::of_steps(&steps));
            if errors
                && let (Answer::Reached(reached), _) = any::answer(question, sequence, analyzer)?
            {
                return Ok(Answer::Reached(Reached { levels, ..reached }));
            }
            (complexity, levels)
        }
        _ => return Ok(any::answer(question, sequence, analyzer)?.0),
    };
    Ok(Answer::Reached(Reached { levels, ..any::reached(question, 0, complexity) }))
}

/// Tells whether a period is of a family whose factors are all cyclotomic, whatever the modulus.
pub fn has_tuned_tree(form: Option<runtime::Method>) -> bool {
    form.is_some_and(|form| form.family() != Family::TimesPrimePower)
}

/// Returns a period's polynomial, with its factors if they are all cyclotomic.
pub fn recurrence(polynomial: Polynomial, form: Option<runtime::Method>) -> Recurrence {
    let product = polynomial.factorization().filter(|_| has_tuned_tree(form));
    let factors = product.map(|product| {
        product.factors().iter().map(|factor| (factor.order(), factor.multiplicity())).collect()
    });
    Recurrence { factors, ..Recurrence::new(Minimal::OfPeriod(polynomial.into())) }
}
