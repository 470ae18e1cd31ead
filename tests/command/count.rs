//! The `count` command.

use crate::run;
use serde_json::json;

#[test]
fn a_table_and_a_share() {
    let answer = run("count -q 2 --period 4 -k 1 --json", "").object();
    assert_eq!(answer["counts"], json!([[0, "5"], [1, "5"], [2, "2"], [3, "4"]]));
    assert_eq!(answer["mean"], 1.3125);
    let among = run("count -q 2 --period 4 -k 1 --complexity 4 --json", "").object();
    assert_eq!(among["counts"], json!([[0, "4"], [1, "4"]]));
    assert_eq!(
        run("count -q 2 --period 1024 -k 0 --target 1000 --json", "").object()["log2_share"],
        -24.0
    );
}

#[test]
fn what_is_refused() {
    run("count -q 2 --period 24 -k 1", "").fails(1, &["16 and 32"]);
    run("count -q 2 --period 1048576 -k 1", "").fails(1, &["--target"]);
    run("count -q 2 --period 4 -k 1 --complexity 5", "").fails(1, &["complexity 5"]);
    run("count -q 2 --period 1024 -k 100 --max-work 1000000", "").fails(1, &["--max-work"]);
}
