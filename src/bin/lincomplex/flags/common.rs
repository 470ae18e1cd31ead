//! The flags that several subcommands share.

use super::values::{amount, column, length, period};
use super::{Given, option, switch};
use crate::args::{Basics, Common};
use crate::input::{BitOrder, Format};
use clap::{Arg, ArgAction, ValueHint, value_parser};
use std::path::PathBuf;

pub fn basic_flags() -> Vec<Arg> {
    vec![
        option(
            "field",
            "Q",
            "The size of the field: a prime below 2^32, or a prime power up to 256",
        )
        .short('q')
        .value_parser(value_parser!(u32))
        .required(true),
        switch("json", "Print one JSON object a line"),
    ]
}

fn subject_flags() -> Vec<Arg> {
    vec![
        option(
            "modulus",
            "POLYNOMIAL",
            "The modulus of GF(p^m), as x^8+x^4+x^3+x+1, 0x11b or 283 [default: the Conway polynomial]",
        ),
        switch("word", "The input is a finite word, and not one period"),
        Arg::new("files")
            .value_name("FILE")
            .help("Files that hold one period or word each; none, or -, is standard input")
            .action(ArgAction::Append)
            .num_args(1..)
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath),
    ]
}

fn input_flags() -> Vec<Arg> {
    vec![
        switch("each-line", "Read one sequence a line"),
        option("format", "FORMAT", "How the symbols are written")
            .value_parser(value_parser!(Format))
            .default_value("auto"),
        option(
            "column",
            "N|NAME",
            "Read this column of a table, by its number from 1 or by its name, or this key of JSON",
        )
        .value_parser(column),
        option("period", "N", "Take the first N symbols as the period").value_parser(period),
        option("length", "N", "Take the first N symbols of a word")
            .value_parser(length)
            .conflicts_with("period"),
        switch("reduce", "Take any integer modulo a prime Q"),
        option("skip", "N", "Pass over the first N lines").value_parser(value_parser!(u64)),
        option(
            "bit-order",
            "ORDER",
            "The order of the bits in a byte, for --format bits and hex [default: msb]",
        )
        .value_parser(value_parser!(BitOrder)),
        switch("bipolar", "Over GF(2), read +1 as 0 and -1 as 1"),
        option("bit", "N", "Over GF(2), take bit N of each number, from 0")
            .value_parser(value_parser!(u32).range(..64)),
    ]
}

fn limit_flags() -> Vec<Arg> {
    vec![
        option("max-period", "N", "The longest period or word to read, up to 2^31")
            .value_parser(period)
            .default_value("2^28"),
        option(
            "max-memory",
            "BYTES",
            "The most memory for one sequence, beside its symbols and its printed answer, such as 512M",
        )
        .value_parser(amount)
        .default_value("4G"),
        option(
            "max-work",
            "STEPS",
            "The most steps for one sequence; a step takes about a nanosecond or less",
        )
        .value_parser(amount)
        .default_value("1e11"),
        option("threads", "N", "The most threads to compute on [default: one a core]")
            .value_parser(value_parser!(u16).range(1..=256)),
    ]
}

/// Those of a subcommand that reads sequences.
#[inline(never)]
pub fn flags() -> Vec<Arg> {
    let groups: [(Option<&str>, Vec<Arg>); 4] = [
        (None, basic_flags()),
        (None, subject_flags()),
        (Some("Input"), input_flags()),
        (Some("Limits"), limit_flags()),
    ];
    let mut all: Vec<Arg> = Vec::new();
    for (heading, flags) in groups {
        for flag in flags {
            all.push(flag.help_heading(heading));
        }
    }
    all
}

pub fn basics(given: &Given) -> Basics {
    Basics { field: given.value("field"), json: given.value("json") }
}

#[inline(never)]
pub fn read(given: &Given) -> Common {
    Common {
        basics: basics(given),
        modulus: given.optional("modulus"),
        word: given.value("word"),
        files: given.0.get_many("files").unwrap_or_default().cloned().collect(),
        each_line: given.value("each-line"),
        format: given.value("format"),
        column: given.optional("column"),
        period: given.optional("period"),
        length: given.optional("length"),
        reduce: given.value("reduce"),
        skip: given.optional("skip").unwrap_or(0),
        bit_order: given.optional("bit-order"),
        bipolar: given.value("bipolar"),
        bit: given.optional("bit"),
        max_period: given.value("max-period"),
        max_memory: given.value("max-memory"),
        max_work: given.value("max-work"),
        threads: given.optional("threads"),
    }
}
