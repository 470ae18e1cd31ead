//! `recover`, `generate`, `--xor`, and the hints about words.

use crate::forms::read;
use crate::{digits, run};
use serde_json::json;

const PRBS9: &str = "generate -q 2 --polynomial x^9+x^5+1 --state 111111111";

fn prbs9(count: usize) -> Vec<u8> {
    run(&format!("{PRBS9} --count {count}"), "").out.trim().into()
}

#[test]
fn recover_gives_the_register_and_the_changes() {
    let mut bits = prbs9(600);
    let errors: Vec<[usize; 2]> = (0..20).map(|i| [30 * i + i * i % 23, 1]).collect();
    errors.iter().for_each(|&[at, _]| bits[at] ^= 1);
    let expected = json!({"field": 2, "length": 600, "linear_complexity": 9, "errors": errors, "changes": 20,
        "minimal_polynomial": [1, 0, 0, 0, 0, 1, 0, 0, 0, 1], "state": vec![1; 9], "shortest": true, "nearest": true});
    assert_eq!(run("recover -q 2 --errors --json", &bits).object(), expected);
    let known = run("recover -q 2 --polynomial 1,0,0,0,0,1,0,0,0,1 --json", &bits).object();
    assert_eq!((&known["state"], &known["changes"]), (&expected["state"], &expected["changes"]));
    assert!(!run("recover -q 2", &bits).out.contains("bunch"));
    run("recover -q 2 --max-length 5", &bits).fails(1, &["no register", "ruled out"]);
    run("recover -q 2 --polynomial 1,2,1", &bits).fails(1, &["--polynomial", "GF(2)"]);
}

#[test]
fn recover_shows_a_slip_and_refuses_noise() {
    let mut bits = prbs9(1001);
    bits.remove(700);
    let out = run("recover -q 2", &bits).out;
    assert!(out.contains("x^9 + x^5 + 1") && out.contains("errors bunch in     70"), "{out}");
    run("recover -q 2 --max-work 1e8", digits(2, 500)).fails(1, &["chance", "ruled out"]);
}

#[test]
fn every_form_of_output_is_read_back() {
    let expected: Vec<u64> = prbs9(44).iter().map(|digit| u64::from(digit - b'0')).collect();
    for (form, format) in [("digits", "auto"), ("numbers", "auto"), ("hex", "hex")] {
        let out = run(&format!("{PRBS9} --count 44 --output {form}"), "").out;
        assert_eq!(read(2, &format!("--format {format}"), out).0, expected, "{form}");
    }
    let padded = run(&format!("{PRBS9} --count 44 --output hex --bit-order lsb"), "");
    assert!(padded.err.contains("4 zero bits"), "{padded:?}");
    assert_eq!(read(2, "--format hex --bit-order lsb", padded.out).0[..44], expected);
    assert_eq!(run(&format!("{PRBS9} --count 44 --json"), "").object()["symbols"], json!(expected));
    assert_eq!(
        run("generate -q 256 --polynomial x+2 --state 1 --count 9 --output hex", "").out,
        "01020408102040801d\n"
    );
    assert_eq!(
        run("generate -q 11 --polynomial x^2-x-1 --state 0,1 --count 9", "").out,
        "0 1 1 2 3 5 8 2 10\n"
    );
}

#[test]
fn any_offset() {
    let from = |offset: &str| run(&format!("{PRBS9} --count 20 --from {offset}"), "").out;
    let at = |start: usize| format!("{}\n", str::from_utf8(&prbs9(start + 20)[start..]).unwrap());
    // The period is 2^9 - 1.
    assert_eq!([from("7"), from("-1"), from("2^902")], [at(7), at(510), at(4)]);
}

#[test]
fn bad_registers() {
    for (flags, status, word) in [
        ("--polynomial 1,1,1 --state 1", 1, "needs 2"),
        ("--polynomial x^2+3 --state 11", 1, "GF(2)"),
        ("--polynomial 1,1,0 --state 11", 1, "monic"),
        ("--polynomial x^2+y --state 11", 1, "no polynomial"),
        ("--polynomial 1,1,1 --state 12", 1, "GF(2)"),
        ("--polynomial x^2+x --state 11 --from -1", 1, "backwards"),
        ("--polynomial 1,1 --state 1 --bit-order lsb", 2, "--bit-order"),
    ] {
        run(&format!("generate -q 2 --count 5 {flags}"), "").fails(status, &[word]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn xor_descrambles_and_never_replaces_its_input() {
    let script = format!(
        "cd $(mktemp -d); printf 'a message, long enough' > plain; $L {PRBS9} --output bits --xor plain > sent
        $L {PRBS9} --output bits --xor - --count 72 < sent; echo
        $L lc -q 2 --word --format bits --xor plain --json sent
        $L {PRBS9} --output bits --xor sent >> sent || wc -c < sent
        $L {PRBS9} --output bits --count 176 | cmp - <($L {PRBS9} --output bits --xor <(head -c 22 /dev/zero) 2> /dev/null)
        rm plain sent; rmdir $PWD"
    );
    let run = crate::shell(&script);
    assert_eq!(
        run.out, "a message\n{\"field\":2,\"length\":176,\"linear_complexity\":9}\n22\n",
        "{run:?}"
    );
    assert!(run.err.contains("also the output"), "{run:?}");
    crate::run("lc -q 3 --word --xor x", "").fails(2, &["characteristic 2"]);
}

#[test]
fn hints() {
    let inverted: Vec<u8> = prbs9(60).iter().map(|digit| digit ^ 1).collect();
    let answer = run("minpoly -q 2 --word", inverted);
    assert!(
        answer.out.contains("(x + 1) (x^9 + x^5 + 1)") && answer.out.contains("inverted"),
        "{answer:?}"
    );
    assert_eq!(answer.err, "");
    assert!(run("lc -q 2 --word", digits(2, 200)).err.contains("random symbols"));
    let hex = run(&format!("{PRBS9} --count 400 --output hex --bit-order lsb"), "").out;
    assert!(run("recover -q 2 --format hex", &hex).err.contains("--bit-order lsb gives 9"));
    assert_eq!(run("recover -q 2 --format hex --bit-order lsb", &hex).err, "");
}
