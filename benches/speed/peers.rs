//! The linear complexity, against FLINT and NTL through `peers.cpp`.

use crate::inputs::{random, typed};
use crate::meter::Meter;
use crate::table::{Goal, Table};
use lincomplex::runtime::{Analyzer, Sequence};
use lincomplex::typenum::{U2, U3, U5, U8};
use lincomplex::{Backend, Shape, TwicePrimePower};
use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Duration;

const DRIVER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/peers");

static BUILT: LazyLock<bool> = LazyLock::new(|| {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/peers.cpp");
    let flags = ["-O2", "-std=c++17", source, "-o", DRIVER, "-lflint", "-lntl", "-lgmp"];
    let built = Command::new("c++").args(flags).status().is_ok_and(|status| status.success());
    if !built {
        eprintln!(
            "The rows for FLINT and NTL are left out: install g++, libflint-dev and libntl-dev."
        );
    }
    built
});

/// The time of the faster peer. Both must find `complexity`.
fn better_peer(meter: &mut Meter, q: u32, symbols: &[u8], complexity: usize) -> f64 {
    let time = |peer: &str| {
        let mut command = Command::new(DRIVER);
        let mut child = command
            .args([peer, &q.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("the driver starts");
        let (mut input, mut answers) = (
            child.stdin.take().expect("piped"),
            BufReader::new(child.stdout.take().expect("piped")).lines(),
        );
        let digits: String = symbols.iter().map(|symbol| char::from(b'0' + symbol)).collect();
        writeln!(input, "{digits}").expect("the driver reads");
        let time = meter.custom(&format!("{peer} {q} {}", symbols.len()), &mut |calls| {
            writeln!(input, "{calls}").expect("the driver reads");
            let answer = answers.next().and_then(Result::ok).expect("the driver answers");
            let (found, nanoseconds) = answer.split_once(' ').expect("two numbers");
            assert_eq!(found, complexity.to_string(), "{peer} disagrees");
            Duration::from_nanos(nanoseconds.parse().expect("a number"))
        });
        drop(input);
        child.wait().expect("the driver ends");
        time
    };
    ["flint", "ntl"].map(time).into_iter().fold(f64::INFINITY, f64::min)
}

fn fast<S: Shape>(meter: &mut Meter, backend: Backend) -> f64 {
    let symbols = random(S::FIELD, S::PERIOD);
    let (sequence, mut work) = typed::<S>(&symbols, backend);
    let time = meter.time(&format!("{backend} lc {}", S::PERIOD), || {
        black_box(&sequence).linear_complexity(&mut work)
    });
    better_peer(meter, S::FIELD, &symbols, sequence.linear_complexity(&mut work)) / time
}

pub fn compare(meter: &mut Meter, table: &mut Table, backend: Backend) {
    if !*BUILT {
        return;
    }
    let row = |name: &str| format!("{name}, linear complexity: times faster than FLINT and NTL");
    table.set(
        row("GF(3), 50"),
        Goal::AtLeast(100.0),
        fast::<TwicePrimePower<U5, U3, U2>>(meter, backend),
    );
    table.set(
        row("GF(3), 2 x 5^8"),
        Goal::AtLeast(50_000.0),
        fast::<TwicePrimePower<U5, U3, U8>>(meter, backend),
    );
    for q in [2, 3] {
        let (symbols, mut analyzer) = (random(q, 10_000), Analyzer::new());
        let sequence = Sequence::new(q, &symbols).expect("symbols of the field");
        analyzer.set_backend(backend);
        let time =
            meter.time(&format!("{backend} gcd {q}"), || analyzer.linear_complexity(&sequence));
        let complexity = analyzer.linear_complexity(&sequence).expect("within the limits");
        table.set(
            row(&format!("GF({q}), 10^4")),
            Goal::AtLeast(1.0),
            better_peer(meter, q, &symbols, complexity) / time,
        );
    }
}
