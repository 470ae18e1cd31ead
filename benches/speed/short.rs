//! Short periods and large parameters, against the printed algorithm.

use crate::inputs::{self, paper, typed, wide};
use crate::meter::Meter;
use crate::table::{Goal, Table};
use lincomplex::reference::ZhouXu;
use lincomplex::typenum::{U1, U2, U3, U5, U13, U101, U257, Unsigned};
use lincomplex::{Backend, Shape, TwicePrimePower};
use std::hint::black_box;

pub fn against_printed(meter: &mut Meter, table: &mut Table, backend: Backend) {
    let (sequence, mut work) = typed::<TwicePrimePower<U5, U3, U2>>(&paper(), backend);
    let (mut printed, symbols) = (ZhouXu::new(), wide(&paper()));
    let time = meter.time(&format!("{backend} example"), || {
        black_box(&sequence).k_error_complexity(black_box(5), &mut work)
    });
    let slow = meter
        .time("printed example", || printed.run_typed::<U5, U3>(black_box(&symbols), black_box(5)));
    table.set(
        "the paper's example, k = 5: times faster than printed",
        Goal::AtLeast(10.0),
        slow / time,
    );
    shape::<TwicePrimePower<U5, U13, U5>, U5, U13>(meter, table, backend, "GF(13), 2 x 5^5");
    shape::<TwicePrimePower<U3, U101, U3>, U3, U101>(meter, table, backend, "GF(101), 2 x 3^3");
    shape::<TwicePrimePower<U257, U3, U1>, U257, U3>(meter, table, backend, "GF(3), 2 x 257");
}

/// The printed algorithm runs on the input and the k that are worst for this library.
fn shape<S: Shape, P: Unsigned, Q: Unsigned>(
    meter: &mut Meter,
    table: &mut Table,
    backend: Backend,
    name: &str,
) {
    let inputs = inputs::all(S::FIELD, P::USIZE, S::PERIOD);
    let times = inputs.iter().map(|input @ (kind, symbols)| {
        let (sequence, mut work) = typed::<S>(symbols, backend);
        (
            meter.worst(&format!("{backend} {name} {kind}"), S::PERIOD, |k| {
                sequence.k_error_complexity(k, &mut work)
            }),
            input,
        )
    });
    let ((time, k), (kind, symbols)) =
        times.max_by(|a, b| a.0.0.total_cmp(&b.0.0)).expect("there are inputs");
    let (mut printed, symbols) = (ZhouXu::new(), wide(symbols));
    let slow = meter.time(&format!("printed {name} {kind} k={k}"), || {
        printed.run_typed::<P, Q>(black_box(&symbols), k)
    });
    table.set(
        format!("{name}, worst k: times faster than printed"),
        Goal::AtLeast(30.0),
        slow / time,
    );
}
