//! A cost for each position, beside the same question without costs and beside the plain loop.

use crate::inputs::numbers;
use crate::plain;
use crate::short::{in_turn, many};
use criterion::Criterion;
use lincomplex::typenum::consts::*;
use lincomplex::{BinaryPower, CostWorkspace, Costs, Shape, TwicePrimePower, Workspace};

/// Returns confidences from 0 to 15, as a receiver with four bits gives them.
fn confidences(period: usize) -> Vec<u8> {
    numbers(16, 7).take(period).map(|cost| cost as u8).collect()
}

/// Costs average 7.5, and the cheap positions change first. So a quarter of the symbols cost about the period.
fn shape<S: Shape>(
    criterion: &mut Criterion,
    name: &str,
    plain: Option<impl Fn(&[u8], u32) -> usize>,
) {
    let (symbols, sequences) = many::<S>();
    let (mut costs, mut work, mut no_costs) =
        (Costs::boxed(), CostWorkspace::boxed(), Workspace::boxed());
    costs.load(&confidences(S::PERIOD)).expect("one for each position");
    let group = &mut criterion.benchmark_group(format!("costs/{name}"));
    in_turn(group, "none", &sequences, |one| one.k_error_complexity(S::PERIOD / 4, &mut no_costs));
    in_turn(group, "with", &sequences, |one| {
        one.with_costs(&costs).k_error_complexity(S::PERIOD, &mut work)
    });
    let Some(plain) = plain else { return };
    for (symbols, sequence) in symbols.iter().zip(&sequences) {
        assert_eq!(
            plain(symbols, S::PERIOD as u32),
            sequence.with_costs(&costs).k_error_complexity(S::PERIOD, &mut work)
        );
    }
    in_turn(group, "plain", &symbols, |one| plain(one, S::PERIOD as u32));
}

fn binary<S: Shape, const N: usize>(criterion: &mut Criterion) {
    let given = confidences(N);
    let costs: [u16; N] = std::array::from_fn(|at| given[at].into());
    shape::<S>(
        criterion,
        &format!("gf2_2^{}", N.ilog2()),
        Some(|symbols: &[u8], k| plain::halves(symbols, costs, k)),
    );
}

pub fn all(criterion: &mut Criterion) {
    binary::<BinaryPower<U6>, 64>(criterion);
    binary::<BinaryPower<U8>, 256>(criterion);
    binary::<BinaryPower<U12>, 4096>(criterion);
    let alone = None::<fn(&[u8], u32) -> usize>;
    shape::<TwicePrimePower<U5, U3, U2>>(criterion, "gf3_2x5^2", alone);
    shape::<TwicePrimePower<U5, U3, U6>>(criterion, "gf3_2x5^6", alone);

    let (sequences, mut work) = (many::<BinaryPower<U12>>().1, Workspace::boxed());
    let group = &mut criterion.benchmark_group("costs/exceeds/gf2_2^12");
    in_turn(group, "exceeds", &sequences, |one| one.exceeds(64, 2048, &mut work));
    in_turn(group, "one k", &sequences, |one| one.k_error_complexity(64, &mut work));
}
