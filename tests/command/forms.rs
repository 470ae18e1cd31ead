//! Every way of saving a sequence that the command reads or refuses.

use crate::{Run, run};
use serde_json::Value;

/// The symbols as read. The errors that reach complexity 0 are the sequence negated.
#[track_caller]
pub fn read(
    field: impl std::fmt::Display,
    flags: &str,
    input: impl AsRef<[u8]>,
) -> (Vec<u64>, Run) {
    let run = run(&format!("min-errors --target 0 --errors --json -q {field} {flags}"), input);
    let answer = run.object();
    let field = answer["field"].as_u64().unwrap();
    let len = answer["period"].as_u64().or(answer["length"].as_u64()).unwrap();
    let mut symbols = vec![0; len as usize];
    // An element of GF(p^m) is negated digit by digit.
    let p = (2..=field.isqrt()).find(|&p| field.is_multiple_of(p)).unwrap_or(field);
    let negated = |amount: u64| {
        (0..field.ilog(p)).map(|i| p.pow(i)).map(|place| (p - amount / place % p) % p * place).sum()
    };
    for change in answer["errors"].as_array().unwrap() {
        let amount = change[1].as_u64().unwrap();
        symbols[change[0].as_u64().unwrap() as usize] = negated(amount);
    }
    (symbols, run)
}

/// Runs each case of a table, whose keys `tests/data/README.md` explains.
pub fn check_table(table: &str) {
    for line in table.lines() {
        let case: Value = line.parse().unwrap();
        let words = |key: &str| {
            case[key].as_array().into_iter().flatten().map(|word| word.as_str().unwrap())
        };
        let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap();
        let input: Vec<u8> = match case["hex"].as_str() {
            Some(hex) => hex.as_bytes().chunks(2).map(byte).collect(),
            None => case["text"].as_str().unwrap_or_default().into(),
        };
        let args: Vec<&str> = case["args"]
            .as_str()
            .map_or_else(|| words("args").collect(), |args| args.split(' ').collect());
        let run = if case["symbols"].is_null() {
            crate::run_with(&args, &input)
        } else {
            let (symbols, run) = read(args[1], &args[2..].join(" "), &input);
            assert_eq!(Value::from(symbols), case["symbols"], "{line}");
            run
        };
        if run.status == Some(1) && !case["or_error"].is_null() {
            continue;
        }
        assert_eq!(run.status == Some(0), case["error"].is_null(), "{line}: {run:?}");
        assert!(
            words("error").chain(words("note")).all(|word| run.err.contains(word)),
            "{line}: {run:?}"
        );
        assert!(!words("never").any(|word| run.err.contains(word)), "{line}: {run:?}");
        assert!(case["no_note"].is_null() || run.err.is_empty(), "{line}: {run:?}");
        assert!(
            case["answers"].as_array().is_none_or(|answers| *answers == run.objects()),
            "{line}: {run:?}"
        );
        for (key, value) in case["answer"].as_object().into_iter().flatten() {
            assert_eq!(&run.object()[key], value, "{line}");
        }
    }
}

#[test]
fn each_stored_case() {
    check_table(include_str!("../data/inputs.jsonl"));
}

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
