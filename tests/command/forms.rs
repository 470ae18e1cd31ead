//! Every way of saving a sequence that the command reads.

use crate::{Run, run};

/// The symbols as read. The errors that reach complexity 0 are the sequence negated.
#[track_caller]
pub fn read(field: u64, flags: &str, input: impl AsRef<[u8]>) -> (Vec<u64>, Run) {
    let run = run(&format!("min-errors --target 0 --errors --json -q {field} {flags}"), input);
    let answer = run.object();
    let mut symbols = vec![0; answer["period"].as_u64().unwrap() as usize];
    for change in answer["errors"].as_array().unwrap() {
        let amount = change[1].as_u64().unwrap();
        symbols[change[0].as_u64().unwrap() as usize] =
            if field.is_multiple_of(2) { amount } else { field - amount };
    }
    (symbols, run)
}

/// Each text is 1, 2, 0, 2, 1 over GF(3), and gives just this note.
#[track_caller]
pub fn all_read(flags: &str, note: &str, texts: &[&str]) {
    for text in texts {
        let (symbols, run) = read(3, flags, text);
        assert_eq!(symbols, [1, 2, 0, 2, 1], "{text:?}");
        assert!(
            run.err.contains(note) && run.err.lines().count() == usize::from(!note.is_empty()),
            "{text:?}: {}",
            run.err
        );
    }
}

#[test]
fn digits() {
    all_read(
        "",
        "",
        &[
            "12021",
            "12021\n",
            "12 02 1",
            "120 21\n",
            "\"12021\"",
            "12021;",
            "12021.\n",
            "(120 21)",
            "  12021  \n\n",
        ],
    );
    all_read("", "joined 2 lines", &["120\n21\n", "12 02\n1", "1202\r\n1\r\n"]);
    all_read("", "after the label", &["s = 12021", "s: 1 2 0 2 1", "s^N= 1202 1"]);
    all_read("--format digits", "", &["1 2021", "12,021"]);
    assert_eq!(read(3, "", "12021 120\n21 12021").0, [1, 2, 0, 2, 1].repeat(3));
    assert_eq!(read(3, "", "1202112021\n12021\n120211202112021\n").0, [1, 2, 0, 2, 1].repeat(6));
    assert_eq!(read(13, "--format digits", "129").0, [1, 2, 9]);
}

#[test]
fn separated_numbers() {
    all_read(
        "",
        "",
        &[
            "1 2 0 2 1",
            "1\t2\t0\t2\t1",
            "1,2,0,2,1",
            "1, 2, 0, 2, 1\n",
            "1;2;0;2;1",
            "1\n2\n0\n2\n1\n",
            "\"1\",\"2\",\"0\",\"2\",\"1\"",
            "'1' '2' '0' '2' '1'",
            "1,2,0,2,1,",
            "1,2,0,2,1;",
            "1,2,0,\n2,1,\n",
            "1,2,0\n2,1",
            "1,,\n2,,\n0,,\n2,,\n1,,\n",
            "1,2,0,2,1,,,",
            "+1 +2 -0 2 1",
        ],
    );
    assert_eq!(read(13, "", "12 10 01 0 7").0, [12, 10, 1, 0, 7]);
}

#[test]
fn brackets() {
    all_read(
        "",
        "",
        &[
            "[1, 2, 0, 2, 1]",
            "(1 2 0 2 1)",
            "{1,2,0,2,1}",
            "s = [1, 2, 0, 2, 1];",
            "array([1, 2, 0, 2, 1])",
            "GF([1, 2, 0, 2, 1], order=3)",
            "array([1, 2, 0,\n       2, 1],\n      dtype=uint8)",
            "[[1 2 0 2 1]]",
            "[1; 2; 0; 2; 1]",
            "[\n  1,\n  2,\n  0,\n  2,\n  1\n]\n",
            "s <- c(1, 2, 0, 2, 1)",
            "vector(GF(3), [1, 2, 0, 2, 1])",
            "{\"field\": 3, \"sequence\": [1, 2, 0, 2, 1]}",
            "s = [1 2 0 2 1]';",
            "s = [\n1 2 0 2 1];",
            "[1. 2. 0. 2. 1.]",
            "['1', '2', '0', '2', '1']",
        ],
    );
}

#[test]
fn whole_numbers_with_decimals() {
    all_read(
        "",
        "",
        &[
            "1.0 2.0 0.0 2.0 1.0",
            "1,0;2,0;0,0;2,0;1,0",
            "1,00;\n2,00;\n0,00;\n2,00;\n1,00;\n",
            "   1.0000000e+00   2.0000000e+00   0.0000000e+00   2.0000000e+00   10e-1",
            "1.000000000000000000e+00\n2.000000000000000000e+00\n0.000000000000000000e+00\n2.000000000000000000e+00\n1.000000000000000000e+00\n",
        ],
    );
}

#[test]
fn minus_one() {
    all_read("", "", &["1 -1 0 -1 1", "1, \u{2212}1, 0, -1.0, 1"]);
    // In GF(9), minus one is the element with digits (2, 0).
    assert_eq!(run("lc -q 9 --json", "0 1 -1").object(), run("lc -q 9 --json", "0 1 2").object());
}

#[test]
fn encodings_and_spacing() {
    all_read(
        "",
        "",
        &[
            "\u{feff}12021",
            "1\r2\r0\r2\r1\r",
            "1\r\n\r\n2\r\n\r\n0\r\n\r\n2\r\n\r\n1",
            "1\u{a0}2\u{202f}0\u{2009}2 1",
            "# 1 2\n1 2 0 # 0\n\n#\n2 1",
            "\u{201c}12021\u{201d}\x0c",
        ],
    );
    for mark in ["\u{feff}", ""] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let text: Vec<u8> =
                format!("{mark}1\r\n2\r\n0\r\n2\r\n1\r\n").encode_utf16().flat_map(order).collect();
            assert_eq!(read(3, "", text).0, [1, 2, 0, 2, 1]);
        }
    }
    let (symbols, run) = read(3, "", b"Schl\xfcsselstrom\n1\xa02 0 2 1");
    assert!(symbols == [1, 2, 0, 2, 1] && run.err.contains("Schl\u{fc}sselstrom"));
}

#[test]
fn titles() {
    for title in [
        "keystream",
        "Sequence over GF(3), period 5",
        "Example 1",
        "q = 3",
        "N = 10",
        "Run (2026)",
        "2026 keystream sample",
        "2026-12-20",
        "Date: 2026-12-20 10:12:01",
        "\"Value\"\n-----",
        "s0,s1,s2,s3,s4",
        "sep=;",
        "s =\n",
    ] {
        all_read(
            "",
            "skipped",
            &[
                &format!("{title}\n12021"),
                &format!("{title}\n1,2,0,2,1"),
                &format!("{title}\n[1 2 0 2 1]"),
            ],
        );
    }
}

/// Plain rows take a path of their own, which a no-break space at their end leaves.
#[test]
fn plain_rows_are_read_like_any_others() {
    for table in [
        "n,a\n0,1\n\n1,+2\n,0.0\n,\n3,2,\n4,-1\n",
        "0;1\r\n1;2\r\n2;x1\r\n",
        "0\t1\n1\t2\n2\t\n3\t1\n",
        "0  1\n 1 2\n2\t0\n3 2 1\n",
        " 0  1\n 1  2\n 2  7\n",
        "0, 1\n1 ,2 \n , \n2,  0\n3,  \n4, 1\n",
        "0, 1\n1, 2\n2,  1 1\n",
        "1/2 12:00;1\n(1,5);2\n# 1;0\n'3';'0'\n4;[1]\n",
        "\"1\",\"1\"\n\"2,5\",2\n\"3\n4\",\" 0 \"\n\"\",\"\"\n\"5\",\"7\"\n",
        "\"1\" 1\n\"2 5\" 2\n\"\" \"3\" 0\n\"4\" \"7\"\n",
    ] {
        let [plain, padded] =
            [table.into(), table.replace("\r\n", "\u{a0}\r").replace('\n', "\u{a0}\n")]
                .map(|text: String| run("lc -q 3 --column 2 --json", text));
        // A note quotes a header as it is written.
        let err = padded.err.replace('\u{a0}', "");
        assert_eq!((plain.status, plain.out, plain.err), (padded.status, padded.out, err));
    }
}

#[test]
fn columns() {
    all_read(
        "--column 2",
        "",
        &[
            "0 1\n1 2\n2 0\n3 2\n4 1",
            "# A000000\n1\t1\n2\t2\n3\t0\n4\t2\n5\t1\n",
            "0;1,0\n1;2,0\n2;0,0\n3;2,0\n4;1,0\n;\n",
            ",1\n,2\n,0\n,2\n,1",
        ],
    );
    all_read(
        "--column 2",
        "skipped",
        &[
            "n,a\n0,1\n1,2\n2,0\n3,2\n4,1",
            ",0\n0,1\n1,2\n2,0\n3,2\n4,1",
            "Example 1\nn a\n0 1\n1 2\n2 0\n3 2\n4 1",
        ],
    );
    all_read(
        "--column value",
        "",
        &[
            "n,Value,note\n0,1,\"a, b\"\n1,2,\"two\nlines\"\n2,0,#3\n3,2,it's\n4,1,\n",
            "\"n\";\" value \"\r\n0;1\r\n1;2\r\n2;0\r\n3;2\r\n4;1\r\n",
            "value\n1\n2\n0\n2\n1",
        ],
    );
    all_read(
        "--column value",
        "skipped",
        &["Run 7\n\nn  value\n-  -----\n0  1\n1  2\n2  0\n3  2\n4  1"],
    );
    for first in ["NaN", "", "about 0"] {
        all_read(
            "--column 2",
            "skipped a title",
            &[&format!("n,a\n{first},1\n1,2\n2,0\n3,2\n4,1")],
        );
    }
    all_read("--column 2", "empty row, line 4", &["0;1,0\n1;2,0\n2;0,0\n;\n3;2,0\n4;1,0"]);
    all_read("--column 1", "empty from line 6", &["1,0\n2,0\n0,0\n2,0\n1,0\n,1\n"]);
    all_read("--format numbers", "", &["01,02,00,02,01"]);
    assert_eq!(read(3, "--format numbers", "0 1\n1 2\n2 0").0, [0, 1, 1, 2, 2, 0]);
}

#[test]
fn raw_keystreams() {
    let bits = [1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0];
    assert_eq!(read(2, "--format bits", [0xa1, 0x0a]).0, bits);
    for text in ["a10a", "A1 0A\n", "0xa1, 0x0a", "a1:0a # key", "a1\n0a"] {
        assert_eq!(read(2, "--format hex", text).0, bits);
    }
    assert_eq!(read(16, "--format hex", "a10a").0, [10, 1, 0, 10]);
    assert_eq!(read(256, "--format hex", "a10a").0, [0xa1, 0x0a]);
    assert_eq!(read(256, "--format bytes", [0xff, 0xfe, 0, 10]).0, [255, 254, 0, 10]);
    assert_eq!(read(3, "--format bytes --reduce", [1, 5, 255, 2, 4]).0, [1, 2, 0, 2, 1]);
    assert!(read(2, "--format bits", "010\n").1.err.contains("only ASCII digits"));
    assert_eq!(read(2, "--format bits", [0xa1, 0x0a]).1.err, "");
}

#[test]
fn a_period_out_of_more() {
    all_read("--period 5", "", &["12021", "120211202112", "1,2,0,2,1,1,2"]);
    all_read("--period 5", "first differs at position 11", &["120211202111"]);
    assert_eq!(read(2, "--format bits --period 4", [0xaa]).0, [1, 0, 1, 0]);
}

#[test]
fn reduced_integers() {
    let huge = format!("1{}", "0".repeat(500));
    all_read("--reduce", "", &["10 11 12 -4 -2", &format!("{huge}, 5, 3e2, 2.0, 1")]);
    all_read("--reduce --format digits", "", &["45987"]);
    assert!(read(2, "--reduce", "1 -1").1.err.contains("all ones"));
}

/// The reader's buffer ends at every offset within some token.
#[test]
fn long_inputs_in_each_layout() {
    let digits = crate::digits(3, 156_250);
    let expected = run("spectrum -q 3 --json", &digits).object();
    let each = |write: &dyn Fn(usize, char) -> String| {
        digits.chars().enumerate().map(|(at, c)| write(at, c)).collect::<String>()
    };
    for (flags, text) in [
        (
            "",
            each(&|at, c| {
                format!(
                    "{c}{}",
                    if at % 70 == 69 {
                        "\r\n"
                    } else if at % 7 == 6 {
                        "\u{a0}"
                    } else {
                        ""
                    }
                )
            }),
        ),
        ("", format!("[{}]", each(&|_, c| format!("{c}.00, ")))),
        ("", each(&|_, c| format!("{c},000;"))),
        ("", each(&|_, c| format!("{}\r", c.to_string().replace('2', "\u{2212}1")))),
        ("--column 2", each(&|at, c| format!("{at},\"{c}\"\r\n"))),
    ] {
        assert_eq!(run(&format!("spectrum -q 3 --json {flags}"), text).object(), expected);
    }
}

#[test]
fn elements_in_the_call_of_their_type() {
    all_read(
        "",
        "",
        &[
            "[np.int64(1), np.int64(2), np.int64(0), np.int64(2), np.int64(1)]",
            "np.uint8(1)\nnp.uint8(2)\nnp.uint8(0)\nnp.uint8(2)\nnp.float64(1.0)\n",
            "[GF(3)(1), 2, 0, 2, 1]",
            "s = [K(1), K(-1), K(0), K(2), K(1)]",
            "[GF(1, order=3), GF(2, order=3), GF(0, order=3), GF(2, order=3), GF(1, order=3)]",
            "S := [GF(3)| 1,2,0,2,1];",
            "[ K | 1, 2, 0, 2, 1 ]",
            "[F!1, F!2, F!0, F!2, F!1]",
            "%1 = [Mod(1, 3), Mod(2, 3), Mod(0, 3), Mod(2, 3), Mod(1,3)]",
            "[0x1, 0b10, 0, 2, 1]",
        ],
    );
}

#[test]
fn known_wrappers() {
    all_read(
        "",
        "",
        &[
            "```\n[1, 2, 0, 2, 1]\n```\n",
            "```text\n1 2 0 2 1\n```",
            "`12021`",
            "GF(3)([1, 2, 0, 2, 1])",
            "s<-c(1,2,0,2,1)",
            ">>> np.array([1, 2, 0, 2, 1], dtype='<u1')",
            "Out[3]: tensor([1, 2, 0, 2, 1])",
            "let s: [u8; 5] = [1, 2, 0, 2, 1]; // five",
            "let s = vec![1, 2, 0, 2, 1];",
            "static const int s[10000] = {1, 2, /* two\nlines */ 0, // zero\n 2, 1};",
            "int[] s = new int[]{1, 2, 0, 2, 1};",
            "std::vector<int> s{1, 2, 0, 2, 1};",
            "s = UInt8[1, 2, 0, 2, 1]",
            "s = [1 2 0 2 1]; % five",
            "* **Result:** [1, 2, 0, 2, 1]",
            "The m-sequence is (1, 2, 0, 2, 1).",
            "{'field': 3, 'sequence': [1, 2, 0, 2, 1]}",
            "1\u{ff0c}2\u{ff0c}0\u{3001}2\u{3001}1",
        ],
    );
    all_read("", "bullet", &["- [1, 2, 0, 2, 1]"]);
}

#[test]
fn bits_in_every_guise() {
    let cases: [(&str, &[u8]); 19] = [
        ("", b"0b11010010"),
        ("", b"key = 0b1101_0010"),
        ("", b"[0b1101, 0b0010]"),
        ("", b"[True, True, False, True, False, False, True, False]"),
        ("", b"TRUE\nTRUE\nFALSE\ntrue\nfalse\nnp.False_\nnp.True_\n0\n"),
        ("--format hex", b"const uint8_t t[1] = {0xd2};"),
        (
            "--format hex",
            b"unsigned char k[] =\n{\n  0xd2U /* all */\n};\nunsigned int k_len = 1;\n",
        ),
        ("--format hex", b"```\nkey: d2\n```"),
        ("--format hex --bit-order lsb", b"4b"),
        ("--format hex --bit-order msb", b"d2"),
        ("--format bits --bit-order lsb", b"\x4b"),
        ("--bipolar", b"-1 -1 1 -1 1 +1 -1.0 1"),
        ("--bipolar --format bytes", b"\xff\xff\x01\xff\x01\x01\xff\x01"),
        (
            "--bit 1",
            b"4000000002\n7\n12\n-2\n0x10\n1\n340282366920938463463374607431768211458\n0\n",
        ),
        ("--bit 7 --format bytes", b"\x80\xff\x7f\x81\x00\x01\x90\x10"),
        ("--bit 0 --column 2", b"0,3\n1,5\n2,2\n3,7\n4,4\n5,6\n6,9\n7,8\n"),
        ("--skip 2", b"8\r\n1 1\n1 1 0 1 0 0 1 0"),
        ("--column b", b"# made by numpy\n# a,b\n0,1\n0,1\n1,0\n1,1\n1,0\n0,0\n0,1\n1,0\n"),
        ("--column b", b"# a b\n0 1\n0 1\n1 0\n1 1\n1 0\n0 0\n0 1\n1 0\n"),
    ];
    for (flags, text) in cases {
        let (symbols, run) = read(2, flags, text);
        assert_eq!(symbols, [1, 1, 0, 1, 0, 0, 1, 0], "{flags} {}", text.escape_ascii());
        assert!(run.err.is_empty() || run.err.contains("after the label"), "{run:?}");
    }
    let words = [0x8000_0001u32, 7, 1 << 31];
    assert_eq!(read(2, "--format u32 --bit 31", words.map(u32::to_le_bytes).concat()).0, [1, 0, 1]);
    assert_eq!(
        read(2, "--format u64 --bit 63", [u64::MAX, 1].map(u64::to_le_bytes).concat()).0,
        [1, 0]
    );
    assert_eq!(
        read(65537, "--format u32", [65536u32, 3].map(u32::to_le_bytes).concat()).0,
        [65536, 3]
    );
    assert_eq!(read(11, "--skip 1", "3\n7 10 2\n").0, [7, 10, 2]);
}

#[test]
fn titles_in_other_scripts() {
    for title in [
        "\u{41e}\u{43f}\u{44b}\u{442}",
        "\u{5bc6}\u{94a5}\u{6d41}",
        "\u{2460}\u{30c7}\u{30fc}\u{30bf}\u{30fc}",
    ] {
        let text = format!("{title}\n201\n");
        let wide =
            |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        let pages = [
            encoding_rs::WINDOWS_1251,
            encoding_rs::SHIFT_JIS,
            encoding_rs::GBK,
            encoding_rs::BIG5,
        ];
        let legacy = pages.map(|page| page.encode(&text)).into_iter().filter(|encoded| !encoded.2);
        let all = [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)];
        for bytes in all.into_iter().chain(legacy.map(|encoded| encoded.0.into_owned())) {
            let (symbols, run) = read(3, "", &bytes);
            assert!(
                symbols == [2, 0, 1] && run.err.contains("skipped a title"),
                "{}",
                bytes.escape_ascii()
            );
        }
    }
}

#[test]
fn a_second_reading_gets_a_note() {
    let bits = [1, 1, 0, 1, 0, 0, 1, 0];
    let matlab = [&b"MATLAB 5.0 MAT-file"[..], &[b' '; 105], b"\0\x01IM"].concat();
    let cases: [(&str, &[u8], usize, &[&str]); 12] = [
        ("--format hex", b"0b11010010", 40, &["0b may start binary digits", "leave out --format"]),
        ("--format hex", b"11010010", 32, &["all 0 and 1", "leave out --format"]),
        ("", b"1,0\n1,1\n0,1\n1,1\n", 8, &["4 rows of 2 were joined", "--column", "--each-line"]),
        ("", b"1 0\n1 1 0\n", 5, &["unequal", "--each-line"]),
        ("", b"[1 0\n1 1]", 4, &["2 rows of 2"]),
        ("--reduce", b"11010010 10100111", 2, &["one number", "--format digits"]),
        (
            "--format bits",
            b"[1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 1, 0]\n",
            296,
            &["all text", "leave out --format"],
        ),
        ("--format bits", &bits.repeat(3), 192, &["--format bytes"]),
        ("--format bits", &matlab, 1024, &["MATLAB"]),
        ("--reduce", b"-1 -1 1 -1", 4, &["--bipolar"]),
        ("", b"1110100111010011101001110100111", 31, &["length 3", "--word"]),
        ("", b"0\n1.0\n0.0\n1.0\n", 4, &["header", "--skip"]),
    ];
    for (flags, text, period, words) in cases {
        let (symbols, run) = read(2, flags, text);
        assert!(
            symbols.len() == period && words.iter().all(|word| run.err.contains(word)),
            "{run:?}"
        );
        crate::advice::follow_all(&format!("-q 2 {flags}"), text, &run);
    }
    let gaps = ["1\r\n2\r\n\r\n0\r\n2\r\n1", "1,,\n2,,\n,,\n0,,\n2,,\n1,,\n"];
    all_read("", "blank line inside the column, line 3", &gaps);
    all_read("--column a", "blank line inside the column, line 4", &["a\n1\n2\n\n0\n2\n1\n"]);
    assert!(run("lc -q 3 --each-line", "1\n2\n").err.contains("leave out --each-line"));
}

#[test]
fn the_text_answer_shows_both_ends() {
    let shown = |args: &str, text: &str| {
        let out = run(args, text).out;
        out.lines().find_map(|line| line.strip_prefix("symbols")).unwrap().trim().to_owned()
    };
    assert_eq!(shown("lc -q 3", "0\n1\n2\n"), "0 1 2");
    assert_eq!(shown("lc -q 65537 --word", "65536 3"), "65536 3");
    let long = format!("11{}01", "0".repeat(200_000));
    for args in ["lc -q 2", "nist"] {
        assert_eq!(shown(args, &long), "1 1 0 0 0 0 0 0 0 0 ... 0 0 0 0 0 0 0 0 0 1");
    }
}
