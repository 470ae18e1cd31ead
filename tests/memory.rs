//! What the typed path takes of heap and stack. CI also runs this file alone, without optimisation.

use lincomplex::typenum::{U0, U1, U2, U3, U5, U7, U8, U9, U12, U13};
use lincomplex::{BinaryPower, CharacteristicPower, ConstantTimeShape, CriticalPoint, PrimePower};
use lincomplex::{
    CostWorkspace, Costs, Sequence, Shape, TimesPrimePower, TwicePrimePower, Workspace,
};

fn noise<S: Shape>() -> Box<Sequence<S>> {
    let mut state = 1u64;
    let next = |_| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 40) as u32 % S::FIELD
    };
    let mut sequence = Sequence::boxed();
    sequence.load(&(0..S::PERIOD).map(next).collect::<Vec<_>>()).unwrap();
    sequence
}

fn allocations(run: impl FnOnce()) -> u64 {
    allocation_counter::measure(run).count_total
}

fn every_answer<S: Shape>() {
    let symbols: Vec<u32> = noise::<S>().iter().collect();
    let count = allocations(|| {
        let (sequence, mut errors, mut work) =
            (Sequence::<S>::from_symbols(&symbols).unwrap(), Sequence::new(), Workspace::new());
        let mut points = [CriticalPoint::default(); 256];
        for point in sequence.spectrum(&mut points, &mut work).unwrap().points() {
            assert_eq!(sequence.k_error_complexity(point.k(), &mut work), point.complexity());
            assert_eq!(
                sequence.min_error_sequence(point.complexity(), &mut errors, &mut work),
                *point
            );
            assert_eq!(sequence.explain(point.k(), &mut work, |_| {}), point.complexity());
        }
        let (mut costs, mut dear_work) = (Costs::new(), CostWorkspace::new());
        costs.fix(0).and(costs.set(1, 200)).unwrap();
        let view = sequence.with_costs(&costs);
        for point in view.spectrum(&mut points, &mut dear_work).unwrap().points() {
            assert_eq!(view.error_sequence(point.k(), &mut errors, &mut dear_work), *point);
        }
        let len = sequence.minimal_polynomial(&mut work).coefficients(&mut [0; 257]).unwrap().len();
        assert_eq!(len, sequence.linear_complexity(&mut work) + 1);
    });
    assert_eq!(count, 0);
}

fn secret_answers<S: ConstantTimeShape>() {
    let (sequence, mut work) = (noise::<S>(), Workspace::new());
    let count = allocations(|| {
        assert!(
            sequence.ct_k_error_complexity(9, &mut work) < sequence.ct_linear_complexity(&mut work)
        );
    });
    assert_eq!(count, 0);
}

#[test]
fn the_typed_path_never_allocates() {
    assert_eq!(allocations(|| drop(std::hint::black_box(Box::new(0)))), 1);
    every_answer::<TwicePrimePower<U5, U3, U3>>();
    every_answer::<PrimePower<U5, U3, U3>>();
    every_answer::<CharacteristicPower<U5, U1, U2>>();
    every_answer::<BinaryPower<U8>>();
    every_answer::<TimesPrimePower<U3, U2, U2, U5>>();
    secret_answers::<TwicePrimePower<U5, U3, U3>>();
    secret_answers::<BinaryPower<U8>>();
}

#[test]
fn a_long_period_fits_a_small_stack() {
    type Long = TwicePrimePower<U5, U3, U9>;
    let job = || {
        let (sequence, mut work) = (noise::<Long>(), Workspace::boxed());
        let (mut changed, k) = (sequence.to_boxed(), Long::PERIOD / 4);
        let point = sequence.error_sequence(k, &mut changed, &mut work);
        *changed += &sequence;
        assert_eq!(changed.linear_complexity(&mut work), point.complexity());
        assert!(point.complexity() < Long::PERIOD * 2 / 3);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(job).unwrap().join().unwrap();
}

#[test]
fn workspaces_are_small() {
    assert!(size_of::<Workspace<TwicePrimePower<U5, U3, U8>>>() <= 2 * 781_250);
    assert!(size_of::<Workspace<TwicePrimePower<U3, U5, U12>>>() <= 10 * 1_062_882);
    assert!(size_of::<Workspace<CharacteristicPower<U7, U2, U1>>>() <= 250_000);
    assert!(size_of::<Workspace<CharacteristicPower<U13, U1, U0>>>() <= 1000);
}
