//! Zhou and Xu's example, and the counterexamples to their algorithm.

use lincomplex::reference::ZhouXu;
use lincomplex::runtime::{Analyzer, Sequence};
use lincomplex::typenum::{U2, U3, U5};
use lincomplex::{Fold, Verdict};

const EXAMPLE: &str = include_str!("../data/paper.txt");

fn digits(text: &str) -> Vec<u32> {
    text.chars().filter_map(|c| c.to_digit(10)).collect()
}

#[test]
fn the_printed_algorithm_reproduces_the_example() {
    let levels = ZhouXu::new().trace(3, &digits(EXAMPLE), 5).unwrap();
    assert_eq!(levels.iter().map(|level| level.adds()).collect::<Vec<_>>(), [20, 8, 0]);
    assert_eq!(levels[0].floors(), [(Fold::EqualSum, 5), (Fold::EqualEqual, 21)]);
    assert_eq!(levels[1].floors(), [(Fold::EqualSum, 9), (Fold::SumEqual, 7)]);
    let matrix = |level: usize, index: usize| levels[level].matrices()[index].1.concat();
    assert_eq!(matrix(0, 0), digits("54454 51454 05202"));
    #[rustfmt::skip]
    assert_eq!(matrix(0, 1), [
        8, 8, 7, 6, 8,  7, 10, 5, 8, 7,  10, 7, 7, 8, 7,
        5, 5, 8, 6, 5,  4, 7, 6, 8, 4,   7, 4, 8, 8, 4,
        6, 6, 7, 4, 9,  5, 8, 5, 6, 8,   8, 5, 7, 6, 8,
    ]);
    assert_eq!(matrix(0, 2), digits("54454 51454 05202 52454 25222 54454 25222 54454 51454"));
    assert_eq!(matrix(1, 0), [22, 19, 9]);
    assert_eq!(matrix(1, 1), [9, 8, 7]);
    assert_eq!(matrix(1, 2), digits("577775757"));
    assert_eq!(ZhouXu::new().run_typed::<U5, U3>(&digits(EXAMPLE), 5), Ok(28));
}

#[test]
fn the_printed_algorithm_overestimates() {
    for (q, text, k, printed, exact) in [
        (5, "111000", 1, 4, 3),
        (3, "2222201000", 1, 6, 5),
        (3, EXAMPLE, 9, 25, 24),
        (3, EXAMPLE, 16, 21, 20),
    ] {
        assert_eq!(ZhouXu::new().run(q, &digits(text), k), Ok(printed));
        assert_eq!(
            Sequence::new(q, &digits(text)).unwrap().k_error_complexity(k, &mut Analyzer::new()),
            Ok(exact)
        );
    }
}

#[test]
fn the_explanation_has_the_same_floors() {
    let (complexity, steps) =
        Sequence::new(3, &digits(EXAMPLE)).unwrap().explain(5, &mut Analyzer::new()).unwrap();
    let find = |level, fold| {
        steps.iter().find(|step| (step.level(), step.fold()) == (level, fold)).unwrap()
    };
    assert_eq!(complexity, 28);
    for (level, fold, floor, verdict) in [
        (1, Fold::EqualEqual, 21, Verdict::Unaffordable),
        (1, Fold::EqualSum, 5, Verdict::Taken),
        (1, Fold::SumSum, 0, Verdict::Passed),
        (2, Fold::EqualSum, 9, Verdict::Unaffordable),
        (2, Fold::SumEqual, 7, Verdict::Unaffordable),
        (2, Fold::SumSum, 5, Verdict::Taken),
        (3, Fold::ZeroZero, 5, Verdict::Taken),
    ] {
        assert_eq!((find(level, fold).floor(), find(level, fold).verdict()), (floor, verdict));
    }
}

#[test]
fn the_printed_algorithm_refuses_other_periods() {
    for (q, period) in [(3, 25), (3, 6), (7, 50), (2, 6), (9, 10), (3, 20), (3, 1), (3, 4)] {
        assert!(ZhouXu::new().run(q, &vec![0; period], 1).is_err(), "GF({q}), period {period}");
    }
    assert!(ZhouXu::new().run_typed::<U5, U3>(&[3; 10], 1).is_err());
    assert!(ZhouXu::new().run_typed::<U2, U3>(&digits("01100000"), 0).is_err());
}
