//! The choice of methods: which ways can answer a question.

use super::Settings;
use crate::runtime::methods::polynomial::{Euclid, Reading, Recurrences};
use crate::runtime::store::Store;
use crate::runtime::work::Until;
use crate::runtime::{Algorithm, Family, Method, Sequence, Word};
use crate::typed::search::batch::FEWEST;
use Way::{
    BerlekampMassey, Decoding, DecodingBounds, Exhaustive, Folds, RegisterBounds, Registers,
    Witnesses,
};

/// What a question is about.
#[derive(Clone, Copy, Debug)]
pub enum Subject<'a> {
    Period(&'a Sequence),
    Word(&'a Word),
}

impl<'a> Subject<'a> {
    pub fn store(self) -> &'a Store {
        match self {
            Self::Period(sequence) => &sequence.store,
            Self::Word(word) => &word.store,
        }
    }

    /// Returns the method of its tree of folds, if it has one.
    pub fn tree(self) -> Option<Method> {
        match self {
            Self::Period(sequence) => sequence.tree().ok(),
            Self::Word(_) => None,
        }
    }
}

/// A question, as far as the choice depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// The shortest recurrence of the input as it is: its length, polynomial or profile.
    Recurrence,
    /// What changing symbols can give.
    Errors(Until),
    /// The spectrum up to this k, or else as much of it as can be proved.
    Bounds(usize),
    /// The path through a tree of folds.
    Explanation,
    /// The register behind a noisy word, for which to look for about so many steps.
    Recovery(u64),
}

/// Something that can work on a question. The first four have a price, and the others count their steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Folds,
    Euclid,
    BerlekampMassey,
    Exhaustive,
    /// The rounds of a decoding, from k = 0 up.
    Decoding,
    /// The same rounds in the search over registers.
    Registers,
    /// The codes of least dimension, for a spread of k.
    DecodingBounds,
    /// The shortest registers, for a spread of k.
    RegisterBounds,
    /// Near words of a spread of cyclic codes, for upper bounds.
    Witnesses,
    /// The look for a register that chance does not explain.
    Finder,
    /// What can be said if that finds none.
    Explanation,
}

impl Way {
    pub fn algorithm(self) -> Algorithm {
        match self {
            Self::Folds => Algorithm::Folds,
            Self::Euclid => Algorithm::Euclid,
            Self::BerlekampMassey => Algorithm::BerlekampMassey,
            Self::Exhaustive => Algorithm::Exhaustive,
            Self::Decoding | Self::DecodingBounds | Self::Witnesses => Algorithm::Decoding,
            Self::Registers | Self::RegisterBounds | Self::Finder | Self::Explanation => {
                Algorithm::RegisterSearch
            }
        }
    }

    /// Tells whether it only narrows bounds, so that any estimate of its is for one piece of that work.
    pub fn is_endless(self) -> bool {
        matches!(self, Self::DecodingBounds | Self::RegisterBounds | Self::Witnesses)
    }

    pub fn has_price(self) -> bool {
        matches!(self, Self::Folds | Self::Euclid | Self::BerlekampMassey | Self::Exhaustive)
    }
}

/// Lists the ways that work on a question. There is at least one. Where nothing else tells them apart, the
/// earlier goes first.
#[inline]
pub fn choose(subject: Subject<'_>, question: Question, settings: &Settings) -> &'static [Way] {
    const PERIOD_BOUNDS: &[Way] =
        &[Folds, Decoding, Registers, DecodingBounds, RegisterBounds, Witnesses];
    match (question, subject) {
        (Question::Explanation, _) => &[Folds],
        (Question::Recovery(_), _) => &[Way::Finder, Way::Explanation],
        (Question::Errors(Until::Changes(_)), _)
            if settings.forced == Some(Algorithm::Exhaustive) =>
        {
            &[Exhaustive]
        }
        (Question::Recurrence | Question::Errors(Until::Changes(0)), Subject::Word(_)) => {
            &[BerlekampMassey]
        }
        (Question::Recurrence | Question::Errors(Until::Changes(0)), Subject::Period(sequence)) => {
            without_errors(sequence, settings)
        }
        (Question::Bounds(_), Subject::Word(_)) => &[Registers, RegisterBounds],
        (Question::Bounds(_), Subject::Period(_)) if subject.tree().is_some() => PERIOD_BOUNDS,
        (Question::Bounds(_), Subject::Period(_)) => &PERIOD_BOUNDS[1..],
        (Question::Errors(_), Subject::Word(_)) => &[Registers],
        (Question::Errors(until), Subject::Period(_)) => match settings.forced {
            Some(Algorithm::Folds) => &[Folds],
            Some(Algorithm::Decoding) => &[Decoding],
            Some(Algorithm::RegisterSearch) => &[Registers],
            _ => {
                let all: &[Way] = &[Folds, Decoding, Registers, Witnesses];
                // Only a refused target has a use for changes that may not be the fewest.
                let end: usize = all.len() - usize::from(!matches!(until, Until::Complexity(_)));
                &all[usize::from(subject.tree().is_none())..end]
            }
        },
    }
}

/// Chooses for a period without errors. Folding takes linear time, so it wins wherever it applies.
#[inline]
fn without_errors(sequence: &Sequence, settings: &Settings) -> &'static [Way] {
    let field = sequence.store.field;
    let has_euclid: bool = field.is_prime() && !field.is_wide();
    match settings.forced {
        Some(Algorithm::Folds) => &[Folds],
        Some(Algorithm::Euclid) if has_euclid => &[Way::Euclid],
        Some(Algorithm::Euclid | Algorithm::BerlekampMassey) => &[BerlekampMassey],
        _ if sequence.method().is_some() => &[Folds],
        _ if has_euclid => by_price(sequence, settings),
        _ => &[BerlekampMassey],
    }
}

/// Chooses by price. Euclid's algorithm takes quadratic time, but it starts sooner and needs far
/// less memory.
fn by_price(sequence: &Sequence, settings: &Settings) -> &'static [Way] {
    let (field, period) = (sequence.store.field, sequence.period());
    let engine = Recurrences { cpu: settings.backend.0, field, reading: Reading::Period };
    let (fast, plain) = (engine.price(period), Euclid::price(field.order(), period));
    if plain.work < fast.work {
        &[Way::Euclid]
    } else if fast.memory > settings.limits.memory() {
        // The first still fits if the symbols repeat within the period.
        &[BerlekampMassey, Way::Euclid]
    } else {
        &[BerlekampMassey]
    }
}

/// Returns the method that may answer all these sequences at once, a sequence to a vector lane. They
/// share their field and period.
pub fn choose_batch(batch: &[Sequence], settings: &Settings) -> Option<Method> {
    let allowed: bool = matches!(settings.forced, None | Some(Algorithm::Folds));
    let has_batches = |method: &Method| method.family() != Family::TimesPrimePower;
    batch
        .first()?
        .tree()
        .ok()
        .filter(|method| allowed && has_batches(method) && batch.len() >= FEWEST)
}
