//! Every question, for one shape. A group is a question, and a benchmark in it a shape.

use crate::inputs::{random, typed};
use criterion::{Criterion, Throughput};
use lincomplex::{Backend, ConstantTimeShape, CriticalPoint, Sequence, Shape};
use std::hint::black_box;

fn measure<S: Shape, T>(
    criterion: &mut Criterion,
    question: &str,
    shape: &str,
    mut call: impl FnMut() -> T,
) {
    let mut group = criterion.benchmark_group(question);
    group.throughput(Throughput::Elements(S::PERIOD as u64));
    group.bench_function(shape, |bencher| bencher.iter(&mut call));
    group.finish();
}

/// The questions that take linear time.
pub fn one_k<S: Shape>(criterion: &mut Criterion, shape: &str) {
    let symbols = random(S::FIELD, S::PERIOD);
    let (mut sequence, mut work) = typed::<S>(&symbols, Backend::best());
    measure::<S, _>(criterion, "load", shape, || sequence.load(black_box(&symbols)));
    measure::<S, _>(criterion, "linear_complexity", shape, || {
        black_box(&sequence).linear_complexity(&mut work)
    });
    measure::<S, _>(criterion, "minimal_polynomial", shape, || {
        black_box(&sequence).minimal_polynomial(&mut work)
    });
    // A small k needs few tables or none, and the others are the slowest on random input.
    for (name, k) in [("k=4", 4), ("k=quarter", S::PERIOD / 4), ("k=two fifths", 2 * S::PERIOD / 5)]
    {
        measure::<S, _>(criterion, "k_error_complexity", &format!("{shape}/{name}"), || {
            black_box(&sequence).k_error_complexity(black_box(k), &mut work)
        });
    }
    let mut errors = Sequence::boxed();
    measure::<S, _>(criterion, "error_sequence", shape, || {
        black_box(&sequence).error_sequence(S::PERIOD / 4, &mut errors, &mut work)
    });
}

/// Those, and the other questions that take variable time.
pub fn public<S: Shape>(criterion: &mut Criterion, shape: &str) {
    one_k::<S>(criterion, shape);
    let (sequence, mut work) = typed::<S>(&random(S::FIELD, S::PERIOD), Backend::best());
    measure::<S, _>(criterion, "min_errors", shape, || {
        black_box(&sequence).min_errors(S::PERIOD / 2, &mut work)
    });
    let mut points = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
    measure::<S, _>(criterion, "spectrum", shape, || {
        black_box(&sequence).spectrum(&mut points, &mut work).map(|found| found.points().len())
    });
}

/// Those, and the ones in constant time.
pub fn secret<S: ConstantTimeShape>(criterion: &mut Criterion, shape: &str) {
    public::<S>(criterion, shape);
    let (sequence, mut work) = typed::<S>(&random(S::FIELD, S::PERIOD), Backend::best());
    measure::<S, _>(criterion, "ct_linear_complexity", shape, || {
        black_box(&sequence).ct_linear_complexity(&mut work)
    });
    measure::<S, _>(criterion, "ct_k_error_complexity", shape, || {
        black_box(&sequence).ct_k_error_complexity(S::PERIOD / 4, &mut work)
    });
}
