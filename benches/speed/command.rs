//! Reading files, through the built binary.

use crate::inputs::random;
use crate::meter::Meter;
use crate::table::Table;
use lincomplex::Backend;
use std::fmt::Write;
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_lincomplex");

/// Name, flags, and how the symbol at a position is written.
type Form = (&'static str, &'static str, fn(&mut String, usize, u8) -> std::fmt::Result);

const FORMS: [Form; 9] =
    [
        ("digits", "", |text, _, symbol| write!(text, "{symbol}")),
        ("wrapped digits", "", |text, at, symbol| {
            write!(text, "{symbol}{}", if at % 80 == 79 { "\n" } else { "" })
        }),
        ("numbers", "", |text, _, symbol| write!(text, "{symbol}, ")),
        ("decimals", "", |text, _, symbol| writeln!(text, "{symbol}.0")),
        ("a column", "--column 2", |text, at, symbol| writeln!(text, "{},{symbol}", at % 7)),
        ("lines", "--each-line", |text, at, symbol| {
            write!(text, "{symbol}{}", if at % 64 == 63 { "\n" } else { "" })
        }),
        ("hex", "--format hex", |text, at, symbol| {
            if at % 4 == 0 { write!(text, "{:x}", symbol * 11) } else { Ok(()) }
        }),
        ("bits", "--format bits", |text, at, symbol| {
            if at % 8 == 0 { text.write_char(char::from(symbol + 64)) } else { Ok(()) }
        }),
        ("bytes", "--format bytes", |text, _, symbol| text.write_char(char::from(symbol))),
    ];

fn time(meter: &mut Meter, case: &str, words: &[&str]) -> f64 {
    let run = || {
        Command::new(words[0])
            .args(&words[1..])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
    };
    meter.time(case, || assert!(run().is_ok_and(|status| status.success()), "{words:?}"))
}

pub fn reading(meter: &mut Meter, table: &mut Table, _: Backend) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("input").to_string_lossy().into_owned();
    for (name, flags, write) in FORMS {
        let words: Vec<&str> =
            [BINARY, "lc", "-q", "2", &path].into_iter().chain(flags.split_whitespace()).collect();
        let period = if name.ends_with("digits") { 1 << 26 } else { 1 << 24 };
        let mut text = String::new();
        let mut symbols = random(2, period).into_iter().enumerate();
        symbols.try_for_each(|(at, symbol)| write(&mut text, at, symbol)).expect("memory");
        std::fs::write(&path, &text).expect("room for the input");
        table.set(
            format!("command, {name}: MB/s"),
            text.len() as f64 / time(meter, name, &words) / 1e6,
        );
    }
}
