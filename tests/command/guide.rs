//! The commands of the guide and the README print what those show.

use crate::shell;

fn check(page: &str) -> usize {
    let blocks = page.split("```console\n").skip(1).map(|block| block.split("```").next().unwrap());
    let commands = blocks.flat_map(|block| block.strip_prefix("$ ").unwrap().split("\n$ "));
    let checked = commands.inspect(|text| {
        let (command, shown) = text.split_once('\n').unwrap_or((text, ""));
        let run = shell(&command.replace("lincomplex ", "$L "));
        assert_eq!(
            (run.status, run.out.trim_end(), run.err.as_str()),
            (Some(0), shown.trim_end(), ""),
            "{command}"
        );
    });
    checked.count()
}

#[test]
fn every_command_of_the_guide() {
    assert_eq!(check(include_str!("../../docs/guide.md")), 9);
}

#[test]
fn every_command_of_the_manual() {
    assert_eq!(check(include_str!("../../docs/command.md")), 3);
}

#[test]
fn every_command_of_the_readme() {
    assert_eq!(check(include_str!("../../README.md")), 2);
}
