//! What `recover` reads and says.

use crate::run;
use serde_json::json;

/// 128 bits of x^11 + x^2 + 1.
const BYTES: &str = "ac c3 f9 83 f1 86 f3 a7 a7 27 77 55 40 08 05 02";

#[test]
fn each_stored_case() {
    crate::forms::check_table(include_str!("../data/recover.jsonl"));
}

fn bits() -> String {
    BYTES.split(' ').map(|byte| format!("{:08b}", u8::from_str_radix(byte, 16).unwrap())).collect()
}

#[test]
fn a_question_mark_is_unknown_in_every_text_form() {
    let digits = format!("????{}??{}", &bits()[4..60], &bits()[62..]);
    let numbers: Vec<String> = digits.chars().map(String::from).collect();
    let reversed: Vec<String> = BYTES
        .split(' ')
        .map(|byte| format!("{:02x}", u8::from_str_radix(byte, 16).unwrap().reverse_bits()))
        .collect();
    for (flags, text, unknown) in [
        ("", digits.clone(), 6),
        ("--format digits", format!("What is this?\n{}\n{}\n", &digits[..64], &digits[64..]), 6),
        ("", format!("s = {digits}"), 6),
        ("", numbers.join(" "), 6),
        ("", numbers.join("\n"), 6),
        ("", format!("[{}]", numbers.join(", ")), 6),
        ("", format!("? v = [{}]", numbers.join(", ")), 6),
        ("--column v", format!("v,w\n{},1\n", numbers.join(",1\n")), 6),
        ("--format hex", BYTES.replace("ac", "?c").replace("86", "??"), 12),
        ("--format hex --bit-order lsb", reversed.join("").replacen("35", "3?", 1), 4),
    ] {
        let answer = run(&format!("recover -q 2 --json {flags}"), &text).object();
        let found = [&answer["state"], &answer["unknown"], &answer["changes"], &answer["length"]];
        assert_eq!(
            found,
            [&json!([1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0]), &json!(unknown), &json!(0), &json!(128)],
            "{text}"
        );
        assert_eq!(run(&format!("lc -q 2 --word {flags}"), &text).status, Some(1), "{text}");
    }
    run("recover -q 2 --polynomial x^3+x+1", "1??????").fails(1, &["do not fix the state"]);
}

#[test]
fn a_find_is_not_called_exact() {
    let noisy = format!("1{}", &bits()[1..]).replacen("000", "010", 1);
    let text = run("recover -q 2", noisy).out;
    assert!(
        text.contains("statistical") && text.contains("nearest") && !text.contains("exact"),
        "{text}"
    );
}

#[test]
fn no_flag_that_was_given_is_advised() {
    let noise = crate::digits(2, 3000);
    for flag in
        ["--timeout 0.05", "--max-length 40 --max-work 1e7", "--polynomial x^90+x+1 --max-work 1e7"]
    {
        let run = run(&format!("recover -q 2 {flag}"), &noise);
        assert!(
            run.status == Some(1) && !run.err.contains(flag.split(' ').next().unwrap()),
            "{run:?}"
        );
    }
    run("recover -q 2 --connection x^11+x^2+1", bits()).fails(1, &["--polynomial", "mirror"]);
    assert_eq!(run("recover -q 2 --json --connection D^11+D^9+1", bits()).object()["changes"], 0);
}

#[test]
fn taps_that_fit_a_short_word_are_not_called_wrong() {
    let refused = run("recover -q 2 --polynomial x^3+x+1", "00101110010111");
    refused.fails(1, &["fits every symbol", "longer capture"]);
    run("recover -q 2 --polynomial x^3+x+1", "00101110010110").fails(1, &["check the taps"]);
}

#[test]
fn an_inversion_is_named_where_the_length_hides_it() {
    let inverted: String = bits().chars().map(|bit| if bit == '0' { '1' } else { '0' }).collect();
    run("recover -q 2 --max-length 11", &inverted).fails(1, &["inverted bits", "one cell more"]);
    let longer = run("recover -q 2 --json --max-length 12", &inverted).object();
    assert_eq!(longer["linear_complexity"], 12);
}
