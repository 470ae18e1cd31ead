//! Period m p^n on the general trellis, against a plain implementation of the same folds.

use crate::inputs::{random, typed};
use crate::meter::Meter;
use crate::table::{Goal, Table};
use lincomplex::runtime::{self, Analyzer};
use lincomplex::typenum::consts::*;
use lincomplex::{Backend, Shape, TimesPrimePower, TwicePrimePower, Workspace};

/// The aim, in times the speed of the plain implementation.
const GAIN: f64 = 15.0;

/// Each case comes with the milliseconds that a plain implementation took on a Zen 3 core. That has 32-bit
/// costs, builds the root's tables, and takes no shortcut.
pub fn all(meter: &mut Meter, table: &mut Table, backend: Backend) {
    type Case = fn(&mut Meter, &mut Table, Backend, &str, f64);
    let cases: [(Case, &str, f64); 12] = [
        (case::<TimesPrimePower<U3, U2, U2, U18>>, "GF(2), 3 x 2^18", 47.0),
        (case::<TimesPrimePower<U5, U2, U2, U17>>, "GF(2), 5 x 2^17", 240.0),
        (case::<TimesPrimePower<U7, U2, U2, U15>>, "GF(2), 7 x 2^15", 1700.0),
        (case::<TimesPrimePower<U4, U3, U2, U11>>, "GF(2), 4 x 3^11", 42.0),
        (case::<TimesPrimePower<U1, U7, U2, U7>>, "GF(2), 7^7", 17.0),
        (case::<TimesPrimePower<U2, U7, U2, U6>>, "GF(2), 2 x 7^6", 16.0),
        (case::<TimesPrimePower<U1, U23, U2, U4>>, "GF(2), 23^4", 150.0),
        (case::<TimesPrimePower<U2, U3, U3, U12>>, "GF(3), 2 x 3^12", 220.0),
        (case::<TimesPrimePower<U4, U2, U3, U16>>, "GF(3), 4 x 2^16", 490.0),
        (case::<TimesPrimePower<U1, U3, U4, U12>>, "GF(4), 3^12", 36.0),
        (case::<TimesPrimePower<U2, U5, U4, U7>>, "GF(4), 2 x 5^7", 150.0),
        (case::<TimesPrimePower<U2, U2, U5, U18>>, "GF(5), 2 x 2^18", 530.0),
    ];
    for (case, name, plain) in cases {
        case(meter, table, backend, name, plain);
    }

    let general = worst::<TimesPrimePower<U2, U5, U3, U8>>(meter, backend, "general 2 x 5^8");
    let tuned = worst::<TwicePrimePower<U5, U3, U8>>(meter, backend, "tuned 2 x 5^8");
    table.set("GF(3), 2 x 5^8, worst k: general / tuned", Goal::AtMost(5.0), general / tuned);

    let short = worst::<TimesPrimePower<U3, U2, U2, U18>>(meter, backend, "GF(2), 3 x 2^18");
    let long = worst::<TimesPrimePower<U3, U2, U2, U21>>(meter, backend, "GF(2), 3 x 2^21");
    table.set("GF(2), 3 x 2^21 / 3 x 2^18, worst k", Goal::AtMost(10.0), long / short);
    let short = worst::<TimesPrimePower<U2, U3, U3, U12>>(meter, backend, "GF(3), 2 x 3^12");
    let long = worst::<TimesPrimePower<U2, U3, U3, U14>>(meter, backend, "GF(3), 2 x 3^14");
    table.set("GF(3), 2 x 3^14 / 2 x 3^12, worst k", Goal::AtMost(11.0), long / short);

    for (q, period) in [(3, 162), (3, 486), (3, 1458), (2, 192), (2, 768)] {
        let name = format!("GF({q}), Sidelnikov's sequence of period {period}: spectrum, ms");
        let sequence = runtime::Sequence::new(q, &sidelnikov(q, period)).expect("a period");
        let mut analyzer = Analyzer::new();
        analyzer.set_backend(backend);
        let time = meter.time(&format!("{backend} {name}"), || {
            analyzer.spectrum(&sequence).expect("an answer")
        });
        table.set(name, Goal::AtMost(1000.0), time * 1e3);
    }
}

fn worst<S: Shape>(meter: &mut Meter, backend: Backend, name: &str) -> f64 {
    let (sequence, mut work) = typed::<S>(&random(S::FIELD, S::PERIOD), backend);
    let call = |k: usize| sequence.k_error_complexity(k, &mut work);
    meter.worst(&format!("{backend} {name}"), S::PERIOD, call).0
}

fn case<S: Shape>(meter: &mut Meter, table: &mut Table, backend: Backend, name: &str, plain: f64) {
    let time = worst::<S>(meter, backend, name);
    table.set(
        format!("{name}, worst k: ms"),
        Goal::AtMost((100.0 * plain / GAIN).round() / 100.0),
        time * 1e3,
    );
    let bytes = size_of::<Workspace<S>>() as f64 / S::PERIOD as f64;
    table.set(format!("{name}: workspace bytes a symbol"), Goal::None, bytes);
}

/// Returns Sidelnikov's sequence of period N for the prime N + 1: the logarithm of g^i + 1, modulo q.
fn sidelnikov(q: u32, period: usize) -> Vec<u32> {
    let powers =
        |g: usize| std::iter::successors(Some(1), move |power| Some(power * g % (period + 1)));
    let is_primitive =
        |&g: &usize| powers(g).skip(1).position(|power| power == 1) == Some(period - 1);
    let g = (2..period).find(is_primitive).expect("a prime has a primitive root");
    let logarithm = |of: usize| powers(g).take(period).position(|power| power == of).unwrap_or(0);
    powers(g).take(period).map(|power| logarithm(power + 1) as u32 % q).collect()
}
