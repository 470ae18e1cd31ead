//! Prints the table of ratios in `docs/performance.md`.
//!
//! `cargo bench --features cli` runs everything. Words after `--` choose sections and backends.

mod command;
mod inputs;
mod long;
mod meter;
mod peers;
mod plain;
mod scale;
mod short;
mod table;

use lincomplex::Backend;
use meter::Meter;
use table::Table;

/// Each case is measured in every round, so that a busy moment on the machine passes.
const ROUNDS: usize = 3;

type Section = fn(&mut Meter, &mut Table, Backend);

/// Name, section, and whether it is run on every backend.
const SECTIONS: [(&str, Section, bool); 7] = [
    ("twice", long::twice, true),
    ("other", long::other_families, true),
    ("short", short::against_printed, true),
    ("peers", peers::compare, true),
    ("front", scale::run_time_front, true),
    ("scale", scale::threads_and_growth, true),
    ("command", command::reading, false),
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
    for _ in 0..ROUNDS {
        for (name, section, everywhere) in SECTIONS {
            if chosen(name, &SECTIONS.map(|section| section.0)) {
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
