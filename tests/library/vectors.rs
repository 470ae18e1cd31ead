//! Answers from a separate implementation, and from the OEIS.

use crate::inputs::pairs;
use lincomplex::runtime::{Analyzer, Limits, Sequence};
use serde_json::{Value, from_value};

fn cases(text: &str) -> impl Iterator<Item = (Sequence, Value)> {
    text.lines().map(|line| {
        let case: Value = line.parse().unwrap();
        let symbols: Vec<u32> = from_value(case["sequence"].clone()).unwrap();
        (Sequence::new(case["field"].as_u64().unwrap() as u32, &symbols).unwrap(), case)
    })
}

fn check_spectra(text: &str) -> usize {
    let mut analyzer = Analyzer::new();
    let check = |(sequence, case): &(Sequence, Value)| {
        let expected: Vec<(usize, usize)> = from_value(case["spectrum"].clone()).unwrap();
        assert_eq!(pairs(sequence.spectrum(&mut analyzer).unwrap().points()), expected);
        for k in 0..=sequence.period() + 1 {
            let complexity = expected.iter().rfind(|point| point.0 <= k).unwrap().1;
            assert_eq!(
                sequence.k_error_complexity(k, &mut analyzer),
                Ok(complexity),
                "k = {k} in {case}"
            );
        }
    };
    cases(text).inspect(check).count()
}

#[test]
fn twice_prime_power() {
    assert_eq!(check_spectra(include_str!("../data/twice-prime-power.jsonl")), 45);
}

#[test]
fn prime_power() {
    assert_eq!(check_spectra(include_str!("../data/prime-power.jsonl")), 30);
}

#[test]
fn published() {
    let found = cases(include_str!("../data/published.jsonl")).inspect(|(sequence, case)| {
        assert_eq!(
            sequence.linear_complexity(&mut Analyzer::new()).unwrap(),
            case["linear_complexity"]
        );
    });
    assert_eq!(found.count(), 4);
}

#[test]
fn any_period() {
    let found = cases(include_str!("../data/any-period.jsonl")).inspect(|(sequence, case)| {
        let expected: Vec<(usize, usize)> = from_value(case["spectrum"].clone()).unwrap();
        let max_k = case["max_k"].as_u64().map_or(sequence.period(), |k| k as usize);
        // Some estimates are past the default limit, and the answer must not hang on a trial.
        let mut analyzer = Analyzer::with_limits(Limits::default().with_work(u64::MAX));
        let spectrum = sequence.spectrum_up_to(max_k, &mut analyzer);
        assert_eq!(spectrum.map(|spectrum| pairs(spectrum.points())), Ok(expected), "{case}");
    });
    assert_eq!(found.count(), 48);
}
