//! Jobs that run until a clock stops them. They all wait for it together.

use crate::{PAPER, digits, run};

fn side_by_side<T: Send>(jobs: impl IntoIterator<Item = T>, check: impl Fn(T) + Sync) {
    std::thread::scope(|scope| {
        for job in jobs {
            scope.spawn(|| check(job));
        }
    });
}

#[test]
fn jobs_that_a_clock_stops() {
    let checks: &[fn()] = &[
        oversized_jobs_are_refused_by_default,
        #[cfg(target_os = "linux")]
        progress_shows_on_a_terminal_only,
    ];
    side_by_side(checks, |check| check());
}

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

/// Both jobs outlast the time-out on any machine.
#[cfg(target_os = "linux")]
fn progress_shows_on_a_terminal_only() {
    let search =
        "timeout 1 $L klc -q 3 -k 9 --method exhaustive --max-work 1e18 tests/data/paper.txt";
    let batch = "yes 12021 | timeout 1 $L lc -q 3 --each-line --threads 1 > /dev/null";
    let jobs = [(search, "error sequences tried"), (batch, " sequences")];
    let runs = jobs.into_iter().flat_map(|(job, shown)| [(job, Some(shown)), (job, None)]);
    side_by_side(runs, |(job, shown)| match shown {
        Some(shown) => assert!(
            crate::shell(&format!("TERM=xterm script -qec '{job}' /dev/null")).out.contains(shown),
            "{job}"
        ),
        None => assert_eq!(crate::shell(job).err, ""),
    });
}

#[test]
#[cfg(target_os = "linux")]
fn an_interrupt_that_the_parent_ignores_stays_ignored() {
    let run = crate::shell(
        "trap '' INT; (sleep 0.6; echo 0010111) | $L lc -q 2 --json & sleep 0.3; kill -INT $!; wait $!",
    );
    assert_eq!(run.object()["linear_complexity"], 3);
}
