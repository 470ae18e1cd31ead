//! Decoding equals exhaustive search, at any period.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lincomplex::reference::Plain;
use lincomplex::runtime::{Algorithm, Analyzer, Field, Sequence};

/// Exhaustive search is kept to about so many error sequences.
const FEW: u64 = 1000;

fuzz_target!(|data: &[u8]| {
    let [field, k, data @ ..] = data else { return };
    let q: u32 = [2, 2, 2, 3, 3, 4, 5, 7, 8, 9, 13][usize::from(field % 11)];
    let symbols: Vec<u32> = data.iter().take(40).map(|&byte| u32::from(byte) % q).collect();
    let Ok(sequence) = Sequence::new(q, &symbols) else { return };
    let (mut most, mut tried): (usize, u64) = (0, 1);
    while most < usize::from(k % 8).min(symbols.len()) {
        tried = tried * (symbols.len() - most) as u64 * u64::from(q - 1) / (most as u64 + 1);
        if tried > FEW {
            break;
        }
        most += 1;
    }
    let gf = Plain::new(q, Field::new(q).unwrap().modulus()).unwrap();
    let (complexity, lightest) = gf.exhaustive(&symbols, most).unwrap();
    let weight = lightest.iter().filter(|&&e| e != 0).count();

    let mut analyzer = Analyzer::new();
    analyzer.set_algorithm(Some(Algorithm::Decoding));
    let (point, mut changed) = sequence.error_sequence(most, &mut analyzer).unwrap();
    assert_eq!(
        (point.complexity(), point.k(), changed.nonzero().count()),
        (complexity, weight, weight)
    );
    assert_eq!(sequence.min_errors(complexity, &mut analyzer), Ok(point));
    assert_eq!(sequence.spectrum_up_to(most, &mut analyzer).unwrap().points().last(), Some(&point));
    changed.add(&sequence).unwrap();
    let changed: Vec<u32> = changed.iter().collect();
    assert_eq!(gf.minimal_polynomial(&changed).unwrap().len() - 1, complexity);
});
