//! A cost for each position, against stored vectors and the definition.

use crate::inputs::{add, each_recipe, generator, pairs};
use lincomplex::runtime::{self, Analyzer};
use lincomplex::typenum::consts::*;
use lincomplex::{
    Backend, CostWorkspace, Costs, CriticalPoint, Error, Sequence, Shape, Workspace, reference,
};
use lincomplex::{BinaryPower, CharacteristicPower, PrimePower, TimesPrimePower, TwicePrimePower};
use serde_json::{Value, from_value};

struct Case {
    field: u32,
    symbols: Vec<u32>,
    costs: Vec<Option<u8>>,
    spectrum: Vec<(usize, usize)>,
}

impl Case {
    /// Returns some k at and just below a critical point, each with the point that holds there.
    fn samples(&self) -> impl Iterator<Item = (usize, (usize, usize))> {
        let some = self.spectrum.iter().step_by(self.spectrum.len() / 12 + 1);
        let budgets =
            some.flat_map(|point| [point.0, point.0.saturating_sub(1)]).chain([usize::MAX]);
        budgets.map(|k| (k, *self.spectrum.iter().rfind(|point| point.0 <= k).unwrap()))
    }

    fn least_k(&self, target: usize) -> Option<usize> {
        self.spectrum.iter().find(|point| point.1 <= target).map(|point| point.0)
    }

    /// The changes cost what is said, touch no fixed position, and give the complexity.
    fn replays(&self, errors: Vec<u32>, found: CriticalPoint, expected: (usize, usize)) {
        let paid = errors.iter().zip(&self.costs).filter(|(error, _)| **error != 0);
        let total =
            paid.map(|(_, cost)| usize::from(cost.expect("a fixed position has changed"))).sum();
        let changed =
            runtime::Sequence::new(self.field, &add(self.field, &self.symbols, errors.into_iter()))
                .unwrap();
        let complexity = changed.linear_complexity(&mut Analyzer::new()).unwrap();
        assert_eq!([(total, complexity), (found.k(), found.complexity())], [expected; 2]);
    }

    fn at_run_time(&self, backend: Backend) {
        let sequence = runtime::Sequence::new(self.field, &self.symbols).unwrap();
        let mut costs = runtime::Costs::new(self.symbols.len()).unwrap();
        for (at, cost) in self.costs.iter().enumerate() {
            if let Some(cost) = cost { costs.set(at, *cost) } else { costs.fix(at) }.unwrap();
        }
        let (view, analyzer) = (sequence.with_costs(&costs), &mut Analyzer::new());
        analyzer.set_backend(backend);
        assert_eq!(pairs(view.spectrum(analyzer).unwrap().points()), self.spectrum);
        for (k, point) in self.samples() {
            assert_eq!(view.k_error_complexity(k, analyzer), Ok(point.1));
            let lower = point.1.saturating_sub(1);
            assert_eq!(view.least_k(lower, analyzer), Ok(self.least_k(lower)));
            let (found, errors) = view.error_sequence(k, analyzer).unwrap();
            self.replays(errors.iter().collect(), found, point);
        }
    }

    fn typed<S: Shape>(&self, backend: Backend) {
        let sequence = Sequence::<S>::boxed_from_iter(&self.symbols).unwrap();
        let (mut costs, work) = (Costs::boxed(), &mut *CostWorkspace::boxed());
        for (at, cost) in self.costs.iter().enumerate() {
            if let Some(cost) = cost { costs.set(at, *cost) } else { costs.fix(at) }.unwrap();
        }
        work.set_backend(backend);
        let (view, mut errors) = (sequence.with_costs(&costs), Sequence::boxed());
        let mut points = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
        assert_eq!(pairs(view.spectrum(&mut points, work).unwrap().points()), self.spectrum);
        for (k, point) in self.samples() {
            assert_eq!(view.k_error_complexity(k, work), point.1);
            for target in [point.1, point.1.saturating_sub(1)] {
                assert_eq!(view.exceeds(k, target, work), point.1 > target);
                assert_eq!(view.least_k(target, work), self.least_k(target));
            }
            let found = view.error_sequence(k, &mut errors, work);
            self.replays(errors.iter().collect(), found, point);
        }
    }

    fn check<S: Shape>(&self) {
        for backend in Backend::available() {
            self.typed::<S>(backend);
            self.at_run_time(backend);
        }
    }
}

#[test]
fn stored_vectors() {
    for line in include_str!("../data/costs.jsonl").lines() {
        let stored: Value = line.parse().unwrap();
        let case = Case {
            field: from_value(stored["field"].clone()).unwrap(),
            symbols: stored["sequence"]
                .as_str()
                .unwrap()
                .chars()
                .map(|digit| digit.to_digit(10).unwrap())
                .collect(),
            costs: from_value(stored["costs"].clone()).unwrap(),
            spectrum: from_value(stored["spectrum"].clone()).unwrap(),
        };
        match (case.field, case.symbols.len()) {
            (3, 10) => case.check::<TwicePrimePower<U5, U3, U1>>(),
            (3, 50) => case.check::<TwicePrimePower<U5, U3, U2>>(),
            (5, 18) => case.check::<TwicePrimePower<U3, U5, U2>>(),
            (2, 54) => case.check::<TwicePrimePower<U3, U2, U3>>(),
            (2, 16) => case.check::<BinaryPower<U4>>(),
            (2, 256) => case.check::<BinaryPower<U8>>(),
            (2, 81) => case.check::<PrimePower<U3, U2, U4>>(),
            (3, 27) => case.check::<CharacteristicPower<U3, U1, U3>>(),
            (4, 16) => case.check::<CharacteristicPower<U2, U2, U4>>(),
            (2, 96) => case.check::<TimesPrimePower<U3, U2, U2, U5>>(),
            (2, 49) => case.check::<TimesPrimePower<U1, U7, U2, U2>>(),
            (3, 54) => case.check::<TimesPrimePower<U2, U3, U3, U3>>(),
            other => panic!("no shape for {other:?}"),
        }
    }
}

/// All but a few positions are fixed, so that the definition is affordable at any period.
fn against_the_definition<S: Shape>() {
    let check = |recipe: crate::inputs::Recipe, scale: usize| {
        let mut below = generator(recipe.seed);
        let mut costs = vec![None; S::PERIOD];
        for _ in 0..300u32.ilog(S::FIELD) {
            costs[below(S::PERIOD)] = Some(below([2, 9, 256][scale]) as u8);
        }
        let symbols = recipe.symbols(S::FIELD, S::PERIOD);
        let spectrum = reference::spectrum_with_costs(S::FIELD, &symbols, &costs).unwrap();
        Case { field: S::FIELD, symbols, costs, spectrum }.check::<S>();
    };
    each_recipe(24, 3, &check).unwrap();
}

#[test]
fn the_definition() {
    against_the_definition::<BinaryPower<U0>>();
    against_the_definition::<BinaryPower<U3>>();
    against_the_definition::<BinaryPower<U7>>();
    against_the_definition::<TwicePrimePower<U3, U5, U0>>();
    against_the_definition::<TwicePrimePower<U3, U5, U1>>();
    against_the_definition::<TwicePrimePower<U5, U3, U2>>();
    against_the_definition::<PrimePower<U3, U2, U2>>();
    against_the_definition::<CharacteristicPower<U3, U1, U2>>();
    against_the_definition::<CharacteristicPower<U2, U2, U2>>();
    against_the_definition::<TimesPrimePower<U3, U2, U2, U2>>();
    against_the_definition::<TimesPrimePower<U2, U3, U3, U2>>();
}

/// Equal costs multiply each k of the plain spectrum. The largest need the widest tables.
fn equal_costs<S: Shape>() {
    let check = |recipe: crate::inputs::Recipe, choice: usize| {
        let (symbols, cost) = (recipe.symbols(S::FIELD, S::PERIOD), [1, 7, 255][choice]);
        let (sequence, work) =
            (Sequence::<S>::boxed_from_iter(&symbols).unwrap(), &mut *Workspace::boxed());
        let mut points = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
        let plain = pairs(sequence.spectrum(&mut points, work).unwrap().points());
        for &(k, complexity) in plain.iter().take(20).filter(|point| point.1 > 0) {
            assert!(
                sequence.exceeds(k, complexity - 1, work) && !sequence.exceeds(k, complexity, work)
            );
        }
        let spectrum = plain.iter().map(|point| (point.0 * usize::from(cost), point.1)).collect();
        Case { field: S::FIELD, symbols, costs: vec![Some(cost); S::PERIOD], spectrum }
            .check::<S>();
    };
    each_recipe(9, 3, &check).unwrap();
}

#[test]
fn equal_costs_give_the_plain_answers() {
    equal_costs::<BinaryPower<U12>>();
    equal_costs::<TwicePrimePower<U5, U3, U4>>();
    equal_costs::<TwicePrimePower<U3, U5, U5>>();
    equal_costs::<PrimePower<U3, U2, U7>>();
    equal_costs::<CharacteristicPower<U3, U1, U6>>();
    equal_costs::<TimesPrimePower<U3, U2, U2, U8>>();
}

/// Su and Wang (arXiv 1903.11968) allow the one change only among the first few positions.
#[test]
fn mean_complexities_with_a_zone() {
    const SAMPLE: usize = 20_000;
    let (mut below, mut work) = (generator(1), CostWorkspace::<BinaryPower<U8>>::new());
    for (zone, mean) in [(1, 254.0), (2, 253.5), (4, 253.0), (8, 252.75)] {
        let mut costs = Costs::new();
        (zone..256).for_each(|at| costs.fix(at).unwrap());
        let mut one = |_| {
            let sequence = Sequence::try_from_iter((0..256).map(|_| below(2))).unwrap();
            sequence.with_costs(&costs).k_error_complexity(1, &mut work)
        };
        let found = (0..SAMPLE).map(&mut one).sum::<usize>() as f64 / SAMPLE as f64;
        assert!((found - mean).abs() < 0.06, "zone {zone}: {found}");
    }
}

#[test]
fn what_is_refused() {
    let ask = |period: usize, costs: &runtime::Costs| {
        let sequence =
            runtime::Sequence::try_from_iter(2, (0..period).map(|at| at % 3 == 0)).unwrap();
        sequence.with_costs(costs).min_errors(0, &mut Analyzer::new())
    };
    let mut costs = runtime::Costs::new(8).unwrap();
    costs.fix(0).unwrap();
    assert!(matches!(ask(8, &costs), Err(Error::OutOfReach { least: 1, .. })));
    assert!(matches!(ask(4, &costs), Err(Error::Length { .. })));
    assert!(matches!(costs.set(8, 1), Err(Error::Position { .. })));
    assert!(matches!(
        ask(1001, &runtime::Costs::new(1001).unwrap()),
        Err(Error::NoFastMethod { .. })
    ));
    let mut dear = runtime::Costs::new(1 << 23).unwrap();
    dear.load(&vec![255; 1 << 23]).unwrap();
    assert!(matches!(ask(1 << 23, &dear), Err(Error::CostOverflow { .. })));
}
