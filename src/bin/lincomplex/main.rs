//! The `lincomplex` command. Only this crate knows files and JSON.

mod answers;
mod args;
mod batches;
mod input;
mod output;
mod periods;
mod run;
mod solve;
mod workers;

use args::{Cli, Command};
use clap::{CommandFactory, Parser, error::ErrorKind};
use lincomplex::runtime::Method;
use output::console::say;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Tells what is wrong with a field size, if anything.
fn is_field(size: u32) -> bool {
    let Err(error) = Method::of(size, 1) else { return true };
    let exists = |size: &u32| Method::of(*size, 1).is_ok();
    let nearest = [(2..size.min(257)).rev().find(exists), (size..=256).find(exists)];
    let nearest: Vec<String> = nearest.iter().flatten().map(u32::to_string).collect();
    say("error", format_args!("{error}; the nearest that -q takes: {}", nearest.join(" and ")));
    false
}

/// Returns whether all went well. An error is one of standard output.
fn execute(command: Command, mut out: impl Write) -> io::Result<bool> {
    let done = match command {
        Command::Ask(question) if is_field(question.common().basics.field) => {
            if let Some(conflict) = question.conflict() {
                Cli::command().error(ErrorKind::ArgumentConflict, conflict).exit();
            }
            run::run(&question, &mut out)?
        }
        Command::Periods { basics, near } if is_field(basics.field) => {
            periods::print(&basics, near, &mut out).map(|()| true)?
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lincomplex", &mut script);
            out.write_all(&script).map(|()| true)?
        }
        _ => false,
    };
    out.flush().map(|()| done)
}

fn main() -> ExitCode {
    match execute(Cli::parse().command, BufWriter::with_capacity(1 << 16, io::stdout().lock())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            say("error", format_args!("cannot write the answer: {error}"));
            ExitCode::FAILURE
        }
    }
}
