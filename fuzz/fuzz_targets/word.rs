//! Every answer for a finite word equals plain Berlekamp-Massey, or exhaustive search.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lincomplex::reference::Plain;
use lincomplex::runtime::{Analyzer, Field, Word};

/// Exhaustive search is kept to about so many error sequences.
const FEW: u64 = 150;

fuzz_target!(|data: &[u8]| {
    let [field, k, data @ ..] = data else { return };
    let q = [2, 2, 3, 4, 9, 251, 998_244_353, 4_294_967_291][usize::from(field % 8)];
    // A high byte stands for a long run of zeros, so that short inputs reach the engine's products.
    let stretch = if q == 2 { 16 } else { 1 };
    let symbols = |&byte: &u8| match byte {
        ..0xf8 => vec![u32::from(byte).wrapping_mul(0x9e37_79b9) % q],
        _ => vec![0; stretch * (usize::from(byte % 8) * 17 + 2)],
    };
    let symbols: Vec<u32> = data.iter().flat_map(symbols).take(300 * stretch).collect();
    let Ok(word) = Word::new(q, &symbols) else { return };
    let (gf, analyzer) =
        (Plain::new(q, Field::new(q).unwrap().modulus()).unwrap(), &mut Analyzer::new());
    let expected = gf.recurrence(&symbols).unwrap();
    assert_eq!(word.recurrence(analyzer).unwrap().coefficients(), expected);
    assert_eq!(word.profile(analyzer).unwrap().linear_complexity(), expected.len() - 1);

    let k = k % 3;
    if (symbols.len() as u64 * u64::from(q - 1)).saturating_pow(k.into()) <= FEW {
        let (complexity, lightest) = gf.exhaustive_word(&symbols, k.into()).unwrap();
        let (point, mut changed) = word.error_sequence(k.into(), analyzer).unwrap();
        assert_eq!(
            (point.complexity(), point.k()),
            (complexity, lightest.iter().filter(|&&e| e != 0).count())
        );
        assert_eq!(word.min_errors(complexity, analyzer), Ok(point));
        changed.add(&word).unwrap();
        assert_eq!(changed.linear_complexity(analyzer), Ok(complexity));
    }
});
