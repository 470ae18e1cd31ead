//! JSON, and numpy's files.

use crate::forms::{all_read, read};
use crate::refusals::refused;
use crate::run;

fn periods(flags: &str, input: impl AsRef<[u8]>) -> (Option<i32>, Vec<u64>) {
    let run = run(&format!("lc -q 3 --each-line --json {flags}"), input);
    (run.status, run.objects().iter().map(|object| object["period"].as_u64().unwrap()).collect())
}

#[test]
fn the_one_candidate_in_json() {
    all_read(
        "",
        "",
        &[
            r#"{"name": "run [7]", "tags": ["a", "b"], "n": 5, "s": [1, 2.0, 0, "2", 1], "x": null}"#,
            "{\n \"run\": {\n  \"s\": \"12021\"\n }\n}\n",
            r#"[{"s": [[1, 2, 0, 2, 1]]}]"#,
            "```json\n{\"s\": [1, 2, 0, 2, 1]}\n```",
            // Not JSON, and read as any other list.
            r#"{"s": [1 2 0 2 1]}"#,
        ],
    );
    all_read("", "passed over 'seed'", &[r#"{"seed": "1201", "s": [1, 2, 0, 2, 1]}"#]);
    all_read("", "field = 5", &[r#"{"field": 5, "s": [1, 2, 0, 2, 1]}"#]);
    all_read("--reduce", "", &[r#"{"s": [1000000000000000000000000000000, 5, 3, -1, 1]}"#]);
    assert_eq!(read(2, "", r#"{"s": [true, false]}"#).0, [1, 0]);
    assert_eq!(
        run("lc -q 2 --json --word --length 2", r#"{"s": [1, 0, 1, 7"#).object()["length"],
        2
    );
}

#[test]
fn a_key_of_json() {
    all_read(
        "--column s",
        "",
        &[
            r#"{"s": "12021", "state": [1, 0, 1]}"#,
            r#"{"t": {"0": 9}, "s": {"0": 1, "1": 2, "2": 0, "3": 2, "4": 1}}"#,
            r#"[{"s": 1}, {"s": 2}, {"s": 0, "t": [7]}, {"s": 2}, {"s": 1}]"#,
            "{\"s\": 1}\n{\"s\": 2}\n{\"s\": 0}\n{\"s\": 2}\n{\"s\": 1}\n",
        ],
    );
    assert_eq!(
        read(2, "--column k --format hex", r#"{"k": "a1", "iv": "00"}"#).0,
        [1, 0, 1, 0, 0, 0, 0, 1]
    );
}

#[test]
fn several_sequences_in_json() {
    for (flags, text) in [
        ("", "[\n [\n  1,\n  1\n ],\n [\n  0,\n  1,\n  2\n ]\n]"),
        ("", "[\n \"11\",\n \"012\"\n]"),
        ("", r#"{"rows": [[1, 1], [0, 1, 2]]}"#),
        ("", "{\"s\": [1, 1]}\n012\n"),
        ("", "[{\"s\": [1, 1]},\n {\"s\": [0, 1, 2]}]"),
        ("", "[[1\n  1]\n [0 1\n  2]]"),
        ("--column s", "{\"s\": [1, 1], \"t\": [0]}\n{\"t\": [0], \"s\": \"012\"}\n"),
    ] {
        assert_eq!(periods(flags, text), (Some(0), vec![2, 3]), "{text}");
    }
    assert_eq!(periods("", "[\n [\n  1,\n  1,\n  0\n ]\n]"), (Some(0), vec![3]));
    assert_eq!(periods("", "[\n 1,\n 1,\n 0\n]"), (Some(0), vec![3]));
    assert_eq!(periods("", "{\"s\": [1, 7]}\n{\"s\": [0, 1, 2]}\n"), (Some(1), vec![3]));
    assert_eq!(periods("", r#"{"s": [[1, 7], [0, 1, 2], [9], [1, 1]]}"#), (Some(1), vec![3, 2]));
}

#[test]
fn json_that_is_refused() {
    refused(
        "-q 2",
        &[
            (r#"{"stream": "11010010", "state": [1, 0, 1]}"#, &["'stream', 'state'", "--column"]),
            (r#"{"s": [[1, 0], [0, 1]]}"#, &["--each-line"]),
            (r#"{"s": [1, 0"#, &["damaged"]),
            (r#"{"s": [1, null]}"#, &["'null'"]),
            (r#"{"s": [1, 1.0000000000000000001]}"#, &["whole"]),
            (r#"{"s": [1, 0]} 1 1"#, &["follows the JSON"]),
            (r#"{"n": 1, "name": "x"}"#, &["no data", "'n', 'name'"]),
        ],
    );
    refused("-q 2 --column t", &[(r#"{"s": [1, 0]}"#, &["no data", "--column s"])]);
}

fn npy(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if shape.ends_with('F') { "True" } else { "False" };
    let header = format!(
        "{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({}), }}",
        shape.trim_end_matches('F')
    );
    [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes(), data].concat()
}

#[test]
fn numpy_files_of_each_type() {
    for (descr, shape, data) in [
        ("<i8", "3,", [2i64, 0, 1].map(i64::to_le_bytes).concat()),
        (">i2", "1, 3", [-1i16, 0, 1].map(i16::to_be_bytes).concat()),
        ("uint8", "3,", vec![2, 0, 1]),
        ("b", "3,", vec![0xff, 0, 1]),
        ("=H", "3,", vec![2, 0, 0, 0, 1, 0]),
        ("|u1", "3, 1F", vec![2, 0, 1]),
        ("<f8", "3,", [2f64, -0.0, 1.0].map(f64::to_le_bytes).concat()),
        (">f4", "3,", [-1f32, 0.0, 1.0].map(f32::to_be_bytes).concat()),
        ("<f2", "3,", [0x4000u16, 0, 0x3c00].map(u16::to_le_bytes).concat()),
    ] {
        let (symbols, run) = read(3, "", npy(descr, shape, &data));
        assert_eq!((symbols, run.err.as_str()), (vec![2, 0, 1], ""), "{descr}");
    }
    assert_eq!(read(2, "", npy("|b1", "2,", &[1, 0])).0, [1, 0]);
    assert_eq!(read(2, "--format bits", npy("|u1", "1,", &[0xd2])).0, [1, 1, 0, 1, 0, 0, 1, 0]);
    assert_eq!(read(2, "--bipolar", npy("|i1", "2,", &[1, 0xff])).0, [0, 1]);
    assert_eq!(periods("", npy("|u1", "3, 2", &[1, 2, 7, 0, 0, 1])), (Some(1), vec![2, 2]));
    assert_eq!(read(3, "", npy("|u1", "200000,", &[1; 200_000])).0.len(), 200_000);
}

#[test]
fn numpy_files_that_are_refused() {
    let cases: [(Vec<u8>, &[&str]); 10] = [
        (npy("|u1", "2, 2", &[1; 4]), &["[2, 2]", "--each-line"]),
        (npy("|u1", "2, 2F", &[1; 4]), &["by columns"]),
        (npy("|u1", "2, 2, 2", &[1; 8]), &["one row"]),
        (npy("|u1", "4,", &[1; 3]), &["ends after 3 of 4"]),
        (npy("|u1", "2,", &[1; 3]), &["more follows"]),
        (npy("|u1", "0,", &[]), &["no data"]),
        (npy("|u1", "2,", &[0xd2, 7]), &["item 0", "--format bits"]),
        (npy("<f4", "1,", &0.5f32.to_le_bytes()), &["whole"]),
        (npy("|O", "1,", &[0; 8]), &["astype"]),
        (npy("|u1", "1,", &[1])[..40].to_vec(), &["header"]),
    ];
    for (file, words) in cases {
        let refusal = run("lc -q 2", &file);
        refusal.fails(1, words);
        crate::advice::follow_all("-q 2", &file, &refusal);
    }
}
