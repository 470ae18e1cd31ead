//! Noisy captures: the exact search, `recover`, and a register's output.

use crate::inputs::{noisy, numbers, register};
use crate::meter::{Meter, analyzer};
use crate::table::Table;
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
        table.set(format!("{name}: ms"), 1e3 * one);
        if q == 2 && one > HEAVY {
            let scalar: f64 = time(Backend::scalar(), 1);
            table.set(format!("{name}: times faster than scalar"), scalar / one);
            table.set(format!("{name}: two threads, times faster"), one / time(backend, 2));
        }
    }

    // x^20 + x^3 + 1 is primitive.
    let m_sequence: Register = sparse(&[20, 3, 0], 1);
    let period = Sequence::new(2, &noisy(&m_sequence, (1 << 20) - 1, 50_000, 1)).expect("bits");
    let name: &str = "GF(2), 20 cells in period 2^20 - 1, k = 50000";
    let time: f64 = meter.time(&format!("{backend} {name}"), || {
        assert_eq!(period.k_error_complexity(50_000, &mut analyzer(backend, 1)), Ok(20));
    });
    table.set(format!("{name}: ms"), 1e3 * time);
}

/// Returns the register of a binary polynomial with these powers, the highest first, from a random state.
fn sparse(powers: &[usize], seed: u64) -> Register {
    let taps: Vec<u32> = (0..=powers[0]).map(|power| u32::from(powers.contains(&power))).collect();
    let state: Vec<u32> = numbers(2, seed).take(powers[0]).collect();
    Register::new(2, &taps, &state).expect("a register")
}

/// A kind of capture for `recover`.
struct Captures<'a> {
    name: String,
    plant: &'a dyn Fn(u64) -> Register,
    len: usize,
    percent_wrong: usize,
    percent_unknown: u32,
    has_taps: bool,
}

impl Captures<'_> {
    /// Returns the seconds in which a capture gives its register, which are infinite if it does not.
    fn trial(&self, seed: u64, backend: Backend) -> f64 {
        let planted: Register = (self.plant)(seed);
        let symbols: Vec<u32> =
            noisy(&planted, self.len, self.len * self.percent_wrong / 100, seed);
        let word = Word::new(2, &symbols).expect("bits");
        let draws = (0..self.len).zip(numbers(100, !seed));
        let unknown: Vec<usize> =
            draws.filter(|draw| draw.1 < self.percent_unknown).map(|draw| draw.0).collect();
        let any = RecoverOptions::default().with_unknown(&unknown);
        let options = if self.has_taps { any.with_polynomial(planted.polynomial()) } else { any };
        let start = Instant::now();
        let found = word.recover_with(options, &mut analyzer(backend, 1));
        let is_right: bool = found.is_ok_and(|found| *found.register() == planted);
        if is_right { start.elapsed().as_secs_f64() } else { f64::INFINITY }
    }

    /// Enters the share of the trials that are right within so many seconds, and their median time.
    fn measure(&self, patience: f64, table: &mut Table, backend: Backend) {
        const TRIALS: u64 = 20;
        let mut times: Vec<f64> = (0..TRIALS).map(|seed| self.trial(seed, backend)).collect();
        times.sort_by(f64::total_cmp);
        let name = format!("recover {} in {} at {}%", self.name, self.len, self.percent_wrong);
        let share: f64 = times.partition_point(|&time| time <= patience) as f64 / TRIALS as f64;
        table.set(format!("{name}: % found in {patience} s"), 100.0 * share);
        table.set(format!("{name}: median ms"), 1e3 * times[times.len() / 2]);
    }
}

pub fn recover(meter: &mut Meter, table: &mut Table, backend: Backend) {
    for (length, len, percent_wrong, percent_unknown) in [
        (15, 2000, 20, 0),
        (31, 10_000, 1, 0),
        (31, 10_000, 10, 0),
        (64, 10_000, 4, 0),
        (128, 100_000, 3, 0),
        (23, 1600, 0, 25),
    ] {
        let name = format!("{length} cells, {percent_unknown}% unknown,");
        let plant = &|seed: u64| register(2, length, seed);
        Captures { name, plant, len, percent_wrong, percent_unknown, has_taps: false }
            .measure(5.0, table, backend);
    }
    for (powers, len, percent_wrong) in [
        (&[63, 1, 0][..], 1000, 10),
        (&[128, 7, 2, 1, 0], 5000, 5),
        (&[128, 7, 2, 1, 0], 5000, 10),
        (&[48, 37, 22, 9, 0], 8192, 25),
        (&[31, 3, 0], 10_000, 35),
        (&[89, 38, 0], 50_000, 30),
        (&[9689, 84, 0], 100_000, 1),
    ] {
        let name = format!("the state of {}", sparse(powers, 0));
        let plant = &|seed: u64| sparse(powers, seed);
        Captures { name, plant, len, percent_wrong, percent_unknown: 0, has_taps: true }
            .measure(1.0, table, backend);
    }
    let random = Word::new(2, &crate::inputs::random(2, 10_000)).expect("bits");
    let time: f64 = meter.time(&format!("{backend} recover random"), || {
        assert!(random.recover(&mut analyzer(backend, 1)).is_err());
    });
    table.set("recover on 10000 random bits: s until it gives up", time);

    let (mut output, mut bytes) = (register(2, 31, 1).output().expect("memory"), vec![0; 1 << 16]);
    let time: f64 = meter.time("packed output", || output.fill_packed(&mut bytes, BitOrder::Msb));
    table.set("packed output of 31 cells: GB/s", bytes.len() as f64 / time / 1e9);
}
