//! Jobs that are too large end with a message.

use crate::{PAPER, run};

#[test]
fn each_limit_names_its_flag_and_can_be_raised() {
    for (flag, low, high, words) in [
        ("--max-period", "49", "50", "49 symbols"),
        ("--max-memory", "100", "1M", "estimated"),
        ("--max-work", "100", "1e6", "estimated"),
    ] {
        run(&format!("klc -q 3 -k 9 {flag} {low}"), PAPER).fails(1, &[flag, words]);
        assert_eq!(
            run(&format!("klc -q 3 -k 9 --json {flag} {high}"), PAPER).object()["k_error_complexity"],
            24
        );
    }
    run("lc -q 3 --period 60 --max-period 50", PAPER).fails(1, &["--max-period"]);
}

#[test]
fn a_refusal_blames_the_limit_that_binds() {
    let bits = crate::digits(2, 10_000_000);
    let refusal = run("lc -q 2 --max-memory 20M", &bits);
    refusal.fails(1, &["--max-memory"]);
    assert!(!refusal.err.contains("--max-work"), "{}", refusal.err);
}

#[cfg(target_os = "linux")]
mod linux {
    use crate::{BINARY, Run, shell, spawn};
    use std::process::Command;

    /// Gives the pattern again and again, until the command stops reading.
    fn endless(pattern: &str, flags: &str) -> Run {
        let mut command = Command::new("timeout");
        command.args(["100", BINARY, "lc", "-q", "2"]).args(flags.split_whitespace());
        // Whole pipes at a time, as each small write would wake the reader.
        spawn(&mut command, pattern.repeat(1 << 16).into(), usize::MAX)
    }

    #[test]
    fn endless_input_ends() {
        for (pattern, flags, words) in [
            ("0101\n", "--max-period 1e6", "--max-period"),
            ("1,", "--max-period 1e6 --each-line", "no symbol"),
            ("1,0\n", "--max-period 1e5 --column 2", "--max-period"),
            ("ab\n", "--max-period 1e6 --format hex", "--max-period"),
            ("\0", "--format bits --max-period 1e6", "--max-period"),
            ("\0", "", "not text"),
            ("y\n", "", "no data"),
            ("\n", "", "no symbol"),
            ("# remark\n", "--each-line", "no symbol"),
            ("x", "", "no symbol"),
        ] {
            endless(pattern, flags).fails(1, &[words]);
        }
        let run = shell("yes 0101 | $L lc -q 2 --period 4 --max-period 1e6 --json");
        assert!(run.object()["linear_complexity"] == 2 && run.err.contains("reading stopped"));
    }

    #[test]
    fn a_refused_allocation_is_a_message() {
        shell("cat /dev/zero | (ulimit -v 120000; $L lc -q 2 --format bytes)")
            .fails(1, &["out of memory"]);
        shell("head -c 9565938 /dev/zero | (ulimit -v 120000; $L klc -q 11 -k 5 --explain --format bytes --max-work 1e15)").fails(1, &["out of memory"]);
    }
}

#[test]
fn fields_and_periods_without_a_method() {
    run("lc -q 6", "101").fails(1, &["prime power", "5 and 7"]);
    run("periods -q 1000 --near 9", "").fails(1, &["256", "997 and 1009"]);
    run("klc -q 7 -k 20 --explain", crate::PAPER)
        .fails(1, &["7 is not a primitive root modulo 25", "49 and 61"]);
    run("klc -q 3 -k 1 --explain", crate::digits(3, 102)).fails(1, &["neither", "101 and 106"]);
    let refusal = run("klc -q 7 -k 20 --max-work 1e6", crate::PAPER);
    refusal.fails(1, &["no fast method", "--max-work"]);
    assert!(!refusal.err.contains("nearest"), "{}", refusal.err);
    run("klc -q 4 -k 1 --explain", "123").fails(1, &["primitive root modulo 3", "2 and 4"]);
    run("klc -q 998244353 -k 1 --explain", "1 2 3").fails(1, &["GF(256)"]);
    run("klc -q 4 -k 1 --explain", "011101").fails(1, &["primitive root modulo 3"]);
    run("klc -q 2 -k 1 --method zhou-xu", "0111").fails(1, &["2 x p^n", "exact"]);
}
