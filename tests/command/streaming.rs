//! `--each-line`, pipes and terminals.

use crate::{BINARY, run};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};

fn values(run: &crate::Run, key: &str) -> Vec<u64> {
    run.objects().iter().map(|object| object[key].as_u64().unwrap()).collect()
}

#[test]
fn a_bad_line_is_reported_and_the_others_answered() {
    let run = run(
        "lc -q 3 --each-line --json",
        "title\n11111\n\n1,2,7\n# note\n[1, 2]\nwords\nk: 0 0 1\n[1, 2\n120\n",
    );
    assert_eq!(
        (run.status, values(&run, "line"), values(&run, "linear_complexity")),
        (Some(1), vec![2, 6, 8, 10], vec![1, 1, 3, 2])
    );
    for place in ["line 1, 'title'", "line 4, column 5", "line 7, column 1", "line 9, column 1"] {
        assert!(run.err.contains(place), "{}", run.err);
    }
}

#[test]
fn runs_of_empty_lines_are_counted() {
    let text = format!("\n\n11\n \n\n\r\n\n12{}1,7", "\n".repeat(100_000));
    let run = run("lc -q 3 --each-line --json", text);
    assert_eq!(values(&run, "line"), [3, 8]);
    assert!(run.err.contains("line 100008, column 3"), "{}", run.err);
}

#[test]
fn a_line_over_a_limit_is_a_bad_line() {
    let run = run(
        "klc -q 3 -k 30 --each-line --json --max-period 100 --max-work 1e6",
        format!("12\n{}\n{}\n10", "1".repeat(101), crate::digits(3, 100)),
    );
    assert_eq!((run.status, values(&run, "line")), (Some(1), vec![1, 4]));
    assert!(
        run.err.contains("line 2: more than 100") && run.err.contains("line 3: period 100"),
        "{}",
        run.err
    );
}

#[test]
fn each_list_is_a_sequence() {
    for text in [
        "[[1, 1], [0, 1, 2]]",
        "[[1 1]\n [0 1 2]]",
        "[\n[1, 1],\n[0, 1, 2]\n]",
        "a = [1, 1];\nb = [0, 1, 2];",
    ] {
        let run = run("lc -q 3 --each-line --json", text);
        assert_eq!(
            (run.status, values(&run, "period")),
            (Some(0), vec![2, 3]),
            "{text:?}: {run:?}"
        );
    }
    assert_eq!(
        values(
            &run("lc -q 2 --each-line --json --format hex", "ff\n\n0001\n"),
            "linear_complexity"
        ),
        [1, 16]
    );
}

#[test]
fn runs_of_equal_period_get_the_answers_of_single_lines() {
    let digits = crate::digits(3, 50 * 300);
    let mut lines: Vec<&str> =
        (0..300).map(|line| &digits[50 * line..][..if line % 97 == 5 { 14 } else { 50 }]).collect();
    lines[150] = "127";
    // With `--errors` there is no batch.
    let [batched, single] = ["", "--errors"].map(|flag| {
        run(&format!("klc -q 3 -k 9 --each-line --json --threads 1 {flag}"), lines.join("\n"))
    });
    for key in ["line", "period", "k_error_complexity"] {
        assert_eq!(values(&batched, key), values(&single, key));
    }
    assert_eq!((batched.objects().len(), batched.status), (299, Some(1)));
}

#[test]
fn a_batch_is_a_table_for_people() {
    let out = run("lc -q 3 --each-line", "11111\n120").out;
    let rows: Vec<Vec<&str>> = out.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(
        (rows.len(), rows[0][0], &rows[2][..3], rows[2].last()),
        (3, "line", &["2", "GF(3)", "3"][..], Some(&"2"))
    );
}

#[test]
fn answers_keep_up_with_a_slow_writer() {
    let mut child = Command::new(BINARY)
        .args(["lc", "-q", "3", "--each-line", "--json"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    // A command that holds an answer back is killed, so that the test fails and does not hang.
    let child = Arc::new(Mutex::new(child));
    let watched = child.clone();
    std::thread::spawn(move || {
        std::thread::sleep(std::time::Duration::from_secs(60));
        watched.lock().unwrap().kill()
    });
    for (line, period) in [("11111\n", 5), ("1 2\r\n# waiting\n", 2), ("[1, 2, 0]\n", 3)] {
        input.write_all(line.as_bytes()).unwrap();
        assert!(answers.next().unwrap().unwrap().contains(&format!("\"period\":{period}")));
    }
    drop(input);
    assert!(answers.next().is_none());
    assert!(child.lock().unwrap().wait().unwrap().success());
}

#[cfg(target_os = "linux")]
mod linux {
    use crate::shell;

    /// The input alone is larger than the limit on data.
    #[test]
    fn a_million_lines_in_order_and_in_constant_memory() {
        let line = crate::digits(3, 50);
        let check = r#"awk -F'[:,]' '$2 != NR { exit 1 } END { print NR }'"#;
        let run = shell(&format!(
            "yes {line} | head -n 1000000 | (ulimit -d 40000; $L lc -q 3 --each-line --json --threads 2) | {check}"
        ));
        assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (Some(0), "1000000\n", ""));
    }

    #[test]
    fn a_closed_pipe_ends_quietly() {
        for flags in ["", "--json"] {
            let run = shell(&format!(
                "yes 12021 | $L lc -q 3 --each-line {flags} | head -n 1 > /dev/null; exit ${{PIPESTATUS[1]}}"
            ));
            assert_eq!((run.status, run.err.as_str()), (Some(0), ""));
        }
        shell("echo 12021 | $L lc -q 3 > /dev/full").fails(1, &["cannot write"]);
    }
}
