//! Finite words, against plain Berlekamp-Massey and the definition.

use crate::inputs::{add, backends, pairs, plain, random};
use lincomplex::Error;
use lincomplex::reference::Plain;
use lincomplex::runtime::{Algorithm, Analyzer, Field, Limits, Sequence, Word};

fn bits(text: &str) -> Word {
    Word::new(2, &text.bytes().map(|digit| digit - b'0').collect::<Vec<_>>()).unwrap()
}

#[test]
fn known_values() {
    let analyzer = &mut Analyzer::new();
    let profile = bits("110101").profile(analyzer).unwrap();
    assert_eq!([1, 2, 3, 4, 5, 6].map(|length| profile.at(length)), [1, 1, 2, 2, 3, 3]);
    let hexadecimal = format!("{:b}", 0xff480ec09au64);
    for (text, complexity) in
        [("001101110", 5), (&hexadecimal, 8), ("1101011110001", 4), ("0001", 4), ("0", 0)]
    {
        assert_eq!(bits(text).linear_complexity(analyzer), Ok(complexity), "{text}");
    }
    assert!(matches!(Word::new::<u8>(2, &[]), Err(Error::WordLength { length: 0, .. })));
}

/// Over a prime field, every register is run from every start.
#[test]
fn the_recurrence_is_shortest_and_unique_by_the_definition() {
    for (q, len) in [(2, 8), (3, 5)] {
        let digits = |code: u32, len: usize| {
            (0..len as u32).map(|i| code / u32::pow(q, i) % q).collect::<Vec<_>>()
        };
        for word in (0..q.pow(len as u32)).map(|code| digits(code, len)) {
            let fits = |c: &Vec<u32>| {
                word.windows(c.len())
                    .all(|w| w.iter().zip(c).map(|(a, b)| a * b).sum::<u32>() % q == 0)
            };
            let monic = |degree: usize| {
                (q.pow(degree as u32)..2 * q.pow(degree as u32))
                    .map(move |code| digits(code, degree + 1))
            };
            let shortest = (0..)
                .map(|degree| monic(degree).filter(fits).collect::<Vec<_>>())
                .find(|all| !all.is_empty())
                .unwrap();
            let found = Word::new(q, &word).unwrap().recurrence(&mut Analyzer::new()).unwrap();
            assert!(shortest.contains(&found.coefficients().to_vec()), "{word:?}");
            assert_eq!(found.is_unique(), shortest.len() == 1, "{word:?}");
        }
    }
}

#[test]
fn all_short_words_at_every_k() {
    let analyzer = &mut Analyzer::new();
    for (q, len) in [(2, 1), (2, 9), (3, 5), (4, 4), (5, 3), (9, 2)] {
        let gf = plain(q);
        let all: Vec<Vec<u32>> =
            (0..q.pow(len)).map(|code| (0..len).map(|i| code / q.pow(i) % q).collect()).collect();
        let lengths: Vec<usize> =
            all.iter().map(|word| gf.recurrence(word).unwrap().len() - 1).collect();
        for symbols in &all {
            let mut curve = vec![usize::MAX; len as usize + 1];
            for (other, &length) in all.iter().zip(&lengths) {
                let distance = symbols.iter().zip(other).filter(|(a, b)| a != b).count();
                curve[distance..].iter_mut().for_each(|least| *least = length.min(*least));
            }
            let word = Word::new(q, symbols).unwrap();
            let spectrum = word.spectrum(analyzer).unwrap();
            for (k, &complexity) in curve.iter().enumerate() {
                let (point, errors) = word.error_sequence(k, analyzer).unwrap();
                assert_eq!(
                    (spectrum.at(k), point),
                    (complexity, spectrum.min_errors(complexity)),
                    "{word:?}, k = {k}"
                );
                let changed = gf.recurrence(&add(q, symbols, errors.iter())).unwrap();
                assert_eq!((changed.len() - 1, errors.nonzero().count()), (complexity, point.k()));
                assert_eq!(
                    word.min_errors(k, analyzer),
                    Ok(spectrum.min_errors(k)),
                    "{word:?}, target {k}"
                );
                assert_eq!(word.spectrum_up_to(k, analyzer).unwrap().points().last(), Some(&point));
            }
        }
    }
}

#[test]
fn errors_in_words_of_several_limbs() {
    for (q, len, k) in [(2, 127, 1), (2, 130, 1), (2, 270, 1), (2, 40, 2), (7, 12, 2), (257, 8, 1)]
    {
        let (symbols, gf) = (random(q, len, 3), plain(q));
        let (point, errors) =
            Word::new(q, &symbols).unwrap().error_sequence(k, &mut Analyzer::new()).unwrap();
        let (complexity, lightest) = gf.exhaustive_word(&symbols, k).unwrap();
        assert_eq!(
            (point.complexity(), point.k()),
            (complexity, lightest.iter().filter(|&&e| e != 0).count())
        );
        assert_eq!(gf.recurrence(&add(q, &symbols, errors.iter())).unwrap().len() - 1, complexity);
    }
}

#[test]
fn a_noisy_keystream_is_repaired_and_a_random_one_is_refused() {
    let mut symbols: Vec<u32> = [1, 1, 1, 0, 1, 0, 0].repeat(150);
    (0..9).for_each(|i| symbols[2 + 113 * i] ^= 1);
    let (word, analyzer) = (Word::new(2, &symbols).unwrap(), &mut Analyzer::new());
    assert_eq!(word.k_error_complexity(9, analyzer), Ok(3));
    assert_eq!(pairs(&[word.min_errors(5, analyzer).unwrap()]), [(9, 3)]);

    let word = Word::new(2, &random(2, 48, 1)).unwrap();
    assert_eq!(word.spectrum(analyzer).unwrap().at(48), 0);
    let word = Word::new(2, &random(2, 128, 1)).unwrap();
    analyzer.set_limits(Limits::default().with_work(10_000_000));
    let known = word.spectrum(analyzer).unwrap_err().known().unwrap();
    assert_eq!(word.k_error_complexity(known.k(), analyzer), Ok(known.complexity()));
    let reach = known.reach().unwrap();
    assert!(
        word.k_error_complexity(reach, analyzer).is_ok()
            && word.k_error_complexity(reach + 2, analyzer).is_err()
    );
}

/// Words that take the engine through every case: degrees that stray far, long waits, and both ends.
fn awkward(q: u32, len: usize) -> Vec<Vec<u32>> {
    let with = |zeros: std::ops::Range<usize>| {
        let mut word = random(q, len, len as u64);
        word[zeros].fill(0);
        word
    };
    let mut broken: Vec<u32> = random(q, len / 20 + 1, 2).into_iter().cycle().take(len).collect();
    broken[len * 3 / 5] = (broken[len * 3 / 5] + 1) % q;
    let lone = |at: usize| (0..len).map(|i| u32::from(i == at)).collect();
    let short = random(q, 11, 5).into_iter().cycle().take(len).collect();
    vec![
        with(0..0),
        with(0..len / 3),
        with(len / 9..len * 2 / 3),
        with(len / 4..len),
        with(0..len),
        broken,
        short,
        lone(len - 1),
        lone(len / 2),
    ]
}

/// Plain Berlekamp-Massey takes the same steps, so even a recurrence that is not unique is equal.
fn equals_plain(field: Field, gf: &Plain, symbols: &[u32]) {
    let (word, expected) = (Word::over(field, symbols).unwrap(), gf.recurrence(symbols).unwrap());
    let prefix = symbols.len() / 5 + 1;
    let early = gf.recurrence(&symbols[..prefix]).unwrap().len() - 1;
    for backend in backends() {
        let analyzer = &mut Analyzer::new();
        analyzer.set_backend(backend);
        let case = format!("{field}, length {}, {backend}", symbols.len());
        assert!(word.recurrence(analyzer).unwrap().coefficients() == expected, "{case}");
        let profile = word.profile(analyzer).unwrap();
        assert_eq!(
            [profile.at(prefix), profile.linear_complexity()],
            [early, expected.len() - 1],
            "{case}"
        );
    }
}

#[test]
fn the_engine_equals_berlekamp_massey() {
    // Around a limb, a leaf and its doubles; with one prime, the field's own, two and three.
    for (q, lengths) in [
        (2, &[63, 64, 65, 129, 1984, 1985, 4100][..]),
        (3, &[1, 119, 120, 121, 241, 1000]),
        (998_244_353, &[500]),
        (65_521, &[481]),
        (4_294_967_291, &[2, 500]),
        (4, &[500]),
        (243, &[260]),
        (256, &[260]),
    ] {
        let (field, gf) = (Field::new(q).unwrap(), plain(q));
        lengths
            .iter()
            .flat_map(|&len| awkward(q, len))
            .for_each(|symbols| equals_plain(field, &gf, &symbols));
    }
    equals_plain(
        Field::with_modulus(256, 0x11b).unwrap(),
        &Plain::new(256, Some(0x11b)).unwrap(),
        &random(256, 300, 1),
    );
}

/// These lengths reach the transforms over GF(2), and are too long for the plain algorithm.
#[test]
fn the_engine_equals_euclid_on_long_periods() {
    for (q, period) in [(2, 70_000), (3, 4000)] {
        for symbols in awkward(q, period) {
            let (sequence, mut analyzer) = (Sequence::new(q, &symbols).unwrap(), Analyzer::new());
            analyzer.set_algorithm(Some(Algorithm::Euclid));
            let expected = sequence.minimal_polynomial(&mut analyzer).unwrap();
            analyzer.set_algorithm(Some(Algorithm::BerlekampMassey));
            let twice = Word::new(q, &symbols.repeat(2)).unwrap();
            assert_eq!(twice.linear_complexity(&mut analyzer), Ok(expected.degree()));
            for backend in backends().filter(|backend| backend.name() != "avx512") {
                analyzer.set_backend(backend);
                assert!(
                    sequence.minimal_polynomial(&mut analyzer).unwrap() == expected,
                    "GF({q}), {backend}"
                );
            }
        }
    }
}

#[test]
fn the_engine_stays_within_its_price() {
    for (q, len) in [
        (2, 200),
        (2, 64_000),
        (2, 126_000),
        (3, 100),
        (3, 1930),
        (3, 3800),
        (4_294_967_291, 970),
        (16, 490),
    ] {
        for symbols in awkward(q, len).into_iter().take(4) {
            let word = Word::new(q, &symbols).unwrap();
            let mut analyzer = Analyzer::with_limits(Limits::default().with_memory(0));
            let Err(Error::Memory { needed, .. }) = word.recurrence(&mut analyzer) else {
                panic!()
            };
            analyzer.set_limits(Limits::default().with_memory(needed));
            let heap =
                allocation_counter::measure(|| drop(word.recurrence(&mut analyzer).unwrap()));
            assert!(
                heap.bytes_max <= needed,
                "GF({q}), length {len}: {} of {needed}",
                heap.bytes_max
            );
        }
    }
}
