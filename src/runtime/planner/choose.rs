//! The choice of methods: which ways can answer a question.

use super::{Settings, Subject};
use crate::runtime::methods::polynomial::{Reading, Recurrences, euclid};
use crate::runtime::work::Until;
use crate::runtime::{Algorithm, Family, Method, Sequence};
use crate::typed::search::batch::FEWEST;
use Way::{
    BerlekampMassey, Decoding, DecodingBounds, Exhaustive, Folds, RegisterBounds, Registers,
    Witnesses,
};

/// A question, as far as the choice depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// The shortest recurrence of the input as it is: its length, polynomial or profile.
    Recurrence,
    /// What changing symbols can give.
    Errors(Until),
    /// The spectrum up to this k, or else as much of it as can be proved.
    Bounds(usize),
    /// What only a tree of folds answers: the path through it, or any question with costs.
    Tree,
}

impl Question {
    /// Returns where bounds must meet to answer it. A question without errors is about k = 0.
    #[inline]
    pub fn until(self) -> Until {
        match self {
            Self::Errors(until) => until,
            Self::Bounds(max_k) => Until::Spectrum(max_k),
            Self::Recurrence | Self::Tree => Until::Changes(0),
        }
    }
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
}

impl Way {
    pub fn algorithm(self) -> Algorithm {
        match self {
            Self::Folds => Algorithm::Folds,
            Self::Euclid => Algorithm::Euclid,
            Self::BerlekampMassey => Algorithm::BerlekampMassey,
            Self::Exhaustive => Algorithm::Exhaustive,
            Self::Decoding | Self::DecodingBounds | Self::Witnesses => Algorithm::Decoding,
            Self::Registers | Self::RegisterBounds => Algorithm::RegisterSearch,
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
    // The search over registers takes only one sequence.
    let is_joint: bool = subject.count() > 1;
    let with_tree = |ways: &'static [Way]| &ways[usize::from(subject.tree().is_none())..];
    match (question, subject) {
        (Question::Tree, _) => &[Folds],
        (Question::Errors(Until::Changes(_)), _)
            if settings.forced == Some(Algorithm::Exhaustive) && !is_joint =>
        {
            &[Exhaustive]
        }
        (Question::Recurrence | Question::Errors(Until::Changes(0)), Subject::Words(_)) => {
            &[BerlekampMassey]
        }
        (Question::Recurrence | Question::Errors(Until::Changes(0)), Subject::Periods(all)) => {
            without_errors(all, settings)
        }
        (_, Subject::Words(_)) => &[Registers, RegisterBounds],
        (_, Subject::Periods(_)) => match settings
            .forced
            .filter(|_| matches!(question, Question::Errors(_)))
        {
            Some(Algorithm::Folds) => &[Folds],
            Some(Algorithm::Decoding) => &[Decoding],
            _ if is_joint => with_tree(&[Folds, Decoding, DecodingBounds, Witnesses]),
            Some(Algorithm::RegisterSearch) => &[Registers],
            _ => {
                with_tree(&[Folds, Decoding, Registers, DecodingBounds, RegisterBounds, Witnesses])
            }
        },
    }
}

/// Chooses for periods without errors. Folding takes linear time, so it wins wherever it applies.
#[inline]
fn without_errors(all: &[Sequence], settings: &Settings) -> &'static [Way] {
    let sequence = &all[0];
    let field = all[0].store.field;
    let has_euclid: bool = field.is_prime() && !field.is_wide() && all.len() == 1;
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
    let field = sequence.store.field;
    let period = sequence.period();
    let engine = Recurrences { cpu: settings.backend.0, field, reading: Reading::Period };
    let fast = engine.price(period);
    let plain = euclid::price(field.order(), period);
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
