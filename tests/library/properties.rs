//! One suite of properties, for many shapes.

use crate::inputs::{Recipe, add, add_times, backends, characteristic, each_recipe};
use crate::oracle;
use lincomplex::reference::{ZhouXu, berlekamp_massey};
use lincomplex::runtime::{self, Analyzer};
use lincomplex::typenum::consts::*;
use lincomplex::*;

type Points = Spectrum<Vec<CriticalPoint>>;

/// Runs `check` on sequences and budgets. Half of the budgets lie at a drop or just before it.
fn each_case(q: u32, period: usize, cases: u32, check: &dyn Fn(&[u32], usize, &Points)) {
    let result = each_recipe(cases, 1000, &|recipe, pick| {
        let symbols = recipe.symbols(q, period);
        let spectrum =
            runtime::Sequence::new(q, &symbols).unwrap().spectrum(&mut Analyzer::new()).unwrap();
        let drop = spectrum.points()[pick * spectrum.points().len() / 1000].k();
        check(
            &symbols,
            [drop, drop.saturating_sub(1), period * pick / 1000, period * pick / 3000][pick % 4],
            &spectrum,
        );
    });
    result.unwrap_or_else(|failure| panic!("GF({q}), period {period}: {failure}"));
}

fn run_time_suite(q: u32, symbols: &[u32], k: usize, spectrum: &Points) {
    let (period, mut analyzer) = (symbols.len(), Analyzer::new());
    let new = |symbols: &[u32]| runtime::Sequence::new(q, symbols).unwrap();
    let sequence = new(symbols);
    let complexity = oracle::k_error_complexity(q, symbols, k);
    assert_eq!(spectrum.at(k), complexity);
    assert!(
        spectrum.points().is_sorted_by(|a, b| a.k() < b.k() && a.complexity() > b.complexity())
    );
    assert!(sequence.k_error_complexity(k + 1, &mut analyzer).unwrap() <= complexity);
    assert_eq!(sequence.min_errors(complexity, &mut analyzer), Ok(spectrum.min_errors(complexity)));
    assert_eq!(sequence.min_errors(k, &mut analyzer), Ok(spectrum.min_errors(k)));

    // The reference's last input and answer. Backends tend to find the same errors.
    let (mut judged, mut polynomial) = (Vec::new(), Vec::new());
    for backend in backends() {
        analyzer.set_backend(backend);
        assert_eq!(sequence.k_error_complexity(k, &mut analyzer), Ok(complexity), "{backend}");
        let (point, errors) = sequence.error_sequence(k, &mut analyzer).unwrap();
        assert_eq!(
            (point, errors.nonzero().count()),
            (spectrum.min_errors(complexity), point.k()),
            "{backend}"
        );
        let changed = add(q, symbols, errors.iter());
        let reached = new(&changed);
        assert_eq!(reached.linear_complexity(&mut analyzer), Ok(complexity), "{backend}");
        if period <= 700 && q < 64 {
            if judged != changed {
                (judged, polynomial) = (changed.clone(), berlekamp_massey(q, &changed).unwrap());
            }
            assert_eq!(polynomial.len() - 1, complexity);
            assert_eq!(
                reached.minimal_polynomial(&mut analyzer).unwrap().coefficients(),
                polynomial
            );
        }
    }

    let (explained, steps) = sequence.explain(k, &mut analyzer).unwrap();
    let taken = || steps.iter().filter(|step| step.verdict() == Verdict::Taken);
    assert_eq!((explained, taken().map(|step| step.adds()).sum()), (complexity, complexity));
    assert_eq!(taken().next_back().unwrap().floor(), spectrum.min_errors(complexity).k());

    let stride = (k + 2..)
        .find(|&d| d % 2 == 1 && (2..=d.min(period)).all(|f| d % f != 0 || period % f != 0))
        .unwrap();
    let scale = 1 + k as u32 % (characteristic(q) - 1);
    let moved: Vec<u32> =
        (0..period).map(|i| add_times(q, 0, symbols[(i * stride + k) % period], scale)).collect();
    assert_eq!(
        new(&moved).spectrum(&mut Analyzer::new()).unwrap(),
        *spectrum,
        "shifted, scaled and decimated"
    );

    if period <= 2000
        && q < 20
        && let Ok(bound) = ZhouXu::new().run(q, symbols, k)
    {
        assert!(bound >= complexity && (k > 0 || bound == complexity));
    }
}

/// What a typed shape answers on one backend.
#[derive(Debug, PartialEq)]
struct Answers {
    linear_complexity: usize,
    complexity: usize,
    points: Vec<CriticalPoint>,
    min_errors: CriticalPoint,
    reached: CriticalPoint,
    /// Of the error sequence, and of its sum with the sequence.
    weight: usize,
    changed_complexity: usize,
}

/// What it answers on any.
#[derive(Debug, PartialEq)]
struct Details {
    polynomial: Factorization,
    light: (usize, Factorization),
    explained: (usize, Vec<Step>),
}

/// The calls of a shape, so that the checks on them are compiled once for all.
trait Typed {
    fn answers(&mut self, backend: Backend, k: usize) -> Answers;
    fn details(&mut self, k: usize) -> Details;
}

struct Loaded<S: Shape>(Box<Sequence<S>>, Box<Workspace<S>>);

impl<S: Shape> Loaded<S> {
    fn new(symbols: &[u32]) -> Self {
        let mut sequence = Sequence::boxed();
        sequence.load(symbols).unwrap();
        Self(sequence, Workspace::boxed())
    }
}

impl<S: Shape> Typed for Loaded<S> {
    fn answers(&mut self, backend: Backend, k: usize) -> Answers {
        let (Self(sequence, work), mut errors) = (self, Sequence::boxed());
        work.set_backend(backend);
        let complexity = sequence.k_error_complexity(k, work);
        let reached = sequence.min_error_sequence(complexity, &mut errors, work);
        let weight = nonzero(errors.iter());
        *errors += sequence;
        let mut points = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
        let len = sequence.spectrum(&mut points, work).unwrap().points().len();
        points.truncate(len);
        Answers {
            linear_complexity: sequence.linear_complexity(work),
            complexity,
            min_errors: sequence.min_errors(complexity, work),
            reached,
            weight,
            changed_complexity: errors.linear_complexity(work),
            points,
        }
    }

    fn details(&mut self, k: usize) -> Details {
        let (Self(sequence, work), mut steps) = (self, Vec::new());
        let mut light = LightWorkspace::try_boxed().unwrap();
        Details {
            polynomial: sequence.minimal_polynomial(work),
            light: (light.linear_complexity(sequence), light.minimal_polynomial(sequence)),
            explained: (sequence.explain(k, work, |step| steps.push(step)), steps),
        }
    }
}

fn nonzero(symbols: Symbols) -> usize {
    symbols.filter(|&amount| amount != 0).count()
}

fn typed_suite(q: u32, symbols: &[u32], k: usize, spectrum: &Points, typed: &mut dyn Typed) {
    run_time_suite(q, symbols, k, spectrum);
    let (complexity, point) = (spectrum.at(k), spectrum.min_errors(spectrum.at(k)));
    let expected = Answers {
        linear_complexity: spectrum.at(0),
        complexity,
        points: spectrum.points().to_vec(),
        min_errors: point,
        reached: point,
        weight: point.k(),
        changed_complexity: complexity,
    };
    for backend in backends() {
        assert_eq!(typed.answers(backend, k), expected, "{backend}");
    }
    let (sequence, mut analyzer) = (runtime::Sequence::new(q, symbols).unwrap(), Analyzer::new());
    let polynomial = sequence.minimal_polynomial(&mut analyzer).unwrap();
    let polynomial = *polynomial.factorization().unwrap();
    let expected = Details {
        polynomial,
        light: (spectrum.at(0), polynomial),
        explained: sequence.explain(k, &mut analyzer).unwrap(),
    };
    assert_eq!(typed.details(k), expected);
}

fn typed<S: Shape>(cases: u32) {
    each_case(S::FIELD, S::PERIOD, cases, &|symbols, k, spectrum| {
        typed_suite(S::FIELD, symbols, k, spectrum, &mut Loaded::<S>::new(symbols));
    });
}

/// `answers` gives the k-error complexity and the linear complexity.
fn secret_suite(k: usize, spectrum: &Points, answers: &mut dyn FnMut(Backend) -> [usize; 2]) {
    for backend in backends() {
        assert_eq!(answers(backend), [spectrum.at(k), spectrum.at(0)], "{backend}");
    }
}

fn secret<S: ConstantTimeShape>(cases: u32) {
    each_case(S::FIELD, S::PERIOD, cases, &|symbols, k, spectrum| {
        let (mut public, mut secret) = (Loaded::<S>::new(symbols), Sequence::<S>::boxed());
        typed_suite(S::FIELD, symbols, k, spectrum, &mut public);
        assert!(bool::from(secret.ct_load(symbols).unwrap()) && secret == public.0);
        let work = &mut public.1;
        secret_suite(k, spectrum, &mut |backend| {
            work.set_backend(backend);
            [secret.ct_k_error_complexity(k, work), secret.ct_linear_complexity(work)]
        });
    });
}

macro_rules! shapes {
    ($($name:ident: $suite:ident::<$shape:ty>($cases:expr);)*) => {
        $(#[test]
        fn $name() {
            $suite::<$shape>($cases);
        })*
    };
}

// The deep shapes pass 255 and 65,535 in their costs, and so every change of width.
shapes! {
    gf3_2: secret::<TwicePrimePower<U5, U3, U0>>(20);
    gf3_10: secret::<TwicePrimePower<U5, U3, U1>>(100);
    gf3_50: secret::<TwicePrimePower<U5, U3, U2>>(300);
    gf3_1250: secret::<TwicePrimePower<U5, U3, U4>>(100);
    gf3_deep: secret::<TwicePrimePower<U5, U3, U7>>(12);
    gf3_514: secret::<TwicePrimePower<U257, U3, U1>>(100);
    gf5_6: secret::<TwicePrimePower<U3, U5, U1>>(100);
    gf5_54: secret::<TwicePrimePower<U3, U5, U3>>(300);
    gf5_1458: secret::<TwicePrimePower<U3, U5, U6>>(60);
    gf5_deep: secret::<TwicePrimePower<U3, U5, U10>>(6);
    gf2_6: secret::<TwicePrimePower<U3, U2, U1>>(50);
    gf2_162: secret::<TwicePrimePower<U3, U2, U4>>(200);
    gf2_twice_deep: secret::<TwicePrimePower<U3, U2, U10>>(8);
    gf2_50: secret::<TwicePrimePower<U5, U2, U2>>(100);
    gf2_6250: secret::<TwicePrimePower<U5, U2, U5>>(30);
    gf7_242: secret::<TwicePrimePower<U11, U7, U2>>(20);
    gf8_250: secret::<TwicePrimePower<U5, U8, U3>>(12);
    gf11_162: secret::<TwicePrimePower<U3, U11, U4>>(12);
    gf23_54: secret::<TwicePrimePower<U3, U23, U3>>(16);
    binary_1: secret::<BinaryPower<U0>>(8);
    binary_4: secret::<BinaryPower<U2>>(30);
    binary_128: secret::<BinaryPower<U7>>(300);
    binary_4096: secret::<BinaryPower<U12>>(100);
    binary_deep: secret::<BinaryPower<U17>>(12);
    gf2_81: typed::<PrimePower<U3, U2, U4>>(200);
    gf2_deep: typed::<PrimePower<U3, U2, U11>>(10);
    gf3_625: typed::<PrimePower<U5, U3, U4>>(100);
    gf5_625: typed::<CharacteristicPower<U5, U1, U4>>(40);
    gf13_125: typed::<PrimePower<U5, U13, U3>>(30);
    gf16_256: typed::<CharacteristicPower<U2, U4, U8>>(30);
    gf9_729: typed::<CharacteristicPower<U3, U2, U6>>(40);
}

fn run_time(shapes: &[(u32, usize, u32)]) {
    for &(q, period, cases) in shapes {
        each_case(q, period, cases, &|symbols, k, spectrum| {
            run_time_suite(q, symbols, k, spectrum);
        });
    }
}

#[test]
fn more_twice_prime_powers() {
    run_time(&[
        (3, 686, 30),
        (3, 58, 60),
        (3, 2 * 19 * 19, 30),
        (3, 2 * 139 * 139, 6),
        (5, 98, 60),
        (7, 10, 60),
        (7, 242, 20),
        (11, 162, 12),
        (13, 250, 8),
        (17, 250, 4),
        (251, 2, 4),
        (19, 22, 10),
        (3, 2 * 65537, 4),
        (5, 686, 20),
        (7, 2 * 11 * 11 * 11, 6),
    ]);
}

#[test]
fn twice_prime_powers_over_other_fields() {
    run_time(&[
        (2, 1250, 60),
        (2, 26, 60),
        (2, 242, 40),
        (2, 2 * 131 * 131, 6),
        (8, 6, 30),
        (8, 250, 20),
        (8, 22, 20),
        (27, 10, 20),
        (27, 58, 6),
        (27, 250, 5),
        (32, 54, 5),
        (128, 6, 1),
        (125, 2, 4),
    ]);
}

#[test]
fn more_prime_powers() {
    run_time(&[
        (2, 3125, 30),
        (2, 131 * 131, 8),
        (5, 729, 30),
        (8, 125, 30),
        (27, 25, 20),
        (131, 81, 10),
        (251, 3, 20),
        (3, 257, 30),
    ]);
}

#[test]
fn more_characteristic_powers() {
    run_time(&[
        (3, 177_147, 6),
        (3, 81, 100),
        (4, 4096, 20),
        (256, 8, 8),
        (7, 49, 4),
        (25, 5, 2),
        (27, 27, 20),
        (243, 3, 3),
    ]);
}

/// Down to the choice among equally light errors.
#[test]
fn all_backends_give_the_same_answers() {
    for (q, period) in [(3, 1250), (3, 729), (2, 2048)] {
        each_case(q, period, 40, &|symbols, k, _| {
            let sequence = runtime::Sequence::new(q, symbols).unwrap();
            let answers = |backend| {
                let mut analyzer = Analyzer::new();
                analyzer.set_backend(backend);
                (
                    sequence.linear_complexity(&mut analyzer).unwrap(),
                    sequence.error_sequence(k, &mut analyzer).unwrap(),
                    sequence.explain(k, &mut analyzer).unwrap(),
                )
            };
            let plainest = answers(backends().last().unwrap());
            backends().for_each(|backend| assert_eq!(answers(backend), plainest));
        });
    }
}

/// The plain tables would take minutes here, so errors and spectrum must vouch for each other.
#[test]
fn the_largest_fields() {
    for (q, period) in [(101, 54), (239, 18), (251, 6), (11, 11), (49, 7)] {
        let (symbols, mut analyzer) = (Recipe::UNIFORM.symbols(q, period), Analyzer::new());
        let sequence = runtime::Sequence::new(q, &symbols).unwrap();
        let spectrum = sequence.spectrum(&mut analyzer).unwrap();
        for &point in spectrum.points().iter().step_by(2) {
            let (found, errors) = sequence.error_sequence(point.k(), &mut analyzer).unwrap();
            assert_eq!((found, errors.nonzero().count()), (point, point.k()));
            assert_eq!(
                berlekamp_massey(q, &add(q, &symbols, errors.iter())).unwrap().len() - 1,
                point.complexity()
            );
        }
    }
}

#[cfg(feature = "rayon")]
#[test]
fn threads_change_nothing() {
    for (q, period) in [(3, 156_250), (5, 118_098), (23, 4374), (2, 1 << 18), (5, 78_125)] {
        each_case(q, period, 4, &|symbols, k, _| {
            let (sequence, mut one, mut many) =
                (runtime::Sequence::new(q, symbols).unwrap(), Analyzer::new(), Analyzer::new());
            many.set_threads(3);
            assert_eq!(sequence.error_sequence(k, &mut many), sequence.error_sequence(k, &mut one));
            assert_eq!(sequence.explain(k, &mut many), sequence.explain(k, &mut one));
        });
    }
}
