//! Jobs that are too large end with a message.

use crate::{PAPER, digits, run, side_by_side};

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
fn oversized_jobs_are_refused_by_default() {
    let jobs: [(&str, String, &[&str]); 5] = [
        ("klc -q 3 -k 9 --method exhaustive", PAPER.into(), &[]),
        ("klc -q 239 -k 1 --method zhou-xu --format digits", digits(10, 486), &[]),
        ("spectrum -q 239 --threads 1 --format digits", digits(10, 118_098), &[]),
        ("klc -q 31 -k 400 --threads 1 --format digits", digits(10, 961), &["estimated"]),
        ("lc -q 3 --max-work 1e9", digits(3, 4_000_000), &["no fast method"]),
    ];
    side_by_side(jobs, |(args, input, words)| {
        run(args, input).fails(1, &[words, &["--max-work"]].concat());
    });
}

#[cfg(target_os = "linux")]
mod linux {
    use crate::shell;

    #[test]
    fn endless_input_ends() {
        for (source, flags, words) in [
            ("yes 0101", "--max-period 1e6", "--max-period"),
            ("yes 1, | tr -d '\\n'", "--max-period 1e6 --each-line", "no symbol"),
            ("yes 1,0", "--max-period 1e5 --column 2", "--max-period"),
            ("yes ab", "--max-period 1e6 --format hex", "--max-period"),
            ("cat /dev/zero", "--format bits --max-period 1e6", "--max-period"),
            ("cat /dev/zero", "", "not text"),
            ("yes", "", "no data"),
            ("yes ''", "", "no symbol"),
            ("yes '# remark'", "--each-line", "no symbol"),
            ("yes x | tr -d '\\n'", "", "no symbol"),
        ] {
            shell(&format!("{source} | timeout 100 $L lc -q 2 {flags}")).fails(1, &[words]);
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
