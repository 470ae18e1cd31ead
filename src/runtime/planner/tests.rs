//! The planner's choices, as a table, and the trial.

use super::choose::{DEAR_TREE, Input, Question, WorkBudget, choose};
use super::{Planner, Settings};
use crate::runtime::Algorithm::{self, *};
use crate::runtime::work::Until;
use crate::runtime::work::price::Price;
use crate::runtime::{Limits, Sequence};
use crate::{Backend, Error};
use std::{vec, vec::Vec};

#[derive(Clone, Copy, Debug)]
enum Kind {
    Period,
    Word,
}

type Chosen = Vec<(Algorithm, WorkBudget)>;

fn chosen(kind: Kind, q: u32, len: usize, question: Question, settings: Settings) -> Chosen {
    let sequence = Sequence::new(q, &vec![1u8; len]).unwrap();
    let input = match kind {
        Kind::Period => Input::Period(&sequence),
        Kind::Word => Input::Word(&sequence.store),
    };
    choose(input, question, &settings).iter().map(|a| (a.algorithm, a.budget)).collect()
}

#[test]
fn each_question_gets_its_attempts() {
    use Kind::*;
    const WIDE: u32 = 998_244_353;
    let only = |algorithm| vec![(algorithm, WorkBudget::Full)];
    let both = vec![
        (Folds, WorkBudget::PricedBelow(DEAR_TREE)),
        (Decoding, WorkBudget::PartOfPrice),
        (Folds, WorkBudget::Full),
        (Decoding, WorkBudget::Full),
        (RegisterSearch, WorkBudget::Full),
    ];
    let short = [only(Decoding), only(RegisterSearch)].concat();
    let long = [vec![(RegisterSearch, WorkBudget::BelowDecoding)], short.clone()].concat();
    let shares = |algorithms: &[Algorithm]| -> Chosen {
        let each = |budget| algorithms.iter().map(move |&algorithm| (algorithm, budget));
        each(WorkBudget::SmallShare).chain(each(WorkBudget::LargeShare)).collect()
    };
    let bounds = [shares(&[Decoding, RegisterSearch]), only(Decoding)].concat();
    let plain = Question::Recurrence;
    let k = |k| Question::Errors(Until::Changes(k));
    let target = Question::Errors(Until::Complexity(3));
    let spectrum = Question::Errors(Until::Spectrum(usize::MAX));
    let table = [
        (Period, 3, 50, plain, None, only(Folds)),
        (Period, 3, 50, k(0), None, only(Folds)),
        (Period, 3, 50, k(5), None, both.clone()),
        (Period, 2, 64, target, None, both.clone()),
        (Period, 5, 25, spectrum, None, both.clone()),
        (Period, 3, 50, Question::Explanation, Some(Decoding), only(Folds)),
        (Period, WIDE, 54, plain, None, only(Folds)),
        (Period, WIDE, 54, k(2), None, short.clone()),
        (Period, 3, 52, plain, None, only(Euclid)),
        (Period, 3, 52, k(0), None, only(Euclid)),
        (Period, 3, 1_000_000, plain, None, only(BerlekampMassey)),
        (Period, 4, 15, plain, None, only(BerlekampMassey)),
        (Period, WIDE, 52, plain, None, only(BerlekampMassey)),
        (Period, 3, 52, spectrum, None, short),
        (Period, 2, 32_767, k(5), None, long),
        (Word, 2, 64, Question::Recovery, None, only(RegisterSearch)),
        (Period, 3, 50, k(5), Some(RegisterSearch), only(RegisterSearch)),
        (Word, 3, 50, plain, None, only(BerlekampMassey)),
        (Word, 3, 50, k(0), None, only(BerlekampMassey)),
        (Word, 3, 50, k(1), None, only(RegisterSearch)),
        (Word, 2, 64, target, Some(Decoding), only(RegisterSearch)),
        (
            Word,
            2,
            64,
            Question::Bounds(9),
            None,
            [shares(&[RegisterSearch]), only(RegisterSearch)].concat(),
        ),
        (Period, 3, 52, Question::Bounds(9), None, bounds.clone()),
        (Period, 3, 50, Question::Bounds(9), None, [&both[..3], &bounds].concat()),
        // A forced algorithm is taken wherever it can answer.
        (Period, 3, 50, k(5), Some(Folds), only(Folds)),
        (Period, 3, 50, k(5), Some(Decoding), only(Decoding)),
        (Period, 3, 50, k(5), Some(Euclid), both.clone()),
        (Period, 3, 50, plain, Some(Euclid), only(Euclid)),
        (Period, 4, 16, plain, Some(Euclid), only(BerlekampMassey)),
        (Period, 3, 50, plain, Some(BerlekampMassey), only(BerlekampMassey)),
        (Period, 3, 50, k(0), Some(Exhaustive), only(Exhaustive)),
        (Period, 3, 50, spectrum, Some(Exhaustive), both),
        (Word, 3, 50, k(2), Some(Exhaustive), only(Exhaustive)),
    ];
    let (limits, backend) = (Limits::default(), Backend::best());
    for (kind, q, len, question, forced, expected) in table {
        let settings = Settings { limits, backend, threads: 1, forced };
        let case = (kind, q, len, question, forced);
        assert_eq!(chosen(kind, q, len, question, settings), expected, "{case:?}");
    }

    let tight = Settings { limits: limits.with_memory(1 << 22), backend, threads: 1, forced: None };
    let expected = [only(BerlekampMassey), only(Euclid)].concat();
    assert_eq!(chosen(Period, 3, 1_000_000, plain, tight), expected);
}

/// The first job never looks at the clock, and the second never ends, so neither races it.
#[test]
fn a_job_past_the_limit_gets_a_trial() {
    let (planner, price) =
        (&mut Planner::new(Limits::default()), Price { memory: 0, work: 1 << 60 });
    assert_eq!(planner.start().priced(price, |_, _| Ok(7)), Ok(7));
    let endless = planner.start().priced::<()>(price, |mut watch, _| {
        loop {
            watch.check(1)?;
        }
    });
    assert!(matches!(endless, Err(Error::Work { needed, .. }) if needed == price.work));

    planner.set(|settings| settings.limits = settings.limits.with_work(1_000_000_000));
    assert!(matches!(planner.start().priced(price, |_, _| Ok(7)), Err(Error::Work { .. })));
}
