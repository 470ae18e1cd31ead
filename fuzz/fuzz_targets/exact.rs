//! Every typed answer equals exhaustive search or, past its reach, that of another shape of the same period.
//!
//! To add a shape, add a line to one of the lists at the end.
#![no_main]

mod judge;

use libfuzzer_sys::fuzz_target;
use lincomplex::reference::{ZhouXu, berlekamp_massey, spectrum_with_costs};
use lincomplex::runtime::{AllPeriods, Analyzer};
use lincomplex::typenum::consts::*;
use lincomplex::{Backend, BatchWorkspace, ConstantTimeShape, JointWorkspace, Sequence, Shape};
use lincomplex::{BinaryPower, CharacteristicPower, PrimePower, TimesPrimePower, TwicePrimePower};
use lincomplex::{CostWorkspace, Costs, CriticalPoint, Workspace};

/// What the fuzzer's bytes stand for.
struct Case<'a> {
    backend: Backend,
    k: usize,
    /// Whether the data is repeated to fill the period, which makes it nearly periodic. Else zeros follow it.
    repeats: bool,
    data: &'a [u8],
}

impl Case<'_> {
    /// Returns a period. Each byte gives as many symbols as it has digits in base q.
    fn sequence<S: Shape>(&self) -> Sequence<S> {
        let digits = |&byte: &u8| {
            (0..256u32.ilog(S::FIELD))
                .map(move |place| u32::from(byte) / S::FIELD.pow(place) % S::FIELD)
        };
        let bytes =
            self.data.iter().cycle().take(if self.repeats { S::PERIOD } else { self.data.len() });
        let symbols = bytes.flat_map(digits).chain(std::iter::repeat(0));
        Sequence::try_from_iter(symbols.take(S::PERIOD)).unwrap()
    }

    fn workspace<S: Shape>(&self) -> Box<Workspace<S>> {
        let mut work = Workspace::boxed();
        work.set_backend(self.backend);
        work
    }
}

/// Compares a shape with exhaustive search. `MOST` bounds k, to keep that short.
fn searched<S: Shape, const MOST: usize>(case: &Case<'_>) {
    let k = case.k % (MOST + 1);
    let symbols: Vec<u32> = case.sequence::<S>().iter().collect();
    let (complexity, fewest) = judge::judge(S::FIELD, &symbols, k);
    if cfg!(feature = "printed")
        && let Ok(bound) = ZhouXu::new().run(S::FIELD, &symbols, k)
    {
        assert_eq!(bound, complexity, "GF({}), {symbols:?}, k = {k}", S::FIELD);
    }
    check_answers::<S>(case, k, (fewest, complexity));
}

/// Compares a shape with another of the same field and period, which has other folds or other kernels.
fn compared<S: Shape, Other: Shape>(case: &Case<'_>) {
    let k = case.k % S::PERIOD;
    let expected =
        case.sequence::<Other>().error_sequence(k, &mut Sequence::new(), &mut Workspace::boxed());
    check_answers::<S>(case, k, (expected.k(), expected.complexity()));
}

/// Checks every question against the k-error complexity, and the fewest changes that reach it.
fn check_answers<S: Shape>(case: &Case<'_>, k: usize, (fewest, complexity): (usize, usize)) {
    let (sequence, work) = (case.sequence::<S>(), &mut *case.workspace());
    assert_eq!(sequence.k_error_complexity(k, work), complexity);

    let mut changed = Sequence::new();
    let point = sequence.error_sequence(k, &mut changed, work);
    assert_eq!((point.k(), point.complexity()), (fewest, complexity));
    assert_eq!(changed.nonzero().count(), fewest);
    assert_eq!(sequence.min_errors(complexity, work), point);
    let mut storage = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
    let spectrum = sequence.spectrum(&mut storage, work).unwrap();
    assert_eq!((spectrum.at(k), spectrum.min_errors(complexity)), (complexity, point));

    changed += &sequence;
    let polynomial = berlekamp_massey(S::FIELD, &changed.iter().collect::<Vec<u32>>()).unwrap();
    assert_eq!(polynomial.len() - 1, complexity);
    let mut coefficients = vec![0; S::PERIOD + 1];
    assert_eq!(
        changed.minimal_polynomial(work).coefficients(&mut coefficients).unwrap(),
        polynomial
    );
}

/// Returns the sequence from a later start. It is just as far from each cyclic code.
fn rotated<S: Shape>(sequence: &Sequence<S>, by: usize) -> Sequence<S> {
    Sequence::try_from_iter(sequence.iter().cycle().skip(by).take(S::PERIOD)).unwrap()
}

/// Compares a batch with single calls. Its sequences differ in their start and in one symbol.
fn batch<S: Shape>(case: &Case<'_>) {
    let mut all: Vec<Sequence<S>> = (0..9).map(|by| rotated(&case.sequence(), by)).collect();
    all.iter_mut().for_each(|sequence| sequence.set(0, 1).unwrap());
    let (mut work, mut found) = (BatchWorkspace::boxed(), [0; 9]);
    work.set_backend(case.backend);
    let k = case.k % S::PERIOD;
    work.k_error_complexities(&all, k, &mut found).unwrap();
    for (sequence, found) in all.iter().zip(found) {
        assert_eq!(found, sequence.k_error_complexity(k, &mut case.workspace()));
    }
}

/// A sequence and its rotation together need twice the changes of either.
fn joint<S: Shape>(case: &Case<'_>) {
    let (sequence, k) = (case.sequence::<S>(), case.k % S::PERIOD);
    let single = sequence.error_sequence(k / 2, &mut Sequence::new(), &mut case.workspace());
    let both = [rotated(&sequence, 1), sequence];
    let (mut work, mut errors) = (JointWorkspace::boxed(), [Sequence::new(), Sequence::new()]);
    work.set_backend(case.backend);
    assert_eq!(work.k_error_complexity(&both, k), single.complexity());
    assert_eq!(work.least_k(&both, single.complexity()), 2 * single.k());
    assert_eq!(work.error_sequences(&both, k, &mut errors).k(), 2 * single.k());
    errors.iter_mut().zip(&both).for_each(|(errors, sequence)| *errors += sequence);
    assert_eq!(work.linear_complexity(&errors), single.complexity());
}

/// Compares the constant-time calls with the others.
fn secret<S: ConstantTimeShape>(case: &Case<'_>) {
    let (sequence, work, k) = (case.sequence::<S>(), &mut *case.workspace(), case.k % S::PERIOD);
    assert_eq!(sequence.ct_linear_complexity(work), sequence.linear_complexity(work));
    assert_eq!(sequence.ct_k_error_complexity(k, work), sequence.k_error_complexity(k, work));
}

/// Compares the answers under costs with the definition. A few positions get a cost, and the others are fixed.
fn weighted<S: Shape>(case: &Case<'_>) {
    let mut given = vec![None; S::PERIOD];
    for pair in case.data.rchunks_exact(2).take(256u32.ilog(S::FIELD) as usize) {
        given[usize::from(pair[0]) % S::PERIOD] = Some(pair[1]);
    }
    let (sequence, mut costs, work) =
        (case.sequence::<S>(), Costs::new(), &mut *CostWorkspace::boxed());
    for (at, cost) in given.iter().enumerate() {
        if let Some(cost) = cost { costs.set(at, *cost) } else { costs.fix(at) }.unwrap();
    }
    work.set_backend(case.backend);
    let expected =
        spectrum_with_costs(S::FIELD, &sequence.iter().collect::<Vec<_>>(), &given).unwrap();
    let (view, mut storage) =
        (sequence.with_costs(&costs), vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS]);
    let spectrum = view.spectrum(&mut storage, work).unwrap();
    assert!(spectrum.points().iter().map(|point| (point.k(), point.complexity())).eq(expected));
    let (complexity, mut errors) = (spectrum.at(case.k), Sequence::new());
    assert_eq!(view.error_sequence(case.k, &mut errors, work), spectrum.min_errors(complexity));
    assert!(
        errors.nonzero().all(|(at, _)| given[at].is_some())
            && !view.exceeds(case.k, complexity, work)
    );
    errors += &sequence;
    assert_eq!(errors.linear_complexity(&mut case.workspace()), complexity);
}

/// Compares the counts among the periods of one linear complexity with a list of all periods.
fn counted<S: Shape>(case: &Case<'_>) {
    let (k, work) = (case.k % S::PERIOD, &mut *case.workspace::<S>());
    let complexity = case.sequence::<S>().linear_complexity(work);
    let mut listed = vec![0u32; S::PERIOD + 1];
    for number in 0..S::FIELD.pow(S::PERIOD as u32) {
        let symbols = (0..S::PERIOD as u32).map(|place| number / S::FIELD.pow(place) % S::FIELD);
        let sequence = Sequence::<S>::try_from_iter(symbols).unwrap();
        listed[sequence.k_error_complexity(k, work)] +=
            u32::from(sequence.linear_complexity(work) == complexity);
    }
    let all = AllPeriods::new(S::FIELD, S::PERIOD).unwrap().with_complexity(complexity).unwrap();
    let rows = listed
        .into_iter()
        .enumerate()
        .filter(|row| row.1 > 0)
        .map(|(at, count)| (at, count.into()));
    assert_eq!(all.count(k, &mut Analyzer::new()).unwrap().rows(), rows.collect::<Vec<_>>());
}

type Check = fn(&Case<'_>);

/// These take microseconds. The judge has a table of all words for each of their searches.
const QUICK: &[Check] = &[
    searched::<TwicePrimePower<U3, U5, U1>, 6>,
    searched::<TwicePrimePower<U5, U3, U1>, 10>,
    searched::<TwicePrimePower<U5, U2, U1>, 10>,
    searched::<PrimePower<U3, U2, U2>, 9>,
    searched::<CharacteristicPower<U5, U1, U1>, 5>,
    searched::<CharacteristicPower<U3, U1, U2>, 9>,
    searched::<BinaryPower<U4>, 16>,
    searched::<TimesPrimePower<U3, U2, U2, U2>, 12>,
    searched::<TimesPrimePower<U5, U3, U2, U1>, 15>,
    searched::<TimesPrimePower<U4, U2, U3, U1>, 8>,
    batch::<BinaryPower<U6>>,
    batch::<TwicePrimePower<U5, U3, U2>>,
    batch::<PrimePower<U3, U2, U3>>,
    joint::<BinaryPower<U9>>,
    joint::<TwicePrimePower<U5, U3, U3>>,
    joint::<TimesPrimePower<U3, U2, U2, U6>>,
    secret::<BinaryPower<U9>>,
    secret::<TwicePrimePower<U5, U3, U3>>,
];

/// These take up to a hundred times as long.
const SLOW: &[Check] = &[
    searched::<TwicePrimePower<U3, U5, U2>, 2>,
    searched::<TwicePrimePower<U5, U3, U2>, 1>,
    searched::<TwicePrimePower<U3, U2, U2>, 3>,
    searched::<TwicePrimePower<U3, U8, U1>, 2>,
    searched::<TwicePrimePower<U5, U27, U1>, 1>,
    searched::<PrimePower<U3, U2, U3>, 2>,
    searched::<CharacteristicPower<U3, U2, U2>, 2>,
    searched::<TimesPrimePower<U2, U3, U3, U2>, 2>,
    searched::<TimesPrimePower<U1, U3, U4, U2>, 3>,
    searched::<TimesPrimePower<U3, U2, U4, U2>, 2>,
    weighted::<BinaryPower<U4>>,
    weighted::<TwicePrimePower<U5, U3, U1>>,
    weighted::<PrimePower<U3, U2, U2>>,
    weighted::<TimesPrimePower<U3, U2, U2, U2>>,
    counted::<BinaryPower<U3>>,
    counted::<CharacteristicPower<U5, U1, U1>>,
    compared::<BinaryPower<U9>, TimesPrimePower<U8, U2, U2, U6>>,
    compared::<PrimePower<U3, U2, U5>, TimesPrimePower<U9, U3, U2, U3>>,
    compared::<TwicePrimePower<U5, U3, U3>, TimesPrimePower<U2, U5, U3, U3>>,
    compared::<TwicePrimePower<U3, U5, U4>, TimesPrimePower<U2, U3, U5, U4>>,
    compared::<TimesPrimePower<U3, U2, U2, U7>, TimesPrimePower<U6, U2, U2, U6>>,
];

fuzz_target!(|data: &[u8]| {
    let &[check, choices, low, high, ref data @ ..] = data else { return };
    let backends: Vec<Backend> = Backend::available().chain([Backend::scalar()]).collect();
    let backend = backends[usize::from(choices / 2) % backends.len()];
    let k = u16::from_le_bytes([low, high]).into();
    let checks = if judge::affords_search(data) { SLOW } else { QUICK };
    checks[usize::from(check) % checks.len()](&Case {
        backend,
        k,
        repeats: choices % 2 == 1,
        data,
    });
});
