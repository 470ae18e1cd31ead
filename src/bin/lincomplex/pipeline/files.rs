//! Opening and naming the files that are read.

use crate::console::{name, say};
use crate::input::{Options, Reader};
use crate::questions::solve::Addend;
use lincomplex::runtime::Costs;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

/// Opens a file and tells its size, or else standard input.
pub fn open(path: &Path) -> io::Result<(Box<dyn Read + Send>, Option<u64>)> {
    if path == Path::new("-") {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path)?;
    let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
    Ok((Box::new(file), size))
}

pub fn cannot_open(name: &str, error: &io::Error) {
    say(
        "error",
        format_args!("{name}: cannot open it: {error}; give a file, or pipe the symbols in"),
    );
}

/// Tells whether standard output goes to this file, on systems that tell.
pub fn is_standard_output(path: &Path) -> bool {
    let path: &Path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
    let [input, output] = [path, Path::new("/dev/stdout")].map(|path| fs::canonicalize(path).ok());
    path.is_file() && input.is_some() && input == output
}

/// Reads the one sequence of a file that a flag names, with its unknown positions. It says what is wrong, if anything.
fn read_one(path: &Path, options: Options) -> Option<(Vec<u8>, Vec<usize>)> {
    let name = name(path);
    let (input, _) = open(path).map_err(|error| cannot_open(&name, &error)).ok()?;
    let record = Reader::new(input, options).next()?;
    record.notes.iter().for_each(|note| say("note", format_args!("{name}: {note}")));
    let symbols = record.symbols.map_err(|fault| say("error", format_args!("{name}: {fault}")));
    Some((symbols.ok()?, record.unknown))
}

/// Reads the file that `--xor` adds to every word, as far as any word can go.
pub fn read_addend(path: &Path, options: Options) -> Option<Addend> {
    let period = options.period.or(Some(options.max_period));
    let (symbols, unknown) =
        read_one(path, Options { period, may_be_shorter: true, each_line: false, ..options })?;
    Some(Addend { symbols, unknown })
}

/// Reads the file of `--costs`, as numbers below 256 in which `inf` marks a position as `?` does elsewhere.
pub fn read_costs(path: &Path, max_period: usize) -> Option<Costs> {
    let options = Options {
        field: 256,
        takes_infinity: true,
        joins_lines: true,
        max_period,
        ..Options::default()
    };
    let (numbers, fixed) = read_one(path, options)?;
    let costs = Costs::new(numbers.len()).and_then(|mut costs| {
        costs.load(&numbers)?;
        fixed.into_iter().try_for_each(|position| costs.fix(position)).map(|()| costs)
    });
    costs.map_err(|error| say("error", format_args!("{}: {error}", name(path)))).ok()
}
