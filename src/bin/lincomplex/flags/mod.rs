//! The subcommands, their flags and their help.
//!
//! These use clap's builder, since its derive macro takes long to compile.

mod choices;
mod common;
mod values;

use crate::args::{Command, Method, Question};
use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};
use clap_complete::Shell;
use lincomplex::Backend;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  echo 111000 | lincomplex klc -q 5 -k 1 --errors
  lincomplex lc -q 2 --format bits keystream.bin
  lincomplex spectrum -q 3 --plot spectrum.svg a.txt b.txt
  lincomplex min-errors -q 3 --target 20 --column value table.csv
  lincomplex klc -q 3 -k 5 --each-line --json many.txt
  lincomplex periods -q 3 --near 1000
  lincomplex minpoly -q 2 --word --format hex capture.txt
  lincomplex nist --format bits generator.bin

The input is one period of a periodic sequence, or with --word a finite word.
Exit status: 0 done, 1 bad input or over a limit, 2 bad usage.";

/// A flag that is on or off.
#[inline(never)]
fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

/// A flag with a value.
#[inline(never)]
fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

#[inline(never)]
fn count(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    option(name, value, help).value_parser(value_parser!(usize))
}

fn plot(help: &'static str) -> Arg {
    option("plot", "F.svg", help)
        .value_parser(value_parser!(PathBuf))
        .value_hint(ValueHint::FilePath)
}

#[inline(never)]
fn subcommand(
    name: &'static str,
    about: &'static str,
    examples: &[&str],
    flags: Vec<Arg>,
) -> clap::Command {
    let title: &str = if examples.len() == 1 { "Example" } else { "Examples" };
    let examples: String = format!("{title}:\n  {}", examples.join("\n  "));
    clap::Command::new(name).about(about).after_help(examples).args(flags)
}

/// A subcommand that reads sequences.
#[inline(never)]
fn reading(
    name: &'static str,
    about: &'static str,
    examples: &[&str],
    flags: Vec<Arg>,
) -> clap::Command {
    subcommand(name, about, examples, flags).args(common::flags())
}

fn klc() -> clap::Command {
    reading(
        "klc",
        "The k-error linear complexity: the least that changing at most k symbols a period can give",
        &[
            "echo 111000 | lincomplex klc -q 5 -k 1 --errors",
            "echo 111000 | lincomplex klc -q 5 -k 1 --method zhou-xu --explain",
        ],
        vec![
            count("k", "K", "The most symbols that may change in a period")
                .long(None)
                .short('k')
                .required(true),
            switch(
                "errors",
                "Also give the fewest changes that reach it, as positions from 0 and amounts to add",
            ),
            option("method", "METHOD", "How to compute it")
                .value_parser(value_parser!(Method))
                .default_value("exact"),
            switch("explain", "Also give each level's floors and choice"),
        ],
    )
}

fn nist() -> clap::Command {
    const IDLE: [&str; 7] =
        ["word", "modulus", "period", "max-period", "max-memory", "max-work", "threads"];
    reading(
        "nist",
        "The linear complexity test of NIST SP 800-22, on bits of any number",
        &["head -c 1000000 /dev/urandom | lincomplex nist --format bits"],
        vec![
            count("block", "M", "The bits in a block; NIST allows 500 to 5000")
                .default_value("500"),
        ],
    )
    .mut_args(|flag| match flag.get_id().as_str() {
        "field" => flag.required(false).default_value("2").hide(true),
        name if IDLE.contains(&name) => flag.hide(true),
        _ => flag,
    })
}

#[inline(never)]
pub fn definition() -> clap::Command {
    let near: Arg = option("near", "N", "The period to look around").value_parser(values::period);
    let subcommands: Vec<clap::Command> = vec![
        reading("lc", "The linear complexity", &["echo 011101 | lincomplex lc -q 2"], vec![]),
        klc(),
        reading(
            "spectrum",
            "Each k at which the complexity falls",
            &["lincomplex spectrum -q 3 --plot spectrum.svg a.txt b.txt"],
            vec![
                plot("Also draw a step plot, with a curve for each sequence"),
                count("max-k", "K", "Stop at this k"),
            ],
        ),
        reading(
            "min-errors",
            "The least k that brings the complexity to a target or below",
            &["echo 111000 | lincomplex min-errors -q 5 --target 3 --errors"],
            vec![
                count("target", "L", "The complexity to reach").required(true),
                switch("errors", "Also give the changes, as positions from 0 and amounts to add"),
            ],
        ),
        reading(
            "minpoly",
            "The minimal polynomial: that of the shortest recurrence, monic",
            &["echo 0010111 | lincomplex minpoly -q 2"],
            vec![],
        ),
        reading(
            "profile",
            "Each prefix length at which the complexity of a finite word rises",
            &["echo 110101 | lincomplex profile -q 2 --plot profile.svg"],
            vec![plot("Also draw a step plot, beside half the length")],
        ),
        nist(),
        subcommand(
            "periods",
            "The nearest periods that have a fast exact method",
            &["lincomplex periods -q 3 --near 1000"],
            common::basic_flags(),
        )
        .arg(near.required(true)),
        subcommand(
            "completions",
            "Print a completion script for a shell",
            &["source <(lincomplex completions bash)"],
            vec![
                Arg::new("shell")
                    .value_name("SHELL")
                    .value_parser(value_parser!(Shell))
                    .required(true),
            ],
        ),
    ];
    clap::Command::new("lincomplex")
        .about(
            "The linear complexity of a periodic sequence or a finite word, and how stable it is",
        )
        .version(format!("{} ({} backend)", env!("CARGO_PKG_VERSION"), Backend::best()))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(subcommands)
}

/// The values of one subcommand's flags.
struct Given<'a>(&'a ArgMatches);

impl Given<'_> {
    #[inline(never)]
    fn optional<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<T> {
        self.0.get_one(name).cloned()
    }

    fn value<T: Clone + Send + Sync + 'static>(&self, name: &str) -> T {
        self.optional(name).expect("the flag is required or has a default")
    }
}

/// Reads the program's arguments. Help and bad usage end the program.
#[inline(never)]
pub fn parse() -> Command {
    let matches: ArgMatches = definition().get_matches();
    let (name, matches) = matches.subcommand().expect("a subcommand is required");
    let given = Given(matches);
    let common = || common::read(&given);
    Command::Ask(match name {
        "lc" => Question::Lc(common()),
        "klc" => Question::Klc {
            k: given.value("k"),
            errors: given.value("errors"),
            method: given.value("method"),
            explain: given.value("explain"),
            common: common(),
        },
        "spectrum" => Question::Spectrum {
            plot: given.optional("plot"),
            max_k: given.optional("max-k"),
            common: common(),
        },
        "min-errors" => Question::MinErrors {
            target: given.value("target"),
            errors: given.value("errors"),
            common: common(),
        },
        "minpoly" => Question::Minpoly(common()),
        "profile" => Question::Profile { plot: given.optional("plot"), common: common() },
        "nist" => return Command::Nist { block: given.value("block"), common: common() },
        "periods" => {
            return Command::Periods { basics: common::basics(&given), near: given.value("near") };
        }
        "completions" => return Command::Completions { shell: given.value("shell") },
        _ => unreachable!("`definition` has no other subcommand"),
    })
}
