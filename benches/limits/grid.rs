//! The jobs.

use crate::inputs::{numbers, random};
use lincomplex::Error;
use lincomplex::runtime::{Algorithm, Analyzer, Joint, Sequence, Word};

pub struct Job<'a> {
    pub name: String,
    pub ask: &'a dyn Fn(&mut Analyzer) -> Result<(), Error>,
}

type Visit<'a> = &'a mut dyn FnMut(Job<'_>);
type Jobs = fn(Visit<'_>);

pub const METHODS: [(&str, Jobs); 11] = [
    ("folds, 2p^n", twice),
    ("folds, p^n", primitive),
    ("folds, p^n over GF(p^m)", modular),
    ("folds, 2^n", binary),
    ("m p^n", times),
    ("recurrences", recurrences),
    ("words", words),
    ("decoding", decoding),
    ("decoding, far out", far_decoding),
    ("joint", joint),
    ("reference", reference),
];

#[derive(Clone, Copy, Debug)]
enum Question {
    Complexity(usize),
    Errors(usize),
    LeastK(usize),
    Spectrum,
    Polynomial,
    Explain(usize),
    Printed(usize),
}

use Question::{Complexity, Errors, Explain, LeastK, Polynomial, Printed, Spectrum};

fn ask(
    visit: Visit<'_>,
    q: u32,
    symbols: &[impl lincomplex::Symbol],
    kind: &str,
    only: Option<Algorithm>,
    questions: &[Question],
) {
    let sequence = &Sequence::new(q, symbols).expect("symbols of the field");
    for &question in questions {
        let ask = |analyzer: &mut Analyzer| {
            analyzer.set_algorithm(only);
            match question {
                Complexity(k) => sequence.k_error_complexity(k, analyzer).map(drop),
                Errors(k) => sequence.error_sequence(k, analyzer).map(drop),
                LeastK(target) => sequence.min_error_sequence(target, analyzer).map(drop),
                Spectrum => sequence.spectrum(analyzer).map(drop),
                Polynomial => sequence.minimal_polynomial(analyzer).map(drop),
                Explain(k) => sequence.explain(k, analyzer).map(drop),
                Printed(k) => sequence.printed_bound(k, analyzer).map(drop),
            }
        };
        visit(Job { name: format!("GF({q}), {}, {kind}, {question:?}", symbols.len()), ask: &ask });
    }
}

/// Every question on random input. Then a constant with a flaw at its end, on which no pass can
/// end early and every first fold is affordable.
fn trees(visit: Visit<'_>, shapes: &[(u32, usize)]) {
    for &(q, period) in shapes {
        // About the distance to the sequences of a shorter period, where folds tie.
        let (half, most) = (period / 2, period - 1);
        let questions = [
            Complexity(0),
            Polynomial,
            Complexity(1),
            Complexity(period / 4),
            Errors(half),
            Errors(most),
            LeastK(half),
            Explain(half),
            Spectrum,
        ];
        ask(visit, q, &random(q, period), "random", None, &questions);
        let mut flawed = vec![1; period];
        flawed[most] = 0;
        ask(visit, q, &flawed, "flawed", None, &[Complexity(0), Errors(1), Spectrum]);
    }
}

fn twice(visit: Visit<'_>) {
    trees(
        visit,
        &[
            (3, 1250),
            (3, 781_250),
            (5, 118_098),
            (3, 38_642),
            (7, 29_282),
            (5, 4802),
            (13, 6250),
            (11, 4374),
            (17, 250),
            (101, 54),
            (251, 500_054),
            (3, 131_074),
            (2, 354_294),
            (2, 34_322),
            (8, 6250),
            (27, 1250),
            (27, 58),
            (32, 162),
            (125, 34),
            (243, 14),
        ],
    );
    ask(visit, 239, &random(239, 486), "random", None, &[Complexity(1), Errors(300)]);
    ask(visit, 239, &random(239, 118_098), "random", None, &[Spectrum]);
}

fn primitive(visit: Visit<'_>) {
    trees(
        visit,
        &[
            (2, 177_147),
            (3, 390_625),
            (2, 17_161),
            (8, 15_625),
            (27, 3125),
            (251, 8_000_009),
            (131, 729),
            (3, 65_537),
        ],
    );
    ask(visit, 243, &random(243, 223 * 223), "random", None, &[Errors(48_735)]);
}

fn modular(visit: Visit<'_>) {
    trees(
        visit,
        &[
            (3, 59_049),
            (4, 16_384),
            (256, 256),
            (5, 3125),
            (7, 2401),
            (25, 125),
            (243, 27),
            (49, 7),
            (11, 121),
        ],
    );
    for (q, period) in [(13, 371_293), (17, 83_521), (31, 961), (251, 63_001)] {
        ask(
            visit,
            q,
            &random(q, period),
            "random",
            None,
            &[Polynomial, Complexity(1), Errors(period / 2)],
        );
    }
}

fn binary(visit: Visit<'_>) {
    trees(visit, &[(2, 1 << 10), (2, 1 << 16), (2, 1 << 22)]);
}

fn times(visit: Visit<'_>) {
    trees(
        visit,
        &[(2, 3 << 14), (2, 5 << 10), (2, 7 << 8), (2, 16_807), (3, 1458), (4, 6561), (5, 4096)],
    );
    // The worst cases of these are far past the default limit, and they take seconds.
    for (q, period, question) in
        [(4, 6144, Spectrum), (2, 7168, Spectrum), (2, 7 << 20, Complexity(734_003))]
    {
        ask(visit, q, &random(q, period), "random", None, &[question]);
    }
}

fn recurrences(visit: Visit<'_>) {
    for (q, period) in [
        (2, 1000),
        (2, 100_000),
        (2, 3_000_000),
        (3, 1000),
        (3, 30_000),
        (251, 10_000),
        (3, 40_000_000),
    ] {
        ask(visit, q, &random(q, period), "random", None, &[Complexity(0), Polynomial]);
    }
    ask(visit, 3, &random(3, 1000).repeat(4000), "repeated", None, &[Complexity(0)]);
}

fn words(visit: Visit<'_>) {
    for (q, len, k) in
        [(2, 40, 40), (2, 128, 3), (2, 1000, 50), (3, 30, 4), (251, 12, 1), (3, 100_000, 0)]
    {
        let word = &Word::new(q, &random(q, len)).expect("symbols of the field");
        let ask = |analyzer: &mut Analyzer| word.error_sequence(k, analyzer).map(drop);
        visit(Job { name: format!("GF({q}), word of {len}, k = {k}"), ask: &ask });
    }
}

fn decoding(visit: Visit<'_>) {
    for (q, period, k) in
        [(2, 63, 9), (2, 255, 3), (3, 40, 8), (7, 12, 4), (251, 20, 5), (2, 1000, 100)]
    {
        ask(
            visit,
            q,
            &random(q, period),
            "random",
            None,
            &[Errors(k), LeastK(period / 2), Spectrum],
        );
    }
}

/// Wide primes, middling fields, long periods, targets and large k.
fn far_decoding(visit: Visit<'_>) {
    for (q, period, questions) in [
        (65_537, 178, [Complexity(44), Complexity(3)]),
        (13, 100, [Spectrum, Errors(30)]),
        (13, 10_000, [Complexity(10), LeastK(5000)]),
        (4_294_967_291, 50, [LeastK(25), Errors(3)]),
        (998_244_353, 40_669, [Complexity(10_167), Complexity(1)]),
        (2, (1 << 20) - 1, [Complexity(1), Errors(1 << 18)]),
        (2, 1_000_000, [LeastK(1), Complexity(3)]),
    ] {
        ask(
            visit,
            q,
            &numbers(q, 1).take(period).collect::<Vec<u32>>(),
            "random",
            None,
            &questions,
        );
    }
    // On some of these the first rounds are quick, and promise an end that does not come.
    for seed in 0..6 {
        let symbols: Vec<u32> = numbers(13, seed).take(9000).collect();
        ask(visit, 13, &symbols, &format!("seed {seed}"), None, &[Complexity(12)]);
    }
}

fn reference(visit: Visit<'_>) {
    for (q, period, k) in [(2, 63, 2), (3, 50, 9), (251, 6, 1), (256, 8, 1), (3, 2000, 0)] {
        ask(visit, q, &random(q, period), "exhaustive", Some(Algorithm::Exhaustive), &[Errors(k)]);
    }
    for (q, period) in [(3, 156_250), (13, 1250), (101, 6), (239, 486)] {
        ask(
            visit,
            q,
            &random(q, period),
            "random",
            None,
            &[Printed(1), Printed(period / 2), Printed(period)],
        );
    }
}

fn joint(visit: Visit<'_>) {
    let symbols = |q: u32, len: usize, seed: u64| numbers(q, seed << 32).take(len);
    for (q, len, count) in [(2, 20_000, 64), (3, 1000, 16), (256, 1000, 8), (998_244_353, 2000, 4)]
    {
        let word = |seed: u64| Word::try_from_iter(q, symbols(q, len, seed)).expect("symbols");
        let words = Joint::of_words((0..count).map(word).collect()).expect("one field");
        let name = format!("GF({q}), {count} words of {len}");
        visit(Job { name, ask: &|analyzer| words.recurrence(analyzer).map(drop) });
    }
    for (q, period, count, k) in
        [(3, 1250, 64, 20_000), (2, 16, 10_000, 50_000), (2, 63, 4, 30), (2, 100_001, 3, 0)]
    {
        let sequence =
            |seed: u64| Sequence::try_from_iter(q, symbols(q, period, seed)).expect("symbols");
        let periods = Joint::of_periods((0..count).map(sequence).collect()).expect("one period");
        let name = format!("GF({q}), {count} of period {period}, k = {k}");
        visit(Job { name, ask: &|analyzer| periods.k_error_complexity(k, analyzer).map(drop) });
    }
}
