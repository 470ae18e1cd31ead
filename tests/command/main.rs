//! The command, through the built binary.

mod advice;
mod answers;
mod bounds;
mod captures;
mod clock;
mod costs;
mod count;
mod dumps;
mod forms;
#[cfg(target_os = "linux")]
mod guide;
mod joint;
mod limits;
mod notation;
mod plot;
mod recovery;
mod registers;
mod streaming;
mod width;
mod words;

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_lincomplex");
const PAPER: &str = include_str!("../data/paper.txt");

#[derive(Debug)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| line.parse().unwrap()).collect()
    }

    #[track_caller]
    fn object(&self) -> Value {
        assert_eq!((self.status, self.objects().len()), (Some(0), 1), "{self:?}");
        self.objects().remove(0)
    }

    #[track_caller]
    fn fails(&self, status: i32, words: &[&str]) {
        assert_eq!((self.status, self.out.as_str()), (Some(status), ""), "{self:?}");
        assert!(
            words.iter().all(|word| self.err.contains(word)),
            "wanted {words:?} in {}",
            self.err
        );
    }
}

/// The command reads the input so many `times` over.
fn spawn(command: &mut Command, input: Vec<u8>, times: usize) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // A refusal may close the pipe before all is written.
    std::thread::spawn(move || (0..times).try_for_each(|_| stdin.write_all(&input)));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn run(args: &str, input: impl AsRef<[u8]>) -> Run {
    run_with(&args.split_whitespace().collect::<Vec<_>>(), input)
}

fn run_with(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    spawn(Command::new(BINARY).args(args), input.as_ref().to_vec(), 1)
}

/// A shell line, in which `$L` is the binary.
#[cfg(target_os = "linux")]
fn shell(line: &str) -> Run {
    spawn(Command::new("bash").args(["-c", line]).env("L", BINARY), Vec::new(), 0)
}

fn digits(field: u64, len: usize) -> String {
    let mut state = 1u64;
    let next = |_| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        char::from(b'0' + ((state >> 40) % field) as u8)
    };
    (0..len).map(next).collect()
}
