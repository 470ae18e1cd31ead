//! The run-time front: its overhead, its threads, and its growth with the period.

use crate::inputs::{random, typed};
use crate::meter::Meter;
use crate::table::{Goal, Table};
use lincomplex::runtime::{Analyzer, Limits, Sequence};
use lincomplex::typenum::{U2, U3, U5, U6, U7, U8, U9, U12, U20};
use lincomplex::{Backend, BinaryPower, Error, PrimePower, Shape, TwicePrimePower};
use rayon::prelude::*;
use std::hint::black_box;

pub fn analyzer(backend: Backend, threads: usize) -> Analyzer {
    let mut analyzer = Analyzer::new();
    analyzer.set_backend(backend);
    analyzer.set_threads(threads);
    analyzer
}

fn sequence(q: u32, period: usize) -> Sequence {
    Sequence::from_bytes(q, random(q, period)).expect("symbols of the field")
}

fn worst(meter: &mut Meter, backend: Backend, sequence: &Sequence, threads: usize) -> f64 {
    let (period, mut analyzer) = (sequence.period(), analyzer(backend, threads));
    let case = format!("{backend} run time {} {period} on {threads}", sequence.field());
    meter
        .worst(&case, period, |k| {
            analyzer.k_error_complexity(black_box(sequence), k).expect("within the limits")
        })
        .0
}

fn overhead<S: Shape>(meter: &mut Meter, backend: Backend) -> f64 {
    let (fixed, mut work) = typed::<S>(&random(S::FIELD, S::PERIOD), backend);
    let (time, _) =
        meter.worst(&format!("{backend} typed {} {}", S::FIELD, S::PERIOD), S::PERIOD, |k| {
            black_box(&fixed).k_error_complexity(k, &mut work)
        });
    worst(meter, backend, &sequence(S::FIELD, S::PERIOD), 1) / time
}

pub fn run_time_front(meter: &mut Meter, table: &mut Table, backend: Backend) {
    for (name, ratio) in [
        ("GF(3), 50", overhead::<TwicePrimePower<U5, U3, U2>>(meter, backend)),
        ("GF(3), 2 x 5^8", overhead::<TwicePrimePower<U5, U3, U8>>(meter, backend)),
        ("GF(5), 2 x 3^12", overhead::<TwicePrimePower<U3, U5, U12>>(meter, backend)),
        ("GF(3), 2 x 7^6", overhead::<TwicePrimePower<U7, U3, U6>>(meter, backend)),
        ("GF(3), 5^9", overhead::<PrimePower<U5, U3, U9>>(meter, backend)),
        ("GF(2), 2^20", overhead::<BinaryPower<U20>>(meter, backend)),
    ] {
        table.set(format!("{name}, worst k: run-time front / typed"), Goal::AtMost(1.2), ratio);
    }
}

/// The least memory limit that admits the largest tables.
fn bytes_a_symbol(sequence: &Sequence) -> f64 {
    let mut limit = 0;
    while let Err(Error::Memory { needed, .. }) =
        Analyzer::with_limits(Limits::default().with_memory(limit))
            .k_error_complexity(sequence, sequence.period() / 2)
    {
        limit = needed;
    }
    limit as f64 / sequence.period() as f64
}

pub fn threads_and_growth(meter: &mut Meter, table: &mut Table, backend: Backend) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("two threads");
    for (q, p, [small, middle, large]) in [(3, 5usize, [8, 10, 11]), (5, 3, [12, 15, 16])] {
        let long = sequence(q, 2 * p.pow(middle));
        let one = worst(meter, backend, &long, 1);
        let two = worst(meter, backend, &long, 2);
        table.set(
            format!("GF({q}), 2 x {p}^{middle}, worst k: two threads, times faster than one"),
            Goal::AtLeast(1.6),
            one / two,
        );
        let (small_one, large_one) = (sequence(q, 2 * p.pow(small)), sequence(q, 2 * p.pow(large)));
        let [low, high] = [&small_one, &large_one]
            .map(|sequence| worst(meter, backend, sequence, 1) / sequence.period() as f64);
        let name = format!("GF({q}), 2 x {p}^{large} / 2 x {p}^{small}");
        table.set(format!("{name}, worst k: time a symbol"), Goal::AtMost(3.0), high / low);
        table.set(
            format!("{name}: memory a symbol"),
            Goal::None,
            bytes_a_symbol(&large_one) / bytes_a_symbol(&small_one),
        );
    }
    let batch: Vec<Sequence> = random(3, 50 * 20_000)
        .chunks(50)
        .map(|symbols| Sequence::new(3, symbols).expect("ternary"))
        .collect();
    let answer = |part: &[Sequence]| {
        let mut analyzer = analyzer(backend, 1);
        part.iter()
            .filter_map(|sequence| analyzer.k_error_complexity(sequence, 12).ok())
            .sum::<usize>()
    };
    let one = meter.time(&format!("{backend} batch on 1"), || answer(&batch));
    let two = meter.time(&format!("{backend} batch on 2"), || {
        pool.install(|| batch.par_chunks(500).map(answer).sum::<usize>())
    });
    table.set(
        "GF(3), 20,000 of period 50: two threads, times faster than one",
        Goal::AtLeast(1.6),
        one / two,
    );
}
