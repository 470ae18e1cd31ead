//! Bounds against exact spectra, and what a stopped search keeps.

use crate::inputs::{each_recipe, generator, pairs, random, run_register};
use lincomplex::Error;
use lincomplex::runtime::{Analyzer, Limits, Sequence, SpectrumBounds, Word};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

fn limited(work: u64) -> Analyzer {
    Analyzer::with_limits(Limits::default().with_work(work))
}

#[test]
fn the_truth_lies_between_under_every_limit() {
    let shapes = [
        (2, 31, false),
        (2, 45, false),
        (2, 64, false),
        (3, 26, false),
        (3, 50, false),
        (5, 25, false),
        (7, 14, false),
        (4, 15, false),
        (257, 8, false),
        (2, 26, true),
        (3, 14, true),
    ];
    let (open, settled) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let result = each_recipe(66, shapes.len(), &|recipe, shape| {
        let (q, len, is_word) = shapes[shape];
        let sequence = Sequence::new(q, &recipe.symbols(q, len)).unwrap();
        let word = Word::try_from(&sequence).unwrap();
        let spectrum = |analyzer: &mut Analyzer| {
            if is_word { word.spectrum(analyzer) } else { sequence.spectrum(analyzer) }
        };
        let exact = spectrum(&mut Analyzer::new()).unwrap();
        let check = |bounds: &SpectrumBounds| {
            assert!((0..=len).all(|k| bounds.at(k).contains(&exact.at(k))), "{bounds}\n{exact}");
            assert!(bounds.spectrum().is_none_or(|whole| whole == exact));
            if bounds.is_exact() { &settled } else { &open }.fetch_add(1, Relaxed);
        };
        let by_work = (0..16).map(|step| limited(100 * 3u64.pow(step) / 2));
        let by_memory = (10..17).map(|bits| {
            Analyzer::with_limits(Limits::default().with_work(1 << 22).with_memory(1 << bits))
        });
        let cancelled = (0..6).map(|looks| {
            let (mut analyzer, seen) = (limited(1 << 24), AtomicUsize::new(0));
            analyzer.cancel_when(move || seen.fetch_add(1, Relaxed) >= looks * looks);
            analyzer
        });
        for analyzer in &mut by_work.chain(by_memory).chain(cancelled).collect::<Vec<_>>() {
            check(
                &if is_word {
                    word.spectrum_bounds(analyzer)
                } else {
                    sequence.spectrum_bounds(analyzer)
                }
                .unwrap(),
            );
            spectrum(analyzer).err().inspect(|_| check(analyzer.last_bounds().unwrap()));
            let least = if is_word {
                word.min_errors(len / 4, analyzer)
            } else {
                sequence.min_errors(len / 4, analyzer)
            };
            least.err().inspect(|_| check(analyzer.last_bounds().unwrap()));
        }
    });
    result.unwrap();
    assert!(open.into_inner() > 500 && settled.into_inner() > 200);
}

fn is_square(a: usize, p: usize) -> bool {
    (1..p).any(|root| root * root % p == a % p)
}

#[test]
fn the_two_prime_sequence_collapses() {
    let bit = |i: usize| {
        !i.is_multiple_of(31) && (i.is_multiple_of(29) || is_square(i, 29) != is_square(i, 31))
    };
    let bounds = Sequence::try_from_iter(2, (0..899).map(bit))
        .unwrap()
        .spectrum_bounds(&mut limited(4_000_000_000))
        .unwrap();
    assert_eq!((bounds.at(1), bounds.at(29), bounds.is_exact()), (841..=841, 44..=44, false));
}

/// Aly and Winterhof proved this spectrum.
#[test]
fn the_legendre_sequence_over_its_own_field() {
    for p in [29, 101, 307] {
        let sequence = Sequence::try_from_iter(p as u32, (0..p).map(|i| is_square(i, p))).unwrap();
        let spectrum = sequence.spectrum(&mut Analyzer::new()).unwrap();
        assert_eq!(pairs(spectrum.points()), [(0, p), (1, p.div_ceil(2)), (p / 2, 0)]);
    }
}

#[test]
fn progress_rises_and_a_cancellation_keeps_the_finished_values() {
    let (mut analyzer, word) = (limited(u64::MAX), Word::new(2, &random(2, 100, 1)).unwrap());
    let (shares, in_hand) = (Arc::new(Mutex::new(Vec::new())), Arc::new(AtomicUsize::new(0)));
    let (told, set, seen) = (shares.clone(), in_hand.clone(), in_hand.clone());
    analyzer.on_progress(move |done, total| told.lock().unwrap().push(done as f64 / total as f64));
    analyzer.on_k(move |k| set.store(k, Relaxed));
    analyzer.cancel_when(move || seen.load(Relaxed) > 3);
    assert_eq!(word.spectrum(&mut analyzer), Err(Error::Cancelled));
    let kept = analyzer.last_bounds().unwrap().at(2);
    let exact = word.k_error_complexity(2, &mut Analyzer::new()).unwrap();
    assert_eq!(kept, exact..=exact);
    let shares = shares.lock().unwrap();
    assert!(
        shares.len() > 2 && shares[0] < 0.9 && shares.is_sorted_by(|a, b| *a <= b * 1.001),
        "{shares:?}"
    );
}

fn legendre(p: usize) -> Sequence {
    Sequence::try_from_iter(2, (0..p).map(|i| i > 0 && !is_square(i, p))).unwrap()
}

#[test]
fn more_work_never_widens_the_bounds() {
    let sequence = legendre(257);
    let under = |bits: u32| sequence.spectrum_bounds(&mut limited(1 << bits)).unwrap();
    let all: Vec<SpectrumBounds> = (16..31).map(under).collect();
    for (less, more) in all.iter().zip(&all[1..]) {
        let is_within = |k: usize| {
            less.at(k).contains(more.at(k).start()) && less.at(k).contains(more.at(k).end())
        };
        assert!((0..=257).all(is_within), "{less}\n{more}");
    }
    assert!(*all[14].at(84).end() < 128);
}

/// More work never widens them, so the default limits give at least these.
#[test]
fn near_words_bound_sequences_from_the_literature() {
    let most = |sequence: &Sequence, k: usize| {
        *sequence.spectrum_bounds(&mut limited(1 << 28)).unwrap().at(k).end()
    };
    assert!(most(&legendre(257), 50) <= 32);

    assert!(most(&fermat(), 240) <= 820);
}

/// Returns the binary sequence that tells where the Fermat quotient modulo 41 is in its upper half.
fn fermat() -> Sequence {
    let power = |u: usize| (0..40).fold(1, |power, _| power * u % (41 * 41));
    let is_high = |u: usize| !u.is_multiple_of(41) && 2 * (power(u) / 41) > 41;
    Sequence::try_from_iter(2, (0..41 * 41).map(is_high)).unwrap()
}

/// Only a sequence that repeats every 41 symbols has a complexity below 820. Written in rows of 41, this one has 20
/// ones in each of 40 columns, so the nearest such sequence is zero, at 800 changes.
#[test]
fn a_decoding_rules_out_every_k_up_to_the_distance_that_it_found() {
    let bounds = fermat().spectrum_bounds(&mut limited(1 << 30)).unwrap();
    assert_eq!(pairs(bounds.spectrum().unwrap().points()), [(0, 1640), (240, 820), (800, 0)]);
}

#[test]
fn bounds_are_given_under_every_memory_limit() {
    let sequence = Sequence::new(2, &random(2, 243, 1)).unwrap();
    for memory in (1000..6000).step_by(29) {
        let limits = Limits::default().with_memory(memory).with_work(1 << 20);
        assert!(sequence.spectrum_bounds(&mut Analyzer::with_limits(limits)).is_ok(), "{memory}");
    }
}

#[test]
fn a_refused_least_k_comes_with_changes_that_replay() {
    let inverses = (0..101u32).map(|i| (0..101).find(|j| i * j % 101 == 1).unwrap_or(0));
    for (sequence, target, most) in
        [(legendre(257), 112, 70), (Sequence::try_from_iter(101, inverses).unwrap(), 50, 55)]
    {
        let mut analyzer = limited(1 << 30);
        assert!(sequence.min_errors(target, &mut analyzer).unwrap_err().is_limit());
        let (point, changes) = analyzer.last_witness().unwrap();
        let (q, mut symbols): (u32, Vec<u32>) = (sequence.field(), sequence.iter().collect());
        changes.iter().for_each(|&(at, amount)| symbols[at] = (symbols[at] + amount) % q);
        let replayed = Sequence::new(q, &symbols).unwrap().linear_complexity(&mut Analyzer::new());
        assert_eq!((changes.len(), replayed), (point.k(), Ok(point.complexity())));
        assert!(point.k() <= most && point.complexity() <= target, "{point:?}");
    }
}

/// No clock ends a search under so low a limit, so it would take every step that it is given.
#[test]
fn the_limit_leaves_room_for_a_witness() {
    let mut analyzer = limited(1 << 27);
    assert!(legendre(257).min_errors(112, &mut analyzer).unwrap_err().is_limit());
    assert!(analyzer.last_witness().is_some_and(|(point, _)| point.complexity() <= 112));
}

/// Each error of this word is a point of its own, so the bounds are long, and the search must still look up.
#[test]
fn long_bounds_do_not_delay_a_cancellation() {
    let polynomial: Vec<u32> =
        (0..=31).map(|power| u32::from([0, 3, 31].contains(&power))).collect();
    let mut below = generator(1);
    let clean = run_register(2, &polynomial, &[1; 31], 200_000);
    let word =
        Word::try_from_iter(2, clean.iter().map(|bit| bit ^ u32::from(below(50) == 0))).unwrap();
    let (mut analyzer, looks) = (limited(u64::MAX), AtomicUsize::new(0));
    analyzer.cancel_when(move || looks.fetch_add(1, Relaxed) > 3000);
    let bounds = word.spectrum_bounds(&mut analyzer).unwrap();
    let errors = word.iter().zip(&clean).filter(|(a, b)| a != *b).count();
    assert!(
        *bounds.at(errors).end() == 31 && bounds.rows().count() > errors / 4,
        "{}",
        bounds.rows().count()
    );
}
