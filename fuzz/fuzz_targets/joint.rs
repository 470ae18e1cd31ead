//! The joint complexity of words equals elimination, and that of periods with errors equals exhaustive search.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lincomplex::reference::Plain;
use lincomplex::runtime::{Algorithm, Analyzer, Field, Joint, Sequence, Word};

/// Exhaustive search is kept to about so many error sequences.
const FEW: usize = 400;

fuzz_target!(|data: &[u8]| {
    let [field, len, data @ ..] = data else { return };
    let q: u32 = [2, 2, 3, 4, 5, 9][usize::from(field % 6)];
    let symbols: Vec<u32> = data.iter().map(|&byte| u32::from(byte) % q).collect();
    let (gf, analyzer) =
        (Plain::new(q, Field::new(q).unwrap().modulus()).unwrap(), &mut Analyzer::new());
    let len = usize::from(len % 18 + 1);

    let words: Vec<&[u32]> = symbols.chunks(len).collect();
    let Ok(joint) = Joint::of_words(words.iter().map(|word| Word::new(q, word).unwrap()).collect())
    else {
        return;
    };
    let recurrence = joint.recurrence(analyzer).unwrap();
    assert_eq!(Ok((recurrence.degree(), recurrence.is_unique())), gf.joint_complexity(&words));

    let periods: Vec<&[u32]> = symbols.chunks_exact(len).take(3).collect();
    let Ok(joint) =
        Joint::of_periods(periods.iter().map(|period| Sequence::new(q, period).unwrap()).collect())
    else {
        return;
    };
    let k = FEW.ilog((periods.len() * len * (q as usize - 1)).max(2)) as usize;
    let expected = gf.exhaustive_joint(&periods, k).unwrap();
    for algorithm in [None, Some(Algorithm::Decoding)] {
        analyzer.set_algorithm(algorithm);
        let (point, _) = joint.error_sequence(k, analyzer).unwrap();
        assert_eq!((point.complexity(), point.k()), expected);
    }
});
