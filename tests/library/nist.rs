//! NIST's linear complexity test.

use crate::inputs::backends;
use crate::inputs::generator;
use lincomplex::Error;
use lincomplex::nist::Test;
use lincomplex::runtime::{Analyzer, Word};

const E: &[u8] = include_bytes!("../data/e.bin");
const PI: &[u8] = include_bytes!("../data/pi.bin");

#[test]
fn the_published_results_for_e_and_pi() {
    for (digits, block, counts, published, exact) in [
        (E, 1000, [11, 31, 116, 501, 258, 57, 26], "0.845406", "0.844738"),
        (E, 500, [21, 52, 250, 1006, 492, 135, 44], "0.826335", "0.826202"),
        (PI, 500, [30, 64, 254, 955, 529, 127, 41], "0.255475", "0.246801"),
    ] {
        for backend in backends() {
            let mut test = Test::new(block).unwrap();
            test.set_backend(backend);
            digits.chunks(1003).for_each(|bytes| test.push_bytes(bytes).unwrap());
            let report = test.finish().unwrap();
            assert_eq!(
                (report.counts(), report.unused(), report.meets_conditions()),
                (counts, 0, true)
            );
            assert_eq!(
                [report.sts_p_value(), report.p_value()].map(|p| format!("{p:.6}")),
                [published, exact]
            );
        }
    }
}

#[test]
fn any_block_is_classed_as_its_word_is() {
    let mut below = generator(1);
    for (block, blocks) in [(1, 600), (13, 300), (64, 257), (129, 70), (4096, 6), (4097, 6)] {
        let mut bits: Vec<u8> = (0..block * blocks + block / 2).map(|_| below(2) as u8).collect();
        // The extremes of the complexity.
        bits[..2 * block - 1].fill(0);
        bits[2 * block - 1] = 1;
        let mut expected = [0; 7];
        for word in bits.chunks_exact(block) {
            let complexity =
                Word::new(2, word).unwrap().linear_complexity(&mut Analyzer::new()).unwrap();
            // As SP 800-22 states it.
            let (m, sign) = (block as f64, if block % 2 == 0 { 1.0 } else { -1.0 });
            let mean = m / 2.0 + (9.0 - sign) / 36.0 - (m / 3.0 + 2.0 / 9.0) / m.exp2();
            let t = sign * (complexity as f64 - mean) + 2.0 / 9.0;
            expected[[-2.5, -1.5, -0.5, 0.5, 1.5, 2.5].iter().filter(|&&edge| t > edge).count()] +=
                1;
        }
        let mut test = Test::new(block).unwrap();
        bits.chunks(77).for_each(|bits| test.push_bits(bits).unwrap());
        let report = test.finish().unwrap();
        assert_eq!(
            (report.counts(), report.unused(), report.meets_conditions()),
            (expected, block / 2, false),
            "{block}"
        );
    }
}

#[test]
fn bad_blocks_and_bits_are_refused() {
    assert!(matches!(Test::new(0), Err(Error::Block { bits: None, .. })));
    let mut test = Test::new(500).unwrap();
    assert!(matches!(test.push_bits(&[1, 2]), Err(Error::Symbol { position: 1, .. })));
    test.push_bytes(&[7; 62]).unwrap();
    assert!(matches!(test.finish(), Err(Error::Block { bits: Some(496), .. })));
}
