//! Pasted captures and awkward tables.

use crate::forms::read;
use crate::{digits, run};

#[test]
fn a_name_is_taken_whole() {
    for (name, text) in [
        ("my value", "my value\n5\n6\n"),
        ("Bit #1", "t,Bit #1\n0,5\n1,6\n"),
        ("Bit", "t,Bit #1\n0,5\n1,6\n"),
        ("Bit#1", "Bit#1\r\n5\r\n6\r\n"),
        ("# of ones", "# of ones;t\n5;0\n6;1\n"),
        ("size in \"", "t\tsize in \"\n0\t5\n1\t6\n"),
        ("'v'", "t,'v'\n0,5\n1,6\n"),
        ("a \"b\", c", "t,\"a \"\"b\"\", c\"\n0,5\n1,6\n"),
    ] {
        let run = crate::run_with(&["lc", "-q", "7", "--column", name], text);
        assert!(run.out.contains("  5 6\n"), "{name}: {run:?}");
    }
}

#[test]
fn no_message_holds_a_control_character() {
    for (flags, text) in [
        ("lc -q 2 --column a\x1b[2J", "x,y\n1,0\n"),
        ("lc -q 2", r#"{"a\u001b[2J": [1, 0], "b": [0, 1]}"#),
        ("lc -q \x1b[2J", ""),
        ("lc -q 4 --modulus \x1b[2J", ""),
        ("generate -q 2 --count 1 --state 1 --polynomial \x1b[2J", ""),
    ] {
        let message = run(flags, text).err;
        assert!(message.contains("\\u{1b}[2J") && !message.contains('\x1b'), "{message}");
    }
}

/// The tables are quoted as Python's `csv` module quotes them.
#[test]
fn generated_tables_give_the_values_that_were_written() {
    let texts = [
        "a",
        "",
        "5\" pipe",
        "1;2",
        "3,4",
        "x\ty",
        "7\n8,9\n1;2",
        "\"",
        " b ",
        "it's",
        "a # b",
        "é",
        "\r\n",
        "[1]",
        "{\"v\":1}",
        "12",
        "```",
    ];
    let mut draws =
        digits(10, 60_000).into_bytes().into_iter().map(|digit| usize::from(digit - b'0'));
    let mut below = |limit: usize| (10 * draws.next().unwrap() + draws.next().unwrap()) % limit;
    for _ in 0..300 {
        let (delimiter, end, quotes_all) =
            ([",", ";", "\t"][below(3)], ["\n", "\r\n"][below(2)], below(4) == 0);
        let (width, height) = (2 + below(3), 1 + below(6));
        let (column, values): (usize, Vec<u64>) =
            (below(width), (0..height).map(|_| below(7) as u64).collect());
        let quoted =
            |cell: &str| match quotes_all || cell.contains(delimiter) || cell.contains(['"', '\n'])
            {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.to_owned(),
            };
        let names: Vec<String> =
            (0..width).map(|at| quoted(if at == column { "v" } else { "other" })).collect();
        let mut table = names.join(delimiter) + end;
        for value in &values {
            let cell = |at| {
                quoted(&if at == column {
                    value.to_string()
                } else {
                    texts[below(texts.len())].into()
                })
            };
            table += &((0..width).map(cell).collect::<Vec<_>>().join(delimiter) + end);
        }
        let (symbols, run) = read(7, "--column v", &table);
        assert_eq!((&symbols, run.err.as_str()), (&values, ""), "{table:?}");
        assert_eq!(read(7, &format!("--column {}", column + 1), &table).0, values, "{table:?}");
    }
}

#[test]
fn a_true_period_is_not_advised_to_be_a_word() {
    // An m-sequence of period 15, five times over, with its first bit wrong.
    let periodic = format!("1{}", &"000100110101111".repeat(5)[1..]);
    assert_eq!(run("lc -q 2", &periodic).err, "");
    assert!(run("lc -q 2", &periodic[..74]).err.contains("--word"));
}
