//! Batches, streams, counts, the run-time front and the printed algorithm.

use crate::inputs::{random, register, wide};
use crate::short::{in_turn, many};
use criterion::Criterion;
use lincomplex::reference::ZhouXu;
use lincomplex::runtime::{self, AllPeriods, Analyzer};
use lincomplex::typenum::consts::*;
use lincomplex::{
    BatchWorkspace, BinaryPower, OnlineComplexity, Shape, TwicePrimePower, Workspace,
};
use std::hint::black_box;

/// Measures one question about short periods in a batch, one by one, and at run time.
fn routes<S: Shape>(criterion: &mut Criterion, name: &str, k: usize) {
    let (symbols, sequences) = many::<S>();
    let group = &mut criterion.benchmark_group(format!("routes/{name}"));
    let (mut batch, mut found) = (BatchWorkspace::boxed(), vec![0; sequences.len()]);
    in_turn(group, &format!("batch of {}", found.len()), &[k], |&k| {
        batch.k_error_complexities(&sequences, k, &mut found)
    });
    let mut work = Workspace::boxed();
    in_turn(group, "typed", &sequences, |one| one.k_error_complexity(k, &mut work));
    let loaded: Vec<_> =
        symbols.iter().flat_map(|period| runtime::Sequence::new(S::FIELD, period)).collect();
    let analyzer = &mut Analyzer::new();
    in_turn(group, "run time", &loaded, |one| one.k_error_complexity(k, analyzer));
}

pub fn all(criterion: &mut Criterion) {
    routes::<BinaryPower<U5>>(criterion, "gf2_2^5", 4);
    routes::<BinaryPower<U6>>(criterion, "gf2_2^6", 4);
    routes::<TwicePrimePower<U5, U3, U2>>(criterion, "gf3_2x5^2", 9);

    let bits: Vec<u32> = register(2, 64, 1).output().expect("memory").take(10_000).collect();
    criterion.bench_function("online/10^4 bits", |bencher| {
        bencher.iter(|| {
            let mut stream = OnlineComplexity::<U2, U64>::new();
            black_box(&bits).iter().try_fold(0, |_, bit| stream.push(bit))
        });
    });

    let (symbols, mut printed) = (wide(&random(3, 781_250)), ZhouXu::new());
    criterion.bench_function("printed/gf3_2x5^8/k=quarter", |bencher| {
        bencher.iter(|| printed.run_typed::<U5, U3>(black_box(&symbols), symbols.len() / 4));
    });

    let (mut group, analyzer) = (criterion.benchmark_group("count"), &mut Analyzer::new());
    let all = |period: usize| AllPeriods::new(2, period).expect("a power of 2");
    group.sample_size(10);
    for (period, k) in [(1 << 5, 2), (1 << 10, 8), (1 << 8, 32)] {
        in_turn(&mut group, &format!("{period}/k={k}"), &[k], |&k| {
            all(period).count(k, analyzer).expect("a table")
        });
    }
    in_turn(&mut group, "2^20/k=32/target", &[1_000_000], |&target| {
        all(1 << 20).log2_share(32, target, analyzer).expect("a share")
    });
}
