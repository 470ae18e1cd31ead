//! Several sequences with one register, against the same sequences one by one.

use crate::inputs::numbers;
use crate::meter::Meter;
use crate::scale::analyzer;
use crate::table::{Goal, Table};
use lincomplex::Backend;
use lincomplex::runtime::{Joint, Sequence, Word};

pub fn all(meter: &mut Meter, table: &mut Table, backend: Backend) {
    let analyzer = &mut analyzer(backend, 1);
    let word =
        |seed: u64| Word::try_from_iter(2, numbers(2, seed << 32).take(10_000)).expect("bits");
    let words = Joint::of_words((0..64).map(word).collect()).expect("one field");
    let time: f64 = meter.time("64 words", || words.recurrence(analyzer).expect("an answer"));
    table.set("64 binary words of 10^4 bits: ms", Goal::AtMost(1000.0), time * 1e3);

    let trees = [
        (3, 50, 4),
        (3, 781_250, 4),
        (5, 118_098, 4),
        (2, 1 << 20, 4),
        (2, 1 << 10, 64),
        (3, 59_049, 4),
        (2, 3 << 14, 4),
    ];
    for (q, period, count) in trees {
        let sequence = |seed: u64| {
            Sequence::try_from_iter(q, numbers(q, seed << 32).take(period)).expect("symbols")
        };
        let joint = Joint::of_periods((0..count).map(sequence).collect()).expect("one period");
        let name = format!("{count} of period {period} over GF({q})");
        let (together, _) = meter.worst(&format!("{name}, joint"), count as usize * period, |k| {
            joint.k_error_complexity(k, analyzer).expect("an answer")
        });
        let (apart, _) = meter.worst(&format!("{name}, apart"), period, |k| {
            joint
                .members()
                .iter()
                .map(|one| one.k_error_complexity(k, analyzer).expect("an answer"))
                .sum::<usize>()
        });
        table.set(
            format!("{name}, worst k: joint / one by one"),
            Goal::AtMost(1.5),
            together / apart,
        );
    }
}
