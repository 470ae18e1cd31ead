//! `recover` gives the best register, and not merely one that beats chance.

use crate::inputs::*;
use lincomplex::runtime::{Analyzer, RecoverOptions, Recovery, Register, Word};
use lincomplex::{Error, Likeness};

fn recover(q: u32, symbols: &[u32], options: RecoverOptions) -> Result<Recovery, Error> {
    Word::new(q, symbols).unwrap().recover_with(options, &mut Analyzer::new())
}

fn binary(powers: &[usize]) -> Vec<u32> {
    (0..=powers[0]).map(|power| u32::from(powers.contains(&power))).collect()
}

fn distance(a: &[u32], b: &[u32]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

/// Changes each symbol with a chance of so many in a thousand.
fn with_errors(q: u32, clean: &[u32], noise: usize, seed: u64) -> Vec<u32> {
    let mut below = generator(!seed);
    let error = |_| if below(1000) < noise { 1 + below(q as usize - 1) as u32 } else { 0 };
    add(q, clean, (0..clean.len()).map(error))
}

/// The symbols that it takes to name a register and its changes.
fn unexplained(q: u32, len: usize, length: usize, changes: usize) -> f64 {
    let ways = |i: usize| (len - i) as f64 / (i + 1) as f64 * f64::from(q - 1);
    let (mut term, mut ball) = (0.0, 0.0);
    for i in 0..changes {
        term += ways(i).ln();
        ball = f64::max(term, ball) + (-(term - ball).abs()).exp().ln_1p();
    }
    2.0 * length as f64 + ball / f64::from(q).ln()
}

#[test]
fn the_result_explains_as_much_as_the_planted_register() {
    let result = each_recipe(96, 4, &|Recipe { seed, .. }, field| {
        let (q, mut below) = ([2, 2, 2, 3][field], generator(seed));
        let length = 3 + below(if q == 2 { 30 } else { 10 });
        let polynomial = match below(2) {
            0 => taps(q, length, seed),
            _ => binary(&[length, 1 + below(length - 1), 0]),
        };
        let mut state = if below(2) == 0 { random(q, length, seed) } else { vec![0; length] };
        state[below(length)] = 1;
        let len = 40 * length + below(500);
        let padding = [0, 0, len / 8][below(3)];
        let clean = run_register(q, &polynomial, &state, len + padding);
        // About one error in the 2L symbols that fix a register is within reach at these lengths.
        let mut symbols = with_errors(q, &clean, below(600 / length).min(100), seed);
        symbols[len..].fill(0);

        let planted = unexplained(q, symbols.len(), length, distance(&symbols, &clean));
        for options in
            [RecoverOptions::default(), RecoverOptions::default().with_polynomial(&polynomial)]
        {
            let found = recover(q, &symbols, options.with_work(400_000_000)).unwrap();
            let register = found.register();
            let output = run_register(q, register.polynomial(), register.state(), symbols.len());
            assert_eq!(found.changes(), distance(&symbols, &output));
            let left = unexplained(q, symbols.len(), register.length(), found.changes());
            assert!(left <= planted + 1e-6, "{polynomial:?} from {state:?}: {left} > {planted}");
        }
    });
    result.unwrap();
}

/// Returns a clean output of one of five kinds, each of which some other register nearly matches.
fn awkward_output(q: u32, kind: usize, len: usize, seed: u64) -> Vec<u32> {
    let mut below = generator(seed);
    let output = |length: usize, seed: u64| {
        run_register(
            q,
            &taps(q, length, seed),
            &[vec![1], random(q, length - 1, seed)].concat(),
            len,
        )
    };
    let repeated = |pattern: Vec<u32>| pattern.into_iter().cycle().take(len).collect();
    match kind {
        0 => repeated([vec![1, 0], random(q, 1 + below(22), seed)].concat()),
        1 => output(4 + below(if q == 2 { 14 } else { 5 }), seed),
        2 => add(q, &output(3 + below(6), seed), output(2 + below(5), !seed).into_iter()),
        3 => repeated([vec![0; 7 + below(17)], vec![1]].concat()),
        _ => {
            let length = 10 + below(16);
            let state = [vec![0; length - 1], vec![1]].concat();
            run_register(q, &binary(&[length, 1 + below(length - 1), 0]), &state, len)
        }
    }
}

#[test]
fn patterns_sums_and_sparse_outputs_are_found_with_any_number_of_unknown_symbols() {
    let result = each_recipe(60, 20, &|Recipe { seed, .. }, choice| {
        let (q, mut below) = ([2, 2, 2, 3][choice / 5], generator(!seed));
        let len = 300 + below(600);
        let clean = awkward_output(q, choice % 5, len, seed);
        let length = Word::new(q, &clean).unwrap().linear_complexity(&mut Analyzer::new()).unwrap();
        let mut symbols = with_errors(q, &clean, [0, 10, 30][below(3)], seed);
        let mut unknown: Vec<usize> = (0..[0, 1, len / 20][below(3)]).map(|_| below(len)).collect();
        unknown.sort_unstable();
        unknown.dedup();
        unknown.iter().for_each(|&at| symbols[at] = clean[at]);

        let found = recover(q, &symbols, RecoverOptions::default().with_unknown(&unknown)).unwrap();
        let known = len - unknown.len();
        let planted = unexplained(q, known, length, distance(&symbols, &clean));
        let left = unexplained(q, known, found.register().length(), found.changes());
        assert!(left <= planted + 1e-6, "{length} cells: {found:?}");
    });
    result.unwrap();
}

fn text_bits(start: usize, len: usize) -> Vec<u32> {
    let words: Vec<&str> = include_str!("../../LICENSE-APACHE").split_whitespace().collect();
    let bits = |byte: u8| (0..8).rev().map(move |bit| u32::from(byte >> bit & 1));
    words.join(" ").bytes().skip(start).flat_map(bits).take(len).collect()
}

#[test]
fn text_frames_padding_and_bias_have_no_register() {
    let result = each_recipe(32, 4, &|Recipe { seed, .. }, kind| {
        let mut below = generator(seed);
        let len = 600 + below(1500);
        let mut symbols = random(2, len, seed);
        match kind {
            0 => symbols = text_bits(below(5000), len),
            1 => {
                let header = random(2, 4 + below(8), !seed);
                symbols
                    .chunks_exact_mut(16)
                    .for_each(|frame| frame[..header.len()].copy_from_slice(&header));
            }
            2 => symbols.extend([&[0][..], &[1], &[1, 0], &[0, 1, 1, 0]][below(4)].repeat(len / 4)),
            _ => symbols = with_errors(2, &vec![0; len], [50, 200, 800, 970][below(4)], seed),
        }
        let refused = recover(2, &symbols, RecoverOptions::default().with_work(100_000_000));
        assert!(matches!(refused, Err(Error::NoRegister { likeness: Some(_), .. })), "{refused:?}");
    });
    result.unwrap();
}

#[test]
fn a_register_is_found_behind_text_and_in_a_part_of_the_capture() {
    let planted = Register::new(2, &binary(&[9, 5, 0]), &[1; 9]).unwrap();
    let clean: Vec<u32> = planted.output().unwrap().take(1200).collect();
    let message = [vec![0; 320], text_bits(1000, 880)].concat();
    let mut partial = random(2, 1200, 1);
    partial[400..800].copy_from_slice(&clean[400..800]);
    for symbols in [add(2, &clean, message.into_iter()), partial] {
        let found = recover(2, &symbols, RecoverOptions::default()).unwrap();
        assert_eq!((found.register(), found.bunches().is_empty()), (&planted, false));
    }
}

#[test]
fn a_register_that_owes_its_length_to_unknown_symbols_is_no_answer() {
    let symbols = run_register(2, &taps(2, 60, 1), &random(2, 60, 1), 3000);
    let unknown: Vec<usize> = (0..3000).step_by(4).collect();
    let refused =
        recover(2, &symbols, RecoverOptions::default().with_unknown(&unknown).with_work(1 << 27));
    assert!(
        matches!(refused, Err(Error::NoRegister { likeness: Some(Likeness::Unfixed), .. })),
        "{refused:?}"
    );
}

#[test]
fn nearest_agrees_with_trying_every_state() {
    let claims = std::sync::atomic::AtomicUsize::new(0);
    let result = each_recipe(300, 4, &|Recipe { seed, .. }, field| {
        let ((q, longest), mut below) =
            ([(2, 10), (3, 6), (4, 4), (11, 2)][field], generator(seed));
        let (length, len) = (1 + below(longest), 60 + below(200));
        let polynomial = taps(q, length, seed);
        let clean = run_register(q, &polynomial, &random(q, length, seed), len);
        let symbols = with_errors(q, &clean, below(300), seed);
        let unknown: Vec<usize> = (0..len).filter(|_| seed % 2 == 0 && below(5) == 0).collect();
        let options = RecoverOptions::default().with_polynomial(&polynomial).with_unknown(&unknown);
        let Ok(found) = recover(q, &symbols, options) else { return };

        let changes = |state: &[u32]| {
            let output = run_register(q, &polynomial, state, len);
            (0..len).filter(|at| output[*at] != symbols[*at] && !unknown.contains(at)).count()
        };
        let digits =
            |number: u32| (0..length as u32).map(|i| number / q.pow(i) % q).collect::<Vec<_>>();
        assert_eq!(
            (changes(found.register().state()), found.unknown()),
            (found.changes(), unknown.len())
        );
        if found.is_nearest() {
            let fewest = (0..q.pow(length as u32)).map(|number| changes(&digits(number))).min();
            assert_eq!(Some(found.changes()), fewest);
            claims.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        }
    });
    result.unwrap();
    assert!(claims.into_inner() > 200);
}

#[test]
fn a_sparse_polynomial_gets_its_true_state() {
    for (powers, len, noise) in
        [(&[63, 1, 0][..], 1000, 100), (&[128, 7, 2, 1, 0], 5000, 100), (&[31, 3, 0], 10_000, 350)]
    {
        let (polynomial, state) = (binary(powers), random(2, powers[0], 1));
        let symbols = with_errors(2, &run_register(2, &polynomial, &state, len), noise, 1);
        let found = recover(2, &symbols, RecoverOptions::default().with_polynomial(&polynomial));
        assert_eq!(found.unwrap().register().state(), state);
    }
}

/// A draw for the first is dear, and for the other two out of reach, so each rests on its checks.
#[test]
fn a_long_sparse_register_gets_its_true_state() {
    for (q, length, tap, noise) in [(2, 2000, 33, 10), (2, 9689, 84, 5), (3, 3000, 700, 2)] {
        let polynomial = binary(&[length, tap, 0]);
        let planted = Register::new(q, &polynomial, &random(q, length, 1)).unwrap();
        let clean: Vec<u32> = planted.output().unwrap().take(100_000).collect();
        let options = RecoverOptions::default().with_polynomial(&polynomial);
        let found = recover(q, &with_errors(q, &clean, noise, 1), options).unwrap();
        assert!(*found.register() == planted, "{length} cells: {} changes", found.changes());
    }
}

/// No draw from the whole word would be right, and dense taps have no checks that could point to the signal.
#[test]
fn given_taps_find_a_signal_that_fills_only_a_part() {
    for (length, len, padding, noise) in
        [(128, 2000, 1000, 40), (500, 8000, 1000, 1), (64, 3000, 15_000, 20)]
    {
        let planted = Register::new(2, &taps(2, length, 1), &random(2, length, 2)).unwrap();
        let clean: Vec<u32> = planted.output().unwrap().take(len + 2 * padding).collect();
        let mut symbols = random(2, clean.len(), 3);
        symbols[padding..][..len].copy_from_slice(&with_errors(
            2,
            &clean[padding..][..len],
            noise,
            1,
        ));
        let options = RecoverOptions::default().with_polynomial(planted.polynomial());
        let found = recover(2, &symbols, options.with_work(200_000_000)).unwrap();
        assert!(*found.register() == planted, "{length} cells: {} changes", found.changes());
    }
}

#[test]
fn a_few_known_symbols_in_a_long_word_fix_a_state() {
    let planted = Register::new(2, &binary(&[23, 5, 0]), &random(2, 23, 1)).unwrap();
    let symbols: Vec<u32> = planted.output().unwrap().take(3_000_000).collect();
    let unknown: Vec<usize> = (0..2_900_000).chain(2_900_100..3_000_000).collect();
    let options = RecoverOptions::default().with_polynomial(planted.polynomial());
    assert_eq!(recover(2, &symbols, options.with_unknown(&unknown)).unwrap().register(), &planted);
}

#[test]
fn taps_that_leave_no_symbol_to_weigh_do_not_panic() {
    let only_x = RecoverOptions::default().with_polynomial(&[0, 0, 0, 1]);
    let refused = recover(2, &[1, 0, 1], only_x);
    assert!(matches!(refused, Err(Error::NoRegister { too_short: true, .. })), "{refused:?}");
    let found = recover(2, &[1, 0, 1, 0], only_x.with_unknown(&[3])).unwrap();
    assert_eq!(found.register().state(), [1, 0, 1]);
}

#[test]
fn a_search_that_no_limit_stops_is_not_cut_short() {
    // Over so wide a field, no window with an unknown symbol can be searched.
    let clean = run_register(65_537, &[15, 65_529, 1], &[2, 8], 40);
    let symbols = add(65_537, &clean, (0..40).map(|at| u32::from(at % 17 == 3)));
    let found = recover(65_537, &symbols, RecoverOptions::default().with_unknown(&[7])).unwrap();
    assert_eq!((found.register().state(), found.is_cut_short()), (&[2, 8][..], false));
}

#[test]
fn the_top_bit_of_each_byte_fixes_a_state() {
    let (polynomial, state) = (binary(&[23, 5, 0]), random(2, 23, 1));
    let mut symbols = run_register(2, &polynomial, &state, 800);
    let unknown: Vec<usize> = (0..800).filter(|at| at % 8 != 0).collect();
    unknown.iter().for_each(|&at| symbols[at] = 1);
    let options = RecoverOptions::default().with_polynomial(&polynomial);
    let found = recover(2, &symbols, options.with_unknown(&unknown)).unwrap();
    assert_eq!((found.register().state(), found.changes()), (&state[..], 0));

    // Every third symbol of x^6 + x^3 + 1 shows only two of its cells.
    let (polynomial, unknown): (_, Vec<usize>) =
        (binary(&[6, 3, 0]), (0..300).filter(|at| at % 3 != 0).collect());
    let symbols = run_register(2, &polynomial, &[1; 6], 300);
    let refused = recover(2, &symbols, options.with_polynomial(&polynomial).with_unknown(&unknown));
    assert!(
        matches!(refused, Err(Error::StateNotFixed { length: 6, lacking: 4, .. })),
        "{refused:?}"
    );
    assert!(matches!(
        recover(2, &symbols, options.with_unknown(&[300])),
        Err(Error::Position { .. })
    ));
}

#[test]
fn taps_are_found_with_a_quarter_unknown() {
    for seed in 0..4 {
        let (polynomial, state) = (binary(&[23, 5, 0]), random(2, 23, seed));
        let mut below = generator(!seed);
        let unknown: Vec<usize> = (0..1600).filter(|_| below(4) == 0).collect();
        let symbols = run_register(2, &polynomial, &state, 1600);
        let found = recover(2, &symbols, RecoverOptions::default().with_unknown(&unknown)).unwrap();
        assert_eq!(found.register(), &Register::new(2, &polynomial, &state).unwrap());

        let noise = recover(
            2,
            &random(2, 1600, seed),
            RecoverOptions::default().with_unknown(&unknown).with_work(1 << 25),
        );
        assert!(matches!(noise, Err(Error::NoRegister { .. })));
    }
}

#[test]
fn unknown_symbols_at_a_fixed_distance_do_not_lengthen_the_register() {
    // With a zero at each of those places, the word is the clean output of a register several times as long.
    for (seed, distance) in [7, 8, 7, 8].into_iter().enumerate() {
        let unknown: Vec<usize> = (0..2000).step_by(distance).collect();
        let (polynomial, state) = (binary(&[31, 3, 0]), random(2, 31, seed as u64));
        let symbols = run_register(2, &polynomial, &state, 2000);
        let found = recover(2, &symbols, RecoverOptions::default().with_unknown(&unknown)).unwrap();
        assert_eq!(found.register(), &Register::new(2, &polynomial, &state).unwrap());
    }
}

#[test]
fn a_small_budget_says_that_it_cut_the_search_short() {
    let polynomial = taps(2, 40, 1);
    let clean = run_register(2, &polynomial, &random(2, 40, 1), 3000);
    let symbols = [with_errors(2, &clean, 50, 1), vec![0; 600]].concat();
    let planted = Word::new(2, &clean).unwrap().register(&mut Analyzer::new()).unwrap();
    let mut cut_short = 0;
    for work in [15, 22, 24, 26, 28, 31].map(|bits| 1 << bits) {
        let Ok(found) = recover(2, &symbols, RecoverOptions::default().with_work(work)) else {
            continue;
        };
        // The zeros at the end are padding, so no budget makes the empty register an answer.
        assert_eq!(found.register(), &planted, "{work}");
        assert!(work < 1 << 31 || !found.is_cut_short());
        cut_short += usize::from(found.is_cut_short());
    }
    assert!(cut_short > 0);
}

#[test]
fn a_mirror_and_an_inversion_are_named() {
    let (polynomial, mirror) = (binary(&[17, 3, 0]), binary(&[17, 14, 0]));
    let symbols = run_register(2, &polynomial, &random(2, 17, 1), 400);
    let inverted: Vec<u32> = symbols.iter().map(|bit| bit ^ 1).collect();
    for (symbols, given, expected) in [
        (&symbols, &mirror, (true, false)),
        (&inverted, &polynomial, (false, true)),
        (&inverted, &mirror, (true, true)),
    ] {
        let refused = recover(2, symbols, RecoverOptions::default().with_polynomial(given));
        let Err(Error::NoRegister { misreading: Some(slip), .. }) = refused else {
            panic!("{refused:?}")
        };
        assert_eq!(((slip.is_mirrored(), slip.is_inverted()), slip.changes()), (expected, 0));
    }
}

#[test]
fn parts_add_up_to_the_whole() {
    let result = each_recipe(100, 5, &|Recipe { seed, .. }, field| {
        let (q, length) = ([2, 3, 4, 9, 65_537][field], 1 + seed as usize % 14);
        let polynomial = [random(q, length, seed), vec![1]].concat();
        let register = Register::new(q, &polynomial, &random(q, length, !seed)).unwrap();
        let parts = register.parts(&mut Analyzer::new()).unwrap();
        let output =
            |register: &Register| run_register(q, register.polynomial(), register.state(), 50);
        let sum =
            parts.iter().fold(vec![0; 50], |sum, part| add(q, &sum, output(part).into_iter()));
        assert_eq!((sum, parts.iter().map(Register::length).sum()), (output(&register), length));
        assert!(
            parts
                .iter()
                .all(|part| part.irreducible_factors(&mut Analyzer::new()).unwrap().len() == 1)
        );
    });
    result.unwrap();
}
