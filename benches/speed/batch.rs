//! Many short periods: the batch call against single calls.

use crate::inputs::random;
use crate::meter::Meter;
use crate::table::{Goal, Table};
use lincomplex::typenum::{U2, U3, U5, U6};
use lincomplex::{
    Backend, BatchWorkspace, BinaryPower, Sequence, Shape, TwicePrimePower, Workspace,
};
use std::hint::black_box;

const SEQUENCES: usize = 4096;

pub fn against_single(meter: &mut Meter, table: &mut Table, backend: Backend) {
    shape::<TwicePrimePower<U5, U3, U2>>(meter, table, backend, 9);
    shape::<BinaryPower<U5>>(meter, table, backend, 4);
    shape::<BinaryPower<U6>>(meter, table, backend, 4);
}

fn shape<S: Shape>(meter: &mut Meter, table: &mut Table, backend: Backend, k: usize) {
    let name = format!("GF({}), many of period {}, k = {k}", S::FIELD, S::PERIOD);
    let all: Vec<Sequence<S>> = random(S::FIELD, S::PERIOD * SEQUENCES)
        .chunks(S::PERIOD)
        .map(|symbols| Sequence::from_symbols(symbols).expect("the symbols fit the shape"))
        .collect();
    let (mut work, mut batch) = (Workspace::boxed(), BatchWorkspace::try_boxed().expect("memory"));
    work.set_backend(backend);
    batch.set_backend(backend);
    let (mut singly, mut batched) = (vec![0; SEQUENCES], vec![1; SEQUENCES]);
    let mut one_by_one = || {
        for (sequence, out) in all.iter().zip(&mut singly) {
            *out = sequence.k_error_complexity(black_box(k), &mut work);
        }
    };
    let mut at_once =
        || batch.k_error_complexities(&all, black_box(k), &mut batched).expect("equal lengths");
    let slow = meter.time(&format!("{backend} {name} singly"), &mut one_by_one);
    let fast = meter.time(&format!("{backend} {name} batch"), &mut at_once);
    one_by_one();
    at_once();
    assert_eq!(singly, batched);
    table.set(format!("{name}: ns each in a batch"), Goal::None, fast * 1e9 / SEQUENCES as f64);
    table.set(format!("{name}: times faster than one by one"), Goal::AtLeast(8.0), slow / fast);
}
