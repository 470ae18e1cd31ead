//! The commands of the guide print what it shows.

use crate::shell;

#[test]
fn every_command_of_the_guide() {
    let blocks = include_str!("../../docs/guide.md").split("```console\n$ ").skip(1);
    let checked = blocks.inspect(|block| {
        let (command, shown) = block.split("```").next().unwrap().split_once('\n').unwrap();
        let run = shell(&command.replace("lincomplex ", "$L "));
        assert_eq!(
            (run.status, run.out.as_str(), run.err.as_str()),
            (Some(0), shown, ""),
            "{command}"
        );
    });
    assert_eq!(checked.count(), 6);
}
