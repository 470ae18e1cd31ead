//! Timing by criterion, with the results kept for ratios.

use criterion::{Criterion, SamplingMode};
use lincomplex::{Backend, runtime::Analyzer};
use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// A case that has taken this long in all is not measured again.
const ENOUGH: Duration = Duration::from_secs(4);

const SLOW: Duration = Duration::from_millis(200);

/// Returns an analyzer for one measurement.
pub fn analyzer(backend: Backend, threads: usize) -> Analyzer {
    let mut analyzer = Analyzer::new();
    analyzer.set_backend(backend);
    analyzer.set_threads(threads);
    analyzer
}

#[derive(Default)]
struct Case {
    /// The fastest sample, in seconds a call.
    best: Option<f64>,
    spent: Duration,
    /// The round in which it was last measured.
    round: usize,
}

pub struct Meter {
    criterion: Criterion,
    round: usize,
    cases: HashMap<String, Case>,
}

impl Meter {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .without_plots()
            .sample_size(10)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(1))
            .measurement_time(Duration::from_millis(8));
        Self { criterion, round: 1, cases: HashMap::new() }
    }

    pub fn next_round(&mut self) {
        self.round += 1;
    }

    /// Seconds for one call, by the fastest sample of any round.
    pub fn time<T>(&mut self, case: &str, mut call: impl FnMut() -> T) -> f64 {
        self.custom(case, &mut |calls| {
            let start = Instant::now();
            (0..calls).for_each(|_| drop(black_box(call())));
            start.elapsed()
        })
    }

    /// The same, for something that times its own calls.
    pub fn custom(&mut self, case: &str, calls: &mut dyn FnMut(u64) -> Duration) -> f64 {
        let Case { best, spent, round } = self.cases.entry(case.into()).or_default();
        if *round < self.round && *spent < ENOUGH {
            // Criterion's ten samples would take too long of a slow case, so that gets one a round.
            let first: Duration = calls(1);
            // The first call may pay for fresh memory, which can take longer than the job.
            let once: Duration = if (SLOW..ENOUGH / 2).contains(&first) { calls(1) } else { first };
            if once > SLOW {
                *best = Some(best.map_or(once.as_secs_f64(), |best| best.min(once.as_secs_f64())));
                (*spent, *round) = (*spent + once, self.round);
                return best.unwrap_or(f64::NAN);
            }
            let mut group = self.criterion.benchmark_group(format!("round {}", self.round));
            group.sampling_mode(SamplingMode::Flat).bench_function(case, |bencher| {
                bencher.iter_custom(|count| {
                    // A sample must be long against the clock, even where criterion asks for less.
                    let (mut times, mut time) = (1, calls(count));
                    while time < Duration::from_micros(100) {
                        times *= 2;
                        time = calls(count * u64::from(times));
                    }
                    *spent += time;
                    let each = time.as_secs_f64() / (count * u64::from(times)) as f64;
                    *best = Some(best.map_or(each, |best| best.min(each)));
                    time / times
                });
            });
            *round = self.round;
        }
        best.unwrap_or(f64::NAN)
    }
}
