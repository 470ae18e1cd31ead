//! Opening and naming the files that are read.

use crate::input::{Options, Reader};
use crate::output::console::{printable, say};
use crate::questions::solve::Addend;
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

pub fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        printable(&path.to_string_lossy())
    }
}

/// Tells whether standard output goes to this file, on systems that tell.
pub fn is_standard_output(path: &Path) -> bool {
    let path: &Path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
    let [input, output] = [path, Path::new("/dev/stdout")].map(|path| fs::canonicalize(path).ok());
    path.is_file() && input.is_some() && input == output
}

/// Reads the file that `--xor` adds to every word, as far as any word can go. It says what is wrong, if
/// anything.
pub fn read_addend(path: &Path, options: Options) -> Option<Addend> {
    let name = name(path);
    let period = options.period.or(Some(options.max_period));
    let (input, _) = open(path).map_err(|error| cannot_open(&name, &error)).ok()?;
    let record =
        Reader::new(input, Options { period, may_be_shorter: true, each_line: false, ..options })
            .next()?;
    record.notes.iter().for_each(|note| say("note", format_args!("{name}: {note}")));
    let symbols = record.symbols.map_err(|fault| say("error", format_args!("{name}: {fault}")));
    Some(Addend { symbols: symbols.ok()?, unknown: record.unknown })
}
