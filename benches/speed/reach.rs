//! How far decoding and the search on words reach, on random input under the default limits.

use crate::inputs::random;
use crate::meter::Meter;
use crate::scale::analyzer;
use crate::table::{Goal, Table};
use lincomplex::Backend;
use lincomplex::runtime::{Algorithm, Analyzer, Sequence, Word};
use std::time::Instant;

/// Seconds that a case may take.
const PATIENCE: f64 = 10.0;
/// Seconds from which a case is a long one, for threads.
const LONG: f64 = 1.0;
const WIDE: u32 = 998_244_353;

fn sequence(q: u32, period: usize) -> Sequence {
    let bytes = random(256, 4 * period);
    let symbols: Vec<u32> =
        bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word) % q).collect();
    Sequence::new(q, &symbols).expect("symbols of the field")
}

/// A spectrum at each period is timed once, as there are many.
fn spectra(table: &mut Table, backend: Backend, name: &str, all: impl Iterator<Item = Sequence>) {
    let time = |sequence: Sequence| {
        let start = Instant::now();
        analyzer(backend, 1).spectrum(&sequence).expect("within the limits");
        start.elapsed().as_secs_f64()
    };
    let mut times: Vec<f64> = all.map(time).collect();
    times.sort_by(f64::total_cmp);
    table.set(format!("{name}, spectrum: median s"), Goal::None, times[times.len() / 2]);
    table.set(format!("{name}, spectrum: worst s"), Goal::AtMost(PATIENCE), times[times.len() - 1]);
}

pub fn decoding(meter: &mut Meter, table: &mut Table, backend: Backend) {
    spectra(
        table,
        backend,
        "GF(2), each period to 100",
        (1..=100).map(|period| sequence(2, period)),
    );
    spectra(table, backend, "GF(3), each period to 50", (1..=50).map(|period| sequence(3, period)));
    let legendre = |p: u32| {
        let symbol = |i: u32| {
            if i == 0 {
                0
            } else if (1..p).any(|root| root * root % p == i) {
                1
            } else {
                p - 1
            }
        };
        Sequence::new(p, &(0..p).map(symbol).collect::<Vec<u32>>()).expect("symbols of the field")
    };
    spectra(
        table,
        backend,
        "Legendre, each p to 23",
        [3, 5, 7, 11, 13, 17, 19, 23].into_iter().map(legendre),
    );

    let mut noisy: Vec<u32> = sequence(WIDE, 6).iter().cycle().take(13_122).collect();
    [17, 5000, 9001].into_iter().for_each(|at| noisy[at] = (noisy[at] + at as u32) % WIDE);
    let noisy = Sequence::new(WIDE, &noisy).expect("symbols of the field");
    // The goals below ten seconds are the times of a first prototype.
    let random = [
        (2, 127, 6, 3.0),
        (2, 143, 10, 0.15),
        (2, 255, 4, 0.8),
        (2, 289, 12, 0.004),
        (2, 1000, 20, 0.3),
        (2, 1009, 10, PATIENCE),
        (2, 1023, 3, PATIENCE),
        (2, 65_535, 1, PATIENCE),
        (3, 80, 6, PATIENCE),
        (WIDE, 13_122, 16, PATIENCE),
    ];
    let cases = random.map(|(q, period, k, goal)| (sequence(q, period), "", k, goal));
    for (sequence, kind, k, goal) in
        cases.into_iter().chain([(noisy, ", period 6 with three errors", 3, PATIENCE)])
    {
        let name = format!("GF({}), {}{kind}, k = {k}", sequence.field(), sequence.period());
        let mut time = |threads: usize| {
            meter.time(&format!("{backend} {name} on {threads}"), || {
                analyzer(backend, threads)
                    .k_error_complexity(&sequence, k)
                    .expect("within the limits")
            })
        };
        let one = time(1);
        table.set(format!("{name}: ms"), Goal::AtMost(1e3 * goal), 1e3 * one);
        if one > 0.3 {
            table.set(
                format!("{name}: two threads, times faster than one"),
                if one >= LONG { Goal::AtLeast(1.6) } else { Goal::None },
                one / time(2),
            );
        }
    }

    // Exhaustive search runs at none of those, so it stands beside the largest k that it does reach.
    for (q, period, k) in [(2, 127, 2), (2, 255, 2), (2, 1023, 1), (3, 80, 2)] {
        let (sequence, mut plain) = (sequence(q, period), Analyzer::new());
        plain.set_algorithm(Some(Algorithm::Exhaustive));
        let (name, expected) = (
            format!("GF({q}), {period}, k = {k}"),
            analyzer(backend, 1).k_error_complexity(&sequence, k),
        );
        let slow = meter.time(&format!("exhaustive {name}"), || {
            assert_eq!(plain.k_error_complexity(&sequence, k), expected);
        });
        let fast = meter.time(&format!("{backend} {name}"), || {
            analyzer(backend, 1).k_error_complexity(&sequence, k)
        });
        table.set(format!("{name}: times faster than exhaustive search"), Goal::None, slow / fast);
    }
}

pub fn words(meter: &mut Meter, table: &mut Table, backend: Backend) {
    for (len, k) in [(48, 48), (128, 4), (1000, 2)] {
        let word = Word::new(2, &random(2, len)).expect("bits");
        let time = meter.time(&format!("{backend} word errors {len}"), || {
            word.spectrum_up_to(k, &mut analyzer(backend, 1)).expect("within the limits")
        });
        table.set(format!("GF(2), word of {len}, spectrum to k = {k}: ms"), Goal::None, 1e3 * time);
    }
}
