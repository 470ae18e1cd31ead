//! What only the inside can check: the room that shapes have, and wiping.

use crate::common::field::Dims;
use crate::common::simd::SLACK;
use crate::typed::family::{binary::Binary, modular::Modular};
use crate::typed::search::bottom::Bottom;
use crate::typed::search::{Family, Prices};
use crate::typed::shape::{HasSizes, Sealed, Sizes};
use crate::typed::table::Geometry;
use crate::{BinaryPower, CharacteristicPower, PrimePower, TimesPrimePower, TwicePrimePower};
use crate::{Shape, Workspace};
use typenum::{Unsigned, consts::*};

/// The sizes that a shape's type gives.
#[derive(Debug)]
struct Lengths {
    period: usize,
    levels: u64,
    tables: u64,
    scratch: u64,
    weighted_tables: u64,
}

const fn sized<S: HasSizes>() -> Lengths {
    Lengths {
        period: S::SYMBOLS as usize,
        levels: <S::Room as Sizes>::Levels::U64,
        tables: <S::Room as Sizes>::Tables::U64,
        scratch: <S::Room as Sizes>::Scratch::U64,
        weighted_tables: <S::Room as Sizes>::WeightedTables::U64,
    }
}

fn has_room(family: impl Prices + Bottom, sizes: &[Lengths]) {
    let geometry = family.geometry();
    for room in sizes {
        let columns = room.period / geometry.planes;
        assert!((geometry.level_bytes(columns) + SLACK) as u64 <= room.levels, "{room:?}");
        assert!(geometry.table_bytes(columns) + SLACK as u64 <= room.tables, "{room:?}");
        assert!(geometry.weighted_table_bytes(columns) <= room.weighted_tables, "{room:?}");
        // Without room for the bottom the answers would be the same, but slow.
        assert!((family.bottom_bytes(columns) + 2 * SLACK) as u64 <= room.tables, "{room:?}");
        assert!(family.scratch(columns) <= room.scratch, "{room:?}");
    }
}

/// A trellis that lacked room would still be answered, but far more slowly.
fn holds_each_trellis<D: Dims>(family: Modular<D>, sizes: &[Lengths]) {
    has_room(family, sizes);
    let geometry = family.geometry();
    for room in sizes.iter().filter(|room| geometry.p > 2 && room.period > 1) {
        let states = family.code(geometry.p.div_ceil(2)).most_states();
        let state_bytes = [1, 16, 64][room.period.ilog(geometry.p).min(3) as usize - 1];
        assert!(2 * states * state_bytes <= room.scratch, "{room:?}");
    }
}

fn times_has_room<S: Shape>() {
    let family = S::Family::default();
    has_room(family, &[sized::<S>()]);
    let Geometry { p, planes, entries, .. } = family.geometry();
    let columns = S::PERIOD / planes;
    assert_eq!(family.scratch(columns), sized::<S>().scratch);
    let documented =
        3 * entries * columns + 3_000_000 + 200 * (columns.ilog(p) as usize + 3) * entries;
    assert!(size_of::<Workspace<S>>() <= documented, "{:?}", sized::<S>());
}

macro_rules! has_room {
    (CharacteristicPower<$a:ty, $b:ty>: $($n:ty)*) => {
        has_room!(holds_each_trellis, CharacteristicPower<$a, $b>: $($n)*)
    };
    ($shape:ident<$a:ty, $b:ty>: $($n:ty)*) => { has_room!(has_room, $shape<$a, $b>: $($n)*) };
    ($check:ident, $shape:ident<$a:ty, $b:ty>: $($n:ty)*) => {
        $check(<$shape<$a, $b, U0> as Sealed>::Family::default(), &[$(sized::<$shape<$a, $b, $n>>()),*])
    };
}

#[test]
fn typed_arrays_have_room() {
    has_room!(TwicePrimePower<U3, U5>: U0 U1 U2 U3 U4 U5 U6 U7 U10 U18);
    has_room!(TwicePrimePower<U3, U2>: U0 U1 U5 U6 U18);
    has_room!(TwicePrimePower<U5, U27>: U1 U2 U4);
    has_room!(TwicePrimePower<U3, U239>: U1 U2 U5 U6 U11);
    has_room!(TwicePrimePower<U5, U3>: U1 U2 U3 U4 U8 U12);
    has_room!(TwicePrimePower<U5, U17>: U1 U2 U3 U4 U9);
    has_room!(TwicePrimePower<U7, U3>: U1 U3 U4 U5 U10);
    has_room!(TwicePrimePower<U17, U3>: U1 U2 U3 U7);
    has_room!(TwicePrimePower<U101, U3>: U1 U2 U3 U4);
    has_room!(TwicePrimePower<U127, U3>: U1 U2 U3 U4);
    has_room!(TwicePrimePower<U137, U3>: U1 U2 U3 U4);
    has_room!(TwicePrimePower<U257, U3>: U1 U2 U3);
    has_room!(PrimePower<U3, U2>: U0 U1 U3 U4 U5 U6 U19);
    has_room!(PrimePower<U131, U2>: U1 U2 U3 U4);
    has_room!(PrimePower<U269, U2>: U1 U2 U3);
    has_room!(CharacteristicPower<U2, U8>: U0 U1 U7 U11 U20 U31);
    has_room!(CharacteristicPower<U5, U3>: U1 U4);
    has_room!(CharacteristicPower<U7, U2>: U1 U4);
    has_room!(CharacteristicPower<U13, U1>: U0 U1 U2 U3 U8);
    has_room(
        Binary,
        &[
            sized::<BinaryPower<U0>>(),
            sized::<BinaryPower<U6>>(),
            sized::<BinaryPower<U7>>(),
            sized::<BinaryPower<U9>>(),
            sized::<BinaryPower<U31>>(),
        ],
    );
}

#[test]
fn arrays_for_longer_columns_have_room() {
    macro_rules! each {
        ($($m:ty, $p:ty, $q:ty: $($n:ty)*;)*) => { $($(times_has_room::<TimesPrimePower<$m, $p, $q, $n>>();)*)* };
    }
    each! {
        U3, U2, U2: U0 U1 U2 U3 U5 U6 U7 U8 U9 U18 U24 U29;
        U5, U2, U2: U2 U3 U6;
        U2, U3, U3: U1 U2 U3 U4 U5;
        U3, U5, U3: U1;
        U7, U2, U2: U1 U6 U7 U8 U15 U28;
        U16, U2, U2: U2 U4 U9 U13;
        U4, U2, U3: U2 U16;
        U4, U3, U2: U1 U4 U5 U6 U11;
        U10, U3, U2: U2 U5 U6 U7 U12;
        U3, U5, U2: U1 U3 U4 U12;
        U4, U7, U2: U1 U2 U3 U4 U9;
        U3, U11, U2: U1 U2 U3 U4 U8;
        U1, U23, U2: U1 U2 U3 U6;
        U2, U5, U4: U2 U7;
    }
}

#[test]
fn a_short_period_has_a_small_workspace() {
    assert!(size_of::<Workspace<TimesPrimePower<U3, U2, U2, U3>>>() <= 8 << 10);
    assert!(size_of::<Workspace<TimesPrimePower<U5, U2, U2, U2>>>() <= 24 << 10);
    assert!(size_of::<Workspace<TimesPrimePower<U3, U5, U3, U1>>>() <= 64 << 10);
}

#[cfg(feature = "zeroize")]
#[test]
fn zeroize_wipes_everything() {
    use super::Sequence;
    use zeroize::Zeroize;

    let mut sequence = Sequence::<TwicePrimePower<U5, U3, U2>>::from_symbols(&[1; 50]).unwrap();
    let mut work = Workspace::new();
    let dirty = |work: &mut Workspace<_>, sequence: &Sequence<_>| {
        let cx = work.job(sequence).cx;
        [cx.input, cx.levels, cx.tables].map(|bytes| bytes.iter().any(|&byte| byte != 0))
    };
    sequence.linear_complexity(&mut work);
    sequence.k_error_complexity(3, &mut work);
    assert_eq!(dirty(&mut work, &sequence), [true; 3]);
    sequence.zeroize();
    work.zeroize();
    assert_eq!(dirty(&mut work, &sequence), [false; 3]);

    // What `Zeroizing` does on drop.
    let (ones, mut boxed) = (Sequence::from_symbols(&[1; 50]).unwrap(), Workspace::boxed());
    ones.k_error_complexity(3, &mut boxed);
    assert!(dirty(&mut boxed, &ones)[2]);
    Zeroize::zeroize(&mut boxed);
    assert_eq!(dirty(&mut boxed, &ones), [true, false, false]);
    assert_eq!(ones.linear_complexity(&mut zeroize::Zeroizing::new(boxed)), 1);
}
