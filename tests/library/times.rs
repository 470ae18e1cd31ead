//! Period m p^n, against stored spectra, the definition, decoding, and the families that are cases of it.

use crate::inputs::{add, backends, each_recipe, pairs, random};
use lincomplex::runtime::{self, Algorithm, Analyzer, Family, Field, Limits, Method};
use lincomplex::typenum::consts::*;
use lincomplex::*;
use serde_json::{Value, from_value};

type Points = Vec<(usize, usize)>;

/// The questions, as a typed shape or the run-time front answers them.
trait Front {
    fn spectrum(&mut self, symbols: &[u32]) -> Points;
    /// Returns the k-error complexity, and the same with the changes that reach it.
    fn errors(&mut self, symbols: &[u32], k: usize) -> (usize, CriticalPoint, Vec<u32>);
    fn min_errors(&mut self, symbols: &[u32], target: usize) -> CriticalPoint;
    fn polynomial(&mut self, symbols: &[u32]) -> Vec<u32>;
    fn explain(&mut self, symbols: &[u32], k: usize) -> Vec<Step>;
    fn set_backend(&mut self, backend: Backend);
}

fn load<S: Shape>(symbols: &[u32]) -> Box<Sequence<S>> {
    Sequence::boxed_from_iter(symbols.iter().copied()).unwrap()
}

impl<S: Shape> Front for Workspace<S> {
    fn spectrum(&mut self, symbols: &[u32]) -> Points {
        let mut points = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
        pairs(load(symbols).spectrum(&mut points, self).unwrap().points())
    }

    fn errors(&mut self, symbols: &[u32], k: usize) -> (usize, CriticalPoint, Vec<u32>) {
        let sequence = load(symbols);
        let mut errors = Sequence::boxed();
        let point = sequence.error_sequence(k, &mut errors, self);
        (sequence.k_error_complexity(k, self), point, errors.iter().collect())
    }

    fn min_errors(&mut self, symbols: &[u32], target: usize) -> CriticalPoint {
        load(symbols).min_errors(target, self)
    }

    fn polynomial(&mut self, symbols: &[u32]) -> Vec<u32> {
        let product = LightWorkspace::<S>::boxed().minimal_polynomial(&load(symbols));
        product.coefficients(&mut vec![0; S::PERIOD + 1]).unwrap().to_vec()
    }

    fn explain(&mut self, symbols: &[u32], k: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        load(symbols).explain(k, self, |step| steps.push(step));
        steps
    }

    fn set_backend(&mut self, backend: Backend) {
        Workspace::set_backend(self, backend);
    }
}

struct RunTime(Field, Analyzer);

impl RunTime {
    fn by(field: Field, algorithm: Algorithm) -> Self {
        let mut analyzer = Analyzer::with_limits(Limits::default().with_work(u64::MAX));
        analyzer.set_algorithm(Some(algorithm));
        Self(field, analyzer)
    }

    fn load(&self, symbols: &[u32]) -> runtime::Sequence {
        runtime::Sequence::over(self.0, symbols).unwrap()
    }
}

impl Front for RunTime {
    fn spectrum(&mut self, symbols: &[u32]) -> Points {
        pairs(self.load(symbols).spectrum(&mut self.1).unwrap().points())
    }

    fn errors(&mut self, symbols: &[u32], k: usize) -> (usize, CriticalPoint, Vec<u32>) {
        let sequence = self.load(symbols);
        let (point, errors) = sequence.error_sequence(k, &mut self.1).unwrap();
        (sequence.k_error_complexity(k, &mut self.1).unwrap(), point, errors.iter().collect())
    }

    fn min_errors(&mut self, symbols: &[u32], target: usize) -> CriticalPoint {
        self.load(symbols).min_errors(target, &mut self.1).unwrap()
    }

    fn polynomial(&mut self, symbols: &[u32]) -> Vec<u32> {
        self.load(symbols).minimal_polynomial(&mut self.1).unwrap().coefficients().to_vec()
    }

    fn explain(&mut self, symbols: &[u32], k: usize) -> Vec<Step> {
        self.load(symbols).explain(k, &mut self.1).unwrap().1
    }

    fn set_backend(&mut self, backend: Backend) {
        self.1.set_backend(backend);
    }
}

fn field(q: u32) -> Field {
    Field::new(q).unwrap()
}

/// Checks every question at one critical point, and replays the witness by Berlekamp and Massey's algorithm.
fn check_point(
    field: Field,
    symbols: &[u32],
    (k, complexity): (usize, usize),
    front: &mut dyn Front,
) {
    let (alone, reached, errors) = front.errors(symbols, k);
    assert_eq!((alone, reached.k(), reached.complexity()), (complexity, k, complexity));
    assert_eq!(errors.iter().filter(|&&amount| amount != 0).count(), k);
    assert_eq!(front.min_errors(symbols, complexity), reached);

    let changed = add(field.order(), symbols, errors.into_iter());
    let polynomial = RunTime::by(field, Algorithm::BerlekampMassey).polynomial(&changed);
    assert_eq!(polynomial.len() - 1, complexity);
    assert_eq!(front.polynomial(&changed), polynomial);

    let mut taken = front.explain(symbols, k);
    taken.retain(|step| step.verdict() == Verdict::Taken);
    assert_eq!(taken.iter().map(|step| step.adds()).sum::<usize>(), complexity);
    assert_eq!(taken.last().unwrap().floor(), k);
}

/// Checks the spectrum, and a few of its points on each backend.
fn check(field: Field, symbols: &[u32], spectrum: &Points, front: &mut dyn Front) {
    assert_eq!(front.spectrum(symbols), *spectrum);
    let every_backend: Vec<Backend> = backends().collect();
    let points = spectrum.iter().step_by(spectrum.len().div_ceil(2 * every_backend.len()));
    for (&point, &backend) in points.zip(every_backend.iter().cycle()) {
        front.set_backend(backend);
        check_point(field, symbols, point, front);
    }
    front.set_backend(Backend::best());
}

fn typed<S: Shape>() -> (u32, usize, Box<dyn Front>) {
    (S::FIELD, S::PERIOD, Workspace::<S>::boxed())
}

#[test]
fn stored_spectra() {
    type S<M, P, Q, N> = TimesPrimePower<M, P, Q, N>;
    let mut shapes = [
        typed::<S<U3, U2, U2, U3>>(),
        typed::<S<U3, U2, U2, U7>>(),
        typed::<S<U5, U2, U2, U5>>(),
        typed::<S<U7, U2, U2, U4>>(),
        typed::<S<U4, U3, U2, U4>>(),
        typed::<S<U5, U3, U2, U3>>(),
        typed::<S<U3, U5, U2, U3>>(),
        typed::<S<U1, U7, U2, U3>>(),
        typed::<S<U2, U7, U2, U2>>(),
        typed::<S<U1, U17, U2, U2>>(),
        typed::<S<U1, U23, U2, U2>>(),
        typed::<S<U2, U3, U3, U2>>(),
        typed::<S<U2, U3, U3, U5>>(),
        typed::<S<U4, U2, U3, U5>>(),
        typed::<S<U1, U13, U3, U2>>(),
        typed::<S<U1, U3, U4, U5>>(),
        typed::<S<U2, U3, U4, U3>>(),
        typed::<S<U1, U5, U4, U3>>(),
        typed::<S<U3, U2, U4, U5>>(),
        typed::<S<U2, U2, U5, U6>>(),
        typed::<S<U2, U5, U5, U2>>(),
        typed::<S<U1, U3, U7, U4>>(),
        typed::<S<U1, U5, U9, U2>>(),
    ];
    let lines = include_str!("../data/times-prime-power.jsonl").lines();
    let checked = lines.inspect(|line| {
        let case: Value = line.parse().unwrap();
        let q = case["field"].as_u64().unwrap() as u32;
        let digits = case["sequence"].as_str().unwrap().chars();
        let symbols: Vec<u32> = digits.map(|digit| digit.to_digit(10).unwrap()).collect();
        let spectrum: Points = from_value(case["spectrum"].clone()).unwrap();
        let shape = shapes.iter_mut().find(|shape| (shape.0, shape.1) == (q, symbols.len()));
        check(field(q), &symbols, &spectrum, &mut *shape.unwrap().2);
        check(field(q), &symbols, &spectrum, &mut RunTime::by(field(q), Algorithm::Folds));
    });
    assert_eq!(checked.count(), 46);
}

/// Checks a front against the spectra that another gives.
fn agree(field: Field, period: usize, cases: u32, judge: Algorithm, front: Box<dyn Front>) {
    let front = std::cell::RefCell::new(front);
    let result = each_recipe(cases, 1, &|recipe, _| {
        let symbols = recipe.symbols(field.order(), period);
        let spectrum = RunTime::by(field, judge).spectrum(&symbols);
        check(field, &symbols, &spectrum, &mut **front.borrow_mut());
    });
    result.unwrap_or_else(|failure| panic!("{field}, period {period}: {failure}"));
}

#[test]
fn it_equals_the_definition() {
    for (q, period, most_k) in
        [(2, 12, 12), (2, 20, 4), (2, 36, 2), (3, 12, 3), (3, 18, 2), (4, 9, 3), (5, 8, 3)]
    {
        let result = each_recipe(12, most_k + 1, &|recipe, k| {
            let symbols = recipe.symbols(q, period);
            let (complexity, lightest, _) =
                RunTime::by(field(q), Algorithm::Folds).errors(&symbols, k);
            let defined = RunTime::by(field(q), Algorithm::Exhaustive).errors(&symbols, k);
            assert_eq!((complexity, lightest), (defined.0, defined.1));
        });
        result.unwrap_or_else(|failure| panic!("GF({q}), period {period}: {failure}"));
    }
}

#[test]
fn it_equals_decoding() {
    let small = [(2, 48), (2, 56), (2, 45), (2, 49), (2, 75), (2, 72), (3, 32), (3, 36)];
    let larger = [(4, 24), (4, 27), (4, 20), (5, 16), (7, 18), (8, 12), (9, 18), (13, 9), (16, 9)];
    let other_modulus =
        [(Field::with_modulus(9, 10).unwrap(), 18), (Field::with_modulus(16, 25).unwrap(), 9)];
    let usual = small.into_iter().chain(larger).map(|(q, period)| (field(q), period));
    for (field, period) in usual.chain(other_modulus) {
        agree(
            field,
            period,
            6,
            Algorithm::Decoding,
            Box::new(RunTime::by(field, Algorithm::Folds)),
        );
    }
}

/// The run-time front takes the shortest m, and two levels or more.
#[test]
fn other_trees_for_the_same_period_equal_decoding() {
    let shapes = [
        typed::<TimesPrimePower<U3, U2, U2, U0>>(),
        typed::<TimesPrimePower<U3, U5, U2, U1>>(),
        typed::<TimesPrimePower<U6, U2, U2, U3>>(),
        typed::<TimesPrimePower<U3, U3, U4, U2>>(),
        typed::<TimesPrimePower<U1, U5, U256, U1>>(),
    ];
    for (q, period, front) in shapes {
        agree(field(q), period, 4, Algorithm::Decoding, front);
    }
}

/// The deep shapes pass 255 in their costs, and so change their width.
#[test]
fn it_equals_the_tuned_families() {
    let shapes = [
        typed::<TimesPrimePower<U2, U5, U3, U4>>(),
        typed::<TimesPrimePower<U2, U3, U2, U7>>(),
        typed::<TimesPrimePower<U1, U3, U2, U11>>(),
        typed::<TimesPrimePower<U1, U3, U9, U4>>(),
        typed::<TimesPrimePower<U3, U3, U3, U4>>(),
        typed::<TimesPrimePower<U1, U2, U2, U17>>(),
        typed::<TimesPrimePower<U4, U2, U2, U9>>(),
    ];
    for (q, period, front) in shapes {
        assert_ne!(Method::of(q, period).unwrap().family(), Family::TimesPrimePower);
        agree(field(q), period, if period < 10_000 { 8 } else { 2 }, Algorithm::Folds, front);
    }
}

/// This shape has no room for a trellis of more than a few states, so it sets rows aside.
#[test]
fn a_small_scratch_gives_the_same_answers() {
    let (_, _, mut front) = typed::<CharacteristicPower<U29, U1, U2>>();
    let mut symbols: Vec<u32> = (0..29 * 29).map(|i| (i / 29u32).pow(2) * (i % 29) % 29).collect();
    (symbols[5], symbols[34], symbols[700]) = (1, 2, 3);
    let expected = RunTime::by(field(29), Algorithm::Folds).errors(&symbols, 3);
    assert_eq!((expected.0, expected.1.k()), (60, 3));
    assert_eq!(front.errors(&symbols, 3), expected);
}

#[test]
fn the_cheaper_tree_is_chosen() {
    let form = |q: u32, period: usize| Method::of(q, period).map(|method| method.to_string()).ok();
    assert_eq!(form(2, 36).unwrap(), "4 x 3^2");
    assert_eq!(form(3, 128).unwrap(), "4 x 2^5");
    assert_eq!(form(5, 128).unwrap(), "2 x 2^6");
    assert_eq!(form(2, 343).unwrap(), "7^3");
    assert_eq!(form(3, 100), None);
    let nearby: Vec<usize> = Method::above(4, 64).unwrap().take(3).map(Method::period).collect();
    assert_eq!(nearby, [81, 96, 121]);
}

#[test]
fn factors_that_are_not_cyclotomic_show_their_terms() {
    let sequence: Sequence<TimesPrimePower<U1, U7, U2, U2>> =
        "0000000 0000000 1000000 0000000 1000000 1000000 1000000".parse().unwrap();
    let product = sequence.minimal_polynomial(&mut Workspace::boxed());
    assert_eq!(product.to_string(), "(x^21 + x^7 + 1)");
    assert_eq!((product.factors()[0].order(), product.degree()), (49, 21));
}

/// Returns Sidelnikov's sequence of period N for the prime N + 1: the logarithm of g^i + 1, modulo q.
fn sidelnikov(q: u32, period: usize) -> Vec<u32> {
    let powers =
        |g: usize| std::iter::successors(Some(1), move |power| Some(power * g % (period + 1)));
    let g = (2..)
        .find(|&g| powers(g).skip(1).position(|power| power == 1) == Some(period - 1))
        .unwrap();
    let logarithm = |of: usize| powers(g).take(period).position(|power| power == of).unwrap_or(0);
    powers(g).take(period).map(|power| logarithm(power + 1) as u32 % q).collect()
}

#[test]
fn sidelnikov_sequences_get_their_whole_spectrum() {
    for (q, period) in [(3, 162), (3, 486), (3, 1458), (2, 192), (2, 768)] {
        let symbols = sidelnikov(q, period);
        let mut front = RunTime(field(q), Analyzer::new());
        let spectrum = front.spectrum(&symbols);
        for &point in spectrum.iter().step_by(spectrum.len() / 4) {
            check_point(field(q), &symbols, point, &mut front);
        }
    }
}

#[cfg(feature = "rayon")]
#[test]
fn threads_change_nothing() {
    for (q, period) in [(2, 3 << 16), (3, 2 * 59_049)] {
        let symbols = crate::inputs::random(q, period, 7);
        let mut many = RunTime::by(field(q), Algorithm::Folds);
        many.1.set_threads(3);
        let alone = RunTime::by(field(q), Algorithm::Folds).errors(&symbols, period / 4);
        assert_eq!(many.errors(&symbols, period / 4), alone);
    }
}

/// The first has a tree that is past the limit, the second none, and the third one that is dear.
#[test]
fn a_near_register_is_found_before_a_tree_or_a_decoding() {
    for (q, period, short, k) in [(2, 11_264, 32, 3), (7, 147, 7, 8), (3, 3645, 3, 911)] {
        let mut symbols = random(q, short, 1).repeat(period / short);
        symbols[100] = (symbols[100] + 1) % q;
        let mut analyzer = Analyzer::new();
        let found =
            runtime::Sequence::new(q, &symbols).unwrap().k_error_complexity(k, &mut analyzer);
        assert!(found.unwrap() <= short);
        assert_eq!(analyzer.last_algorithm(), Some(Algorithm::RegisterSearch), "period {period}");
    }
}
