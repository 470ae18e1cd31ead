//! The linear complexity, against FLINT and NTL through `peers.cpp`.

use crate::inputs::{random, typed, wide};
use crate::meter::Meter;
use crate::table::Table;
use lincomplex::runtime::{Analyzer, Sequence};
use lincomplex::typenum::{U2, U3, U5, U8};
use lincomplex::{Backend, Shape, TwicePrimePower};
use std::hint::black_box;
use std::io::{BufRead, BufReader, BufWriter, Write};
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

/// What the peers are given.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// `period` or `word`.
    pub kind: &'a str,
    pub q: u32,
    /// Sequences of `len` symbols, one after another.
    pub symbols: &'a [u32],
    pub len: usize,
}

pub fn are_built() -> bool {
    *BUILT
}

/// The time of the faster peer for all the sequences. Both must find this sum of complexities.
pub fn better_peer(meter: &mut Meter, input: Input<'_>, complexity: usize, peers: &[&str]) -> f64 {
    let Input { kind, q, symbols, len } = input;
    let time = |peer: &&str| {
        // Started only if the meter wants a sample.
        let mut running = None;
        let time =
            meter.custom(&format!("{peer} {kind} {q} {len} {}", symbols.len()), &mut |calls| {
                let (_, input, answers) = running.get_or_insert_with(|| {
                    let mut command = Command::new(DRIVER);
                    command
                        .args([peer, kind])
                        .args([q as usize, len, symbols.len() / len].map(|n| n.to_string()));
                    let mut child = command
                        .stdin(Stdio::piped())
                        .stdout(Stdio::piped())
                        .spawn()
                        .expect("the driver starts");
                    let mut input = BufWriter::new(child.stdin.take().expect("piped"));
                    symbols
                        .iter()
                        .for_each(|symbol| writeln!(input, "{symbol}").expect("the driver reads"));
                    let answers = BufReader::new(child.stdout.take().expect("piped")).lines();
                    (child, input, answers)
                });
                writeln!(input, "{calls}").and_then(|()| input.flush()).expect("the driver reads");
                let answer = answers.next().and_then(Result::ok).expect("the driver answers");
                let (found, nanoseconds) = answer.split_once(' ').expect("two numbers");
                assert_eq!(found, complexity.to_string(), "{peer} disagrees");
                Duration::from_nanos(nanoseconds.parse().expect("a number"))
            });
        if let Some((mut child, input, _)) = running {
            drop(input);
            child.wait().expect("the driver ends");
        }
        time
    };
    peers.iter().map(time).fold(f64::INFINITY, f64::min)
}

fn on_period(meter: &mut Meter, q: u32, symbols: &[u8], complexity: usize) -> f64 {
    let input = Input { kind: "period", q, symbols: &wide(symbols), len: symbols.len() };
    better_peer(meter, input, complexity, &["flint", "ntl"])
}

fn fast<S: Shape>(meter: &mut Meter, backend: Backend) -> f64 {
    let symbols = random(S::FIELD, S::PERIOD);
    let (sequence, mut work) = typed::<S>(&symbols, backend);
    let time = meter.time(&format!("{backend} lc {}", S::PERIOD), || {
        black_box(&sequence).linear_complexity(&mut work)
    });
    on_period(meter, S::FIELD, &symbols, sequence.linear_complexity(&mut work)) / time
}

pub fn compare(meter: &mut Meter, table: &mut Table, backend: Backend) {
    if !are_built() {
        return;
    }
    let row = |name: &str| format!("{name}, linear complexity: times faster than FLINT and NTL");
    table.set(row("GF(3), 50"), fast::<TwicePrimePower<U5, U3, U2>>(meter, backend));
    table.set(row("GF(3), 2 x 5^8"), fast::<TwicePrimePower<U5, U3, U8>>(meter, backend));
    for q in [2, 3] {
        let (symbols, mut analyzer) = (random(q, 10_000), Analyzer::new());
        let sequence = Sequence::new(q, &symbols).expect("symbols of the field");
        analyzer.set_backend(backend);
        let time =
            meter.time(&format!("{backend} gcd {q}"), || sequence.linear_complexity(&mut analyzer));
        let complexity = sequence.linear_complexity(&mut analyzer).expect("within the limits");
        table.set(row(&format!("GF({q}), 10^4")), on_period(meter, q, &symbols, complexity) / time);
    }
}
