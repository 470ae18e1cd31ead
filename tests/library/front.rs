//! Bad input, limits and storage, in both fronts.

use crate::inputs::Recipe;
use lincomplex::runtime::{self, Analyzer, Limits};
use lincomplex::typenum::consts::*;
use lincomplex::*;

type Six = Sequence<TwicePrimePower<U3, U5, U1>>;

#[test]
fn bad_symbols_are_refused_and_change_nothing() {
    let mut sequence: Six = "111000".parse().unwrap();
    assert!(matches!(
        sequence.load(&[2, 2, 5, 2, 2, 2]),
        Err(Error::Symbol { position: 2, field: 5, .. })
    ));
    assert!(matches!(sequence.load(&[2, 2, 2, 2, 2, -1]), Err(Error::Symbol { position: 5, .. })));
    assert!(matches!(sequence.load(&[2, 256, 2, 2, 2, 2]), Err(Error::Symbol { position: 1, .. })));
    assert!(matches!(sequence.load(&[2; 7]), Err(Error::Length { expected: 6, found: 7, .. })));
    assert!(sequence.ct_load(&[2u8; 5]).is_err());
    assert_eq!(sequence.to_string(), "111000");
    for text in ["", "11100", "1110000", "11100x", "111005", "-11000", "11100é"] {
        assert!(text.parse::<Six>().is_err(), "{text}");
    }
    assert!(!bool::from(sequence.ct_load(&[1u32, 5, 4, 257, 0, u32::MAX]).unwrap()));
    assert_eq!(sequence.to_string(), "104000");
}

#[test]
fn a_large_field_is_written_in_numbers() {
    let sequence: Sequence<TwicePrimePower<U3, U23, U1>> = "22 0\n10 1 1 9".parse().unwrap();
    assert_eq!(sequence.to_string(), "22 0 10 1 1 9");
}

#[test]
fn bits_are_most_significant_first() {
    let mut short = Sequence::<BinaryPower<U2>>::new();
    short.load_bits(&[0b1011_0111]).unwrap();
    assert_eq!(short, "1011".parse().unwrap());
    assert!(short.load_bits(&[0, 0]).is_err());
}

#[test]
fn short_storage_is_an_error() {
    let (sequence, mut work): (Six, _) = ("111000".parse().unwrap(), Workspace::new());
    for len in 0..2 {
        assert!(matches!(
            sequence.spectrum(&mut vec![CriticalPoint::default(); len], &mut work),
            Err(Error::Storage { enough: 7, .. })
        ));
    }
    assert!(matches!(
        sequence.minimal_polynomial(&mut work).coefficients(&mut [0; 4]),
        Err(Error::Storage { enough: 5, .. })
    ));
    assert_eq!(Six::new().minimal_polynomial(&mut work).to_string(), "1");
}

#[test]
fn bad_parameters_are_typed_errors() {
    for field in [0, 1, 6, 255, 289, u32::MAX] {
        assert!(matches!(runtime::Sequence::new(field, &[0]), Err(Error::Field { .. })));
        assert!(matches!(reference::berlekamp_massey(field, &[0]), Err(Error::Field { .. })));
    }
    assert!(matches!(reference::berlekamp_massey(257, &[0]), Err(Error::Field { .. })));
    assert!(matches!(runtime::Sequence::from_bytes(3, Vec::new()), Err(Error::Period { .. })));
    assert!(matches!(
        runtime::Sequence::from_bytes(3, vec![0, 3]),
        Err(Error::Symbol { position: 1, .. })
    ));
    assert!(matches!(runtime::Method::of(2, (1 << 31) + 1), Err(Error::Period { .. })));
    assert_eq!(runtime::Method::of(2, 1 << 31).unwrap().to_string(), "2^31");
}

#[test]
fn tables_start_at_the_level_that_needs_them() {
    let sequence = runtime::Sequence::new(3, &Recipe::UNIFORM.symbols(3, 156_250)).unwrap();
    let mut tight = Analyzer::with_limits(Limits::default().with_memory(60_000));
    assert_eq!(
        sequence.k_error_complexity(16, &mut tight),
        sequence.k_error_complexity(16, &mut Analyzer::new())
    );
    let Err(Error::Memory { needed, limit: 60_000, .. }) =
        sequence.k_error_complexity(50_000, &mut tight)
    else {
        panic!()
    };
    assert!(sequence.k_error_complexity(16, &mut tight).is_ok());
    assert!(
        sequence
            .k_error_complexity(
                50_000,
                &mut Analyzer::with_limits(Limits::default().with_memory(needed))
            )
            .is_ok()
    );
}

/// A brief job skips the planner if the last one was of its kind, until it needs larger tables.
#[test]
fn a_used_analyzer_answers_like_a_new_one() {
    let mut used = Analyzer::new();
    for q in [3, 2] {
        let sequence = runtime::Sequence::new(q, &Recipe::UNIFORM.symbols(q, 250)).unwrap();
        for k in (0..130).chain([0, 0]) {
            let expected = sequence.k_error_complexity(k, &mut Analyzer::new()).unwrap();
            assert_eq!(sequence.k_error_complexity(k, &mut used), Ok(expected), "GF({q}), k = {k}");
        }
    }
}

#[test]
fn the_estimate_is_a_work_limit_that_suffices() {
    let sequence = runtime::Sequence::new(5, &Recipe::UNIFORM.symbols(5, 162)).unwrap();
    let with =
        |work| sequence.spectrum(&mut Analyzer::with_limits(Limits::default().with_work(work)));
    let Err(Error::Work { needed, .. }) = with(10) else { panic!() };
    assert!(with(needed - 1).is_err() && with(needed).is_ok());
}

#[test]
fn a_large_characteristic_is_decoded_where_its_tree_is_refused() {
    let symbols: Vec<u32> = (0..251 * 251).map(|i| (i / 251) * (i / 251) % 251).collect();
    let (sequence, mut analyzer) =
        (runtime::Sequence::new(251, &symbols).unwrap(), Analyzer::new());
    assert_eq!(sequence.linear_complexity(&mut analyzer), Ok(503));
    assert_eq!(
        sequence.minimal_polynomial(&mut analyzer).unwrap().factorization().unwrap().to_string(),
        "(x - 1)^503"
    );
    assert_eq!(sequence.k_error_complexity(5, &mut analyzer), Ok(503));
    analyzer.set_algorithm(Some(runtime::Algorithm::Folds));
    analyzer.set_limits(Limits::default().with_work(1_000_000_000));
    assert!(matches!(sequence.k_error_complexity(5, &mut analyzer), Err(Error::Work { .. })));

    let mut typed = Sequence::<CharacteristicPower<U251, U1, U2>>::boxed();
    typed.load(&symbols).unwrap();
    assert_eq!(typed.linear_complexity(&mut Workspace::boxed()), 503);
}

/// The search settles this period without tables, and the way back needs them.
#[test]
fn errors_as_the_first_question_to_an_analyzer() {
    let sequence = runtime::Sequence::new(5, &[1, 1, 1, 0, 0, 0]).unwrap();
    let (point, errors) = sequence.error_sequence(1, &mut Analyzer::new()).unwrap();
    assert_eq!((point.complexity(), errors.nonzero().count()), (3, 1));
}
