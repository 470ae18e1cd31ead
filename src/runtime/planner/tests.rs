//! The planner's choices and its schedule, as tables, and the trial.

use super::choose::Way::{self, *};
use super::choose::{Question, choose};
use super::outcome::Ending;
use super::schedule::{Schedule, TREE_DISCOUNT};
use super::subject::Subject;
use super::{Planner, Settings};
use crate::runtime::work::{Price, Until};
use crate::runtime::{Algorithm, Limits, Sequence, Word};
use crate::{Backend, Error};
use std::{vec, vec::Vec};

#[derive(Clone, Copy, Debug)]
enum Kind {
    Period,
    Word,
}

const LIMIT: u64 = 100_000_000_000;

fn chosen(
    kind: Kind,
    q: u32,
    len: usize,
    question: Question,
    settings: Settings,
) -> &'static [Way] {
    let symbols = vec![1u8; len];
    match kind {
        Kind::Period => {
            choose(Subject::Periods(&[Sequence::new(q, &symbols).unwrap()]), question, &settings)
        }
        Kind::Word => {
            choose(Subject::Words(&[Word::new(q, &symbols).unwrap()]), question, &settings)
        }
    }
}

#[test]
fn each_question_gets_its_ways() {
    use Algorithm as A;
    use Kind::*;
    const WIDE: u32 = 998_244_353;
    let all: &[Way] = &[Folds, Decoding, Registers, DecodingBounds, RegisterBounds, Witnesses];
    let searches = &all[1..];
    let plain = Question::Recurrence;
    let k = |k| Question::Errors(Until::Changes(k));
    let target = Question::Errors(Until::Complexity(3));
    let spectrum = Question::Errors(Until::Spectrum(usize::MAX));
    let table: &[(_, _, _, _, _, &[Way])] = &[
        (Period, 3, 50, plain, None, &[Folds]),
        (Period, 3, 50, k(0), None, &[Folds]),
        (Period, 3, 50, k(5), None, all),
        (Period, 2, 64, target, None, all),
        (Period, 5, 25, spectrum, None, all),
        (Period, 2, 96, k(5), None, all),
        (Period, 2, 96, plain, None, &[Folds]),
        // This period has a tree that is too dear to be listed.
        (Period, 3, 100, k(5), None, all),
        (Period, 3, 100, plain, None, &[Euclid]),
        (Period, 3, 50, Question::Tree, Some(A::Decoding), &[Folds]),
        (Period, WIDE, 54, plain, None, &[Folds]),
        (Period, WIDE, 54, k(2), None, searches),
        (Period, 3, 52, plain, None, &[Euclid]),
        (Period, 3, 52, k(0), None, &[Euclid]),
        (Period, 3, 1_000_000, plain, None, &[BerlekampMassey]),
        (Period, 4, 15, plain, None, &[BerlekampMassey]),
        (Period, WIDE, 52, plain, None, &[BerlekampMassey]),
        (Period, 3, 52, spectrum, None, searches),
        (Period, 2, 32_767, k(5), None, searches),
        (Word, 3, 50, plain, None, &[BerlekampMassey]),
        (Word, 3, 50, k(0), None, &[BerlekampMassey]),
        (Word, 3, 50, k(1), None, &[Registers, RegisterBounds]),
        (Word, 2, 64, target, Some(A::Decoding), &[Registers, RegisterBounds]),
        (Word, 2, 64, Question::Bounds(9), None, &[Registers, RegisterBounds]),
        (Period, 3, 52, Question::Bounds(9), None, searches),
        (Period, 3, 50, Question::Bounds(9), None, all),
        // A forced algorithm is taken wherever it can answer.
        (Period, 3, 50, k(5), Some(A::RegisterSearch), &[Registers]),
        (Period, 3, 50, k(5), Some(A::Folds), &[Folds]),
        (Period, 3, 50, k(5), Some(A::Decoding), &[Decoding]),
        (Period, 3, 50, k(5), Some(A::Euclid), all),
        (Period, 3, 50, plain, Some(A::Euclid), &[Euclid]),
        (Period, 4, 16, plain, Some(A::Euclid), &[BerlekampMassey]),
        (Period, 3, 50, plain, Some(A::BerlekampMassey), &[BerlekampMassey]),
        (Period, 3, 50, k(0), Some(A::Exhaustive), &[Exhaustive]),
        (Period, 3, 50, spectrum, Some(A::Exhaustive), all),
        (Word, 3, 50, k(2), Some(A::Exhaustive), &[Exhaustive]),
    ];
    let limits = Limits::default();
    let usual = Settings { limits, backend: Backend::best(), threads: 1, forced: None };
    for &(kind, q, len, question, forced, expected) in table {
        let case = (kind, q, len, question, forced);
        assert_eq!(
            chosen(kind, q, len, question, Settings { forced, ..usual }),
            expected,
            "{case:?}"
        );
    }

    let tight = Settings { limits: limits.with_memory(1 << 22), ..usual };
    assert_eq!(chosen(Period, 3, 1_000_000, plain, tight), [BerlekampMassey, Euclid]);
}

/// Returns the turns, with their shares, of ways that never finish and always state the same estimate.
fn turns(
    q: u32,
    period: usize,
    question: Question,
    limit: u64,
    estimate: fn(Way) -> u64,
) -> Vec<(Way, Option<u64>)> {
    let sequence = Sequence::new(q, &vec![1u8; period]).unwrap();
    let subject = Subject::Periods(core::slice::from_ref(&sequence));
    let settings = Planner::new(Limits::default()).settings();
    let mut schedule =
        Schedule::new(subject, question, choose(subject, question, &settings), limit);
    let mut all = Vec::new();
    let mut spent = 0;
    while let Some(turn) = schedule.next(spent).filter(|_| spent < limit) {
        all.push((turn.way, turn.share));
        spent += turn.share.unwrap_or(0);
        let needed = estimate(turn.way);
        let ending = match turn.share.is_some_and(|share| share < needed) || needed > turn.ceiling {
            true => Ending::GaveWay { estimate: Some(needed) },
            false => Ending::Work { needed, at_least: false },
        };
        schedule.record(turn, ending);
    }
    all
}

#[test]
fn the_others_get_a_share_before_a_dear_leader() {
    let question = Question::Errors(Until::Changes(5));
    let cheap_tree =
        turns(3, 50, question, LIMIT, |way| if way == Folds { 1000 } else { u64::MAX });
    assert_eq!(cheap_tree[0], (Folds, None));

    let dear_tree =
        turns(3, 50, question, LIMIT, |way| if way == Folds { 512_000_000 } else { 1 << 60 });
    let ways: Vec<Way> = dear_tree.iter().map(|turn| turn.0).take(7).collect();
    assert_eq!(
        ways,
        [Folds, Decoding, Registers, DecodingBounds, RegisterBounds, Witnesses, Folds]
    );
    let shares: u64 = dear_tree[..7].iter().filter_map(|turn| turn.1).sum();
    assert!(shares < 512_000_000 / TREE_DISCOUNT / 3, "{dear_tree:?}");

    let quick_decoding =
        turns(3, 50, question, LIMIT, |way| if way == Decoding { 2_000_000 } else { 512_000_000 });
    let leaders = quick_decoding.iter().filter(|turn| turn.1.is_none());
    assert_eq!(leaders.map(|turn| turn.0).take(2).collect::<Vec<_>>(), [Folds, Decoding]);
}

#[test]
fn a_hopeless_question_gets_the_turns_that_bounds_get() {
    let exact = turns(2, 1001, Question::Errors(Until::Spectrum(99)), LIMIT, |_| 1 << 60);
    let bounds = turns(2, 1001, Question::Bounds(99), LIMIT, |_| 1 << 60);
    let longest = |turns: &[(Way, Option<u64>)], way| {
        turns.iter().filter(|turn| turn.0 == way).map(|turn| turn.1).max()
    };
    for way in [Decoding, Registers, DecodingBounds, RegisterBounds, Witnesses] {
        assert!(
            2 * longest(&exact, way).flatten().unwrap()
                >= longest(&bounds, way).flatten().unwrap() / 2,
            "{exact:?} {bounds:?}"
        );
    }
    assert!(exact.iter().filter_map(|turn| turn.1).sum::<u64>() < LIMIT / 10, "{exact:?}");
}

#[test]
fn the_turns_for_bounds_do_not_depend_on_the_limit() {
    let estimate = |way| if way == Decoding { 300_000_000_000 } else { u64::MAX };
    let longest = turns(2, 257, Question::Bounds(99), 100 * LIMIT, estimate);
    assert!(longest.contains(&(Decoding, Some(1_200_000_000_000))));
    for limit in (0..13).map(|digits| 10u64.pow(digits)) {
        let mut shorter = turns(2, 257, Question::Bounds(99), limit, estimate);
        // The turn that is expected to finish the spectrum comes sooner under a lower limit.
        shorter.pop_if(|last| *last == (Decoding, Some(1_200_000_000_000)));
        assert!(longest.starts_with(&shorter), "{limit}");
    }
}

/// The first job never looks at the clock, and the second never ends, so neither races it.
#[test]
fn a_job_past_the_limit_gets_a_trial() {
    let mut planner = Planner::new(Limits::default());
    let price = Price { memory: 0, work: 1 << 60 };
    assert_eq!(planner.priced_alone(price, |_| Ok(7)), Ok(7));
    let endless = planner.priced_alone::<()>(price, |mut watch| {
        loop {
            watch.check(1)?;
        }
    });
    assert!(matches!(endless, Err(Error::Work { needed, .. }) if needed == price.work));

    planner.set(|settings| settings.limits = settings.limits.with_work(1_000_000_000));
    assert!(matches!(planner.priced_alone(price, |_| Ok(7)), Err(Error::Work { .. })));
}
