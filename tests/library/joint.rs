//! Several sequences with one register, against stored answers and the definition.

use crate::inputs::*;
use lincomplex::runtime::{Algorithm, Analyzer, Field, Input, Joint, Limits, Sequence, Word};
use lincomplex::typenum::consts::*;
use lincomplex::{
    BinaryPower, CharacteristicPower, Error, JointWorkspace, PrimePower, Shape, TimesPrimePower,
    TwicePrimePower,
};
use serde_json::{Value, from_value};

fn periods(q: u32, rows: &[Vec<u32>]) -> Joint<Sequence> {
    Joint::of_periods(rows.iter().map(|row| Sequence::new(q, row).unwrap()).collect()).unwrap()
}

fn words(q: u32, rows: &[Vec<u32>]) -> Joint<Word> {
    Joint::of_words(rows.iter().map(|row| Word::new(q, row).unwrap()).collect()).unwrap()
}

/// Sequences of one kind, of which some may be equal or zero.
fn rows(recipe: Recipe, q: u32, period: usize, count: usize) -> Vec<Vec<u32>> {
    let mut below = generator(recipe.seed);
    let row = |_| match below(9) {
        0 => vec![0; period],
        other => Recipe { seed: recipe.seed ^ other as u64, ..recipe }.symbols(q, period),
    };
    (0..count).map(row).collect()
}

fn decoder() -> Analyzer {
    let mut analyzer = Analyzer::new();
    analyzer.set_algorithm(Some(Algorithm::Decoding));
    analyzer
}

/// Asks every question at each of these critical points, and replays the changes.
fn check(q: u32, rows: &[Vec<u32>], points: &[(usize, usize)], analyzer: &mut Analyzer) {
    let joint = periods(q, rows);
    let last: usize = points.last().unwrap().0;
    assert_eq!(
        pairs(joint.spectrum_up_to(last, analyzer).unwrap().points()),
        points,
        "GF({q}): {rows:?}"
    );
    for &(k, complexity) in points.iter().step_by(points.len().div_ceil(6)) {
        assert_eq!(joint.k_error_complexity(k, analyzer), Ok(complexity));
        assert_eq!(pairs(&[joint.min_errors(complexity, analyzer).unwrap()]), [(k, complexity)]);
        let (point, errors) = joint.error_sequence(k, analyzer).unwrap();
        assert_eq!((point.k(), point.complexity(), errors.changes().count()), (k, complexity, k));
        let changed: Vec<Vec<u32>> = rows
            .iter()
            .zip(errors.members())
            .map(|(row, errors)| add(q, row, errors.iter()))
            .collect();
        assert_eq!(periods(q, &changed).linear_complexity(analyzer), Ok(complexity));
    }
}

#[test]
fn the_stored_answers() {
    for line in include_str!("../data/joint.jsonl").lines() {
        let case: Value = line.parse().unwrap();
        let q: u32 = from_value(case["field"].clone()).unwrap();
        let digits = |row: &Value| {
            row.as_str().unwrap().chars().map(|digit| digit.to_digit(10).unwrap()).collect()
        };
        let rows: Vec<Vec<u32>> = case
            .get("sequences")
            .unwrap_or(&case["words"])
            .as_array()
            .unwrap()
            .iter()
            .map(digits)
            .collect();
        if case["spectrum"].is_null() {
            assert_eq!(
                words(q, &rows).linear_complexity(&mut Analyzer::new()).unwrap(),
                case["linear_complexity"]
            );
            continue;
        }
        let points: Vec<(usize, usize)> = from_value(case["spectrum"].clone()).unwrap();
        for backend in backends() {
            let mut analyzer = Analyzer::new();
            analyzer.set_backend(backend);
            check(q, &rows, &points, &mut analyzer);
        }
        check(q, &rows, &points[..3], &mut decoder());
    }
}

#[test]
fn short_periods_equal_the_definition() {
    let fields = [2, 2, 3, 4, 5, 9];
    let result = each_recipe(120, fields.len() * 12, &|recipe, choice| {
        let (q, period) = (fields[choice / 12], 1 + choice % 12);
        let rows = rows(recipe, q, period, 2 + recipe.seed as usize % 2);
        let most: usize = if period * (q as usize - 1) <= 12 { 3 } else { 1 };
        let reached = |k: usize| {
            plain(q).exhaustive_joint(&rows, k).map(|(complexity, k)| (k, complexity)).unwrap()
        };
        let mut points: Vec<(usize, usize)> = (0..=most).map(reached).collect();
        points.dedup();
        check(q, &rows, &points, &mut Analyzer::new());
        check(q, &rows, &points, &mut decoder());
    });
    result.unwrap();
}

#[test]
fn trees_and_decodings_agree_on_whole_spectra() {
    let forms =
        [(2, 16), (2, 18), (2, 24), (2, 27), (3, 9), (3, 10), (3, 18), (4, 12), (5, 6), (5, 5)];
    let result = each_recipe(40, forms.len(), &|recipe, form| {
        let (q, period) = forms[form];
        let rows = rows(recipe, q, period, 2 + recipe.seed as usize % 4);
        let mut folds = Analyzer::new();
        folds.set_algorithm(Some(Algorithm::Folds));
        let spectrum = periods(q, &rows).spectrum(&mut folds).unwrap();
        check(q, &rows, &pairs(spectrum.points()), &mut decoder());
        let bounds = periods(q, &rows)
            .spectrum_bounds(&mut Analyzer::with_limits(Limits::default().with_work(300_000)))
            .unwrap();
        assert!((0..=period * rows.len()).all(|k| bounds.at(k).contains(&spectrum.at(k))));
    });
    result.unwrap();
}

#[test]
fn the_order_does_not_matter_and_no_member_needs_more() {
    let forms = [(2, 1024), (2, 486), (3, 1250), (5, 162), (3, 243), (2, 96), (2, 729)];
    let result = each_recipe(28, forms.len(), &|recipe, form| {
        let ((q, period), analyzer) = (forms[form], &mut Analyzer::new());
        let mut rows = rows(recipe, q, period, 3);
        let spectrum = periods(q, &rows).spectrum(analyzer).unwrap();
        rows.rotate_left(1);
        check(q, &rows, &pairs(spectrum.points()), analyzer);
        let own = Sequence::new(q, &rows[0]).unwrap().spectrum(analyzer).unwrap();
        assert!((0..=period).all(|k| own.at(k) <= spectrum.at(k)));
        assert_eq!(periods(q, &rows[..1]).spectrum(analyzer).unwrap(), own);
        // Each of two copies must make the same changes.
        let doubled: Vec<(usize, usize)> =
            pairs(own.points()).into_iter().map(|(k, complexity)| (2 * k, complexity)).collect();
        assert_eq!(
            pairs(
                periods(q, &[rows[0].clone(), rows[0].clone()])
                    .spectrum(analyzer)
                    .unwrap()
                    .points()
            ),
            doubled
        );
    });
    result.unwrap();
}

#[test]
fn the_polynomial_is_the_shortest_for_all() {
    let fields = [2, 2, 2, 3, 4, 9, 251, 65_537, 4_294_967_291];
    let result = each_recipe(400, fields.len(), &|recipe, field| {
        let (q, mut below, analyzer) =
            (fields[field], generator(!recipe.seed), &mut Analyzer::new());
        let (len, count) =
            (1 + below([12, 40, 150][field % 3].min(if q == 2 { 150 } else { 30 })), 1 + below(5));
        let mut rows = rows(recipe, q, len, count);
        let twice: Vec<Vec<u32>> = rows.iter().map(|row| row.repeat(2)).collect();
        let polynomial = periods(q, &rows).minimal_polynomial(analyzer).unwrap();
        assert_eq!(
            polynomial.coefficients(),
            words(q, &twice).recurrence(analyzer).unwrap().coefficients()
        );

        rows.iter_mut().skip(below(count + 1)).for_each(|row| row.truncate(1 + below(len)));
        let joint = words(q, &rows);
        let recurrence = joint.recurrence(analyzer).unwrap();
        assert_eq!(
            Ok((recurrence.degree(), recurrence.is_unique())),
            plain(q).joint_complexity(&rows),
            "GF({q}): {rows:?}"
        );
        for (register, row) in joint.registers(recurrence.coefficients()).zip(&rows) {
            assert!(register.unwrap().output().unwrap().take(row.len()).eq(row.iter().copied()));
        }
    });
    result.unwrap();
}

fn typed<S: Shape>() {
    let result = each_recipe(6, 1, &|recipe, _| {
        let rows = rows(recipe, S::FIELD, S::PERIOD, 3);
        let spectrum = periods(S::FIELD, &rows).spectrum(&mut Analyzer::new()).unwrap();
        let load = |at: usize| lincomplex::Sequence::<S>::from_symbols(&rows[at]).unwrap();
        let (sequences, mut errors, mut work) =
            ([0, 1, 2].map(load), [0, 1, 2].map(load), JointWorkspace::boxed());
        let heap = allocation_counter::measure(|| {
            for &point in spectrum.points() {
                assert_eq!(work.k_error_complexity(&sequences, point.k()), point.complexity());
                assert_eq!(work.least_k(&sequences, point.complexity()), point.k());
                assert_eq!(work.error_sequences(&sequences, point.k(), &mut errors), point);
                assert_eq!(
                    errors.iter().map(|errors| errors.nonzero().count()).sum::<usize>(),
                    point.k()
                );
                errors
                    .iter_mut()
                    .zip(&sequences)
                    .for_each(|(errors, sequence)| *errors += sequence);
                assert_eq!(work.linear_complexity(&errors), point.complexity());
            }
        });
        assert_eq!(heap.count_total, 0);
    });
    result.unwrap();
}

#[test]
fn typed_shapes_agree_and_do_not_allocate() {
    typed::<BinaryPower<U5>>();
    typed::<TwicePrimePower<U5, U3, U2>>();
    typed::<PrimePower<U3, U2, U5>>();
    typed::<CharacteristicPower<U3, U2, U2>>();
    typed::<TimesPrimePower<U1, U7, U2, U2>>();
}

#[test]
fn what_does_not_go_together_is_refused() {
    let over = |field: Field, len: usize| Sequence::over(field, &vec![1; len]).unwrap();
    let [gf2, gf9, other] =
        [Field::new(2), Field::new(9), Field::with_modulus(9, 10)].map(Result::unwrap);
    for (last, expected) in
        [(over(gf2, 4), "field size"), (over(other, 4), "modulus"), (over(gf9, 5), "period")]
    {
        let refused = Joint::of_periods(vec![over(gf9, 4), over(gf9, 4), last]);
        assert!(matches!(refused, Err(Error::Unlike { row: 2, what, .. }) if what == expected));
    }
    assert_eq!(Joint::of_words(Vec::new()), Err(Error::NoSequence));
    let (two, analyzer) = (words(2, &[vec![0, 0, 1], vec![1, 0]]), &mut Analyzer::new());
    assert_eq!(two.k_error_complexity(1, analyzer), Err(Error::JointErrors));
    assert_eq!(two.spectrum_bounds(analyzer), Err(Error::JointErrors));
    assert_eq!(words(2, &[vec![0, 0, 1]]).k_error_complexity(1, analyzer), Ok(0));
}

#[test]
fn the_limits_hold() {
    let many = |q: u32, len: usize| (0..9).map(|seed| random(q, len, seed)).collect::<Vec<_>>();
    let (tree, other, finite) =
        (periods(3, &many(3, 250)), periods(2, &many(2, 33)), words(3, &many(3, 300)));
    let mut answered: usize = 0;
    for limit in (11..21).map(|bits| 1 << bits) {
        let analyzer = &mut Analyzer::with_limits(Limits::default().with_memory(limit));
        let heap = allocation_counter::measure(|| {
            for outcome in [
                tree.error_sequence(900, analyzer).map(drop),
                other.error_sequence(3, analyzer).map(drop),
                finite.recurrence(analyzer).map(drop),
            ] {
                answered += usize::from(outcome.is_ok());
                assert!(matches!(outcome, Ok(()) | Err(Error::Memory { .. })));
            }
        });
        assert!(heap.bytes_max <= limit, "{} of {limit}", heap.bytes_max);
    }
    assert!((9..27).contains(&answered), "{answered}");
    let analyzer = &mut Analyzer::with_limits(Limits::default().with_work(100_000));
    assert!(finite.recurrence(analyzer).unwrap_err().is_limit());
}
