//! Typed sequences, run-time sequences and words take and give their symbols alike.

use crate::inputs::random;
use lincomplex::runtime::{self, Analyzer, Field, Word};
use lincomplex::typenum::{U0, U1, U2, U3, U5, U10};
use lincomplex::{
    BinaryPower, BinaryShape, BitOrder, CharacteristicPower, Error, PrimePower, Sequence, Shape,
    SpectrumStorage, TwicePrimePower,
};

fn packed<S: BinaryShape>() {
    let bytes: Vec<u8> =
        random(256, S::PERIOD.div_ceil(8), 7).iter().map(|&byte| byte as u8 | 0x81).collect();
    for order in [BitOrder::Msb, BitOrder::Lsb] {
        let bit = |at: usize| {
            bytes[at / 8] >> if order == BitOrder::Lsb { at % 8 } else { 7 - at % 8 } & 1
        };
        let bits: Vec<u8> = (0..S::PERIOD).map(bit).collect();
        assert_eq!(Sequence::<S>::from_packed(&bytes, order), Sequence::try_from_iter(&bits));
        assert_eq!(
            runtime::Sequence::from_packed(&bytes, S::PERIOD, order),
            runtime::Sequence::new(2, &bits)
        );
        assert_eq!(Word::from_packed(&bytes, S::PERIOD, order), Word::from_bytes(2, bits.clone()));

        let [mut typed, mut dynamic] = [0; 2].map(|_| vec![0xff; bytes.len()]);
        Sequence::<S>::try_from_iter(&bits).unwrap().store_packed(&mut typed, order).unwrap();
        Word::new(2, &bits).unwrap().store_packed(&mut dynamic, order).unwrap();
        let padded = Word::from_packed(&typed, 8 * typed.len(), order).unwrap();
        assert!(padded.nonzero().eq(Word::new(2, &bits).unwrap().nonzero()) && typed == dynamic);
    }
    assert!(matches!(
        Sequence::<S>::from_packed(&bytes[1..], BitOrder::Msb),
        Err(Error::Length { .. })
    ));
    assert!(matches!(
        Word::from_packed(&bytes, S::PERIOD + 8, BitOrder::Msb),
        Err(Error::Length { .. })
    ));
    let short = Sequence::<S>::new().store_packed(&mut [], BitOrder::Msb).unwrap_err();
    assert!(short.to_string().contains(&format!("{} bytes", bytes.len())), "{short}");
    assert!(const { SpectrumStorage::<S>::new() }.len() >= S::MAX_CRITICAL_POINTS);
}

#[test]
fn packed_bits_equal_the_bits_one_by_one() {
    packed::<BinaryPower<U0>>();
    packed::<BinaryPower<U2>>();
    packed::<BinaryPower<U10>>();
    packed::<PrimePower<U3, U2, U5>>();
    packed::<TwicePrimePower<U5, U2, U3>>();
    packed::<CharacteristicPower<U2, U1, U3>>();
}

#[test]
fn nonzero_lists_just_the_symbols_that_are_not_zero() {
    for (q, len) in [(2, 2048), (2, 1999), (3, 513), (257, 130), (5, 1)] {
        let mut sequence = runtime::Sequence::new(q, &vec![0; len]).unwrap();
        for at in
            [len - 1].into_iter().chain(random(len as u32, 9, 1).iter().map(|&at| at as usize))
        {
            sequence.set(at, q - 1).unwrap();
            let expected: Vec<_> = sequence.iter().enumerate().filter(|pair| pair.1 != 0).collect();
            assert_eq!(
                (sequence.get(at), sequence.nonzero().collect::<Vec<_>>()),
                (Some(q - 1), expected.clone())
            );
            assert!(Word::try_from(&sequence).unwrap().nonzero().eq(expected));
        }
        assert!(
            sequence.set(len, 0).is_err()
                && sequence.set(0, q).is_err()
                && sequence.load(&vec![q; len]).is_err()
        );
    }
}

#[test]
fn each_kind_converts_into_the_others() {
    type Nine = CharacteristicPower<U3, U2, U1>;
    let typed = Sequence::<Nine>::try_from_iter([1, 0, 7].iter()).unwrap();
    let (sequence, word) =
        (runtime::Sequence::try_from(&typed).unwrap(), Word::try_from(&typed).unwrap());
    assert_eq!(
        (Ok(&sequence), Ok(&word)),
        (runtime::Sequence::try_from(&word).as_ref(), Word::parse(9, "107").as_ref())
    );
    assert_eq!(
        (Sequence::try_from(&sequence), Sequence::from_elements(typed.elements())),
        (Ok(typed.clone()), Ok(typed.clone()))
    );
    assert_eq!(*Box::<Sequence<Nine>>::try_from(&word).unwrap(), typed);
    assert!(
        typed.nonzero().eq([(0, 1), (2, 7)])
            && SpectrumStorage::<Nine>::new().len() >= Nine::MAX_CRITICAL_POINTS
    );
    let other = Word::over(Field::with_modulus(9, 10).unwrap(), &[1, 0, 7]).unwrap();
    assert!(matches!(Sequence::<Nine>::try_from(&other), Err(Error::DifferentFields { .. })));
    assert!(matches!(
        Sequence::<Nine>::try_from(&Word::new(9, &[1]).unwrap()),
        Err(Error::Length { .. })
    ));
}

#[test]
fn answers_are_written_for_people() {
    let (word, analyzer) = (Word::parse(3, "11202210").unwrap(), &mut Analyzer::new());
    let recurrence = word.recurrence(analyzer).unwrap();
    assert_eq!(format!("{recurrence}; {recurrence:#}"), "x^2 + 2x + 2; 1 + 2x + 2x^2");
    let spectrum = runtime::Sequence::parse(2, "0111").unwrap().spectrum(analyzer).unwrap();
    assert_eq!(spectrum.to_string(), "k  complexity\n0           4\n1           1\n3           0");
}
