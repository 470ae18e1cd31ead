//! Every answer for a short period equals exhaustive search.
#![no_main]

mod judge;

use libfuzzer_sys::fuzz_target;
use lincomplex::reference::{ZhouXu, berlekamp_massey};
use lincomplex::typenum::{U1, U2, U3, U4, U5, U8, U27};
use lincomplex::{BinaryPower, CharacteristicPower, CriticalPoint, PrimePower, TwicePrimePower};
use lincomplex::{Sequence, Shape, TimesPrimePower, Workspace};

/// `MOST` bounds k, to keep a search short.
fn check<S: Shape, const MOST: usize>(k: u8, data: &[u8]) {
    let values = data.iter().map(|&byte| u32::from(byte) % S::FIELD).chain(std::iter::repeat(0));
    let (symbols, k): (Vec<u32>, usize) =
        (values.take(S::PERIOD).collect(), usize::from(k) % (MOST + 1));
    let (complexity, fewest) = judge::judge(S::FIELD, &symbols, k);
    let (sequence, work) = (Sequence::<S>::from_symbols(&symbols).unwrap(), &mut Workspace::new());
    if cfg!(feature = "printed")
        && let Ok(bound) = ZhouXu::new().run(S::FIELD, &symbols, k)
    {
        assert_eq!(bound, complexity, "GF({}), {sequence}, k = {k}", S::FIELD);
    }
    assert_eq!(sequence.k_error_complexity(k, work), complexity);

    let mut changed = Sequence::new();
    let point = sequence.error_sequence(k, &mut changed, work);
    assert_eq!((point.k(), point.complexity()), (fewest, complexity));
    assert_eq!(changed.iter().filter(|&amount| amount != 0).count(), fewest);
    assert_eq!(sequence.min_errors(complexity, work), point);
    let mut storage = [CriticalPoint::default(); 64];
    let spectrum = sequence.spectrum(&mut storage, work).unwrap();
    assert_eq!((spectrum.at(k), spectrum.min_errors(complexity)), (complexity, point));

    changed += &sequence;
    let polynomial = berlekamp_massey(S::FIELD, &changed.iter().collect::<Vec<u32>>()).unwrap();
    assert_eq!(polynomial.len() - 1, complexity);
    assert_eq!(changed.minimal_polynomial(work).coefficients(&mut [0; 64]).unwrap(), polynomial);
}

fuzz_target!(|data: &[u8]| {
    let [shape, k, data @ ..] = data else { return };
    let tabled = [
        check::<TwicePrimePower<U3, U5, U1>, 6>,
        check::<TwicePrimePower<U5, U3, U1>, 10>,
        check::<TwicePrimePower<U5, U2, U1>, 10>,
        check::<PrimePower<U3, U2, U2>, 9>,
        check::<CharacteristicPower<U5, U1, U1>, 5>,
        check::<CharacteristicPower<U3, U1, U2>, 9>,
        check::<BinaryPower<U4>, 16>,
        check::<TimesPrimePower<U3, U2, U2, U2>, 12>,
        check::<TimesPrimePower<U5, U3, U2, U1>, 15>,
        check::<TimesPrimePower<U4, U2, U3, U1>, 8>,
    ];
    let searched = [
        check::<TwicePrimePower<U3, U5, U2>, 2>,
        check::<TwicePrimePower<U5, U3, U2>, 1>,
        check::<TwicePrimePower<U3, U2, U2>, 3>,
        check::<TwicePrimePower<U3, U8, U1>, 2>,
        check::<TwicePrimePower<U5, U27, U1>, 1>,
        check::<PrimePower<U3, U2, U3>, 2>,
        check::<CharacteristicPower<U3, U2, U2>, 2>,
        check::<TimesPrimePower<U2, U3, U3, U2>, 2>,
        check::<TimesPrimePower<U1, U3, U4, U2>, 3>,
        check::<TimesPrimePower<U3, U2, U4, U2>, 2>,
    ];
    let checks: &[_] = if judge::affords_search(data) { &searched } else { &tabled };
    checks[usize::from(*shape) % checks.len()](*k, data);
});
