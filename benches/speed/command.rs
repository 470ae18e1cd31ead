//! Reading files, through the built binary. Peak memory needs GNU time.

use crate::inputs::random;
use crate::meter::Meter;
use crate::table::{Goal, Table};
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

fn peak_bytes(words: &[&str]) -> Option<f64> {
    let output = Command::new("/usr/bin/time")
        .args(["-f", "%M"])
        .args(words)
        .stdout(Stdio::null())
        .output()
        .ok()?;
    Some(1024.0 * String::from_utf8(output.stderr).ok()?.lines().last()?.parse::<f64>().ok()?)
}

pub fn reading(meter: &mut Meter, table: &mut Table, _: Backend) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("input").to_string_lossy().into_owned();
    for (name, flags, write) in FORMS {
        let words: Vec<&str> =
            [BINARY, "lc", "-q", "2", &path].into_iter().chain(flags.split_whitespace()).collect();
        let period = if name.ends_with("digits") { 1 << 26 } else { 1 << 24 };
        let [short, long] = [period / 16, period].map(|period: usize| {
            let mut text = String::new();
            random(2, period)
                .into_iter()
                .enumerate()
                .try_for_each(|(at, symbol)| write(&mut text, at, symbol))
                .expect("memory");
            std::fs::write(&path, &text).expect("room for the input");
            (
                time(meter, &format!("read {name} {period}"), &words),
                peak_bytes(&words),
                text.len() as f64,
            )
        });
        if name == "lines" {
            let batch = |threads: &'static str| {
                [
                    BINARY,
                    "klc",
                    "-q",
                    "2",
                    "-k",
                    "9",
                    "--each-line",
                    "--json",
                    "--threads",
                    threads,
                    &path,
                ]
            };
            let [one, two] = ["1", "2"]
                .map(|threads| time(meter, &format!("batch on {threads}"), &batch(threads)));
            table.set(
                "command, lines of 64 bits: two threads, times faster than one",
                Goal::AtLeast(1.6),
                one / two,
            );
        }
        let goal = match name {
            "digits" | "wrapped digits" => Goal::AtLeast(500.0),
            "numbers" => Goal::AtLeast(268.0),
            _ => Goal::None,
        };
        table.set(format!("command, {name}: MB/s"), goal, long.2 / long.0 / 1e6);
        if name == "digits" {
            table.set(
                "command, digits: time / `wc -l`",
                Goal::None,
                long.0 / time(meter, "wc", &["wc", "-l", &path]),
            );
            long.1.into_iter().for_each(|peak| {
                table.set(
                    "command, digits: peak bytes a symbol",
                    Goal::AtMost(2.0),
                    peak / period as f64,
                );
            });
        }
        table.set(
            format!("command, {name}, 16 times the input: time"),
            Goal::None,
            long.0 / short.0,
        );
        if let Some((short, long)) = short.1.zip(long.1) {
            table.set(
                format!("command, {name}, 16 times the input: memory"),
                Goal::None,
                long / short,
            );
        }
    }
}
