//! Short periods, each beside its plain loop if it has one. Every call gets another sequence, from so many that the
//! branch predictor cannot learn them.

use crate::inputs::random;
use crate::plain::{self, ThreeTimes};
use criterion::{BenchmarkGroup, Criterion, measurement::WallTime};
use lincomplex::typenum::consts::*;
use lincomplex::{BinaryPower, PrimePower, TimesPrimePower, TwicePrimePower};
use lincomplex::{CriticalPoint, Sequence, Shape, Workspace};
use std::hint::black_box;

/// The sequences of a shape have about so many symbols in all, and there are at most `MOST` of them.
const SYMBOLS: usize = 200_000;
const MOST: usize = 2048;

/// Measures a call on each input in turn.
pub fn in_turn<I, T>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    inputs: &[I],
    mut call: impl FnMut(&I) -> T,
) {
    let mut inputs = inputs.iter().cycle();
    group.bench_function(name, |bencher| {
        bencher.iter(|| inputs.next().map(|input| call(black_box(input))));
    });
}

/// Returns random periods, as symbols and as sequences.
pub fn many<S: Shape>() -> (Vec<Vec<u8>>, Vec<Sequence<S>>) {
    let symbols = random(S::FIELD, S::PERIOD * MOST.min(SYMBOLS / S::PERIOD));
    let both = |period: &[u8]| (period.to_vec(), Sequence::from_symbols(period).expect("it fits"));
    symbols.chunks(S::PERIOD).map(both).unzip()
}

fn shape<S: Shape>(
    criterion: &mut Criterion,
    name: &str,
    mut plain: Option<impl FnMut(&[u8], u32) -> usize>,
) {
    let (symbols, sequences) = many::<S>();
    let (mut group, mut work) =
        (criterion.benchmark_group(format!("short/{name}")), Workspace::boxed());
    for k in
        [2, S::PERIOD / 8, S::PERIOD / 4].into_iter().collect::<std::collections::BTreeSet<_>>()
    {
        in_turn(&mut group, &format!("k={k}"), &sequences, |one| {
            one.k_error_complexity(k, &mut work)
        });
        let Some(plain) = &mut plain else { continue };
        for (symbols, sequence) in symbols.iter().zip(&sequences) {
            assert_eq!(plain(symbols, k as u32), sequence.k_error_complexity(k, &mut work));
        }
        in_turn(&mut group, &format!("k={k}/plain"), &symbols, |one| plain(one, k as u32));
    }
    let mut points = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
    in_turn(&mut group, "spectrum", &sequences, |one| {
        one.spectrum(&mut points, &mut work).map(|found| found.points().len())
    });
}

fn binary<S: Shape, const N: usize>(criterion: &mut Criterion) {
    let name = format!("gf2_2^{}", N.ilog2());
    shape::<S>(criterion, &name, Some(|symbols: &[u8], k| plain::halves(symbols, [1; N], k)));
    if N <= u64::BITS as usize {
        let (symbols, sequences) = many::<S>();
        let pack =
            |bits: &Vec<u8>| bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
        let words: Vec<u64> = symbols.iter().map(pack).collect();
        let (mut group, mut work) =
            (criterion.benchmark_group(format!("short/{name}")), Workspace::new());
        in_turn(&mut group, "k=0", &sequences, |one| one.linear_complexity(&mut work));
        in_turn(&mut group, "k=0/plain", &words, |&one| plain::word::<N>(one));
    }
}

fn three_times<S: Shape, const COLUMNS: usize>(criterion: &mut Criterion) {
    let (name, mut plain) = (format!("gf2_3x2^{}", COLUMNS.ilog2()), ThreeTimes::<COLUMNS>::new());
    shape::<S>(criterion, &name, Some(|symbols: &[u8], k| plain.complexity(symbols, k)));
}

pub fn all(criterion: &mut Criterion) {
    binary::<BinaryPower<U4>, 16>(criterion);
    binary::<BinaryPower<U6>, 64>(criterion);
    binary::<BinaryPower<U8>, 256>(criterion);
    binary::<BinaryPower<U10>, 1024>(criterion);
    binary::<BinaryPower<U12>, 4096>(criterion);
    shape::<PrimePower<U3, U2, U3>>(criterion, "gf2_3^3", Some(plain::thirds::<27>));
    shape::<PrimePower<U3, U2, U5>>(criterion, "gf2_3^5", Some(plain::thirds::<243>));
    three_times::<TimesPrimePower<U3, U2, U2, U3>, 8>(criterion);
    three_times::<TimesPrimePower<U3, U2, U2, U8>, 256>(criterion);
    let alone = None::<fn(&[u8], u32) -> usize>;
    shape::<TimesPrimePower<U5, U2, U2, U2>>(criterion, "gf2_5x2^2", alone);
    shape::<TimesPrimePower<U2, U3, U3, U4>>(criterion, "gf3_2x3^4", alone);
    shape::<TimesPrimePower<U3, U5, U3, U1>>(criterion, "gf3_3x5", alone);
    shape::<TwicePrimePower<U5, U3, U2>>(criterion, "gf3_2x5^2", alone);
    shape::<TwicePrimePower<U5, U3, U3>>(criterion, "gf3_2x5^3", alone);
    shape::<TwicePrimePower<U3, U5, U3>>(criterion, "gf5_2x3^3", alone);
}
