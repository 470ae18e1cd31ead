//! Noisy captures: the exact search, `recover`, and a register's output.

use crate::inputs::{noisy, register};
use crate::meter::Meter;
use crate::scale::analyzer;
use crate::table::{Goal, Table};
use lincomplex::runtime::{RecoverOptions, Register, Sequence, Word};
use lincomplex::{Backend, BitOrder};
use std::time::Instant;

/// From so many seconds on, a case is a heavy one.
const HEAVY: f64 = 0.02;

pub fn exact(meter: &mut Meter, table: &mut Table, backend: Backend) {
    for (q, length, len, k) in [
        (2, 15, 2000, 400),
        (2, 23, 10_000, 1000),
        (2, 31, 1000, 50),
        (2, 31, 10_000, 800),
        (2, 31, 1_000_000, 30_000),
        (2, 64, 10_000, 250),
        (2, 128, 10_000, 100),
        (2, 256, 100_000, 500),
        (3, 16, 5000, 300),
        (256, 8, 2000, 100),
        (998_244_353, 50, 10_000, 90),
    ] {
        let word =
            Word::new(q, &noisy(&register(q, length, 1), len, k, 1)).expect("symbols of the field");
        let name = format!("GF({q}), {length} cells in {len}, k = {k}");
        let mut time = |backend: Backend, threads: usize| {
            meter.time(&format!("{backend} {name} on {threads}"), || {
                let found = word.k_error_complexity(k, &mut analyzer(backend, threads));
                assert_eq!(found, Ok(length));
            })
        };
        let one: f64 = time(backend, 1);
        table.set(format!("{name}: ms"), Goal::AtMost(1e4), 1e3 * one);
        if q == 2 && one > HEAVY {
            let scalar: f64 = time(Backend::scalar(), 1);
            table.set(
                format!("{name}: times faster than scalar"),
                Goal::AtLeast(4.0),
                scalar / one,
            );
            table.set(
                format!("{name}: two threads, times faster"),
                Goal::AtLeast(1.7),
                one / time(backend, 2),
            );
        }
    }

    // x^20 + x^3 + 1 is primitive.
    let taps: Vec<u32> = (0..=20).map(|power| u32::from([0, 3, 20].contains(&power))).collect();
    let m_sequence = Register::new(2, &taps, &[1; 20]).expect("a register");
    let period = Sequence::new(2, &noisy(&m_sequence, (1 << 20) - 1, 50_000, 1)).expect("bits");
    let name: &str = "GF(2), 20 cells in period 2^20 - 1, k = 50000";
    let time: f64 = meter.time(&format!("{backend} {name}"), || {
        assert_eq!(analyzer(backend, 1).k_error_complexity(&period, 50_000), Ok(20));
    });
    table.set(format!("{name}: ms"), Goal::AtMost(1e4), 1e3 * time);
}

pub fn recover(meter: &mut Meter, table: &mut Table, backend: Backend) {
    const TRIALS: u64 = 20;
    const PATIENCE: f64 = 5.0;
    for (length, len, percent, known) in [
        (15, 2000, 20, false),
        (31, 10_000, 10, false),
        (64, 10_000, 4, false),
        (128, 100_000, 3, false),
        (128, 5000, 5, true),
    ] {
        let trial = |seed: u64| {
            let planted: Register = register(2, length, seed);
            let word =
                Word::new(2, &noisy(&planted, len, len * percent / 100, seed)).expect("bits");
            let (any, start) = (RecoverOptions::default(), Instant::now());
            let options = if known { any.with_polynomial(planted.polynomial()) } else { any };
            let found = word.recover_with(options, &mut analyzer(backend, 1));
            let is_right: bool = found.is_ok_and(|found| *found.register() == planted);
            if is_right { start.elapsed().as_secs_f64() } else { f64::INFINITY }
        };
        let mut times: Vec<f64> = (0..TRIALS).map(trial).collect();
        times.sort_by(f64::total_cmp);
        let name = format!(
            "recover {length} cells{} in {len} at {percent}%",
            if known { " of known taps" } else { "" }
        );
        let found: usize = times.partition_point(|&time| time <= PATIENCE);
        table.set(
            format!("{name}: % found in 5 s"),
            Goal::AtLeast(90.0),
            100.0 * found as f64 / TRIALS as f64,
        );
        table.set(format!("{name}: median ms"), Goal::None, 1e3 * times[times.len() / 2]);
    }
    let random = Word::new(2, &crate::inputs::random(2, 10_000)).expect("bits");
    let time: f64 = meter.time(&format!("{backend} recover random"), || {
        assert!(random.recover(&mut analyzer(backend, 1)).is_err());
    });
    table.set("recover on 10000 random bits: s until it gives up", Goal::None, time);

    let (mut output, mut bytes) = (register(2, 31, 1).output().expect("memory"), vec![0; 1 << 16]);
    let time: f64 = meter.time("packed output", || output.fill_packed(&mut bytes, BitOrder::Msb));
    table.set(
        "packed output of 31 cells: GB/s",
        Goal::AtLeast(1.0),
        bytes.len() as f64 / time / 1e9,
    );
}
