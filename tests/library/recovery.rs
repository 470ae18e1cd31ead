//! Finding a register when the number of errors is not known.

use crate::inputs::*;
use lincomplex::Error;
use lincomplex::runtime::{Analyzer, RecoverOptions, Recovery, Word};

/// A register whose output has its full length, with so many symbols in a thousand changed.
fn capture(
    q: u32,
    length: usize,
    len: usize,
    noise: usize,
    seed: u64,
) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
    let (polynomial, mut state) = (taps(q, length, seed), vec![0; length]);
    state[length - 1] = 1;
    let clean = run_register(q, &polynomial, &state, len + 500).split_off(500);
    let mut below = generator(!seed);
    let error = |_| if below(1000) < noise { 1 + below(q as usize - 1) as u32 } else { 0 };
    (add(q, &clean, (0..len).map(error)), clean, polynomial)
}

/// The witness is run, and compared with the word.
fn recover(
    q: u32,
    symbols: &[u32],
    options: RecoverOptions,
) -> Result<(Recovery, Vec<u32>), Error> {
    let found = Word::new(q, symbols).unwrap().recover_with(options, &mut Analyzer::new())?;
    let output =
        run_register(q, found.register().polynomial(), found.register().state(), symbols.len());
    let mut changed = symbols.to_vec();
    found
        .errors()
        .iter()
        .for_each(|&(at, amount)| changed[at] = add_times(q, changed[at], amount, 1));
    assert_eq!(changed, output);
    assert_eq!(found.changes(), symbols.iter().zip(&output).filter(|(a, b)| a != b).count());
    assert!(found.errors().is_sorted());
    Ok((found, output))
}

#[test]
fn noisy_registers_are_found_over_every_field() {
    for (q, length, len, noise) in [
        (2, 15, 2000, 200),
        (2, 31, 10_000, 100),
        (2, 64, 10_000, 40),
        (2, 900, 30_000, 1),
        (3, 12, 3000, 100),
        (9, 6, 500, 100),
        (256, 8, 1000, 150),
        (998_244_353, 20, 2000, 40),
    ] {
        let (symbols, clean, polynomial) = capture(q, length, len, noise, 1);
        let (found, output) = recover(q, &symbols, RecoverOptions::default()).unwrap();
        assert!(
            output == clean && found.register().polynomial() == polynomial,
            "GF({q}), {length} cells"
        );
    }
}

#[test]
fn a_clean_register_may_have_any_length() {
    for (q, length, len) in [(2, 3000, 6100), (2, 8, 40), (5, 300, 620), (998_244_353, 2, 8)] {
        let (symbols, _, polynomial) = capture(q, length, len, 0, 2);
        let (found, _) = recover(q, &symbols, RecoverOptions::default()).unwrap();
        assert_eq!(
            (found.register().polynomial(), found.changes(), found.is_shortest()),
            (&polynomial[..], 0, true)
        );
    }
    let (zero, _) = recover(2, &[0; 50], RecoverOptions::default()).unwrap();
    assert_eq!((zero.register().length(), zero.changes(), zero.is_shortest()), (0, 0, true));
}

#[test]
fn noise_around_the_signal_counts_as_changes() {
    let (mut symbols, clean, _) = capture(2, 23, 3000, 10, 3);
    symbols[..700].copy_from_slice(&random(2, 700, 1));
    symbols[2200..].copy_from_slice(&random(2, 800, 2));
    assert!(recover(2, &symbols, RecoverOptions::default()).unwrap().1 == clean);

    // The register does not grow by a factor x for one wrong first symbol.
    let (mut symbols, _, polynomial) = capture(2, 9, 200, 0, 4);
    symbols[0] ^= 1;
    let (found, _) = recover(2, &symbols, RecoverOptions::default()).unwrap();
    assert_eq!((found.register().polynomial(), found.errors()), (&polynomial[..], &[(0, 1)][..]));
}

#[test]
fn shortest_is_true_only_by_proof() {
    let (symbols, _, _) = capture(2, 12, 600, 50, 5);
    let (found, _) = recover(2, &symbols, RecoverOptions::default()).unwrap();
    let exact =
        Word::new(2, &symbols).unwrap().k_error_complexity(found.changes(), &mut Analyzer::new());
    assert_eq!((found.is_shortest(), exact), (true, Ok(12)));

    // x^2 + 1 gives the word of all ones too, but x + 1 is shorter.
    let (found, _) =
        recover(2, &[1; 60], RecoverOptions::default().with_polynomial(&[1, 0, 1])).unwrap();
    assert_eq!((found.register().length(), found.is_shortest()), (2, false));
}

#[test]
fn known_taps_stand_more_errors() {
    for (q, length, len, noise) in
        [(2, 128, 5000, 50), (2, 20, 90, 60), (7, 30, 900, 100), (65_537, 9, 200, 200)]
    {
        let (symbols, clean, polynomial) = capture(q, length, len, noise, 6);
        let (found, output) =
            recover(q, &symbols, RecoverOptions::default().with_polynomial(&polynomial)).unwrap();
        assert!(
            output == clean && found.register().polynomial() == polynomial,
            "GF({q}), {length} cells"
        );
    }
    let (mut symbols, _, polynomial) = capture(2, 9, 200, 0, 4);
    [1, 5].into_iter().for_each(|at| symbols[at] ^= 1);
    let with_x = [&[0, 0], &polynomial[..]].concat();
    assert_eq!(
        recover(2, &symbols, RecoverOptions::default().with_polynomial(&with_x))
            .unwrap()
            .0
            .errors(),
        [(5, 1)]
    );
    assert_eq!(
        recover(2, &symbols, RecoverOptions::default().with_polynomial(&[1, 0])).err(),
        Some(Error::NotMonic)
    );
}

/// What is said to be ruled out is checked against the exact search.
#[test]
fn chance_is_never_reported() {
    let brief = RecoverOptions::default().with_work(3_000_000);
    let result = each_recipe(150, 4, &|Recipe { seed, .. }, field| {
        let q = [2, 2, 3, 256][field];
        let symbols = random(q, 1 + seed as usize % 120, seed);
        let Err(Error::NoRegister { length, changes, known_taps: false, .. }) =
            recover(q, &symbols, brief)
        else {
            panic!("{symbols:?}")
        };
        if let Some(k) = changes.checked_sub(1).filter(|_| q == 2 && symbols.len() < 50) {
            assert!(
                Word::new(q, &symbols)
                    .unwrap()
                    .k_error_complexity(k, &mut Analyzer::new())
                    .unwrap()
                    > length
            );
        }
        let polynomial = taps(q, 1, seed);
        let Err(Error::NoRegister { changes, known_taps: true, .. }) =
            recover(q, &symbols, brief.with_polynomial(&polynomial))
        else {
            panic!("{symbols:?}")
        };
        for state in 0..q {
            let output = run_register(q, &polynomial, &[state], symbols.len());
            assert!(output.iter().zip(&symbols).filter(|(a, b)| a != b).count() >= changes);
        }
    });
    result.unwrap();
}

#[test]
fn the_greatest_length_is_kept() {
    let (symbols, _, _) = capture(2, 20, 500, 10, 7);
    let brief = RecoverOptions::default().with_work(10_000_000);
    assert!(recover(2, &symbols, brief.with_max_length(20)).is_ok());
    assert!(matches!(
        recover(2, &symbols, brief.with_max_length(19)),
        Err(Error::NoRegister { length: 19, changes: 5.., .. })
    ));
}
