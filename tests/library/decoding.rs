//! Decoding at periods too long for the definition.

use crate::inputs::{Recipe, add, each_recipe, pairs, plain};
use lincomplex::Error;
use lincomplex::runtime::{Algorithm, Analyzer, Limits, Sequence};

fn decoder() -> Analyzer {
    let mut analyzer = Analyzer::new();
    analyzer.set_algorithm(Some(Algorithm::Decoding));
    analyzer
}

/// Each critical point is reached by an error sequence of its weight, and is the least for its target.
fn check_points(q: u32, symbols: &[u32], max_k: usize) -> Vec<(usize, usize)> {
    let (sequence, mut analyzer, gf) = (Sequence::new(q, symbols).unwrap(), decoder(), plain(q));
    let spectrum = sequence.spectrum_up_to(max_k, &mut analyzer).unwrap();
    for (at, &point) in spectrum.points().iter().enumerate() {
        let last_k = spectrum.points().get(at + 1).map_or(max_k, |next| next.k() - 1);
        let (reached, errors) = sequence.error_sequence(last_k, &mut analyzer).unwrap();
        let changed = gf.minimal_polynomial(&add(q, symbols, errors.iter())).unwrap();
        assert_eq!(
            (reached, errors.nonzero().count(), changed.len() - 1),
            (point, point.k(), point.complexity())
        );
        assert_eq!(sequence.min_errors(point.complexity(), &mut analyzer), Ok(point));
        assert_eq!(analyzer.last_algorithm(), Some(Algorithm::Decoding));
    }
    pairs(spectrum.points())
}

#[test]
fn equals_the_trees_of_folds() {
    let shapes = [
        (2, 64),
        (2, 81),
        (2, 53),
        (3, 27),
        (3, 50),
        (3, 25),
        (4, 32),
        (5, 18),
        (5, 25),
        (7, 22),
        (9, 9),
        (11, 11),
    ];
    let result = each_recipe(48, shapes.len(), &|recipe, shape| {
        let (q, period) = shapes[shape];
        let (symbols, mut trees) = (recipe.symbols(q, period), Analyzer::new());
        trees.set_algorithm(Some(Algorithm::Folds));
        let expected = Sequence::new(q, &symbols).unwrap().spectrum(&mut trees).unwrap();
        assert_eq!(check_points(q, &symbols, period), pairs(expected.points()));
    });
    result.unwrap();
}

#[test]
fn equals_exhaustive_search_on_noisy_weak_sequences() {
    let shapes = [
        (2, 63, 2),
        (2, 60, 2),
        (2, 28, 3),
        (2, 255, 1),
        (3, 26, 2),
        (3, 80, 1),
        (4, 15, 2),
        (4, 63, 1),
        (8, 14, 1),
        (257, 8, 1),
    ];
    let result = each_recipe(40, shapes.len(), &|recipe, shape| {
        let (q, period, k) = shapes[shape];
        let symbols = recipe.symbols(q, period);
        let (complexity, lightest) = plain(q).exhaustive(&symbols, k).unwrap();
        let expected = (lightest.iter().filter(|&&e| e != 0).count(), complexity);
        assert_eq!(check_points(q, &symbols, k).last(), Some(&expected));
    });
    result.unwrap();
}

#[test]
fn finds_the_errors_planted_over_a_wide_prime() {
    let (q, mut symbols) = (998_244_353, Recipe::UNIFORM.symbols(998_244_353, 6).repeat(27));
    [17, 50, 131].into_iter().for_each(|at| symbols[at] = at as u32);
    assert_eq!(check_points(q, &symbols, 3).last(), Some(&(3, 6)));
}

#[test]
fn neither_memory_nor_threads_change_the_answer() {
    let sequence = Sequence::new(2, &Recipe::UNIFORM.symbols(2, 85)).unwrap();
    let (expected, limit) = (sequence.spectrum_up_to(8, &mut decoder()).unwrap(), 1 << 17);
    let mut small = Analyzer::with_limits(Limits::default().with_memory(limit));
    let heap = allocation_counter::measure(|| {
        assert_eq!(sequence.spectrum_up_to(8, &mut small).as_ref(), Ok(&expected));
    });
    assert!(heap.bytes_max <= limit, "{}", heap.bytes_max);
    #[cfg(feature = "rayon")]
    {
        let mut many = decoder();
        many.set_threads(3);
        assert_eq!(sequence.spectrum_up_to(8, &mut many), Ok(expected));
    }
}

#[test]
fn a_refusal_says_what_is_known() {
    let sequence = Sequence::new(2, &Recipe::UNIFORM.symbols(2, 127)).unwrap();
    let mut analyzer = Analyzer::with_limits(Limits::default().with_work(10_000_000));
    let error = sequence.k_error_complexity(15, &mut analyzer).unwrap_err();
    assert!(matches!(error, Error::NoFastMethod { .. }), "{error}");
    let known = error.known().unwrap();
    assert!((1..15).contains(&known.k()), "{error}");
    assert_eq!(sequence.k_error_complexity(known.k(), &mut decoder()), Ok(known.complexity()));
}

#[test]
fn the_irreducible_factors_multiply_to_the_minimal_polynomial() {
    // The factors of x^N - 1 are as many as the cyclotomic cosets, times their repeats.
    for (q, period, count) in [(2, 255, 35), (2, 28, 12), (3, 80, 23), (3, 39, 15), (257, 16, 16)] {
        let mut impulse = vec![0; period];
        impulse[0] = 1;
        let noisy = Recipe { seed: 3, filters: 2, noise: 0 }.symbols(q, period);
        for symbols in [&impulse, &noisy] {
            let factors = Sequence::new(q, symbols)
                .unwrap()
                .irreducible_factors(&mut Analyzer::new())
                .unwrap();
            let powers: Vec<_> =
                factors.iter().flat_map(|f| vec![f.coefficients(); f.multiplicity()]).collect();
            let product = powers.iter().fold(vec![1], |old: Vec<u32>, factor| {
                let term = |at: usize| {
                    (0..=at).filter_map(|i| Some(old.get(i)? * factor.get(at - i)?)).sum::<u32>()
                        % q
                };
                (0..old.len() + factor.len() - 1).map(term).collect()
            });
            assert_eq!(product, plain(q).minimal_polynomial(symbols).unwrap());
            assert!(*symbols != impulse || powers.len() == count, "GF({q}), period {period}");
        }
    }
}
