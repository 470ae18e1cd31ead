//! One suite of properties, for many shapes.

use crate::inputs::{Recipe, add, add_times, characteristic, recipes, runner};
use crate::oracle;
use lincomplex::reference::{ZhouXu, berlekamp_massey};
use lincomplex::runtime::{self, Analyzer};
use lincomplex::typenum::consts::*;
use lincomplex::*;

type Points = Spectrum<Vec<CriticalPoint>>;

/// Runs `check` on sequences and budgets. Half of the budgets lie at a drop or just before it.
fn each_case(q: u32, period: usize, cases: u32, check: &dyn Fn(&[u32], usize, &Points)) {
    let result =
        runner(cases).run(&(recipes(), 0..1000usize), |(recipe, pick): (Recipe, usize)| {
            let symbols = recipe.symbols(q, period);
            let spectrum =
                Analyzer::new().spectrum(&runtime::Sequence::new(q, &symbols).unwrap()).unwrap();
            let drop = spectrum.points()[pick * spectrum.points().len() / 1000].k();
            check(
                &symbols,
                [drop, drop.saturating_sub(1), period * pick / 1000, period * pick / 3000]
                    [pick % 4],
                &spectrum,
            );
            Ok(())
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
    assert!(analyzer.k_error_complexity(&sequence, k + 1).unwrap() <= complexity);
    assert_eq!(analyzer.min_errors(&sequence, complexity), Ok(spectrum.min_errors(complexity)));
    assert_eq!(analyzer.min_errors(&sequence, k), Ok(spectrum.min_errors(k)));

    for backend in Backend::available() {
        analyzer.set_backend(backend);
        assert_eq!(analyzer.k_error_complexity(&sequence, k), Ok(complexity), "{backend}");
        let (point, errors) = analyzer.error_sequence(&sequence, k).unwrap();
        assert_eq!(
            (point, errors.nonzero().count()),
            (spectrum.min_errors(complexity), point.k()),
            "{backend}"
        );
        let changed = add(q, symbols, errors.iter());
        assert_eq!(analyzer.linear_complexity(&new(&changed)), Ok(complexity), "{backend}");
        if period <= 700 && q < 64 {
            let polynomial = berlekamp_massey(q, &changed).unwrap();
            assert_eq!(polynomial.len() - 1, complexity);
            assert_eq!(
                analyzer.minimal_polynomial(&new(&changed)).unwrap().coefficients(),
                polynomial
            );
        }
    }

    let (explained, steps) = analyzer.explain(&sequence, k).unwrap();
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
        Analyzer::new().spectrum(&new(&moved)).unwrap(),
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

fn typed_suite<S: Shape>(
    symbols: &[u32],
    k: usize,
    spectrum: &Points,
) -> (Box<Sequence<S>>, Box<Workspace<S>>) {
    let (mut typed, mut errors, mut work) =
        (Sequence::<S>::boxed(), Sequence::<S>::boxed(), Workspace::boxed());
    let (sequence, mut analyzer) =
        (runtime::Sequence::new(S::FIELD, symbols).unwrap(), Analyzer::new());
    typed.load(symbols).unwrap();
    let (complexity, mut storage) =
        (spectrum.at(k), vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS]);
    let point = spectrum.min_errors(complexity);
    for backend in Backend::available() {
        work.set_backend(backend);
        assert_eq!(typed.linear_complexity(&mut work), spectrum.at(0), "{backend}");
        assert_eq!(typed.k_error_complexity(k, &mut work), complexity, "{backend}");
        assert_eq!(
            typed.spectrum(&mut storage, &mut work).unwrap().points(),
            spectrum.points(),
            "{backend}"
        );
        assert_eq!(typed.min_errors(complexity, &mut work), point, "{backend}");
        assert_eq!(
            typed.min_error_sequence(complexity, &mut errors, &mut work),
            point,
            "{backend}"
        );
        assert_eq!(errors.iter().filter(|&amount| amount != 0).count(), point.k(), "{backend}");
        *errors += &typed;
        assert_eq!(errors.linear_complexity(&mut work), complexity, "{backend}");
    }
    assert_eq!(
        Some(&typed.minimal_polynomial(&mut work)),
        analyzer.minimal_polynomial(&sequence).unwrap().factorization()
    );
    let mut light = LightWorkspace::try_boxed().unwrap();
    assert_eq!(light.linear_complexity(&typed), spectrum.at(0));
    assert_eq!(light.minimal_polynomial(&typed), typed.minimal_polynomial(&mut work));
    let mut steps = Vec::new();
    assert_eq!(
        (typed.explain(k, &mut work, |step| steps.push(step)), steps),
        analyzer.explain(&sequence, k).unwrap()
    );
    (typed, work)
}

fn typed<S: Shape>(cases: u32) {
    each_case(S::FIELD, S::PERIOD, cases, &|symbols, k, spectrum| {
        run_time_suite(S::FIELD, symbols, k, spectrum);
        typed_suite::<S>(symbols, k, spectrum);
    });
}

fn secret<S: ConstantTimeShape>(cases: u32) {
    each_case(S::FIELD, S::PERIOD, cases, &|symbols, k, spectrum| {
        run_time_suite(S::FIELD, symbols, k, spectrum);
        let (public, mut work) = typed_suite::<S>(symbols, k, spectrum);
        let mut secret = Sequence::<S>::boxed();
        assert!(bool::from(secret.ct_load(symbols).unwrap()) && secret == public);
        for backend in Backend::available() {
            work.set_backend(backend);
            assert_eq!(
                secret.ct_k_error_complexity(k, &mut work),
                public.k_error_complexity(k, &mut work),
                "{backend}"
            );
            assert_eq!(
                secret.ct_linear_complexity(&mut work),
                public.linear_complexity(&mut work),
                "{backend}"
            );
        }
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

/// The plain tables would take minutes here, so errors and spectrum must vouch for each other.
#[test]
fn the_largest_fields() {
    for (q, period) in [(101, 54), (239, 18), (251, 6), (11, 11), (49, 7)] {
        let (symbols, mut analyzer) = (Recipe::UNIFORM.symbols(q, period), Analyzer::new());
        let sequence = runtime::Sequence::new(q, &symbols).unwrap();
        let spectrum = analyzer.spectrum(&sequence).unwrap();
        for &point in spectrum.points().iter().step_by(2) {
            let (found, errors) = analyzer.error_sequence(&sequence, point.k()).unwrap();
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
            assert_eq!(many.error_sequence(&sequence, k), one.error_sequence(&sequence, k));
            assert_eq!(many.explain(&sequence, k), one.explain(&sequence, k));
        });
    }
}
