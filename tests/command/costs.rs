//! `--costs`, and `?` in a period.

use crate::{Run, run};
use serde_json::json;

fn with_costs(args: &str, period: &str, costs: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, costs).unwrap();
    run(&format!("{args} --json --costs {}", file.path().display()), period)
}

#[test]
fn each_question_counts_costs() {
    for costs in ["1 inf 7 2", "1\r\ninf\r\n7\r\n2\r\n", "[1, inf, 7, 2]", "cost\n1\ninf\n7\n2"] {
        assert_eq!(
            with_costs("spectrum -q 2", "0111", costs).object()["spectrum"],
            json!([[0, 4], [1, 1]])
        );
    }
    let answer = with_costs("klc -q 2 -k 8 --errors", "0111", "9 3 3 2").object();
    assert_eq!(
        (&answer["k_error_complexity"], &answer["errors"]),
        (&json!(0), &json!([[1, 1], [2, 1], [3, 1]]))
    );
    assert_eq!(with_costs("min-errors -q 2 --target 1", "0111", "5 3 3 2").object()["k"], 5);
}

#[test]
fn an_unknown_symbol_is_free() {
    let answer = run("lc -q 2 --json", "010101?1").object();
    assert_eq!((&answer["linear_complexity"], &answer["unknown"]), (&json!(2), &json!(1)));
    assert_eq!(run("lc -q 3 --json", "?").object()["linear_complexity"], 0);
}

#[test]
fn what_is_refused() {
    with_costs("min-errors -q 2 --target 0", "0111", "1 inf 7 2")
        .fails(1, &["out of reach", "is 1"]);
    with_costs("klc -q 2 -k 1", "0111", "1 2 3").fails(1, &["costs"]);
    with_costs("klc -q 2 -k 1", "0111", "1 2 3 256").fails(1, &["256"]);
    with_costs("klc -q 2 -k 1 --word", "0111", "1 2 3 4").fails(2, &["--costs"]);
    run("lc -q 2", format!("?{}", crate::digits(2, 1000))).fails(1, &["1001"]);
}
