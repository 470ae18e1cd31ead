//! A batch equals single calls.

use crate::inputs::{backends, recipes, runner};
use lincomplex::runtime::{self, Analyzer, Limits};
use lincomplex::typenum::{U2, U3, U5, U6, U7};
use lincomplex::{BatchWorkspace, BinaryPower, Error, Sequence, Shape, TwicePrimePower};
use proptest::strategy::{Strategy, ValueTree};

/// Two full batches and a part of one, with weak and noisy sequences beside random ones.
fn many(q: u32, period: usize) -> Vec<runtime::Sequence> {
    let mut runner = runner(1);
    let mut symbols = || recipes().new_tree(&mut runner).unwrap().current().symbols(q, period);
    (0..141).map(|_| runtime::Sequence::new(q, &symbols()).unwrap()).collect()
}

fn budgets(period: usize) -> impl Iterator<Item = usize> {
    (0..period).step_by(1 + period / 16).chain([1, 2, period, 256, usize::MAX])
}

fn singly(sequences: &[runtime::Sequence], k: usize) -> Vec<usize> {
    let mut analyzer = Analyzer::new();
    sequences
        .iter()
        .map(|sequence| sequence.k_error_complexity(k, &mut analyzer).unwrap())
        .collect()
}

#[test]
fn the_run_time_front_in_every_family() {
    let periods: [(u32, &[usize]); 7] = [
        (2, &[1, 2, 4, 8, 16, 32, 64, 128, 6, 18, 50, 162, 214, 250, 3, 27, 243, 7]),
        (3, &[2, 10, 14, 50, 98, 250, 254, 5, 125, 3, 27, 243]),
        (4, &[2, 16, 64, 128]),
        (5, &[6, 14, 54, 98, 162, 9, 81, 25]),
        (8, &[5, 25, 10, 32]),
        (9, &[9, 27]),
        (23, &[9]),
    ];
    for (q, periods) in periods {
        let all: Vec<_> = periods.iter().map(|&period| many(q, period)).collect();
        for (sequences, &period) in all.iter().zip(periods) {
            let mut found = vec![0; sequences.len()];
            for k in budgets(period) {
                let expected = singly(sequences, k);
                for backend in backends() {
                    let mut analyzer = Analyzer::new();
                    analyzer.set_backend(backend);
                    analyzer.k_error_complexities(sequences, k, &mut found).unwrap();
                    assert_eq!(found, expected, "GF({q}), period {period}, k = {k}, {backend}");
                }
            }
        }
        let mixed = all.concat();
        let mut found = vec![0; mixed.len()];
        Analyzer::new().k_error_complexities(&mixed, 3, &mut found).unwrap();
        assert_eq!(found, singly(&mixed, 3));
    }
}

fn typed<S: Shape>() {
    let (sequences, mut work) = (many(S::FIELD, S::PERIOD), BatchWorkspace::try_boxed().unwrap());
    let typed: Vec<Sequence<S>> =
        sequences.iter().map(|one| Sequence::try_from_iter(one).unwrap()).collect();
    // The last lengths leave too few for the lanes.
    for (k, len) in budgets(S::PERIOD).zip([141, 128, 67, 1, 0].into_iter().cycle()) {
        let mut found = vec![usize::MAX; len];
        let allocations = allocation_counter::measure(|| {
            work.k_error_complexities(&typed[..len], k, &mut found).unwrap();
        });
        assert_eq!((found, allocations.count_total), (singly(&sequences[..len], k), 0));
    }
    let refused = work.k_error_complexities(&typed, 1, &mut [0; 3]);
    assert!(matches!(refused, Err(Error::Length { expected: 141, found: 3, .. })));
}

#[test]
fn typed_shapes_without_allocating() {
    typed::<TwicePrimePower<U5, U3, U2>>();
    typed::<BinaryPower<U6>>();
    typed::<BinaryPower<U7>>();
}

#[test]
fn the_limits_hold() {
    let (sequences, mut found) = (many(3, 50), [0; 141]);
    let mut analyzer = Analyzer::with_limits(Limits::default().with_memory(20_000));
    let memory = allocation_counter::measure(|| {
        analyzer.k_error_complexities(&sequences, 9, &mut found).unwrap();
    });
    assert!(memory.bytes_max <= 20_000 && found[..] == singly(&sequences, 9));
    analyzer.set_limits(Limits::default().with_work(10));
    let refused = analyzer.k_error_complexities(&sequences, 9, &mut found);
    assert!(matches!(refused, Err(Error::Work { .. })));
    analyzer.set_limits(Limits::default());
    analyzer.cancel_when(|| true);
    assert_eq!(analyzer.k_error_complexities(&sequences, 9, &mut found), Err(Error::Cancelled));
}
