//! `spectrum --plot`.

use crate::{BINARY, PAPER, Run, spawn};
use std::fs;
use std::path::Path;
use std::process::Command;

fn plot(folder: &Path, args: &[&str], input: &str) -> Run {
    spawn(
        Command::new(BINARY)
            .current_dir(folder)
            .args(["spectrum", "-q", "3", "--json", "--plot"])
            .args(args),
        input.into(),
        1,
    )
}

/// The texts, and the corners of each curve.
fn contents(path: &Path) -> (Vec<String>, Vec<usize>) {
    let svg = fs::read_to_string(path).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .map(|node| node.text().unwrap().trim().into());
    let lines = document
        .descendants()
        .filter_map(|node| node.attribute("points"))
        .map(|points| points.split_whitespace().count());
    (texts.collect(), lines.filter(|&corners| corners > 2).collect())
}

#[test]
fn a_labelled_step_plot() {
    let folder = tempfile::tempdir().unwrap();
    let points =
        plot(folder.path(), &["a.svg"], PAPER).object()["spectrum"].as_array().unwrap().len();
    let (texts, curves) = contents(&folder.path().join("a.svg"));
    assert_eq!(curves, [2 * points]);
    for label in [
        "k-error linear complexity",
        "k, symbols changed in a period",
        "Error spectrum over GF(3), period 50 = 2 × 5²",
    ] {
        assert!(texts.iter().any(|text| text == label), "{texts:?}");
    }
}

#[cfg(unix)]
#[test]
fn file_names_in_the_legend_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["<script>&\"a\".txt", "b\x07]]>.txt"];
    fs::write(folder.path().join(names[0]), PAPER).unwrap();
    fs::write(folder.path().join(names[1]), crate::digits(3, 50)).unwrap();
    assert_eq!(plot(folder.path(), &["a.svg", names[0], names[1]], "").status, Some(0));
    let (texts, curves) = contents(&folder.path().join("a.svg"));
    assert!(
        curves.len() == 2
            && texts.contains(&names[0].into())
            && texts.contains(&"b\u{fffd}]]>.txt".into()),
        "{texts:?}"
    );
}

#[test]
fn a_batch_plots_its_first_lines() {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        plot(folder.path(), &["a.svg", "--each-line"], &PAPER.repeat(11))
            .err
            .contains("leaves out 3")
    );
    let (texts, curves) = contents(&folder.path().join("a.svg"));
    assert!(curves.len() == 8 && texts.contains(&"standard input, line 8".into()));
}

#[test]
fn a_failure_leaves_files_whole() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old.svg");
    fs::write(&old, "<svg/>").unwrap();
    plot(folder.path(), &["old.svg"], "127").fails(1, &["no plot"]);
    plot(folder.path(), &["old.svg", "./old.svg"], "").fails(1, &["also an input"]);
    plot(folder.path(), &["missing/a.svg"], PAPER).fails(1, &["cannot write the plot"]);
    plot(folder.path(), &["data.txt"], PAPER).fails(1, &[".svg"]);
    #[cfg(target_os = "linux")]
    {
        let run = crate::shell(&format!(
            "trap '' XFSZ; ulimit -f 1; $L spectrum -q 3 --plot {} tests/data/paper.txt",
            old.display()
        ));
        assert!(run.status == Some(1) && run.err.contains("cannot write the plot"), "{run:?}");
    }
    assert_eq!(fs::read_to_string(&old).unwrap(), "<svg/>");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_plot_replaces_only_a_plot() {
    let folder = tempfile::tempdir().unwrap();
    let (at, text) =
        (|name: &str| folder.path().join(name), |path| fs::read_to_string(path).unwrap());
    for name in ["seq1", "seq2", "data.svg"] {
        fs::write(at(name), PAPER).unwrap();
    }
    for (link, target) in [("to-data.svg", "seq1"), ("to-new.svg", "new"), ("loop.svg", "loop.svg")]
    {
        std::os::unix::fs::symlink(target, at(link)).unwrap();
    }
    for name in ["seq1", "data.svg", "to-data.svg"] {
        plot(folder.path(), &[name, "seq2"], "").fails(1, &["not an SVG"]);
    }
    plot(folder.path(), &["to-data.svg", "seq1"], "").fails(1, &["also an input"]);
    plot(folder.path(), &["loop.svg", "seq1"], "").fails(1, &["circle"]);
    assert_eq!([text(at("seq1")), text(at("data.svg"))], [PAPER; 2]);
    // First the link's target is made, and then replaced.
    for _ in 0..2 {
        assert_eq!(plot(folder.path(), &["to-new.svg", "seq1"], "").status, Some(0));
        assert!(at("to-new.svg").is_symlink() && text(at("new")).starts_with("<svg"));
    }
}

#[test]
fn a_profile_is_plotted_beside_half_the_length() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("profile.svg");
    assert_eq!(
        crate::run(&format!("profile -q 2 --plot {}", path.display()), "110101").status,
        Some(0)
    );
    let (texts, curves) = contents(&path);
    assert!(curves == [8] && texts.contains(&"n/2".into()), "{texts:?} {curves:?}");
}
