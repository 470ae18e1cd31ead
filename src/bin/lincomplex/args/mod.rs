//! The command line.

pub mod field;
pub mod notation;
mod rules;
mod values;

use crate::args::values::{amount, column, length, offset, order, period, seconds};
use crate::input::{BitOrder, Column, Format};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use lincomplex::Backend;
use num_bigint::BigInt;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  echo 111000 | lincomplex klc -q 5 -k 1 --errors
  lincomplex lc -q 2 --format bits keystream.bin
  lincomplex spectrum -q 3 --plot spectrum.svg a.txt b.txt
  lincomplex min-errors -q 3 --target 20 --column value table.csv
  lincomplex klc -q 3 -k 5 --each-line --json many.txt
  lincomplex minpoly -q 2 --word --joint --width 16 states.txt
  lincomplex periods -q 3 --near 1000
  lincomplex count -q 2 --period 32 -k 2
  lincomplex minpoly -q 2 --word --format hex capture.txt
  lincomplex recover -q 2 --format bits noisy.bin
  lincomplex generate -q 2 --polynomial 'x^9 + x^5 + 1' --state 111111111 --count 64
  lincomplex nist --format bits generator.bin

The input is one period of a periodic sequence, or with --word a finite word.
Exit status: 0 done, 1 bad input, over a limit or no register found, 2 bad usage.";

/// The linear complexity of a periodic sequence or a finite word, and how stable it is.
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
    /// The output of a register, forwards or from any offset
    #[command(
        after_help = "Examples:\n  lincomplex generate -q 2 --polynomial 'x^3 + x + 1' --state 001 --count 14\n  lincomplex generate -q 2 --polynomial 1,1,0,1 --state 001 --output bits --xor packet.bin"
    )]
    Generate(Generate),
    /// The linear complexity test of NIST SP 800-22, on bits of any number
    #[command(
        after_help = "Example:\n  head -c 1000000 /dev/urandom | lincomplex nist --format bits",
        mut_arg("field", |field| field.required(false).default_value("2").hide(true)),
        mut_args(|flag| {
            let idle = ["word", "joint", "modulus", "period", "max_period", "max_memory", "max_work", "threads", "timeout", "xor", "xor_format"];
            if idle.contains(&flag.get_id().as_str()) { flag.hide(true) } else { flag }
        })
    )]
    Nist {
        /// The bits in a block; NIST allows 500 to 5000
        #[arg(long, value_name = "M", default_value = "500")]
        block: usize,
        #[command(flatten)]
        common: Common,
    },
    /// How many sequences of a period have each k-error complexity; the period is a power of the characteristic
    #[command(
        after_help = "Examples:\n  lincomplex count -q 2 --period 32 -k 2\n  lincomplex count -q 2 --period 2^20 -k 32 --target 1000000"
    )]
    Count(Count),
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
        costs: CostFile,
        #[command(flatten)]
        common: Common,
    },
    /// Each k at which the complexity falls
    #[command(after_help = "Example:\n  lincomplex spectrum -q 3 --plot spectrum.svg a.txt b.txt")]
    Spectrum {
        /// Also draw a step plot, with a curve for each sequence
        #[arg(long, value_name = "F.svg", value_hint = ValueHint::FilePath)]
        plot: Option<PathBuf>,
        /// Stop at this k
        #[arg(long, value_name = "K")]
        max_k: Option<usize>,
        /// Give a proved lower and upper bound for every k, where the limits allow no more
        #[arg(long)]
        bounds: bool,
        #[command(flatten)]
        costs: CostFile,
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
        #[command(flatten)]
        costs: CostFile,
        /// Also give the changes, as positions from 0 and amounts to add
        #[arg(long)]
        errors: bool,
        #[command(flatten)]
        common: Common,
    },
    /// The minimal polynomial: that of the shortest recurrence, monic
    #[command(after_help = "Example:\n  echo 0010111 | lincomplex minpoly -q 2")]
    Minpoly {
        /// Over GF(2), also give the cells of a register in Galois's form that shifts this way
        #[arg(long, value_name = "WAY")]
        galois: Option<Galois>,
        #[command(flatten)]
        common: Common,
    },
    /// Each prefix length at which the complexity of a finite word rises
    #[command(after_help = "Example:\n  echo 110101 | lincomplex profile -q 2 --plot profile.svg", mut_arg("joint", |flag| flag.hide(true)))]
    Profile {
        /// Also draw a step plot, beside half the length
        #[arg(long, value_name = "F.svg", value_hint = ValueHint::FilePath)]
        plot: Option<PathBuf>,
        #[command(flatten)]
        common: Common,
    },
    /// The register behind a finite capture that may have errors
    #[command(
        after_help = "It gives up after about five seconds, unless --timeout or --max-work allows more.\nIn the input, ? is an unknown digit or number.\n\nExample:\n  lincomplex recover -q 2 --format hex capture.txt",
        mut_arg("joint", |flag| flag.hide(true))
    )]
    Recover {
        /// Look no further than this register length
        #[arg(long, value_name = "L", conflicts_with = "Taps")]
        max_length: Option<usize>,
        #[command(flatten)]
        taps: Taps,
        /// Over GF(2), also give the cells of a register in Galois's form that shifts this way
        #[arg(long, value_name = "WAY")]
        galois: Option<Galois>,
        /// Also give the changes, as positions from 0 and amounts to add
        #[arg(long)]
        errors: bool,
        #[command(flatten)]
        common: Common,
    },
}

#[derive(Debug, Args)]
pub struct Count {
    #[command(flatten)]
    pub basics: Basics,
    /// The period
    #[arg(long, value_name = "N", value_parser = period)]
    pub period: usize,
    /// The most symbols that may change in a period
    #[arg(short)]
    pub k: usize,
    /// Count only the periods whose linear complexity is this
    #[arg(long, value_name = "A")]
    pub complexity: Option<usize>,
    /// Give only the share whose k-error complexity is at most this, as its logarithm to base 2
    #[arg(long, value_name = "L")]
    pub target: Option<usize>,
    /// Also draw the counts, on a logarithmic scale
    #[arg(long, value_name = "F.svg", value_hint = ValueHint::FilePath, conflicts_with = "target")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Debug, Args)]
pub struct CostFile {
    /// The cost of changing each position, from 0 to 255, or inf where it may not change; k is then a total cost
    #[arg(long = "costs", id = "costs", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[group(multiple = false)]
pub struct Taps {
    /// The monic polynomial: x^3+x+1, or with the constant first 1,1,0,1, is s[t+3] = s[t+1] + s[t]
    #[arg(long, value_name = "P")]
    pub polynomial: Option<String>,
    /// The taps in delays: x^9+x^5+1, D^9+D^5+1 or 9,5 is s[t] = s[t-5] + s[t-9]
    #[arg(long, value_name = "P")]
    pub connection: Option<String>,
}

#[derive(Debug, Args)]
#[command(mut_group("Taps", |taps| taps.required(true)))]
pub struct Generate {
    #[command(flatten)]
    pub basics: Basics,
    /// The modulus of GF(p^m), as x^8+x^4+x^3+x+1, 0x11b or 283 [default: the Conway polynomial]
    #[arg(long, value_name = "POLYNOMIAL")]
    pub modulus: Option<String>,
    #[command(flatten)]
    pub taps: Taps,
    /// The first symbols, as many as the degree: 0,0,1 or 001, or over GF(2) a number such as 0x1ff
    #[arg(long, value_name = "S")]
    pub state: String,
    /// Over GF(2), --state is the cells of a register in Galois's form that shifts this way, as a number
    #[arg(long, value_name = "WAY")]
    pub galois: Option<Galois>,
    /// The number of symbols to write [default: as many as --xor has]
    #[arg(long, value_name = "N", value_parser = amount, required_unless_present = "xor")]
    pub count: Option<u64>,
    /// Start at this symbol, where the state is at 0; it may be huge or negative
    #[arg(long, value_name = "T", default_value = "0", value_parser = offset, allow_hyphen_values = true)]
    pub from: BigInt,
    /// How to write the symbols [default: digits up to GF(9), and else numbers]
    #[arg(long, value_name = "FORM")]
    pub output: Option<Form>,
    /// The order of the bits in a byte, or in a number for --state or --width [default: msb]
    #[arg(long, value_name = "ORDER")]
    pub bit_order: Option<BitOrder>,
    /// In characteristic 2, add this file, which is in the form of --output; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub xor: Option<PathBuf>,
    /// The form of that file, where it is another
    #[arg(long, value_name = "FORMAT", requires = "xor")]
    pub xor_format: Option<Format>,
    /// Over GF(2), each number of that file is W bits
    #[arg(long, value_name = "W", value_parser = clap::value_parser!(u32).range(1..=64), requires = "xor")]
    pub width: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Galois {
    /// It puts out its highest bit, shifts left, and adds the mask of --polynomial if that bit was 1
    Left,
    /// It puts out its lowest bit, shifts right, and adds half the mask of --connection if that bit was 1
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Form {
    /// Text: a digit for each symbol
    Digits,
    /// Text: a number for each symbol, with spaces between
    Numbers,
    /// Hexadecimal text: four bits a digit, or over GF(16) and GF(256) whole symbols
    Hex,
    /// Raw bytes: eight symbols each
    Bits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The fastest exact method for the field and period
    Exact,
    /// Zhou and Xu's algorithm as printed, which gives only an upper bound
    ZhouXu,
    /// Decode cyclic codes, even where there is a linear-time method
    Decode,
    /// Try every error sequence
    Exhaustive,
}

#[derive(Debug, Args)]
pub struct Basics {
    /// The size of the field: a prime below 2^32, or a prime power up to 256, such as 9, 3^2, GF(9) or 2^31-1
    #[arg(short = 'q', long, value_name = "Q", value_parser = order)]
    pub field: u32,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct Common {
    #[command(flatten)]
    pub basics: Basics,
    /// The modulus of GF(p^m), as x^8+x^4+x^3+x+1, 0x11b or 283 [default: the Conway polynomial]
    #[arg(long, value_name = "POLYNOMIAL")]
    pub modulus: Option<String>,
    /// The input is a finite word, and not one period
    #[arg(long)]
    word: bool,
    /// One register for all sequences together: the lines of the input, or with --width its bit columns
    #[arg(long)]
    pub joint: bool,
    /// Files that hold one period or word each; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Read one sequence a line
    #[arg(long, help_heading = "Input")]
    pub each_line: bool,
    /// How the symbols are written
    #[arg(long, default_value = "auto", help_heading = "Input")]
    pub format: Format,
    /// Read this column of a table, by its number from 1 or by its name, or this key of JSON
    #[arg(long, value_name = "N|NAME", value_parser = column, help_heading = "Input")]
    column: Option<Column>,
    /// Take the first N symbols as the period
    #[arg(long, value_name = "N", value_parser = period, help_heading = "Input")]
    period: Option<usize>,
    /// Take the first N symbols of a word
    #[arg(long, value_name = "N", value_parser = length, conflicts_with = "period", help_heading = "Input")]
    length: Option<usize>,
    /// Take any integer modulo a prime Q
    #[arg(long, help_heading = "Input")]
    reduce: bool,
    /// Pass over the first N lines
    #[arg(
        long,
        value_name = "N",
        default_value = "0",
        hide_default_value = true,
        help_heading = "Input"
    )]
    skip: u64,
    /// Over GF(2), each number, or each W binary digits, is W bits in --bit-order
    #[arg(long, value_name = "W", value_parser = clap::value_parser!(u32).range(1..=64), help_heading = "Input")]
    pub width: Option<u32>,
    /// The order of the bits, for --width and for the bytes of --format bits and hex [default: msb]
    #[arg(long, value_name = "ORDER", help_heading = "Input")]
    pub bit_order: Option<BitOrder>,
    /// Over GF(2), read +1 as 0 and -1 as 1
    #[arg(long, help_heading = "Input")]
    bipolar: bool,
    /// Over GF(2), take bit N of each number, from 0
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..64), help_heading = "Input")]
    pub bit: Option<u32>,
    /// In characteristic 2, add this file to a word, as far as the shorter goes; it is read with the same flags
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Input")]
    pub xor: Option<PathBuf>,
    /// The form of that file, where it is another; only --width and --bit-order then apply to it
    #[arg(long, value_name = "FORMAT", requires = "xor", help_heading = "Input")]
    xor_format: Option<Format>,

    /// The longest period or word to read, up to 2^31
    #[arg(long, value_name = "N", default_value = "2^28", value_parser = period, help_heading = "Limits")]
    max_period: usize,
    #[command(flatten)]
    pub limits: LimitFlags,
    /// The most threads to compute on [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), help_heading = "Limits")]
    threads: Option<u16>,
}

#[derive(Debug, Args)]
pub struct LimitFlags {
    /// The most memory for one sequence, beside its symbols and its printed answer, such as 512M
    #[arg(long, value_name = "BYTES", default_value = "4G", value_parser = amount, help_heading = "Limits")]
    max_memory: u64,
    /// The most work for one sequence, in steps of about a nanosecond, so that 1e11 is up to a few minutes [default: 1e11]
    #[arg(long, value_name = "STEPS", value_parser = amount, help_heading = "Limits")]
    pub max_work: Option<u64>,
    /// The most time for one sequence; it stops as a limit does, with what is known
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    pub timeout: Option<Duration>,
}
