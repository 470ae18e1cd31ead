//! How far decoding and the search on words reach, on random input under the default limits.

use crate::inputs::random;
use crate::meter::{Meter, analyzer};
use crate::table::Table;
use lincomplex::Backend;
use lincomplex::runtime::{Sequence, Word};
use std::time::Instant;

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
        sequence.spectrum(&mut analyzer(backend, 1)).expect("within the limits");
        start.elapsed().as_secs_f64()
    };
    let mut times: Vec<f64> = all.map(time).collect();
    times.sort_by(f64::total_cmp);
    table.set(format!("{name}, spectrum: median s"), times[times.len() / 2]);
    table.set(format!("{name}, spectrum: worst s"), times[times.len() - 1]);
}

pub fn decoding(meter: &mut Meter, table: &mut Table, backend: Backend) {
    spectra(
        table,
        backend,
        "GF(2), each period to 100",
        (1..=100).map(|period| sequence(2, period)),
    );
    spectra(table, backend, "GF(3), each period to 50", (1..=50).map(|period| sequence(3, period)));
    let cases = [(127, 6), (143, 10), (255, 4), (1000, 20), (1009, 10), (1023, 3), (65_535, 1)];
    for (q, period, k) in
        cases.map(|(period, k)| (2, period, k)).into_iter().chain([(3, 80, 6), (WIDE, 13_122, 16)])
    {
        let (name, sequence) = (format!("GF({q}), {period}, k = {k}"), sequence(q, period));
        let mut time = |threads: usize| {
            meter.time(&format!("{backend} {name} on {threads}"), || {
                sequence
                    .k_error_complexity(k, &mut analyzer(backend, threads))
                    .expect("within the limits")
            })
        };
        let one = time(1);
        table.set(format!("{name}: ms"), 1e3 * one);
        if one > 1.0 {
            table.set(format!("{name}: two threads, times faster than one"), one / time(2));
        }
    }
}

pub fn words(meter: &mut Meter, table: &mut Table, backend: Backend) {
    for (len, k) in [(48, 48), (128, 4), (1000, 2)] {
        let word = Word::new(2, &random(2, len)).expect("bits");
        let time = meter.time(&format!("{backend} word errors {len}"), || {
            word.spectrum_up_to(k, &mut analyzer(backend, 1)).expect("within the limits")
        });
        table.set(format!("GF(2), word of {len}, spectrum to k = {k}: ms"), 1e3 * time);
    }
}
