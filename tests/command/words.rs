//! Finite words, NIST's test, and the fields beyond small primes.

use crate::{digits, run};
use serde_json::json;

const NIST: &str = "1101011110001";

#[test]
fn each_question_takes_a_word() {
    for (args, keys) in [
        ("lc --word", json!({"linear_complexity": 4})),
        (
            "minpoly --word",
            json!({"linear_complexity": 4, "minimal_polynomial": [1, 1, 0, 0, 1], "unique": true,
                "state": [1, 1, 0, 1], "irreducible_factors": [[[1, 1, 0, 0, 1], 1]]}),
        ),
        ("profile", json!({"linear_complexity": 4, "profile": [[1, 1], [3, 2], [5, 3], [7, 4]]})),
        ("klc --word -k 8", json!({"method": "exact", "k": 8, "k_error_complexity": 0})),
        (
            "klc --word -k 1 --errors --method exhaustive",
            json!({"method": "exhaustive", "k": 1, "k_error_complexity": 4, "errors": [],
                "minimal_polynomial": [1, 1, 0, 0, 1], "state": [1, 1, 0, 1]}),
        ),
        ("min-errors --word --target 0", json!({"target": 0, "k": 8, "k_error_complexity": 0})),
        ("spectrum --word --max-k 1", json!({"spectrum": [[0, 4]], "max_k": 1})),
    ] {
        let mut expected = json!({"field": 2, "length": 13});
        expected.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
        assert_eq!(run(&format!("{args} -q 2 --json"), NIST).object(), expected);
    }
    let first = run("lc -q 2 --word --length 4 --json", "0001 0110 x").object();
    assert_eq!((&first["length"], &first["linear_complexity"]), (&json!(4), &json!(4)));
    run("lc -q 2 --word --length 14", NIST).fails(1, &["only 13", "--length"]);
    run("klc -q 2 --word -k 9 --max-work 1e7", digits(2, 200))
        .fails(1, &["greatest k within reach is 1", "--max-work"]);
}

#[test]
fn a_recurrence_is_given_in_every_form() {
    let out = run("minpoly -q 3 --word", "1 1 2 0 2 2 1 0").out;
    for line in [
        "s[t+2] = s[t+1] + s[t]\n",
        "connection          1 + 2x + 2x^2\n",
        "unique              yes\n",
        "x^2 + 2x + 2\n",
    ] {
        assert!(out.contains(line), "{out}");
    }
}

#[test]
fn a_keystream_cut_short_gets_a_note() {
    let cut = run("lc -q 2 --json", "1110100111010011101001110100111");
    assert!(
        cut.object()["period"] == 31 && cut.err.contains("length 3") && cut.err.contains("--word")
    );
    for quiet in ["1110100".repeat(5), digits(2, 300), NIST.into()] {
        assert_eq!(run("lc -q 2", quiet).err, "");
    }
}

#[test]
fn wide_primes_and_moduli() {
    let powers = "1 4294967290 1 -1 1";
    assert_eq!(
        run("minpoly -q 4294967291 --word --json", powers).object()["minimal_polynomial"],
        json!([1, 1])
    );
    let repeated = run("lc -q 65537 --period 2 --json", "65536 7 65536 263");
    assert!(repeated.object()["period"] == 2 && repeated.err.contains("position 3"));
    assert_eq!(run("lc -q 257 --format digits --json", "121212").object()["linear_complexity"], 2);

    assert_eq!(
        run("lc -q 4 --json", "123").object(),
        json!({"field": 4, "modulus": 7, "period": 3, "linear_complexity": 1})
    );
    assert_eq!(run("lc -q 4 --json", "1230").object().get("modulus"), None);
    // The powers of x have complexity 1 only under the modulus that made them.
    let powers = "32 64 128 27 54";
    for modulus in ["x^8+x^4+x^3+x+1", "0x11b", "283", "1+x+X**3+1*x^4-x^8"] {
        let answer = run(&format!("lc -q 256 --word --json --modulus {modulus}"), powers).object();
        assert_eq!((&answer["modulus"], &answer["linear_complexity"]), (&json!(283), &json!(1)));
    }
    assert_eq!(run("lc -q 256 --word --json", powers).object()["linear_complexity"], 3);
    for (flags, cause) in [
        ("256 --modulus 0x101", "reducible"),
        ("9 --modulus x^3+1", "degree"),
        ("9 --modulus x^2+3", "no polynomial"),
        ("5 --modulus 7", "prime"),
    ] {
        run(&format!("lc -q {flags}"), "1").fails(1, &[cause, "--modulus"]);
    }
}

#[test]
fn nists_test() {
    let e = run("nist --format bits --json tests/data/e.bin", "");
    assert_eq!(
        (&e.object()["counts"], &e.object()["blocks"], e.err.as_str()),
        (&json!([21, 52, 250, 1006, 492, 135, 44]), &json!(2000), "")
    );
    let text = run("nist --block 1000 --format bits tests/data/e.bin", "").out;
    assert!(text.contains("0.845406") && text.contains("0.844738"), "{text}");
    let few = run("nist --format bits --length 1100 --json tests/data/pi.bin", "");
    assert!(
        few.object()["blocks"] == 2
            && few.err.contains("at least 200")
            && few.err.contains("last 100 bits")
    );
    assert_eq!(run("nist --block 4 --each-line --json", "01101\n00011111").objects().len(), 2);
    run("nist", NIST).fails(1, &["13 bits", "--block"]);
    run("nist --block 0", NIST).fails(1, &["--block"]);
}

/// The bits alone would take more than the limit on data.
#[cfg(target_os = "linux")]
#[test]
fn nists_test_streams() {
    let run = crate::shell(
        "head -c 2500000 /dev/urandom | (ulimit -d 10000; $L nist --format bits --json)",
    );
    assert_eq!(run.object()["blocks"], 40_000);
}
