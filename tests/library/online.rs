//! Streams against plain Berlekamp-Massey.

use crate::inputs::{each_recipe, plain, random, run_register};
use lincomplex::typenum::{U0, U1, U2, U3, U7, U9, U20, U62, U63, U64, U127, U251, U256, Unsigned};
use lincomplex::{Capacity, Error, OnlineComplexity};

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
                let expected = gf.recurrence(&[&taken[..], &[offered]].concat()).unwrap();
                assert_eq!(
                    allocation_counter::measure(|| pushed = stream.push(offered)).count_total,
                    0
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
    check::<U9, U7>();
    check::<U251, U20>();
    check::<U256, U9>();
}
