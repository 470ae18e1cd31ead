//! What Rust users reach for.

use crate::inputs::{backends, random};
use lincomplex::runtime::{self, Family, Method};
use lincomplex::subtle::ConstantTimeEq;
use lincomplex::typenum::consts::*;
use lincomplex::*;
use std::collections::HashSet;

type Six = Sequence<TwicePrimePower<U3, U5, U1>>;

#[test]
fn a_typed_sequence_is_set_compared_and_iterated() {
    let (mut a, b): (Six, Six) = ("111000".parse().unwrap(), "111004".parse().unwrap());
    assert!(!bool::from(a.ct_eq(&b)));
    assert!(matches!(a.set(6, 1), Err(Error::Position { position: 6, period: 6, .. })));
    assert!(matches!(a.set(5, 5), Err(Error::Symbol { position: 5, .. })));
    assert!(matches!(a.set(5, -1), Err(Error::Symbol { position: 5, .. })));
    assert_eq!(HashSet::from([a.clone(), b.clone(), a.clone()]).len(), 2);
    a.set(5, 4).unwrap();
    assert!(bool::from(a.ct_eq(&b)));
    assert_eq!((&a).into_iter().rev().collect::<Vec<_>>(), [4, 0, 0, 1, 1, 1]);
}

#[test]
fn subtracting_undoes_adding() {
    fn check<S: Shape>() {
        let [a, b] = [1, 2]
            .map(|seed| Sequence::<S>::from_symbols(&random(S::FIELD, S::PERIOD, seed)).unwrap());
        let mut sum = a.clone();
        sum += &b;
        let mut dynamic = runtime::Sequence::try_from(&sum).unwrap();
        dynamic.sub(&runtime::Sequence::try_from(&b).unwrap()).unwrap();
        sum -= &b;
        assert!(sum == a && dynamic.iter().eq(a.iter()));
    }
    check::<BinaryPower<U5>>();
    check::<TwicePrimePower<U3, U5, U1>>();
    check::<CharacteristicPower<U3, U2, U2>>();
}

#[test]
fn a_spectrum_outlives_its_storage_and_gives_each_least_k() {
    let (sequence, mut work): (Six, _) = ("111004".parse().unwrap(), Workspace::new());
    let owned = sequence
        .spectrum(&mut SpectrumStorage::<TwicePrimePower<U3, U5, U1>>::new(), &mut work)
        .unwrap()
        .into_owned();
    assert!((&owned).into_iter().eq(owned.points()) && owned.points().len() > 2);
    for point in owned {
        assert_eq!(sequence.least_k(point.complexity(), &mut work), point.k());
    }
}

#[test]
fn a_box_is_loaded_from_an_iterator_or_a_text() {
    assert_eq!(Six::boxed_from_iter([1u8, 1, 1, 0, 0, 4]), "111 004".parse());
    assert!(matches!(Six::boxed_from_iter(0..5), Err(Error::Length { found: 5, .. })));
    assert!(matches!(Six::boxed_from_iter(0..6), Err(Error::Symbol { position: 5, .. })));
    assert!(matches!(Six::try_from_iter(std::iter::repeat(1)), Err(Error::TooLong { .. })));
}

#[test]
fn a_parse_error_names_the_character() {
    let message = "11 1é00".parse::<Six>().unwrap_err().to_string();
    assert!(message.starts_with("'é' at position 3"), "{message}");
    let error = "22 1x 3".parse::<Sequence<TwicePrimePower<U3, U23, U1>>>().unwrap_err();
    assert!(matches!(error, Error::Symbol { position: 1, character: Some('x'), .. }));
}

#[cfg(target_os = "linux")]
#[test]
fn a_workspace_that_no_machine_holds_is_an_error() {
    // Linux refuses 13 TB, unless it is set to promise anything.
    if std::fs::read_to_string("/proc/sys/vm/overcommit_memory").is_ok_and(|mode| mode == "1\n") {
        return;
    }
    let refused = std::hint::black_box(Workspace::<TwicePrimePower<U3, U239, U18>>::try_boxed());
    assert!(matches!(refused, Err(Error::OutOfMemory { needed: 10_000_000_000_000.., .. })));
}

#[test]
fn a_run_time_sequence_is_read_printed_and_added() {
    let new = |q, symbols: &[u32]| runtime::Sequence::new(q, symbols).unwrap();
    let mut bits = new(2, &[1, 0, 1, 1]);
    assert_eq!([2, 4].map(|position| bits.get(position)), [Some(1), None]);
    bits.add(&new(2, &[1, 1, 0, 0])).unwrap();
    assert!(matches!(bits.add(&new(3, &[1; 4])), Err(Error::DifferentFields { found: 3, .. })));
    assert!(matches!(bits.add(&new(2, &[1; 3])), Err(Error::Length { found: 3, .. })));
    assert_eq!(format!("{bits:?}"), "Sequence(GF(2): 0111)");
    let mut nines = new(27, &[26, 5, 13]);
    nines.add(&new(27, &[1, 5, 13])).unwrap();
    assert_eq!(nines.to_string(), "24 7 26");
}

#[test]
fn methods_and_backends_tell_what_they_are() {
    let parts = |q, period| Method::of(q, period).map(|m| (m.family(), m.p(), m.n())).unwrap();
    assert_eq!(parts(3, 250), (Family::TwicePrimePower, 5, 3));
    assert_eq!(parts(2, 81), (Family::PrimePower, 3, 4));
    assert_eq!(parts(49, 7), (Family::CharacteristicPower, 7, 1));
    assert_eq!(parts(2, 64), (Family::BinaryPower, 2, 6));
    assert_eq!(backends().position(|backend| backend == Backend::best()), Some(0));
    assert_eq!(backends().collect::<HashSet<_>>().len(), backends().count());
}

#[test]
fn elements_of_another_field_are_refused() {
    use lincomplex::typenum::{U1, U3, U4, U5};
    type Six = lincomplex::Sequence<lincomplex::TwicePrimePower<U3, U5, U1>>;
    let foreign = [lincomplex::Gf::<U4>::ONE; 6];
    let errors = [
        Six::from_symbols(&foreign).err(),
        Six::try_from_iter(foreign.iter()).err(),
        Six::new().set(0, foreign[0]).err(),
        Six::new().ct_load(&foreign).err(),
        lincomplex::runtime::Word::new(5, &foreign).err(),
        lincomplex::OnlineComplexity::<U5, U3>::new().push(foreign[0]).err(),
    ];
    assert!(
        errors.iter().all(|error| matches!(
            error,
            Some(lincomplex::Error::DifferentFields { found: 4, .. })
        ))
    );
}

#[test]
fn generic_code_needs_only_the_documented_bounds() {
    use lincomplex::typenum::{U2, U3};
    use lincomplex::{BinaryPower, BinaryShape, BitOrder, Element, Gf, Sequence, Shape, Workspace};
    fn shared<S: Shape>(element: Element<S>) -> impl Send + Sync {
        element
    }
    fn parity<S: BinaryShape>(sequence: &Sequence<S>) -> Gf<U2> {
        sequence.elements().sum()
    }
    fn secret<N>(packed: &[u8]) -> (Sequence<BinaryPower<N>>, usize)
    where
        BinaryPower<N>: Shape,
    {
        let sequence = Sequence::<BinaryPower<N>>::from_packed(packed, BitOrder::Msb).unwrap();
        let complexity = sequence.ct_k_error_complexity(1, &mut Workspace::new());
        (sequence, complexity)
    }
    let (sequence, complexity) = secret::<U3>(&[0b0101_0111]);
    shared::<BinaryPower<U3>>(Gf::ONE);
    assert_eq!((parity(&sequence), complexity), (Gf::ONE, 2));
}
