//! Input that must not be guessed at. Each error gives the place, the cause and the way out.

use crate::{PAPER, run};

#[track_caller]
pub fn refused(flags: &str, cases: &[(&str, &[&str])]) {
    for (text, words) in cases {
        let run = run(&format!("lc {flags}"), text);
        assert_eq!(run.status, Some(1), "{text:?}: {run:?}");
        run.fails(1, words);
        run.fails(1, &["error: standard input: ", "; "]);
        crate::advice::follow_all(flags, text.as_bytes(), &run);
    }
}

#[test]
fn symbols_outside_the_field() {
    refused(
        "-q 3",
        &[
            ("0,1,2,10", &["line 1, column 7", "'10'", "GF(3)", "--reduce"]),
            ("0 1 2 10 1", &["line 1, column 7", "'10'"]),
            ("0\n1\n2\n10\n1", &["line 4, column 1", "'10'"]),
            ("10,1,2", &["line 1, column 1", "'10'"]),
            ("10 1 2 0", &["line 1, column 4", "GF(3)"]),
            ("10\n1\n2\n0", &["line 2, column 1", "GF(3)"]),
            ("[10 11 12]", &["column 2", "'10'"]),
            ("120\r\n131", &["line 2, column 2", "'3'"]),
            ("1\u{a0}\u{2212}1 1.5", &["column 6", "'1.5'", "whole"]),
            ("1;2,5;0", &["column 3", "'2,5'"]),
            ("1 1.0000000000000000001", &["whole"]),
            ("1 -2", &["'-2'", "--reduce"]),
            ("1 18446744073709551617", &["GF(3)"]),
            ("1.2021E+49", &["rounded"]),
        ],
    );
    refused("-q 13", &[("12021", &["'12021'", "--format digits"])]);
    refused("-q 3 --format bytes", &[("120", &["byte 1", "'49'", "text"])]);
}

#[test]
fn minus_one_in_characteristic_2() {
    refused("-q 2", &[("1 -1 1 1", &["column 3", "collapse", "0 and 1"])]);
    refused("-q 4", &[("-1 1", &["collapse"])]);
}

#[test]
fn tables_without_a_column() {
    let index: &[&str] = &["line 1", "index", "--column"];
    refused(
        "-q 3",
        &[
            ("0 1\n1 2\n2 0", index),
            ("1,1\n2,2\n3,0\n4,2\n5,1", index),
            ("0\t1\n1\t1", index),
            ("0;1,0\n1;2,0\n2;0,0\n3;1,0", index),
            ("1,0\n2,1\n0,2\n1,3", index),
        ],
    );
    refused(
        "-q 101",
        &[
            ("n value\n1 17\n2 99\n3 5\n4 60", &["line 2", "index"]),
            ("0,1,2,3,4,5\n9,8,9,8,9,9", &["index"]),
        ],
    );
    refused("-q 3 --reduce", &[("0 1\n1 1\n2 2\n3 5\n4 14", index)]);
    refused(
        "-q 3",
        &[
            ("a,b\n1,2\n1,0\n0,1", &["named columns", "--column"]),
            ("1,0\n2,0\n0,0\n1,0", &["decimal commas"]),
        ],
    );
}

#[test]
fn several_lists() {
    let several: &[&str] = &["second bracketed list", "--each-line"];
    refused(
        "-q 3",
        &[
            ("[1,2]\n[0,1]", several),
            ("[[1,2],[0,1]]", several),
            ("a = [1,2];\nb = [0,1];", several),
            ("array([1,2])\narray([0,1])", several),
            ("(1 2) (0 1)", several),
        ],
    );
    refused(
        "-q 3",
        &[
            ("[1,2;0,1]", &["matrix"]),
            ("[1,2]*3", &["column 6"]),
            ("[[1,2],0]", &["column 8"]),
            ("[1,2,0", &["never closed"]),
            ("[1,2)", &["column 5"]),
            ("1,2]", &["column 4"]),
            ("GF([1, 2], order=3^2)", &["order"]),
        ],
    );
}

#[test]
fn gaps_and_words() {
    let empty: &[&str] = &["empty cell"];
    refused(
        "-q 3",
        &[
            ("1,2,,0", &["column 5", "empty cell"]),
            ("1; ;2", empty),
            ("\"1\",\"\",\"2\"", empty),
            ("1\n\"\"\n2", empty),
            (",1,2", empty),
            ("1,2,0\n1,,\n2,1,1", empty),
        ],
    );
    refused(
        "-q 3",
        &[
            ("1 2 0\nend", &["line 2, column 1", "'end'"]),
            ("1,2,x,0\n1,2,0", &["line 1, column 5", "'x'"]),
            ("12021 1202l", &["column 11", "'l'"]),
            ("O202112021\n1202112021", &["line 1"]),
            ("12O2112021\n1202112021", &["line 1"]),
            ("x,1,2,0\n1,2,0,1", &["line 1"]),
            ("NaN\n1\n2", &["line 1", "'NaN'"]),
            ("value\n\u{ff11}\n2", &["line 2"]),
            ("1\n#N/A\n2", &["line 2", "'#N/A'"]),
            ("12021 1202 12021", &["column 7", "4 digits"]),
            ("1202112021\n7\n1202112021", &["line 2"]),
            ("01,02,00", &["--format numbers"]),
        ],
    );
    let truncated: &[&str] = &["truncated"];
    refused(
        "-q 3",
        &[
            ("[1 2 0 ... 2 1 0]", truncated),
            ("array([1, 2, ..., 0], shape=(2000,))", truncated),
            ("12021...", truncated),
            ("1, 2, \u{2026}", truncated),
            ("{1, 2, 0, 1...}", truncated),
        ],
    );
    refused("-q 3 --reduce", &[("12345", &["--format digits"]), ("1 1.23457E+15", &["rounded"])]);
}

#[test]
fn no_data() {
    let none: &[&str] = &["no data"];
    refused(
        "-q 3",
        &[("", none), (" \n\n", none), ("# 1 2 0", none), ("title\n", none), ("[]", none)],
    );
    refused("-q 3 --each-line", &[("\n", none)]);
    refused("-q 3 --column b", &[("", none), ("a,b\n", none)]);
    refused("-q 3 --period 6", &[("12021", &["only 5 symbols"])]);
}

#[test]
fn bad_columns() {
    refused(
        "-q 3 --column 2",
        &[
            ("0,1\n1,\n2,0", &["line 2, column 3", "empty cell"]),
            ("0,\n1,1\n2,0", &["line 1", "empty cell"]),
            ("0,x\n1,1\n2,0", &["line 1, column 3", "'x'"]),
            ("0 1 2\n1 0\n2 1 1", &["line 2", "2 cells"]),
            ("0,1\ntotal,x", &["line 2, column 7"]),
            ("0,1\n1,\"2", &["quotes"]),
            ("1\n2\n0", &["no column 2"]),
        ],
    );
    refused(
        "-q 3 --column b",
        &[
            ("n,a\n0,1", &["'b'", "'n', 'a'"]),
            ("b,b\n0,1", &["two columns"]),
            ("n,b\n0,about 1\n1,2", &["line 2, column 3"]),
        ],
    );
}

#[test]
fn other_kinds_of_file() {
    refused(
        "-q 2",
        &[
            ("\x01\x02\x03\x04\x05", &["--format bits"]),
            ("a1\x00\x07\x01", &["--format bits"]),
            ("PK\x03\x04", &["CSV"]),
            ("%PDF-1.7", &["PDF"]),
            ("0x1f 0x2a", &[]),
        ],
    );
    refused(
        "-q 2 --format hex",
        &[
            ("a1 0g", &["column 4"]),
            ("a10a\n0002: a10a", &["offset"]),
            ("0000000 0aa1 0aa1", &["hexdump -C"]),
            ("0x1, 0x2f", &["leading zeros"]),
        ],
    );
    refused("-q 256 --format hex", &[("a10", &["half a byte"])]);
}

#[test]
fn fields_and_periods_without_a_method() {
    run("lc -q 6", "101").fails(1, &["prime power", "5 and 7"]);
    run("periods -q 1000 --near 9", "").fails(1, &["256", "997 and 1009"]);
    run("klc -q 7 -k 20 --explain", PAPER)
        .fails(1, &["7 is not a primitive root modulo 25", "49 and 61"]);
    run("klc -q 3 -k 1 --explain", crate::digits(3, 102)).fails(1, &["neither", "101 and 106"]);
    let refusal = run("klc -q 7 -k 20 --max-work 1e6", PAPER);
    refusal.fails(1, &["no fast method", "--max-work"]);
    assert!(!refusal.err.contains("nearest"), "{}", refusal.err);
    run("klc -q 4 -k 1 --explain", "123").fails(1, &["primitive root modulo 3", "2 and 4"]);
    run("klc -q 998244353 -k 1 --explain", "1 2 3").fails(1, &["GF(256)"]);
    run("klc -q 4 -k 1 --explain", "011101").fails(1, &["primitive root modulo 3"]);
    run("klc -q 2 -k 1 --method zhou-xu", "0111").fails(1, &["2 x p^n", "exact"]);
}

#[test]
fn code_that_could_change_the_list() {
    let (operator, code): (&[&str], &[&str]) = (&["operator"], &["code", "not data"]);
    refused(
        "-q 5",
        &[
            ("~[1 1 0]", &["operator '~'"]),
            ("1-[1 1 0]", &["operator '1-'"]),
            ("s = -[1 1 0]", operator),
            ("s = 2*[1 1 0];", operator),
            ("s = t + [1, 1, 0]", operator),
            ("s += [1, 1, 0]", operator),
            ("s = zeros(1,3);", code),
            ("s = zeros (1,3);", code),
            ("s = fliplr([1 1 0])", code),
            ("s = not [1 1 0]", code),
            ("np.random.randint(0, 2, 4)", code),
            ("s = ones(7)", &["no data", "code"]),
            ("[1 1 0] // 2", &["could change"]),
            ("seed = 11010010, s = [1 1 0]", &["'11010010'"]),
            ("[Mod(1,3),Mod(2,3)]", &["order 3", "-q is 5"]),
            ("vector(GF(3), [1, 2])", &["order 3", "-q is 5"]),
            ("[GF(3)| 1, 2]", &["order 3", "-q is 5"]),
            ("```\n1 2\n```\n```\n3 4\n```", &["line 5"]),
        ],
    );
}

#[test]
fn causes_are_named() {
    let integers: &[&str] = &["as an integer"];
    refused(
        "-q 9",
        &[
            ("[\u{3b1}^5 \u{3b1}^6 0 \u{3b1}^2]", integers),
            ("[1, a, a + 1]", integers),
            ("[K(4), K(1)]", &["modulo 3"]),
        ],
    );
    refused(
        "-q 2",
        &[
            ("x y\n1 0\n1 1\n0 1\n", &["--column"]),
            ("00000000: d2e7 a19c  ....", &["offsets"]),
            ("0uehnAS28+jS56Gc", &["base64"]),
            ("value\nabout 1\n0\n1", &["line 2", "'about 1'"]),
            ("0b1101\n0b101\n0b1101", &["leading zeros"]),
        ],
    );
    refused("-q 2 --column 2", &[("0,1\n1,#1\n2,0", &["line 2", "'#1'"])]);
    refused("-q 2 --bipolar", &[("1 0 -1", &["'0' is neither"])]);
    refused("-q 2 --skip 3", &[("1\n0", &["--skip"])]);
    refused("-q 2 --format u32 --bit 0", &[("abcdef", &["2 bytes are left"])]);
    refused(
        "-q 2 --format hex",
        &[("t[] = {0xd2,", &["never closed"]), ("t[] = {0xd2};\nu[] = {0x01};", &["second"])],
    );
}
