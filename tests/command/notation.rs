//! Polynomials, states and fields in flags.

use crate::{run, run_with};

const OUTPUT: &str = "1100000110110011000010101101011100011011\n";

fn generate(flag: &str, taps: &str) -> crate::Run {
    run_with(&["generate", "-q", "2", flag, taps, "--state", "1100000110", "--count", "40"], "")
}

#[test]
fn both_conventions() {
    for (flag, taps) in [
        ("--connection", "1 + x^7 + x^10"),
        ("--connection", "D^10+D^7+1"),
        ("--connection", "0x481"),
        ("--polynomial", "0x409"),
    ] {
        let run = generate(flag, taps);
        assert_eq!((run.out.as_str(), run.err.as_str()), (OUTPUT, ""), "{taps}");
    }
    let rising = generate("--polynomial", "1 + x^7 + x^10");
    assert!(
        rising.status == Some(0) && rising.out != OUTPUT && rising.err.contains("--connection")
    );
    assert_eq!(generate("--polynomial", "1 + x^5 + x^10").err, "");
    assert!(generate("--polynomial", "0x408").err.contains("constant 0"));
    generate("--polynomial", "D^10+D^3+1").fails(1, &["--connection"]);
    generate("--polynomial", "x^67108865+1").fails(1, &["degree 67108865"]);
}

#[test]
fn every_line_of_an_answer_gives_the_word_back() {
    for (q, word) in
        [("2", "1 1 1 0 0 1 0 1 1 1 0 0 1 0"), ("7", "3 1 4 1 5 2 6 5 3 5"), ("9", "1 8 3 0 2 7")]
    {
        let answer = run(&format!("minpoly --word -q {q}"), word).out;
        let line =
            |name: &str| answer.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim();
        let count = word.split(' ').count().to_string();
        for (flag, name) in [
            ("--polynomial", "minimal polynomial"),
            ("--polynomial", "irreducible factors"),
            ("--polynomial", "recurrence"),
            ("--connection", "connection"),
        ] {
            let run = run_with(
                &[
                    "generate",
                    "-q",
                    q,
                    flag,
                    line(name),
                    "--state",
                    line("state"),
                    "--count",
                    &count,
                ],
                "",
            );
            assert_eq!(run.out.trim(), word.replace(' ', ""), "{name}: {run:?}");
        }
    }
}

#[test]
fn a_state_may_be_a_number_and_a_size_a_sum() {
    let from = |state: &str| {
        run(&format!("generate -q 2 --polynomial 0x11d --count 24 --state {state}"), "")
    };
    for state in ["0xb5", "0b10110101", "0xad --bit-order lsb"] {
        assert_eq!(from(state).out, "101101011001011000011111\n");
    }
    assert_eq!(from("0x1").out, from("00000001").out);
    from("0x1b5").fails(1, &["9 bits", "8 cells"]);
    assert_eq!(run("lc -q 1e9+7 --json", "5").object()["field"], 1_000_000_007);
    assert_eq!(run("lc -q 2^31-1 --json", "5").object()["field"], 2_147_483_647);
}

#[test]
#[cfg(target_os = "linux")]
fn a_huge_polynomial_under_a_memory_cap_is_an_error() {
    for (command, cause) in
        [("recover", "cannot fix"), ("generate --state 0x1 --count 1", "memory")]
    {
        crate::shell(&format!(
            "ulimit -v 400000; echo 0110 | $L {command} -q 2 --polynomial x^67108864+1"
        ))
        .fails(1, &[cause]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_added_file_may_have_another_form() {
    let taps = "-q 2 --polynomial x^6+x+1";
    let run = crate::shell(&format!(
        "$L generate {taps} --state 110101 --count 99 --xor <(printf 'demo{{x}}') --xor-format bits --bit-order lsb |
        $L recover {taps} --json --xor <(echo 64656d6f7b) --xor-format hex --bit-order lsb"
    ));
    assert_eq!(
        (&run.object()["state"], &run.object()["changes"]),
        (&serde_json::json!([1, 1, 0, 1, 0, 1]), &0.into())
    );
    assert!(run.err.contains("ends after 56 symbols"), "{run:?}");
    crate::run("lc -q 2 --word --xor a --xor-format digits --bit-order lsb", "")
        .fails(2, &["--bit-order"]);
}
