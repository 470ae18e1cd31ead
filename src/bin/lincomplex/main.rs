//! The `lincomplex` command. Only this crate knows files and JSON.

mod args;
mod commands;
mod console;
mod input;
mod output;
mod pipeline;
mod questions;
mod stop;

use args::{Cli, Command};
use clap::{CommandFactory, Parser, error::ErrorKind};
use commands::{count, generate, nist, periods};
use console::{escaped, exit_status, say};
use lincomplex::runtime::Field;
use output::Out;
use pipeline::run;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Says what is wrong with the field, if anything.
fn field(order: u32, modulus: Option<&str>) -> Option<Field> {
    args::field::choose(order, modulus).map_err(|message| say("error", message)).ok()
}

/// Ends the program for bad usage.
fn refuse(conflict: Option<&str>) {
    if let Some(conflict) = conflict {
        Cli::command().error(ErrorKind::ArgumentConflict, conflict).exit();
    }
}

/// Returns whether all went well. An error is one of standard output.
fn execute(command: Command, out: &mut Out) -> io::Result<bool> {
    let done = match command {
        Command::Ask(question) => {
            let common = question.common();
            let Some(field) = field(common.basics.field, common.modulus.as_deref()) else {
                return Ok(false);
            };
            refuse(question.conflict());
            run::run(&question, field, out)?
        }
        Command::Generate(flags) => {
            let Some(field) = field(flags.basics.field, flags.modulus.as_deref()) else {
                return Ok(false);
            };
            refuse(flags.conflict());
            generate::run(&flags, field, out)?
        }
        Command::Nist { block, common } => {
            let binary = common.basics.field == 2 && common.modulus.is_none();
            refuse(if common.xor.is_some() || common.joint {
                Some("NIST's test takes no --xor or --joint")
            } else if binary {
                common.conflict(true)
            } else {
                Some("NIST's test is on bits; leave out -q and --modulus")
            });
            nist::run(block, &common, out)?
        }
        Command::Count(flags) => {
            field(flags.basics.field, None).is_some() && count::run(&flags, out)?
        }
        Command::Periods { basics, near } => {
            field(basics.field, None).is_some()
                && periods::print(&basics, near, out).map(|()| true)?
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lincomplex", &mut script);
            out.write_all(&script).map(|()| true)?
        }
    };
    out.flush().map(|()| done)
}

/// Returns what the command line asks for, or ends the program.
fn command() -> Command {
    let parsed = Cli::try_parse().map_err(|error| {
        // The message repeats what was wrong, so it is made again from text that is safe to print.
        let safe = std::env::args_os().map(|word| escaped(&word.to_string_lossy()));
        Cli::try_parse_from(safe).err().unwrap_or(error)
    });
    parsed.unwrap_or_else(|error| error.exit()).command
}

fn main() -> ExitCode {
    let outcome = execute(command(), &mut BufWriter::with_capacity(1 << 16, io::stdout().lock()));
    if outcome.is_ok() && stop::is_ending() {
        stop::die_of_interrupt();
    }
    exit_status(outcome).into()
}
