//! Long periods, against a memcpy.

use crate::inputs::{self, random, typed, wide};
use crate::meter::Meter;
use crate::plain::Plain;
use crate::table::{Goal, Table};
use lincomplex::reference::ZhouXu;
use lincomplex::typenum::{U2, U3, U5, U6, U8, U9, U10, U12, U20, U24, Unsigned};
use lincomplex::{Backend, BinaryPower, ConstantTimeShape, CriticalPoint, PrimePower};
use lincomplex::{Sequence, Shape, TwicePrimePower, Workspace};
use std::hint::black_box;

pub fn twice(meter: &mut Meter, table: &mut Table, backend: Backend) {
    let goals = [25.0, 2.0, 3.0, 6.0, 6.0].map(Goal::AtMost);
    shape::<TwicePrimePower<U5, U3, U8>, U5, U3>(meter, table, backend, "GF(3), 2 x 5^8", goals);
    let goals = [Goal::AtMost(100.0), Goal::AtMost(10.0), Goal::None, Goal::None, Goal::None];
    shape::<TwicePrimePower<U3, U5, U12>, U3, U5>(meter, table, backend, "GF(5), 2 x 3^12", goals);
    let goals = [Goal::AtMost(15.0), Goal::None, Goal::None, Goal::None, Goal::None];
    shape::<TwicePrimePower<U3, U2, U12>, U3, U2>(meter, table, backend, "GF(2), 2 x 3^12", goals);
    for (n, time) in [
        (6, spectrum::<TwicePrimePower<U3, U5, U6>>(meter, backend)),
        (8, spectrum::<TwicePrimePower<U3, U5, U8>>(meter, backend)),
        (10, spectrum::<TwicePrimePower<U3, U5, U10>>(meter, backend)),
        (12, spectrum::<TwicePrimePower<U3, U5, U12>>(meter, backend)),
    ] {
        table.set(
            format!("GF(5), 2 x 3^{n}: spectrum, ns a symbol"),
            Goal::None,
            time * 1e9 / (2.0 * 3f64.powi(n)),
        );
    }
}

fn spectrum<S: Shape>(meter: &mut Meter, backend: Backend) -> f64 {
    let (sequence, mut work) = typed::<S>(&random(S::FIELD, S::PERIOD), backend);
    let mut points = vec![CriticalPoint::default(); S::MAX_CRITICAL_POINTS];
    let case = format!("{backend} {} {} spectrum", S::FIELD, S::PERIOD);
    meter.time(&case, || sequence.spectrum(&mut points, &mut work).is_ok())
}

fn shape<S: ConstantTimeShape, P: Unsigned, Q: Unsigned>(
    meter: &mut Meter,
    table: &mut Table,
    backend: Backend,
    name: &str,
    goals: [Goal; 5],
) {
    let (period, case) = (S::PERIOD, format!("{backend} {name}"));
    let (inputs, copy) = (inputs::all(S::FIELD, P::USIZE, period), meter.copy(period));
    let (mut sequence, mut work) = typed::<S>(&inputs[0].1, backend);
    let time = meter.time(&format!("{name} load"), || sequence.load(black_box(&inputs[0].1)));
    table.set(format!("{name}: one copy, microseconds"), Goal::None, copy * 1e6);
    table.set(format!("{name}, load: copies"), Goal::None, time / copy);
    let (mut printed, symbols) = (ZhouXu::new(), wide(&inputs[0].1));
    let mut against_printed =
        |meter: &mut Meter, table: &mut Table, what: &str, goal: Goal, (time, k): (f64, usize)| {
            table.set(format!("{name}, {what}: copies"), goal, time / copy);
            // The printed algorithm needs an odd field.
            if S::FIELD == 2 {
                return;
            }
            let slow = meter
                .time(&format!("printed {name} k={k}"), || printed.run_typed::<P, Q>(&symbols, k));
            table.set(
                format!("{name}, {what}: copies for the printed algorithm"),
                Goal::None,
                slow / copy,
            );
        };
    for k in [0, 16] {
        let time = meter.time(&format!("{case} k={k}"), || {
            sequence.k_error_complexity(black_box(k), &mut work)
        });
        against_printed(meter, table, &format!("k = {k}"), Goal::AtMost(2.0), (time, k));
    }
    let mut worst = inputs.iter().map(|(kind, symbols)| {
        let (sequence, mut work) = typed::<S>(symbols, backend);
        meter
            .worst(&format!("{case} {kind}"), period, |k| sequence.k_error_complexity(k, &mut work))
    });
    let (plain, k) = worst.next().expect("random input comes first");
    let noisy = worst.map(|(time, _)| time).fold(0.0, f64::max);
    against_printed(meter, table, "worst k", goals[0], (plain, k));
    table.set(format!("{name}, worst k, noisy input: copies"), goals[0], noisy / copy);
    table.set(
        format!("{name}: workspace bytes a symbol"),
        goals[1],
        size_of::<Workspace<S>>() as f64 / period as f64,
    );

    let mut errors = Sequence::<S>::boxed();
    let (time, _) = meter.worst(&format!("{case} errors"), period, |k| {
        sequence.error_sequence(k, &mut errors, &mut work)
    });
    table.set(format!("{name}: error sequence / worst k"), goals[2], time / plain);
    table.set(
        format!("{name}: spectrum / worst k"),
        goals[3],
        spectrum::<S>(meter, backend) / plain,
    );
    let time = meter
        .time(&format!("{case} constant time"), || sequence.ct_k_error_complexity(k, &mut work));
    table.set(format!("{name}: constant time / worst k"), goals[4], time / plain);
}

pub fn other_families(meter: &mut Meter, table: &mut Table, backend: Backend) {
    let symbols = random(2, 1 << 24);
    let ((sequence, mut work), mut plain) =
        (typed::<BinaryPower<U24>>(&symbols, backend), Plain::new(&symbols));
    let time =
        meter.time(&format!("{backend} 2^24 k=16"), || sequence.k_error_complexity(16, &mut work));
    table.set(
        "GF(2), 2^24, k = 16: copies of the packed input",
        Goal::AtMost(10.0),
        time / meter.copy(1 << 21),
    );
    let (time, k) = meter
        .worst(&format!("{backend} 2^24"), 1 << 24, |k| sequence.k_error_complexity(k, &mut work));
    assert_eq!(plain.k_error_complexity(k), sequence.k_error_complexity(k, &mut work));
    let slow = meter.time(&format!("plain 2^24 k={k}"), || plain.k_error_complexity(k));
    table.set("GF(2), 2^24, worst k: times faster than plain", Goal::AtLeast(10.0), slow / time);

    let symbols = random(2, 1 << 20);
    let ((sequence, mut work), mut plain) =
        (typed::<BinaryPower<U20>>(&symbols, backend), Plain::new(&symbols));
    let (mut expected, mut points) = (Vec::new(), vec![CriticalPoint::default(); 1 << 20]);
    let slow = meter.time("plain 2^20 spectrum", || plain.spectrum(&mut expected));
    plain.spectrum(&mut expected);
    let found = sequence.spectrum(&mut points, &mut work).expect("the points fit");
    assert!(found.points().iter().map(|point| (point.k(), point.complexity())).eq(expected));
    table.set(
        "GF(2), 2^20, spectrum: times faster than plain",
        Goal::AtLeast(10.0),
        slow / spectrum::<BinaryPower<U20>>(meter, backend),
    );

    type Ternary = PrimePower<U5, U3, U9>;
    let (sequence, mut work) = typed::<Ternary>(&random(3, Ternary::PERIOD), backend);
    let (time, _) = meter.worst(&format!("{backend} 5^9"), Ternary::PERIOD, |k| {
        sequence.k_error_complexity(k, &mut work)
    });
    table.set(
        "GF(3), 5^9, worst k: copies",
        Goal::AtMost(40.0),
        time / meter.copy(Ternary::PERIOD),
    );
}
