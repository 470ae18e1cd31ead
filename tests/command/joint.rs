//! `--joint`: one register for several sequences.

use crate::run;
use serde_json::json;

const STATES: &str = "0x5a31 0x9918 0x4c8c 0x2646 0x1323 0xbd91 0xeac8 0x7564 0x3ab2 0x1d59 0xbaac 0x5d56 0x2eab 0xa355 0xe5aa 0x72d5 0x8d6a 0x46b5 0x975a 0x4bad 0x91d6 0x48eb";
const TWO: &str = "0010111\n0011111\n";

#[test]
fn whole_states_fix_what_one_column_does_not() {
    let states: String = STATES.replace(' ', "\n");
    assert_eq!(run("lc --word -q 2 --json --bit 0", &states).object()["linear_complexity"], 11);
    for (flags, length, first) in [("", 22, 0), ("--bit-order lsb --length 20", 20, 1)] {
        let answer =
            run(&format!("minpoly --word -q 2 --json --joint --width 16 {flags}"), &states)
                .object();
        assert_eq!(
            answer["minimal_polynomial"],
            json!([1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1])
        );
        let found = json!([
            answer["sequences"],
            answer["length"],
            answer["unique"],
            answer["states"][0][0]
        ]);
        assert_eq!(found, json!([16, length, true, first]));
    }
}

#[test]
fn each_question_about_periods() {
    let ask = |question: &str| run(&format!("{question} -q 2 --joint --json"), TWO).object();
    assert_eq!(ask("lc"), json!({"field": 2, "sequences": 2, "period": 7, "linear_complexity": 7}));
    assert_eq!(ask("minpoly")["irreducible_factors"].as_array().unwrap().len(), 3);
    assert_eq!(ask("klc -k 1 --errors --method decode")["errors"], json!([[1, 3, 1]]));
    assert_eq!(ask("min-errors --target 0")["k"], 9);
    assert_eq!(ask("spectrum --bounds")["spectrum"], json!([[0, 7], [1, 3], [5, 1], [9, 0]]));
    let text = run("klc -k 1 --errors -q 2 --joint", TWO).out;
    assert!(text.ends_with("sequence  position  add\n       1         3    1\n"), "{text}");
}

#[test]
fn words_may_differ_in_length_and_one_is_as_alone() {
    let answer =
        run("minpoly --word -q 2 --joint --json", "[[0, 0, 1, 0, 1], [1, 1, 1, 0]]").object();
    assert_eq!(
        (&answer["lengths"], &answer["states"]),
        (&json!([5, 4]), &json!([[0, 0, 1], [1, 1, 1]]))
    );
    for question in ["minpoly", "minpoly --word", "klc -k 1 --word", "spectrum"] {
        let [alone, joint] = ["", "--joint"]
            .map(|flag| run(&format!("{question} -q 3 --json {flag}"), "0120021").object());
        assert!(
            alone.as_object().unwrap().iter().all(|(key, value)| joint[key] == *value),
            "{joint}"
        );
    }
}

#[test]
fn what_is_refused() {
    run("lc -q 2 --joint", "# two\n011\n\n0111\n")
        .fails(1, &["line 4 has the period 4", "line 2 has 3", "--word"]);
    run("lc -q 2 --joint", "011\n012\n").fails(1, &["line 2", "GF(2)"]);
    run("lc -q 2 --joint", "").fails(1, &["no data"]);
    run("lc -q 2 --joint --max-period 10", TWO).fails(1, &["line 2", "--max-period"]);
    run("klc -k 1 -q 2 --joint --word", TWO).fails(1, &["several words"]);
    for flags in ["recover", "nist", "klc -k 1 --explain", "lc --format bits", "lc --word --xor a"]
    {
        run(&format!("{flags} -q 2 --joint"), TWO).fails(2, &["--joint"]);
    }
}
