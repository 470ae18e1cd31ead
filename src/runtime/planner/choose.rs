//! The choice of methods: which algorithms to try for a question, in which order, and how far.

use super::Settings;
use crate::runtime::methods::polynomial::{Euclid, Reading, Recurrences};
use crate::runtime::store::Store;
use crate::runtime::work::Until;
use crate::runtime::{Algorithm, Method, Sequence};
use crate::typed::search::batch::FEWEST;

/// What a question is about.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    Period(&'a Sequence),
    Word(&'a Store),
}

impl<'a> Input<'a> {
    pub fn store(self) -> &'a Store {
        match self {
            Self::Period(sequence) => &sequence.store,
            Self::Word(store) => store,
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
    /// The register behind a noisy word.
    Recovery,
}

/// How far an attempt may go before the next one gets its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WorkBudget {
    /// As far as the limits allow.
    Full,
    /// As long as the price of a tree stays below so many steps.
    PricedBelow(u64),
    /// A small part of the price at which a tree has just given way.
    PartOfPrice,
    /// As long as it expects to take no more than a decoding takes to begin, which is quadratic in
    /// the period.
    BelowDecoding,
    /// A small part of the work limit, in which to prove whatever is cheapest for any k.
    SmallShare,
    /// The same with a larger part.
    LargeShare,
}

impl WorkBudget {
    pub fn is_share(self) -> bool {
        matches!(self, Self::SmallShare | Self::LargeShare)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub algorithm: Algorithm,
    pub budget: WorkBudget,
}

/// The attempts for one question, in order.
pub type Attempts = &'static [Attempt];

const fn full(algorithm: Algorithm) -> Attempt {
    Attempt { algorithm, budget: WorkBudget::Full }
}

const FOLDS: Attempt = full(Algorithm::Folds);
const EUCLID: Attempt = full(Algorithm::Euclid);
const BERLEKAMP_MASSEY: Attempt = full(Algorithm::BerlekampMassey);
const REGISTER_SEARCH: Attempt = full(Algorithm::RegisterSearch);
const DECODING: Attempt = full(Algorithm::Decoding);
const EXHAUSTIVE: Attempt = full(Algorithm::Exhaustive);

/// From this price on, about 50 ms, a tree is dear enough to try decoding before it.
pub const DEAR_TREE: u64 = 50_000_000;

/// A tree's price is a worst case, and a decoding's cost is known only by trying. So a dear tree
/// comes after a short attempt to decode, and one that is refused comes before a full one.
const FOLDS_OR_DECODING: Attempts = &[
    Attempt { algorithm: Algorithm::Folds, budget: WorkBudget::PricedBelow(DEAR_TREE) },
    Attempt { algorithm: Algorithm::Decoding, budget: WorkBudget::PartOfPrice },
    FOLDS,
    DECODING,
    REGISTER_SEARCH,
];

/// From this period on, a decoding takes long enough to begin that a look for a short register comes
/// first. If one is near, the search over registers is far cheaper.
pub const LONG_PERIOD: usize = 128;

const REGISTERS_OR_DECODING: Attempts = &[
    Attempt { algorithm: Algorithm::RegisterSearch, budget: WorkBudget::BelowDecoding },
    DECODING,
    REGISTER_SEARCH,
];

const fn share(algorithm: Algorithm, budget: WorkBudget) -> Attempt {
    Attempt { algorithm, budget }
}

/// Each method proves what it can, at first briefly, so that even an early end has much to show. Only
/// then may one run to the limit, if it expects to finish the spectrum. A period without a tree starts
/// after the first [`TREE_ATTEMPTS`].
const PERIOD_BOUNDS: Attempts = &[
    FOLDS_OR_DECODING[0],
    FOLDS_OR_DECODING[1],
    FOLDS,
    share(Algorithm::Decoding, WorkBudget::SmallShare),
    share(Algorithm::RegisterSearch, WorkBudget::SmallShare),
    share(Algorithm::Decoding, WorkBudget::LargeShare),
    share(Algorithm::RegisterSearch, WorkBudget::LargeShare),
    DECODING,
];
const TREE_ATTEMPTS: usize = 3;

const WORD_BOUNDS: Attempts = &[
    share(Algorithm::RegisterSearch, WorkBudget::SmallShare),
    share(Algorithm::RegisterSearch, WorkBudget::LargeShare),
    REGISTER_SEARCH,
];

/// Lists the attempts that answer a question. There is at least one.
#[inline]
pub fn choose(input: Input<'_>, question: Question, settings: &Settings) -> Attempts {
    match (question, input) {
        (Question::Explanation, _) => &[FOLDS],
        (Question::Recovery, _) => &[REGISTER_SEARCH],
        (Question::Errors(Until::Changes(_)), _)
            if settings.forced == Some(Algorithm::Exhaustive) =>
        {
            &[EXHAUSTIVE]
        }
        (Question::Recurrence | Question::Errors(Until::Changes(0)), Input::Word(_)) => {
            &[BERLEKAMP_MASSEY]
        }
        (Question::Recurrence | Question::Errors(Until::Changes(0)), Input::Period(sequence)) => {
            without_errors(sequence, settings)
        }
        (Question::Bounds(_), Input::Word(_)) => WORD_BOUNDS,
        (Question::Bounds(_), Input::Period(sequence)) if sequence.tree().is_ok() => PERIOD_BOUNDS,
        (Question::Bounds(_), Input::Period(_)) => &PERIOD_BOUNDS[TREE_ATTEMPTS..],
        (Question::Errors(_), Input::Word(_)) => &[REGISTER_SEARCH],
        (Question::Errors(_), Input::Period(sequence)) => match settings.forced {
            Some(Algorithm::Folds) => &[FOLDS],
            Some(Algorithm::Decoding) => &[DECODING],
            Some(Algorithm::RegisterSearch) => &[REGISTER_SEARCH],
            _ if sequence.tree().is_ok() => FOLDS_OR_DECODING,
            _ if sequence.period() >= LONG_PERIOD => REGISTERS_OR_DECODING,
            _ => &[DECODING, REGISTER_SEARCH],
        },
    }
}

/// Chooses for a period without errors. Folding takes linear time, so it wins wherever it applies.
#[inline]
fn without_errors(sequence: &Sequence, settings: &Settings) -> Attempts {
    let field = sequence.store.field;
    let has_euclid: bool = field.is_prime() && !field.is_wide();
    match settings.forced {
        Some(Algorithm::Folds) => &[FOLDS],
        Some(Algorithm::Euclid) if has_euclid => &[EUCLID],
        Some(Algorithm::Euclid | Algorithm::BerlekampMassey) => &[BERLEKAMP_MASSEY],
        _ if sequence.method().is_some() => &[FOLDS],
        _ if has_euclid => by_price(sequence, settings),
        _ => &[BERLEKAMP_MASSEY],
    }
}

/// Chooses by price. Euclid's algorithm takes quadratic time, but it starts sooner and needs far
/// less memory.
fn by_price(sequence: &Sequence, settings: &Settings) -> Attempts {
    let (field, period) = (sequence.store.field, sequence.period());
    let engine = Recurrences { cpu: settings.backend.0, field, reading: Reading::Period };
    let (fast, plain) = (engine.price(period), Euclid::price(field.order(), period));
    if plain.work < fast.work {
        &[EUCLID]
    } else if fast.memory > settings.limits.memory() {
        // The first still fits if the symbols repeat within the period.
        &[BERLEKAMP_MASSEY, EUCLID]
    } else {
        &[BERLEKAMP_MASSEY]
    }
}

/// Returns the method that may answer all these sequences at once, a sequence to a vector lane. They
/// share their field and period.
pub fn choose_batch(batch: &[Sequence], settings: &Settings) -> Option<Method> {
    let allowed: bool = matches!(settings.forced, None | Some(Algorithm::Folds));
    batch.first()?.tree().ok().filter(|_| allowed && batch.len() >= FEWEST)
}
