//! The limits count what they say, and a job can be ended.

use crate::inputs::Recipe;
use lincomplex::Error;
use lincomplex::runtime::{Algorithm, Analyzer, Limits, Sequence};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

type Question = fn(&mut Analyzer, &Sequence, usize) -> Result<(), Error>;

const QUESTIONS: [Question; 7] = [
    |analyzer, sequence, k| sequence.k_error_complexity(k, analyzer).map(drop),
    |analyzer, sequence, k| sequence.error_sequence(k, analyzer).map(drop),
    |analyzer, sequence, _| sequence.spectrum(analyzer).map(drop),
    |analyzer, sequence, _| sequence.minimal_polynomial(analyzer).map(drop),
    |analyzer, sequence, k| sequence.min_error_sequence(sequence.period() - k, analyzer).map(drop),
    |analyzer, sequence, k| sequence.explain(k, analyzer).map(drop),
    |analyzer, sequence, k| sequence.printed_trace(k, analyzer).map(drop),
];

fn random(q: u32, period: usize) -> Sequence {
    Sequence::new(q, &Recipe::UNIFORM.symbols(q, period)).unwrap()
}

#[test]
fn the_heap_stays_within_the_limit_from_job_to_job() {
    let jobs = [(5, 4374, 1500), (2, 1 << 15, 5000), (23, 54, 25), (5, 625, 300), (3, 8, 1)];
    let jobs = jobs.map(|(q, period, k)| (random(q, period), k));
    let (mut answered, mut refused) = (0, 0);
    for limit in (12..20).map(|bits| 1 << bits) {
        let mut analyzer = Analyzer::with_limits(Limits::default().with_memory(limit));
        let heap = allocation_counter::measure(|| {
            for (sequence, k) in &jobs {
                for question in QUESTIONS {
                    match question(&mut analyzer, sequence, *k) {
                        Ok(()) => answered += 1,
                        Err(Error::Memory { needed, .. }) => {
                            assert!(needed > limit);
                            refused += 1;
                        }
                        Err(Error::NoFastMethod { .. } | Error::NotTwicePrimePower { .. }) => {}
                        Err(error) => panic!("{error}"),
                    }
                }
            }
        });
        assert!(heap.bytes_max <= limit, "{} of {limit}", heap.bytes_max);
    }
    assert!(answered > 100 && refused > 30, "{answered} and {refused}");
}

#[test]
fn every_pass_counts() {
    let mut analyzer = Analyzer::with_limits(Limits::default().with_work(1000));
    for (q, period) in [(251, 10_007), (3, 31_250), (2, 1 << 17), (5, 15_625)] {
        for question in &QUESTIONS[..6] {
            let refused = question(&mut analyzer, &random(q, period), 0);
            assert!(
                matches!(refused, Err(Error::Work { .. } | Error::NoFastMethod { .. })),
                "{q} {period}"
            );
        }
    }
}

/// Their worst cases are far past the default limits.
#[test]
fn a_job_that_ends_soon_is_not_refused() {
    let mut analyzer = Analyzer::new();
    let sequence = random(17, 17usize.pow(4));
    let complexity = sequence.k_error_complexity(1, &mut analyzer).unwrap();
    assert!(complexity < sequence.linear_complexity(&mut analyzer).unwrap());
    assert_eq!(random(251, 500_054).spectrum(&mut analyzer).unwrap().at(500_054), 0);
}

/// The tree of this period is hopeless, and no search ends if it raises k from 0.
#[test]
fn what_bounds_prove_at_once_is_answered() {
    const P: u64 = 71;
    let quotient = |u: u64| ((1..P).fold(1, |power, _| power * u % (P * P)) + P * P - 1) / P % P;
    let bits: Vec<u8> = (0..P * P).map(|u| u8::from(u % P != 0 && 2 * quotient(u) >= P)).collect();
    let (sequence, mut analyzer) = (Sequence::new(2, &bits).unwrap(), Analyzer::new());
    let bounds = sequence.spectrum_bounds(&mut analyzer).unwrap();
    assert_eq!(sequence.spectrum(&mut analyzer).ok(), bounds.spectrum());
    assert_eq!(sequence.k_error_complexity(630, &mut analyzer), Ok(2485));
}

#[cfg(feature = "rayon")]
#[test]
fn threads_give_way() {
    let sequence = random(7, 7usize.pow(5));
    let mut one = Analyzer::with_limits(Limits::default().with_memory(0));
    let expected = loop {
        match sequence.explain(8000, &mut one) {
            Err(Error::Memory { needed, .. }) => one.set_limits(one.limits().with_memory(needed)),
            answer => break answer.unwrap(),
        }
    };
    let mut many = Analyzer::with_limits(one.limits());
    many.set_threads(8);
    assert_eq!(sequence.explain(8000, &mut many), Ok(expected));
}

/// Each job is cancelled after a few looks at the flag.
#[test]
fn a_long_job_is_cancelled_and_the_analyzer_lives_on() {
    let (mut analyzer, looks) = (Analyzer::new(), Arc::new(AtomicU32::new(0)));
    analyzer.set_limits(Limits::default().with_work(u64::MAX));
    let seen = Arc::clone(&looks);
    analyzer.cancel_when(move || seen.fetch_add(1, Relaxed) >= 5);
    for (algorithm, q, period, k) in [
        (None, 251, 251, 150),
        (None, 239, 486, 300),
        (None, 2, 1000, 100),
        (Some(Algorithm::Exhaustive), 3, 50, 9),
    ] {
        analyzer.set_algorithm(algorithm);
        looks.store(0, Relaxed);
        assert_eq!(random(q, period).error_sequence(k, &mut analyzer), Err(Error::Cancelled));
        looks.store(0, Relaxed);
        assert_eq!(Sequence::new(q, &[1]).unwrap().linear_complexity(&mut analyzer), Ok(1));
    }
}
