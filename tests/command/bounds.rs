//! What a search gives when it cannot finish.

use crate::{BINARY, PAPER, digits, run};
use serde_json::json;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

/// The flags under which a search of [`hard`] goes on until something stops it.
const ENDLESS: &str = "-q 2 --word --max-work 1e19";

fn hard() -> String {
    digits(2, 120)
}

#[test]
fn exact_bounds_come_with_the_spectrum() {
    let answer = run("spectrum -q 3 --bounds --json", PAPER).object();
    assert_eq!((&answer["exact"], &answer["bounds"][2]), (&json!(true), &json!([5, 28, 28])));
    assert_eq!(answer["spectrum"], run("spectrum -q 3 --json", PAPER).object()["spectrum"]);
}

#[test]
fn a_refusal_gives_both_bounds_and_a_max_k_that_works() {
    for flags in ["-q 2 --word --max-work 1e8", "-q 2 --max-work 1e6"] {
        let refusal = run(&format!("spectrum {flags}"), hard());
        refusal.fails(1, &["the spectrum starts (0, ", "gives from", "--bounds", "--max-k"]);
        let k = refusal.err.split("--max-k ").nth(1).unwrap().split(' ').next().unwrap();
        run(&format!("spectrum {flags} --max-k {k} --json"), hard()).object();
        let answer = run(&format!("spectrum {flags} --bounds --json"), hard()).object();
        assert_eq!((&answer["exact"], answer.get("spectrum")), (&json!(false), None));
    }
}

#[test]
fn no_line_goes_without_bounds() {
    let lines = format!("{0}\n0111\n{0}\n", hard());
    for limit in ["--max-work 0", "--max-memory 0", "--timeout 0.05"] {
        let run = run(&format!("spectrum -q 2 --word --bounds --each-line --json {limit}"), &lines);
        assert_eq!((run.status, run.objects().len()), (Some(0), 3), "{run:?}");
    }
}

#[test]
fn a_timeout_tells_what_is_known() {
    run(&format!("klc -k 14 {ENDLESS} --timeout 0.3"), hard())
        .fails(1, &["timeout", "k = 14 gives from"]);
}

#[test]
#[cfg(target_os = "linux")]
fn the_plot_shades_what_is_open() {
    let shell = |limit: &str| {
        crate::shell(&format!(
            "echo {} | $L spectrum -q 2 --word --bounds --max-work {limit} --plot /dev/stderr",
            &hard()[..24]
        ))
    };
    assert!(shell("1e5").err.contains("<polygon") && !shell("1e11").err.contains("<polygon"));
}

/// The first answer must come while the second line is searched, since that search never ends.
#[test]
#[cfg(target_os = "linux")]
fn answers_come_at_once_and_an_interrupt_keeps_what_is_known() {
    use std::os::unix::process::ExitStatusExt;
    for threads in [1, 2] {
        let args = format!("klc -k 14 {ENDLESS} --each-line --json --threads {threads}");
        // Tests that run in the background would hand on an ignored SIGINT.
        let mut child = Command::new("env")
            .args(["--default-signal=INT", BINARY])
            .args(args.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(format!("0111\n{}\n", hard()).as_bytes()).unwrap();
        let first = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        assert!(first.contains("\"line\":1"), "{first}");
        std::thread::sleep(std::time::Duration::from_millis(300));
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        let output = child.wait_with_output().unwrap();
        let err = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.signal(), Some(2), "{err}");
        assert!(err.contains("line 2: interrupted; k = 14 gives from"), "{err}");
    }
}
