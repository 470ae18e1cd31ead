//! Each command's answer, as JSON and as text.

use crate::{PAPER, digits, run};
use serde_json::json;

#[test]
fn the_example_by_each_method() {
    assert_eq!(
        run("lc --field 3 --json -", PAPER).object(),
        json!({"field": 3, "period": 50, "linear_complexity": 45})
    );
    for (flags, k, method, complexity) in [
        ("", 5, "exact", 28),
        ("", 9, "exact", 24),
        ("--method zhou-xu", 9, "zhou-xu", 25),
        ("--method exhaustive", 1, "exhaustive", 45),
        ("", 99, "exact", 0),
    ] {
        let expected = json!({"field": 3, "period": 50, "method": method, "k": k, "k_error_complexity": complexity});
        assert_eq!(
            run(&format!("klc -q 3 -k {k} --json {flags} tests/data/paper.txt"), "").object(),
            expected
        );
    }
}

#[test]
fn text_is_aligned_and_names_the_method() {
    let expected = "\
field               GF(3)
period              50 = 2 x 5^2
symbols             1 2 1 0 1 0 0 0 1 2 ... 2 1 0 2 1 1 0 1 0 0
method              exact, Zhou-Xu
k                   5
k-error complexity  28
";
    assert_eq!(run("klc -q 3 -k 5", PAPER).out, expected);
    assert!(run("klc -q 3 -k 9 --method zhou-xu", PAPER).out.contains("upper bound"));
    assert!(
        run("lc -q 3", "01120221").out.ends_with("Euclid's algorithm\nlinear complexity   2\n")
    );
    assert!(
        run("min-errors -q 5 --target 0 --errors", "010300")
            .out
            .ends_with("position  add\n       1    4\n       3    2\n")
    );
    assert!(
        run("spectrum -q 5", "111000").out.ends_with(
            "k  complexity\n0           4\n1           3\n2           2\n3           0\n"
        )
    );
}

#[test]
fn errors_added_to_the_sequence_reach_the_complexity() {
    for (args, text, changes, complexity) in [
        ("klc -k 10", PAPER, 9, 24),
        ("min-errors --target 23", PAPER, 11, 22),
        ("klc -k 1 --method exhaustive", "2222201000", 1, 5),
        ("klc -k 2", "11111112", 1, 1),
    ] {
        let answer = run(&format!("{args} -q 3 --errors --json"), text).object();
        let errors: Vec<(usize, u32)> = serde_json::from_value(answer["errors"].clone()).unwrap();
        assert!(
            errors.len() == changes
                && errors.is_sorted()
                && answer["k_error_complexity"] == complexity,
            "{answer}"
        );
        let mut symbols: Vec<u32> = text.chars().filter_map(|c| c.to_digit(10)).collect();
        errors.iter().for_each(|&(at, amount)| symbols[at] = (symbols[at] + amount) % 3);
        assert_eq!(
            run("lc -q 3 --json", format!("{symbols:?}")).object()["linear_complexity"],
            complexity
        );
    }
}

#[test]
fn spectra_of_the_vectors() {
    for line in include_str!("../data/prime-power.jsonl")
        .lines()
        .step_by(3)
        .chain(include_str!("../data/twice-prime-power.jsonl").lines().step_by(3))
    {
        let case: serde_json::Value = line.parse().unwrap();
        assert_eq!(
            run(&format!("spectrum -q {} --json", case["field"]), case["sequence"].to_string())
                .object()["spectrum"],
            case["spectrum"]
        );
    }
}

#[test]
fn minimal_polynomials() {
    assert_eq!(
        run("minpoly -q 5 --json", "111000").object()["minimal_polynomial"],
        json!([4, 1, 0, 4, 1])
    );
    assert_eq!(run("minpoly -q 3 --json", "0000000000").object()["minimal_polynomial"], json!([1]));
    assert!(
        run("minpoly -q 5", "111000")
            .out
            .ends_with("(x - 1) (x + 1) Phi_6(x)\nexpanded            x^4 + 4x^3 + x + 4\n")
    );
    assert!(run("minpoly -q 2", "0010111").out.ends_with("minimal polynomial  x^3 + x + 1\n"));
}

#[test]
fn explanations() {
    let printed = run("klc -q 3 -k 5 --method zhou-xu --explain", PAPER).out;
    for part in
        ["T_B = 5, T_C = 21", "T_B = 9, T_D = 7", "level 1, costs for T_C:\n   8   8   7   6   8\n"]
    {
        assert!(printed.contains(part), "{printed}");
    }
    assert!(run("klc -q 3 -k 9 --explain", PAPER).out.contains("tie with"));
    let levels = &run("klc -q 5 -k 1 --explain --json", "111000").object()["levels"];
    let floors = json!({"EE": 2, "ES": 0, "SE": 1, "SS": 0});
    assert_eq!(
        levels[0],
        json!({"level": 1, "columns": 1, "floors": floors, "fold": "SE", "adds": 2, "ties": ["ES"]})
    );
    assert_eq!(levels[1]["adds"], 1);
}

#[test]
fn periods_near_one() {
    assert_eq!(
        run("periods -q 3 --near 52 --json", "").object()["periods"],
        json!([43, 49, 50, 53, 54, 58])
    );
    assert_eq!(
        run("periods -q 4 --near 8 --json", "").object()["periods"],
        json!([1, 2, 4, 8, 9, 12, 16])
    );
    assert!(run("periods -q 7 --near 50", "").out.contains("7 is not a primitive root modulo 25"));
}

#[test]
fn a_long_file_on_one_thread_and_on_two() {
    let text = digits(3, 19_531_250);
    let answers = [1, 2].map(|threads| {
        run(&format!("klc -q 3 -k 4882812 --json --threads {threads}"), &text).object()
    });
    assert_eq!(answers[0], answers[1]);
    assert!((7_812_500..10_000_000).contains(&answers[0]["k_error_complexity"].as_u64().unwrap()));
}

#[test]
fn several_files_are_named_and_a_missing_one_fails() {
    let run = run("lc -q 3 --json tests/data/paper.txt missing.txt -", "12");
    assert_eq!(
        run.objects().iter().map(|object| &object["file"]).collect::<Vec<_>>(),
        ["tests/data/paper.txt", "standard input"]
    );
    assert!(run.status == Some(1) && run.err.contains("missing.txt: cannot open"));
}

#[test]
fn help_and_completions() {
    for command in
        ["", "lc", "klc", "spectrum", "min-errors", "minpoly", "periods", "profile", "nist"]
    {
        assert!(run(&format!("{command} --help"), "").out.contains("Example"));
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&format!("completions {shell}"), "").out.contains("each-line"));
    }
    assert!(run("--version", "").out.contains(lincomplex::Backend::best().name()));
}

#[test]
fn bad_usage_is_status_2() {
    for args in [
        "",
        "lc",
        "klc -q 3",
        "klc -q 3 -k -1",
        "lc -q x",
        "lc -q 3 --column 0",
        "lc -q 3 --period 0",
        "lc -q 3 --max-work lots",
        "lc -q 3 --format bits",
        "lc -q 3 --format hex",
        "lc -q 9 --reduce",
        "lc -q 2 --format bits --each-line",
        "lc -q 3 --column 1 --each-line",
        "klc -q 3 -k 1 --method zhou-xu --errors",
        "klc -q 3 -k 1 --method exhaustive --explain",
        "klc -q 3 -k 1 --method decode --explain",
        "klc -q 3 -k 1 --word --explain",
        "klc -q 3 -k 1 --word --method zhou-xu",
        "lc -q 3 --word --period 5",
        "lc -q 3 --length 5",
        "nist -q 3",
        "lc -q 3 --bipolar",
        "lc -q 2 --bit 64",
        "lc -q 2 --bit 8 --format bytes",
        "lc -q 2 --bit 0 --bipolar",
        "lc -q 2 --bit-order lsb",
        "lc -q 2 --format bits --skip 1",
    ] {
        run(args, PAPER).fails(2, &[]);
    }
}
