//! Dumps with offsets, as the common tools print them.

use crate::forms::read;
use crate::run;
use serde_json::Value;

const FLAGS: &str = "--format hex";

fn dumps() -> impl Iterator<Item = (String, String)> {
    let field = |case: &Value, key: &str| case[key].as_str().unwrap().to_string();
    let cases =
        include_str!("../data/dumps.jsonl").lines().map(|line| line.parse::<Value>().unwrap());
    cases.map(move |case| (field(&case, "tool"), field(&case, "text")))
}

#[test]
fn each_tool_gives_the_same_bytes_and_a_lost_line_shows() {
    let squares = (0..22u64).map(|i| (i * i * 37 + i) % 256);
    let bytes = |text: &'static str| text.bytes().map(u64::from);
    let expected: Vec<u64> =
        bytes("ab 12 |#?*").chain(squares).chain([0; 64]).chain(bytes("ab")).collect();
    for (tool, text) in dumps() {
        if tool == "xxd -e" || tool == "xxd -b" {
            run("lc -q 256 --format hex", &text).fails(1, &["dump"]);
            continue;
        }
        for text in
            [text.clone(), text.replace('\n', " \r\n"), format!("# a dump\n\n```\n{text}```")]
        {
            let (symbols, run) = read(256, FLAGS, &text);
            assert_eq!((&symbols, run.err.as_str()), (&expected, ""), "{tool}");
        }
        let mut lines: Vec<&str> = text.lines().collect();
        lines.remove(1);
        run("lc -q 256 --format hex", lines.join("\n")).fails(1, &["line 2", "lost"]);
        run("lc -q 2", &text).fails(1, &["dump", "use --format hex"]);
    }
}

#[test]
fn listings_and_their_flaws() {
    for text in [
        "0000: 61 62\n0002: 63",
        "0x0000:  6162 63  abc",
        "0000   61 62 63   abc",
        "0000: 61 62  63 # three",
    ] {
        assert_eq!(read(256, FLAGS, text).0, [0x61, 0x62, 0x63], "{text}");
    }
    assert_eq!(read(256, FLAGS, "0000000 61\n0000001\n").0, [0x61]);
    assert_eq!(read(2, "--format hex --width 16 --bit-order lsb", "0000: 80 03").0[..3], [1, 1, 0]);
    assert!(read(256, FLAGS, "0010: 61 62").1.err.contains("starts at offset '0010'"));
    for (text, word) in [
        ("0000: 61 62  zz", "'zz'"),
        ("0000: 61 6", "'6'"),
        ("0000: 00 00\n*\n", "whole dump"),
        ("0000: 00 00\n*\nffffffffff", "lost"),
        ("0000: 00\n*\nffffffffff", "period limit"),
    ] {
        run("lc -q 256 --format hex --max-period 9999", text).fails(1, &[word]);
    }
}
