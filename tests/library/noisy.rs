//! Errors in long words and periods, against running every short register.

use crate::inputs::*;
use lincomplex::runtime::{Algorithm, Analyzer, Limits, Sequence, Word};
use lincomplex::{CriticalPoint, Error};
use serde_json::{Value, from_value};

/// A word or a period, with the questions that both answer.
struct Input {
    q: u32,
    symbols: Vec<u32>,
    is_period: bool,
}

macro_rules! ask {
    ($input:expr, $analyzer:expr, $question:ident($value:expr), $convert:expr) => {
        if $input.is_period {
            Sequence::new($input.q, &$input.symbols)
                .unwrap()
                .$question($value, $analyzer)
                .map($convert)
        } else {
            Word::new($input.q, &$input.symbols).unwrap().$question($value, $analyzer).map($convert)
        }
    };
}

impl Input {
    fn spectrum(&self, k: usize, analyzer: &mut Analyzer) -> Vec<(usize, usize)> {
        ask!(self, analyzer, spectrum_up_to(k), |found| pairs(found.points())).unwrap()
    }

    /// The point for k, once its witness has been run.
    fn point(&self, k: usize, analyzer: &mut Analyzer) -> (usize, usize) {
        self.checked(ask!(self, analyzer, error_sequence(k), |(at, e)| (at, e.iter().collect())))
    }

    fn fewest(&self, target: usize, analyzer: &mut Analyzer) -> (usize, usize) {
        self.checked(ask!(self, analyzer, min_error_sequence(target), |(at, e)| (
            at,
            e.iter().collect()
        )))
    }

    fn checked(&self, answer: Result<(CriticalPoint, Vec<u32>), Error>) -> (usize, usize) {
        let (point, errors) = answer.unwrap();
        let changed = add(self.q, &self.symbols, errors.iter().copied());
        let changed = changed.repeat(if self.is_period { 2 } else { 1 });
        assert_eq!(plain(self.q).recurrence(&changed).unwrap().len() - 1, point.complexity());
        assert_eq!(errors.iter().filter(|&&amount| amount != 0).count(), point.k());
        (point.k(), point.complexity())
    }

    /// The critical points whose complexity is at most `longest`, k falling, from all registers.
    fn by_every_register(&self, longest: u32) -> Vec<(usize, usize)> {
        let (q, len, mut points) = (self.q, self.symbols.len(), Vec::<(usize, usize)>::new());
        for length in 0..=longest {
            let digits = |code: u32| (0..length).map(|i| code / q.pow(i) % q).collect::<Vec<_>>();
            let distance = |code: u32| {
                let (polynomial, state) = (digits(code), digits(code / q.pow(length)));
                let output = run_register(q, &polynomial, &state, len + state.len());
                let differences = output.iter().zip(&self.symbols).filter(|(a, b)| a != b).count();
                (!self.is_period || output[len..] == state).then_some(differences)
            };
            let least = (0..q.pow(2 * length)).filter_map(distance).min().unwrap_or(len);
            if points.last().is_none_or(|last| least < last.0) {
                points.push((least, length as usize));
            }
        }
        points
    }
}

fn searcher() -> Analyzer {
    let mut analyzer = Analyzer::with_limits(Limits::default().with_work(u64::MAX));
    analyzer.set_algorithm(Some(Algorithm::RegisterSearch));
    analyzer
}

/// Adds errors: at random, evenly spread, or in a burst at the start, the end or both.
fn spoil(q: u32, symbols: &mut [u32], count: usize, kind: usize, seed: u64) {
    let (len, mut below) = (symbols.len(), generator(seed));
    for index in 0..count {
        let at = match kind % 5 {
            0 => below(len),
            1 => index * len / count + len / count / 2,
            2 => index,
            3 => len - 1 - index,
            _ => (len + index - count / 2) % len,
        };
        symbols[at] = add_times(q, symbols[at], 1 + below(q as usize - 1) as u32, 1);
    }
}

/// The polynomials are drawn freely, so they have factors x and repeated ones, and some states are zero.
#[test]
fn equals_running_every_short_register() {
    let fields = [(2, 5), (2, 5), (2, 5), (3, 3), (4, 2), (5, 2), (9, 1)];
    let result = each_recipe(140, fields.len() * 10, &|Recipe { seed, .. }, choice| {
        let ((q, longest), mut below) = (fields[choice / 10], generator(seed));
        let (length, is_period) = (below(longest + 1), choice % 10 >= 5);
        let (polynomial, state) = (random(q, length, seed), random(q, length, !seed));
        let mut symbols = run_register(q, &polynomial, &state, 2000);
        let mut len = 1 + below([12, 70, 400][choice % 3]);
        if is_period {
            symbols.drain(..length);
            len = (len..1000).find(|&len| symbols[len..][..length] == symbols[..length]).unwrap();
        }
        symbols.truncate(len);
        spoil(q, &mut symbols, below(len / 4 + 1), choice, seed);
        let input = Input { q, symbols, is_period };
        let points = input.by_every_register(longest as u32);
        for backend in backends() {
            let analyzer = &mut searcher();
            analyzer.set_backend(backend);
            for (index, &(k, complexity)) in points.iter().enumerate() {
                let last_k = if index == 0 { len } else { points[index - 1].0 - 1 };
                assert_eq!(input.point(k, analyzer), (k, complexity), "{backend}");
                assert_eq!(input.point(last_k, analyzer), (k, complexity), "{backend}");
                assert_eq!(input.fewest(complexity, analyzer), (k, complexity), "{backend}");
            }
            assert_eq!(input.fewest(longest, analyzer), *points.last().unwrap(), "{backend}");
        }
    });
    result.unwrap();
}

#[test]
fn equals_the_trees_and_the_decoder() {
    let shapes = [(2, 16), (2, 18), (2, 15), (2, 12), (3, 9), (3, 10), (3, 8), (4, 5), (5, 6)];
    let result = each_recipe(45, shapes.len(), &|recipe, shape| {
        let (q, period) = shapes[shape];
        let input = Input { q, symbols: recipe.symbols(q, period), is_period: true };
        let (mut other, analyzer) = (Analyzer::new(), &mut searcher());
        assert_eq!(input.spectrum(period, analyzer), input.spectrum(period, &mut other));
        assert_eq!(analyzer.last_algorithm(), Some(Algorithm::RegisterSearch));
        assert_ne!(other.last_algorithm(), Some(Algorithm::RegisterSearch));
    });
    result.unwrap();
    for (q, period, short, k) in
        [(2, 4096, 16, 300), (3, 1250, 10, 90), (2, 1023, 11, 60), (5, 625, 5, 70)]
    {
        let mut symbols = random(q, short, 1).repeat(period / short);
        spoil(q, &mut symbols, k, 0, 2);
        let (input, mut other) = (Input { q, symbols, is_period: true }, searcher());
        other.set_algorithm(Some(if period == 1023 {
            Algorithm::Decoding
        } else {
            Algorithm::Folds
        }));
        assert_eq!(
            input.point(k, &mut searcher()),
            input.point(k, &mut other),
            "GF({q}), {period}"
        );
    }
}

#[test]
fn stored_vectors() {
    let checked = include_str!("../data/noisy.jsonl").lines().inspect(|line| {
        let case: Value = line.parse().unwrap();
        let is_period = case["word"].is_null();
        let digits = case[if is_period { "sequence" } else { "word" }].as_str().unwrap();
        let symbols = digits.bytes().map(|digit| u32::from(digit - b'0')).collect();
        let input = Input { q: case["field"].as_u64().unwrap() as u32, symbols, is_period };
        for (k, complexity) in from_value::<Vec<(usize, usize)>>(case["points"].clone()).unwrap() {
            for analyzer in [&mut searcher(), &mut Analyzer::new()] {
                assert_eq!(input.point(k, analyzer), (k, complexity), "{line}");
                assert_eq!(input.fewest(complexity, analyzer), (k, complexity), "{line}");
            }
        }
    });
    assert_eq!(checked.count(), 36);
}

fn planted(q: u32, length: usize, len: usize, k: usize, kind: usize) -> (Input, (usize, usize)) {
    let clean = run_register(q, &taps(q, length, 7), &random(q, length, 8), len);
    let mut symbols = clean.clone();
    spoil(q, &mut symbols, k, kind, 9);
    let changes = clean.iter().zip(&symbols).filter(|(a, b)| a != b).count();
    let complexity = plain(q).recurrence(&clean[..2 * length]).unwrap().len() - 1;
    (Input { q, symbols, is_period: false }, (changes, complexity))
}

/// These go to each kernel: lanes, one window at a time, and the engine.
#[test]
fn long_captures_are_repaired_under_the_default_limits() {
    for (q, length, len, k, kind) in [
        (2, 128, 10_000, 3, 0),
        (2, 31, 1000, 50, 0),
        (2, 31, 10_000, 400, 1),
        (2, 64, 10_000, 150, 0),
        (2, 1500, 20_000, 4, 0),
        (2, 70, 170, 3, 3),
        (3, 16, 5000, 300, 0),
        (256, 8, 2000, 100, 0),
        (998_244_353, 50, 10_000, 90, 0),
        (998_244_353, 400, 6000, 5, 1),
    ] {
        let (input, (changes, complexity)) = planted(q, length, len, k, kind);
        let analyzer = &mut Analyzer::new();
        assert_eq!(input.point(k, analyzer), (changes, complexity), "GF({q}), {length} cells");
        assert_eq!(
            input.fewest(complexity, analyzer),
            (changes, complexity),
            "GF({q}), {length} cells"
        );
    }
}

#[test]
fn a_noisy_m_sequence_goes_to_the_search_over_registers() {
    let polynomial = [vec![1, 1], vec![0; 13]].concat();
    let mut symbols = run_register(2, &polynomial, &[1; 15], 32_767);
    spoil(2, &mut symbols, 5, 0, 1);
    let analyzer = &mut Analyzer::new();
    assert_eq!(Input { q: 2, symbols, is_period: true }.point(5, analyzer), (5, 15));
    assert_eq!(analyzer.last_algorithm(), Some(Algorithm::RegisterSearch));
}

#[test]
fn a_spectrum_shows_the_collapse() {
    let (input, point) = planted(2, 20, 150, 2, 1);
    let spectrum = input.spectrum(12, &mut Analyzer::new());
    assert_eq!(spectrum.last(), Some(&point));
    for (k, complexity) in spectrum {
        assert_eq!(plain(2).exhaustive_word(&input.symbols, k).unwrap().0, complexity);
    }
}

#[test]
fn neither_threads_nor_little_memory_change_the_answer() {
    let (input, point) = planted(2, 31, 6000, 400, 0);
    let (word, limit) = (Word::new(2, &input.symbols).unwrap(), 1 << 19);
    let mut small = Analyzer::with_limits(Limits::default().with_memory(limit));
    let heap = allocation_counter::measure(|| {
        assert_eq!(word.k_error_complexity(400, &mut small), Ok(point.1));
    });
    assert!(heap.bytes_max <= limit, "{}", heap.bytes_max);
    #[cfg(feature = "rayon")]
    {
        let mut many = Analyzer::new();
        many.set_threads(3);
        assert_eq!(input.point(400, &mut many), point);
    }
}
