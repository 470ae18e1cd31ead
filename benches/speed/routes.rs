//! The routes from a caller's data to an answer, and from an answer back.

use crate::inputs::{random, typed};
use crate::meter::Meter;
use crate::scale::analyzer;
use crate::table::{Goal, Table};
use lincomplex::runtime::{self, Word};
use lincomplex::typenum::{U2, U3, U8, U11, U12, U20, U257};
use lincomplex::{Backend, BinaryPower, BitOrder, Sequence, Shape, TwicePrimePower};
use std::hint::black_box;

pub fn all(meter: &mut Meter, table: &mut Table, backend: Backend) {
    packed(meter, table);
    front::<TwicePrimePower<U257, U3, U2>>(meter, table, backend);
    front::<TwicePrimePower<U3, U11, U8>>(meter, table, backend);
}

fn packed(meter: &mut Meter, table: &mut Table) {
    type Unpacked = TwicePrimePower<U3, U2, U12>;
    const BITS: usize = 1 << 20;
    let bytes: Vec<u8> = random(256, Unpacked::PERIOD.div_ceil(8));
    let (mut binary, mut unpacked, some) =
        (Sequence::<BinaryPower<U20>>::boxed(), Sequence::<Unpacked>::boxed(), &bytes[..BITS / 8]);
    for order in [BitOrder::Msb, BitOrder::Lsb] {
        let mut route = |name: &str, len: usize, load: &mut dyn FnMut() -> bool| {
            let name = format!("packed bits into {name}, {order:?}");
            let time: f64 = meter.time(&name, || assert!(load()));
            table.set(format!("{name}: copies"), Goal::AtMost(1.5), time / meter.copy(len));
        };
        route("2^20", BITS, &mut || binary.load_packed(some, order).is_ok());
        route("2 x 3^12", Unpacked::PERIOD, &mut || unpacked.load_packed(&bytes, order).is_ok());
        route("a word", BITS, &mut || black_box(Word::from_packed(some, BITS, order)).is_ok());
        route("a run-time 2^20 - 1", BITS, &mut || {
            black_box(runtime::Sequence::from_packed(some, BITS - 1, order)).is_ok()
        });
    }
    let load: f64 = meter.time("load_bits", || binary.load_bits(some));
    let mut errors = Sequence::<BinaryPower<U20>>::boxed();
    (0..16).try_for_each(|at| errors.set(at * 65_001, 1)).expect("places within the period");
    let list: f64 = meter.time("nonzero", || black_box(&errors).nonzero().collect::<Vec<_>>());
    table.set(
        "listing 16 changes among 2^20 bits: times load_bits",
        Goal::AtMost(3.0),
        list / load,
    );
}

fn front<S: Shape>(meter: &mut Meter, table: &mut Table, backend: Backend) {
    let (symbols, k): (Vec<u8>, usize) = (random(S::FIELD, S::PERIOD), 2 * S::PERIOD / 5);
    let name = format!("GF({}), period {}, k = 2N/5", S::FIELD, S::PERIOD);
    let ((sequence, mut work), mut analyzer) =
        (typed::<S>(&symbols, backend), analyzer(backend, 1));
    let dynamic = runtime::Sequence::new(S::FIELD, &symbols).expect("symbols of the field");
    let fast: f64 = meter
        .time(&format!("{backend} {name} typed"), || sequence.k_error_complexity(k, &mut work));
    let slow: f64 = meter
        .time(&format!("{backend} {name} run-time"), || analyzer.k_error_complexity(&dynamic, k));
    table.set(format!("{name}: run-time over typed"), Goal::AtMost(2.0), slow / fast);
}
