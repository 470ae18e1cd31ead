//! Following the advice reads the file rightly.

use crate::forms::read;
use crate::{Run, run};

/// The flags after following each piece of advice in a message.
fn advised(flags: &str, message: &str) -> Vec<String> {
    let given: Vec<&str> = flags.split_whitespace().collect();
    let without = |flag: &str, values: usize| match given.iter().position(|word| *word == flag) {
        Some(at) => [&given[..at], &given[at + 1 + values..]].concat().join(" "),
        None => given.join(" "),
    };
    let words: Vec<&str> = message.split_whitespace().chain([""; 2]).collect();
    let advice = |words: &[&str]| match *words {
        ["use", flag @ ("--format" | "--column" | "--bit" | "--width"), value] => {
            Some(format!("{} {flag} {value}", without(flag, 1)))
        }
        ["use", "--bipolar", _] => Some(format!("{} --bipolar", without("--reduce", 0))),
        ["use", flag, _] if flag.starts_with("--") => Some(format!("{flags} {flag}")),
        ["leave", "out", "--format"] => Some(without("--format", 1)),
        _ => None,
    };
    words.windows(3).filter_map(advice).collect()
}

/// Each piece of advice that a run gave leads to an answer.
#[track_caller]
pub fn follow_all(flags: &str, input: &[u8], refused: &Run) {
    for flags in advised(flags, &refused.err) {
        let followed = run(&format!("lc {flags}"), input);
        assert_eq!(followed.status, Some(0), "{refused:?}, then {flags}: {followed:?}");
    }
}

#[test]
fn the_first_advice_gives_the_symbols_that_were_meant() {
    let long_hex = format!("{}\n10\n", "d2e7a19c04b6f3e8".repeat(4));
    let bits = |hex: &str| {
        let nibbles = hex.chars().filter_map(|digit| digit.to_digit(16));
        nibbles
            .flat_map(|nibble| [3, 2, 1, 0].map(|bit| u64::from(nibble >> bit & 1)))
            .collect::<Vec<u64>>()
    };
    let cases: [(u64, &str, &[u8], Vec<u64>); 18] = [
        (2, "", b"00000000: d2e7 a19c  ....\n", bits("d2e7a19c")),
        (2, "", b"d2e7a19c\n", bits("d2e7a19c")),
        (2, "", b"10e7a19c", bits("10e7a19c")),
        (2, "", b"d2 e7 a1 9c 04 b6 f3 e8", bits("d2e7a19c04b6f3e8")),
        (2, "", long_hex.as_bytes(), bits(&long_hex)),
        (2, "", b"uint8_t t[2] = {0xd2, 0xe7};", bits("d2e7")),
        (2, "", b"4000000002\n3111111117\n", vec![0, 1]),
        (2, "", b"1 -1 -1", vec![0, 1, 1]),
        (2, "", b"\x01\x00\x00\x01\x01\x01\x00\x01", vec![1, 0, 0, 1, 1, 1, 0, 1]),
        (2, "", b"\xd2\x07\xe7", bits("d207e7")),
        (2, "--format bytes", b"\xd2\x07", bits("d207")),
        (2, "", b"x y\n1 0\n1 1\n0 1\n", vec![0, 1, 1]),
        (2, "", b"{\"stream\": \"11010010\", \"state\": [1, 0, 1]}", bits("d2")),
        (2, "--format bits", b"d2e7a19c\n", bits("d2e7a19c")),
        (2, "--format hex", b"0b11010010", bits("d2")),
        (3, "", b"0 1\n1 2\n2 0\n3 2", vec![1, 2, 0, 2]),
        (3, "", b"4 5 -3", vec![1, 2, 0]),
        (13, "", b"12021", vec![1, 2, 0, 2, 1]),
    ];
    for (q, flags, input, meant) in cases {
        let first = run(&format!("lc -q {q} {flags}"), input);
        let advice = advised(flags, &first.err);
        assert_eq!(read(q, advice.first().expect(&first.err), input).0, meant, "{first:?}");
        follow_all(&format!("-q {q} {flags}"), input, &first);
    }
}

#[test]
fn no_advice_that_would_misread() {
    let far = format!("{}deadbeef", "1 0 ".repeat(50_000));
    let cases: [(&str, &str); 6] = [
        ("4000000002\n3111111117\n", "--format"),
        ("4000000002\n3111111117\n", "--reduce"),
        ("1 -1 1", "--reduce"),
        ("[1, 0, 1][::-1]", "--each-line"),
        ("00000000: d2e7 a19c  ....\n00000008: d2e7  ..\n", "--format"),
        (&far, "--format"),
    ];
    for (text, wrong) in cases {
        let refused = run("lc -q 2", text);
        assert!(refused.status == Some(1) && !refused.err.contains(wrong), "{refused:?}");
    }
}
