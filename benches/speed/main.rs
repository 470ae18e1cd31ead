//! Prints the figures of `docs/performance.md` for the peers, the searches and the command.
//!
//! `cargo bench --all-features --bench speed` runs everything. Words after `--` choose sections
//! and backends. Sections that run on one backend take the first.

mod command;
#[path = "../common/inputs.rs"]
mod inputs;
mod meter;
mod noisy;
mod peers;
mod reach;
mod recurrences;
mod table;

use lincomplex::Backend;
use meter::Meter;
use table::Table;

/// Many short rounds, so that both sides of a ratio meet a quiet moment on a shared machine.
const ROUNDS: usize = 15;

type Section = fn(&mut Meter, &mut Table, Backend);

/// Name, section, the rounds from one run of it to the next, and whether it runs on every backend.
const SECTIONS: [(&str, Section, usize, bool); 7] = [
    ("peers", peers::compare, 1, true),
    ("recurrences", recurrences::compare, 3, true),
    ("decoding", reach::decoding, 8, false),
    ("words", reach::words, 8, false),
    ("noisy", noisy::exact, 8, false),
    ("recover", noisy::recover, ROUNDS, false),
    ("command", command::reading, 5, false),
];

fn main() {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let chosen = |name: &str, names: &[&str]| {
        words.iter().any(|word| word == name)
            || !words.iter().any(|word| names.contains(&word.as_str()))
    };
    let all: Vec<&str> = Backend::available().map(Backend::name).collect();
    let backends: Vec<Backend> =
        Backend::available().filter(|backend| chosen(backend.name(), &all)).collect();
    let (mut meter, mut table) = (Meter::new(), Table::default());
    for round in 0..ROUNDS {
        for (name, section, step, everywhere) in SECTIONS {
            if round % step == 0 && chosen(name, &SECTIONS.map(|section| section.0)) {
                for &backend in &backends[..if everywhere { backends.len() } else { 1 }] {
                    table.select(backend);
                    section(&mut meter, &mut table, backend);
                }
            }
        }
        meter.next_round();
    }
    println!("\n{table}");
}
