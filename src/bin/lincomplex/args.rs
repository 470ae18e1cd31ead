//! The command line.

use crate::input::{Column, Format, Options};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use lincomplex::Backend;
use lincomplex::runtime::Limits;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  echo 111000 | lincomplex klc -q 5 -k 1 --errors
  lincomplex lc -q 2 --format bits keystream.bin
  lincomplex spectrum -q 3 --plot spectrum.svg a.txt b.txt
  lincomplex min-errors -q 3 --target 20 --column value table.csv
  lincomplex klc -q 3 -k 5 --each-line --json many.txt
  lincomplex periods -q 3 --near 1000

The input is one period of a periodic sequence, not a finite word.
Exit status: 0 done, 1 bad input or over a limit, 2 bad usage.";

/// How stable the linear complexity of a periodic sequence is.
#[derive(Debug, Parser)]
#[command(version = version(), after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

fn version() -> String {
    format!("{} ({} backend)", env!("CARGO_PKG_VERSION"), Backend::best())
}

#[derive(Debug, Subcommand)]
pub enum Command {
    #[command(flatten)]
    Ask(Question),
    /// The nearest periods that have a fast exact method
    #[command(after_help = "Example:\n  lincomplex periods -q 3 --near 1000")]
    Periods {
        #[command(flatten)]
        basics: Basics,
        /// The period to look around
        #[arg(long, value_name = "N", value_parser = period)]
        near: usize,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(lincomplex completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Subcommand)]
pub enum Question {
    /// The linear complexity
    #[command(after_help = "Example:\n  echo 011101 | lincomplex lc -q 2")]
    Lc(Common),
    /// The k-error linear complexity: the least that changing at most k symbols a period can give
    #[command(
        after_help = "Examples:\n  echo 111000 | lincomplex klc -q 5 -k 1 --errors\n  echo 111000 | lincomplex klc -q 5 -k 1 --method zhou-xu --explain"
    )]
    Klc {
        /// The most symbols that may change in a period
        #[arg(short)]
        k: usize,
        /// Also give the fewest changes that reach it, as positions from 0 and amounts to add
        #[arg(long)]
        errors: bool,
        /// How to compute it
        #[arg(long, default_value = "exact")]
        method: Method,
        /// Also give each level's floors and choice
        #[arg(long)]
        explain: bool,
        #[command(flatten)]
        common: Common,
    },
    /// Each k at which the complexity falls
    #[command(after_help = "Example:\n  lincomplex spectrum -q 3 --plot spectrum.svg a.txt b.txt")]
    Spectrum {
        /// Also draw a step plot, with a curve for each sequence
        #[arg(long, value_name = "F.svg", value_hint = ValueHint::FilePath)]
        plot: Option<PathBuf>,
        #[command(flatten)]
        common: Common,
    },
    /// The least k that brings the complexity to a target or below
    #[command(
        after_help = "Example:\n  echo 111000 | lincomplex min-errors -q 5 --target 3 --errors"
    )]
    MinErrors {
        /// The complexity to reach
        #[arg(long, value_name = "L")]
        target: usize,
        /// Also give the changes, as positions from 0 and amounts to add
        #[arg(long)]
        errors: bool,
        #[command(flatten)]
        common: Common,
    },
    /// The minimal polynomial: that of the shortest recurrence, monic
    #[command(after_help = "Example:\n  echo 0010111 | lincomplex minpoly -q 2")]
    Minpoly(Common),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The fastest exact method for the field and period
    Exact,
    /// Zhou and Xu's algorithm as printed, which gives only an upper bound
    ZhouXu,
    /// Try every error sequence
    Exhaustive,
}

#[derive(Debug, Args)]
pub struct Basics {
    /// The size of the field: a prime power up to 256
    #[arg(short = 'q', long, value_name = "Q")]
    pub field: u32,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct Common {
    #[command(flatten)]
    pub basics: Basics,
    /// Files that hold one period each; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Read one sequence a line
    #[arg(long, help_heading = "Input")]
    each_line: bool,
    /// How the symbols are written
    #[arg(long, default_value = "auto", help_heading = "Input")]
    format: Format,
    /// Read this column of a table, by its number from 1 or by its name
    #[arg(long, value_name = "N|NAME", value_parser = column, help_heading = "Input")]
    column: Option<Column>,
    /// Take the first N symbols as the period
    #[arg(long, value_name = "N", value_parser = period, help_heading = "Input")]
    period: Option<usize>,
    /// Take any integer modulo a prime Q
    #[arg(long, help_heading = "Input")]
    reduce: bool,

    /// The longest period to read, up to 2^31
    #[arg(long, value_name = "N", default_value = "2^28", value_parser = period, help_heading = "Limits")]
    max_period: usize,
    /// The most memory for one sequence, beside its symbols and its printed answer, such as 512M
    #[arg(long, value_name = "BYTES", default_value = "4G", value_parser = amount, help_heading = "Limits")]
    max_memory: u64,
    /// The most steps for one sequence; a step takes about a nanosecond or less
    #[arg(long, value_name = "STEPS", default_value = "1e11", value_parser = amount, help_heading = "Limits")]
    max_work: u64,
    /// The most threads to compute on [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), help_heading = "Limits")]
    threads: Option<u16>,
}

impl Question {
    pub fn common(&self) -> &Common {
        match self {
            Self::Lc(common) | Self::Minpoly(common) => common,
            Self::Klc { common, .. }
            | Self::Spectrum { common, .. }
            | Self::MinErrors { common, .. } => common,
        }
    }

    /// Why the flags do not go together, if they do not.
    pub fn conflict(&self) -> Option<&'static str> {
        match self {
            Self::Klc { method: Method::ZhouXu, errors: true, .. } => {
                Some("--method zhou-xu finds no error sequence; use --errors with the exact method")
            }
            Self::Klc { method: Method::Exhaustive, explain: true, .. } => {
                Some("--method exhaustive has no levels; use --explain with exact or zhou-xu")
            }
            _ => self.common().options().conflict(),
        }
    }
}

impl Common {
    pub fn options(&self) -> Options {
        let Self { format, period, max_period, reduce, each_line, .. } = *self;
        Options {
            field: self.basics.field,
            format,
            column: self.column.clone(),
            period,
            max_period,
            reduce,
            each_line,
        }
    }

    pub fn limits(&self) -> Limits {
        Limits::default().with_memory(self.max_memory).with_work(self.max_work)
    }

    pub fn threads(&self) -> usize {
        self.threads.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        )
    }
}

/// `1000`, `1e9`, `2.5e9`, `2^30` or `4G`, where K, M, G and T are powers of 1024.
fn amount(text: &str) -> Result<u64, String> {
    let unit_at =
        text.find(|c: char| "KMGT".contains(c.to_ascii_uppercase())).unwrap_or(text.len());
    let (number, unit) = text.split_at(unit_at);
    let unit = unit.to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&name| unit.trim_end_matches('B').trim_end_matches('I') == name);
    let number: Option<f64> = match number.trim().split_once('^') {
        Some((base, exponent)) => base
            .parse::<f64>()
            .ok()
            .zip(exponent.parse().ok())
            .map(|(base, exponent)| base.powi(exponent)),
        None => number.trim().parse().ok(),
    };
    let value = number.zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    let whole =
        value.filter(|value| *value >= 0.0 && (value.fract() == 0.0 || unit_at < text.len()));
    whole
        .map(|value| value as u64)
        .ok_or_else(|| "write a whole number such as 1000, 1e9, 2^30 or 4G".into())
}

fn period(text: &str) -> Result<usize, String> {
    let period = Some(amount(text)?).filter(|period| (1..=1 << 31).contains(period));
    period.map(|period| period as usize).ok_or_else(|| "a period is from 1 to 2^31".into())
}

fn column(text: &str) -> Result<Column, String> {
    match text.parse() {
        Ok(0) => Err("columns count from 1".into()),
        Ok(number) => Ok(Column::Number(number)),
        Err(_) if text.trim().is_empty() => Err("give a number from 1, or a name".into()),
        Err(_) => Ok(Column::Name(text.into())),
    }
}
