//! Following the advice reads the file rightly.

use crate::forms::read;
use crate::run;

#[test]
fn the_advice_gives_the_symbols_that_were_meant() {
    let long_hex = format!("{}\n10\n", "d2e7a19c04b6f3e8".repeat(4));
    let bits = |hex: &str| {
        let nibbles = hex.chars().filter_map(|digit| digit.to_digit(16));
        nibbles
            .flat_map(|nibble| [3, 2, 1, 0].map(|bit| u64::from(nibble >> bit & 1)))
            .collect::<Vec<u64>>()
    };
    /// The field, the flags that fail, those that are advised, the input, and the symbols.
    type Case<'a> = (u64, &'a str, &'a str, &'a [u8], Vec<u64>);
    let cases: [Case<'_>; 18] = [
        (2, "", "--format hex", b"00000000: d2e7 a19c  ....\n", bits("d2e7a19c")),
        (2, "", "--format hex", b"d2e7a19c\n", bits("d2e7a19c")),
        (2, "", "--format hex", b"10e7a19c", bits("10e7a19c")),
        (2, "", "--format hex", b"d2 e7 a1 9c 04 b6 f3 e8", bits("d2e7a19c04b6f3e8")),
        (2, "", "--format hex", long_hex.as_bytes(), bits(&long_hex)),
        (2, "", "--format hex", b"uint8_t t[2] = {0xd2, 0xe7};", bits("d2e7")),
        (2, "", "--bit 0", b"4000000002\n3111111117\n", vec![0, 1]),
        (2, "", "--bipolar", b"1 -1 -1", vec![0, 1, 1]),
        (
            2,
            "",
            "--format bytes",
            b"\x01\x00\x00\x01\x01\x01\x00\x01",
            vec![1, 0, 0, 1, 1, 1, 0, 1],
        ),
        (2, "", "--format bits", b"\xd2\x07\xe7", bits("d207e7")),
        (2, "--format bytes", "--format bits", b"\xd2\x07", bits("d207")),
        (2, "", "--column 2", b"x y\n1 0\n1 1\n0 1\n", vec![0, 1, 1]),
        (2, "", "--column stream", b"{\"stream\": \"11010010\", \"state\": [1, 0, 1]}", bits("d2")),
        (2, "--format bits", "--format hex", b"d2e7a19c\n", bits("d2e7a19c")),
        (2, "--format hex", "", b"0b11010010", bits("d2")),
        (3, "", "--column 2", b"0 1\n1 2\n2 0\n3 2", vec![1, 2, 0, 2]),
        (3, "", "--reduce", b"4 5 -3", vec![1, 2, 0]),
        (13, "", "--format digits", b"12021", vec![1, 2, 0, 2, 1]),
    ];
    for (q, flags, advised, input, meant) in cases {
        let flag = advised.split(' ').next().filter(|flag| !flag.is_empty()).unwrap_or("--format");
        run(&format!("lc -q {q} {flags}"), input).fails(1, &[flag]);
        assert_eq!(read(q, advised, input).0, meant, "{advised}");
    }
}

#[test]
fn no_advice_that_would_misread() {
    let cases =
        [("4000000002\n3111111117\n", "--reduce"), ("1 -1 1", "--reduce"), ("1 -1 1", "--bit ")];
    for (text, wrong) in cases {
        let refused = run("lc -q 2", text);
        assert!(refused.status == Some(1) && !refused.err.contains(wrong), "{refused:?}");
    }
}
