//! Counting periods, against stored vectors and against listing them.

use crate::inputs::runner;
use lincomplex::runtime::{AllPeriods, Analyzer, BigUint, Sequence};
use proptest::prelude::*;
use serde_json::{Value, from_value};
use std::collections::BTreeMap;

fn all(field: u32, period: usize, complexity: Option<usize>) -> AllPeriods {
    let all = AllPeriods::new(field, period).unwrap();
    complexity.map_or(all, |complexity| all.with_complexity(complexity).unwrap())
}

#[test]
fn stored_vectors() {
    for line in include_str!("../data/counts.jsonl").lines() {
        let case: Value = line.parse().unwrap();
        let number = |key: &str| case[key].as_u64().map(|number| number as usize);
        let all =
            all(number("field").unwrap() as u32, number("period").unwrap(), number("complexity"));
        let counts = all.count(number("k").unwrap(), &mut Analyzer::new()).unwrap();
        let rows: Vec<_> = counts
            .rows()
            .iter()
            .map(|(complexity, count)| (*complexity, count.to_string()))
            .collect();
        assert_eq!(rows, from_value::<Vec<(usize, String)>>(case["counts"].clone()).unwrap());
    }
}

#[test]
fn listing_every_sequence() {
    let shapes =
        [(2u32, 1), (2, 2), (2, 8), (2, 16), (3, 3), (3, 9), (4, 4), (4, 8), (5, 1), (5, 5)];
    for (field, period) in shapes {
        let analyzer = &mut Analyzer::new();
        let spectrum = |number: u32| {
            let symbols = (0..period).map(|place| number / field.pow(place) % field);
            Sequence::try_from_iter(field, symbols).unwrap().spectrum(analyzer).unwrap()
        };
        let spectra: Vec<_> = (0..field.pow(period)).map(spectrum).collect();
        let period = period as usize;
        let check = |(k, complexity, target): (usize, Option<usize>, usize)| {
            let mut listed = BTreeMap::new();
            let among = spectra
                .iter()
                .filter(|spectrum| complexity.is_none_or(|given| spectrum.at(0) == given));
            among.for_each(|spectrum| *listed.entry(spectrum.at(k)).or_insert(0u32) += 1);
            let (all, analyzer) = (all(field, period, complexity), &mut Analyzer::new());
            let rows: Vec<_> = listed
                .iter()
                .map(|(&complexity, &count)| (complexity, BigUint::from(count)))
                .collect();
            let counts = all.count(k, analyzer).unwrap();
            prop_assert_eq!(counts.rows(), rows);
            let within: u32 = listed.range(..=target).map(|row| row.1).sum();
            let share = f64::from(within) / f64::from(listed.values().sum::<u32>());
            prop_assert!(
                (all.log2_share(k, target, analyzer).unwrap().exp2() - share).abs() < 1e-12
            );
            Ok(())
        };
        runner(24)
            .run(&(0..=period + 1, proptest::option::of(0..=period), 0..=period + 1), check)
            .unwrap();
    }
}

#[test]
fn long_periods_add_up() {
    for (field, period, k) in [(2u32, 512, 6), (3, 81, 3), (4, 64, 2), (5, 25, 2), (8, 8, 1)] {
        let count = |k| all(field, period, None).count(k, &mut Analyzer::new()).unwrap();
        let power = |exponent: usize| BigUint::from(field).pow(exponent as u32);
        assert_eq!(count(k).rows().iter().map(|row| &row.1).sum::<BigUint>(), power(period));
        let plain: Vec<_> = (1..=period)
            .map(|complexity| (complexity, power(complexity - 1) * (field - 1)))
            .collect();
        assert_eq!(count(0).rows()[1..], plain);
    }
}
