//! A register that runs, against one that goes symbol by symbol.

use crate::inputs::*;
use lincomplex::runtime::{Analyzer, Register, Word};
use lincomplex::{BitOrder, Error};

const FIELDS: [u32; 8] = [2, 2, 3, 4, 9, 251, 998_244_353, 4_294_967_291];

#[test]
fn it_runs_both_ways_and_jumps() {
    let result = each_recipe(96, FIELDS.len() * 4, &|Recipe { seed, .. }, choice| {
        let (q, mut below) = (FIELDS[choice / 4], generator(seed));
        let length = below([3, 20, 140, if q == 2 { 1200 } else { 500 }][choice % 4]);
        let (polynomial, state) = (taps(q, length, seed), random(q, length, !seed));
        let expected = run_register(q, &polynomial, &state, 2600);
        let mut register = Register::new(q, &polynomial, &state).unwrap();
        assert!(register.output().unwrap().take(2600).eq(expected.iter().copied()));

        let offset = below(2600 - length);
        register.jump(offset as i128).unwrap();
        assert_eq!(register.state(), &expected[offset..][..length]);
        let before = register.output_backwards().unwrap().take(offset);
        assert!(before.eq(expected[..offset].iter().rev().copied()));
        let far = i128::from(seed) << 40;
        [far, -1 - offset as i128, -far, 1].into_iter().for_each(|by| register.jump(by).unwrap());
        assert_eq!((register.polynomial(), register.state()), (&polynomial[..], &state[..]));
    });
    result.unwrap();
}

/// The blocks of output have stopped growing by the end of these, and the longest takes transforms.
#[test]
fn long_runs_keep_their_recurrence() {
    for (q, length, len) in
        [(2, 31, 300_000), (2, 7000, 200_000), (3, 5, 5000), (65_521, 700, 5000)]
    {
        let register = Register::new(q, &taps(q, length, 1), &random(q, length, 2)).unwrap();
        let mut symbols = vec![0; len];
        register.output().unwrap().fill(&mut symbols).unwrap();
        assert_eq!(&symbols[..length], register.state());
        for start in (0..len - length - 64).step_by(length * 9) {
            let expected =
                run_register(q, register.polynomial(), &symbols[start..][..length], length + 64);
            assert!(symbols[start..].starts_with(&expected), "GF({q}), {length} cells, at {start}");
        }
    }
}

#[test]
fn a_jump_by_the_period_changes_nothing() {
    // x^127 + x + 1 is primitive, so twice its period is 2^128 - 2.
    let polynomial = [vec![1, 1], vec![0; 125], vec![1]].concat();
    let start = Register::new(2, &polynomial, &random(2, 127, 1)).unwrap();
    let mut register = start.clone();
    register
        .jump_far(&[(u128::MAX - 1).to_be_bytes(), [0; 16]].concat(), true, &mut Analyzer::new())
        .unwrap();
    assert_eq!(register, start);
    register.jump(i128::MAX - 1).unwrap();
    assert_ne!(register, start);
}

#[test]
fn packed_bits_are_the_same_bits() {
    let register = Register::new(2, &taps(2, 31, 1), &random(2, 31, 2)).unwrap();
    let bits: Vec<u32> = register.output().unwrap().take(100_000).collect();
    for (skipped, order) in
        [(0, BitOrder::Msb), (0, BitOrder::Lsb), (3, BitOrder::Msb), (8, BitOrder::Lsb)]
    {
        let (mut output, mut bytes) = (register.output().unwrap(), vec![0; 12_001]);
        output.fill(&mut vec![0; skipped]).unwrap();
        bytes.chunks_mut(5003).for_each(|part| output.fill_packed(part, order).unwrap());
        let shift = |at: usize| if order == BitOrder::Msb { 7 - at % 8 } else { at % 8 };
        let unpacked = (0..8 * bytes.len()).map(|at| u32::from(bytes[at / 8] >> shift(at) & 1));
        assert!(unpacked.eq(bits[skipped..][..8 * bytes.len()].iter().copied()));
    }
}

#[test]
fn a_packet_gains_the_output_from_a_new_state() {
    let result = each_recipe(200, 70, &|Recipe { seed, .. }, length| {
        let mut register =
            Register::new(2, &[random(2, length, seed), vec![1]].concat(), &vec![0; length])
                .unwrap();
        let (state, len) = (random(2, length, !seed), generator(seed)([20, 3000][length % 2]));
        register.set_state(&state).unwrap();
        assert_eq!(register.state(), state);
        for order in [BitOrder::Msb, BitOrder::Lsb] {
            let (mut packet, mut output) = (vec![0x5a; len], vec![0; len]);
            let heap =
                allocation_counter::measure(|| register.add_packed(&mut packet, order).unwrap());
            assert!(heap.count_total == 0 || length > 64 || len > 2048);
            register.output().unwrap().fill_packed(&mut output, order).unwrap();
            assert!(packet.iter().zip(output).all(|(byte, added)| byte ^ added == 0x5a));
        }
    });
    result.unwrap();
}

#[test]
fn the_output_jumps_where_stepping_would_not_end() {
    for (q, length) in [(2, 0), (2, 31), (2, 300), (9, 5), (998_244_353, 3)] {
        let mut register = Register::new(q, &taps(q, length, 1), &random(q, length, 2)).unwrap();
        let mut output = register.output().unwrap();
        for skipped in [0, 3, 64, 1000, 100_000, usize::MAX / 3] {
            register.jump(skipped as i128).unwrap();
            assert_eq!(output.nth(skipped), register.output().unwrap().next());
            register.jump(1).unwrap();
        }
        assert!(output.take(400).eq(register.output().unwrap().take(400)));
    }
}

#[test]
fn it_streams_in_constant_memory() {
    let mut output = Register::new(2, &taps(2, 31, 1), &[1; 31]).unwrap().output().unwrap();
    let heap = allocation_counter::measure(|| {
        (0..4000).for_each(|_| output.fill_packed(&mut [0; 4096], BitOrder::Msb).unwrap());
    });
    assert!(heap.bytes_max < 1 << 16, "{}", heap.bytes_max);
}

#[test]
fn a_word_has_a_register_that_gives_it_back() {
    let result = each_recipe(60, FIELDS.len(), &|recipe, field| {
        let symbols = recipe.symbols(FIELDS[field], 1 + recipe.seed as usize % 90);
        let register =
            Word::new(FIELDS[field], &symbols).unwrap().register(&mut Analyzer::new()).unwrap();
        assert!(register.output().unwrap().take(symbols.len()).eq(symbols.iter().copied()));
        let mut later = register.clone();
        later.jump(5).unwrap();
        assert!(later.output().unwrap().take(99).eq(register.output().unwrap().skip(5).take(99)));
    });
    result.unwrap();
}

#[test]
fn bad_input_is_refused() {
    let new = |polynomial: &[i32], state: &[i32]| Register::new(3, polynomial, state);
    assert!(matches!(new(&[1, 3, 1], &[0, 0]), Err(Error::Coefficient { power: 1, field: 3, .. })));
    assert_eq!(
        [new(&[], &[]), new(&[1, 2], &[0]), new(&[1, 1, 0], &[0, 0])],
        [const { Err(Error::NotMonic) }; 3]
    );
    assert!(matches!(new(&[1, 1], &[0, 0]), Err(Error::State { expected: 1, found: 2, .. })));
    assert!(matches!(new(&[1, 1], &[-1]), Err(Error::Symbol { position: 0, .. })));
    let mut register = new(&[0, 1, 1], &[1, 2]).unwrap();
    assert_eq!(register.jump(-1), Err(Error::Irreversible));
    assert_eq!(register.output_backwards().err(), Some(Error::Irreversible));
    assert!(matches!(register.set_state(&[0]), Err(Error::State { .. })));
    assert!(matches!(register.set_state(&[0, 3]), Err(Error::Symbol { position: 1, .. })));
    assert!(matches!(register.add_packed(&mut [0], BitOrder::Msb), Err(Error::NotBinary { .. })));
    assert_eq!(register.state(), [1, 2]);
    assert!(matches!(
        register.output().unwrap().fill_packed(&mut [0], BitOrder::Msb),
        Err(Error::NotBinary { .. })
    ));
}

fn times(q: u32, a: &[u32], b: &[u32]) -> Vec<u32> {
    let term = |at: usize| {
        let products = (0..=at).filter_map(|i| Some(product(q, *a.get(i)?, *b.get(at - i)?)));
        products.fold(0, |sum, term| add_times(q, sum, term, 1))
    };
    (0..a.len() + b.len() - 1).map(term).collect()
}

fn factors(q: u32, polynomial: &[u32]) -> Vec<(Vec<u32>, usize)> {
    let register = Register::new(q, polynomial, &polynomial[1..]).unwrap();
    let factors = register.irreducible_factors(&mut Analyzer::new()).unwrap();
    factors.iter().map(|(factor, times)| (factor.coefficients().to_vec(), *times)).collect()
}

#[test]
fn the_factors_multiply_back_and_are_irreducible() {
    let result = each_recipe(64, FIELDS.len(), &|Recipe { seed, .. }, field| {
        let (q, mut below) = (FIELDS[field], generator(seed));
        let [a, b] = [seed, !seed].map(|seed| [random(q, below(9), seed), vec![1]].concat());
        let polynomial = times(q, &times(q, &a, &a), &b);
        let found = factors(q, &polynomial);
        let all = found.iter().flat_map(|(factor, count)| vec![factor; *count]);
        assert_eq!(all.fold(vec![1], |product, factor| times(q, &product, factor)), polynomial);
        assert!(found.is_sorted_by(|a, b| (a.0.len(), &a.0) < (b.0.len(), &b.0)));
    });
    result.unwrap();
    // Gauss's counts of the irreducible polynomials of a degree.
    for (q, degree, count) in [(2, 8, 30), (3, 4, 18), (4, 3, 20), (9, 2, 36)] {
        let monic = |code: u32| (0..=degree).map(|i| code / u32::pow(q, i) % q).collect::<Vec<_>>();
        let all = (q.pow(degree)..2 * q.pow(degree)).map(monic);
        assert_eq!(all.filter(|f| factors(q, f) == [(f.clone(), 1)]).count(), count);
    }
}
