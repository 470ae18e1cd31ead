//! Streams against plain Berlekamp-Massey.

use crate::inputs::{each_recipe, plain, random, run_register};
use lincomplex::typenum::{Unsigned, consts::*};
use lincomplex::{BitOrder, Capacity, Error, OnlineComplexity};

/// A register's output is offered with wrong symbols between, which are taken only while there is room.
fn check<Q: Unsigned, L: Capacity<Q>>() {
    let (q, gf) = (Q::U32, plain(Q::U32));
    let result = each_recipe(6, L::USIZE + 3, &|recipe, length| {
        let output = run_register(
            q,
            &random(q, length, recipe.seed),
            &random(q, length, !recipe.seed),
            3 * L::USIZE + 9,
        );
        let (mut stream, mut taken) = (OnlineComplexity::<Q, L>::new(), Vec::new());
        for (at, &symbol) in output.iter().enumerate() {
            for offered in [(symbol + 1) % q, symbol].into_iter().skip(usize::from(at % 29 != 28)) {
                let (before, mut pushed) = (stream.recurrence().collect::<Vec<_>>(), Ok(0));
                let predicted = u32::from(stream.predict());
                let expected = gf.recurrence(&[&taken[..], &[offered]].concat()).unwrap();
                assert_eq!(
                    allocation_counter::measure(|| pushed = stream.push(offered)).count_total,
                    0
                );
                assert_eq!(
                    predicted == offered,
                    pushed.is_ok() && stream.recurrence().eq(before.clone())
                );
                if expected.len() > L::USIZE + 1 {
                    assert!(
                        matches!(pushed, Err(Error::TooComplex { .. }))
                            && stream.recurrence().eq(before)
                    );
                    continue;
                }
                taken.push(offered);
                assert_eq!((pushed, stream.length()), (Ok(expected.len() - 1), taken.len() as u64));
                assert!(stream.recurrence().map(u32::from).eq(expected));
                break;
            }
        }
        assert!(
            matches!(stream.push(q), Err(Error::Symbol { position, .. }) if position == taken.len())
        );
    });
    result.unwrap();
}

#[test]
fn equals_berlekamp_massey_after_every_symbol() {
    check::<U2, U0>();
    check::<U2, U62>();
    check::<U2, U63>();
    check::<U2, U64>();
    check::<U2, U127>();
    check::<U3, U1>();
    check::<U3, U20>();
    check::<U4, U20>();
    check::<U9, U7>();
    check::<U243, U9>();
    check::<U251, U20>();
    check::<U256, U9>();
}

/// The sums of products are reduced in parts, which only so long a register reaches.
#[test]
fn a_long_register_is_found() {
    fn found<Q: Unsigned>()
    where
        U300: Capacity<Q>,
    {
        let (symbols, mut stream) = (random(Q::U32, 590, 1), OnlineComplexity::<Q, U300>::new());
        symbols.iter().for_each(|symbol| _ = stream.push(symbol).unwrap());
        let expected = plain(Q::U32).recurrence(&symbols).unwrap();
        assert!(stream.recurrence().map(u32::from).eq(expected));
    }
    found::<U251>();
    found::<U243>();
    found::<U256>();
}

#[test]
fn packed_bits_are_taken_up_to_the_first_that_has_no_room() {
    for (order, bytes) in [(BitOrder::Msb, [0x2e, 0x58]), (BitOrder::Lsb, [0x74, 0x1a])] {
        let mut stream = OnlineComplexity::<U2, U4>::new();
        assert_eq!(stream.push_packed(&bytes[..1], order), Ok(3));
        assert!(matches!(stream.push_packed(&bytes[1..], order), Err(Error::TooComplex { .. })));
        assert_eq!((stream.length(), stream.predict().value()), (13, 1));
    }
    let refused = OnlineComplexity::<U3, U4>::new().push_packed(&[0], BitOrder::Msb);
    assert!(matches!(refused, Err(Error::NotBinary { field: 3, .. })));
}
