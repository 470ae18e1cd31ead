//! Periods with no fast method.

use crate::inputs::{Recipe, backends, each_recipe};
use lincomplex::reference::{berlekamp_massey, exhaustive};
use lincomplex::runtime::{Analyzer, Limits, Method, Sequence};
use lincomplex::{Error, Obstacle};

#[test]
fn euclid_equals_berlekamp_massey() {
    let fields = [2, 2, 2, 3, 5, 7, 13, 131, 251];
    let result = each_recipe(200, 699 * fields.len(), &|recipe, choice| {
        let (q, period) = (fields[choice % fields.len()], 1 + choice / fields.len());
        let symbols = recipe.symbols(q, period);
        let (sequence, expected) =
            (Sequence::new(q, &symbols).unwrap(), berlekamp_massey(q, &symbols).unwrap());
        for backend in backends() {
            let mut analyzer = Analyzer::new();
            analyzer.set_backend(backend);
            assert_eq!(
                sequence.minimal_polynomial(&mut analyzer).unwrap().coefficients(),
                expected
            );
            assert_eq!(sequence.linear_complexity(&mut analyzer), Ok(expected.len() - 1));
        }
    });
    result.unwrap();
}

#[test]
fn the_input_is_one_period_and_not_a_finite_word() {
    assert_eq!(
        Sequence::new(2, &[0, 1, 1, 1, 0, 1]).unwrap().linear_complexity(&mut Analyzer::new()),
        Ok(5)
    );
}

#[test]
fn the_stated_periods_are_within_the_default_limits() {
    for (q, period) in [(2, 1_000_000), (3, 100_000), (251, 100_000)] {
        let short = Recipe::UNIFORM.symbols(q, 500);
        let sequence = Sequence::new(q, &short.repeat(period / 500)).unwrap();
        assert_eq!(
            sequence.minimal_polynomial(&mut Analyzer::new()).unwrap().coefficients(),
            berlekamp_massey(q, &short).unwrap()
        );
    }
}

#[test]
fn small_k_is_searched() {
    // The last two have a tree of folds, whose tables would be past the work limit.
    for (q, period, k) in [(2, 31, 2), (3, 12, 3), (23, 23, 1), (31, 31, 1)] {
        let symbols = Recipe { seed: 5, filters: 2, noise: 80 }.symbols(q, period);
        let (point, errors) =
            Sequence::new(q, &symbols).unwrap().error_sequence(k, &mut Analyzer::new()).unwrap();
        let (complexity, lightest) = exhaustive(q, &symbols, k, || {}).unwrap();
        assert_eq!(
            (point.complexity(), errors.nonzero().count()),
            (complexity, lightest.iter().filter(|&&e| e != 0).count())
        );
    }
}

#[test]
fn a_refusal_names_the_condition_and_the_nearest_periods() {
    for (q, period, condition, nearest) in [
        (3, 100, Obstacle::Form, (98, 101)),
        (7, 128, Obstacle::OddField, (127, 134)),
        (4, 254, Obstacle::NotPrimitiveRoot(127), (250, 256)),
        (7, 50, Obstacle::NotPrimitiveRoot(25), (49, 61)),
        (2, 127, Obstacle::NotPrimitiveRoot(127), (125, 128)),
        (4, 1000, Obstacle::Form, (768, 1024)),
    ] {
        let sequence = Sequence::new(q, &Recipe::UNIFORM.symbols(q, period)).unwrap();
        let Err(Error::NoFastMethod { obstacle, below, above, .. }) = sequence.k_error_complexity(
            20,
            &mut Analyzer::with_limits(Limits::default().with_work(1_000_000)),
        ) else {
            panic!("GF({q}), period {period} was not refused");
        };
        assert_eq!((obstacle, below.zip(above)), (condition, Some(nearest)));
    }
}

#[test]
fn the_nearest_periods_skip_none() {
    for q in [2, 3, 4, 5, 8, 9, 49, 256] {
        let all: Vec<usize> = (1..=600).filter(|&period| Method::of(q, period).is_ok()).collect();
        assert!(Method::below(q, 601).unwrap().map(Method::period).eq(all.iter().rev().copied()));
        assert!(
            Method::above(q, 1)
                .unwrap()
                .map(Method::period)
                .take(all.len() - 1)
                .eq(all[1..].iter().copied())
        );
    }
    assert_eq!(Method::above(2, 1 << 31).unwrap().next(), None);
}

#[test]
fn irreducible_factors_keep_their_order() {
    let factors = |q: u32, period: usize| -> Vec<Vec<u32>> {
        let impulse = Sequence::try_from_iter(q, (0..period).map(|i| i == 0)).unwrap();
        let all = impulse.irreducible_factors(&mut Analyzer::new()).unwrap();
        all.iter().map(|factor| factor.coefficients().into()).collect()
    };
    assert_eq!(
        factors(2, 15),
        [vec![1, 1], vec![1, 1, 1], vec![1, 1, 1, 1, 1], vec![1, 0, 0, 1, 1], vec![1, 1, 0, 0, 1]]
    );
    assert_eq!(
        factors(3, 8),
        [vec![2, 1], vec![1, 1], vec![1, 0, 1], vec![2, 1, 1], vec![2, 2, 1]]
    );
}
